package table

import (
	"math"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// This file weighs the readings of a table that gives ages and no calendar times.

// spanWords pair the header of the age at which a watch began with that at which it ended.
var spanWords = [][2]string{
	{"start", "stop"}, {"entry", "exit"}, {"enter", "exit"}, {"start", "end"}, {"begin", "end"}, {"from", "to"},
	{"in", "out"}, {"t0", "t1"}, {"time0", "time1"}, {"beginn", "ende"}, {"debut", "fin"}, {"inicio", "fin"},
	{"entrada", "salida"},
}

// closes reports whether one header is to another as "t_stop" is to "t_start".
func closes(end, start *Column) bool {
	opening, closing := v.Squash(start.Header), v.Squash(end.Header)
	return slices.ContainsFunc(spanWords, func(pair [2]string) bool {
		return strings.Contains(opening, pair[0]) && strings.Replace(opening, pair[0], pair[1], 1) == closing
	})
}

// resolveSpan reads "start" and "stop" as the ages between which a unit was watched. Inspections
// have such headers too, but give a unit that has not failed only one age.
func (t *Table) resolveSpan(start *Column) {
	mayBe := func(c *Column, name string, others ...string) bool {
		return c.Unknown() || c.is(name) || c.is(others...) && !c.isMapped()
	}
	if t.Has(installTimes...) || t.Has(logTimes...) || !mayBe(start, v.EntryAge, v.AgeFrom, v.Age) {
		return
	}
	end := t.firstColumn(func(c *Column) bool { return mayBe(c, v.Age, v.AgeTo) && closes(c, start) })
	if end == nil || !t.holdsAges(end) || t.hasOpenEnd(start, end) {
		return
	}
	order := t.orderOf(start, end)
	if !nearlyAll(order.earlier+order.same, t.profile(end).filled) || !t.spansSurvivors(start, end) {
		return
	}
	for _, other := range t.Columns {
		if other != end && other.is(v.Age) && other.Rank != v.Mapped {
			other.Match, other.style.besideSpan = v.Match{}, true
		}
	}
	for c, name := range map[*Column]string{start: v.EntryAge, end: v.Age} {
		if c.Name() != name {
			_, unit := v.CutTime(c.Header)
			c.Match = v.Match{Field: v.Field(name), Rank: v.Synonym, Unit: c.Unit.Or(unit)}
		}
	}
}

// spansSurvivors reports whether some unit that did not fail has two different ages. Where
// nothing says yet which failed, the headers must leave no doubt.
func (t *Table) spansSurvivors(start, end *Column) bool {
	status := t.Column(statuses...)
	if status == nil {
		return v.HasWord(end.Header, "stop", "tstop", "exit")
	}
	for row := range t.rows() {
		said := t.StatusOf(status, row.Cell(status.Index))
		if (said == cell.No || said == cell.InService || said == cell.Removed) &&
			row.Cell(start.Index) != row.Cell(end.Index) && IsFigure(row.Cell(start.Index)) {
			return true
		}
	}
	return false
}

// resolveWatched reads a length of time that runs from the entry age, and not from installation.
// A mere "time" is that where it is often less than the entry age.
func (t *Table) resolveWatched(c *Column) {
	entry := t.Column(v.EntryAge)
	switch {
	case c.is(v.TimeWatched) && entry == nil:
		entry = t.Column(v.Age)
		if entry != nil {
			entry.become(v.EntryAge)
			if _, calendar := v.Periods(c.Unit.Time, models.Year); c.Unit.Time != "" && calendar {
				entry.Unit = entry.Unit.Or(v.Unit{Time: v.Years})
			}
		}
	case c.is(v.TimeWatched):
	case c.isVaguely(v.Age) && entry != nil && entry.Unit.Time == c.Unit.Time:
		const few = 5
		if order := t.orderOf(c, entry); order.earlier < few || few*order.earlier < order.later {
			return
		}
	default:
		return
	}
	c.become(v.Age)
	c.SinceEntry = true
}

// resolveEvents reads the counts in a statistician's table of events.
func (t *Table) resolveEvents(c *Column) {
	if t.Has(v.AtRisk) && c.Unknown() && !t.Has(v.Failures, v.Failed) &&
		v.HasWord(c.Header, "observed", "event", "events", "deaths") && t.profile(c).figures > 0 {
		c.readAs(v.Failures, v.Vague)
	}
}

// resolveDead reads as the failures a flag whose header leaves no doubt which way it runs.
func (t *Table) resolveDead(c *Column) {
	words := []string{"broken", "isbroken", "dead", "isdead", "died", "death", "defective", "faulty"}
	if c.Unknown() && t.Has(v.Age) && !t.Has(statuses...) && slices.Contains(words, v.Squash(c.Header)) &&
		t.profile(c).isFlag() {
		c.readAs(v.Failed, v.Synonym)
	}
}

// resolveEventTimes reads a table of events whose "removed" only adds up the failures and the
// survivors. Those of each row came in the period up to its time.
func (t *Table) resolveEventTimes(times *Column) {
	removed, failures, survivors := t.names(v.Removed), t.Column(v.Failures), t.Column(v.Survivors)
	if times != t.Column(v.YearOfService, v.Age) || removed == nil || failures == nil || survivors == nil ||
		!t.Has(v.AtRisk) || t.Filled(removed) == 0 {
		return
	}
	for row := range t.rows() {
		count := func(c *Column) float64 {
			number, _ := row.Cell(c.Index).Float(cell.Point)
			return number
		}
		if count(removed) != count(failures)+count(survivors) {
			return
		}
	}
	removed.Match, removed.style.spare = v.Match{}, true
	if times.Rank == v.Vague {
		times.become(v.YearOfService)
	}
	times.AfterEntryRow = true
}

// resolveLabel reads as ids the labels in the first column of a table that counts each unit's failures.
func (t *Table) resolveLabel(c *Column) {
	if c == t.Columns[0] && c.Unknown() && !t.Has(v.AssetID) && t.mayCountEachUnit() && t.holdsLabels(c) {
		c.readAs(v.AssetID, v.Synonym)
	}
}

// labelsUnits reports a table with a label of its own at the start of each of many rows.
func (t *Table) labelsUnits() bool {
	const fewest = 8
	first := t.Columns[0]
	return t.Len() >= fewest && (first.Unknown() || first.Name() == v.AssetID) && t.holdsLabels(first) &&
		!t.profile(first).numbering
}

// resolveChain reads as ids a column whose rows with one value each start where the last stopped.
func (t *Table) resolveChain(c *Column) {
	const convincing = 5
	entry, age := t.Column(v.EntryAge), t.Column(v.Age)
	if entry == nil || age == nil || t.Has(v.AssetID) || !c.Unknown() {
		return
	}
	chained := 0
	for i := t.first + 1; i < t.end; i++ {
		row, above := t.Sheet.Row(i), t.Sheet.Row(i-1)
		isSame, goesOn := row.Cell(c.Index) == above.Cell(c.Index), row.Cell(entry.Index) == above.Cell(age.Index)
		if isSame && !goesOn {
			return
		}
		if isSame {
			chained++
		}
	}
	if chained >= convincing {
		c.readAs(v.AssetID, v.Vague)
	}
}

func (t *Table) holdsLabels(c *Column) bool {
	p := t.profile(c)
	return p.distinct == p.filled && t.holdsNumbered(c) &&
		(v.SuggestsID(c.Header) ||
			p.figures == 0 && !v.SuggestsKind(c.Header) && !v.HasWord(c.Header, "model", "group", "band"))
}

// mayCountEachUnit reports a table of ages and failures whose ages are in no order, as a life table's are.
func (t *Table) mayCountEachUnit() bool {
	const fewest = 8
	ages := t.Column(v.Age)
	if ages == nil || !t.Has(v.Failures) || t.Has(v.AtRisk, v.Survivors, v.Inspected, v.Count) {
		return false
	}
	var steps ordering
	for i := t.first + 1; i < t.end; i++ {
		steps.add(t.Sheet.Row(i-1).Cell(ages.Index), t.Sheet.Row(i).Cell(ages.Index))
	}
	all := steps.earlier + steps.same + steps.later
	isUnordered := all >= fewest && 4*min(steps.earlier, steps.later) >= all
	return isUnordered || t.Has(v.AssetID) && !t.profile(t.Column(v.AssetID)).numbering
}

// countsEachUnit reports such a table that has ids, or else rows without any failure, which
// a list of failures by age would not bother with.
func (t *Table) countsEachUnit() bool {
	failures := t.Column(v.Failures)
	return failures != nil && t.mayCountEachUnit() &&
		(t.Has(v.AssetID) || t.Says(failures, cell.No) && !t.hasStrayCounts())
}

// rivalsAges reports an unused column that could be the length of the units' lives or of their watch.
// One in hours or miles beside ages in calendar time only measures their use.
func (t *Table) rivalsAges(c *Column) bool {
	ages := t.Column(v.Age)
	if t.Kind != AgeRegister || ages == nil || ages.Rank == v.Mapped || ages.SinceEntry ||
		t.Has(v.EntryAge, v.FailureAge) || t.ListsUnits() {
		return false
	}
	_, unit := v.CutTime(c.Header)
	_, calendar := v.Periods(c.named.Unit.Or(unit).Time, models.Year)
	isRival := c.rival == ages || c.Unknown() && v.SuggestsWatch(c.Header) && v.HasWord(ages.Header, "age")
	return isRival && calendar && t.holdsAges(c) && !t.alike(c, ages) && !t.isMultiple(c, ages)
}

// isMultiple reports whether one column is about another in a different unit.
func (t *Table) isMultiple(a, b *Column) bool {
	const slack = 0.05
	pa, pb := t.profile(a), t.profile(b)
	for row := range t.rows() {
		x, errA := row.Cell(a.Index).Float(cell.Point)
		y, errB := row.Cell(b.Index).Float(cell.Point)
		if errA == nil && errB == nil && math.Abs(x/pa.most-y/pb.most) > slack {
			return false
		}
	}
	return true
}

// whichLife asks what two columns of times are to a unit's life.
func (t *Table) whichLife(other *Column) findings.Question {
	ages := t.Column(v.Age)
	if v.HasWord(other.Header, "age") && !v.HasWord(ages.Header, "age") {
		ages, other = other, ages
	}
	a, b := ages.quoted(), other.quoted()
	watched := a + " is the age at which the watch began, and " + b + " is how long it lasted"
	q := findings.Question{
		Place: t.HeaderPlace(other), Text: "What are " + a + " and " + b + "?", Decline: findings.NotKnown,
		Details: []string{a + ": " + t.Examples(ages), b + ": " + t.Examples(other)},
		Choices: []findings.Choice{
			findings.Means(watched, other.Header, v.TimeWatched),
			findings.Means(a+" is the age at failure, or today", other.Header, v.Ignore),
			findings.Means(b+" is the age at failure, or today", ages.Header, v.Ignore).And(other.Header, v.Age),
		},
	}
	if t.precedes(ages, other) {
		span := "The watch began at the age under " + a + " and ended at that under " + b
		q.Choices = append(q.Choices, findings.Means(span, ages.Header, v.EntryAge).And(other.Header, v.Age))
	}
	return q
}

// boundsAges reports a column that is never above the row's own age, though often above another row's.
func (t *Table) boundsAges(c *Column) bool {
	const convincing = 8
	ages := t.Column(v.Age)
	if t.Kind != AgeRegister || ages == nil || t.Has(v.EntryAge) || !c.Unknown() || !t.holdsAges(c) ||
		t.orderOf(c, ages).later > 0 {
		return false
	}
	var byChance ordering
	for i := range t.Len() {
		row, far := t.Sheet.Row(t.first+i), t.Sheet.Row(t.first+(i+t.Len()/2)%t.Len())
		byChance.add(row.Cell(c.Index), far.Cell(ages.Index))
	}
	return byChance.later >= convincing && t.profile(c).distinct >= convincing
}

// mayBeEntry reports an unused column that could be the age at which each unit's watch began.
func (t *Table) mayBeEntry(c *Column) bool {
	ages := t.Column(v.Age, v.FailureAge)
	if t.Kind != AgeRegister || t.Has(v.EntryAge) || !c.Unknown() || !t.holdsAges(c) {
		return false
	}
	return v.SuggestsEntry(c.Header) && (v.HasWord(c.Header, "age") || t.precedes(c, ages))
}

// whetherEntry asks whether a column is the entry age and, if it may be, how the ages stand to it.
func (t *Table) whetherEntry(c *Column) findings.Question {
	ages := t.Column(v.Age, v.FailureAge)
	q, began := t.whatIs(c, "", v.Ignore), "The age at which the watch began, where "+ages.quoted()
	watched := findings.Means(began+" is how long it lasted", c.Header, v.EntryAge).And(ages.Header, v.TimeWatched)
	q.Choices = slices.Insert(q.Choices, 0, watched)
	if t.precedes(c, ages) {
		q.Choices = slices.Insert(q.Choices, 0, findings.Means(began+" runs from installation", c.Header, v.EntryAge))
	}
	return q
}

func exceedsOne(value cell.Cell) bool {
	count, err := value.Float(cell.Point)
	return err == nil && count > 1
}
