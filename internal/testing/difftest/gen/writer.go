package gen

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A Writer is the state of one program in the making.
type Writer struct {
	*rand.Rand
	// Vars are the variables in scope, the latest last.
	Vars []Var
	// Sigil starts every fresh name.
	Sigil string

	seed      uint64
	deck      string // see WithDeck
	templates *Templates
	expr      func(typ string, depth int) string
	text      strings.Builder
	indent    int
	names     int
}

// A Var is a variable of the program.
type Var struct {
	Name, Type string
	Mutable    bool
}

// NewWriter starts a program. The holes of templates are filled by expr, which
// leaves to [Writer.Form] all that it has no rule of its own for.
func NewWriter(seed uint64, t *Templates, expr func(typ string, depth int) string) *Writer {
	return &Writer{Rand: rand.New(rand.NewPCG(seed, 0)), seed: seed, templates: t, expr: expr}
}

// OneIn is true about once in n calls.
func (w *Writer) OneIn(n int) bool { return w.IntN(n) == 0 }

// Between returns a number from low to high, both included.
func (w *Writer) Between(low, high int) int { return low + w.IntN(high-low+1) }

// OneOf returns one of its arguments.
func (w *Writer) OneOf(choices ...string) string { return Pick(w, choices) }

// Pick returns one element.
func Pick[T any](w *Writer, choices []T) T { return choices[w.IntN(len(choices))] }

// Deal returns this seed's n cards. Successive seeds go through the whole deck before it
// is shuffled again, so that small programs reach every card, and in few seeds.
func Deal[T any](w *Writer, deck []T, n int) []T {
	hand, size := make([]T, n), uint64(len(deck))
	for i := range hand {
		dealt := w.seed*uint64(n) + uint64(i)
		order := rand.New(rand.NewPCG(dealt/size, size)).Perm(len(deck))
		hand[i] = deck[order[dealt%size]]
	}
	return hand
}

// WithDeck makes body deal from the sections "NAME scenes" and "NAME built-ins". It is for
// what only some seeds have, which number themselves by turn.
func (w *Writer) WithDeck(name string, turn uint64, body func()) {
	seed := w.seed
	w.seed, w.deck = turn, name+" "
	body()
	w.seed, w.deck = seed, ""
}

// Fresh returns a name that the program has not used.
func (w *Writer) Fresh(prefix string) string {
	w.names++
	return fmt.Sprint(w.Sigil, prefix, w.names)
}

// Declare brings a variable with a fresh name into scope, and returns that name.
func (w *Writer) Declare(prefix, typ string, mutable bool) string {
	name := w.Fresh(prefix)
	w.Vars = append(w.Vars, Var{name, typ, mutable})
	return name
}

// Scoped takes what body declares out of scope again.
func (w *Writer) Scoped(body func()) {
	outer := len(w.Vars)
	body()
	w.Vars = w.Vars[:outer]
}

// Readable returns a variable of a type, or "".
func (w *Writer) Readable(typ string) string {
	return w.find(func(v Var) bool { return v.Type == typ })
}

// Assignable returns a mutable variable of a type, or "".
func (w *Writer) Assignable(typ string) string {
	return w.find(func(v Var) bool { return v.Type == typ && v.Mutable })
}

// find favours the latest variables, so that what is bound gets used.
func (w *Writer) find(fits func(Var) bool) (name string) {
	for _, v := range w.Vars {
		if fits(v) && (name == "" || w.OneIn(2)) {
			name = v.Name
		}
	}
	return name
}

// Line writes one or more lines, indented by the braces that are open.
func (w *Writer) Line(text string) {
	for line := range strings.Lines(text) {
		line = strings.TrimSpace(line)
		if strings.HasPrefix(line, "}") {
			w.indent--
		}
		w.text.WriteString(strings.Repeat("    ", w.indent) + line + "\n")
		if strings.HasSuffix(line, "{") {
			w.indent++
		}
	}
}

// Linef is Line with a format.
func (w *Writer) Linef(format string, args ...any) { w.Line(fmt.Sprintf(format, args...)) }

// Take returns what has been written, and starts a new file.
func (w *Writer) Take() string {
	defer w.text.Reset()
	return w.text.String()
}
