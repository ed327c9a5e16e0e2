package workbook

import (
	"slices"
	"strings"

	"wearout/report/internal/xlsx"
)

// Colours, as RRGGBB.
const (
	navy      = "12304F"
	slate     = "24456A"
	teal      = "0B7A75"
	paleTeal  = "8CC7C1"
	amber     = "D98324"
	rust      = "A63D12"
	grey      = "7F8791"
	darkGrey  = "50575F"
	lightGrey = "DDE1E6"
	wash      = "EEF2F7"
	cream     = "FFF4D1"
	paleCream = "FFFCF2"
	white     = "FFFFFF"
)

// lineHeight is in points.
const lineHeight = 13.0

var (
	titleStyle     = xlsx.Style{Size: 15, Bold: true, Colour: navy, Vertical: "top"}
	headlineStyle  = xlsx.Style{Size: 12, Bold: true, Wrap: true, Vertical: "top"}
	subtitleStyle  = xlsx.Style{Size: 11, Bold: true, Colour: navy, Wrap: true, Vertical: "top"}
	introStyle     = xlsx.Style{Colour: darkGrey, Wrap: true, Vertical: "top"}
	paragraphStyle = xlsx.Style{Wrap: true, Vertical: "top"}
	alertStyle     = xlsx.Style{Colour: rust, Wrap: true, Vertical: "top"}
	linkStyle      = xlsx.Style{Colour: teal, Underline: true, Vertical: "top"}
	entryStyle     = xlsx.Style{Fill: cream, Rule: lightGrey, Vertical: "top"}
)

// headingStyle shades the headings in turn, to tell neighbours apart.
func headingStyle(place int, numeric bool) xlsx.Style {
	style := xlsx.Style{Bold: true, Colour: white, Fill: either(place%2 == 0, navy, slate), Wrap: true, Vertical: "top",
		Align: "left", Indent: 1}
	if numeric {
		style.Align = "right"
	}
	return style
}

// canvas builds the few free-form rows of a sheet, from the top down.
type canvas struct {
	*painter
	sheet *xlsx.Sheet
	rows  []xlsx.Row
	// last is the number of the last row used.
	last int
}

func (c *canvas) add(height float64, cells ...xlsx.Cell) {
	c.last++
	c.rows = append(c.rows, xlsx.Row{Number: c.last, Height: height, Cells: cells})
}

func (c *canvas) lastRow() *xlsx.Row { return &c.rows[len(c.rows)-1] }

func (c *canvas) gap() { c.add(lineHeight / 2) }

func (c *canvas) title(s string) { c.add(24, c.styled(s, titleStyle)) }

// paragraph wraps text across as many columns as read well.
func (c *canvas) paragraph(s string, style xlsx.Style) {
	const readableWidth = 125
	if s == "" {
		return
	}
	c.add(0, c.styled(s, style))
	c.spread(1, c.columnsWithin(1, readableWidth), s, style)
}

// columnsWithin returns the last column of a run that is about so wide.
func (c *canvas) columnsWithin(first int, width float64) int {
	last := first
	for last < len(c.sheet.Columns) && c.widthOf(first, last) < width {
		last++
	}
	return last
}

func (c *canvas) widthOf(first, last int) float64 {
	total := 0.0
	for _, column := range c.sheet.Columns[first-1 : last] {
		total += column.Width
	}
	return total
}

// spread merges cells of the last row, and makes it tall enough for their text.
// Excel fits no row to a merged cell.
func (c *canvas) spread(first, last int, s string, style xlsx.Style) {
	if last > first {
		c.sheet.Merges = append(c.sheet.Merges, xlsx.Block(first, c.last, last, c.last).String())
	}
	scale := max(1, style.Size/10)
	row := c.lastRow()
	row.Height = max(row.Height, scale*heightOf(lineCount(s, (c.widthOf(first, last)-padding)/scale)))
}

// charts reserves rows for charts that stand side by side, each so many columns wide.
func (c *canvas) charts(columns int, charts ...xlsx.Chart) {
	const rows = 17
	for i, chart := range charts {
		chart.Over = xlsx.Block(i*columns+1, c.last+1, (i+1)*columns, c.last+rows)
		c.sheet.Charts = append(c.sheet.Charts, chart)
	}
	for range rows {
		c.add(15)
	}
}

// link adds a row that leads to a sheet and says what it is for.
func (c *canvas) link(to *xlsx.Sheet, purpose string) {
	c.add(0, c.styled(to.Name(), linkStyle), c.styled(purpose, xlsx.Style{Vertical: "top", Align: "left", Indent: 1}))
	c.sheet.Links = append(c.sheet.Links, xlsx.Link{From: xlsx.Ref{Column: 1, Row: c.last}, To: to})
}

// widen adds empty columns until the sheet has room for its prose.
func (c *canvas) widen(width float64) {
	if missing := width - c.widthOf(1, len(c.sheet.Columns)); missing > 0 {
		c.sheet.Columns = append(c.sheet.Columns, xlsx.Column{Width: max(missing, narrowestColumn)})
	}
}

// finish makes the canvas the whole of its sheet.
func (c *canvas) finish() {
	columns := len(c.sheet.Columns)
	for _, row := range c.rows {
		columns = max(columns, len(row.Cells))
	}
	c.sheet.Rows, c.sheet.Extent = slices.Values(c.rows), xlsx.Ref{Column: columns, Row: c.last}
}

// painter turns values into cells.
type painter struct {
	book *xlsx.Book
	// currency goes before each amount.
	currency string
	styles   map[look]xlsx.StyleID
}

// look is all that a table cell's style depends on.
type look struct {
	format format
	tone   tone
	total  bool
}

func newPainter(book *xlsx.Book, currency string) *painter {
	return &painter{book: book, currency: currencyPrefix(currency), styles: map[look]xlsx.StyleID{}}
}

func (p *painter) styled(s string, style xlsx.Style) xlsx.Cell {
	return xlsx.Cell{Kind: text(s).kind, Text: s, Style: p.book.Style(style)}
}

func (p *painter) cell(v value) xlsx.Cell {
	return v.cell(p.style(look{format: v.format, tone: v.tone}))
}

func (v *value) cell(style xlsx.StyleID) xlsx.Cell {
	return xlsx.Cell{Kind: v.kind, Text: v.text, Number: v.number, Style: style}
}

// spaced keeps a number as far from the cell's edge as its heading is. LibreOffice
// draws an indent on numbers unevenly, and loses an exponent before a space.
func spaced(code string) string {
	const space = "_)_)"
	return either(code == "" || strings.Contains(code, "E+"), code, strings.ReplaceAll(code, ";", space+";")+space)
}

func (p *painter) style(l look) xlsx.StyleID {
	id, found := p.styles[l]
	if found {
		return id
	}
	style := xlsx.Style{Format: spaced(l.format.code(p.currency)), Bold: l.tone == strong || l.total, Rule: lightGrey,
		Vertical: "top", Align: "right"}
	// Numbers never wrap, but a word that stands in for one may.
	if l.format.notation == asWord || l.format.notation == asText {
		style.Wrap, style.Indent = true, 1
	}
	if l.format.notation == asText {
		style.Align = "left"
	}
	if l.tone == alert {
		style.Colour = rust
	}
	if l.tone == shaded {
		style.Fill = cream
	}
	if l.total {
		style.Fill = wash
	}
	p.styles[l] = p.book.Style(style)
	return p.styles[l]
}

// header adds a row of headings, with a line to spare for the filter's buttons.
func (c *canvas) header(columns []*column) {
	lines := 1
	var cells []xlsx.Cell
	for i, column := range columns {
		cells = append(cells, c.styled(column.heading, headingStyle(i, column.numeric)))
		lines = max(lines, lineCount(column.heading, (c.sheet.Columns[i].Width-padding)/bolder))
	}
	c.add(lineHeight*float64(lines+1)+1, cells...)
}

// fact adds a row that holds one labelled figure.
func (c *canvas) fact(label string, v value) {
	const labelWidth = 50
	last := min(c.columnsWithin(1, labelWidth), len(c.sheet.Columns)-2)
	cells := make([]xlsx.Cell, last+2)
	for i := range cells {
		cells[i] = c.cell(value{})
	}
	cells[0], cells[last] = c.cell(text(label)), c.cell(v)
	c.add(0, cells...)
	c.spread(1, last, label, paragraphStyle)
	c.spread(last+1, last+2, "", paragraphStyle)
}

func numberCell(x float64) xlsx.Cell { return xlsx.Cell{Kind: xlsx.Number, Number: x} }

func textCell(s string) xlsx.Cell { return xlsx.Cell{Kind: xlsx.Text, Text: s} }
