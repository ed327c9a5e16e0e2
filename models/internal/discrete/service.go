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
	// events says what happens in period n to a unit that begins it, and leaves with some chance.
	events(g *grid, n, leaving float64) (failures, removals, repairs float64)
	// correctSpan does so for the span of the periods from+1 to to.
	correctSpan(g *grid, s span, from, to, decay float64) span
}

// A model finds these by assertion, so a missing method would pass unnoticed.
var _ = []service{WithRemovals{}, Repaired{}}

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

func (w WithRemovals) events(_ *grid, n, leaving float64) (failures, removals, repairs float64) {
	failures = w.risk(n-1, n)
	return failures, max(0, leaving-failures), 0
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
