package memo

import (
	"slices"
	"strings"

	"wearout/internal/lists"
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
			text := strings.Join(lists.Map(variants, m.attributed), " ")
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

func namesOf(classes []*class) []string {
	return lists.Map(classes, func(c *class) string { return c.Name })
}

// whose names some classes, or all, or all but a few.
func (m *memo) whose(names []string) string {
	const listed = 30 // keeps the list within a part of a page
	if 3*len(names) < 2*len(m.Ranked) || len(names) < len(m.Ranked) && len(names) < 5 {
		return words.Some(names, listed)
	}
	others := lists.Filter(namesOf(m.Ranked), func(name string) bool { return !slices.Contains(names, name) })
	return m.say("all classes", words.Some(others, listed))
}
