package memo

import (
	"slices"

	"wearout/models"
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
