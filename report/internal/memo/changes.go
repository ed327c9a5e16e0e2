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
	m.add(m.warningPanel(prose, m.say("read first", nil), messages(m.Changes.Warnings))...)
	m.addText("changes", m.Changes)
	m.addStandings()
	m.addProgress()
}

func (m *memo) addStandings() {
	var notable, quiet []*models.ClassChange
	for i := range m.Changes.Classes {
		if c := &m.Changes.Classes[i]; c.MovedBy != "" || c.Surprising || c.Backdated > 0 {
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
		if !m.Full {
			return
		}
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

// addProgress sums up each class. The monthly report has the rest.
func (m *memo) addProgress() {
	m.addBullets(prose, messages(m.Changes.Notes))
	if m.Changes.Progress == nil || !m.Full {
		return
	}
	m.addSection("progress title", nil)
	m.addIntroduction("progress", m.Changes.Progress)
	table := m.newTable("progress table", nil)
	for _, c := range m.Changes.Classes {
		if c.Progress != nil {
			table.Add(append([]string{words.Clip(c.Name, 40)}, m.cells("progress row", c.Progress, 8)...)...)
		}
	}
	m.addTable(table)
	m.addNote("progress note", nil)
}
