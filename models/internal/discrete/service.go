package discrete

import (
	"wearout/models/internal/life"
	"wearout/models/internal/series"
)

// service is a unit's time in place, where that can end otherwise than by a failure. As a Life it
// says only when the unit leaves, so a span first counts every leaving as a failure.
type service interface {
	life.Life
	// risk is as Model.Risk.
	risk(from, to float64) float64
	// correctPeriod says what really happens in the span of period n alone, and correctSpan in
	// a longer one.
	correctPeriod(g *grid, s span, n float64) span
	correctSpan(g *grid, s span, from, to, decay float64) span
}

// WithRemovals is a unit that can also be taken out unfailed, which costs as much as a planned
// replacement. In a period with both, the failure comes first.
type WithRemovals struct{ Fails, Removed life.Life }

// CumHazard implements life.Life.
func (w WithRemovals) CumHazard(t float64) float64 {
	return w.Fails.CumHazard(t) + w.Removed.CumHazard(t)
}

// Kinks implements life.Kinked.
func (w WithRemovals) Kinks() []float64 { return life.Kinks(w.Fails) }

func (w WithRemovals) risk(from, to float64) float64 { return life.FailureChance(w.Fails, from, to) }

func (w WithRemovals) correctPeriod(_ *grid, s span, n float64) span {
	failures := w.risk(n-1, n)
	s.failures, s.removals = failures, max(0, s.failures-failures)
	return s
}

func (w WithRemovals) correctSpan(g *grid, s span, from, to, decay float64) span {
	g.eachPeriod(from, to, decay, func(n, begun float64) {
		removed := begun * ((1 - w.risk(n-1, n)) * life.FailureChance(w.Removed, n-1, n))
		s.removals += removed
		s.failures -= removed
		s.rebates -= removed * g.rebate(n)
	})
	return s
}

// eachPeriod visits those from+1 to to, each with the weight of the units that begin it.
func (g *grid) eachPeriod(from, to, decay float64, visit func(n, begun float64)) {
	start := g.life.CumHazard(from)
	series.Over(g.life, from, to, decay, func(age, weight float64) {
		visit(age+1, weight*power(decay, age-from)*(1-life.ChanceBetween(start, g.life.CumHazard(age))))
	})
}
