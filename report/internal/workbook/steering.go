package workbook

import (
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
)

func (w *writer) bestBuys() page {
	return page{
		name: "Best buys", title: "The units whose replacement now would return most for its money",
		intro: "They are ranked whether or not they pay. " +
			"Where the gain is below nothing, the planned cost would have to fall by as much. " +
			"The figures are for one unit. The option --units ranks every unit.",
		rows: func(t *table) {
			for _, buy := range slices.SortedFunc(slices.Values(w.Plan.BestBuys), byRank) {
				c := &w.Classes[buy.Class]
				t.put("Rank", count(float64(buy.Rank)))
				t.class(c)
				t.put("Asset id", text(buy.ID).in(strong))
				t.put("Site", text(buy.Site))
				t.put("Units", count(buy.Count))
				if buy.Metres > 0 {
					t.put("Length in metres", fixed(buy.Metres, 1))
				}
				t.put("Age", toTenths(buy.Age, c.Period))
				if c.IsRepaired() {
					t.put("Failures on record", count(buy.Failures))
				}
				t.put("Failures expected in the next year", fixed(buy.ExpectedFailures, 3))
				t.put("Planned cost", money(buy.PlannedCost))
				t.put("Gain from doing it now", money(buy.Gain).in(strong))
				t.put("Why", text(buy.Reason).within(60))
				t.end()
			}
		},
	}
}

func byRank(a, b models.BestBuy) int { return a.Rank - b.Rank }

func (w *writer) targets() page {
	p := page{name: "Targets", title: "The plan against its targets, year by year", rows: func(*table) {}}
	if w.Plan.Target == nil {
		return p
	}
	p.intro = words.Target(w.Plan, w.amounts)
	p.rows = func(t *table) {
		for _, goal := range w.Plan.Target.Goals {
			figure := func(x float64) value {
				if goal.Measure == models.PoorShare {
					return number(x, asPercent, 1)
				}
				return estimate(x * words.GoalScale(goal))
			}
			for i, y := range lists.Head(w.Plan.Years, len(goal.Years)) {
				t.put("Target", text(words.Goal(goal)))
				t.put("Year", year(y.Year))
				applies := y.Year >= goal.From
				if applies {
					t.put("At most", figure(goal.Limit))
				}
				misses := applies && goal.Miss > 0 && goal.Years[i] > goal.Limit
				t.put("Under the plan", figure(goal.Years[i]).in(strong).inIf(misses, alert))
				for _, other := range goal.Budgets {
					t.put("With "+w.amounts.Amount(other.Budget)+" a year", figure(other.Years[i]))
				}
				t.end()
			}
		}
	}
	return p
}

func (w *writer) decisionCosts() page {
	return page{
		name: "Decision costs", title: "Every decision that people have made, and what it costs",
		intro: "Each cost is in present money, against the plan without that decision. " +
			"To change one, change it where it was given.",
		rows: func(t *table) {
			for _, d := range w.Plan.Decisions {
				t.put("Class", text(d.Class))
				t.put("Asset id", text(d.AssetID))
				t.put("Decision", text(words.PersonsDecision(d)).in(strong))
				putPrice(t, &d)
				t.put("Reason", text(d.Reason))
				t.put("Decided by", text(d.DecidedBy))
				t.end()
			}
		},
	}
}

func (w *writer) budgetFacts(c *canvas) {
	budget := w.Plan.Budget
	c.paragraph(either(budget.PlannedOnly, "The budget for planned work", "The budget"), subtitleStyle)
	c.paragraph(words.Buys(w.Plan, w.amounts), paragraphStyle)
	c.fact(either(words.BudgetVaries(w.Plan), "Budget for the first year", "Budget for each year"),
		givenMoney(budget.Amount))
	if budget.SpentSoFar > 0 {
		c.fact("Spent of it before the plan starts", money(budget.SpentSoFar))
	}
	if budget.Buys != nil {
		c.fact("Left unspent in the first year", money(budget.Buys.Unspent))
	}
	if !budget.Binds && len(budget.OverspentYears) == 0 {
		c.paragraph("The budget delays no work.", paragraphStyle)
		return
	}
	c.fact("Extra failures that it causes over the plan", expected(budget.ExtraFailures))
	c.fact("Extra cost, allowing for the units' ages at the end", money(budget.ExtraCost))
	clearing := number(math.Ceil(budget.ClearingBudget), asMoney, 0)
	c.fact("Least yearly budget that clears the backlog by the end", clearing)
	c.paragraph(either(budget.PlannedOnly, "Failures are paid for from elsewhere.", "Failures are paid for first.")+
		" Planned work goes by the cost that it avoids for its price, and the rest waits as backlog.", introStyle)
}
