package workbook

import (
	"math"

	"wearout/models"
	"wearout/report/internal/words"
)

func (w *writer) groups() page {
	return page{
		name: "Groups", title: "Units that differ, each group with its own rule",
		intro: "Risk is the group's failure rate over that of the class's average unit. " +
			"Where units are of many kinds they are grouped by best age, and each keeps its own. " +
			"The failure cost includes any consequence.",
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			for _, g := range c.Groups {
				rec := g.Recommendation.InForce()
				t.class(c)
				t.put("Group", text(g.Name).within(40).in(strong))
				t.put("Units", count(g.Units))
				t.put("Risk", estimate(g.Risk))
				t.put("Failure cost", money(g.FailureCost))
				t.put("Planned cost", money(g.PlannedCost))
				if words.HasOneRule(g) {
					t.put("Replace", shortRule(rec.Rule, c).in(strong))
				} else {
					t.put("Replace", text("Each at its own age").in(strong))
				}
				if !rec.NoChange {
					t.put("Best ages, from", age(g.BestAges[0], c))
					t.put("Best ages, to", age(g.BestAges[1], c))
				}
				t.put("Cost a year", perYear(rec.Fleet.Cost, c))
				if !c.Advice().Distant {
					t.put("Cost a year as now", perYear(rec.Fleet.CurrentCost, c))
					t.put("Saving a year", perYear(rec.Fleet.Saving, c).in(strong))
				}
				t.end()
			}
		}),
	}
}

func (w *writer) factors() page {
	return page{
		name: "Factors", title: "What makes some units fail more often than others",
		intro: "Each figure compares units of the same age that are alike in the other factors. " +
			"Each range holds the true figure about 19 times in 20.",
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			row := func(factor, units string, multiplier float64, interval models.Interval, why string) {
				times := func(x float64) value { return fixed(x, decimalsFor(x, 4)) }
				t.class(c)
				t.put("Factor", text(factor))
				t.put("Units", text(units).within(44))
				t.put("Fail this many times as often", times(multiplier).in(strong))
				t.put("Range, from", optional(interval[0], times))
				t.put("Range, to", optional(interval[1], times))
				t.put("Used because", text(why))
				t.end()
			}
			for _, f := range c.Factors {
				row(f.Column, words.Effect(f), f.Multiplier, f.Interval, either(f.Named, "Named", "Found"))
			}
			for i := 0; c.LifeInUse != nil && i < len(c.LifeInUse.ByLevel); i++ {
				level := &c.LifeInUse.ByLevel[i]
				t.class(c)
				t.put("Factor", text(level.Column))
				t.put("Units", text(level.Level).within(44))
				t.put("Own shape", estimate(level.Shape).in(strong))
				t.put("Own scale", span(level.Scale, c.Period).in(strong))
				t.put("Used because", text("Its levels wear out differently"))
				t.end()
			}
			if l := c.Lengths; l != nil && l.Interval != nil {
				doubled := func(power *float64) *float64 { return new(math.Exp2(*power)) }
				row("length", "twice as long", math.Exp2(l.Power),
					models.Interval{doubled(l.Interval[0]), doubled(l.Interval[1])}, "Given")
			}
		}),
	}
}
