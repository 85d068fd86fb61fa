package main

import (
	"strings"
	"testing"
)

func TestEveryCommandHasAnExample(t *testing.T) {
	for _, e := range commands {
		if help := e.command.Help(); !strings.Contains(help, "Example") || !strings.Contains(help, e.name) {
			t.Errorf("the help of %s has no example", e.name)
		}
	}
}
