package core

// Mutated returns the record or list that e changes, or nil. StoresPointer says that
// the object may then point to something else.
func Mutated(e Expr) (object Expr, storesPointer bool) {
	switch e := e.(type) {
	case *SetField:
		return e.X, e.Value.Type().IsCollected()
	case *SetIndex:
		return e.X, e.Value.Type().IsCollected()
	case *CallBuiltin:
		switch e.Builtin {
		case Append, Pop, Insert, RemoveAt, Splice:
			return e.Args[0], true
		case FileList, FileStat:
			return e.Args[1], true
		}
	}
	return nil, false
}

// Mutation holds the record and list types of which a program changes some value after
// making it. A constant of any other type need be made only once.
type Mutation struct {
	Any map[*Type]bool
	// OfPointers holds those where the change can store a pointer.
	OfPointers map[*Type]bool
}

// FindMutation analyses a program.
func FindMutation(p *Program) Mutation {
	m := Mutation{map[*Type]bool{}, map[*Type]bool{}}
	for _, f := range p.Funcs {
		Walk(f.Body, func(e Expr) {
			if object, storesPointer := Mutated(e); object != nil {
				m.Any[object.Type()] = true
				m.OfPointers[object.Type()] = m.OfPointers[object.Type()] || storesPointer
			}
		})
	}
	return m
}
