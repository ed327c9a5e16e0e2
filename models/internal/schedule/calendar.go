package schedule

import (
	"math"
	"time"
)

// Calendar dates the months and years of a plan. With a zero Start it only counts.
type Calendar struct{ Start time.Time }

// MonthStart returns the day on which that many months of the plan have passed.
func (c Calendar) MonthStart(months int) time.Time {
	if c.Start.IsZero() {
		return time.Time{}
	}
	day := c.Start.AddDate(0, months, 0)
	if day.Day() != c.Start.Day() {
		return day.AddDate(0, 0, 1-day.Day()) // the month before was too short
	}
	return day
}

// Year names the plan's ith year, from 0, after the one that holds its middle.
func (c Calendar) Year(i int) int {
	if c.Start.IsZero() {
		return i + 1
	}
	return c.Start.AddDate(0, 0, 182).Year() + i
}

// DueDate returns the day on which a unit reaches an age up to twelve months
// away, or the start if it has already. Whole months are calendar months; any
// other time comes from dates, where a year of age is 365.25 days.
func (c Calendar) DueDate(months float64) time.Time {
	const daysInMonth, rounding = 365.25 / 12, 1e-6
	switch {
	case c.Start.IsZero() || months == 0:
		return c.Start
	case months == math.Floor(months):
		return c.MonthStart(int(months)).AddDate(0, 0, -1)
	}
	days := math.Ceil(months*daysInMonth - rounding)
	return c.Start.AddDate(0, 0, max(0, int(days)-1))
}

// MonthsUntil returns the time from the start to the beginning of a later day.
func (c Calendar) MonthsUntil(day time.Time) float64 {
	months := 12*(day.Year()-c.Start.Year()) + int(day.Month()-c.Start.Month())
	if day.Day() < c.Start.Day() {
		months--
	}
	from, to := c.MonthStart(months), c.MonthStart(months+1)
	return float64(months) + day.Sub(from).Hours()/to.Sub(from).Hours()
}

// Work is booked in twelve calendar months. The first is the one that holds the start if
// half of it is left, and otherwise the next.

// firstOf returns the first day of a month of work, from 0.
func (c Calendar) firstOf(month int) time.Time {
	const latestStart = 15
	if c.Start.Day() > latestStart {
		month++
	}
	return c.Start.AddDate(0, 0, 1-c.Start.Day()).AddDate(0, month, 0)
}

// WorkMonth returns the day on which a month of work begins.
func (c Calendar) WorkMonth(month int) time.Time {
	if first := c.firstOf(month); !c.Start.IsZero() && first.After(c.Start) {
		return first
	}
	return c.Start
}

// WorkMonthOf returns the month of work that holds a day, which may be outside the twelve.
func (c Calendar) WorkMonthOf(day time.Time) int {
	first := c.firstOf(0)
	return 12*(day.Year()-first.Year()) + int(day.Month()-first.Month())
}

// WorkMonthDue returns the month of work nearest a due date that is so many months away.
func (c Calendar) WorkMonthDue(months float64) int {
	month := int(math.Ceil(months)) - 1
	if !c.Start.IsZero() {
		month = c.WorkMonthOf(c.DueDate(months))
	}
	return min(max(month, 0), 11)
}

// WorkSpan returns how much of a month of work is left, and the months from the start to
// the middle of that.
func (c Calendar) WorkSpan(month int) (share, middle float64) {
	if c.Start.IsZero() {
		return 1, float64(month) + 0.5
	}
	from, to := c.WorkMonth(month), c.firstOf(month+1)
	return to.Sub(from).Hours() / to.Sub(c.firstOf(month)).Hours(), min(12, (c.MonthsUntil(from)+c.MonthsUntil(to))/2)
}
