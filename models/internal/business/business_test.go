package business

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"wearout/models/internal/asset"
	"wearout/models/internal/asset/assettest"
	"wearout/models/internal/fit"
	"wearout/models/internal/forecast"
	"wearout/models/internal/policy"
)

func near(a, b float64) bool { return scalar.EqualWithinAbsOrRel(a, b, 1e-9, 1e-9) }

func chainOf(age float64) *policy.Chain {
	f := assettest.ByHand(10, assettest.Cohort{Age: age, Count: 1}).Fleet(20)
	return policy.NewChain(f, f.Advised)
}

// At 25%, a year is worth 0.8. A new unit fails in its first year with chance 0.1, at a cost of 50, and
// otherwise in its second with chance 0.2, or is then replaced for 10.
const (
	rate      = 0.25
	renewal   = 0.8*0.1 + 0.64*0.9
	riskOfNew = 50 * (0.8*0.1 + 0.64*0.9*0.2) / (1 - renewal)
	workOfNew = 10 * 0.64 * 0.9 * 0.8 / (1 - renewal)
)

func TestThePresentCostIsTheSameWhereverTheYearsAreCut(t *testing.T) {
	for _, years := range []int{0, 1, 4, 10} {
		f := forecast.Start(chainOf(0), 0).Follow(10)
		stream := NewValuer(rate).StreamOf([]*forecast.Forecast{f}, years)
		if got := stream.Present(); !near(got.Failures, riskOfNew) || !near(got.Work, workOfNew) {
			t.Errorf("%d years: got %+v, want %v and %v", years, got, riskOfNew, workOfNew)
		}
	}
}

func TestOverdueWorkIsPaidForAtOnce(t *testing.T) {
	f := forecast.Start(chainOf(5), 0).Follow(3)
	if got := NewValuer(rate).Present([]*forecast.Forecast{f}); !near(got.Work, 10+workOfNew) {
		t.Errorf("got %+v, want work of %v", got, 10+workOfNew)
	}
}

func TestTimingSetsAUnitsRiskAgainstItsSuccessors(t *testing.T) {
	timing := NewValuer(rate).TimingOf([]*policy.Chain{chainOf(2)}, 3)
	if want := rate * (10 + workOfNew); !near(timing.Cost, want) || !timing.IsListed {
		t.Errorf("got %+v, want a cost of %v", timing, want)
	}
	for year, chance := range []float64{0.3, 0.4, 0.5} {
		if want := 50*chance - rate*riskOfNew; !near(timing.Avoided[year], want) {
			t.Errorf("year %d avoids %v, want %v", year, timing.Avoided[year], want)
		}
	}
	// The first year avoids 7.9, at a cost of 5.8.
	if timing.Year() != 0 {
		t.Errorf("got the year %d", timing.Year())
	}
}

func TestPaybackWaitsUntilTheChangeStaysAhead(t *testing.T) {
	for _, c := range []struct {
		Payback
		year  int
		found bool
	}{
		{Payback{gains: []float64{5, 1}}, 0, true},
		{Payback{gains: []float64{-5, 6, -2, 3}}, 3, true},
		{Payback{gains: []float64{-5, 1}, later: []float64{2, 3}}, 3, true},
		{Payback{gains: []float64{-5, 1}, later: []float64{2}}, 0, false},
	} {
		if year, found := c.Year(); year != c.year || found != c.found {
			t.Errorf("%+v: got %d, %v", c, year, found)
		}
	}
}

func TestTheRatioCountsWhateverRisesAsTheCost(t *testing.T) {
	less, more := asset.Costs{Work: 10, Failures: 60, Consequence: 20}, asset.Costs{Work: 30, Failures: 30}
	if got, _ := Ratio(more, less); got != 50.0/20 {
		t.Errorf("more work: got %v", got)
	}
	if got, _ := Ratio(less, more); got != 20.0/50 {
		t.Errorf("less work: got %v", got)
	}
	if _, has := Ratio(less, less); has {
		t.Error("no change has a ratio")
	}
}

func TestRecentYearsShareAFailureThatStraddlesTheirStart(t *testing.T) {
	records := []fit.Record{
		{Count: 4, Installed: 2000, From: 23, To: 24, Failed: true},
		{Count: 6, Installed: 2000, From: 19, To: 22, Failed: true},
		{Count: 9, Installed: 2000, From: 10, To: 11, Failed: true},
		{Count: 5, Installed: 2000, From: 25, Removed: true},
	}
	got, ok := RecentOf(records, 1, 0, 2026)
	if !ok || got.Years != 5 || math.Abs(got.Failures-(4+2)/5.0) > 1e-12 || got.Removed != 1 {
		t.Errorf("got %+v", got)
	}
}
