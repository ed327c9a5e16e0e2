package forecast

import (
	"math"
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/policy"
)

// Booking is whole units of a cohort whose work is set for a month of the first year.
//
// They stay in service until then, and may fail first. Work is done only where a period
// ends, so a time that is a share s of the way through one stands for 1-s of the work at its
// start and s at its end. The later share is taken first from the younger part of the cohort,
// so that a unit booked for its due date costs what the rule does.
type Booking struct {
	Cohort int32
	Action asset.Action
	Month  int8
	// At is the time of the work, in months from the start.
	Count, At float64
	// Extra is what the work on one unit costs beyond the cohort's, and Metres its own length.
	Extra, Metres float64
}

// lots splits one unit of a booking. Some counts are 0.
func (b *Booking) lots(chain *policy.Chain) [4]Lot {
	const rounding = 1e-9
	cohort, at := &chain.Cohorts[b.Cohort], b.At*float64(chain.PerYear)/12
	periods := math.Floor(at + rounding)
	sooner := policy.Book(b.Action, min(int(periods), chain.PerYear))
	later := policy.Book(b.Action, min(int(periods)+1, chain.PerYear))
	late := max(0, at-periods)
	youngerLate := min(late, 1-cohort.Fraction)
	lots := [4]Lot{
		{cohort.State, sooner, 1 - cohort.Fraction - youngerLate},
		{cohort.State, later, youngerLate},
		{cohort.Older, sooner, cohort.Fraction - (late - youngerLate)},
		{cohort.Older, later, late - youngerLate},
	}
	for i := range lots {
		if lots[i].Count < 1e-14 {
			lots[i].Count = 0
		}
	}
	return lots
}

// each visits the year's move of each share of one of the booking's units.
func (b *Booking) each(chain *policy.Chain, visit func(Lot, *policy.Move)) {
	for _, lot := range b.lots(chain) {
		if lot.Count > 0 {
			visit(lot, chain.Year(lot.Course, lot.State))
		}
	}
}

// Money returns what booking one unit adds to the year's spending, and to its capital.
func (b *Booking) Money(chain *policy.Chain) (spend, capital float64) {
	b.each(chain, func(lot Lot, m *policy.Move) {
		alone := chain.Year(policy.Neglect, lot.State)
		spend += lot.Count * (m.Spend + m.Done*b.Extra - alone.Spend)
		capital += lot.Count * (m.Capital + m.Done*b.Extra)
	})
	return spend, capital
}

// work is that of the booking itself, which counts whole units whether or not they last.
func (b *Booking) work(chain *policy.Chain) (year Year) {
	var done, price float64
	b.each(chain, func(lot Lot, m *policy.Move) {
		done += lot.Count * m.Done
		price += lot.Count * (m.Price + m.Done*b.Extra)
		left := 1 - float64(lot.Course.After)/float64(chain.PerYear)
		year.Early.Work += left * b.Count * lot.Count * m.Done * b.Extra
	})
	year.Work = workOf(b.Action, b.Count, b.Count*price)
	year.Metres = year.Jobs() * b.Metres
	year.Lapsed = year.Planned * max(0, 1-done)
	return year
}

func workOf(action asset.Action, count, price float64) asset.Work {
	w := asset.Work{Spend: price, Capital: price}
	switch action {
	case asset.Inspect:
		w.Inspections = count
	case asset.Refurbish:
		w.Refurbishments = count
	default:
		w.Planned = count
	}
	return w
}

// unbooked returns a move's work without its booked action.
func unbooked(m *policy.Move, action asset.Action) asset.Work {
	w := m.Work
	w.Add(-1, workOf(action, m.Done, m.Price))
	return w
}

// SetAside takes booked units out of Units, for a first year that has no other planned work.
func (f *Forecast) SetAside(bookings []Booking) {
	const rounding = 1e-9
	f.bookings = append([]Booking{}, bookings...)
	before, places := f.Counts(0), map[Lot]int{}
	left := slices.Clone(before)
	for i := range bookings {
		bookings[i].each(f.Chain, func(lot Lot, _ *policy.Move) {
			key := Lot{State: lot.State, Course: lot.Course}
			if _, met := places[key]; !met {
				places[key], f.booked = len(f.booked), append(f.booked, key)
			}
			f.booked[places[key]].Count += lot.Count * bookings[i].Count
			left[lot.State] -= lot.Count * bookings[i].Count
		})
	}
	for s := range left {
		if left[s] < rounding*before[s] {
			left[s] = 0
		}
	}
	f.Units = lotsOf(left)
}

func (f *Forecast) addBookings(year *Year) {
	var due, waiting float64
	for i := range f.Cohorts {
		if cohort := &f.Cohorts[i]; cohort.DueIn <= float64(f.PerYear) {
			due += cohort.Count
		}
	}
	waiting = due
	for i := range f.bookings {
		b := &f.bookings[i]
		year.AddYear(1, b.work(f.Chain))
		if f.Cohorts[b.Cohort].DueIn <= float64(f.PerYear) {
			waiting -= b.Count
		}
	}
	// Undated units are on no list, and so in no backlog yet.
	if waiting <= 1e-9*due {
		year.Backlog = 0
	} else {
		year.Backlog *= waiting / (waiting + due*f.Undated)
	}
}

// Months splits the first year, whose lots must have been kept. Where periods are years, all
// but the booked work is spread evenly, except that a unit's own failures stop at its month.
func (f *Forecast) Months() (months [12]Year) {
	var even Year
	for _, lot := range f.Served[0] {
		f.Trace(lot.Course, lot.State, func(period int, share float64, _ bool, m *policy.Move) {
			to := &even
			if f.PerYear == 12 {
				to = &months[period]
			}
			work := unbooked(m, lot.Course.Action)
			to.AddYear(lot.Count*share, Year{Work: work, Metres: work.Jobs() * f.Metres})
		})
	}
	for i := range f.bookings {
		b := &f.bookings[i]
		months[b.Month].AddYear(1, b.work(f.Chain))
		if f.PerYear == 12 || b.At == 0 {
			continue
		}
		waited := b.waited(f.Chain)
		even.Add(-1, waited)
		for month := 0; float64(month) < b.At; month++ {
			months[month].Add(min(1, b.At-float64(month))/b.At, waited)
		}
	}
	for i := range months {
		m := &months[i]
		m.AddYear(1.0/12, even)
		// What was taken from the even part can leave a trace below zero.
		for _, figure := range []*float64{&m.Failures, &m.Opportunistic, &m.Removals, &m.Consequence} {
			*figure = max(0, *figure)
		}
	}
	return months
}

// waited returns the unplanned work that the units bring by waiting for their month.
func (b *Booking) waited(chain *policy.Chain) (extra asset.Work) {
	b.each(chain, func(lot Lot, m *policy.Move) {
		if lot.Course.After == 0 {
			return
		}
		prompt := chain.Year(policy.Book(b.Action, 0), lot.State)
		if prompt.Jobs() <= 1 {
			extra.Add(b.Count*lot.Count, unbooked(m, b.Action))
			extra.Add(-b.Count*lot.Count, unbooked(prompt, b.Action))
		}
	})
	return extra
}
