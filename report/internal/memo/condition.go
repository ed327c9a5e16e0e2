package memo

import (
	"slices"
	"strconv"

	"wearout/models"
	"wearout/report/internal/chart"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// addCondition shows what the inspections say, whether or not the advice follows them, and any
// advice to refurbish by age.
func (m *memo) addCondition(c *class) {
	if c.Refurbishing != nil {
		m.addSection("refurbishing title", c)
		m.addText("refurbishing", c)
	}
	k := c.Condition
	if k == nil {
		return
	}
	m.addSection("condition title", c)
	m.addIntroduction("condition", c)
	m.addTable(withoutEmptyColumns(m.newTable("grades table", c)))
	m.addNote("grades note", c)
	m.addText("grade options", c)
	if k.Current != nil && (!m.terse || k.Use != models.ForCost) {
		charts := []pdf.Box{m.gradeChart(c, "grades without the plan", k.Current)}
		if k.Profile != nil {
			charts = slices.Insert(charts, 0, m.gradeChart(c, "grades with the plan", k.Profile))
		}
		m.add(beside(half, charts...))
	}
	m.addText("grade outlook", c)
	if k.Backtest != nil {
		m.add(beside(half, m.text(prose, "grade back-test", k.Backtest, half),
			m.table("grade back-test table", k.Backtest, half)))
	}
}

// gradeChart stacks the worst grade lowest, where its share can be read off the axis.
func (m *memo) gradeChart(c *class, title string, years []models.GradeYear) pdf.Box {
	stack, grades := chart.Stack{Format: words.Rate}, c.Condition.Grades
	for _, year := range years {
		stack.Categories = append(stack.Categories, strconv.Itoa(year.Year))
	}
	poorFrom := slices.IndexFunc(grades, func(g models.Grade) bool { return g.Name == c.Condition.PoorFrom })
	for i, grade := range slices.Backward(grades) {
		values := chart.Values{Series: series(words.Clip(grade.Name, 16), gradeColour(i, poorFrom, len(grades)))}
		for _, year := range years {
			values.Values = append(values.Values, year.Units[i])
		}
		stack.Values = append(stack.Values, values)
	}
	return m.figure(m.say(title, c), m.charts.Stack(stack, half, m.chartHeight()), half)
}

// gradeColour darkens as grades worsen: in teal while they are acceptable, and then in amber.
func gradeColour(grade, poorFrom, grades int) pdf.Colour {
	const lightAmber, darkAmber pdf.Colour = 0xE9A23B, 0x5C2E00
	if grade < poorFrom {
		return blend(paleTeal, teal, float64(grade)/float64(max(poorFrom-1, 1)))
	}
	return blend(lightAmber, darkAmber, float64(grade-poorFrom)/float64(max(grades-poorFrom-1, 2)))
}

func blend(from, to pdf.Colour, share float64) (mixed pdf.Colour) {
	for shift := 0; shift < 24; shift += 8 {
		a, b := float64(from>>shift&0xFF), float64(to>>shift&0xFF)
		mixed |= pdf.Colour(a+share*(b-a)+0.5) << shift
	}
	return mixed
}

// These are for the templates.

func (c *class) GradeRule() string     { return words.GradeRule(c.ClassResult) }
func (c *class) RefurbishRule() string { return words.RefurbishRule(c.ClassResult) }
func (c *class) GradePractice() string { return words.GradePractice(c.ClassResult) }

// IsUpkeep reports whether the plan only keeps up the condition of units that do not fail.
func (c *class) IsUpkeep() bool { return c.Condition != nil && c.Condition.Use == models.ForUpkeep }

// UnitsOnOwnRules counts those whose costs or pace give them other steps than a standard unit's.
func (c *class) UnitsOnOwnRules() (units float64) {
	same := func(step models.GradeStep, g models.Grade) bool {
		return words.GradeStep(step) == words.GradeStep(g.GradeStep)
	}
	for _, g := range c.Condition.Groups {
		if !slices.EqualFunc(g.Steps, c.Condition.Grades, same) {
			units += g.Units
		}
	}
	return units
}
