// Package continuous solves the replacement policies of the survey by Nakagawa,
// Chen and Zhao, "Note on History of Age Replacement Policies" (2018), for any
// life with a density. Equation numbers are the survey's.
//
// With W(t) the chance of surviving to t, discounted, h the failure rate, and
// G the distribution of the planned replacement time, a cycle has
//
//	span = ∫ W (1-G) dt
//	cost = failure cost × ∫ W (1-G) h dt + Σ cost of a cause × ∫ W dG(cause)
//
// The cost rate is cost/span, and the present cost is cost/(force × span).
//
// Inside the package time is in units of the life's scale, z is its logarithm,
// and every density is per unit of z. That makes the work the same at any scale.
package continuous

import "math"

// noise is the share by which a finite optimum must beat a limit. It is well
// above the error of the quadrature.
const noise = 1e-8

// MinShape is the least shape of a life or a job. Below it, ages that matter are
// too far apart for floating point.
const MinShape = 0.02

// MaxRatio is the greatest factor between the scale of the life and the length
// of a job or the interval of a trigger, either way.
const MaxRatio = 1e12

// Optimum is the best setting of a policy. Age and Jobs are +Inf for never.
type Optimum struct {
	Age, Jobs float64
	// Cost is per period, or the present cost where the model discounts.
	Cost float64
}

// beats says whether o is cheaper than limit by more than rounding.
func (o Optimum) beats(limit Optimum) bool { return o.Cost < limit.Cost*(1-noise) }

// Model is a life with its costs, on one basis.
type Model struct {
	life                            *Life
	force, failureCost, plannedCost float64
	// top is the z beyond which nothing is left to count.
	top  float64
	grid grid
}

// New returns a model that discounts by exp(-force × periods); force 0 gives the
// long-run cost per period. No cost may be negative.
func New(l *Life, force, failureCost, plannedCost float64) *Model {
	m := &Model{life: l, top: l.top, force: force * l.Scale, failureCost: failureCost, plannedCost: plannedCost}
	features := []feature{l.feature(), stopAt(l.kinks)}
	if m.force > 0 {
		// Heavy discounting leaves force^-shape of the failure cost, and what is
		// ignored must be small even beside that.
		logForce := math.Log(m.force)
		end := min(gammaEnd(max(l.steepest, 1))+l.steepest*max(logForce, 0), underflow)
		m.top = min(m.top, math.Log(end)-logForce)
		features = append(features, bump(1, logForce, 0, math.Inf(1)))
	}
	m.grid = newGrid(m.locate, cut([]float64{bottom}, m.top, features...))
	return m
}

// site holds what is known at one age, whatever the policy.
type site struct {
	z, t float64
	// alive is W, and hazard is the failure rate per unit of z.
	alive, hazard float64
	// job is filled in on the grids of the overtime policies only.
	job jobStart
}

func (m *Model) locate(z float64) site {
	t := math.Exp(z)
	cumulative, hazard := m.life.at(z)
	return site{z: z, t: t, alive: math.Exp(-cumulative - m.force*t), hazard: hazard}
}

// price turns a cycle's totals into the cost on the model's basis.
func (m *Model) price(cycle flow) float64 {
	if m.force > 0 {
		return cycle.ratio() / m.force
	}
	return cycle.ratio() / m.life.Scale
}

// Age replaces at a fixed age (equation 2).
func (m *Model) Age() Optimum { return m.optimise(m.between(m.grid, never, atOnce, m.plannedCost)) }

func (m *Model) runToFailure() float64 {
	return m.price(newCurve(m.between(m.grid, never, atOnce, 0)).cycleAtInfinity())
}

// moment is the distribution of a random time for replacement, at one age.
type moment struct {
	// come and pending sum to 1; each keeps its own digits when it is small.
	come, pending float64
	// costDensity weights the density of each cause by its cost.
	density, costDensity float64
}

// timing gives a moment at any age.
type timing func(*site) moment

func never(*site) moment  { return moment{pending: 1} }
func atOnce(*site) moment { return moment{come: 1} }

// between is the rule that replaces at age T, but no sooner than early comes and
// no later than late does. Early must never come after late.
func (m *Model) between(g grid, late, early timing, ageCost float64) rule {
	run := func(s *site, at moment) flow {
		return flow{
			cost: s.alive * (m.failureCost*s.hazard*at.pending + at.costDensity),
			span: s.alive * s.t * at.pending,
		}
	}
	return rule{grid: g, at: func(s *site) point {
		before, after := late(s), early(s)
		due := before.pending - after.pending
		if after.come < 0.5 {
			due = after.come - before.come
		}
		return point{
			before: run(s, before), after: run(s, after),
			lump:      ageCost * s.alive * due,
			lumpSlope: ageCost * s.alive * (after.density - before.density - due*(s.hazard+m.force*s.t)),
		}
	}}
}
