package memo

import (
	"slices"
	"strconv"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// businessCase is what the templates see of it.
type businessCase struct {
	*models.BusinessCase
	Plan *models.FleetPlan
	// Timed is the first few classes with a timing test, and Untimed counts the rest.
	Timed   []*class
	Untimed float64
}

// Year names one of the plan's.
func (b businessCase) Year(year int) string { return words.PlanYear(b.Plan, year) }

// Years is the horizon.
func (b businessCase) Years() float64 { return float64(len(b.Plan.Years)) }

// Budget returns the case with a share of the middle one's money.
func (b businessCase) Budget(share float64) models.BudgetCase {
	return b.Budgets[slices.IndexFunc(b.Budgets, func(c models.BudgetCase) bool { return c.Share == share })]
}

// addBusinessCase is, in a full memo, the fullest draft that fits one page.
func (m *memo) addBusinessCase() {
	if !words.HasBusinessCase(m.Results) || m.NoFailures() {
		return
	}
	b := businessCase{BusinessCase: m.BusinessCase, Plan: m.Plan}
	if !m.Full && isAsNow(m.Plan) && b.Budgets == nil {
		return
	}
	if !m.Full {
		m.addChapter(m.say("business title", nil))
		m.addText("business", b)
		if b.NetBenefit != 0 {
			m.add(m.table("options table", b, width))
		}
		m.addText("more or less", b)
		return
	}
	isTimed := func(c *class) bool { return c.BusinessCase != nil && c.BusinessCase.Timing != nil }
	timed := lists.Filter(m.Ranked, isTimed)
	start := len(m.body)
	for _, d := range []struct {
		classes     int
		chartHeight float64
	}{{6, 150}, {6, 125}, {6, 100}, {4, 100}, {2, 90}, {1, 70}} {
		b.Timed = lists.Head(timed, d.classes)
		b.Untimed = float64(len(timed) - len(b.Timed))
		m.body = m.body[:start]
		m.addChapter(m.say("business title", nil))
		m.addText("business", b)
		m.add(m.table("options table", b, width), m.text(note, "options note", b, width).Spaced(4))
		m.add(m.businessCharts(b, d.chartHeight))
		m.addText("more or less", b)
		if len(b.Timed) > 0 {
			m.add(m.heading("timing title", nil))
			m.addText("timing", b)
			m.add(m.table("timing table", b, width))
		}
		if b.Volumes != nil {
			m.add(m.heading("volumes title", nil))
			m.addText("volumes", b)
		}
		if m.fitsAPage(start) {
			break
		}
	}
	m.pageEnds = true
}

func (m *memo) businessCharts(b businessCase, height float64) pdf.Box {
	text := m.cells("business charts", b, 7)
	risk := comparison{names: [2]string{text[1], text[2]}, format: m.money.Short}
	for _, year := range b.Risk {
		risk.add(strconv.Itoa(year.Year), year.Plan, year.Current)
	}
	if b.Budgets == nil {
		return m.figure(text[0], m.charts.Bars(risk.bars(), width, height), width)
	}
	plot := chart.Plot{
		X: chart.Axis{Title: text[4], Min: b.Budgets[0].Amount, Format: m.money.Short},
		Y: chart.Axis{Format: m.money.Short},
	}
	curve, steps := chart.Curve{Series: series("", teal)}, chart.Dots{Series: series(text[6], teal), Radius: 2}
	for _, c := range b.Budgets {
		point := chart.XY{X: c.Amount, Y: c.Risk}
		curve.Points = append(curve.Points, point)
		plot.X.Max, plot.Y.Max = c.Amount, max(plot.Y.Max, c.Risk)
		if c.Share == 0.9 || c.Share == 1.1 {
			steps.Points = append(steps.Points, point)
		}
	}
	middle := b.Budget(1)
	plot.Curves, plot.Dots = []chart.Curve{curve}, []chart.Dots{mark(text[5], navy, middle.Amount, middle.Risk), steps}
	return beside(half,
		m.figure(text[0], m.charts.Bars(risk.bars(), half, height), half),
		m.figure(text[3], m.charts.Plot(plot, half, height), half))
}
