package continuous

import (
	"math"
	"sort"
)

// flow is a cost and a span of time, or their densities.
type flow struct{ cost, span float64 }

func (f flow) plus(g flow) flow     { return flow{f.cost + g.cost, f.span + g.span} }
func (f flow) times(x float64) flow { return flow{f.cost * x, f.span * x} }

// ratio is cost over span. A span that has lost its digits gives +Inf.
func (f flow) ratio() float64 {
	if f.span < 1e-280 {
		return math.Inf(1)
	}
	return max(f.cost, 0) / f.span
}

// rule is a policy with its age T left open. A cycle totals
//
//	start + ∫ before (0 to T) + lump(T) + ∫ after (T to ∞).
type rule struct {
	grid
	start flow
	at    func(*site) point
}

// point is a rule at one age.
type point struct {
	before, after   flow
	lump, lumpSlope float64
}

// slope is the derivative in T of cost - ratio × span; 0 where it is only rounding.
func (p *point) slope(ratio float64) float64 {
	slope := p.before.cost - p.after.cost + p.lumpSlope - ratio*(p.before.span-p.after.span)
	if math.Abs(slope) < 1e-13*(p.before.cost+ratio*p.before.span) {
		return 0
	}
	return slope
}

// integrate fills in the points of a panel and returns their integrals.
func (r rule) integrate(p *panel, points []point) (before, after flow) {
	for i := range p.sites {
		points[i] = r.at(&p.sites[i])
		weight := gaussWeights[i] * (p.to - p.from)
		before, after = before.plus(points[i].before.times(weight)), after.plus(points[i].after.times(weight))
	}
	return before, after
}

// curve is a rule integrated over its grid.
type curve struct {
	rule
	points []point
	// upTo and onFrom hold, for each edge, the integrals either side of it. They
	// are kept apart so that a small total is never a difference of large ones.
	upTo, onFrom []flow
}

func newCurve(r rule) *curve {
	n := len(r.panels)
	c := &curve{rule: r, points: make([]point, n*order), upTo: make([]flow, n+1), onFrom: make([]flow, n+1)}
	c.upTo[0] = r.start
	for i, p := range r.panels {
		before, after := r.integrate(p, c.points[i*order:])
		c.upTo[i+1], c.onFrom[i] = c.upTo[i].plus(before), after
	}
	for i := n - 1; i >= 0; i-- {
		c.onFrom[i] = c.onFrom[i].plus(c.onFrom[i+1])
	}
	return c
}

func (c *curve) pointAt(z float64) point {
	s := c.locate(z)
	return c.at(&s)
}

// cycleAt returns the totals for T = exp(z).
func (c *curve) cycleAt(z float64) flow {
	i := sort.Search(len(c.panels)-1, func(i int) bool { return c.panels[i].to > z })
	var points [order]point
	before, after := c.integrate(c.panel(c.panels[i].from, z), points[:])
	return c.upTo[i].plus(before).plus(c.onFrom[i].plus(after.times(-1))).plus(flow{cost: c.pointAt(z).lump})
}

func (c *curve) cycleAtInfinity() flow { return c.upTo[len(c.panels)] }

// cycleAtZero returns the totals in the limit T = 0.
func (m *Model) cycleAtZero(c *curve) flow {
	cycle := c.start.plus(c.onFrom[0]).plus(flow{cost: c.pointAt(bottom).lump})
	if cycle != (flow{}) {
		return cycle
	}
	// Replacement is free and instant, so only a new unit's running cost is left.
	s := c.locate(-600)
	if m.life.shape > 1+noise {
		s.hazard = 0
	}
	return c.at(&s).before
}

// optimise returns the best age of a rule, preferring never, then 0, on a tie.
func (m *Model) optimise(r rule) Optimum {
	c := newCurve(r)
	best, cycle := Optimum{Age: math.Inf(1), Cost: m.price(c.cycleAtInfinity())}, c.cycleAtInfinity()
	if zero := m.cycleAtZero(c); (Optimum{Cost: m.price(zero)}).beats(best) {
		best, cycle = Optimum{Cost: m.price(zero)}, zero
	}
	z, cycle := c.descend(cycle)
	if finite := (Optimum{Age: m.life.Scale * math.Exp(z), Cost: m.price(cycle)}); finite.beats(best) {
		return finite
	}
	return best
}

// descend looks for an age that improves on a cycle, by Dinkelbach's method. An
// age does so only if cost - ratio × span is negative there, so each round
// tries every local minimum of that, over all ages. No shape of curve is assumed.
func (c *curve) descend(cycle flow) (z float64, best flow) {
	best = cycle
	for range 200 {
		ratio := best.ratio()
		for _, dip := range c.dips(ratio) {
			// A later round places the age better, even once the cost stands still.
			if found := c.cycleAt(dip); found.ratio() < best.ratio()*(1+noise/100) {
				z, best = dip, found
			}
		}
		// The error left is about the square of the last gain.
		if !(best.ratio() < ratio*(1-1e-7)) {
			break
		}
	}
	return z, best
}

// dips returns each z at which the slope turns from falling to rising.
func (c *curve) dips(ratio float64) []float64 {
	var dips []float64
	var lastZ, last float64
	for i := range c.points {
		slope := c.points[i].slope(ratio)
		if slope == 0 {
			continue
		}
		z := c.panels[i/order].sites[i%order].z
		if last < 0 && slope > 0 {
			dips = append(dips, c.turn(ratio, lastZ, last, z, slope))
		}
		lastZ, last = z, slope
	}
	return dips
}

// turn narrows a bracket on a zero of the slope, by the Illinois rule with a
// bisection every fourth step.
func (c *curve) turn(ratio, old, oldSlope, z, slope float64) float64 {
	tolerance := 1e-7 * (z - old)
	for step := 1; slope != 0 && math.Abs(z-old) > tolerance && step < 100; step++ {
		next := z + (old-z)*(slope/(slope-oldSlope))
		if step%4 == 0 {
			next = (old + z) / 2
		}
		p := c.pointAt(next)
		nextSlope := p.slope(ratio)
		if (nextSlope < 0) != (slope < 0) {
			old, oldSlope = z, slope
		} else {
			oldSlope /= 2
		}
		z, slope = next, nextSlope
	}
	return z
}
