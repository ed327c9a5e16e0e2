package grid

import (
	"cmp"
	"slices"

	"wearout/reader/internal/cell"
)

// rowWidths finds the rows that a delimiter inside a value has pushed to the right.
type rowWidths struct {
	// byFields is indexed by a number of fields.
	byFields []rowsOfWidth
	rows     int
}

type rowsOfWidth struct {
	count, first int
	// firstFilled is the first row whose last value is in this field.
	firstFilled int
}

func (w *rowWidths) add(row, fields, filled int) {
	fields = min(fields, cell.MaxColumns)
	if more := fields + 1 - len(w.byFields); more > 0 {
		w.byFields = append(w.byFields, make([]rowsOfWidth, more)...)
	}
	w.rows++
	w.byFields[fields].count++
	w.byFields[fields].first = cmp.Or(w.byFields[fields].first, row)
	w.byFields[filled].firstFilled = cmp.Or(w.byFields[filled].firstFilled, row)
}

// overflow names a row with a value beyond the width that the header and nearly all rows share.
func (w *rowWidths) overflow() []Error {
	usual := slices.IndexFunc(w.byFields, func(of rowsOfWidth) bool { return 10*of.count >= 9*w.rows })
	if usual < 2 {
		return nil
	}
	wider := w.byFields[usual+1:]
	if slices.ContainsFunc(
		wider,
		func(of rowsOfWidth) bool { return of.count > 0 && of.first < w.byFields[usual].first },
	) {
		return nil
	}
	i := slices.IndexFunc(wider, func(of rowsOfWidth) bool { return of.firstFilled > 0 })
	if i < 0 {
		return nil
	}
	return []Error{{
		Cell:   cell.Name(usual+i, wider[i].firstFilled),
		Found:  "This row has more values than the others, so some may have been read under the wrong header.",
		Remedy: "If a value holds the sign that parts the columns, put that value in quotation marks.",
	}}
}
