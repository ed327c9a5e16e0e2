package models

import (
	"slices"
	"time"
)

// longestTrend is five years of monthly runs.
const longestTrend = 60

// monthlyOf returns nil where there is neither a work list nor an earlier run.
func monthlyOf(study *Study, r *Results, scheduled []listedWork) *Monthly {
	hasList := slices.ContainsFunc(r.Classes,
		func(c ClassResult) bool { return c.Plan != nil && len(c.Plan.WorkList) > 0 })
	if !hasList && r.Changes == nil {
		return nil
	}
	m := &Monthly{Outlook: r.outlook()}
	m.Work, m.Map = r.comingWork(scheduled)
	if r.Changes != nil && len(r.Changes.Classes) > 0 {
		m.Before, m.Trend = study.Previous.Outlook, study.Previous.Trend
		m.Latest = r.accountSince(study, m.Outlook)
		if m.Latest != nil {
			m.Trend = append(slices.Clone(m.Trend[max(0, len(m.Trend)+1-longestTrend):]), *m.Latest)
			m.YearToDate = yearToDate(m.Trend, study.YearStarts)
		}
		m.News = findingsOf(r.news(study.Previous, m.Outlook))
	}
	m.ToDecide = findingsOf(r.toDecide())
	return m
}

// listedWork is an item of one class's work list.
type listedWork struct {
	class int
	*WorkItem
}

// allWork yields the items of every class.
func (r *Results) allWork(yield func(listedWork) bool) {
	for c := range r.Classes {
		for i := 0; r.Classes[c].Plan != nil && i < len(r.Classes[c].Plan.WorkList); i++ {
			if !yield(listedWork{c, &r.Classes[c].Plan.WorkList[i]}) {
				return
			}
		}
	}
}

func (r *Results) outlook() *Outlook {
	if r.Plan == nil {
		return nil
	}
	o := &Outlook{}
	if r.Plan.Budget != nil {
		o.Budget = &r.Plan.Budget.Amount
	}
	for _, month := range r.Plan.Months {
		o.Failures += month.Failures
		o.Spend += month.Spend
	}
	for item := range r.allWork {
		switch {
		case item.Month > 0:
			o.Scheduled += item.Count
			o.ScheduledCost += item.Count * item.PlannedCost
		case item.WaitsFor != DecisionLimit:
			o.Waiting += item.Count
			o.WaitingCost += item.Count * item.PlannedCost
		}
	}
	return o
}

// accountSince returns nil where no time has passed, or the records are in doubt.
func (r *Results) accountSince(study *Study, outlook *Outlook) *Account {
	previous := study.Previous
	if !previous.AsOf().isBefore(r.AsOf) || len(r.Changes.Warnings) > 0 {
		return nil
	}
	a := &Account{From: previous.AsOf().AddDays(1), To: r.AsOf}
	if t := r.Changes.Progress; t != nil {
		a.Planned, a.Done, a.OffList = t.Scheduled, t.Done, t.OffList
		a.PlannedCost, a.DoneCost, a.OffListCost = t.ScheduledCost, t.DoneCost, t.OffListCost
	}
	if outlook != nil {
		a.Waiting = outlook.Waiting
	}
	classes := make(map[string]*ClassResult, len(r.Classes))
	for i := range r.Classes {
		classes[r.Classes[i].Name] = &r.Classes[i]
	}
	var forecast, forecastCost float64
	anyForecast, allForecast := false, true
	for _, change := range r.Changes.Classes {
		a.countAgain(previous.class(change.Name), change.After.AsOf, study.YearStarts)
		failures, cash := max(0, change.NewFailures), classes[change.Name].units.Standard().Cash
		a.Failures += failures
		a.FailureCost += failures * cash
		if change.ForecastFailures == nil {
			allForecast = allForecast && failures == 0
			continue
		}
		anyForecast = true
		forecast += *change.ForecastFailures
		forecastCost += *change.ForecastFailures * cash
	}
	if anyForecast && allForecast {
		a.ForecastFailures, a.ForecastFailureCost = &forecast, &forecastCost
	}
	return a
}

func (a *Account) countAgain(before *ClassSnapshot, asOf Date, yearStarts time.Month) {
	then, coming := calendarAfter(before.AsOf), workMonth(calendarAfter(asOf), 1)
	for i := 0; before.WorkList != nil && i < len(before.WorkList.Units); i++ {
		u := &before.WorkList.Units[i]
		if u.Missed.financialYear(yearStarts) == a.To.financialYear(yearStarts) &&
			workMonth(then, u.Month).isBeforeMonthOf(coming) {
			a.Again += u.Count
			a.AgainCost += u.Count * u.Cost
		}
	}
}

func (d Date) isBeforeMonthOf(other Date) bool { return d.isBefore(Date{other.Year, other.Month, 1}) }

// financialYear is the calendar year in which the day's began.
func (d Date) financialYear(starts time.Month) int {
	if d.Month < starts {
		return d.Year - 1
	}
	return d.Year
}

// yearToDate sums the last accounts that end in one financial year and leave no gap.
func yearToDate(trend []Account, yearStarts time.Month) *Account {
	plus := func(a, b *float64) *float64 {
		if a == nil || b == nil {
			return nil
		}
		return new(*a + *b)
	}
	sum := trend[len(trend)-1]
	for _, a := range slices.Backward(trend[:len(trend)-1]) {
		if a.To.financialYear(yearStarts) != sum.To.financialYear(yearStarts) || a.To.AddDays(1) != sum.From {
			break
		}
		sum.From = a.From
		sum.Planned += a.Planned
		sum.PlannedCost += a.PlannedCost
		sum.Again += a.Again
		sum.AgainCost += a.AgainCost
		sum.Done += a.Done
		sum.DoneCost += a.DoneCost
		sum.OffList += a.OffList
		sum.OffListCost += a.OffListCost
		sum.Failures += a.Failures
		sum.FailureCost += a.FailureCost
		sum.ForecastFailures = plus(sum.ForecastFailures, a.ForecastFailures)
		sum.ForecastFailureCost = plus(sum.ForecastFailureCost, a.ForecastFailureCost)
	}
	if sum.From == trend[len(trend)-1].From {
		return nil
	}
	sum.Planned, sum.PlannedCost = sum.Planned-sum.Again, sum.PlannedCost-sum.AgainCost
	sum.Again, sum.AgainCost = 0, 0
	return &sum
}
