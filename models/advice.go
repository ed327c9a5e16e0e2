package models

import "slices"

// Advice is the verdict on a class. Every output takes it from here, so that the memo,
// the workbook, the summary and the totals cannot disagree.
type Advice struct {
	// InForce is what is advised, and what the totals and the plan follow. It is nil
	// where there is no decision. Its costs are those of all the groups, if there are any.
	InForce *Recommendation
	// Changes is set where that is not current practice, and Provisional where the
	// evidence for it is weak.
	Changes, Provisional bool
	// ByGroup is set where the change is not to one rule for the whole class.
	ByGroup bool
	// Counted is set where the class's yearly costs are part of the totals.
	Counted bool
	// Chance is that of a saving, and nil where none is to be shown.
	Chance *float64
}

// Advice returns the verdict on the class.
func (c *ClassResult) Advice() Advice {
	rec := c.Recommendation
	if rec == nil {
		return Advice{}
	}
	a := Advice{InForce: rec.InForce(), Counted: rec.Fleet != nil && c.Period != Cycle}
	if slices.ContainsFunc(c.Groups, func(g Group) bool { return !g.Recommendation.NoChange }) {
		a.InForce, a.ByGroup = c.byGroup(), true
	}
	a.Changes = !a.InForce.NoChange
	a.Provisional = rec.PoorFit || a.Changes && (rec.WearOutUncertain || rec.Extrapolated)
	if a.Changes && !rec.PoorFit && c.Uncertainty != nil {
		a.Chance = c.Uncertainty.ChanceBetter
	}
	return a
}

// byGroup returns the class's recommendation with the costs of its groups' rules.
func (c *ClassResult) byGroup() *Recommendation {
	sum := *c.Recommendation
	sum.NoChange, sum.Cost, sum.PerUnit.Cost, sum.PerUnit.Failures = false, 0, 0, 0
	units := 0.0
	for _, g := range c.Groups {
		units += g.Units
	}
	for _, g := range c.Groups {
		own, share := g.Recommendation.InForce(), g.Units/units
		sum.Cost += share * own.Cost
		sum.PerUnit.Cost += share * own.PerUnit.Cost
		sum.PerUnit.Failures += share * own.PerUnit.Failures
	}
	sum.Saving, sum.PerUnit.Saving = sum.CurrentCost-sum.Cost, sum.PerUnit.CurrentCost-sum.PerUnit.Cost
	if sum.CurrentCost > 0 {
		sum.SavingShare = sum.Saving / sum.CurrentCost
	}
	y := sum.PerUnit
	sum.Fleet = &YearlyCosts{units * y.Cost, units * y.CurrentCost, units * y.Saving, units * y.Failures, units * y.CurrentFailures}
	return &sum
}
