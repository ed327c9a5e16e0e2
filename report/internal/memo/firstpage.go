package memo

import (
	"cmp"
	"slices"
	"strconv"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

// The first page's fixed parts, in points from its top.
const (
	bannerHeight = 62
	firstTop     = bannerHeight + 18
)

// draft is one way to fill the first page.
type draft struct {
	// rows is how many classes the table has, and chartHeight is 0 for no chart.
	rows        int
	chartHeight float64
	// gists keeps only the first sentence of each caution.
	gists, tiles bool
	text         pdf.Style
	// found and cautions are the most of each that are shown.
	found, cautions int
}

// The first page's spaces around its sign-off, and its foot.
const aboveSignOff, belowSignOff, firstFoot = 10, 7, 50

func (m *memo) firstPageFoot() pdf.Box {
	return pdf.Stack(m.contentsLine(), m.text(note, "missing characters", m.missingCharacters(), width))
}

// firstPageRoom is the height between the banner and the sign-off.
func (m *memo) firstPageRoom() float64 {
	below := firstFoot + m.firstPageFoot().Height + belowSignOff + m.signOff(0).Height + aboveSignOff
	return m.paper.Height - firstTop - below
}

// fittingDraft is the fullest that fits one page.
func (m *memo) fittingDraft() (d draft) {
	room := m.firstPageRoom()
	for _, d = range m.drafts() {
		// A chart is worth having only with some air around it.
		if pdf.Stack(m.fill(d)...).Height <= room-d.chartHeight/6 {
			break
		}
	}
	return d
}

func (m *memo) firstPage() pdf.Page {
	page := pdf.Page{Anchors: []*pdf.Anchor{{Title: m.say("first page", nil), Page: 1}}}
	m.banner(&page.Box)
	foot, room, parts := m.firstPageFoot(), m.firstPageRoom(), m.fill(m.first)
	footY := m.paper.Height - firstFoot - foot.Height
	page.Place(m.margin(), footY, foot)
	// What is left goes between the parts, and then to lines for comments.
	const mostAir = 9
	air := min(mostAir, max(0, room-pdf.Stack(parts...).Height)/float64(len(parts)))
	for i := range parts {
		parts[i].Above += air
	}
	content := pdf.Stack(parts...)
	page.Place(m.margin(), firstTop, content)
	signOff := m.signOff(room - content.Height - air)
	page.Place(m.margin(), footY-belowSignOff-signOff.Height, signOff)
	return page
}

// firstPageHasEveryCaution reports whether the appendix would only repeat them.
func (m *memo) firstPageHasEveryCaution() bool {
	shown := lists.Head(words.Gravest(m.Results, m.cautions), m.first.cautions)
	hasVariants := func(r words.Remark) bool { return len(r.Variants) > 1 || len(r.Variants[0].Classes) > 3 }
	return !m.first.gists && len(shown) == len(m.cautions) && !slices.ContainsFunc(shown, hasVariants)
}

// firstPageHasGroups reports whether it has a lone class's table of them.
func (m *memo) firstPageHasGroups() bool {
	return m.first.chartHeight > 0 && m.Only != nil && !m.IsSteered() && m.Only.Is(models.EachUnit)
}

// drafts lists the drafts from the fullest to the barest. Cautions are the last
// thing to give way, and what to do next never does.
func (m *memo) drafts() []draft {
	const someRows, fewestRows, mostFound = 6, 3, 4
	rows := min(len(m.tabled()), evidence.MostChapters)
	d := draft{rows: rows, tiles: true, text: prose, found: mostFound, cautions: 3}
	var drafts []draft
	try := func() {
		if len(drafts) == 0 || d != drafts[len(drafts)-1] {
			drafts = append(drafts, d)
		}
	}
	cut := func(count *int, least int) {
		for try(); *count > least; try() {
			*count--
		}
	}
	for _, d.chartHeight = range []float64{190, 170, 150, 130, 110} {
		try()
	}
	if m.Plan != nil && m.Plan.Target != nil {
		// A target's chart says more than the findings do.
		d.text = small
		cut(&d.found, 1)
		d.text, d.found = prose, mostFound
	}
	d.chartHeight = 0
	try()
	d.text = small
	cut(&d.rows, someRows)
	cut(&d.found, 2)
	d.gists = true
	try()
	d.tiles = false
	cut(&d.rows, fewestRows)
	cut(&d.found, 0)
	cut(&d.cautions, 0)
	return drafts
}

func (m *memo) fill(d draft) []pdf.Box {
	// The templates have a "fleet" and a "class" form of each of these blocks.
	prefix, data := "fleet", any(m.run)
	if c := m.Only; c != nil {
		prefix, data = "class", c
	}
	boxes := []pdf.Box{m.headline(prefix+" headline", data), m.text(lead, prefix+" lead", data, width).Spaced(6)}
	tiles := m.tiles(prefix+" tiles", data)
	if m.IsSteered() {
		boxes = []pdf.Box{m.headline("steered headline", m.run), m.text(lead, "steered lead", m.run, width).Spaced(6)}
		tiles = m.tiles("steered tiles", m.run)
	}
	if d.tiles {
		boxes = append(boxes, tiles)
	}
	switch {
	case m.IsSteered():
		boxes = append(boxes, m.spendingTable(d.rows))
	case m.Only == nil:
		boxes = append(boxes, m.classTable(d.rows))
	case m.Only.Rec != nil && (m.Full || !d.tiles):
		boxes = append(boxes, m.table("costs table", m.Only, width).Spaced(9))
	}
	if d.chartHeight > 0 {
		boxes = append(boxes, m.overview(d.chartHeight))
	}
	cautions := m.warningPanel(d.text, m.say("warnings title", nil), m.firstPageCautions(d))
	boxes = append(boxes, m.list(d.text, "found title", m.firstPageFindings(d.found), width), pdf.Stack(cautions...))

	sure := m.lines(prefix+" sureness", data)
	switch {
	case len(m.cautions) > 0 && cautions == nil:
		sure = append(sure, m.say("only small warnings", [2]int{len(m.cautions), m.warnings.Page}))
	case len(m.cautions) == 0 && m.Only != nil && m.Only.Rec != nil:
		sure = append(sure, m.say("no warnings", nil))
	}
	steps := m.lines("steps", m.run)
	if m.bestBuys != nil {
		steps = append(steps, m.lines("best buys step", pageOf{m.run, m.bestBuys.Page})...)
	}
	return append(boxes, m.lists(d.text, sure, steps))
}

// pageOf sends a run's reader to a page.
type pageOf struct {
	run
	Page int
}

// headline shrinks a little to fit one line, or further to fit two.
func (m *memo) headline(block string, data any) pdf.Box {
	const smallest, nearly = 14, 1.15
	text := m.say(block, data)
	if m.set.Width(headline, text) < nearly*width {
		return m.set.Line(headline, text, width)
	}
	for style := headline; ; style.Size -= 2 {
		if box := m.set.Paragraph(style, text, width); box.Height < 2.5*style.LineHeight() || style.Size <= smallest {
			return box
		}
	}
}

func (m *memo) list(style pdf.Style, title string, items []string, width float64) pdf.Box {
	if len(items) == 0 {
		return pdf.Box{}
	}
	return pdf.Stack(append([]pdf.Box{m.heading(title, nil)}, m.bullets(style, items, width)...)...)
}

// lists sets how sure the decision is beside what to do about it, in the columns
// that make them shortest.
func (m *memo) lists(style pdf.Style, sure, steps []string) pdf.Box {
	if len(sure) == 0 || len(steps) == 0 {
		return pdf.Stack(m.list(style, "sureness title", sure, width), m.list(style, "steps title", steps, width))
	}
	var layouts []pdf.Box
	for _, left := range []float64{half, 0.38 * width, 0.3 * width, 0.62 * width} {
		right := m.list(style, "steps title", steps, width-gutter-left)
		layouts = append(layouts, beside(left, m.list(style, "sureness title", sure, left), right))
	}
	return slices.MinFunc(layouts, func(a, b pdf.Box) int { return cmp.Compare(a.Height, b.Height) }).Spaced(12)
}

// overview is the run's most telling chart.
func (m *memo) overview(height float64) pdf.Box {
	switch c := m.Only; {
	case m.IsSteered() && m.Plan.Target != nil && len(m.Plan.Target.Goals) > 0:
		return m.goalChart(m.Plan.Target.Goals[0], height)
	case m.Plan != nil && (c == nil || m.IsSteered() || c.Condition.Decides() || c.Is(models.WorstUnits)):
		return m.forecastCharts(m.Plan, min(height, forecastHeight))
	case c == nil:
		return pdf.Box{}
	case c.Is(models.EachUnit) && len(c.Groups) > 1:
		return m.table("groups table", c, width).Spaced(9)
	case c.CostCurve != nil && c.Rec != nil:
		return m.costChart(c.standard(), width, height)
	default:
		return m.lifeChart(c, width, height)
	}
}

// tabled is the classes that may have a row on the first page. Those without a decision would
// have only dashes, and are named among the steps.
func (m *memo) tabled() []*class {
	return lists.Filter(m.Ranked, func(c *class) bool { return c.Rec != nil })
}

// classTable lists the classes with most at stake.
func (m *memo) classTable(rows int) pdf.Box {
	table, classes := m.newTable("class table", m.run), m.tabled()
	for _, c := range classes[:rows] {
		cells := append(m.classRow(c), strconv.Itoa(c.anchor.Page))
		table.Rows = append(table.Rows, pdf.Row{Cells: cells, Link: c.anchor})
	}
	var rest pdf.Box
	if others := classes[rows:]; len(others) > 0 {
		first := slices.MinFunc(others, func(a, b *class) int { return a.anchor.Page - b.anchor.Page })
		rest = m.text(note, "more classes", [2]int{len(others), first.anchor.Page}, width).Spaced(3)
	}
	return pdf.Stack(append(m.tableRows(withoutEmptyColumns(table), width), rest)...).Spaced(9)
}

func (m *memo) classRow(c *class) []string {
	return append([]string{words.Clip(c.Name, 40), words.ShortDecision(c.ClassResult)}, m.cells("class row", c, 3)...)
}

// firstPageCautions is those that could move the most money, and says where the rest are.
func (m *memo) firstPageCautions(d draft) (cautions []string) {
	for _, caution := range lists.Head(words.Gravest(m.Results, m.cautions), d.cautions) {
		if d.gists {
			cautions = append(cautions, caution.Gist())
		} else {
			cautions = append(cautions, caution.String())
		}
	}
	switch hidden := len(m.cautions) - len(cautions); {
	case cautions == nil:
	case hidden > 0:
		cautions[len(cautions)-1] += " " + m.say("more warnings", [2]int{hidden, m.warnings.Page})
	case d.gists:
		cautions[len(cautions)-1] += " " + m.say("warnings in full", m.warnings.Page)
	}
	return cautions
}

// firstPageFindings is what the records say of the life, in plain words.
func (m *memo) firstPageFindings(most int) []string {
	var findings []string
	if m.Only != nil {
		findings = m.lines("life found", m.Only)
	}
	findings = append(findings, lists.Map(words.Found(m.Results), words.Remark.Gist)...)
	if most > 0 && len(findings) > most {
		findings[most-1] += " " + m.say("more found", [2]int{len(findings) - most, m.found.Page})
	}
	return lists.Head(findings, most)
}
