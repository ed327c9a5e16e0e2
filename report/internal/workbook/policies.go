package workbook

import (
	"wearout/models"
	"wearout/report/internal/words"
)

const presentCost = "Present cost is all future spending on a new unit and its successors, discounted to today."

// aboutPresentCost explains the term where it is used.
func (w *writer) aboutPresentCost() string { return either(w.anyDiscounted(), presentCost, "") }

func (w *writer) options() page {
	return page{
		name: "Options", title: "The policies that competed for the recommendation",
		intro: sentences("Costs are for one unit. A policy must be more than 0.5% cheaper to displace a simpler one.", w.aboutPresentCost()),
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			for _, candidate := range c.Ranking {
				chosen := candidate.Verdict == models.Chosen
				t.class(c)
				t.put("Policy", text(words.PolicyName(candidate.ID)).inIf(chosen, strong))
				t.put("At its best, replace", text(words.ShortRule(candidate.Rule, c.Period)).inIf(chosen, strong))
				t.put("Measure", measureOf(c.Recommendation.Basis, c))
				t.put("Cost", finerMoney(candidate.Cost).inIf(chosen, strong))
				t.put("Above the choice by", percent(candidate.Excess))
				t.put("Average cost a year", perYear(candidate.CostPerYear, c))
				t.put("Verdict", text(either(chosen && c.Recommendation.NoChange, "Best, but no change is needed", words.Verdict(candidate))).inIf(chosen, strong))
				t.end()
			}
		}),
	}
}

func (w *writer) allPolicies() page {
	return page{
		name: "All policies", title: "Every model's best rule and its cost for one unit",
		intro: "Compare only rows of one group and one measure. Other priorities are ways of counting, not choices; " +
			"continuous policies do not count the period of failure whole; and spare ordering answers another question.",
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			for _, policy := range c.Policies {
				policyRow(t, c, policy)
			}
			for _, unsolved := range c.NotSolved {
				t.class(c)
				t.put("Policy", text(words.PolicyName(unsolved.ID)))
				t.put("Group", text("Not solved"))
				t.put("Note", text(sentences(either(unsolved.Needs != nil, "Needs "+words.List(unsolved.Needs)+".", ""), unsolved.Reason)).within(noteWidth))
				t.put("Id", text(string(unsolved.ID)))
				t.end()
			}
		}),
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
	t.put("Policy", text(words.PolicyName(policy.ID)))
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
		return "Your priority"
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

func (w *writer) costCurves() page {
	return page{
		name: "Cost by age", title: "What one unit costs if it is replaced earlier or later",
		intro: sentences("The recommended policy at each age, or the fixed-age policy where it is best to run to failure.", w.aboutPresentCost()),
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			curve := c.CostCurve
			if curve == nil {
				return
			}
			rule, measure := text(ageMeaning(curve.ID, curve.VariesFrom)), measureOf(curve.Basis, c)
			near := "Within " + words.Rate(curve.Tolerance) + " of the best"
			for _, point := range curve.Points {
				best := curve.Best != nil && point.Age == curve.Best.Age
				t.class(c)
				t.put("Rule", rule)
				t.put("Age", span(point.Age, c.Period).inIf(best, strong))
				t.put("Measure", measure)
				t.put("Cost", finerMoney(point.Cost).inIf(best, strong))
				t.put("Above the least by", percent(point.Excess))
				t.put("Verdict", text(either(best, "Best", either(point.Excess <= curve.Tolerance, near, ""))).inIf(best, strong))
				t.end()
			}
		}),
	}
}
