package continuous

import (
	"math"
	"testing"
)

// withEqualCosts gives every planned replacement the same cost, as the survey's
// theorems suppose.
func (p problem) withEqualCosts() problem {
	p.Work.EndCost, p.Work.OvertimeCost = p.PlannedCost, p.PlannedCost
	for i := range p.Triggers {
		p.Triggers[i].Cost = p.PlannedCost
	}
	return p
}

func TestEqualCostsRankThePolicies(t *testing.T) {
	for p := range problems(extreme, 30) {
		p = p.withEqualCosts()
		m := p.model()
		jobs, triggers := m.WithJobs(p.Work), m.WithTriggers(p.Triggers)
		age, overtime := m.Age(), jobs.Overtime()
		for name, pair := range map[string][2]Optimum{
			"age, random":              {age, jobs.Count(1)},
			"age, jobs":                {age, jobs.Count(Free)},
			"age, first":               {age, jobs.First(p.Count)},
			"age, last":                {age, jobs.Last(p.Count)},
			"age, overtime":            {age, overtime},
			"age, middle":              {age, triggers.Middle()},
			"overtime, jobs":           {overtime, jobs.Count(Free)},
			"overtime, overtime first": {overtime, jobs.OvertimeFirst(p.Count)},
			"overtime, overtime last":  {overtime, jobs.OvertimeLast(p.Count)},
			"modified first, first":    {triggers.ModifiedFirst(), triggers.First()},
			"modified last, last":      {triggers.ModifiedLast(), triggers.Last()},
		} {
			if !p.atMost(pair[0].Cost, pair[1].Cost) {
				t.Errorf("%+v: %s are out of order: %+v", p, name, pair)
			}
		}
	}
}

// Equations 4, 9, 13, 28, 31, 34, 43, 46, 49 and 52, with their discounted form.
func TestOptimalCostFollowsTheFailureRate(t *testing.T) {
	checked := 0
	for p := range problems(ordinary, 40) {
		p = p.withEqualCosts()
		m := p.model()
		jobs, triggers := m.WithJobs(p.Work), m.WithTriggers(p.Triggers)
		for i, got := range []Optimum{m.Age(), jobs.First(p.Count), jobs.Last(p.Count),
			triggers.First(), triggers.ModifiedFirst(), triggers.Last(), triggers.ModifiedLast(), triggers.Middle()} {
			if got.Age == 0 || math.IsInf(got.Age, 1) {
				continue
			}
			checked++
			want := (p.FailureCost - p.PlannedCost) * p.Life.Shape * p.Life.CumHazard(got.Age) / got.Age
			if p.Force > 0 {
				want = want/p.Force - p.PlannedCost
			}
			if !near(got.Cost, want, 1e-6) {
				t.Errorf("%+v, policy %d: %+v, want cost %v", p, i, got, want)
			}
		}
	}
	if checked < 200 {
		t.Errorf("only %d optima were finite", checked)
	}
}

// Equation 17, for exponential jobs.
func TestOvertimeCostsWhatItsAgeWould(t *testing.T) {
	for p := range problems(ordinary, 10) {
		p = p.withEqualCosts()
		p.Work.Shape = 1
		m := p.model()
		got := m.WithJobs(p.Work).Overtime()
		if math.IsInf(got.Age, 1) {
			continue
		}
		byAge := newCurve(m.between(m.grid, never, atOnce, p.PlannedCost))
		if want := m.price(byAge.cycleAt(math.Log(got.Age / p.Life.Scale))); !near(got.Cost, want, 1e-6) || got.Age >= m.Age().Age {
			t.Errorf("%+v: %+v, want cost %v", p, got, want)
		}
	}
}

func TestPresentCostTendsToTheRate(t *testing.T) {
	for p := range problems(ordinary, 4) {
		p.Force = 0
		rates := p.solveAll()
		p.Force = 1e-7 / p.Life.Scale
		for name, got := range p.solveAll() {
			if !near(got.Cost*p.Force, rates[name].Cost, 1e-5) {
				t.Errorf("%+v, %s: %v, want %v", p, name, got.Cost*p.Force, rates[name].Cost)
			}
		}
	}
}
