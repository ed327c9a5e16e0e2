package table

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/grid"
	v "wearout/reader/internal/vocab"
)

// finder walks down a sheet. A table runs on, over blank rows, until another
// starts in its columns.
type finder struct {
	sheet  *Sheet
	words  *v.Vocabulary
	tables []*Table
	open   []*Table
	// quiet counts the rows in a run that lay outside any table and started none.
	quiet int
}

// The limits on tables, and on the headers of one.
const (
	MostTables  = 3000
	mostColumns = 1000
)

// patience is how far into an unbroken run of unknown data labels are looked for.
const patience = 500

// ErrTooMany is the error for a sheet with more than MostTables.
var ErrTooMany = errors.New("there are too many tables")

// Find returns a sheet's tables from the top down. Among them, as Unknown, are
// headers that fit no form.
func Find(ctx context.Context, sheet *Sheet, words *v.Vocabulary) ([]*Table, error) {
	f := finder{sheet: sheet, words: words}
	for i := 0; i < sheet.Len(); i++ {
		if len(f.tables) > MostTables {
			return nil, ErrTooMany
		}
		if i%4096 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		if cells := f.freeCells(i); len(cells) > 0 {
			i = f.examine(i, cells)
		}
	}
	for _, t := range f.open {
		t.end = sheet.Len()
	}
	for _, t := range f.tables {
		f.finish(t)
	}
	f.tables = slices.DeleteFunc(f.tables, func(t *Table) bool {
		return t.Kind == Unknown && t.IsEmpty() || t.Kind == CostLabels && !f.believable(t)
	})
	for _, t := range f.tables {
		if t.Kind.HoldsRecords() && !t.IsEmpty() {
			t.stranded = f.strandedRow(t)
		}
	}
	if len(f.tables) == 0 {
		return f.likeliestHeader(), nil
	}
	return f.tables, nil
}

// placed is a cell with its column.
type placed struct {
	cell.Cell
	column int
}

// freeCells returns the cells of row i that are not plainly some table's data.
func (f *finder) freeCells(i int) []placed {
	row := f.sheet.Row(i)
	if f.sheet.afterGap(i) {
		f.quiet = 0
	}
	var buffer [4]*Table
	holders := buffer[:0]
	for _, t := range f.open {
		if t.Kind.runsOn() && f.holdsData(t, row) {
			if t.spans(row) {
				return nil
			}
			holders = append(holders, t)
		}
	}
	var cells []placed
	for column, value := range row.Cells() {
		if slices.ContainsFunc(holders, func(t *Table) bool { return t.covers(column) }) {
			continue
		}
		if f.quiet > patience && value.Kind != cell.Text {
			return nil
		}
		cells = append(cells, placed{value, column})
	}
	return cells
}

// holdsData reports whether a row has a figure in a table's columns that no
// label comes before.
func (f *finder) holdsData(t *Table, row grid.Row) bool {
	for column, value := range row.Cells() {
		switch {
		case !t.covers(column):
		case value.Kind != cell.Text, isDigit(value.Text[0]):
			return true
		case !isDigit(value.Text[len(value.Text)-1]):
			match := f.words.Match(value.Text)
			if match.Field != nil && match.Rank != v.Vague && !value.IsStatusWord() {
				return false
			}
		}
	}
	return false
}

// examine starts whatever tables begin in row i, and returns the last row that
// it has dealt with.
func (f *finder) examine(i int, cells []placed) int {
	isLabel := func(c placed) bool { return f.match(c.Cell).Field != nil || f.sureSetting(i, c.column).Field != nil }
	if !slices.ContainsFunc(cells, isLabel) {
		f.quiet++
		return i
	}
	f.quiet = 0
	for _, t := range f.headedTables(i, cells) {
		if t.Kind == Unknown && !f.admitUnknown(t) {
			continue
		}
		f.start(t)
		if t.Kind != Unknown {
			cells = slices.DeleteFunc(cells, func(c placed) bool { return t.covers(c.column) })
		}
	}
	f.findLabels(i, cells)
	// Nothing else can start in the second row of a header that spans the sheet.
	for _, t := range f.open {
		if t.Kind != Unknown && t.first == i+2 && t.spans(f.sheet.Row(i+1)) {
			return i + 1
		}
	}
	return i
}

func (f *finder) match(c cell.Cell) v.Match {
	if c.Kind != cell.Text {
		return v.Match{}
	}
	return f.words.Match(c.Text)
}

// admitUnknown decides whether a header that fits no form starts a table. It
// takes good evidence to end a known one, whose later rows would go unread.
func (f *finder) admitUnknown(t *Table) bool {
	for _, other := range f.open {
		if !other.overlaps(t) || other.Kind == Unknown && other.Len() == 0 {
			continue
		}
		if !f.sheet.afterGap(t.top) {
			return false
		}
		if other.Kind.runsOn() {
			if t.score() < 4 {
				return false
			}
			t.interrupted = other
		}
	}
	return true
}

// start opens a table and closes those above it, unless it only repeats the
// header of one of them.
func (f *finder) start(t *Table) {
	for _, other := range f.open {
		if other.overlaps(t) && other.first > t.top && other.Kind != Unknown && t.Kind != CostLabels {
			return // the second row of its header
		}
		if t.Kind.runsOn() && sameHeader(other, t) {
			for i := t.top; i < t.first; i++ {
				other.repeats = append(other.repeats, i)
			}
			return
		}
	}
	t.Titles = f.titles(t)
	f.open = slices.DeleteFunc(f.open, func(other *Table) bool {
		if other.overlaps(t) {
			other.end = max(t.top, other.first)
		}
		return other.overlaps(t)
	})
	f.open = append(f.open, t)
	f.tables = append(f.tables, t)
}

func sameHeader(a, b *Table) bool {
	return slices.EqualFunc(a.Columns, b.Columns, func(x, y *Column) bool {
		return x.Index == y.Index && v.Squash(x.Header) == v.Squash(y.Header)
	})
}

// titles returns the text above a table, up to the nearest row of figures.
func (f *finder) titles(t *Table) []string {
	const reach = 6
	var titles []string
	for i := t.top - 1; i >= max(0, t.top-reach); i-- {
		var texts []string
		for column, value := range f.sheet.Row(i).Cells() {
			if value.Kind == cell.Text && column >= t.Left-1 && column <= t.Right {
				texts = append(texts, value.String())
			}
		}
		if slices.ContainsFunc(f.open, func(other *Table) bool { return other.overlaps(t) && f.owns(other, i) }) {
			break
		}
		titles = append(titles, texts...)
	}
	return titles
}

// owns reports whether a search upwards has met, in row i, the header or the data
// of a known table. A list of labels does not count.
func (f *finder) owns(t *Table, i int) bool {
	return t.Kind != Unknown && t.Kind != CostLabels && (i < t.first || f.holdsData(t, f.sheet.Row(i)))
}

// finish settles a table now that its last row is known.
func (f *finder) finish(t *Table) {
	switch {
	case t.Kind == CostLabels:
		f.trimLabels(t)
	case t.Kind != Mapping && !t.tooWide:
		t.classify()
	}
	if t.Kind.HoldsRecords() {
		f.addUnheaded(t)
	}
	if above := t.interrupted; above != nil && above.Kind.HoldsRecords() {
		for i := t.first; i < t.end && !t.interrupts; i++ {
			t.interrupts = above.couldHave(f.sheet.Row(i))
		}
	}
}

// strandedRow returns the number of a row that looks like a table's, and that a
// setting among its rows has cut off from it; or 0.
func (f *finder) strandedRow(t *Table) int {
	end, listed := f.sheet.Len(), t.end
	for _, other := range f.tables {
		switch {
		case other.top < t.end || !other.overlaps(t):
		case other.Kind != CostLabels:
			end = min(end, other.top)
		case other.top < end:
			listed = max(listed, other.end)
		}
	}
	first := 0
	for i := t.end; i < end; i++ {
		row := f.sheet.Row(i)
		if !f.holdsData(t, row) || !t.couldHave(row) {
			continue
		}
		// In a list of costs, "Labour" and 2000 may pass for an id and a year.
		if first != 0 || i >= listed || !f.sheet.afterGap(t.end) {
			return cmp.Or(first, row.Number)
		}
		first = row.Number
	}
	return 0
}

// couldHave reports whether a row looks like one of a table of records.
func (t *Table) couldHave(row grid.Row) bool {
	key := t.key()
	value := row.Cell(key.Index)
	if isTimeKind(key.Field.Kind) {
		when, err := value.When(lenient)
		return err == nil && (value.Kind != cell.Number || when.Precision == cell.ToYear)
	}
	isFilled := func(c *Column) bool { return c.Field != nil && row.Cell(c.Index).Kind != cell.Empty }
	filled := len(lists.Filter(t.Columns, isFilled))
	return startsWithFigure(value) && filled > 1 && (key.Index == t.Left || filled > 2)
}

// addUnheaded lists the columns in or beside a table that have no header, and hold
// times or a few names.
func (f *finder) addUnheaded(t *Table) {
	for index := max(0, t.Left-1); index <= t.Right+1; index++ {
		holdsIt := func(other *Table) bool {
			return other != t && other.covers(index) && other.top < t.end && t.top < other.end
		}
		if t.anyColumn(func(c *Column) bool { return c.Index == index }) || slices.ContainsFunc(f.tables, holdsIt) {
			continue
		}
		column := &Column{Index: index, Header: "column " + cell.ColumnName(index), style: columnStyle{unheaded: true}}
		p := t.profile(column)
		hasFewNames := p.figures == 0 && p.distinct > 1 && p.distinct < p.filled
		if p.isTime() || hasFewNames && 2*t.Filled(column) > t.Len() {
			t.Columns = append(t.Columns, column)
		}
	}
}

// likeliestHeader returns, for a sheet without a table we know, the row near the
// top with the most text.
func (f *finder) likeliestHeader() []*Table {
	const reach = 30
	var best *Table
	most := -1
	for i := range min(f.sheet.Len()-1, reach) {
		var columns []*Column
		texts := 0
		for column, value := range f.sheet.Row(i).Cells() {
			columns = append(columns, f.newColumn(column, value))
			if value.Kind == cell.Text && !IsFigure(value) {
				texts++
			}
		}
		if texts > most {
			best, most = f.newTable(i, i+1, columns), texts
		}
	}
	if best == nil {
		return nil
	}
	best.end = f.sheet.Len()
	for _, column := range best.Columns {
		column.Match = column.named
	}
	// "Start" and "end" are known only by their values.
	best.resolveBounds(best.Columns[0])
	if best.hasAll(v.AgeFrom, v.AgeTo) && best.Columns[0].named.Field == nil {
		best.classify()
	}
	return []*Table{best}
}
