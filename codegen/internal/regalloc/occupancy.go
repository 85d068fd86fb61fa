package regalloc

// An occupancy records which registers are taken at each point. It is a segment
// tree, so one logarithmic query answers for all registers at once. The second
// half holds the points, and node n is the parent of 2n and 2n+1.
type occupancy []struct {
	throughout RegSet // taken at every point below the node
	somewhere  RegSet // taken at some point below it
}

func newOccupancy(points point) occupancy { return make(occupancy, 2*points) }

func (o occupancy) leaves(i interval) (left, right int) {
	return len(o)/2 + int(i.from), len(o)/2 + int(i.to)
}

func (o occupancy) add(i interval, r Reg) {
	bit := RegSet(1) << r
	left, right := o.leaves(i)
	for first, last := left, right-1; last > 0; first, last = first/2, last/2 {
		o[first].somewhere |= bit
		o[last].somewhere |= bit
	}
	for ; left < right; left, right = (left+1)/2, right/2 {
		if left%2 == 1 {
			o[left].throughout |= bit
		}
		if right%2 == 1 {
			o[right-1].throughout |= bit
		}
	}
}

// during returns the registers that are taken anywhere in i.
func (o occupancy) during(i interval) (taken RegSet) {
	left, right := o.leaves(i)
	for first, last := left, right-1; last > 0; first, last = first/2, last/2 {
		taken |= o[first].throughout | o[last].throughout
	}
	for ; left < right; left, right = (left+1)/2, right/2 {
		if left%2 == 1 {
			taken |= o[left].somewhere | o[left].throughout
		}
		if right%2 == 1 {
			taken |= o[right-1].somewhere | o[right-1].throughout
		}
	}
	return taken
}
