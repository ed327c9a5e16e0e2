package records

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/findings"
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

// end returns the time at which the records are taken to end, as it was given.
func (k clock) end() moment { return cmp.Or(k.stated, k.latest) }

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
func (s *Set) newClock(c *class) (clock, bool) {
	frame := &c.frame
	c.Period = cmp.Or(frame.Period, c.shortPeriod(), c.likelyPeriod())
	k := clock{period: c.Period, fromPlace: frame.RecordsFromPlace, calendar: &s.calendar}
	if frame.AsOf != nil {
		k.stated = momentOf(*frame.AsOf)
	} else if c.hasPart((*part).hasCalendar) {
		k.latest = s.calendar.asOf(s.log)
	}
	if end := k.end(); end.isSet() {
		k.wholeYears = c.inWholeYears()
		if k.wholeYears {
			end = yearMoment(end.year)
		}
		k.asOf = end.lastDay()
	}
	if frame.RecordsFrom != nil {
		k.from = momentOf(*frame.RecordsFrom)
	}
	if k.from.isSet() && k.asOf.isSet() && k.asOf.before(k.from) {
		s.log.StopOnce(k.fromPlace, "The records begin "+k.from.in()+" but end "+k.end().in()+".",
			`Correct "records from" or "as of".`)
		return k, false
	}
	return k, c.checkMeasures(k)
}

// ageColumns returns the columns of a part that hold ages.
func (p *part) ageColumns() []*table.Column {
	ages := []string{vocab.Age, vocab.YearOfService, vocab.FailureAge, vocab.EntryAge, vocab.AgeFrom, vocab.AgeTo}
	return lists.Filter(p.Columns, func(column *table.Column) bool { return slices.Contains(ages, column.Name()) })
}

// likelyPeriod follows the unit in the headers of a class's ages.
func (c *class) likelyPeriod() models.Period {
	if c.hasPart((*part).hasCalendar) {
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
			p.log.StopOnce(p.Place(),
				"The period is the cycle, but this table gives calendar times, from which cycles cannot be counted.",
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
				found := fmt.Sprintf("The ages under %s are in %s, which cannot be put into the class's %ss.",
					findings.Quote(column.Header), own, k.period)
				p.log.StopOnce(p.HeaderPlace(column), found, `Give all of a class's ages in one unit. `+
					`For hours, distances and operations, set "period" to "cycle".`)
				return false
			case factor != 1:
				c.note("The ages under %s are in %s, and were converted to %ss.",
					findings.Quote(column.Header), own, k.period)
			}
		}
	}
	return true
}

// inWholeYears reports whether the class has calendar times, and ages no finer
// than years. A year stored as its 1 January is made a year again.
func (c *class) inWholeYears() bool {
	const convincing = 8
	dated := 0
	for u := range c.units() {
		if u.installed.isYear() {
			continue
		}
		if !u.installed.startsYear() || u.end.isSet() && !u.end.startsYear() {
			return false
		}
		dated++
	}
	if dated >= convincing {
		c.note("Every date is a 1 January, so the dates were read as years.")
		for u := range c.units() {
			if u.installed.isSet() {
				u.installed = yearMoment(u.installed.year)
			}
		}
	}
	return c.hasPart((*part).hasCalendar) && (dated == 0 || dated >= convincing)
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

// late says that something came after that time.
func (k clock) late(what string) string {
	return fmt.Sprintf(`%s, after "as of" (%s).`, what, k.stated)
}

const lateRemedy = `Correct it, or move "as of" to when the records end.`

const noAsOf = `No "as of" is given, so the records are taken to end with the latest time in them, %s.`

// stamp records the span of time that a class's records were taken to cover.
func (k clock) stamp(c *class, tallies []*tally) {
	calendar := slices.ContainsFunc(tallies, (*tally).hasCalendar)
	if k.stated.isSet() || calendar {
		c.AsOf = k.asOf.date()
	}
	end := k.end()
	switch {
	case calendar && k.stated.isSet():
		k.calendar.checkStated(c, k.stated)
	case calendar:
		c.note(noAsOf, end)
		for _, t := range tallies {
			if title, year := t.TitledYear(); year > int(end.year) {
				c.warn("title-year-later", `The records were taken to end %s, their latest time, `+
					`though the title says %s. Set "as of" if they run on: the units in service are then older.`,
					end.in(), findings.Quote(title))
			}
		}
	}
	if calendar && end.after() != k.asOf.after() && !c.side.totalsEnd.isSet() {
		c.note("Ages are known only in whole years, so the units in service count as having come through all of %d.",
			end.year)
	}
	for _, t := range tallies {
		if t.from.isSet() {
			c.RecordsFrom = t.from.date()
		}
	}
	if k.from.isSet() && c.RecordsFrom.IsZero() {
		switch t := tallies[0]; {
		case t.Has(vocab.EntryAge, vocab.AtRisk):
			c.note(`"Records from" was not needed: the table itself says from what age the units were watched.`)
		case t.Kind != table.LifeTable:
			c.warn("records-from-unused", `"Records from" could not be used, because the records hold ages and no `+
				`calendar time. Add an "entry age" column: each unit's age when recording began.`)
		}
	}
}

// askAgeUnits asks what the ages are in, for each table that has no unit for them and no "period".
// A life table's rows are years by its very form.
func (s *Set) askAgeUnits(classes []*class) {
	for _, t := range s.tables {
		column := t.Column(vocab.Age, vocab.FailureAge, vocab.AgeFrom)
		unsure := lists.Filter(classes, func(c *class) bool { return c.parts[0].Table == t && c.assumesYears() })
		if column == nil || len(unsure) == 0 {
			continue
		}
		header := findings.Quote(column.Header)
		q := findings.Question{
			Topic: findings.AboutNotation, Place: t.HeaderPlace(column), Decline: findings.NotKnown,
			Text: "What are the ages under " + header + " in?", Details: []string{"For example: " + t.Examples(column)},
		}
		for _, period := range []models.Period{models.Year, models.Month, models.Week, models.Day, models.Cycle} {
			text := "In " + string(period) + "s"
			if period == models.Cycle {
				text = "In hours, distances or operations"
			}
			// The answer names its classes, since it is kept for the whole folder.
			q.Choices = append(q.Choices, findings.Sets(text, vocab.Period, string(period), namesOf(unsure)...))
		}
		s.log.Doubt(q)
		for _, c := range unsure {
			c.warn("years-assumed", `The ages under %s have no unit, and were taken to be in years. `+
				`Set "period" to "year" to confirm this, or to "month", "week", "day" or "cycle".`, header)
		}
	}
}

// assumesYears reports whether nothing says that a class's ages, given unit by unit, are in years.
func (c *class) assumesYears() bool {
	ages := c.parts[0].ageColumns()
	return c.parts[0].ListsEachUnit() && c.frame.Period == "" && c.Period == models.Year &&
		len(ages) > 0 && ages[0].Unit.Time == "" && !c.hasPart((*part).hasCalendar)
}

// checkAges warns of ages that do not look like the period they are counted in.
func (c *class) checkAges(k clock) {
	const oldestAsset = 250
	oldest := 0.0
	for _, record := range c.Records {
		oldest = max(oldest, record.From, record.To)
	}
	isConverted := func(column *table.Column) bool { return k.periods(1, column) < 1 }
	switch {
	case k.period != models.Cycle && oldest > oldestAsset*k.perYear():
		c.warn("ages-very-high", `Ages run to %s. `+
			`If they are in another unit, set "period" to "month", "week", "day" or "cycle".`,
			findings.Count(math.Round(oldest), string(k.period)))
	case oldest < 5 && slices.ContainsFunc(c.parts[0].ageColumns(), isConverted):
		c.warn("ages-very-low", `No age reaches 5 %ss, and replacement ages are whole %[1]ss. `+
			`For a finer answer set "period" to "cycle", which counts in the unit of your ages.`, k.period)
	}
}
