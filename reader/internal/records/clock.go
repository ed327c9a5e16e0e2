package records

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/settings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// clock turns a class's calendar times and measures of age into its periods.
type clock struct {
	period models.Period
	// asOf is the last day covered and from the first time watched; either may be none.
	asOf, from moment
	// stated is the `as of` of the settings, and latest that of the records.
	stated, latest moment
	fromPlace      models.Place
	wholeYears     bool
	calendar       *calendar
}

func (k clock) perYear() float64 { return k.period.PerYear() }

// periods converts an age under a column.
func (k clock) periods(age float64, column *table.Column) float64 {
	if column == nil || column.Unit.Time == "" {
		return age
	}
	factor, _ := vocab.Periods(column.Unit.Time, k.period)
	return vocab.RoundOff(age * factor)
}

func (p *part) hasCalendar() bool {
	return p.Kind == table.Register || p.Kind == table.Cohorts || p.Kind == table.Totals
}

// newClock settles a class's period and the span of its records.
func (s *Set) newClock(c *class, frame settings.Frame) (clock, bool) {
	k := clock{period: cmp.Or(frame.Period, c.shortPeriod(), c.likelyPeriod()), fromPlace: frame.RecordsFromPlace, calendar: &s.calendar}
	c.Period = k.period
	if frame.AsOf != nil {
		k.stated = momentOf(*frame.AsOf)
	} else if slices.ContainsFunc(c.parts, (*part).hasCalendar) {
		k.latest = s.calendar.asOf(s.log)
	}
	if end := cmp.Or(k.stated, k.latest); end.isSet() {
		k.asOf = end.lastDay()
		if k.wholeYears = c.inWholeYears(); k.wholeYears {
			k.asOf = yearMoment(end.year).lastDay()
		}
	}
	if frame.RecordsFrom != nil {
		k.from = momentOf(*frame.RecordsFrom)
	}
	if k.from.isSet() && k.asOf.isSet() && k.asOf.before(k.from) {
		s.log.StopOnce(k.fromPlace, "The records begin "+k.from.in()+" but end "+cmp.Or(k.stated, k.latest).in()+".", `Correct "records from" or "as of".`)
		return k, false
	}
	return k, c.checkMeasures(k)
}

// ageColumns returns the columns of a part that hold ages.
func (p *part) ageColumns() []*table.Column {
	return slices.DeleteFunc(slices.Clone(p.Columns), func(column *table.Column) bool {
		return !slices.Contains([]string{vocab.Age, vocab.YearOfService, vocab.FailureAge, vocab.EntryAge, vocab.AgeFrom, vocab.AgeTo}, column.Name())
	})
}

// likelyPeriod follows the unit in the headers of a class's ages.
func (c *class) likelyPeriod() models.Period {
	if slices.ContainsFunc(c.parts, (*part).hasCalendar) {
		return models.Year
	}
	for _, column := range c.parts[0].ageColumns() {
		switch _, calendar := vocab.Periods(column.Unit.Time, models.Year); {
		case column.Unit.Time == vocab.Months:
			return models.Month
		case !calendar:
			c.note("The ages are in %s, so each is counted as one cycle.", column.Unit.Time)
			return models.Cycle
		}
	}
	return models.Year
}

// checkMeasures refuses ages that cannot be put into the class's period.
func (c *class) checkMeasures(k clock) bool {
	measure := ""
	for _, p := range c.parts {
		if p.hasCalendar() && k.period == models.Cycle {
			p.log.StopOnce(p.Place(), "The period is the cycle, but this table gives calendar times, from which cycles cannot be counted.",
				`Set "period" to "year" or "month", or give each unit's age in cycles.`)
			return false
		}
		columns := p.ageColumns()
		for _, column := range columns {
			// "Entry" beside "Age (months)" is in months too.
			for _, other := range columns {
				column.Unit.Time = cmp.Or(column.Unit.Time, other.Unit.Time)
			}
			own := column.Unit.Time
			measure = cmp.Or(measure, own)
			factor, ok := vocab.Periods(own, k.period)
			switch {
			case !ok || k.period == models.Cycle && own != "" && own != measure:
				p.log.StopOnce(p.HeaderPlace(column), "The ages under "+findings.Quote(column.Header)+" are in "+own+", which cannot be put into the class's "+string(k.period)+"s.",
					`Give all of a class's ages in one unit. For hours, distances and operations, set "period" to "cycle".`)
				return false
			case factor != 1:
				c.note("The ages under %s are in %s, and were converted to %ss.", findings.Quote(column.Header), own, k.period)
			}
		}
	}
	return true
}

// inWholeYears reports whether the class has calendar times, and ages no finer
// than years. A year stored as its 1 January is made a year again.
func (c *class) inWholeYears() bool {
	const convincing = 8
	calendar, dated := false, 0
	for _, p := range c.parts {
		calendar = calendar || p.hasCalendar()
		for _, u := range p.units {
			if u.installed.isYear() {
				continue
			}
			if dated++; u.installed.day != newYears[u.installed.year] || u.end.isSet() && u.end.day != newYears[u.end.year] {
				return false
			}
		}
	}
	if dated >= convincing {
		c.note("Every date is a 1 January, so the dates were read as years.")
		for _, p := range c.parts {
			for _, u := range p.units {
				if u.installed.isSet() {
					u.installed = yearMoment(u.installed.year)
				}
			}
		}
	}
	return calendar && (dated == 0 || dated >= convincing)
}

// ageAt returns the age of a unit at the start of a day in m's year, or just after it.
func (k clock) ageAt(installed, m moment, day int32) float64 {
	if installed.isYear() {
		return (m.yearsTo(day) - float64(installed.year)) * k.perYear()
	}
	return float64(day-installed.day) / vocab.DaysPerYear * k.perYear()
}

// ageNow returns the service completed by the end of the records.
func (k clock) ageNow(installed moment) float64 { return k.ageAt(installed, k.asOf, k.asOf.day+1) }

// record returns the life of a unit whose service ended at a time, or has not
// ended. It reports false where that was before the records began.
func (k clock) record(installed, end moment, failed bool) (models.Record, bool) {
	record := models.Record{Failed: failed, From: k.ageNow(installed), Installed: installed.yearsTo(installed.day)}
	if k.from.isSet() {
		record.Entry = max(0, k.ageAt(installed, k.from, k.from.day))
	}
	if !end.isSet() {
		return record, true
	}
	if k.from.isSet() && end.before(k.from) {
		return record, false
	}
	if installed.isYear() {
		end = yearMoment(end.year)
	}
	record.From = min(record.From, k.ageAt(installed, end, end.after()))
	if failed {
		record.From, record.To = max(record.Entry, k.ageAt(installed, end, end.day)), record.From
	}
	return record, true
}

// endedEarly is why a row from before the records is left out.
func (k clock) endedEarly(f fate, at moment) string {
	return fmt.Sprintf("The unit %s %s, before the records begin %s.", f.verb(), at.in(), k.from.in())
}

// isLate reports whether a time lies after the `as of` of the settings.
func (k clock) isLate(m moment) bool { return k.stated.isSet() && m.isSet() && k.stated.before(m) }

const lateRemedy = `Correct it, or move "as of" to when the records end.`

// stamp records the span of time that a class's records were taken to cover.
func (k clock) stamp(c *class, tallies []*tally) {
	calendar := slices.ContainsFunc(tallies, func(t *tally) bool { return t.hasCalendar() })
	if k.stated.isSet() || calendar {
		c.AsOf = k.asOf.when().Date()
	}
	end := cmp.Or(k.stated, k.latest)
	if calendar && !k.stated.isSet() {
		c.note(`No "as of" is given, so the records are taken to end with the latest time in them, %s.`, end)
	}
	for _, t := range tallies {
		if title, year := t.TitledYear(); calendar && !k.stated.isSet() && year > int(end.year) {
			c.warn("title-year-later", `The records were taken to end %s, their latest time, though the title says %s. Set "as of" if they run on: the units in service are then older.`, end.in(), findings.Quote(title))
		}
	}
	if calendar && k.stated.isSet() {
		k.calendar.checkStated(c, k.stated)
	}
	if calendar && end.after() != k.asOf.after() && !c.side.totalsEnd.isSet() {
		c.note("Ages are known only in whole years, so the units in service count as having come through all of %d.", end.year)
	}
	for _, t := range tallies {
		if t.from.isSet() {
			c.RecordsFrom = t.from.when().Date()
		}
	}
	if k.from.isSet() && c.RecordsFrom.IsZero() {
		switch t := tallies[0]; {
		case t.Has(vocab.EntryAge, vocab.AtRisk):
			c.note(`"Records from" was not needed: the table itself says from what age the units were watched.`)
		case t.Kind != table.LifeTable:
			c.warn("records-from-unused", `"Records from" could not be used, because the records hold ages and no calendar time. Add an "entry age" column: each unit's age when recording began.`)
		}
	}
}

// askAgeUnits asks what the ages are in, for each table that has no unit for them and no "period".
// A life table's rows are years by its very form.
func (s *Set) askAgeUnits(classes []*class) {
	for _, t := range s.tables {
		var unsure []*class
		var column *table.Column
		for _, c := range classes {
			if p := c.parts[0]; p.Table == t && p.ListsEachUnit() && c.frame.Period == "" && c.Period == models.Year && len(p.ageColumns()) > 0 &&
				!slices.ContainsFunc(c.parts, (*part).hasCalendar) && p.ageColumns()[0].Unit.Time == "" {
				unsure, column = append(unsure, c), t.Column(vocab.Age, vocab.FailureAge, vocab.AgeFrom)
			}
		}
		if column == nil {
			continue
		}
		q := findings.Question{
			Topic: findings.AboutNotation, Place: t.HeaderPlace(column), Text: "What are the ages under " + findings.Quote(column.Header) + " in?",
			Details: []string{"For example: " + t.Examples(column)}, Decline: findings.NotKnown,
		}
		for _, period := range []models.Period{models.Year, models.Month, models.Week, models.Day, models.Cycle} {
			q.Choices = append(q.Choices, periodChoice(period, unsure))
		}
		s.log.Doubt(q)
		for _, c := range unsure {
			c.warn("years-assumed", `The ages under %s have no unit, and were taken to be in years. Set "period" to "year" to confirm this, or to "month", "week", "day" or "cycle".`,
				findings.Quote(column.Header))
		}
	}
}

// periodChoice sets the period of some classes alone, since the answer is kept for the whole folder.
func periodChoice(period models.Period, classes []*class) findings.Choice {
	text := "In " + string(period) + "s"
	if period == models.Cycle {
		text = "In hours, distances or operations"
	}
	choice := findings.Sets(text, vocab.Period, string(period))
	setting := choice.Settings[0]
	choice.Settings = nil
	for _, c := range classes {
		setting.Class = c.Name
		choice.Settings = append(choice.Settings, setting)
	}
	return choice
}

// checkAges warns of ages that do not look like the period they are counted in.
func (c *class) checkAges(k clock) {
	const oldestAsset = 250
	oldest := 0.0
	for _, record := range c.Records {
		oldest = max(oldest, record.From, record.To)
	}
	converted := slices.ContainsFunc(c.parts[0].ageColumns(), func(column *table.Column) bool { return k.periods(1, column) < 1 })
	switch {
	case k.period != models.Cycle && oldest > oldestAsset*k.perYear():
		c.warn("ages-very-high", `Ages run to %s. If they are in another unit, set "period" to "month", "week", "day" or "cycle".`, findings.Count(math.Round(oldest), string(k.period)))
	case converted && oldest < 5:
		c.warn("ages-very-low", `No age reaches 5 %ss, and replacement ages are whole %[1]ss. For a finer answer set "period" to "cycle", which counts in the unit of your ages.`, k.period)
	}
}
