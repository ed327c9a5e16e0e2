package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// Reader reads the rows of tables.
type Reader struct {
	Log *findings.Log
	// Stopped is asked now and then whether to give up.
	Stopped func() bool
	// Order and Mark are the user's settings, for columns that settle neither.
	Order cell.Order
	Mark  cell.Mark
	// StruckRows is KeepStruck, OmitStruck or empty.
	StruckRows string
	// LatestYear ends the century of two-digit years; 0 if no date limits it.
	LatestYear int
	// EarliestInstall starts the century of two-digit install years, or is 0.
	EarliestInstall int

	orderOfFile map[string]cell.Order
}

// Remedies that settings and records share.
const (
	MarkRemedy = `Add the setting "decimal mark" with the value "point" or "comma", ` +
		`or run with --set "decimal mark=point".`
	OrderRemedy = `Add the setting "date order" with the value "day first" or "month first", ` +
		`or run with --set "date order=day first".`
)

// Unreadable explains a cell that holds an error or a formula without its result.
func Unreadable(value cell.Cell) (found, remedy string, is bool) {
	switch value.Kind {
	case cell.Error:
		return "The cell shows the error " + value.Text + ".", "Mend the formula, or type the value in its place.", true
	case cell.Uncalculated:
		return "The cell holds a formula that has not been calculated.",
			"Open the file in Excel or LibreOffice and save it, so that the results are stored.", true
	}
	return "", "", false
}

// Reject faults a cell, saying what it holds and why that will not do.
func (r *Row) Reject(column *Column, why, remedy string) {
	value := r.Value(column)
	if found, remedy, is := Unreadable(value); is {
		r.Fault(column, found, remedy)
		return
	}
	r.Fault(column, fmt.Sprintf("%s under %s %s.", findings.Quote(value.String()), column.quoted(), why), remedy)
}

// Missing faults a cell that must not be empty.
func (r *Row) Missing(column *Column) {
	r.Fault(column, "There is nothing under "+column.quoted()+".", "Fill in the "+column.Name()+", or delete the row.")
}

// ask puts one question for a whole column. Skipping its rows is no answer.
func (r *Row) ask(column *Column, n notation) {
	r.unsettled = true
	if !column.style.asked {
		column.style.asked = true
		found := fmt.Sprintf("%s under %s %s, and the rest of the column does not settle it.",
			findings.Quote(r.Value(column).String()), column.quoted(), n.why)
		r.reader.Log.Stop(r.Place(column), found, n.remedy)
		r.reader.Log.Ask(r.table.askNotation(column, n))
	}
}

// Text returns a cell as text, empty for a dash or the like.
func (r *Row) Text(column *Column) string {
	if column == nil {
		return ""
	}
	value := r.Value(column)
	if value.Kind == cell.Text && isDigit(value.Text[len(value.Text)-1]) {
		return cell.Trim(value.Text) // as most ids do
	}
	if found, remedy, is := Unreadable(value); is {
		r.Fault(column, found, remedy)
		return ""
	}
	if value.IsNone() {
		return ""
	}
	return value.String()
}

func (r *Reader) mark(t *Table, column *Column) cell.Mark {
	if column.style.mark == nil {
		var marks cell.Marks
		for row := range t.rows() {
			marks.Add(row.Cell(column.Index))
		}
		column.style.mark = new(cmp.Or(marks.Settle(cmp.Or(r.Mark, t.Sheet.Decimal)), r.Mark))
	}
	return *column.style.mark
}

// Amount reads a cell under the decimal mark that its column shows.
func (r *Reader) Amount(t *Table, column *Column, value cell.Cell) (cell.Amount, error) {
	amount, err := value.Amount(0)
	if errors.Is(err, cell.ErrAmbiguousMark) {
		return value.Amount(r.mark(t, column))
	}
	return amount, err
}

// mostUnits keeps every sum of counts exact.
const mostUnits = 1e12

// Count reads a number of units. It reports false for an empty or a bad cell.
func (r *Row) Count(column *Column) (float64, bool) {
	const remedy = "Type a whole number of units, 0 or more."
	value := r.Value(column)
	if value.IsNone() {
		return 0, false
	}
	count, err := value.Count(0)
	if errors.Is(err, cell.ErrAmbiguousMark) {
		count, err = value.Count(r.reader.mark(r.table, column))
	}
	switch {
	case errors.Is(err, cell.ErrAmbiguousMark):
		r.ask(column, markNotation)
	case errors.Is(err, cell.ErrNotWhole):
		r.Reject(column, "is not a whole number", remedy)
	case err != nil:
		r.Reject(column, "is not a number", remedy)
	case count < 0:
		r.Reject(column, "is negative", remedy)
	case count > mostUnits:
		r.Reject(column, "is beyond the limit of "+findings.Number(mostUnits)+" units", remedy)
	default:
		return count * value.Factor(column.Unit.Factor), true
	}
	return 0, false
}

var bandOfAges = regexp.MustCompile(`^\s*(\d+\s*(-|–|to)|<)\s*\d+\D*$`)

// Age reads an age, and whether it was typed as "30+". It reports false for an
// empty or a bad cell.
func (r *Row) Age(column *Column) (age float64, orMore, ok bool) {
	const remedy = "Type the age as one number, 0 or more."
	value := r.Value(column)
	if value.IsNone() {
		return 0, false, false
	}
	amount, err := r.ageAmount(column, value)
	if errors.Is(err, cell.ErrAmbiguousMark) {
		amount, err = value.Amount(r.reader.mark(r.table, column))
	}
	age = amount.Value * value.Factor(column.Unit.Factor)
	switch {
	case errors.Is(err, cell.ErrAmbiguousMark):
		r.ask(column, markNotation)
	case err != nil && bandOfAges.MatchString(value.Text):
		r.Reject(column, "is a band of ages",
			`Give each age its own row, or use the columns "age from", "age to" and "count".`)
	case err != nil || amount.Percent || amount.Currency != "" || math.IsNaN(age):
		r.Reject(column, "is not an age", remedy)
	case amount.Unit != "" && amount.Unit != column.Unit.Time && !column.takeUnit(amount.Unit):
		r.Reject(column, "is not in the unit of the other ages", "Give every age in the same unit.")
	case age < 0:
		r.Reject(column, "is negative", remedy)
	case age > column.Field.Range.Max:
		r.Reject(column, "is beyond the limit of "+findings.Number(column.Field.Range.Max),
			"Give the ages in a larger unit, such as thousands of cycles.")
	default:
		column.style.ages++
		return age, amount.OrMore, true
	}
	return 0, false, false
}

// takeUnit accepts a unit typed after an age if the column has no other.
func (c *Column) takeUnit(text string) bool {
	unit, only := v.UnitOf(text)
	if !only || unit.Time == "" || unit.Factor != 0 {
		return false
	}
	if c.Unit.Time == "" && (c.style.ages == 0 || unit.Time == "years") {
		c.Unit.Time = unit.Time
	}
	return c.Unit.Time == unit.Time
}

// UnitShown returns what counts of the words that a number's format shows after it.
// Typed, words that are no unit would be refused. In a format they are more often a
// label, so they get a warning.
func UnitShown(log *findings.Log, place models.Place, words string) string {
	switch unit, only := v.UnitOf(words); {
	case unit.Time != "" && unit.Factor == 0:
		return unit.Time
	case only || unit.Factor != 0:
		return words
	}
	log.Warn("%s: the cell's format shows %s after the number. "+
		"That is not a unit that wearout knows, so the bare number was used.", place, findings.Quote(words))
	return ""
}

// shownUnit is a column's last words from a format, and what UnitShown made of them.
type shownUnit struct{ words, unit string }

// ageAmount reads an age with whatever unit it is typed or shown in.
func (r *Row) ageAmount(column *Column, value cell.Cell) (cell.Amount, error) {
	amount, err := value.Amount(0)
	switch {
	case err != nil && column.Unit.Time == "hours":
		if hours, _, ok := value.Hours(); ok {
			return cell.Amount{Value: hours}, nil
		}
	case value.Notation != nil && amount.Unit != "":
		shown := &column.style.shown
		if shown.words != amount.Unit {
			*shown = shownUnit{amount.Unit, UnitShown(r.reader.Log, r.Place(column), amount.Unit)}
		}
		amount.Unit = shown.unit
	}
	return amount, err
}
