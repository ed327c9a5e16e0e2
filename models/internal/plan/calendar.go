package plan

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

// MonthOf returns the month, from 0, that holds the due date so many months away.
func (c Calendar) MonthOf(months float64) int {
	if c.Start.IsZero() {
		return int(math.Ceil(months)) - 1
	}
	return min(11, int(c.MonthsUntil(c.DueDate(months))))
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
