// Package refurbish adds a third action for units that are known only by their age. Once in a
// life, a unit can be made to fail as if it were some periods younger: Kijima's virtual age.
//
// With c(n) and s(n) the cost of a unit's nth period and its chance of lasting that, α the
// discount factor and λ the annuity, a unit of age n that serves on costs more than a new one by
//
//	K(n) = α (c(n+1) - λ + s(n+1) W(n+1))
//
// W(n) is the least of K(n), the price of a replacement and, if the unit has not been refurbished,
// that price plus K'(n - gains) of one that has. The best rule's λ makes K(0) = 0.
package refurbish

import (
	"math"

	"wearout/models/internal/asset"
	"wearout/models/internal/discrete"
)

// Option is what a refurbishment costs, and the periods that it takes off a unit's age.
type Option struct {
	Cost  float64
	Gains int
}

// NewOption rounds the gain to whole periods.
func NewOption(cost, gains float64) Option {
	return Option{cost, int(math.Round(min(gains, mostPeriods)))}
}

// Rule refurbishes at the true age At, and replaces at the true age Age. Either may be
// discrete.Never, and Age is the later.
type Rule struct{ At, Age float64 }

// Rates is what a rule brings in a period: the long-run average, or the level amount of equal worth.
type Rates struct{ Cost, Failures float64 }

// Life is a model's periods up to an age at which any unit is replaced, whatever the rule.
type Life struct {
	model   *discrete.Model
	periods []discrete.Outcome
}

// mostPeriods keeps the states few enough to plan with.
const mostPeriods = 6000

// NewLife covers at least so many periods, and goes on until hardly any unit lasts.
func NewLife(model *discrete.Model, least int) *Life {
	const hardlyAny = 1e-9
	l, lasts := &Life{model: model}, 1.0
	for n := 1; n <= mostPeriods && (n <= least || lasts > hardlyAny); n++ {
		period := model.Period(discrete.RunToFailure, float64(n))
		l.periods, lasts = append(l.periods, period), lasts*period.Stays
	}
	return l
}

func (l *Life) price(age int) float64 { return l.model.Costs().Planned - l.model.Salvage(float64(age)) }

// Price returns a rule's rates for a new unit, at a discount factor.
func (l *Life) Price(option Option, rule Rule, factor float64) Rates {
	var cost, failures, length float64
	weight, virtual := 1.0, 0
	for age := 1.0; ; age++ {
		period := l.periods[virtual]
		length, weight = length+weight*factor, weight*factor
		cost, failures = cost+weight*period.Cost, failures+weight*period.Failure
		weight, virtual = weight*period.Stays, virtual+1
		if age == rule.At {
			cost, virtual = cost+weight*option.Cost, max(virtual-option.Gains, 0)
		}
		if age >= rule.Age || virtual == len(l.periods) {
			return Rates{(cost + weight*l.price(virtual)) / length, failures / length}
		}
	}
}

// Cost returns a rule's as the model counts it: for a period or, under discounting, for ever.
func (l *Life) Cost(option Option, rule Rule) float64 {
	factor := l.model.DiscountFactor()
	annuity := l.Price(option, rule, factor).Cost
	if factor == 1 {
		return annuity
	}
	return annuity * factor / (1 - factor)
}

// Plan holds the action at each virtual age: first before refurbishment, and then after it.
type Plan [2][]asset.Action

// PlanAt returns the cheapest actions where each period of a successor costs an annuity.
func (l *Life) PlanAt(option Option, annuity float64) (plan Plan) {
	last, factor := len(l.periods), l.model.DiscountFactor()
	var keep [2][]float64
	for layer := 1; layer >= 0; layer-- {
		plan[layer], keep[layer] = make([]asset.Action, last+1), make([]float64, last+1)
		keep[layer][last] = math.Inf(1)
		value := 0.0
		for age := last; age >= 0; age-- {
			if age < last {
				period := l.periods[age]
				keep[layer][age] = factor * (period.Cost - annuity + period.Stays*value)
			}
			value = keep[layer][age]
			if age == 0 {
				break
			}
			if price := l.price(age); price < value {
				value, plan[layer][age] = price, asset.Replace
			}
			if layer == 1 {
				continue
			}
			if price := option.Cost + keep[1][max(age-option.Gains, 0)]; price < value {
				value, plan[layer][age] = price, asset.Refurbish
			}
		}
	}
	return plan
}

// Next returns the first action from an age on, and the age at which it falls. The replacement
// that ends every life counts as none.
func (p Plan) Next(age int, refurbished bool) (asset.Action, float64) {
	actions := p[0]
	if refurbished {
		actions = p[1]
	}
	for ; age < len(actions)-1; age++ {
		if actions[age] != asset.Leave {
			return actions[age], float64(age)
		}
	}
	return asset.Leave, discrete.Never
}

// Best returns the cheapest rule for a new unit, and its annuity. Each round takes the best plan at
// the last rule's annuity, which can only lower it (Dinkelbach's method).
func (l *Life) Best(option Option) (best Rule, annuity float64) {
	factor := l.model.DiscountFactor()
	best = Rule{discrete.Never, discrete.Never}
	annuity = l.Price(option, best, factor).Cost
	for {
		plan := l.PlanAt(option, annuity)
		action, at := plan.Next(1, false)
		rule := Rule{discrete.Never, at}
		if action == asset.Refurbish {
			virtual := max(int(at)-option.Gains, 0)
			_, end := plan.Next(virtual+1, true)
			rule = Rule{at, at + end - float64(virtual)}
		}
		next := l.Price(option, rule, factor).Cost
		if !(next < annuity-1e-12*math.Abs(annuity)) {
			return best, annuity
		}
		best, annuity = rule, next
	}
}
