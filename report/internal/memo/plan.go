package memo

import (
	"slices"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/words"
)

func (m *memo) addPlan() {
	const mostDecisions = 100
	if m.Plan == nil || len(m.Plan.Years) == 0 {
		return
	}
	m.addListedChapter("plan title", nil)
	m.addIntroduction("plan", m.run)
	if m.Full || m.Only != nil && !m.terse && !isAsNow(m.Plan) && !m.Only.Condition.Decides() {
		m.add(m.forecastCharts(m.Plan, m.chartHeight()-10))
	}
	// With no decision, every year is at the same rate.
	if m.Full || m.Totals.Decided > 0 {
		m.addTable(withoutEmptyColumns(m.newTable("years table", m.Plan)))
		m.addNote("years note", m.Plan)
	}
	if m.Plan.Budget != nil {
		m.addSection("budget title", nil)
		m.addText("budget", m.Plan)
	}
	m.addTarget()
	m.addDecisions(mostDecisions)
	if m.Full && jobs(m.Plan.Total) > 0 {
		m.addMonths()
	}
	m.addWorkList()
	m.addClassPlans()
}

// isAsNow reports whether a plan is current practice.
func isAsNow(plan *models.FleetPlan) bool {
	return slices.EqualFunc(plan.Years, plan.Current, func(a, b models.PlanYear) bool {
		return a.Spend == b.Spend && a.Failures == b.Failures
	})
}

func planNotes(c *models.ClassResult) []string {
	switch {
	case c.Plan != nil:
		return c.Plan.Notes
	case c.PlanMissing != "" && c.Recommendation != nil:
		return []string{c.PlanMissing}
	}
	return nil
}

func (m *memo) addMonths() {
	m.addSection("months title", nil)
	m.add(m.inTwoColumns(m.newTable("months table", m.Plan)))
	m.addNote("months note", m.Plan)
}

// work is an item of the work list, as the templates see it.
type work struct {
	models.WorkItem
	Class *class
}

// Span writes the age in whole periods.
func (w work) Span() string { return wholeAge(w.Age, w.Class.Period) }

// Which names a few of the item's units.
func (w work) Which() string {
	const shown = 2
	var (
		ids   []string
		named float64
	)
	for _, unit := range w.Units[:min(len(w.Units), shown)] {
		ids, named = append(ids, words.Clip(unit.ID, 20)), named+unit.Count
	}
	if rest := w.Count - named; ids != nil && rest >= 1 {
		ids = append(ids, words.Count(rest)+" more")
	}
	return words.List(ids)
}

// workList is the head of the fleet's work list.
type workList struct {
	Items []work
	// Several is set where there is more than one class, and Named where any unit has an id.
	Several, Named bool
	// Grouped is set where any item is of several units, Mixed where any is not to be replaced,
	// and Repaired where any is repaired.
	Grouped, Mixed, Repaired bool
}

// addWorkList merges the heads of the classes' lists, keeping each one's order.
func (m *memo) addWorkList() {
	list, taken := workList{Several: m.Only == nil}, map[*class]int{}
	most := evidence.NamedItems
	if !m.Full && m.Only != nil || m.terse {
		most /= 2
	}
	for range most {
		var heads []work
		for _, c := range m.Ranked {
			if c.Plan != nil && taken[c] < len(c.Plan.WorkList) {
				heads = append(heads, work{c.Plan.WorkList[taken[c]], c})
			}
		}
		if heads == nil {
			break
		}
		next := slices.MinFunc(heads, func(a, b work) int { return a.CompareUrgency(&b.WorkItem) })
		taken[next.Class]++
		list.Items = append(list.Items, next)
		list.Named = list.Named || len(next.Units) > 0
		list.Grouped = list.Grouped || next.Count != 1 || len(next.Units) == 0
		list.Mixed = list.Mixed || next.Action != "" && next.Action != models.ActionReplace
		list.Repaired = list.Repaired || next.Class.IsRepaired()
	}
	if list.Items == nil {
		m.addBestBuys(most)
		return
	}
	m.addSection("work title", nil)
	m.addTable(withoutEmptyColumns(m.newTable("work table", list)))
	m.addNote("work note", m.run)
}

func (m *memo) addClassPlans() {
	if m.Only != nil {
		// The first page has the gist.
		if m.Full && !m.NoFailures() {
			m.addSection("spares title", m.run)
			m.addText("spares", m.Only)
		}
		return
	}
	m.addSection("spares title", m.run)
	m.addIntroduction("class plans", m.run)
	m.addTable(withoutEmptyColumns(m.newTable("class plans table", m.run)))
}

// AnyLengths reports whether the units of any class have a length.
func (r run) AnyLengths() bool {
	return slices.ContainsFunc(r.Ranked, func(c *class) bool { return c.Lengths != nil && c.Plan != nil })
}

// AnyReplaced reports whether any class with a plan needs spares.
func (r run) AnyReplaced() bool {
	return slices.ContainsFunc(r.Ranked, func(c *class) bool { return !c.IsRepaired() && c.Plan != nil })
}

// renewed returns the metres of a plan's planned work.
func renewed(plan *models.FleetPlan) (metres float64) {
	for _, year := range plan.Years {
		metres += year.Metres
	}
	return metres
}
