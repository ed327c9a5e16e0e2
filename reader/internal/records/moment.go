package records

import (
	"maps"
	"slices"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
)

// moment is a year, a month or a day in little room. The zero value is none.
type moment struct {
	// day is the first day covered, as cell.When counts it.
	day       int32
	year      int16
	precision cell.Precision
}

func momentOf(when cell.When) moment {
	return moment{int32(when.Day), int16(when.Year), when.Precision}
}

// Beyond these years a time is a placeholder.
const firstYear, lastYear = 1700, 2200

// newYears holds the first day of each year that records can have.
var newYears = func() (days [lastYear + 2]int32) {
	for year := firstYear; year < len(days); year++ {
		days[year] = int32(cell.DayNumber(models.Date{Year: year, Month: time.January, Day: 1}))
	}
	return days
}()

func yearMoment(year int16) moment { return moment{newYears[year], year, cell.ToYear} }

func (m moment) isSet() bool { return m.year != 0 }

func (m moment) isYear() bool { return m.precision == cell.ToYear }

func (m moment) when() cell.When {
	return cell.When{Day: int(m.day), Year: int(m.year), Precision: m.precision}
}

func (m moment) String() string { return table.WhenText(m.when()) }

// in writes "in 2015" or "on 2015-11-30".
func (m moment) in() string {
	if m.precision == cell.ToDay {
		return "on " + m.String()
	}
	return "in " + m.String()
}

// after returns the first day that m no longer covers.
func (m moment) after() int32 {
	switch m.precision {
	case cell.ToYear:
		return newYears[m.year+1]
	case cell.ToMonth:
		return int32(cell.DayNumber(models.DateOf(m.when().Date().Time().AddDate(0, 1, 0))))
	}
	return m.day + 1
}

// before reports whether m is over by the time other begins.
func (m moment) before(other moment) bool { return m.day < other.day && m.after() <= other.day }

// lastDay returns the last day that m covers.
func (m moment) lastDay() moment { return moment{m.after() - 1, m.year, cell.ToDay} }

// LastDay returns the last day of a year, a month or a day.
func LastDay(when cell.When) models.Date { return momentOf(when).lastDay().when().Date() }

// yearsTo returns a day of m's year, or the one after it, as a year with a fraction.
func (m moment) yearsTo(day int32) float64 {
	start := newYears[m.year]
	return float64(m.year) + float64(day-start)/float64(newYears[m.year+1]-start)
}

// calendar follows the times in the records, for the default `as of`.
type calendar struct {
	latest moment
	// table, column and row say where it is.
	table  *table.Table
	column *table.Column
	row    int
	// events counts the times in each year.
	events  [lastYear + 1]int
	checked bool
}

func (c *calendar) see(m moment, t *table.Table, column *table.Column, row int) {
	if !m.isSet() {
		return
	}
	c.events[m.year]++
	if !c.latest.isSet() || m.day > c.latest.day || m.day == c.latest.day && m.precision > c.latest.precision {
		c.latest, c.table, c.column, c.row = m, t, column, row
	}
}

// asOf returns the latest time in the records. One mistyped year would age every
// unit in service, so a time far beyond all the others is not trusted.
func (c *calendar) asOf(log *findings.Log) moment {
	const gap, few, many = 10, 2, 30
	if c.checked || !c.latest.isSet() {
		return c.latest
	}
	c.checked = true
	last, strays := int(c.latest.year), 0
	for year := last; year > firstYear+gap; year-- {
		if c.events[year] == 0 {
			continue
		}
		recent := 0
		for _, count := range c.events[year-gap+1 : year+1] {
			recent += count
		}
		if last-year >= gap && recent >= many {
			log.Stop(c.table.PlaceOf(c.column, c.row),
				"The latest time in the records is "+c.latest.String()+", but nearly all the others end with "+yearMoment(int16(year)).String()+".",
				`Correct it if it is mistyped. Otherwise say when the records end, with the setting "as of" or with --as-of.`)
		}
		if last, strays = year, strays+c.events[year]; strays > few {
			break
		}
	}
	return c.latest
}

func sortedKeys[V any](m map[string]V) []string { return slices.Sorted(maps.Keys(m)) }
