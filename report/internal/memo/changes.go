package memo

import (
	"wearout/models"
	"wearout/report/internal/words"
)

func (m *memo) addChanges() {
	if m.Changes == nil {
		return
	}
	m.addListedChapter("changes title", nil)
	m.addText("changes", m.Changes)
	var notable, quiet []*models.ClassChange
	for i := range m.Changes.Classes {
		if c := &m.Changes.Classes[i]; c.MovedBy != "" || c.Surprising {
			notable = append(notable, c)
			m.addBullets(prose, m.lines("change", c))
		} else {
			quiet = append(quiet, c)
		}
	}
	if notable == nil && quiet == nil {
		return
	}
	if notable == nil {
		m.addText("no change", nil)
	}
	table := m.newTable("changes table", nil)
	for _, c := range append(notable, quiet...) {
		cells := []string{words.Clip(c.Name, 40), m.say("new failures", c)}
		before, after := m.cells("standing", c.Before, 4), m.cells("standing", c.After, 4)
		for i := range after {
			if before[i] != after[i] {
				after[i] = before[i] + " → " + bold(after[i])
			}
		}
		table.Add(append(cells, after...)...)
	}
	m.addTable(table)
	m.addNote("changes note", nil)
}
