package memo

import (
	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/words"
)

func (m *memo) addChanges() {
	if m.Changes == nil {
		return
	}
	m.addListedChapter("changes title", nil)
	m.addText("changes", m.Changes)
	m.addStandings()
	m.addProgress()
}

func (m *memo) addStandings() {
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

// movedUnit is a unit that has left one of the coming months.
type movedUnit struct {
	Class string
	models.UnitProgress
}

func (m *memo) addProgress() {
	m.addBullets(prose, messages(m.Changes.Notes))
	if m.Changes.Progress == nil {
		return
	}
	m.addSection("progress title", nil)
	m.addIntroduction("progress", m.Changes.Progress)
	table := m.newTable("progress table", nil)
	var moved []movedUnit
	for _, c := range m.Changes.Classes {
		if c.Progress == nil {
			continue
		}
		table.Add(append([]string{words.Clip(c.Name, 40)}, m.cells("progress row", c.Progress, 8)...)...)
		for _, unit := range c.Progress.Units {
			if unit.Fate == models.Moved && len(moved) < evidence.NamedItems {
				moved = append(moved, movedUnit{words.Clip(c.Name, 40), unit})
			}
		}
	}
	m.addTable(table)
	m.addNote("progress note", nil)
	if moved != nil {
		m.addTable(m.newTable("moved table", moved))
	}
}
