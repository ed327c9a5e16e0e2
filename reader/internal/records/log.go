package records

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"sync"

	"wearout/internal/fields"
	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// event is a row of a failure log.
type event struct {
	ending
	log *part
	row int32
	// lives holds the units that have had its id, oldest first.
	lives []*unit
	// number is that of its notification or work order, if any.
	number string
	cause  string
	// day is 0 unless the row gives one. It is kept even where ages are in whole years.
	day int32
	// planned marks a change of unit that the user has called one.
	planned bool
}

// precedes orders events by time and then by cause, any before none, so that the order of
// the rows cannot decide which is counted.
func (e *event) precedes(other *event) bool {
	return e.at.before(other.at) ||
		!other.at.before(e.at) && e.cause != "" && (other.cause == "" || e.cause < other.cause)
}

func (e *event) leaveOut(reason string) {
	if e != nil && e.log != nil {
		e.log.leaveOut(e.row, reason)
	}
}

func (e *event) bad(found, remedy string) { e.log.bad(e.row, e.column, found, remedy) }

func (e *event) rejectLate(k clock) {
	e.bad(k.late("The unit "+e.fate.verb()+" "+e.at.in()), lateRemedy)
}

// dayOf returns 0 for a 1 January too, which often stands for its year.
func dayOf(end ending, row *table.Row) int32 {
	at := end.at
	if at.precision != cell.ToDay {
		when, ok := row.Roughly(end.column)
		if !ok {
			return 0
		}
		at = momentOf(when)
	}
	if at.precision != cell.ToDay || at.startsYear() {
		return 0
	}
	return at.day
}

// join is the state of joining the logs to the registers.
type join struct {
	*Set
	// screened holds the ids of the registers' rows that did not count, and whether
	// the user chose that.
	screened map[string]bool
}

func (s *Set) joinLogs(logs []*table.Table) {
	j := join{s, map[string]bool{}}
	for _, t := range s.tables {
		if ids := t.Column(vocab.AssetID); t.Kind == table.Register && ids != nil && len(logs) > 0 {
			for id, byUser := range t.ScreenedOut(ids) {
				j.screened[table.IDKey(id.String())] = byUser
			}
		}
	}
	for _, t := range logs {
		j.read(t)
	}
}

func (j join) read(t *table.Table) {
	if len(j.ids.first) == 0 {
		j.reportNoRegister(t)
		return
	}
	dated := slices.ContainsFunc(j.tables, func(other *table.Table) bool { return other.Has(vocab.InstallDate) })
	ends, ids := j.endsOf(t, table.Precision(!dated)), t.Column(vocab.AssetID)
	classes, sites, numbers := t.Column(vocab.Class), t.Column(vocab.SiteID), t.Column(vocab.EventID)
	sheetClass := j.known.Named(t.Sheet.Subject())
	log := &part{Table: t, log: j.log, causes: t.Causes(j.log)}
	advice := sync.OnceValue(func() string { return t.ReportAdvice(j.log) })
	var events []*event
	var found strays
	for row := range j.reader.Rows(t) {
		id, end := row.Text(ids), ends.read(row)
		class := cmp.Or(row.Text(classes), sheetClass)
		if !isEvent(row, t, end, advice) {
			continue
		}
		if site := row.Text(sites); site != "" && j.sites.lack(site) {
			row.LeaveOut("The register has no unit at the site " + findings.Quote(site) + ".")
			found.elsewhere++
			continue
		}
		found.events++
		j.calendar.see(end.at, t, end.column, row.Number)
		switch lives := j.livesOf(id, class, row.Text(sites)); {
		case len(lives) == 0:
			row.LeaveOut(j.stray(id, &found))
		case lives[0].part.class != lives[len(lives)-1].part.class:
			row.Reject(ids, "is the id of units in several classes", "Add a class column to the log.")
		case lives[0].site != lives[len(lives)-1].site && j.sites.shareIDs:
			row.Reject(ids, "is the id of units at several sites", `Add a "site id" column to the log.`)
		default:
			e := &event{ending: end, log: log, row: int32(row.Number), lives: lives, day: dayOf(end, row)}
			e.number, e.cause = row.Value(numbers).String(), log.causes.Of(e.row)
			e.planned = row.Verdict == table.Removal
			events = append(events, e)
		}
	}
	for _, e := range withoutCopies(events) {
		j.apply(e, &found)
	}
	j.reportStrays(t, found)
	j.readCapitalWork(t)
	if ends.reports > 0 && len(ends.failure.columns) > 0 {
		j.log.Note("%s: %s dated by %s, having nothing under %s.",
			t.Sheet.Place(""), findings.Were(ends.reports, "failure"),
			findings.Quote(ends.reported.columns[0].Header), findings.Quote(ends.failure.columns[0].Header))
	}
}

// withoutCopies keeps the earliest of the rows that one notification has for one unit.
func withoutCopies(events []*event) []*event {
	type notice struct {
		number string
		unit   *unit
	}
	first := map[notice]*event{}
	for _, e := range events {
		key := notice{e.number, e.lives[0]}
		if strings.ContainsAny(e.number, "123456789") && (first[key] == nil || e.precedes(first[key])) {
			first[key] = e
		}
	}
	return slices.DeleteFunc(events, func(e *event) bool {
		kept := first[notice{e.number, e.lives[0]}]
		if kept == nil || kept == e {
			return false
		}
		e.leaveOut("Another row of " + findings.Quote(e.number) + " is counted already.")
		return true
	})
}

// isEvent checks that a row gives the time at which a unit's service ended.
func isEvent(row *table.Row, t *table.Table, end ending, advice func() string) bool {
	switch statuses := t.Column(vocab.Failed, vocab.Status); {
	case !row.OK():
	case end.fate == inService && row.Stated(statuses) != cell.Unknown && row.Verdict != table.Failure:
		row.LeaveOut("The row records no failure.")
	case !end.at.isSet():
		column := t.Column(endTimes...)
		row.Fault(column, "There is nothing under "+findings.Quote(column.Header)+".",
			"Fill in the "+column.Name()+", or delete the row."+advice())
	default:
		return true
	}
	return false
}

// livesOf returns the units that have had an id, oldest first. The class matters
// only where the id is in several, and the site where the registers name theirs.
func (s *Set) livesOf(id, class, site string) []*unit {
	lives := s.ids.find(id)
	if number := s.sites.find(site); site != "" && len(s.sites.names) > 0 && (number == 0 || s.sites.shareIDs) {
		lives = lists.Filter(lives, func(u *unit) bool { return u.site == number || u.site == 0 })
	}
	if len(lives) < 2 {
		return lives
	}
	wanted := s.byKey[fields.ClassKey(class)]
	if ofClass := lists.Filter(lives, func(u *unit) bool { return u.part.class == wanted }); len(ofClass) > 0 {
		return ofClass
	}
	return lives
}

// apply ends the life of the unit that had the id at the time of an event.
func (j join) apply(e *event, lost *strays) {
	u := e.lives[0]
	for _, next := range e.lives[1:] {
		if u.end.before(e.at) && !e.at.before(next.installed) {
			u = next
		}
	}
	switch {
	case e.at.before(u.installed):
		lost.early++
		e.leaveOut(fmt.Sprintf("The unit %s was installed %s (%s), so the one that %s %s was an earlier one.",
			findings.Quote(u.id), u.installed.in(), u.idPlace(), e.fate.verb(), e.at.in()))
	case u.count != 1:
		found := fmt.Sprintf("The asset id %s stands for %s (%s), and the log does not say how many failed.",
			findings.Quote(u.id), findings.Count(u.count, "unit"), u.idPlace())
		e.bad(found, "Give each unit a row and an id of its own.")
	case e.fate == failed && u.fate == removed && u.end.isSet() && u.end.before(e.at):
		if u.logged == nil {
			u.rejectAfterRemoval(e, u.end)
		} else {
			u.history().afterRemoval = append(u.history().afterRemoval, e)
		}
	default:
		u.befall(e)
	}
}

func (j join) reportNoRegister(t *table.Table) {
	remedy := table.RegisterRemedy
	if advice := t.RegisterAdvice(); advice != "" {
		remedy += " " + advice
	}
	j.log.Stop(t.Place(), "This is a failure log, but no register with asset ids could be read to go with it, "+
		"so the ages of the failed units are not known.", remedy)
	j.log.Ask(t.RegisterQuestions()...)
}
