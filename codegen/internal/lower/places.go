package lower

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"pentaglot/codegen/internal/ssa"
	"pentaglot/internal/base/diag"
	"pentaglot/internal/base/source"
)

// places numbers the places that a failure can be reported at. The first is Main.At.
type places struct {
	placeIDs map[source.Loc]int
	locs     []source.Loc
}

func newPlaces(main source.Loc) places {
	return places{placeIDs: map[source.Loc]int{main: 0}, locs: []source.Loc{main}}
}

func (p *places) placeID(at source.Loc) int {
	id, known := p.placeIDs[at]
	if !known {
		id = len(p.locs)
		p.placeIDs[at], p.locs = id, append(p.locs, at)
	}
	return id
}

// placeRow is the runtime's Place.
type placeRow struct {
	file, line, column, start, size, cuts, indent, width int
}

// describePlaces goes through each file in order, so that the columns and the
// excerpts of one very long line take linear time and room.
func (m *module) describePlaces() ssa.Data {
	var files []*source.File
	byFile := map[*source.File][]source.Loc{}
	for _, at := range m.locs {
		if byFile[at.File] == nil {
			files = append(files, at.File)
		}
		byFile[at.File] = append(byFile[at.File], at)
	}
	rows := make([]placeRow, len(m.locs))
	for _, file := range files {
		locs := byFile[file]
		slices.SortStableFunc(locs, func(a, b source.Loc) int { return cmp.Compare(a.Start, b.Start) })
		for i, row := range m.describeFile(file, locs) {
			rows[m.placeIDs[locs[i]]] = row
		}
	}
	var table ssa.Data
	for _, r := range rows {
		appendHalves(&table, r.file, r.line, r.column, r.start, r.size, r.cuts, r.indent, r.width)
	}
	return table
}

func (m *module) describeFile(file *source.File, locs []source.Loc) []placeRow {
	if file == nil {
		return slices.Repeat([]placeRow{{file: m.addNames(source.Loc{}.String())}}, len(locs))
	}
	rows := make([]placeRow, len(locs))
	row, offset := placeRow{file: m.addNames(file.Name)}, 0
	for i, at := range locs {
		if line := file.LineOf(at.Start); line != row.line {
			row.line, row.column, row.start, offset = line, 1, len(m.chars.Bytes), file.Line(line).Start
		}
		row.column += utf8.RuneCountInString(file.Text[offset:at.Start])
		offset = at.Start

		excerpt := diag.ExcerptAt(at)
		text, before := strings.CutPrefix(excerpt.Line[excerpt.Gutter:], "| …")
		text, after := strings.CutSuffix(text, "…")
		row.start, row.size = m.addOverlapping(text, row.start), len(text)
		row.cuts = pick(before, cutBefore, 0) | pick(after, cutAfter, 0)
		row.indent, row.width = excerpt.Indent, excerpt.Width
		rows[i] = row
	}
	return rows
}

// addOverlapping puts a text among the chars, reusing what it can of those from an
// offset on, and returns where it starts.
func (d *descriptors) addOverlapping(text string, from int) int {
	for ; ; from++ {
		tail := d.chars.Bytes[from:]
		if shared := min(len(tail), len(text)); string(tail[:shared]) == text[:shared] {
			d.chars.Bytes = append(d.chars.Bytes, text[shared:]...)
			return from
		}
	}
}
