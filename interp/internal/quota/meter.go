// Package quota keeps a run within its memory. Go cannot recover from running out,
// so everything that a program allocates is first charged to its Meter.
//
// A charge is a subtraction from a small credit. Only when that is used up does the
// meter look at the process (usage.go) and at what the system allows (system.go).
package quota

// Meter counts the allocations of one run. The zero Meter has the system's limits.
type Meter struct {
	credit int64
	// MaxMemory, if positive, is the most that the process may hold. It stands in for
	// the size of the machine.
	MaxMemory int64

	started bool
}

const (
	// firstCredit is given unchecked, which spares a short run from reading the limits.
	firstCredit = 1 << 20
	leastCredit = 64 << 10
	mostCredit  = 4 << 20
)

// Exhausted ends a run that has no room for an allocation. It is raised by a panic.
type Exhausted struct {
	Wanted, Limit int64 // in bytes
}

// Unlimited returns a Meter that refuses nothing.
func Unlimited() Meter { return Meter{credit: unlimited} }

// Charge counts an allocation that is about to be made, or panics with Exhausted.
func (m *Meter) Charge(bytes int) {
	if !m.Covers(bytes) {
		m.Settle(bytes)
	}
}

// Covers is the first half of Charge, for a caller that has something to do before
// it can fail. If the result is false, Settle must follow.
func (m *Meter) Covers(bytes int) bool {
	m.credit -= int64(bytes)
	return m.credit >= 0
}

// Settle is the second half of Charge.
func (m *Meter) Settle(bytes int) {
	if !m.renew(int64(bytes)) {
		panic(Exhausted{int64(bytes), m.limits().memory})
	}
}

// Try is Charge for an allocation that may be refused.
func (m *Meter) Try(bytes int) bool { return m.Covers(bytes) || m.renew(int64(bytes)) }

// renew makes room for an allocation if it can, and grants new credit.
func (m *Meter) renew(bytes int64) bool {
	if !m.started && bytes <= firstCredit {
		m.started, m.credit = true, firstCredit
		return true
	}
	left, ok := m.limits().makeRoom(bytes)
	// Charges are estimates, so the credit is only a part of what is left.
	m.credit = min(max(left/8, leastCredit), mostCredit)
	return ok
}

func (m *Meter) limits() limits {
	l := limits{m.MaxMemory, addressSpace()}
	if l.memory <= 0 {
		l.memory = machineMemory()
	}
	l.memory = min(l.memory, l.addressSpace)
	return l
}
