package main

import (
	"io/fs"
	"testing"

	"pentaglot/codegen/internal/cruntime"
)

func TestTablesAreCurrent(t *testing.T) {
	for name, want := range tables() {
		if got, err := fs.ReadFile(cruntime.Sources(), name); err != nil || string(got) != want {
			t.Errorf("%s is out of date (%v): run go generate ./codegen/...", name, err)
		}
	}
}
