package records

import (
	"fmt"
	"slices"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// yearTotal is a row of yearly totals.
type yearTotal struct {
	models.YearTotal
	row int32
}

func (s *Set) readTotals(t *table.Table, sorter *sorter) {
	years, installs, failures := s.timesOf(t, table.YearOnly, "", vocab.Year), t.Column(vocab.Installed), t.Column(vocab.Failures)
	keys := keys{}
	var blanks []int
	for row := range s.reader.Rows(t) {
		year, _ := years.require(row)
		if row.OK() && row.Value(installs).Kind == cell.Empty && row.Value(failures).Kind == cell.Empty {
			row.LeaveOut("The row holds no counts.")
			continue
		}
		total := yearTotal{models.YearTotal{Year: int(year.year)}, int32(row.Number)}
		total.Installed, _ = row.Count(installs)
		if typed := row.Value(installs); typed.Kind != cell.Empty && typed.IsNone() && !saysZero(typed) {
			row.Reject(installs, "does not say how many units were installed", "Type the number, or your best estimate of it.")
		}
		if count, counted := row.Count(failures); counted || saysZero(row.Value(failures)) {
			total.Failures = &count
		}
		keys.claim(row, sorter, years.columns[0], float64(year.year))
		if p := sorter.file(row); p != nil {
			p.totals = append(p.totals, total)
			s.calendar.see(year, t, years.columns[0], row.Number)
			if row.Value(installs).Kind == cell.Empty {
				blanks = append(blanks, row.Number)
			}
		}
	}
	// Where most are empty, units plainly came in a few batches.
	if len(blanks) > 0 && 2*len(blanks) < t.Len() {
		s.log.Warn("%s: %s empty under %s, and read as 0. If units were installed then, lives look too short: give your best estimate, or type 0.",
			t.PlaceOf(installs, blanks[0]), findings.Were(len(blanks), "cell"), findings.Quote(installs.Header))
	}
}

// saysZero tells a dash from an empty cell or "n/a", which mark a year without records.
func saysZero(c cell.Cell) bool {
	return c.Kind == cell.Text && c.IsNone() && slices.Contains([]string{"", "none", "nil"}, vocab.Squash(c.Text))
}

func (t *tally) addTotals(k clock) {
	t.from = k.from
	slices.SortStableFunc(t.totals, func(a, b yearTotal) int { return a.Year - b.Year })
	units := 0.0
	for i, total := range t.totals {
		year, failures := yearMoment(int16(total.Year)), 0.0
		if units += total.Installed; total.Failures != nil {
			failures = *total.Failures
		}
		switch {
		case k.isLate(year):
			t.bad(total.row, t.Column(vocab.Year), fmt.Sprintf(`The year %s is after "as of" (%s).`, year, k.stated), lateRemedy)
			continue
		case failures > units:
			t.bad(total.row, t.Column(vocab.Failures), fmt.Sprintf("%s in %s, when only %s still in service.", findings.Count(failures, "failure"), year, findings.Were(units, "unit")),
				`Add the earlier years' installations, and count replacements under "installed".`)
			continue
		}
		units -= failures
		if k.from.isSet() && year.day < k.from.day {
			if total.Failures = nil; failures > 0 {
				t.class.warn("totals-before-records", `The failures of years that began before "records from" (%s) were not used. If those years' records are whole, set it earlier.`, k.from)
			}
		} else {
			t.failures += failures
		}
		if i > 0 && total.Year > t.totals[i-1].Year+1 && t.totals[i-1].Failures != nil {
			t.class.note("The years that the totals leave out were taken to have no installations and no records of failures.")
		}
		t.yearly = append(t.yearly, total.YearTotal)
	}
	if last := t.totals[len(t.totals)-1].Year; last == int(k.stated.year) && k.stated.after() != k.asOf.after() {
		t.class.warn("part-year-totals", "The totals of %d were taken for a whole year's, though the records end on %s. If they are not, leave that year's failures empty.", last, k.stated)
	}
}

// keys finds an age or a year that a class has twice in one table.
type keys map[key]int

type key struct {
	class, group string
	value        float64
}

// claim faults a sound row whose age or year an earlier one has, unless something
// else in the rows, such as the name of a plant, sets them apart.
func (k keys) claim(row *table.Row, sorter *sorter, column *table.Column, value float64) {
	if !row.OK() {
		return
	}
	own := key{fields.ClassKey(sorter.classOf(row)), row.Group(), value}
	if first, taken := k[own]; taken && row.OK() {
		row.Reject(column, fmt.Sprintf("is a duplicate of row %d", first), "Give each its own row once. If the rows are of different asset types, add a class column.")
	} else {
		k[own] = row.Number
	}
}
