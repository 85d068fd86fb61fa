package pentaglot

import (
	"reflect"
	"slices"
	"testing"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/pipeline"
)

func TestEveryOptionHasALanguageAndAField(t *testing.T) {
	// One is short for two others, and the rest serve a person or a build at the command line.
	commandOnly := []string{"Strict", "Types", "StdlibMode", "Lint", "DenyWarnings"}
	for option := range reflect.TypeFor[frontend.Options]().Fields() {
		if group := option.Tag.Get("group"); group != "" && pipeline.Named(group) == nil {
			t.Errorf("%s belongs to no language", option.Name)
		}
		field, has := reflect.TypeFor[LoadOptions]().FieldByName(option.Name)
		if has == slices.Contains(commandOnly, option.Name) || has && field.Type != option.Type {
			t.Errorf("LoadOptions does not match the option %s", option.Name)
		}
	}
	if _, err := Load("main.lzscr", "Pair 1 2", LoadOptions{CtorArity: map[string]int{".Pair": 1}}); err == nil {
		t.Error("CtorArity has no effect")
	}
}

func TestDialect(t *testing.T) {
	for dialect, accepts := range map[string]bool{"tongues": true, "": false} {
		_, err := Load("main.ty", "let N: int = 1  fn Main() -> void {}", LoadOptions{Dialect: dialect})
		if accepts != (err == nil) {
			t.Errorf("in %q: %v", dialect, err)
		}
	}
	if _, err := Load("main.ty", "fn Main() -> void {}", LoadOptions{Dialect: "other"}); err == nil {
		t.Error("an unknown dialect is accepted")
	}
}
