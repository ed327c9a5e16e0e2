// Package forecast moves a fleet's units from state to state, year by year. It works in
// expected numbers, and samples nothing.
package forecast

import (
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/asset"
	"wearout/models/internal/policy"
)

// Year is twelve months of a Forecast, or one of them.
type Year struct {
	asset.Work
	// Early is each payment times the share of the year that is left when it is made.
	Early asset.Costs
	// Backlog is the units left overdue at the end, and Poor those in poor condition.
	Backlog, Poor float64
	// Metres is the length of the planned work.
	Metres float64
	// Lapsed is the part of a booked year's Planned that is expected to go before its
	// month. Spend leaves it out.
	Lapsed float64
}

// AddYear adds a multiple of the same time of other units.
func (y *Year) AddYear(times float64, other Year) {
	y.Add(times, other.Work)
	y.Early.Add(times, other.Early)
	y.Backlog += times * other.Backlog
	y.Poor += times * other.Poor
	y.Metres += times * other.Metres
	y.Lapsed += times * other.Lapsed
}

// Lot is some units in one state, and their course for a year.
type Lot struct {
	State  asset.State
	Course policy.Course
	Count  float64
}

// Forecast is a fleet's expected work.
type Forecast struct {
	*policy.Chain
	Years []Year
	// Units is in order of state, after the last year. Their course is to follow the rule.
	Units []Lot
	// Served has the lots of the first years, as many as were to be kept.
	Served [][]Lot

	keep     int
	bookings []Booking
	// booked holds the bookings' units until the first year is served.
	booked []Lot
}

// Start returns a forecast of no years, which will keep the lots of the first few.
func Start(chain *policy.Chain, keep int) *Forecast {
	counts := make([]float64, chain.Asset.States())
	for i := range chain.Cohorts {
		cohort := &chain.Cohorts[i]
		for _, part := range cohort.Parts() {
			counts[part.State] += cohort.Count * part.Share * (1 + chain.Undated)
		}
	}
	return &Forecast{Chain: chain, Units: lotsOf(counts), keep: keep}
}

// lotsOf leaves out the states that next to no unit is in.
func lotsOf(counts []float64) []Lot {
	held, trace := 0, 1e-14*floats.Sum(counts)
	for _, count := range counts {
		if count > trace {
			held++
		}
	}
	lots := make([]Lot, 0, held)
	for s, count := range counts {
		if count > trace {
			lots = append(lots, Lot{State: asset.State(s), Count: count})
		}
	}
	return lots
}

// scratch holds counts by state, which would otherwise be most of all that is allocated.
var scratch = sync.Pool{New: func() any { return new([]float64) }}

// Serve adds a year, in which the lots share out the Units.
func (f *Forecast) Serve(lots []Lot) {
	var year Year
	kept := scratch.Get().(*[]float64)
	defer scratch.Put(kept)
	*kept = append((*kept)[:0], make([]float64, f.Asset.States())...)
	counts := *kept
	add := func(lot Lot, m *policy.Move, work *asset.Work) {
		year.Add(lot.Count, *work)
		year.Early.Add(lot.Count, m.Early)
		year.Backlog += lot.Count * m.Overdue
		year.Poor += lot.Count * m.Poor
		for _, t := range m.Next {
			counts[t.To] += lot.Count * t.Chance
		}
	}
	for _, lot := range lots {
		m := f.Year(lot.Course, lot.State)
		add(lot, m, &m.Work)
	}
	for _, lot := range f.booked {
		m := f.Year(lot.Course, lot.State)
		add(lot, m, new(unbooked(m, lot.Course.Action)))
	}
	year.Metres = year.Jobs() * f.Metres
	if len(f.Years) == 0 && f.bookings != nil {
		f.addBookings(&year)
	}
	if len(f.Years) < f.Waits {
		year.Backlog = 0
	}
	if len(f.Years) < f.keep {
		f.Served = append(f.Served, slices.Concat(lots, f.booked))
	}
	f.Years, f.Units, f.booked = append(f.Years, year), lotsOf(counts), nil
}

// Follow returns the forecast carried on to so many years, with no limits.
func (f *Forecast) Follow(years int) *Forecast {
	next := f.Copy(years)
	for len(next.Years) < years {
		lots := next.Units
		if len(next.Years) < f.Waits && f.Asset == f.Advised {
			lots = OnCourse(lots, policy.Wait)
		}
		next.Serve(lots)
	}
	return next
}

// OnCourse returns the same units on another course.
func OnCourse(lots []Lot, course policy.Course) []Lot {
	lots = slices.Clone(lots)
	for i := range lots {
		lots[i].Course = course
	}
	return lots
}

// Copy returns a forecast that can go on apart, with room for so many years in all.
func (f *Forecast) Copy(years int) *Forecast {
	next := *f
	next.Years, next.Served = slices.Grow(slices.Clip(f.Years), max(0, years-len(f.Years))), slices.Clip(f.Served)
	return &next
}

// Counts returns the units in each state as a kept year begins, or after the last.
func (f *Forecast) Counts(year int) []float64 {
	counts, lots := make([]float64, f.Asset.States()), f.Units
	if year < len(f.Years) {
		lots = f.Served[year]
	}
	for _, lot := range lots {
		counts[lot.State] += lot.Count
	}
	return counts
}

// Until returns the forecast as it stood when a kept year began.
func (f *Forecast) Until(year int) *Forecast {
	return &Forecast{Chain: f.Chain, Years: f.Years[:year:year], Units: lotsOf(f.Counts(year))}
}

// Worth sums the values of the units after the last year.
func (f *Forecast) Worth(values []asset.Costs) (worth asset.Costs) {
	for _, lot := range f.Units {
		worth.Add(lot.Count, values[lot.State])
	}
	return worth
}

// Sum adds up the first years of some forecasts.
func Sum(forecasts []*Forecast, years int) []Year {
	sum := make([]Year, years)
	for _, f := range forecasts {
		for y := range sum {
			sum[y].AddYear(1, f.Years[y])
		}
	}
	return sum
}

// Total adds up some years.
func Total(years []Year) (total Year) {
	for _, year := range years {
		total.AddYear(1, year)
	}
	return total
}
