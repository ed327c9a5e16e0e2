package memo

import (
	"slices"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// usualHorizon is the most years that are kept on one page.
const usualHorizon = 10

func (m *memo) addPlan() {
	if m.Plan == nil && m.Totals.Decided == 0 {
		return
	}
	m.addListedChapter("plan title", nil)
	notes := m.remarks((*class).planNotes)
	if m.Plan != nil && len(m.Plan.Years) > 0 {
		m.addIntroduction("plan", m.Plan)
		m.add(m.forecastCharts(m.Plan, forecastHeight))
		if len(m.Plan.Years) <= usualHorizon {
			m.add(m.table("years table", m.Plan, width))
		} else {
			m.addTable(m.newTable("years table", m.Plan))
		}
		m.addNote("years note", m.Plan)
		if m.Plan.Budget != nil {
			m.addSection("budget title", nil)
			m.addText("budget", m.Plan)
		}
		m.addMonths()
		m.addWorkList()
		m.addClassPlans()
		if notes != nil {
			m.addSection("plan notes title", nil)
		}
	}
	m.addBullets(prose, notes)
}

func (c *class) planNotes() []string {
	switch {
	case c.Plan != nil:
		return c.Plan.Notes
	case c.PlanMissing != "":
		return []string{c.PlanMissing}
	}
	return nil
}

// addMonths sets the first year's two halves side by side.
func (m *memo) addMonths() {
	m.addSection("months title", nil)
	first := m.newTable("months table", m.Plan)
	second, middle := first, len(first.Rows)/2
	first.Rows, second.Rows = first.Rows[:middle], first.Rows[middle:]
	m.add(beside(half, pdf.Stack(m.tableRows(first, half)...), pdf.Stack(m.tableRows(second, half)...)).Spaced(4))
	m.addNote("months note", m.Plan)
}

// work is an item of the work list, as the templates see it.
type work struct {
	models.WorkItem
	Class *class
}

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
	// Differ is set where any item has a reason of its own, and Repaired where any is repaired.
	Differ, Repaired bool
}

// addWorkList merges the heads of the classes' lists, keeping each one's order.
func (m *memo) addWorkList() {
	list, taken := workList{Several: m.Only == nil}, map[*class]int{}
	for range evidence.NamedItems {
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
		list.Differ, list.Repaired = list.Differ || next.Reason != "", list.Repaired || next.Class.IsRepaired()
	}
	if list.Items != nil {
		m.addSection("work title", nil)
		m.addTable(m.newTable("work table", list))
		m.addNote("work note", m.run)
	}
}

func (m *memo) addClassPlans() {
	m.addSection("spares title", m.run)
	if m.Only != nil {
		m.addText("spares", m.Only)
		return
	}
	m.addIntroduction("class plans", m.run)
	m.addTable(m.newTable("class plans table", m.run))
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
