package lint

import (
	"cmp"
	"slices"
	"sort"

	"pentaglot/internal/base/source"
)

// region is a span, and the place that stands for it.
type region struct {
	source.Loc
	mark   source.Loc
	parent int // the innermost region around it, or -1
}

// regions has spans that nest or are apart, by file and in order.
type regions map[*source.File][]region

func newRegions(all []region) regions {
	slices.SortFunc(all, func(a, b region) int { return outerFirst(a.Loc, b.Loc) })
	byFile := regions{}
	for _, r := range all {
		earlier := byFile[r.File]
		r.parent = enclosing(earlier, len(earlier)-1, r.Loc)
		byFile[r.File] = append(earlier, r)
	}
	return byFile
}

// around returns the mark of the innermost region that encloses a place and is larger, or the zero Loc.
func (rs regions) around(at source.Loc) source.Loc {
	inFile := rs[at.File]
	before := sort.Search(len(inFile), func(i int) bool { return outerFirst(inFile[i].Loc, at) >= 0 })
	if i := enclosing(inFile, before-1, at); i >= 0 {
		return inFile[i].mark
	}
	return source.Loc{}
}

// enclosing goes outward from the region numbered i until one encloses a place.
func enclosing(inFile []region, i int, at source.Loc) int {
	for i >= 0 && !encloses(inFile[i].Loc, at) {
		i = inFile[i].parent
	}
	return i
}

func encloses(outer, inner source.Loc) bool {
	return outer.File == inner.File && outer.Start <= inner.Start && inner.End <= outer.End
}

func outerFirst(a, b source.Loc) int { return cmp.Or(a.Start-b.Start, b.End-a.End) }
