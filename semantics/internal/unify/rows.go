package unify

// mergeRows unifies two records or two unions. The closed or else the larger
// one lives on, so a long run of merges takes time in proportion to its length.
func (s *Solver) mergeRows(want, got *Type) *Mismatch {
	if name, found := lacks(got, want); found {
		return &Mismatch{Reason: Missing, Want: want, Got: got, Field: name}
	}
	if name, found := lacks(want, got); found {
		return &Mismatch{Reason: Extra, Want: want, Got: got, Field: name}
	}
	from, to := got, want
	if want.Open && (!got.Open || len(got.Fields) > len(want.Fields)) || want.MayDefault && !got.Open {
		from, to = want, got
	}
	if !from.Open && !from.MayDefault && (from.Default == nil) != (to.Default == nil) {
		return &Mismatch{Reason: Defaults, Want: want, Got: got}
	}
	s.absorb(from, to, to == want)
	if from.Default != nil {
		s.require(want.Default, got.Default)
	}
	return nil
}

// lacks finds a field of other that row neither has nor can gain.
func lacks(row, other *Type) (name string, found bool) {
	if row.Open || row.Default != nil && other.Open {
		return "", false
	}
	for _, f := range other.Fields {
		if row.Field(f.Name) == nil {
			return f.Name, true
		}
	}
	return "", false
}

// absorb links from to to, and moves its fields there.
func (s *Solver) absorb(from, to *Type, toIsWanted bool) {
	s.link(from, to)
	for _, f := range from.Fields {
		twin := to.Field(f.Name)
		if twin == nil {
			twin = to.Default
		}
		switch {
		case twin == nil:
			s.save(to)
			to.add(f)
			s.lower(f.Type, to.level)
			if to.Tainted {
				s.Taint(f.Type)
			}
		case toIsWanted:
			s.require(twin, f.Type)
		default:
			s.require(f.Type, twin)
		}
		if twin != nil && to.Kind == Record {
			s.goals[len(s.goals)-1].within = f.Name
		}
	}
}
