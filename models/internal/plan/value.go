package plan

import "wearout/models/internal/discrete"

// basis values a unit by how much more its future costs than a new unit's:
//
//	W(n) = α (c(n+1) - charge + stays(n+1) W(n+1))
//
// where c is a period's expected cost, α the discount factor and charge the
// level payment per period that has the same value as the rule. A unit that is
// due has W equal to the cost of replacing it.
type basis struct{ discount, charge float64 }

func basisOf(model *discrete.Model, rule discrete.Rule) basis {
	b := basis{model.DiscountFactor(), model.Cost(rule)}
	if b.discount < 1 {
		b.charge *= (1 - b.discount) / b.discount
	}
	return b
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
	age, value := f.lastAgeThatMatters(), 0.0
	for i := len(f.ages) - 1; i >= 0; i-- {
		if f.ages[i] >= f.Rule.Age {
			values[i] = f.replacing[i]
			continue
		}
		for ; age > f.ages[i]; age-- {
			value = b.before(f.Model.Period(f.Rule, age), value)
		}
		values[i] = value
	}
	return values
}

// lastAgeThatMatters returns an age beyond which costs are too unlikely, or too
// distant, to tell one of the fleet's ages from another.
func (f *Fleet) lastAgeThatMatters() float64 {
	const negligible, farthest = 1e-12, 10_000
	oldest := f.ages[len(f.ages)-1]
	age := oldest
	for stays := 1.0; age < f.Rule.Age && stays > negligible && age < oldest+farthest; {
		age++
		stays *= f.Model.Period(f.Rule, age).Stays
	}
	return min(age, f.Rule.Age)
}
