package memo

import (
	"slices"

	"wearout/models"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// class is what the templates see of a class.
type class struct {
	*models.ClassResult
	// Name is short enough to show.
	Name    string
	Verdict models.ClassVerdict
	// Rec has the costs of the groups' rules, where those are advised.
	Rec *models.Recommendation
	// IsStandard is set in the view of the standard unit of a class with groups.
	IsStandard bool
	Full       bool
	// anchor is the class's chapter or compact entry.
	anchor *pdf.Anchor
}

// Is reports whether the verdict is any of some courses.
func (c *class) Is(courses ...models.Course) bool { return slices.Contains(courses, c.Verdict.Course) }

// Changes reports whether the verdict is a new rule, with a saving to show for it.
func (c *class) Changes() bool {
	return c.Is(models.ByGrade) || c.Is(models.OneRule, models.EachUnit) && c.Saves()
}

// Saves reports whether the verdict's cost is another than current practice's.
func (c *class) Saves() bool { return c.Yearly().Saving != 0 }

// has says whether the class belongs on one of the first page's lists.
func (c *class) has(trait string) bool {
	if trait == "replaced" {
		return !c.IsRepaired()
	}
	if c.Rec == nil {
		return trait == "undecided" || trait == "at observed rate" && c.Plan != nil
	}
	switch trait {
	case "with factors":
		return c.Factors != nil
	case "inferred":
		return c.Inferred()
	case "with a prior":
		return c.InUse() != nil && c.InUse().FittedTo != nil && c.InUse().FittedTo.Prior != nil
	case "graded":
		return c.Condition.Decides()
	case "changing":
		return c.Changes()
	case "acting":
		return c.Changes() || c.Is(models.WorstUnits)
	case "unchanged":
		return c.Is(models.KeepCourse, models.KeepForNow) && !c.Rec.PoorFit
	case "own deadlines":
		return c.Is(models.WorstUnits)
	case "wear-out uncertain":
		return c.Changes() && c.Rec.WearOutUncertain
	case "extrapolated":
		return c.Changes() && c.Rec.Extrapolated
	case "discounted":
		return c.Changes() && c.Rec.Basis == models.NPV
	case "provisional":
		return c.has("wear-out uncertain") || c.has("extrapolated")
	case "poor fit":
		return c.Rec.PoorFit
	case "uncounted":
		return !c.Advice().Counted
	}
	return false
}

func (c *class) Decision() string                  { return words.Decision(c.ClassResult) }
func (c *class) Verb() string                      { return words.Verb(c.ClassResult) }
func (c *class) Do(rule models.Rule) string        { return words.Do(c.ClassResult, rule) }
func (c *class) Policy(id models.PolicyID) string  { return words.PolicyNameFor(c.ClassResult, id) }
func (c *class) Stated() bool                      { return words.IsStated(c.ClassResult) }
func (c *class) Plain() bool                       { return words.IsPlain(c.ClassResult) }
func (c *class) CostBasis() string                 { return words.CostBasis(c.Verdict.Basis) }
func (c *class) Yearly() models.YearlyCosts        { return words.Yearly(c.ClassResult) }
func (c *class) Unit() string                      { return words.Unit(c.Period) }
func (c *class) Per() string                       { return words.CostUnit(c.Period) }
func (c *class) Span(n float64) string             { return words.Span(n, c.Period) }
func (c *class) Ages(ages models.Interval) string  { return words.AgeRange(ages, c.Period) }
func (c *class) When(rule models.Rule) string      { return words.When(rule, c.Period) }
func (c *class) OrderWhen(age *float64) string     { return words.SpareWhen(age, c.Period) }
func (c *class) Measure(basis models.Basis) string { return words.Basis(basis, c.Period) }

// Age writes a best age under other inputs.
func (c *class) Age(age *float64) string {
	if c.unbelievable(age) {
		return c.Lifetime(*age)
	}
	return words.Age(age, c.Period)
}

// Short writes a rule for a table.
func (c *class) Short(rule models.Rule) string {
	if rule.From == nil && c.unbelievable(rule.Age) {
		return words.Capital(c.Age(rule.Age))
	}
	return words.ShortRuleFor(c.ClassResult, rule)
}

func (c *class) optimum(p models.Policy) string {
	if p.From == nil && p.Jobs == nil && c.unbelievable(p.Age) {
		return words.Capital(c.Age(p.Age))
	}
	if c.IsRepaired() {
		return c.Short(models.Rule{Age: p.Age})
	}
	return words.Optimum(p, c.Period)
}

// unbelievable spares the recommended age, which must be given as it is.
func (c *class) unbelievable(age *float64) bool {
	recommended := c.Rec != nil && words.SameRule(models.Rule{From: c.Rec.From, Age: age}, c.Rec.Rule)
	return age != nil && *age > words.Believable(c.ClassResult) && !recommended
}

// Inferred reports whether the fleet's ages are.
func (c *class) Inferred() bool { return words.IsInferred(c.ClassResult) }

// Hedged reports whether the age advised is not the best under the life in use, because it
// does better over all the lives that fit.
func (c *class) Hedged() bool {
	curve := c.CostCurve
	if c.Rec == nil || curve == nil || c.Rec.ID == models.RunToFailure {
		return false
	}
	age := c.Rec.Age
	if curve.VariesFrom {
		age = c.Rec.From
	}
	return age != nil && (curve.Best == nil || *age != curve.Best.Age)
}

// Projected reports whether the typical life is far past the ages observed.
func (c *class) Projected() bool { return words.Projected(c.ClassResult) }

// Same reports whether the recommendation is current practice itself.
func (c *class) Same() bool {
	return words.SameRule(c.Rec.Rule, c.Rec.Current) && (c.IsStandard || !c.Advice().ByGroup)
}

// OnPaper reports whether the calculation chose a rule that is not worth adopting.
func (c *class) OnPaper() bool {
	return c.Rec != nil && c.Rec.NoChange && !c.Same() && !c.Advice().Distant
}

// discountedAge is the best age at a discount rate. A nil Age is "never".
type discountedAge struct {
	Rate float64
	Age  *float64
}

// IfDiscounted is the best age at a typical discount rate, where none was given
// and that age lies past the near-optimal band. Otherwise it is nil.
func (c *class) IfDiscounted() *discountedAge {
	const typicalRate = 0.06
	if !c.has("changing") || c.Rec.Basis == models.NPV || c.Sensitivity == nil || c.CostCurve == nil {
		return nil
	}
	column, bandEnd := slices.Index(c.Sensitivity.DiscountRates, typicalRate), c.CostCurve.NearOptimal[1]
	if column < 0 || bandEnd == nil {
		return nil
	}
	for _, row := range c.Sensitivity.Rows {
		if age := row.Cells[column].Age; row.Cells[0].Stated && (age == nil || *age > *bandEnd) {
			return &discountedAge{typicalRate, age}
		}
	}
	return nil
}

// neighbour is the cost at an age next to the best.
type neighbour struct {
	models.CostPoint
	Extra float64
}

// Neighbour sets a point of the cost curve against the best.
func (c *class) Neighbour(point models.CostPoint) neighbour {
	return neighbour{point, point.Cost - c.CostCurve.Best.Cost}
}

// Lifetime writes an estimated length of life. One that dwarfs the ages observed
// is an artefact of the curve, and is not worth printing.
func (c *class) Lifetime(n float64) string {
	if longest := words.Believable(c.ClassResult); n > longest {
		return "over " + c.Span(longest)
	}
	if n >= 1000 {
		return words.Number(n) + " " + c.Unit() + "s"
	}
	return c.Span(n)
}

// ScaleRange writes the scale's interval, open where its end is not believable.
func (c *class) ScaleRange() string {
	interval := *c.Life.ScaleInterval
	if interval[1] != nil && *interval[1] > words.Believable(c.ClassResult) {
		interval[1] = nil
	}
	return words.Range(interval, words.Number)
}

// Extremes is the lives at the two ends of the range of the best age.
func (c *class) Extremes() []models.Extreme {
	return []models.Extreme{c.Uncertainty.Early, c.Uncertainty.Late}
}

// DoubtingRivals names the lives that fit about as well and would change the decision.
func (c *class) DoubtingRivals() []string {
	var names []string
	for _, rival := range c.Evidence.Rivals {
		if rival.Plausible && rival.ChangesDecision {
			names = append(names, words.Family(rival.Family))
		}
	}
	return names
}

// HasRival reports whether any life but the one in use fits about as well.
func (c *class) HasRival() bool {
	return slices.ContainsFunc(c.Evidence.Rivals, func(r models.Rival) bool {
		return r.Plausible && r.Family != c.InUse().Family
	})
}

// Parameter writes one of the life's.
func (c *class) Parameter(p models.Parameter) string {
	if words.IsAge(p.Name) {
		return c.Lifetime(p.Value)
	}
	return words.Number(p.Value)
}

// WeibullRival is the Weibull's place among the rivals where another life is in use, or nil.
func (c *class) WeibullRival() *models.Rival {
	if c.Evidence == nil || c.InUse().Family == models.Weibull {
		return nil
	}
	for i, rival := range c.Evidence.Rivals {
		if rival.Family == models.Weibull && rival.Best != nil {
			return &c.Evidence.Rivals[i]
		}
	}
	return nil
}

// ShownRivals keeps a plain memo short: the life in use, the Weibull, and the best few others.
func (c *class) ShownRivals() (shown []models.Rival) {
	const best = 4
	for i, r := range c.Evidence.Rivals {
		if i < best || r.Family == models.Weibull || r.Family == c.InUse().Family || r.Plausible && r.ChangesDecision {
			shown = append(shown, r)
		}
	}
	return shown
}

// PaysOnlyUndiscounted reports whether the best rule on the cost curve gave way for that reason.
func (c *class) PaysOnlyUndiscounted() bool {
	return slices.ContainsFunc(c.Findings, func(f models.Finding) bool { return f.Code == "loses-at-default-rate" })
}
