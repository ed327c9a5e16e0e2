package table

import (
	"strconv"
	"strings"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/grid"
	v "wearout/reader/internal/vocab"
)

// The choices of the setting "struck rows". A line through a row may mean that it is
// a mistake, or only that the unit has gone, so without one the user is warned.
const (
	KeepStruck = "keep"
	OmitStruck = "omit"
)

// struckIn returns the first struck-through cell among those read, or -1, and
// whether the row is struck out: its id is, or all that is read.
func (t *Table) struckIn(row grid.Row) (first int, whole bool) {
	first, whole = -1, t.Kind.HoldsRecords()
	if !row.AnyStruck() {
		return -1, false
	}
	if id := t.Column(v.AssetID); whole && id != nil && row.Struck(id.Index) {
		return id.Index, true
	}
	for column, value := range row.Cells() {
		switch {
		case !t.covers(column) || t.Kind.HoldsRecords() && !t.reads(column) || value.IsNone():
		case !row.Struck(column):
			whole = false
		case first < 0:
			first = column
		}
	}
	return first, whole && first >= 0
}

// isOmitted reports whether the row is struck out, and the user asked to have such rows left out.
func (r *Row) isOmitted() bool {
	if r.reader.StruckRows != OmitStruck {
		return false
	}
	_, whole := r.table.struckIn(r.Row)
	return whole
}

// CheckStruck warns of what is struck through in a table and was read all the same.
func (r *Reader) CheckStruck(t *Table) {
	const mostListed = 6
	var rows, cells []string
	for row := range t.rows() {
		if first, whole := t.struckIn(row); whole {
			rows = append(rows, strconv.Itoa(row.Number))
		} else if first >= 0 {
			cells = append(cells, cell.Name(first, row.Number))
		}
	}
	listed := func(places []string) string {
		if len(places) > mostListed {
			places = append(places[:mostListed], "and more")
		}
		return strings.Join(places, ", ")
	}
	if len(rows) > 0 && r.StruckRows == "" {
		r.Log.Warn(`%s: %s struck through and counted all the same (%s). To leave them out, add the setting `+
			`"struck rows" with the value "omit", or run with --set "struck rows=omit". `+
			`If they should count, use "keep".`, t.Sheet.Place(""), findings.Were(len(rows), "row"), listed(rows))
	}
	if len(cells) > 0 && r.StruckRows != KeepStruck {
		r.Log.Warn("%s: struck-through cells were read like the rest (%s). Clear any that no longer apply.",
			t.Sheet.Place(""), listed(cells))
	}
}
