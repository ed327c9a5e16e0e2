package workbook

import (
	"wearout/models"
	"wearout/report/internal/words"
)

func gradeStep(step models.GradeStep) value { return text(words.GradeStep(step)) }

func (w *writer) condition() page {
	return page{
		name: "Condition", title: "What each grade means, and what should follow it",
		intro: "Units are those in service, by the grade last read. " +
			"A multiplier is the grade's failure rate over that of the average unit. " +
			"Each range holds the true figure about 19 times in 20. " +
			"The steps are a standard unit's; the work list has each unit's own.",
		above: func(c *canvas) {
			for _, class := range w.ranked {
				if rule := words.GradeRule(class); rule != "" {
					c.paragraph(words.Name(class.Name)+": "+rule+".", paragraphStyle)
				}
			}
		},
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			for i := 0; c.Condition != nil && i < len(c.Condition.Grades); i++ {
				t.class(c)
				putGrade(t, &c.Condition.Grades[i])
				t.end()
			}
		}),
	}
}

func putGrade(t *table, g *models.Grade) {
	rate := func(x float64) value { return number(x, asPercent, decimalsFor(100*x, 2)) }
	t.put("Grade", text(g.Name).in(strong))
	t.put("Units", count(g.Units))
	t.put("Then", gradeStep(g.GradeStep).in(strong))
	t.put("If refurbished", optional(g.Refurbished, gradeStep))
	t.put("Current practice", optional(g.Current, gradeStep))
	t.put("Years in the grade", optional(g.Years, estimate))
	if r := g.YearsInterval; r != nil {
		t.put("Years, from", optional(r[0], estimate))
		t.put("Years, to", optional(r[1], estimate))
	}
	if r := g.RateInterval; r != nil {
		t.put("Failure rate a year", rate(g.FailureRate))
		t.put("Rate, from", optional(r[0], rate))
		t.put("Rate, to", optional(r[1], rate))
	}
	t.put("Multiplier learned", optional(g.Multiplier, estimate))
	t.put("Multiplier stated", optional(g.StatedMultiplier, given))
}

func (w *writer) gradesByYear() page {
	return page{
		name: "Grades by year", title: "The units expected in each grade",
		intro: "The first year of each forecast is today. The share that is poor is by length, where units have one.",
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			k := c.Condition
			if k == nil {
				return
			}
			forecast := func(name string, years []models.GradeYear) {
				for _, y := range years {
					t.class(c)
					t.put("Forecast", text(name))
					t.put("Year", year(y.Year))
					t.put("Poor", percent(y.Poor).in(strong))
					for i, units := range y.Units {
						t.put("Grade "+words.Name(k.Grades[i].Name), count(units))
					}
					t.end()
				}
			}
			forecast("With the plan", k.Profile)
			forecast(either(k.Use == models.ForCost, "Current practice", "With no work"), k.Current)
		}),
	}
}
