package taytsh

import (
	"strings"

	"pentaglot/ast/taytsh"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
)

func lowerToString(s *callSite) core.Expr {
	x := s.unboxed(0)
	if s.strictToString && x.Type().IsCollected() {
		s.fn.shrinkers++ // it may call a ToString method
	}
	return s.show(x, s.at)
}

// show is ToString (TY36).
func (c *checker) show(x core.Expr, at source.Loc) core.Expr {
	switch t := x.Type(); {
	case t == core.String:
		return x
	case t == core.Rune:
		return core.RuneText.Call(at, x)
	case t == core.Bool:
		return core.Choose(x, core.Str("true"), core.Str("false"))
	case t.Kind == core.KindInt:
		return core.IntFormat.Call(at, core.As(core.I64, x), core.Int(10))
	case c.strictToString:
		return core.Shown(x, core.QuoteTexts|core.EscapeBytes|core.CapitalFloats|core.SortKeys, at)
	}
	return core.Shown(x, core.PlainStyle, at)
}

// lowerFormat follows TY23.
func lowerFormat(s *callSite) core.Expr {
	values := s.args[1:]
	template, isLiteral := s.given[0].node.(*taytsh.String)
	if !isLiteral {
		return core.FormatText.Call(s.at, s.args[0], &core.New{Of: s.listOf(stringType), Args: values})
	}
	between := strings.Split(template.Value, "{}")
	if len(between) != len(values)+1 {
		s.Errorf(template, "this template has %s, but `Format` is given %s to fill in", diag.Count(len(between)-1, "placeholder"), diag.Count(len(values), "string"))
		return s.args[0]
	}
	var pieces []core.Expr
	for i, text := range between {
		if text != "" || len(values) == 0 {
			pieces = append(pieces, core.Str(text))
		}
		if i < len(values) {
			pieces = append(pieces, values[i])
		}
	}
	return build.Concat(s.at, pieces...)
}

func lowerTrim(s *callSite) core.Expr {
	text, runes := s.held()[0], s.args[1]
	return core.TrimEnd.Call(s.at, core.TrimStart.Call(s.at, text, runes), runes)
}

func lowerSplitN(s *callSite) core.Expr {
	s.failIf(core.Calc(core.Le, s.held()[2], core.Int(0)), core.ValueFault, "SplitN max must be > 0")
	return direct(core.Split)(s)
}

func lowerZeroBytes(s *callSite) core.Expr {
	return core.TextRepeat.Call(s.at, &core.Const{Of: core.Bytes, Text: "\x00"}, s.args[0])
}

// withLast applies use to the last argument, which is a string or else an other.
// If it may be either, that is decided at run time (TY42).
func (s *callSite) withLast(other *core.Type, use func(core.Expr) core.Expr) core.Expr {
	last := len(s.args) - 1
	if x := s.unboxed(last); x.Type() != core.Dyn {
		return use(x)
	}
	x := s.held()[last]
	return core.Choose(&core.Is{X: x, Target: core.String}, use(core.Unboxed(core.String, x)), use(core.Unboxed(other, x)))
}

func lowerClassTest(class core.RuneClass) lowering {
	return func(s *callSite) core.Expr {
		return s.withLast(core.Rune, func(x core.Expr) core.Expr {
			if x.Type() == core.Rune {
				return core.RuneIs.Call(s.at, x, core.Int(int64(class)))
			}
			return core.TextIs.Call(s.at, x, core.Int(int64(class)))
		})
	}
}
