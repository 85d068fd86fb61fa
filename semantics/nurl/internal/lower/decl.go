package lower

import (
	"fmt"
	"hash/fnv"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/semantics/nurl/internal/typed"
)

// function returns the core function for f, and sees that its body is lowered.
// A closure takes its environment first.
func (l *lowerer) function(f *typed.Func) *core.Func {
	if known := l.funcs[f]; known != nil {
		return known
	}
	lowered := l.program.NewFunc(f.Name, l.typeOf(f.Result), f.At)
	lowered.Inline = f.At.File != nil && f.At.File.Bundled
	if f.Closure != nil {
		lowered.NewParam("environment", core.Ptr)
	}
	for _, param := range f.Params {
		lowered.NewParam(param.Name, l.storageOf(param))
	}
	l.funcs[f] = lowered
	l.pending = append(l.pending, f)
	return lowered
}

func (l *lowerer) lowerBody(f *typed.Func) {
	b := &builder{lowerer: l, Func: l.funcs[f], from: f, locals: map[*typed.Binding]*core.Local{}}
	for i, param := range f.Params {
		b.locals[param] = b.Params[len(b.Params)-len(f.Params)+i]
	}
	var body []core.Expr
	for i, capture := range f.Captures {
		field := l.environmentOf(f).Fields[i]
		body = append(body, core.Set(b.local(capture), &core.Load{
			Addr: b.Params[0], Offset: field.Offset, Of: field.Of, At: f.At,
		}))
	}
	b.Body = core.Seq(append(body, b.functionBody()...)...)
}

func (l *lowerer) global(g *typed.Global) *core.Global {
	if l.globals[g] == nil {
		l.globals[g] = l.program.NewGlobal(g.Name, l.typeOf(g.Of))
	}
	return l.globals[g]
}

// text returns the address of a C string. The datum is named for its content,
// which later REPL inputs therefore agree on.
func (l *lowerer) text(value string, at source.Loc) core.Expr {
	if l.texts[value] == nil {
		hash := fnv.New64a()
		hash.Write([]byte(value))
		l.texts[value] = l.program.NewData(fmt.Sprintf("text.%016x", hash.Sum64()), value+"\x00", at)
	}
	return &core.DataAddr{Data: l.texts[value]}
}
