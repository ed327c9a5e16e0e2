package memo

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// IsSteered reports whether a budget to spend or a target sets the plan, and not what pays.
func (r run) IsSteered() bool { return words.IsSteered(r.Plan) }

// Year names one of the plan's.
func (r run) Year(year int) string { return words.PlanYear(r.Plan, year) }

// spendingTable says where the first year's work is, where there are several classes.
func (m *memo) spendingTable(most int) pdf.Box {
	working := lists.Filter(m.Ranked, (*class).hasWork)
	if m.Only != nil || len(working) == 0 {
		return pdf.Box{}
	}
	table := withoutEmptyColumns(m.newTable("spending table", lists.Head(working, most)))
	return pdf.Stack(m.tableRows(table, width)...).Spaced(9)
}

// hasWork reports whether any is planned in the first year.
func (c *class) hasWork() bool {
	return c.Plan != nil && len(c.Plan.Years) > 0 && jobs(c.Plan.Years[0].Work) >= 1
}

// jobs counts the planned work of every kind.
func jobs(work models.Work) float64 { return works(work) + work.Inspections }

// works counts the units replaced or refurbished on plan.
func works(work models.Work) float64 { return work.Planned + work.Refurbishments }

// Peak is the plan's dearest year, where it needs far more than the level budget for its target.
func (r run) Peak() *models.PlanYear {
	const far = 1.25
	// A target that adds no work needs only the money for failures, which would stop the work that pays.
	if t := r.Plan.Target; r.Plan.Budget != nil || t == nil || t.BudgetNeeded == nil || t.ExtraCost == 0 {
		return nil
	}
	peak := slices.MaxFunc(r.Plan.Years, func(a, b models.PlanYear) int { return cmp.Compare(a.Spend, b.Spend) })
	if peak.Spend < far**r.Plan.Target.BudgetNeeded {
		return nil
	}
	return &peak
}

func (m *memo) addTarget() {
	const mostCharts = 4
	if m.Plan.Target == nil {
		return
	}
	m.addSection("target title", nil)
	m.add(m.set.Paragraph(prose, words.Target(m.Plan, m.money), width).Spaced(5))
	for _, goal := range lists.Head(m.Plan.Target.Goals, mostCharts) {
		m.add(m.goalChart(goal, m.chartHeight()+20))
	}
}

// goalChart sets a goal's measure, year by year and under a few budgets, against its limit.
func (m *memo) goalChart(goal models.Goal, height float64) pdf.Box {
	text, scale := m.cells("goal chart", goal, 3), words.GoalScale(goal)
	first, last := float64(m.Plan.Years[0].Year), float64(m.Plan.Years[len(m.Plan.Years)-1].Year)
	plot := chart.Plot{
		X: chart.Axis{Min: first, Max: last, Whole: true, Format: yearNumber},
		Y: chart.Axis{Min: goal.Limit * scale, Max: goal.Limit * scale, Format: tickNumber},
	}
	if goal.Measure == models.PoorShare {
		plot.Y.Format = words.Rate
	}
	draw := func(name string, colour pdf.Colour, years []float64) {
		curve := chart.Curve{Series: series(name, colour)}
		for i, value := range years {
			curve.Points = append(curve.Points, chart.XY{X: first + float64(i), Y: value * scale})
			plot.Y.Min, plot.Y.Max = min(plot.Y.Min, value*scale), max(plot.Y.Max, value*scale)
		}
		plot.Curves = append(plot.Curves, curve)
	}
	colours, drawn := []pdf.Colour{silver, paleBlue, muted, blue, navy}, [][]float64{goal.Years}
	for i, c := range lists.Head(goal.Budgets, len(colours)) {
		looksAlike := func(years []float64) bool { return slices.EqualFunc(years, c.Years, looksEqual) }
		if !slices.ContainsFunc(drawn, looksAlike) {
			drawn = append(drawn, c.Years)
			draw(m.say("goal case", m.money.Short(words.Roughly(c.Budget))), colours[i], c.Years)
		}
	}
	draw(text[1], teal, goal.Years)
	limit := []chart.XY{{X: float64(goal.From), Y: goal.Limit * scale}, {X: last, Y: goal.Limit * scale}}
	plot.Curves = append(plot.Curves, chart.Curve{Series: series(text[2], amber), Dashed: true, Points: limit})
	return m.figure(text[0], m.charts.Plot(plot, width, height), width)
}

func yearNumber(year float64) string { return strconv.Itoa(int(year)) }

// looksEqual reports whether a chart could not tell two values apart.
func looksEqual(a, b float64) bool { return math.Abs(a-b) <= 0.002*math.Abs(a) }

// addDecisions lists the most that are asked for.
func (m *memo) addDecisions(most int) {
	if m.Plan == nil || len(m.Plan.Decisions) == 0 {
		return
	}
	m.addSection("decisions title", nil)
	m.addIntroduction("decisions", m.Plan.Decisions)
	m.addTable(m.newTable("decisions table", lists.Head(m.Plan.Decisions, most)))
	m.addNote("more decisions", len(m.Plan.Decisions)-most)
}

// DecisionsCost is what all of people's decisions add, in present cost.
func (r run) DecisionsCost() (cost float64) {
	for _, d := range r.Plan.Decisions {
		cost += d.Cost
	}
	return cost
}
