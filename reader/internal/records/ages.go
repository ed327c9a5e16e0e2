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
	// column holds the age.
	column *table.Column
	row    int32
	fate   fate
}

func (s *Set) readAges(t *table.Table, sorter *sorter) {
	ages, failureAges, entries := t.Column(vocab.Age), t.Column(vocab.FailureAge), t.Column(vocab.EntryAge)
	flag, status, removalFlag := t.Column(vocab.Failed), t.Column(vocab.Status), t.Column(vocab.Removed)
	ids, counts := t.Column(vocab.AssetID), usedColumn(t, vocab.Count)
	// An empty status means "not failed" only where that is never typed.
	mustSay := failureAges == nil && slices.ContainsFunc([]*table.Column{flag, status}, func(column *table.Column) bool {
		return column != nil && t.Any(column, func(c cell.Cell) bool {
			return c.Status() == cell.No || c.Status() == cell.InService || column.Inverted && c.Status() == cell.Yes
		})
	})
	for row := range s.reader.Rows(t) {
		u := agedUnit{id: row.Text(ids), count: countOf(row, counts), row: int32(row.Number), column: cmp.Or(ages, failureAges)}
		stated := statusOf(row, flag, status, removalFlag)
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
		if p := sorter.file(row); p != nil {
			p.addAged(u)
		}
	}
	s.checkStatusCodes(t)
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
		record := models.Record{Entry: k.periods(u.entry, entries), From: k.periods(u.age, u.column), Failed: u.fate == failed}
		if record.Entry > record.From {
			t.bad(u.row, entries, fmt.Sprintf("The entry age, %s, is above the age, %s.", findings.Number(u.entry), findings.Number(u.age)), entryRemedy)
			continue
		}
		if record.Failed {
			record.To = cmp.Or(record.From, k.periods(1, u.column))
		}
		t.add(record, u.count)
		if u.fate == inService {
			t.serve(record.From, u.count, u.id)
		}
	}
}

// agedRow is where an id was first given.
type agedRow struct {
	part *part
	row  int32
}

// addAged adds a unit, unless the class has its id already.
func (p *part) addAged(u agedUnit) {
	c, key := p.class, idKey(u.id)
	if first, taken := c.agedIDs[key]; taken {
		p.bad(u.row, p.Column(vocab.AssetID), duplicateID(u.id, first.part, first.row, p), duplicateRemedy)
		return
	}
	if u.id != "" {
		c.agedIDs[key] = agedRow{p, u.row}
	}
	p.aged = append(p.aged, u)
}
