package lower

import (
	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/core"
	"pentaglot/internal/base/source"
)

func (f *function) itemAddress(t *core.Type, list, i *ssa.Value) *ssa.Value {
	return f.Advance(f.load(ssa.Ptr, list, listItems, storagesOf(t)), i, memoryType(t.Elem).Size())
}

func (f *function) storeItem(t *core.Type, list, i, item *ssa.Value) {
	f.store(memoryType(t.Elem), f.itemAddress(t, list, i), 0, item, itemsOf(t))
}

func (f *function) loadItem(t *core.Type, list, i *ssa.Value) *ssa.Value {
	return f.load(memoryType(t.Elem), f.itemAddress(t, list, i), 0, itemsOf(t))
}

func (f *function) checkIndex(i, length *ssa.Value, at source.Loc) {
	f.faultIf(f.Binary(ssa.ULe, length, i), core.IndexFault, core.IndexOutOfBounds, at)
}

func (f *function) listElement(e *core.Index, list, i *ssa.Value) *ssa.Value {
	t := e.X.Type()
	length, address := f.length(list, t), f.itemAddress(t, list, i) // ahead of the check, so a loop can hoist both
	f.checkIndex(i, length, e.At)
	return f.load(memoryType(t.Elem), address, 0, itemsOf(t))
}

func (f *function) setListElement(e *core.SetIndex, list, i, item *ssa.Value) {
	t := e.X.Type()
	length, address := f.length(list, t), f.itemAddress(t, list, i)
	f.checkIndex(i, length, e.At)
	f.store(memoryType(t.Elem), address, 0, item, itemsOf(t))
}

func (f *function) appendItem(e *core.CallBuiltin, list, item *ssa.Value) {
	t := e.Args[0].Type()
	length := f.length(list, t)
	f.unlikely(f.Binary(ssa.Eq, length, f.loadCount(list, listCapacity, roomsOf(t))), func() {
		f.notePlace(e.At)
		f.callC("pg_list_grow", ssa.Void, writesAnything, list)
	})
	f.storeItem(t, list, length, item)
	f.storeCount(list, listLength, f.with(ssa.Add, length, 1), lengthsOf(t))
}

func (f *function) popItem(e *core.CallBuiltin, list *ssa.Value) *ssa.Value {
	t := e.Args[0].Type()
	length := f.length(list, t)
	last := f.with(ssa.Sub, length, 1)
	item := f.loadItem(t, list, last)
	if t.Elem.IsCollected() { // the collector scans the whole capacity
		f.storeItem(t, list, last, f.Const(item.Type, 0))
	}
	f.storeCount(list, listLength, last, lengthsOf(t))
	return item
}

// newList makes a short list of words in one piece, inline.
func (f *function) newList(t *core.Type, elements []core.Expr) *ssa.Value {
	size := listEnd + len(elements)*wordSize
	if size > maxInlineSize || len(elements) > 0 && memoryType(t.Elem).Size() != wordSize {
		return f.newListFromTemplate(t, elements)
	}
	items, ok := f.operands(elements...)
	if !ok {
		return nil
	}
	if words, ok := allStatic(items); ok && !f.m.mutation.Any[t] {
		return f.Addr(f.m.staticList(t, words))
	}
	list := f.allocate(header(f.m.typeID(t), 0), size, f.m.contentsOf(t, elements))
	f.storeCount(list, listLength, f.int(len(items)), lengthsOf(t))
	f.storeCount(list, listCapacity, f.int(len(items)), roomsOf(t))
	// An empty one must not point just past itself, which would keep the next cell alive.
	f.store(ssa.Ptr, list, listItems, f.offset(list, pick(len(items) > 0, listEnd, 0)), storagesOf(t))
	for i, item := range items {
		f.store(item.Type, list, listEnd+i*wordSize, item, itemsOf(t))
	}
	return list
}

// newListFromTemplate copies the constant elements from data, and stores the others
// as they are evaluated, so that a table of any length takes little code and few registers.
func (f *function) newListFromTemplate(t *core.Type, elements []core.Expr) *ssa.Value {
	template := f.m.NewData(t.Name, nil)
	list := f.callC("pg_list_of", ssa.Ptr, writesRuntimeState, f.int(f.m.typeID(t)), f.int(len(elements)), f.Addr(template))
	for i, element := range elements {
		var word staticWord
		if item := f.expr(element); f.reached() {
			var isStatic bool
			if word, isStatic = asStatic(item); !isStatic {
				f.storeItem(t, list, f.int(i), item)
			}
		}
		appendWords(template, word)
		template.Bytes = template.Bytes[:(i+1)*memoryType(t.Elem).Size()]
	}
	return list
}
