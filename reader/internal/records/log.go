package records

import (
	"fmt"
	"slices"

	"wearout/internal/fields"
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
}

func (e *event) leaveOut(reason string) {
	if e != nil {
		e.log.leaveOut(e.row, reason)
	}
}

func (e *event) bad(found, remedy string) { e.log.bad(e.row, e.column, found, remedy) }

// join is the state of joining the logs to the registers.
type join struct {
	*Set
	repeats map[*class]int
}

func (s *Set) joinLogs(logs []*table.Table) {
	j := join{s, map[*class]int{}}
	for _, t := range logs {
		j.read(t)
	}
	for c, n := range j.repeats {
		c.note("%s left out for being a repeat: a unit's first failure ends its life.", findings.Were(n, "logged failure"))
	}
}

func (j join) read(t *table.Table) {
	if len(j.ids.first) == 0 {
		j.log.Stop(t.Place(), "This failure log has no register to go with it, so the ages of the failed units are not known.",
			`Add a table of all the units, failed or not, with the headers "asset id" and "install date" (or "install year").`)
		return
	}
	dated := slices.ContainsFunc(j.tables, func(other *table.Table) bool { return other.Has(vocab.InstallDate) })
	ends, ids, classes := j.endsOf(t, table.Precision(!dated)), t.Column(vocab.AssetID), t.Column(vocab.Class)
	sheetClass := j.known.Named(t.Sheet.Subject())
	log := &part{Table: t, log: j.log}
	var unknown []string
	matched := 0
	for row := range j.reader.Rows(t) {
		id, end := row.Text(ids), ends.read(row)
		class := sheetClass
		if named := row.Text(classes); named != "" {
			class = named
		}
		if !j.isEvent(row, t, id, end) {
			continue
		}
		j.calendar.see(end.at, t, end.column, row.Number)
		switch lives := j.livesOf(id, class); {
		case len(lives) == 0:
			row.LeaveOut("The asset id " + findings.Quote(id) + " is not among the units of the register.")
			unknown = append(unknown, id)
		case lives[0].part.class != lives[len(lives)-1].part.class:
			row.Reject(ids, "is the id of units in several classes", "Add a class column to the log.")
		default:
			matched++
			j.apply(&event{end, log, int32(row.Number)}, lives)
		}
	}
	j.reportUnknown(t, unknown, matched)
}

// isEvent checks that a row names a unit and the time at which its service ended.
func (j join) isEvent(row *table.Row, t *table.Table, id string, end ending) bool {
	switch statuses := t.Column(vocab.Failed, vocab.Status); {
	case !row.OK():
	case id == "":
		row.Missing(t.Column(vocab.AssetID))
	case end.fate == inService && statuses != nil && row.Value(statuses).Status() != cell.Unknown:
		row.LeaveOut("The row records no failure.")
	case !end.at.isSet():
		row.Missing(t.Column(endTimes...))
	default:
		return true
	}
	return false
}

// livesOf returns the units that have had an id, oldest first. The class matters
// only where the id is in several.
func (j join) livesOf(id, class string) []*unit {
	lives := j.ids.find(id)
	if len(lives) < 2 {
		return lives
	}
	wanted := j.byKey[fields.ClassKey(class)]
	if ofClass := slices.DeleteFunc(slices.Clone(lives), func(u *unit) bool { return u.part.class != wanted }); len(ofClass) > 0 {
		return ofClass
	}
	return lives
}

// apply ends the life of the unit that had the id at the time of an event.
func (j join) apply(e *event, lives []*unit) {
	u := lives[0]
	for _, next := range lives[1:] {
		if u.end.before(e.at) && !e.at.before(next.installed) {
			u = next
		}
	}
	switch {
	case e.at.before(u.installed):
		e.bad(fmt.Sprintf("The unit %s %s %s, before it was installed %s (%s).", findings.Quote(u.id), e.fate.verb(), e.at.in(), u.installed.in(), u.idPlace()), earlyRemedy)
	case u.count != 1:
		e.bad(fmt.Sprintf("The asset id %s stands for %s (%s), and the log does not say how many failed.", findings.Quote(u.id), findings.Count(u.count, "unit"), u.idPlace()),
			"Give each unit a row and an id of its own.")
	case e.fate == failed && u.fate == removed && u.end.isSet() && u.end.before(e.at):
		e.bad(fmt.Sprintf("The unit %s failed %s, after it was removed %s (%s).", findings.Quote(u.id), e.at.in(), u.end.in(), u.idPlace()), "Correct one of the two.")
	case u.end.isSet() && (u.fate > e.fate || u.fate == e.fate && !e.at.before(u.end)):
		j.repeat(e, u, u.end)
	default:
		if u.logged != nil {
			j.repeat(u.logged, u, e.at)
		}
		u.end, u.fate, u.logged = e.at, max(e.fate, u.fate), e
	}
}

func (j join) repeat(e *event, u *unit, first moment) {
	e.leaveOut(fmt.Sprintf("The service of the unit %s had already ended, %s.", findings.Quote(u.id), first.in()))
	if e.fate == failed {
		j.repeats[u.part.class]++
	}
}

func (j join) reportUnknown(t *table.Table, unknown []string, matched int) {
	const shown = 3
	if len(unknown) == 0 {
		return
	}
	examples := findings.List(unknown[:min(len(unknown), shown)], "and")
	if matched == 0 {
		j.log.Stop(t.HeaderPlace(t.Column(vocab.AssetID)),
			fmt.Sprintf("No asset id in the log, such as %s, is in the register, whose ids look like %s.", examples, findings.Quote(j.ids.first[0].id)),
			`Use the same ids in both, and keep failed units in the register. If another column holds the ids, name it, as in --column "TAG=asset id".`)
		return
	}
	j.log.Warn("%s: %s left out because the register lacks the asset id, such as %s. Missing failures make lives look longer: add those units to the register.",
		t.Sheet.Place(""), findings.Were(len(unknown), "row"), examples)
}
