package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/group"
	"wearout/models/internal/policy"
)

// ruling is a person's decision on one of a fleet's Units.
type ruling struct {
	*UnitDecision
	unit int32
}

// obey finds the units that decisions name, and makes new those that have been replaced.
func (f *fleet) obey(decisions []UnitDecision) {
	byID := map[string]*UnitDecision{}
	for i := range decisions {
		if d := &decisions[i]; d.Class == "" || d.Class == f.class.Name {
			byID[d.AssetID] = d
		}
	}
	if len(byID) == 0 {
		return
	}
	f.groups = slices.Clone(f.groups)
	for i := range f.Units {
		for _, named := range f.members(int32(i)).Units {
			if d := byID[named.ID]; d != nil {
				f.rulings = append(f.rulings, ruling{d, f.setApart(int32(i), named)})
			}
		}
	}
	for _, r := range f.rulings {
		f.leaveSite(r.unit)
		if r.Ruling != RuledDone {
			continue
		}
		u := &f.Units[r.unit]
		u.Age, u.Risk, u.Renewed = 0, u.Place, true
		if !r.Month.IsZero() && !f.class.AsOf.IsZero() {
			u.Age = max(0, f.class.AsOf.Years()-r.Month.Years()) * f.class.Period.PerYear()
		}
		if f.rows == nil {
			f.groups[r.unit].Age = u.Age
		}
	}
}

// setApart returns a unit that holds only the named one of another.
func (f *fleet) setApart(unit int32, named Unit) int32 {
	if f.Units[unit].Count <= named.Count {
		return unit
	}
	own, g := f.Units[unit], &f.groups[unit]
	own.Count = named.Count
	f.Units[unit].Count -= named.Count
	g.Count = g.Count - named.Count
	g.Units = slices.DeleteFunc(slices.Clone(g.Units), func(u Unit) bool { return u == named })
	f.Units, f.groups = append(f.Units, own), append(f.groups, AgeGroup{g.Age, named.Count, []Unit{named}})
	return int32(len(f.Units) - 1)
}

func (f *fleet) leaveSite(unit int32) {
	if site := f.siteOf[unit]; site > 0 {
		f.sites[site-1] = slices.DeleteFunc(f.sites[site-1], func(other int32) bool { return other == unit })
		delete(f.siteOf, unit)
	}
}

// siteWith returns the units of a unit's site if that is one job, and otherwise nil.
func (p *planner) siteWith(unit int32) []int32 {
	if site := p.fleet.siteOf[unit]; site > 0 && p.isByAgeAlone() {
		return p.fleet.sites[site-1]
	}
	return nil
}

// overruled is a ruling as the plan takes it.
type overruled struct {
	ruling
	// month is that of work from 0, or -1 where an order names none.
	month int
	// free is the unit as it would be without the ruling, at the business case's rate.
	free asset.Fleet
}

// overrule makes the fleets again, with the deadlines that whole sites and people's decisions set.
func (p *planner) overrule() {
	deadlines, waits := map[int32]group.Deadline{}, map[int32]int{}
	for _, site := range p.fleet.sites {
		if len(site) > 0 {
			p.timeSite(site, deadlines)
		}
	}
	p.overruled = map[int32]*overruled{}
	for _, r := range p.fleet.rulings {
		if p.places[r.unit].fleet < 0 {
			continue
		}
		chain, cohort := p.cohortOf(r.unit)
		o := &overruled{ruling: r, month: p.monthOf(r), free: *chain.Fleet}
		o.free.Cohorts, o.free.Rate = []asset.Cohort{*cohort}, p.caseRate
		p.overruled[r.unit] = o
		switch years := float64(o.month) / 12; {
		case r.Ruling == RuledKeep && p.isByAgeAlone():
			deadlines[r.unit] = group.Deadline{Age: discrete.Never, Fixed: true}
		case r.Ruling == RuledKeep:
			waits[r.unit] = math.MaxInt32
		case r.Ruling == RuledDo && years >= 1 && p.isByAgeAlone():
			age := p.fleet.Units[r.unit].Age + years*p.settings.PerYear
			deadlines[r.unit] = group.Deadline{Age: math.Floor(age) + 1, Fixed: true}
		case r.Ruling == RuledDone && p.goesByGrade():
			waits[r.unit] = 0
		case r.Ruling != RuledDone && years >= 1:
			waits[r.unit] = int(math.Round(years))
		}
	}
	fleets := p.fleets(deadlines)
	p.takeFleets(fleets)
	for _, r := range p.fleet.rulings {
		if years, found := waits[r.unit]; found {
			fleets, p.takenFrom = append(fleets, p.takeOut(r, years)), append(p.takenFrom, p.places[r.unit].fleet)
		}
	}
	p.takeFleets(fleets)
}

// takeOut returns a fleet of one unit that waits for some years, and leaves its cohort without it.
func (p *planner) takeOut(r ruling, years int) asset.Fleet {
	unit := r.unit
	chain, cohort := p.cohortOf(unit)
	own, alone := *chain.Fleet, *cohort
	alone.Count, alone.Members = p.fleet.Units[unit].Count, []int32{unit}
	cohort.Count = max(0, cohort.Count-alone.Count)
	cohort.Members = slices.DeleteFunc(slices.Clone(cohort.Members), func(other int32) bool { return other == unit })
	if r.Ruling == RuledDone {
		alone.State = chain.Asset.Do(alone.State, asset.Replace).Next[0].To
	}
	if r.Ruling == RuledDone || r.Ruling == RuledKeep {
		alone.Next, alone.DueIn = asset.Leave, discrete.Never
	}
	own.Cohorts, own.Waits = []asset.Cohort{alone}, years
	return own
}

// timeSite gives a site's units one time. That is now, if one of them is due and a year's
// delay would cost the whole site anything, and otherwise when half of its price is due.
func (p *planner) timeSite(site []int32, deadlines map[int32]group.Deadline) {
	bySoonest := slices.SortedFunc(slices.Values(site), func(a, b int32) int {
		return cmp.Compare(p.monthsUntilDue(a), p.monthsUntilDue(b))
	})
	var price, delayCost float64
	for _, unit := range site {
		chain, cohort := p.cohortOf(unit)
		part := p.part(unit, asset.Replace)
		price += part.Price
		delayCost += part.Own(chain.Gain(cohort, asset.Replace, policy.Book(asset.Replace, chain.PerYear)))
	}
	years := 0.0
	if p.monthsUntilDue(bySoonest[0]) > 12 || delayCost < 0 {
		for due, i := 0.0, 0; due < price/2; i++ {
			due += p.fleet.Units[bySoonest[i]].Planned
			years = max(2, p.monthsUntilDue(bySoonest[i])/12)
		}
	}
	for _, unit := range site {
		deadlines[unit] = group.Deadline{Age: max(1, math.Floor(p.fleet.Units[unit].Age+years*p.settings.PerYear+1e-9))}
	}
}

// monthOf returns a ruling's month of work. A month that has passed is the first.
func (p *planner) monthOf(r ruling) int {
	switch {
	case !r.Month.IsZero() && !p.calendar.Start.IsZero():
		return max(0, p.calendar.WorkMonthOf(r.Month.Time()))
	case r.Ruling == RuledDefer:
		return 12
	}
	return -1
}

// isOrdered reports whether a person wants a unit done in the first year.
func (p *planner) isOrdered(unit int32) bool {
	o := p.overruled[unit]
	return o != nil && o.Ruling == RuledDo && o.month < 12 && p.fleet.lacks == nil
}

func (p *planner) applyRuling(job *allocate.Job, unit int32) {
	switch o := p.overruled[unit]; {
	case o == nil:
	case p.isOrdered(unit):
		job.Ordered, job.Held, job.NotBefore = true, int8(o.month+1), int8(max(0, o.month))
		job.AnyMonth = job.AnyMonth || o.month >= 0
	case o.Ruling == RuledDefer:
		job.NotBefore = int8(min(o.month, 12))
	}
}

// pricedDecisions returns the study's, with a warning for each that could not be obeyed.
func (j *jointPlan) pricedDecisions() (priced []PricedDecision, warnings finding.List) {
	found := map[*UnitDecision]PricedDecision{}
	for _, p := range j.planners {
		scheduled := map[int32]*WorkItem{}
		for i := range p.list {
			if item := &p.list[i]; item.Month > 0 && p.overruled[item.unit] != nil {
				scheduled[item.unit] = item
			}
		}
		for _, r := range p.fleet.rulings {
			if o := p.overruled[r.unit]; o != nil {
				found[r.UnitDecision] = j.priceDecision(p, o, scheduled[r.unit])
			}
		}
	}
	for i := range j.study.Decisions {
		d := &j.study.Decisions[i]
		result, isFound := found[d]
		if !isFound {
			result = PricedDecision{Class: d.Class, Month: d.Month, Problem: finding.NotInPlan}
		}
		result.AssetID = d.AssetID
		result.Decision = string(d.Ruling)
		result.Reason = d.Reason
		result.DecidedBy = d.DecidedBy
		place := ""
		if d.Place.File != "" {
			place = d.Place.String()
		}
		warnings.AddIf(result.Problem != "", finding.NotObeyed(d.AssetID, result.Decision, place, result.Problem))
		priced = append(priced, result)
	}
	return priced, warnings
}

// priceDecision takes the unit's place on the schedule, or nil.
func (j *jointPlan) priceDecision(p *planner, o *overruled, item *WorkItem) PricedDecision {
	d := PricedDecision{Class: p.class.Name, Month: o.Month}
	if o.Ruling == RuledDefer && d.Month.IsZero() {
		d.Month = dayOf(p.calendar.WorkMonth(o.month))
	}
	if item != nil {
		d.Scheduled = item.Scheduled
	}
	years, then := float64(max(0, o.month))/12, asset.Leave
	switch o.Ruling {
	case RuledDone:
		return d
	case RuledKeep:
		years = math.Inf(1)
	case RuledDo:
		then = asset.Replace
		switch {
		case p.fleet.lacks != nil:
			d.Problem = finding.NoPriceForIt
		case o.month < 12 && item == nil:
			d.Problem = finding.NoRoomForIt
		case o.month >= 0 && o.month < 12 && item.Month != o.month+1:
			d.Problem = finding.NoRoomThatMonth
		}
	}
	if d.Problem == "" || item != nil {
		u, like := &p.fleet.Units[o.unit], p.first+int(p.places[o.unit].fleet)
		each := j.plan.CostOfOverruling(policy.NewChain(&o.free, o.free.Advised), like, years, then)
		d.Cost = u.Count * each * u.Planned / o.free.Planned
	}
	return d
}
