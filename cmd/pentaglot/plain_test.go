package main

import (
	"reflect"
	"strings"
	"testing"
)

// TestPlainRunReadsAsKongDoes fails if a flag gains a default that plainRun lacks.
func TestPlainRunReadsAsKongDoes(t *testing.T) {
	for _, line := range []string{"a.ty", "run some/b.lzscr", "run.toy"} {
		args := strings.Fields(line)
		parser := newParser(newConsole(), args)
		parsed, err := parser.Parse(args)
		if err != nil {
			t.Fatal(err)
		}
		if got, want := plainRun(args), parsed.Selected().Target.Addr().Interface(); !reflect.DeepEqual(got, want) {
			t.Errorf("%s:\n got %#v\nwant %#v", line, got, want)
		}
		for _, flag := range parsed.Flags() {
			if len(flag.Envs) > 0 {
				t.Errorf("plainRun does not read %s", flag.Envs)
			}
		}
	}
	for _, line := range []string{"", "run", "check", "check a.ty", "a.ty x", "-e.ty", "run run a.ty", "a.txt"} {
		if run := plainRun(strings.Fields(line)); run != nil {
			t.Errorf("%s is no plain run", line)
		}
	}
}
