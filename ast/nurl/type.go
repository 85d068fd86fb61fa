package nurl

import "pentaglot/ast"

// Type is a type as written.
type Type interface {
	ast.Node
	typ()
}

type (
	// NamedType is a type keyword, a struct, an enum or a type variable.
	NamedType struct{ ast.Ident }

	// BarType is `| Name`, which means Name.
	BarType struct {
		ast.Span
		Name ast.Ident
	}

	// PointerType is `* Elem`.
	PointerType struct {
		ast.Span
		Elem Type
	}

	// OptionType is `? Elem`. The token `??` makes two.
	OptionType struct {
		ast.Span
		Elem Type
	}

	// SliceType is `[ Elem`.
	SliceType struct {
		ast.Span
		Elem Type
	}

	// ResultType is `! Value Error`.
	ResultType struct {
		ast.Span
		Value, Error Type
	}

	// FuncType is `( @ Result Params )`.
	FuncType struct {
		ast.Span
		Result Type
		Params []Type
	}

	// InstanceType is `( Name Args )`. Without arguments it means Name.
	InstanceType struct {
		ast.Span
		Name ast.Ident
		Args []Type
	}
)

func (*NamedType) typ()    {}
func (*BarType) typ()      {}
func (*PointerType) typ()  {}
func (*OptionType) typ()   {}
func (*SliceType) typ()    {}
func (*ResultType) typ()   {}
func (*FuncType) typ()     {}
func (*InstanceType) typ() {}
