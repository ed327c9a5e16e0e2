package models

import (
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/finding"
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

// weighRefurbishment follows the decision by age, and takes its place where refurbishing pays.
// It returns nil otherwise.
func (d *decided) weighRefurbishment() *refurbish.Advice {
	c, s, rec := &d.result, d.result.Settings, d.result.Recommendation
	switch {
	case rec == nil:
		return nil
	case s.RefurbishGains == nil:
		worked := d.class.refurbishedInService()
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
	r := refurbish.Advise(d.fleet.Class, refurbish.NewOption(*s.RefurbishCost, *s.RefurbishGains))
	stored := refurbishingOf(r)
	const worthAChange = 0.005
	with := c.priceRefurbishing(r, stored.ReplaceAt)
	stored.Saving = 1 - with.Cost/c.Advice().InForce.Cost
	if stored.RefurbishAt == nil || !(stored.Saving > worthAChange) || r.LosesInTheCase() {
		c.report(finding.List{finding.RefurbishmentDoesNotPay()})
		return nil
	}
	with.Extrapolated = s.statedLife() == nil && *stored.RefurbishAt > c.Observed.OldestAge
	c.Recommendation, c.Refurbishing, c.Simulation = with, stored, nil
	c.dropWorkingByAge()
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

func refurbishingOf(r *refurbish.Advice) *Refurbishing {
	stored, most := &Refurbishing{}, 0.0
	for _, g := range r.Cells {
		ages := RefurbishAges{maybe.Finite(g.Rule.At), maybe.Finite(g.Rule.Age)}
		stored.Groups = append(stored.Groups,
			RefurbishGroup{g.Count, g.Multiplier, g.Power, costsOf(g.Traits), ages})
		if ages.RefurbishAt != nil && g.Count > most {
			stored.RefurbishAges, most = ages, g.Count
		}
	}
	return stored
}

// priceRefurbishing sets the groups' rules against current practice.
func (c *ClassResult) priceRefurbishing(r *refurbish.Advice, replaceAt *float64) *Recommendation {
	rec := &Recommendation{Rule: Rule{ID: RefurbishRule, Age: replaceAt}, Basis: c.Recommendation.Basis,
		Current: c.Recommendation.Current}
	current, perYear := r.Current(), c.Period.PerYear()
	var sum YearlyCosts
	units := 0.0
	for _, g := range r.Cells {
		units += g.Count
		rec.Cost += g.Count * g.Successor.Cost(r.Option, g.Rule)
		rec.CurrentCost += g.Count * g.Successor.Cost(r.Option, current)
		then, now := g.Successor.Price(r.Option, g.Rule, 1), g.Successor.Price(r.Option, current, 1)
		sum.addTimes(g.Count*perYear,
			YearlyCosts{then.Cost, now.Cost, now.Cost - then.Cost, then.Failures, now.Failures})
	}
	rec.settle(sum, units, c.Observed.InService)
	return rec
}
