package memo

import (
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/words"
)

// run is what the templates see of a whole run.
type run struct {
	*models.Results
	// Ranked is the classes, most money at stake first.
	Ranked []*class
	// Only is the class of a run that has just one.
	Only        *class
	RowsLeftOut int
	// Full is set for a memo with every detail, and IsMonth for the monthly report.
	Full, IsMonth bool
}

func newRun(record *evidence.Record) run {
	r := run{Results: record.Results, RowsLeftOut: record.LeftOut.All}
	r.Full, r.IsMonth = r.Detail == "full", record.Kind == evidence.MonthKind
	for _, i := range r.ByStake {
		result := &r.Classes[i]
		c := &class{ClassResult: result, Name: words.Name(result.Name), Full: r.Full}
		c.Verdict, c.Rec = result.Summary(), result.Recommendation
		if advice := result.Advice(); advice.Distant {
			// With no saving to show, the figures are laid out as those of current practice.
			c.Rec = new(*advice.InForce)
			c.Rec.NoChange = true
		} else if advice.ByGroup {
			c.Rec = advice.InForce
		}
		r.Ranked = append(r.Ranked, c)
	}
	if len(r.Ranked) == 1 {
		r.Only = r.Ranked[0]
	}
	return r
}

// Names lists the classes that have a trait.
func (r run) Names(trait string) []string {
	return namesOf(lists.Filter(r.Ranked, func(c *class) bool { return c.has(trait) }))
}

// CostBasis says what the totals are.
func (r run) CostBasis() string { return words.TotalsBasis(r.Results) }

// HasChances reports whether any class has a chance of a saving to show.
func (r run) HasChances() bool {
	return slices.ContainsFunc(r.Ranked, func(c *class) bool { return c.Verdict.Chance != nil })
}

// NoFailures reports whether the run is only of classes whose condition is kept up, and that do not fail.
func (r run) NoFailures() bool {
	return r.Totals.Decided > 0 && !slices.ContainsFunc(r.Ranked, func(c *class) bool { return !c.IsUpkeep() })
}

// Verb is what planned work does to the run's units.
func (r run) Verb() string {
	if len(r.Names("replaced")) == 0 {
		return "renew"
	}
	return "replace"
}

// Metres is the length in service if every class is of repaired lengths, and otherwise 0.
func (r run) Metres() (metres float64) {
	for _, c := range r.Ranked {
		if !c.IsRepaired() || c.Lengths == nil {
			return 0
		}
		if c.Plan != nil {
			metres += c.Lengths.MetresInService
		}
	}
	return metres
}

// PerHundredKm turns the run's yearly failures into the trade's measure.
func (r run) PerHundredKm(failures float64) float64 { return failures / r.Metres() * 1e5 }

// OtherLives lists the families in use, other than the Weibull.
func (r run) OtherLives() (families []models.Family) {
	for _, c := range r.Ranked {
		if life := c.InUse(); life != nil && life.Family != models.Weibull && !slices.Contains(families, life.Family) {
			families = append(families, life.Family)
		}
	}
	return families
}

// NetLoss is what the business case loses, or 0 if that is too little to act on.
func (r run) NetLoss() float64 {
	const material = 0.005
	if b := r.BusinessCase; b != nil && -b.NetBenefit > material*b.CurrentPresentCost {
		return -b.NetBenefit
	}
	return 0
}

// Moved lists the classes whose advice has moved since the earlier run.
func (r run) Moved() []string { return words.Moved(r.Changes) }
