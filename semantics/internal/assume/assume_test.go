package assume

import "testing"

func TestRefutationReachesDependentsInAnyOrder(t *testing.T) {
	var premise, before, after, apart Fact
	before.DependOn(&premise)
	premise.DependOn(&apart)
	premise.Refute()
	after.DependOn(&premise)
	if premise.Holds() || before.Holds() || after.Holds() || !apart.Holds() {
		t.Error("just the premise and its dependents should fall")
	}
}

func TestACycleHoldsUntilOneFalls(t *testing.T) {
	ring := make([]Fact, 1_000_000)
	for i := range ring {
		ring[i].DependOn(&ring[(i+1)%len(ring)])
	}
	if !ring[0].Holds() {
		t.Fatal("the cycle should hold")
	}
	ring[7].DependOn(nil)
	for i := range ring {
		if ring[i].Holds() {
			t.Fatalf("fact %d still holds", i)
		}
	}
}

func TestCertainIsNeverWritten(t *testing.T) {
	var f Fact
	f.DependOn(Certain)
	Certain.DependOn(nil)
	Certain.Refute()
	if !f.Holds() || !Certain.Holds() || Certain.dependents != nil {
		t.Errorf("Certain is %+v", Certain)
	}
}

func TestBoth(t *testing.T) {
	var a, b Fact
	if Both(&a, nil) != nil || Both(Certain, &a) != &a || Both(&a, Certain) != &a || Both(&a, &a) != &a {
		t.Error("no new fact is needed")
	}
	joint := Both(&a, &b)
	if !joint.Holds() {
		t.Error("both hold")
	}
	b.Refute()
	if joint.Holds() || !a.Holds() {
		t.Error("the joint fact should fall, and the other stand")
	}
}
