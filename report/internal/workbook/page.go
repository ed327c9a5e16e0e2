package workbook

import "wearout/report/internal/xlsx"

// page is a result sheet that holds one table. It is left out if it has no rows.
type page struct {
	name, title, intro string
	rows               func(*table)
	// total, above and below may be nil. Total puts the cells of one row.
	total        func(*table)
	above, below func(*canvas)
	// origin is set for a sheet that people type into, and a later run reads.
	origin string
}

// continued ends the name of a further sheet for a long table.
const continued = ", continued"

const (
	// narrowestPage leaves room for a title and its introduction.
	narrowestPage = 100
	// widestUpright is the widest page that prints legibly upright.
	widestUpright = 125
	// A page wider than widestOnScreen keeps its first column in sight.
	widestOnScreen = 160
	longList       = 1000
	// rowsPerSheet leaves room for what stands around a table. A longer table
	// goes on over further sheets.
	rowsPerSheet = xlsx.MaxRows - 1000
)

func (w *writer) addPages(colour string, pages ...page) {
	for _, p := range pages {
		t := w.measure(p)
		for first := 0; first < t.rows; first += rowsPerSheet {
			w.layOut(w.addSheet(p.name+either(first > 0, continued, ""), p.title, colour), p, t, first)
		}
	}
}

func (w *writer) measure(p page) *table {
	t := &table{currency: w.currency}
	p.rows(t)
	t.dropEmptyColumns()
	if p.total != nil && t.rows > 0 {
		p.total(t)
		t.next = 0
		t.dropEmptyColumns()
	}
	return t
}

// layOut puts a page on a sheet, with its table's rows from the first on.
func (w *writer) layOut(c *canvas, p page, t *table, first int) {
	sheet := c.sheet
	for _, column := range t.columns {
		column.room = column.width() - padding
		sheet.Columns = append(sheet.Columns, xlsx.Column{Width: column.room + padding})
	}
	c.widen(narrowestPage)
	sheet.Print.Upright = c.widthOf(1, len(sheet.Columns)) <= widestUpright
	c.title(p.title)
	if p.above != nil {
		p.above(c)
	}
	c.paragraph(p.intro, introStyle)
	c.header(t.columns)
	header, above, rows := c.last, len(c.rows), min(rowsPerSheet, t.rows-first)
	c.last += rows
	sheet.Terse = rows >= longList
	sheet.Frozen.Row, sheet.Print.Header = header, header
	sheet.Filter = xlsx.Block(1, header, len(t.columns), c.last)
	if c.widthOf(1, len(sheet.Columns)) > widestOnScreen {
		sheet.Frozen.Column = 1
	}
	if p.origin != "" {
		w.invite(sheet, p.origin, t, header)
	}
	if p.total != nil {
		// Without the gap, Excel would sort and filter the total with the rest.
		c.add(3)
		t.emit = func() { c.add(0, w.cells(t, make([]cellMemo, len(t.columns)), true, nil)...) }
		p.total(t)
		t.end()
	}
	if p.below != nil {
		c.add(0)
		p.below(c)
	}
	c.finish()
	sheet.Rows = func(yield func(xlsx.Row) bool) {
		wanted := true
		for _, row := range c.rows[:above] {
			wanted = wanted && yield(row)
		}
		memos, cells := make([]cellMemo, len(t.columns)), make([]xlsx.Cell, 0, len(t.columns))
		t.rows, t.emit = 0, func() {
			if i := t.rows - first; wanted && i >= 0 && i < rows {
				row := w.cells(t, memos, false, cells)
				wanted = yield(xlsx.Row{Number: header + 1 + i, Height: t.height(), Refit: true, Cells: row})
			}
		}
		p.rows(t)
		for _, row := range c.rows[above:] {
			wanted = wanted && yield(row)
		}
	}
}

// cellMemo is a column's last style, which its next cell nearly always shares.
type cellMemo struct {
	look  look
	style xlsx.StyleID
}

// cells appends the table's current row.
func (p *painter) cells(t *table, memos []cellMemo, total bool, to []xlsx.Cell) []xlsx.Cell {
	for i, column := range t.columns {
		memo := &memos[i]
		if l := (look{column.current.format, column.current.tone, total}); memo.style == 0 || memo.look != l {
			*memo = cellMemo{l, p.style(l)}
		}
		to = append(to, column.current.cell(memo.style))
	}
	return to
}
