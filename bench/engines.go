package main

import (
	"errors"
	"fmt"
	"runtime"
	"slices"
)

// language is one that has twins.
type language struct{ name, extension string }

var languages = []language{{"taytsh", "ty"}, {"greyalien", "grl"}, {"nurl", "nu"}, {"lzscr", "lzscr"}}

// group is what a mean is taken over.
type group struct {
	language  string
	realistic bool
	peer      int // An index into the engine's peers.
}

// peers names what each engine is timed against.
var peers = map[string][]string{"interp": {"lua5.4", "luajit"}, "llvm": {"clang"}, "arm64": {"gcc"}}

type enginesCommand struct {
	Engine []string `enum:"interp,llvm,arm64" default:"interp,llvm,arm64" help:"The engines to time."`
	Lang   []string `enum:"taytsh,greyalien,nurl,lzscr" default:"taytsh,greyalien,nurl,lzscr" help:"The languages to time."`
	Only   []string `placeholder:"WORKLOAD" help:"The workloads to time, if not all."`
}

func (e *enginesCommand) Run(b *bench) error {
	var failures error
	for _, engine := range e.Engine {
		fmt.Printf("%-7s %-12s %-10s %8s %8s", engine, "workload", "language", "ours s", "ours MB")
		for _, peer := range peers[engine] {
			fmt.Printf(" %9s %7s %6s", peer+" s", "MB", "ratio")
		}
		fmt.Println()
		ratios := map[group][]float64{}
		for _, w := range workloads {
			if len(e.Only) == 0 || slices.Contains(e.Only, w.name) {
				failures = errors.Join(failures, e.time(b, engine, w, ratios))
			}
		}
		printMeans(engine, ratios)
		fmt.Println()
	}
	return failures
}

func printMeans(engine string, ratios map[group][]float64) {
	for p, peer := range peers[engine] {
		for i, kind := range []string{"kernels", "realistic"} {
			for _, l := range languages {
				if all := ratios[group{l.name, i == 1, p}]; all != nil {
					fmt.Printf("%-7s %-12s %-10s over %-6s %5.2f  mean of %d, worst %.2f\n", engine, kind, l.name,
						peer, geometricMean(all), len(all), slices.Max(all))
				}
			}
		}
	}
}

func (e *enginesCommand) time(b *bench, engine string, w workload, ratios map[group][]float64) error {
	commands, err := b.peers(engine, w)
	if err != nil {
		return err
	}
	peerCount := len(commands)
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
		ours := costs[peerCount+i]
		row := fmt.Sprintf("%-7s %-12s %-10s %8.3f %8.1f", engine, w.name, l.name, ours.cpu.Seconds(), ours.megabytes)
		for p, peer := range costs[:peerCount] {
			if ours.output != peer.output {
				return fmt.Errorf("%s in %s on %s prints %q, but its twin for %s %q",
					w.name, l.name, engine, ours.output, peers[engine][p], peer.output)
			}
			g := group{l.name, w.isRealistic(), p}
			ratios[g] = append(ratios[g], ours.over(peer))
			row += fmt.Sprintf(" %9.3f %7.1f %6.2f", peer.cpu.Seconds(), peer.megabytes, ours.over(peer))
		}
		fmt.Println(row)
	}
	return nil
}

// twin writes out one of a workload's programs, sized for an engine.
func (b *bench) twin(engine string, w workload, extension string) (string, error) {
	text, err := w.program(engine, extension)
	if err != nil {
		return "", err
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

// peers returns the commands that run a workload's Lua or C twin, in the order of the peers' names.
func (b *bench) peers(engine string, w workload) ([][]string, error) {
	if engine == "interp" {
		file, err := b.twin(engine, w, "lua")
		lua := []string{"lua5.4", file}
		if err != nil || w.wide {
			return [][]string{lua}, err
		}
		file, err = b.twin(engine, w, "luajit")
		return [][]string{lua, {"luajit", "-joff", file}}, err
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
	return [][]string{executing(engine, file+".out")}, prepare(command...)
}

func executing(engine, executable string) []string {
	if engine == "arm64" && runtime.GOARCH != "arm64" {
		return []string{"qemu-aarch64", executable}
	}
	return []string{executable}
}
