package borrow

import "pentaglot/internal/base/source"

// event is something that is done to a place.
type event struct {
	at source.Loc
	// by is the function or the variable that does it.
	by   string
	time int
}

// fact says that an event has happened on every path to this point, unless that is nil.
type fact struct {
	event *event
	place *place
	// outcome is for the innermost open join whose paths have changed it.
	outcome *outcome
}

// flow is the state of a walk. Facts change in place, and a trail lets a branch
// be undone, so a join costs only as much as its branches changed.
type flow struct {
	trail       []change
	unreachable bool
	// branches counts the branches and loop bodies around this point.
	branches int
	// time orders uses, stores and events as they are written.
	time int
	// doomed holds the places that are consumed, and that an armed defer uses.
	doomed map[*place]bool
}

type change struct {
	fact *fact
	was  *event
}

func (f *flow) tick() int {
	f.time++
	return f.time
}

func (f *flow) set(x *fact, e *event) {
	if x.event != e {
		f.trail = append(f.trail, change{x, x.event})
		f.write(x, e)
	}
}

func (f *flow) write(x *fact, e *event) {
	x.event = e
	if p := x.place; p.consumed.event != nil && p.deferredUse.event != nil {
		f.doomed[p] = true
	} else {
		delete(f.doomed, p)
	}
}

// join gathers the ends of the branches of a choice.
type join struct {
	// paths counts the branches that reach their end.
	paths   int
	changed []*fact
}

// outcome is what became of a fact on the paths of a join that changed it.
type outcome struct {
	join   *join
	around *outcome
	// event is nil if one of them ended the fact.
	event           *event
	paths, lastPath int
}

// branch walks one path of a choice, notes its end in j, and undoes it.
func (f *flow) branch(j *join, walk func()) {
	if f.unreachable {
		return
	}
	mark := len(f.trail)
	f.branches++
	walk()
	f.branches--
	if !f.unreachable {
		j.add(f.trail[mark:])
	}
	for i := len(f.trail) - 1; i >= mark; i-- {
		f.write(f.trail[i].fact, f.trail[i].was)
	}
	f.trail, f.unreachable = f.trail[:mark], false
}

func (j *join) add(changes []change) {
	j.paths++
	for _, c := range changes {
		o := c.fact.outcome
		if o == nil || o.join != j {
			o = &outcome{join: j, around: o, event: c.fact.event}
			c.fact.outcome, j.changed = o, append(j.changed, c.fact)
		}
		if o.lastPath != j.paths {
			o.paths, o.lastPath = o.paths+1, j.paths
		}
		if c.fact.event == nil {
			o.event = nil
		}
	}
}

// forget ends the facts that have changed since the trail had some length.
func (f *flow) forget(mark int) {
	for _, c := range f.trail[mark:] {
		f.set(c.fact, nil)
	}
}

// merge goes on after a choice, with the facts that hold at the end of all its paths.
func (f *flow) merge(j *join) {
	for _, x := range j.changed {
		o := x.outcome
		if o.paths == j.paths || o.event == nil {
			f.set(x, o.event)
		}
		x.outcome = o.around
	}
	f.unreachable = j.paths == 0
}
