// Package group tells a class's units apart, and decides on them by their ages. Each has a hazard
// multiplier that passes to its replacement, and one of its own, which does not.
//
// Units whose replacements are all but alike form a cell, which is solved as one. The best age
// depends almost wholly on the product of their multiplier and their excess of failure cost over
// planned cost, so cells are narrow in that product and may be wider in the rest.
package group

import (
	"cmp"
	"math"

	"wearout/models/internal/asset"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Unit is some units in service that are alike in everything.
type Unit struct {
	Age, Count float64
	Traits
	// Renewed is set where the unit is already a replacement. One that has been Refurbished
	// has its virtual age as its Age.
	Renewed, Refurbished bool
}

// Traits is what sets a unit apart, other than its age.
type Traits struct {
	// Multiplier scales the hazard of the class's New life, and OwnMultiplier that of its Present.
	// Power is as in life.Vary, for both.
	Multiplier, OwnMultiplier, Power float64
	// A failure costs Cash and Consequence together.
	Cash, Consequence, Planned, Metres float64
}

// FailureCost is the whole cost of a failure.
func (t *Traits) FailureCost() float64 { return t.Cash + t.Consequence }

// Class is the units in service of one type.
type Class struct {
	Units []Unit
	// InService counts the Units and the Undated, who are taken to be like them.
	InService, Undated float64
	// Usual is the traits of a unit of which nothing is known.
	Usual Traits
	// New is the life of a replacement. Present is that of the units in service, or nil
	// if it is the same.
	New, Present life.Life
	// Draws holds equally likely lives of the units in service.
	Draws []life.Life
	// Settings has all but the units' costs, and Rate is the discount rate of the business case.
	Settings decide.Settings
	Rate     float64
	// Steady is set where age is left out, and New only gives a rate.
	Steady bool
}

// Risk returns a unit's mean failures in the next year, if it is left alone.
func (c *Class) Risk(unit int32) float64 { return c.riskOf(&c.Units[unit]) }

func (c *Class) riskOf(u *Unit) float64 {
	l := cmp.Or(c.Present, c.New)
	if u.Renewed {
		l = c.New
	}
	return c.failures(l, &u.Traits, u.Age, c.Settings.PerYear)
}

// failures returns the mean number in some periods from an age, under a life.
func (c *Class) failures(l life.Life, t *Traits, age, periods float64) float64 {
	const countless = 1e100
	from, to := l.CumHazard(age), l.CumHazard(age+periods)
	if t.Power != 0 {
		from, to = math.Pow(from, t.Power), math.Pow(to, t.Power)
	}
	hazard := t.OwnMultiplier * (min(to, countless) - min(from, countless))
	switch {
	case c.Settings.IsRepaired() || c.Steady:
		return hazard
	case from >= countless:
		return 1
	}
	return -math.Expm1(-hazard)
}

func (c *Class) settingsOf(t Traits) decide.Settings {
	s := c.Settings
	s.FailureCost, s.PlannedCost = new(t.FailureCost()), &t.Planned
	return s
}

// ModelOf returns that of a life at some units' costs.
func (c *Class) ModelOf(l life.Life, t Traits) *discrete.Model { return c.settingsOf(t).Model(l) }

// UndatedShare is as a fleet's Undated.
func (c *Class) UndatedShare() float64 {
	if c.Undated == 0 {
		return 0
	}
	return c.Undated / (c.InService - c.Undated)
}

// all numbers the Units.
func (c *Class) all() []int32 {
	all := make([]int32, len(c.Units))
	for i := range all {
		all[i] = int32(i)
	}
	return all
}

// Standard returns the mean unit's traits.
func (c *Class) Standard() Traits {
	if len(c.Units) == 0 {
		return c.Usual
	}
	mean, _ := Mean(c.Units, c.all())
	return mean
}

// Prices returns those of a unit with the traits.
func (t *Traits) Prices() asset.Prices {
	return asset.Prices{Cash: t.Cash, Consequence: t.Consequence, Planned: t.Planned, Metres: t.Metres}
}

// Mean returns the traits of one unit that stands for some. Failure costs are weighted by
// the risk of incurring them. A trait that all share comes out exactly, as it is compared.
func Mean(units []Unit, members []int32) (mean Traits, count float64) {
	var beyond Traits
	mean, weights := units[members[0]].Traits, 0.0
	for _, i := range members {
		u := &units[i]
		count += u.Count
		weights += u.Count * u.Multiplier
		beyond.Multiplier += u.Count * (u.Multiplier - mean.Multiplier)
		beyond.OwnMultiplier += u.Count * (u.OwnMultiplier - mean.OwnMultiplier)
		beyond.Cash += u.Count * u.Multiplier * (u.Cash - mean.Cash)
		beyond.Consequence += u.Count * u.Multiplier * (u.Consequence - mean.Consequence)
		beyond.Planned += u.Count * (u.Planned - mean.Planned)
		beyond.Metres += u.Count * (u.Metres - mean.Metres)
		if u.Power != mean.Power {
			mean.Power = 0
		}
	}
	if beyond == (Traits{}) {
		return mean, count
	}
	mean.Multiplier += beyond.Multiplier / count
	mean.OwnMultiplier += beyond.OwnMultiplier / count
	mean.Cash += beyond.Cash / weights
	mean.Consequence += beyond.Consequence / weights
	mean.Planned += beyond.Planned / count
	mean.Metres += beyond.Metres / count
	return mean, count
}
