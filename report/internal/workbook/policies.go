package workbook

import (
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
)

const presentCost = "Present cost is all future spending on a new unit and its successors, discounted to today."

// aboutPresentCost explains the term where it is used.
func (w *writer) aboutPresentCost() string { return either(w.anyDiscounted(), presentCost, "") }

// shortRule is a rule for a cell, with its age as projected shows it.
func shortRule(rule models.Rule, c *models.ClassResult) value {
	if shown := age(rule.Age, c); rule.From == nil && rule.Age != nil && shown.text != "" {
		return text("After " + shown.text)
	}
	return text(words.ShortRuleFor(c, rule))
}

func verdict(candidate models.Candidate, rec *models.Recommendation) string {
	switch {
	case candidate.Verdict != models.Chosen || !rec.NoChange:
		return words.Verdict(candidate)
	case words.SameRule(rec.Rule, rec.Current):
		return "Recommended, as now"
	case rec.TooUncertain || rec.PoorFit:
		return "Cheapest on paper, but in too much doubt"
	case rec.Remote:
		return "Cheapest, but too far off to act on"
	}
	return "Cheapest, but current practice is nearly as good"
}

func (w *writer) options() page {
	yearlyDiffers := w.anyDiscounted() ||
		slices.ContainsFunc(w.Classes, func(c models.ClassResult) bool { return c.Period.PerYear() > 1 })
	return page{
		name: "Options", title: "The policies that competed for the recommendation",
		intro: sentences("Costs are for one unit, and the extra cost is against the row in bold. "+
			"A policy must be more than 0.5% cheaper to displace a simpler one.", w.aboutPresentCost()),
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			for _, candidate := range c.Ranking {
				chosen := candidate.Verdict == models.Chosen
				t.class(c)
				t.put("Policy", text(words.PolicyNameFor(c, candidate.ID)).inIf(chosen, strong))
				t.put("At its best, replace", shortRule(candidate.Rule, c).inIf(chosen, strong))
				t.put("Measure", measureOf(c.Recommendation.Basis, c))
				t.put("Cost", finerMoney(candidate.Cost).inIf(chosen, strong))
				t.put("Extra cost", percent(candidate.Excess))
				if yearlyDiffers {
					t.put("Average cost a year", perYear(candidate.CostPerYear, c))
				}
				t.put("Verdict", text(verdict(candidate, c.Recommendation)).inIf(chosen, strong))
				t.end()
			}
		}),
	}
}

// unsolved is a model, and why it has no result.
type unsolved struct {
	id  models.PolicyID
	why string
}

func (w *writer) allPolicies() page {
	missing := sharedFirst(w, func(c *models.ClassResult) []unsolved {
		return lists.Map(c.NotSolved, func(n models.NotSolved) unsolved {
			return unsolved{n.ID, sentences(either(n.Needs != nil, "Needs "+words.List(n.Needs)+".", ""), n.Reason)}
		})
	})
	return page{
		name: "All policies", title: "Every model's best rule and its cost for one unit",
		intro: "For auditors. Only the candidates compete for the recommendation, so compare only rows of one group " +
			"and one measure. " +
			`A group such as "Planned > failure" changes what a year counts as when both events fall in it; ` +
			"it is not a choice. " +
			"Continuous policies do not count the year of failure whole, and spare ordering answers another question.",
		rows: func(t *table) {
			for _, c := range w.ranked {
				for _, policy := range c.Policies {
					policyRow(t, c, policy)
				}
			}
			for _, row := range missing {
				t.put("Class", text(row.owner))
				t.put("Policy", text(words.PolicyName(row.item.id)))
				t.put("Group", text("Not solved"))
				t.put("Note", text(row.item.why).within(noteWidth))
				t.put("Id", text(string(row.item.id)))
				t.end()
			}
		},
	}
}

const noteWidth = 48

func policyRow(t *table, c *models.ClassResult, policy models.Policy) {
	inPeriods := func(x float64) value { return span(x, c.Period) }
	note := words.PolicyRule(policy.ID)
	if worth := c.Warranty; worth != nil && policy.ID == models.AgeNoWarranty && policy.Basis == worth.Basis {
		note = sentences(note, "The warranty saves "+words.Percent(worth.SavingShare)+".")
	}
	t.class(c)
	t.put("Policy", text(words.PolicyNameFor(c, policy.ID)))
	t.put("Group", text(policyGroup(policy)).within(28))
	t.put("Measure", measureOf(policy.Basis, c))
	t.put("Best rule", text(words.Optimum(policy, c.Period)).within(30))
	t.put("From age", optional(policy.From, inPeriods))
	t.put("Age", optional(policy.Age, inPeriods))
	t.put("Jobs", optional(policy.Jobs, count))
	t.put("Cost", optional(policy.Cost, finerMoney))
	t.put("Note", text(note).within(noteWidth))
	t.put("Id", text(string(policy.ID)))
	t.end()
}

func policyGroup(policy models.Policy) string {
	switch {
	case words.IsContinuous(policy.ID):
		return "Continuous"
	case policy.ID == models.SpareOrdering:
		return "Spare ordering"
	case policy.ID == models.AgeNoWarranty, policy.ID == models.AgeInWarranty, policy.ID == models.AgeAfterWarranty:
		return "Warranty"
	case policy.Priority == models.Stated:
		return "Candidates"
	}
	return words.Capital(words.Priority(policy.Priority))
}

// ageMeaning says what the age along a curve sets.
func ageMeaning(id models.PolicyID, variesFrom bool) string {
	switch {
	case variesFrom:
		return "Take opportunities after"
	case id == models.Window:
		return "Replace at the latest after"
	}
	return "Replace after"
}

// believablePoints is the cost curve, short of the ages that dwarf both the records
// and the best age.
func believablePoints(c *models.ClassResult) []models.CostPoint {
	const fewest, timesOldest, timesBest = 10, 3, 2
	curve := c.CostCurve
	if words.IsStated(c) {
		return curve.Points
	}
	last := timesOldest * c.Observed.OldestAge
	if curve.Best != nil {
		last = max(last, timesBest*curve.Best.Age)
	}
	points := curve.Points
	for len(points) > fewest && points[len(points)-1].Age > last {
		points = points[:len(points)-1]
	}
	return points
}

func (w *writer) costCurves() page {
	return page{
		name: "Cost by age", title: "What one unit costs if it is replaced earlier or later",
		intro: sentences("The best policy at each age, or the fixed-age policy where it is best to run to failure.",
			w.aboutPresentCost()),
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			curve := c.CostCurve
			if curve == nil {
				return
			}
			rule, measure := text(ageMeaning(curve.ID, curve.VariesFrom)), measureOf(curve.Basis, c)
			near := "Within " + words.Rate(curve.Tolerance) + " of the best"
			for _, point := range believablePoints(c) {
				best := curve.Best != nil && point.Age == curve.Best.Age
				t.class(c)
				t.put("Rule", rule)
				t.put("Age", span(point.Age, c.Period).inIf(best, strong))
				t.put("Measure", measure)
				t.put("Cost", finerMoney(point.Cost).inIf(best, strong))
				t.put("Extra cost over the best", percent(point.Excess))
				verdict := either(best, "Best", either(point.Excess <= curve.Tolerance, near, ""))
				t.put("Verdict", text(verdict).inIf(best, strong))
				t.put("Caution", unseen(c, &point.Age))
				t.end()
			}
		}),
	}
}
