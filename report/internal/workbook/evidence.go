package workbook

import (
	"wearout/models"
	"wearout/report/internal/words"
)

const aboutShape = "A shape above 1 means that units wear out; the scale is the age by which 63% have failed."

func (w *writer) lives() page {
	return page{
		name: "Life", title: "How long the units last",
		intro: aboutShape + " Each range holds the true figure about 19 times in 20. " +
			"A fit test under 5% means that the failures stray further from the fitted life " +
			"than chance would explain. " +
			"The log likelihood is for comparing this fit with another program's.",
		rows: w.eachClass(lifeRow),
	}
}

var lifeSources = map[models.LifeSource]string{models.Fitted: "fitted", models.FixedShape: "shape stated",
	models.Known: "stated"}

func lifeRow(t *table, c *models.ClassResult) {
	t.class(c)
	if seen := c.Observed; seen.Units > 0 {
		t.put("Units", count(seen.Units))
		t.put("Failures", count(seen.Failures))
		t.put("Oldest seen", toTenths(seen.OldestAge, c.Period))
	}
	life, inUse := c.Life, c.InUse()
	if inUse == nil {
		t.put("Life", text("No fit"))
		t.end()
		return
	}
	if words.IsPlain(c) {
		t.put("Life", text(words.Family(life.Family)+", "+lifeSources[life.Source]).within(20))
		putWeibull(t, c)
	} else {
		use := either(c.IsRepaired(), ", in use, for repairs", ", in use")
		t.put("Life", text(words.Family(inUse.Family)+use).within(20))
		t.put("Parameters", text(words.Capital(words.ParameterList(inUse, 4))).within(34).in(strong))
		t.put("Average life", projected(inUse.Mean, c))
		t.put("Half have failed by", projected(inUse.Median, c))
	}
	if e := c.Evidence; e != nil && e.Test != nil {
		t.put("Fit test", chance(e.Test.PValue).inIf(e.Test.Rejected, alert))
	}
	t.put("Caution", text(lifeCaution(c)).within(26).in(alert))
	t.end()
	if life != nil && !words.IsPlain(c) {
		t.class(c)
		t.put("Life", text("One Weibull, for comparison").within(20))
		putWeibull(t, c)
		t.end()
	}
	for _, cause := range c.Causes {
		t.class(c)
		t.put("Failures", count(cause.Failures))
		t.put("Life", text("Cause: "+cause.Name).within(20))
		t.put("Shape", estimate(cause.Shape))
		putInterval(t, "Shape", cause.ShapeInterval, estimate)
		t.put("Scale", projected(cause.Scale, c))
		t.end()
	}
}

func putInterval(t *table, name string, r *models.Interval, show func(float64) value) {
	if r != nil {
		t.put(name+", from", limit(r[0], show))
		t.put(name+", to", limit(r[1], show))
	}
}

// putWeibull puts the class's Life, which is one unless it was stated as another.
func putWeibull(t *table, c *models.ClassResult) {
	life, inPeriods := c.Life, func(x float64) value { return projected(x, c) }
	if life.Family == models.Weibull {
		t.put("Shape", estimate(life.Shape).in(strong))
		putInterval(t, "Shape", life.ShapeInterval, estimate)
		t.put("Scale", inPeriods(life.Scale).in(strong))
		putInterval(t, "Scale", life.ScaleInterval, inPeriods)
	} else {
		t.put("Negative binomial p", given(life.P))
	}
	t.put("Average life", inPeriods(life.Mean))
	t.put("Half have failed by", inPeriods(life.Median))
	t.put("Log likelihood", optional(life.LogLikelihood, func(x float64) value { return fixed(x, 1) }))
}

func lifeCaution(c *models.ClassResult) string {
	return sentences(
		either(c.Recommendation == nil, "No decision rests on this life.",
			either(words.Projected(c), "Projected far past the oldest unit seen.", "")),
		either(c.Evidence != nil && c.Evidence.Bathtub, "Many early failures, then wear-out (a bathtub).", ""))
}

func (w *writer) fitByAge() page {
	return page{
		name: "Fit", title: "Failures recorded, against those that the life predicts",
		intro: "By age, or by calendar year where the ages at failure are unknown. " +
			"A rate of 0.02 is 2 failures among 100 units in a year, or in a month or cycle where ages are in those.",
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			if c.Evidence == nil {
				return
			}
			for _, band := range c.Evidence.Bands {
				from, to := toTenths(band.From, c.Period), toTenths(band.To, c.Period)
				if c.Evidence.ByYear {
					from, to = year(int(band.From)), year(int(band.To))
				}
				t.class(c)
				t.put("From", from)
				t.put("To", to)
				t.put("Failures recorded", count(band.Observed))
				t.put("Failures predicted", expected(band.Expected))
				t.put("Rate recorded", estimate(band.ObservedRate))
				t.put("Rate predicted", estimate(band.ExpectedRate))
				t.end()
			}
		}),
	}
}

func (w *writer) otherLives() page {
	return page{
		name: "Other lives", title: "Whether another life curve would change the decision",
		intro: "The decision rests on the curve in bold; the others are fitted to the same records. " +
			"AIC scores each fit: lower is better. " +
			"The extra cost is that of keeping to the advice if this curve is the true one. " +
			"A small one does not change the decision.",
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			if c.Evidence == nil {
				return
			}
			for _, rival := range c.Evidence.Rivals {
				used := rival.Family == c.InUse().Family
				t.class(c)
				t.put("Life", text(words.Family(rival.Family)).inIf(used, strong))
				t.put("AIC", fixed(rival.AIC, 1))
				t.put("AIC above the Weibull's", fixed(rival.DeltaAIC, 1))
				t.put("Fit", text(either(used, "Used", either(rival.Plausible, "About as good, or better", "Worse"))))
				if rival.Best != nil {
					matters := rival.ChangesDecision && rival.Plausible
					t.put("It would replace", shortRule(*rival.Best, c))
					t.put("Extra cost", percent(rival.Regret))
					t.put("Extra cost of its rule, under the curve used", percent(rival.Forgone))
					t.put("Changes the decision", text(either(matters, "Yes",
						either(rival.ChangesDecision, "It would, but fits worse", "No"))).inIf(matters, alert))
				}
				t.end()
			}
		}),
	}
}

func (w *writer) backtests() page {
	return page{
		name: "Back-test", title: "The last three years, forecast from the years before",
		intro: "The life is fitted again without those years. " +
			"If it is sound, the recorded total falls within the range 19 times in 20.",
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			if c.Evidence == nil || c.Evidence.Backtest == nil {
				return
			}
			test := c.Evidence.Backtest
			row := func(when value, forecast, actual float64) {
				t.class(c)
				t.put("Year", when)
				t.put("Failures forecast", expected(forecast).in(when.tone))
				t.put("Failures recorded", count(actual).in(when.tone))
			}
			for _, y := range test.Years {
				row(year(y.Year), y.Forecast, y.Actual)
				t.end()
			}
			row(word("All").in(strong), test.Forecast, test.Actual)
			t.put("Range, from", count(test.Low))
			t.put("Range, to", count(test.High))
			t.put("Verdict", text(either(test.Holds, "Within the range", "Outside the range")).inIf(!test.Holds, alert))
			t.end()
			for _, capture := range test.Ranking {
				t.class(c)
				t.put("Worst share of the fleet", givenPercent(capture.Worst))
				t.put("Its share of the failures, by risk", percent(capture.ByRisk))
				t.put("The same, oldest first", percent(capture.ByAge))
				t.end()
			}
		}),
	}
}
