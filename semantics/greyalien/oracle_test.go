package greyalien_test

import (
	"math/big"
	"path"
	"slices"
	"strings"

	"pentaglot/ast"
	"pentaglot/ast/greyalien"
	"pentaglot/internal/base/frontend"
	"pentaglot/internal/base/source"
	"pentaglot/internal/pipeline"
)

// oracle runs a program straight from its syntax tree, as the specification and the
// rulings describe it. It shares only the parser with the engines, knows no types,
// and takes it that the checker has accepted the program.
type oracle struct {
	files   map[string][]byte
	modules map[string]*oracleModule
	output  strings.Builder
	depth   int
	// jump is the `break` or `continue` that a panic is carrying to its loop.
	jump greyalien.Stmt
}

// deepestCall is beyond any recursion in the tests that is meant to end.
const deepestCall = 60_000

// failure is the panic of a run-time error.
type failure string

type oracleModule struct {
	imports   map[string]*oracleModule
	functions map[string]*greyalien.Func
	variants  map[string]*variantDecl
}

// scope is one instance of a scope of GR13.
type scope struct {
	outer     *scope
	module    *oracleModule
	variables map[string]*slot
}

// slot is a variable. Its value is nil until its `let` has run.
type slot struct {
	visibleFrom int
	value       value
}

// evaluate returns a program's output and status.
func evaluate(files map[string][]byte, main string) (output string, status int) {
	o := &oracle{files: files, modules: map[string]*oracleModule{}}
	defer func() {
		if stop := recover(); stop != nil {
			if _, failed := stop.(failure); !failed && o.jump == nil {
				panic(stop)
			}
			status = 1
		}
		output = o.output.String()
	}()
	entry := o.load(main)
	o.call(entry, "main", nil)
	return
}

func (o *oracle) load(name string) *oracleModule {
	if m := o.modules[name]; m != nil {
		return m
	}
	m := &oracleModule{map[string]*oracleModule{}, map[string]*greyalien.Func{}, map[string]*variantDecl{}}
	o.modules[name] = m
	file, err := source.Decode(name, o.files[name])
	if err != nil {
		panic(err)
	}
	tree := pipeline.Named("greyalien").New(file, source.Loader{}, frontend.Options{}).Parse()
	title := strings.TrimSuffix(path.Base(name), ".grl")
	for _, decl := range tree.(*greyalien.File).Decls {
		switch decl := decl.(type) {
		case *greyalien.Module:
			title = decl.Name.Name
		case *greyalien.Import:
			alias := decl.Name
			if decl.Alias != nil {
				alias = *decl.Alias
			}
			m.imports[alias.Name] = o.load(path.Join(path.Dir(name), decl.Name.Name+".grl"))
		case *greyalien.Func:
			m.functions[decl.Name.Name] = decl
		case *greyalien.Enum:
			for _, v := range decl.Variants {
				m.variants[v.Name.Name] = &variantDecl{title + "." + decl.Name.Name + "." + v.Name.Name, v.Payload != nil}
			}
		}
	}
	return m
}

// enter makes a scope for a block. It holds the `let`s of the block's `while` loops too (GR14).
func (s *scope) enter(b *greyalien.Block) *scope {
	inner := &scope{s, s.module, map[string]*slot{}}
	inner.declare(b)
	return inner
}

func (s *scope) declare(b *greyalien.Block) {
	for _, stmt := range b.Stmts {
		switch stmt := stmt.(type) {
		case *greyalien.Let:
			s.variables[stmt.Name.Name] = &slot{visibleFrom: stmt.End}
		case *greyalien.While:
			s.declare(stmt.Body)
		}
	}
}

func (s *scope) bind(name ast.Ident, v value) { s.variables[name.Name] = &slot{value: v} }

// find goes by the position in the text (GR14). It returns nil if the name is no variable.
func (s *scope) find(name ast.Ident) *slot {
	for ; s != nil; s = s.outer {
		if found := s.variables[name.Name]; found != nil && found.visibleFrom <= name.Start {
			return found
		}
	}
	return nil
}

func (s *scope) defined(name ast.Ident) *slot {
	found := s.find(name)
	if found == nil || found.value == nil {
		panic(failure("undefined variable"))
	}
	return found
}

// imported returns the module that an expression names, or nil.
func (s *scope) imported(e greyalien.Expr) *oracleModule {
	if name, isName := bare(e).(*greyalien.Name); isName && s.find(name.Ident) == nil {
		return s.module.imports[name.Name]
	}
	return nil
}

func bare(e greyalien.Expr) greyalien.Expr {
	if paren, isParen := e.(*greyalien.Paren); isParen {
		return bare(paren.X)
	}
	return e
}

// call calls a function or a variant of a module.
func (o *oracle) call(m *oracleModule, name string, args []value) value {
	if v := m.variants[name]; v != nil {
		return v.construct(args)
	}
	f := m.functions[name]
	if f == nil || len(args) != len(f.Params) {
		panic(failure("no such function, or the wrong number of arguments"))
	}
	if o.depth++; o.depth > deepestCall {
		panic(failure("stack overflow"))
	}
	defer func() {
		o.depth--
		if o.jump != nil { // GR19
			o.jump = nil
			panic(failure("a jump outside a loop"))
		}
	}()
	s := (&scope{module: m}).enter(f.Body)
	for i, param := range f.Params {
		s.bind(param.Name, args[i])
	}
	if _, returned := o.run(s, f.Body); returned != nil {
		return returned
	}
	return unitValue{}
}

// run gives the value of a block (GR17), or else that of a `return`.
func (o *oracle) run(s *scope, b *greyalien.Block) (last, returned value) {
	last = unitValue{}
	for _, stmt := range b.Stmts {
		switch stmt := stmt.(type) {
		case *greyalien.ExprStmt:
			last = o.eval(s, stmt.X)
		case *greyalien.Let:
			v, variable := o.eval(s, stmt.Value), s.variables[stmt.Name.Name]
			if variable.value != nil {
				panic(failure("defined twice"))
			}
			variable.value = v
		case *greyalien.Set:
			v := o.eval(s, stmt.Value)
			s.defined(stmt.Name).value = v
		case *greyalien.Return:
			returned = o.eval(s, stmt.Value)
		case *greyalien.While:
			for goOn := true; goOn && isTrue(o.eval(s, stmt.Cond)); {
				returned, goOn = o.turn(s, stmt.Body)
			}
		case *greyalien.For:
			returned = o.count(s, stmt)
		case *greyalien.Break, *greyalien.Continue:
			o.jump = stmt
			panic(stmt)
		}
		if returned != nil {
			break
		}
	}
	return last, returned
}

// turn runs a loop's body once.
func (o *oracle) turn(s *scope, body *greyalien.Block) (returned value, goOn bool) {
	defer func() {
		if o.jump != nil {
			_, goOn = recover().(*greyalien.Continue)
			o.jump = nil
		}
	}()
	_, returned = o.run(s, body)
	return returned, returned == nil
}

// count follows GR16.
func (o *oracle) count(s *scope, loop *greyalien.For) (returned value) {
	i := o.eval(s, loop.From).(*big.Int)
	limit := o.eval(s, loop.Limit).(*big.Int)
	step := big.NewInt(1)
	if loop.Step != nil {
		step = o.eval(s, loop.Step).(*big.Int)
	} else if i.Cmp(limit) > 0 {
		step = big.NewInt(-1)
	}
	if step.Sign() == 0 {
		panic(failure("zero step"))
	}
	inRange := func() bool { return limit.Cmp(i) == step.Sign() || loop.Range.Text == "..=" && limit.Cmp(i) == 0 }
	for goOn := true; goOn && inRange(); i = new(big.Int).Add(i, step) {
		inner := s.enter(loop.Body)
		inner.bind(loop.Name, i)
		returned, goOn = o.turn(inner, loop.Body)
	}
	return returned
}

func (o *oracle) branch(s *scope, b *greyalien.Block) value {
	last, _ := o.run(s, b)
	return last
}

func (o *oracle) evalAll(s *scope, all []greyalien.Expr) []value {
	values := make([]value, len(all))
	for i, e := range all {
		values[i] = o.eval(s, e)
	}
	return values
}

func (o *oracle) eval(s *scope, e greyalien.Expr) value {
	switch e := e.(type) {
	case *greyalien.Int, *greyalien.String, *greyalien.Bool:
		return literal(e)
	case *greyalien.Name:
		if v := s.module.variants[e.Name]; v != nil && s.find(e.Ident) == nil {
			return v.construct(nil)
		}
		return s.defined(e.Ident).value
	case *greyalien.Paren:
		return o.eval(s, e.X)
	case *greyalien.List:
		return o.evalAll(s, e.Elems)
	case *greyalien.Record:
		var r recordValue
		for _, field := range e.Fields {
			r = append(r, fieldValue{field.Name.Name, o.eval(s, field.Value)})
		}
		return r
	case *greyalien.Prefix:
		if e.Operator.Text == "!" {
			return !o.eval(s, e.X).(bool)
		}
		return new(big.Int).Neg(o.eval(s, e.X).(*big.Int))
	case *greyalien.Infix:
		return o.infix(s, e)
	case *greyalien.Call:
		return o.apply(s, e)
	case *greyalien.Select:
		if m := s.imported(e.X); m != nil {
			return m.variants[e.Name.Name].construct(nil)
		}
		r, _ := o.eval(s, e.X).(recordValue)
		if v := r.field(e.Name.Name); v != nil {
			return v
		}
		panic(failure("no such field"))
	case *greyalien.Index:
		list := o.eval(s, e.X).([]value)
		i := o.eval(s, e.I).(*big.Int)
		if i.Sign() < 0 || i.Cmp(big.NewInt(int64(len(list)))) >= 0 {
			panic(failure("out of bounds"))
		}
		return list[i.Int64()]
	case *greyalien.If:
		chosen := e.Else
		if i := slices.IndexFunc(e.Branches, func(b *greyalien.Branch) bool { return isTrue(o.eval(s, b.Cond)) }); i >= 0 {
			chosen = e.Branches[i].Body
		}
		return o.branch(s.enter(chosen), chosen)
	case *greyalien.Match:
		subject := o.eval(s, e.Subject)
		for _, arm := range e.Arms {
			if inner := s.enter(arm.Body); inner.matches(arm.Pattern, subject) {
				return o.branch(inner, arm.Body)
			}
		}
		panic(failure("no arm matches"))
	}
	panic(e)
}

func (o *oracle) infix(s *scope, e *greyalien.Infix) value {
	left := o.eval(s, e.Operands[0])
	for i, operator := range e.Operators {
		switch op := operator.Text; {
		case op != "&&" && op != "||":
			left = operate(op, left, o.eval(s, e.Operands[i+1]))
		case left.(bool) == (op == "&&"):
			left = o.eval(s, e.Operands[i+1])
		}
	}
	return left
}

func (o *oracle) apply(s *scope, e *greyalien.Call) value {
	args := o.evalAll(s, e.Args)
	if qualified, isQualified := bare(e.Callee).(*greyalien.Select); isQualified {
		return o.call(s.imported(qualified.X), qualified.Name.Name, args)
	}
	name := bare(e.Callee).(*greyalien.Name).Name
	if name != "print" {
		return o.call(s.module, name, args)
	}
	showAll(&o.output, args, " ")
	o.output.WriteString("\n")
	return unitValue{}
}

// matches follows GR20, and puts what the pattern binds in s.
func (s *scope) matches(p greyalien.Pattern, subject value) bool {
	switch p := p.(type) {
	case *greyalien.Wildcard:
		return true
	case *greyalien.NamePattern:
		m := s.module
		if p.Qualifier != nil {
			m = m.imports[p.Qualifier.Name]
		}
		wanted := m.variants[p.Name.Name]
		if wanted == nil {
			s.bind(p.Name, subject)
			return true
		}
		v := subject.(variantValue)
		return v.decl == wanted && (p.Payload == nil || s.matches(p.Payload, v.payload))
	}
	return equal(literal(p), subject)
}
