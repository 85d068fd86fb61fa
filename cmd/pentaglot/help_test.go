package main

import (
	"slices"
	"strings"
	"testing"
)

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, e := range commands {
		if help := e.command.Help(); !strings.Contains(help, "Example") || !strings.Contains(help, e.name) {
			t.Errorf("the help of %s has no example", e.name)
		}
		if !slices.Contains(helpOrder, e.name) {
			t.Errorf("%s has no place in the help", e.name)
		}
	}
}
