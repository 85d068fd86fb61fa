package ssa

import (
	"errors"
	"fmt"
)

// Verify returns the first broken rule of a finished module, or nil.
func Verify(m *Module) error {
	names := map[string]bool{}
	for s := range m.Symbols {
		if names[s.Link().Name] {
			return fmt.Errorf("two symbols are called %s", s.Link().Name)
		}
		names[s.Link().Name] = true
	}
	for _, d := range m.Data {
		free := 0
		for _, r := range d.Relocs {
			if r.Offset < free || r.Offset%8 != 0 || r.Offset+8 > len(d.Bytes) || !names[r.Symbol.Link().Name] {
				return fmt.Errorf("%s: bad relocation at %d", d.Name, r.Offset)
			}
			free = r.Offset + 8
		}
	}
	for _, f := range m.Funcs {
		if err := f.Verify(); err != nil {
			return err
		}
	}
	return nil
}

// Verify returns the first broken rule of a finished function, or nil.
func (f *Func) Verify() error {
	err := f.verifyGraph()
	if err == nil {
		err = f.verifyValues()
	}
	if err != nil {
		return fmt.Errorf("%s: %w", f.Name, err)
	}
	return nil
}

func (f *Func) verifyGraph() error {
	if len(f.Entry().Preds) > 0 {
		return errors.New("the entry has a predecessor")
	}
	unmatched := map[[2]*Block]bool{}
	for _, b := range f.Blocks {
		if b.End == nil || !b.End.Op.IsEnd() || !fitsSuccs(b.End, len(b.Succs)) {
			return fmt.Errorf("%v does not end properly", b)
		}
		for _, succ := range b.Succs {
			if unmatched[[2]*Block{b, succ}] {
				return fmt.Errorf("%v has the successor %v twice", b, succ)
			}
			unmatched[[2]*Block{b, succ}] = true
		}
	}
	for _, b := range f.Blocks {
		for _, pred := range b.Preds {
			if !unmatched[[2]*Block{pred, b}] {
				return fmt.Errorf("%v has the false predecessor %v", b, pred)
			}
			delete(unmatched, [2]*Block{pred, b})
		}
	}
	if len(unmatched) > 0 {
		return errors.New("an edge is missing from its block's predecessors")
	}
	if len(f.reversePostorder(func(b *Block) []*Block { return b.Succs })) != len(f.Blocks) {
		return errors.New("a block is unreachable")
	}
	return nil
}

func fitsSuccs(end *Value, succs int) bool {
	switch end.Op {
	case Jump:
		return succs == 1
	case Branch:
		return succs == 2
	case Switch:
		values, targets := map[int64]bool{}, map[int]bool{}
		for _, c := range end.Cases {
			if values[c.Value] || c.Succ < 1 || c.Succ >= succs {
				return false
			}
			values[c.Value], targets[c.Succ] = true, true
		}
		return len(targets) == succs-1
	}
	return succs == 0
}

func (f *Func) verifyValues() error {
	dom := f.Dominators()
	defined := make([]*Value, f.numValues)
	for _, param := range f.Params {
		defined[param.ID] = param
	}
	available := func(arg *Value, in *Block) bool {
		if arg.Op.IsConstant() {
			return f.constants[constant{arg.Op, arg.Type, arg.Int, arg.Symbol}] == arg
		}
		return arg.ID < len(defined) && defined[arg.ID] == arg && dom.Dominates(arg.Block, in)
	}
	for _, b := range f.Blocks {
		var previous *Value
		for v := range b.All {
			if v.Block != b || defined[v.ID] != nil || !isWellPlaced(v, previous) {
				return fmt.Errorf("%v: %s is out of place", b, v.Definition())
			}
			if !f.isWellTyped(v) {
				return fmt.Errorf("%v: %s has the wrong types (%s)", b, v.Definition(), joined(typesOf(v.Args)))
			}
			for _, arg := range v.Args {
				if v.Op != Phi && !available(arg, b) {
					return fmt.Errorf("%v: %s uses %v where it is not defined", b, v.Definition(), arg)
				}
			}
			defined[v.ID], previous = v, v
		}
	}
	for _, b := range f.Blocks {
		for _, phi := range b.Phis {
			for i, arg := range phi.Args {
				if !available(arg, b.Preds[i]) {
					return fmt.Errorf("%v: %s uses %v where it is not defined", b, phi.Definition(), arg)
				}
			}
		}
	}
	return nil
}

func isWellPlaced(v, previous *Value) bool {
	switch v.Op {
	case Phi:
		return (previous == nil || previous.Op == Phi) && len(v.Args) == len(v.Block.Preds)
	case Result:
		return previous == v.Args[0] || previous != nil && previous.Op == Result && previous.Args[0] == v.Args[0]
	}
	return v.Op > Phi && v.Op < Copy && v.Op.IsEnd() == (v == v.Block.End)
}
