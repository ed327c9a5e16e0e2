package memo

import (
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/words"
)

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
			table.Add(append(cells, m.whose(namesOf(g.classes)))...)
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
