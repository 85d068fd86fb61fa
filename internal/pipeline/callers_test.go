package pipeline

import (
	"slices"
	"testing"

	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// cmd/pentaglot/testdata/bundled_failures.txtar shows what a caller is for.
func TestOnlyWhatCanFailTakesACaller(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"main.lzscr", `~foldl ~add 0 (~map (\~n -> 9 / ~n) (~range 0 9))`, nil},
		{"main.lzscr", `~map (~Scan .slice_span (~Scan .new "a") 0) [1]`, []string{"_map", "_slice_span", "apply", "map"}},
		{"main.nu", "$ `stdlib/core/vec.nu`\n@ main → v { : ( Vec i ) xs ( vec_new [i] ) ( vec_push [i] xs 1 ) }", nil},
		{"main.nu", "$ `stdlib/std/hashmap.nu`\n@ main → v {\n" +
			`( map_get [i i] ( map_new [i i] ) 1 \ i x → i { x } \ i x i y → b { == x y } ) }`, nil},
	} {
		unit := ForFile(c.name).New(&source.File{Name: c.name, Text: c.text}, source.Loader{}, frontend.Options{})
		program := unit.Compile()
		if program == nil {
			t.Fatal(unit.Diags.Sorted())
		}
		var got []string
		for _, f := range program.Funcs {
			if f.Caller != nil {
				got = append(got, f.Title)
			}
		}
		if slices.Sort(got); !slices.Equal(slices.Compact(got), c.want) {
			t.Errorf("%s: %q take a caller, want %q", c.text, got, c.want)
		}
	}
}
