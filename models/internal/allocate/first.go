package allocate

import (
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/forecast"
	"wearout/models/internal/policy"
	"wearout/models/internal/schedule"
)

// Jobs is the whole units that the first year can work on.
type Jobs struct {
	// Due holds the work that is due within the year, or that a person has ordered.
	Due []Job
	// Early returns the jobs of an action on any other units of a cohort. Each has the Worth
	// of doing it now, and not when it is due.
	Early func(fleet, cohort int32, action asset.Action) []Job
}

// Job is an action on alike units or, if it has several parts, on one whole site.
type Job struct {
	schedule.Job
	Action asset.Action
	Parts  []Part
}

// Part is one unit of a job.
type Part struct {
	Fleet, Cohort int32
	// Unit is the caller's own number for it.
	Unit int32
	// PriceRatio and RiskRatio are its price and its failures' cost over the cohort's.
	PriceRatio, RiskRatio float64
	Price, Metres         float64
}

// Own returns the total of some costs of the part's cohort, as they fall to the unit itself.
func (p *Part) Own(c asset.Costs) float64 { return p.PriceRatio*c.Work + p.RiskRatio*c.Risk() }

func (j *Job) booking(part *Part, at float64) forecast.Booking {
	extra := part.Price * (1 - 1/part.PriceRatio)
	return forecast.Booking{Cohort: part.Cohort, Action: j.Action, At: at, Extra: extra, Metres: part.Metres}
}

// book gives a plan its first year, in which planned work is done only where it is booked.
func (r *run) book(plan *Plan) {
	// Work is spread over the year, so a target that holds in it needs more than was priced.
	const mostTries, rise = 20, 1.25
	for try := 0; ; try++ {
		r.bookAtPrices(plan)
		missed := false
		for k, resource := range r.resources {
			target := Target{Poor: resource.measure == poor, Weights: resource.weights}
			if resource.isTarget && target.Level(plan, 0) > resource.limit(0) {
				missed, r.prices[0][k] = true, rise*max(r.prices[0][k], r.fleets[0].Planned/10)
			}
		}
		if !missed || try == mostTries {
			return
		}
	}
}

func (r *run) bookAtPrices(plan *Plan) {
	plan.Forecasts, plan.Jobs, plan.Overspent = r.start().Forecasts, r.candidates(), nil
	own := make([]schedule.Job, len(plan.Jobs))
	for i := range own {
		own[i] = plan.Jobs[i].Job
	}
	year := schedule.New(r.Crews, own)
	plan.Slots = year.Book(r.purse(plan))
	bookings := make([][]forecast.Booking, len(r.fleets))
	for _, slot := range plan.Slots {
		job := &plan.Jobs[slot.Job]
		for i := range job.Parts {
			part := &job.Parts[i]
			b := job.booking(part, year.At(slot.Job, slot.Month))
			b.Month, b.Count = slot.Month, slot.Count
			bookings[part.Fleet] = append(bookings[part.Fleet], b)
		}
	}
	for i, f := range plan.Forecasts {
		f.SetAside(bookings[i])
	}
	if r.budget == nil {
		for _, f := range plan.Forecasts {
			f.Serve(forecast.OnCourse(f.Units, policy.Wait))
		}
		return
	}
	r.serveTheRest(plan)
}

// serveTheRest spends on opportunities whatever the bookings have left.
func (r *run) serveTheRest(plan *Plan) {
	booked := 0.0
	for _, f := range plan.Forecasts {
		alone := f.Copy(1)
		alone.Serve(nil)
		booked += r.budget.Used(&alone.Years[0])
	}
	rest := *r
	rest.resources = slices.Clone(r.resources)
	rest.resources[0].limits = []float64{r.budget.Of(0)*(1-margin) - booked}
	m := &r.market
	m.open(&rest, plan.Forecasts, 0, true)
	if r.budget.Split > 0 {
		// Opportunities come evenly, so each side of the split must cover its share of them.
		m.left[0] = min(m.left[0], r.roomForOpportunities(plan))
	}
	m.buy(false)
	if m.left[0] < -margin*r.budget.Of(0) {
		m.assign(func(*holding) int { return 0 })
		plan.Overspent = []int{0}
	}
	m.serve(plan.Forecasts)
}

func (r *run) roomForOpportunities(plan *Plan) float64 {
	left := [2]float64{r.budget.BeforeSplit, r.budget.Of(0) - r.budget.BeforeSplit}
	for _, f := range plan.Forecasts {
		idle := f.Copy(1)
		idle.Serve(forecast.OnCourse(f.Units, policy.Neglect))
		for month, work := range idle.Months() {
			left[min(1, month/r.budget.Split)] -= r.budget.Used(&work)
		}
	}
	share := float64(r.budget.Split) / 12
	return max(0, min(left[0]/share, left[1]/(1-share))*(1-1e-6))
}

// purse leaves the money for failures, and for the opportunities that deserve it.
func (r *run) purse(plan *Plan) *schedule.Purse {
	b := r.budget
	if b == nil {
		return nil
	}
	m := &r.market
	m.open(r, plan.Forecasts, 0, false)
	cash := m.left[0] - 10*margin*b.Of(0)
	m.clear()
	plan.margin = m.marginal[0]
	if b.Spend && m.marginal[0] <= 0 {
		plan.margin = m.lowest
	}
	kept := 0.0
	for _, h := range m.holdings {
		if idle := int(r.fleets[h.fleet].menu(h.lot.State).idle); idle > 1 {
			money := r.resources[0].measure
			kept += h.counts[1] * (h.options[1].use[money] - h.options[0].use[money])
		}
	}
	cash -= max(0, min(kept, cash))
	purse := &schedule.Purse{Cash: [2]float64{0, cash}, Split: int8(b.Split)}
	if b.Split > 0 {
		first := b.BeforeSplit - (b.Of(0)-cash)*float64(b.Split)/12
		purse.Cash = [2]float64{max(0, first), max(0, cash-first)}
	}
	purse.Money = func(index int32, at float64) (money float64) {
		job := &plan.Jobs[index]
		for i := range job.Parts {
			booking := job.booking(&job.Parts[i], at)
			spend, capital := booking.Money(r.Chains[job.Parts[i].Fleet])
			// The failures that the work saves may fall after a split.
			if b.PlannedOnly || b.Split > 0 {
				spend = capital
			}
			money += spend
		}
		return money
	}
	return purse
}
