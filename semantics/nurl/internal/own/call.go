package own

import (
	"pentaglot/semantics/internal/assume"
	"pentaglot/semantics/nurl/internal/typed"
)

func (w *walker) closure(f *typed.Func) {
	w.reach(f)
	for _, capture := range f.Captures {
		w.holder(capture.Outer).contained.Refute()
	}
	for i, param := range f.Params {
		w.closureParam(f.Closure, i).DependOn(&w.holder(param).unretained)
	}
}

// argument walks a value that is lent to something, and can be freed afterwards if that is safe.
func (w *walker) argument(e typed.Expr, safe *assume.Fact) freshness {
	fresh := w.value(e, sink{safe: safe})
	if len(fresh.heap) == 0 {
		return fresh
	}
	freed := w.assumeFresh(e.Type())
	freed.dependOn(fresh)
	for _, block := range freed.heap {
		block.DependOn(safe)
	}
	w.temporaries[e] = freed
	return fresh
}

func (w *walker) call(e *typed.Call) freshness {
	for i, arg := range e.Args {
		_, param := e.Param(i)
		if safe := &w.holder(param).unretained; param.Role == typed.InOut {
			w.value(arg, sink{safe: safe, copies: true})
			w.overwrite(arg)
		} else {
			w.argument(arg, safe)
		}
	}
	return w.reach(e.Func)
}

func (w *walker) callForeign(e *typed.CallForeign, to sink) freshness {
	for i, arg := range e.Args {
		switch fateOf(e.Foreign, i) {
		case retained:
			w.value(arg, anywhere)
		case returned:
			w.value(arg, to.part())
		default:
			w.argument(arg, assume.Certain)
		}
	}
	if e.Foreign.Builtin && e.Foreign.Name == "__owned" {
		return freshness{owning: assume.Certain, heap: []*assume.Fact{assume.Certain}}
	}
	return freshness{}
}

// fate is what a C function does with an argument.
type fate int

const (
	read     fate = iota
	returned      // the result points into it
	retained      // it is kept or freed
)

func fateOf(f *typed.Foreign, position int) fate {
	if !f.Known || f.Name == "__thread_start" || f.Name == "nurl_poke" && position == 2 ||
		f.Name == "realpath" && position == 1 {
		return retained
	}
	if position == 0 {
		switch f.Name {
		case "free", "realloc", "nurl_free", "nurl_realloc", "strtod", "strtol", "strtoll":
			return retained
		case "strdup", "getenv", "fopen", "realpath", "pg_os_list", "pg_os_real_path":
			return read
		}
		if f.Result.Kind == typed.KindPointer && f.Params[0].Kind == typed.KindPointer {
			return returned
		}
	}
	return read
}
