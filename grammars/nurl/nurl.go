// Package nurl parses NURL. Programs call Parse.
//
// NURL cannot be parsed without knowing which names are types, and several of
// its forms differ only far from their first token. So a file goes through four
// steps: scan.go makes tokens; outline.go finds the imports and the type names;
// classify.go, given the type names of the whole program, marks the tokens that
// the grammar must tell apart; and the grammar in rules*.go, which never looks
// far ahead, gives the rules that build*.go turn into the tree.
package nurl

import (
	"pentaglot/ast"
	"pentaglot/ast/nurl"
	"pentaglot/grammars/internal/parsing"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/base/stdlib/nurllib"
)

// What errors call the things that advise knows about.
const (
	anExpression = "an expression"
	aConstant    = "a literal, or arithmetic on integer literals"
	aName        = "a name"
	aDeclaration = "a declaration"
)

var grammar = &parsing.Grammar{
	Lexicon: lexicon,
	Productions: []parsing.Production{
		parsing.Start[program](),
		parsing.Start[entry](),
		parsing.Nest[form](),
		parsing.Nest[block](),
		parsing.Nest[typeExpr](),
		parsing.Nest[constIntExpr](),
		parsing.Recover[decl](parsing.Recovery{Resumes: startsDeclaration}),
		parsing.Recover[stmt](parsing.Recovery{
			Resumes: startsStatement, Inside: startsStatement, Ends: startsDeclaration,
			Open: []string{"{"}, Close: []string{"}"}, Bracketed: true,
		}),
	},
	Words: map[string]string{
		"Expr": anExpression, "Form": anExpression, "ArmBody": anExpression, "ConstValue": aConstant, "ConstIntExpr": aConstant,
		"TypeKeyword": aName, "TypeName": aName, "Name": aName, "TypeExpr": "a type", "TypeParam": "a type parameter",
		"Decl": aDeclaration, "Definition": "a function, type, global or trait", "Stmt": "a statement",
		"Block": "`{`", "Atom": "a literal or a name", "SetTarget": "a name or `.`",
	},
	Advise: advise,
}

// Parse parses a file. To learn which names are types it also reads the files
// that this one imports, from the working directory or the bundled library; one
// that it cannot read is taken to declare none. After syntax errors it returns
// what parsed, and an error with a FILE:LINE:COL line for each.
func Parse(name string, text []byte) (*nurl.File, error) {
	return parsing.ParseText(name, text, func(file *source.File, diags *diag.List) *nurl.File {
		o, isType := prescanProgram(&frontend.Request{Entry: file, Loader: source.Disk(), Diags: diags})
		return o.Parse(isType)
	})
}

// Syntax is the grammar as the rest of pentaglot uses it. Its types are
// internal, so it is no part of the promised API.
var Syntax = syntax{grammar}

type syntax struct{ *parsing.Grammar }

func (syntax) Tokens(r *frontend.Request) ([]frontend.Token, []ast.Comment) {
	o, isType := prescanProgram(r)
	o.classify(isType)
	return o.scanner.Tokens()
}

func (syntax) Tree(r *frontend.Request) ast.Node {
	o, isType := prescanProgram(r)
	return o.Parse(isType)
}

// Prescan starts on one file, for a caller that follows the imports itself.
func (syntax) Prescan(file *source.File, diags *diag.List, prompt bool) *outline {
	return prescan(file, diags, prompt)
}

// Candidates lists the files that the path of an import may mean, in order (NU13).
func (syntax) Candidates(path string) []string { return []string{path, path + ".nu"} }

// OperandHelp serves the checker, which finds the missing operands that the next statement fills.
func (syntax) OperandHelp(operator string, has int) string { return operandHelp(operator, has) }

// prescanProgram pre-scans the entry file, and quietly all that it leads to.
func prescanProgram(r *frontend.Request) (entry *outline, isType func(string) bool) {
	entry = prescan(r.Entry, r.Diags, r.REPL != nil)
	pending := []*outline{entry}
	if r.REPL != nil {
		for _, earlier := range r.REPL.Earlier {
			pending = append(pending, prescan(earlier, &diag.List{}, true))
		}
	}
	types, seen := map[string]bool{}, map[string]bool{}
	for ; len(pending) > 0; pending = pending[1:] {
		for _, name := range pending[0].TypeNames {
			types[name] = true
		}
		for _, path := range pending[0].Imports {
			if key := r.Loader.Key(path.Value); !seen[key] {
				seen[key] = true
				if file := findImport(r.Loader, path.Value); file != nil {
					pending = append(pending, prescan(file, &diag.List{}, false))
				}
			}
		}
	}
	return entry, func(name string) bool { return types[name] }
}

func findImport(loader source.Loader, path string) *source.File {
	for _, candidate := range Syntax.Candidates(path) {
		if file, err := loader.Load(candidate); err == nil {
			return file
		}
	}
	for _, candidate := range Syntax.Candidates(path) {
		if file := nurllib.Module(candidate); file != nil {
			return file
		}
	}
	return nil
}
