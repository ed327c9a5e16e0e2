package allocate

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/forecast"
)

// outcome is a run's years at one set of prices.
type outcome struct {
	forecasts []*forecast.Forecast
	overspent []int
	// missed sums the shares by which targets are missed within the horizon. Loss is the
	// regret, with a year's budget for each year that is overspent.
	missed, loss float64
	// binds is set where any limit holds back work after the first year served.
	binds bool
}

// forward serves the years up to some number, within the limits.
func (r *run) forward(from []*forecast.Forecast, years int) (o outcome) {
	o.forecasts = copiesOf(from, years)
	m, first := &r.market, len(from[0].Years)
	for year := first; year < years; year++ {
		m.open(r, o.forecasts, year, false)
		if !m.clear() {
			o.overspent, o.binds = append(o.overspent, year), true
			o.loss += r.resources[0].limit(year) * math.Pow(r.fleets[0].Discount, float64(year))
		}
		for k := range r.resources {
			if m.misses(k) && year < r.Horizon {
				o.missed -= m.left[k] / max(r.resources[k].limit(year), 1e-9)
			}
			o.binds = o.binds || (m.marginal[k] > 0 || m.misses(k) || m.lowest < 0) &&
				(year > first || len(r.resources) > 1)
		}
		o.loss += m.serve(o.forecasts)
	}
	return o
}

func copiesOf(forecasts []*forecast.Forecast, years int) (copies []*forecast.Forecast) {
	for _, f := range forecasts {
		copies = append(copies, f.Copy(years))
	}
	return copies
}

// reprice goes forward with limits that give, and returns the prices at which each year clears.
// This is the method of multipliers: price' = max(floor, price + slope × (use - limit)). Firm limits
// would give no guide, since one short year can leave failures that overspend all the rest.
func (r *run) reprice(from []*forecast.Forecast, stiffness float64) [][]float64 {
	m, forecasts, prices := &r.market, copiesOf(from, LookAhead), slices.Clone(r.prices)
	for year := len(from[0].Years); year < LookAhead; year++ {
		m.open(r, forecasts, year, false)
		m.slopes = make([]float64, len(r.resources))
		for k := range r.resources {
			res := &r.resources[k]
			m.slopes[k] = stiffness * (0.5*res.scale + 0.3*r.prices[year][k]) / max(res.limit(year), res.least)
		}
		m.clear()
		prices[year] = slices.Clone(r.prices[year])
		for k, price := range prices[year] {
			switch {
			case !r.resources[k].isTarget:
				price = max(r.resources[k].floor, price-m.slopes[k]*m.left[k])
			case !m.misses(k):
				price += (m.marginal[k] - price) / 2
			case year < r.Horizon:
				price = 1.5 * max(m.marginal[k], price, r.fleets[0].Planned/1e3)
			default:
				price = min(m.marginal[k], prices[year-1][k])
			}
			prices[year][k] = price
		}
		m.serve(forecasts)
	}
	return prices
}

// findPrices moves the run's prices round by round, and keeps those of the best plan. It stops
// once so many rounds have brought no gain worth having, unless the limits may yet be kept.
func (r *run) findPrices(ctx context.Context, from []*forecast.Forecast, patience int) {
	r.value()
	best, bestPrices, trifle := r.forward(from, LookAhead), r.prices, r.trifle()
	// try reports whether the run's prices bring such a gain.
	try := func() bool {
		last := r.forward(from, LookAhead)
		gains := last.missed < 0.99*best.missed || last.missed <= best.missed && last.loss < best.loss-trifle
		if last.missed < best.missed || last.missed == best.missed && last.loss < best.loss {
			best, bestPrices = last, r.prices
		}
		return gains
	}
	for round, stale := 0, 0; round < r.sampled().rounds && best.binds && ctx.Err() == nil; round += 2 {
		if !best.mayMend() && (stale >= patience || best.loss < trifle && !r.bold) || stale >= 3*patience {
			break
		}
		for range 2 {
			r.prices = r.reprice(from, 1/(1+float64(round)/4))
			r.value()
		}
		stale += 2
		if try() {
			stale = 0
		}
	}
	// Prices that are a little low can leave a year short, and those a little high cost little.
	for i := 0; i < 2 && best.overspent != nil && best.mayMend(); i++ {
		r.prices = slices.Clone(r.prices)
		for year, prices := range r.prices {
			r.prices[year] = floats.ScaleTo(make([]float64, len(prices)), 1.4, prices)
		}
		r.value()
		try()
	}
	r.prices = bestPrices
}

// mayMend reports whether a limit is broken that work brought forward might keep.
func (o *outcome) mayMend() bool { return o.missed > 0 || o.overspent != nil && o.overspent[0] >= soon }

// trifle is a gain that is not worth more rounds.
func (r *run) trifle() (amount float64) {
	const ofStock = 3e-4
	for i, f := range r.fleets {
		for _, cohort := range f.Cohorts {
			amount += ofStock * r.weights[i] * cohort.Count * f.Planned
		}
	}
	return amount
}

// value gives each fleet the values of its states at the run's prices. They are all 0 after
// the last year that has one.
func (r *run) value() {
	last := LookAhead - 1
	for last > 0 && !slices.ContainsFunc(r.prices[last], func(price float64) bool { return price != 0 }) {
		last--
	}
	for i, f := range r.fleets {
		f.values = f.values[:0]
		for year := last; year > 0; year-- {
			f.value(year, r.pricesFor(i, r.prices[year]), r.bold)
		}
	}
}

// pricesFor turns prices of the resources into those of a fleet's measures.
func (r *run) pricesFor(fleet int, prices []float64) *[measures]float64 {
	var own [measures]float64
	for _, d := range r.draws[fleet] {
		if price := d.weight * prices[d.resource]; price < 0 {
			// Money that must be spent makes planned work cheap, but not failures.
			own[capital] += price
		} else {
			own[d.measure] += price
		}
	}
	return &own
}
