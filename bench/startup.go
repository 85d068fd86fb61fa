package main

import (
	"fmt"
	"os"
	"time"
)

type startupCommand struct{}

func (startupCommand) Run(b *bench) error {
	empty, err := b.write("empty.go", "package main\n\nfunc main() {}\n")
	if err != nil {
		return err
	}
	small, err := b.write("small.c", "#include <stdio.h>\nint main(void) { puts(\"hello\"); }\n")
	if err != nil {
		return err
	}
	// Where there is a C compiler, Go links the C library for packages that our
	// dependencies import. The releases are static, and spared the dynamic loader.
	os.Setenv("CGO_ENABLED", "0")
	if err := prepare("go", "build", "-o", b.path("static"), "pentaglot/cmd/pentaglot"); err != nil {
		return err
	}
	if err := prepare("go", "build", "-o", b.path("empty"), empty); err != nil {
		return err
	}

	fmt.Println("a five-line program with a function, over an empty Go program; a warm build, over clang")
	fmt.Printf("%-10s %8s %8s %6s %6s %9s %9s %6s\n",
		"language", "run ms", "empty ms", "ratio", "static", "build ms", "clang ms", "ratio")
	for _, s := range synthetics {
		program, err := b.write("small."+s.extension, s.small)
		if err != nil {
			return err
		}
		runs, err := measure(50*b.runs,
			[]string{b.pentaglot, program}, []string{b.path("static"), program}, []string{b.path("empty")})
		if err != nil {
			return err
		}
		builds, err := measure(3*b.runs,
			[]string{b.pentaglot, "build", "-o", b.path("built"), program},
			[]string{"clang", "-O2", "-o", b.path("small"), small})
		if err != nil {
			return err
		}
		ms := func(c cost) float64 { return float64(c.wall) / float64(time.Millisecond) }
		run, static, floor, build, clang := ms(runs[0]), ms(runs[1]), ms(runs[2]), ms(builds[0]), ms(builds[1])
		fmt.Printf("%-10s %8.2f %8.2f %6.2f %6.2f %9.1f %9.1f %6.2f\n",
			s.language, run, floor, run/floor, static/floor, build, clang, build/clang)
	}
	return nil
}
