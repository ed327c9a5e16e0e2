package refurbish

import (
	"math"
	"testing"

	"wearout/models/internal/asset"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/group"
	"wearout/models/internal/life"
)

var overhaul = Option{Cost: 4000, Gains: 15}

// cheapest tries every rule on a unit whose hazard is so many times the standard's.
func cheapest(multiplier, failureCost float64) (best Rule) {
	least := math.Inf(1)
	for age := 1.0; age < 120; age++ {
		for at := 1.0; at <= age; at++ {
			cost, length, working, virtual := 0.0, 0.0, 1.0, 0.0
			for n := 1.0; n <= age; n++ {
				lasts := math.Exp(multiplier * (math.Pow(virtual/scale, shape) - math.Pow((virtual+1)/scale, shape)))
				cost += working * (1 - lasts) * failureCost
				length += working
				working *= lasts
				virtual++
				if n == at && at < age {
					cost += working * overhaul.Cost
					virtual = max(0, virtual-float64(overhaul.Gains))
				}
			}
			if rate := (cost + working*planned) / length; rate < least {
				least, best = rate, Rule{at, age}
			}
		}
	}
	if best.At == best.Age {
		best.At = discrete.Never
	}
	return best
}

func transformer(age, multiplier, failureCost float64) group.Unit {
	traits := group.Traits{Multiplier: multiplier, OwnMultiplier: multiplier, Cash: failureCost, Planned: planned}
	return group.Unit{Age: age, Count: 2, Traits: traits}
}

func advise(units ...group.Unit) *Advice {
	settings := decide.Settings{Period: "year", PerYear: 1, HasCalendar: true, Horizon: 10}
	return Advise(&group.Class{Units: units, New: life.Weibull{Shape: shape, Scale: scale}, Settings: settings}, overhaul)
}

func TestEachCellHasItsOwnCheapestRule(t *testing.T) {
	a := advise(transformer(5, 1, failure), transformer(5, 4, failure), transformer(9, 1, 5*failure), transformer(30, 1, failure))
	if len(a.Cells) != 3 {
		t.Fatalf("got %d cells, want 3", len(a.Cells))
	}
	for _, cell := range a.Cells {
		if want := cheapest(cell.Multiplier, cell.FailureCost()); cell.Rule != want {
			t.Errorf("%+v: got %v, want %v", cell.Traits, cell.Rule, want)
		}
	}
}

func TestUnitsFallDueByTheRule(t *testing.T) {
	rule := cheapest(1, failure)
	// Once refurbished, a unit is known by its virtual age.
	lastAge := rule.Age - float64(overhaul.Gains)
	refurbished := transformer(rule.At, 1, failure)
	refurbished.Refurbished = true
	cases := []struct {
		unit  group.Unit
		next  asset.Action
		dueIn float64
	}{
		{transformer(3.5, 1, failure), asset.Refurbish, rule.At - 3.5},
		{transformer(rule.At, 1, failure), asset.Refurbish, 0},
		{refurbished, asset.Replace, lastAge - rule.At},
		{transformer(90, 1, failure), asset.Replace, 0},
	}
	var units []group.Unit
	for _, c := range cases {
		units = append(units, c.unit)
	}
	fleets := advise(units...).Fleets(10)
	if len(fleets) != 1 || len(fleets[0].Cohorts) != len(cases) {
		t.Fatalf("got %+v, want one fleet with a cohort for each unit", fleets)
	}
	for _, cohort := range fleets[0].Cohorts {
		c := cases[cohort.Members[0]]
		if cohort.Next != c.next || cohort.DueIn != c.dueIn || cohort.Count != c.unit.Count {
			t.Errorf("%+v: got %+v, want action %v in %v", c.unit, cohort, c.next, c.dueIn)
		}
	}
}
