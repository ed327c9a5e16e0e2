package table

import (
	"slices"
	"strings"

	"wearout/internal/fields"
	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// guess is a column that may supply what a form lacks. Where its values allow several
// meanings it has them all, and the user must choose.
type guess struct {
	column   *Column
	meanings []string
}

// guessAt returns the column that could be one of some fields. Its values must bear that
// out, and either its header must point there or no other column will do.
func (t *Table) guessAt(names []string, taken []guess) (guess, bool) {
	var borne []guess
	for _, c := range t.Columns {
		if !c.isFree() || isGuessed(c, taken) {
			continue
		}
		hint := headerHint(c, names)
		switch meanings := t.couldMean(c, names, hint != "", taken); {
		case len(meanings) == 0:
		case slices.Contains(meanings, hint):
			return guess{c, []string{hint}}, true
		case hint != "":
			return guess{c, meanings}, true
		default:
			borne = append(borne, guess{c, meanings})
		}
	}
	switch {
	case len(borne) == 1:
		return borne[0], true
	case len(borne) == 2 && names[0] == v.Age && t.precedes(borne[0].column, borne[1].column):
		return borne[1], true // the first may be the entry age
	}
	return guess{}, false
}

func isGuessed(c *Column, guesses []guess) bool {
	return slices.ContainsFunc(guesses, func(g guess) bool { return g.column == c })
}

var ageWords = strings.Fields("age life hours cycles months years days")

// headerHint returns the field that a header resembles, or nothing.
func headerHint(c *Column, names []string) string {
	var candidates []fields.Field
	for _, name := range names {
		candidates = append(candidates, *v.Field(name))
	}
	switch name := v.Resembles(c.Header, candidates); {
	case names[0] == v.Age && v.SuggestsEntry(c.Header):
	case name != "":
		return name
	case names[0] == v.AssetID && v.SuggestsID(c.Header):
		return v.AssetID
	case names[0] == v.Age && (v.SuggestsWatch(c.Header) || v.HasWord(c.Header, ageWords...)):
		return v.Age
	}
	return ""
}

// couldMean returns those of some fields that a column's values allow.
func (t *Table) couldMean(c *Column, names []string, hinted bool, taken []guess) []string {
	p := t.profile(c)
	if p.filled == 0 || v.Field(names[0]).Group == "" && v.HasOtherMeaning(c.Header) {
		return nil
	}
	var meanings []string
	for _, name := range names {
		var fits bool
		switch field := v.Field(name); {
		case field.Group != "":
			fits = hinted && p.figures > 0
		case name == v.AssetID:
			fits = t.couldBeIDs(c, hinted)
		case isTimeKind(field.Kind):
			fits = (field.Kind == fields.Year) == (p.years > p.dates) && t.holdsTimes(c, hinted) &&
				(hinted || t.bearsOutTime(c, name, taken))
		case field.Kind == fields.Status:
			if len(meanings) == 0 {
				meanings = statusMeanings(p)
			}
		default:
			fits = t.holdsAges(c) && t.bearsOutNumber(c, p, name, hinted)
		}
		if fits {
			meanings = append(meanings, name)
		}
	}
	return meanings
}

// couldBeIDs reports whether a column's values allow ids. Without a hint, most must be
// those of a register, or else repeat as in a log of replacements.
func (t *Table) couldBeIDs(c *Column, hinted bool) bool {
	p := t.profile(c)
	isDated := p.isTime() && p.serials == 0
	if v.IsRowNumber(c.Header) || v.IsMeasure(c.Header) || p.fractions > 0 || isDated || p.distinct < 2 {
		return false
	}
	hasThem := func(other *Table) bool { return other.mayBeRegister() && t.shareIn(c, other) >= 2*enoughShared }
	return hinted || !p.numbering && t.anyOther(hasThem) ||
		t.Has(v.ReplacementDate) && t.repeatsIn(c) && t.holdsNumbered(c)
}

// holdsTimes reports whether a column has years or dates of the units' lives. A bare
// 34500 may be a voltage, and so needs its header's word.
func (t *Table) holdsTimes(c *Column, hinted bool) bool {
	p := t.profile(c)
	return p.isTime() && !v.IsMeasure(c.Header) && !v.IsOtherTime(c.Header) && (hinted || 2*p.serials <= p.dates)
}

func (t *Table) holdsFreeTimes(c *Column) bool { return c.isFree() && t.holdsTimes(c, false) }

// holdsAges reports whether a column has plain numbers that could be ages or counts.
func (t *Table) holdsAges(c *Column) bool {
	p := t.profile(c)
	return p.mostly(p.figures) && p.least >= 0 && p.most > 0 && !p.mostly(p.years) && p.dates == p.serials &&
		!v.IsMeasure(c.Header) && !v.IsRowNumber(c.Header)
}

func statusMeanings(p profile) []string {
	switch {
	case p.mostly(p.words) && p.failed > 0:
		return []string{v.Status}
	case p.isFlag():
		return []string{v.Failed, censored}
	}
	return nil
}

// bearsOutTime reports whether a column of times stands to the others as a field must.
func (t *Table) bearsOutTime(c *Column, name string, taken []guess) bool {
	ids, installs, failures := t.Column(v.AssetID), t.Column(installTimes...), t.Column(failureTimes...)
	for _, g := range taken {
		switch {
		case g.meanings[0] == v.AssetID:
			ids = g.column
		case slices.Contains(installTimes, g.meanings[0]):
			installs = g.column
		}
	}
	rows := t.Filled(c)
	switch {
	case name == v.Year:
		p := t.profile(c)
		return p.distinct == p.filled
	case slices.Contains(installTimes, name) && failures != nil:
		return rows >= t.Filled(failures) && t.precedes(c, failures)
	case slices.Contains(installTimes, name):
		return len(t.Years()) > 1 || t.precedesLog(c) || t.startsElsewhere(c) || t.anyColumn(func(later *Column) bool {
			isTime := later != c && t.holdsTimes(later, later.Field != nil)
			return isTime && t.Filled(later) <= rows && t.precedes(c, later)
		})
	case installs != nil && t.Says(t.Column(statuses...), cell.Failed) && t.Says(t.Column(statuses...), cell.Removed):
		return (name == v.EndDate || name == v.EndYear) && t.precedes(installs, c)
	case !slices.Contains(failureTimes, name), tellsOfEnds(c.Header) && !v.HasWord(c.Header, v.FailureWords...):
		return false
	case installs != nil:
		return (rows < t.Filled(installs) || rows < 3 || installs.Field == nil) && t.precedes(installs, c)
	}
	isRecords := func(other *Table) bool { return other.mayBeRegister() || other.mayBeLog() }
	return t.followsRegister(c) || t.repeatsIn(ids) && !t.anyOther(isRecords)
}

// startsElsewhere reports a column whose namesake in another table comes before the ends of its units.
func (t *Table) startsElsewhere(c *Column) bool {
	return t.anyOther(func(other *Table) bool {
		ends, namesakes := other.Column(slices.Concat(failureTimes, otherEnds)...), other.Headed(c.Header)
		return ends != nil && len(namesakes) == 1 && other.precedes(namesakes[0], ends)
	})
}

// precedes reports whether one column's times or numbers nearly always come no later
// than another's, and mostly earlier.
func (t *Table) precedes(a, b *Column) bool {
	order := t.orderOf(a, b)
	return order.earlier > order.same && 10*order.later <= order.earlier
}

func (t *Table) orderOf(a, b *Column) ordering {
	const reach = 5000
	var order ordering
	for row := range t.firstRows(reach) {
		order.add(row.Cell(a.Index), row.Cell(b.Index))
	}
	return order
}

// ordering counts how pairs of values compare.
type ordering struct{ earlier, same, later int }

func (o *ordering) add(a, b cell.Cell) {
	first, isFirst := position(a)
	second, isSecond := position(b)
	switch {
	case !isFirst || !isSecond:
	case second == 0 && v.Field(v.Year).Range.Contains(first): // 0 stands for no year
	case first < second:
		o.earlier++
	case first == second:
		o.same++
	default:
		o.later++
	}
}

// position returns a time's year, or else a number.
func position(c cell.Cell) (float64, bool) {
	when, err := c.When(lenient)
	if err == nil && (c.Kind != cell.Number || when.Precision == cell.ToYear || c.Number > lastSerial) {
		return float64(when.Year), !when.Placeholder()
	}
	number, err := c.Float(cell.Point)
	return number, err == nil
}

// lastSerial is above the serial of any day in this century.
const lastSerial = 100_000

// precedesLog reports whether, id by id, a column's times come before another table's failures.
func (t *Table) precedesLog(c *Column) bool {
	return t.anyOther(func(log *Table) bool { return log.mayBeLog() && log.follows(log.Column(logTimes...), t, c) })
}

// followsRegister reports whether they come after another table's installations.
func (t *Table) followsRegister(c *Column) bool {
	return t.anyOther(func(other *Table) bool {
		installs := other.Column(installTimes...)
		return other.mayBeRegister() && !other.Has(failureTimes...) && t.follows(c, other, installs)
	})
}

// follows reports whether a log's times come after those that a register has for the
// same ids. Some may not, where a unit was since renewed.
func (t *Table) follows(times *Column, register *Table, installs *Column) bool {
	const reach = 500
	from, to := t.Column(v.AssetID), register.Column(v.AssetID)
	if times == nil || from == nil || to == nil {
		return false
	}
	logged := map[string]cell.Cell{}
	for row := range t.firstRows(reach) {
		logged[IDKey(row.Cell(from.Index).String())] = row.Cell(times.Index)
	}
	var order ordering
	for row := range register.rows() {
		order.add(row.Cell(installs.Index), logged[IDKey(row.Cell(to.Index).String())])
	}
	return order.earlier > 2*(order.same+order.later)
}

// bearsOutNumber reports whether a column of numbers stands to the others as a field must.
func (t *Table) bearsOutNumber(c *Column, p profile, name string, hinted bool) bool {
	const varied = 5
	whole, full := p.fractions == 0, nearlyAll(t.Filled(c), t.Len())
	switch name {
	case v.YearOfService:
		return whole && p.least >= 1 && (hinted || t.rises(c))
	case v.Age:
		ofUnits := t.Has(statuses...) || t.Has(v.Failures) && t.labelsUnits()
		return hinted || t.Has(v.Failures) && t.rises(c) || ofUnits && full && p.distinct >= varied && !p.numbering
	case v.AgeFrom:
		return hinted || t.Has(v.AgeTo) && t.precedes(c, t.Column(v.AgeTo))
	case v.AgeTo:
		return hinted || t.Has(v.AgeFrom) && t.precedes(t.Column(v.AgeFrom), c)
	case v.Failures:
		exposed := t.Column(v.AtRisk, v.Inspected)
		return whole && (hinted || !p.numbering && (exposed == nil || t.precedes(c, exposed)))
	case v.AtRisk, v.Inspected:
		return whole && (hinted || t.Has(v.Failures) && t.precedes(t.Column(v.Failures), c))
	case v.Survivors, v.Installed:
		return whole && (hinted || !p.numbering)
	}
	return hinted
}

// rises reports whether a column mostly goes up by one from row to row.
func (t *Table) rises(c *Column) bool {
	steps, last := 0, -2.0
	for row := range t.rows() {
		if number, err := row.Cell(c.Index).Float(cell.Point); err == nil {
			if number == last+1 {
				steps++
			}
			last = number
		}
	}
	return 2*steps > t.Len()
}
