// Soak compares the engines on many generated programs, and saves a shrunk copy of
// each program on which they disagree.
package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"os/signal"
	"path/filepath"
	"runtime/debug"
	"slices"
	"time"

	"github.com/alecthomas/kong"

	"pentaglot/internal/testing/difftest"
)

type soak struct {
	Languages []string      `arg:"" optional:"" help:"The languages to try; all by default."`
	From      uint64        `default:"1" help:"The first seed."`
	Count     uint64        `default:"100" help:"How many programs of each language."`
	Engines   []string      `help:"Which of llvm, arm64 and llvm-aarch64 to compare with the interpreter; all by default."`
	Limit     time.Duration `default:"1m" help:"The time allowed for one build and run."`
	Shrink    time.Duration `default:"1m" help:"The time allowed for shrinking one program."`
	Faults    int           `default:"5" help:"Leave a language after this many faults."`
	Out       string        `placeholder:"DIR" help:"Where to save the programs; the temporary folder by default."`
}

func main() {
	var s soak
	const about = "Compares the engines on generated programs. Set PENTAGLOT_VERIFY=1 to run the verifiers too."
	cli := kong.Parse(&s, kong.Description(about))
	debug.SetGCPercent(400)
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	defer stop()
	cli.FatalIfErrorf(s.run(ctx))
}

func (s *soak) run(ctx context.Context) error {
	engines, err := s.engines()
	if err != nil {
		return err
	}
	h := &difftest.Harness{Engines: engines, Limit: s.Limit}
	for _, name := range s.Languages {
		if !slices.ContainsFunc(difftest.Generators, func(g difftest.Generator) bool { return g.Language == name }) {
			return fmt.Errorf("there is no generator for %q", name)
		}
	}
	total := 0
	for _, g := range difftest.Generators {
		if len(s.Languages) > 0 && !slices.Contains(s.Languages, g.Language) {
			continue
		}
		for _, f := range s.findFaults(ctx, h, g) {
			if err := s.save(ctx, h, g, f); err != nil {
				return err
			}
			total++
		}
	}
	if total > 0 {
		return fmt.Errorf("the engines disagree on %d of the programs", total)
	}
	return ctx.Err()
}

// engines insists on those that were asked for, and otherwise skips what the machine lacks.
func (s *soak) engines() (engines []difftest.Engine, err error) {
	for _, name := range s.Engines {
		engine, found := difftest.Named(name)
		if !found {
			return nil, fmt.Errorf("there is no engine %q", name)
		}
		if err := engine.Available(); err != nil {
			return nil, err
		}
		engines = append(engines, engine)
	}
	if len(engines) > 0 {
		return engines, nil
	}
	for _, engine := range difftest.Engines() {
		if err := engine.Available(); err != nil {
			fmt.Printf("skipping the %s engine: %v\n", engine.Name, err)
		} else {
			engines = append(engines, engine)
		}
	}
	return engines, nil
}

type seededFault struct {
	seed uint64
	*difftest.Fault
}

func (s *soak) findFaults(ctx context.Context, h *difftest.Harness, g difftest.Generator) (faults []seededFault) {
	ctx, enough := context.WithCancel(ctx)
	defer enough()
	start, programs := time.Now(), 0
	h.Batch(ctx, g, s.From, s.Count, func(seed uint64, f *difftest.Fault) {
		if programs++; f != nil {
			faults = append(faults, seededFault{seed, f})
		}
		if len(faults) >= s.Faults {
			enough()
		}
	})
	fmt.Printf("%s: %d programs, %d faults, %v\n", g.Language, programs, len(faults), time.Since(start).Round(time.Second))
	return faults
}

// save shrinks a program, and writes it to a new folder with its standard input.
func (s *soak) save(ctx context.Context, h *difftest.Harness, g difftest.Generator, f seededFault) error {
	ctx, cancel := context.WithTimeout(ctx, s.Shrink)
	defer cancel()
	small, out := h.Shrink(ctx, f.Fault), cmp.Or(s.Out, os.TempDir())
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	folder, err := os.MkdirTemp(out, fmt.Sprintf("%s-seed%d-", g.Language, f.seed))
	if err != nil {
		return err
	}
	p := small.Program
	fmt.Printf("\n%s\narguments: %q\nenvironment: %q\n%v\n", filepath.Join(folder, p.Main), p.Args, p.Env, small)
	return p.With("stdin", p.Stdin).Write(folder)
}
