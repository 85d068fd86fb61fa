// Package opt improves SSA.
package opt

import "pentaglot/codegen/internal/ssa"

// Options choose what Module does.
type Options struct{ ForLLVM, Verify bool }

// Module improves a module.
func Module(m *ssa.Module, o Options) error {
	if o.Verify {
		if err := ssa.Verify(m); err != nil {
			return err
		}
	}
	for _, f := range m.Funcs {
		f.Layout()
	}
	return nil
}
