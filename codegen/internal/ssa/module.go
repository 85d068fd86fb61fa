package ssa

import (
	"slices"
	"strconv"
	"strings"
)

// Module is a whole program, less the C that it is linked with. The zero value is empty.
type Module struct {
	Funcs   []*Func
	Data    []*Data
	Externs []*Extern

	uses    map[string]int // how often each private name was asked for
	externs map[string]*Extern
}

// Symbol is a *Func, a *Data or an *Extern.
type Symbol interface {
	Link() *Linkage
}

// Linkage is how the assembler and linker know a symbol.
type Linkage struct {
	// Name holds only ASCII letters, digits, "_" and ".", and lacks Darwin's leading "_".
	Name string
	// Exported makes a Func or Data visible to C. What no exported symbol reaches is dropped.
	Exported bool
}

// Link returns l, to make a Symbol of whatever embeds it.
func (l *Linkage) Link() *Linkage { return l }

// Export makes a symbol visible to C under a name.
func (l *Linkage) Export(name string) { l.Name, l.Exported = name, true }

// Data is memory that lasts for the whole run.
type Data struct {
	Linkage
	// Bytes are the first contents, followed by Zeros zero bytes.
	Bytes []byte
	Zeros int
	// Relocs puts addresses in place of 8 of the Bytes each. They are aligned, and in order.
	Relocs   []Reloc
	Align    int
	Writable bool
}

// Reloc is the address of Symbol plus Addend, held at Offset.
type Reloc struct {
	Offset int
	Symbol Symbol
	Addend int64
}

// Size returns the length of the data in bytes.
func (d *Data) Size() int { return len(d.Bytes) + d.Zeros }

// Extern is a symbol that C defines.
type Extern struct {
	Linkage
	// Sig is that of a function's first use; each call has its own. It is nil for a
	// variable, which must be linked in statically, as the runtime's are.
	Sig *Signature
}

// Symbols yields the functions, the data and the externs.
func (m *Module) Symbols(yield func(Symbol) bool) {
	_ = yieldAll(m.Funcs, yield) && yieldAll(m.Data, yield) && yieldAll(m.Externs, yield)
}

func yieldAll[S Symbol](symbols []S, yield func(Symbol) bool) bool {
	return !slices.ContainsFunc(symbols, func(s S) bool { return !yield(s) })
}

// NewFunc adds a private function, with an empty entry block. The name may hold any text.
func (m *Module) NewFunc(name string, sig *Signature) *Func {
	f := &Func{Linkage: m.private(name), Sig: sig, constants: map[constant]*Value{}}
	entry := f.NewBlock()
	for i, t := range sig.Params {
		param := f.NewValue(Param, t.Wide())
		param.Int, param.Block = int64(i), entry
		f.Params = append(f.Params, param)
	}
	m.Funcs = append(m.Funcs, f)
	return f
}

// NewData adds private read-only data, aligned to 8 bytes. The name may hold any text.
func (m *Module) NewData(name string, bytes []byte) *Data {
	d := &Data{Linkage: m.private(name), Bytes: bytes, Align: 8}
	m.Data = append(m.Data, d)
	return d
}

// Extern returns the C function, or with a nil signature the C variable, of a name.
func (m *Module) Extern(name string, sig *Signature) *Extern {
	if m.externs == nil {
		m.externs = map[string]*Extern{}
	}
	e := m.externs[name]
	if e == nil {
		e = &Extern{Linkage: Linkage{Name: name}, Sig: sig}
		m.externs[name] = e
		m.Externs = append(m.Externs, e)
	}
	return e
}

// longestName keeps symbols readable when they are made from long type names.
const longestName = 64

// private makes a name that is unique and, having a dot, is none of C's.
func (m *Module) private(text string) Linkage {
	name := "p." + strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' || '0' <= r && r <= '9' {
			return r
		}
		return '_'
	}, text[:min(len(text), longestName)])
	if m.uses == nil {
		m.uses = map[string]int{}
	}
	m.uses[name]++
	if n := m.uses[name]; n > 1 {
		name += "." + strconv.Itoa(n)
	}
	return Linkage{Name: name}
}

// AddressTaken finds the functions whose address is used for more than a direct call.
func (m *Module) AddressTaken() map[*Func]bool {
	taken := map[*Func]bool{}
	note := func(s Symbol) {
		if f, ok := s.(*Func); ok {
			taken[f] = true
		}
	}
	for _, d := range m.Data {
		for _, r := range d.Relocs {
			note(r.Symbol)
		}
	}
	for _, f := range m.Funcs {
		for _, b := range f.Blocks {
			for v := range b.All {
				for i, arg := range v.Args {
					if i > 0 || v.Sig == nil {
						note(arg.Symbol)
					}
				}
			}
		}
	}
	return taken
}
