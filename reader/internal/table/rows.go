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
	"wearout/reader/internal/vocab"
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
			row.Row, row.index, row.faults, row.unsettled, row.query = t.Sheet.Row(i), i, row.faults[:0], false, query{}
			if i%4096 == 0 && r.Stopped() {
				return
			}
			if !t.fills(row.Row) {
				continue
			}
			t.rowsRead++
			if r.Log.RowsRead++; row.omitsStruck() {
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
			if queries = row.close(queries); !more {
				return
			}
		}
		r.settleQueries(t, queries)
		screen.report(r.Log)
		if hidden > 0 {
			r.Log.Note("%s: hidden or filtered rows were read like the rest (%s).", t.Sheet.Place(""), findings.Count(hidden, "row"))
		}
	}
}

// close lists a row that was not sound, or adds it to the queries.
func (r *Row) close(queries []query) []query {
	switch queried := r.query.column != nil; {
	case len(r.faults) > 0:
		r.table.badRows = true
		r.reader.Log.BadRow(r.faults...)
	case r.unsettled:
		r.LeaveOut("The row can be read in two ways.")
	case queried:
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
	return t.Column(vocab.InstallDate, vocab.InstallYear, vocab.YearOfService, vocab.Age, vocab.FailureAge, vocab.Year, vocab.AgeFrom, vocab.ReplacementDate)
}

// notData says why a row is no row of data, or returns nothing if it is one.
func (r *Row) notData(key *Column) string {
	t := r.table
	if _, found := slices.BinarySearch(t.repeats, r.index); found {
		return "The row repeats the header."
	}
	if r.isStatistic() {
		return "The row is a total."
	}
	if startsWithFigure(r.Cell(key.Index)) {
		// With its year or age, "Total stations" is a class.
		if endsInTotal(r.Cell(t.Left).Text) {
			return "The row is a total."
		}
		return ""
	}
	if r.isTotal() {
		return "The row is a total."
	}
	var texts []placed
	for column, value := range r.Cells() {
		if t.covers(column) && !value.IsNone() {
			texts = append(texts, placed{value, column})
		}
	}
	switch {
	case len(texts) == 0:
		return "The row holds only dashes."
	case slices.ContainsFunc(texts, func(c placed) bool { return pageFurniture.MatchString(c.Text) }) && r.Cell(key.Index).Kind == cell.Empty &&
		!slices.ContainsFunc(texts, func(c placed) bool { return c.Kind == cell.Number }):
		return "The row is the head or the foot of a page."
	case r.index == t.first && (len(texts) > 1 || vocab.MeasureOf(texts[0].Text).Metres != 0) && !slices.ContainsFunc(texts, t.couldBeData):
		return "The row gives units."
	case r.index == t.first && r.renamesColumns(texts, key):
		return "The row is a second line of the header."
	case len(texts) == 1 && texts[0].Kind == cell.Number && !t.reads(texts[0].column):
		return "The row has nothing in the columns that are read."
	case len(texts) == 1 && r.isNote(texts[0]) && !r.continuesClass(texts[0]):
		r.Heading = texts[0].String()
		return "The row is a note or a heading: " + findings.Quote(r.Heading) + "."
	case r.Cell(key.Index).Kind == cell.Empty && r.sumsRowsAbove():
		return "The row is a total."
	}
	return ""
}

// renamesColumns reports whether a first row has words where the next has figures, in
// the key column and another, as a header in two languages does.
func (r *Row) renamesColumns(texts []placed, key *Column) bool {
	if r.index+1 == r.table.end {
		return false
	}
	below, renamed := r.table.Sheet.Row(r.index+1), map[int]bool{}
	for _, text := range texts {
		if text.Kind != cell.Text || strings.ContainsAny(text.Text, "0123456789") || text.SaysUnknown() {
			return false
		}
		if strings.ContainsAny(below.Cell(text.column).String(), "0123456789") {
			renamed[text.column] = true
		}
	}
	return renamed[key.Index] && len(renamed) > 1
}

// continuesClass tells a unit of which only the class is known from a heading.
func (r *Row) continuesClass(text placed) bool {
	t, class := r.table, r.table.Column(vocab.Class)
	return t.Kind == Register && !t.Has(vocab.AssetID) && class != nil && class.Index == text.column &&
		r.index > t.first && t.Sheet.Row(r.index-1).Cell(class.Index) == text.Cell
}

var pageFurniture = regexp.MustCompile(`(?i)^\s*(page \d+( of \d+)?|\([\d,]+ rows?( affected)?\))\s*$`)

var statistics = strings.Fields("count average mean median min max minimum maximum oldest newest earliest latest")

// isStatistic reports whether a word such as "Oldest" stands in place of an id,
// beside years that would pass for a unit's.
func (r *Row) isStatistic() bool {
	first := r.table.Columns[0]
	text := r.Cell(first.Index).Text
	return text != "" && !isDigit(text[len(text)-1]) && first.Name() == vocab.AssetID &&
		slices.ContainsFunc(statistics, func(word string) bool { return strings.EqualFold(word, strings.TrimRight(text, ": ")) })
}

func (t *Table) reads(column int) bool {
	return slices.ContainsFunc(t.Columns, func(c *Column) bool { return c.Index == column && (c.Field != nil || c.Year != 0) })
}

func (t *Table) couldBeData(c placed) bool {
	return IsFigure(c.Cell) || t.reads(c.column) && !isUnit(c.Cell)
}

func startsWithFigure(c cell.Cell) bool {
	return c.Kind == cell.Number || c.Kind == cell.Date || c.Kind == cell.Text && isDigit(c.Text[0]) && !endsInTotal(c.Text)
}

func endsInTotal(text string) bool {
	// This is asked of every row, so most text is turned away unsplit.
	if !strings.Contains(text, "otal") && !strings.Contains(text, "OTAL") {
		return false
	}
	words := vocab.Words(text)
	return len(words) > 0 && vocab.IsTotal(words[len(words)-1])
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
		words := vocab.Words(value.Text)
		if vocab.IsTotal(value.Text) || slices.Contains([]string{"all", "allages", "allyears"}, vocab.Squash(value.Text)) || len(words) > 0 && (vocab.IsTotal(words[0]) || vocab.IsTotal(words[len(words)-1])) {
			return true
		}
		// A subtotal may have its class in front.
		if class := r.table.Column(vocab.Class); column >= r.table.Left && (class == nil || class.Index != column) {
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
	if words := vocab.Words(text.Text); text.column == r.table.key().Index && len(words) <= 2 &&
		(len(words) > 0 && vocab.YearIn(words[len(words)-1]) != 0 || text.SaysUnknown() || vocab.HasWord(text.Text, "unknown", "tbc")) {
		return false
	}
	id := r.table.Column(vocab.AssetID)
	return id == nil || id.Index != text.column || len(strings.Fields(text.Text)) > 2 || !strings.ContainsAny(text.Text, "0123456789")
}

// sumsRowsAbove recognises a total without a label, at the foot of a table.
func (r *Row) sumsRowsAbove() bool {
	const longest = 100_000
	t := r.table
	if r.index+1 < t.end && !t.Sheet.afterGap(r.index+1) && t.fills(t.Sheet.Row(r.index+1)) || r.index-t.first < 2 || r.index-t.first > longest {
		return false
	}
	summed := false
	for _, column := range t.Columns {
		total, err := r.Cell(column.Index).Float(cell.Point)
		if err != nil || column.Field == nil && column.Year == 0 {
			continue
		}
		for i := t.first; i < r.index; i++ {
			value, _ := t.Sheet.Row(i).Cell(column.Index).Float(cell.Point)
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
func (r *Row) Named() bool { return !r.Value(r.table.Column(vocab.AssetID)).IsNone() }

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
		value := r.table.Sheet.Spread(r.Row, column.Index)
		if column.Field == nil && column.Year == 0 && !IsRemarkHeader(column.Header) && (value.Kind == cell.Text && !IsFigure(value) || yearOfHeader(value) != 0) {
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
		if _, repeat := slices.BinarySearch(t.repeats, i); repeat || name == "" || vocab.IsTotal(name) {
			continue
		}
		if seen[name] {
			return false
		}
		seen[name] = true
	}
	return true
}
