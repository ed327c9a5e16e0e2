package memo

import (
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

func (m *memo) addAppendix() {
	m.addListedChapter("appendix title", nil)
	m.addWarnings()
	m.addModels()
	m.addInputs()
	m.addSection("assumptions title", nil)
	m.addBullets(small, append(m.lines("assumptions", m.run), m.remarks(func(c *class) []string { return c.Assumptions })...))
	m.addReading()
	m.addSection("formulas title", nil)
	m.add(m.table("formulas table", m.run, width))
	m.addNote("sources", nil)
	m.closing = len(m.body)
	verify := m.addSection("verify title", nil)
	m.contents = append(m.contents, contentsEntry{verify.Title, verify})
	m.addIntroduction("verify", m.run)
	m.addTable(m.newTable("files table", m.Files))
	m.addNote("previous file", m.run)
}

// addWarnings lists every warning, since the first page may have room for only some.
func (m *memo) addWarnings() {
	warnings := words.RunWarnings(m.Results)
	if len(warnings) == 0 && !slices.ContainsFunc(m.Ranked, func(c *class) bool { return len(words.Cautions(c.ClassResult)) > 0 || m.Only == nil && c.Rec == nil }) {
		return
	}
	m.warnings = m.addSection("all warnings title", nil)
	m.addBullets(small, append(warnings, m.remarks(func(c *class) []string { return slices.Concat(c.Warnings, c.Inferences()) })...))
}

// remarks lists sentences that classes may share, each once, with the classes
// that it concerns.
func (m *memo) remarks(of func(*class) []string) []string {
	var remarks []string
	for _, group := range groupBy(m.Ranked, of) {
		text := message(group.key)
		if m.Only == nil {
			text = bold(m.whose(group.classes)+":") + " " + text
		}
		remarks = append(remarks, text)
	}
	return remarks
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

// whose names some classes, or all, or all but a few.
func (m *memo) whose(classes []*class) string {
	const listed = 30 // keeps the list within a part of a page
	var named, others []string
	for _, c := range classes {
		named = append(named, c.Name)
	}
	if 3*len(classes) < 2*len(m.Ranked) || len(classes) < len(m.Ranked) && len(classes) < 5 {
		return words.Some(named, listed)
	}
	for _, c := range m.Ranked {
		if !slices.Contains(classes, c) {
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
			settings = append(settings, setting{message(input.Field), words.Clip(input.Text, 120) + words.Source(input), input.Place})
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
			table.Add(append(cells, m.whose(g.classes))...)
		}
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

// addReading says how the files were read, and what was left out.
func (m *memo) addReading() {
	const mostTables, mostNotes = 40, 40
	m.addSection("reading title", nil)
	m.addIntroduction("reading", m.run)
	tables := m.newTable("tables table", nil)
	for _, t := range m.Tables[:min(len(m.Tables), mostTables)] {
		tables.Add(m.place(t.Place), words.Capital(t.Form), words.Count(float64(t.Rows)), message(m.say("table columns", t)))
	}
	m.addTable(tables)
	var ignored []string
	for _, place := range m.Ignored {
		ignored = append(ignored, m.place(place))
	}
	m.addNote("more tables", len(m.Tables)-mostTables)
	m.addNote("ignored sheets", ignored)
	m.addBullets(small, messages(m.Notes[:min(len(m.Notes), mostNotes)]))
	m.addNote("more notes", len(m.Notes)-mostNotes)
	if notes := m.remarks((*class).plainNotes); notes != nil {
		m.addSection("class notes title", nil)
		m.addBullets(small, notes)
	}
	m.addCounted()
	if m.RowsLeftOut == 0 {
		return
	}
	m.addSection("left out title", nil)
	rows := m.newTable("left out table", nil)
	for _, row := range m.LeftOut {
		rows.Add(m.place(row.Place), m.say("left out kind", row), words.Clip(row.Reason, 300))
	}
	m.addTable(rows)
	m.addNote("more rows", m.RowsLeftOut-len(m.LeftOut))
}

// addCounted shows which rows count, by the values that decided it.
func (m *memo) addCounted() {
	const mostColumns = 12
	if len(m.Counted) == 0 {
		return
	}
	m.addSection("counted title", nil)
	table := m.newTable("counted table", nil)
	for _, column := range m.Counted[:min(len(m.Counted), mostColumns)] {
		name := words.Name(column.Header) + " (" + m.place(column.Place) + ")"
		for _, v := range column.Values {
			table.Add(name, words.Name(v.Value), words.Count(float64(v.Counted)), words.Count(float64(v.NotCounted)))
			name = ""
		}
	}
	m.addTable(table)
	m.addNote("counted note", len(m.Counted)-mostColumns)
}

// plainNotes leaves out what was inferred, which is among the warnings.
func (c *class) plainNotes() []string {
	return slices.DeleteFunc(slices.Clone(c.Notes), func(note string) bool { return slices.Contains(c.Inferences(), note) })
}
