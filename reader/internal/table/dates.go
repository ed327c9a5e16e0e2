package table

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// CenturyPivot is the last year that two digits can mean where no `as of` is
// given. The clock is never asked, so that a file always reads the same.
const CenturyPivot = 2040

// Precision says how much of a date the caller needs.
type Precision bool

// The precisions. For a year it does not matter whether day or month comes first.
const (
	Exact    Precision = false
	YearOnly Precision = true
)

// When reads a year or a date, placeholders included. It reports false for an
// empty or a bad cell.
func (r *Row) When(column *Column, need Precision) (cell.When, bool) {
	value := r.Value(column)
	if value.IsNone() {
		return cell.When{}, false
	}
	ofYears := column.Field.Kind == fields.Year
	if column.style.dates == nil {
		// Most columns need no look at the whole to be read.
		isISO := len(value.Text) > 4 && value.Text[4] == '-'
		if isISO || value.Kind == cell.Date || value.Kind == cell.Number && ofYears {
			if when, err := value.When(cell.DateStyle{}); err == nil {
				return when, true
			}
		}
		r.reader.settleDates(r.table)
	}
	if year := financialYear(value.Text); year != 0 && ofYears {
		r.reader.Log.Note("%s: a financial year such as 2019/20 was read as the year in which it starts.",
			r.table.HeaderPlace(column))
		value = cell.Cell{Kind: cell.Number, Number: float64(year)}
	}
	if text := value.Text; len(text) == len("2,019") && text[1] == ',' && ofYears {
		value.Text = text[:1] + text[2:] // a year formatted like any number
	}
	style := *column.style.dates
	when, err := value.When(style)
	if need == YearOnly && errors.Is(err, cell.ErrAmbiguousOrder) {
		style.Order = cell.DayFirst
		when, err = value.When(style)
	}
	switch {
	case err == nil:
		return when, true
	case errors.Is(err, cell.ErrAmbiguousOrder):
		r.ask(column, orderNotation)
	case errors.Is(err, cell.ErrWrongOrder):
		r.Reject(column, "has its day and month the other way round from the other dates",
			"Write every date the same way, best as 2015-11-30.")
	case errors.Is(err, cell.ErrTwoDigitYear):
		r.Reject(column, "does not say which century it is in", column.centuryRemedy())
	case errors.Is(err, cell.ErrYearOrDate):
		r.Reject(column, "may be a year typed into a cell that is formatted for dates",
			"Type the whole date, or format the cell as a number.")
	case ofYears:
		r.Reject(column, "is not a year", "Type a year such as 2015. "+column.ifUnknown())
	default:
		r.Reject(column, "is not a date", "Type a date such as 2015-11-30. "+column.ifUnknown())
	}
	return cell.When{}, false
}

// Try reads a time that the row can do without, and so faults nothing. The column may be nil.
func (r *Row) Try(column *Column) (cell.When, bool) {
	trial := Row{Row: r.Row, table: r.table, reader: r.reader}
	when, ok := trial.When(column, Exact)
	return when, ok && !when.Placeholder()
}

func (c *Column) centuryRemedy() string {
	if c.is(installTimes...) {
		return "Write the year with four digits, or say when the oldest unit was installed, " +
			`with --set "earliest install year=YEAR".`
	}
	return "Write the year with four digits."
}

// ifUnknown says what to do where a time cannot be given.
func (c *Column) ifUnknown() string {
	if c.is(v.InstallDate, v.InstallYear, v.Year) {
		return "If it is not known, give your best guess at the year, or delete the row."
	}
	return "If it has not happened, leave the cell empty."
}

var financialYears = regexp.MustCompile(`^\s*(?i:FY)?\s*(\d{4})(?:\s*[/–-]\s*(\d\d|\d{4}))?\s*$`)

// financialYear returns the first year of "2019/20" or "2019-2020", the year of
// "FY2019", or 0.
func financialYear(text string) int {
	if len(text) <= len("2019") || len(text) > len("FY 2019 / 2020") {
		return 0
	}
	found := financialYears.FindStringSubmatch(text)
	if found == nil || found[2] == "" && !strings.ContainsAny(text, "Ff") {
		return 0
	}
	year := v.YearIn(found[1])
	if !strings.HasSuffix(strconv.Itoa(year+1), found[2]) {
		return 0
	}
	return year
}

// WhenText writes a year, a month or a day as 2015, 2015-11 or 2015-11-30.
func WhenText(when cell.When) string {
	return when.Date().String()[:len("2015")+len("-11")*int(when.Precision)]
}

// Filler returns the stand-in that a column has in place of every empty cell, as databases
// write 9999-12-31 or 1970-01-01 for "not yet". It is Empty if there is none.
func (r *Reader) Filler(t *Table, column *Column) cell.Cell {
	const fewest, farYear = 3, 2099
	// impossible counts the rows in which a value cannot be the end of a life.
	impossible, key := map[cell.Cell]int{}, t.key()
	var filler cell.Cell
	for row := range t.rows() {
		value := row.Cell(column.Index)
		if value.IsNone() && startsWithFigure(row.Cell(key.Index)) {
			return cell.Cell{}
		}
		when, err := value.When(lenient)
		if err != nil {
			continue
		}
		installed, err := row.Cell(key.Index).When(lenient)
		if when.Placeholder() || when.Year >= farYear || err == nil && when.Year < installed.Year {
			impossible[value]++
			if impossible[value] > impossible[filler] {
				filler = value
			}
		}
	}
	if impossible[filler] < fewest {
		return cell.Cell{}
	}
	r.Log.Warn("%s: %s stands again and again under %s, where no cell is empty, so it was read as no date at all.",
		t.HeaderPlace(column), findings.Quote(filler.String()), column.quoted())
	return filler
}

// RejectPlaceholder faults a cell that holds a database's stand-in for no date.
func (r *Row) RejectPlaceholder(column *Column) {
	r.Reject(column, "looks like a stand-in for a missing date", "Type the true date. "+column.ifUnknown())
}

// datesIn surveys how a column's dates are written.
func (t *Table) datesIn(column *Column) *cell.Dates {
	var dates cell.Dates
	for row := range t.rows() {
		dates.Add(row.Cell(column.Index))
	}
	return &dates
}

// settleDates learns how each column of dates is written. One that does not show
// its order takes the user's setting, or that of the file's other columns.
func (r *Reader) settleDates(t *Table) {
	if r.orderOfFile == nil {
		r.orderOfFile = map[string]cell.Order{}
	}
	columns := lists.Filter(t.Columns, func(c *Column) bool { return c.IsColumn() && isTimeKind(c.Field.Kind) })
	for _, column := range columns {
		dates := t.datesIn(column)
		style := dates.Settle(cmp.Or(r.LatestYear, CenturyPivot))
		if column.is(installTimes...) {
			r.settleCentury(t, column, dates, &style)
		}
		column.style.dates = &style
		if style.Order != 0 {
			r.orderOfFile[t.Sheet.File] = style.Order
		}
		if dates.Swapped() {
			r.Log.Stop(t.HeaderPlace(column),
				"Under "+column.quoted()+" the dates up to the 12th of a month are date cells and the later ones "+
					"are text, so a spreadsheet has probably swapped day and month in the former.",
				"Import the original file again with the right date order, or give wearout the original CSV file.")
		}
	}
	for _, column := range columns {
		column.style.dates.Order = cmp.Or(column.style.dates.Order, r.Order, r.orderOfFile[t.Sheet.File])
	}
}

// settleCentury places a column's two-digit install years, and says where. Assets can be
// a century old, so 21 may be 1921 as well as 2021.
func (r *Reader) settleCentury(t *Table, column *Column, dates *cell.Dates, style *cell.DateStyle) {
	const century, longLived = 100, 30
	if r.EarliestInstall != 0 {
		style.LatestYear, style.BareYears = r.EarliestInstall+century-1, true
	}
	first, last := dates.ShortYears(style.LatestYear)
	if style.LatestYear == 0 || last == 0 {
		return
	}
	taken := fmt.Sprintf("%s: the two-digit years under %s were taken to run from %d to %d.",
		t.HeaderPlace(column), column.quoted(), first, last)
	const remedy = `If some are a century older, run with --set "earliest install year=YEAR".`
	switch {
	case r.EarliestInstall != 0:
		r.Log.Note("%s", taken)
	case last-first >= longLived, first < 2000 && last >= 2000:
		r.Log.Warn("%s %s", taken, remedy)
	default:
		r.Log.Note("%s %s", taken, remedy)
	}
}
