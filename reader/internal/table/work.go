package table

import (
	"cmp"
	"errors"
	"strings"

	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// TellsOfRefurbishing reports whether a log's row says, in its type or its description, that its work was such.
func (r *Row) TellsOfRefurbishing() bool {
	return r.table.anyColumn(func(c *Column) bool {
		return (c.Unknown() || c.named.Name() == v.WorkType) && v.NamesRefurbishment(r.Value(c).Text)
	})
}

var finishHeaders = strings.Fields("actfinish actualfinish actualfinishdate completiondate datecompleted completeddate")

// FinishTimes returns the column that says when a log's work was done, or nil. Work that has no time there is not done.
func (t *Table) FinishTimes() *Column {
	column := t.best(func(c *Column) (v.Rank, bool) { return 0, c.isHeaded(finishHeaders...) })
	return cmp.Or(column, t.Column(logTimes...))
}

// ActualCost returns what the work of a log's row cost, if it says.
func (r *Reader) ActualCost(t *Table, row int32) (float64, bool) {
	column := t.best(func(c *Column) (v.Rank, bool) {
		meaning := c.further()
		return meaning.Rank, meaning.Name() == v.ActualCost
	})
	if column == nil {
		return 0, false
	}
	value := t.CellAt(column, row)
	amount, err := r.Amount(t, column, value)
	if errors.Is(err, cell.ErrAmbiguousMark) {
		amount, err = value.Amount(cell.Point)
	}
	column.Role = v.ActualCost
	_, unit := v.CutUnit(column.Header)
	return amount.Value * value.Factor(unit.Factor), err == nil && amount.Value > 0 && amount.Unit == ""
}
