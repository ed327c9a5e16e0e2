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

// values returns W at each of the fleet's ages, under models that price gives in place of
// the fleet's own. Those of risk alone cost nothing but their failures.
func (f *Fleet) values(price func(*discrete.Model) *discrete.Model, riskAlone bool) []float64 {
	b, values := basisOf(price(f.Model), f.Rule), make([]float64, len(f.ages))
	for i := len(f.ages) - 1; i >= 0; i-- {
		g, age, period := f.at(i), f.ages[i], f.served[i]
		switch {
		case f.isDue(i) && riskAlone:
		case f.isDue(i):
			values[i] = f.replacing[i]
		case i+1 == len(f.ages) || i+1 == f.present || f.ages[i+1] != age+1 || f.isDue(i+1):
			values[i] = price(g.Model).Value(g.Rule, age, b.charge)
		default:
			if riskAlone {
				period.Cost = period.Failure * g.Model.Costs().Failure
			}
			values[i] = b.before(period, values[i+1])
		}
	}
	return values
}

func asItIs(m *discrete.Model) *discrete.Model { return m }

func undiscounted(m *discrete.Model) *discrete.Model { return m.With(m.Costs(), 1) }

// worth sums the values of the units after the last year.
func (fc *Forecast) worth(values []float64) (sum, units float64) {
	for state, count := range fc.end {
		if i, _ := fc.fleet.locate(state); count > 0 {
			sum, units = sum+count*values[i], units+count
		}
	}
	return sum, units
}
