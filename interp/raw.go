package interp

import (
	"os"
	"time"
	"unsafe"

	"pentaglot/internal/base/core"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
	"pentaglot/interp/internal/host"
	"pentaglot/interp/internal/libc"
	"pentaglot/interp/internal/memory"
)

// rawState is what programs on raw memory add to a machine. The accesses are in
// raw_access.go, the calls in raw_call.go and the threads in threads.go.
type rawState struct {
	*libc.Process
	data map[datum]memory.Addr
	// callable lists the functions that have an address.
	callable  []callable
	addresses map[*function]memory.Addr
	threads   *scheduler // nil until a program uses one of their built-ins
}

// datum identifies a core.Data from one program to the next.
type datum struct{ name, bytes string }

// process returns the raw state, which most programs never need.
func (m *Machine) process() *rawState {
	if m.raw.Process == nil {
		m.raw = rawState{
			Process:   libc.NewProcess(outside{&m.host, m}, &m.heap.Meter),
			data:      map[datum]memory.Addr{},
			addresses: map[*function]memory.Addr{},
		}
	}
	return &m.raw
}

// raw compiles a node or built-in that works on raw memory or threads, or returns nil.
func (c *compiler) raw(e core.Expr) code {
	switch e := e.(type) {
	case *core.Load:
		return c.load(e, nowhere)
	case *core.Store:
		return c.storeRaw(e)
	case *core.Advance, *core.FrameAddr, *core.DataAddr:
		return c.address(e, 0).value()
	case *core.FuncAddr:
		return operand{shape: constantShape, n: c.functionAddress(e.Func)}.value()
	case *core.CallPtr:
		return c.callPtr(e)
	case *core.CallForeign:
		return c.callForeign(e)
	case *core.Fault:
		m, p := c.m, c.m.process()
		return c.primitive(c.site(e.At), []core.Expr{e.Message}, func(text, _ uint64) uint64 {
			panic(m.failure(m.here, string(p.String(text))))
		})
	case *core.CallBuiltin:
		if run := c.m.rawBuiltin(e.Builtin); run != nil {
			return c.primitive(c.callBackSite(e), e.Args, run)
		}
	}
	return nil
}

// primitive is a built-in on at most two integers or pointers.
type primitive func(a, b uint64) uint64

func (c *compiler) primitive(site siteID, args []core.Expr, run primitive) code {
	m, operands := c.m, append(c.arguments(args), argument{}, argument{})
	x, y := operands[0], operands[1]
	return func(f frame) result {
		a, b := get(f, x.code, x.from).N, get(f, y.code, y.from).N
		m.here = position{site, f}
		return word(run(a, b))
	}
}

func (m *Machine) rawBuiltin(b *core.Builtin) primitive {
	p := m.process()
	switch b {
	case core.CStream:
		return func(number, _ uint64) uint64 { return p.Stream(int(number)) }
	case core.CArgCount:
		return func(_, _ uint64) uint64 { return uint64(1 + len(m.host.Args)) }
	case core.CArg:
		return func(i, _ uint64) uint64 {
			if i == 0 {
				return p.Intern(m.host.Name)
			}
			return p.Intern(m.host.Args[i-1])
		}
	}
	if run := m.panicBuiltin(b); run != nil {
		return run
	}
	return m.scheduler().builtin(b)
}

func (c *compiler) dataAddress(d *core.Data) memory.Addr {
	p, key, kind := c.m.process(), datum{d.Name, d.Bytes}, memory.Literal
	if d.Writable {
		kind = memory.Variable
	}
	if p.data[key] == 0 {
		p.data[key] = p.Static(kind, d.Bytes, memory.Site(c.site(d.At)))
	}
	return p.data[key]
}

// withFrameMemory gives each call of the function its core.Func.FrameBytes, around the body that compile returns.
func (c *compiler) withFrameMemory(compile func() code) code {
	if c.fn.FrameBytes == 0 {
		return compile()
	}
	c.memory = c.reserve(1)
	m, p, slot, size, site := c.m, c.m.process().Process, c.memory, uint64(c.fn.FrameBytes), c.site(c.fn.At)
	c.depth++
	body := compile()
	c.depth--
	return func(f frame) result {
		m.here = position{site, f}
		base := p.Enter(size, memory.Site(site))
		if base == 0 {
			panic(m.stackOverflow(m.walk(nil, m.here, frame{})))
		}
		f.slot(slot).N = base
		if m.stack.panics.awaited > 0 {
			return m.leavingOnPanic(base, body, f)
		}
		r := body(f)
		p.Leave(base)
		return r
	}
}

// inUserCode returns p, or if that is in a bundled library, the call that led there.
func (m *Machine) inUserCode(p position) siteID {
	for caller := p; caller.site != outermost; caller = m.caller(caller.frame) {
		if file := m.sites[caller.site].at.File; file != nil && !file.Bundled {
			return caller.site
		}
	}
	return p.site
}

// misuse describes a fault of raw memory at Machine.here.
func (m *Machine) misuse(fault *memory.Fault) *diag.Diagnostic {
	d := m.failure(m.here, fault.Message)
	if at := m.sites[m.inUserCode(m.here)].at; at.File != nil {
		d.At = at
	}
	d.Notes = fault.Notes
	if fault.AfterRefusal {
		d.Notes = []diag.Note{{At: d.At, Message: d.Message}}
		d.At, d.Message = m.program.tree.Main.At, core.OutOfMemory
	}
	return d
}

// finishRaw stops the threads of a run, and reports its leaks if the options ask.
func (m *Machine) finishRaw(outcome *Outcome) {
	if m.raw.Process == nil {
		return
	}
	if m.raw.threads != nil {
		m.raw.threads.stop()
	}
	m.raw.FlushFiles()
	m.raw.ForgetCalls()
	if m.options.Leaks && outcome.Failure == nil {
		for _, leak := range m.raw.Leaks() {
			message := "memory leak: " + leak.String() + " allocated here and never freed"
			outcome.Warnings = append(outcome.Warnings, &diag.Diagnostic{
				Severity: diag.Warning, At: leak.At, Message: message,
			})
		}
	}
}

// Close closes the files that the machine's programs left open.
func (m *Machine) Close() {
	if m.raw.Process != nil {
		m.raw.CloseFiles()
	}
}

// outside is a machine as the C library sees it.
type outside struct {
	*host.Host
	m *Machine
}

func (o outside) Write(stream int, text []byte) {
	o.Host.Write(int64(stream), unsafe.String(unsafe.SliceData(text), len(text))) // the host keeps no text
}

func (o outside) OpenFile(name string, flags int) (libc.File, error) {
	path, err := o.Path(name)
	if err != nil {
		return nil, err
	}
	return os.OpenFile(path, flags, 0o666)
}

func (o outside) LookupEnv(name string) (string, bool) { return o.Getenv(name) }
func (o outside) Caller() memory.Site                  { return memory.Site(o.m.inUserCode(o.m.here)) }
func (o outside) Place(site memory.Site) source.Loc    { return o.m.sites[site].at }
func (o outside) Sleep(d time.Duration)                { o.m.scheduler().sleep(d) }
func (o outside) Exit(status int)                      { panic(host.Exit{Status: int(uint8(status))}) }
