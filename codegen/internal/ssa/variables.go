package ssa

import (
	"cmp"
	"slices"
	"sort"
)

// A variable may need a phi at the iterated dominance frontier of its definitions,
// as Cytron and others showed. Those blocks and the defining ones are its sites. The
// value at a block comes from the nearest site above it in the dominator tree, found
// by binary search, and a phi is made only when such a search ends at it. So the work
// for a variable goes by its definitions and uses, not by how far it lives.

// variable is something with several definitions.
type variable struct {
	of   Type
	defs []definition // at most one for each block
	uses []use
}

// definition is a variable's value at the end of a block.
type definition struct {
	block *Block
	value *Value
}

// use is an argument that wants a variable's value at the start of a block.
type use struct {
	block *Block
	arg   **Value
}

// resolveVariables replaces a Builder's reads and writes by values and phis.
func resolveVariables(f *Func, types []Type) {
	vars := make([]variable, len(types))
	for _, b := range f.Blocks {
		for _, v := range b.Values {
			if v.Op != getVar && v.Op != setVar {
				continue
			}
			x := &vars[v.Int]
			x.of = types[v.Int]
			last := len(x.defs) - 1
			definedHere := last >= 0 && x.defs[last].block == b
			switch {
			case v.Op == getVar && definedHere:
				v.Replace(x.defs[last].value)
			case v.Op == getVar:
				v.Replace(nil)
				x.uses = append(x.uses, use{b, &v.Args[0]})
			case definedHere:
				x.defs[last].value = v.Args[0]
				v.Remove()
			default:
				x.defs = append(x.defs, definition{b, v.Args[0]})
				v.Remove()
			}
		}
	}
	connect(f, vars)
}

// Promote is Canonicalize for a pass that keeps memory in values instead. Each of places
// lists all the loads and stores of one place, which have the type of its values.
func (f *Func) Promote(places [][]*Value) {
	types := make([]Type, len(places))
	for i, accesses := range places {
		for _, v := range accesses {
			types[i], v.Int, v.Args = v.As, int64(i), v.Args[1:]
			if v.Op == Load {
				v.Op = getVar
			} else {
				v.Op = setVar
			}
		}
	}
	resolveVariables(f, types)
}

// Twin says that Clone, in another block, does the work of Original.
type Twin struct{ Original, Clone *Value }

// Reconcile is Canonicalize for a pass that has duplicated blocks. Each use of an original,
// those in the duplicates included, gets whichever twin ran last.
func (f *Func) Reconcile(twins []Twin) {
	f.canonicalizeBlocks()
	reachable := make([]bool, f.numBlocks)
	for _, b := range f.Blocks {
		reachable[b.ID] = true
	}
	var vars []variable
	varOf := make([]int, f.numValues) // from 1
	define := func(original, v *Value) {
		if x := &vars[varOf[original.ID]-1]; reachable[v.Block.ID] {
			x.defs = append(x.defs, definition{v.Block, v})
		}
	}
	for _, twin := range twins {
		if varOf[twin.Original.ID] == 0 {
			vars = append(vars, variable{of: twin.Original.Type})
			varOf[twin.Original.ID] = len(vars)
			define(twin.Original, twin.Original)
		}
		define(twin.Original, twin.Clone)
	}
	for _, b := range f.Blocks {
		for v := range b.All {
			for i, arg := range v.Args {
				if n := varOf[arg.ID]; n != 0 && v.Op == Phi {
					vars[n-1].useLateIn(b.Preds[i], &v.Args[i])
				} else if n != 0 {
					vars[n-1].useLateIn(b, &v.Args[i])
				}
			}
		}
	}
	connect(f, vars)
}

// useLateIn notes a use that follows any definition in the same block.
func (x *variable) useLateIn(b *Block, arg **Value) {
	for _, def := range x.defs {
		if def.block == b {
			*arg = def.value
			return
		}
	}
	x.uses = append(x.uses, use{b, arg})
}

// site is a block that defines a variable, or may need a phi for it, or both.
type site struct {
	definition
	joins bool
	phi   *Value
}

// reach says that a site, or none, is the nearest from a place in the tree's preorder on.
type reach struct {
	from int32
	site *site
}

type connector struct {
	f         *Func
	dom       *Dominators
	frontiers [][]*Block

	// For the variable in hand.
	of       Type
	siteAt   []*site // by block ID
	reaches  []reach
	unfilled []*Value
}

func connect(f *Func, vars []variable) {
	c := connector{f: f, dom: f.Dominators(), siteAt: make([]*site, f.numBlocks)}
	c.frontiers = c.dom.frontiers()
	for _, x := range vars {
		if len(x.uses) > 0 {
			c.connect(x)
		}
	}
	f.canonicalizeValues()
}

func (c *connector) connect(x variable) {
	c.of = x.of
	sites := c.findSites(x.defs)
	c.findReaches(sites)
	for _, u := range x.uses {
		*u.arg = c.atStart(u.block)
	}
	for len(c.unfilled) > 0 {
		phi := c.unfilled[len(c.unfilled)-1]
		c.unfilled = c.unfilled[:len(c.unfilled)-1]
		for i, pred := range phi.Block.Preds {
			phi.Args[i] = c.atEnd(pred)
		}
	}
	for _, s := range sites {
		c.siteAt[s.block.ID] = nil
	}
}

func (c *connector) findSites(defs []definition) (sites []*site) {
	add := func(def definition) {
		c.siteAt[def.block.ID] = &site{definition: def}
		sites = append(sites, c.siteAt[def.block.ID])
	}
	for _, def := range defs {
		add(def)
	}
	for i := 0; i < len(sites); i++ {
		for _, join := range c.frontiers[sites[i].block.ID] {
			if c.siteAt[join.ID] == nil {
				add(definition{block: join})
			}
			c.siteAt[join.ID].joins = true
		}
	}
	return sites
}

func (c *connector) findReaches(sites []*site) {
	first, last := c.dom.first, c.dom.last
	slices.SortFunc(sites, func(a, b *site) int { return cmp.Compare(first[a.block.ID], first[b.block.ID]) })
	c.reaches = append(c.reaches[:0], reach{})
	open := []*site{nil}
	closeBefore := func(place int32) {
		for top := open[len(open)-1]; top != nil && last[top.block.ID] < place; top = open[len(open)-1] {
			open = open[:len(open)-1]
			c.reaches = append(c.reaches, reach{last[top.block.ID] + 1, open[len(open)-1]})
		}
	}
	for _, s := range sites {
		closeBefore(first[s.block.ID])
		open = append(open, s)
		c.reaches = append(c.reaches, reach{first[s.block.ID], s})
	}
	closeBefore(int32(len(c.dom.Preorder)))
}

func (c *connector) atStart(b *Block) *Value {
	if s := c.siteAt[b.ID]; s != nil && s.joins {
		return c.phiAt(s)
	}
	if b == c.f.Entry() {
		return c.f.Const(c.of, 0)
	}
	return c.atEnd(c.dom.Parent(b))
}

func (c *connector) atEnd(b *Block) *Value {
	after := sort.Search(len(c.reaches), func(i int) bool { return c.reaches[i].from > c.dom.first[b.ID] })
	switch s := c.reaches[after-1].site; {
	case s == nil:
		return c.f.Const(c.of, 0)
	case s.value != nil:
		return s.value
	default:
		return c.phiAt(s)
	}
}

func (c *connector) phiAt(s *site) *Value {
	if s.phi == nil {
		s.phi = c.f.NewValue(Phi, c.of, make([]*Value, len(s.block.Preds))...)
		s.phi.Block = s.block
		s.block.Phis = append(s.block.Phis, s.phi)
		c.unfilled = append(c.unfilled, s.phi)
	}
	return s.phi
}
