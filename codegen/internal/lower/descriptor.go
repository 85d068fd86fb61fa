package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
)

// descriptors gathers the tables by which the runtime knows the program's types.
type descriptors struct {
	typeIDs map[*core.Type]int
	types   []*core.Type
	// described counts the types that are in typeTable.
	described                               int
	typeTable, fieldTable, nameTable, chars ssa.Data
	funcNames                               map[*core.Func]int
}

// The bytes of a Field and of a Name.
const fieldSize, nameSize = 8, 8

func (d *descriptors) start() {
	d.typeIDs, d.funcNames = map[*core.Type]int{}, map[*core.Func]int{}
	for _, t := range builtinTypes {
		d.typeID(t)
	}
}

// typeID returns the number of a type, or 0 for none.
func (d *descriptors) typeID(t *core.Type) int {
	id, known := d.typeIDs[t]
	if !known && t != nil {
		id = len(d.types)
		d.typeIDs[t], d.types = id, append(d.types, t)
	}
	return id
}

// addNames returns the number of the first.
func (d *descriptors) addNames(names ...string) int {
	first := len(d.nameTable.Bytes) / nameSize
	for _, name := range names {
		appendHalves(&d.nameTable, len(d.chars.Bytes), len(name))
		d.chars.Bytes = append(d.chars.Bytes, name...)
	}
	return first
}

func (d *descriptors) funcName(f *core.Func) int {
	if _, known := d.funcNames[f]; !known {
		d.funcNames[f] = d.addNames(f.Text)
	}
	return d.funcNames[f]
}

func (m *module) describeNewTypes() {
	for ; m.described < len(m.types); m.described++ {
		m.describeType(m.types[m.described])
	}
}

func (m *module) describeType(t *core.Type) {
	base, names := t.Static(), t.Variants
	firstField := len(m.fieldTable.Bytes) / fieldSize
	for i, field := range base.Fields {
		if t.Format.Order != nil {
			i = t.Format.Order[i]
		}
		appendHalves(&m.fieldTable, m.typeID(field.Of), i)
	}
	if t.Kind == core.KindRecord {
		names = make([]string, len(base.Fields)+1)
		copy(names, t.Format.Pieces)
	}
	flags := pick(base.Immutable, typeImmutable, 0) | pick(base.Unequal, typeUnequal, 0)
	appendHalves(&m.typeTable, m.kindOf(t), flags, memoryType(t).Size(), m.typeID(t.Key), m.typeID(t.Elem),
		len(base.Fields), firstField, m.addNames(names...))
	appendWords(&m.typeTable, m.callback(t.Format.Method))
}

func (m *module) kindOf(t *core.Type) int {
	switch t.Kind {
	case core.KindEnum:
		return kindEnum
	case core.KindList:
		return kindList
	case core.KindMap:
		return kindMap
	case core.KindSet:
		return kindSet
	case core.KindRecord:
		return kindRecord
	case core.KindFunc:
		return kindFunc
	}
	return m.typeID(t)
}

// callback returns the address at which the runtime calls f, or null.
func (m *module) callback(f *core.Func) staticWord {
	if f == nil {
		return staticWord{}
	}
	return staticWord{symbol: m.addressOf(f)}
}

// describeProgram lowers all that the runtime can reach, and returns its Program.
func (m *module) describeProgram() *ssa.Data {
	d := m.NewData("program", nil)
	appendWords(d, staticWord{symbol: m.entry()}, m.callback(m.program.Uncaught))
	faults := []int{pick(m.unwinding.Catches(), 1, 0)}
	for kind := range faultKinds {
		faults = append(faults, m.typeID(m.program.FaultTypes[kind]))
	}
	m.lowerPending()

	var roots ssa.Data
	appendWords(&roots, append(m.roots, staticWord{})...)
	places := m.describePlaces()
	table := func(name string, content ssa.Data) staticWord {
		data := m.NewData(name, content.Bytes)
		data.Relocs = content.Relocs
		return staticWord{symbol: data}
	}
	appendWords(d, table("types", m.typeTable), table("fields", m.fieldTable), table("names", m.nameTable),
		table("chars", m.chars), table("places", places), table("roots", roots))
	appendHalves(d, faults...)
	return d
}
