package index

import "pentaglot/internal/base/source"

// Usage is what the uses alone do not tell about whether a definition is needed. It goes
// by place, as a checker may read one definition several times.
type Usage struct {
	// Required has the definitions that must stay, used or not.
	Required map[source.Loc]bool
	// Stores has the uses that only assign.
	Stores map[source.Loc]bool
	// Isolated lists the functions that cannot see the variables around them.
	Isolated []source.Loc
	// Imports lists the imports that bring in all the names of a file.
	Imports []Import
}

// Import gives the whole program the names of File, and of all that File imports.
type Import struct {
	At   source.Loc
	Name string
	File *source.File
	// Implicit says that File has something that works without being named.
	Implicit bool
}

// Require notes a definition that must stay: one that other programs can use, a
// parameter that a type demands, or a variable that acts when its scope ends.
func (x *Index) Require(definition source.Loc) {
	if x != nil {
		x.Required = with(x.Required, definition)
	}
}

// Store notes that a use of a variable assigns it, and does not read it.
func (x *Index) Store(use source.Loc) {
	if x != nil {
		x.Stores = with(x.Stores, use)
	}
}

func with(set map[source.Loc]bool, at source.Loc) map[source.Loc]bool {
	if set == nil {
		set = map[source.Loc]bool{}
	}
	set[at] = true
	return set
}
