package plan

import "math"

// A booked unit stays in service until its time, and may fail first. The models replace only
// where a period ends, so a time that is a share s of the way through one stands for 1-s of a
// replacement at its start and s of one at its end. The later share is taken first from the
// younger part of a fractional age, so that a unit booked for its due date costs what the rule does.

// Booking is whole units whose replacement is set for a month of the first year.
type Booking struct {
	// Job is the booker's own number. Fleet indexes the programme's, and Group that one's Groups.
	Job, Fleet, Group, Month int32
	// At is the time of the work, in months from the start.
	Count, At float64
	// Extra is what one unit's replacement costs beyond the fleet's, and Metres its own length.
	Extra, Metres float64
}

// portion is a share of a booked unit, which is replaced after whole periods.
type portion struct {
	state, periods int
	share          float64
}

// visit is what becomes of such a portion in the year.
type visit struct {
	// done is the chance that the booked replacement takes place, and price its expected cost.
	done, price float64
	// spend is all that is spent on the unit and its successors.
	spend float64
}

// visits caches them, by periods and state.
type visits struct {
	known []visit
	// successors holds, for each lane, the spending on a new unit from each period's start.
	successors [2][]float64
	// cohorts is the index in ages of each of the fleet's Groups.
	cohorts []int32
}

func (f *Fleet) newVisits() *visits {
	v := &visits{known: make([]visit, (f.PerYear+1)*f.states), cohorts: make([]int32, len(f.Groups))}
	for i, group := range f.Groups {
		v.cohorts[i] = int32(f.indexOf(math.Floor(group.Age)))
	}
	for lane := range f.states / len(f.ages) {
		units, next := make([]float64, f.states), make([]float64, f.states)
		units[lane*len(f.ages)], v.successors[lane] = 1, make([]float64, f.PerYear+1)
		for start := f.PerYear - 1; start >= 0; start-- {
			work, _ := servePeriod(f.moves[wholeRule], units, next)
			units, next, v.successors[lane][start] = next, units, v.successors[lane][start+1]+work.Spend
		}
	}
	return v
}

// portions splits one unit of a booking. Some shares are 0.
func (f *Fleet) portions(b *Booking) [4]portion {
	if f.visits == nil {
		f.visits = f.newVisits()
	}
	const rounding = 1e-9
	age, at := f.Groups[b.Group].Age, b.At*float64(f.PerYear)/12
	periods := math.Floor(at + rounding)
	older, late := age-math.Floor(age), max(0, at-periods)
	whole, youngerLate := int(f.visits.cohorts[b.Group]), min(late, 1-older)
	parts := [4]portion{
		{whole, int(periods), 1 - older - youngerLate}, {whole, int(periods) + 1, youngerLate},
		{len(f.ages) + whole + 1, int(periods), older - (late - youngerLate)}, {len(f.ages) + whole + 1, int(periods) + 1, late - youngerLate},
	}
	for i := range parts {
		if parts[i].periods = min(parts[i].periods, f.PerYear); parts[i].share < 1e-14 {
			parts[i].share = 0
		}
	}
	return parts
}

// follow takes a unit through the periods that it waits. It reports the work of each, and
// the new units that start in each lane after so many periods.
func (f *Fleet) follow(state, periods int, work func(period int, w Work), renewed func(lane, periods int, count float64)) (done, price float64) {
	i, _ := f.locate(state)
	g, lane, waiting := f.at(i), state/len(f.ages), 1.0
	price = g.plannedCost(f.ages[i] + float64(periods))
	for period := range periods {
		outcome := f.served[i+period]
		if period+1 == periods && f.ages[i+period]+1 == g.Rule.Age {
			// In the period of the deadline itself, the priority says what a failure counts as.
			outcome = g.Model.Period(g.Rule, g.Rule.Age)
			outcome.Stays, outcome.Cost, outcome.Planned = outcome.Planned, outcome.Cost-outcome.Planned*price, 0
		}
		var w Work
		w.Add(waiting, f.workOf(&outcome))
		work(period, w)
		renewed(lane, period+1, waiting*(1-outcome.Stays))
		waiting *= outcome.Stays
	}
	if periods == 0 && f.overdue(state) {
		lane = 0
	}
	renewed(lane, periods, waiting)
	return waiting, waiting * price
}

func (f *Fleet) visitOf(p portion) *visit {
	v := &f.visits.known[p.periods*f.states+p.state]
	if *v == (visit{}) {
		v.done, v.price = f.follow(p.state, p.periods,
			func(_ int, w Work) { v.spend += w.Spend },
			func(lane, periods int, count float64) { v.spend += count * f.visits.successors[lane][periods] })
		v.spend += v.price
	}
	return v
}

// outcome returns the visit of one unit of a booking, at its own price.
func (f *Fleet) outcome(b *Booking, parts *[4]portion) (mean visit) {
	for _, p := range parts {
		if p.share > 0 {
			v := f.visitOf(p)
			mean = visit{mean.done + p.share*v.done, mean.price + p.share*v.price, mean.spend + p.share*v.spend}
		}
	}
	return visit{mean.done, mean.price + mean.done*b.Extra, mean.spend + mean.done*b.Extra}
}

// setAside takes a booking's units out of the profile, adds their replacement to the
// first year, and returns all that the year will spend on them.
func (c *course) setAside(b *Booking, year *Year) (spend float64) {
	f := c.fleet
	if c.booked == nil {
		for range f.PerYear + 1 {
			c.booked = append(c.booked, make([]float64, f.states))
		}
	}
	parts := f.portions(b)
	for _, p := range parts {
		if p.share == 0 {
			continue
		}
		count, v := b.Count*p.share, f.visitOf(p)
		c.booked[p.periods][p.state] += count
		c.end[p.state] -= count
		year.early.Spend += count * (v.price + v.done*b.Extra) * (1 - float64(p.periods)/float64(f.PerYear))
	}
	v := f.outcome(b, &parts)
	year.AddYear(Year{Work: Work{Planned: b.Count, Spend: b.Count * v.price}, Metres: b.Count * b.Metres, Lapsed: b.Count * max(0, 1-v.done)})
	return b.Count * v.spend
}

// settle clears what rounding has left of the units set aside. It returns the share of the
// due units still in the profile that are on the work list, as undated ones are not.
func (c *course) settle() (listed float64) {
	const rounding = 1e-9
	f := c.fleet
	var waiting, undated float64
	for state, count := range f.profile() {
		if c.end[state] < rounding*count {
			c.end[state] = 0
		}
		if f.dueWithin(f.PerYear, state) {
			waiting, undated = waiting+c.end[state], undated+count*f.Undated/(1+f.Undated)
		}
	}
	if waiting <= undated*(1+rounding) {
		return 0
	}
	return 1 - undated/waiting
}

// serveBooked adds to the first year what happens to the booked units as they wait, and to
// their successors.
func (c *course) serveBooked(year *Year) {
	f := c.fleet
	starting := make([][2]float64, f.PerYear+1)
	for periods, units := range c.booked {
		for state, count := range units {
			if count == 0 {
				continue
			}
			f.follow(state, periods, func(period int, w Work) {
				var all Work
				all.Add(count, w)
				c.record(year, period, all, 0)
			}, func(lane, periods int, share float64) { starting[periods][lane] += count * share })
		}
	}
	units, next := make([]float64, f.states), c.scratch
	for period, lanes := range starting {
		for lane := range f.states / len(f.ages) {
			units[lane*len(f.ages)] += lanes[lane]
		}
		if period < f.PerYear {
			work, opening := servePeriod(f.moves[wholeRule], units, next)
			units, next, year.Metres = next, units, year.Metres+work.Planned*f.Metres
			c.record(year, period, work, opening)
		}
	}
	for state, count := range units {
		c.end[state] += count
	}
}

// Months splits the first year of each of a run's forecasts. Where ages are in years, all but
// the booked work is spread evenly, except that a unit's own failures stop at its month.
func (r *Run) Months() [][12]Year {
	months, waited := make([][12]Year, len(r.Forecasts)), make([]Work, len(r.Forecasts))
	for i := range r.Bookings {
		b := &r.Bookings[i]
		f, own := r.Forecasts[b.Fleet].fleet, &months[b.Fleet]
		parts := f.portions(b)
		v := f.outcome(b, &parts)
		own[b.Month].AddYear(Year{Work: Work{Planned: b.Count, Spend: b.Count * v.price}, Metres: b.Count * b.Metres, Lapsed: b.Count * max(0, 1-v.done)})
		if f.PerYear == 12 {
			continue
		}
		var extra Work
		for _, p := range parts {
			if p.share > 0 && p.periods > 0 {
				f.follow(p.state, 1, func(_ int, w Work) { extra.Add(b.Count*p.share, w) }, func(int, int, float64) {})
				extra.Add(-b.Count*p.share, f.unplanned(f.moves[wholeRule][0].Work))
			}
		}
		waited[b.Fleet].Add(1, extra)
		for month := 0; float64(month) < b.At; month++ {
			own[month].Add(min(1, b.At-float64(month))/b.At, extra)
		}
	}
	for i, fc := range r.Forecasts {
		fc.addUnbooked(&months[i], waited[i])
	}
	return months
}

// unplanned returns work without the replacements that end a rule of one period.
func (f *Fleet) unplanned(w Work) Work {
	if w.Planned > 0 {
		w.Planned, w.Spend = 0, w.Spend-w.Planned*f.plannedCost(f.Rule.Age)
	}
	return w
}

// addUnbooked adds the rest of the first year to months that hold some of it.
func (fc *Forecast) addUnbooked(months *[12]Year, held Work) {
	f := fc.fleet
	if f.PerYear == 12 {
		for month, work := range fc.firstPeriods {
			months[month].AddYear(Year{Work: work, Metres: work.Planned * f.Metres})
		}
		return
	}
	whole := fc.firstPeriods[0]
	even := f.unplanned(whole)
	months[11].AddYear(Year{Work: Work{Planned: whole.Planned, Spend: whole.Spend - even.Spend}, Metres: whole.Planned * f.Metres})
	even.Add(-1, held)
	for i := range months {
		m := &months[i]
		m.Add(1.0/12, even)
		// What was taken from the even part can leave a trace below zero.
		m.Failures, m.Opportunistic, m.Removals, m.Consequence = max(0, m.Failures), max(0, m.Opportunistic), max(0, m.Removals), max(0, m.Consequence)
	}
}
