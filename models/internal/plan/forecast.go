package plan

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/discrete"
)

// Year is twelve months of a Forecast.
type Year struct {
	Work
	// Backlog is the units due but not replaced at the year's end.
	Backlog float64
	// Metres is the length of the planned work.
	Metres float64
	// Lapsed is the part of a booked year's Planned that is expected to go before its
	// month. Spend leaves it out.
	Lapsed float64
	// early is the work, each piece times the share of the year that is left when it is paid for.
	early Work
}

// AddYear adds the same year of other units.
func (y *Year) AddYear(other Year) {
	y.Add(1, other.Work)
	y.Backlog, y.Metres, y.Lapsed = y.Backlog+other.Backlog, y.Metres+other.Metres, y.Lapsed+other.Lapsed
}

// Forecast is a fleet's expected work, year by year.
type Forecast struct {
	Years []Year

	fleet *Fleet
	// firstPeriods splits the first year, less its booked replacements.
	firstPeriods []Work
	// booked holds the units of each state that are booked for the end of each period of
	// the first year, from period 0, which is its start. It is nil where none is.
	booked [][]float64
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

// Forecast returns the work of following the rule with no limits.
func (f *Fleet) Forecast(years int) *Forecast { return f.start().extended(years) }

// start returns a forecast of no years.
func (f *Fleet) start() *Forecast {
	return &Forecast{fleet: f, firstPeriods: make([]Work, f.PerYear), end: f.profile()}
}

// extended returns the forecast with more years under the whole rule.
func (fc *Forecast) extended(years int) *Forecast {
	c := fc.resume()
	c.Years = slices.Grow(c.Years, years)
	for range years {
		c.allot(wholeRule)
		c.serveYear()
	}
	return c.Forecast
}

// Onward returns the forecast with more years, in which no limit holds.
func (fc *Forecast) Onward(years int) *Forecast {
	return fc.movedTo(NewFleet(fc.fleet.Class, len(fc.Years)+years)).extended(years)
}

// Instead returns the first years of the same units under another rule, after which they
// go back to their own.
func (fc *Forecast) Instead(rule discrete.Rule, years int) *Forecast {
	class := fc.fleet.Class
	if class.Rule = rule; class.Present != nil {
		class.Present = &Generation{class.Present.Model, rule}
	}
	return NewFleet(class, years).Forecast(years).movedTo(fc.fleet)
}

// movedTo hands the units on to another layout of their class, which must reach their ages.
func (fc *Forecast) movedTo(to *Fleet) *Forecast {
	from, moved := fc.fleet, &Forecast{Years: fc.Years, fleet: to, end: make([]float64, to.states)}
	for state, count := range fc.end {
		if count == 0 {
			continue
		}
		i, short := from.locate(state)
		place, _ := slices.BinarySearch(to.ages[:to.present], from.ages[i])
		if i >= from.present {
			place = to.indexOf(from.ages[i])
		}
		if short {
			place += len(to.ages)
		}
		moved.end[place] += count
	}
	return moved
}

// course is a Forecast in the making; its end is the profile so far.
type course struct {
	*Forecast
	allotted allotment
	scratch  []float64
}

// resume leaves the forecast as it is.
func (fc *Forecast) resume() *course {
	f, next := fc.fleet, *fc
	next.Years, next.firstPeriods, next.end = slices.Clone(fc.Years), slices.Clone(fc.firstPeriods), slices.Clone(fc.end)
	c := &course{Forecast: &next, scratch: make([]float64, f.states)}
	for e := range c.allotted {
		if f.moves[e] != nil {
			c.allotted[e] = make([]float64, f.states)
		}
	}
	return c
}

// allot gives every unit the same service for the coming year.
func (c *course) allot(e service) {
	for _, units := range c.allotted {
		clear(units)
	}
	copy(c.allotted[e], c.end)
}

// keepFunding remembers the coming year's allotment.
func (c *course) keepFunding() {
	var kept allotment
	for e, units := range c.allotted {
		kept[e] = slices.Clone(units)
	}
	c.funding = append(c.funding, kept)
}

func (c *course) serveYear() { c.Years = append(c.Years, c.serveAllotted()) }

// serveAllotted ages the units by a year, using up their allotment. Successors get
// the service of the unit that they replace until the year ends.
func (c *course) serveAllotted() (year Year) {
	clear(c.end)
	for e, units := range c.allotted {
		if !slices.ContainsFunc(units, func(count float64) bool { return count > 0 }) {
			continue
		}
		next := c.scratch
		for period := range c.fleet.PerYear {
			work, opening := servePeriod(c.fleet.moves[e], units, next)
			units, next = next, units
			c.record(&year, period, work, opening)
		}
		floats.Add(c.end, units)
		for _, state := range c.fleet.overdueStates {
			year.Backlog += max(0, units[state])
		}
	}
	year.Metres = year.Planned * c.fleet.Metres
	return year
}

// record adds the work of a period to the coming year.
func (c *course) record(year *Year, period int, work Work, opening float64) {
	periods := float64(c.fleet.PerYear)
	year.Add(1, work)
	year.early.Add(1-float64(period+1)/periods, work)
	year.early.Spend += opening / periods
	if len(c.Years) == 0 {
		c.firstPeriods[period].Add(1, work)
	}
}

// servePeriod writes to next the profile that units becomes in one period.
func servePeriod(moves []move, units, next []float64) (work Work, opening float64) {
	clear(next)
	// Plain variables stay in registers, where the fields of a Work would not.
	var failures, planned, opportunistic, spend, removals, consequence float64
	for state, count := range units {
		if count > 0 {
			m := &moves[state]
			failures, planned, opportunistic = failures+count*m.Failures, planned+count*m.Planned, opportunistic+count*m.Opportunistic
			spend, removals, consequence = spend+count*m.Spend, removals+count*m.Removals, consequence+count*m.Consequence
			opening += count * m.opening
			next[m.onTo] += count * m.stays
			next[m.renewTo] += count * (1 - m.stays)
		}
	}
	return Work{failures, planned, opportunistic, spend, removals, consequence}, opening
}

// Months splits a first year that is not booked. A class counted in months has them already. In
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
