package models

// Advice is the verdict on a class. Every output takes it from here, so that the memo,
// the workbook, the summary and the totals cannot disagree.
type Advice struct {
	// InForce is what is advised, and what the totals and the plan follow. It is nil
	// where there is no decision.
	InForce *Recommendation
	// Changes is set where that is not current practice, and Provisional where the
	// evidence for it is weak.
	Changes, Provisional bool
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
	a := Advice{InForce: rec.InForce(), Changes: !rec.NoChange, Counted: rec.Fleet != nil && c.Period != Cycle}
	a.Provisional = rec.PoorFit || a.Changes && (rec.WearOutUncertain || rec.Extrapolated)
	if a.Changes && !rec.PoorFit && c.Uncertainty != nil {
		a.Chance = c.Uncertainty.ChanceBetter
	}
	return a
}
