package records

import (
	"cmp"
	"fmt"
	"slices"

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
	row    int32
	fate   fate
}

func (u *agedUnit) assetID() string { return u.id }

func (s *Set) readAges(t *table.Table, sorter *sorter) {
	ages, failureAges, entries := t.Column(vocab.Age), t.Column(vocab.FailureAge), t.Column(vocab.EntryAge)
	flag, status, removalFlag := t.Column(vocab.Failed), t.Column(vocab.Status), t.Column(vocab.Removed)
	ids, counts := s.idsOf(t), usedColumn(t, vocab.Count)
	// An empty status means "not failed" only where that is never typed.
	mustSay := failureAges == nil && slices.ContainsFunc([]*table.Column{flag, status}, func(column *table.Column) bool {
		return t.Says(column, cell.No, cell.InService) || t.Says(column, cell.Yes) && column.Inverted
	})
	// Where the user asks for ages in place of dates, a failure date still says that a unit failed.
	failures := s.timesOf(t, table.YearOnly, vocab.FailureDate, vocab.FailureYear)
	units := make([]agedUnit, 0, t.Len())
	for row := range s.reader.Rows(t) {
		u := agedUnit{id: ids.read(row), count: countOf(row, counts), row: int32(row.Number), column: cmp.Or(ages, failureAges)}
		stated := statusOf(row, flag, status, removalFlag)
		if at, _ := failures.read(row, false); at.isSet() {
			stated = cell.Failed
		}
		if !row.Value(failureAges).IsNone() {
			u.column = failureAges
		}
		switch {
		case stated == cell.Failed, u.column == failureAges && stated == cell.Unknown:
			u.fate = failed
		case u.column == failureAges && ages != nil:
			row.Reject(failureAges, "contradicts the unit's status", "Correct one of the two.")
		case stated == cell.Removed:
			u.fate = removed
		case stated == cell.Unknown && mustSay && row.OK():
			row.Missing(cmp.Or(flag, status))
		}
		u.readAges(row, entries)
		if u.part = sorter.file(row); u.part == nil {
			continue
		}
		units = append(units, u)
		kept := &units[len(units)-1]
		if u.part.aged = append(u.part.aged, kept); u.id != "" {
			s.agedIDs.add(kept)
		}
	}
}

func (u *agedUnit) readAges(row *table.Row, entries *table.Column) {
	age, orMore, ok := row.Age(u.column)
	u.age = age
	u.entry, _, _ = row.Age(entries)
	switch {
	case row.Value(u.column).IsNone():
		row.Missing(u.column)
	case ok && orMore && u.fate == failed:
		row.Reject(u.column, "does not say at what age the unit failed", `Type the age, or use the columns "age from" and "age to".`)
	}
}

const entryRemedy = `Correct one of the two. "Age" runs from installation, not from entry.`

func (t *tally) addAges(k clock) {
	entries := t.Column(vocab.EntryAge)
	for _, u := range t.aged {
		record := models.Record{Entry: k.periods(u.entry, entries), From: k.periods(u.age, u.column), Failed: u.fate == failed, Removed: u.fate == removed}
		if t.out[u.row] {
			continue
		}
		if record.Entry > record.From {
			t.bad(u.row, entries, fmt.Sprintf("The entry age, %s, is above the age, %s.", findings.Number(u.entry), findings.Number(u.age)), entryRemedy)
			continue
		}
		if record.Failed {
			record.To, record.Cause = cmp.Or(record.From, k.periods(1, u.column)), t.causeAt(u.row)
		}
		t.add(record, u.count)
		if u.fate == inService {
			t.serve(record.From, u.count, u.id)
		}
	}
}

// settleAgedIDs faults each row with an id that its class has already.
func (s *Set) settleAgedIDs() {
	for _, key := range s.agedIDs.repeated {
		firsts := map[*class]*agedUnit{}
		for _, u := range s.agedIDs.all[key] {
			switch first := firsts[u.part.class]; {
			case s.log.Full():
				return
			case first == nil:
				firsts[u.part.class] = u
			default:
				u.part.bad(u.row, u.part.Column(vocab.AssetID), duplicateID(u.id, first.part, first.row, u.part), duplicateRemedy)
			}
		}
	}
}
