// Package libc is the part of the C library that the interpreter offers, on
// checked memory, with the results that glibc gives.
//
// Lookup finds a function, and a Process holds the library's state in one run.
// Each file lists its functions as Go functions of their true C types. Misuse
// panics with a *memory.Fault, and the outside world is reached only through Host.
package libc

import (
	"bufio"
	"io"
	"maps"
	"math"
	"sync"
	"time"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/memory"
	"pentaglot/interp/internal/quota"
)

// Host is the world outside a program.
type Host interface {
	// Input is standard input.
	Input() *bufio.Reader
	// Write writes to core.Stdout or core.Stderr, and Flush flushes both.
	Write(stream int, text []byte)
	Flush()
	// OpenFile takes the flags of os.OpenFile.
	OpenFile(name string, flags int) (File, error)
	// Path gives the name for package os of a file that the program may use.
	Path(name string) (string, error)
	SetDir(dir string)
	LookupEnv(name string) (value string, ok bool)
	// Setenv removes the variable if the value is nil.
	Setenv(name string, value *string)
	// Caller is the site to blame for what the running function allocates or frees, and Place is Memory.Place.
	Caller() memory.Site
	Place(memory.Site) source.Loc
	// Sleep lets other threads run meanwhile.
	Sleep(time.Duration)
	// Exit does not return.
	Exit(status int)
}

// File is an open file.
type File interface {
	io.ReadWriteSeeker
	io.Closer
}

// Process is the library's state.
type Process struct {
	memory.Memory
	// Integers and Floats hold the further arguments of a variadic call. As in C's
	// conventions, the two classes are passed apart.
	Integers []uint64
	Floats   []float64

	host     Host
	files    memory.Handles[*stream]
	standard [3]addr
	strings  map[string]addr
	random   *random
	started  time.Time
	scratch  []byte
	// lastError stands for errno.
	lastError error
}

// NewProcess returns the state of a program that has yet to start.
func NewProcess(host Host, meter *quota.Meter) *Process {
	p := &Process{host: host, strings: map[string]addr{}, started: time.Now()}
	p.Place, p.Meter = host.Place, meter
	p.files = memory.Handles[*stream]{Memory: &p.Memory, Noun: "file"}
	return p
}

// Intern returns the address of a lasting C string.
func (p *Process) Intern(text string) memory.Addr {
	if p.strings[text] == 0 {
		p.strings[text] = p.Static(memory.Variable, text+"\x00", 0)
	}
	return p.strings[text]
}

// Function is a C function. Just one of Call, Unary and Binary is set.
type Function struct {
	// Params and Result are the true types, with U64 for any pointer.
	Params   []*core.Type
	Result   *core.Type
	Variadic bool
	// Call takes and gives integers extended by their sign, and gives a float as
	// the bits of a float64. It ignores the arguments beyond its Params.
	Call   func(p *Process, a, b, c, d uint64) uint64
	Unary  func(x float64) float64
	Binary func(x, y float64) float64
}

// Lookup finds a function by its C name.
func Lookup(name string) (f Function, ok bool) {
	f, ok = library()[name]
	return f, ok
}

type functions = map[string]Function

var library = sync.OnceValue(func() functions {
	all := functions{}
	for _, part := range []functions{
		stringFunctions(), systemFunctions(), numberFunctions(), mathFunctions(),
		stdioFunctions(), printfFunctions(), fileFunctions(),
	} {
		maps.Copy(all, part)
	}
	return all
})

// C's types.
type (
	addr = memory.Addr
	size = uint64
	cint = int32
	long = int64
	void uint8

	word interface{ uint64 | cint | long | void }
)

func typeOf[T word]() *core.Type {
	switch any(T(0)).(type) {
	case cint:
		return core.I32
	case long:
		return core.I64
	case void:
		return core.Void
	}
	return core.U64
}

func takes0[R word](f func(*Process) R) Function {
	return Function{Result: typeOf[R](), Call: func(p *Process, _, _, _, _ uint64) uint64 { return uint64(f(p)) }}
}

func takes1[A, R word](f func(*Process, A) R) Function {
	return Function{Params: []*core.Type{typeOf[A]()}, Result: typeOf[R](),
		Call: func(p *Process, a, _, _, _ uint64) uint64 { return uint64(f(p, A(a))) }}
}

func takes2[A, B, R word](f func(*Process, A, B) R) Function {
	return Function{Params: []*core.Type{typeOf[A](), typeOf[B]()}, Result: typeOf[R](),
		Call: func(p *Process, a, b, _, _ uint64) uint64 { return uint64(f(p, A(a), B(b))) }}
}

func takes3[A, B, C, R word](f func(*Process, A, B, C) R) Function {
	return Function{Params: []*core.Type{typeOf[A](), typeOf[B](), typeOf[C]()}, Result: typeOf[R](),
		Call: func(p *Process, a, b, c, _ uint64) uint64 { return uint64(f(p, A(a), B(b), C(c))) }}
}

func takes4[R word](f func(p *Process, a, b, c, d uint64) R) Function {
	return Function{Params: []*core.Type{core.U64, core.U64, core.U64, core.U64}, Result: typeOf[R](),
		Call: func(p *Process, a, b, c, d uint64) uint64 { return uint64(f(p, a, b, c, d)) }}
}

func (f Function) variadic() Function {
	f.Variadic = true
	return f
}

// double marks a function that gives math.Float64bits of its result.
func (f Function) double() Function {
	f.Result = core.F64
	return f
}

const (
	eof       = -1
	unlimited = math.MaxUint64
)
