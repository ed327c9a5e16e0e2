package estimate

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// totalsOf grows a fleet of shape 3 and scale 35 by 30 units a year for 50 years, and counts each
// replacement in the year of its failure. Failures are recorded from some year on.
func totalsOf(seed uint64, from int) (class *Class, inService []Cohort) {
	random, class := rand.New(rand.NewPCG(seed, 4)), &Class{Period: "year", PerYear: 1, End: end}
	failing, working := map[int]float64{}, map[int]float64{}
	for year := end - 50; year < end; year++ {
		y := fit.Year{Year: year, Installed: 30 + failing[year]}
		for range int(y.Installed) {
			if fails := year + max(1, weibullYears(random, 3, 35)-1); fails < end {
				failing[fails]++
			} else {
				working[year]++
			}
		}
		if year >= from {
			y.Failures = new(failing[year])
		}
		class.Totals, inService = append(class.Totals, y), append(inService, Cohort{float64(end - year), working[year]})
	}
	return class, inService
}

func sizeAndAge(fleet []Cohort) (units, meanAge float64) {
	for _, c := range fleet {
		units, meanAge = units+c.Count, meanAge+c.Count*c.Age
	}
	return units, meanAge / units
}

func TestReplacementsInTheYearOfFailureAreNotTakenForEarlyFailures(t *testing.T) {
	for seed := range uint64(4) {
		class, inService := totalsOf(seed, 2011)
		e := Of(class)
		if e.Life == nil || !e.Counting.SameYear || !e.Shape.Contains(3) || math.Abs(e.Weibull.Scale/35-1) > 0.1 {
			t.Fatalf("seed %d: %+v, shape %v, %+v", seed, e.Weibull, e.Shape, e.Findings)
		}
		units, age := sizeAndAge(e.Fleet)
		wantUnits, wantAge := sizeAndAge(inService)
		if !e.AgesInferred || math.Abs(units/wantUnits-1) > 0.1 || math.Abs(age/wantAge-1) > 0.1 {
			t.Errorf("seed %d: %v units aged %v, want %v aged %v", seed, units, age, wantUnits, wantAge)
		}
	}
}

func TestWholeTotalsGiveTheFleetsSizeExactly(t *testing.T) {
	class, _ := totalsOf(1, 0)
	if units, _ := sizeAndAge(Of(class).Fleet); units != 50*30 {
		t.Errorf("%v units", units)
	}
	class.FleetSizes = make([]float64, 50)
	class.FleetSizes[49] = 1000
	wantFinding(t, Of(class), "fleet-miscounted")
}

func TestAPartYearCountsForItsShare(t *testing.T) {
	class, _ := totalsOf(2, 2011)
	whole := Of(class)
	last := &class.Totals[49]
	last.Installed, *last.Failures, class.End = math.Round(last.Installed/4), math.Round(*last.Failures/4), end-0.75
	part := Of(class)
	if math.Abs(part.Weibull.Scale/whole.Weibull.Scale-1) > 0.02 || math.Abs(part.RecentRate/whole.RecentRate-1) > 0.1 {
		t.Errorf("scale %v and rate %v, want %v and %v", part.Weibull.Scale, part.RecentRate, whole.Weibull.Scale, whole.RecentRate)
	}
}

func TestAListIsEvidenceByCohortUnlessItIsPartial(t *testing.T) {
	class, inService := totalsOf(3, 2021)
	class.Fleet = inService
	e := Of(class)
	if !e.ByCohort || e.Fleet != nil || e.Shape.High > 1.5*e.Shape.Low {
		t.Fatalf("shape %v, %+v", e.Shape, e.Findings)
	}
	wantLife(t, e.Life, 3, 35)

	for i := range class.Fleet {
		class.Fleet[i].Count = math.Round(class.Fleet[i].Count / 3)
	}
	if e := Of(class); e.ByCohort {
		t.Errorf("a third of the units gave %+v", e.Life.Curve)
	}
}

func TestFleetSizesGiveARateAndNoLife(t *testing.T) {
	class := &Class{Period: "year", PerYear: 1, End: end, FleetSizes: []float64{500, 800, 900, 1000}}
	for i, failures := range []float64{99, 16, 18, 20} {
		class.Totals = append(class.Totals, fit.Year{Year: end - 4 + i, Failures: &failures})
	}
	e := Of(class)
	wantFinding(t, e, "only-fleet-sizes")
	if units, _ := sizeAndAge(e.Fleet); e.Life != nil || !e.AgesUnknown || units != 1000 || math.Abs(e.RecentRate-0.02) > 1e-12 {
		t.Errorf("life %v, %v units, rate %v", e.Life, units, e.RecentRate)
	}
}

func TestRepairedUnitsStayInTheTotalsAndGiveNoLife(t *testing.T) {
	class, _ := totalsOf(1, 2011)
	installed := 0.0
	for _, y := range class.Totals {
		installed += y.Installed
	}
	class.Repaired = true
	e := Of(class)
	if wantFinding(t, e, "repairs-in-totals"); e.Life != nil || e.Fleet[0].Count != installed {
		t.Errorf("got %v for %v, of %v installed", e.Life, e.Fleet, installed)
	}
	class.Stated = life.Weibull{Shape: 3, Scale: 35}
	if units, _ := sizeAndAge(Of(class).Fleet); units != installed {
		t.Errorf("a stated life leaves %v of %v", units, installed)
	}
}
