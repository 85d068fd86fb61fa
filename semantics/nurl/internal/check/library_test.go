package check

import (
	"slices"
	"testing"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/nurllib"
	"pentaglot/semantics/nurl/internal/borrow"
	"pentaglot/semantics/nurl/internal/typed"
)

// Users are never warned of the library, so this checks all of it as if it were theirs. Each
// generic is given a handle, as a number would hide every mistake with one.
func TestTheLibraryDrawsNoWarning(t *testing.T) {
	const control = "@ twice String text → v { ( string_free text ) ( string_free text ) }\n"
	entry := &source.File{Name: "main.nu", Text: control}
	for _, file := range nurllib.Modules() {
		entry.Text += "$ `" + file.Name + "`\n"
	}
	c := newChecker(&frontend.Request{Entry: entry, Diags: &diag.List{}})
	main, _ := c.declareProgram(entry)
	functions := slices.Concat(main.inOrder, c.runtimeModule().inOrder)
	for _, imported := range main.imports {
		functions = append(functions, imported.inOrder...)
	}
	handle := c.typeInstance(c.typeDecls["String"], nil, nil)
	for _, f := range functions {
		// An internal generic may suit only the types that its callers give it.
		if params := len(f.decl().TypeParams); params == 0 || !isInternal(f.name) {
			args := slices.Repeat([]*typed.Type{handle}, params)
			c.instantiate(f, args, &origin{from: c.resolverIn(main), at: f.at(), name: f.name, args: args})
		}
	}
	c.checkPendingBodies()
	program := &typed.Program{}
	for _, f := range functions {
		for _, in := range f.instances {
			program.Funcs = append(program.Funcs, in.Func)
		}
	}
	borrow.Check(program, c.Diags)
	if all := c.Diags.Sorted(); len(all) != 1 || all[0].At.File != entry {
		t.Errorf("want only the warning of `twice`, got:\n%s", diag.Style{}.Render(all...))
	}
}
