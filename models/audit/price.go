package audit

import (
	"math"

	"wearout/internal/maybe"
	"wearout/models"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// model prices the rules of one unit. The papers' engine is one, and is tested against their tables.
type model interface {
	Cost(discrete.Rule) float64
	FailureRate(discrete.Rule) float64
	BestAge(from float64) discrete.Optimum
}

func ruleOf(r models.Rule) discrete.Rule {
	return discrete.Rule{From: maybe.Or(r.From, discrete.Never), Age: maybe.Or(r.Age, discrete.Never)}
}

// pricing is a unit's models on the basis that decides, and in the long run.
type pricing struct {
	deciding, longRun model
	perYear           float64
}

// price is what following a rule for ever costs.
type price struct{ deciding, yearly, failures float64 }

func (p pricing) of(rule discrete.Rule) price {
	return price{p.deciding.Cost(rule), p.perYear * p.longRun.Cost(rule), p.perYear * p.longRun.FailureRate(rule)}
}

func (p *price) add(share float64, other price) {
	p.deciding += share * other.deciding
	p.yearly += share * other.yearly
	p.failures += share * other.failures
}

// pricing returns that of a life at some costs, under the class's other settings.
func (c *class) pricing(l life.Life, costs models.UnitCosts) pricing {
	return c.pricingAt(maybe.Or(c.Settings.DiscountRate, 0), l, costs)
}

func (c *class) pricingAt(rate float64, l life.Life, costs models.UnitCosts) pricing {
	perYear := c.Period.PerYear()
	discount := math.Pow(1+rate, -1/perYear)
	if c.IsRepaired() {
		deciding := c.repairModel(l, costs, discount)
		longRun := deciding
		longRun.discount = 1
		return pricing{deciding, longRun, perYear}
	}
	if r := c.Removals; r != nil {
		l = discrete.WithRemovals{Fails: l, Removed: life.Weibull{Shape: r.Shape, Scale: r.Scale}}
	}
	terms := c.terms(costs)
	return pricing{discrete.New(l, terms, discount), discrete.New(l, terms, 1), perYear}
}

func (c *class) terms(costs models.UnitCosts) discrete.Costs {
	s := c.Settings
	terms := discrete.Costs{
		Failure: costs.FailureCost, Planned: costs.PlannedCost, Salvage: maybe.Or(s.SalvagePerYear, 0),
	}
	if s.OpportunisticCost != nil && s.OpportunityChance != nil {
		terms.Opportunistic, terms.Chance = *s.OpportunisticCost, *s.OpportunityChance
	}
	if s.WarrantyYears != nil && s.PurchasePrice != nil {
		terms.Warranty, terms.Price = *s.WarrantyYears, *s.PurchasePrice
	}
	for _, share := range s.Priority {
		terms.Priority = append(terms.Priority, discrete.Share{Order: share.Order, Weight: share.Share})
	}
	return terms
}

// repairModel prices renewal at age N of a unit that is repaired until then (Barlow and Hunter):
//
//	B = α^N planned + failure × Σ α^n (H(n) - H(n-1)),  L = Σ α^(n-1)
type repairModel struct {
	models.UnitCosts
	failures life.Life
	discount float64
	// longest is the age at which a unit that is "never" renewed is priced as renewed.
	longest float64
}

func (c *class) repairModel(l life.Life, costs models.UnitCosts, discount float64) repairModel {
	oldest := c.Observed.OldestAge
	longest := max(4*oldest, 10*maybe.Or(c.Settings.Scale, 0))
	if c.Period != models.Cycle {
		longest = max(200*c.Period.PerYear(), longest/2)
	}
	m := repairModel{UnitCosts: costs, failures: l, discount: discount, longest: math.Ceil(max(longest, 200))}
	// The failure rate is held level well past the records, once repairs cost twice the best annuity.
	if w, isWeibull := l.(life.Weibull); isWeibull && w.Shape > 1 {
		best := w.Scale * math.Pow(costs.PlannedCost/costs.FailureCost/(w.Shape-1), 1/w.Shape)
		rate := costs.PlannedCost * w.Shape / (w.Shape - 1) / best
		annuity := rate + costs.PlannedCost*(1/discount-1)
		if from := max(1.25*oldest, best+2, best*math.Pow(2*annuity/rate, 1/(w.Shape-1))); from < m.longest {
			m.failures = life.Level(w, math.Ceil(from))
		}
	}
	return m
}

// scan gives the cost of each age up to the last.
func (m repairModel) scan(last float64, visit func(age, cost float64)) {
	var repairs, length, before float64
	weight := 1.0
	for age := 1.0; age <= min(last, m.longest); age++ {
		count := m.failures.CumHazard(age)
		length, weight = length+weight, weight*m.discount
		repairs, before = repairs+weight*(count-before), count
		cost := (weight*m.PlannedCost + m.FailureCost*repairs) / length
		if m.discount < 1 {
			cost /= 1 - m.discount
		}
		visit(age, cost)
	}
}

func (m repairModel) Cost(rule discrete.Rule) (cost float64) {
	m.scan(rule.Age, func(_, atAge float64) { cost = atAge })
	return cost
}

func (m repairModel) FailureRate(rule discrete.Rule) float64 {
	age := min(rule.Age, m.longest)
	return m.failures.CumHazard(age) / age
}

func (m repairModel) BestAge(from float64) discrete.Optimum {
	best := discrete.Optimum{Rule: discrete.Rule{From: from}, Cost: math.Inf(1)}
	m.scan(discrete.Never, func(age, cost float64) {
		if cost < best.Cost {
			best.Age, best.Cost = age, cost
		}
	})
	return best
}
