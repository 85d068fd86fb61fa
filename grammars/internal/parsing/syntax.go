package parsing

import (
	"errors"

	"pentaglot/ast"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
)

// Syntax makes a frontend.Syntax of a grammar whose trees have the root F.
type Syntax[F ast.Node] struct {
	*Grammar
	// FileRule parses a file, and InputRule what is typed at the REPL.
	FileRule, InputRule StartRule[F]
	// Scan, if set, replaces Lexicon.Scan for a language that must do more to find its tokens.
	Scan func(*frontend.Request, *source.File) *Scanner
}

// Parse is the body of a grammar's exported Parse function. It returns whatever
// parsed, and an error that joins the syntax errors.
func (s *Syntax[F]) Parse(name string, text []byte) (tree F, err error) {
	file, err := source.Decode(name, text)
	if err != nil {
		return tree, err
	}
	r := &frontend.Request{Entry: file, Loader: source.Disk(), Diags: &diag.List{}}
	tree = s.File(r, file)
	var all []error
	for _, d := range r.Diags.Sorted() {
		if d.Severity == diag.Error && len(all) < diag.MaxShown {
			all = append(all, d)
		}
	}
	return tree, errors.Join(all...)
}

// File parses one file of a request, as REPL input if the request has a REPL.
func (s *Syntax[F]) File(r *frontend.Request, file *source.File) F {
	return s.Scanned(s.markedTokens(r, file), r.REPL != nil)
}

// Scanned parses the tokens of a file, or of REPL input.
func (s *Syntax[F]) Scanned(tokens *Scanner, isInput bool) F {
	if isInput {
		return s.InputRule(s.Grammar, tokens)
	}
	return s.FileRule(s.Grammar, tokens)
}

// Tree parses the entry file.
func (s *Syntax[F]) Tree(r *frontend.Request) ast.Node { return s.File(r, r.Entry) }

// Tokens returns the tokens that are written in the entry file.
func (s *Syntax[F]) Tokens(r *frontend.Request) ([]frontend.Token, []ast.Comment) {
	return s.writtenTokens(r, r.Entry).export()
}

// ParserTokens is Tokens after Grammar.Mark.
func (s *Syntax[F]) ParserTokens(r *frontend.Request) ([]frontend.Token, []ast.Comment) {
	return s.markedTokens(r, r.Entry).export()
}

func (s *Syntax[F]) writtenTokens(r *frontend.Request, file *source.File) *Scanner {
	if s.Scan != nil {
		return s.Scan(r, file)
	}
	return s.Lexicon.Scan(file, r.Diags)
}

func (s *Syntax[F]) markedTokens(r *frontend.Request, file *source.File) *Scanner {
	tokens := s.writtenTokens(r, file)
	if s.Mark != nil {
		s.Mark(tokens)
	}
	return tokens
}
