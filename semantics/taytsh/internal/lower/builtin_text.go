package lower

import (
	"fmt"
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/taytsh/internal/typed"
)

func lowerToString(s *builtinCall) core.Expr { return s.toString(s.exact(0), s.heldType(0)) }

// toString is ToString of a value of type t. Under strict_tostring, core calls the
// structs' printers at any depth. Otherwise only the outermost value's is called (LD33).
func (s *operation) toString(x core.Expr, t *typed.Type) core.Expr {
	if s.StrictToString {
		if x.Type().IsCollected() {
			s.mutatingCalls++
		}
		return s.show(x, s.at)
	}
	var choice build.Switch[*core.Type]
	for _, leaf := range s.Types.Leaves(t) {
		if leaf.Kind == typed.StructKind && leaf.Printer != nil {
			x = s.Alias(x)
			s.mutatingCalls++
			printed := &core.Call{
				Func: s.functions[leaf.Printer], Args: []core.Expr{core.Unboxed(s.typeOf(leaf), x)}, At: s.at,
			}
			if leaf == t {
				return printed
			}
			choice.Case(printed, s.typeOf(leaf))
		}
	}
	choice.Default(s.show(x, s.at))
	return choice.On(x)
}

// show prints a value as TY36 says.
func (l *lowerer) show(x core.Expr, at source.Loc) core.Expr {
	switch t := x.Type(); {
	case t == core.String:
		return x
	case t == core.Rune:
		return core.RuneText.Call(at, x)
	case t == core.Bool:
		return core.Choose(x, core.Str("true"), core.Str("false"))
	case t.Kind == core.KindInt:
		return core.IntFormat.Call(at, core.As(core.I64, x), core.Int(10))
	case l.StrictToString:
		return core.Shown(x, core.QuoteTexts|core.EscapeBytes|core.CapitalFloats|core.SortKeys, at)
	}
	return core.Shown(x, core.PlainStyle, at)
}

// lowerFormat follows TY23.
func lowerFormat(s *builtinCall) core.Expr {
	values := s.args[1:]
	template, isLiteral := s.args[0].(*core.Const)
	if !isLiteral {
		return s.formatLate()
	}
	between := strings.Split(template.Text, "{}")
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

// formatLate fills in a template that is known only at run time.
func (s *builtinCall) formatLate() core.Expr {
	template, values := s.held()[0], s.args[1:]
	holes := s.Alias(core.Occurrences.Call(s.at, template, core.Str("{}")))
	message := build.Concat(s.at, core.Str("Format: "), s.show(holes, s.at),
		core.Str(fmt.Sprintf(" placeholders but %d arguments", len(values))))
	miscounted := core.Calc(core.Ne, holes, core.Int(int64(len(values))))
	s.Add(core.When(miscounted, &core.Fault{Kind: core.ValueFault, Message: message, At: s.at}))
	return core.FormatText.Call(s.at, template, &core.New{Of: s.listOf(typed.String), Args: values})
}

func lowerTrim(s *builtinCall) core.Expr {
	text, runes := s.held()[0], s.args[1]
	return core.TrimEnd.Call(s.at, core.TrimStart.Call(s.at, text, runes), runes)
}

func lowerSplit(s *builtinCall) core.Expr {
	if separator, isLiteral := s.args[1].(*core.Const); !isLiteral || separator.Text == "" {
		s.failIf(build.IsEmpty(s.held()[1]), core.ValueFault, "Split separator must not be empty")
	}
	if len(s.args) == 2 {
		s.args = append(s.args, core.Int(-1))
	}
	return direct(core.Split)(s)
}

func lowerSplitN(s *builtinCall) core.Expr {
	s.failIf(core.Calc(core.Le, s.held()[2], core.Int(0)), core.ValueFault, "SplitN max must be > 0")
	return lowerSplit(s)
}

func lowerZeroBytes(s *builtinCall) core.Expr {
	return core.TextRepeat.Call(s.at, &core.Const{Of: core.Bytes, Text: "\x00"}, s.args[0])
}

// withLast applies use to the last argument, which is a string or else an other.
// If it may be either, that is decided at run time (TY42).
func (s *builtinCall) withLast(other *core.Type, use func(core.Expr) core.Expr) core.Expr {
	last := len(s.args) - 1
	if x := s.exact(last); x.Type() != core.Dyn {
		return use(x)
	}
	x := s.held()[last]
	return core.Choose(&core.Is{X: x, Target: core.String}, use(core.Unboxed(core.String, x)), use(core.Unboxed(other, x)))
}

func lowerClassTest(class core.RuneClass) lowering {
	return func(s *builtinCall) core.Expr {
		return s.withLast(core.Rune, func(x core.Expr) core.Expr {
			if x.Type() == core.Rune {
				return core.RuneIs.Call(s.at, x, core.Int(int64(class)))
			}
			return core.TextIs.Call(s.at, x, core.Int(int64(class)))
		})
	}
}
