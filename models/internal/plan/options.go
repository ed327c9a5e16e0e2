package plan

import (
	"context"

	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/business"
	"wearout/models/internal/forecast"
)

// Prospect is what a course of action comes to.
type Prospect struct {
	PresentCost   float64
	Total         asset.Work
	Risk, Backlog float64
}

// BudgetCase is the advice under a Share of the budget.
type BudgetCase struct {
	Share, Amount float64
	Prospect
	Overspent bool
}

// prospect values a plan, each class at its own rate.
func (j *joint) prospect(of *allocate.Plan) (p Prospect) {
	var total asset.Work
	for i, f := range of.Forecasts {
		valuer, weight := j.ownerOf(int32(of.Fleets[i])).valuer, of.Weights[i]
		sum := forecast.Total(f.Years[:j.years])
		total.Add(weight, sum.Work)
		p.Risk += weight * f.CostsOf(sum.Work).Risk()
		p.PresentCost += weight * valuer.Present(of.Forecasts[i:i+1]).Total()
		p.Backlog += weight * f.Years[j.years-1].Backlog
	}
	p.Total = total.Shown()
	return p
}

func (j *joint) addOptions(ctx context.Context, c *Case) {
	asNow := &allocate.Plan{Fleets: j.plan.Fleets, Weights: j.plan.Weights}
	var waited []*forecast.Forecast
	for _, p := range j.planners {
		asNow.Forecasts = append(asNow.Forecasts, p.baseline()...)
		// Classes that keep their practice go on as planned while the others wait.
		first := p.asNow
		if p.keepsPractice || p.IsUpkeep {
			first = p.advised
		}
		for i, f := range first {
			later := f.Follow(business.DelayYears).Until(business.DelayYears)
			later.Chain = p.chains[i]
			waited = append(waited, later)
		}
	}
	c.Keep, c.Follow = j.prospect(asNow), j.prospect(j.plan)
	c.PutOff = j.inFull(ctx, j.programme.Resume(ctx, j.limits, waited))
}

// budgetCases plans under each of business.BudgetShares of the budget or, without one, of
// the dearest year. It returns nil where there is no work to put off or to add.
func (j *joint) budgetCases(ctx context.Context, base Prospect) (cases []BudgetCase) {
	given, sketch := j.accounts.given, j.programme.Sketch
	if j.study.Budget == nil {
		given, sketch = level(j.peak(j.unbudgeted, j.years)), j.programme.Glance
	}
	unbudgeted := forecast.Total(forecast.Sum(j.unbudgeted.Forecasts, j.years))
	if given(0) <= 0 || j.isAllUpkeep() || unbudgeted.Capital == 0 && base.Total.Capital == 0 {
		return nil
	}
	for _, share := range business.BudgetShares {
		c := BudgetCase{Share: share, Amount: share * given(0), Prospect: base}
		if share == 1 || share > 1 && j.study.Budget == nil {
			c.Overspent = j.isOverspent(j.plan)
		} else {
			limits := j.limits
			limits.Budget = j.accounts.budget(func(year int) float64 { return share * given(year) })
			other := sketch(ctx, limits)
			c.Prospect, c.Overspent = j.inFull(ctx, other), j.isOverspent(other)
		}
		cases = append(cases, c)
	}
	return cases
}

// inFull is prospect for a plan that may be of a sample, which then says only how much it
// differs from the study's own.
func (j *joint) inFull(ctx context.Context, of *allocate.Plan) Prospect {
	p := j.prospect(of)
	if len(of.Fleets) == len(j.plan.Fleets) {
		return p
	}
	if j.unsampled == nil {
		j.unsampled = new(j.prospect(j.plan))
		j.unsampled.add(-1, j.prospect(j.programme.Sketch(ctx, j.limits)))
	}
	p.add(1, *j.unsampled)
	for _, count := range []*float64{&p.Backlog, &p.Total.Planned, &p.Total.Opportunistic, &p.Total.Capital} {
		*count = max(0, *count)
	}
	return p
}

func (p *Prospect) add(times float64, other Prospect) {
	p.Total.Add(times, other.Total)
	p.PresentCost += times * other.PresentCost
	p.Risk += times * other.Risk
	p.Backlog += times * other.Backlog
}
