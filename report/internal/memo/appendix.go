package memo

import (
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdf"
	"wearout/report/internal/words"
)

func (m *memo) addAppendix() {
	m.addListedChapter("appendix title", nil)
	if m.Full || !m.firstPageHasEveryCaution() {
		m.warnings = m.addRemarks("all warnings title", m.remarks(m.cautions))
	}
	m.found = m.addRemarks("all found title", m.remarks(words.Found(m.Results)))
	m.addModels()
	m.addInputs()
	assumptions := words.Group(m.Results, func(c *models.ClassResult) []string { return c.Assumptions })
	m.addSection("assumptions title", nil)
	m.addSmallPrint(append(m.lines("assumptions", m.run), m.remarks(assumptions)...))
	m.addReading()
	m.addSection("formulas title", nil)
	m.addLooseTable(m.newTable("formulas table", m.run))
	if !m.NoFailures() {
		m.addNote("sources", m.run)
	}
	verify := m.addSection("verify title", nil)
	m.contents = append(m.contents, contentsEntry{verify.Title, verify})
	m.addExplanation("verify", m.run)
	m.addTable(m.newTable("files table", m.Files))
	m.addNote("previous file", m.run)
}

// addExplanation adds what is said before one of the appendix's tables.
func (m *memo) addExplanation(block string, data any) {
	if box := m.text(small, block, data, width); box.Height > 0 {
		box.Above, box.KeepWithNext = 4, true
		m.add(box)
	}
}

// addSmallPrint lists some items. A terse memo runs them together.
func (m *memo) addSmallPrint(items []string) {
	const together = 8 // keeps a paragraph within a part of a page
	if !m.terse || m.Only == nil {
		m.addBullets(small, items)
		return
	}
	for some := range slices.Chunk(items, together) {
		m.add(m.set.Paragraph(small, strings.Join(some, " "), width).Spaced(4))
	}
}

// addRemarks adds a section, if there is anything to put in it.
func (m *memo) addRemarks(title string, remarks []string) *pdf.Anchor {
	if len(remarks) == 0 {
		return nil
	}
	anchor := m.addSection(title, nil)
	m.addBullets(small, remarks)
	return anchor
}

// remarks writes each once, with the classes that it concerns and whatever differs between them.
func (m *memo) remarks(remarks []words.Remark) (texts []string) {
	const together = 6 // keeps an item within a part of a page
	for _, remark := range remarks {
		if figures := remark.Figures(); figures != nil && len(figures) <= evidence.MostChapters {
			texts = append(texts, m.attributed(remark.Variants[0])+" "+m.say("likewise with figures", figures))
			continue
		}
		own, ending := remark.Apart()
		for variants := range slices.Chunk(own, together) {
			var parts []string
			for _, v := range variants {
				parts = append(parts, m.attributed(v))
			}
			text := strings.Join(parts, " ")
			if ending != "" && len(variants) > 1 {
				text += " " + m.say("for each", nil)
			}
			texts = append(texts, text+ending)
		}
	}
	return texts
}

// notes is remarks for what could not change the answer. A brief memo gives one class's figures.
func (m *memo) notes(of func(*models.ClassResult) []string) (texts []string) {
	remarks := words.Group(m.Results, of)
	if m.Full || m.Only != nil {
		return m.remarks(remarks)
	}
	for _, remark := range remarks {
		texts = append(texts, m.attributed(remark.Variants[0])+" "+m.say("likewise", remark.Others()))
	}
	return texts
}

func (m *memo) attributed(v words.Variant) string {
	if v.Classes == nil || len(v.Classes) == len(m.Ranked) {
		return v.Text
	}
	return bold(m.whose(v.Classes)+":") + " " + v.Text
}

// group is the classes that share something.
type group[K comparable] struct {
	key     K
	classes []*class
}

// groupBy returns each key of any class, in the order first met.
func groupBy[K comparable](classes []*class, keys func(*class) []K) []group[K] {
	var groups []group[K]
	places := map[K]int{}
	for _, c := range classes {
		for _, key := range keys(c) {
			if _, met := places[key]; !met {
				places[key], groups = len(groups), append(groups, group[K]{key: key})
			}
			groups[places[key]].classes = append(groups[places[key]].classes, c)
		}
	}
	return groups
}

func (g group[K]) names() (names []string) {
	for _, c := range g.classes {
		names = append(names, c.Name)
	}
	return names
}

// whose names some classes, or all, or all but a few.
func (m *memo) whose(names []string) string {
	const listed = 30 // keeps the list within a part of a page
	if 3*len(names) < 2*len(m.Ranked) || len(names) < len(m.Ranked) && len(names) < 5 {
		return words.Some(names, listed)
	}
	var others []string
	for _, c := range m.Ranked {
		if !slices.Contains(names, c.Name) {
			others = append(others, c.Name)
		}
	}
	return m.say("all classes", words.Some(others, listed))
}

// addInputs lists each setting once, the most widely shared first. The settings
// of a class without a chapter share one row.
func (m *memo) addInputs() {
	type setting struct {
		field, text string
		place       models.Place
	}
	groups := groupBy(m.Ranked, func(c *class) (settings []setting) {
		for _, input := range c.Inputs {
			text := words.Clip(input.Text, 120) + words.Source(input)
			settings = append(settings, setting{message(input.Field), text, input.Place})
		}
		return settings
	})
	if groups == nil {
		return
	}
	slices.SortStableFunc(groups, func(a, b group[setting]) int { return len(b.classes) - len(a.classes) })
	m.addSection("inputs title", nil)
	table := m.newTable("inputs table", m.run)
	own := map[*class][]string{}
	for _, g := range groups {
		cells := []string{words.Capital(g.key.field), g.key.text, m.place(g.key.place)}
		switch c := g.classes[0]; {
		case m.Only != nil:
			table.Add(cells...)
		case len(g.classes) == 1 && !slices.Contains(m.chapters, c):
			own[c] = append(own[c], g.key.field+" "+g.key.text+" ("+cells[2]+")")
		default:
			table.Add(append(cells, m.whose(g.names()))...)
		}
	}
	if m.Only != nil && len(table.Rows) > 3 && len(table.Rows) <= 40 {
		m.add(m.inTwoColumns(table))
		return
	}
	m.addTable(table)
	table = m.newTable("own inputs table", nil)
	for _, c := range m.compact {
		if own[c] != nil {
			table.Add(c.Name, strings.Join(own[c], "; "))
		}
	}
	m.addTable(table)
}

// place says where a value stands, without the file where there is only one.
func (m *memo) place(p models.Place) string {
	if p.File == "" {
		return p.String()
	}
	var parts []string
	if len(m.Files) > 1 || p.Sheet == "" {
		parts = append(parts, words.Name(p.File))
	}
	for _, part := range []string{p.Sheet, p.Cell} {
		if part != "" {
			parts = append(parts, words.Name(part))
		}
	}
	return strings.Join(parts, ", ")
}
