package workbook

import (
	"slices"
	"strconv"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

const expectedWork = "The numbers are averages, so they need not be whole, " +
	"and they count the replacements of replacements. " +
	`Spending is before discounting. "As now" is current practice. ` + roughAmounts

func (w *writer) plan() page {
	p, plan := page{name: "Plan", title: "Work and spending, year by year"}, w.Plan
	binds := plan.Budget != nil && plan.Budget.Binds
	p.intro = sentences(expectedWork, yearsOfPlan(plan), "Due now: "+words.Counted(plan.DueNow, "unit")+".")
	p.rows = func(t *table) {
		for i := range plan.Years {
			w.putYear(t, &plan.Forecast, i)
			if binds {
				putUncapped(t, plan.Budget.Uncapped[i].Work)
			}
			t.end()
		}
	}
	p.total = func(t *table) {
		t.put("Year", word("Total"))
		w.putWork(t, plan.Total, "")
		w.putWork(t, plan.CurrentTotal, asNow)
		if binds {
			var all models.Work
			for _, year := range plan.Budget.Uncapped {
				all.Failures, all.Spend = all.Failures+year.Failures, all.Spend+year.Spend
			}
			putUncapped(t, all)
		}
	}
	p.below = func(c *canvas) {
		for _, warning := range plan.Warnings {
			c.paragraph(warning, alertStyle)
		}
		if plan.Budget != nil {
			w.budgetFacts(c)
		}
		c.gap()
		// A chart that ran over a page's end would be cut in two.
		const yearsBesideChart = 15
		c.sheet.Print.Upright = true
		if len(plan.Years) > yearsBesideChart {
			c.sheet.Print.Breaks = []int{c.last}
		}
		c.charts(len(c.sheet.Columns), w.spendingChart(plan))
	}
	return p
}

func yearsOfPlan(plan *models.FleetPlan) string {
	switch {
	case plan.Start.IsZero():
		return ""
	case words.FirstYearMonths(plan) < 12:
		return "The first year is " + words.FirstYear(plan) + ", from " + words.Date(plan.Start) + "."
	}
	return "Each year is twelve months, the first from " + words.Date(plan.Start) + "."
}

const asNow = " as now"

func (w *writer) putYear(t *table, f *models.Forecast, i int) {
	t.put("Year", year(f.Years[i].Year))
	w.putWork(t, f.Years[i].Work, "")
	t.put("Budget", optional(f.Years[i].Budget, money))
	putLapsed(t, f.Years[i].Lapsed)
	if y := f.Years[i]; y.FailuresRange != nil {
		if slices.ContainsFunc(w.Plan.Years, func(y models.PlanYear) bool { return y.Metres > 0 }) {
			t.put("Kilometres renewed", fixed(y.Metres/1000, 2))
		}
		t.put("Failures, 90% range from", count(y.FailuresRange[0]))
		t.put("Failures, 90% range to", count(y.FailuresRange[1]))
		t.put("Spending, 90% range from", money(y.SpendRange[0]))
		t.put("Spending, 90% range to", money(y.SpendRange[1]))
	}
	if w.Plan.Budget != nil || words.HasBacklog(w.Plan) {
		t.put("Backlog at year end", expected(f.Years[i].Backlog))
	}
	w.putWork(t, f.Current[i].Work, asNow)
}

// putWork leaves out the kinds of work that the whole plan has none of.
func (w *writer) putWork(t *table, work models.Work, when string) {
	all := w.Plan.Total
	if when == asNow {
		all = w.Plan.CurrentTotal
	}
	t.put("Failures"+when, expected(work.Failures))
	if all.Planned > 0 || when == "" {
		t.put("Planned replacements"+when, expected(work.Planned))
	}
	if all.Opportunistic > 0 {
		t.put("Replacements at an opportunity"+when, expected(work.Opportunistic))
	}
	if all.Refurbishments > 0 {
		t.put("Refurbishments"+when, expected(work.Refurbishments))
	}
	if all.Inspections > 0 {
		t.put("Inspections"+when, expected(work.Inspections))
	}
	if all.Removals > 0 {
		t.put("Removed unfailed"+when, expected(work.Removals))
	}
	t.put("Spending"+when, money(work.Spend).inIf(when == "", strong))
	if when == "" && w.Plan.Budget != nil && w.Plan.Budget.PlannedOnly {
		t.put("Of that, on planned work", money(work.Capital))
	}
	if all.Consequence > 0 {
		t.put("Consequences, not cash"+when, money(work.Consequence))
	}
}

func putLapsed(t *table, units float64) {
	if units > 1e-9 {
		t.put("Planned, but replaced before their month", expected(units))
	}
}

func putUncapped(t *table, work models.Work) {
	t.put("Failures with no budget limit", expected(work.Failures))
	t.put("Spending with no budget limit", money(work.Spend))
}

func (w *writer) spendingChart(plan *models.FleetPlan) xlsx.Chart {
	years := w.plotLabels(lists.Map(plan.Years, func(y models.PlanYear) string { return strconv.Itoa(y.Year) }))
	series := func(name, colour string, plan []models.PlanYear) xlsx.Series {
		return xlsx.Series{Name: name, Colour: colour, X: years,
			Y: w.plot(lists.Map(plan, func(y models.PlanYear) float64 { return y.Spend }))}
	}
	chart := xlsx.Chart{
		Kind: xlsx.Columns, Title: "Expected spending",
		Series: []xlsx.Series{series("Recommended", navy, plan.Years), series("Current practice", amber, plan.Current)},
	}
	if plan.Budget != nil && plan.Budget.Binds {
		chart.Series = slices.Insert(chart.Series, 1,
			series("Recommended, with no budget limit", paleTeal, plan.Budget.Uncapped))
	}
	chart.Y = w.moneyAxis("", chart.Series[0].Y.Numbers)
	chart.Y.Min = new(0.0)
	return chart
}

func (w *writer) months() page {
	return page{
		name: "Next 12 months", title: "Work and spending, month by month", intro: w.Plan.MonthsMethod,
		rows: func(t *table) {
			for _, month := range w.Plan.Months {
				w.putMonth(t, month)
			}
		},
		total: func(t *table) {
			t.put("Month", word("Total"))
			all := sumOfMonths(w.Plan.Months)
			w.putWork(t, all.Work, "")
			putLapsed(t, all.Lapsed)
		},
	}
}

// sumOfMonths is not the plan's first year where a financial year cuts that short.
func sumOfMonths(months []models.PlanMonth) (all models.PlanMonth) {
	for _, m := range months {
		all.Failures += m.Failures
		all.Planned += m.Planned
		all.Opportunistic += m.Opportunistic
		all.Refurbishments += m.Refurbishments
		all.Inspections += m.Inspections
		all.Removals += m.Removals
		all.Spend += m.Spend
		all.Capital += m.Capital
		all.Consequence += m.Consequence
		all.Lapsed += m.Lapsed
	}
	return all
}

func (w *writer) putMonth(t *table, month models.PlanMonth) {
	t.put("Month", count(float64(month.Month)))
	t.put("Starts", day(month.Start))
	w.putWork(t, month.Work, "")
	putLapsed(t, month.Lapsed)
	if month.Metres > 0 {
		t.put("Metres renewed", count(month.Metres))
	}
	t.end()
}

// eachPlan is eachClass for the classes with a plan, unless there is only one
// class: its plan is the total.
func (w *writer) eachPlan(rows func(*table, *models.ClassResult)) func(*table) {
	return w.eachClass(func(t *table, c *models.ClassResult) {
		if c.Plan != nil && len(w.Classes) > 1 {
			rows(t, c)
		}
	})
}

func (w *writer) planByClass() page {
	return page{
		name: "Plan by class", title: "Each class's work and spending, year by year",
		intro: expectedWork,
		rows: w.eachPlan(func(t *table, c *models.ClassResult) {
			for i := range c.Plan.Years {
				t.class(c)
				w.putYear(t, &c.Plan.Forecast, i)
				t.put("Basis", text(either(c.Plan.AtObservedRate, "Observed rate", "")))
				t.end()
			}
		}),
	}
}

func (w *writer) monthsByClass() page {
	return page{
		name: "Months by class", title: "Each class's work and spending, month by month", intro: w.Plan.MonthsMethod,
		rows: w.eachPlan(func(t *table, c *models.ClassResult) {
			for _, month := range c.Plan.Months {
				t.class(c)
				w.putMonth(t, month)
			}
		}),
	}
}

func (w *writer) spares() page {
	return page{
		name: "Spares", title: "Spares to hold, and when to order one",
		intro: "The stock covers the failures while an order is on its way, with a chance of at least 95%. " +
			"Planned work needs its own units on top. " +
			`Until the overdue units are replaced, hold the stock "as now", which is for current practice.`,
		rows: w.eachClass(func(t *table, c *models.ClassResult) {
			if c.Plan == nil && c.SpareOrder == nil || c.IsRepaired() {
				return
			}
			t.class(c)
			if c.Plan != nil {
				s := c.Plan.Spares
				t.put("Spares to hold", count(float64(s.Stock)).in(strong))
				t.put("Spares to hold as now", count(float64(s.CurrentStock)))
				t.put("Lead time", span(s.LeadTime, c.Period))
				t.put("Failures expected in that time", expected(s.ExpectedFailures))
				t.put("Chance that the stock is enough", chance(s.Cover))
			}
			if order := c.SpareOrder; order != nil {
				per, when := "a "+words.Unit(c.Period), words.SpareWhen(order.Age, c.Period)
				t.put("If each unit has its own spare, order it", text(words.Capital(when)))
				t.put("Cost for each unit", money(order.Cost).with(per))
				t.put("Saving against ordering at failure", money(order.Saving).with(per))
			}
			t.end()
		}),
	}
}
