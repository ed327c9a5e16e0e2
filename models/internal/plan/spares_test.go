package plan

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/discrete"
)

func TestSparesByHand(t *testing.T) {
	for _, c := range []struct {
		groups []Group
		lead   float64
		want   Spares
	}{
		// Both fail with chance 0.1×0.2.
		{[]Group{{0, 1}, {1, 1}}, 1, Spares{0.3, 1, 0.98}},
		{[]Group{{0, 1}}, 0.25, Spares{0.025, 0, 0.975}},
		// It fails twice with chance 0.1×0.1, and once with 0.1×0.9 + 0.9×0.2.
		{[]Group{{0, 1}}, 2, Spares{0.29, 1, 0.99}},
		{[]Group{{1, 0.5}}, 1, Spares{0.1, 1, 1}},
		{[]Group{{1, 9}}, 0, Spares{0, 0, 1}},
	} {
		got := NewFleet(byHand(c.groups...), 2).Forecast(1).spares(c.lead)
		if got.Stock != c.want.Stock || !near(got.Cover, c.want.Cover) || !near(got.ExpectedFailures, c.want.ExpectedFailures) {
			t.Errorf("%v over %v: got %+v, want %+v", c.groups, c.lead, got, c.want)
		}
	}
}

func TestStockIsTheBinomialQuantileAtEverySize(t *testing.T) {
	for _, n := range []float64{1, 3, 40, 399, 401, 1200, 11_000, 1e6, 1e9} {
		for _, p := range []float64{1e-8, 0.01, 0.1, 0.5, 0.9, 0.9999} {
			got := stockFor([]part{{n, distribution{chances: []float64{1 - p, p}}}}, 0.95)
			exact := distuv.Binomial{N: n, P: p}
			if n > 1e6 && p > 1e-8 {
				continue // beyond the reference's own accuracy
			}
			cover, oneFewer := exact.CDF(float64(got.Stock)), exact.CDF(float64(got.Stock-1))
			if cover < 0.95 || oneFewer >= 0.95 || math.Abs(got.Cover-cover) > 2e-4 {
				t.Errorf("%v units at %v: %+v, but it covers %v and one fewer %v", n, p, got, cover, oneFewer)
			}
		}
	}
}

func TestSparesExpectTheFailuresOfTheCappedForecast(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	for range 40 {
		class := randomClass(rng)
		uncapped := NewFleet(class, 3).Forecast(3)
		forecast := mustCap(t, uncapped.Years[0].Spend*(0.6+0.6*rng.Float64()), uncapped).Forecasts[0]
		want := forecast.Years[0].Failures + forecast.Years[1].Failures
		if got := forecast.spares(float64(2 * class.PerYear)); !near(got.ExpectedFailures, want) || got.Cover < 0.95 {
			t.Errorf("%+v: got %+v, want %v failures", class, got, want)
		}
	}
}

// With a mean of 10, P(N <= 3) = 0.010, P(N <= 4) = 0.029, P(N >= 17) = 0.027
// and P(N >= 18) = 0.014.
func TestSurprising(t *testing.T) {
	for _, c := range []struct {
		count, low, high float64
		want             bool
	}{
		{3, 10, 10, true}, {4, 10, 10, false}, {17, 10, 10, false}, {18, 10, 10, true},
		{50, 10, 100, false}, {0, 0.4, 0.5, false}, {0, 0, 0, false}, {1, 0, 0, true},
	} {
		if got := Surprising(c.count, c.low, c.high, math.Inf(1)); got != c.want {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

// With a mean of 10 that rests on 5 failures, SciPy's negative binomial has
// P(N <= 1) = 0.018, P(N <= 2) = 0.045, P(N >= 23) = 0.028 and P(N >= 24) = 0.021.
func TestAForecastFromFewFailuresIsHarderToSurprise(t *testing.T) {
	for count, want := range map[float64]bool{1: true, 2: false, 23: false, 24: true} {
		if got := Surprising(count, 10, 10, 5); got != want {
			t.Errorf("%v failures: got %v", count, got)
		}
	}
}

func TestSparesCoverFailuresThatThePriorityCountsAsPlanned(t *testing.T) {
	class := byHand(Group{1, 10}, Group{1.5, 10})
	class.Model = discrete.New(tenths{}, discrete.Costs{Failure: 50, Planned: 10, Priority: []discrete.Share{{Order: "PF", Weight: 1}}}, 1)
	// The 15 that are as good as aged 1 fail with chance 0.2, and 5 new ones with 0.1.
	forecast := NewFleet(class, 1).Forecast(1)
	if got := forecast.spares(1); !near(got.ExpectedFailures, 3.5) || !near(forecast.Years[0].Failures, 0.5) {
		t.Errorf("got %+v for %+v", got, forecast.Years[0])
	}
}

func (fc *Forecast) spares(lead float64) Spares {
	return SparesFor([]*Forecast{fc}, lead, 0.95)
}
