package continuous

import (
	"math"
	"testing"
)

// byAge is the age policy at another planned cost.
func (p problem) byAge(cost float64) Optimum {
	return New(NewLife(p.Life), p.Force, p.FailureCost, cost).Age()
}

// No rule beats the best fixed age at the least of its costs (section 3), and
// one that can choose never to act does no worse than that.
func TestExtremeInputsStayWithinBounds(t *testing.T) {
	mustAct := map[string]bool{
		"random": true, "jobs, given": true, "first, given": true, "overtime first, given": true,
		"triggers first": true, "triggers modified first": true, "triggers middle": true,
	}
	for p := range problems(extreme, 40) {
		floor, ceiling := p.byAge(p.leastPlannedCost()).Cost, p.model().runToFailure()
		for name, got := range p.solveAll() {
			sound := got.Age >= 0 && got.Jobs >= 0 && got.Jobs == math.Floor(got.Jobs) && !math.IsInf(got.Cost, 0)
			if !sound || !p.atMost(floor, got.Cost) || !mustAct[name] && !p.atMost(got.Cost, ceiling) {
				t.Errorf("%+v, %s: %+v, with bounds %v and %v", p, name, got.Optimum, floor, ceiling)
			}
		}
	}
}

// Jobs far shorter than the life end at any age one likes.
func TestTinyJobsActLikeAnAge(t *testing.T) {
	r := extreme
	r.length, r.free, r.force = span{1 / MaxRatio, 1e-9}, 0, span{1e-4, 1}
	for p := range problems(r, 10) {
		jobs := p.model().WithJobs(p.Work)
		for i, c := range []struct {
			got  Optimum
			cost float64
		}{
			{jobs.Count(Free), p.Work.EndCost},
			{jobs.First(Free), min(p.PlannedCost, p.Work.EndCost)},
			{jobs.Last(Free), min(p.PlannedCost, p.Work.EndCost)},
			{jobs.Overtime(), p.Work.OvertimeCost},
			{jobs.OvertimeFirst(Free), min(p.Work.OvertimeCost, p.Work.EndCost)},
			{jobs.OvertimeLast(Free), min(p.Work.OvertimeCost, p.Work.EndCost)},
		} {
			if want := p.byAge(c.cost); !near(c.got.Cost, want.Cost, 1e-4) {
				t.Errorf("%+v, policy %d: %+v, want the cost of %+v", p, i, c.got, want)
			}
		}
	}
}

// Jobs far longer than the life never end, and triggers so rare never come.
func TestHugeJobsAndIntervalsPlayNoPart(t *testing.T) {
	r := extreme
	r.length, r.jobShape, r.free, r.force = span{1e11, MaxRatio}, span{1, 100}, 0, span{1e-4, 1}
	for p := range problems(r, 10) {
		all, age, toFailure := p.solveAll(), p.model().Age().Cost, p.model().runToFailure()
		for name, got := range all {
			want := toFailure
			switch name {
			case "age", "first, given", "first, free", "last, free", "triggers first", "triggers modified first":
				want = age
			}
			if !near(got.Cost, want, 1e-6) {
				t.Errorf("%+v, %s: %+v, want %v", p, name, got.Optimum, want)
			}
		}
	}
}
