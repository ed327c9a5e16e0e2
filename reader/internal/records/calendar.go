package records

import (
	"fmt"
	"slices"

	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// calendar follows the times in the records, for the default `as of`.
type calendar struct {
	latest moment
	// table, column and row say where it is.
	table  *table.Table
	column *table.Column
	row    int
	// events counts the times in each year, and failures those that may be failures.
	events, failures [lastYear + 1]int
	// logged counts those failures, and also the ones that only a report dates.
	logged [lastYear + 1]int
	// lastSure is the latest year of anything but a removal, which may be a plan.
	lastSure int16
	checked  bool
}

func (c *calendar) see(m moment, t *table.Table, column *table.Column, row int) {
	if !m.isSet() {
		return
	}
	c.events[m.year]++
	switch column.Name() {
	case vocab.RemovalYear, vocab.RemovalDate, vocab.StatusDate:
	case vocab.FailureYear, vocab.FailureDate, vocab.EndYear, vocab.EndDate:
		c.failures[m.year]++
		fallthrough
	case vocab.ReportDate:
		c.logged[m.year]++
		fallthrough
	default:
		c.lastSure = max(c.lastSure, m.year)
	}
	if !c.latest.isSet() || m.day > c.latest.day || m.day == c.latest.day && m.precision > c.latest.precision {
		c.latest, c.table, c.column, c.row = m, t, column, row
	}
}

// longGap is how many years without an event are too many to pass unremarked.
const longGap = 10

const asOfRemedy = `say when the records end, with the setting "as of" or with --as-of.`

// asOf returns the latest time in the records. One mistyped or planned year would
// age every unit in service, so a time well beyond the others is not trusted.
func (c *calendar) asOf(log *findings.Log) moment {
	if !c.checked && c.latest.isSet() && c.checkStrays(log) {
		c.checkRemovals(log)
	}
	c.checked = true
	return c.latest
}

// checkStrays looks for a gap before the last one or two times, and reports whether
// it found none.
func (c *calendar) checkStrays(log *findings.Log) bool {
	const few, many, generation = 2, 30, 25
	last := int(c.latest.year)
	strays := c.events[last]
	if name := c.column.Name(); name == vocab.FailureYear || name == vocab.FailureDate {
		strays = 1 // it may stand for "not yet" in many rows
	}
	for year := last - 1; year > firstYear+longGap && strays <= few; year-- {
		if c.events[year] == 0 {
			continue
		}
		recent := 0
		for _, count := range c.events[year-longGap+1 : year+1] {
			recent += count
		}
		place, gap := c.table.PlaceOf(c.column, c.row), last-year
		found := fmt.Sprintf("The latest time in the records is %s, but nearly all the others end with %d.",
			c.latest, year)
		// Installations may stop for good; failures seldom do.
		switch missed := missedFailures(c.failures[:year+1], gap-1); {
		case gap >= generation && recent >= many, missed >= beyondChance:
			log.Stop(place, found, "Correct it if it is mistyped. Otherwise "+asOfRemedy)
			return false
		case last == int(c.latest.year) && gap >= longGap, missed >= beyondChance/2:
			log.Warn("%s: %s If it is mistyped, every unit in service looks older than it is. Otherwise %s",
				place, found, asOfRemedy)
			return false
		}
		last, strays = year, strays+c.events[year]
	}
	return true
}

// beyondChance is how many failures cannot all have been missed by chance.
const beyondChance = 12

// missedFailures returns how many failures some quiet years should have had, at the
// pace of the years before them, or 0 if that pace is too slow to go by.
func missedFailures(yearly []int, quietYears int) int {
	if usual := usualOf(yearly); quietYears >= 2 && usual >= 2 {
		return quietYears * usual
	}
	return 0
}

// recentYears is how many years show the pace of failures.
const recentYears = 5

// usualOf returns the median of the last few years.
func usualOf(yearly []int) int {
	return slices.Sorted(slices.Values(yearly[len(yearly)-recentYears:]))[recentYears/2]
}

// checkStated doubts an `as of` that leaves a long time without any record, since every unit
// in service counts as having come through it.
func (c *calendar) checkStated(class *class, stated moment) {
	const shortest = 0.75
	last := int(c.latest.year)
	if last < firstYear+recentYears {
		return
	}
	quiet := float64(stated.after()-c.latest.after()) / vocab.DaysPerYear
	usual := float64(usualOf(c.logged[:last+1]))
	if quiet >= shortest && usual*quiet >= beyondChance || quiet >= longGap {
		class.warn("as-of-late", `"As of" is %s, but the records end %s. `+
			`If "as of" is mistyped, or the records stop earlier, lives look too long and units too old.`,
			stated, c.latest.in())
	}
}

// checkRemovals doubts removals that run on long after everything else.
func (c *calendar) checkRemovals(log *findings.Log) {
	const shortGap = 5
	place := c.table.PlaceOf(c.column, c.row)
	found := fmt.Sprintf("The times under %s run to %s, but nothing was installed or failed after %d, "+
		"so they may be plans.", findings.Quote(c.column.Header), c.latest, c.lastSure)
	remedy := "If they are, empty those cells or run with " + ignoreOption(c.column.Header) +
		". Otherwise " + asOfRemedy
	switch gap := c.latest.year - c.lastSure; {
	case gap >= longGap:
		log.Stop(place, found, remedy)
	case gap >= shortGap:
		log.Warn("%s: %s %s", place, found, remedy)
	}
}

// checkEnd warns where a register's failures break off well before the time at
// which another table ends.
func (c *calendar) checkEnd(t *tally, k clock) {
	if !k.latest.isSet() || t.Table == c.table || t.Kind != table.Register {
		return
	}
	var last int16
	var failures [lastYear + 1]int
	for _, u := range t.units {
		last = max(last, u.installed.year, u.end.year)
		if u.fate == failed && len(u.events()) == 0 {
			failures[u.end.year]++
		}
		for _, e := range u.events() {
			last = max(last, e.at.year)
			failures[e.at.year] += oneIf(e.fate == failed)
		}
	}
	if last >= firstYear && missedFailures(failures[:last+1], int(k.latest.year-last)) >= beyondChance {
		t.class.warn("records-end-early", `The records of %s end with %d, but were taken to run to %s, `+
			`as those of %s do. If they stop earlier, lives look too long: give the class its own "as of".`,
			t.where(), last, k.latest, c.table.Sheet.Place(""))
	}
}
