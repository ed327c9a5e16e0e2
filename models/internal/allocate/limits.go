package allocate

import (
	"math"

	"wearout/models/internal/forecast"
	"wearout/models/internal/schedule"
)

// Limits is what one plan must keep to, besides the crews.
type Limits struct {
	// Budget is nil for none.
	Budget  *Budget
	Targets []Target
}

// Budget is the money for each year.
type Budget struct {
	// Years runs from the first, and its last goes on.
	Years []float64
	// PlannedOnly is set where failures are paid from elsewhere, and Spend where each
	// year's money is to be used up, whether or not the work pays.
	PlannedOnly, Spend bool
	// Where a financial year ends after the first Split months, those have only
	// BeforeSplit of the first year's money, and the other months only the rest.
	Split       int
	BeforeSplit float64
}

// Of returns the money of a year, from 0.
func (b *Budget) Of(year int) float64 { return b.Years[min(year, len(b.Years)-1)] }

// Used returns what some work takes of it.
func (b *Budget) Used(y *forecast.Year) float64 {
	if b.PlannedOnly {
		return y.Capital
	}
	return y.Spend
}

// Target is the most failures a year, or the most units poor at a year's end.
type Target struct {
	Poor bool
	// Weights says how much a unit of each fleet counts.
	Weights []float64
	Limit   float64
	// From is the first year, from 0, in which it must hold.
	From int
}

// Level returns what the target limits, in one year of each fleet's forecast.
func (t *Target) Level(p *Plan, year int) (level float64) {
	for i, f := range p.Forecasts {
		if t.Poor {
			level += p.Weights[i] * t.Weights[i] * f.Years[year].Poor
		} else {
			level += p.Weights[i] * t.Weights[i] * f.Years[year].Failures
		}
	}
	return level
}

// measure is something of which a year's work uses, or leaves, an amount.
type measure int8

const (
	cash measure = iota
	capital
	jobs
	failures
	poor
	measures
)

// resource is a limit on the weighted sum of one measure.
type resource struct {
	measure measure
	// weights is by fleet, and limits by year. The last limit goes on.
	weights, limits []float64
	// scale is the price of the work that takes one of it, and least is about what one job takes.
	// Both are 0 for a target.
	scale, least float64
	// floor is its least price, which is below 0 where it must be used up.
	floor float64
	// isTarget is set where work lowers the measure, and does not use it up.
	isTarget bool
}

func (r *resource) limit(year int) float64 { return r.limits[min(year, len(r.limits)-1)] }

// resources puts any budget first.
func (p *Programme) resources(limits Limits) (all []resource) {
	each := func(weight func(fleet int) float64) []float64 {
		weights := make([]float64, len(p.Chains))
		for i := range weights {
			weights[i] = weight(i)
		}
		return weights
	}
	if b := limits.Budget; b != nil {
		money := resource{measure: cash, scale: 1, least: p.Chains[0].Planned,
			weights: each(func(int) float64 { return 1 }), limits: b.Years}
		if b.PlannedOnly {
			money.measure = capital
		}
		if b.Spend {
			money.floor = -0.98
		}
		all = append(all, money)
	}
	addCrews := func(capacity schedule.Capacity, class int) {
		weights := each(func(fleet int) float64 {
			switch {
			case class >= 0 && p.ClassOf[fleet] != class:
				return 0
			case math.IsInf(capacity.Units, 1):
				return p.Chains[fleet].Metres
			}
			return 1
		})
		var price, taken float64
		for i, weight := range weights {
			if weight > 0 {
				price, taken = price+p.Chains[i].Planned, taken+weight
			}
		}
		limit := min(capacity.Units, capacity.Metres)
		all = append(all, resource{measure: jobs, scale: price / max(taken, 1e-100), least: 1, weights: weights,
			limits: []float64{limit}})
	}
	shared, own := p.Crews.Yearly()
	for class, capacity := range append([]schedule.Capacity{shared}, own...) {
		if capacity != schedule.Unlimited {
			addCrews(capacity, class-1)
		}
	}
	for _, t := range limits.Targets {
		goal := resource{measure: failures, weights: t.Weights, isTarget: true}
		if t.Poor {
			goal.measure = poor
		}
		for range t.From {
			goal.limits = append(goal.limits, math.Inf(1))
		}
		goal.limits = append(goal.limits, t.Limit)
		all = append(all, goal)
	}
	return all
}
