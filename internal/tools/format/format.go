// Package format lays out programs of all five languages. Call File.
//
// Formatting changes nothing but the gaps between tokens, so no token or comment
// can be lost. A language's style walks the syntax tree and writes into a plan
// (plan.go) which gaps hold a space and which may or must end a line, mostly by
// way of the shapes that the languages share (shapes.go). The printer (print.go)
// then chooses the line breaks in one pass, and puts back comments and blank
// lines (trivia.go).
package format

import (
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

// Width is the number of characters that a line should not exceed.
const Width = 100

// style is a language's part of the formatter.
type style struct {
	indent int
	// No space follows the tokens in tightAfter, or precedes those in tightBefore.
	tightAfter, tightBefore []string
	// blockComment opens a comment that need not end its line.
	blockComment string
	// layout plans the gaps that belong to one node. Parents come before children.
	layout func(*plan, ast.Node)
}

// styles has a row for each language, by name.
var styles = map[string]func() style{
	"toy": toyStyle, "greyalien": greyalienStyle, "taytsh": taytshStyle, "lzscr": lzscrStyle, "nurl": nurlStyle,
}

// File returns the formatted text of a file, with LF line ends as in file.Text,
// or else the errors that prevent it. The loader serves NURL, whose grammar
// depends on the types that imported files declare. The dialect may be "".
func File(lang *pipeline.Language, file *source.File, loader source.Loader, dialect string) (text string, errors []*diag.Diagnostic) {
	defer func() {
		if bug := recover(); bug != nil {
			text, errors = "", []*diag.Diagnostic{pipeline.InternalError(file, "formatting", bug)}
		}
	}()
	unit := lang.New(file, loader, frontend.Options{Dialect: dialect})
	tree := unit.Parse()
	if unit.Diags.Errors() > 0 {
		return "", unit.Diags.Sorted()
	}
	style := styles[lang.Name]
	if style == nil {
		unit.Diags.Errorf(file.At(ast.Span{}), "there is no formatter for %s", lang.Title)
		return "", unit.Diags.Sorted()
	}
	original := scan(unit, file)
	p := newPlan(style(), file, original)
	ast.Walk(tree, func(n ast.Node) bool {
		p.layout(p, n)
		return true
	})
	text = p.print()

	// What is saved must read back as the same program.
	saved, err := source.Decode(file.Name, file.Saved.Encode(text))
	switch {
	case err != nil:
		unit.Diags.Errorf(file.At(ast.Span{}), "cannot format this file: afterwards %v", err)
	case !original.same(scan(unit, saved)):
		unit.Diags.Errorf(file.At(ast.Span{}), "cannot format this file without changing a token or a comment").
			Helpf("a stray carriage return inside one can cause this")
	default:
		return text, nil
	}
	return "", unit.Diags.Sorted()
}

// scanned is all of a file that formatting must keep.
type scanned struct {
	tokens   []frontend.Token
	comments []ast.Comment
}

// scan scans a file as a unit's own is.
func scan(like *pipeline.Unit, file *source.File) scanned {
	lang := like.Language
	tokens, comments := lang.Syntax.Tokens(&lang.New(file, like.Loader, like.Options).Request)
	for i, comment := range comments {
		comments[i].Text = trimLineEnd(comment.Text)
	}
	return scanned{tokens, comments}
}

func trimLineEnd(line string) string { return strings.TrimRight(line, " \t\r\n") }

func (s scanned) same(other scanned) bool {
	return slices.EqualFunc(s.tokens, other.tokens, func(a, b frontend.Token) bool { return a.Text == b.Text }) &&
		slices.EqualFunc(s.comments, other.comments, func(a, b ast.Comment) bool { return a.Text == b.Text })
}
