package check

import (
	"slices"
	"strings"
	"unicode"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/internal/unify"
	"pentaglot/semantics/lzscr/internal/typed"
)

// Almost any run of tokens parses as an application, so the habits of other
// languages show up as type errors. The functions here recognise them.

const (
	noKeywords    = "there is no `if`, `then` or `else`: write `~if (condition) (first) (second)`"
	noLet         = "there is no `let` or `in`, nor any other keyword: write a group, `(~x = 1; ~x + 1)`"
	twoParameters = "`\\%s ~x` has two parameters; to match a payload write `\\(%[1]s ~x)`"
)

func explainMismatch(d *diag.Diagnostic, m *unify.Mismatch) {
	if m.Got.Resolve().Kind == unify.Func && m.Want.Resolve().Kind != unify.Func && m.Reason != unify.Cycle {
		d.Helpf("is an argument missing? One that has an operator needs parentheses, as in `~f (0 - 1)`")
	}
	for _, t := range []*unify.Type{m.Want, m.Got} {
		if t.Kind == unify.Variant && len(t.Args) == 0 && isFirstOfSeveralParameters(t.Origin) {
			d.Helpf(twoParameters, t.Name)
		}
		switch tag := constructorOf(t); {
		case tag == nil:
		case tag.Name == "if":
			d.Help = noKeywords
		case tag.Name == "let":
			d.Help = noLet
		case unicode.IsLower(rune(tag.Name[0])):
			d.Helpf("a bare name is a constructor; a variable is written %s", diag.Quote("~"+tag.Name))
		}
	}
}

// follows reports whether only blanks part a place from a text before it.
func follows(at source.Loc, text string) bool {
	return at.File != nil && strings.HasSuffix(strings.TrimRightFunc(at.File.Text[:at.Start], unicode.IsSpace), text)
}

func isFirstOfSeveralParameters(at source.Loc) bool {
	return follows(at, `\`) && !strings.HasPrefix(strings.TrimSpace(at.File.Text[at.End:]), "->")
}

// explainQuotedKey helps with `{ "key": value }`, which is a block that makes a list.
func explainQuotedKey(d *diag.Diagnostic, list *typed.List) {
	if key := list.Elements[0].Where(); follows(key, "{") && key.File.Text[key.Start] == '"' {
		d.Helpf("the name of a field has no quotes: write `{ name: value }`")
	}
}

// strayArgument guesses why the argument at a position follows what is no function, which ends at before.
func strayArgument(t *typed.Apply, position int, before source.Loc) string {
	if tag, ok := t.Args[position].(*typed.Construct); ok {
		switch tag.Tag {
		case "in":
			return noLet
		case "then", "else":
			return noKeywords
		}
	}
	at := t.Args[position].Where()
	if at.File == before.File && at.File.LineOf(at.Start) > at.File.LineOf(before.End) {
		return "a line break separates nothing: is a `;` or a `,` missing before this?"
	}
	if _, isLiteral := t.Func.(*typed.Literal); isLiteral {
		return "is a `,` missing, or the parentheses around an argument that has an operator?"
	}
	return ""
}

// explainBareTag helps with branches that disagree because one is `\Some ~x -> ...`, which has two parameters.
func explainBareTag(d *diag.Diagnostic, lambda *typed.Lambda) {
	for _, clause := range lambda.Clauses {
		tagged, isTagged := clause.Pattern.(*typed.Tagged)
		next, isLambda := clause.Body.(*typed.Lambda)
		if isTagged && len(tagged.Payloads) == 0 && isLambda && next.At.File.Text[next.At.Start] != '\\' {
			d.Helpf(twoParameters, tagged.Tag)
		}
	}
}

// quotedRecord gives only the names of a record whose type is too long to read.
func quotedRecord(record *unify.Type) string {
	const longest, mostNames = 60, 12
	if whole := quoted(record); len(whole) <= longest {
		return whole
	}
	names := slices.Sorted(record.FieldNames())
	if len(names) > mostNames {
		names = append(names[:mostNames], "…")
	}
	return diag.Quote("{" + strings.Join(names, ", ") + "}")
}

// blameOperator spots an operator that other languages overload. The mistake is
// then the operator, and its other operand and its result are no new ones.
func blameOperator(d *diag.Diagnostic, function typed.Term, want, got *unify.Type) (blamed bool) {
	ref, ok := function.(*typed.Ref)
	if !ok {
		return false
	}
	switch operator := ref.At.File.Slice(ref.At); {
	case slices.Contains([]string{"+", "-", "*", "/"}, operator) && got.Is(typed.FloatType):
		d.Helpf("the operator for floats is `.%s`", operator)
	case operator == "+" && got.Is(typed.StrType):
		d.Helpf("join strings with `~str_concat`")
	case operator[0] == '.' && want.Is(typed.FloatType) && got.Is(typed.IntType):
		d.Helpf("the operator for integers is `%s`", operator[1:])
	default:
		return false
	}
	return true
}
