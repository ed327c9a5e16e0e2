package plan

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

func rule(from, age float64) discrete.Rule { return discrete.Rule{From: from, Age: age} }

func near(a, b float64) bool { return scalar.EqualWithinAbsOrRel(a, b, 1e-9, 1e-9) }

func sameWork(a, b Work) bool {
	x, y := figures(a), figures(b)
	return floats.EqualFunc(x[:], y[:], near)
}

// tenths fails in its nth period with chance n/10, for sums done by hand.
type tenths struct{}

func (tenths) CumHazard(t float64) float64 {
	sum := 0.0
	for n := 1.0; n-1 < t && n <= 10; n++ {
		sum -= min(1, t-n+1) * math.Log1p(-n/10)
	}
	return sum
}

// byHand replaces at age 2. A cycle costs 0.1×50 + 0.9×(0.2×50 + 0.8×10) = 21.2
// and lasts 1.9 years.
func byHand(groups ...Group) Class {
	model := discrete.New(tenths{}, discrete.Costs{Failure: 50, Planned: 10}, 1)
	return Class{Generation: Generation{model, rule(discrete.Never, 2)}, PerYear: 1, Groups: groups}
}

const byHandRate = 21.2 / 1.9

// randomClass follows its best age or window rule, or only takes opportunities.
func randomClass(rng *rand.Rand) Class {
	c := Class{PerYear: 1}
	if rng.IntN(5) == 0 {
		c.PerYear = 12
	}
	l := life.Weibull{Shape: 2 + 3*rng.Float64(), Scale: 6 + 25*rng.Float64()}
	planned := 100 * math.Pow(20, rng.Float64())
	costs := discrete.Costs{
		Failure: planned * (3 + 8*rng.Float64()), Planned: planned,
		Opportunistic: planned * (0.4 + 0.5*rng.Float64()), Chance: 0.3 * rng.Float64(),
	}
	if rng.IntN(3) == 0 {
		costs.Warranty, costs.Price, costs.Salvage = 3, planned/2, planned/l.Scale/5
	}
	c.Model = discrete.New(l, costs, []float64{1, 0.97}[rng.IntN(2)])
	c.Rule = []func() discrete.Optimum{
		func() discrete.Optimum { return c.Model.BestAge(discrete.Never) }, c.Model.BestWindow, c.Model.BestFrom,
	}[rng.IntN(3)]().Rule
	dated := rng.IntN(2) == 0
	for range 1 + rng.IntN(30) {
		age := 1.1 * l.Scale * rng.Float64()
		if !dated {
			age = math.Floor(age)
		}
		c.Groups = append(c.Groups, Group{age, float64(1 + rng.IntN(40))})
	}
	return c
}

func (c Class) units() float64 {
	units := 0.0
	for _, group := range c.Groups {
		units += group.Count
	}
	return units
}

func TestForecastByHand(t *testing.T) {
	got := NewFleet(byHand(Group{0, 100}, Group{1, 50}, Group{5, 20}), 2).Forecast(2).Years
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
		class := Class{Generation: Generation{discrete.New(sound, discrete.Costs{Failure: 5, Planned: 1}, 1), rule(discrete.Never, 10)}, PerYear: 1, Groups: []Group{{age, 1}}}
		if year := NewFleet(class, 10).Forecast(10).Years[want]; !near(year.Planned, 1) {
			t.Errorf("age %v: year %d has %v planned, want 1", age, want+1, year.Planned)
		}
	}
}

func TestInterpolatedFailuresAreCloseToExact(t *testing.T) {
	l := life.Weibull{Shape: 3, Scale: 25}
	class := Class{Generation: Generation{discrete.New(l, discrete.Costs{Failure: 5, Planned: 1}, 1), discrete.RunToFailure}, PerYear: 1, Groups: evenAges(30, 0.013, 1)}
	want := 0.0
	for _, group := range class.Groups {
		want += 1 - math.Exp(math.Pow(group.Age/l.Scale, l.Shape)-math.Pow((group.Age+1)/l.Scale, l.Shape))
	}
	if got := NewFleet(class, 1).Forecast(1).Years[0].Failures; !scalar.EqualWithinRel(got, want, 0.001) {
		t.Errorf("got %v failures, want %v", got, want)
	}
}

func TestFleetSizeIsConserved(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		class, years := randomClass(rng), 1+rng.IntN(30)
		if got := floats.Sum(NewFleet(class, years).Forecast(years).end); !near(got, class.units()) {
			t.Errorf("%+v: %v units became %v", class, class.units(), got)
		}
	}
}

func TestLongRunSpendTendsToTheCostRate(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 30 {
		class := randomClass(rng)
		costs := class.Model.Costs()
		costs.Priority = []discrete.Share{{Order: []string{"FOP", "PFO", "OFP"}[rng.IntN(3)], Weight: 1}}
		class.Model = class.Model.With(costs, 1)
		years := 2400 / class.PerYear
		// A triangular average cancels the echoes of the first units' ages.
		var spend, weights float64
		for y, year := range NewFleet(class, years).Forecast(years).Years {
			weight := float64(min(y, years-y))
			spend, weights = spend+weight*year.Spend, weights+weight
		}
		got, want := spend/weights/class.units()/float64(class.PerYear), class.Model.Cost(class.Rule)
		if !scalar.EqualWithinRel(got, want, 1e-4) {
			t.Errorf("%+v: spends %v a period, want %v", class, got, want)
		}
	}
}

func TestExtremeAgesStayFinite(t *testing.T) {
	for _, l := range []life.Weibull{{Shape: 12, Scale: 60}, {Shape: 300, Scale: 8}, {Shape: 2.5, Scale: 1e5}, {Shape: 0.5, Scale: 100}} {
		model := discrete.New(l, discrete.Costs{Failure: 5, Planned: 1, Salvage: 0.1 / l.Scale}, 1)
		for _, r := range []discrete.Rule{model.BestAge(discrete.Never).Rule, discrete.RunToFailure} {
			fleet := NewFleet(Class{Generation: Generation{model, r}, PerYear: 1, Groups: []Group{{0, 1}, {500.5, 2}, {1e6, 3}}}, 10)
			capped := mustCap(t, 6, fleet.Forecast(10))
			forecast := capped.Forecasts[0]
			sum := capped.ExtraCost + capped.Clearing + forecast.Years[9].Spend + forecast.spares(1).Cover
			for _, job := range forecast.WorkList() {
				sum += job.DelayCost + job.FailureChance
			}
			if math.IsNaN(sum) || math.IsInf(sum, 0) || !near(floats.Sum(forecast.end), 6) {
				t.Errorf("%v %v: %+v, %+v", l, r, capped, forecast.Years)
			}
		}
	}
}

func TestMonthsByHand(t *testing.T) {
	months := NewFleet(byHand(Group{0, 100}, Group{1, 50}, Group{5, 20}), 1).Forecast(1).Months([12]float64{2: 1, 11: 3})
	for month, planned := range [12]float64{0: 20, 2: 10, 11: 30} {
		if want := (Work{Failures: 22.0 / 12, Planned: planned, Spend: 1100.0/12 + 10*planned}); !sameWork(months[month], want) {
			t.Errorf("month %d: got %+v, want %+v", month+1, months[month], want)
		}
	}
}

func BenchmarkClass(b *testing.B) {
	l := life.Weibull{Shape: 3, Scale: 40}
	model := discrete.New(l, discrete.Costs{Failure: 5, Planned: 1}, 1)
	for name, groups := range map[string][]Group{"years": evenAges(60, 1, 10), "dates": evenAges(60, 0.004, 7)} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				fleet := NewFleet(Class{Generation: Generation{model, rule(discrete.Never, 20)}, PerYear: 1, Groups: groups}, 10)
				forecast := fleet.Forecast(10)
				forecast.spares(1)
				forecast.WorkList()
				NewFleet(Class{Generation: Generation{model, discrete.RunToFailure}, PerYear: 1, Groups: groups}, 10).Forecast(10)
			}
		})
	}
}
