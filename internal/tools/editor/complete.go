package editor

import (
	"maps"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// Keyword is the kind of a completion that is a reserved word.
const Keyword index.Kind = "keyword"

// IsNamePart reports whether names, in any of the languages, may hold r.
func IsNamePart(r rune) bool {
	return r == '_' || '0' <= r && r <= '9' || 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z'
}

// Complete returns the part of a name that stands before the cursor, and what it could become.
func (a *Analysis) Complete(offset int) (prefix string, candidates []*index.Symbol) {
	before := strings.TrimRightFunc(a.Entry.Text[:offset], IsNamePart)
	prefix = a.Entry.Text[len(before):offset]

	named := map[string]*index.Symbol{}
	members, isMember := a.membersBefore(before, offset)
	if !isMember {
		named = a.visibleAt(offset)
		for _, word := range a.Language.Syntax.Keywords() {
			members = append(members, &index.Symbol{Name: word, Kind: Keyword})
		}
	}
	for _, s := range members {
		if named[s.Name] == nil {
			named[s.Name] = s
		}
	}
	for _, name := range slices.Sorted(maps.Keys(named)) {
		s := named[name]
		beingTyped := s.At.File == a.Entry && s.At.Start == len(before)
		if strings.HasPrefix(name, prefix) && !beingTyped &&
			(!strings.HasPrefix(name, "__") || strings.HasPrefix(prefix, "__")) {
			candidates = append(candidates, s)
		}
	}
	return prefix, candidates
}

// visibleAt returns what each bare name means at an offset. Later definitions hide earlier ones.
func (a *Analysis) visibleAt(offset int) map[string]*index.Symbol {
	visible := map[string]*index.Symbol{}
	for _, s := range a.Index.Symbols {
		isGlobal := s.Scope.File == nil && s.Parent == nil
		hiddenByLocal := visible[s.Name] != nil && visible[s.Name].Scope.File != nil
		if isGlobal && !hiddenByLocal || a.inScope(s.Scope, offset) {
			visible[s.Name] = s
		}
	}
	return visible
}

func (a *Analysis) inScope(scope source.Loc, offset int) bool {
	if scope.File != a.Entry && a.REPL != nil && slices.Contains(a.REPL.Earlier, scope.File) {
		return scope.End >= len(strings.TrimRight(scope.File.Text, " \n")) // it lasts beyond its entry
	}
	return scope.File == a.Entry && scope.Start <= offset && offset <= scope.End
}

// membersBefore returns the members that may follow text, if it ends where one is due.
func (a *Analysis) membersBefore(text string, cursor int) (members []*index.Symbol, due bool) {
	if object, dotted := strings.CutSuffix(text, "."); dotted && !strings.HasSuffix(object, ".") {
		return a.membersOf(strings.TrimRight(object, " \t"), cursor), true
	}
	// In prefix notation the dot comes first: ". point x".
	object := strings.TrimRight(text, " \t")
	if object != text && strings.HasSuffix(strings.TrimRightFunc(object, IsNamePart), ". ") {
		members = a.membersOf(object, cursor)
	}
	return members, len(members) > 0
}

// membersOf returns the members of the expression that text ends in. The
// statement being typed seldom parses, so a path of names is followed by hand.
func (a *Analysis) membersOf(text string, cursor int) []*index.Symbol {
	before := strings.TrimRightFunc(text, IsNamePart)
	var object *index.Symbol
	if name := text[len(before):]; name != "" {
		object = a.visibleAt(cursor)[name]
		if outer, dotted := strings.CutSuffix(before, "."); dotted {
			siblings := a.membersOf(strings.TrimRight(outer, " \t"), cursor)
			if i := slices.IndexFunc(siblings, func(s *index.Symbol) bool { return s.Name == name }); i >= 0 {
				object = siblings[i]
			}
		}
	}
	if members := a.childrenOf(object); len(members) > 0 {
		return members
	}
	endsHere := func(s ast.Span) bool { return s.End == len(text) }
	typed, found := a.innermost(endsHere)
	if !found {
		typed, _ = a.without(ast.Span{Start: len(text), End: cursor}).innermost(endsHere)
	}
	return membersOfType(typed.Type)
}

func (a *Analysis) childrenOf(parent *index.Symbol) []*index.Symbol {
	if parent == nil {
		return nil
	}
	var children []*index.Symbol
	for _, s := range a.Index.Symbols {
		if s.Parent == parent && (parent.Kind == index.Enum || parent.Kind == index.Module) {
			children = append(children, s)
		}
	}
	return append(children, membersOfType(parent.Type)...)
}

func membersOfType(t index.Type) []*index.Symbol {
	if container, ok := t.(index.Container); ok {
		return container.Members()
	}
	return nil
}

// without analyses the entry file with a span blanked out.
func (a *Analysis) without(s ast.Span) *Analysis {
	text := a.Entry.Text[:s.Start] + strings.Repeat(" ", s.End-s.Start) + a.Entry.Text[s.End:]
	unit := a.Language.New(&source.File{Name: a.Entry.Name, Text: text, Start: a.Entry.Start}, a.Loader, a.Options)
	unit.REPL = a.REPL
	return Analyse(unit)
}
