package table

import (
	"slices"
	"strings"

	"wearout/internal/lists"
	v "wearout/reader/internal/vocab"
)

// This file tells what a table is about where its headers name no failures.

// RegisterRemedy says what a log of failures needs.
const RegisterRemedy = `Add a table of all the units, failed or not, with the headers "asset id" and "install date" ` +
	`(or "install year").`

var (
	eventWords   = slices.Concat(v.FailureWords, strings.Fields("leak leaks burst outage outages incident incidents"))
	readingWords = strings.Fields(`inspection inspections inspected insp test tests tested sample samples sampled
		sampling survey surveys surveyed reading readings measurement measurements oil dga patrol patrols`)
)

// titleText returns the sheet's name and the titles.
func (t *Table) titleText() string { return t.Sheet.Subject() + " " + strings.Join(t.Titles, " ") }

func (t *Table) isTitled(words ...string) bool { return v.HasWord(t.titleText(), words...) }

func (t *Table) titledFailures() bool { return t.isTitled(v.FailureWords...) }

// eventTimes returns the column that dates each row of a log whose headers are not known, or nil.
// Such a log may give its units' install dates, and so pass for a list of working units.
func (t *Table) eventTimes() *Column {
	failures := t.Column(failureTimes...)
	if failures != nil && t.Kind == Unknown && !t.Has(installTimes...) && t.isFull(failures) {
		if _, found := t.guessAt(installTimes, nil); !found && !t.Has(v.Failures, v.Count) {
			return failures
		}
	}
	if t.Kind != Unknown && t.Kind != Register ||
		t.Has(slices.Concat(failureTimes, otherEnds, statuses, []string{v.Age, v.Failures})...) {
		return nil
	}
	describesEvent := func(c *Column) bool {
		return c.Unknown() && v.HasWord(c.Header, eventWords...) &&
			v.HasWord(c.Header, "number", "id", "type", "class", "cause")
	}
	if !t.isTitled(eventWords...) && !t.anyColumn(describesEvent) || t.anyOther(t.isLoggedIn) {
		return nil
	}
	return t.firstColumn(func(c *Column) bool {
		return (c.isFree() || c.is(v.ReportDate)) && t.holdsTimes(c, false) && t.isFull(c) && !t.datesInstallation(c)
	})
}

func (t *Table) isLoggedIn(log *Table) bool { return log.Kind == Log && log.sharesIDs(t) }

func (t *Table) isFull(c *Column) bool { return 50*t.Filled(c) >= 49*t.Len() }

// datesInstallation reports a column whose times are no later than the installations, or come before another's.
func (t *Table) datesInstallation(c *Column) bool {
	if installs := t.Column(installTimes...); installs != nil {
		return !t.precedes(installs, c)
	}
	isLater := func(other *Column) bool { return other != c && t.holdsTimes(other, false) && t.precedes(c, other) }
	return t.anyColumn(isLater)
}

// isAlone reports whether no other table could be a register.
func (t *Table) isAlone() bool {
	return !t.anyOther(func(other *Table) bool {
		isDated := func(c *Column) bool { return other.holdsTimes(c, c.Field != nil) }
		return other.Kind == Register || other.Kind == Unknown && other.eventTimes() == nil && other.anyColumn(isDated)
	})
}

// holdsReadings reports a table whose only times are those of inspections or tests.
func (t *Table) holdsReadings() bool {
	if t.Kind != Unknown || t.Has(installTimes...) || t.Has(failureTimes...) || t.Has(v.Age, v.AgeFrom, v.Failures) {
		return false
	}
	dated := lists.Filter(t.Columns, func(c *Column) bool { return t.profile(c).isTime() && !v.IsMeasure(c.Header) })
	if len(dated) == 0 || t.isTitled(eventWords...) {
		return false
	}
	// A file called "sample" or "test" may hold anything.
	isNamed := v.HasWord(t.Sheet.Subject(), readingWords...) && !v.HasWord(t.Sheet.Subject(), "sample", "test")
	return len(dated) == 1 && isNamed && (!t.Has(v.AssetID) || t.hasRepeatedIDs()) ||
		every(dated, func(c *Column) bool { return v.HasWord(c.Header, readingWords...) })
}

// otherRole explains a table that no option would turn into failure records, if it is one.
func (t *Table) otherRole() (Nearest, bool) {
	switch times := t.eventTimes(); {
	case times != nil && t.isAlone():
		found := "This is a log of failures, dated under " + times.quoted() +
			", and needs a register: the units that have never failed are not in it."
		return t.nearest(found, RegisterRemedy+" The log must have the same ids.", true), true
	case t.holdsReadings():
		const remedy = `To have grades learned from it, give it the headers "asset id", "inspection date" and ` +
			`"condition". Failures belong in a register or a log.`
		return t.nearest("The table holds inspections or tests, which are not failures.", remedy, false), true
	}
	return Nearest{}, false
}
