package allocate

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/forecast"
	"wearout/models/internal/policy"
)

// A year's limits are shared out as in the greedy solution of a knapsack. All units start
// with no planned work. Each step to another option is a bid, whose ratio is what it gains
// for what it takes. Bids are met from the highest ratio down, and the last may be so in part.

// holding is the units of one state, and how many take each option.
type holding struct {
	fleet   int32
	lot     forecast.Lot
	options []option
	// costs is each option's regret, with the value of the years that it leads to.
	costs, counts [mostOptions]float64
}

type bid struct {
	holding, order int32
	from, to       int8
	ratio          float64
}

// market is one year of a run.
type market struct {
	*run
	year     int
	holdings []holding
	bids     []bid
	// left is what remains of each resource. Marginal is the price that it has proved to
	// have: the gain, for each unit of it, of the best work that it refused.
	left, marginal []float64
	// slopes is nil where the limits are firm. Otherwise any amount of a resource can be had,
	// at a price that rises by so much from the run's for each unit past its limit.
	slopes []float64
	// lowest is the least gain for its money of any work that was bought.
	lowest float64
}

// margin keeps rounding from taking a year's total over a limit.
const margin = 1e-10

// open starts a year with no planned work. If idle is set, none is on offer.
func (m *market) open(r *run, forecasts []*forecast.Forecast, year int, idle bool) {
	m.run, m.year, m.holdings, m.slopes, m.lowest = r, year, m.holdings[:0], nil, 0
	for i, fc := range forecasts {
		f := m.fleets[i]
		for _, lot := range fc.Units {
			h := holding{fleet: int32(i), lot: lot, options: f.allowed(lot.State, year, m.bold)}
			menu := f.menu(lot.State)
			if idle {
				h.options = h.options[:menu.idle]
			}
			for k := range h.options {
				h.costs[k] = h.options[k].regret + f.ahead(h.options[k].next, year)
			}
			// Work that is due never waits while there is room for it.
			for k := 1; k < min(int(menu.ruled), len(h.options)); k++ {
				h.costs[k] = min(h.costs[k], h.costs[k-1]-f.least()/1e3)
			}
			m.holdings = append(m.holdings, h)
		}
	}
	m.marginal = make([]float64, len(m.resources))
	m.assign(func(*holding) int { return 0 })
}

// assign puts all of each holding on one option.
func (m *market) assign(choose func(*holding) int) {
	m.left = m.left[:0]
	for r := range m.resources {
		m.left = append(m.left, m.resources[r].limit(m.year)*(1-margin))
	}
	for i := range m.holdings {
		h := &m.holdings[i]
		k := choose(h)
		h.counts = [mostOptions]float64{}
		h.counts[k] = h.lot.Count
		for _, d := range m.draws[h.fleet] {
			m.left[d.resource] -= h.lot.Count * m.weights[h.fleet] * d.weight * h.options[k].use[d.measure]
		}
	}
}

// clear shares out the year, and reports whether the budget holds. If not, only failures
// are paid for.
func (m *market) clear() bool {
	spends := m.budget != nil && m.budget.Spend
	if !spends && len(m.fleets[0].values) <= m.year+1 && (m.slopes == nil || slices.Max(m.prices[m.year]) == 0) {
		m.assign(func(h *holding) int {
			costs := h.costs[:len(h.options)]
			return slices.Index(costs, slices.Min(costs))
		})
		if !slices.ContainsFunc(m.left, func(left float64) bool { return left < 0 }) {
			return true
		}
		m.assign(func(*holding) int { return 0 })
	}
	for r := range m.resources {
		if m.resources[r].isTarget && m.left[r] < 0 {
			m.meet(r)
		}
	}
	m.buy(spends)
	if m.budget == nil || m.slopes != nil || m.left[0] >= -margin*m.resources[0].limit(m.year)/2 {
		return true
	}
	m.assign(func(*holding) int { return 0 })
	return m.left[0] >= -margin*m.resources[0].limit(m.year)
}

// misses reports whether a resource is a target that the year has not met.
func (m *market) misses(resource int) bool {
	r := &m.resources[resource]
	return r.isTarget && m.left[resource] < -margin*r.limit(m.year)
}

// taken returns what an option takes of the budget and the crews, weighing each as given.
func (m *market) taken(h *holding, option int, weights []float64) (sum float64) {
	for _, d := range m.draws[h.fleet] {
		if !m.resources[d.resource].isTarget {
			sum += weights[d.resource] * d.weight * h.options[option].use[d.measure]
		}
	}
	return sum
}

// buy goes by gain for the scarce resources that the work takes. Unless it is to spend, it
// stops where there is no gain.
func (m *market) buy(spends bool) {
	scarcity := make([]float64, len(m.resources))
	for r := range scarcity {
		// Until it has a price, a resource counts by the share of it that is taken.
		scarcity[r] = max(0, m.prices[m.year][r]) + 1e-9/max(m.resources[r].limit(m.year), 1e-9)
	}
	floor := 0.0
	if spends {
		floor = math.Inf(-1)
	}
	m.collect(floor, func(h *holding, k int) (gain, taken float64) { return -h.costs[k], m.taken(h, k, scarcity) })
	for _, b := range m.bids {
		h, most := &m.holdings[b.holding], math.Inf(1)
		if to := &h.options[b.to]; to.course.Action != asset.Leave && !spends {
			most = h.counts[b.from] * eagerness(h.costs[b.from]-h.costs[b.to], to.use[capital])
		}
		if m.grant(b, most) > 0 && b.ratio < 0 {
			m.lowest = max(-1, b.ratio*scarcity[0])
		}
	}
}

// eagerness returns the share of a state's units on which to work early, for some gain on its
// price. The best plan often takes only some of a large cohort, which no price could bring
// about if all were taken for the least gain.
func eagerness(gain, price float64) float64 {
	const ample = 0.1
	return min(1, gain/(ample*max(price, 1e-100)))
}

// meet goes by loss for what the work takes off a target's measure, until that is met.
func (m *market) meet(target int) {
	r := &m.resources[target]
	lowered := func(h *holding, k int) float64 { return -r.weights[h.fleet] * h.options[k].use[r.measure] }
	m.collect(math.Inf(-1), func(h *holding, k int) (float64, float64) {
		return -h.costs[k] - m.taken(h, k, m.prices[m.year]), lowered(h, k)
	})
	for _, b := range m.bids {
		h := &m.holdings[b.holding]
		each := m.weights[h.fleet] * (lowered(h, int(b.to)) - lowered(h, int(b.from)))
		if each <= 0 || m.grant(b, -m.left[target]/each) == 0 {
			continue
		}
		m.marginal[target] = max(0, -b.ratio)
		if m.left[target] > -margin*r.limit(m.year)/4 {
			m.left[target] = max(0, m.left[target])
			return
		}
	}
}

// collect lists the bids whose ratio is above a floor, best first. Those of a holding climb the
// upper hull of its options' gains against what they take.
func (m *market) collect(floor float64, point func(h *holding, option int) (gain, taken float64)) {
	m.bids = m.bids[:0]
	for i := range m.holdings {
		h := &m.holdings[i]
		points := points{count: len(h.options)}
		for k := range h.options {
			points.gains[k], points.takes[k] = point(h, k)
		}
		add := func(from, to int, ratio float64) {
			m.bids = append(m.bids, bid{int32(i), int32(len(m.bids)), int8(from), int8(to), ratio})
		}
		for start := range h.options {
			for from, most, steps := start, math.Inf(1), 1; h.counts[start] > 0 && steps < len(h.options); steps++ {
				to, ratio := points.steepest(from, floor)
				if to == from {
					break
				}
				most = min(most, ratio)
				add(from, to, most)
				from = to
			}
		}
		// Units for which the crews have no room can still take opportunities.
		hasCrews := len(m.draws[h.fleet]) > 1 || m.budget == nil
		if hasCrews && len(h.options) > 2 && h.options[1].course == policy.Wait && points.ratio(0, 1) > floor {
			add(0, 1, points.ratio(0, 1))
		}
	}
	slices.SortFunc(m.bids, func(a, b bid) int {
		if a.ratio != b.ratio {
			return cmp.Compare(b.ratio, a.ratio)
		}
		return int(a.order - b.order)
	})
}

// points is what each of a holding's options gains and takes.
type points struct {
	gains, takes [mostOptions]float64
	count        int
}

func (p *points) ratio(from, to int) float64 {
	switch {
	case p.takes[to] > p.takes[from]:
		return (p.gains[to] - p.gains[from]) / (p.takes[to] - p.takes[from])
	case p.gains[to] > p.gains[from]:
		return math.Inf(1)
	}
	return math.Inf(-1)
}

// steepest returns the best step from an option, or that option if none is above a floor.
func (p *points) steepest(from int, floor float64) (to int, ratio float64) {
	to, ratio = from, floor
	for k := range p.count {
		if r := p.ratio(from, k); r > ratio {
			to, ratio = k, r
		}
	}
	return to, ratio
}

// grant moves as many of a bid's units as the resources allow, up to the most, and returns
// how many.
func (m *market) grant(b bid, most float64) float64 {
	h := &m.holdings[b.holding]
	wanted := min(h.counts[b.from], most)
	if wanted <= 0 {
		return 0
	}
	draws, weight, prices := m.draws[h.fleet], m.weights[h.fleet], m.prices[m.year]
	more := func(d draw) float64 {
		return d.weight * (h.options[b.to].use[d.measure] - h.options[b.from].use[d.measure])
	}
	count, gain := wanted, h.costs[b.from]-h.costs[b.to]
	for _, d := range draws {
		gain -= prices[d.resource] * more(d)
	}
	for _, d := range draws {
		each, left := more(d), m.left[d.resource]
		if m.slopes != nil && each > 0 && !m.resources[d.resource].isTarget {
			left += max(gain/each, m.resources[d.resource].floor-prices[d.resource]) / m.slopes[d.resource]
		}
		left = max(0, left)
		if each <= 0 || wanted*weight*each <= left {
			continue
		}
		count = min(count, left/(weight*each))
		if !m.resources[d.resource].isTarget {
			m.marginal[d.resource] = max(m.marginal[d.resource], prices[d.resource]+gain/each)
		}
	}
	h.counts[b.from] -= count
	h.counts[b.to] += count
	for _, d := range draws {
		m.left[d.resource] -= count * weight * more(d)
	}
	return count
}

// serve adds the year to the forecasts, and returns its regret as at the plan's start.
func (m *market) serve(forecasts []*forecast.Forecast) (regret float64) {
	var lots []forecast.Lot
	// Money that must be spent is no loss, and the less goes on failures the better.
	holdings, sunk := m.holdings, 0.0
	if m.budget != nil && m.budget.Spend {
		sunk = 1
	}
	for i, f := range forecasts {
		lots = lots[:0]
		own := 0.0
		for ; len(holdings) > 0 && int(holdings[0].fleet) == i; holdings = holdings[1:] {
			h := &holdings[0]
			for k := range h.options {
				if h.counts[k] > 0 {
					lots = append(lots, forecast.Lot{State: h.lot.State, Course: h.options[k].course,
						Count: h.counts[k]})
					own += h.counts[k] * (h.options[k].regret - sunk*h.options[k].use[capital])
				}
			}
		}
		f.Serve(lots)
		regret += m.weights[i] * own * math.Pow(f.Discount, float64(m.year))
	}
	return regret
}
