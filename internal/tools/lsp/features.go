package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
	"pentaglot/internal/tools/editor"
	"pentaglot/internal/tools/format"
)

// look is what the protocol calls one of our kinds.
type look struct {
	kind       index.Kind
	token      string
	symbol     protocol.SymbolKind
	completion protocol.CompletionItemKind
}

var looks = []look{
	{index.Variable, "variable", protocol.SymbolKindVariable, protocol.CompletionItemKindVariable},
	{index.Constant, "variable", protocol.SymbolKindConstant, protocol.CompletionItemKindConstant},
	{index.Parameter, "parameter", protocol.SymbolKindVariable, protocol.CompletionItemKindVariable},
	{index.Function, "function", protocol.SymbolKindFunction, protocol.CompletionItemKindFunction},
	{index.Method, "method", protocol.SymbolKindMethod, protocol.CompletionItemKindMethod},
	{index.Field, "property", protocol.SymbolKindField, protocol.CompletionItemKindField},
	{index.Struct, "struct", protocol.SymbolKindStruct, protocol.CompletionItemKindStruct},
	{index.Interface, "interface", protocol.SymbolKindInterface, protocol.CompletionItemKindInterface},
	{index.Enum, "enum", protocol.SymbolKindEnum, protocol.CompletionItemKindEnum},
	{index.Variant, "enumMember", protocol.SymbolKindEnumMember, protocol.CompletionItemKindEnumMember},
	{index.TypeName, "type", protocol.SymbolKindClass, protocol.CompletionItemKindClass},
	{index.Module, "namespace", protocol.SymbolKindModule, protocol.CompletionItemKindModule},
	{kind: editor.Keyword, token: "keyword", completion: protocol.CompletionItemKindKeyword},
	{kind: editor.Comment, token: "comment"},
	{kind: editor.String, token: "string"},
	{kind: editor.Number, token: "number"},
	{kind: editor.Operator, token: "operator"},
}

func lookOf(kind index.Kind) look {
	return looks[max(0, slices.IndexFunc(looks, func(l look) bool { return l.kind == kind }))]
}

func legend() protocol.SemanticTokensLegend {
	var types []string
	for _, l := range looks {
		types = append(types, l.token)
	}
	return protocol.SemanticTokensLegend{
		TokenTypes: slices.Compact(types), TokenModifiers: []string{"declaration", "defaultLibrary"},
	}
}

func typeText(s *index.Symbol) string {
	if s.Type == nil {
		return ""
	}
	return s.Type.String()
}

func (w *workspace) hover(params *protocol.HoverParams) (*protocol.Hover, error) {
	p, err := w.program(params.TextDocument)
	if err != nil {
		return nil, err
	}
	text, at, found := p.Describe(offsetOf(p.Entry, params.Position))
	if !found {
		return nil, nil
	}
	markdown := "```" + p.Language.Name + "\n" + text + "\n```"
	return &protocol.Hover{
		Contents: &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: markdown},
		Range:    new(rangeOf(at)),
	}, nil
}

func (w *workspace) documentSymbols(params *protocol.DocumentSymbolParams) ([]protocol.DocumentSymbol, error) {
	p, err := w.program(params.TextDocument)
	if err != nil {
		return nil, err
	}
	return outline(p.Outline()), nil
}

func outline(entries []*editor.Entry) []protocol.DocumentSymbol {
	var symbols []protocol.DocumentSymbol
	for _, e := range entries {
		symbols = append(symbols, protocol.DocumentSymbol{
			Name: e.Name, Detail: new(typeText(e.Symbol)), Kind: lookOf(e.Kind).symbol,
			Range: rangeOf(e.Extent), SelectionRange: rangeOf(e.At), Children: outline(e.Inner),
		})
	}
	return symbols
}

func (w *workspace) completion(params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	p, err := w.program(params.TextDocument)
	if err != nil {
		return nil, err
	}
	prefix, candidates := p.Complete(offsetOf(p.Entry, params.Position))
	list := &protocol.CompletionList{IsIncomplete: prefix != "", Items: []protocol.CompletionItem{}}
	for _, s := range candidates {
		list.Items = append(list.Items, protocol.CompletionItem{
			Label: s.Name, Kind: lookOf(s.Kind).completion, Detail: protocol.NewOptional(typeText(s)),
		})
	}
	return list, nil
}

// semanticTokens gives five numbers a token: its distance from the last in lines
// and columns, its length, its type and its modifiers. None may span lines.
func (w *workspace) semanticTokens(params *protocol.SemanticTokensParams) (*protocol.SemanticTokens, error) {
	p, err := w.program(params.TextDocument)
	if err != nil {
		return nil, err
	}
	data, types, text, last := []uint32{}, legend().TokenTypes, p.Entry.Text, 0
	for _, h := range p.Highlights() {
		var modifiers uint32
		if h.Definition {
			modifiers = 1
		} else if h.Builtin {
			modifiers = 2
		}
		start := h.Start
		for piece := range strings.SplitSeq(p.Entry.Slice(h), "\n") {
			if gap := text[last:start]; piece != "" {
				data = append(data, uint32(strings.Count(gap, "\n")), units(gap[strings.LastIndexByte(gap, '\n')+1:]),
					units(piece), uint32(slices.Index(types, lookOf(h.Kind).token)), modifiers)
				last = start
			}
			start += len(piece) + 1
		}
	}
	return &protocol.SemanticTokens{Data: data}, nil
}

func (w *workspace) formatting(params *protocol.DocumentFormattingParams) ([]protocol.TextEdit, error) {
	p, err := w.program(params.TextDocument)
	if err != nil {
		return nil, err
	}
	text, found := format.File(p.Language, p.Entry, p.Loader, p.Options.Dialect)
	if diag.Refuses(found) || text == p.Entry.Text {
		return []protocol.TextEdit{}, nil // the syntax errors are on show already
	}
	whole := source.Loc{File: p.Entry}
	whole.End = len(p.Entry.Text)
	saved := source.Encoding{LineEnd: p.Entry.Saved.LineEnd}.Encode(text)
	return []protocol.TextEdit{{Range: rangeOf(whole), NewText: string(saved)}}, nil
}
