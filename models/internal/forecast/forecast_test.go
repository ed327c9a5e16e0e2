package forecast

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"wearout/models/internal/asset"
	"wearout/models/internal/asset/assettest"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
	"wearout/models/internal/policy"
)

type (
	Class = assettest.Class
	Group = assettest.Cohort
	Work  = asset.Work
)

func start(class Class, years int) *Forecast {
	f := class.Fleet(years)
	return Start(policy.NewChain(f, f.Advised), years)
}

func follow(class Class, years int) *Forecast { return start(class, years).Follow(years) }

func rule(from, age float64) discrete.Rule { return discrete.Rule{From: from, Age: age} }

func near(a, b float64) bool { return scalar.EqualWithinAbsOrRel(a, b, 1e-9, 1e-9) }

func sameWork(a, b Work) bool {
	x, y := figures(a), figures(b)
	return floats.EqualFunc(x[:], y[:], near)
}

func TestForecastByHand(t *testing.T) {
	got := follow(assettest.ByHand(10, Group{Age: 0, Count: 100}, Group{Age: 1, Count: 50}, Group{Age: 5, Count: 20}), 2).Years
	// Year 1: 20 are replaced at once, so 120 new units lose 12; the 50 lose 10
	// and 40 reach their age. Year 2: 62 new units lose 6.2 and 108 lose 21.6.
	want := []Work{{Failures: 22, Planned: 60, Spend: 1700}, {Failures: 27.8, Planned: 86.4, Spend: 2254}}
	for y := range want {
		if !sameWork(got[y].Work, want[y]) || got[y].Backlog != 0 {
			t.Errorf("year %d: got %+v, want %+v", y+1, got[y], want[y])
		}
	}
}

func TestFractionalAgesFallDueInTheirTrueYear(t *testing.T) {
	sound := life.Weibull{Shape: 5, Scale: 1e4}
	for age, want := range map[float64]int{9.99: 0, 9: 0, 8.99: 1, 8.01: 1, 8: 1, 7.5: 2, 0.3: 9, 10.4: 0} {
		class := Class{Model: discrete.New(sound, discrete.Costs{Failure: 5, Planned: 1}, 1), Rule: rule(discrete.Never, 10), PerYear: 1, Cohorts: []Group{{Age: age, Count: 1}}}
		if year := follow(class, 10).Years[want]; !near(year.Planned, 1) {
			t.Errorf("age %v: year %d has %v planned, want 1", age, want+1, year.Planned)
		}
	}
}

func TestInterpolatedFailuresAreCloseToExact(t *testing.T) {
	l := life.Weibull{Shape: 3, Scale: 25}
	class := Class{Model: discrete.New(l, discrete.Costs{Failure: 5, Planned: 1}, 1), Rule: discrete.RunToFailure, PerYear: 1, Cohorts: assettest.Even(30, 0.013, 1)}
	want := 0.0
	for _, group := range class.Cohorts {
		want += 1 - math.Exp(math.Pow(group.Age/l.Scale, l.Shape)-math.Pow((group.Age+1)/l.Scale, l.Shape))
	}
	if got := follow(class, 1).Years[0].Failures; !scalar.EqualWithinRel(got, want, 0.001) {
		t.Errorf("got %v failures, want %v", got, want)
	}
}

func TestFleetSizeIsConserved(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		class, years := assettest.Random(rng), 1+rng.IntN(30)
		if got := floats.Sum(follow(class, years).Counts(years)); !near(got, class.Units()) {
			t.Errorf("%+v: %v units became %v", class, class.Units(), got)
		}
	}
}

func TestLongRunSpendTendsToTheCostRate(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 30 {
		class := assettest.Random(rng)
		costs := class.Model.Costs()
		costs.Priority = []discrete.Share{{Order: []string{"FOP", "PFO", "OFP"}[rng.IntN(3)], Weight: 1}}
		class.Model = class.Model.With(costs, 1)
		years := 2400 / class.PerYear
		// A triangular average cancels the echoes of the first units' ages.
		var spend, weights float64
		for y, year := range follow(class, years).Years {
			weight := float64(min(y, years-y))
			spend, weights = spend+weight*year.Spend, weights+weight
		}
		got, want := spend/weights/class.Units()/float64(class.PerYear), class.Model.Cost(class.Rule)
		if !scalar.EqualWithinRel(got, want, 1e-4) {
			t.Errorf("%+v: spends %v a period, want %v", class, got, want)
		}
	}
}

func TestABookedYearByHand(t *testing.T) {
	// Ten units aged 4 are booked for the end of the third month, at 2 over the usual 10. A quarter
	// of each waits the year, and half of that fails; the rest is new at once, and a tenth fails.
	f := start(assettest.ByHand(10, Group{Age: 0, Count: 60}, Group{Age: 4, Count: 10}), 1)
	booking := Booking{Cohort: 1, Action: asset.Replace, Month: 2, Count: 10, At: 3, Extra: 2, Metres: 7}
	if spend, capital := booking.Money(f.Chain); !near(capital, 12*0.875) || !near(spend, 12*0.875+50*(0.2-0.5)) {
		t.Errorf("one unit adds %v, and %v of capital", spend, capital)
	}
	f.SetAside([]Booking{booking})
	f.Serve(OnCourse(f.Units, policy.Wait))
	if got := f.Years[0]; !sameWork(got.Work, Work{Failures: 8, Planned: 10, Spend: 400 + 105}) || !near(got.Lapsed, 1.25) || got.Metres != 70 {
		t.Errorf("got %+v", got)
	}
	// Of the eight failures, one comes of the wait, and falls within it.
	for i, month := range f.Months() {
		want := Work{Failures: 7.0 / 12}
		if i < 3 {
			want.Failures += 1.0 / 3
		}
		if want.Spend = 50 * want.Failures; i == 2 {
			want.Planned, want.Spend = 10, want.Spend+105
		}
		if !sameWork(month.Work, want) {
			t.Errorf("month %d: got %+v, want %+v", i+1, month.Work, want)
		}
	}
}
