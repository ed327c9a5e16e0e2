package memo

import (
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

const chartHeight, forecastHeight = 150, 130

func (m *memo) addClasses() {
	for _, c := range m.chapters {
		m.addClass(c)
	}
	if len(m.chapters) > 0 {
		m.contents = append(m.contents, contentsEntry{m.say("classes entry", m.run), m.chapters[0].anchor})
	}
	m.addCompactClasses()
}

func (m *memo) addClass(c *class) {
	if m.Only != nil {
		c.anchor = m.addChapter(m.say("lone class title", c))
	} else {
		c.anchor = m.addChapter(c.Name)
		verdict := m.text(lead, "class verdict", c, width).Spaced(7)
		verdict.KeepWithNext = true
		m.add(verdict)
		m.addIntroduction("class lead", c)
		if c.IsRepaired() && c.Plan != nil && c.Rec != nil {
			m.addIntroduction("trade figures", c)
		}
		if c.Rec != nil {
			m.add(m.table("costs table", c, width))
		}
		m.add(m.warningPanel(prose, m.say("warnings title", nil), messages(words.Cautions(c.ClassResult)))...)
	}
	m.addRecords(c)
	m.addFitChecks(c)
	m.addDifferences(c)
	if c.Rec != nil {
		if c.Groups != nil {
			m.addUncertainty(c)
		}
		m.addChoice(c.standard())
		if c.Groups == nil {
			m.addUncertainty(c)
		}
		m.addSensitivity(c.standard())
		if len(m.lines("related", c)) > 0 {
			m.addSection("related title", nil)
			m.addText("related", c)
		}
	}
}

func (m *memo) addRecords(c *class) {
	if c.InUse() == nil && m.Only == nil {
		m.addText("records", c)
		return
	}
	m.addSection("records title", c)
	if c.InUse() == nil {
		m.addText("records", c)
		return
	}
	m.addIntroduction("records", c)
	const chartWidth = 0.56 * width
	if chart := m.lifeChart(c, chartWidth, chartHeight); chart.Height == 0 {
		m.add(m.table("life table", c, width))
	} else {
		m.add(beside(chartWidth, chart, m.table("life table", c, width-chartWidth-gutter)))
	}
	m.addNote("life note", c)
	if c.Causes != nil {
		m.addIntroduction("causes", c)
		m.add(m.table("causes table", c, width))
	}
}

func (m *memo) addFitChecks(c *class) {
	e := c.Evidence
	if e == nil || e.Test == nil && (c.Rec == nil || len(e.Bands) < 2 && len(e.Rivals) < 2 && e.Backtest == nil) {
		return
	}
	m.addSection("fit title", nil)
	m.addIntroduction("fit", c)
	if charts := m.fitCharts(c); charts.Height > 0 {
		m.add(charts)
		m.addNote("fit charts note", c)
	}
	if len(e.Rivals) > 1 {
		m.addIntroduction("rivals", c.standard())
		m.add(m.table("rivals table", c.standard(), width))
	}
	if e.Backtest != nil {
		m.add(beside(half, m.text(prose, "back-test", c, half), m.table("back-test table", e.Backtest, half)))
	}
}

func (m *memo) addChoice(c *class) {
	m.addSection("choice title", c)
	if c.IsStandard {
		m.addIntroduction("standard unit", c)
	}
	if c.CostCurve != nil {
		const chartWidth = 0.6 * width
		m.add(beside(chartWidth, m.costChart(c, chartWidth, chartHeight), m.text(prose, "why this age", c, width-chartWidth-gutter)).Spaced(5))
	}
	m.add(m.table("ranking table", c, width))
	m.addNote("ranking note", c)
	m.addText("simulation", c)
}

func (m *memo) addUncertainty(c *class) {
	if c.Uncertainty == nil || c.Groups != nil && c.Uncertainty.ChanceBetter == nil || c.Advice().Distant {
		return
	}
	m.addSection("sureness title", nil)
	m.addText("uncertainty", c)
	if c.Groups == nil {
		m.add(m.table("extremes table", c, width))
	}
}

func (m *memo) addSensitivity(c *class) {
	s := c.Sensitivity
	if s == nil {
		return
	}
	m.addSection("sensitivity title", nil)
	m.addBullets(prose, m.lines("break-evens", c))
	m.addNote("break-evens note", c)
	if len(s.Tornado) > 0 {
		m.add(m.tornadoChart(c))
		m.addNote("tornado note", c)
	}
	m.add(m.figure(m.say("sensitivity caption", c), m.table("sensitivity table", c, width), width))
	m.addNote("sensitivity note", c)
}

// addCompactClasses gives each class without a chapter a row, and each reason
// for no decision a line.
func (m *memo) addCompactClasses() {
	if len(m.compact) == 0 {
		return
	}
	anchor := m.addListedChapter("compact title", len(m.chapters))
	m.addIntroduction("compact", nil)
	table := m.newTable("compact table", nil)
	for _, c := range m.compact {
		c.anchor = anchor
		table.Add(append(m.classRow(c), m.cells("compact row", c, 2)...)...)
	}
	m.addTable(table)

	undecided := func(c *class) []string {
		if c.Rec != nil {
			return nil
		}
		return []string{c.Reason + " " + c.Remedy}
	}
	if m.Totals.Undecided > 0 {
		m.addSection("undecided title", nil)
		m.addBullets(prose, m.remarks(undecided))
	}
}

func bold(text string) string { return string(pdf.Emphasis) + text + string(pdf.Emphasis) }
