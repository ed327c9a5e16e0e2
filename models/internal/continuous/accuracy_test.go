package continuous

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mathext"

	"wearout/models/internal/life"
)

func TestAgeIsScaleFree(t *testing.T) {
	for _, scale := range []float64{0.01, 0.5, 1e7} {
		if got := New(NewLife(life.Weibull{Shape: 2.5, Scale: scale}), 0, 5, 1).Age(); math.Abs(got.Age*0.5/scale-0.2465) > 5e-5 {
			t.Errorf("scale %v: age %v", scale, got.Age)
		}
	}
}

func TestNeverWithoutWearOrSaving(t *testing.T) {
	for _, c := range []struct{ shape, failureCost float64 }{{1, 5}, {0.3, 1e6}, {3, 1}, {50, 0.5}} {
		m := New(NewLife(life.Weibull{Shape: c.shape, Scale: 7}), 0, c.failureCost, 1)
		jobs := m.WithJobs(Work{Length: 1, Shape: 2, EndCost: 1, OvertimeCost: 1})
		want := c.failureCost / (7 * math.Gamma(1+1/c.shape))
		for i, got := range []Optimum{m.Age(), jobs.First(Free), jobs.Last(Free), jobs.Overtime(), jobs.OvertimeFirst(Free), jobs.OvertimeLast(Free)} {
			if !math.IsInf(got.Age, 1) || !near(got.Cost, want, 1e-9) {
				t.Errorf("%+v, policy %d: %+v, want never at %v", c, i, got, want)
			}
		}
		if got := jobs.Count(Free); !math.IsInf(got.Jobs, 1) || !near(got.Cost, want, 1e-9) {
			t.Errorf("%+v: %+v, want never at %v", c, got, want)
		}
	}
}

func TestAgeZeroIsALimit(t *testing.T) {
	wearing := life.Weibull{Shape: 3, Scale: 10}
	jobs := New(NewLife(wearing), 0, 20, 5).WithJobs(Work{Length: 4, Shape: 1, EndCost: 1, OvertimeCost: 5})
	for _, got := range []Optimum{jobs.Last(1), jobs.OvertimeLast(1)} {
		if got.Age != 0 || !near(got.Cost, jobs.Count(1).Cost, 1e-9) {
			t.Errorf("waiting for a dear age cannot pay: %+v", got)
		}
	}
	if got := New(NewLife(wearing), 0, 20, 0).Age(); got.Age != 0 || got.Cost != 0 {
		t.Errorf("free replacement: %+v", got)
	}
	if got := New(NewLife(life.Weibull{Shape: 1, Scale: 10}), 0, 20, 0).Age(); !math.IsInf(got.Age, 1) {
		t.Errorf("free replacement that gains nothing: %+v", got)
	}
}

// Equation 2 is an incomplete gamma function.
func TestAgeMatchesClosedForm(t *testing.T) {
	for p := range problems(extreme, 200) {
		p.Force, p.PlannedCost = 0, 1
		got := p.model().Age()
		hazard := min(p.Life.CumHazard(got.Age), 1e3)
		span := p.Life.Scale * math.Gamma(1+1/p.Life.Shape) * mathext.GammaIncReg(1/p.Life.Shape, hazard)
		if want := (p.PlannedCost*math.Exp(-hazard) - p.FailureCost*math.Expm1(-hazard)) / span; !near(got.Cost, want, 1e-9) {
			t.Errorf("%+v: %+v, want %v", p, got, want)
		}
	}
}

// At their limits the overtime policies are simpler ones, which are computed
// without job outlooks or renewal densities.
func TestOvertimeMeetsItsLimits(t *testing.T) {
	var worst float64
	for p := range problems(extreme, 30) {
		m := p.model()
		jobs := m.WithJobs(p.Work)
		atOvertimeCost := p.Work
		atOvertimeCost.EndCost = p.Work.OvertimeCost
		first, last := newCurve(jobs.overtimeFirst(p.Count)), newCurve(jobs.overtimeLast(p.Count))
		counted, toFailure := jobs.Count(p.Count).Cost, m.runToFailure()
		for i, c := range [][2]float64{
			{m.price(first.cycleAtInfinity()), counted},
			{m.price(m.cycleAtZero(last)), counted},
			{m.price(last.cycleAtInfinity()), toFailure},
			{m.price(m.cycleAtZero(first)), m.WithJobs(atOvertimeCost).Count(1).Cost},
		} {
			if worst = max(worst, p.miss(c[0], c[1])); !(p.miss(c[0], c[1]) < noise/2) {
				t.Errorf("%+v, limit %d: %v, want %v", p, i, c[0], c[1])
			}
		}
	}
	t.Logf("largest relative difference: %.1e", worst)
}

func (p problem) rules(m *Model) []rule {
	jobs, triggers := m.WithJobs(p.Work), m.WithTriggers(p.Triggers)
	return []rule{
		jobs.first(p.Count), jobs.last(p.Count), jobs.overtimeFirst(p.Count), jobs.overtimeLast(p.Count),
		m.between(triggers.grid, triggers.earliest, atOnce, p.PlannedCost),
		m.between(triggers.grid, triggers.latest, atOnce, p.PlannedCost),
		m.between(triggers.grid, never, triggers.latest, p.PlannedCost),
		m.between(triggers.grid, triggers.latest, triggers.earliest, p.PlannedCost),
	}
}

// Panels a third as wide must give the same cost, and no age on them a lower one.
func TestOptimumIsGlobalAndConverged(t *testing.T) {
	var worst float64
	for p := range problems(extreme, 20) {
		m := p.model()
		for i, r := range p.rules(m) {
			got := m.optimise(r)
			var edges []float64
			for _, panel := range r.panels {
				third := (panel.to - panel.from) / 3
				edges = append(edges, panel.from, panel.from+third, panel.to-third)
			}
			r.grid = newGrid(r.locate, append(edges, m.top))
			fine := m.optimise(r)
			if worst = max(worst, p.miss(got.Cost, fine.Cost)); !(p.miss(got.Cost, fine.Cost) < noise) {
				t.Errorf("%+v, rule %d: %+v, but %+v on finer panels", p, i, got, fine)
			}
			c := newCurve(r)
			for _, z := range edges {
				if cost := m.price(c.cycleAt(z)); !p.atMost(got.Cost, cost) {
					t.Fatalf("%+v, rule %d: %+v, but %v at z = %v", p, i, got, cost, z)
				}
			}
		}
	}
	t.Logf("largest relative difference: %.1e", worst)
}

func TestFreeCountBeatsEveryCount(t *testing.T) {
	check := func(p problem) {
		jobs := p.model().WithJobs(p.Work)
		for i, solve := range []func(float64) Optimum{jobs.Count, jobs.First, jobs.Last, jobs.OvertimeFirst, jobs.OvertimeLast} {
			best := solve(Free)
			var counts []float64
			for n := 1.0; n < 20+5*p.Life.Scale/p.Work.Length; n = math.Ceil(n * 1.15) {
				counts = append(counts, n)
			}
			if best.Jobs > 1 && !math.IsInf(best.Jobs, 1) {
				counts = append(counts, best.Jobs-1, best.Jobs+1)
			}
			for _, n := range counts {
				if other := solve(n); !p.atMost(best.Cost, other.Cost) {
					t.Errorf("%+v, policy %d: %+v loses to %+v", p, i, best, other)
					break
				}
			}
		}
	}
	for p := range problems(ordinary, 8) {
		check(p)
	}
	for p := range problems(extreme, 8) {
		check(p)
	}
}

func TestLargeGammaMatchesTheLibrary(t *testing.T) {
	for _, shape := range []float64{largeShape, 3000} {
		for deviations := -5.0; deviations <= 5; deviations += 0.5 {
			x := shape + deviations*math.Sqrt(shape)
			got := newGamma(shape).at(x, math.Log(x))
			if !near(got.come, mathext.GammaIncReg(shape, x), 1e-8) || !near(got.pending, mathext.GammaIncRegComp(shape, x), 1e-8) {
				t.Errorf("shape %v at %v: %+v", shape, x, got)
			}
		}
	}
}
