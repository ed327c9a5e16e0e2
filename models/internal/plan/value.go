package plan

import (
	"math"

	"wearout/models/internal/discrete"
)

// basis values a unit by how much more its future costs than a new unit's:
//
//	W(n) = α (c(n+1) - charge + stays(n+1) W(n+1))
//
// where c is a period's expected cost, α the discount factor and charge the
// level payment per period that has the same value as the rule. A unit that is
// due has W equal to the cost of replacing it.
type basis struct{ discount, charge float64 }

func basisOf(model *discrete.Model, rule discrete.Rule) basis {
	return basis{model.DiscountFactor(), model.Charge(rule)}
}

// before returns a unit's value before a period, given its value after.
func (b basis) before(period discrete.Outcome, after float64) float64 {
	return b.discount * (period.Cost - b.charge + period.Stays*after)
}

// delayCost returns the cost of replacing a year late a unit that is due at
// ages[i]: what it risks in that year, less the value of deferring every later
// cycle. It changes sign at the optimal age.
func (f *Fleet) delayCost(b basis, i int) float64 {
	value := f.replacing[i+f.PerYear]
	for j := i + f.PerYear - 1; j >= i; j-- {
		value = b.before(f.served[j], value)
	}
	return value - f.replacing[i]
}

// values returns W at each of the fleet's ages.
func (f *Fleet) values(b basis) []float64 {
	values := make([]float64, len(f.ages))
	var age, value float64
	for i := len(f.ages) - 1; i >= 0; i-- {
		g := f.at(i)
		if i == len(f.ages)-1 || i == f.present-1 {
			age, value = g.lastAgeThatMatters(f.ages[i]), 0
		}
		if f.isDue(i) {
			values[i] = f.replacing[i]
			continue
		}
		for ; age > f.ages[i]; age-- {
			value = b.before(g.Model.Period(g.Rule, age), value)
		}
		values[i] = value
	}
	return values
}

// lastAgeThatMatters returns an age beyond which costs are too unlikely, or too
// distant, to tell one of the ages up to the oldest from another.
func (g *Generation) lastAgeThatMatters(oldest float64) float64 {
	const negligible, farthest = 1e-12, 10_000
	age := oldest
	for stays := 1.0; age < g.Rule.Age && stays > negligible && age < oldest+farthest; {
		age++
		stays *= g.Model.Period(g.Rule, age).Stays
	}
	return math.Min(age, g.Rule.Age)
}
