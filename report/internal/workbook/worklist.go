package workbook

import (
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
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
	for _, c := range w.ranked {
		if c.Plan != nil && len(c.Plan.WorkList) > 0 {
			own := &ownColumns{}
			own.headers, own.cellsOf = c.Details()
			// A space keeps a header apart from ours of the same name.
			own.headers = lists.Map(own.headers, func(header string) string { return words.Name(header) + " " })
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
