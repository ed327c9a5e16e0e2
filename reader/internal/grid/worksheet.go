package grid

import (
	"bytes"
	"errors"
	"math"
	"strconv"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
)

const sheetDataDepth = 2

// errNoSnapshot ends the reading of a hidden result sheet that is not needed.
var errNoSnapshot = errors.New("the sheet holds no snapshot")

// sheetScanner reads one worksheet. The dimension that a sheet declares is often
// false, so it is not used.
type sheetScanner struct {
	*workbook
	sheet *Sheet
	// row and column are those of the last cell met.
	row, column int
	// lastRow is the number of the row before; unnumbered is set until a row that
	// lacks a number has met its first cell.
	lastRow    int
	unnumbered bool
	// rowDigits is the number in the row's tag.
	rowDigits []byte
	hidden    bool
	// value and source are buffers for a cell's value and formula.
	value, source []byte
}

// valueType is a cell's t attribute.
type valueType uint8

const (
	numberType valueType = iota
	sharedType
	textType
	boolType
	errorType
	dateType
	unknownType
)

func parseValueType(text []byte) valueType {
	switch string(text) {
	case "", "n":
		return numberType
	case "s":
		return sharedType
	case "str", "inlineStr":
		return textType
	case "b":
		return boolType
	case "e":
		return errorType
	case "d":
		return dateType
	}
	return unknownType
}

func (s *sheetScanner) scan(x *xmlScanner) {
	if !x.is("worksheet") {
		x.malformed()
	}
	s.formulas.shared, s.formulas.arrays = map[int]formulaSource{}, nil
	for x.child(1) {
		switch {
		case x.is("sheetData"):
			for s.nextRow(x) {
				s.scanRow(x)
			}
		case x.is("cols"):
			for x.child(2) {
				if x.flag("hidden") {
					s.sheet.hideColumns(parseIndex(x.raw("min"))-1, parseIndex(x.raw("max"))-1)
				}
			}
		case x.is("mergeCells"):
			s.scanMerges(x)
		case x.is("row"), x.child(2) && x.is("row"):
			x.malformed()
		}
	}
}

func (s *sheetScanner) scanMerges(x *xmlScanner) {
	for x.child(2) {
		merge, ok := cell.ParseRange(string(x.raw("ref")))
		if !ok {
			x.malformed()
		}
		x.fail(s.sheet.merge(merge))
	}
}

// nextRow takes a row's start tag, and reports false at the end of the rows.
func (s *sheetScanner) nextRow(x *xmlScanner) bool {
	if !x.child(sheetDataDepth) {
		return false
	}
	if !x.is("row") {
		x.malformed()
	}
	number := x.raw("r")
	s.hidden = x.flag("hidden")
	s.lastRow, s.column, s.unnumbered, s.rowDigits = s.row, -1, number == nil, append(s.rowDigits[:0], number...)
	if s.unnumbered {
		s.moveToRow(x, s.row+1)
	} else {
		s.moveToRow(x, parseIndex(number))
	}
	return true
}

func (s *sheetScanner) scanRow(x *xmlScanner) {
	for x.err == nil {
		if s.scanPlainCell(x) {
			continue
		}
		if !x.child(sheetDataDepth + 1) {
			break
		}
		if x.is("c") {
			s.scanCell(x)
		} else if !x.is("extLst") {
			x.malformed()
		}
	}
	x.fail(s.sheet.endRow(s.row, s.hidden))
	if s.sheet.isOnlyResult() && s.sheet.Len() == 1 && s.sheet.Row(0).Cell(0).Text != models.SnapshotMark {
		x.fail(errNoSnapshot)
	}
}

func (s *sheetScanner) moveToRow(x *xmlScanner, row int) {
	switch {
	case row > cell.MaxRows:
		x.fail(tooManyRows())
	case row <= s.lastRow:
		x.fail(damaged("its rows are out of order"))
	default:
		s.row = row
	}
}

// moveToCell goes to an address or, without one, to the next column.
func (s *sheetScanner) moveToCell(x *xmlScanner, address []byte) {
	column, row, ok := s.column+1, s.row, s.column+1 < cell.MaxColumns
	// Most addresses are a capital and the digits of their row's tag.
	if len(address) > 1 && address[0]-'A' < 26 && string(address[1:]) == string(s.rowDigits) {
		column, ok = int(address[0]-'A'), true
	} else if address != nil {
		column, row, ok = cell.ParseName(address)
	}
	if ok && s.unnumbered {
		s.moveToRow(x, row)
		s.unnumbered = false
	}
	if !ok || row != s.row || column <= s.column {
		x.fail(damaged("its cells are out of order"))
		return
	}
	s.column = column
}

func (s *sheetScanner) scanCell(x *xmlScanner) {
	s.moveToCell(x, x.raw("r"))
	kind, style := parseValueType(x.raw("t")), max(parseIndex(x.raw("s")), 0)
	var source formulaSource
	hasValue, hasFormula, struck := false, false, false
	s.value = s.value[:0]
	for x.child(sheetDataDepth + 2) {
		switch {
		case x.is("v"):
			s.value, hasValue = x.appendContent(s.value[:0]), true
		case x.is("is"):
			s.value, struck = appendRichText(x, s.value[:0])
			hasValue, kind = true, textType
		case x.is("f"):
			source, hasFormula = s.scanFormula(x), true
		case !x.is("extLst"):
			x.malformed()
		}
	}
	if x.err != nil {
		return
	}
	var value stored
	if hasValue {
		var err error
		value, err = s.convert(kind, style, s.value)
		x.fail(err)
	}
	if hasFormula && !s.sheet.Result {
		value = s.noteFormula(source, style, value)
	}
	x.fail(s.sheet.add(s.column, value))
	if value.kind != cell.Empty && (struck || s.isStruck(kind, style, s.value)) {
		x.fail(s.sheet.strike(s.column, s.row))
	}
}

func (s *sheetScanner) isStruck(kind valueType, style int, value []byte) bool {
	return s.styles.at(style).struck ||
		len(s.struckShared) > 0 && kind == sharedType && s.struckShared[parseIndex(value)]
}

// convert turns the text of a value into a cell.
func (s *sheetScanner) convert(kind valueType, style int, text []byte) (stored, error) {
	if kind == textType {
		return s.textCell(cell.Text, text)
	}
	// Most values are whole numbers: years, days and the places of shared strings.
	if n := parseIndex(text); n > 0 && kind == numberType {
		return s.styles.at(style).number(float64(n)), nil
	} else if n >= 0 && kind == sharedType {
		return s.sharedCell(n)
	}
	text = bytes.TrimSpace(text)
	if len(text) == 0 {
		return stored{}, nil
	}
	switch kind {
	case numberType:
		if s.inArray(text) {
			return uncalculatedCell, nil
		}
		if number, ok := parseNumber(text); ok {
			return s.styles.at(style).number(number), nil
		}
		// Some programs write NaN, or words, where a number belongs.
		return s.textCell(cell.Error, text)
	case sharedType:
		return s.sharedCell(parseIndex(text))
	case boolType:
		if truth, err := strconv.ParseBool(string(text)); err == nil {
			return boolCell(truth), nil
		}
	case errorType:
		return s.textCell(cell.Error, text)
	case dateType:
		return s.isoDateCell(text)
	}
	return stored{}, damaged("a cell holds a value of no known kind")
}

func (s *sheetScanner) sharedCell(index int) (stored, error) {
	if index < 0 || index >= s.shared.len {
		return stored{}, damaged("the text of a cell is missing")
	}
	return storedBits(cell.Text, uint64(*s.shared.at(index))), nil
}

func boolCell(truth bool) stored {
	if truth {
		return storedNumber(cell.Bool, 1)
	}
	return storedNumber(cell.Bool, 0)
}

// isoDateCell reads a date as Strict workbooks write it. A bare time stays text.
func (s *sheetScanner) isoDateCell(text []byte) (stored, error) {
	date, err := time.Parse(time.DateOnly, string(text[:min(len(text), len(time.DateOnly))]))
	if err != nil {
		return s.textCell(cell.Text, text)
	}
	return s.store.dateCell(date), nil
}

// parseIndex reads up to nine digits, and gives -1 for anything else.
func parseIndex(text []byte) int {
	if len(text) == 0 || len(text) > 9 {
		return -1
	}
	n := 0
	for _, b := range text {
		if b-'0' > 9 {
			return -1
		}
		n = n*10 + int(b-'0')
	}
	return n
}

func parseNumber(text []byte) (float64, bool) {
	if n := parseIndex(text); n >= 0 {
		return float64(n), true
	}
	number, err := strconv.ParseFloat(string(text), 64)
	return number, err == nil && !math.IsNaN(number) && !math.IsInf(number, 0)
}

func tooManyRows() *Error {
	return &Error{
		Found:  "There are more than the 1,048,576 rows that a sheet can hold.",
		Remedy: "Split the records over several files, or put equal rows together with a count column.",
	}
}
