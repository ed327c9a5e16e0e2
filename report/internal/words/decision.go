package words

import (
	"strings"

	"wearout/models"
)

// The longest that users' text is shown, in characters.
const (
	NameLength    = 60
	MessageLength = 700
)

// Name is a class's name, cut to NameLength.
func Name(name string) string { return Clip(name, NameLength) }

// Decision is a class's verdict, to follow its name and a colon.
func Decision(c *models.ClassResult) string {
	verdict, hedge := c.Summary(), ""
	if verdict.Provisional {
		hedge = "provisionally, "
	}
	switch verdict.Course {
	case models.NoCourse:
		return "no decision yet"
	case models.WorstUnits:
		worst := strings.TrimPrefix(Counted(verdict.DueNow, "worst unit"), "1 ")
		return hedge + Verb(c) + " the " + worst + " now; otherwise " + keep(c, verdict.Rule)
	case models.KeepForNow:
		return keep(c, verdict.Rule) + " for now"
	case models.KeepInDoubt:
		return "no change is advised yet; " + keep(c, verdict.Rule)
	case models.EachUnit:
		return hedge + Verb(c) + " each unit at its own age" + ageSpread(c)
	case models.ByGrade:
		// A longer rule is left to the text below the headline.
		const longest = 90
		if rule := GradeRule(c); rule != "" && len(rule) <= longest {
			return hedge + rule
		}
		return hedge + "inspect, and act on each unit's grade"
	case models.OneRule:
		return hedge + Do(c, verdict.Rule)
	}
	if rec := c.Recommendation; !verdict.Provisional && rec != nil && !SameRule(rec.Rule, rec.Current) {
		hedge = "no change is needed; "
	}
	return hedge + keep(c, verdict.Rule)
}

// CostBasis says what a verdict's yearly costs are, to follow one of them.
func CostBasis(basis models.CostBasis) string {
	switch basis {
	case models.OverHorizon:
		return "on average over the plan"
	case models.Levelled:
		return "spread over all future years"
	}
	return "in the long run"
}

// TotalsBasis is CostBasis for the sum of a run's classes.
func TotalsBasis(results *models.Results) string {
	var basis models.CostBasis
	for i := range results.Classes {
		switch verdict := results.Classes[i].Summary(); {
		case verdict.Costs == nil:
		case basis != "" && basis != verdict.Basis:
			return "in an average year"
		default:
			basis = verdict.Basis
		}
	}
	return CostBasis(basis)
}

// Yearly is what a decided class costs: the fleet where its size is known, and otherwise one unit.
func Yearly(c *models.ClassResult) models.YearlyCosts {
	if costs := c.Summary().Costs; costs != nil {
		return *costs
	}
	if rec := c.Advice().InForce; rec != nil {
		return rec.PerUnit
	}
	return models.YearlyCosts{}
}

// TotalCosts is what the classes that the totals cover cost in a year.
func TotalCosts(results *models.Results) models.YearlyCosts {
	t := results.Totals
	return models.YearlyCosts{Cost: t.CostPerYear, CurrentCost: t.CurrentCostPerYear, Saving: t.SavingPerYear}
}

func ageSpread(c *models.ClassResult) string {
	if len(c.Groups) == 0 {
		return ""
	}
	switch ages := BestAges(c.Groups); {
	case ages[0] == nil:
		return ", as opportunities come"
	case ages[1] == nil:
		return ", from " + Span(*ages[0], c.Period) + " up"
	default:
		return ", from " + AgeRange(ages, c.Period)
	}
}

// Verb is what planned work does to the class's units.
func Verb(c *models.ClassResult) string {
	if c.IsRepaired() {
		return "renew"
	}
	return "replace"
}

// Do is a rule as an instruction: "replace after 9 years of service".
func Do(c *models.ClassResult, rule models.Rule) string {
	if rule.ID == models.RefurbishRule && c.Refurbishing != nil {
		return RefurbishRule(c)
	}
	if c.IsRepaired() && rule.Age == nil && rule.ID != models.ByGradeRule {
		return "repair on failure, and not renew"
	}
	return Verb(c) + " " + When(rule, c.Period)
}

func keep(c *models.ClassResult, rule models.Rule) string {
	switch {
	case !c.IsRepaired():
		return "keep replacing " + When(rule, c.Period)
	case rule.Age == nil:
		return "keep repairing"
	}
	return "keep renewing " + When(rule, c.Period)
}

// ShortRuleFor is ShortRule, for units that may be repaired.
func ShortRuleFor(c *models.ClassResult, rule models.Rule) string {
	if rule.ID == models.RefurbishRule && c.Refurbishing != nil {
		return Capital(RefurbishRule(c))
	}
	if c.IsRepaired() && rule.Age == nil && rule.ID != models.ByGradeRule {
		return "Never: repair"
	}
	return ShortRule(rule, c.Period)
}

// PolicyNameFor is PolicyName, for units that may be repaired.
func PolicyNameFor(c *models.ClassResult, id models.PolicyID) string {
	if c.IsRepaired() && id == models.RunToFailure {
		return "Keep repairing"
	}
	return PolicyName(id)
}

// ShortDecision is Decision for a table's cell.
func ShortDecision(c *models.ClassResult) string {
	verdict := c.Summary()
	rule := ShortRuleFor(c, verdict.Rule)
	switch verdict.Course {
	case models.NoCourse:
		return "No decision"
	case models.WorstUnits:
		return "The " + strings.TrimPrefix(Count(verdict.DueNow)+" worst now", "1 ")
	case models.EachUnit:
		return "By unit" + ageSpread(c)
	case models.ByGrade:
		return "By grade"
	}
	switch {
	case c.Recommendation != nil && c.Recommendation.PoorFit:
		return rule + ", in doubt"
	case verdict.Course != models.OneRule:
		return rule + ", as now"
	}
	return rule
}

// Standing is ShortDecision for where a class stood in one of two runs.
func Standing(s models.Standing) string {
	c := models.ClassResult{Period: s.Period, Recommendation: s.Recommendation, Verdict: s.Verdict}
	if s.Verdict != nil && s.Verdict.Course == models.WorstUnits {
		return "The worst now" // their number moves with every job done
	}
	return strings.TrimSuffix(ShortDecision(&c), ", as now")
}

// SameRule reports whether two rules act alike.
func SameRule(a, b models.Rule) bool {
	// Only these two do more than their ages say.
	alike := func(id models.PolicyID) bool { return (a.ID == id) == (b.ID == id) }
	return sameAge(a.From, b.From) && sameAge(a.Age, b.Age) && alike(models.ByGradeRule) && alike(models.RefurbishRule)
}

func sameAge(a, b *float64) bool { return a == b || a != nil && b != nil && *a == *b }

// Moved names the classes whose recommendation has moved since an earlier run.
func Moved(changes *models.Changes) []string {
	var names []string
	for _, change := range changes.Classes {
		if change.MovedBy != "" {
			names = append(names, Name(change.Name))
		}
	}
	return names
}
