package refurbish

import (
	"cmp"
	"math"

	"wearout/internal/lists"
	"wearout/models/internal/asset"
	"wearout/models/internal/discrete"
	"wearout/models/internal/group"
	"wearout/models/internal/life"
)

// Advice is the best rules for a class whose units may be refurbished by age.
type Advice struct {
	*group.Class
	Option
	Cells []Cell
}

// Cell is units whose successors are alike, with the best rule for those.
type Cell struct {
	group.Traits
	Count     float64
	Successor *Life
	Rule      Rule

	members []int32
	annuity float64
}

// Advise takes a class without units for one standard unit.
func Advise(class *group.Class, option Option) *Advice {
	a := &Advice{Class: class, Option: option}
	for _, members := range class.Alike() {
		traits, count := group.Mean(class.Units, members)
		a.Cells = append(a.Cells, Cell{Traits: traits, Count: count, members: members})
	}
	if a.Cells == nil {
		a.Cells = []Cell{{Traits: class.Standard(), Count: 1}}
	}
	for i := range a.Cells {
		g := &a.Cells[i]
		g.Successor = NewLife(class.ModelOf(life.Vary(class.New, g.Multiplier, g.Power), g.Traits), 0)
		g.Rule, g.annuity = g.Successor.Best(option)
	}
	return a
}

// Current is today's rule.
func (a *Advice) Current() Rule { return Rule{At: discrete.Never, Age: a.Class.Current().Age} }

// LosesInTheCase reports whether rules that were chosen without discounting cost more than
// current practice at the business case's rate.
func (a *Advice) LosesInTheCase() bool {
	rate := a.Settings.CaseRate
	if rate <= 0 {
		return false
	}
	factor, gain := math.Pow(1+rate, -1/a.Settings.PerYear), 0.0
	for _, g := range a.Cells {
		now, then := g.Successor.Price(a.Option, a.Current(), factor), g.Successor.Price(a.Option, g.Rule, factor)
		gain += g.Count * (now.Cost - then.Cost)
	}
	return gain < 0
}

// Fleets returns one for each cell and each narrow band of its units' own risks.
func (a *Advice) Fleets(int) (fleets []asset.Fleet) {
	const narrow = 0.2
	band := func(unit int32) [3]int {
		u := &a.Units[unit]
		return [3]int{int(math.Round(math.Log(u.OwnMultiplier/u.Multiplier) / narrow))}
	}
	for _, g := range a.Cells {
		successor := Generation{g.Successor, g.Successor.PlanAt(a.Option, g.annuity)}
		for _, members := range group.InBands(g.members, band) {
			present := a.lifeOf(&g, members)
			advised := &Asset{
				New: successor, Present: Generation{present, present.PlanAt(a.Option, g.annuity)},
				Option: a.Option, Consequence: g.Consequence,
			}
			asNow := *advised
			asNow.New, asNow.Present = g.Successor.AtAge(a.Current().Age), present.AtAge(a.Current().Age)
			fleets = append(fleets, asset.Fleet{
				Advised: advised, Current: &asNow, PerYear: int(a.Settings.PerYear), Rate: a.Rate,
				Prices: g.Prices(), Cohorts: a.cohorts(advised, members), Undated: a.UndatedShare(),
			})
		}
	}
	return fleets
}

// lifeOf returns that of some of a cell's units, as far as the oldest will be at the horizon.
func (a *Advice) lifeOf(g *Cell, members []int32) *Life {
	mean, _ := group.Mean(a.Units, members)
	oldest := 0.0
	for _, unit := range members {
		oldest = max(oldest, a.Units[unit].Age)
	}
	own := life.Vary(cmp.Or(a.Present, a.New), g.Multiplier*mean.OwnMultiplier/mean.Multiplier, g.Power)
	return NewLife(a.ModelOf(own, g.Traits), int(min(oldest+a.Settings.Horizon*a.Settings.PerYear, mostPeriods)))
}

// cohorts joins the units of one virtual age that have been refurbished, and those that have not.
func (a *Advice) cohorts(advised *Asset, members []int32) []asset.Cohort {
	keyOf := func(unit int32) group.Unit {
		return group.Unit{Age: a.Units[unit].Age, Refurbished: a.Units[unit].Refurbished}
	}
	return lists.Map(lists.Group(members, keyOf), func(alike []int32) asset.Cohort {
		u := &a.Units[alike[0]]
		next, due := advised.Present.Next(int(u.Age), u.Refurbished)
		return asset.Cohort{
			Count: a.CountOf(alike), State: advised.State(int(u.Age), u.Refurbished), Members: alike,
			Next: next, DueIn: max(due-u.Age, 0),
		}
	})
}
