package records

import (
	"fmt"
	"slices"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// cohort is a row of a cohort matrix.
type cohort struct {
	installed moment
	count     float64
	failures  []cohortYear
	row       int32
}

// cohortYear is a cohort's failures in the year of one column.
type cohortYear struct {
	column *table.Column
	count  float64
}

func (s *Set) readCohorts(t *table.Table, sorter *sorter) {
	installs, sizes := s.timesOf(t, table.YearOnly, "", vocab.InstallYear), t.Column(vocab.Installed)
	years, ok := s.cohortYears(t)
	if !ok {
		return
	}
	keys := keys{}
	for row := range s.reader.Rows(t) {
		c := cohort{row: int32(row.Number)}
		c.installed, _ = installs.require(row)
		c.count, _ = row.Count(sizes)
		c.readFailures(row, years, sizes)
		keys.claim(row, sorter, installs.columns[0], float64(c.installed.year))
		p := sorter.file(row)
		if p == nil {
			continue
		}
		p.cohorts = append(p.cohorts, c)
		if c.count > 0 {
			s.calendar.see(c.installed, t, installs.columns[0], row.Number)
		}
		for _, column := range years {
			if row.Value(column).Kind != cell.Empty {
				s.calendar.see(yearMoment(int16(column.Year)), t, column, row.Number)
			}
		}
	}
}

func byYear(a, b *table.Column) int { return a.Year - b.Year }

// cohortYears returns a matrix's columns of failures in order of year.
func (s *Set) cohortYears(t *table.Table) ([]*table.Column, bool) {
	years := slices.SortedStableFunc(slices.Values(t.Years()), byYear)
	for i, column := range years[1:] {
		if last := years[i].Year; column.Year != last+1 {
			found := fmt.Sprintf("The columns of failures go from %d to %d.", last, column.Year)
			if column.Year == last {
				found = fmt.Sprintf("There are two columns of failures for %d.", last)
			}
			s.log.Stop(t.HeaderPlace(column), found,
				"Give one column for every calendar year, with 0 where nothing failed.")
			return nil, false
		}
	}
	return years, true
}

func (c *cohort) readFailures(row *table.Row, years []*table.Column, sizes *table.Column) {
	sound, total := row.OK(), 0.0
	for _, column := range years {
		count, _ := row.Count(column)
		if count == 0 {
			continue
		}
		if sound && column.Year < int(c.installed.year) {
			found := fmt.Sprintf("%s in %d, before the units were installed in %s.",
				findings.Count(count, "failure"), column.Year, c.installed)
			row.Fault(column, found, "Move the count to its year, or correct the install year.")
		}
		c.failures, total = append(c.failures, cohortYear{column, count}), total+count
	}
	if sound && total > c.count {
		found := fmt.Sprintf("The row has %s, but only %s installed.",
			findings.Count(total, "failure"), findings.Were(c.count, "unit"))
		row.Fault(sizes, found, "Correct the counts. Each cell is the failures of one year, "+
			"and replacements belong to the row of their own install year.")
	}
}

func (t *tally) addCohorts(k clock) {
	earliest := slices.MinFunc(t.Years(), byYear)
	first := yearMoment(int16(earliest.Year))
	if k.asOf.isSet() && k.asOf.before(first) {
		t.log.StopOnce(t.HeaderPlace(earliest),
			fmt.Sprintf("The columns of failures begin in %s, but the records end %s.", first, k.end().in()),
			`Fill in the failures, with 0 where nothing failed, or correct "as of".`)
		return
	}
	older := slices.ContainsFunc(t.cohorts, func(c cohort) bool { return c.count > 0 && c.installed.before(first) })
	if older && !k.from.isSet() {
		k.from = first
		t.class.warn("cohorts-watched-late", `The columns of failures begin in %s, so older units were taken to be `+
			`watched only from then, and "installed" as the number still in service then. `+
			`If none failed earlier, set "records from" to the first install year.`, first)
	}
	t.from = k.from
	early := 0.0
	for _, c := range t.cohorts {
		if !t.cohortHolds(c, k) {
			continue
		}
		left := c.count
		for _, year := range c.failures {
			left -= year.count
			if record, watched := k.record(c.installed, yearMoment(int16(year.column.Year)), true); watched {
				t.add(record, year.count)
			} else {
				early += year.count
			}
		}
		if left > 0 {
			record, _ := k.record(c.installed, moment{}, false)
			t.add(record, left)
			t.serve(record.From, left, "")
		}
	}
	t.class.warnOfEarly("failed-before-records", early, "unit", "failing", k)
	t.checkEmptyYears(k)
	if last := slices.MaxFunc(t.Years(), byYear).Year; last < int(k.asOf.year) {
		t.class.warn("cohorts-end-early", `The columns of failures end in %d, but the records are taken to run to `+
			`%s, so no unit is taken to have failed since. Add those years, or set "as of" to %[1]d.`,
			last, k.end())
	}
}

// checkEmptyYears doubts a year left blank after one with many failures.
func (t *tally) checkEmptyYears(k clock) {
	failures := map[int]float64{}
	for _, c := range t.cohorts {
		for _, year := range c.failures {
			failures[year.column.Year] += year.count
		}
	}
	for _, column := range t.Years() {
		if failures[column.Year-1] >= beyondChance/2 && column.Year <= int(k.asOf.year) && t.Filled(column) == 0 {
			t.class.warn("cohort-year-empty", `%s: the column is empty, and was read as no failures in %d. `+
				`If they were not recorded, lives look too long: fill it in, with 0 where nothing failed.`,
				t.HeaderPlace(column), column.Year)
		}
	}
}

func (t *tally) cohortHolds(c cohort, k clock) bool {
	if c.count > 0 && k.isLate(c.installed) {
		found := k.late("The units were installed in " + c.installed.String())
		t.bad(c.row, t.Column(vocab.InstallYear), found, lateRemedy)
	}
	for _, year := range c.failures {
		if k.isLate(yearMoment(int16(year.column.Year))) {
			t.bad(c.row, year.column, k.late(fmt.Sprintf("There are failures in %d", year.column.Year)), lateRemedy)
		}
	}
	return !t.out[c.row]
}
