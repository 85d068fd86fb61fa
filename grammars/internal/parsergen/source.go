package main

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"io/fs"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"pentaglot/internal/base/ebnf"
)

// readPackage finds the rule structs of a package, and leaves their tags unparsed.
func readPackage(folder fs.FS) (*grammar, error) {
	g := &grammar{classes: map[string]string{}, captures: map[*ebnf.Term]*field{}}
	for _, class := range strings.Fields("EOF Ident Keyword Symbol Operator Int Float String Char") {
		g.classes[class] = "parsing." + class
	}
	names, err := fs.Glob(folder, "*.go")
	if err != nil {
		return nil, err
	}
	for _, name := range names {
		if name == outputName || strings.HasSuffix(name, "_test.go") {
			continue
		}
		if err := g.readFile(folder, name); err != nil {
			return nil, err
		}
	}
	if len(g.rules) == 0 {
		return nil, errors.New("no struct here has a parser tag")
	}
	return g, nil
}

func (g *grammar) readFile(folder fs.FS, name string) error {
	text, err := fs.ReadFile(folder, name)
	if err != nil {
		return err
	}
	positions := token.NewFileSet()
	file, err := parser.ParseFile(positions, name, text, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	g.packageName = file.Name.Name
	for node := range ast.Preorder(file) {
		switch node := node.(type) {
		case *ast.KeyValueExpr:
			g.readClasses(node)
		case *ast.TypeSpec:
			r := &rule{name: node.Name.Name, position: positions.Position(node.Pos())}
			if err := g.readStruct(r, node.Type); err != nil {
				return r.blame(err)
			}
		}
	}
	return nil
}

// readClasses reads a Lexicon's `Classes: map[string]parsing.Class{"Name": constant}`.
func (g *grammar) readClasses(pair *ast.KeyValueExpr) {
	classes, isLiteral := pair.Value.(*ast.CompositeLit)
	if !isLiteral || types.ExprString(pair.Key) != "Classes" {
		return
	}
	for _, element := range classes.Elts {
		if class, isPair := element.(*ast.KeyValueExpr); isPair {
			g.classes[strings.Trim(types.ExprString(class.Key), `"`)] = types.ExprString(class.Value)
		}
	}
}

// readStruct adds r to the grammar if its type is a struct with a parser tag.
func (g *grammar) readStruct(r *rule, declared ast.Expr) error {
	structType, isStruct := declared.(*ast.StructType)
	if !isStruct || !slices.ContainsFunc(structType.Fields.List, func(f *ast.Field) bool { return tagOf(f) != "" }) {
		return nil
	}
	for _, f := range structType.Fields.List {
		goType := types.ExprString(f.Type)
		switch {
		case len(f.Names) == 0 && f.Tag == nil && goType == "parsing.Rule":
			r.hasSpan = true
		case len(f.Names) == 1 && f.Names[0].IsExported() && tagOf(f) != "":
			r.fields = append(r.fields, newField(f.Names[0].Name, goType, tagOf(f)))
		default:
			return fmt.Errorf("the field of type %s needs one exported name and a parser tag", goType)
		}
	}
	g.rules = append(g.rules, r)
	return nil
}

func tagOf(f *ast.Field) string {
	if f.Tag == nil {
		return ""
	}
	tag, _ := strconv.Unquote(f.Tag.Value) // Go's parser has checked it
	return reflect.StructTag(tag).Get("parser")
}

func newField(name, goType, tag string) *field {
	f := &field{name: name, tag: tag}
	goType, f.isSlice = strings.CutPrefix(goType, "[]")
	f.element, f.isPointer = strings.CutPrefix(goType, "*")
	for _, wrapper := range []string{built, nested, recovered} {
		if argument, wraps := strings.CutPrefix(goType, "parsing."+wrapper+"["); wraps {
			f.wrapper, f.element = wrapper, strings.TrimSuffix(argument, "]")
		}
	}
	return f
}
