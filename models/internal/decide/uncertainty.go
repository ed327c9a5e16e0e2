package decide

import (
	"cmp"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Uncertainty carries the doubt about a fitted life through to the decision. Where a
// class has groups, its savings are those of their rules, and the rest is the standard unit's.
type Uncertainty struct {
	Draws                 int
	Age                   [2]*float64
	Saving, SavingPerYear [2]float64
	FleetSavingPerYear    *[2]float64
	ChanceBetter          *float64
	Early, Late           Extreme
	// gain and loss are the means of the saving's two sides.
	gain, loss float64
}

// Extreme is the cost of acting on the recommendation if another life is true.
type Extreme struct {
	Life                   life.Life
	BestAge                *float64
	Cost, BestCost, Regret float64
}

// saving is what a rule gains on current practice, on the deciding basis and in a year.
type saving struct{ deciding, yearly float64 }

// savingOf may use the memory of a spare model.
func (s Settings) savingOf(model, spare *discrete.Model, rule, current discrete.Rule) saving {
	gain := model.Cost(current) - model.Cost(rule)
	if model.DiscountFactor() == 1 {
		return saving{gain, gain * s.PerYear}
	}
	longRun := model.WithIn(spare, model.Costs(), 1)
	return saving{gain, (longRun.Cost(current) - longRun.Cost(rule)) * s.PerYear}
}

// uncertainty prices the chosen rule under each of the lives that the records
// support. It returns nil where the life is stated and so has no draws.
func (d decider) uncertainty(chosen contender, class *Class) *Uncertainty {
	draws := class.Life.Draws
	if len(draws) == 0 {
		return nil
	}
	line, current, groups := curveOf(chosen), d.current().Rule, d.groupSavings(class)
	savings, yearlySavings := make([]float64, len(draws)), make([]float64, len(draws))
	extremes := make([]Extreme, len(draws))
	u := &Uncertainty{Draws: len(draws)}
	better, model, spare := 0.0, (*discrete.Model)(nil), &discrete.Model{}
	for i, draw := range draws {
		s := d.settings
		if class.RemovalDraws != nil {
			s.Removal = class.RemovalDraws[i]
		}
		if i == 0 || class.RemovalDraws != nil || !life.AreSame(draw, draws[i-1]) {
			model = s.RoughModel(draw, model)
		}
		var saved saving
		if class.Groups == nil {
			saved = s.savingOf(model, spare, chosen.Rule, current)
		} else {
			saved = groups(s, draw, i)
		}
		if saved.deciding > 0 {
			better++
		}
		u.gain, u.loss = u.gain+max(saved.deciding, 0), u.loss+max(-saved.deciding, 0)
		savings[i], yearlySavings[i], extremes[i] = saved.deciding, saved.yearly,
			line.extreme(model, draw, model.Cost(chosen.Rule))
	}
	bestAge := func(i int32) float64 { return maybe.Or(extremes[i].BestAge, discrete.Never) }
	ends := middle95(lists.Order(len(extremes), bestAge, func(i, j int32) int {
		return cmp.Or(cmp.Compare(extremes[j].Cost, extremes[i].Cost), int(i-j))
	}))
	slices.Sort(savings)
	slices.Sort(yearlySavings)
	u.Early, u.Late = extremes[ends[0]], extremes[ends[1]]
	u.Age = [2]*float64{u.Early.BestAge, u.Late.BestAge}
	u.Saving, u.SavingPerYear = middle95(savings), middle95(yearlySavings)
	if units := class.InService; units > 0 {
		u.FleetSavingPerYear = &[2]float64{units * u.SavingPerYear[0], units * u.SavingPerYear[1]}
	}
	if class.Groups == nil && chosen.Rule != current || class.Groups != nil && class.changes(nil) {
		u.ChanceBetter = new(better / float64(len(draws)))
	}
	return u
}

// groupSavings returns a way to find the groups' mean saving under one draw. A group is
// priced by its mean unit, and what that misses under the fitted life is added back.
func (d decider) groupSavings(class *Class) func(s Settings, draw life.Life, i int) saving {
	current, model, spare := d.current().Rule, (*discrete.Model)(nil), &discrete.Model{}
	price := func(g *GroupAdvice, s Settings, l life.Life, move float64) saving {
		s.FailureCost, s.PlannedCost = &g.FailureCost, &g.PlannedCost
		model = s.RoughModel(life.Vary(l, g.Multiplier*move, g.Power), model)
		return s.savingOf(model, spare, g.Advice.Engine(), current)
	}
	changing := lists.Filter(class.Groups, func(g GroupAdvice) bool { return !g.Advice.NoChange })
	var missed saving
	for i := range changing {
		g := &changing[i]
		fitted := price(g, d.settings, d.life, 1)
		missed.deciding += g.Share * (g.Advice.Saving - fitted.deciding)
		missed.yearly += g.Share * (g.Advice.PerUnit.Saving - fitted.yearly)
	}
	return func(s Settings, draw life.Life, i int) saving {
		sum := missed
		for j := range changing {
			g, move := &changing[j], 1.0
			if g.Moves != nil {
				move = g.Moves[i]
			}
			saved := price(g, s, draw, move)
			sum.deciding, sum.yearly = sum.deciding+g.Share*saved.deciding, sum.yearly+g.Share*saved.yearly
		}
		return sum
	}
}

// extreme sets the cost of the chosen rule against the best on the curve.
func (c curve) extreme(model *discrete.Model, draw life.Life, cost float64) Extreme {
	best := c.best(model)
	e := Extreme{Life: draw, Cost: cost, BestCost: min(cost, best.Cost)}
	e.Regret = shareOf(e.Cost-e.BestCost, e.BestCost)
	// An age that would never be recommended is "never", however finite.
	if displaces(best.Cost, model.Cost(discrete.RunToFailure)) {
		e.BestAge = maybe.Finite(c.ageOf(best.Rule))
	}
	return e
}

// middle95 returns the values that leave 2.5% of a sorted list on either side.
func middle95[T any](sorted []T) [2]T {
	outside := max(0, len(sorted)/40-1)
	return [2]T{sorted[outside], sorted[len(sorted)-1-outside]}
}
