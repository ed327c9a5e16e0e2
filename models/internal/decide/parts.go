package decide

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// GroupAdvice is a part of a class that has a rule of its own.
type GroupAdvice struct {
	// Share is its part of the units. Multiplier and Power vary the class's life, as life.Vary does.
	Share, Multiplier, Power float64
	// Moves holds the factor by which each draw of the life moves Multiplier, or is nil.
	Moves                    []float64
	FailureCost, PlannedCost float64
	Advice                   *Recommendation
}

// Part is some like units of a class.
type Part struct {
	// Multiplier and Power vary the class's life, as life.Vary does.
	Multiplier, Power float64
	// Settings has the units' own costs, and Model is that of their life under them.
	Settings Settings
	Model    *discrete.Model
	Units    float64
}

// RecommendFor returns the rule to advise for a part, priced under the life in use.
// It is not for concurrent use.
func (c *Class) RecommendFor(p Part) *Recommendation {
	d := deciderOf(life.Vary(c.Life.Curve, p.Multiplier, p.Power), p.Settings, p.Model)
	if d.salvagePaysForNew() {
		return d.recommendation(d.current(), p.Units)
	}
	optimum, _ := d.decide()
	advised, _ := c.advise(d, optimum, p.Multiplier, p.Power)
	return d.recommendation(advised, p.Units)
}

// Price sets any rule against current practice, as if it were advised.
func Price(rule Rule, s Settings, model *discrete.Model, units float64) *Recommendation {
	d := decider{model: model, settings: s}
	r := d.recommendation(contender{rule.ID, discrete.Optimum{Rule: rule.Engine(), Cost: model.Cost(rule.Engine())}},
		units)
	r.NoChange = false
	return r
}

// IsWorthChanging reports whether the rule displaces current practice.
func (r *Recommendation) IsWorthChanging() bool { return displaces(r.Cost, r.CurrentCost) }

// For returns the same recommendation for another number of units.
func (r *Recommendation) For(units float64) *Recommendation {
	scaled := *r
	scaled.Fleet = new(r.PerUnit.times(units))
	return &scaled
}

// Together returns the mean costs of some parts under the rules in force, with the middle
// part's rule. The parts are in order of that rule's age.
func Together(parts []*Recommendation, units []float64) *Recommendation {
	all, before := floats.Sum(units), 0.0
	sum := &Recommendation{Basis: parts[0].Basis, Current: parts[0].Current}
	for i, part := range parts {
		share, cost, yearly := units[i]/all, part.Cost, part.PerUnit
		if part.NoChange {
			cost, yearly.Cost, yearly.Failures = part.CurrentCost, yearly.CurrentCost, yearly.CurrentFailures
		}
		if before <= all/2 {
			sum.Rule = part.InForce()
		}
		before += units[i]
		sum.Cost, sum.CurrentCost = sum.Cost+share*cost, sum.CurrentCost+share*part.CurrentCost
		sum.PerUnit.Cost += share * yearly.Cost
		sum.PerUnit.CurrentCost += share * yearly.CurrentCost
		sum.PerUnit.Failures += share * yearly.Failures
		sum.PerUnit.CurrentFailures += share * yearly.CurrentFailures
	}
	sum.Saving, sum.PerUnit = sum.CurrentCost-sum.Cost, sum.PerUnit.times(1)
	sum.SavingShare = shareOf(sum.Saving, sum.CurrentCost)
	sum.NoChange = !slices.ContainsFunc(parts, func(part *Recommendation) bool { return !part.NoChange })
	return sum.For(all)
}

// AgeRule returns the rule that replaces at an age, which may be discrete.Never.
func (s Settings) AgeRule(age float64) Rule {
	if age == discrete.Never {
		return Rule{ID: RunToFailure}
	}
	return Rule{ID: s.ageID(), Age: &age}
}

// changes reports whether any part of the class is to leave current practice.
func (c *Class) changes(rec *Recommendation) bool {
	if c.Groups == nil {
		return !rec.NoChange
	}
	return slices.ContainsFunc(c.Groups, func(g GroupAdvice) bool { return !g.Advice.NoChange })
}
