package forecast

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/asset/assettest"
	"wearout/models/internal/discrete"
)

func TestSparesByHand(t *testing.T) {
	for _, c := range []struct {
		groups []Group
		lead   float64
		want   Spares
	}{
		// Both fail with chance 0.1×0.2.
		{[]Group{{Age: 0, Count: 1}, {Age: 1, Count: 1}}, 1, Spares{0.3, 1, 0.98}},
		{[]Group{{Age: 0, Count: 1}}, 0.25, Spares{0.025, 0, 0.975}},
		// It fails twice with chance 0.1×0.1, and once with 0.1×0.9 + 0.9×0.2.
		{[]Group{{Age: 0, Count: 1}}, 2, Spares{0.29, 1, 0.99}},
		{[]Group{{Age: 1, Count: 0.5}}, 1, Spares{0.1, 1, 1}},
		{[]Group{{Age: 1, Count: 9}}, 0, Spares{0, 0, 1}},
	} {
		got := follow(assettest.ByHand(10, c.groups...), 2).spares(c.lead)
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

func TestSparesCoverFailuresThatThePriorityCountsAsPlanned(t *testing.T) {
	class := assettest.ByHand(10, Group{Age: 1, Count: 10}, Group{Age: 1.5, Count: 10})
	class.Model = discrete.New(assettest.Tenths{}, discrete.Costs{Failure: 50, Planned: 10, Priority: []discrete.Share{{Order: "PF", Weight: 1}}}, 1)
	// The 15 that are as good as aged 1 fail with chance 0.2, and 5 new ones with 0.1.
	forecast := follow(class, 1)
	if got := forecast.spares(1); !near(got.ExpectedFailures, 3.5) || !near(forecast.Years[0].Failures, 0.5) {
		t.Errorf("got %+v for %+v", got, forecast.Years[0])
	}
}

// With a mean of 10, a Poisson count is at most 14 with chance 0.917, and at most 15 with 0.951.
func TestSteadySparesArePoisson(t *testing.T) {
	if got := SteadySpares(10, 0.95); got.Stock != 15 || math.Abs(got.Cover-0.9513) > 1e-4 {
		t.Errorf("got %+v", got)
	}
}

// spares takes a lead time in periods.
func (f *Forecast) spares(lead float64) Spares {
	return SparesFor([]*Forecast{f}, lead/float64(f.PerYear), 0.95)
}
