package records

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// longestLifeTable is the limit on its rows: 2,000 classes of 100 years.
const longestLifeTable = 200_000

// lifeYear is a row of a life table.
type lifeYear struct {
	// n is the year of service, from 1. A table of events starts with a row 0, at which its units enter.
	n                                    float64
	failures, atRisk, survivors, removed float64
	row                                  int32
	// orMore marks a last row such as "30+".
	orMore bool
}

func (s *Set) readLifeTable(t *table.Table, sorter *sorter) {
	ages, atRisk := t.Column(vocab.YearOfService, vocab.Age), usedColumn(t, vocab.AtRisk)
	columns := []*table.Column{t.Column(vocab.Failures), atRisk, t.Column(vocab.Survivors), t.Column(vocab.Removed)}
	if t.Len() > longestLifeTable {
		s.log.Halt(t.Place(), "The life table has more than "+findings.Count(longestLifeTable, "row")+".",
			"Give its ages in a larger unit.")
		return
	}
	keys := keys{}
	for row := range s.reader.Rows(t) {
		y := lifeYear{row: int32(row.Number)}
		y.n, y.orMore = readYearOfService(row, ages)
		isFilled := func(column *table.Column) bool { return row.Value(column).Kind != cell.Empty }
		if row.OK() && !slices.ContainsFunc(columns, isFilled) {
			row.LeaveOut("The row holds no counts.")
			continue
		}
		for i, count := range []*float64{&y.failures, &y.atRisk, &y.survivors, &y.removed} {
			*count, _ = row.Count(columns[i])
		}
		switch gone := y.failures + y.removed; {
		case !row.OK():
		case y.n == 0 && (atRisk == nil || gone > 0 || !ages.AfterEntryRow):
			row.Reject(ages, "is no year of service: the first is 1",
				`If your table counts the first year as 0, head the column "age".`)
		case atRisk == nil:
		case row.Value(atRisk).Kind == cell.Empty:
			row.Missing(atRisk)
		case gone > y.atRisk:
			found := fmt.Sprintf("More units failed or were removed (%s) than were at risk (%s).",
				findings.Number(gone), findings.Number(y.atRisk))
			row.Fault(cmp.Or(columns[0], atRisk), found,
				`Correct the counts. "At risk" is the number of units that started that year.`)
		}
		keys.claim(row, sorter, ages, y.n)
		if p := sorter.file(row); p != nil {
			p.years = append(p.years, y)
		}
	}
}

var namedYear = regexp.MustCompile(`(?i)^\s*(year|yr)\s*([1-9]\d{0,2})\s*$`)

func readYearOfService(row *table.Row, column *table.Column) (n float64, orMore bool) {
	value := row.Value(column)
	if found := namedYear.FindStringSubmatch(value.Text); found != nil && column.Name() == vocab.YearOfService {
		n, _ = strconv.ParseFloat(found[2], 64)
		return n, false
	}
	if strings.ReplaceAll(value.Text, " ", "") == "<1" && column.Name() == vocab.Age {
		return 1, false
	}
	n, orMore, ok := row.Age(column)
	switch {
	case value.IsNone():
		row.Missing(column)
	case !ok:
	case n != math.Round(n):
		row.Reject(column, "is not a whole number", `A life table has a row for each whole year. `+
			`For other ages use the columns "age from", "age to" and "count".`)
	case column.Name() == vocab.Age:
		n++
	}
	return n, orMore
}

// lifeTable is a class's life table, with a row for each year in order.
type lifeTable struct {
	*tally
	rows []lifeYear
	// age turns a number of the table's years into periods.
	age func(float64) float64
}

func (t *tally) addLifeTable(k clock) {
	ages := t.Column(vocab.YearOfService, vocab.Age)
	l := lifeTable{tally: t, age: func(n float64) float64 { return k.periods(n, ages) }}
	l.pool(ages)
	if len(l.rows) == 0 || !l.holdsAges(ages) {
		return
	}
	l.settleOpenEnd()
	switch {
	case slices.ContainsFunc(l.rows, func(y lifeYear) bool { return y.atRisk > 0 }):
		l.addAtRisk()
	case l.failuresRun():
		l.log.Stop(l.HeaderPlace(t.Column(vocab.Failures)), "The failures and the survivors add up to the same "+
			"number in every row, so the failures look like a running total.",
			`Give the failures of each year alone, and the units that started it under "at risk".`)
	case !k.from.isSet() && l.survivorsRun():
		t.class.warn("running-survivors", `Under %s each year's count is the last year's less its failures, `+
			`so it was read as the units of one group that were left, not as different units of each age.`,
			findings.Quote(t.Column(vocab.Survivors).Header))
		for i := range l.rows {
			y := &l.rows[i]
			y.atRisk = y.survivors + y.failures + y.removed
		}
		l.addAtRisk()
	default:
		l.addSurvivors(k)
	}
}

// pool sorts the rows, and adds up those of one year.
func (l *lifeTable) pool(ages *table.Column) {
	slices.SortStableFunc(l.years, func(a, b lifeYear) int { return cmp.Compare(a.n, b.n) })
	for _, y := range l.years {
		switch last := len(l.rows) - 1; {
		case y.orMore && y.n < l.years[len(l.years)-1].n:
			l.bad(y.row, ages, "This age is open-ended, but the table has higher ones.",
				`Only the last age may be typed as "30+".`)
		case last >= 0 && l.rows[last].n == y.n:
			sum := &l.rows[last]
			sum.failures += y.failures
			sum.atRisk += y.atRisk
			sum.survivors += y.survivors
			sum.removed += y.removed
			l.class.note("%s: rows with the same age were added together.", l.where())
		default:
			l.rows = append(l.rows, y)
		}
	}
}

// holdsAges doubts calendar years, and bands of several years, under the header of ages.
func (l *lifeTable) holdsAges(ages *table.Column) bool {
	first, last := l.rows[0].n, l.rows[len(l.rows)-1].n
	if first > 1900 && last < 2100 && l.class.Period != models.Cycle && l.age(1) >= 1 {
		l.log.Stop(l.HeaderPlace(ages),
			"The values under "+findings.Quote(ages.Header)+" look like calendar years, not like ages.",
			`Give ages, counted from installation. For counts by calendar year use the headers "year", `+
				`"installed" and "failures".`)
		return false
	}
	step := (last - first) / float64(len(l.rows)-1)
	for i, y := range l.rows {
		if len(l.rows) < 4 || step < 2 || y.n != first+float64(i)*step {
			return true
		}
	}
	found := fmt.Sprintf("The ages under %s go up in steps of %s, but each row of a life table is a single %s.",
		findings.Quote(ages.Header), findings.Number(step), l.class.Period)
	l.log.Stop(l.HeaderPlace(ages), found, `If a row covers the whole step, use the columns "age from", "age to" `+
		`and "count". If not, add a row of zeros for one of the ages between.`)
	return true
}

// settleOpenEnd deals with failures in a row such as "30+". If there are too many
// for one year, all that is known of its units is that they reached it.
func (l *lifeTable) settleOpenEnd() {
	last := &l.rows[len(l.rows)-1]
	if !last.orMore {
		return
	}
	usual := 0.0
	for _, y := range l.rows[max(0, len(l.rows)-4) : len(l.rows)-1] {
		usual = max(usual, y.failures)
	}
	place := l.PlaceOf(nil, int(last.row))
	switch {
	case last.failures == 0:
		l.class.note("%s: the units of the open-ended last age were taken to be of just that age.", place)
		last.orMore = false
	case last.failures <= 2*usual+2:
		l.class.warn("open-age-failures", "%s: the last age is open-ended, and its %s put at just that age. "+
			"If many came later, lives look too short: give each age its row.",
			place, findings.Were(last.failures, "failure"))
		last.orMore = false
	default:
		l.class.warn("open-age-undated", "%s: the last age is open-ended, and its %s cannot be dated, "+
			"so those units count only as having reached it. Give each age its row.",
			place, findings.Count(last.failures, "failure"))
	}
}

// failuresRun reports whether the failures are cumulative.
func (l *lifeTable) failuresRun() bool {
	const convincing = 3
	rises := 0
	for i, y := range l.rows[1:] {
		before := l.rows[i]
		if y.failures < before.failures || y.failures+y.survivors != before.failures+before.survivors {
			return false
		}
		rises += oneIf(y.failures > before.failures)
	}
	return rises >= convincing
}

// survivorsRun reports whether the survivors are one group's running count.
func (l *lifeTable) survivorsRun() bool {
	const convincing = 3
	steps := 0
	for i, y := range l.rows[1:] {
		if y.survivors != l.rows[i].survivors-y.failures-y.removed {
			return false
		}
		steps += oneIf(y.failures > 0)
	}
	return steps >= convincing
}

// failure, survivor and removal return the records of a row's units, watched from an entry.
func (l *lifeTable) failure(y lifeYear, entry float64) models.Record {
	if y.orMore {
		return l.survivor(y, entry)
	}
	return models.Record{Entry: l.age(entry), From: l.age(y.n - 1), To: l.age(y.n), Failed: true}
}

func (l *lifeTable) survivor(y lifeYear, entry float64) models.Record {
	if y.orMore {
		y.n--
	}
	return models.Record{Entry: l.age(entry), From: l.age(y.n)}
}

func (l *lifeTable) removal(y lifeYear, entry float64) models.Record {
	record := l.survivor(y, entry)
	record.Removed = !y.orMore
	return record
}

// addSurvivors reads a table of the units in service today and the failures so far.
func (l *lifeTable) addSurvivors(k clock) {
	window := l.window(k)
	for _, y := range l.rows {
		l.add(l.survivor(y, max(0, y.n-window)), y.survivors)
		l.serve(l.age(y.n), y.survivors, "")
		// A unit that left in the j-th year of the window entered it at n - j.
		spread := min(window, y.n-1)
		if math.IsInf(window, 1) || y.failures+y.removed == 0 {
			spread = 0
		}
		for j := 1.0; j <= spread; j++ {
			l.add(l.failure(y, y.n-j), y.failures/window)
			l.add(l.removal(y, y.n-j), y.removed/window)
		}
		l.add(l.failure(y, 0), y.failures*(1-spread/window))
		l.add(l.removal(y, 0), y.removed*(1-spread/window))
	}
}

// window returns how many of the table's years the failures cover, or infinity
// if they cover every unit's whole life.
func (l *lifeTable) window(k clock) float64 {
	const mostRecords = 2e6
	if !k.from.isSet() {
		return math.Inf(1)
	}
	if !k.asOf.isSet() || k.period == models.Cycle {
		l.log.StopOnce(k.fromPlace, `"Records from" needs the end of the records too, and ages in calendar time, `+
			`to say how many years the life table's failures cover.`,
			`Add the setting "as of": the year or date on which the survivors were counted.`)
		return math.Inf(1)
	}
	window := max(1, math.Round((k.asOf.yearsTo(k.asOf.day+1)-k.from.yearsTo(k.from.day))*k.perYear()/l.age(1)))
	oldest := 0.0
	for _, p := range l.class.parts {
		for _, y := range p.years {
			if y.failures+y.survivors+y.removed > 0 {
				oldest = max(oldest, y.n)
			}
		}
	}
	if window >= oldest {
		l.class.note(`"Records from" (%s) is no later than the oldest unit's installation, `+
			`so every unit counts as watched from new.`, k.from)
		return math.Inf(1)
	}
	if window*float64(len(l.rows)) > mostRecords {
		l.log.StopOnce(l.Place(), `The life table has too many rows to spread over the time since "records from".`,
			"Give its ages in months or years.")
		return math.Inf(1)
	}
	l.from = k.from
	l.class.note("The life table's failures are taken to cover only %s to %d, "+
		"and to be spread evenly over that time.", k.from, k.asOf.year)
	return window
}
