package models

import (
	"time"

	"wearout/internal/lists"
	"wearout/models/internal/asset"
	"wearout/models/internal/forecast"
	"wearout/models/internal/schedule"
)

func calendarAfter(asOf Date) schedule.Calendar {
	if asOf.IsZero() {
		return schedule.Calendar{}
	}
	return schedule.Calendar{Start: asOf.AddDays(1).Time()}
}

// dayOf is DateOf, but keeps "no date".
func dayOf(t time.Time) Date {
	if t.IsZero() {
		return Date{}
	}
	return DateOf(t)
}

// outlook is some classes' work and its spread, in the years in which it is shown.
type outlook struct {
	advised, current      []forecast.Year
	spread, currentSpread []forecast.Spread
	months                [12]forecast.Year
	accounts              *accounts
}

// outlooks returns each planner's.
func (j *jointPlan) outlooks() []outlook {
	outlooks := lists.Map(j.planners, func(p *planner) outlook {
		return outlook{
			advised: forecast.Sum(p.advised, j.years), spread: forecast.Spreads(p.advised, p.spread, p.estimate.Storms),
			current:       forecast.Sum(p.asNow, j.years),
			currentSpread: forecast.Spreads(p.asNow, p.currentSpread, p.estimate.Storms),
			months:        monthsOf(p.advised), accounts: &j.accounts,
		}
	})
	if a := &j.accounts; a.split() > 0 {
		shares := a.capitalShares(sumOf(outlooks).advised)
		for i := range outlooks {
			o := &outlooks[i]
			o.advised, o.current = a.inYears(o.advised, &o.months, shares), a.inYears(o.current, nil, nil)
			o.spread, o.currentSpread = a.spreadInYears(o.spread), a.spreadInYears(o.currentSpread)
		}
	}
	return outlooks
}

func monthsOf(forecasts []*forecast.Forecast) (months [12]forecast.Year) {
	for _, f := range forecasts {
		for m, month := range f.Months() {
			months[m].AddYear(1, month)
		}
	}
	return months
}

// sumOf adds first year to first year.
func sumOf(outlooks []outlook) outlook {
	years := len(outlooks[0].advised)
	sum := outlook{
		advised: make([]forecast.Year, years), spread: make([]forecast.Spread, years),
		current: make([]forecast.Year, years), currentSpread: make([]forecast.Spread, years),
		accounts: outlooks[0].accounts,
	}
	for _, o := range outlooks {
		for y := range years {
			sum.advised[y].AddYear(1, o.advised[y])
			sum.current[y].AddYear(1, o.current[y])
			sum.spread[y].Add(1, o.spread[y])
			sum.currentSpread[y].Add(1, o.currentSpread[y])
		}
		for m, month := range o.months {
			sum.months[m].AddYear(1, month)
		}
	}
	return sum
}

// forecast returns the outlook's first years.
func (o outlook) forecast(c schedule.Calendar, years int) Forecast {
	advised, current := o.advised[:years], o.current[:years]
	f := Forecast{
		Years: o.accounts.named(c, advised, o.spread), Current: o.accounts.named(c, current, o.currentSpread),
		Total: workOf(forecast.Total(advised).Work), CurrentTotal: workOf(forecast.Total(current).Work),
	}
	for i, month := range o.months {
		f.Months = append(f.Months, PlanMonth{i + 1, dayOf(c.WorkMonth(i)), workOf(month.Work), month.Lapsed,
			month.Metres})
	}
	return f
}

// named returns years with their names, and with ranges if they have spreads.
func (a *accounts) named(c schedule.Calendar, years []forecast.Year, spreads []forecast.Spread) []PlanYear {
	named := make([]PlanYear, len(years))
	for i, year := range years {
		named[i] = PlanYear{Year: a.name(c, i), Work: workOf(year.Work), Lapsed: year.Lapsed, Backlog: year.Backlog,
			Metres: year.Metres}
		if spreads != nil {
			failures, spend := spreads[i].Ranges(asset.Work(named[i].Work))
			named[i].FailuresRange, named[i].SpendRange = &failures, &spend
		}
	}
	return named
}

// workOf drops the trace of failures that stands in for a rate of none.
func workOf(w asset.Work) Work {
	const trace = 1e-20
	if w.Failures < trace && w.Jobs()+w.Opportunistic+w.Removals+w.Inspections < trace {
		return Work{}
	}
	return Work(w)
}
