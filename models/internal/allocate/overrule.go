package allocate

import (
	"math"
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/policy"
)

// CostOfOverruling returns what it costs to leave one unit alone for some years, and then to
// take an action or, for asset.Leave, to let the plan choose. The unit is the first cohort of
// a chain, and draws on the limits as one of the plan's fleets does. The plan's prices allow for
// the other work that this displaces or makes room for, so the cost is never below 0.
func (p *Plan) CostOfOverruling(chain *policy.Chain, like int, years float64, then asset.Action) (cost float64) {
	r, f := p.run, &fleet{Chain: chain}
	prices := make([]*[measures]float64, LookAhead)
	for year := LookAhead - 1; year >= 0; year-- {
		own := slices.Clone(r.prices[year])
		if r.budget != nil && year == 0 {
			own[0] = p.margin
		}
		prices[year] = r.pricesFor(like, own)
		f.value(year, prices[year], r.bold)
	}
	free := func(s asset.State, year int) float64 { return f.best(f.allowed(s, year, r.bold), year, prices[year]) }

	type moment struct {
		state       asset.State
		year, until int
	}
	known := map[moment]float64{}
	var overruled func(m moment) float64
	overruled = func(m moment) float64 {
		if m.year == m.until {
			return f.acting(m.state, then, m.year, prices[m.year], free(m.state, m.year))
		}
		value, found := known[m]
		if !found {
			wait := f.option(policy.Wait, m.state)
			value = wait.priced(prices[m.year])
			for _, t := range wait.next {
				if t.New {
					value += f.Discount * t.Chance * free(t.To, m.year+1)
				} else {
					value += f.Discount * t.Chance * overruled(moment{t.To, m.year + 1, m.until})
				}
			}
			known[m] = value
		}
		return value
	}
	whole, fraction := math.Modf(min(years, LookAhead-2))
	for _, part := range chain.Cohorts[0].Parts() {
		sooner, later := overruled(moment{part.State, 0, int(whole)}), overruled(moment{part.State, 0, int(whole) + 1})
		cost += part.Share * (sooner + fraction*(later-sooner) - free(part.State, 0))
	}
	if cost < 1e3*f.least() {
		return 0
	}
	return cost
}

// acting returns the value of a state in which an action must be taken within the year.
func (f *fleet) acting(s asset.State, action asset.Action, year int, price *[measures]float64, free float64) float64 {
	if action == asset.Leave {
		return free
	}
	options := []option{f.option(policy.Book(action, 0), s)}
	if ruled := f.option(policy.Follow, s); ruled.use[jobs] > 0 {
		options = append(options, ruled)
	}
	return f.best(options, year, price)
}
