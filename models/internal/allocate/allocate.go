// Package allocate fits the fleets' work into years and months, within limits.
//
// Each limit has a price in each year. At those prices every state is valued, working back
// from the years ahead. The units then go forward, and each year buys the best work that its
// limits cover. Each price moves towards the one that would clear its year, and this is
// repeated. So a short year has a high price, and work that would fall in it is done before.
// The first year's work is booked in whole units, by package schedule.
package allocate

import (
	"context"
	"slices"

	"wearout/models/internal/forecast"
	"wearout/models/internal/policy"
	"wearout/models/internal/schedule"
)

// LookAhead is for how many years limits are foreseen and kept, however short the horizon.
const LookAhead = 50

const (
	// patience is for how many rounds a better plan is sought in vain.
	patience = 6
	// soon is the years whose budgets no work brought forward can save.
	soon = 2
)

// Programme is fleets that share money and crews. It is not for concurrent use.
type Programme struct {
	Chains []*policy.Chain
	// ClassOf indexes the crews' classes for each of Chains.
	ClassOf []int
	Crews   *schedule.Crews
	// Horizon is the years for which a plan is wanted. Keep says, for each of Chains, for
	// how many of them its lots are.
	Horizon int
	Keep    []int
	// Jobs is nil where the first year is like any other.
	Jobs *Jobs

	fleets []*fleet
	sample *sample
}

// Plan is a Programme's work within some limits.
type Plan struct {
	// Forecasts reach the horizon and, under any limit, LookAhead. Each stands for its
	// weight of the fleet with its index in Fleets.
	Forecasts []*forecast.Forecast
	Fleets    []int
	Weights   []float64
	// Jobs holds those that are due, and then any others that were considered.
	Jobs  []Job
	Slots []schedule.Slot
	// Overspent indexes the years in which failures alone exceed the budget.
	Overspent []int

	// run has the plan's prices, and margin is that which the first year's money proved to have.
	run    *run
	margin float64
}

// run is some of a programme's fleets under some limits.
type run struct {
	*Programme
	fleets  []*fleet
	indexes []int
	weights []float64

	budget    *Budget
	resources []resource
	// draws is by fleet.
	draws [][]draw
	// bold is set where a person has asked for more than what pays.
	bold bool
	// prices is by year and resource.
	prices [][]float64
	// market is used for one year after another.
	market market
}

// draw is a fleet's part in a resource.
type draw struct {
	resource int
	measure  measure
	weight   float64
}

// newRun takes the fleets of a sample.
func (p *Programme) newRun(limits Limits, s *sample) *run {
	r := &run{Programme: p, indexes: s.indexes, weights: s.weights, budget: limits.Budget,
		resources: p.resources(limits)}
	r.bold = limits.Targets != nil || r.budget != nil && r.budget.Spend
	r.draws = make([][]draw, len(s.indexes))
	for i, index := range s.indexes {
		r.fleets = append(r.fleets, p.fleets[index])
		for k, resource := range r.resources {
			if weight := resource.weights[index]; weight != 0 {
				r.draws[i] = append(r.draws[i], draw{k, resource.measure, weight})
			}
		}
	}
	for k := range r.resources {
		s.fit(&r.resources[k])
	}
	for range max(LookAhead, p.Horizon) {
		r.prices = append(r.prices, make([]float64, len(r.resources)))
	}
	return r
}

// start returns a plan of no years.
func (r *run) start() *Plan {
	plan := &Plan{Fleets: r.indexes, Weights: r.weights, run: r}
	for i, f := range r.fleets {
		plan.Forecasts = append(plan.Forecasts, forecast.Start(f.Chain, r.Keep[r.indexes[i]]))
	}
	return plan
}

// Plan returns the best work found within the limits.
func (p *Programme) Plan(ctx context.Context, limits Limits) *Plan {
	whole := p.newRun(limits, p.everything())
	if p.Jobs == nil {
		return whole.finish(ctx, p.newRun(limits, p.sampled()), whole.start(), patience)
	}
	plan := whole.start()
	if whole.resources == nil {
		whole.value()
		whole.book(plan)
		return whole.follow(plan)
	}
	part := p.newRun(limits, p.sampled())
	part.findPrices(ctx, part.start().Forecasts, patience)
	whole.prices = part.prices
	whole.value()
	whole.book(plan)
	if p.IsSampled() {
		return whole.carryOn(plan)
	}
	// Whole units in their months leave another fleet than the prices were found for.
	return whole.finish(ctx, part, plan, patience/3)
}

// Resume is a Sketch that carries on from some forecasts of equal length, one for each of Chains.
func (p *Programme) Resume(ctx context.Context, limits Limits, forecasts []*forecast.Forecast) *Plan {
	part := p.newRun(limits, p.sampled())
	if part.resources == nil {
		part = p.newRun(limits, p.everything())
	}
	plan := part.start()
	for i, index := range plan.Fleets {
		plan.Forecasts[i] = forecasts[index]
	}
	return part.finish(ctx, part, plan, patience)
}

// Sketch is Plan for a programme that is small, and otherwise that of a sample of its fleets.
func (p *Programme) Sketch(ctx context.Context, limits Limits) *Plan {
	if !p.IsSampled() {
		return p.Plan(ctx, limits)
	}
	part := p.newRun(limits, p.sampled())
	return part.finish(ctx, part, part.start(), patience)
}

// Glance is a Sketch that looks ahead only where that may save a later year's budget.
func (p *Programme) Glance(ctx context.Context, limits Limits) *Plan {
	part := p.newRun(limits, p.sampled())
	plan := part.start()
	part.value()
	if !p.IsSampled() {
		part.book(plan)
	}
	part.carryOn(plan)
	if plan.Overspent == nil || plan.Overspent[0] < soon {
		return plan
	}
	return p.Sketch(ctx, limits)
}

func (r *run) follow(plan *Plan) *Plan {
	for i, f := range plan.Forecasts {
		plan.Forecasts[i] = f.Follow(r.Horizon)
	}
	return plan
}

// finish takes a plan through its later years, at prices that are found on a part of it.
func (r *run) finish(ctx context.Context, part *run, plan *Plan, patience int) *Plan {
	if r.resources == nil {
		return r.follow(plan)
	}
	var starts []*forecast.Forecast
	for _, index := range part.indexes {
		i, _ := slices.BinarySearch(r.indexes, index)
		starts = append(starts, plan.Forecasts[i])
	}
	part.findPrices(ctx, starts, patience)
	r.prices = part.prices
	r.value()
	return r.carryOn(plan)
}

func (r *run) carryOn(plan *Plan) *Plan {
	o := r.forward(plan.Forecasts, len(r.prices))
	plan.Forecasts, plan.Overspent = o.forecasts, append(plan.Overspent, o.overspent...)
	return plan
}
