package records

import (
	"cmp"
	"fmt"
	"slices"

	"wearout/reader/internal/findings"
)

// A log may mix failures with planned changes, at which a new unit takes over the id.

// inOrderOfTime puts a failure before a change on the same day, which was made because of it.
func inOrderOfTime(events []*event) []*event {
	return slices.SortedStableFunc(slices.Values(events), func(a, b *event) int {
		return cmp.Or(cmp.Compare(a.at.day, b.at.day), cmp.Compare(a.day, b.day), cmp.Compare(b.fate, a.fate))
	})
}

// settleChanges decides whether the class's ids go on after a logged removal. If they seldom
// do, a later failure is a slip.
func (c *class) settleChanges() {
	removals, followed := 0, 0
	for _, h := range c.histories {
		events := inOrderOfTime(slices.Concat(h.events, h.afterRemoval))
		for i, e := range events {
			if e.fate == removed {
				removals++
				followed += oneIf(i+1 < len(events) && !e.coincides(events[len(events)-1]))
			}
		}
	}
	c.changesParts = followed > 2 && 4*followed >= removals
	for u := range c.units() {
		if h := c.histories[u]; h != nil {
			u.settleAfterRemoval(h)
		}
	}
}

func (u *unit) settleAfterRemoval(h *history) {
	c, removal := u.part.class, u.end
	for _, e := range h.afterRemoval {
		if c.changesParts || c.frame.OnFailure == renew {
			u.befall(e)
		} else {
			u.rejectAfterRemoval(e, removal)
		}
	}
	h.afterRemoval = nil
}

func (u *unit) rejectAfterRemoval(e *event, removal moment) {
	found := fmt.Sprintf("The unit %s failed %s, after it was removed %s (%s).",
		findings.Quote(u.id), e.at.in(), removal.in(), u.idPlace())
	e.bad(found, `Correct one of the two. If a new unit took over the id, set "on failure" to "renew".`)
}

// splitAtChanges makes a unit of each life that a planned change ended.
func (c *class) splitAtChanges(k clock) {
	if !c.changesParts && c.Settings.OnFailure != renew {
		return
	}
	changes := 0
	for _, p := range c.parts {
		before := len(p.units)
		for _, u := range p.units {
			p.units = append(p.units, u.split(k)...)
		}
		changes += len(p.units) - before
	}
	if changes > 0 {
		c.note("%s taken to end a life unfailed, and to put a new unit under the same id.",
			findings.Were(changes, "planned change"))
	}
}

// split returns the units that held an id until a planned change, and leaves u as the last.
func (u *unit) split(k clock) (former []*unit) {
	c, own := u.part.class, u.ownEnding()
	isRemoval := func(e *event) bool { return e.fate == removed }
	if own.fate == failed || u.isOut() || !slices.ContainsFunc(u.events(), isRemoval) {
		return nil
	}
	events, last := inOrderOfTime(u.events()), (*event)(nil)
	u.restart(own)
	for i, e := range events {
		isLast := i == len(events)-1
		goesOn := !isLast || own.fate == inService && (c.changesParts || e.planned) || e.at.before(own.at)
		switch {
		case k.isLate(e.at):
			e.rejectLate(k)
		case last != nil && !c.outlivesFailure():
			e.leaveOut(hadEnded(u.id, last.at.in()))
		case last != nil && e.onDayOf(last):
			e.leaveOut("The unit " + findings.Quote(u.id) + " has another change on that day.")
		case e.fate == failed || !goesOn || !c.outlivesFailure():
			u.befall(e)
			if e.fate == removed {
				last = e
			}
		default:
			former, last = append(former, u.giveWay(e, own, k)), e
		}
	}
	return former
}

// giveWay returns the unit that a change took out, and makes u the one that it put in.
func (u *unit) giveWay(change *event, own ending, k clock) *unit {
	old := &unit{id: u.id, part: u.part, count: u.count, installed: u.installed, row: u.row, site: u.site, former: true}
	for _, e := range append(u.events(), change) {
		old.befall(e)
	}
	u.restart(own)
	u.renewAt(change.at, k)
	return old
}

// restart forgets what the logs have said of a unit.
func (u *unit) restart(own ending) {
	u.fate, u.end, u.logged, u.history().events = own.fate, own.at, nil, nil
}

// renewAt starts a new life, which is dated no more finely than the old.
func (u *unit) renewAt(at moment, k clock) {
	if k.wholeYears || u.installed.isSet() && u.installed.isYear() {
		at = yearMoment(at.year)
	}
	u.installed = at
}
