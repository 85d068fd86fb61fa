package main

import (
	"embed"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

//go:embed workloads
var sources embed.FS

// workload is a folder of twins: one program, written alike in several languages.
// A kernel times one kind of operation, and has a variable called size, which is set
// to suit the engine. A realistic program has no sizes, and runs as it is.
type workload struct {
	name  string
	sizes map[string]int
}

func (w workload) isRealistic() bool { return w.sizes == nil }

func sized(name string, interp, llvm, arm64 int) workload {
	return workload{name, map[string]int{"interp": interp, "llvm": llvm, "arm64": arm64}}
}

var workloads = []workload{
	sized("calls", 34, 39, 35),
	sized("loops", 200_000, 1_500_000, 500_000),
	sized("matrix", 200, 440, 200),
	sized("bodies", 100_000, 2_500_000, 100_000),
	sized("sieve", 40, 700, 150),
	sized("trees", 300, 2500, 300),
	sized("strings", 500, 2500, 250),
	sized("maps", 3_000_000, 15_000_000, 2_500_000),
	sized("sorting", 600_000, 3_000_000, 1_200_000),
	sized("closures", 40_000, 400_000, 40_000),
	{name: "jsonwide"},
	{name: "mergesort"},
	{name: "queens"},
	{name: "settings"},
	{name: "spell"},
	{name: "throws"},
	{name: "wordfreq"},
}

// language is one that has twins.
type language struct{ name, extension string }

var languages = []language{{"taytsh", "ty"}, {"greyalien", "grl"}, {"nurl", "nu"}, {"lzscr", "lzscr"}}

// group is what a mean is taken over.
type group struct {
	language  string
	realistic bool
}

type enginesCommand struct {
	Engine []string `enum:"interp,llvm,arm64" default:"interp,llvm,arm64" help:"The engines to time."`
	Lang   []string `enum:"taytsh,greyalien,nurl,lzscr" default:"taytsh,greyalien,nurl,lzscr" help:"The languages to time."`
	Only   []string `placeholder:"WORKLOAD" help:"The workloads to time, if not all."`
}

func (e *enginesCommand) Run(b *bench) error {
	var failures error
	for _, engine := range e.Engine {
		fmt.Printf("%-7s %-9s %-10s %8s %8s %6s %8s %8s\n", engine, "workload", "language", "ours s", "peer s",
			"ratio", "ours MB", "peer MB")
		ratios := map[group][]float64{}
		for _, w := range workloads {
			if len(e.Only) == 0 || slices.Contains(e.Only, w.name) {
				failures = errors.Join(failures, e.time(b, engine, w, ratios))
			}
		}
		for i, kind := range []string{"kernels", "realistic"} {
			for _, l := range languages {
				if all := ratios[group{l.name, i == 1}]; all != nil {
					fmt.Printf("%-7s %-9s %-10s %24.2f  mean of %d, worst %.2f\n", engine, kind, l.name,
						geometricMean(all), len(all), slices.Max(all))
				}
			}
		}
		fmt.Println()
	}
	return failures
}

func (e *enginesCommand) time(b *bench, engine string, w workload, ratios map[group][]float64) error {
	peer, err := b.peer(engine, w)
	if err != nil {
		return err
	}
	commands := [][]string{peer}
	var timed []language
	for _, l := range languages {
		if slices.Contains(e.Lang, l.name) && w.has(l.extension) {
			ours, err := b.ours(engine, w, l.extension)
			if err != nil {
				return err
			}
			commands, timed = append(commands, ours), append(timed, l)
		}
	}
	if len(timed) == 0 {
		return nil
	}
	costs, err := measure(b.runs, commands...)
	if err != nil {
		return err
	}
	for i, l := range timed {
		ours, peer := costs[i+1], costs[0]
		if ours.output != peer.output {
			return fmt.Errorf("%s in %s on %s prints %q, but its peer %q", w.name, l.name, engine, ours.output, peer.output)
		}
		g := group{l.name, w.isRealistic()}
		ratios[g] = append(ratios[g], ours.over(peer))
		fmt.Printf("%-7s %-9s %-10s %8.3f %8.3f %6.2f %8.1f %8.1f\n", engine, w.name, l.name,
			ours.cpu.Seconds(), peer.cpu.Seconds(), ours.over(peer), ours.megabytes, peer.megabytes)
	}
	return nil
}

func (w workload) file(extension string) string { return "workloads/" + w.name + "/main." + extension }

func (w workload) has(extension string) bool {
	_, err := sources.ReadFile(w.file(extension))
	return err == nil
}

var sizeSetting = regexp.MustCompile(`\bsize(: int)?( =)? \d+`)

// resized sets a program's variable called size.
func resized(program string, size int) string {
	setting := sizeSetting.FindString(program)
	return strings.Replace(program, setting, strings.TrimRight(setting, "0123456789")+strconv.Itoa(size), 1)
}

// twin writes out one of a workload's programs, sized for an engine.
func (b *bench) twin(engine string, w workload, extension string) (string, error) {
	data, err := sources.ReadFile(w.file(extension))
	if err != nil {
		return "", err
	}
	text := string(data)
	if !w.isRealistic() {
		text = resized(text, w.sizes[engine])
	}
	return b.write(w.name+"-"+engine+"."+extension, text)
}

// ours returns the command that runs a twin on our engine.
func (b *bench) ours(engine string, w workload, extension string) ([]string, error) {
	file, err := b.twin(engine, w, extension)
	if err != nil {
		return nil, err
	}
	return b.running(engine, file)
}

// running returns the command that runs a program on our engine, having built it if need be.
func (b *bench) running(engine, file string) ([]string, error) {
	if engine == "interp" {
		return []string{b.pentaglot, "run", file}, nil
	}
	return executing(engine, file+".out"), prepare(b.pentaglot, "build", "--engine", engine, "-o", file+".out", file)
}

// peer does the same for Lua or C.
func (b *bench) peer(engine string, w workload) ([]string, error) {
	if engine == "interp" {
		file, err := b.twin(engine, w, "lua")
		return []string{"lua5.4", file}, err
	}
	file, err := b.twin(engine, w, "c")
	if err != nil {
		return nil, err
	}
	compiler := []string{"clang"}
	if engine == "arm64" {
		compiler = []string{"aarch64-linux-gnu-gcc", "-static"}
	}
	// Our floats are never fused, so the peer's must not be, or the results would differ.
	command := append(compiler, "-O2", "-ffp-contract=off", "-o", file+".out", file, "-lm")
	return executing(engine, file+".out"), prepare(command...)
}

func executing(engine, executable string) []string {
	if engine == "arm64" && runtime.GOARCH != "arm64" {
		return []string{"qemu-aarch64", executable}
	}
	return []string{executable}
}
