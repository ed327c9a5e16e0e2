package group

import (
	"math"

	"wearout/models/internal/life"
)

// ApplyStated multiplies the units' risks by the user's multipliers, and by the scale that it
// returns, so that the class expects as many failures in the next year as it did. The scale is
// 0 where nothing is changed.
func (c *Class) ApplyStated(multiplier func(unit int) float64) (scale float64) {
	var fitted, judged float64
	own := make([]float64, len(c.Units))
	for i := range c.Units {
		u := &c.Units[i]
		risk := u.Count * c.riskOf(u)
		fitted, judged = fitted+risk, judged+risk*multiplier(i)
		own[i] = u.OwnMultiplier * max(multiplier(i), 1e-9)
	}
	if !(judged > 0) {
		return 0
	}
	// A chance of failing is not quite in proportion to its multiplier.
	scale = fitted / judged
	for range 4 {
		judged = 0
		for i := range c.Units {
			c.Units[i].OwnMultiplier = scale * own[i]
			judged += c.Units[i].Count * c.riskOf(&c.Units[i])
		}
		scale *= fitted / judged
	}
	return scale
}

// RenewAs gives replacements another life, and returns that of the standard unit. They
// keep their multipliers, but for the change in what a length counts for.
func (c *Class) RenewAs(successor *life.Fitted, change func(metres float64) float64) *life.Fitted {
	var units, risk float64
	for i := range c.Units {
		u := &c.Units[i]
		u.Multiplier *= change(u.Metres)
		units, risk = units+u.Count, risk+u.Count*u.Multiplier
	}
	if _, scales := successor.Curve.(life.Weibull); units > 0 && scales {
		for i := range c.Units {
			c.Units[i].Multiplier *= units / risk
		}
		successor = successor.Scaled(risk / units)
	}
	c.Present, c.New = c.New, successor.Curve
	return successor
}

// IgnoreAge gives every unit one steady failure rate, or that in proportion to its length.
// Ages still count where practice or removals go by them, and few units fail in a period.
func (c *Class) IgnoreAge(rate float64, agesUnknown bool) {
	const least, few = 1e-30, 0.5
	s := &c.Settings
	c.Steady = agesUnknown || s.CurrentAge == nil && s.Removal == nil || !s.IsRepaired() && rate > few
	if !c.Steady && !s.IsRepaired() {
		rate = -math.Log1p(-rate)
	}
	c.New, c.Present = life.Weibull{Shape: 1, Scale: 1 / max(rate, least)}, nil
	// Salvage is paid for life left, of which this rate says nothing.
	s.SalvagePerYear = nil
	metres := c.Standard().Metres
	for i := range c.Units {
		u := &c.Units[i]
		u.Multiplier = 1
		if metres > 0 {
			u.Multiplier = max(u.Metres/metres, 1e-9)
		}
		u.OwnMultiplier, u.Power = u.Multiplier, 0
	}
}

// PriceTogether makes one job of some units that are priced by length. They share any shortfall
// from the shortest job, in place of their own.
func (c *Class) PriceTogether(units []int32, shortest, perMetre float64) {
	stretch := max(1, shortest/max(c.MetresOf(units), 1e-9))
	for _, unit := range units {
		u := &c.Units[unit]
		more := stretch*u.Metres - max(u.Metres, shortest)
		u.Planned = max(u.Planned+more*perMetre, 1e-9)
	}
}

// CountOf sums the counts of some units.
func (c *Class) CountOf(units []int32) (count float64) {
	for _, unit := range units {
		count += c.Units[unit].Count
	}
	return count
}

// MetresOf sums the lengths of one each of some units.
func (c *Class) MetresOf(units []int32) (metres float64) {
	for _, unit := range units {
		metres += c.Units[unit].Metres
	}
	return metres
}
