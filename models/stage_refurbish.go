package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/asset"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/group"
	"wearout/models/internal/life"
	"wearout/models/internal/refurbish"
)

// yearsGained returns the periods that recorded refurbishments have taken off the ages of rows
// of the register, or nil where there are none.
func (c *Class) yearsGained() map[int]float64 {
	if c.Register == nil || len(c.Register.Refurbishments) == 0 || c.Settings.RefurbishGains == nil {
		return nil
	}
	gained := map[int]float64{}
	for _, work := range c.Register.Refurbishments {
		// No work makes a unit younger than new.
		gained[int(work.Asset)] = max(gained[int(work.Asset)], min(*c.Settings.RefurbishGains, work.Age))
	}
	return gained
}

// statedRisks returns the user's multipliers, or nil. A unit that has been refurbished since it
// was last read has none, as its grade is out of date.
func (c *Class) statedRisks() *Attribute {
	stated := c.attribute(OwnRisk)
	if stated == nil || len(c.Register.Refurbishments) == 0 {
		return stated
	}
	latest := map[int32]Reading{}
	for _, reading := range c.Register.Readings {
		latest[reading.Asset] = reading
	}
	current := *stated
	current.Codes = slices.Clone(stated.Codes)
	for _, work := range c.Register.Refurbishments {
		if read, isRead := latest[work.Asset]; isRead && work.When >= read.When && work.Age >= read.Age {
			current.Codes[work.Asset] = 0
		}
	}
	return &current
}

// refurbisher plans a class whose units are refurbished by age.
type refurbisher struct {
	option refurbish.Option
	groups []refurbishGroup
}

// refurbishGroup is units whose successors are alike, with the best rule for those.
type refurbishGroup struct {
	group.Traits
	members   []int32
	count     float64
	successor *refurbish.Life
	rule      refurbish.Rule
	charge    float64
}

// weighRefurbishment follows the decision by age, and takes its place where refurbishing pays.
// It returns nil otherwise.
func (w *work) weighRefurbishment() *refurbisher {
	c, s, rec := w.result, w.result.Settings, w.result.Recommendation
	switch {
	case rec == nil:
		return nil
	case s.RefurbishGains == nil:
		worked := w.class.refurbishedInService()
		if s.RefurbishCost != nil || worked > 0 {
			c.report(finding.List{finding.RefurbishmentWithoutGains(worked)})
		}
		return nil
	case s.RefurbishCost == nil:
		return nil
	case c.IsRepaired() || c.Period != Year && c.Period != Month:
		c.report(finding.List{finding.RefurbishmentNotPriced(c.IsRepaired())})
		return nil
	case rec.PoorFit || rec.WearOutUncertain || rec.TooUncertain:
		c.report(finding.List{finding.RefurbishmentInDoubt()})
		return nil
	}
	r := w.newRefurbisher()
	stored := r.stored()
	const worthAChange = 0.005
	with := r.recommendation(c, stored.ReplaceAt)
	stored.Saving = 1 - with.Cost/c.Advice().InForce.Cost
	if stored.RefurbishAt == nil || !(stored.Saving > worthAChange) || r.losesAt(w.settings.CaseRate, w) {
		c.report(finding.List{finding.RefurbishmentDoesNotPay()})
		return nil
	}
	with.Extrapolated = s.statedLife() == nil && *stored.RefurbishAt > c.Observed.OldestAge
	c.Recommendation, c.Refurbishing, c.Simulation = with, stored, nil
	c.Groups, c.Ranking, c.CostCurve, c.Uncertainty, c.Sensitivity, c.AgeCheck = nil, nil, nil, nil, nil, nil
	c.withdraw(finding.AboutTheAge)
	c.report(finding.List{finding.RefurbishmentGains(*s.RefurbishGains, string(c.Period))})
	return r
}

func (c *Class) refurbishedInService() int {
	rows := map[int32]bool{}
	for i := 0; c.Register != nil && i < len(c.Register.Refurbishments); i++ {
		if row := c.Register.Refurbishments[i].Asset; c.Register.Assets[row].InService {
			rows[row] = true
		}
	}
	return len(rows)
}

func (w *work) newRefurbisher() *refurbisher {
	s := w.result.Settings
	r := &refurbisher{option: refurbish.NewOption(*s.RefurbishCost, *s.RefurbishGains)}
	for _, members := range w.alikeUnits() {
		traits, count := group.Mean(w.fleet.Units, members)
		r.groups = append(r.groups, refurbishGroup{Traits: traits, members: members, count: count})
	}
	if r.groups == nil {
		r.groups = []refurbishGroup{{Traits: w.fleet.standard(), count: 1}}
	}
	for i := range r.groups {
		g := &r.groups[i]
		g.successor = w.refurbishable(life.Vary(w.fleet.New, g.Place, g.Power), g.Traits, 0)
		g.rule, g.charge = g.successor.Best(r.option)
	}
	return r
}

// refurbishable returns a life at some costs, followed to at least an age.
func (w *work) refurbishable(l life.Life, traits group.Traits, age float64) *refurbish.Life {
	s := w.settings
	s.FailureCost, s.PlannedCost = new(traits.FailureCost()), &traits.Planned
	return refurbish.NewLife(s.Model(l), int(min(age, 1e6)))
}

// losesAt reports whether, at a rate that chose nothing, the rules cost more than current practice.
func (r *refurbisher) losesAt(rate float64, w *work) bool {
	factor, gain := math.Pow(1+rate, -1/w.settings.PerYear), 0.0
	current := refurbish.Rule{At: discrete.Never, Age: maybe.Or(w.settings.CurrentAge, discrete.Never)}
	for _, g := range r.groups {
		now, then := g.successor.Price(r.option, current, factor), g.successor.Price(r.option, g.rule, factor)
		gain += g.count * (now.Cost - then.Cost)
	}
	return rate > 0 && gain < 0
}

func (r *refurbisher) stored() *Refurbishing {
	stored, most := &Refurbishing{}, 0.0
	for _, g := range r.groups {
		ages := RefurbishAges{maybe.Finite(g.rule.At), maybe.Finite(g.rule.Age)}
		stored.Groups = append(stored.Groups,
			RefurbishGroup{g.count, g.Place, g.Power, UnitCosts{g.FailureCost(), g.Planned}, ages})
		if ages.RefurbishAt != nil && g.count > most {
			stored.RefurbishAges, most = ages, g.count
		}
	}
	return stored
}

// recommendation prices the groups' rules against current practice.
func (r *refurbisher) recommendation(c *ClassResult, replaceAt *float64) *Recommendation {
	rec := &Recommendation{Rule: Rule{ID: RefurbishRule, Age: replaceAt}, Basis: c.Recommendation.Basis,
		Current: c.Recommendation.Current}
	current := refurbish.Rule{At: discrete.Never, Age: maybe.Or(rec.Current.Age, discrete.Never)}
	perYear := c.Period.PerYear()
	var sum YearlyCosts
	units := 0.0
	for _, g := range r.groups {
		units += g.count
		rec.Cost += g.count * g.successor.Cost(r.option, g.rule)
		rec.CurrentCost += g.count * g.successor.Cost(r.option, current)
		then, now := g.successor.Price(r.option, g.rule, 1), g.successor.Price(r.option, current, 1)
		sum.addTimes(g.count*perYear,
			YearlyCosts{then.Cost, now.Cost, now.Cost - then.Cost, then.Failures, now.Failures})
	}
	rec.settle(sum, units, c.Observed.InService)
	return rec
}

// fleets returns one for each group and each narrow band of its units' own risks.
func (r *refurbisher) fleets(w *work) (fleets []asset.Fleet) {
	const narrow = 0.2
	current, gained := maybe.Or(w.settings.CurrentAge, discrete.Never), w.class.yearsGained()
	for _, g := range r.groups {
		successor := refurbish.Generation{Life: g.successor, Plan: g.successor.PlanAt(r.option, g.charge)}
		for _, members := range inBands(g.members, func(unit int32) [3]int {
			u := &w.fleet.Units[unit]
			return [3]int{int(math.Round(math.Log(u.Risk/u.Place) / narrow))}
		}) {
			mean, _ := group.Mean(w.fleet.Units, members)
			oldest := 0.0
			for _, unit := range members {
				oldest = max(oldest, w.fleet.Units[unit].Age)
			}
			own := life.Vary(cmp.Or(w.fleet.Present, w.fleet.New), g.Place*mean.Risk/mean.Place, g.Power)
			present := w.refurbishable(own, g.Traits, oldest+w.settings.Horizon*w.settings.PerYear)
			advised := &refurbish.Asset{
				New: successor, Present: refurbish.Generation{Life: present, Plan: present.PlanAt(r.option, g.charge)},
				Option: r.option, Consequence: g.Consequence,
			}
			asNow := *advised
			asNow.New, asNow.Present = g.successor.AtAge(current), present.AtAge(current)
			undated := w.class.Undated.Count
			fleets = append(fleets, asset.Fleet{
				Advised: advised, Current: &asNow, PerYear: int(w.settings.PerYear), Rate: w.caseRate,
				Prices:  asset.Prices{Cash: g.Cash, Consequence: g.Consequence, Planned: g.Planned, Metres: g.Metres},
				Cohorts: w.refurbishCohorts(advised, members, gained),
				Undated: undated / (w.result.Observed.InService - undated),
			})
		}
	}
	return fleets
}

// refurbishCohorts joins the units of one virtual age that have been refurbished, and those that have not.
func (w *work) refurbishCohorts(a *refurbish.Asset, members []int32, gained map[int]float64) (cohorts []asset.Cohort) {
	type key struct {
		age         float64
		refurbished bool
	}
	places := map[key]int{}
	for _, member := range members {
		u := &w.fleet.Units[member]
		k := key{age: u.Age}
		if gained != nil && !u.Renewed {
			_, k.refurbished = gained[int(w.fleet.rows[member])]
		}
		i, isKnown := places[k]
		if !isKnown {
			next, due := a.Present.Next(int(k.age), k.refurbished)
			i, places[k] = len(cohorts), len(cohorts)
			state := a.State(int(k.age), k.refurbished)
			cohorts = append(cohorts, asset.Cohort{State: state, Next: next, DueIn: max(due-k.age, 0)})
		}
		cohorts[i].Count, cohorts[i].Members = cohorts[i].Count+u.Count, append(cohorts[i].Members, member)
	}
	return cohorts
}
