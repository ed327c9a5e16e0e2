package discrete

import (
	"slices"

	"wearout/models/internal/life"
)

// Repaired is a unit that is mended at each failure, and is then as old as before. Its failures
// come at the rate of Fails, whose cumulative hazard H is their mean count, so renewal at age N has
//
//	B = α^N planned + failure × Σ α^n (H(n) - H(n-1))    (Barlow and Hunter, 1960)
//
// Any unit is taken out in period Longest: one that wears out and is never renewed has no finite
// long-run cost.
type Repaired struct {
	Fails   life.Life
	Longest float64
}

// CumHazard implements life.Life, for the time in place.
func (r Repaired) CumHazard(t float64) float64 {
	const certain = 100
	return certain * max(0, t-(r.Longest-1))
}

// Kinks implements life.Kinked.
func (r Repaired) Kinks() []float64 {
	kinks := append(life.Kinks(r.Fails), r.Longest-1)
	slices.Sort(kinks)
	return kinks
}

// countless keeps a period's mean failures finite.
const countless = 1e100

func (r Repaired) risk(from, to float64) float64 {
	return min(r.Fails.CumHazard(to), countless*to) - min(r.Fails.CumHazard(from), countless*from)
}

func (r Repaired) events(g *grid, n, leaving float64) (failures, removals, repairs float64) {
	if n <= float64(len(g.repairs)) {
		return 0, leaving, g.repairs[int(n)-1]
	}
	return 0, leaving, r.risk(n-1, n)
}

func (r Repaired) correctSpan(g *grid, s span, from, to, decay float64) span {
	s.failures, s.removals, s.rebates = 0, s.failures, 0
	g.eachPeriod(from, to, decay, func(n, begun float64) { s.repairs += begun * r.risk(n-1, n) })
	return s
}

// tabulateRepairs lets a short life's failures be summed term by term. It leaves the table empty
// for a long one, and for any that is not Repaired.
func (g *grid) tabulateRepairs() {
	g.repairs = g.repairs[:0]
	l, isRepaired := g.life.(Repaired)
	if !isRepaired || l.Longest > life.MostWholeAges {
		return
	}
	last := int(l.Longest)
	g.repairs = resized(g.repairs, last)
	life.Tabulate(l.Fails, life.WholeAges(last), g.repairs, nil)
	before := 0.0
	for i, count := range g.repairs {
		count = min(count, countless*float64(i+1))
		g.repairs[i], before = count-before, count
	}
}

// sumRepairs is sum for a span that begins within the table.
func (g *grid) sumRepairs(from, to, keep float64) (s span) {
	last, weight := float64(len(g.repairs)), 1.0
	for _, repairs := range g.repairs[int(from):int(min(to, last))] {
		s.length += weight
		s.repairs += weight * repairs
		s.removals = weight
		weight *= keep
	}
	if to < last {
		s.removals, s.carry = 0, weight
	}
	return s
}
