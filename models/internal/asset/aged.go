package asset

import (
	"math"
	"sync"

	"wearout/models/internal/discrete"
)

// Aged is units that are known by their age. Its generations' models say whether they are
// replaced or repaired when they fail.
type Aged struct {
	*Ages
	// New is every replacement, and Present the units in service if Ages keeps those apart.
	New, Present Generation
	PerYear      int
	// Consequence is the part of the models' failure cost that is not paid in cash.
	Consequence float64
	// Size multiplies the failures and costs of units that are repaired. It is 1 for any others.
	Size float64
	// RuleOnly allows no work but the rule's.
	RuleOnly bool
}

// Generation is a life with its costs and its rule.
type Generation struct {
	Model *discrete.Model
	Rule  discrete.Rule
}

func (g *Generation) price(age float64) float64 {
	return g.Model.Costs().Planned - g.Model.Salvage(age)
}

func (a *Aged) generation(index int) *Generation {
	if index >= a.present {
		return &a.Present
	}
	return &a.New
}

// Serve implements Asset.
func (a *Aged) Serve(s State, service Service) Outcome {
	i, short := a.locate(s)
	g, period := a.generation(i), a.whole[i]+1
	var o discrete.Outcome
	switch {
	case service == Unaided:
		o = g.Model.Period(discrete.RunToFailure, period)
	case service == Final && period == g.Rule.Age:
		// The priority says which units are left for the deadline.
		o = g.Model.Period(g.Rule, period)
		o.Stays, o.Cost = o.Planned, o.Cost-o.Planned*g.price(period)
	default:
		o = g.Model.Period(discrete.Rule{From: g.Rule.From, Age: discrete.Never}, period)
	}
	o.Failure, o.Cost = a.Size*o.Failure, a.Size*o.Cost
	older, consequence := s, o.Failure*a.Consequence
	if !a.isLast(i) {
		older++
	}
	return Outcome{
		Work: Work{
			Failures: o.Failure, Opportunistic: o.Opportunistic, Removals: o.Removed,
			Spend: o.Cost - consequence, Consequence: consequence,
			Capital: o.Opportunistic * g.Model.Costs().Opportunistic,
		},
		Breaks: o.Breaks,
		Next:   []Transition{{older, false, o.Stays}, {a.state(0, short), true, 1 - o.Stays}},
	}
}

var replaceOnly = []Action{Replace}

// Actions implements Asset.
func (a *Aged) Actions(s State) []Action {
	if i, _ := a.locate(s); a.RuleOnly || a.whole[i] == 0 {
		return nil
	}
	return replaceOnly
}

// Do implements Asset.
func (a *Aged) Do(s State, _ Action) Outcome {
	i, short := a.locate(s)
	g := a.generation(i)
	price := a.Size * g.price(a.whole[i])
	successor := a.state(0, short && a.whole[i] <= g.Rule.Age)
	return Outcome{Work: Work{Planned: 1, Spend: price, Capital: price}, Next: []Transition{{successor, true, 1}}}
}

// Rule implements Asset.
func (a *Aged) Rule(s State) Due {
	i, short := a.locate(s)
	if deadline := a.generation(i).Rule.Age; a.whole[i] >= deadline {
		return Due{Replace, short && a.whole[i] == deadline}
	}
	return Due{}
}

// Values implements Valuer. A unit of age n costs more than a new one by
//
//	W(n) = α (c(n+1) - annuity + stays(n+1) W(n+1))
//
// where c is a period's expected cost, α the discount factor and annuity the level payment a
// period that is worth as much as a new unit's future. For one that is due, W is its price.
func (a *Aged) Values(rate float64) []Costs {
	factor := math.Exp(-math.Log1p(rate) / float64(a.PerYear))
	spent := spentModels.Get().(*[2][2]discrete.Model)
	defer spentModels.Put(spent)
	successor := a.New.at(factor, &spent[0])
	present := successor
	if a.present < len(a.whole) {
		present = a.Present.at(factor, &spent[1])
	}
	var annuity, ofNew, excess wholeAndRisk
	for k, model := range successor {
		annuity[k] = model.Annuity(a.New.Rule)
		if rate > 0 {
			ofNew[k] = model.Cost(a.New.Rule)
		}
	}
	values, failureCost := make([]Costs, a.States()), a.New.Model.Costs().Failure
	for i := len(a.whole) - 1; i >= 0; i-- {
		g, age, models := a.generation(i), a.whole[i], successor
		if i >= a.present {
			models = present
		}
		switch {
		case age >= g.Rule.Age:
			excess = wholeAndRisk{g.price(age), 0}
		case a.isLast(i) || age+1 == g.Rule.Age:
			for k, model := range models {
				excess[k] = model.Value(g.Rule, age, annuity[k])
			}
		default:
			period := g.Model.Period(g.Rule, age+1)
			for k, cost := range (wholeAndRisk{period.Cost, period.Failure * failureCost}) {
				excess[k] = factor * (cost - annuity[k] + period.Stays*excess[k])
			}
		}
		whole, risk := a.Size*(ofNew[0]+excess[0]), a.Size*(ofNew[1]+excess[1])
		consequence := risk * a.Consequence / failureCost
		values[i] = Costs{Work: whole - risk, Failures: risk - consequence, Consequence: consequence}
	}
	copy(values[len(a.whole):], values)
	return values
}

// wholeAndRisk is a cost, and the part of it that is for failures.
type wholeAndRisk [2]float64

// spentModels saves a study of many fleets most of the time that it would take to value them.
var spentModels = sync.Pool{New: func() any { return new([2][2]discrete.Model) }}

// at returns the models of those two under a discount factor, in the memory of others.
func (g *Generation) at(factor float64, spent *[2]discrete.Model) [2]*discrete.Model {
	whole, costs := g.Model, g.Model.Costs()
	if factor != whole.DiscountFactor() {
		whole = whole.WithIn(&spent[0], costs, factor)
	}
	risk := discrete.Costs{Failure: costs.Failure, Chance: costs.Chance, Warranty: costs.Warranty,
		Priority: costs.Orders()}
	return [2]*discrete.Model{whole, whole.WithIn(&spent[1], risk, factor)}
}
