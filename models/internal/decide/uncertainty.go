package decide

import (
	"cmp"
	"slices"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Uncertainty carries the doubt about a fitted life through to the decision.
type Uncertainty struct {
	Draws                 int
	Age                   [2]*float64
	Saving, SavingPerYear [2]float64
	FleetSavingPerYear    *[2]float64
	ChanceBetter          *float64
	Early, Late           Extreme
}

// Extreme is the cost of acting on the recommendation if another life is true.
type Extreme struct {
	Life                   life.Curve
	BestAge                *float64
	Cost, BestCost, Regret float64
}

// uncertainty prices the chosen rule under each of the lives that the records
// support. It returns nil where the life is stated and so has no draws.
func (d decider) uncertainty(chosen contender, draws []life.Curve, unitsInService float64) *Uncertainty {
	if len(draws) == 0 {
		return nil
	}
	line, current := curveOf(chosen), d.current().Rule
	costs := d.model.Costs()
	savings, yearlySavings := make([]float64, len(draws)), make([]float64, len(draws))
	extremes := make([]Extreme, len(draws))
	better := 0.0
	for i, draw := range draws {
		model := discrete.New(draw, costs, d.model.DiscountFactor())
		cost := model.Cost(chosen.Rule)
		savings[i] = model.Cost(current) - cost
		if savings[i] > 0 {
			better++
		}
		yearlySavings[i] = savings[i]
		if d.basis() == NPV {
			longRun := model.With(costs, 1)
			yearlySavings[i] = longRun.Cost(current) - longRun.Cost(chosen.Rule)
		}
		yearlySavings[i] *= d.settings.PerYear
		extremes[i] = line.extreme(model, draw, cost)
	}
	slices.SortStableFunc(extremes, func(a, b Extreme) int {
		return cmp.Or(cmp.Compare(valueOr(a.BestAge, discrete.Never), valueOr(b.BestAge, discrete.Never)), cmp.Compare(b.Cost, a.Cost))
	})
	ends := middle95(extremes)
	slices.Sort(savings)
	slices.Sort(yearlySavings)
	u := &Uncertainty{
		Draws: len(draws), Age: [2]*float64{ends[0].BestAge, ends[1].BestAge}, Early: ends[0], Late: ends[1],
		Saving: middle95(savings), SavingPerYear: middle95(yearlySavings),
	}
	if unitsInService > 0 {
		u.FleetSavingPerYear = &[2]float64{unitsInService * u.SavingPerYear[0], unitsInService * u.SavingPerYear[1]}
	}
	if chosen.Rule != current {
		u.ChanceBetter = new(better / float64(len(draws)))
	}
	return u
}

// extreme sets the cost of the chosen rule against the best on the curve.
func (c curve) extreme(model *discrete.Model, draw life.Curve, cost float64) Extreme {
	best := c.best(model)
	e := Extreme{Life: draw, Cost: cost, BestCost: min(cost, best.Cost)}
	e.Regret = shareOf(e.Cost-e.BestCost, e.BestCost)
	// An age that would never be recommended is "never", however finite.
	if displaces(best.Cost, model.Cost(discrete.RunToFailure)) {
		e.BestAge = unlessNever(c.ageOf(best.Rule))
	}
	return e
}

// middle95 returns the values that leave 2.5% of a sorted list on either side.
func middle95[T any](sorted []T) [2]T {
	outside := max(0, len(sorted)/40-1)
	return [2]T{sorted[outside], sorted[len(sorted)-1-outside]}
}
