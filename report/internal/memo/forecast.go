package memo

import (
	"slices"
	"strconv"

	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// forecastCharts sets the plan's spending and failures against current practice.
func (m *memo) forecastCharts(plan *models.FleetPlan, height float64) pdf.Box {
	text := m.cells("forecast charts", nil, 5)
	draw := func(title string, format func(float64) string, of func(models.Work) float64, limit chart.Values) pdf.Box {
		years := comparison{names: [2]string{text[2], text[3]}, format: format}
		for i, year := range plan.Years {
			years.add(strconv.Itoa(year.Year), of(year.Work), of(plan.Current[i].Work))
		}
		bars := years.bars()
		bars.Limit = limit
		return m.figure(title, m.charts.Bars(bars, half, height), half)
	}
	var limit chart.Values
	if b := plan.Budget; b != nil && (b.Binds || b.ToSpend) && !b.PlannedOnly && !words.BudgetVaries(plan) {
		limit = chart.Values{Series: series(text[4], amber), Values: []float64{plan.Budget.Amount}}
	}
	spending := draw(text[0], m.money.Short, func(w models.Work) float64 { return w.Spend }, limit)
	if m.NoFailures() {
		if c := m.Only; c != nil && c.Condition.Profile != nil {
			return beside(half, spending, m.gradeChart(c, "grades with the plan", c.Condition.Profile))
		}
		return spending
	}
	failures := draw(text[1], tickNumber, func(w models.Work) float64 { return w.Failures }, chart.Values{})
	return beside(half, spending, failures)
}

// comparison gathers two series for a chart of bars.
type comparison struct {
	names      [2]string
	format     func(float64) string
	categories []string
	values     [2][]float64
}

// add takes a category's value in the first series and, if it has one, in the second.
func (c *comparison) add(category string, values ...float64) {
	c.categories = append(c.categories, category)
	for i, value := range values {
		c.values[i] = append(c.values[i], value)
	}
}

// bars leaves out a second series that has gaps, or looks the same as the first.
func (c *comparison) bars() chart.Bars {
	first := chart.Values{Series: series(c.names[0], teal), Values: c.values[0]}
	second := chart.Values{Series: series(c.names[1], silver), Values: c.values[1]}
	bars := chart.Bars{Categories: c.categories, Format: c.format, Values: []chart.Values{first, second}}
	if len(second.Values) < len(first.Values) || slices.EqualFunc(first.Values, second.Values, looksEqual) {
		bars.Values = []chart.Values{{Series: series("", teal), Values: first.Values}}
	}
	return bars
}
