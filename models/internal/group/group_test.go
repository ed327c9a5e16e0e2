package group

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat"

	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

func TestMeanKeepsASharedCostExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50 {
		var (
			units          []Unit
			members        []int32
			harms, weights []float64
		)
		for i := range int32(100) {
			u := Unit{Count: float64(1 + random.IntN(3)), Traits: Traits{Multiplier: random.ExpFloat64(), Cash: 10_000, Planned: 1234.56, Consequence: 500 * random.Float64()}}
			units, members, harms, weights = append(units, u), append(members, i), append(harms, u.Consequence), append(weights, u.Count*u.Multiplier)
		}
		mean, _ := Mean(units, members)
		if want := stat.Mean(harms, weights); mean.Cash != 10_000 || mean.Planned != 1234.56 || !scalar.EqualWithinRel(mean.Consequence, want, 1e-12) {
			t.Fatalf("got %+v, want the costs as given and a consequence of %v", mean, want)
		}
	}
}

// cycleRate is the long-run cost of replacing at an age, for 1, a unit of Weibull(3, 30) life.
func cycleRate(failureCost, age float64) float64 {
	survives := func(n float64) float64 { return math.Exp(-n * n * n / 27_000) }
	length := 0.0
	for n := 0.0; n < age; n++ {
		length += survives(n)
	}
	return (failureCost*(1-survives(age)) + survives(age)) / length
}

func wearing(units ...Unit) (*Division, *decide.Class) {
	l := life.Weibull{Shape: 3, Scale: 30}
	settings := decide.Settings{Period: "year", PerYear: 1, HasCalendar: true, Horizon: 10}
	class := &decide.Class{Life: &life.Fitted{Curve: l}, Settings: settings, OldestAge: 100}
	return Divide(&Class{Units: units, New: l, Settings: settings}), class
}

func unit(age, count, failureCost float64) Unit {
	return Unit{Age: age, Count: count, Traits: Traits{Multiplier: 1, OwnMultiplier: 1, Cash: failureCost, Planned: 1}}
}

func TestOneRuleWeighsCellsByTheirUnits(t *testing.T) {
	for _, counts := range [][2]float64{{1, 99}, {50, 50}, {99, 1}} {
		d, class := wearing(unit(1, counts[0], 3), unit(1, counts[1], 40))
		d.Advise(class)
		want, least := 0.0, math.Inf(1)
		for age := 1.0; age < 60; age++ {
			if cost := counts[0]*cycleRate(3, age) + counts[1]*cycleRate(40, age); cost < least {
				want, least = age, cost
			}
		}
		if got := d.OneRule(&decide.Recommendation{}, class.IsRemote); *got.Age != want || !scalar.EqualWithinRel(100*got.Cost, least, 1e-9) {
			t.Errorf("%v: got %v for %v, want %v for %v", counts, *got.Age, 100*got.Cost, want, least)
		}
	}
}

func TestUnderDoubtAUnitIsDueOnlyIfItIsUnderEveryLife(t *testing.T) {
	d, _ := wearing(unit(22, 1, 5), unit(45, 1, 5))
	longer := life.Weibull{Shape: 3, Scale: 40}
	// Under the longer life a year's risk, at 4 more for a failure, first passes the yearly cost of
	// running to failure at this age.
	annuity, want := 5/(40*math.Gamma(4.0/3)+0.5), 1.0
	for 4*life.FailureChance(longer, want, want+1) <= annuity {
		want++
	}
	fleets := (&Advice{
		Division: d, Rule: discrete.RunToFailure, Adapt: true,
		Doubt: &Doubt{Lives: []life.Life{d.New, longer}, Annuities: []float64{1, annuity / cycleRate(5, 200)}},
	}).Fleets(1)
	if f := fleets[0]; len(fleets) != 1 || f.Deadline != want || f.Cohorts[0].DueIn != want-22 || f.Cohorts[1].DueIn != 0 {
		t.Errorf("got %+v, want a deadline of %v", fleets, want)
	}
}

func TestDecideGivesEachKindOfUnitItsOwnAge(t *testing.T) {
	d, class := wearing(unit(1, 30, 40), unit(1, 10, 3))
	d.InService, d.Undated = 50, 10
	class.Settings.FailureCost, class.Settings.PlannedCost = new(30.75), new(1.0)
	division := Decide(d.Class, *class, nil).Division
	for i, u := range d.Units {
		want := 1.0
		for cycleRate(u.Cash, want+1) < cycleRate(u.Cash, want) {
			want++
		}
		// The undated units are shared out among the groups.
		if g := division.Groups[division.GroupOf[i]]; *g.Advice.Age != want || g.Count != 1.25*u.Count {
			t.Errorf("%v units are replaced at %v, want %v", g.Count, *g.Advice.Age, want)
		}
	}
}

func TestStatedRisksKeepTheirRatiosAndTheClasssFailures(t *testing.T) {
	d, _ := wearing(unit(10, 50, 5), unit(25, 20, 5))
	failures := func() float64 { return 50*d.Risk(0) + 20*d.Risk(1) }
	want := 50*(1-math.Exp(-331.0/27_000)) + 20*(1-math.Exp(-1951.0/27_000))
	d.ApplyStated(func(unit int) float64 { return []float64{1, 6}[unit] })
	if ratio := d.Units[1].OwnMultiplier / d.Units[0].OwnMultiplier; !scalar.EqualWithinRel(failures(), want, 1e-4) || !scalar.EqualWithinRel(ratio, 6, 1e-12) {
		t.Errorf("got %v failures, want %v, with risks in the ratio %v", failures(), want, ratio)
	}
}

func TestOneJobSharesTheShortestLength(t *testing.T) {
	// Alone, each is priced as 30 m at 100. Together their 20 m are priced as 30.
	c := &Class{Units: []Unit{{Traits: Traits{Metres: 5, Planned: 3000}}, {Traits: Traits{Metres: 15, Planned: 3000}}}}
	if c.PriceTogether([]int32{0, 1}, 30, 100); c.Units[0].Planned != 750 || c.Units[1].Planned != 2250 {
		t.Errorf("got %+v", c.Units)
	}
}
