package main

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"time"

	"pentaglot/internal/pipeline"
	"pentaglot/internal/tools/conform"
	spectests "pentaglot/spec-tests"
)

type conformCommand struct {
	Paths    []string      `arg:"" optional:"" name:"path" help:"Archives, or folders of them, in place of the built-in suite."`
	Engine   []string      `xor:"subject" enum:"interp,llvm,arm64,all" help:"The engines to judge: interp (the default), llvm, arm64 or all."`
	Against  string        `xor:"subject" placeholder:"'CMD {}'" help:"Judge this command instead; {} is the program's file."`
	Lang     string        `placeholder:"LANG" help:"Only this language: ${languages}."`
	Match    string        `placeholder:"REGEXP" help:"Only the cases whose name matches."`
	SpecOnly bool          `help:"Leave out the cases that rest on our rulings rather than on the specification."`
	List     bool          `help:"Name the cases without running them."`
	Timeout  time.Duration `default:"30s" help:"The time limit of each case."`
	Jobs     int           `short:"j" placeholder:"N" help:"How many cases run at once. The default is one for each processor."`
	Format   string        `enum:"text,json,junit" default:"text" help:"The report's form: text, json or junit."`
}

func (*conformCommand) Help() string {
	return `Examples:

  pentaglot conform --engine all
  pentaglot conform --lang toy --spec-only --against './my-toy run {}'`
}

func (k *conformCommand) Run(c *console) error {
	cases, err := k.cases()
	if err != nil {
		return err
	}
	if k.List {
		var names strings.Builder
		for _, one := range cases {
			fmt.Fprintln(&names, one.Name)
		}
		return c.print(names.String())
	}
	runner := conform.Runner{Jobs: cmp.Or(k.Jobs, runtime.NumCPU()), Limit: k.Timeout}
	if runner.Subjects, err = k.subjects(cases); err != nil {
		return err
	}
	if isTerminal(c.stderr) {
		runner.Progress = func(done, failed, total int) {
			fmt.Fprintf(c.stderr, "\r%d of %d, %d failed", done, total, failed)
			if done == total {
				fmt.Fprint(c.stderr, "\r\x1b[K")
			}
		}
	}
	report, err := runner.Run(interruptible(), cases)
	if err != nil {
		return exitStatus(statusInterrupted)
	}
	render := map[string]func() string{"text": report.Text, "json": report.JSON, "junit": report.JUnit}[k.Format]
	if err := c.print(render()); err != nil || report.Failed() == 0 {
		return err
	}
	return errFailed
}

func (k *conformCommand) cases() (cases []*conform.Case, err error) {
	match, err := regexp.Compile(k.Match)
	if err != nil {
		return nil, usagef("--match: %v", err)
	}
	var language *pipeline.Language
	if k.Lang != "" {
		if language, err = languageNamed(k.Lang); err != nil {
			return nil, err
		}
	}
	if len(k.Paths) == 0 {
		cases, err = conform.Load(spectests.Archives, ".")
	}
	for _, path := range k.Paths {
		more, failed := conform.LoadPath(path)
		cases, err = append(cases, more...), cmp.Or(err, failed)
	}
	cases = slices.DeleteFunc(cases, func(c *conform.Case) bool {
		return language != nil && c.Language != language || !match.MatchString(c.Name) || k.SpecOnly && len(c.Rulings()) > 0
	})
	if err == nil && len(cases) == 0 {
		err = errors.New("there is no such case")
	}
	return cases, err
}

func (k *conformCommand) subjects(cases []*conform.Case) (subjects []conform.Subject, err error) {
	if k.Against != "" {
		if slices.ContainsFunc(cases, func(c *conform.Case) bool { return c.Language != cases[0].Language }) {
			return nil, usagef("--against judges one language; choose it with --lang")
		}
		command, err := conform.NewCommand(k.Against)
		return []conform.Subject{command}, err
	}
	for _, engine := range pipeline.Engines {
		if slices.Contains(k.Engine, engine) || slices.Contains(k.Engine, "all") ||
			len(k.Engine) == 0 && engine == pipeline.Interp {
			subjects, err = append(subjects, conform.Engine(engine)), cmp.Or(err, pipeline.Available(engine))
		}
	}
	return subjects, err
}
