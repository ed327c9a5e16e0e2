package plan

import (
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Year is twelve months of a Forecast.
type Year struct {
	Work
	// Backlog is the units due but not replaced at the year's end.
	Backlog float64
	// Metres is the length of the planned work.
	Metres float64
}

// AddYear adds the same year of other units.
func (y *Year) AddYear(other Year) {
	y.Add(1, other.Work)
	y.Backlog, y.Metres = y.Backlog+other.Backlog, y.Metres+other.Metres
}

// Forecast is a fleet's expected work, year by year.
type Forecast struct {
	Years []Year

	fleet *Fleet
	// firstPeriods splits the first year.
	firstPeriods []Work
	// funding is how a budget treated the units in each of the early years. It
	// is empty where they all follow the whole rule.
	funding []allotment
	// end is the profile after the last year.
	end []float64
}

// Sum adds up some forecasts of equal length, year by year.
func Sum(forecasts []*Forecast) []Year {
	sum := slices.Clone(forecasts[0].Years)
	for _, forecast := range forecasts[1:] {
		for y, year := range forecast.Years {
			sum[y].AddYear(year)
		}
	}
	return sum
}

// allotment holds, for each service, the units of each state that get it.
type allotment [services][]float64

// Forecast returns the work of following the rule with no budget.
func (f *Fleet) Forecast(years int) *Forecast {
	c := f.newCourse()
	for range years {
		c.allot(wholeRule)
		c.serveYear()
	}
	return c.Forecast
}

// course is a Forecast in the making; its end is the profile so far.
type course struct {
	*Forecast
	allotted allotment
	scratch  []float64
}

func (f *Fleet) newCourse() *course {
	c := &course{
		Forecast: &Forecast{fleet: f, firstPeriods: make([]Work, f.PerYear), end: f.profile()},
		scratch:  make([]float64, f.states),
	}
	for e := range c.allotted {
		if f.moves[e] != nil {
			c.allotted[e] = make([]float64, f.states)
		}
	}
	return c
}

// restart goes back to the plan's start.
func (c *course) restart() {
	c.Years, c.funding, c.end = c.Years[:0], nil, c.fleet.profile()
	clear(c.firstPeriods)
}

// allot gives every unit the same service for the coming year.
func (c *course) allot(e service) {
	for _, units := range c.allotted {
		clear(units)
	}
	copy(c.allotted[e], c.end)
}

// keepFunding remembers the coming year's allotment, if a lead time can reach it.
func (c *course) keepFunding() {
	if len(c.funding) == LongestLeadYears {
		return
	}
	var kept allotment
	for e, units := range c.allotted {
		kept[e] = slices.Clone(units)
	}
	c.funding = append(c.funding, kept)
}

// serveYear ages the units by a year, using up their allotment. Successors get
// the service of the unit that they replace until the year ends.
func (c *course) serveYear() {
	var year Year
	clear(c.end)
	for e, units := range c.allotted {
		if !slices.ContainsFunc(units, func(count float64) bool { return count > 0 }) {
			continue
		}
		next := c.scratch
		for period := range c.fleet.PerYear {
			work := servePeriod(c.fleet.moves[e], units, next)
			units, next = next, units
			year.Add(1, work)
			if len(c.Years) == 0 {
				c.firstPeriods[period].Add(1, work)
			}
		}
		for state, count := range units {
			c.end[state] += count
			if count > 0 && c.fleet.overdue(state) {
				year.Backlog += count
			}
		}
	}
	year.Metres = year.Planned * c.fleet.Metres
	c.Years = append(c.Years, year)
}

// servePeriod writes to next the profile that units becomes in one period.
func servePeriod(moves []move, units, next []float64) Work {
	var work Work
	clear(next)
	for state, count := range units {
		if count > 0 {
			m := &moves[state]
			work.Add(count, m.Work)
			next[m.onTo] += count * m.stays
			next[m.renewTo] += count * (1 - m.stays)
		}
	}
	return work
}

// Months splits the first year. A class counted in months has them already. In
// one counted in years, overdue units go in the first month and other planned
// work is shared out as due is; failures, removals and opportunities are spread evenly.
func (fc *Forecast) Months(due [12]float64) [12]Work {
	f := fc.fleet
	if f.PerYear == 12 {
		return [12]Work(fc.firstPeriods)
	}
	opening, scheduled, even := fc.openingWork(), Work{}, fc.Years[0].Work
	// Under a rule of one year, the first month's new units are due in the last.
	due[11] += opening.Planned * f.moves[wholeRule][0].Planned
	allDue := floats.Sum(due[:])
	if allDue == 0 {
		due[11], allDue = 1, 1
	}
	if later := even.Planned - opening.Planned; later > 0 {
		scheduled = Work{Planned: later, Spend: later * f.inService().plannedCost(min(f.Rule.Age, f.inService().Rule.Age))}
	}
	even.Planned = 0
	even.Spend -= opening.Spend + scheduled.Spend

	months := [12]Work{opening}
	for i := range months {
		months[i].Add(1.0/12, even)
		months[i].Add(due[i]/allDue, scheduled)
	}
	return months
}

// openingWork returns the overdue units that are replaced at the plan's start.
func (fc *Forecast) openingWork() Work {
	f := fc.fleet
	funded := f.profile()
	if len(fc.funding) > 0 {
		funded = fc.funding[0][wholeRule]
	}
	var work Work
	for state, count := range funded {
		if i, _ := f.locate(state); f.overdue(state) {
			work.Add(count, Work{Planned: 1, Spend: f.replacing[i]})
		}
	}
	return work
}
