package workbook

import (
	"slices"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/report/internal/words"
)

func (w *writer) confidence() page {
	const discounting = " The chance goes by present cost; " +
		"yearly savings are before discounting, and so can look surer."
	return page{
		name: "Confidence", title: "How sure each recommendation is",
		intro: "The records show only roughly how long units last. " +
			"Each range holds the true figure about 19 times in 20, if your costs are right. " +
			"The extra cost is that of following the recommendation when the best age is at an end of its range. " +
			"The simulation checks the arithmetic by playing the rule out at random, so it differs a little." +
			either(w.anyDiscounted(), discounting, ""),
		rows: w.eachClass(confidenceRow),
	}
}

func confidenceRow(t *table, c *models.ClassResult) {
	rec := c.Recommendation
	if rec == nil {
		return
	}
	t.class(c)
	t.put("Evidence", text(strength(c)).within(28).inIf(rec.WearOutUncertain || rec.Extrapolated || rec.PoorFit, alert))
	if u := c.Uncertainty; u != nil {
		t.put("Best age, from", age(u.Age[0], c))
		t.put("Best age, to", age(u.Age[1], c))
	}
	// Where nothing is to change, these would describe a rule that is not advised.
	if u := c.Uncertainty; u != nil && (!rec.NoChange || words.SameRule(rec.Rule, rec.Current)) {
		t.put("Extra cost at the low end", percent(u.Early.Regret))
		t.put("Extra cost at the high end", percent(u.Late.Regret))
	}
	if u := c.Uncertainty; u != nil && c.Advice().Changes {
		t.put("Chance it beats current practice", optional(c.Advice().Chance, chance))
		t.put("Unit saving a year, from", perYear(u.SavingPerYear[0], c))
		t.put("Unit saving a year, to", perYear(u.SavingPerYear[1], c))
		if fleet := u.FleetSavingPerYear; fleet != nil {
			t.put("Fleet saving a year, from", perYear(fleet[0], c))
			t.put("Fleet saving a year, to", perYear(fleet[1], c))
		}
	}
	if s := c.Simulation; s != nil {
		t.put("Measure", measureOf(rec.Basis, c))
		t.put("Unit cost, calculated", finerMoney(chosenCost(c)))
		t.put("Unit cost, simulated", finerMoney(s.Cost))
		t.put("They agree, within chance", text(either(s.Agrees, "Yes", "No")).inIf(!s.Agrees, alert))
	}
	t.end()
}

// chosenCost is the standard unit's, under its best rule.
func chosenCost(c *models.ClassResult) float64 {
	if i := slices.IndexFunc(c.Ranking, func(r models.Candidate) bool { return r.Verdict == models.Chosen }); i >= 0 {
		return c.Ranking[i].Cost
	}
	return c.Recommendation.Cost
}

func strength(c *models.ClassResult) string {
	var finding string
	switch {
	case c.Condition.Decides():
		finding = "The rule is learned from inspections: see the Condition sheet."
	case c.Recommendation.PoorFit:
		finding = "The life curve does not fit, so these figures cannot be relied on."
	case c.Recommendation.TooUncertain:
		finding = "The saving is too uncertain to act on."
	case words.IsStated(c):
		finding = "The life is as you stated it, and is taken as certain."
	case c.Settings.Shape != nil:
		finding = "The shape is as you stated it."
	case c.Recommendation.WearOutUncertain:
		finding = "Wear-out is not established."
	case c.InUse().Rises:
		finding = "Wear-out is established."
	default:
		finding = "No wear-out: the risk falls with age."
	}
	if c.Recommendation.Extrapolated {
		finding += " The calculated age is beyond the oldest unit seen."
	}
	return finding
}

// shownAs returns how a field's values are shown.
func shownAs(field string) func(float64) value {
	switch f, _ := fields.Find(field); f.Kind {
	case fields.Money:
		return givenMoney
	case fields.Share:
		return givenPercent
	case fields.Year, fields.YearOrDate:
		return func(x float64) value { return year(int(x)) }
	}
	return given
}

func (w *writer) whatMatters() page {
	return page{
		name: "What matters", title: "The inputs that move the answer most, and how far a cost can go",
		intro: "Each input is moved down and up with the others held, and the best age is found again. " +
			"Costs are for one unit. " +
			`While a cost is within its "stays best" range, the best age does not move at all. ` + aboutShape,
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			if c.Sensitivity == nil {
				return
			}
			swung := map[string]bool{}
			for _, swing := range c.Sensitivity.Tornado {
				swung[swing.Field] = true
				swingRow(t, c, swing.Field, &swing)
			}
			for _, even := range c.Sensitivity.BreakEvens {
				if !swung[even.Field] {
					swingRow(t, c, even.Field, nil)
				}
			}
		}),
	}
}

func swingRow(t *table, c *models.ClassResult, field string, swing *models.Swing) {
	show := shownAs(field)
	if f, _ := fields.Find(field); words.IsAge(field) {
		show = func(x float64) value { return projected(x, c) }
	} else if f.Kind != fields.Money && f.Kind != fields.Share {
		show = estimate
	}
	t.class(c)
	t.put("Input", text(words.Capital(field)))
	if swing != nil {
		t.put("Low value", show(swing.Low.Value))
		t.put("High value", show(swing.High.Value))
		t.put("Best age if low", age(swing.Low.Age, c))
		t.put("Best age if high", age(swing.High.Age, c))
		t.put("Measure", measureOf(c.Recommendation.Basis, c))
		t.put("Cost if low", money(swing.Low.Cost))
		t.put("Cost if high", money(swing.High.Cost))
	}
	for _, even := range c.Sensitivity.BreakEvens {
		if even.Field == field {
			t.put("Your value", show(even.Value))
			t.put("Stays best from", limit(even.Range[0], money))
			t.put("Stays best up to", limit(even.Range[1], money))
		}
	}
	if swing != nil {
		t.put("Caution", unseen(c, swing.Low.Age, swing.High.Age))
	}
	t.end()
}

func (w *writer) sensitivity() page {
	return page{
		name: "Sensitivity", title: "The best age at other failure costs and discount rates",
		intro: sentences("Costs are for one unit. Your own inputs are in bold.", presentCost),
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			s := c.Sensitivity
			if s == nil {
				return
			}
			for i, rate := range s.DiscountRates {
				basis := models.NPV
				if rate == 0 {
					basis = models.Rate
				}
				for _, row := range s.Rows {
					cell := row.Cells[i]
					t.class(c)
					t.put("Discount rate", givenPercent(rate).inIf(cell.Stated, strong))
					t.put("Failure cost", money(row.FailureCost).inIf(cell.Stated, strong))
					t.put("Rule", text(ageMeaning(s.ID, s.VariesFrom)))
					t.put("Best age", age(cell.Age, c).inIf(cell.Stated, strong))
					t.put("Measure", measureOf(basis, c))
					t.put("Cost", money(cell.Cost).inIf(cell.Stated, strong))
					t.put("Caution", unseen(c, cell.Age))
					t.end()
				}
			}
		}),
	}
}
