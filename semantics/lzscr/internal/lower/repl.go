package lower

import (
	"pentaglot/internal/base/core"
	"pentaglot/semantics/internal/build"
	"pentaglot/semantics/lzscr/internal/typed"
)

// restart clears what an input that failed, or was interrupted, may have left behind.
func (b *body) restart(s *build.Steps, input *typed.Input) {
	s.Add(core.Set(b.runCount(), core.Calc(core.Add, b.runCount(), core.Int(1))))
	if b.StrictEffects {
		s.Add(core.Set(b.effectsAllowed(), core.False))
	}
	for _, component := range input.Components {
		for _, written := range component {
			if own := b.bindings[written]; own.isValue() && len(own.Vars) > 0 {
				s.Add(core.Set(b.stateOf(own), core.Int(unevaluated)))
			}
		}
	}
}

func (l *lowerer) runCount() *core.Global { return l.global("$runs", core.I64) }
