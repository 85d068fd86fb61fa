package pipeline

import (
	"fmt"
	"os"
	"runtime/debug"

	"pentaglot/ast"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/lint"
	"pentaglot/internal/base/source"
)

// Verifying reports whether the core tree and SSA are verified after each step.
// Tests turn it on.
func Verifying() bool { return os.Getenv("PENTAGLOT_VERIFY") != "" }

// Unit is one program on its way through the stages. What goes wrong is in Diags.
type Unit struct {
	Language *Language
	frontend.Request
	// Checked is set by Check.
	Checked frontend.Checked

	isChecked bool
	lowered   *core.Program
}

// New starts on a program.
func (l *Language) New(entry *source.File, loader source.Loader, options frontend.Options) *Unit {
	return &Unit{Language: l, Request: frontend.Request{Entry: entry, Loader: loader, Options: options, Diags: &diag.List{}}}
}

// Parse only parses. It returns what parsed, even after errors.
func (u *Unit) Parse() (tree ast.Node) {
	defer u.contain("parsing")
	tree = u.Language.Syntax.Tree(&u.Request)
	u.pointToDialect(func(r *frontend.Request) { u.Language.Syntax.Tree(r) })
	return tree
}

// Check parses and checks, once, and reports whether the program is accepted.
func (u *Unit) Check() (accepted bool) {
	defer u.contain("checking")
	if !u.isChecked {
		u.isChecked = true
		lints := u.Options.Lint && u.REPL == nil
		if lints && u.Index == nil {
			u.Index = &index.Index{}
		}
		u.Checked = u.Language.Check(&u.Request)
		u.pointToDialect(func(r *frontend.Request) { u.Language.Check(r) })
		if lints && u.Diags.Errors() == 0 { // an error may hide a use
			lint.Check(u.Index, u.Diags)
		}
		if u.Options.DenyWarnings {
			u.Diags.DenyWarnings()
		}
	}
	return u.Diags.Errors() == 0
}

// Lower checks and returns the core tree as the language made it, or nil.
func (u *Unit) Lower() (p *core.Program) {
	if !u.Check() {
		return nil
	}
	defer u.contain("lowering")
	if u.lowered == nil {
		u.lowered = u.Checked.Lower()
	}
	return u.verified(u.lowered)
}

// Compile returns the core tree as engines take it, or nil.
func (u *Unit) Compile() (p *core.Program) {
	if u.Lower() == nil {
		return nil
	}
	defer u.contain("flattening")
	core.Flatten(u.lowered)
	core.TrackCallers(u.lowered)
	return u.verified(u.lowered)
}

func (u *Unit) verified(p *core.Program) *core.Program {
	if u.Diags.Errors() > 0 {
		return nil
	}
	if Verifying() {
		if err := core.Verify(p); err != nil {
			panic(err)
		}
	}
	return p
}

// contain keeps a bug of ours from ending an embedder, a prompt or an editor session.
func (u *Unit) contain(stage string) {
	if bug := recover(); bug != nil {
		u.Diags.Add(InternalError(u.Entry, stage, bug))
	}
}

// InternalError describes a recovered panic.
func InternalError(file *source.File, stage string, bug any) *diag.Diagnostic {
	d := &diag.Diagnostic{
		Severity: diag.Error, At: source.Loc{File: file},
		Message: fmt.Sprintf("internal error while %s: %v", stage, bug),
	}
	d.Helpf("this is a bug in pentaglot; set PENTAGLOT_VERIFY=1 for details")
	if Verifying() {
		d.Helpf("%s", debug.Stack())
	}
	return d
}
