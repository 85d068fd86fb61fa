package interp

import (
	"pentaglot/internal/base/core"
	"pentaglot/interp/internal/value"
)

func (c *compiler) newList(e *core.New) code {
	m, at, t, args := c.m, c.site(c.fn.At), c.m.types.Of(e.Of), c.arguments(e.Args)
	if e.Of.Elem.IsScalar() {
		return func(f frame) result {
			m.charge(value.ListSize[uint64](len(args)), at, f)
			list := value.AllocList[uint64](t, len(args))
			for i, arg := range args {
				list.Items[i] = get(f, arg.code, arg.from).N
			}
			return give(value.Ref(list))
		}
	}
	return func(f frame) result {
		m.charge(value.ListSize[value.Value](len(args)), at, f)
		list := value.AllocList[value.Value](t, len(args))
		for i, arg := range args {
			list.Items[i] = get(f, arg.code, arg.from)
		}
		return give(value.Ref(list))
	}
}

func (c *compiler) newTable(e *core.New) code {
	t, args, isMap := c.m.types.Of(e.Of), c.all(e.Args), e.Of.Kind == core.KindMap
	m, at := c.m, c.site(c.fn.At)
	return func(f frame) result {
		m.here = position{at, f}
		table := m.heap.NewTable(t)
		for i := 0; i < len(args); i++ {
			key, v := args[i](f).Value, value.Value{}
			if isMap {
				i++
				v = args[i](f).Value
			}
			m.here = position{at, f}
			table.Put(key, v)
		}
		return give(value.Ref(table))
	}
}

func (c *compiler) length(e core.Expr) code {
	x, o := c.arg(e)
	switch t := e.Type(); {
	case t.IsText():
		return func(f frame) result { return word(uint64(get(f, x, o).Text().Len())) }
	case t.Kind == core.KindList:
		return func(f frame) result { return word(uint64(get(f, x, o).ListLen())) }
	}
	return func(f frame) result { return word(uint64(get(f, x, o).Table().Len())) }
}

// What is indexed, as a type. See shapes.go.
type (
	sequenceKind interface{ ofWords | ofValues | ofText }
	ofWords      [0]byte
	ofValues     [1]byte
	ofText       [2]byte
)

// access is an indexing node, ready to be specialised.
type access struct {
	m       *Machine
	at      siteID
	x, i    operand
	to      offset   // where a read stores
	written argument // what a write stores
	write   bool
}

func (c *compiler) index(e *core.Index, to offset) code {
	k := c.access(e.X, e.I, e)
	k.to = to
	return k.specialise(e.X.Type())
}

func (c *compiler) setIndex(e *core.SetIndex) code {
	k := c.access(e.X, e.I, e)
	k.written.code, k.written.from = c.arg(e.Value)
	k.write = true
	return k.specialise(e.X.Type())
}

func (c *compiler) access(x, i, e core.Expr) *access {
	k := &access{m: c.m, at: c.site(core.PlaceOf(e)), i: c.operand(i)}
	if _, isConstant := x.(*core.Const); isConstant {
		k.x = operand{shape: otherShape, code: c.expr(x)}
	} else {
		k.x = c.operand(x)
	}
	return k
}

func (k *access) specialise(t *core.Type) code {
	switch {
	case t.IsText():
		return bySequence[ofText](k)
	case t.Elem.IsScalar():
		return bySequence[ofWords](k)
	}
	return bySequence[ofValues](k)
}

func bySequence[K sequenceKind](k *access) code {
	return [...]func(*access) code{byIndex[K, isLocal], nil, byIndex[K, isField], byIndex[K, isOther]}[k.x.shape](k)
}

func byIndex[K sequenceKind, X shape](k *access) code {
	if k.write {
		return [...]func(*access) code{
			write[K, X, isLocal], write[K, X, isConstant], write[K, X, isField], write[K, X, isOther],
		}[k.i.shape](k)
	}
	return [...]func(*access) code{
		read[K, X, isLocal], read[K, X, isConstant], read[K, X, isField], read[K, X, isOther],
	}[k.i.shape](k)
}

//go:noinline
func (k *access) outOfBounds(f frame) result {
	k.m.fail(k.at, f, core.IndexFault, core.IndexOutOfBounds)
	return result{}
}

//go:noinline
func read[K sequenceKind, X, I shape](k *access) code {
	xCode, xn, iCode, in, to := k.x.code, k.x.n, k.i.code, k.i.n, k.to
	return func(f frame) result {
		x := fetch[X](f, xCode, xn)
		i := fetch[I](f, iCode, in).N
		var kind K
		var v value.Value
		switch len(kind) {
		case len(ofWords{}):
			items := (*value.List[uint64])(x.P).Items
			if i >= uint64(len(items)) {
				return k.outOfBounds(f)
			}
			v.N = items[i]
		case len(ofValues{}):
			items := (*value.List[value.Value])(x.P).Items
			if i >= uint64(len(items)) {
				return k.outOfBounds(f)
			}
			v = items[i]
		default:
			if text := x.Text(); i >= uint64(text.Len()) {
				return k.outOfBounds(f)
			} else if text.Narrow() {
				v.N = uint64(text.Byte(i))
			} else {
				v.N = uint64(text.Rune(int(i)))
			}
		}
		if to != nowhere {
			f.slot(to).N = v.N
			if len(kind) == len(ofValues{}) {
				f.slot(to).P = v.P
			}
		}
		return give(v)
	}
}

//go:noinline
func write[K sequenceKind, X, I shape](k *access) code {
	xCode, xn, iCode, in, y := k.x.code, k.x.n, k.i.code, k.i.n, k.written
	return func(f frame) result {
		x := fetch[X](f, xCode, xn)
		i := fetch[I](f, iCode, in).N
		v := get(f, y.code, y.from)
		var kind K
		if len(kind) == len(ofWords{}) {
			if items := (*value.List[uint64])(x.P).Items; i < uint64(len(items)) {
				items[i] = v.N
				return result{}
			}
		} else if items := (*value.List[value.Value])(x.P).Items; i < uint64(len(items)) {
			items[i] = v
			return result{}
		}
		return k.outOfBounds(f)
	}
}

func (c *compiler) append(e *core.CallBuiltin) code {
	m, at, args := c.m, c.site(e.At), c.arguments(e.Args)
	x, y := args[0], args[1]
	if e.Args[1].Type().IsScalar() {
		return func(f frame) result {
			list := value.AsList[uint64](get(f, x.code, x.from))
			v := get(f, y.code, y.from).N
			if len(list.Items) == cap(list.Items) {
				makeRoom(m, position{at, f}, list)
			}
			list.Items = append(list.Items, v)
			return result{}
		}
	}
	return func(f frame) result {
		list := value.AsList[value.Value](get(f, x.code, x.from))
		v := get(f, y.code, y.from)
		if len(list.Items) == cap(list.Items) {
			makeRoom(m, position{at, f}, list)
		}
		list.Items = append(list.Items, v)
		return result{}
	}
}

func makeRoom[E value.Element](m *Machine, p position, list *value.List[E]) {
	m.here = p
	list.MakeRoom(&m.heap, 1)
}
