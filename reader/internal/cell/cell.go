// Package cell holds one value of a sheet and reads it as people type it:
// numbers, money, percentages, years, dates and status words.
//
// Nothing is guessed. Where a cell can be read two ways its parser returns an
// error, and Marks, Dates and Statuses settle the matter from a whole column.
package cell

import (
	"math"
	"strconv"
	"strings"
	"time"
	"unicode"
)

// Kind says what a Cell holds.
type Kind uint8

// The kinds of cell.
const (
	// Empty includes cells that hold nothing but spaces.
	Empty Kind = iota
	Text
	Number
	// Date is a number formatted as a date. Number holds the days since
	// 30 December 1899, whatever the workbook's date system.
	Date
	// Bool holds 1 or 0 in Number.
	Bool
	// Error holds a spreadsheet's error, such as #DIV/0!, in Text.
	Error
	// Uncalculated is a formula whose result the file does not hold.
	Uncalculated
)

// Cell is one value of a sheet.
type Cell struct {
	Kind Kind
	// Percent marks a Number shown as a percentage: 6% is held as 0.06.
	Percent bool
	// Date1904 is set where the workbook counts its dates from 1904.
	Date1904 bool
	// Shift is the days added to a Date's stored serial to give Number.
	Shift int16
	// Text is as typed. A decimal Number from a CSV file keeps its text too.
	Text   string
	Number float64
	// Currency is the symbol or code in a Number's format.
	Currency string
	// Notation is set where a Number's format gives it a unit or another size, and
	// for the Text of a duration, whose days are then in Number.
	Notation *Notation
}

// Serial returns the number that the file stores for a Date or a Number.
func (c Cell) Serial() float64 { return c.Number - float64(c.Shift) }

// String returns the value as a user would recognise it, without outer spaces.
func (c Cell) String() string {
	switch {
	case c.Kind == Uncalculated:
		return "a formula that has not been calculated"
	case c.Text != "" || c.Kind == Empty:
		return Trim(c.Text)
	case c.Kind == Bool && c.Number != 0:
		return "TRUE"
	case c.Kind == Bool:
		return "FALSE"
	case c.Kind == Date && c.Number >= firstDay && c.Number < lastDay+1:
		return timeOf(dayOf(c.Number)).Format(time.DateOnly)
	case c.Percent:
		return formatNumber(c.Number*100) + "%"
	}
	return formatNumber(c.Number)
}

// formatNumber shows the 15 digits that spreadsheets keep.
func formatNumber(x float64) string {
	if x == math.Trunc(x) && math.Abs(x) < 1e18 {
		return strconv.FormatInt(int64(x), 10)
	}
	return strconv.FormatFloat(x, 'g', 15, 64)
}

// IsNone reports whether the cell is empty or says that it is, with dashes or a
// word such as "n/a". "Unknown" and "?" are not none: something is missing.
func (c Cell) IsNone() bool {
	if c.Kind != Text {
		return c.Kind == Empty
	}
	text := Trim(c.Text)
	if text != "" && isDigit(text[0]) {
		return false
	}
	// Accounting formats write nothing as "$ -".
	rest := strings.TrimLeftFunc(text, isSymbolOrSpace)
	if text == "" || rest != "" && strings.TrimFunc(rest, isDash) == "" {
		return true
	}
	var buffer wordBuffer
	switch string(buffer.fold(text)) {
	case "na", "none", "nil", "null", `\n`, "dbnull", "nan", "nat", "blank", "notapplicable":
		return text[0] != '#'
	}
	return false
}

// Trim removes outer spaces, the invisible ones that pasting leaves included.
func Trim(text string) string {
	if text == "" || isVisible(text[0]) && isVisible(text[len(text)-1]) {
		return text
	}
	return strings.TrimFunc(text, isSpace)
}

func isVisible(b byte) bool { return b > ' ' && b < 0x7f }

func isDigit(b byte) bool { return b-'0' <= 9 }

func isSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\u200e' || r == '\u200f' || r == '\ufeff'
}

func isDash(r rune) bool { return r == '−' || unicode.Is(unicode.Pd, r) }

func isSymbolOrSpace(r rune) bool { return isSpace(r) || unicode.Is(unicode.Sc, r) }

// wordBuffer lets a word be compared without allocating.
type wordBuffer [24]byte

// fold returns text in lower case without spaces and punctuation, or nothing if
// it is longer than any word we know.
func (w *wordBuffer) fold(text string) []byte {
	word := w[:0]
	for i := range len(text) {
		b := text[i]
		switch {
		case strings.IndexByte(" -_./<>()[]{}", b) >= 0:
			continue
		case len(word) == len(w):
			return nil
		case 'A' <= b && b <= 'Z':
			b += 'a' - 'A'
		}
		word = append(word, b)
	}
	return word
}
