package gen

import "strings"

// A Filling completes a template, perhaps a line at a time. These are the holes:
//
//	«int»          an expression of that type, or whatever else the generator makes of the word
//	«#x»           a fresh name, the same wherever it is repeated
//	«bind x int»   nothing, but the name «#x» comes into scope with that type
//	«unbind»       nothing, but all that was bound goes out of scope
//	«type T»       the type itself
//
// A type variable stands for one of its types, the same throughout.
type Filling struct {
	w            *Writer
	depth, outer int
	names, types map[string]string
}

// NewFilling starts on a template whose expressions may nest to a depth.
func (w *Writer) NewFilling(depth int) *Filling {
	return &Filling{w: w, depth: depth, outer: len(w.Vars), names: map[string]string{}, types: map[string]string{}}
}

// With fixes a type variable.
func (f *Filling) With(variable, typ string) *Filling {
	f.types[variable] = typ
	return f
}

// Fill completes some text. What it binds stays in scope.
func (f *Filling) Fill(text string) string {
	return hole.ReplaceAllStringFunc(text, func(h string) string { return f.hole(strings.Trim(h, "«»")) })
}

// Unbind takes out of scope all that has been declared since the start.
func (f *Filling) Unbind() { f.w.Vars = f.w.Vars[:f.outer] }

func (f *Filling) hole(text string) string {
	switch directive, rest, _ := strings.Cut(text, " "); {
	case strings.HasPrefix(text, "#"):
		return f.name(text[1:])
	case directive == "bind":
		label, typ, _ := strings.Cut(rest, " ")
		f.w.Vars = append(f.w.Vars, Var{f.name(label), f.instantiate(typ), f.w.OneIn(2)})
		return ""
	case directive == "unbind":
		f.Unbind()
		return ""
	case directive == "type":
		return f.instantiate(rest)
	}
	return f.w.expr(f.instantiate(text), f.depth)
}

func (f *Filling) name(label string) string {
	if f.names[label] == "" {
		f.names[label] = f.w.Fresh(label)
	}
	return f.names[label]
}

// instantiate replaces type variables, and chooses those that are not fixed yet.
func (f *Filling) instantiate(typ string) string {
	return word.ReplaceAllStringFunc(typ, func(name string) string {
		if types := f.w.templates.variables[name]; f.types[name] == "" && types != nil {
			f.types[name] = Pick(f.w, types)
		}
		if chosen := f.types[name]; chosen != "" {
			return chosen
		}
		return name
	})
}

// Fill completes a whole template.
func (w *Writer) Fill(template string, depth int) string {
	f := w.NewFilling(depth)
	defer f.Unbind()
	return f.Fill(template)
}

// Choose completes one of the choices of a section.
func (w *Writer) Choose(section string, depth int) string {
	return w.Fill(Pick(w, w.templates.Choices(section)), depth)
}

// Form returns an expression of a type: a larger one if depth allows, a variable or a value.
func (w *Writer) Form(typ string, depth int) string {
	if depth > 0 && w.templates.Has(typ) && !w.OneIn(4) {
		return w.Choose(typ, depth-1)
	}
	if name := w.Readable(typ); name != "" && !w.OneIn(4) {
		return name
	}
	return w.Choose(typ+" values", 0)
}

// Scene deals a paragraph of the section "scenes", which are for what a random expression
// cannot be: special syntax, and steps that must come in order. It writes all but the last
// line, which are declarations, and returns the last, which runs them.
func (w *Writer) Scene() (start string) {
	text := w.Fill(Deal(w, w.templates.Paragraphs(w.deck+"scenes"), 1)[0], 1)
	last := strings.LastIndex(text, "\n") + 1
	w.Line(text[:last])
	return text[last:]
}

// Ending deals a choice of the section "endings", which stops a program early. Most seeds get "".
func (w *Writer) Ending() string {
	const blanks = 24
	deck := append(make([]string, blanks), w.templates.Choices("endings")...)
	return w.Fill(Deal(w, deck, 1)[0], 0)
}
