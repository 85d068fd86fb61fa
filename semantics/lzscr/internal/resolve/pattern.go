package resolve

import (
	"slices"

	"pentaglot/ast"
	"pentaglot/ast/lzscr"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/index"
	"pentaglot/semantics/internal/sema"
	"pentaglot/semantics/lzscr/internal/typed"
)

// patternResolver resolves one pattern, and collects the names that it binds.
type patternResolver struct {
	*resolver
	seen      sema.Distinct
	variables []*variable
	typeVars  []namedTypeVar
}

type namedTypeVar struct {
	name string
	*typed.TypeVar
}

// noNames returns an empty set for the names of some patterns. It is good until the
// next call, which is long enough, as no expression stands among patterns.
func (r *resolver) noNames() sema.Distinct {
	const quickToClear = 8
	if r.boundNames == nil || len(r.boundNames) > quickToClear {
		r.boundNames = sema.Distinct{}
	}
	clear(r.boundNames)
	return r.boundNames
}

// bindPattern resolves a pattern and puts its names in the innermost scope, which
// covers extent. If seen is not nil, it has the names of the earlier parameters.
func (r *resolver) bindPattern(
	written lzscr.Pattern, kind index.Kind, extent ast.Node, seen sema.Distinct,
) typed.Pattern {
	p := patternResolver{resolver: r, seen: seen}
	if seen == nil {
		p.seen = r.noNames()
	}
	pattern := p.pattern(written)
	p.bindVariables(kind, extent)
	for _, v := range p.typeVars {
		r.typeVars.Bind(v.name, v.TypeVar)
	}
	return pattern
}

func (p *patternResolver) bindVariables(kind index.Kind, extent ast.Node) {
	for _, v := range p.variables {
		v.Symbol = p.Index.Define(index.Symbol{Name: v.Name, Kind: kind, At: v.At, Scope: p.At(extent)})
		p.resolver.variables.Bind(v.Name, v)
	}
}

func (p *patternResolver) pattern(written lzscr.Pattern) typed.Pattern {
	node := p.node(written)
	switch written := written.(type) {
	case *lzscr.Wildcard:
		return &typed.Wildcard{Node: node}
	case *lzscr.Var:
		if !p.DefineOnce(p.seen, "", written.Name) {
			return &typed.Wildcard{Node: node}
		}
		v := p.temporary(&written.Name)
		v.Name = written.Name.Name
		p.variables = append(p.variables, v)
		return &typed.Bind{Node: node, Var: v.Var}
	case *lzscr.Symbol:
		return &typed.Symbol{Node: node, Name: written.Name.Name}
	case *lzscr.TagPattern:
		p.limitPayloads(written, written.Tag.Name, len(written.Payloads))
		return &typed.Tagged{Node: node, Tag: written.Tag.Name, Payloads: each.Map(written.Payloads, p.pattern)}
	case *lzscr.ParenPattern:
		if len(written.Elements) == 1 {
			return p.pattern(written.Elements[0])
		}
		return &typed.TuplePattern{Node: node, Elements: each.Map(written.Elements, p.pattern)}
	case *lzscr.ListPattern:
		list := &typed.ListPattern{Node: node}
		for _, element := range written.Elements {
			list.Steps = append(list.Steps, typed.Step{Pattern: p.pattern(element)})
		}
		return list
	case *lzscr.InfixPattern:
		return p.infix(written)
	case *lzscr.RecordPattern:
		return p.record(written)
	case *lzscr.BinderPattern:
		return p.binder(written)
	}
	return p.literal(written)
}

func (p *patternResolver) infix(written *lzscr.InfixPattern) typed.Pattern {
	parts := each.Map(written.Operands, p.pattern)
	if !slices.ContainsFunc(written.Operators, func(op ast.Operator) bool { return op.Text == ":" }) {
		return &typed.All{Node: p.node(written), Parts: parts}
	}
	list := &typed.ListPattern{Node: p.node(written), Open: true}
	for i, part := range parts {
		list.Steps = append(list.Steps, typed.Step{
			Pattern: part, Rest: i == len(parts)-1 || written.Operators[i].Text == "@",
		})
	}
	return list
}

func (p *patternResolver) record(written *lzscr.RecordPattern) typed.Pattern {
	record, seen := &typed.RecordPattern{Node: p.node(written)}, sema.Distinct{}
	for _, f := range written.Fields {
		p.Index.Label(p.At(f.Name))
		value := p.pattern(f.Value)
		if p.GiveOnce(seen, "field", f.Name) {
			record.Names = append(record.Names, f.Name.Name)
			record.Values = append(record.Values, value)
		}
	}
	return record
}

func (p *patternResolver) binder(written *lzscr.BinderPattern) typed.Pattern {
	binder := &typed.Binder{Node: p.node(written)}
	for _, name := range written.Vars {
		if name.Name.Name != "" {
			v := p.newTypeVar(name)
			binder.Vars = append(binder.Vars, v)
			p.typeVars = append(p.typeVars, namedTypeVar{name.Name.Name, v})
		}
	}
	binder.X = p.pattern(written.X)
	return binder
}
