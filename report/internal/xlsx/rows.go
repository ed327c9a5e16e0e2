package xlsx

import (
	"bufio"
	"context"
	"fmt"
	"math"
	"strconv"
	"time"
)

// Row is the cells of one row, from column A on.
type Row struct {
	// Number counts from 1.
	Number int
	// Height is in points; 0 is the default. A Refit row keeps it only until it
	// is edited or sorted.
	Height float64
	Refit  bool
	Hidden bool
	Cells  []Cell
}

// Cell is a value. With a Formula, the value is its last result.
type Cell struct {
	Kind    Kind
	Style   StyleID
	Number  float64
	Text    string
	Formula string
}

// Kind says where a Cell's value is.
type Kind uint8

// The kinds of cell.
const (
	Empty Kind = iota
	// Text is never taken for a formula or a number.
	Text
	Number
	// Date holds the days since 30 December 1899 in Number. A day that is too
	// early for the workbook's calendar is written as text.
	Date
)

// dayZero is the start of a Date's count.
var dayZero = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)

const (
	// firstTrueDay is 1 March 1900, before which Excel's calendar is a day out.
	firstTrueDay = 61
	tallestRow   = 409
)

// Days returns a time as a Date counts it.
func Days(t time.Time) float64 { return float64(t.Unix()-dayZero.Unix()) / (24 * 60 * 60) }

func (b *Book) writeRows(ctx context.Context, w *bufio.Writer, s *Sheet) error {
	const rowsBetweenChecks = 4096
	if s.Rows == nil {
		_, err := w.WriteString("<sheetData/>")
		return err
	}
	rows, line, written := &rowWriter{epoch: b.epoch, terse: s.Terse}, []byte("<sheetData>"), 0
	for row := range s.Rows {
		if row.Number > MaxRows {
			return fmt.Errorf("the sheet %q would have more rows than Excel allows", s.name)
		}
		if _, err := w.Write(rows.appendRow(line, row)); err != nil {
			return err
		}
		line = w.AvailableBuffer()
		written++
		if written%rowsBetweenChecks == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
	}
	_, err := w.Write(append(line, "</sheetData>"...))
	return err
}

// rowWriter encodes the rows of one sheet.
type rowWriter struct {
	epoch float64
	terse bool
	// above holds each column's last cell, which a long list mostly repeats.
	above []encodedCell
}

// encodedCell is a cell, and its markup from the end of its address on.
type encodedCell struct {
	Cell
	markup []byte
}

func (w *rowWriter) appendRow(line []byte, row Row) []byte {
	var digits [8]byte
	number := strconv.AppendInt(digits[:0], int64(row.Number), 10)
	line = append(append(line, `<row r="`...), number...)
	if row.Height > 0 {
		line = strconv.AppendFloat(append(line, `" ht="`...), min(row.Height, tallestRow), 'f', 1, 64)
		line = append(line, only(!row.Refit, `" customHeight="1`)...)
	}
	line = append(append(line, only(row.Hidden, `" hidden="1`)...), `">`...)
	w.above = append(w.above, make([]encodedCell, max(0, len(row.Cells)-len(w.above)))...)
	next := 0
	for i := range row.Cells {
		cell, above := &row.Cells[i], &w.above[i]
		if cell.Kind == Empty && cell.Style == 0 {
			continue
		}
		line = append(line, "<c"...)
		if !w.terse || i != next {
			line = append(append(append(append(line, ` r="`...), columnName(i+1)...), number...), '"')
		}
		if *cell != above.Cell {
			above.Cell, above.markup = *cell, above.markup[:0]
			if cell.Style != 0 {
				above.markup = append(strconv.AppendInt(append(above.markup, ` s="`...), int64(cell.Style), 10), '"')
			}
			above.markup = w.appendValue(above.markup, cell)
		}
		line, next = append(line, above.markup...), i+1
	}
	return append(line, "</row>"...)
}

// appendValue finishes a cell whose start tag is still open.
func (w *rowWriter) appendValue(line []byte, cell *Cell) []byte {
	switch {
	case cell.Kind == Empty:
		return append(line, "/>"...)
	case cell.Kind == Text && cell.Formula != "":
		line = appendText(append(line, ` t="str"><f>`...), cell.Formula)
		return append(appendText(append(line, "</f><v>"...), cell.Text), "</v></c>"...)
	case cell.Kind == Text:
		return appendInline(line, cell.Text)
	case math.IsNaN(cell.Number) || math.IsInf(cell.Number, 0):
		return append(line, ` t="e"><v>#NUM!</v></c>`...)
	case cell.Kind == Date && cell.Number < max(firstTrueDay, w.epoch):
		return appendInline(line, dayZero.AddDate(0, 0, int(math.Floor(cell.Number))).Format(time.DateOnly))
	}
	line = append(line, '>')
	if cell.Formula != "" {
		line = append(appendText(append(line, "<f>"...), cell.Formula), "</f>"...)
	}
	number := cell.Number
	if cell.Kind == Date {
		number -= w.epoch
	}
	return append(appendNumber(append(line, "<v>"...), number), "</v></c>"...)
}

func appendInline(line []byte, text string) []byte {
	text = truncate(text, longestCell)
	line = append(line, ` t="inlineStr"><is><t`...)
	if text != "" && (text[0] <= ' ' || text[len(text)-1] <= ' ') {
		line = append(line, ` xml:space="preserve"`...)
	}
	return append(appendText(append(line, '>'), text), "</t></is></c>"...)
}

func appendNumber(line []byte, x float64) []byte {
	// Excel has no subnormal numbers.
	const smallest = 0x1p-1022
	if size := math.Abs(x); size < smallest || size < 1e15 && x == math.Trunc(x) {
		return strconv.AppendInt(line, int64(x), 10)
	}
	return strconv.AppendFloat(line, x, 'G', -1, 64)
}
