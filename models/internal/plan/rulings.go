package plan

import (
	"math"
	"slices"
	"time"

	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/group"
	"wearout/models/internal/policy"
)

// Ruling is what a person can decide for a unit, as the JSON names it.
type Ruling string

// The rulings. A unit that is Done is already Renewed.
const (
	Do    Ruling = "do"
	Defer Ruling = "defer"
	Keep  Ruling = "keep"
	Done  Ruling = "done"
)

// Decision is a ruling on one unit. Its Month is zero where none is given.
type Decision struct {
	Ruling
	Unit  int32
	Month time.Time
}

// PricedDecision is how one was obeyed.
type PricedDecision struct {
	Month, Scheduled time.Time
	Cost             float64
	Problem          string
}

// overruled is a ruling as the plan takes it.
type overruled struct {
	Decision
	// month is that of work from 0, or -1 where an order names none.
	month int
	// free is the unit as it would be without the ruling, at the business case's rate.
	free asset.Fleet
}

// overrule makes the fleets again, with the deadlines that whole sites and people's decisions set.
func (p *planner) overrule() {
	deadlines, waits := map[int32]group.Deadline{}, map[int32]int{}
	p.contractOf = map[int32]int{}
	for i, site := range p.Contracts {
		for _, unit := range site {
			p.contractOf[unit] = i + 1
		}
		if len(site) > 0 {
			p.timeSite(site, deadlines)
		}
	}
	p.overruled = map[int32]*overruled{}
	for _, r := range p.Decisions {
		chain, cohort := p.cohortOf(r.Unit)
		o := &overruled{Decision: r, month: p.monthOf(r), free: *chain.Fleet}
		o.free.Cohorts, o.free.Rate = []asset.Cohort{*cohort}, p.Rate
		p.overruled[r.Unit] = o
		switch years := float64(o.month) / 12; {
		case r.Ruling == Keep && p.byAge != nil:
			deadlines[r.Unit] = group.Deadline{Age: discrete.Never, Fixed: true}
		case r.Ruling == Keep:
			waits[r.Unit] = math.MaxInt32
		case r.Ruling == Do && years >= 1 && p.byAge != nil:
			age := p.Units[r.Unit].Age + years*p.Settings.PerYear
			deadlines[r.Unit] = group.Deadline{Age: math.Floor(age) + 1, Fixed: true}
		case r.Ruling == Done && p.isGraded():
			waits[r.Unit] = 0
		case r.Ruling != Done && years >= 1:
			waits[r.Unit] = int(math.Round(years))
		}
	}
	advice := p.Advice
	if p.byAge != nil {
		advice = p.byAge.With(deadlines)
	}
	fleets := advice.Fleets(p.reach())
	p.takeFleets(fleets)
	for _, r := range p.Decisions {
		if years, found := waits[r.Unit]; found {
			fleets = append(fleets, p.takeOut(r, years))
		}
	}
	p.takeFleets(fleets)
}

// takeOut returns a fleet of one unit that waits for some years, and leaves its cohort without it.
func (p *planner) takeOut(r Decision, years int) asset.Fleet {
	unit := r.Unit
	chain, cohort := p.cohortOf(unit)
	own, alone := *chain.Fleet, *cohort
	alone.Count, alone.Members = p.Units[unit].Count, []int32{unit}
	cohort.Count = max(0, cohort.Count-alone.Count)
	cohort.Members = slices.DeleteFunc(slices.Clone(cohort.Members), func(other int32) bool { return other == unit })
	if r.Ruling == Done {
		alone.State = chain.Asset.Do(alone.State, asset.Replace).Next[0].To
	}
	if r.Ruling == Done || r.Ruling == Keep {
		alone.Next, alone.DueIn = asset.Leave, discrete.Never
	}
	own.Cohorts, own.Waits = []asset.Cohort{alone}, years
	return own
}

// monthOf returns a ruling's month of work. A month that has passed is the first.
func (p *planner) monthOf(r Decision) int {
	switch {
	case !r.Month.IsZero() && !p.Calendar.Start.IsZero():
		return max(0, p.Calendar.WorkMonthOf(r.Month))
	case r.Ruling == Defer:
		return 12
	}
	return -1
}

// isOrdered reports whether a person wants a unit done in the first year.
func (p *planner) isOrdered(unit int32) bool {
	o := p.overruled[unit]
	return o != nil && o.Ruling == Do && o.month < 12 && !p.IsUnpriced
}

func (p *planner) applyRuling(job *allocate.Job, unit int32) {
	switch o := p.overruled[unit]; {
	case o == nil:
	case p.isOrdered(unit):
		job.Ordered, job.Held, job.NotBefore = true, int8(o.month+1), int8(max(0, o.month))
		job.AnyMonth = job.AnyMonth || o.month >= 0
	case o.Ruling == Defer:
		job.NotBefore = int8(min(o.month, 12))
	}
}

func (p *planner) priceDecisions(of *allocate.Plan) {
	booked := map[int32]int{}
	for _, item := range p.result.List {
		if item.Month > 0 && p.overruled[item.Unit] != nil {
			booked[item.Unit] = int(item.Month)
		}
	}
	for _, d := range p.Decisions {
		p.result.Decisions = append(p.result.Decisions, p.price(of, p.overruled[d.Unit], booked[d.Unit]))
	}
}

// price takes the month, from 1, for which the unit is booked, or 0.
func (p *planner) price(of *allocate.Plan, o *overruled, booked int) PricedDecision {
	d := PricedDecision{Month: o.Month}
	if o.Ruling == Defer && d.Month.IsZero() {
		d.Month = p.Calendar.WorkMonth(o.month)
	}
	if booked > 0 {
		d.Scheduled = p.Calendar.WorkMonth(booked - 1)
	}
	years, then := float64(max(0, o.month))/12, asset.Leave
	switch o.Ruling {
	case Done:
		return d
	case Keep:
		years = math.Inf(1)
	case Do:
		then = asset.Replace
		switch {
		case p.IsUnpriced:
			d.Problem = finding.NoPriceForIt
		case o.month < 12 && booked == 0:
			d.Problem = finding.NoRoomForIt
		case o.month >= 0 && o.month < 12 && booked != o.month+1:
			d.Problem = finding.NoRoomThatMonth
		}
	}
	if d.Problem == "" || booked > 0 {
		u, like := &p.Units[o.Unit], p.first+int(p.places[o.Unit].fleet)
		each := of.CostOfOverruling(policy.NewChain(&o.free, o.free.Advised), like, years, then)
		d.Cost = u.Count * each * u.Planned / o.free.Planned
	}
	return d
}
