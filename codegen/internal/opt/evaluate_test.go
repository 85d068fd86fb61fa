package opt

import (
	"encoding/binary"
	"fmt"

	"pentaglot/codegen/internal/ssa"
)

// machine runs SSA on ints. Its trace lists the arguments of each call of an extern.
type machine struct {
	memory    []byte
	addresses map[ssa.Symbol]int64
	funcs     map[int64]*ssa.Func
	trace     []int64
}

// evaluate runs the last function of a module.
func evaluate(m *ssa.Module) []int64 {
	vm := &machine{memory: make([]byte, 8), addresses: map[ssa.Symbol]int64{}, funcs: map[int64]*ssa.Func{}}
	for _, d := range m.Data {
		vm.addresses[d] = vm.allocate(d.Size())
		copy(vm.memory[vm.addresses[d]:], d.Bytes)
	}
	for _, f := range m.Funcs {
		vm.addresses[f] = vm.allocate(8)
		vm.funcs[vm.addresses[f]] = f
	}
	vm.call(m.Funcs[len(m.Funcs)-1], nil)
	return vm.trace
}

func (vm *machine) allocate(size int) int64 {
	vm.memory = append(vm.memory, make([]byte, size+8)...)
	return int64(len(vm.memory) - size - 8)
}

type frame struct {
	*machine
	values  []int64
	slots   []int64
	results []int64 // of the last call
}

func (vm *machine) call(f *ssa.Func, args []int64) []int64 {
	fr := &frame{machine: vm, values: make([]int64, f.NumValues())}
	for i, param := range f.Params {
		fr.values[param.ID] = args[i]
	}
	for _, size := range f.Slots {
		fr.slots = append(fr.slots, vm.allocate(size))
	}
	for b := f.Entry(); ; {
		for _, v := range b.Values {
			fr.values[v.ID] = fr.compute(v, fr.read(v.Args...))
		}
		switch args := fr.read(b.End.Args...); b.End.Op {
		case ssa.Return:
			return args
		case ssa.TailCall:
			return vm.call(vm.funcs[args[0]], args[1:])
		case ssa.Jump:
			b = fr.enter(b, b.Succs[0])
		default:
			b = fr.enter(b, chosenSucc(b.End, args[0]))
		}
	}
}

func (fr *frame) enter(from, b *ssa.Block) *ssa.Block {
	var incoming []*ssa.Value
	for _, phi := range b.Phis {
		for i, pred := range b.Preds {
			if pred == from {
				incoming = append(incoming, phi.Args[i])
			}
		}
	}
	for i, n := range fr.read(incoming...) {
		fr.values[b.Phis[i].ID] = n
	}
	return b
}

func (fr *frame) read(values ...*ssa.Value) []int64 {
	numbers := make([]int64, len(values))
	for i, v := range values {
		switch v.Op {
		case ssa.Const:
			numbers[i] = v.Int
		case ssa.Addr:
			numbers[i] = fr.addresses[v.Symbol]
		case ssa.SlotAddr:
			numbers[i] = fr.slots[v.Int]
		default:
			numbers[i] = fr.values[v.ID]
		}
	}
	return numbers
}

func (fr *frame) compute(v *ssa.Value, args []int64) int64 {
	x, y := args[0], args[len(args)-1]
	switch op := v.Op; {
	case op == ssa.Load:
		if x == 0 {
			panic(fmt.Sprintf("%s reads through null", v.Definition()))
		}
		return v.Type.Wrap(v.As.Wrap(int64(binary.LittleEndian.Uint64(fr.memory[x+v.Int:]))))
	case op == ssa.Store:
		copy(fr.memory[x+v.Int:], binary.LittleEndian.AppendUint64(nil, uint64(y))[:v.As.Size()])
		return 0
	case isAllocation(v):
		return fr.allocate(int(y))
	case op == ssa.Call && fr.funcs[x] == nil:
		fr.trace = append(fr.trace, args[1:]...)
		return 0
	case op == ssa.Call:
		fr.results = fr.call(fr.funcs[x], args[1:])
		return fr.results[0]
	case op == ssa.Result:
		return fr.results[v.Int]
	case op == ssa.Select:
		return args[2-x]
	case op == ssa.Advance:
		return x + y*v.Int
	case op >= ssa.Extend && v.As != ssa.Void:
		return v.Type.Wrap(v.As.Wrap(x))
	case op >= ssa.Extend:
		return v.Type.Wrap(x)
	case op.IsComparison() || op.IsOverflowTest():
		if testInts(op, x, y) {
			return 1
		}
		return 0
	}
	return v.Type.Wrap(foldInts(v.Op, v.Type, x, y))
}
