package lzscrgen

import (
	"fmt"
	"slices"
	"strings"

	"pentaglot/internal/testing/difftest/gen"
)

// A ring is some functions that call each other in tail position until a counter runs
// out. Most have more arguments than there are registers for, and each has a different
// number, so a call must move arguments about on a stack that grows and shrinks.

// A member of a ring has a counter, ~n, and then these parameters.
type member struct {
	name         string
	ints, floats []string
}

// ring writes a ring, and returns an expression that enters it.
func (g *generator) ring() string {
	narrow := g.member(g.IntN(4), 0)
	ring := []member{g.member(g.Between(6, 10), 0), narrow, g.member(g.Between(6, 8), 0)}
	if g.OneIn(2) {
		ring[2] = g.member(g.IntN(9), g.Between(9, 11))
	}
	for i, m := range ring {
		next, other := g.pass(m, ring[(i+1)%len(ring)]), g.pass(m, gen.Pick(g.Writer, ring))
		turn := fmt.Sprintf("(~if (~n > %d) %s %s)", g.Between(1, 4), next, other)
		if m.name == narrow.name || g.OneIn(4) {
			turn = fmt.Sprintf("(~seq %s %s)", g.pass(m, m), turn) // too recursive to inline
		}
		params := strings.Join(slices.Concat(m.ints, m.floats), " ")
		result := fmt.Sprintf("(%d, [%s], [%s])", i, strings.Join(m.ints, ", "), strings.Join(m.floats, ", "))
		g.Linef("%s ~n %s = ~if (~n <= 0) %s %s;", m.name, params, result, turn)
	}
	// Each entry is called as an unknown function, and needs room for arguments on one path alone.
	entry := func(wide member) string {
		return fmt.Sprintf(`\~wide -> ~if ~wide %s %s`, g.enter(wide), g.enter(narrow))
	}
	return fmt.Sprintf(`~map (\~enter -> ~map ~enter [True, False]) [%s, %s]`, entry(ring[0]), entry(ring[2]))
}

func (g *generator) member(ints, floats int) member {
	m := member{name: g.Fresh("ring")}
	for i := range ints {
		m.ints = append(m.ints, fmt.Sprint("~i", i))
	}
	for i := range floats {
		m.floats = append(m.floats, fmt.Sprint("~x", i))
	}
	return m
}

// enter calls a member from outside the ring.
func (g *generator) enter(to member) string {
	return g.callMember(to, fmt.Sprint(g.Between(2, 5)), member{})
}

// pass takes one turn.
func (g *generator) pass(from, to member) string { return g.callMember(to, "(~n - 1)", from) }

// callMember calls one member with a counter, and the parameters of another rotated.
func (g *generator) callMember(to member, counter string, from member) string {
	ints := g.rotated(from.ints, len(to.ints), "%d")
	floats := g.rotated(from.floats, len(to.floats), "%d.5")
	return "(" + strings.Join(slices.Concat([]string{to.name, counter}, ints, floats), " ") + ")"
}

// rotated returns so many values, made up with literals if there are too few.
func (g *generator) rotated(values []string, count int, literal string) []string {
	values = slices.Clone(values)
	for len(values) < count {
		values = append(values, fmt.Sprintf(literal, g.IntN(100)))
	}
	cut := min(g.Between(1, 2), len(values))
	return slices.Concat(values[cut:], values[:cut])[:count]
}
