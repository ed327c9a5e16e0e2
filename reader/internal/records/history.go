package records

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/internal/lists"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// history is all that the tables say befell a unit. The unit itself holds only the first end
// of its service, which is all that counts unless it is repaired or renewed.
type history struct {
	// own is how the unit's row ended it, kept once a log has said otherwise.
	own ending
	// left is when its row says that it was removed, after a failure.
	left   moment
	events []*event
	// afterRemoval holds the failures logged after its removal, until it is known whether ids go on.
	afterRemoval []*event
}

func (u *unit) history() *history {
	c := u.part.class
	if c.histories[u] == nil {
		c.histories[u] = &history{}
	}
	return c.histories[u]
}

func (u *unit) events() []*event {
	if h := u.part.class.histories[u]; h != nil {
		return h.events
	}
	return nil
}

// ownEnding returns the end of a unit's record as its own row has it.
func (u *unit) ownEnding() ending {
	if u.logged != nil {
		return u.history().own
	}
	return ending{fate: u.fate, at: u.end}
}

func (u *unit) own() *event { return &event{ending: u.ownEnding(), cause: u.part.causes.Of(u.row)} }

// befall adds an event to a unit's history, and ends its service with it unless that had ended.
func (u *unit) befall(e *event) {
	h := u.history()
	h.events = append(h.events, e)
	isFirst := e.at.before(u.end) || u.logged != nil && e.precedes(u.logged)
	if u.end.isSet() && (u.fate > e.fate || u.fate == e.fate && !isFirst) {
		return
	}
	if u.logged == nil {
		h.own = ending{fate: u.fate, at: u.end}
	}
	u.end, u.fate, u.logged = e.at, max(e.fate, u.fate), e
}

// absorb takes in what another row says of the same unit. It reports false if that row has
// no failure to add.
func (u *unit) absorb(other *unit) bool {
	c := u.part.class
	c.addTwins(u.origin(), other.origin())
	if h := c.histories[other]; h != nil {
		own := u.history()
		own.events, own.left = append(own.events, h.events...), cmp.Or(own.left, h.left)
		delete(c.histories, other)
	}
	u.after = max(u.after, other.after)
	switch {
	case u.fate != failed:
	case other.fate == removed:
		u.after, u.history().left = vacated, other.end
	case other.fate == inService:
		u.after = max(u.after, stays)
	}
	if other.fate != failed || !other.end.isSet() || other.end == u.end {
		return false
	}
	// The row is from now on one of a log, and is accounted for as such.
	other.part.drop(other.row)
	e := other.own()
	e.log = &part{Table: other.part.Table, log: other.part.log}
	e.row, e.column = other.row, other.part.endColumn(other.row)
	u.history().events = append(u.events(), e)
	return true
}

// markDeparted finds the failed units that a class's list of working units, with ids, no
// longer has.
func (c *class) markDeparted() {
	listsWorking := func(p *part) bool {
		return p.Kind == table.Register && p.Has(vocab.AssetID) && !p.Has(endTimes...)
	}
	if !c.hasPart(listsWorking) {
		return
	}
	for _, p := range c.parts {
		if listsWorking(p) {
			continue
		}
		for _, u := range p.units {
			if u.fate == failed && u.after != stays {
				u.after = vacated
			}
		}
	}
}

// leaveOutRepeats lists the events that follow the end of a unit's service, and returns how
// many are failures.
func (u *unit) leaveOutRepeats() (failures int) {
	for _, e := range u.events() {
		if e != u.logged {
			e.leaveOut(hadEnded(u.id, u.end.in()))
			failures += oneIf(e.fate == failed)
		}
	}
	return failures
}

func hadEnded(id, when string) string {
	return fmt.Sprintf("The service of the unit %s had already ended, %s.", findings.Quote(id), when)
}

// failures returns a unit's different failures in order, and the rows that only tell of one again.
// Rows of two tables with one time are one failure. In one table, only rows alike in every cell are.
func (u *unit) failures() (different, copies []*event) {
	const reach = 50
	logged := lists.Filter(u.events(), func(e *event) bool { return e.fate == failed })
	slices.SortStableFunc(logged, compareEvents)
	if own := u.own(); own.fate == failed && own.at.isSet() && !slices.ContainsFunc(logged, own.coincides) {
		at, _ := slices.BinarySearchFunc(logged, own, compareEvents)
		logged = slices.Insert(logged, at, own)
	}
	type telling struct {
		failure *event
		table   *table.Table
	}
	var told []telling
	for _, e := range logged {
		recent := different[max(0, len(different)-reach):]
		i := slices.IndexFunc(recent, func(first *event) bool {
			if first.log == nil || e.log == nil || !first.coincides(e) {
				return false
			}
			if first.log.Table == e.log.Table {
				return e.day != 0 && e.log.SameRows(first.row, e.row)
			}
			return !slices.Contains(told, telling{first, e.log.Table})
		})
		if i < 0 {
			different = append(different, e)
		} else {
			copies = append(copies, e)
			told = append(told[max(0, len(told)-reach):], telling{recent[i], e.log.Table})
		}
	}
	return different, copies
}

func compareEvents(a, b *event) int {
	return cmp.Or(cmp.Compare(a.at.day, b.at.day), cmp.Compare(a.day, b.day),
		cmp.Compare(b.at.precision, a.at.precision),
		compareFlags(a.cause == "", b.cause == ""), cmp.Compare(a.cause, b.cause))
}

// coincides reports whether two events could be one, by their times.
func (e *event) coincides(other *event) bool {
	return !e.at.before(other.at) && !other.at.before(e.at) && (e.day == other.day || e.day == 0 || other.day == 0)
}

// onDayOf reports whether two events are known to have come on one day.
func (e *event) onDayOf(other *event) bool { return e.day != 0 && e.day == other.day }

// isSoonBeside reports whether two events are known to have come within a fortnight.
func (e *event) isSoonBeside(other *event) bool {
	const fortnight = 14
	return e.day != 0 && other.day != 0 && max(e.day-other.day, other.day-e.day) <= fortnight
}

// unfold parts a unit that outlives its failures from them. It leaves the unit with the end of
// its watch: a removal, none, or the failure that it was last heard of by.
func (u *unit) unfold(k clock) (failures []*event) {
	switch {
	case u.fate != failed || u.isOut():
		u.leaveOutRepeats()
		return nil
	case u.part.LogsReplacements() && u.part.class.Settings.OnFailure == renew:
		return nil // its successor has a row
	case u.part.LogsReplacements():
		return []*event{u.logged}
	}
	for _, e := range u.events() {
		if k.isLate(e.at) {
			e.rejectLate(k)
		}
	}
	own := u.own()
	failures, copies := u.failures()
	for _, e := range copies {
		e.leaveOut("The failure of the unit " + findings.Quote(u.id) + " " + e.at.in() + " is counted already.")
	}
	end := u.removal(k, own)
	failures = slices.DeleteFunc(failures, func(e *event) bool {
		if end.fate == removed && end.at.before(e.at) {
			e.leaveOut(hadEnded(u.id, end.at.in()))
			return true
		}
		return k.isLate(e.at)
	})
	switch last := len(failures) - 1; {
	case k.isLate(own.at), last < 0 && end.fate != removed:
		end, failures = own, nil
	case last < 0, end.fate == removed && end.at.isSet():
	case end.fate == removed, u.after >= ended:
		if end.fate == removed {
			u.after = vacated
		}
		end = &event{ending: ending{fate: failed, at: failures[last].at}}
	case end.at.before(failures[last].at):
		end.at = failures[last].at
	}
	u.end, u.fate, u.logged = end.at, end.fate, nil
	if end.log != nil {
		u.logged = end
	}
	return failures
}

// removal returns the earliest removal of a unit, or else its being in service.
func (u *unit) removal(k clock, own *event) *event {
	end := own
	if own.fate == failed {
		end = &event{}
	}
	if h := u.part.class.histories[u]; h != nil && h.left.isSet() && !k.isLate(h.left) {
		end = &event{ending: ending{fate: removed, at: h.left}}
	}
	for _, e := range u.events() {
		if e.fate == removed && !k.isLate(e.at) && (end.fate != removed || !end.at.isSet() || e.at.before(end.at)) {
			end = e
		}
	}
	for _, e := range u.events() {
		switch {
		case e == end, e.fate == failed:
		case end.fate == removed && end.at.isSet():
			e.leaveOut(hadEnded(u.id, end.at.in()))
		default:
			e.leaveOut("The row records no failure.")
		}
	}
	return end
}
