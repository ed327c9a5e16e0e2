package models

import (
	"slices"

	"wearout/models/internal/finding"
)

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
	// Distant is set where repaired units are to be renewed at ages that none has reached.
	// All the saving would come from wear not yet seen, so InForce claims none.
	Distant bool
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
	a.Provisional = rec.PoorFit || a.Changes && (rec.WearOutUncertain || rec.Extrapolated) || c.WantsDiscountRate()
	if a.Distant = a.Changes && c.IsRepaired() && rec.Current.Age == nil && c.savingIsExtrapolated(); a.Distant {
		a.InForce = a.InForce.withoutSaving()
	}
	if a.Changes && !rec.PoorFit && !a.Distant && c.Uncertainty != nil {
		a.Chance = c.Uncertainty.ChanceBetter
	}
	return a
}

// WantsDiscountRate reports whether most of the renewals due would not be, given any.
func (c *ClassResult) WantsDiscountRate() bool {
	return slices.ContainsFunc(c.Findings, func(f Finding) bool { return f.Code == finding.UndiscountedCode })
}

// savingIsExtrapolated reports whether most of it is that of ages beyond the records.
func (c *ClassResult) savingIsExtrapolated() bool {
	if c.Groups == nil {
		return c.Recommendation.Extrapolated
	}
	balance := 0.0
	for _, g := range c.Groups {
		if saving := g.Units * g.Recommendation.InForce().Saving; g.Recommendation.Extrapolated {
			balance += saving
		} else {
			balance -= saving
		}
	}
	return balance > 0
}

func (r Recommendation) withoutSaving() *Recommendation {
	level := func(y YearlyCosts) YearlyCosts { return YearlyCosts{y.Cost, y.Cost, 0, y.Failures, y.Failures} }
	r.CurrentCost, r.Saving, r.SavingShare, r.PerUnit, r.Fleet = r.Cost, 0, 0, level(r.PerUnit), ifSet(r.Fleet, level)
	return &r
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
