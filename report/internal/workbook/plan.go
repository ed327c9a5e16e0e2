package workbook

import (
	"math"
	"slices"
	"strconv"

	"wearout/models"
	"wearout/report/internal/words"
	"wearout/report/internal/xlsx"
)

// job is an item of one class's work list.
type job struct {
	class *models.ClassResult
	*models.WorkItem
	own *ownColumns
}

// ownColumns is the user's own columns of a class, to show beside its work.
type ownColumns struct {
	headers []string
	cellsOf func(item *models.WorkItem, id string) []string
}

// jobs merges the classes' work lists in the order that each has: due now before
// due later, and then the dearest to put off.
func (w *writer) jobs() []job {
	var jobs []job
	for c := range w.classes() {
		if c.Plan != nil && len(c.Plan.WorkList) > 0 {
			own := &ownColumns{}
			own.headers, own.cellsOf = c.Details()
			// A space keeps a header apart from ours of the same name.
			own.headers = collect(own.headers, func(header string) string { return words.Name(header) + " " })
			jobs = slices.Grow(jobs, len(c.Plan.WorkList))
			for i := range c.Plan.WorkList {
				jobs = append(jobs, job{c, &c.Plan.WorkList[i], own})
			}
		}
	}
	slices.SortStableFunc(jobs, func(a, b job) int { return a.CompareUrgency(b.WorkItem) })
	return jobs
}

func (w *writer) workList() page {
	jobs, typed := w.jobs(), w.typedBefore()
	capped := slices.ContainsFunc(jobs, func(j job) bool { return j.WaitsFor == models.BudgetLimit })
	named := slices.ContainsFunc(jobs, func(j job) bool { return len(j.Units) > 0 })
	return page{
		name: "Work list", origin: models.WorkListSheet, title: "The work that is due now or within twelve months",
		intro: "Most urgent first: those due now, and among them those that cost most to put off. " +
			"The chance and the costs are for one unit. " +
			`Filter "Scheduled" for one month's work.` +
			either(capped, " The budget goes first to the work that avoids most cost for its price.", "") +
			either(named, " To overrule the plan, fill in the shaded columns, save, and run the report again.", ""),
		rows: func(t *table) {
			for _, j := range jobs {
				j.rows(t, typed)
			}
		},
	}
}

// rows lists each unit that has an id, and then the rest of the age group.
func (j job) rows(t *table, typed map[[2]string]string) {
	unitAge, due, dueIn := toTenths(j.Age, j.class.Period), day(j.Due), word("now").in(alert)
	if !j.DueNow {
		dueIn = toTenths(j.DueInMonths, models.Month)
	}
	riskHeading, risk, delay := "Chance of failing in the next year", percent(j.FailureChance), money(j.DelayCost)
	if j.class.IsRepaired() {
		riskHeading, risk = "Failures expected in the next year", fixed(j.FailureChance, 3)
	}
	// Beside a price in whole money, a fraction of a cent is noise.
	if math.Abs(j.DelayCost) < 1 && j.class.Costs().PlannedCost >= 10 {
		delay = withCents(j.DelayCost, 2)
	}
	scheduled := monthOf(j.Scheduled, j.Month).in(strong)
	if j.Month == 0 {
		scheduled = word(words.Waits(j.WaitsFor)).in(alert)
	}
	row := func(id string, units float64) {
		t.put("Order", count(float64(t.rows+1)))
		t.class(j.class)
		t.put(models.IDHeading, text(id))
		t.put("Scheduled", scheduled)
		if id != "" {
			putDecision(t, models.UnitDecision{})
			t.put("Typed before", text(typed[[2]string{j.class.Name, id}]))
		}
		t.put("Action", text(words.Capital(j.class.ActionOn(j.WorkItem))))
		t.put("Listed early", text(words.Ground(j.Listed)))
		t.put("Group", text(j.Group))
		t.put("Units", count(units))
		if j.Metres > 0 {
			t.put("Length in metres", fixed(j.Metres, 1))
		}
		t.put("Age", unitAge)
		t.put("Due in", dueIn)
		t.put("Due date", due)
		t.put(riskHeading, risk)
		t.put("Money at risk in that year", money(j.MoneyAtRisk))
		t.put("Cost of putting it off a year", delay)
		t.put("Planned cost", money(j.PlannedCost))
		t.put("Why", text(j.Reason).within(60))
		for i, cell := range j.own.cellsOf(j.WorkItem, id) {
			t.put(j.own.headers[i], text(cell))
		}
		t.end()
	}
	unnamed := j.Count
	for _, unit := range j.Units {
		row(unit.ID, unit.Count)
		unnamed -= unit.Count
	}
	if unnamed > 1e-9*j.Count {
		row("", unnamed)
	}
}

// monthOf is a month of work, or its number where there are no dates. It is empty for none.
func monthOf(start models.Date, number int) value {
	switch {
	case !start.IsZero():
		v := day(models.Date{Year: start.Year, Month: start.Month, Day: 1})
		v.format.notation = asMonth
		return v
	case number > 0:
		return word(words.Month(start, number))
	}
	return value{}
}

const expectedWork = "The numbers are averages, so they need not be whole, and they count the replacements of " +
	"replacements. " +
	`Spending is before discounting. "As now" is current practice. ` + roughAmounts

func (w *writer) plan() page {
	p := page{name: "Plan", title: "Work and spending, year by year", rows: func(*table) {}}
	plan := w.Plan
	if plan == nil {
		return p
	}
	p.intro = sentences(expectedWork, yearsOfPlan(plan), "Due now: "+words.Counted(plan.DueNow, "unit")+".")
	p.rows = func(t *table) {
		for i := range plan.Years {
			w.putYear(t, &plan.Forecast, i)
			if plan.Budget != nil && plan.Budget.Binds {
				putUncapped(t, plan.Budget.Uncapped[i].Work)
			}
			t.end()
		}
	}
	p.total = func(t *table) {
		t.put("Year", word("Total"))
		w.putWork(t, plan.Total, "")
		w.putWork(t, plan.CurrentTotal, asNow)
		if plan.Budget != nil && plan.Budget.Binds {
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
		if w.anyLengths() {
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

func (w *writer) anyLengths() bool {
	return slices.ContainsFunc(w.Plan.Years, func(y models.PlanYear) bool { return y.Metres > 0 })
}

func putUncapped(t *table, work models.Work) {
	t.put("Failures with no budget limit", expected(work.Failures))
	t.put("Spending with no budget limit", money(work.Spend))
}

func (w *writer) spendingChart(plan *models.FleetPlan) xlsx.Chart {
	years := w.plotLabels(collect(plan.Years, func(y models.PlanYear) string { return strconv.Itoa(y.Year) }))
	series := func(name, colour string, plan []models.PlanYear) xlsx.Series {
		return xlsx.Series{Name: name, Colour: colour, X: years,
			Y: w.plot(collect(plan, func(y models.PlanYear) float64 { return y.Spend }))}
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
	p := page{name: "Next 12 months", title: "Work and spending, month by month", rows: func(*table) {}}
	if plan := w.Plan; plan != nil && len(plan.Years) > 0 {
		p.intro = plan.MonthsMethod
		p.rows = func(t *table) {
			for _, month := range plan.Months {
				w.putMonth(t, month)
			}
		}
		p.total = func(t *table) {
			t.put("Month", word("Total"))
			all := sumOfMonths(plan.Months)
			w.putWork(t, all.Work, "")
			putLapsed(t, all.Lapsed)
		}
	}
	return p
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
		if c.Plan != nil && w.Plan != nil && len(w.Classes) > 1 {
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
	p := page{name: "Months by class", title: "Each class's work and spending, month by month"}
	if w.Plan != nil {
		p.intro = w.Plan.MonthsMethod
	}
	p.rows = w.eachPlan(func(t *table, c *models.ClassResult) {
		for _, month := range c.Plan.Months {
			t.class(c)
			w.putMonth(t, month)
		}
	})
	return p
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
			var stock, current, lead, failures, cover value
			if c.Plan != nil {
				s := c.Plan.Spares
				stock, lead, failures, cover = count(float64(s.Stock)), span(s.LeadTime, c.Period),
					expected(s.ExpectedFailures), chance(s.Cover)
				current = count(float64(s.CurrentStock))
			}
			t.class(c)
			t.put("Spares to hold", stock.in(strong))
			t.put("Spares to hold as now", current)
			t.put("Lead time", lead)
			t.put("Failures expected in that time", failures)
			t.put("Chance that the stock is enough", cover)
			if order := c.SpareOrder; order != nil {
				per := "a " + words.Unit(c.Period)
				t.put("If each unit has its own spare, order it", text(words.Capital(words.SpareWhen(order.Age, c.Period))))
				t.put("Cost for each unit", money(order.Cost).with(per))
				t.put("Saving against ordering at failure", money(order.Saving).with(per))
			}
			t.end()
		}),
	}
}

func collect[T, U any](items []T, part func(T) U) []U {
	parts := make([]U, len(items))
	for i, item := range items {
		parts[i] = part(item)
	}
	return parts
}
