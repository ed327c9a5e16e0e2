package grid

import (
	"cmp"
	"slices"

	"wearout/reader/internal/cell"
)

// looseCells gathers the cells of a sheet whose file need not give them in order.
type looseCells struct {
	sheet      *Sheet
	cells      []looseCell
	hiddenRows map[int]bool
}

type looseCell struct {
	stored
	row    int32
	struck bool
}

func newLooseCells(sheet *Sheet) *looseCells {
	return &looseCells{sheet: sheet, hiddenRows: map[int]bool{}}
}

func (l *looseCells) put(column, row int, value stored, struck bool) error {
	switch {
	case value.kind == cell.Empty:
		return nil
	case row > cell.MaxRows:
		return tooManyRows()
	case column >= cell.MaxColumns:
		return tooManyColumns()
	}
	value.column = uint16(column)
	l.cells = append(l.cells, looseCell{value, int32(row), struck})
	return l.sheet.store.spend(1)
}

// finish moves the cells into the sheet.
func (l *looseCells) finish() error {
	order := func(a, b looseCell) int { return cmp.Or(cmp.Compare(a.row, b.row), cmp.Compare(a.column, b.column)) }
	slices.SortFunc(l.cells, order)
	s := l.sheet
	s.store.cells -= len(l.cells) // they are counted as they are added
	for i, c := range l.cells {
		var err error
		last, column, row := i+1 == len(l.cells), int(c.column), int(c.row)
		switch {
		case last || order(c, l.cells[i+1]) != 0:
			if err = s.add(column, c.stored); c.struck {
				err = cmp.Or(err, s.strike(column, row))
			}
		case s.expand(&c.stored) != s.expand(&l.cells[i+1].stored):
			err = damaged("it gives two values for one cell")
		}
		if last || l.cells[i+1].row != c.row {
			err = cmp.Or(err, s.endRow(row, l.hiddenRows[row]))
		}
		if err != nil {
			return locate(err, s.Name, column, row)
		}
	}
	l.cells = nil
	return nil
}
