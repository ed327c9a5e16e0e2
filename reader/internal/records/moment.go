package records

import (
	"math"
	"time"

	"wearout/models"
	"wearout/reader/internal/cell"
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

func (m moment) startsYear() bool { return m.day == newYears[m.year] }

func (m moment) when() cell.When {
	return cell.When{Day: int(m.day), Year: int(m.year), Precision: m.precision}
}

func (m moment) date() models.Date { return m.when().Date() }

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
		return int32(cell.DayNumber(models.DateOf(m.date().Time().AddDate(0, 1, 0))))
	}
	return m.day + 1
}

// before reports whether m is over by the time other begins, and both are known.
func (m moment) before(other moment) bool {
	return m.day < other.day && m.isSet() && other.isSet() && m.after() <= other.day
}

// order sorts the times that are not known first.
func (m moment) order() int32 {
	if !m.isSet() {
		return math.MinInt32
	}
	return m.day
}

// lastDay returns the last day that m covers.
func (m moment) lastDay() moment { return moment{m.after() - 1, m.year, cell.ToDay} }

// LastDay returns the last day of a year, a month or a day.
func LastDay(when cell.When) models.Date { return momentOf(when).lastDay().date() }

// yearsTo returns a day of m's year, or the one after it, as a year with a fraction.
func (m moment) yearsTo(day int32) float64 {
	start := newYears[m.year]
	return float64(m.year) + float64(day-start)/float64(newYears[m.year+1]-start)
}
