package grid

import (
	"bytes"
	"slices"

	"wearout/reader/internal/cell"
)

func placeKey(column, row int) int64 { return int64(row)*cell.MaxColumns + int64(column) }

// strike marks the cell just added as struck through.
func (s *Sheet) strike(column, row int) error {
	s.struck = append(s.struck, placeKey(column, row))
	return s.store.spend(1)
}

// AnyStruck reports whether any of the row's cells is struck through.
func (r Row) AnyStruck() bool {
	if len(r.sheet.struck) == 0 {
		return false
	}
	i, _ := slices.BinarySearch(r.sheet.struck, placeKey(0, r.Number))
	return i < len(r.sheet.struck) && r.sheet.struck[i] < placeKey(0, r.Number+1)
}

// Struck reports whether a column's cell is filled and struck through.
func (r Row) Struck(column int) bool {
	_, found := slices.BinarySearch(r.sheet.struck, placeKey(column, r.Number))
	return found && r.Cell(column).Kind != cell.Empty
}

// ink gathers whether the runs of a cell's text are struck through.
type ink struct{ struck, plain bool }

func (i *ink) add(run []byte, struck bool) {
	if len(bytes.TrimSpace(run)) > 0 {
		i.struck, i.plain = i.struck || struck, i.plain || !struck
	}
}

func (i *ink) allStruck() bool { return i.struck && !i.plain }
