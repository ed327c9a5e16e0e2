package table

import (
	"iter"
	"regexp"
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	v "wearout/reader/internal/vocab"
)

// Row is a row of data. Its methods read cells and collect their faults.
type Row struct {
	grid.Row
	// Heading is the latest line of text that stood alone among the rows.
	Heading string
	// Verdict is Failure or Removal where a log's work type or breakdown flag says so.
	Verdict Verdict

	table  *Table
	reader *Reader
	index  int
	faults []findings.Problem
	// unsettled is set where a cell waits on a question put for the whole table.
	unsettled bool
	query     query
	// leftOut is set once the row has been listed as not used.
	leftOut bool
}

// Rows yields the rows that count of a table of records, in a Row that is valid until the next. It
// lists the other rows as left out, and likewise each row given a fault.
func (r *Reader) Rows(t *Table) iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		row := &Row{table: t, reader: r}
		key, screen, hidden := t.key(), t.newScreen(), 0
		var queries []query
		for i := t.first; i < t.end; i++ {
			row.Row, row.index = t.Sheet.Row(i), i
			row.faults, row.unsettled, row.query = row.faults[:0], false, query{}
			if i%4096 == 0 && r.Stopped() {
				return
			}
			if !t.fills(row.Row) {
				continue
			}
			t.rowsRead++
			r.Log.RowsRead++
			if row.isOmitted() {
				row.LeaveOut("The row is struck through.")
				continue
			}
			if reason := row.notData(key); reason != "" {
				row.LeaveOut(reason)
				continue
			}
			if reason := screen.admits(row); reason != "" {
				row.LeaveOut(reason)
				t.screened = append(t.screened, screenedRow{i, screen.byUser, screen.capital})
				continue
			}
			if row.Hidden {
				hidden++
			}
			row.leftOut = false
			more := yield(row)
			if !row.leftOut {
				screen.confirm()
			}
			queries = row.close(queries)
			if !more {
				return
			}
		}
		r.settleQueries(t, queries)
		screen.report(r.Log)
		if hidden > 0 {
			r.Log.Note("%s: hidden or filtered rows were read like the rest (%s).",
				t.Sheet.Place(""), findings.Count(hidden, "row"))
		}
	}
}

// close lists a row that was not sound, or adds it to the queries.
func (r *Row) close(queries []query) []query {
	switch {
	case len(r.faults) > 0:
		r.table.badRows = true
		r.reader.Log.BadRow(r.faults...)
	case r.unsettled:
		r.LeaveOut("The row can be read in two ways.")
	case r.query.column != nil:
		return append(queries, r.query)
	}
	return queries
}

// screenedRow is the index of a row that did not count.
type screenedRow struct {
	index           int
	byUser, capital bool
}

// ScreenedOut yields a column's values in the rows that did not count, and whether that
// was on the user's word.
func (t *Table) ScreenedOut(column *Column) iter.Seq2[cell.Cell, bool] {
	return func(yield func(cell.Cell, bool) bool) {
		for _, row := range t.screened {
			if !yield(t.Sheet.Row(row.index).Cell(column.Index), row.byUser) {
				return
			}
		}
	}
}

// CapitalWork yields the rows of a log that did not count for being capital work.
func (r *Reader) CapitalWork(t *Table) iter.Seq[*Row] {
	return func(yield func(*Row) bool) {
		for _, row := range t.screened {
			if row.capital && !yield(&Row{Row: t.Sheet.Row(row.index), table: t, reader: r, index: row.index}) {
				return
			}
		}
	}
}

// key returns the column that every row of data fills with a figure.
func (t *Table) key() *Column {
	if t.form != nil {
		return t.Column(t.form.reads...)
	}
	if t.Kind == Log {
		return t.Column(slices.Concat(logTimes, otherEnds)...)
	}
	return t.Column(v.InstallDate, v.InstallYear, v.YearOfService, v.Age, v.FailureAge, v.Year, v.AgeFrom,
		v.ReplacementDate)
}

// repeatsHeader reports whether row i is the header again.
func (t *Table) repeatsHeader(i int) bool {
	_, found := slices.BinarySearch(t.repeats, i)
	return found
}

// notData says why a row is no row of data, or returns nothing if it is one.
func (r *Row) notData(key *Column) string {
	const total = "The row is a total."
	t, hasKey := r.table, startsWithFigure(r.Cell(key.Index))
	switch {
	case t.repeatsHeader(r.index):
		return "The row repeats the header."
	// With its year or age, "Total stations" is a class.
	case r.isStatistic(), hasKey && endsInTotal(r.Cell(t.Left).Text), !hasKey && r.isTotal():
		return total
	case hasKey:
		return ""
	}
	var texts []placed
	for column, value := range r.Cells() {
		if t.covers(column) && !value.IsNone() {
			texts = append(texts, placed{value, column})
		}
	}
	isFirst, keyIsEmpty := r.index == t.first, r.Cell(key.Index).Kind == cell.Empty
	switch {
	case len(texts) == 0:
		return "The row holds only dashes."
	case keyIsEmpty && isPageFurniture(texts):
		return "The row is the head or the foot of a page."
	case isFirst && t.givesUnits(texts):
		return "The row gives units."
	case isFirst && r.renamesColumns(texts, key):
		return "The row is a second line of the header."
	case len(texts) == 1 && texts[0].Kind == cell.Number && !t.reads(texts[0].column):
		return "The row has nothing in the columns that are read."
	case len(texts) == 1 && r.isNote(texts[0]) && !r.continuesClass(texts[0]):
		r.Heading = texts[0].String()
		return "The row is a note or a heading: " + findings.Quote(r.Heading) + "."
	case keyIsEmpty && r.sumsRowsAbove():
		return total
	}
	return ""
}

func (t *Table) givesUnits(texts []placed) bool {
	couldBeData := func(c placed) bool { return IsFigure(c.Cell) || t.reads(c.column) && !isUnit(c.Cell) }
	return (len(texts) > 1 || v.MeasureOf(texts[0].Text).Metres != 0) && !slices.ContainsFunc(texts, couldBeData)
}

// renamesColumns reports whether a first row has words where the next has figures, in
// the key column and another, as a header in two languages does.
func (r *Row) renamesColumns(texts []placed, key *Column) bool {
	if r.index+1 == r.table.end {
		return false
	}
	below, renamed := r.table.Sheet.Row(r.index+1), map[int]bool{}
	for _, text := range texts {
		if text.Kind != cell.Text || hasDigit(text.Text) || text.SaysUnknown() {
			return false
		}
		if hasDigit(below.Cell(text.column).String()) {
			renamed[text.column] = true
		}
	}
	return renamed[key.Index] && len(renamed) > 1
}

// continuesClass tells a unit of which only the class is known from a heading.
func (r *Row) continuesClass(text placed) bool {
	t, class := r.table, r.table.Column(v.Class)
	return t.Kind == Register && !t.Has(v.AssetID) && class != nil && class.Index == text.column &&
		r.index > t.first && t.Sheet.Row(r.index-1).Cell(class.Index) == text.Cell
}

var pageFurniture = regexp.MustCompile(`(?i)^\s*(page \d+( of \d+)?|\([\d,]+ rows?( affected)?\))\s*$`)

func isPageFurniture(texts []placed) bool {
	return slices.ContainsFunc(texts, func(c placed) bool { return pageFurniture.MatchString(c.Text) }) &&
		every(texts, func(c placed) bool { return c.Kind != cell.Number })
}

var statistics = strings.Fields("count average mean median min max minimum maximum oldest newest earliest latest")

// isStatistic reports whether a word such as "Oldest" stands in place of an id,
// beside years that would pass for a unit's.
func (r *Row) isStatistic() bool {
	first := r.table.Columns[0]
	text := r.Cell(first.Index).Text
	isText := func(word string) bool { return strings.EqualFold(word, strings.TrimRight(text, ": ")) }
	return text != "" && !isDigit(text[len(text)-1]) && first.is(v.AssetID) && slices.ContainsFunc(statistics, isText)
}

func (t *Table) reads(column int) bool {
	return t.anyColumn(func(c *Column) bool { return c.Index == column && (c.Field != nil || c.Year != 0) })
}

func startsWithFigure(c cell.Cell) bool {
	if c.Kind == cell.Text {
		return isDigit(c.Text[0]) && !endsInTotal(c.Text)
	}
	return c.Kind == cell.Number || c.Kind == cell.Date
}

func endsInTotal(text string) bool {
	// This is asked of every row, so most text is turned away unsplit.
	if !strings.Contains(text, "otal") && !strings.Contains(text, "OTAL") {
		return false
	}
	words := v.Words(text)
	return len(words) > 0 && v.IsTotal(words[len(words)-1])
}

// isTotal looks for a label such as "Total" or "Poles total" at the start of the row.
func (r *Row) isTotal() bool {
	for column, value := range r.Cells() {
		if column < r.table.Left-1 || value.Kind == cell.Text && value.IsNone() {
			continue
		}
		if value.Kind != cell.Text || column > r.table.Right {
			return false
		}
		words := v.Words(value.Text)
		if v.IsTotal(value.Text) || slices.Contains([]string{"all", "allages", "allyears"}, v.Squash(value.Text)) ||
			len(words) > 0 && (v.IsTotal(words[0]) || v.IsTotal(words[len(words)-1])) {
			return true
		}
		// A subtotal may have its class in front.
		if class := r.table.Column(v.Class); column >= r.table.Left && (class == nil || class.Index != column) {
			return false
		}
	}
	return false
}

// isNote tells a line of text from a unit of which only the id was typed.
func (r *Row) isNote(text placed) bool {
	if text.Kind != cell.Text || IsFigure(text.Cell) && len(strings.Fields(text.Text)) < 4 {
		return false
	}
	// A time such as "c. 1950" or "unknown" is a unit's.
	words := v.Words(text.Text)
	endsInYear := len(words) > 0 && v.YearIn(words[len(words)-1]) != 0
	if text.column == r.table.key().Index && len(words) <= 2 &&
		(endsInYear || text.SaysUnknown() || v.HasWord(text.Text, "unknown", "tbc")) {
		return false
	}
	id := r.table.Column(v.AssetID)
	return id == nil || id.Index != text.column || len(strings.Fields(text.Text)) > 2 || !hasDigit(text.Text)
}

// sumsRowsAbove recognises a total without a label, at the foot of a table.
func (r *Row) sumsRowsAbove() bool {
	const longest = 100_000
	t, above, next := r.table, r.index-r.table.first, r.index+1
	goesOn := next < t.end && !t.Sheet.afterGap(next) && t.fills(t.Sheet.Row(next))
	if goesOn || above < 2 || above > longest {
		return false
	}
	summed := false
	for _, column := range t.Columns {
		total, err := r.Cell(column.Index).Float(cell.Point)
		if err != nil || column.Field == nil && column.Year == 0 {
			continue
		}
		for row := range t.firstRows(above) {
			value, _ := row.Cell(column.Index).Float(cell.Point)
			total -= value
		}
		if total != 0 {
			return false
		}
		summed = true
	}
	return summed
}

// Place returns the place of the row's cell in a column, or of its first cell in
// the table if column is nil.
func (r *Row) Place(column *Column) models.Place { return r.table.PlaceOf(column, r.Number) }

// PlaceOf returns the place of a cell, or of the row's first if column is nil.
func (t *Table) PlaceOf(column *Column, row int) models.Place {
	if column == nil {
		return t.Sheet.At(t.Left, row)
	}
	return t.Sheet.At(column.Index, row)
}

// Fault marks the row as bad.
func (r *Row) Fault(column *Column, found, remedy string) {
	r.faults = append(r.faults, findings.Problem{Place: r.Place(column), Found: found, Remedy: remedy})
}

// Named reports whether the row has an asset id.
func (r *Row) Named() bool { return !r.Value(r.table.Column(v.AssetID)).IsNone() }

// OK reports whether every cell read so far was sound.
func (r *Row) OK() bool { return len(r.faults) == 0 && !r.unsettled && r.query.column == nil }

// LeaveOut lists a sound row as not used.
func (r *Row) LeaveOut(reason string) {
	r.leftOut = true
	r.reader.Log.LeaveOut(r.Place(nil), reason)
}

// Value returns the row's cell in a column, which may be nil. A merged cell
// fills its rows, unless it is a count, which would then be counted again.
func (r *Row) Value(column *Column) (value cell.Cell) {
	switch {
	case column == nil:
	case len(r.table.Sheet.Merges) == 0 || column.isCount():
		r.Fill(&value, column.Index)
	default:
		value = r.table.Sheet.Spread(r.Row, column.Index)
	}
	return value
}

// Group returns the heading and the unread text that set the row apart, such as
// the name of a plant.
func (r *Row) Group() string {
	text := r.Heading
	for _, column := range r.table.Columns {
		if column.Field != nil || column.Year != 0 || IsRemarkHeader(column.Header) {
			continue
		}
		value := r.table.Sheet.Spread(r.Row, column.Index)
		if value.Kind == cell.Text && !IsFigure(value) || yearOfHeader(value) != 0 {
			text += "\n" + value.String()
		}
	}
	return text
}

// Restarts reports whether the ages or years begin again under a repeated header,
// as they do where each class has its block.
func (t *Table) Restarts() bool {
	key, seen := t.key(), map[string]bool{}
	for i := t.first; i < t.end && len(t.repeats) > 0; i++ {
		if value := t.Sheet.Row(i).Cell(key.Index); startsWithFigure(value) {
			if seen[value.String()] {
				return i > t.repeats[0]
			}
			seen[value.String()] = true
		}
	}
	return false
}

// NamedOnce reports whether a column names each of its values once and leaves
// the rows below empty, as a pivot table does.
func (t *Table) NamedOnce(column *Column) bool {
	seen := map[string]bool{}
	for i := t.first; i < t.end; i++ {
		name := fields.ClassKey(t.Sheet.Row(i).Cell(column.Index).String())
		if t.repeatsHeader(i) || name == "" || v.IsTotal(name) {
			continue
		}
		if seen[name] {
			return false
		}
		seen[name] = true
	}
	return true
}
