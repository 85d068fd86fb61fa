package arm64

import "strings"

// A run is the finished text of a block, less the branches that end it. With no
// successor it leaves the function.
type run struct {
	text   []byte
	size   int // in instructions
	cold   bool
	succs  []*run
	branch string // the instruction that takes succs[0] rather than succs[1]
	table  []int  // or else the successor for each index
	tested string // the operands of the branch, or the index

	reached  bool
	label    int // 0 unless something branches to it
	position int // an upper bound, in instructions
}

// layOut writes runs in their order, but with the cold ones last.
func layOut(w *writer, runs []*run) {
	markReached(runs[0])
	order := []*run{runs[0]}
	for _, cold := range [...]bool{false, true} {
		for _, r := range runs[1:] {
			if r.reached && r.cold == cold {
				order = append(order, r)
			}
		}
	}
	order = append(order, nil)
	position := 0
	for i, r := range order[:len(order)-1] {
		next := order[i+1]
		absorbTarget(r, next)
		r.position, position = position, position+r.size+longestEnding+len(r.table)
		for _, to := range r.succs {
			if to.label == 0 && (to != next || r.table != nil || r.succs[0] == r.succs[len(r.succs)-1] && r.branch != "") {
				to.label = w.newLabel()
			}
		}
	}
	for i, r := range order[:len(order)-1] {
		if r.label != 0 {
			w.label(r.label)
		}
		w.text = append(w.text, r.text...)
		w.ending(r, order[i+1])
	}
}

// markReached also sends each branch past the runs that would only jump on.
func markReached(entry *run) {
	const mostHops = 8 // an empty loop would never end
	entry.reached = true
	for work := []*run{entry}; len(work) > 0; {
		r := work[len(work)-1]
		work = work[:len(work)-1]
		for i, to := range r.succs {
			for hops := 0; hops < mostHops && to.size == 0 && to.onlyJumps(); hops++ {
				to = to.succs[0]
			}
			r.succs[i] = to
			if !to.reached {
				to.reached, work = true, append(work, to)
			}
		}
	}
}

func (r *run) onlyJumps() bool { return len(r.succs) == 1 && r.table == nil }

// absorbTarget replaces r's jump with a copy of a short target from which it can
// fall through or return. Above all this moves a loop's test to its bottom.
func absorbTarget(r, next *run) {
	const longestCopy = 8
	if r.cold || !r.onlyJumps() {
		return
	}
	to := r.succs[0]
	fallsThrough := to.branch != "" && (to.succs[0] == next || to.succs[1] == next)
	if to != next && to.size <= longestCopy && (fallsThrough || len(to.succs) == 0) {
		r.text, r.size = append(r.text, to.text...), r.size+to.size
		r.succs, r.branch, r.tested = to.succs, to.branch, to.tested
	}
}

// longestEnding bounds the instructions that ending writes, apart from a table's entries.
const longestEnding = 4

func (w *writer) ending(r, next *run) {
	switch {
	case r.table != nil:
		w.jumpThroughTable(r)
	case r.branch != "":
		op, taken, other := r.branch, r.succs[0], r.succs[1]
		if taken == next || other != next && prefersBranch(r, other, taken) {
			op, taken, other = oppositeBranch(op), other, taken
		}
		w.branch(r, op, taken)
		w.jump(other, next)
	case len(r.succs) == 1:
		w.jump(r.succs[0], next)
	}
}

// prefersBranch reports whether x is likelier than y, and so should take one branch, not two.
func prefersBranch(from, x, y *run) bool {
	if x.cold != y.cold {
		return y.cold
	}
	return x.position <= from.position
}

func (w *writer) jump(to, next *run) {
	if to != next {
		w.linef("b\t%s", w.labelName(to.label))
	}
}

// branch steps over a plain jump if the target is out of a conditional branch's reach.
func (w *writer) branch(from *run, op string, to *run) {
	reach := 1 << 18
	if strings.HasPrefix(op, "tb") {
		reach = 1 << 13
	}
	operands := from.tested
	if operands != "" {
		operands += ", "
	}
	if here := from.position + from.size; max(to.position-from.position, here-to.position)+longestEnding < reach {
		w.linef("%s\t%s%s", op, operands, w.labelName(to.label))
		return
	}
	over := w.newLabel()
	w.linef("%s\t%s%s", oppositeBranch(op), operands, w.labelName(over))
	w.jump(to, nil)
	w.label(over)
}

func oppositeBranch(op string) string {
	if name, ok := strings.CutPrefix(op, "b."); ok {
		return "b." + conditionNamed(name).opposite().String()
	}
	if strings.HasSuffix(op, "nz") {
		return op[:2] + "z"
	}
	return op[:2] + "nz"
}

// jumpThroughTable follows the jump with its table, of distances from the table itself.
func (w *writer) jumpThroughTable(r *run) {
	table, scale := w.newLabel(), "lsl"
	if r.tested[0] == 'w' {
		scale = "uxtw"
	}
	w.linef("adr\tx16, %s", w.labelName(table))
	w.linef("ldrsw\tx17, [x16, %s, %s #2]", r.tested, scale)
	w.linef("add\tx16, x16, x17")
	w.linef("br\tx16")
	w.label(table)
	for _, succ := range r.table {
		w.linef(".long\t%s-%s", w.labelName(r.succs[succ].label), w.labelName(table))
	}
}
