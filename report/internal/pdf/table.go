package pdf

import "slices"

// Table is a grid of text whose columns fit what they hold.
type Table struct {
	// Aligns has an entry for each column.
	Header []string
	Aligns []Align
	Rows   []Row
}

// Row is one row of a Table.
type Row struct {
	Cells     []string
	Highlight bool
	// Link, if set, is where a click on the row leads.
	Link *Anchor
}

// TableStyle is how a Table is drawn.
type TableStyle struct {
	Header, Body      Style
	HeaderPen, RowPen Pen
	Highlight         Colour
	// Padding is the space above and below a cell's text.
	Padding float64
}

// cellMargin is the space either side of a cell's text.
const cellMargin = 4

// indent is the extra space before a column of text that follows one of figures,
// which would otherwise nearly touch it.
func indent(aligns []Align, column int) float64 {
	if column > 0 && aligns[column-1] == Right && aligns[column] == Left {
		return 10
	}
	return 0
}

// Add appends a row of cells.
func (t *Table) Add(cells ...string) { t.Rows = append(t.Rows, Row{Cells: cells}) }

// Table returns a box for the header and each row. A page break repeats the
// header, and leaves a few rows on either side of it.
func (t *Typesetter) Table(style TableStyle, table Table, width float64) []Box {
	const fewestRows = 3
	if len(table.Rows) == 0 {
		return nil
	}
	natural := make([]float64, len(table.Aligns))
	shapeRow := func(style Style, cells []string) [][]glyph {
		shaped := make([][]glyph, min(len(cells), len(natural)))
		for i := range shaped {
			shaped[i] = t.shape(style, cells[i])
			natural[i] = max(natural[i], widthOf(shaped[i])+2*cellMargin+indent(table.Aligns, i))
		}
		return shaped
	}
	cells := make([][][]glyph, len(table.Rows))
	for i, row := range table.Rows {
		cells[i] = shapeRow(style.Body, row.Cells)
	}
	least := slices.Clone(natural)
	titles := shapeRow(style.Header, table.Header)
	for i, title := range titles {
		least[i] = max(least[i], widestWord(title)+2*cellMargin+indent(table.Aligns, i))
	}
	grid := grid{style, table.Aligns, columnWidths(least, natural, width), width}
	header := new(grid.header(titles))
	boxes := []Box{*header}
	for i, row := range table.Rows {
		box := grid.row(row, cells[i])
		after := len(table.Rows) - 1 - i
		box.header, box.KeepWithNext = header, after > 0 && (i < fewestRows-1 || after < fewestRows)
		boxes = append(boxes, box)
	}
	return boxes
}

func widestWord(glyphs []glyph) (widest float64) {
	word := 0.0
	for _, g := range glyphs {
		word += g.width
		if g.char == ' ' {
			word = 0
		}
		widest = max(widest, word)
	}
	return widest
}

// columnWidths shares out a width. Headers wrap before cells do, and wide
// columns before narrow ones, so that a number is the last thing to be broken.
func columnWidths(least, natural []float64, width float64) []float64 {
	widths := slices.Clone(natural)
	wanted, needed := sum(natural), sum(least)
	switch {
	case wanted <= width:
		for i := range widths {
			widths[i] += (width - wanted) / float64(len(widths))
		}
	case needed <= width:
		for i := range widths {
			widths[i] = least[i] + (natural[i]-least[i])*(width-needed)/(wanted-needed)
		}
	default:
		var widest float64
		for i, column := range slices.Sorted(slices.Values(least)) {
			widest = width / float64(len(least)-i)
			if column > widest {
				break
			}
			width -= column
		}
		for i := range widths {
			widths[i] = min(least[i], widest)
		}
	}
	return widths
}

func sum(values []float64) (total float64) {
	for _, value := range values {
		total += value
	}
	return total
}

// grid is a table whose columns are settled.
type grid struct {
	TableStyle
	aligns []Align
	widths []float64
	width  float64
}

func (g grid) header(titles [][]glyph) Box {
	box := g.cells(g.Header, titles, true)
	box.Rule(0, box.Height, g.width, g.HeaderPen)
	box.KeepWithNext = true
	return box
}

func (g grid) row(row Row, cells [][]glyph) Box {
	text := g.cells(g.Body, cells, false)
	var box Box
	if row.Highlight {
		inset := g.HeaderPen.Width / 2
		box.Fill(Rect{0, inset, g.width, text.Height - inset}, g.Highlight)
	}
	box.Place(0, 0, text)
	box.Rule(0, box.Height, g.width, g.RowPen)
	if row.Link != nil {
		box.Link(Rect{0, 0, g.width, box.Height}, row.Link)
	}
	return box
}

func (g grid) cells(style Style, cells [][]glyph, atFoot bool) Box {
	texts, tallest := make([]Box, len(cells)), style.LineHeight()
	for i, cell := range cells {
		texts[i] = wrap(style.Aligned(g.aligns[i]), cell, g.widths[i]-2*cellMargin-indent(g.aligns, i))
		tallest = max(tallest, texts[i].Height)
	}
	box, x := Box{Height: tallest + 2*g.Padding}, 0.0
	for i, text := range texts {
		y := g.Padding
		if atFoot {
			y += tallest - text.Height
		}
		box.Place(x+cellMargin+indent(g.aligns, i), y, text)
		x += g.widths[i]
	}
	return box
}
