package diag

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"
)

// Quote puts the user's text in backquotes, shortened and safe for a terminal.
func Quote(text string) string {
	const longest = 200
	if len(text) > longest {
		text = text[:runeStart(text, longest)] + "…"
	}
	return "`" + printable(text) + "`"
}

func runeStart(text string, offset int) int {
	for back := 0; back < utf8.UTFMax && offset > 0 && offset < len(text) && !utf8.RuneStart(text[offset]); back++ {
		offset--
	}
	return offset
}

// Count returns "1 argument" or "2 arguments".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}

// Join returns "a, b or c" for the conjunction "or". A long list ends in a count.
func Join(items []string, conjunction string) string {
	const most = 10
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d more", len(items)-most+1))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return strings.Join(items[:last], ", ") + " " + conjunction + " " + items[last]
}

// Suggest helps with a misspelt name by offering the nearest candidate, if any is near.
func (l *List) Suggest(d *Diagnostic, name string, candidates iter.Seq[string]) {
	if l.Full() {
		return
	}
	if nearest := Nearest(name, candidates); nearest != "" {
		d.Helpf("did you mean %s?", Quote(nearest))
	}
}

// Nearest returns the candidate that name most likely misspells, or "".
func Nearest(name string, candidates iter.Seq[string]) string {
	const longestCompared = 100
	if len(name) > longestCompared {
		return ""
	}
	best, allowed := "", min((len(name)+1)/3, 3)
	for candidate := range candidates {
		if candidate == name || max(len(candidate)-len(name), len(name)-len(candidate)) > allowed {
			continue
		}
		d := editDistance(strings.ToLower(name), strings.ToLower(candidate))
		if d < allowed || d == allowed && (best == "" || candidate < best) {
			best, allowed = candidate, d
		}
	}
	return best
}

// editDistance counts insertions, deletions, substitutions and swaps of neighbours.
func editDistance(a, b string) int {
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		older, above, row = above, row, older
		row[0] = i
		for j := 1; j <= len(b); j++ {
			substitute := above[j-1]
			if a[i-1] != b[j-1] {
				substitute++
			}
			row[j] = min(substitute, above[j]+1, row[j-1]+1)
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], older[j-2]+1)
			}
		}
	}
	return row[len(b)]
}
