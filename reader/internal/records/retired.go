package records

import (
	"cmp"
	"maps"
	"slices"

	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// An asset system keeps no removal date. It marks a unit as decommissioned, and the day is that
// of its last change of status, or of the capital work that replaced it.

// departure is when a unit seems to have left service, and the cell that says so.
type departure struct {
	at     moment
	table  *table.Table
	column *table.Column
	row    int
}

// leftUndated reports whether a unit's own row says that it has left service, but not when.
func (u *unit) leftUndated() bool {
	own := u.ownEnding()
	return own.fate != inService && !own.at.isSet()
}

// readStatusDate notes the day on which a unit that has left service got that status.
func (s *Set) readStatusDate(row *table.Row, u *unit) {
	column := u.part.Column(vocab.StatusDate)
	if column == nil || !u.leftUndated() || !table.IsFigure(row.Value(column)) {
		return
	}
	if at, ok := row.Try(column); ok && u.installed.before(momentOf(at)) {
		s.departures[u] = departure{momentOf(at), u.part.Table, column, row.Number}
	}
}

// distrustBulkDates forgets a day that most departures share, since that is when the data was loaded.
func (s *Set) distrustBulkDates() {
	const convincing = 5
	units := map[moment]int{}
	for _, d := range s.departures {
		units[d.at]++
	}
	for at, count := range units {
		if count >= convincing && 2*count > len(s.departures) {
			s.log.Note("%s came with the status date %s, which was taken for the day of a data load, and not used.",
				findings.Count(count, "retired unit"), at)
			maps.DeleteFunc(s.departures, func(_ *unit, d departure) bool { return d.at == at })
			return
		}
	}
}

// readCapitalWork dates by its last capital work each retired unit that has no status date.
func (j join) readCapitalWork(t *table.Table) {
	ids, sites := t.Column(vocab.AssetID), t.Column(vocab.SiteID)
	for row := range j.reader.CapitalWork(t) {
		for _, u := range j.livesOf(row.Text(ids), "", row.Text(sites)) {
			held, dated := j.departures[u]
			if !u.leftUndated() || u.ownEnding().fate != removed || dated && held.table.Kind != table.Log {
				continue
			}
			for _, name := range []string{vocab.FailureDate, vocab.FailureYear, vocab.ReportDate} {
				if at, ok := row.Try(t.Column(name)); ok && cmp.Or(held.at, u.installed).before(momentOf(at)) {
					j.departures[u] = departure{momentOf(at), t, t.Column(name), row.Number}
					break
				}
			}
		}
	}
}

// dateDepartures ends the service of a class's retired units on those days.
func (s *Set) dateDepartures(c *class) {
	dated := 0
	for u := range c.units() {
		d, found := s.departures[u]
		if !found || !u.leftUndated() || u.endsInLog(d.at) {
			continue
		}
		end := ending{fate: u.ownEnding().fate, at: d.at}
		if asOf := c.frame.AsOf; asOf != nil && momentOf(*asOf).before(d.at) {
			end = ending{}
		} else {
			s.calendar.see(d.at, d.table, d.column, d.row)
			dated++
		}
		if u.logged != nil {
			u.history().own = end
		} else {
			u.fate, u.end = end.fate, end.at
		}
	}
	if dated > 0 {
		c.note("%s taken to have left service on the day of the last change of status, "+
			"or else of the last capital work.", findings.Were(dated, "retired unit"))
	}
}

// endsInLog reports whether a log tells how a retired unit's service ended. Its status may be
// changed some months later.
func (u *unit) endsInLog(departed moment) bool {
	const paperwork = 120
	fatal := u.ownEnding().fate == failed || !u.part.class.outlivesFailure()
	return slices.ContainsFunc(u.events(), func(e *event) bool {
		return fatal || e.fate == removed || departed.day < e.at.after()+paperwork
	})
}
