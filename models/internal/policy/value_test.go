package policy

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"wearout/models/internal/asset"
	"wearout/models/internal/asset/assettest"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

func near(a, b float64) bool { return scalar.EqualWithinAbsOrRel(a, b, 1e-8, 1e-8) }

func chainOf(class assettest.Class, years int) *Chain {
	f := class.Fleet(years)
	return NewChain(f, f.Advised)
}

func aged(ages ...float64) (groups []assettest.Cohort) {
	for _, age := range ages {
		groups = append(groups, assettest.Cohort{Age: age, Count: 1})
	}
	return groups
}

func TestDelayCostsByHand(t *testing.T) {
	// A cycle costs 0.1×50 + 0.9×(0.2×50 + 0.8×10) and lasts 1.9 years. A year's delay risks 40
	// more for a failure, and puts off a year's average cost.
	const rate = 21.2 / 1.9
	c := chainOf(assettest.ByHand(10, aged(1, 2, 4, 4.5)...), 1)
	for i, want := range []float64{0.8 * (0.3*40 - rate), 0.3*40 - rate, 0.5*40 - rate, 0.55*40 - rate} {
		if got := c.DelayCost(&c.Cohorts[i]).Total(); !near(got, want) {
			t.Errorf("cohort %d: got %v, want %v", i, got, want)
		}
	}
	if got, want := c.Gain(&c.Cohorts[0], asset.Replace, Follow).Total(), 0.2*40-rate; !near(got, want) {
		t.Errorf("a year early gains %v, want %v", got, want)
	}
}

func TestARepairedUnitsDelayRisksTheWholeRepair(t *testing.T) {
	// By age n it has had n²/100 failures, so renewing at 10 costs (100 + 100) / 10 a year. In its
	// 15th year it expects 0.29 repairs, none of which saves the renewal.
	l := discrete.Repaired{Fails: life.Weibull{Shape: 2, Scale: 10}, Longest: 200}
	model := discrete.New(l, discrete.Costs{Failure: 100, Planned: 100}, 1)
	c := chainOf(assettest.Class{Model: model, Rule: assettest.At(10), PerYear: 1, Cohorts: aged(14)}, 1)
	if got := c.DelayCost(&c.Cohorts[0]).Total(); !near(got, 29-20) || !near(c.Risk(&c.Cohorts[0]), 0.29) {
		t.Errorf("got %v, at a risk of %v", got, c.Risk(&c.Cohorts[0]))
	}
}

// Moving the deadline a year for every unit changes the rule's cost by the cost
// of one delay, times the weight of all the deadlines that are reached.
func TestDelayCostIsTheChangeInThePolicysValue(t *testing.T) {
	l := life.Weibull{Shape: 3, Scale: 40}
	const age, discount = 25, 0.95
	model := discrete.New(l, discrete.Costs{Failure: 600, Planned: 100, Salvage: 0.5, Warranty: 30, Price: 50}, discount)
	for _, perYear := range []int{1, 12} {
		now, later := assettest.At(age), assettest.At(age+float64(perYear))
		length := 0.0
		for n := 0.0; n < later.Age; n++ {
			length += math.Pow(discount, n) * life.Survival(l, n)
		}
		reached := math.Pow(discount, age) * life.Survival(l, age) / ((1 - discount) * length)
		want := (model.Cost(later) - model.Cost(now)) / reached
		c := chainOf(assettest.Class{Model: model, Rule: now, PerYear: perYear, Cohorts: aged(age)}, 1)
		if got := c.DelayCost(&c.Cohorts[0]).Total(); !near(got, want) {
			t.Errorf("%d periods a year: got %v, want %v", perYear, got, want)
		}
	}
}

// closed hides an asset's own values.
type closed struct{ asset.Asset }

// The papers' solver is the oracle for the values of a general chain, and no departure from its
// best rule may gain.
func TestIteratedValuesAreThePapers(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 30 {
		class := assettest.Random(rng)
		class.Model = class.Model.With(class.Model.Costs(), 0.93)
		class.PerYear, class.Rule, class.Cohorts = 1, class.Model.BestWindow().Rule, aged(0)
		own := chainOf(class, 200)
		general := NewChain(own.Fleet, closed{own.Asset})
		if got, want := general.Values()[0].Total(), class.Model.Cost(class.Rule); !near(got, want) {
			t.Errorf("%+v: a new unit costs %v, want %v", class, got, want)
		}
		for s := asset.State(1); s < 8; s++ {
			if got, want := general.Values()[s], own.Values()[s]; !near(got.Work, want.Work) || !near(got.Failures, want.Failures) {
				t.Errorf("%+v, aged %d: got %+v, want %+v", class, s, got, want)
			}
			for _, course := range []Course{Neglect, Wait, Book(asset.Replace, 0)} {
				if regret := general.Regret(course, s).Total(); regret < -1e-6 {
					t.Errorf("%+v, aged %d: %+v gains %v", class, s, course, -regret)
				}
			}
		}
	}
}
