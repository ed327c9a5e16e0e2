package plan

import (
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/forecast"
	"wearout/models/internal/schedule"
)

// accounts is the years by which money is counted. The plan is made in years from its start,
// each of which is the end of one financial year and the beginning of the next.
type accounts struct {
	*Funding
	// first is the year in which the first financial year began, and months is how many of the
	// plan's are in it. Both are 0 where none is given.
	first, months int
	calendar      schedule.Calendar
	// spent is what has gone of the first year's budget.
	spent float64
}

func newAccounts(funding *Funding, calendar schedule.Calendar) accounts {
	a := accounts{Funding: funding, calendar: calendar, spent: maybe.Or(funding.SpentSoFar, 0)}
	if a.YearStarts == 0 || calendar.Start.IsZero() {
		return a
	}
	begins := calendar.WorkMonth(0)
	gone := (int(begins.Month()-a.YearStarts) + 12) % 12
	a.first, a.months = begins.AddDate(0, -gone, 1-begins.Day()).Year(), 12-gone
	// What the records show is of the year that has just ended, if one has.
	if a.SpentSoFar == nil && (gone != 0 || begins.Day() != 1) {
		a.spent = a.Recorded
	}
	return a
}

// split returns the months of a first year that is cut short, or 0.
func (a *accounts) split() int { return a.months % 12 }

// share is how much of each of the plan's years falls in the earlier financial year.
func (a *accounts) share() float64 { return 1 - float64((12-a.months)%12)/12 }

// name returns that of a year, from 0. A financial year is named after the one in which it starts.
func (a *accounts) name(c schedule.Calendar, year int) int {
	if a.first > 0 {
		return a.first + year
	}
	return c.Year(year)
}

// given returns the study's budget for a year, from 0.
func (a *accounts) given(year int) float64 {
	amount := *a.Budget
	for _, b := range a.YearBudgets {
		if b.Year <= a.name(a.calendar, year) && !a.calendar.Start.IsZero() {
			amount = b.Amount
		}
	}
	return amount
}

func level(amount float64) func(int) float64 { return func(int) float64 { return amount } }

// budget returns some budgets by year as the plan's own years have them.
func (a *accounts) budget(of func(year int) float64) *allocate.Budget {
	const years = 200
	b := &allocate.Budget{PlannedOnly: a.PlannedOnly, Spend: a.Spend, Split: a.split()}
	b.BeforeSplit = max(0, of(0)-a.spent)
	b.Years = []float64{b.BeforeSplit + (1-a.share())*of(1)}
	for year := 1; year < years; year++ {
		b.Years = append(b.Years, of(year)+(1-a.share())*(of(year+1)-of(year)))
	}
	return b
}

// capitalShares returns how much of each year's planned work falls in the earlier financial
// year: as much as its budget leaves room for, in proportion.
func (a *accounts) capitalShares(years []forecast.Year) []float64 {
	shares := slices.Repeat([]float64{a.share()}, len(years))
	for y := 1; y < len(years) && a.Budget != nil; y++ {
		unplanned := 0.0
		if !a.PlannedOnly {
			unplanned = years[y].Spend - years[y].Capital
		}
		earlier, later := a.share()*max(0, a.given(y)-unplanned), (1-a.share())*max(0, a.given(y+1)-unplanned)
		if earlier+later > 0 {
			shares[y] = earlier / (earlier + later)
		}
	}
	return shares
}

// inYears turns the plan's years into financial ones. The first is parted by its months, and the
// others' planned work by their shares; either may be nil, to part all by time.
func (a *accounts) inYears(years []forecast.Year, months *[12]forecast.Year, shares []float64) []forecast.Year {
	financial := make([]forecast.Year, len(years)+1)
	for y, year := range years {
		var earlier forecast.Year
		earlier.AddYear(a.share(), year)
		if y == 0 && months != nil {
			earlier = forecast.Total(months[:a.months])
		} else if shares != nil {
			planned := asset.Work{
				Planned: year.Planned, Opportunistic: year.Opportunistic, Spend: year.Capital, Capital: year.Capital,
				Inspections: year.Inspections, Refurbishments: year.Refurbishments,
			}
			earlier.AddYear(shares[y]-a.share(), forecast.Year{Work: planned, Metres: year.Metres})
		}
		financial[y].AddYear(1, earlier)
		financial[y].Backlog = year.Backlog
		financial[y+1] = year
		financial[y+1].AddYear(-1, earlier)
	}
	return financial[:len(years)]
}

func (a *accounts) varianceInYears(variances []forecast.Variance) []forecast.Variance {
	financial := make([]forecast.Variance, len(variances)+1)
	for y, variance := range variances {
		financial[y].Add(a.share(), variance)
		financial[y+1].Add(1-a.share(), variance)
	}
	return financial[:len(variances)]
}
