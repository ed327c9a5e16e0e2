package table

import (
	"cmp"
	"errors"
	"regexp"
	"strconv"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
)

// monthAndYear matches "3/09", and the "309" of a bridge inventory.
var monthAndYear = regexp.MustCompile(`^'?(0?[1-9]|1[012]) ?[/.-]?(\d\d)$`)

func (t *Table) holdsMonths(c *Column) bool {
	return mostly(t.sample(c), func(value cell.Cell) bool { return monthAndYear.MatchString(value.String()) })
}

// Roughly reads a time without settling whether its day or its month comes first, which is
// enough to tell one day from another.
func (r *Row) Roughly(column *Column) (cell.When, bool) {
	when, err := r.Value(column).When(lenient)
	if errors.Is(err, cell.ErrWrongOrder) {
		style := lenient
		style.Order = cell.MonthFirst
		when, err = r.Value(column).When(style)
	}
	return when, err == nil && !when.Placeholder()
}

// Times returns a function that reads a column's times as far as it can, and faults no row. Where
// the day and the month could be in either order, it gives the year.
func (r *Reader) Times(t *Table, c *Column) func(cell.Cell) (cell.When, bool) {
	const century = 100
	style, inMonths := t.datesIn(c).Settle(CenturyPivot), t.holdsMonths(c)
	style.Order, style.LatestYear = cmp.Or(style.Order, r.Order, r.orderOfFile[t.Sheet.File]), CenturyPivot
	return func(value cell.Cell) (cell.When, bool) {
		if inMonths && value.Kind != cell.Date {
			found := monthAndYear.FindStringSubmatch(value.String())
			if found == nil {
				return cell.When{}, false
			}
			month, _ := strconv.Atoi(found[1])
			short, _ := strconv.Atoi(found[2])
			first := models.Date{Year: CenturyPivot - (CenturyPivot-short)%century, Month: time.Month(month), Day: 1}
			return cell.When{Day: cell.DayNumber(first), Year: first.Year, Precision: cell.ToMonth}, true
		}
		when, err := value.When(style)
		if errors.Is(err, cell.ErrAmbiguousOrder) {
			when, err = value.When(lenient)
			when.Day = cell.DayNumber(models.Date{Year: when.Year, Month: time.January, Day: 1})
			when.Precision = cell.ToYear
		}
		return when, err == nil && !when.Placeholder()
	}
}
