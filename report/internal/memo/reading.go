package memo

import (
	"wearout/internal/lists"
	"wearout/models"
	"wearout/report/internal/words"
)

// addReading says how the files were read, and what was left out.
func (m *memo) addReading() {
	const mostTables, mostNotes = 40, 40
	m.addSection("reading title", nil)
	m.addExplanation("reading", m.run)
	tables := m.newTable("tables table", nil)
	for _, t := range lists.Head(m.Tables, mostTables) {
		columns := message(m.say("table columns", t))
		tables.Add(m.place(t.Place), words.Capital(t.Form), words.Count(float64(t.Rows)), columns)
	}
	m.addLooseTable(tables)
	m.addNote("more tables", len(m.Tables)-mostTables)
	m.addNote("ignored sheets", lists.Map(m.Ignored, m.place))
	m.addBullets(small, messages(lists.Head(m.Notes, mostNotes)))
	m.addNote("more notes", len(m.Notes)-mostNotes)
	m.addCounted()
	m.addLeftOut()
	if notes := append(m.notes(words.Notes), m.notes(planNotes)...); notes != nil {
		m.addSection("class notes title", nil)
		m.addSmallPrint(notes)
	}
}

// addLeftOut lists the rows that the record keeps. Those of a like reason share a line.
func (m *memo) addLeftOut() {
	if m.RowsLeftOut == 0 {
		return
	}
	kinds := lists.Group(m.LeftOut, func(row models.LeftOutRow) models.LeftOutRow {
		sheet := models.Place{File: row.Place.File, Sheet: row.Place.Sheet}
		if !m.Full {
			row.Reason = words.Pattern(row.Reason)
		}
		return models.LeftOutRow{Place: sheet, Reason: row.Reason, Bad: row.Bad}
	})
	shown := 3
	if m.Full {
		shown = len(m.LeftOut)
	}
	m.addSection("left out title", nil)
	table := m.newTable("left out table", nil)
	for _, rows := range kinds {
		places := []string{m.place(rows[0].Place)}
		for _, row := range rows[1:] {
			places = append(places, words.Name(row.Place.Cell))
		}
		table.Add(words.Some(places, shown), m.say("left out kind", rows[0]), words.Clip(rows[0].Reason, 300))
	}
	m.addTable(table)
	m.addNote("more rows", m.RowsLeftOut-len(m.LeftOut))
}

// addCounted shows which rows count, by the values that decided it.
func (m *memo) addCounted() {
	const mostColumns = 12
	if len(m.Counted) == 0 || m.terse {
		return
	}
	m.addSection("counted title", nil)
	table := m.newTable("counted table", nil)
	for _, column := range lists.Head(m.Counted, mostColumns) {
		name := words.Name(column.Header) + " (" + m.place(column.Place) + ")"
		for _, v := range column.Values {
			table.Add(name, words.Name(v.Value), words.Count(float64(v.Counted)), words.Count(float64(v.NotCounted)))
			name = ""
		}
	}
	m.addTable(table)
	m.addNote("counted note", len(m.Counted)-mostColumns)
}
