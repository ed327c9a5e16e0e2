package grid

import (
	"bytes"
	"cmp"
	"context"
	"io"
	"regexp"
	"strings"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
)

// xmlBook is a workbook in Excel 2003's XML, which SAP and other systems save as .xls.
type xmlBook struct {
	store  *store
	styles map[string]*style
	sheets []*Sheet
}

var xmlWorkbookStart = regexp.MustCompile(`(?s)\A\s*(?:(?:<\?.*?\?>|<!--.*?-->)\s*)*<(?:\w+:)?Workbook\s`)

func isXMLWorkbook(text []byte) bool { return xmlWorkbookStart.Match(text[:min(len(text), 2048)]) }

func openXMLWorkbook(ctx context.Context, data []byte, encoding string) (*Book, error) {
	text, pages, err := webPart{content: data}.decode(encoding)
	if err != nil {
		return nil, err
	}
	w := &xmlBook{store: newStore(), styles: map[string]*style{}}
	x := &xmlScanner{source: untilDone{ctx, bytes.NewReader(text)}, window: make([]byte, 0, windowBytes)}
	for x.child(0); x.child(1); {
		switch string(x.name) {
		case "ExcelWorkbook":
			for x.child(2) {
				w.store.date1904 = w.store.date1904 || x.is("Date1904")
			}
		case "Styles":
			for x.child(2) {
				w.scanStyle(x)
			}
		case "Worksheet":
			w.scanSheet(x)
		}
	}
	if err := x.finish(); err != nil {
		return nil, locate(err, "", 0, 0)
	}
	if len(w.sheets) == 0 {
		return nil, damaged("it lists no sheets")
	}
	return &Book{Sheets: w.sheets, CodePages: pages}, nil
}

// untilDone is a source that fails once its context has ended.
type untilDone struct {
	ctx    context.Context
	source io.Reader
}

func (u untilDone) Read(to []byte) (int, error) {
	if err := u.ctx.Err(); err != nil {
		return 0, err
	}
	return u.source.Read(to)
}

// scanStyle reads a style, which comes after any that it inherits from.
func (w *xmlBook) scanStyle(x *xmlScanner) {
	if len(w.styles) == maxListed {
		x.fail(tooManyListed())
	}
	id := string(x.raw("ID"))
	made := *cmp.Or(w.styles[string(x.raw("Parent"))], w.styles["Default"], &plainStyle)
	for depth := x.depth(); x.child(depth); {
		switch {
		case x.is("Font"):
			made.struck = x.flag("StrikeThrough")
		case x.is("NumberFormat"):
			formatted, err := w.store.styleOf(parseFormat(formatNamed(x.attribute("Format")))...)
			x.fail(err)
			made.format, made.exceptions = formatted.format, formatted.exceptions
		}
	}
	w.styles[id] = &made
}

// xmlSheet reads one worksheet. Rows, columns and cells give their place only after a gap.
type xmlSheet struct {
	*xmlBook
	sheet *Sheet
	// row and column count from 1, and are those last read.
	row, column  int
	columnStyles []*style
	tableStyle   *style
	text         []byte
}

func (w *xmlBook) scanSheet(x *xmlScanner) {
	s := &xmlSheet{xmlBook: w, sheet: &Sheet{Name: validText(x.attribute("Name")), store: w.store}}
	w.sheets = appendListed(x, w.sheets, s.sheet)
	for x.child(2) {
		switch string(x.name) {
		case "Table":
			s.scanTable(x)
		case "Names":
			s.scanNames(x)
		case "WorksheetOptions":
			s.scanOptions(x)
		}
	}
	s.sheet.keepOnlySnapshot()
	x.err = locate(x.err, s.sheet.Name, min(max(s.column-1, 0), cell.MaxColumns-1), min(s.row, cell.MaxRows))
}

// scanNames looks for the marks of a results workbook that was saved in this format.
func (s *xmlSheet) scanNames(x *xmlScanner) {
	for depth := x.depth(); x.child(depth); {
		s.sheet.noteName(x.attribute("Name"), x.attribute("RefersTo"))
	}
}

func (s *xmlSheet) scanOptions(x *xmlScanner) {
	for depth := x.depth(); x.child(depth); {
		if x.is("Visible") {
			visibility := string(x.appendContent(nil))
			s.sheet.Hidden, s.sheet.VeryHidden = strings.Contains(
				visibility,
				"Hidden",
			), strings.Contains(
				visibility,
				"Very",
			)
		}
	}
}

func (s *xmlSheet) namedStyle(x *xmlScanner) *style { return s.styles[string(x.raw("StyleID"))] }

// place returns that of the element which follows the last, and the further places that it takes.
func place(x *xmlScanner, last int, span string) (first, further int) {
	first, further = last+1, max(parseIndex(x.raw(span)), 0)
	if index := x.raw("Index"); index != nil {
		first = parseIndex(index)
		if first <= last {
			x.fail(damaged("its rows or cells are out of order"))
		}
	}
	return first, further
}

func (s *xmlSheet) scanTable(x *xmlScanner) {
	s.tableStyle = cmp.Or(s.namedStyle(x), s.styles["Default"], &plainStyle)
	for depth := x.depth(); x.child(depth); {
		switch string(x.name) {
		case "Column":
			s.scanColumns(x)
		case "Row":
			s.scanRow(x)
		case "Cell":
			x.malformed()
		}
	}
}

func (s *xmlSheet) scanColumns(x *xmlScanner) {
	first, further := place(x, len(s.columnStyles), "Span")
	for len(s.columnStyles) < min(first+further, cell.MaxColumns) {
		s.columnStyles = append(s.columnStyles, nil)
		if len(s.columnStyles) >= first {
			s.columnStyles[len(s.columnStyles)-1] = s.namedStyle(x)
		}
	}
	if x.flag("Hidden") {
		s.sheet.hideColumns(first-1, first+further-1)
	}
}

func (s *xmlSheet) scanRow(x *xmlScanner) {
	row, further := place(x, s.row, "Span")
	hidden, rowStyle := x.flag("Hidden"), s.namedStyle(x)
	s.row, s.column = row, 0
	if row > cell.MaxRows {
		x.fail(tooManyRows())
	}
	for depth := x.depth(); x.child(depth); {
		switch string(x.name) {
		case "Cell":
			s.scanCell(x, rowStyle)
		case "Row":
			x.malformed()
		}
	}
	x.fail(s.sheet.endRow(row, hidden))
	if x.err == nil {
		s.row += further
	}
}

func (s *xmlSheet) scanCell(x *xmlScanner, rowStyle *style) {
	first, across := place(x, s.column, "MergeAcross")
	s.column = first
	if first > cell.MaxColumns {
		x.fail(tooManyColumns())
	}
	if x.err != nil {
		return
	}
	column, down := first-1, max(parseIndex(x.raw("MergeDown")), 0)
	look := cmp.Or(s.namedStyle(x), rowStyle)
	if look == nil && column < len(s.columnStyles) {
		look = s.columnStyles[column]
	}
	look = cmp.Or(look, s.tableStyle)
	var value stored
	if len(x.raw("Formula")) > 0 {
		value = uncalculatedCell
	}
	struck := false
	for depth := x.depth(); x.child(depth); {
		switch string(x.name) {
		case "Data":
			value, struck = s.scanData(x, look)
		case "Cell", "Row":
			x.malformed()
		}
	}
	if value.kind != cell.Empty {
		x.fail(s.sheet.add(column, value))
		if struck || look.struck {
			x.fail(s.sheet.strike(column, s.row))
		}
	}
	if across+down > 0 {
		bottom, right := min(s.row+down, cell.MaxRows), min(column+across, cell.MaxColumns-1)
		x.fail(s.sheet.merge(cell.Range{Top: s.row, Left: column, Bottom: bottom, Right: right}))
	}
	if x.err == nil {
		s.column += across
	}
}

// scanData reads a cell's value. One that is not of the type that it claims is text.
func (s *xmlSheet) scanData(x *xmlScanner, look *style) (value stored, struck bool) {
	kind := string(x.raw("Type"))
	struck = s.scanRichText(x)
	trimmed := bytes.TrimSpace(s.text)
	if len(trimmed) == 0 {
		return stored{}, false
	}
	textKind := cell.Text
	switch kind {
	case "Number":
		if number, ok := parseNumber(trimmed); ok {
			return look.number(number), false
		}
	case "DateTime":
		if value, ok := s.dateTime(trimmed, look); ok {
			return value, false
		}
	case "Boolean":
		return boolCell(string(trimmed) == "1" || strings.EqualFold(string(trimmed), "true")), false
	case "Error":
		textKind = cell.Error
	}
	value, err := s.store.textCell(textKind, s.text)
	x.fail(err)
	return value, struck
}

// scanRichText gathers the text of the current element, and reports whether all of it is struck through.
func (s *xmlSheet) scanRichText(x *xmlScanner) bool {
	var ink ink
	x.text, x.keepText = s.text[:0], true
	struckFrom := 0 // the depth of an open S element
	for depth := x.depth(); x.depth() >= depth && x.err == nil; {
		start := len(x.text)
		if x.step() && x.is("S") && struckFrom == 0 {
			struckFrom = x.depth()
		} else if x.depth() < struckFrom {
			struckFrom = 0
		}
		ink.add(x.text[start:], struckFrom > 0)
		if len(x.text) > windowBytes {
			x.fail(cellTooLong())
		}
	}
	s.text, x.keepText = x.text, false
	return ink.allStruck()
}

// dateTime reads a date, or a duration, which is written as the moment of that serial.
func (s *xmlSheet) dateTime(text []byte, look *style) (stored, bool) {
	day, err := parseDay(text)
	if err != nil {
		return stored{}, false
	}
	if !s.store.formats[look.format].clock {
		return s.store.dateCell(day), true
	}
	moment, err := time.Parse("2006-01-02T15:04:05", string(text))
	days := float64(cell.DayNumber(models.DateOf(day)))
	if s.store.date1904 {
		days -= cell.Shift1904
	} else if days <= 60 { // before Excel's 29 February 1900
		days--
	}
	return look.number(max(days, 0) + moment.Sub(day).Hours()/24), err == nil
}
