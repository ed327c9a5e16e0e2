// Package table finds the tables on a sheet, tells their forms from their
// headers, and hands out their rows of data.
package table

import (
	"cmp"
	"iter"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/grid"
	"wearout/reader/internal/rules"
)

// Sheet is a sheet of one of the files.
type Sheet struct {
	*grid.Sheet
	File string
	// CSV is set where the sheet is the whole file.
	CSV bool
	// Depth is 0 in a study's own files, and counts up from 1 through the settings files.
	Depth int
	// Rules is what the user has said of the values in any table.
	Rules rules.Set

	mergesByColumn map[int][]cell.Range
}

// Place returns the place of a cell or range on the sheet.
func (s *Sheet) Place(address string) models.Place {
	if s.CSV {
		return models.Place{File: s.File, Cell: address}
	}
	return models.Place{File: s.File, Sheet: s.Name, Cell: address}
}

// Subject returns the name that the user gave the sheet, which a results workbook
// may have had to shorten.
func (s *Sheet) Subject() string { return cmp.Or(s.Origin, s.Name) }

// At returns the place of one cell.
func (s *Sheet) At(column, row int) models.Place { return s.Place(cell.Name(column, row)) }

// Spread returns a cell's value, or that of the merged block that covers it.
func (s *Sheet) Spread(row grid.Row, column int) cell.Cell {
	value := row.Cell(column)
	if value.Kind != cell.Empty || len(s.Merges) == 0 {
		return value
	}
	merges := s.mergesIn(column)
	byBottom := func(m cell.Range, number int) int { return cmp.Compare(m.Bottom, number) }
	i, _ := slices.BinarySearchFunc(merges, row.Number, byBottom)
	if i < len(merges) && merges[i].Top <= row.Number {
		if top, found := s.Find(merges[i].Top); found {
			return s.Row(top).Cell(merges[i].Left)
		}
	}
	return value
}

func (s *Sheet) mergesIn(column int) []cell.Range {
	merges, ok := s.mergesByColumn[column]
	if ok {
		return merges
	}
	for _, m := range s.Merges {
		if m.Left <= column && column <= m.Right {
			merges = append(merges, m)
		}
	}
	slices.SortFunc(merges, func(a, b cell.Range) int { return cmp.Compare(a.Top, b.Top) })
	if s.mergesByColumn == nil {
		s.mergesByColumn = map[int][]cell.Range{}
	}
	s.mergesByColumn[column] = merges
	return merges
}

// afterGap reports whether an empty row, or the top of the sheet, precedes row i.
func (s *Sheet) afterGap(i int) bool { return i == 0 || s.NumberOf(i) > s.NumberOf(i-1)+1 }

// Kind is what a table holds.
type Kind uint8

// The kinds. Those of records come first, the most detailed leading.
const (
	Register Kind = iota
	AgeRegister
	Cohorts
	LifeTable
	Inspections
	Totals
	Log
	// CostRows has a row for each class, and CostLabels a row for each setting.
	CostRows
	CostLabels
	Mapping
	// Risks gives a risk multiplier for each condition.
	Risks
	// Readings has a row for each inspection of a unit, Budgets one for each year, and
	// Decisions one for each unit of which people have decided something.
	Readings
	Budgets
	Decisions
	Unknown
)

// HoldsRecords reports whether the kind is one of failure records.
func (k Kind) HoldsRecords() bool { return k <= Log }

// runsOn reports whether the rows may be many, and have a figure and no label in each.
func (k Kind) runsOn() bool { return k.HoldsRecords() || k == Readings || k == Budgets }

// Table is a header and the rows under it.
type Table struct {
	Sheet *Sheet
	Kind  Kind
	// Columns holds every headed column; those that are not read have no Field.
	Columns []*Column
	// Titles holds the text just above the header, nearest first.
	Titles []string
	// Left and Right are its outer columns. CostLabels has its labels in Label.
	Left, Right, Label int
	// top is the index of the sheet's row that starts the header. The data runs
	// from index first up to, and not including, end.
	top, first, end int
	// repeats holds the indexes of the rows that repeat the header.
	repeats []int
	// interrupted is the table of records that an Unknown one ended, and interrupts
	// is set where its rows could be that table's.
	interrupted *Table
	interrupts  bool
	rowsRead    int
	// stranded is the number of a row further down that seems to belong, or 0.
	stranded int
	// tooWide marks an Unknown table that was not looked into.
	tooWide bool
	badRows bool
	// form is set where the table has a sideForm.
	form *sideForm
	// others holds the study's other tables, once they have been linked.
	others []*Table
	// logged marks a list of units whose failures are in a log.
	logged bool
	// setAside says why a table that fits a form is Unknown all the same.
	setAside *Nearest
	// filters holds the rules that choose its rows, and screened the
	// rows that those or their own values ruled out.
	filters  rules.Set
	screened []screenedRow
}

// HasBadRows reports whether any row was at fault when the rows were read.
func (t *Table) HasBadRows() bool { return t.badRows }

// Len returns the number of rows under the header.
func (t *Table) Len() int { return t.end - t.first }

// Place returns the table's range.
func (t *Table) Place() models.Place {
	last := max(t.end, t.first) - 1
	for last > t.top && !t.fills(t.Sheet.Row(last)) {
		last--
	}
	span := cell.Range{Top: t.Sheet.Row(t.top).Number, Left: t.Left, Bottom: t.Sheet.Row(last).Number, Right: t.Right}
	return t.Sheet.Place(span.String())
}

// HeaderPlace returns the place of a column's header.
func (t *Table) HeaderPlace(column *Column) models.Place {
	return t.Sheet.At(column.Index, t.Sheet.Row(max(t.first-1, t.top)).Number)
}

// fills reports whether a row has anything in the table's columns.
func (t *Table) fills(row grid.Row) bool {
	first, found := row.FirstFrom(t.Left)
	return found && first <= t.Right
}

// rows yields every row under the header, whatever it holds.
func (t *Table) rows() iter.Seq[grid.Row] { return t.firstRows(t.Len()) }

func (t *Table) firstRows(most int) iter.Seq[grid.Row] {
	return func(yield func(grid.Row) bool) {
		for i := t.first; i < min(t.end, t.first+most); i++ {
			if !yield(t.Sheet.Row(i)) {
				return
			}
		}
	}
}

func (t *Table) covers(column int) bool { return t.Left <= column && column <= t.Right }

func (t *Table) overlaps(other *Table) bool { return t.Left <= other.Right && other.Left <= t.Right }

// spans reports whether a row has nothing outside the table's columns, which start at the sheet's edge.
func (t *Table) spans(row grid.Row) bool { return t.Left == 0 && row.Width() <= t.Right+1 }

// anyOther reports whether another of the study's tables passes a test.
func (t *Table) anyOther(test func(*Table) bool) bool {
	return slices.ContainsFunc(t.others, func(other *Table) bool { return other != t && test(other) })
}

// Lines yields the rows of a table of settings or headers. Unlike rows of records
// they stay out of the account of rows.
func (t *Table) Lines() iter.Seq[grid.Row] {
	return func(yield func(grid.Row) bool) {
		t.rowsRead = 0
		for row := range t.rows() {
			if t.fills(row) {
				t.rowsRead++
				if !yield(row) {
					return
				}
			}
		}
	}
}

// Prose returns the text of a row that holds only a heading or a note.
func (t *Table) Prose(row grid.Row) (text string, is bool) {
	for column, value := range row.Cells() {
		if !t.covers(column) {
			continue
		}
		// A word or two under a cost is a cost gone wrong.
		isCost := t.anyColumn(func(c *Column) bool { return c.Index == column && c.IsSetting() })
		if is || value.Kind != cell.Text || IsFigure(value) || isCost && len(strings.Fields(value.Text)) < 3 {
			return "", false
		}
		text, is = value.String(), true
	}
	return text, is
}

// Title returns the text just above the header, if any.
func (t *Table) Title() string {
	if len(t.Titles) == 0 {
		return ""
	}
	return t.Titles[0]
}

// Footnotes returns the text under the table, unless figures follow that it may head.
func (t *Table) Footnotes() []string {
	const reach = 12
	var notes []string
	for i := t.end; i < min(t.end+reach, t.Sheet.Len()); i++ {
		if t.HasFigure(t.Sheet.Row(i)) {
			return nil
		}
		if text, is := t.Prose(t.Sheet.Row(i)); is {
			notes = append(notes, text)
		}
	}
	return notes
}

// IsEmpty reports whether there is nothing under the header.
func (t *Table) IsEmpty() bool {
	for row := range t.rows() {
		if t.fills(row) {
			return false
		}
	}
	return true
}

// Repeats reports whether the table has the same columns and values as another.
func (t *Table) Repeats(other *Table) bool {
	sameField := func(a, b *Column) bool { return a.Name() == b.Name() && a.Year == b.Year }
	if t.Kind != other.Kind || t.Len() != other.Len() || !slices.EqualFunc(t.Columns, other.Columns, sameField) {
		return false
	}
	for i := range t.Len() {
		row, otherRow := t.Sheet.Row(t.first+i), other.Sheet.Row(other.first+i)
		for j, column := range t.Columns {
			if row.Cell(column.Index).String() != otherRow.Cell(other.Columns[j].Index).String() {
				return false
			}
		}
	}
	return true
}

// SameRows reports whether two rows, given by their numbers, are alike in every cell.
func (t *Table) SameRows(a, b int32) bool {
	return !t.anyColumn(func(c *Column) bool { return t.CellAt(c, a) != t.CellAt(c, b) })
}

// CellAt returns the cell in a column, which may be nil, of the row with a number.
func (t *Table) CellAt(column *Column, row int32) cell.Cell {
	if column == nil {
		return cell.Cell{}
	}
	i, _ := t.Sheet.Find(int(row))
	return t.Sheet.Spread(t.Sheet.Row(i), column.Index)
}

// HasFigure reports whether a row has a number or a date in the table's columns.
func (t *Table) HasFigure(row grid.Row) bool {
	for column, value := range row.Cells() {
		if t.covers(column) && IsFigure(value) {
			return true
		}
	}
	return false
}

// IsFigure reports whether a cell holds a number or a date, typed or not.
func IsFigure(c cell.Cell) bool {
	if c.Kind != cell.Text {
		return c.Kind == cell.Number || c.Kind == cell.Date
	}
	if !hasDigit(c.Text) {
		return false
	}
	if _, err := c.Amount(cell.Point); err == nil {
		return true
	}
	_, err := c.When(lenient)
	return err != cell.ErrNotDate //nolint:errorlint // never wrapped
}

// lenient reads whatever could be a date, for telling dates from other things.
var lenient = cell.DateStyle{Order: cell.DayFirst, LatestYear: CenturyPivot, YearLike: cell.AsYears, Serials: true}

func textCell(text string) cell.Cell { return cell.Cell{Kind: cell.Text, Text: text} }

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func hasDigit(text string) bool { return strings.ContainsAny(text, "0123456789") }
