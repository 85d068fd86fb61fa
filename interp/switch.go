package interp

import (
	"maps"
	"slices"

	"pentaglot/internal/base/core"
)

// choices maps the numbers of a switch to its arms.
type choices struct {
	least     int64
	dense     []code
	sparse    map[int64]code
	otherwise code
}

func (c *compiler) choices(arms map[int64]code, otherwise core.Expr, compile func(core.Expr) code) *choices {
	table := &choices{sparse: arms, otherwise: nop}
	if otherwise != nil {
		table.otherwise = compile(otherwise)
	}
	if keys := slices.Sorted(maps.Keys(arms)); len(keys) > 0 {
		if span := uint64(keys[len(keys)-1] - keys[0]); span < uint64(8*len(keys)+128) {
			table.least, table.sparse = keys[0], nil
			table.dense = slices.Repeat([]code{table.otherwise}, int(span)+1)
			for _, key := range keys {
				table.dense[key-table.least] = arms[key]
			}
		}
	}
	return table
}

func (t *choices) arm(n int64) code {
	if i := uint64(n - t.least); i < uint64(len(t.dense)) {
		return t.dense[i]
	}
	if arm := t.sparse[n]; arm != nil {
		return arm
	}
	return t.otherwise
}

func (c *compiler) valueSwitch(e *core.Switch, compile func(core.Expr) code) code {
	x, o := c.arg(e.X)
	arms := map[int64]code{}
	for _, arm := range e.Cases {
		body := compile(arm.Body)
		for _, n := range arm.Values {
			arms[n] = body
		}
	}
	table := c.choices(arms, e.Default, compile)
	return func(f frame) result { return table.arm(get(f, x, o).Int())(f) }
}

func (c *compiler) typeSwitch(e *core.TypeSwitch, compile func(core.Expr) code) code {
	x, o := c.arg(e.X)
	arms := map[int64]code{}
	for _, arm := range e.Cases {
		body := compile(arm.Body)
		for _, t := range arm.Types {
			arms[int64(c.m.types.Of(t).ID)] = body
		}
	}
	table := c.choices(arms, e.Default, compile)
	return func(f frame) result { return table.arm(int64(get(f, x, o).TypeID()))(f) }
}
