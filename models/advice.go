package models

import (
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/finding"
)

// Course is the kind of advice that a class's units add up to.
type Course string

// The courses.
const (
	// NoCourse is no decision.
	NoCourse Course = "no-decision"
	// KeepCourse is current practice, as the best rule or as good as it.
	KeepCourse Course = "keep"
	// KeepInDoubt is current practice, since a change is too uncertain.
	KeepInDoubt Course = "keep-in-doubt"
	// KeepForNow is current practice until units reach ages that none has yet.
	KeepForNow Course = "keep-for-now"
	// OneRule is a change to one rule for all, and EachUnit to an age for each.
	OneRule  Course = "one-rule"
	EachUnit Course = "each-unit"
	// WorstUnits is work on the units now due, and current practice for the rest.
	WorstUnits Course = "worst-units"
	// ByGrade is a rule for each grade of condition.
	ByGrade Course = "by-grade"
)

// CostBasis says what a verdict's yearly costs are.
type CostBasis string

// The bases of a verdict.
const (
	// LongRun is the undiscounted average of a new unit's future, times the units.
	LongRun CostBasis = "long-run"
	// OverHorizon is the mean of the forecast's years.
	OverHorizon CostBasis = "horizon"
	// Levelled is the discount rate times the present cost from today's ages, with no limits.
	Levelled CostBasis = "levelled"
)

// ClassVerdict sums up the decisions on a class's units. It is made once, and stored.
type ClassVerdict struct {
	Course Course `json:"course"`
	// Rule is that of a new standard unit.
	Rule Rule `json:"rule,omitzero"`
	// Provisional is set where the evidence is weak.
	Provisional bool `json:"provisional,omitempty"`
	// DueNow counts the units whose work is due, limits aside.
	DueNow float64 `json:"due_now"`
	// Costs is the fleet's, and nil where it is unknown.
	Costs *YearlyCosts `json:"costs,omitempty"`
	Basis CostBasis    `json:"basis,omitempty"`
	// Chance is that of a saving, and nil where none is to be shown.
	Chance *float64 `json:"chance,omitempty"`
}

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

// Advice returns the verdict on the class, with the recommendation that it puts in force.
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
	a.Distant = a.Changes && c.IsRepaired() && rec.Current.Age == nil && c.savingIsExtrapolated()
	if a.Distant {
		a.InForce = a.InForce.withoutSaving()
	}
	if a.Changes && !rec.PoorFit && !a.Distant && c.Uncertainty != nil {
		a.Chance = c.Uncertainty.ChanceBetter
	}
	if v := c.Verdict; v != nil && v.Costs != nil && v.Basis != LongRun {
		a.InForce = a.InForce.withCosts(*v.Costs, c.Observed.InService)
		a.Changes = a.Changes || v.Costs.Saving > 0
	}
	return a
}

// withCosts returns the recommendation with a verdict's costs for some units.
func (r Recommendation) withCosts(y YearlyCosts, units float64) *Recommendation {
	r.Fleet = &y
	r.PerUnit = y.times(1 / units)
	r.SavingShare, r.NoChange = 0, r.NoChange && y.Saving == 0
	if y.CurrentCost > 0 {
		r.SavingShare = y.Saving / y.CurrentCost
	}
	r.Saving = r.SavingShare * r.CurrentCost
	r.Cost = r.CurrentCost - r.Saving
	return &r
}

// Summary returns the class's verdict. Results of earlier methods store none, so theirs is
// worked out from what they hold.
func (c *ClassResult) Summary() ClassVerdict {
	if c.Verdict != nil {
		return *c.Verdict
	}
	if c.Plan == nil {
		return c.summary(0)
	}
	return c.summary(c.Plan.Total.Planned)
}

// summary takes the replacements that fall due within the horizon.
func (c *ClassResult) summary(planned float64) ClassVerdict {
	advice, rec := c.Advice(), c.Recommendation
	if advice.InForce == nil {
		return ClassVerdict{Course: NoCourse}
	}
	v := ClassVerdict{Rule: advice.InForce.Rule, Provisional: advice.Provisional, Chance: advice.Chance}
	if advice.InForce.Fleet != nil {
		v.Costs, v.Basis = advice.InForce.Fleet, LongRun
	}
	if c.Plan != nil {
		v.DueNow = c.Plan.DueNow
	}
	switch {
	case c.Condition.Decides():
		v.Course = ByGrade
	case v.DueNow > 0 && (advice.Distant || !advice.Changes && v.Rule.Age == nil):
		v.Course, v.Rule = WorstUnits, rec.Current
	case advice.Distant && c.Plan != nil && planned < 1:
		v.Course, v.Rule = KeepForNow, rec.Current
	case advice.ByGroup && len(c.Groups) > 1:
		v.Course = EachUnit
	case advice.Changes:
		v.Course = OneRule
	case rec.TooUncertain:
		v.Course = KeepInDoubt
	default:
		v.Course = KeepCourse
	}
	return v
}

// WantsDiscountRate reports whether most of the renewals due would not be, given any. Only
// results of method 2 can have such renewals.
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
	r.CurrentCost, r.Saving, r.SavingShare = r.Cost, 0, 0
	r.PerUnit, r.Fleet = level(r.PerUnit), maybe.Map(r.Fleet, level)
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
	sum.Fleet = new(sum.PerUnit.times(units))
	return &sum
}

func (y YearlyCosts) times(n float64) YearlyCosts {
	return YearlyCosts{n * y.Cost, n * y.CurrentCost, n * y.Saving, n * y.Failures, n * y.CurrentFailures}
}
