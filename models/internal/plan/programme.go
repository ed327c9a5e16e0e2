package plan

import (
	"math"
	"slices"
	"sync"

	"gonum.org/v1/gonum/floats"
)

// Booker books whole units into the first year. The money of all, which is given for one
// unit of a booking, must be within the cash; where it cannot be, nothing is booked.
type Booker func(cash float64, money func(*Booking) float64) []Booking

// Programme forecasts several fleets that share money and crews.
type Programme struct {
	// Unbudgeted is the forecast with no budget.
	Unbudgeted *Run

	fleets []*Fleet
	years  int
	// leadYears is how many years a lead time can reach.
	leadYears int
	// crews is nil for no limit, and book where the first year is like any other.
	crews *Crews
	book  Booker
	// spends holds, for each fleet, a year's spending on a unit of each state, and planned
	// its planned work under the whole rule.
	spends  []allotment
	planned [][]float64
	// Both lists of bids are best first. Those for money are made once a budget binds.
	bids     func() []bid
	crewBids []bid
}

// Run is a Programme's forecast under one budget.
type Run struct {
	// Forecasts is in the order of the fleets.
	Forecasts []*Forecast
	Bookings  []Booking
	// Overspent indexes the years in which failures alone exceed the budget.
	Overspent []int
}

// NoBudget is a budget that limits nothing.
var NoBudget = math.Inf(1)

// NewProgramme takes the fleets of forecasts of equal length.
func NewProgramme(forecasts []*Forecast, leadYears int, crews *Crews, book Booker) *Programme {
	p := &Programme{years: len(forecasts[0].Years), leadYears: leadYears, crews: crews, book: book}
	for i, forecast := range forecasts {
		f := forecast.fleet
		f.addWaitingMoves()
		p.fleets, p.spends = append(p.fleets, f), append(p.spends, f.yearlySpends())
		if crews != nil {
			p.planned = append(p.planned, f.overYear(wholeRule, func(_ int, m *move) float64 { return m.Planned }))
			p.crewBids = f.appendCrewBids(p.crewBids, i, p.planned[i], crews.load(i, f.Metres))
		}
	}
	p.bids = sync.OnceValue(func() (bids []bid) {
		for i, f := range p.fleets {
			bids = f.appendBids(bids, i, p.spends[i])
		}
		slices.SortFunc(bids, compareBids)
		return bids
	})
	slices.SortFunc(p.crewBids, compareBids)
	p.Unbudgeted = p.run(NoBudget, p.years, leadYears)
	return p
}

// Under returns the forecast's first years under a budget. It cannot size spares.
func (p *Programme) Under(budget float64, years int) *Run { return p.run(budget, years, 0) }

// Resume carries on from some forecasts of equal length, as far as the programme's last year.
func (p *Programme) Resume(forecasts []*Forecast, budget float64) *Run {
	s := p.newSharing(forecasts, 0)
	s.serve(budget, p.years)
	return s.Run
}

func (p *Programme) run(budget float64, years, leadYears int) *Run {
	starts := make([]*Forecast, len(p.fleets))
	for i, f := range p.fleets {
		starts[i] = f.start()
	}
	s := p.newSharing(starts, leadYears)
	if p.book != nil {
		s.serveBookedYear(budget)
	}
	s.serve(budget, years)
	return s.Run
}

// sharing is a Run in the making.
type sharing struct {
	*Programme
	*Run
	courses []*course
	// keptYears is for how many the funding is kept.
	keptYears int
}

func (p *Programme) newSharing(forecasts []*Forecast, keptYears int) *sharing {
	s := &sharing{Programme: p, Run: &Run{}, keptYears: keptYears}
	for _, forecast := range forecasts {
		c := forecast.resume()
		s.courses, s.Forecasts = append(s.courses, c), append(s.Forecasts, c.Forecast)
	}
	return s
}

func (s *sharing) serve(budget float64, years int) {
	for year := len(s.courses[0].Years); year < years; year++ {
		if !s.fund(budget) {
			s.Overspent = append(s.Overspent, year)
		}
		for _, c := range s.courses {
			if year < s.keptYears {
				c.keepFunding()
			}
			c.serveYear()
		}
	}
}

// margin keeps rounding from taking a year's total over a limit.
const margin = 1e-12

// fund allots the coming year's service, and reports whether the budget holds.
// If not, only failures are paid for.
func (s *sharing) fund(budget float64) bool {
	if s.crews == nil {
		s.allot(wholeRule)
	} else {
		s.allot(opportunitiesToo)
		s.grant(s.crewBids, NoBudget, wholeRule)
	}
	if budget == NoBudget || s.spend() <= budget*(1-margin) {
		return true
	}
	s.allot(failuresOnly)
	failures := s.spend()
	// Work that pays for itself comes first, so nothing more could have helped.
	if s.grant(s.bids(), budget*(1-margin)-failures, wholeRule) < 0 {
		s.allot(failuresOnly)
		return failures <= budget
	}
	return true
}

// grant meets bids, up to some service, while the money lasts. It returns what is left. Units
// for which the crews have no room still take opportunities.
func (s *sharing) grant(bids []bid, left float64, most service) float64 {
	var crews Crews
	if s.crews != nil {
		crews = Crews{s.crews.Shared.Times(1 - margin), nil, s.crews.ClassOf}
		for _, own := range s.crews.Classes {
			crews.Classes = append(crews.Classes, own.Times(1-margin))
		}
	}
	for i := range bids {
		b := &bids[i]
		allotted, spends := &s.courses[b.course].allotted, &s.spends[b.course]
		for to := min(b.to, most); to > b.from && allotted[b.from][b.state] > 0; to-- {
			count, money := allotted[b.from][b.state], spends[to][b.state]-spends[b.from][b.state]
			if s.crews != nil && to == wholeRule {
				count = crews.admit(int(b.course), count, s.planned[b.course][b.state], s.fleets[b.course].Metres)
			}
			exhausts := money > 0 && count*money > left
			if exhausts {
				count = max(0, left/money)
			}
			allotted[b.from][b.state] -= count
			allotted[to][b.state] += count
			if exhausts {
				return min(left, 0)
			}
			left -= count * money
		}
	}
	return left
}

func (s *sharing) allot(e service) {
	for _, c := range s.courses {
		c.allot(e)
	}
}

// spend returns the coming year's spending as it is allotted.
func (s *sharing) spend() (spend float64) {
	for i, c := range s.courses {
		for e, units := range c.allotted {
			spend += floats.Dot(units, s.spends[i][e])
		}
	}
	return spend
}

// money returns what booking one unit adds to the first year's spending.
func (p *Programme) money(b *Booking) float64 {
	f := p.fleets[b.Fleet]
	parts := f.portions(b)
	money := f.outcome(b, &parts).spend
	for _, part := range parts {
		if part.share > 0 {
			money -= part.share * p.spends[b.Fleet][failuresOnly][part.state]
		}
	}
	return money
}

// bookedYear is one fleet's first year so far, and the share of its backlog that is listed.
type bookedYear struct {
	Year
	listed float64
}

// setAside starts the first year afresh, and returns the spending on the units booked.
func (s *sharing) setAside(bookings []Booking) (years []bookedYear, spend float64) {
	s.Bookings, years = bookings, make([]bookedYear, len(s.courses))
	for _, c := range s.courses {
		c.end, c.booked = c.fleet.profile(), nil
	}
	for i := range bookings {
		b := &bookings[i]
		spend += s.courses[b.Fleet].setAside(b, &years[b.Fleet].Year)
	}
	for i, c := range s.courses {
		years[i].listed = c.settle()
	}
	return years, spend
}

// serveBookedYear is a first year in which planned work is done only where it is booked.
func (s *sharing) serveBookedYear(budget float64) {
	var years []bookedYear
	if s.Unbudgeted == nil || Sum(s.Unbudgeted.Forecasts)[0].Spend <= budget {
		years, _ = s.setAside(s.unbudgetedBookings())
		s.allot(opportunitiesToo)
	} else {
		years = s.bookWithin(budget)
	}
	for i, c := range s.courses {
		if s.keptYears > 0 {
			c.keepFunding()
		}
		year := c.serveAllotted()
		year.Backlog *= years[i].listed
		if c.booked != nil {
			year.AddYear(years[i].Year)
			year.early.Add(1, years[i].early)
			c.serveBooked(&year)
		}
		c.Years = append(c.Years, year)
	}
}

func (p *Programme) unbudgetedBookings() []Booking {
	if p.Unbudgeted != nil {
		return p.Unbudgeted.Bookings
	}
	return p.book(NoBudget, p.money)
}

// bookWithin keeps back for opportunities what the bids would give them, books the rest, and
// spends on opportunities whatever is then left.
func (s *sharing) bookWithin(budget float64) []bookedYear {
	const bookingMargin = 1e-9
	s.allot(failuresOnly)
	failures := s.spend()
	cash := budget*(1-bookingMargin) - failures
	s.grant(s.bids(), cash, wholeRule)
	kept := 0.0
	for i, c := range s.courses {
		for state, count := range c.allotted[opportunitiesToo] {
			if !c.fleet.dueWithin(c.fleet.PerYear, state) {
				count += c.allotted[wholeRule][state]
			}
			kept += count * (s.spends[i][opportunitiesToo][state] - s.spends[i][failuresOnly][state])
		}
	}
	years, booked := s.setAside(s.book(cash-max(0, min(kept, cash)), s.money))
	s.allot(failuresOnly)
	if s.grant(s.bids(), budget*(1-margin)-booked-s.spend(), opportunitiesToo) < 0 {
		years, _ = s.setAside(nil)
		if s.allot(failuresOnly); failures > budget {
			s.Overspent = append(s.Overspent, 0)
		}
	}
	return years
}
