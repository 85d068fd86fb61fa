// Command bench times pentaglot beside its peers, in one run, and prints ratios.
// docs/performance.md gives the method and the current figures.
package main

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"

	"github.com/alecthomas/kong"
)

type options struct {
	Bin  string `help:"The pentaglot to time. The default is built from this checkout."`
	Runs int    `default:"3" help:"How often each program runs; the least time counts."`
	Keep string `placeholder:"DIR" help:"Work in this folder, and leave the programs there."`

	Engines  enginesCommand  `cmd:"" default:"withargs" help:"Time the workloads on each engine."`
	Cliffs   cliffsCommand   `cmd:"" help:"Time operations on maps, texts and big integers at one size and at ten times that."`
	Frontend frontendCommand `cmd:"" help:"Time check beside CPython's ast.parse, and find its peak memory."`
	Scaling  scalingCommand  `cmd:"" help:"Time each command on an input and on ten times as much."`
	Startup  startupCommand  `cmd:"" help:"Time a small run beside an empty Go program, and a warm build beside clang."`
}

// bench is what all the measurements share.
type bench struct {
	pentaglot string
	folder    string
	runs      int
}

func main() {
	var o options
	parsed := kong.Parse(&o, kong.Name("bench"))
	parsed.FatalIfErrorf(o.run(parsed))
}

func (o *options) run(parsed *kong.Context) (err error) {
	b := &bench{runs: o.Runs}
	if o.Keep == "" {
		b.folder, err = os.MkdirTemp("", "pentaglot-bench-")
		defer os.RemoveAll(b.folder)
	} else if b.folder, err = filepath.Abs(o.Keep); err == nil {
		err = os.MkdirAll(b.folder, 0o777)
	}
	if err != nil {
		return err
	}
	if o.Bin != "" {
		b.pentaglot, err = filepath.Abs(o.Bin)
	} else {
		b.pentaglot = b.path("pentaglot")
		err = prepare("go", "build", "-o", b.pentaglot, "pentaglot/cmd/pentaglot")
	}
	if err != nil {
		return err
	}
	return parsed.Run(b)
}

func (b *bench) path(name string) string { return filepath.Join(b.folder, name) }

// write makes a file in the working folder, and returns its path.
func (b *bench) write(name, text string) (string, error) {
	return b.path(name), os.WriteFile(b.path(name), []byte(text), 0o666)
}

// prepare runs a command that is not timed.
func prepare(argv ...string) error {
	if output, err := exec.Command(argv[0], argv[1:]...).CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", argv, err, output)
	}
	return nil
}
