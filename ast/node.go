// Package ast holds what the syntax trees of all five languages share. Each
// language's own nodes are in a package below this one.
//
// A tree is never changed after parsing. Its depth is bounded by the nesting
// limit: runs of operators and of else-if arms are kept flat, so recursion over
// a tree is safe however long the program is.
package ast

// Span is a half-open range of byte offsets into a file's text, counted after
// the text is decoded to UTF-8 with LF line ends and no byte-order mark.
type Span struct {
	Start, End int
}

// Bounds returns s. Embedding a Span thereby makes a struct a Node.
func (s Span) Bounds() Span { return s }

// Contains reports whether offset lies within s.
func (s Span) Contains(offset int) bool { return s.Start <= offset && offset < s.End }

// To returns the span from the start of s to the end of last.
func (s Span) To(last Span) Span { return Span{s.Start, last.End} }

// Node is any part of a syntax tree.
type Node interface {
	Bounds() Span
}

// Ident is a name as written.
type Ident struct {
	Span
	Name string
}

// Operator is an operator as written.
type Operator struct {
	Span
	Text string
}

// Comment is a comment with its markers, less the line end that closes it.
type Comment struct {
	Span
	Text string
}

// Skipped is text that the parser passed over after a syntax error.
type Skipped struct {
	Span
	// Names are the identifiers in the text, any of which it may have declared.
	// An empty one stands for a name that a declaration leaves out, which may be any.
	Names []string
}
