// Package formula calculates the everyday spreadsheet formulas whose results a
// file lacks. Where it is not sure what Excel would give, as for a function that
// it does not know or one that reads the clock, the result is Uncalculated, and
// so is everything that depends on it.
//
// excelize's calculator (v2.11.1) is not used, since it gives wrong values
// without an error. With A1 empty, IF(A1="","in service","failed") gives
// "failed"; IF(5,1,2) gives 2; ROUNDUP(0.1+0.2,1) gives 0.4; and a sum over a
// range passes over cells that it could not calculate. A test records these.
package formula

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"wearout/reader/internal/cell"
)

// Book is the workbook that formulas refer to.
type Book interface {
	// Sheet returns the sheet with that name, or nil.
	Sheet(name string) Sheet
	// Name returns what a defined name refers to, as seen from a sheet.
	Name(name string, from Sheet) string
	// Date1904 reports whether serials count from 1904.
	Date1904() bool
}

// Sheet is one sheet of a Book.
type Sheet interface {
	// Value returns a cell, calculated if need be, with a date as its serial.
	Value(column, row int) cell.Cell
	// Extent returns the last column and row that hold anything.
	Extent() (column, row int)
}

// Formula is the text of a formula and its place.
type Formula struct {
	Text  string
	Sheet Sheet
	// Down and Right say how far its cell lies from the one that Text was written
	// for, since a formula that is filled down is stored once.
	Down, Right int
}

// Calculate returns a formula's result: a Number, Text, Bool or Error, or
// Uncalculated.
func (f Formula) Calculate(book Book) cell.Cell {
	p := parser{Formula: f, book: book, rest: strings.TrimPrefix(f.Text, "=")}
	result := p.expression(0).single()
	switch {
	case p.failed || strings.TrimSpace(p.rest) != "":
		return unknown
	case result.Kind == cell.Empty:
		return number(0)
	}
	return result
}

var (
	unknown      = cell.Cell{Kind: cell.Uncalculated}
	valueError   = cell.Cell{Kind: cell.Error, Text: "#VALUE!"}
	numberError  = cell.Cell{Kind: cell.Error, Text: "#NUM!"}
	zeroError    = cell.Cell{Kind: cell.Error, Text: "#DIV/0!"}
	notAvailable = cell.Cell{Kind: cell.Error, Text: "#N/A"}
)

// maxText bounds the text that a formula may build, in bytes.
const maxText = 1024

func number(x float64) cell.Cell {
	if math.IsNaN(x) || math.IsInf(x, 0) {
		return numberError
	}
	if x == 0 {
		x = 0 // not -0
	}
	return cell.Cell{Kind: cell.Number, Number: x}
}

func text(s string) cell.Cell {
	if len(s) > maxText || !utf8.ValidString(s) {
		return unknown
	}
	return cell.Cell{Kind: cell.Text, Text: s}
}

func truth(is bool) cell.Cell {
	if is {
		return cell.Cell{Kind: cell.Bool, Number: 1}
	}
	return cell.Cell{Kind: cell.Bool}
}

func isFault(c cell.Cell) bool { return c.Kind == cell.Error || c.Kind == cell.Uncalculated }

// firstFault returns the first error or unknown among values.
func firstFault(values ...cell.Cell) (cell.Cell, bool) {
	for _, value := range values {
		if isFault(value) {
			return value, true
		}
	}
	return cell.Cell{}, false
}

// asNumber returns a Number or a fault. Whether text such as 1,250 or 3/4 is a
// number depends on the computer, so that is unknown.
func asNumber(c cell.Cell) cell.Cell {
	switch {
	case isFault(c):
		return c
	case c.Kind != cell.Text:
		return number(c.Number)
	case !hasDigit(c.Text):
		return valueError
	}
	if whole, err := strconv.Atoi(c.Text); err == nil {
		return number(float64(whole))
	}
	return unknown
}

// asText returns a Text or a fault. A fraction's decimal mark depends on the
// computer, and so does the word for TRUE.
func asText(c cell.Cell) cell.Cell {
	switch {
	case isFault(c):
		return c
	case c.Kind == cell.Text || c.Kind == cell.Empty:
		return text(c.Text)
	case c.Kind == cell.Number && c.Number == math.Trunc(c.Number) && math.Abs(c.Number) < 1e15:
		return text(strconv.FormatFloat(c.Number, 'f', -1, 64))
	}
	return unknown
}

func hasDigit(s string) bool { return strings.ContainsAny(s, "0123456789") }

// shown rounds to the 15 digits at which spreadsheets compare and round numbers.
func shown(x float64) float64 {
	if x == math.Trunc(x) {
		return x
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', 14, 64), 64) // its own output
	return rounded
}
