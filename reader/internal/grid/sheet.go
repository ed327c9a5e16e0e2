package grid

import (
	"iter"
	"sort"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
)

// Sheet is the filled cells of one worksheet. It is safe for concurrent reading.
type Sheet struct {
	Name string
	// Origin is the name that a sheet had before it was copied into a results
	// workbook, where its tab could not keep that name.
	Origin string
	// VeryHidden marks a Hidden sheet that Excel's menus cannot show again.
	Hidden, VeryHidden bool
	// Result marks a sheet that this program wrote. It has no rows, unless it holds
	// the snapshot or has an Origin, as those do that are read back.
	Result bool
	Merges []cell.Range
	// HiddenColumns ends with the last column that is hidden.
	HiddenColumns []bool
	// Decimal is the decimal mark that a text file shows or implies, if any.
	Decimal cell.Mark

	store *store
	rows  pages[storedRow]
	cells pages[stored]
	// struck lists, in order, the placeKey of each cell that is struck through.
	struck []int64
}

type storedRow struct {
	// number is negative for a hidden row.
	number int32
	// end is the index that follows the row's last cell.
	end uint32
}

// Row is a row with at least one filled cell.
type Row struct {
	// Number counts from 1.
	Number int
	// Hidden is set for a row that is hidden or filtered out.
	Hidden bool

	sheet *Sheet
	cellRange
}

// cellRange keeps a Row in registers, as storedType does a cell.
type cellRange struct{ start, end int32 }

// Len returns the number of rows that hold anything.
func (s *Sheet) Len() int { return s.rows.len }

// Row returns the i-th of the rows that hold anything.
func (s *Sheet) Row(i int) Row {
	kept, start := s.rows.at(i), uint32(0)
	if i > 0 {
		start = s.rows.at(i - 1).end
	}
	return Row{int(max(kept.number, -kept.number)), kept.number < 0, s, cellRange{int32(start), int32(kept.end)}}
}

// Find returns the index of the row with that number or, if it holds nothing, of
// the next that does.
func (s *Sheet) Find(number int) (i int, found bool) {
	// Most sheets have few gaps, and those near the top.
	if last := s.Len() - 1; last >= 0 {
		if i := last - (s.NumberOf(last) - number); i >= 0 && i <= last && s.NumberOf(i) == number {
			return i, true
		}
	}
	return sort.Find(s.Len(), func(i int) int { return number - s.NumberOf(i) })
}

// NumberOf returns the Number of the i-th row.
func (s *Sheet) NumberOf(i int) int {
	number := s.rows.at(i).number
	return int(max(number, -number))
}

// Width returns the number of columns up to the last filled cell.
func (r Row) Width() int {
	if r.end == r.start {
		return 0
	}
	return int(r.at(r.end-1).column) + 1
}

func (r Row) at(i int32) *stored { return r.sheet.cells.at(int(i)) }

// Token stands for a filled cell. Those of one sheet with the same token are equal and, in a
// workbook, equal cells of one column mostly have the same token.
type Token struct{ kept stored }

// Token returns that of the cell in a column, for far less than Cell takes.
func (r Row) Token(column int) (token Token, filled bool) {
	if kept := r.find(column); kept != nil {
		return Token{*kept}, true
	}
	return Token{}, false
}

// HoldsDate reports whether a column has a Date in the rows from the first to before the end.
func (s *Sheet) HoldsDate(column, first, end int) bool {
	if first >= end {
		return false
	}
	for i, last := int(s.Row(first).start), int(s.Row(end-1).end); i < last; i++ {
		kept := s.cells.at(i)
		if int(kept.column) == column && kept.kind != cell.Text && s.expand(kept).Kind == cell.Date {
			return true
		}
	}
	return false
}

// Cell returns the cell in a column, counted from 0. Outside the row it is Empty.
func (r Row) Cell(column int) (c cell.Cell) {
	r.Fill(&c, column)
	return c
}

// Fill is Cell for a caller that passes the cell on, which would cost as much again in copying.
// The cell that it is given must be empty.
func (r Row) Fill(c *cell.Cell, column int) {
	if kept := r.find(column); kept != nil {
		r.sheet.fill(c, kept)
	}
}

// FirstFrom returns the first column from one on that has a filled cell.
func (r Row) FirstFrom(column int) (first int, found bool) {
	for i := r.start; i < r.end; i++ {
		first = int(r.at(i).column)
		if first >= column {
			return first, true
		}
	}
	return 0, false
}

// Cells yields the filled cells with their columns, from the left.
func (r Row) Cells() iter.Seq2[int, cell.Cell] {
	return func(yield func(int, cell.Cell) bool) {
		for i := r.start; i < r.end; i++ {
			kept := r.at(i)
			if !yield(int(kept.column), r.sheet.expand(kept)) {
				return
			}
		}
	}
}

// find returns a column's cell, or nil. Columns rise by at least one a
// cell, so each look rules out as many cells as it misses by.
func (r Row) find(column int) *stored {
	low, high := int(r.start), min(int(r.end)-1, int(r.start)+column)
	for i := high; low <= high; i = (low + high) / 2 {
		kept := r.sheet.cells.at(i)
		switch miss := int(kept.column) - column; {
		case miss > 0:
			low, high = max(low, i-miss), i-1
		case miss < 0:
			low, high = i+1, min(high, i-miss)
		default:
			return kept
		}
	}
	return nil
}

// stored returns the cell at a place, or nil.
func (s *Sheet) stored(column, row int) *stored {
	if i, found := s.Find(row); found {
		return s.Row(i).find(column)
	}
	return nil
}

func (s *Sheet) expand(kept *stored) (c cell.Cell) {
	s.fill(&c, kept)
	return c
}

func (s *Sheet) fill(c *cell.Cell, kept *stored) {
	c.Kind, c.Date1904 = kept.kind, s.store.date1904
	switch kept.kind {
	case cell.Text, cell.Error:
		c.Text = s.store.text(textRef(kept.bits()))
		if kept.format != 0 && cell.Mark(kept.format) == s.Decimal {
			if number, err := c.Float(s.Decimal); err == nil {
				c.Kind, c.Number = cell.Number, number
			}
		}
	case cell.Number, cell.Bool:
		c.Number = kept.number()
		if kept.format != 0 {
			s.store.show(c, &s.store.formats[kept.format])
		}
	}
}

// shift returns the days that turn a serial into days since 30 December 1899.
func (s *store) shift(serial float64) int16 {
	if s.trueCalendar && !s.date1904 {
		return s.nullDate
	}
	return cell.SerialShift(serial, s.date1904)
}

// add appends a cell to the row being built, unless it is Empty.
func (s *Sheet) add(column int, value stored) error {
	if value.kind == cell.Empty {
		return nil
	}
	value.column = uint16(column)
	s.cells.add(value)
	if length := value.textLength(); length > longText {
		s.store.longTextBytes += length
		if s.store.longTextBytes > maxTextBytes {
			return tooMuchText()
		}
	}
	return s.store.spend(1)
}

// endRow closes the row being built, unless it holds nothing.
func (s *Sheet) endRow(number int, hidden bool) error {
	if s.cells.len == 0 || s.rows.len > 0 && int(s.rows.at(s.rows.len-1).end) == s.cells.len {
		return nil
	}
	if hidden {
		number = -number
	}
	s.rows.add(storedRow{int32(number), uint32(s.cells.len)})
	return s.store.spend(1)
}

func (s *Sheet) merge(cells cell.Range) error {
	s.Merges = append(s.Merges, cells)
	return s.store.spend(8) // the room it takes, with the list's growth
}

// hideColumns takes ranges from the left, as files list them.
func (s *Sheet) hideColumns(first, last int) {
	// Hiding every column to the right of the data is usual, and needs no record.
	const mostRecorded = 1024
	for column := len(s.HiddenColumns); column <= min(last, mostRecorded) && first <= mostRecorded; column++ {
		s.HiddenColumns = append(s.HiddenColumns, column >= first)
	}
}

// noteName takes a name defined on the sheet, which may be a mark of this program's.
func (s *Sheet) noteName(name, formula string) {
	switch {
	case strings.EqualFold(name, models.ResultSheetMark):
		s.Result = true
	case strings.EqualFold(name, models.SheetNameMark):
		s.Origin = unquote(validText(formula[max(0, strings.IndexByte(formula, '"')):]))
	}
}

// isOnlyResult reports whether a sheet is one of ours that nobody types in.
func (s *Sheet) isOnlyResult() bool { return s.Result && s.Origin == "" }

// keepOnlySnapshot empties a result sheet that is not needed.
func (s *Sheet) keepOnlySnapshot() {
	if s.isOnlyResult() && (!s.Hidden || s.Len() == 0 || s.Row(0).Cell(0).Text != models.SnapshotMark) {
		s.rows, s.cells = pages[storedRow]{}, pages[stored]{}
	}
}

// dropBlanks removes text that is empty or all spaces, and the rows left bare.
func (s *Sheet) dropBlanks() {
	if !s.store.blanks {
		return
	}
	rows, cells, next := 0, 0, 0
	for i := range s.rows.len {
		row, start := *s.rows.at(i), cells
		for ; next < int(row.end); next++ {
			if kept := s.cells.at(next); kept.kind != cell.Text || cell.Trim(s.store.text(textRef(kept.bits()))) != "" {
				*s.cells.at(cells) = *kept
				cells++
			}
		}
		if cells > start {
			*s.rows.at(rows) = storedRow{row.number, uint32(cells)}
			rows++
		}
	}
	s.rows.len, s.cells.len = rows, cells
}
