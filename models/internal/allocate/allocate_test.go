package allocate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/convex/lp"

	"wearout/models/internal/asset/assettest"
	"wearout/models/internal/discrete"
	"wearout/models/internal/forecast"
	"wearout/models/internal/life"
	"wearout/models/internal/policy"
	"wearout/models/internal/schedule"
)

func near(a, b float64) bool { return scalar.EqualWithinAbsOrRel(a, b, 1e-7, 1e-7) }

func units(age, count float64) assettest.Cohort { return assettest.Cohort{Age: age, Count: count} }

func programmeOf(classes ...assettest.Class) *Programme {
	p := &Programme{Horizon: 10, Crews: &schedule.Crews{Shared: schedule.Unlimited}}
	p.Crews.Classes = []schedule.Class{{Capacity: schedule.Unlimited}}
	for _, class := range classes {
		f := class.Fleet(LookAhead)
		p.Chains, p.ClassOf, p.Keep = append(p.Chains, policy.NewChain(f, f.Advised)), append(p.ClassOf, 0), append(p.Keep, 0)
	}
	return p
}

// once is a budget for the first year alone.
func once(amount float64) Limits { return Limits{Budget: &Budget{Years: []float64{amount, 1e12}}} }

func TestOneYearsBudgetByHand(t *testing.T) {
	opportune := assettest.ByHand(25, units(2, 100))
	opportune.Model = discrete.New(assettest.Tenths{}, discrete.Costs{Failure: 50, Planned: 25, Opportunistic: 5, Chance: 0.2}, 1)
	opportune.Rule.From = 1
	for name, c := range map[string]struct {
		class                                       assettest.Class
		budget, failures, planned, opportune, spend float64
	}{
		// Left alone, failures cost 10×20 + 10×25. Replacing a unit aged 4 costs 25 and saves 20 of
		// that, and one aged 3 saves 15. So 50 buys the ten older units, and 20 two more.
		"the best first": {assettest.ByHand(25, units(3, 10), units(4, 10)), 520, 1.2 + 3.2, 12, 0, 520},
		"failures alone": {assettest.ByHand(25, units(3, 10)), 100, 4, 0, 0, 200},
		// Left alone the old units' failures cost 400; replaced, they cost 150.
		"work that pays for itself": {assettest.ByHand(10, units(7, 10)), 160, 1, 10, 0, 150},
		// Failures cost 1,500, and 14 of the 70 survivors meet an opportunity.
		"opportunities": {opportune, 1570, 30, 0, 14, 1570},
	} {
		plan := programmeOf(c.class).Plan(t.Context(), once(c.budget))
		got := plan.Forecasts[0].Years[0]
		figures := []float64{got.Failures, got.Planned, got.Opportunistic, got.Spend}
		if !floats.EqualFunc(figures, []float64{c.failures, c.planned, c.opportune, c.spend}, near) || (plan.Overspent != nil) != (c.spend > c.budget) {
			t.Errorf("%s: got %+v, overspent in %v", name, got, plan.Overspent)
		}
	}
}

func TestMoneyGoesWhereEachPartOfItAvoidsMost(t *testing.T) {
	overdue := func(planned, age float64) assettest.Class {
		model := discrete.New(life.Weibull{Shape: 3, Scale: 40}, discrete.Costs{Failure: 4 * planned, Planned: planned}, 1)
		return assettest.Class{Model: model, Rule: model.BestAge(discrete.Never).Rule, PerYear: 1, Cohorts: []assettest.Cohort{units(age, 100)}}
	}
	// A large unit's delay costs about 60 and a small one's 15, but for ten times the money.
	plan := programmeOf(overdue(1000, 30), overdue(100, 40)).Plan(t.Context(), once(40_000))
	if large, small := plan.Forecasts[0].Years[0].Planned, plan.Forecasts[1].Years[0].Planned; large <= 0 || large > 20 || !near(small, 100) {
		t.Errorf("replaced %v large and %v small units, want a few and all", large, small)
	}
}

// wave is units of a Weibull life that cost 1 to replace, under a budget for some years.
type wave struct {
	shape, scale, failureCost, rate, budget float64
	years                                   int
	counts                                  []float64
}

func (w *wave) fails(age int) float64 {
	return 1 - math.Exp(math.Pow(float64(age)/w.scale, w.shape)-math.Pow(float64(age+1)/w.scale, w.shape))
}

// values returns the least present cost of a unit of each age, with no budget.
func (w *wave) values(oldest int) []float64 {
	v := make([]float64, oldest+1)
	for range 2000 {
		for age := oldest; age >= 0; age-- {
			p := w.fails(age)
			v[age] = min(1+v[0], (p*(w.failureCost+v[0])+(1-p)*v[min(age+1, oldest)])/(1+w.rate))
		}
	}
	return v
}

// leastCost solves the linear programme. Each year the units of each age are left, replaced
// as it begins, or replaced as it ends if they reach the deadline. Those at the oldest age stay at it.
func (w *wave) leastCost(t *testing.T, oldest, deadline int) float64 {
	ages, values := oldest+1, w.values(oldest)
	rows, columns := w.years*(ages+1), w.years*(3*ages+1)
	a, b, c := mat.NewDense(rows, columns, nil), make([]float64, rows), make([]float64, columns)
	copy(b, w.counts)
	column := 0
	for year := range w.years {
		discount, money := math.Pow(1+w.rate, -float64(year)), year*(ages+1)+ages
		for choice := range 3 * ages {
			age, early, late := choice/3, float64(choice%3%2), float64(choice%3/2)
			if age+1 != deadline {
				late = 0
			}
			served := age * int(1-early)
			p := w.fails(served)
			closing := p*w.failureCost + late*(1-p)
			a.Set(year*(ages+1)+age, column, 1)
			a.Set(money, column, early+closing)
			c[column] = discount * (early + closing/(1+w.rate))
			for next, share := range map[int]float64{0: p + late*(1-p), min(served+1, oldest): (1 - late) * (1 - p)} {
				if year+1 < w.years {
					a.Set((year+1)*(ages+1)+next, column, -share)
				} else {
					c[column] += discount / (1 + w.rate) * share * values[next]
				}
			}
			column++
		}
		a.Set(money, column, 1)
		b[money], column = w.budget, column+1
	}
	cost, _, err := lp.Simplex(c, a, b, 1e-9, nil)
	if err != nil {
		t.Fatal(err)
	}
	return cost
}

func TestWavesCostAsLittleAsALinearProgramme(t *testing.T) {
	for _, w := range []wave{
		{5, 10, 8, 0.06, 31, 8, []float64{0, 60, 60}},
		{6, 9, 12, 0.03, 34, 8, []float64{50, 50, 20, 5}},
		{4, 11, 6, 0.10, 36, 8, []float64{10, 10, 100, 0, 0, 0, 0, 15}},
	} {
		model := discrete.New(life.Weibull{Shape: w.shape, Scale: w.scale}, discrete.Costs{Failure: w.failureCost, Planned: 1}, 1/(1+w.rate))
		class := assettest.Class{Model: model, Rule: model.BestAge(discrete.Never).Rule, PerYear: 1}
		for age, count := range w.counts {
			class.Cohorts = append(class.Cohorts, units(float64(age), count))
		}
		p := programmeOf(class)
		plan := p.Plan(t.Context(), Limits{Budget: &Budget{Years: append(slices.Repeat([]float64{w.budget}, w.years), 1e12)}})
		f := plan.Forecasts[0]
		got := f.Worth(f.Values()).Total()
		for _, year := range slices.Backward(f.Years) {
			got = (got + year.Spend + w.rate*year.Early.Total()) / (1 + w.rate)
		}
		least, free := w.leastCost(t, 9, int(class.Rule.Age)), floats.Dot(w.counts, w.values(9)[:len(w.counts)])
		t.Logf("%.2f against %.2f, and %.2f with no budget", got, least, free)
		if got > 1.004*least || got < 0.999*least || least < 1.005*free || plan.Overspent != nil {
			t.Errorf("%+v: got %v against %v, and %v with no budget; overspent in %v", w, got, least, free, plan.Overspent)
		}
	}
}

func randomProgramme(rng *rand.Rand) (p *Programme, free []forecast.Year, all float64) {
	var classes []assettest.Class
	for len(classes) < 2 {
		if class := assettest.Random(rng); class.PerYear == 1 {
			classes, all = append(classes, class), all+class.Units()
		}
	}
	p = programmeOf(classes...)
	var forecasts []*forecast.Forecast
	for _, chain := range p.Chains {
		forecasts = append(forecasts, forecast.Start(chain, 0).Follow(LookAhead))
	}
	return p, forecast.Sum(forecasts, LookAhead), all
}

func TestPlannedWorkNeverBreaksALimit(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for run := range 20 {
		p, free, all := randomProgramme(rng)
		budget := &Budget{PlannedOnly: run%3 == 0, Spend: run%4 == 0}
		total := forecast.Total(free)
		budget.Years = []float64{budget.Used(&total) / LookAhead * (0.6 + rng.Float64())}
		if run%2 == 1 {
			p.Crews.Shared.Units = (0.1 + total.Planned/LookAhead/12) * (0.5 + rng.Float64())
		}
		plan := p.Plan(t.Context(), Limits{Budget: budget})
		for y, year := range forecast.Sum(plan.Forecasts, LookAhead) {
			used, overspent := budget.Used(&year), slices.Contains(plan.Overspent, y)
			if overspent != (used > budget.Of(0)) || overspent && year.Capital > 0 || year.Planned > 12*p.Crews.Shared.Units {
				t.Errorf("run %d, year %d: %+v on %+v; overspent is %v", run, y+1, year, budget, overspent)
			}
			if (budget.Spend || year.Backlog > 1e-9 && run%2 == 0) && !overspent && !near(used, budget.Of(0)) {
				t.Errorf("run %d, year %d: %+v leaves part of %+v unspent", run, y+1, year, budget)
			}
		}
		if got := floats.Sum(plan.Forecasts[0].Counts(LookAhead)) + floats.Sum(plan.Forecasts[1].Counts(LookAhead)); !near(got, all) {
			t.Errorf("run %d: %v units became %v", run, all, got)
		}
	}
}

func TestABudgetThatDoesNotBindChangesNothing(t *testing.T) {
	p, free, _ := randomProgramme(rand.New(rand.NewPCG(6, 6)))
	if plan := p.Plan(t.Context(), once(1e12)); !slices.Equal(forecast.Sum(plan.Forecasts, LookAhead), free) {
		t.Errorf("got %+v, want %+v", plan.Forecasts[0].Years, free)
	}
}

func TestPricesFromASampleCostLittle(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 7))
	var classes []assettest.Class
	for range 60 {
		model := discrete.New(life.Weibull{Shape: 5, Scale: 35 + 10*rng.Float64()}, discrete.Costs{Failure: 6 + 4*rng.Float64(), Planned: 1}, 0.95)
		groups := []assettest.Cohort{units(float64(12+rng.IntN(5)), 10+40*rng.Float64())}
		classes = append(classes, assettest.Class{Model: model, Rule: model.BestAge(discrete.Never).Rule, PerYear: 1, Cohorts: groups})
	}
	cost := func(sampled bool) (cost float64) {
		p := programmeOf(classes...)
		if !sampled {
			p.sample = p.everything()
			p.sample.rounds = 20
		}
		plan := p.Plan(t.Context(), Limits{Budget: &Budget{Years: []float64{240}}})
		if p.IsSampled() != sampled || plan.Overspent != nil {
			t.Errorf("sampled is %v, and the plan is overspent in %v", p.IsSampled(), plan.Overspent)
		}
		for y, year := range forecast.Sum(plan.Forecasts, LookAhead) {
			cost += math.Pow(0.95, float64(y)) * year.Spend
		}
		return cost
	}
	if got, want := cost(true), cost(false); got > 1.01*want {
		t.Errorf("got %v, against %v", got, want)
	}
}
