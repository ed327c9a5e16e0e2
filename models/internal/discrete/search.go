package discrete

import "math"

const (
	// tie is the share by which a finite age must beat "never": far enough into
	// the tail every age costs the same as never, to within rounding.
	tie = 1e-9
	// rounding is the share by which two sums of the same cost may differ.
	rounding = 1e-13
)

// Optimum is a rule and its cost.
type Optimum struct {
	Rule
	Cost float64
}

var noOptimum = Optimum{RunToFailure, math.Inf(1)}

// unless returns o, or the rival if that is cheaper by more than a tie.
func (o Optimum) unless(rival Optimum) Optimum {
	if rival.Cost < o.Cost-tie*math.Abs(o.Cost) {
		return rival
	}
	return o
}

// gainsOn reports whether o is at all cheaper than the rival. A grid optimum
// that gains nothing on "never" lies in the flat tail, and is not worth refining.
func (o Optimum) gainsOn(rival Optimum) bool {
	return o.Cost < rival.Cost-rounding*math.Abs(rival.Cost)
}

func (m *Model) at(r Rule) Optimum { return Optimum{r, m.Cost(r)} }

// Every search below looks at the whole grid before it refines, so it finds the
// global minimum whether or not the failure rate rises.

// BestAge returns the best deadline for a rule that opens at from. With from
// Never this is the age policy.
func (m *Model) BestAge(from float64) Optimum {
	if from == Never {
		return m.BestAgeWithin(1, Never)
	}
	best := m.scanAges(m.serve(newUnit, &m.closed, 0, from), &m.open, from, Never)
	best.From = from
	return m.refineAgainst(Rule{From: from, Age: Never}, best, func(r Rule) bool {
		return r.From == from && r.Age > from
	})
}

// BestAgeWithin returns the best age policy among the ages first to last.
func (m *Model) BestAgeWithin(first, last float64) Optimum {
	best := m.scanAges(m.serve(newUnit, &m.closed, 0, first-1), &m.closed, first-1, last)
	allowed := func(r Rule) bool { return first <= r.Age && r.Age <= last }
	if last != Never {
		return m.refine(best, allowed)
	}
	return m.refineAgainst(RunToFailure, best, allowed)
}

// refineAgainst refines a grid optimum, unless the rule at its limit is as cheap.
func (m *Model) refineAgainst(limit Rule, best Optimum, allowed func(Rule) bool) Optimum {
	never := m.at(limit)
	if !best.gainsOn(never) {
		return never
	}
	return never.unless(m.refine(best, allowed))
}

// scanAges tries the deadlines after age start, up to last, for a unit whose
// service until start is t.
func (m *Model) scanAges(t tally, p *phase, start, last float64) Optimum {
	ages, best := m.grid.ages, noOptimum
	i := m.grid.after(start) - 1
	if ages[i] != start {
		best.Age, best.Cost = start+1, m.value(t.then(m.deadline(p, start+1)))
		i++
		t = m.serve(t, p, start, ages[i])
	}
	for ; ages[i] < last; i++ {
		if cost := m.value(t.then(tally{cost: p.endings[i], length: 1})); cost < best.Cost {
			best.Age, best.Cost = ages[i]+1, cost
		}
		t = t.then(p.steps[i])
	}
	return best
}

// BestFrom returns the best opportunity policy: the rule with no deadline.
func (m *Model) BestFrom() Optimum {
	steps := m.open.steps
	rest := make([]tally, len(steps)+1)
	for i := len(steps) - 1; i >= 0; i-- {
		rest[i] = steps[i].then(rest[i+1])
	}
	best, t := noOptimum, newUnit
	for i, step := range m.closed.steps {
		if cost := m.value(t.then(rest[i])); cost < best.Cost {
			best.From, best.Cost = m.grid.ages[i], cost
		}
		t = t.then(step)
	}
	return m.refineAgainst(RunToFailure, best, func(r Rule) bool { return r.From >= 0 })
}

// BestWindow returns the best rule over both its ages, with From below Age.
func (m *Model) BestWindow() Optimum {
	best, t := noOptimum, newUnit
	for i, step := range m.closed.steps {
		from := m.grid.ages[i]
		if found := m.scanAges(t, &m.open, from, Never); found.Cost < best.Cost {
			best = Optimum{Rule{from, found.Age}, found.Cost}
		}
		t = t.then(step)
	}
	if !best.gainsOn(m.at(Rule{From: best.From, Age: Never})) {
		return m.BestFrom()
	}
	return m.BestFrom().unless(m.refine(best, func(r Rule) bool { return 0 <= r.From && r.From < r.Age }))
}

// refine walks downhill from a grid optimum, in halving strides, to the best
// allowed rule between the grid's ages.
func (m *Model) refine(best Optimum, allowed func(Rule) bool) Optimum {
	if best.Rule == RunToFailure {
		return best
	}
	// The same sum as every other cost, so that equal rules compare equal.
	best = m.at(best.Rule)
	gap := max(m.grid.gapAround(best.From), m.grid.gapAround(best.Age))
	if gap == 1 {
		return best
	}
	for stride := math.Exp2(math.Floor(math.Log2(gap))); stride >= 1; {
		before := best
		for _, move := range [...]Rule{{0, -1}, {0, 1}, {-1, 0}, {1, 0}, {-1, -1}, {1, 1}} {
			r := Rule{before.From + stride*move.From, before.Age + stride*move.Age}
			if r == before.Rule || !allowed(r) {
				continue
			}
			if found := m.at(r); found.Cost < best.Cost {
				best = found
			}
		}
		// A gain within rounding is no slope, and following it could take for ever.
		if before.Cost-best.Cost <= 1e-15*math.Abs(before.Cost) {
			stride /= 2
		}
	}
	return best
}

// gapAround returns the wider of the grid's gaps below and above an age.
func (g *grid) gapAround(age float64) float64 {
	if age == Never {
		return 1
	}
	i := min(g.after(age), len(g.ages)-2)
	return max(g.ages[i]-g.ages[i-1], g.ages[max(i-1, 1)]-g.ages[max(i-2, 0)])
}
