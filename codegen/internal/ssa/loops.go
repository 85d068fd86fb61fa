package ssa

import "slices"

// Loop is a header and the blocks that can return to it without leaving its dominance.
type Loop struct {
	Header *Block
	Parent *Loop
	// Depth is 1 for an outermost loop.
	Depth int
	// Blocks are those that are in no inner loop, in the order of Func.Blocks.
	Blocks []*Block
	// HasInner says that some loop has this one as its Parent.
	HasInner bool
}

// Loops is the forest of a function's loops. Core has no goto, so every cycle is in one.
type Loops struct {
	// All lists each loop before its Parent.
	All []*Loop

	innermost []*Loop // by block ID
}

// Of returns the innermost loop that holds b, or nil.
func (ls *Loops) Of(b *Block) *Loop { return ls.innermost[b.ID] }

// Depth counts the loops that hold b.
func (ls *Loops) Depth(b *Block) int {
	if l := ls.Of(b); l != nil {
		return l.Depth
	}
	return 0
}

// IsHeader reports whether b starts a loop.
func (ls *Loops) IsHeader(b *Block) bool { return ls.Of(b) != nil && ls.Of(b).Header == b }

// Contains reports whether b is in l, or in a loop inside l. A nil block, or one
// newer than the analysis, is in none.
func (ls *Loops) Contains(l *Loop, b *Block) bool {
	if b == nil || b.ID >= len(ls.innermost) {
		return false
	}
	inner := ls.Of(b)
	for inner != nil && inner.Depth > l.Depth {
		inner = inner.Parent
	}
	return inner == l
}

// Loops analyses a canonical function.
func (f *Func) Loops(dom *Dominators) *Loops {
	ls := &Loops{innermost: make([]*Loop, f.numBlocks)}
	for _, header := range slices.Backward(dom.Preorder) {
		var latches []*Block
		for _, pred := range header.Preds {
			if dom.Dominates(header, pred) {
				latches = append(latches, pred)
			}
		}
		if latches != nil {
			ls.collect(&Loop{Header: header}, latches)
		}
	}
	for _, l := range slices.Backward(ls.All) {
		l.Depth = 1
		if l.Parent != nil {
			l.Depth += l.Parent.Depth
		}
	}
	for _, b := range f.Blocks {
		if l := ls.Of(b); l != nil {
			l.Blocks = append(l.Blocks, b)
		}
	}
	return ls
}

// collect walks back from the latches to the header, stepping over inner loops.
func (ls *Loops) collect(l *Loop, work []*Block) {
	ls.All = append(ls.All, l)
	ls.innermost[l.Header.ID] = l
	for len(work) > 0 {
		b := work[len(work)-1]
		work = work[:len(work)-1]
		inner := ls.Of(b)
		if inner == nil {
			ls.innermost[b.ID] = l
			work = append(work, b.Preds...)
			continue
		}
		for inner.Parent != nil {
			inner = inner.Parent
		}
		if inner != l {
			inner.Parent, l.HasInner = l, true
			work = append(work, inner.Header.Preds...)
		}
	}
}
