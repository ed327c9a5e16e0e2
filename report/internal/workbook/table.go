package workbook

import (
	"slices"
	"strings"

	"wearout/models"
	"wearout/report/internal/xlsx"
)

// table takes rows cell by cell, each under its heading. A table is filled twice,
// once to measure it and once to write it, so that no rows are held in memory.
// A column that stays empty is left out.
type table struct {
	columns []*column
	// next is where the next heading is expected.
	next int
	rows int
	// emit takes each finished row. It is nil while the table is measured.
	emit     func()
	currency string
}

type column struct {
	heading string
	// measured is the last value measured, which a long list mostly repeats.
	current, measured value
	// widest is 0 until the column has a value.
	widest         float64
	numeric, wraps bool
	// room is the width that text has, once the table is laid out.
	room float64
}

// put sets a cell of the current row. A new heading takes its place after that
// of the cell put before.
func (t *table) put(heading string, v value) {
	if t.next >= len(t.columns) || t.columns[t.next].heading != heading {
		if i := slices.IndexFunc(t.columns, func(c *column) bool { return c.heading == heading }); i >= 0 {
			t.next = i
		} else if t.emit == nil {
			t.columns = slices.Insert(t.columns, t.next, &column{heading: heading})
		} else {
			return
		}
	}
	c := t.columns[t.next]
	t.next++
	if t.emit != nil {
		c.current = v
	} else if v.kind != xlsx.Empty && v != c.measured {
		c.measure(v, t.currency)
	}
}

func (c *column) measure(v value, currency string) {
	width := v.width(currency)
	c.measured, c.widest, c.numeric = v, max(c.widest, width), c.numeric || v.format.notation != asText
	c.wraps = c.wraps || width >= v.wrapWidth() || strings.Contains(v.text, "\n")
}

// entry puts a cell for people to type into, whose column stays though it is empty.
func (t *table) entry(heading string, v value, width float64) {
	t.put(heading, v.in(shaded))
	if t.emit == nil {
		t.columns[t.next-1].widest = max(t.columns[t.next-1].widest, width)
	}
}

func (t *table) class(c *models.ClassResult) { t.put("Class", text(c.Name)) }

// end finishes the current row.
func (t *table) end() {
	if t.emit != nil {
		t.emit()
		for _, c := range t.columns {
			c.current = value{}
		}
	}
	t.rows++
	t.next = 0
}

// height returns what the current row needs, or 0 if nothing in it wraps. Not
// every program fits a row to its text.
func (t *table) height() float64 {
	lines := 1
	for _, c := range t.columns {
		if c.wraps {
			lines = max(lines, lineCount(c.current.text, c.room))
		}
	}
	if lines == 1 {
		return 0
	}
	return heightOf(lines)
}

func heightOf(lines int) float64 { return 3 + lineHeight*float64(lines) }

func (t *table) dropEmptyColumns() {
	t.columns = slices.DeleteFunc(t.columns, func(c *column) bool { return c.widest == 0 })
}

// Widths, in characters.
const (
	narrowestColumn = 9
	padding         = 3
	// bolder is how much wider a heading is than plain text.
	bolder = 1.06
)

func (c *column) width() float64 {
	const mostLines = 2
	width := c.widest
	for word := range strings.FieldsSeq(c.heading) {
		width = max(width, bolder*textWidth(word))
	}
	for lineCount(c.heading, width/bolder) > mostLines {
		width++
	}
	return max(narrowestColumn, width+padding)
}
