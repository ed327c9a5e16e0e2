package records

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// change is a row of a replacement log: the unit that it put in, and why the one
// before was taken out.
type change struct {
	*unit
	because fate
}

// readReplacements makes a life of each gap between the changes at one position. The
// last unit there is in service, and the one before the first is of unknown age.
func (s *Set) readReplacements(t *table.Table, sorter *sorter) {
	dates, ids := s.timesOf(t, table.Exact, vocab.ReplacementDate, ""), s.idsOf(t)
	flag, status := t.Column(vocab.Failed), t.Column(vocab.Status)
	type position struct {
		id   string
		part *part
	}
	changes := map[position][]change{}
	for row := range s.reader.Rows(t) {
		at, column := dates.require(row)
		c := change{&unit{id: ids.read(row), count: 1, installed: at, row: int32(row.Number)}, failed}
		if stated := statusOf(row, flag, status, nil); stated != cell.Failed && (flag != nil || status != nil) {
			c.because = removed
		}
		if c.id == "" && row.OK() {
			row.Missing(ids.Column)
		}
		c.part = sorter.file(row)
		if c.part != nil {
			s.calendar.see(at, t, column, row.Number)
			c.part.units = append(c.part.units, c.unit)
			key := position{table.IDKey(c.id), c.part}
			changes[key] = append(changes[key], c)
		}
	}
	for _, run := range changes {
		chain(run)
	}
	s.log.Warn("%s: each life was taken to run from one replacement to the next under the same %s. "+
		"Positions that were never replaced are missing, so lives may look too short.",
		t.Sheet.Place(""), findings.Quote(ids.Header))
	if flag == nil && status == nil {
		s.log.Warn(`%s: every replacement was taken to follow a failure. `+
			`If some were planned, add a "status" column with "failed" or "planned".`, t.Sheet.Place(""))
	}
}

// chain ends each unit at a position with the change that follows it.
func chain(run []change) {
	slices.SortFunc(run, func(a, b change) int {
		byDay := cmp.Compare(a.installed.day, b.installed.day)
		return cmp.Or(byDay, cmp.Compare(b.because, a.because), cmp.Compare(a.row, b.row))
	})
	held := run[0]
	for _, next := range run[1:] {
		if next.installed == held.installed {
			next.leaveOut(fmt.Sprintf("Another row has the replacement of %s %s.",
				findings.Quote(next.id), next.installed.in()))
			continue
		}
		held.end, held.fate = next.installed, next.because
		held.logged = &event{ending: ending{fate: held.fate, at: held.end}, cause: next.part.causes.Of(next.row)}
		held = next
	}
}
