package continuous

import (
	"math"
	"slices"

	"wearout/models/internal/life"
)

const (
	// youngest is the least z at which a life is asked for its hazard, since ages
	// underflow not far below it. By oldest a life must be spent.
	youngest, oldest = -500, 500
	// spent is a cumulative hazard beyond which the survivors count for nothing.
	spent = 35
	// rare is a chance of failure, or a share of the life, that needs no digits kept.
	rare = 1e-20
	// panelTolerance is the relative error allowed to the Gauss rule on one panel.
	panelTolerance = 1e-11
	// Halving stops at narrowestPanel, and gives up at mostPanels, where the life's
	// own rounding must be hiding convergence.
	narrowestPanel, mostPanels = 1e-11, 2000
)

// Life is a lifetime distribution, with the panels on which it can be integrated.
type Life struct {
	// Scale is the age at which the cumulative hazard H reaches 1.
	Scale float64
	curve life.Density
	// Below z = powerUntil, H = exp(shape z + level). That is exact at every age for a
	// Weibull, and carries any other life on down from the youngest age.
	powerUntil, shape, level float64
	// edges bound the panels beyond powerUntil, and kinks are those at which the failure
	// rate has a corner or a jump.
	edges, kinks []float64
	// steepest is the greatest slope of log H against z: a Weibull's shape.
	steepest float64
	// top is the z beyond which nothing is left to count.
	top float64
}

// NewLife prepares a life for the models. It returns nil where the ages that matter
// are too far apart for floating point, as they are if the mean life is infinite.
func NewLife(curve life.Density) *Life {
	if w, isWeibull := curve.(life.Weibull); isWeibull {
		if !(w.Shape >= MinShape && math.Abs(w.Shape*math.Log(w.Scale)) < math.Inf(1)) {
			return nil
		}
		return &Life{
			Scale: w.Scale, powerUntil: math.Inf(1), shape: w.Shape, steepest: w.Shape,
			top: math.Log(gammaEnd(1/w.Shape)) / w.Shape,
		}
	}
	l := &Life{
		Scale: life.AgeAt(curve, 1), curve: curve, powerUntil: youngest, shape: 2, level: math.Inf(-1), steepest: 1,
	}
	if cumulative, hazard := l.at(youngest); cumulative > 1e-280 {
		l.shape = hazard / cumulative
		l.level = math.Log(cumulative) - l.shape*youngest
	}
	// A job may start at the top, and is followed until those survivors are spent too.
	l.top = l.spentAfter(0)
	end := l.spentAfter(l.cumulative(l.top))
	if !(l.shape >= MinShape && math.Abs(l.cumulative(0)-1) < 1e-6 && end < oldest) {
		return nil
	}
	for _, age := range life.Kinks(curve) {
		if z := math.Log(age / l.Scale); youngest < z && z < end {
			l.kinks = append(l.kinks, z)
		}
	}
	l.edges = []float64{youngest}
	for _, to := range append(slices.Clone(l.kinks), end) {
		l.halveUpTo(to)
	}
	if len(l.edges) >= mostPanels {
		return nil
	}
	return l
}

// at returns H, and the failure rate per unit of z.
func (l *Life) at(z float64) (cumulative, hazard float64) {
	if z < l.powerUntil {
		cumulative = math.Exp(l.shape*z + l.level)
		return cumulative, l.shape * cumulative
	}
	age := l.Scale * math.Exp(z)
	cumulative = l.curve.CumHazard(age)
	if cumulative > underflow {
		return cumulative, 0 // no unit is left, and the rate has lost its digits
	}
	return cumulative, math.Exp(l.curve.LogDensity(age) + cumulative + math.Log(age))
}

func (l *Life) cumulative(z float64) float64 {
	cumulative, _ := l.at(z)
	return cumulative
}

// isSpent reports whether the units that have met so much hazard by z are too few to
// matter, even when each is weighted by its age.
func isSpent(met, z float64) bool { return met > spent+max(z, 0) }

// spentAfter returns the z by which the survivors of a cumulative hazard are spent.
func (l *Life) spentAfter(cumulative float64) float64 {
	return firstWhere(func(z float64) bool { return isSpent(l.cumulative(z)-cumulative, z) }, 0, oldest)
}

// firstWhere bisects for the z at which holds turns true. It returns to if there is none.
func firstWhere(holds func(z float64) bool, from, to float64) float64 {
	for range 32 {
		if middle := (from + to) / 2; holds(middle) {
			to = middle
		} else {
			from = middle
		}
	}
	return to
}

// halveUpTo extends the edges, halving each panel that the Gauss rule cannot follow.
func (l *Life) halveUpTo(to float64) {
	from := l.edges[len(l.edges)-1]
	if len(l.edges) >= mostPanels {
		return
	}
	steepest, exact := l.tryPanel(from, to)
	if exact || to-from < narrowestPanel {
		l.edges, l.steepest = append(l.edges, to), max(l.steepest, steepest)
		return
	}
	l.halveUpTo((from + to) / 2)
	l.halveUpTo(to)
}

// tryPanel reports whether the Gauss rule reproduces two integrals that are known,
//
//	∫ S h dt = -ΔS    and    ∫ S (1 - t h) dt = Δ(t S),
//
// which hold the integrands of a cycle's cost and of its span. It takes S as 1 at the
// panel's start. It also returns the steepest slope of log H that it met.
func (l *Life) tryPanel(from, to float64) (steepest float64, exact bool) {
	var failed, lived float64
	before, after := l.cumulative(from), l.cumulative(to)
	for i, node := range gaussNodes {
		z := from + node*(to-from)
		cumulative, hazard := l.at(z)
		weight := gaussWeights[i] * (to - from) * math.Exp(before-cumulative)
		failed, lived = failed+weight*hazard, lived+weight*math.Exp(z)*(1-hazard)
		if cumulative > rare*panelTolerance {
			steepest = max(steepest, hazard/cumulative)
		}
	}
	first, last := math.Exp(from), math.Exp(to+before-after)
	return steepest, math.Abs(failed+math.Expm1(before-after)) <= panelTolerance*(min(after, 1)+rare) &&
		math.Abs(lived-(last-first)) <= panelTolerance*(max(first, last)+rare)
}

// feature follows the life, but for its kinks.
func (l *Life) feature() feature {
	power, halved := bump(l.shape, l.level, 0, math.Inf(1)), asFineAs(l.edges)
	if l.edges == nil {
		return power
	}
	return func(z float64) float64 {
		if z < l.powerUntil {
			return min(power(z), halved(z))
		}
		return halved(z)
	}
}
