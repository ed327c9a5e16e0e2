package policy

import (
	"math"

	"wearout/models/internal/asset"
)

// ValuesAt returns the present cost of following the rule for ever from each state. Only an
// asset.Valuer has any at a rate of 0, so another's are then at its fleet's rate.
func (c *Chain) ValuesAt(rate float64) []asset.Costs {
	if rate == c.Rate && c.PoorPrice == 0 {
		return c.Values()
	}
	if valuer, ok := c.Asset.(asset.Valuer); ok {
		return valuer.Values(rate)
	}
	if rate == 0 {
		rate = c.Rate
	}
	return c.iterate(rate, 0)
}

// Values returns those on the basis that chose the rule.
func (c *Chain) Values() []asset.Costs {
	if c.values != nil {
		return c.values
	}
	if valuer, ok := c.Asset.(asset.Valuer); ok {
		c.values = valuer.Values(c.Rate)
	} else {
		c.values = c.iterate(c.Rate, c.PoorPrice)
	}
	return c.values
}

// iterate solves V(s) = cost(s) + α Σ P(s, t) V(t) by Gauss-Seidel sweeps. They run from the
// last state, since most transitions lead to a later one.
func (c *Chain) iterate(rate, poorPrice float64) []asset.Costs {
	const mostSweeps, tolerance = 20_000, 1e-11
	factor := math.Pow(1+rate, -1/float64(c.PerYear))
	values := make([]asset.Costs, c.Asset.States())
	costs, next := make([]asset.Costs, len(values)), make([][]asset.Transition, len(values))
	for s := range values {
		m := c.Period(Follow, asset.State(s))
		costs[s].Add(factor, c.CostsOf(m.Work))
		costs[s].Add(1-factor, m.Early)
		costs[s].Consequence += factor * m.Poor * poorPrice / float64(c.PerYear)
		next[s] = m.Next
	}
	for range mostSweeps {
		var change, largest float64
		for s := len(values) - 1; s >= 0; s-- {
			value := costs[s]
			for _, t := range next[s] {
				value.Add(factor*t.Chance, values[t.To])
			}
			change = max(change, math.Abs(value.Total()-values[s].Total()))
			largest = max(largest, math.Abs(value.Total()))
			values[s] = value
		}
		if change <= tolerance*largest {
			break
		}
	}
	return values
}

// Regret returns how much more a year on some course costs than one under the rule, with
// all the later years that it leads to. It is below 0 where the rule is not the best.
func (c *Chain) Regret(course Course, s asset.State) (regret asset.Costs) {
	taken, ruled := c.Year(course, s), c.Year(Follow, s)
	if taken != ruled {
		regret = c.valueOf(taken)
		regret.Add(-1, c.valueOf(ruled))
	}
	return regret
}

func (c *Chain) valueOf(year *Move) asset.Costs {
	value, values := year.Present, c.Values()
	for _, t := range year.Next {
		value.Add(c.Discount*t.Chance, values[t.To])
	}
	return value
}

// DelayCost returns the cost of doing a year late the work that a cohort's unit is due for
// within a year, if it lasts until then. It changes sign at the best age.
func (c *Chain) DelayCost(cohort *asset.Cohort) (cost asset.Costs) {
	for _, part := range cohort.Parts() {
		cost.Add(part.Share, c.delayCost(part.State, c.PerYear))
	}
	return cost
}

func (c *Chain) delayCost(s asset.State, periods int) (cost asset.Costs) {
	if c.Asset.Rule(s).Action != asset.Leave {
		return c.Regret(Wait, s)
	}
	for _, t := range c.Period(Wait, s).Next {
		if !t.New && periods > 0 {
			cost.Add(t.Chance, c.delayCost(t.To, periods-1))
		}
	}
	return cost
}

// Gain returns how much less it costs to act on a cohort's unit now than to put it on
// another course for the year.
func (c *Chain) Gain(cohort *asset.Cohort, action asset.Action, over Course) (gain asset.Costs) {
	for _, part := range cohort.Parts() {
		gain.Add(part.Share, c.Regret(over, part.State))
		gain.Add(-part.Share, c.Regret(Book(action, 0), part.State))
	}
	return gain
}

// Price returns that of an action on a cohort's unit now.
func (c *Chain) Price(cohort *asset.Cohort, action asset.Action) (price float64) {
	for _, part := range cohort.Parts() {
		price += part.Share * c.Year(Book(action, 0), part.State).Price
	}
	return price
}

// Risk returns the mean failures of a cohort's unit itself in a year, if it is left alone.
func (c *Chain) Risk(cohort *asset.Cohort) (failures float64) {
	for _, part := range cohort.Parts() {
		c.Trace(Neglect, part.State, func(_ int, share float64, renewed bool, m *Move) {
			if !renewed {
				failures += part.Share * share * m.Failures
			}
		})
	}
	return failures
}
