package plan

import (
	"wearout/models/internal/finding"
	"wearout/models/internal/forecast"
	"wearout/models/internal/schedule"
)

// Outlook is some classes' work and its variance, in the years in which it is shown.
type Outlook struct {
	Calendar schedule.Calendar
	// FirstYear is the name of that.
	FirstYear                 int
	Advised, Current          []forecast.Year
	Variance, CurrentVariance []forecast.Variance
	// Months splits the plan's first twelve, and Method says how.
	Months [12]forecast.Year
	Method finding.Months
}

// makeOutlooks gives each class its own, and the study their sum.
func (j *joint) makeOutlooks() {
	a := &j.accounts
	for _, p := range j.planners {
		inYears, hasDeadlines := p.chains[0].PerYear == 1, p.result.HasDeadlines
		p.result.Outlook = Outlook{
			Calendar: p.Calendar, FirstYear: a.name(p.Calendar, 0), Months: monthsOf(p.advised),
			Advised: forecast.Sum(p.advised, j.years), Current: forecast.Sum(p.asNow, j.years),
			Variance:        forecast.Variances(p.advised, p.doubt, p.Storms),
			CurrentVariance: forecast.Variances(p.asNow, p.currentDoubt, p.Storms),
			Method: finding.Months{
				Monthly: !inYears, Yearly: inYears, Deadlines: hasDeadlines, WholeYears: hasDeadlines && p.ToTheYear,
			},
		}
	}
	j.result.FirstYearMonths = a.split()
	if a.split() > 0 {
		shares := a.capitalShares(j.sumOfOutlooks().Advised)
		for _, o := range j.result.Classes {
			o.Advised, o.Current = a.inYears(o.Advised, &o.Months, shares), a.inYears(o.Current, nil, nil)
			o.Variance, o.CurrentVariance = a.varianceInYears(o.Variance), a.varianceInYears(o.CurrentVariance)
		}
	}
	j.result.Outlook = j.sumOfOutlooks()
}

func monthsOf(forecasts []*forecast.Forecast) (months [12]forecast.Year) {
	for _, f := range forecasts {
		for m, month := range f.Months() {
			months[m].AddYear(1, month)
		}
	}
	return months
}

// sumOfOutlooks adds first year to first year.
func (j *joint) sumOfOutlooks() Outlook {
	sum := Outlook{
		Calendar: j.calendar, FirstYear: j.accounts.name(j.calendar, 0),
		Advised: make([]forecast.Year, j.years), Variance: make([]forecast.Variance, j.years),
		Current: make([]forecast.Year, j.years), CurrentVariance: make([]forecast.Variance, j.years),
	}
	for _, o := range j.result.Classes {
		for y := range j.years {
			sum.Advised[y].AddYear(1, o.Advised[y])
			sum.Current[y].AddYear(1, o.Current[y])
			sum.Variance[y].Add(1, o.Variance[y])
			sum.CurrentVariance[y].Add(1, o.CurrentVariance[y])
		}
		for m, month := range o.Months {
			sum.Months[m].AddYear(1, month)
		}
		all, own := &sum.Method, o.Method
		all.Monthly, all.Yearly = all.Monthly || own.Monthly, all.Yearly || own.Yearly
		all.Deadlines, all.WholeYears = all.Deadlines || own.Deadlines, all.WholeYears || own.WholeYears
	}
	return sum
}
