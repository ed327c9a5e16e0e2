package models

import (
	"time"

	"wearout/models/internal/plan"
)

func calendarFrom(start Date) plan.Calendar {
	if start.IsZero() {
		return plan.Calendar{}
	}
	return plan.Calendar{Start: start.Time()}
}

func calendarAfter(asOf Date) plan.Calendar {
	if asOf.IsZero() {
		return plan.Calendar{}
	}
	return calendarFrom(asOf.AddDays(1))
}

// dayOf is DateOf, but keeps "no date".
func dayOf(t time.Time) Date {
	if t.IsZero() {
		return Date{}
	}
	return DateOf(t)
}

func forecastOf(c plan.Calendar, years, current []plan.Year, months [12]plan.Work) Forecast {
	f := Forecast{Years: yearsOf(c, years), Current: yearsOf(c, current), Total: totalWork(years), CurrentTotal: totalWork(current)}
	for i, work := range months {
		f.Months = append(f.Months, PlanMonth{Month: i + 1, Start: dayOf(c.MonthStart(i)), Work: Work(work)})
	}
	return f
}

func yearsOf(c plan.Calendar, years []plan.Year) []PlanYear {
	named := make([]PlanYear, len(years))
	for i, year := range years {
		named[i] = PlanYear{Year: c.Year(i), Work: Work(year.Work), Backlog: year.Backlog}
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
