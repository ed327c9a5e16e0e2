package memo

import (
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

const forecastHeight = 130

// wantedChapters is the classes that deserve one: in a full memo those with a decision, and in a
// brief one those of them with work to do or much of the money.
func (m *memo) wantedChapters() []*class {
	const mostInBrief, muchMoney = 4, 0.25
	if m.Only != nil {
		return m.Ranked
	}
	wanted := lists.Filter(m.detailed(), func(c *class) bool {
		hasWork := c.has("acting") || c.hasWork()
		matters := m.Full || hasWork || words.ShareOfMoney(m.Results, c.ClassResult) >= muchMoney
		return c.Condition != nil || c.Rec != nil && matters
	})
	if m.Full {
		return wanted
	}
	return lists.Head(wanted, mostInBrief)
}

// detailed is the classes of which the record keeps every detail.
func (m *memo) detailed() (classes []*class) {
	kept := evidence.Chapters(m.Results)
	for rank, c := range m.Ranked {
		if slices.Contains(kept, m.ByStake[rank]) {
			classes = append(classes, c)
		}
	}
	return classes
}

func (m *memo) addClasses() {
	for _, c := range m.Ranked {
		if slices.Contains(m.chapters, c) {
			m.addClass(c)
		} else {
			m.compact = append(m.compact, c)
		}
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
		m.addClassVerdict(c)
	}
	m.addCondition(c)
	if !c.IsUpkeep() && (m.Full || !c.Condition.Decides()) {
		m.addRecords(c)
		m.addFitChecks(c)
		m.addDifferences(c)
	}
	if c.Rec == nil || c.Condition.Decides() || c.Refurbishing != nil {
		return
	}
	if c.Groups != nil {
		m.addUncertainty(c)
	}
	m.addChoice(c.standard())
	if c.Groups == nil {
		m.addUncertainty(c)
	}
	m.addSensitivity(c.standard())
	if len(m.lines("related", c)) > 0 {
		m.addDetailSection("related title", nil)
		m.addText("related", c)
	}
}

// addClassVerdict opens a chapter with what the first page says of a lone class.
func (m *memo) addClassVerdict(c *class) {
	c.anchor = m.addChapter(c.Name)
	verdict := m.text(lead, "class verdict", c, width).Spaced(7)
	verdict.KeepWithNext = true
	m.add(verdict)
	m.addIntroduction("class lead", c)
	if c.IsRepaired() && c.Plan != nil && c.Rec != nil {
		m.addIntroduction("trade figures", c)
	}
	if m.Full && c.Rec != nil {
		m.add(m.table("costs table", c, width))
		m.add(m.warningPanel(prose, m.say("warnings title", nil), messages(c.Cautions()))...)
	}
}

// addDetailSection adds a heading that a brief memo does without.
func (m *memo) addDetailSection(block string, data any) {
	if m.Full {
		m.addSection(block, data)
	}
}

// chartHeight is that of a chapter's charts.
func (m *memo) chartHeight() float64 {
	if m.Full {
		return 150
	}
	return 112
}

func (m *memo) addRecords(c *class) {
	m.addDetailSection("records title", c)
	if c.InUse() == nil {
		m.addText("records", c)
		return
	}
	m.addIntroduction("records", c)
	const chartWidth = 0.56 * width
	if chart := m.lifeChart(c, chartWidth, m.chartHeight()); chart.Height == 0 {
		m.add(m.table("life table", c, width))
	} else {
		m.add(beside(chartWidth, chart, m.table("life table", c, width-chartWidth-gutter)))
	}
	if !m.termsGiven {
		m.termsGiven = true
		m.addNote("life note with terms", c)
	} else {
		m.addNote("life note", c)
	}
	m.addIntroduction("causes", c)
	m.add(m.table("causes table", c, width))
}

func (m *memo) addFitChecks(c *class) {
	e := c.Evidence
	if e == nil || e.Test == nil && (c.Rec == nil || len(e.Bands) < 2 && len(e.Rivals) < 2 && e.Backtest == nil) {
		return
	}
	if !m.Full {
		m.addText("brief fit", c)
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
	m.addIntroduction("standard unit", c)
	const chartWidth = 0.6 * width
	switch {
	case c.CostCurve == nil:
	case m.Full || m.Only == nil && !m.terse && c.Rec.ID != models.RunToFailure:
		why := m.text(prose, "why this age", c, width-chartWidth-gutter)
		m.add(beside(chartWidth, m.costChart(c, chartWidth, m.chartHeight()), why).Spaced(5))
	default:
		m.add(m.set.Paragraph(prose, m.say("why this age", c), width).Spaced(5))
	}
	// With two policies, the ranking says no more than the text and the appendix.
	if m.Full || len(c.Ranking) > 2 && !m.terse {
		m.add(m.table("ranking table", c, width))
		m.addNote("ranking note", c)
	}
	m.addText("simulation", c)
}

func (m *memo) addUncertainty(c *class) {
	if c.Uncertainty == nil || c.Groups != nil && c.Uncertainty.ChanceBetter == nil || c.Advice().Distant {
		return
	}
	if !m.Full && m.Only != nil {
		return // the first page has it
	}
	m.addDetailSection("sureness title", nil)
	m.addText("uncertainty", c)
	if m.Full && c.Groups == nil {
		m.add(m.table("extremes table", c, width))
	}
}

func (m *memo) addSensitivity(c *class) {
	s := c.Sensitivity
	if s == nil {
		return
	}
	m.addDetailSection("sensitivity title", nil)
	m.addText("break-evens", c)
	if !m.Full {
		return
	}
	if len(s.Tornado) > 0 {
		m.add(m.tornadoChart(c))
		m.addNote("tornado note", c)
	}
	m.add(m.figure(m.say("sensitivity caption", c), m.table("sensitivity table", c, width), width))
	m.addNote("sensitivity note", c)
}

// addCompactClasses gives each decided class without a chapter a row, and each reason
// for no decision a line.
func (m *memo) addCompactClasses() {
	if len(m.compact) == 0 {
		return
	}
	anchor := m.addListedChapter("compact title", len(m.chapters))
	table := m.newTable("compact table", m.run)
	for _, c := range m.compact {
		c.anchor = anchor
		if c.Rec != nil {
			table.Add(append(m.classRow(c)[:4], m.cells("compact row", c, 4)...)...)
		}
	}
	if table.Rows != nil {
		m.addIntroduction("compact", nil)
		m.addTable(withoutEmptyColumns(table))
	}
	undecided := m.remarks(words.Group(m.Results, func(c *models.ClassResult) []string {
		if c.Reason == "" {
			return nil
		}
		return []string{c.Reason + " " + c.Remedy}
	}))
	if undecided != nil {
		m.addSection("undecided title", nil)
		m.addBullets(prose, undecided)
	}
}

func bold(text string) string { return string(pdf.Emphasis) + text + string(pdf.Emphasis) }
