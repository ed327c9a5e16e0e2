package grid

import (
	"bytes"
	"cmp"
	"regexp"
	"sort"
	"strconv"
	"strings"
	"unicode/utf8"

	"wearout/reader/internal/cell"
)

// odsSheet reads one table of an OpenDocument spreadsheet. Equal rows, and equal
// cells, are written once with a count.
type odsSheet struct {
	*odsBook
	sheet *Sheet
	// row and column are those of the next cell.
	row, column int
	// columns gives the style of cells that name none, up to each end.
	columns []odsColumns
	// cells holds the filled cells of the row being read.
	cells []looseCell
	text  []byte
}

type odsColumns struct {
	end   int
	style *style
}

func (s *odsSheet) locate(err error) error {
	return locate(err, s.sheet.Name, min(s.column, cell.MaxColumns-1), min(s.row, cell.MaxRows))
}

// scanGroup reads the table, or a group of its rows or columns.
func (s *odsSheet) scanGroup(x *xmlScanner) {
	for depth := x.depth(); x.child(depth); {
		switch string(x.name) {
		case "table-row":
			s.scanRow(x)
		case "table-column":
			s.scanColumns(x)
		case "table-row-group", "table-header-rows", "table-rows",
			"table-column-group", "table-header-columns", "table-columns":
			s.scanGroup(x)
		case "named-expressions":
			s.scanNames(x)
		case "table-cell":
			x.malformed()
		}
	}
}

// count reads an attribute that says how many, and is 1 if absent.
func (x *xmlScanner) count(name string) int {
	text := x.raw(name)
	if text == nil {
		return 1
	}
	n := parseIndex(text)
	if n < 1 {
		x.malformed()
	}
	return max(n, 1)
}

func isCollapsed(x *xmlScanner) bool {
	visibility := x.raw("visibility")
	return visibility != nil && string(visibility) != "visible"
}

func (s *odsSheet) scanColumns(x *xmlScanner) {
	first := 0
	if len(s.columns) > 0 {
		first = s.columns[len(s.columns)-1].end
	}
	if first >= cell.MaxColumns {
		return
	}
	end := first + x.count("number-columns-repeated")
	s.columns = append(s.columns, odsColumns{end, s.styles.cell(x, x.raw("default-cell-style-name"))})
	if isCollapsed(x) {
		s.sheet.hideColumns(first, end-1)
	}
}

// scanNames looks for the marks of a results workbook that was saved as .ods.
func (s *odsSheet) scanNames(x *xmlScanner) {
	for depth := x.depth(); x.child(depth); {
		s.sheet.noteName(x.attribute("name"), x.attribute("expression"))
	}
}

func (s *odsSheet) scanRow(x *xmlScanner) {
	repeats, hidden := x.count("number-rows-repeated"), isCollapsed(x)
	var rowStyle *style
	if name := x.raw("default-cell-style-name"); name != nil {
		rowStyle = s.styles.cell(x, name)
	}
	s.cells, s.column = s.cells[:0], 0
	for depth := x.depth(); x.child(depth); {
		switch {
		case x.is("table-cell"), x.is("covered-table-cell"):
			s.scanCell(x, rowStyle, repeats)
		case x.is("table-row"):
			x.malformed()
		}
	}
	switch {
	case x.err != nil:
		return
	case len(s.cells) == 0:
	case s.row+repeats-1 > cell.MaxRows:
		x.fail(tooManyRows())
	case int64(len(s.cells))*int64(repeats) > maxCells:
		x.fail(tooManyCells())
	}
	for row := s.row; row < s.row+repeats && len(s.cells) > 0 && x.err == nil; row++ {
		for _, c := range s.cells {
			x.fail(s.sheet.add(int(c.column), c.stored))
			if c.struck {
				x.fail(s.sheet.strike(int(c.column), row))
			}
		}
		x.fail(s.sheet.endRow(row, hidden))
	}
	s.row, s.column = min(s.row+repeats, cell.MaxRows+1), 0
}

func (s *odsSheet) scanCell(x *xmlScanner, look *style, rows int) {
	repeats := x.count("number-columns-repeated")
	across, down := x.count("number-columns-spanned"), x.count("number-rows-spanned")
	if name := x.raw("style-name"); name != nil {
		look = s.styles.cell(x, name)
	}
	value, struck := s.scanValue(x)
	if value.kind == cell.Empty {
		s.column = min(s.column+repeats, cell.MaxColumns)
		return
	}
	if s.column+repeats > cell.MaxColumns {
		x.fail(tooManyColumns())
	}
	// Too many cells are refused as such, once the row is read.
	if copies := int64(repeats)*int64(rows) - 1; copies < maxCells {
		x.fail(s.store.spendText(copies * int64(value.textLength())))
	}
	for end := s.column + repeats; s.column < end && x.err == nil; s.column++ {
		look := cmp.Or(look, s.columnStyle())
		kept := s.shown(value, look)
		kept.column = uint16(s.column)
		s.cells = append(s.cells, looseCell{stored: kept, struck: struck || look.struck})
		for row := s.row; across+down > 2 && row < min(s.row+rows, cell.MaxRows+1) && x.err == nil; row++ {
			x.fail(s.sheet.merge(cell.Range{
				Top:    row,
				Left:   s.column,
				Bottom: min(row+down-1, cell.MaxRows),
				Right:  min(s.column+across, cell.MaxColumns) - 1,
			}))
		}
	}
}

func (s *odsSheet) columnStyle() *style {
	if i := sort.Search(len(s.columns), func(i int) bool { return s.columns[i].end > s.column }); i < len(s.columns) {
		return s.columns[i].style
	}
	return &plainStyle
}

// shown gives a number its style's format, unless that says less than its type did.
func (s *odsSheet) shown(value stored, look *style) stored {
	if value.kind != cell.Number {
		return value
	}
	styled := look.number(value.number())
	typed, shown := &s.store.formats[value.format], &s.store.formats[styled.format]
	if typed.date || typed.percent || typed.clock && !shown.clock || styled.format == 0 {
		return value
	}
	return styled
}

// scanValue reads a cell to its end.
func (s *odsSheet) scanValue(x *xmlScanner) (value stored, struck bool) {
	value, typed := s.typedValue(x)
	kind, formula := cell.Text, x.raw("formula") != nil
	// LibreOffice tells an error by a second attribute of the same name.
	for _, a := range x.attributes {
		if string(a.name) == "value-type" && string(a.value) == "error" {
			kind, typed = cell.Error, false
		}
	}
	given := x.attribute("string-value")
	paragraphs, struck := s.scanParagraphs(x)
	if given != "" && kind == cell.Text {
		s.text = append(s.text[:0], given...)
	}
	switch {
	case formula && paragraphs == 0 && (typed && value.bits() == 0 || !typed && len(s.text) == 0):
		// Programs that cannot calculate save nothing, or a 0 that they do not show.
		return uncalculatedCell, false
	case typed:
		return value, struck
	case len(s.text) == 0:
		return stored{}, false
	case !utf8.Valid(s.text):
		x.fail(damaged("its text is garbled"))
	}
	value, err := s.store.textCell(kind, s.text)
	x.fail(err)
	return value, struck
}

// typedValue reads a value that is no text from a cell's attributes.
func (s *odsSheet) typedValue(x *xmlScanner) (value stored, typed bool) {
	var (
		number float64
		format numberFormat
	)
	switch kind := x.raw("value-type"); string(kind) {
	case "float", "percentage", "currency":
		format.percent = string(kind) == "percentage"
		if string(kind) == "currency" {
			_, format.currency = cell.ReadNotation(x.attribute("currency"), "", 0)
		}
		number, typed = parseNumber(bytes.TrimSpace(x.raw("value")))
	case "time":
		format.clock = true
		number, typed = parseDuration(x.raw("time-value"))
	case "date":
		date, err := parseDay(x.raw("date-value"))
		return s.store.dateCell(date), err == nil
	case "boolean":
		truth, err := strconv.ParseBool(x.attribute("boolean-value"))
		return boolCell(truth), err == nil
	}
	if format == (numberFormat{}) {
		return storedNumber(cell.Number, number), typed
	}
	look, err := s.store.styleOf(section{numberFormat: format})
	x.fail(err)
	return look.number(number), typed
}

var isoDuration = regexp.MustCompile(`^(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?$`)

// parseDuration returns the days of a duration such as PT36H30M.
func parseDuration(text []byte) (days float64, ok bool) {
	parts := isoDuration.FindSubmatch(text)
	if parts == nil {
		return 0, false
	}
	for i, perDay := range []float64{1, 24, 24 * 60, 24 * 60 * 60} {
		number, ok := parseNumber(parts[i+2])
		if !ok && len(parts[i+2]) > 0 {
			return 0, false
		}
		days += number / perDay
	}
	if len(parts[1]) > 0 {
		days = -days
	}
	return days, days < 1e300 && days > -1e300
}

// scanParagraphs gathers a cell's text, without its comments and drawings.
func (s *odsSheet) scanParagraphs(x *xmlScanner) (paragraphs int, struck bool) {
	var ink ink
	x.text = s.text[:0]
	for depth := x.depth(); x.child(depth); {
		switch {
		case x.is("p"), x.is("h"):
			paragraphs++
			if paragraphs > 1 {
				x.text = append(x.text, '\n')
			}
			s.scanRuns(x, &ink, false)
		case x.is("table-cell"), x.is("table-row"):
			x.malformed()
		}
	}
	s.text = x.text
	return paragraphs, ink.allStruck()
}

// scanRuns appends the text of a paragraph, or of a span in it, to x.text.
func (s *odsSheet) scanRuns(x *xmlScanner, ink *ink, struck bool) {
	for depth := x.depth(); x.depth() >= depth && x.err == nil; {
		start := len(x.text)
		x.keepText = x.depth() == depth
		started := x.step()
		x.keepText = false
		ink.add(x.text[start:], struck)
		switch {
		case len(x.text) > windowBytes:
			x.fail(cellTooLong())
		case !started || x.depth() != depth+1:
		case x.is("s"):
			x.text = append(x.text, strings.Repeat(" ", min(x.count("c"), maxCellLength+1))...)
		case x.is("tab"):
			x.text = append(x.text, '\t')
		case x.is("line-break"):
			x.text = append(x.text, '\n')
		case x.is("annotation"), x.is("ruby-text"), x.is("frame"):
		default:
			s.scanRuns(x, ink, struck || s.styles.struckSpans[string(x.raw("style-name"))])
		}
	}
}
