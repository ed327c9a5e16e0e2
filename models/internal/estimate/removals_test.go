package estimate

import (
	"math"
	"math/rand/v2"
	"testing"
)

// withRemovals takes out a share of the working units each year, and from 2024 all those aged 20.
func withRemovals(share float64, followsList bool) *Class {
	class, random := classOf(plainFleet(4, 2000), 0, nil), rand.New(rand.NewPCG(4, 4))
	class.Register, class.Fleet = nil, nil
	for i := range class.Records {
		r := &class.Records[i]
		age := math.Ceil(random.ExpFloat64() / -math.Log1p(-share))
		if followsList {
			age = min(age, max(20, 2025-r.Installed))
		}
		if age <= r.From {
			r.From, r.To, r.Failed, r.Removed = age, 0, false, true
		} else if !r.Failed {
			class.Fleet = append(class.Fleet, Cohort{r.From, 1})
		}
	}
	return class
}

func TestFollowingTheListIsNotTakenForRemovalsThatGoOn(t *testing.T) {
	e := Of(withRemovals(1e-9, true))
	if wantFinding(t, e, "planned-work-began"); e.Removals != nil {
		t.Errorf("got %+v", e.Removals.Life)
	}
	asked := withRemovals(1e-9, true)
	if asked.Removals = Continue; Of(asked).Removals == nil {
		t.Error("the setting is not obeyed")
	}
}

func TestEarlierRemovalsGoOnAtTheirOwnRate(t *testing.T) {
	for followsList, before := range map[bool]int{false: 0, true: 2024} {
		removals := Of(withRemovals(0.01, followsList)).Removals
		got, want := -math.Expm1(-removals.Life.CumHazard(30)), 1-math.Pow(0.99, 30)
		if removals.Before != before || math.Abs(got/want-1) > 0.12 {
			t.Errorf("%.3f go by 30, counted before %d; want %.3f and %d", got, removals.Before, want, before)
		}
	}
}

func TestRemovalsAtOneAgeAreAnAgeRuleThatTheAdviceCanEnd(t *testing.T) {
	class := withRemovals(1e-9, false)
	class.Fleet = nil
	for i := range class.Records {
		if r, age := &class.Records[i], float64(24+i%3); r.From >= age {
			r.From, r.To, r.Failed, r.Removed = age, 0, false, true
		}
	}
	if e := Of(class); e.CurrentAge != nil {
		t.Errorf("an age of %v overrules what was said", *e.CurrentAge)
	}
	class.PracticeIsUnknown = true
	e := Of(class)
	if wantFinding(t, e, "age-rule-inferred"); e.Removals != nil || *e.CurrentAge != 25 {
		t.Errorf("got the age %v, beside %v", *e.CurrentAge, e.Removals)
	}
	steady := withRemovals(0.03, false)
	if steady.PracticeIsUnknown = true; Of(steady).CurrentAge != nil {
		t.Error("steady removals are taken for an age rule")
	}
}
