package decide

import (
	"math"

	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
)

const (
	// nearOptimal is the share of extra cost that is too small to matter.
	nearOptimal = 0.02
	curvePoints = 80
)

// CostCurve is the cost of one unit against the age at which a rule acts.
type CostCurve struct {
	ID                          ID
	Basis                       Basis
	VariesFrom                  bool
	Points                      []CostPoint
	Best, Earlier, Later        *CostPoint
	NearOptimal                 [2]*float64
	Tolerance, RunToFailureCost float64
}

// CostPoint is one point of a CostCurve.
type CostPoint struct{ Age, Cost, Excess float64 }

// curve is a line through a policy's rules along which one age varies: From for
// the opportunity policy, and otherwise the deadline, with From held.
type curve struct {
	id   ID
	from float64
}

// curveOf returns the curve through an optimum. Running to failure is the far
// end of the age policy's.
func curveOf(c contender) curve {
	if c.id == RunToFailure || c.id == RepairAge {
		return curve{Age, discrete.Never}
	}
	return curve{c.id, c.From}
}

func (c curve) variesFrom() bool { return c.id == Opportunity }

func (c curve) youngest() float64 {
	switch {
	case c.variesFrom():
		return 0
	case c.from == discrete.Never:
		return 1
	}
	return c.from + 1
}

func (c curve) ruleAt(age float64) discrete.Rule {
	if c.variesFrom() {
		return discrete.Rule{From: age, Age: discrete.Never}
	}
	return discrete.Rule{From: c.from, Age: age}
}

func (c curve) ageOf(r discrete.Rule) float64 {
	if c.variesFrom() {
		return r.From
	}
	return r.Age
}

func (c curve) best(m *discrete.Model) discrete.Optimum {
	if c.variesFrom() {
		return m.BestFrom()
	}
	return m.BestAge(c.from)
}

// draw samples the curve from its youngest age to well past the optimum, or
// past the mean life where there is none.
func (c curve) draw(d decider, meanLife float64) *CostCurve {
	best := c.best(d.model)
	point := func(age float64) *CostPoint {
		cost := d.model.Cost(c.ruleAt(age))
		return &CostPoint{Age: age, Cost: cost, Excess: shareOf(cost-best.Cost, best.Cost)}
	}
	near := func(age float64) bool { return point(age).Excess <= nearOptimal }
	drawn := &CostCurve{
		ID: c.id, Basis: d.basis(), VariesFrom: c.variesFrom(), Tolerance: nearOptimal,
		RunToFailureCost: d.model.Cost(discrete.RunToFailure),
	}
	first, last, bestAge := c.youngest(), 2*meanLife, c.ageOf(best.Rule)
	if bestAge != discrete.Never {
		drawn.Best, drawn.Later = point(bestAge), point(bestAge+1)
		if bestAge > first {
			drawn.Earlier = point(bestAge - 1)
		}
		drawn.NearOptimal[0] = new(lastWhere(near, bestAge, first-1))
		if !near(discrete.Never) {
			drawn.NearOptimal[1] = new(lastWhere(near, bestAge, firstDoubling(bestAge+1, func(age float64) bool {
				return !near(age)
			})))
		}
		last = max(1.3*bestAge, min(3*bestAge, 1.5*meanLife), 1.1*maybe.Or(drawn.NearOptimal[1], 0))
	}
	last = max(last, first+9, min(1.1*maybe.Or(d.settings.CurrentAge, 0), 4*last))
	if d.settings.IsRepaired() {
		last = min(last, d.settings.Repairs.Longest)
	}
	stride := math.Ceil((last - first) / curvePoints)
	for age := first; age < last+stride; age += stride {
		drawn.Points = append(drawn.Points, *point(age))
		if age < bestAge && bestAge < age+stride {
			drawn.Points = append(drawn.Points, *drawn.Best)
		}
	}
	return drawn
}

// lastWhere bisects between a whole age at which holds is true and one, on
// either side, at which it is taken to be false.
func lastWhere(holds func(float64) bool, inside, outside float64) float64 {
	for {
		middle := math.Floor((inside + outside) / 2)
		if middle == inside || middle == outside {
			return inside
		}
		if holds(middle) {
			inside = middle
		} else {
			outside = middle
		}
	}
}

// firstDoubling doubles an age until holds is true, which it must be at Never.
func firstDoubling(age float64, holds func(float64) bool) float64 {
	for !holds(age) {
		age *= 2
	}
	return age
}
