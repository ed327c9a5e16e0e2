package memo

import (
	"math"
	"slices"
	"strconv"

	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// IsSteered reports whether a budget to spend or a target sets the plan, and not what pays.
func (r run) IsSteered() bool {
	return r.Plan != nil && (r.Plan.Target != nil || words.IsSpent(r.Plan))
}

// Year names one of the plan's.
func (r run) Year(year int) string { return words.PlanYear(r.Plan, year) }

func (m *memo) addTarget() {
	const mostCharts = 4
	if m.Plan.Target == nil {
		return
	}
	m.addSection("target title", nil)
	m.add(m.set.Paragraph(prose, words.Target(m.Plan, m.money), width).Spaced(5))
	for _, goal := range head(m.Plan.Target.Goals, mostCharts) {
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
	for i, c := range head(goal.Budgets, len(colours)) {
		if !slices.ContainsFunc(drawn, func(years []float64) bool { return slices.EqualFunc(years, c.Years, looksEqual) }) {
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
	m.addTable(m.newTable("decisions table", head(m.Plan.Decisions, most)))
	m.addNote("more decisions", len(m.Plan.Decisions)-most)
}

// DecisionsCost is what all of people's decisions add, in present cost.
func (r run) DecisionsCost() (cost float64) {
	for _, d := range r.Plan.Decisions {
		cost += d.Cost
	}
	return cost
}

// bestBuys is what the templates see of them.
type bestBuys struct {
	Buys []bestBuy
	// These say which columns are needed.
	Several, Lengths, Records bool
}

type bestBuy struct {
	models.BestBuy
	Name, Span string
}

// addBestBuys stands in for a work list that is empty.
func (m *memo) addBestBuys(most int) {
	list := bestBuys{Several: m.Only == nil}
	for _, buy := range head(m.Plan.BestBuys, most) {
		c := &m.Classes[buy.Class]
		list.Buys = append(list.Buys, bestBuy{buy, words.Clip(c.Name, 24), words.Span(math.Round(buy.Age), c.Period)})
		list.Lengths, list.Records = list.Lengths || buy.Metres > 0, list.Records || buy.Failures > 0
	}
	if list.Buys != nil {
		m.bestBuys = m.addSection("best buys title", nil)
		m.addIntroduction("best buys", nil)
		m.addTable(m.newTable("best buys table", list))
	}
}

func head[T any](items []T, most int) []T { return items[:min(len(items), most)] }
