package editor

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"pentaglot/internal/base/index"
	"pentaglot/internal/base/source"
)

// Program is an analysis, and where its files came from.
type Program struct {
	*Analysis
	// Paths maps each name that was looked for to the file's one true path.
	Paths map[string]string
}

// PathOf returns "" for what an editor cannot open: a built-in or a bundled library.
func (p *Program) PathOf(file *source.File) string {
	if file == nil || file.Bundled {
		return ""
	}
	return p.Paths[file.Name]
}

// Reads reports whether the program holds a file, or looked for it.
func (p *Program) Reads(path string) bool {
	return slices.Contains(slices.Collect(maps.Values(p.Paths)), path)
}

// Project is the files of one language that an editor can reach.
type Project interface {
	// Reaching lists the programs that read a file. Any file may be an entry.
	Reaching(path string) []*Program
	// Edited analyses a program again, with other texts for some paths.
	Edited(p *Program, texts map[string]string) *Program
}

// MentionIn returns the name at an offset of a file that p reads, as p understands it.
func (p *Program) MentionIn(path string, offset int) (mention index.Use, found bool) {
	all := p.mentions(func(use index.Use) bool {
		return use.At.Start <= offset && offset <= use.At.End && p.PathOf(use.At.File) == path
	})
	if len(all) == 0 {
		return mention, false
	}
	return all[0], true
}

// Place is the start of a name. Unlike a source.Loc, it is comparable between analyses.
type Place struct {
	Path  string
	Start int
	// elsewhere identifies what is in no file of the user's, and so has no Path.
	elsewhere string
}

func (p *Program) placeOf(at source.Loc) Place {
	if path := p.PathOf(at.File); path != "" || at.File == nil {
		return Place{Path: path, Start: at.Start}
	}
	return Place{elsewhere: at.File.Name, Start: at.Start}
}

// definitionOf is the same for all the instances of a generic definition.
func (p *Program) definitionOf(s *index.Symbol) Place {
	place := p.placeOf(s.At)
	if place.Path == "" {
		for ; s != nil; s = s.Parent {
			place.elsewhere += " " + s.Name
		}
	}
	return place
}

// Occurrence is one place where a name is written.
type Occurrence struct {
	Place
	At           source.Loc
	IsDefinition bool
}

// Name is all that must be renamed together. That can be several symbols: a use in
// a module may mean another one in each program, or in each instance of a generic.
type Name struct {
	// Occurrences is sorted by place.
	Occurrences []Occurrence

	spelling string
	project  Project
	// programs holds all that read a file with an occurrence.
	programs []*Program
	symbols  []*index.Symbol
	isLabel  bool
	// inLibrary says that a bundled library uses the name.
	inLibrary bool
}

// Find looks through a project for the name of one of p's symbols. A built-in is
// sought in p alone.
func Find(project Project, p *Program, symbol *index.Symbol) *Name {
	n := &Name{spelling: symbol.Name, project: project}
	links := linkGraph{}
	include := func(p *Program) {
		if !slices.Contains(n.programs, p) {
			n.programs = append(n.programs, p)
			links.addProgram(p, n.spelling)
		}
	}
	include(p)
	start := p.definitionOf(symbol)
	found, searched := links.reach(start), map[string]bool{"": true}
	for known := 0; start.Path != "" && known < len(found); found = links.reach(start) {
		known = len(found)
		for _, place := range slices.SortedFunc(maps.Keys(found), comparePlaces) {
			if !searched[place.Path] {
				searched[place.Path] = true
				for _, reaching := range project.Reaching(place.Path) {
					include(reaching)
				}
			}
		}
	}
	n.collect(found)
	return n
}

func comparePlaces(a, b Place) int { return cmp.Or(strings.Compare(a.Path, b.Path), a.Start-b.Start) }

func (n *Name) collect(found map[Place]bool) {
	occurrences := map[Place]Occurrence{}
	add := func(place Place, at source.Loc, isDefinition bool) {
		if place.Path == "" {
			n.inLibrary = true
		} else if !occurrences[place].IsDefinition {
			occurrences[place] = Occurrence{place, at, isDefinition}
		}
	}
	for _, p := range n.programs {
		for _, m := range p.mentionsSpelt(n.spelling) {
			if place := p.placeOf(m.At); found[place] {
				add(place, m.At, m.At == m.Symbol.At)
				n.symbols = append(n.symbols, m.Symbol)
			}
		}
		for _, at := range p.labelsSpelt(n.spelling) {
			if place := p.placeOf(at); found[place] {
				add(place, at, false)
				n.isLabel = true
			}
		}
	}
	n.Occurrences = slices.SortedFunc(maps.Values(occurrences), func(a, b Occurrence) int {
		return comparePlaces(a.Place, b.Place)
	})
}

func (a *Analysis) mentionsSpelt(name string) []index.Use {
	return a.mentions(func(use index.Use) bool { return use.Symbol.Name == name })
}

func (a *Analysis) labelsSpelt(name string) []source.Loc {
	return slices.DeleteFunc(slices.Clone(a.Index.Labels), func(at source.Loc) bool { return at.File.Slice(at) != name })
}

// linkGraph joins the places that must keep one spelling.
type linkGraph map[Place][]Place

func (g linkGraph) join(a, b Place) {
	g[a] = append(g[a], b)
	g[b] = append(g[b], a)
}

func (g linkGraph) addProgram(p *Program, spelling string) {
	for _, m := range p.mentionsSpelt(spelling) {
		g.join(p.placeOf(m.At), p.definitionOf(m.Symbol))
	}
	labels := p.labelsSpelt(spelling)
	for _, at := range labels {
		g.join(p.placeOf(at), p.placeOf(labels[0]))
	}
}

func (g linkGraph) reach(start Place) map[Place]bool {
	reached := map[Place]bool{start: true}
	for queue := []Place{start}; len(queue) > 0; queue = queue[1:] {
		for _, next := range g[queue[0]] {
			if !reached[next] {
				reached[next], queue = true, append(queue, next)
			}
		}
	}
	return reached
}
