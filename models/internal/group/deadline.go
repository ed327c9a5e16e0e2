package group

import (
	"math"

	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// A unit like its successors is due at their rule's age. Any other is due once keeping it
// is expected to cost more than replacing it and paying their annuity.

// strain is the units of a cell that are alike in their own risk.
type strain struct {
	*Cell
	members    []int32
	multiplier float64
	// own is their model, which is the cell's where alike is set.
	own   *discrete.Model
	alike bool
}

func (d *Division) strains(cell *Cell) (strains []strain) {
	const mostExact, narrow = 8, 0.1
	type key struct {
		ratio   float64
		renewed bool
	}
	sets := sortBy(d.Units, cell.Members, mostExact, func(u *Unit) key {
		return key{math.Round(1e9 * math.Log(u.OwnMultiplier/u.Multiplier)), u.Renewed}
	})
	if sets == nil || len(sets) == len(cell.Members) && cell.isMixed(d.Units) {
		sets = sortBy(d.Units, cell.Members, len(cell.Members), func(u *Unit) key {
			ratio, width := u.OwnMultiplier/u.Multiplier, narrow
			if d.Settings.IsRepaired() && ratio < 1 {
				width = 5 * narrow // it is better than its successor, and so far from due
			} else if d.Settings.IsRepaired() {
				width = 1.5 * narrow
			}
			return key{float64(step(ratio, width)) * width, u.Renewed}
		})
	}
	for _, members := range sets {
		var own, inherited float64
		for _, i := range members {
			own += d.Units[i].Count * d.Units[i].OwnMultiplier
			inherited += d.Units[i].Count * d.Units[i].Multiplier
		}
		s := strain{Cell: cell, members: members, multiplier: cell.Multiplier * (own / inherited), own: cell.model}
		s.alike = d.Units[members[0]].Renewed || d.Present == nil && own == inherited
		if !s.alike {
			s.own = d.ModelOf(d.lifeOf(&s), cell.Traits)
		}
		strains = append(strains, s)
	}
	return strains
}

func (d *Division) lifeOf(s *strain) life.Life {
	if s.alike || d.Present == nil {
		return life.Vary(d.New, s.multiplier, s.Power)
	}
	return life.Vary(d.Present, s.multiplier, s.Power)
}

// deadline is an age, and the yearly discount rate that set it.
type deadline struct{ age, rate float64 }

// dueAges returns the deadline of a strain's unit of any age, under its cell's rule.
func (a *Advice) dueAges(s *strain, rule discrete.Rule) func(age float64) deadline {
	d := a.Division
	ruled := deadline{rule.Age, maybe.Or(d.Settings.DiscountRate, 0)}
	// A rule without a deadline suits a new unit only because few grow so old, so a unit past
	// the current age keeps one where that pays.
	ownFrom := 0.0
	if s.alike && a.Doubt == nil {
		ownFrom = discrete.Never
		if rule.Age == discrete.Never {
			ownFrom = d.Current().Age
		}
	}
	if !a.Adapt || ownFrom == discrete.Never {
		return func(float64) deadline { return ruled }
	}
	paying, certain := d.paying(s, rule), 0.0
	if a.Doubt != nil {
		certain = d.certainFrom(s, a.Doubt)
	}
	return func(age float64) deadline {
		if age < ownFrom {
			return ruled
		}
		own := paying(age)
		own.age = max(own.age, certain)
		if a.Doubt != nil && own.age >= ruled.age {
			return ruled
		}
		return own
	}
}

// paying returns the best deadlines. Where no discount rate is stated, one that would lose
// money at the business case's rate gives way to the best at that rate. So does any renewal
// of a repaired unit, which can take a century to pay.
func (d *Division) paying(s *strain, rule discrete.Rule) func(age float64) deadline {
	rate := maybe.Or(d.Settings.DiscountRate, 0)
	best := func(own, successor *discrete.Model) discrete.Deadlines {
		return own.Deadlines(successor.Annuity(rule), rule.From)
	}
	if d.Settings.CaseRate == 0 {
		stated := best(s.own, s.model)
		return func(age float64) deadline { return deadline{stated.Of(age), rate} }
	}
	factor := math.Pow(1+d.Settings.CaseRate, -1/d.Settings.PerYear)
	own, successor := s.own.With(s.own.Costs(), factor), s.model.With(s.model.Costs(), factor)
	discounted := best(own, successor)
	if d.Settings.IsRepaired() {
		return func(age float64) deadline { return deadline{discounted.Of(age), d.Settings.CaseRate} }
	}
	undiscounted, annuity, loses := best(s.own, s.model), successor.Annuity(rule), map[float64]bool{}
	current := d.Current()
	return func(age float64) deadline {
		due := undiscounted.Of(age)
		at := max(due, math.Floor(age))
		if _, known := loses[at]; !known && at < current.Age {
			loses[at] = own.Value(current, at, annuity) < own.Costs().Planned-own.Salvage(at)
		}
		if loses[at] {
			return deadline{discounted.Of(age), d.Settings.CaseRate}
		}
		return deadline{due, rate}
	}
}

// Doubt is the lives that a class may have, where they disagree too much to change its rule.
type Doubt struct {
	Lives []life.Life
	// Annuities has the standard unit's annuity under each, over that under the life in use.
	Annuities []float64
}

// certainFrom returns the age from which, under every life, one more period of a strain's unit
// costs more than one of its successors and the interest on replacing it. It looks as far as
// the oldest unit will be in ten years.
func (d *Division) certainFrom(s *strain, doubt *Doubt) float64 {
	oldest := 0.0
	for _, i := range s.members {
		oldest = max(oldest, d.Units[i].Age)
	}
	stake, traits := s.FailureCost(), Traits{OwnMultiplier: s.multiplier, Power: s.Power}
	if !d.Settings.IsRepaired() {
		stake -= s.Planned
	}
	annuity := s.model.Annuity(d.Current())
	interest := s.Planned * (1/s.model.DiscountFactor() - 1)
	from, stride := discrete.Never, math.Ceil(oldest/500)
	for age := math.Ceil(oldest + 10*d.Settings.PerYear); age >= 1; age -= max(1, stride) {
		for i, l := range doubt.Lives {
			if stake*d.failures(l, &traits, age, 1) <= annuity*doubt.Annuities[i]+interest {
				return from
			}
		}
		from = age
	}
	return from
}
