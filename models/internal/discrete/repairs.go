package discrete

import (
	"wearout/models/internal/life"
)

// A repaired unit stays until its last period, so its spans need only its mean count of
// failures at each age. For a short life those are kept in a table, and summed term by term.

// tabledAges are those from 1.
var tabledAges = func() life.Ages {
	ages := make([]float64, 512)
	for i := range ages {
		ages[i] = float64(i + 1)
	}
	return life.NewAges(ages)
}()

// tabulateRepairs leaves the table empty for any other life.
func (g *grid) tabulateRepairs() {
	g.repairs = g.repairs[:0]
	l, isRepaired := g.life.(life.Repaired)
	if !isRepaired || l.Longest > float64(len(tabledAges.At)) {
		return
	}
	const countless = 1e100
	last := int(l.Longest)
	g.repairs = resized(g.repairs, last)
	life.Tabulate(l.Fails, life.Ages{At: tabledAges.At[:last], Log: tabledAges.Log[:last]}, g.repairs, nil)
	before := 0.0
	for i, count := range g.repairs {
		count = min(count, countless*float64(i+1))
		g.repairs[i], before = count-before, count
	}
}

// repairsIn returns the mean number in period n.
func (g *grid) repairsIn(l life.Repaired, n float64) float64 {
	if n <= float64(len(g.repairs)) {
		return g.repairs[int(n)-1]
	}
	return l.Failures(n-1, n)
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
