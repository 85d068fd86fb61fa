package lower

import (
	"strings"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/each"
	"pentaglot/internal/base/source"
)

// builtin lowers a call of a function that runtime.nu declares as `builtin`.
func (b *builder) builtin(name string, at source.Loc, args []core.Expr) core.Expr {
	c := func(name string, args ...core.Expr) core.Expr { return b.libc(name, at, args...) }
	switch name {
	case "nurl_print":
		return core.Do(c("fputs", args[0], core.CStream.Call(at, core.Int(core.Stdout))))
	case "nurl_print_str":
		return core.Do(c("puts", args...))
	case "nurl_print_int":
		return core.Do(c("printf", b.text("%lld\n", at), args[0]))
	case "nurl_print_bool":
		return core.Do(c("puts", core.Choose(args[0], b.text("true", at), b.text("false", at))))
	case "nurl_str_len":
		return c("strlen", args...)
	case "nurl_str_to_int":
		return c("atoll", args...)
	case "nurl_str_to_float":
		return c("atof", args...)
	case "nurl_argc", "nurl_argv_count":
		return core.CArgCount.Call(at)
	case "nurl_exit":
		return c("exit", core.As(core.I32, args[0]))
	case "nurl_panic":
		steps := b.steps()
		message := steps.Alias(args[0])
		return steps.Then(core.PanicUnwind.Call(at, message), fail(message, at))
	case "__out_of_memory":
		return fail(b.text(core.OutOfMemory, at), at)
	case "nurl_recover":
		return core.PanicRecover.Call(at, args...)
	case "nurl_panic_last_msg":
		return core.PanicMessage.Call(at)
	case "nurl_alloc", "nurl_malloc":
		return c("malloc", args...)
	case "nurl_zalloc":
		return c("calloc", core.Int(1), args[0])
	case "nurl_realloc":
		return c("realloc", args...)
	case "nurl_free":
		return c("free", args...)
	case "nurl_memset":
		args[1] = core.As(core.I32, args[1])
		fallthrough
	case "nurl_memcpy", "nurl_memmove":
		// With a count of 0 the pointers may be null, which C does not allow.
		steps := b.steps()
		args = each.Map(args, steps.Snapshot)
		return steps.Then(core.When(core.Calc(core.Ne, args[2], core.Int(0)),
			c(strings.TrimPrefix(name, "nurl_"), args...)))
	case "nurl_peek":
		return word(args[0], args[1], at).read()
	case "nurl_poke":
		return word(args[0], args[1], at).write(args[2], at)
	case "__owned":
		return args[0]
	}
	return primitive(name).Call(at, args...)
}

// fail ends the program, whatever `recover` is in progress.
func fail(message core.Expr, at source.Loc) core.Expr {
	return &core.Block{Body: []core.Expr{&core.Fault{Message: message, At: at}}, Of: core.Void}
}

func word(words, index core.Expr, at source.Loc) lvalue {
	return lvalue{addr: words, of: core.I64, at: at}.advanced(index)
}

func primitive(name string) *core.Builtin {
	switch name {
	case "__stream":
		return core.CStream
	case "__argument":
		return core.CArg
	}
	// The others are named after core's: __mutex_lock is mutex.lock.
	name = strings.Replace(strings.TrimPrefix(name, "__"), "_", ".", 1)
	for _, builtin := range core.Builtins {
		if builtin.Name == name {
			return builtin
		}
	}
	panic("no built-in " + name)
}
