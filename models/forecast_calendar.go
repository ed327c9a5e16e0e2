package models

import (
	"math"

	"wearout/models/internal/plan"
)

// calendar dates the months and years of a plan. With no start it only counts.
type calendar struct{ start Date }

func calendarAfter(asOf Date) calendar {
	if asOf.IsZero() {
		return calendar{}
	}
	return calendar{asOf.AddDays(1)}
}

// monthStart returns the day on which that many months of the plan have passed.
func (c calendar) monthStart(months int) Date {
	if c.start.IsZero() {
		return Date{}
	}
	day := DateOf(c.start.Time().AddDate(0, months, 0))
	if day.Day != c.start.Day {
		day.Day = 1 // the month before was too short
	}
	return day
}

// year names the plan's ith year, from 0, after the one that holds its middle.
func (c calendar) year(i int) int {
	if c.start.IsZero() {
		return i + 1
	}
	return c.start.AddDays(182).Year + i
}

// dueDate returns the day on which a unit reaches an age up to twelve months
// away, or the start if it has already. Whole months are calendar months; any
// other time comes from dates, where a year of age is 365.25 days.
func (c calendar) dueDate(months float64) Date {
	const daysInMonth, rounding = 365.25 / 12, 1e-6
	switch {
	case c.start.IsZero() || months == 0:
		return c.start
	case months == math.Floor(months):
		return c.monthStart(int(months)).AddDays(-1)
	}
	days := math.Ceil(months*daysInMonth - rounding)
	return c.start.AddDays(max(0, int(days)-1))
}

// monthOf returns the month, from 0, in which an item falls due.
func (c calendar) monthOf(item WorkItem) int {
	if c.start.IsZero() {
		return int(math.Ceil(item.DueInMonths)) - 1
	}
	return min(11, int(c.monthsUntil(item.Due)))
}

// monthsUntil returns the time from the start to the beginning of a later day.
func (c calendar) monthsUntil(day Date) float64 {
	months := 12*(day.Year-c.start.Year) + int(day.Month-c.start.Month)
	if day.Day < c.start.Day {
		months--
	}
	from, to := c.monthStart(months).Time(), c.monthStart(months+1).Time()
	return float64(months) + day.Time().Sub(from).Hours()/to.Sub(from).Hours()
}

func (c calendar) forecast(years, current []plan.Year, months [12]plan.Work) Forecast {
	f := Forecast{Years: c.years(years), Current: c.years(current), Total: totalWork(years), CurrentTotal: totalWork(current)}
	for i, work := range months {
		f.Months = append(f.Months, PlanMonth{Month: i + 1, Start: c.monthStart(i), Work: Work(work)})
	}
	return f
}

func (c calendar) years(years []plan.Year) []PlanYear {
	named := make([]PlanYear, len(years))
	for i, year := range years {
		named[i] = PlanYear{Year: c.year(i), Work: Work(year.Work), Backlog: year.Backlog}
	}
	return named
}

func totalWork(years []plan.Year) Work {
	var total plan.Work
	for _, year := range years {
		total.Add(1, year.Work)
	}
	return Work(total)
}
