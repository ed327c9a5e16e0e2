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
	// size is the units in service, where the table gives those in place of installations.
	size float64
}

func (s *Set) readTotals(t *table.Table, sorter *sorter) {
	years := s.timesOf(t, table.YearOnly, "", vocab.Year)
	installs, failures := t.Column(vocab.Installed, vocab.Survivors), t.Column(vocab.Failures)
	keys := keys{}
	var blanks []int
	for row := range s.reader.Rows(t) {
		year, _ := years.require(row)
		if row.OK() && row.Value(installs).Kind == cell.Empty && row.Value(failures).Kind == cell.Empty {
			row.LeaveOut("The row holds no counts.")
			continue
		}
		total := yearTotal{YearTotal: models.YearTotal{Year: int(year.year)}, row: int32(row.Number)}
		const estimate = "Type the number, or your best estimate of it."
		total.Installed, _ = row.Count(installs)
		switch typed := row.Value(installs); {
		case installs.Name() == vocab.Survivors:
			total.Installed, total.size = 0, total.Installed
			if total.size == 0 && row.OK() {
				row.Fault(installs, "The row does not say how many units were in service.", estimate)
			}
		case typed.Kind != cell.Empty && typed.IsNone() && !saysZero(typed):
			row.Reject(installs, "does not say how many units were installed", estimate)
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
		s.log.Warn("%s: %s empty under %s, and read as 0. If units were installed then, lives look too short: give "+
			"your best estimate, or type 0.",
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
		units += total.Installed
		if total.Failures != nil {
			failures = *total.Failures
		}
		switch {
		case k.isLate(year):
			found := fmt.Sprintf(`The year %s is after "as of" (%s).`, year, k.stated)
			t.bad(total.row, t.Column(vocab.Year), found, lateRemedy)
			continue
		case failures > units && total.size == 0:
			found := fmt.Sprintf("%s in %s, when only %s still in service.",
				findings.Count(failures, "failure"), year, findings.Were(units, "unit"))
			t.bad(total.row, t.Column(vocab.Failures), found,
				`Add the earlier years' installations, and count replacements under "installed".`)
			continue
		}
		units -= failures
		if k.from.isSet() && year.day < k.from.day {
			total.Failures = nil
			if failures > 0 {
				t.class.warn("totals-before-records", `The failures of years that began before "records from" (%s) `+
					`were not used. If those years' records are whole, set it earlier.`, k.from)
			}
		} else {
			t.failures += failures
		}
		if i > 0 && total.Year > t.totals[i-1].Year+1 && t.totals[i-1].Failures != nil {
			t.class.note("The years that the totals leave out were taken to have no installations and no records " +
				"of failures.")
		}
		t.yearly = append(t.yearly, total.YearTotal)
	}
	// Totals alone are counted in years, but their last may be a part of one.
	if last := t.totals[len(t.totals)-1].Year; last == int(k.stated.year) && k.stated.after() != k.asOf.after() {
		t.class.side.totalsEnd = k.stated.lastDay()
	}
}

// finishTotals adds what a class's totals say besides their counts.
func (c *class) finishTotals() {
	if len(c.Totals) == 0 {
		return
	}
	if end := c.side.totalsEnd; end.isSet() {
		c.AsOf = end.date()
		c.note("The totals of %d were taken to cover only its part up to %s.", end.year, end)
	}
	sizes := map[int]float64{}
	for _, p := range c.parts {
		for _, total := range p.totals {
			if !p.out[total.row] {
				sizes[total.Year] += total.size
			}
		}
	}
	if !slices.ContainsFunc(c.Totals, func(total models.YearTotal) bool { return sizes[total.Year] == 0 }) {
		for _, total := range c.Totals {
			c.FleetSizes = append(c.FleetSizes, sizes[total.Year])
		}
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
		row.Reject(column, fmt.Sprintf("is a duplicate of row %d", first),
			"Give each its own row once. If the rows are of different asset types, add a class column.")
	} else {
		k[own] = row.Number
	}
}
