package check

import (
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
	modules := []*module{main, c.runtimeModule()}
	for _, imported := range main.imports {
		modules = append(modules, imported)
	}
	handle := c.typeInstance(c.typeDecls["String"], nil, nil)
	program := &typed.Program{}
	for _, m := range modules {
		for _, f := range m.inOrder {
			o := &origin{from: c.resolverIn(m), at: f.at(), name: f.name}
			for range f.decl().TypeParams {
				o.args = append(o.args, handle)
			}
			program.Funcs = append(program.Funcs, c.instantiate(f, o.args, o).Func)
		}
	}
	c.checkPendingBodies()
	borrow.Check(program, c.Diags)
	if all := c.Diags.Sorted(); len(all) != 1 || all[0].At.File != entry {
		t.Errorf("want only the warning of `twice`, got:\n%s", diag.Style{}.Render(all...))
	}
}
