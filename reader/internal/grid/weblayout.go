package grid

import (
	"bytes"

	"golang.org/x/net/html/atom"

	"wearout/reader/internal/cell"
)

// webLayout puts a page on one sheet: its tables one below another, and its other
// text in column A. A table inside a cell follows that cell's row, unless it only
// wraps one value.
type webLayout struct {
	book *webBook
	*looseCells
	// tables lists the open tables, the innermost last.
	tables []*webTable
	// lastRow is the last row taken.
	lastRow  int
	anyTable bool
	// text is what has been gathered of a cell, or of a line outside any.
	text  []byte
	ink   ink
	fault error
}

type webTable struct {
	// row is the open row's number, or 0. column is that of its next cell.
	row, column int
	rowLook     webLook
	// cell is the open cell, if inCell.
	cell   webTag
	inCell bool
	// rows counts the rows opened. covered holds, for each column, the last of them
	// that a cell from above reaches.
	rows    int
	covered []int
	// tall lists the merges that reach into later rows.
	tall []webMerge
	// before is how things stood when the table opened.
	before struct{ lastRow, cells, merges int }
}

// webMerge is a place in the sheet's merges, and the table's last row in it.
type webMerge struct{ index, until int }

func newWebLayout(book *webBook) *webLayout {
	return &webLayout{book: book, looseCells: newLooseCells(&Sheet{store: book.store})}
}

func (l *webLayout) fail(err error) {
	if l.fault != nil || err == nil {
		return
	}
	column := 0
	if t := l.table(); t != nil {
		column = t.column
	}
	l.fault = locate(err, l.sheet.Name, min(column, cell.MaxColumns-1), min(l.lastRow, cell.MaxRows))
}

func (l *webLayout) table() *webTable {
	if len(l.tables) == 0 {
		return nil
	}
	return l.tables[len(l.tables)-1]
}

// addText runs spaces together, as a browser does.
func (l *webLayout) addText(text []byte, struck bool) {
	l.ink.add(text, struck)
	for _, b := range text {
		if b > ' ' {
			l.text = append(l.text, b)
		} else if len(l.text) > 0 && l.text[len(l.text)-1] > ' ' {
			l.text = append(l.text, ' ')
		}
	}
	if len(l.text) > windowBytes {
		l.fail(cellTooLong())
	}
}

// takeText returns the text gathered, which is valid until more is.
func (l *webLayout) takeText() (text []byte, struck bool) {
	text, struck = bytes.TrimSpace(l.text), l.ink.allStruck()
	l.text, l.ink = l.text[:0], ink{}
	return text, struck
}

// breakLine starts a new line of a cell, and elsewhere ends a row of text.
func (l *webLayout) breakLine() {
	switch t := l.table(); {
	case t != nil && t.inCell && len(l.text) > 0:
		l.text = append(bytes.TrimRight(l.text, " \n"), '\n')
	case t == nil || !t.inCell:
		l.putLine()
	}
}

func (l *webLayout) putLine() {
	if text, struck := l.takeText(); len(text) > 0 {
		value, err := l.book.store.textCell(cell.Text, text)
		l.lastRow++
		l.fail(err)
		l.fail(l.put(0, l.lastRow, value, struck))
	}
}

func (l *webLayout) open(element atom.Atom, tag webTag) {
	// Some exports are nothing but rows.
	if element == atom.Table || len(l.tables) == 0 {
		l.openTable()
	}
	if element == atom.Tr {
		l.openRow(tag.webLook)
	} else if element != atom.Table {
		l.openCell(tag)
	}
}

func (l *webLayout) openTable() {
	if outer := l.table(); outer != nil && !outer.inCell {
		l.closeTable() // its end was left out
	}
	if len(l.tables) == maxDepth {
		l.fail(garbled())
		return
	}
	t := &webTable{}
	t.before.lastRow, t.before.cells, t.before.merges = l.lastRow, len(l.cells), len(l.sheet.Merges)
	l.putLine()
	if l.lastRow > 0 {
		l.lastRow++
	}
	l.tables, l.anyTable = append(l.tables, t), true
}

func (l *webLayout) closeTable() {
	t := l.table()
	if t == nil {
		return
	}
	l.closeRow()
	l.putLine()
	l.tables = l.tables[:len(l.tables)-1]
	outer, held := l.table(), l.cells[t.before.cells:]
	if outer == nil || len(held) > 1 || outer.isFilled(l.cells[:t.before.cells]) {
		l.lastRow++
		return
	}
	if len(held) == 1 {
		held[0].row, held[0].column = int32(outer.row), uint16(outer.column)
	}
	for row := t.before.lastRow + 1; row <= l.lastRow; row++ {
		delete(l.hiddenRows, row)
	}
	l.lastRow, l.sheet.Merges = t.before.lastRow, l.sheet.Merges[:t.before.merges]
}

// isFilled reports whether the last of the cells is in the place of the open cell.
func (t *webTable) isFilled(cells []looseCell) bool {
	return len(cells) > 0 && int(cells[len(cells)-1].row) == t.row && int(cells[len(cells)-1].column) == t.column
}

func (l *webLayout) openRow(look webLook) {
	l.closeRow()
	l.putLine()
	t := l.table()
	l.lastRow++
	t.row, t.column, t.rows, t.rowLook = l.lastRow, 0, t.rows+1, look
	if l.lastRow > cell.MaxRows {
		l.fail(tooManyRows())
		return
	}
	if look.hidden {
		l.hiddenRows[t.row] = true
	}
	live := t.tall[:0]
	for _, tall := range t.tall {
		// It ends early where another table has come between the rows.
		if merge := &l.sheet.Merges[tall.index]; tall.until >= t.rows && merge.Bottom == t.row-1 {
			merge.Bottom, live = t.row, append(live, tall)
		}
	}
	t.tall = live
}

func (l *webLayout) closeRow() {
	if t := l.table(); t != nil {
		l.closeCell()
		t.row = 0
	}
}

// closeSection ends a table's head, body or foot, beyond which no cell reaches.
func (l *webLayout) closeSection() {
	if t := l.table(); t != nil {
		l.closeRow()
		t.covered, t.tall = t.covered[:0], nil
	}
}

func (l *webLayout) openCell(tag webTag) {
	l.closeCell()
	t := l.table()
	if t.row == 0 {
		l.openRow(webLook{})
	}
	l.takeText() // what lies between cells belongs to neither
	for t.isCovered(t.column) {
		t.column++
	}
	if t.column >= cell.MaxColumns {
		l.fail(tooManyColumns())
		return
	}
	t.cell, t.inCell = tag, true
}

func (t *webTable) isCovered(column int) bool {
	return column < len(t.covered) && t.covered[column] >= t.rows
}

func (l *webLayout) closeCell() {
	t := l.table()
	if t == nil || !t.inCell {
		return
	}
	text, struck := l.takeText()
	if t.isFilled(l.cells) && len(text) > 0 {
		// Text follows the value that a table wrapped.
		last := &l.cells[len(l.cells)-1]
		text = append([]byte(l.sheet.expand(&last.stored).String()+" "), text...)
		l.cells = l.cells[:len(l.cells)-1]
	}
	value, err := l.book.value(text, &t.cell)
	l.fail(err)
	l.fail(l.put(t.column, t.row, value, struck || t.cell.struck || t.rowLook.struck))
	l.span(t)
	t.inCell = false
}

// span moves past the open cell, and records the other places that it takes.
func (l *webLayout) span(t *webTable) {
	const widest = 1000 // HTML's own limit
	end := min(t.column+min(t.cell.across, widest), cell.MaxColumns)
	right, until := t.column, t.rows+t.cell.down-1
	for right+1 < end && !t.isCovered(right+1) {
		right++
	}
	if t.cell.down > 1 {
		t.covered = append(t.covered, make([]int, max(0, right+1-len(t.covered)))...)
		for column := t.column; column <= right; column++ {
			t.covered[column] = until
		}
	}
	if (right > t.column || t.cell.down > 1) && t.isFilled(l.cells) && t.row <= cell.MaxRows {
		t.tall = append(t.tall, webMerge{len(l.sheet.Merges), until})
		l.fail(l.sheet.merge(cell.Range{Top: t.row, Bottom: t.row, Left: t.column, Right: right}))
	}
	t.column = end
}

// finishSheet adds the sheet to the book if it has a table.
func (l *webLayout) finishSheet() error {
	l.putLine()
	if l.fault != nil || !l.anyTable {
		return l.fault
	}
	if len(l.book.sheets) == maxListed {
		return tooManyListed()
	}
	l.book.sheets = append(l.book.sheets, l.sheet)
	return l.finish()
}
