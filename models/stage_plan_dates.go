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

func forecastOf(c plan.Calendar, years, current outlook, months [12]plan.Year, unscheduled bool) Forecast {
	f := Forecast{Years: yearsOf(c, years), Current: yearsOf(c, current), Total: totalWork(years.years), CurrentTotal: totalWork(current.years)}
	for i, month := range months {
		start := c.WorkMonth(i)
		if unscheduled {
			start = c.MonthStart(i)
		}
		f.Months = append(f.Months, PlanMonth{Month: i + 1, Start: dayOf(start), Work: workOf(month.Work), Lapsed: month.Lapsed, Metres: month.Metres})
	}
	return f
}

func yearsOf(c plan.Calendar, o outlook) []PlanYear {
	named := make([]PlanYear, len(o.years))
	for i, year := range o.years {
		named[i] = PlanYear{Year: c.Year(i), Work: workOf(year.Work), Lapsed: year.Lapsed, Backlog: year.Backlog, Metres: year.Metres}
		if o.spreads != nil {
			failures, spend := o.spreads[i].Ranges(year.Work)
			named[i].FailuresRange, named[i].SpendRange = &failures, &spend
		}
	}
	return named
}

func totalWork(years []plan.Year) Work {
	var total plan.Work
	for _, year := range years {
		total.Add(1, year.Work)
	}
	return workOf(total)
}

// workOf drops the trace of failures that stands in for a rate of none.
func workOf(w plan.Work) Work {
	const trace = 1e-20
	if w.Failures < trace && w.Planned+w.Opportunistic+w.Removals < trace {
		return Work{}
	}
	return Work{Failures: w.Failures, Planned: w.Planned, Opportunistic: w.Opportunistic, Spend: w.Spend, Removals: w.Removals, Consequence: w.Consequence}
}
