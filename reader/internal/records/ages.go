package records

import (
	"cmp"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// agedUnit is a row of a register of ages.
type agedUnit struct {
	id                string
	age, entry, count float64
	part              *part
	// column holds the age.
	column *table.Column
	// run holds all the rows of its id, in a log of ages.
	run  []*agedUnit
	row  int32
	fate fate
}

func (u *agedUnit) assetID() string { return u.id }

func (u *agedUnit) origin() origin { return origin{u.part, u.row} }

func (s *Set) readAges(t *table.Table, sorter *sorter) {
	ages, failureAges, entries := t.Column(vocab.Age), t.Column(vocab.FailureAge), t.Column(vocab.EntryAge)
	flag, status, removalFlag := t.Column(vocab.Failed), t.Column(vocab.Status), t.Column(vocab.Removed)
	ids, counts := s.idsOf(t), usedColumn(t, vocab.Count)
	typesWorking := func(column *table.Column) bool {
		return t.Says(column, cell.No, cell.InService) || t.Says(column, cell.Yes) && column.Inverted
	}
	// An empty status means "not failed" only where that is never typed.
	mustSay := failureAges == nil && (typesWorking(flag) || typesWorking(status))
	// Where the user asks for ages in place of dates, a failure date still says that a unit failed.
	failures := s.timesOf(t, table.YearOnly, vocab.FailureDate, vocab.FailureYear)
	units := make([]agedUnit, 0, t.Len())
	for row := range s.reader.Rows(t) {
		u := agedUnit{id: ids.read(row), count: countOf(row, counts), row: int32(row.Number)}
		stated := statusOf(row, flag, status, removalFlag)
		if at, _ := failures.read(row, false); at.isSet() {
			stated = cell.Failed
		}
		u.column = cmp.Or(ages, failureAges)
		if !row.Value(failureAges).IsNone() {
			u.column = failureAges
		}
		switch {
		case stated == cell.Failed, u.column == failureAges && stated == cell.Unknown:
			u.fate = failed
		case u.column == failureAges && ages != nil:
			row.Reject(failureAges, "contradicts the unit's status", correctOne)
		case stated == cell.Removed:
			u.fate = removed
		case stated == cell.Unknown && mustSay && row.OK():
			row.Missing(cmp.Or(flag, status))
		}
		u.readAges(row, entries)
		u.part = sorter.file(row)
		if u.part == nil {
			continue
		}
		units = append(units, u)
		kept := &units[len(units)-1]
		u.part.aged = append(u.part.aged, kept)
		if u.id != "" {
			s.agedIDs.add(kept)
		}
	}
}

func (u *agedUnit) readAges(row *table.Row, entries *table.Column) {
	age, orMore, ok := row.Age(u.column)
	u.age = age
	u.entry, _, _ = row.Age(entries)
	if u.column.SinceEntry && entries != nil {
		u.age += u.entry * inUnitOf(u.column, entries)
	}
	switch {
	case row.Value(u.column).IsNone():
		row.Missing(u.column)
	case ok && orMore && u.fate == failed:
		row.Reject(u.column, "does not say at what age the unit failed",
			`Type the age, or use the columns "age from" and "age to".`)
	}
}

// entryScale returns what puts an entry age into the unit of the row's age.
func (u *agedUnit) entryScale() float64 { return inUnitOf(u.column, u.part.Column(vocab.EntryAge)) }

// inUnitOf returns how many of one column's units of age make one of another's.
func inUnitOf(column, other *table.Column) float64 {
	own, isCalendar := vocab.Periods(column.Unit.Time, models.Year)
	theirs, isToo := vocab.Periods(other.Unit.Time, models.Year)
	if !isCalendar || !isToo || column.Unit.Time == "" || other.Unit.Time == "" {
		return 1
	}
	return theirs / own
}

const entryRemedy = `Correct one of the two. "Age" runs from installation, not from entry. ` +
	`If it does run from entry, head its column "time watched".`

func (t *tally) addAges(k clock) {
	repeats := 0
	for _, u := range t.aged {
		if u.fate == removed && !t.out[u.row] {
			t.addRemoval(u.id, u.count, moment{})
		}
		switch {
		case u.run != nil:
			// A unit with several rows is added with its last.
			if u == u.run[len(u.run)-1] {
				repeats += t.addRun(u.run, k)
			}
		case !u.holds(k):
		case t.class.counted:
			if failures, ok := t.countedFailures(u.asset(k), u.row); ok {
				t.addRepaired(u.asset(k), failures, u.row)
			}
		case u.fate == failed && t.class.outlivesFailure():
			t.addRun([]*agedUnit{u}, k)
		default:
			t.addLife(u.asset(k), u.row)
		}
	}
	t.noteRepeats(repeats)
}

// holds reports whether a row is still in, and its ages agree.
func (u *agedUnit) holds(k clock) bool {
	entries := u.part.Column(vocab.EntryAge)
	if u.entry > 0 && k.periods(u.entry, entries) > k.periods(u.age, u.column) {
		found := "The entry age, " + findings.Number(u.entry) + ", is above the age, " + findings.Number(u.age) + "."
		u.part.bad(u.row, entries, found, entryRemedy)
	}
	return !u.part.out[u.row]
}

func (u *agedUnit) asset(k clock) models.Asset {
	asset := models.Asset{ID: u.id, InService: u.fate == inService}
	asset.Count, asset.From = u.count, k.periods(u.age, u.column)
	if u.entry > 0 {
		asset.Entry = k.periods(u.entry, u.part.Column(vocab.EntryAge))
	}
	switch u.fate {
	case failed:
		asset.Failed, asset.To, asset.Cause = true, cmp.Or(asset.From, k.periods(1, u.column)), u.part.causeAt(u.row)
	case removed:
		asset.Removed = true
	case inService:
		asset.Age = asset.From
	}
	return asset
}
