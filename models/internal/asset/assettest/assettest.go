// Package assettest makes fleets for tests.
package assettest

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"wearout/models/internal/asset"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// Cohort is units of one age.
type Cohort struct{ Age, Count float64 }

// Class is units that are alike but for their ages.
type Class struct {
	Model   *discrete.Model
	Rule    discrete.Rule
	PerYear int
	Cohorts []Cohort
}

// Fleet returns the class as one that can be forecast for some years, with cohorts in order of age.
func (c Class) Fleet(years int) *asset.Fleet {
	groups := slices.SortedFunc(slices.Values(c.Cohorts), func(a, b Cohort) int { return cmp.Compare(a.Age, b.Age) })
	var ages []float64
	for _, g := range groups {
		ages = append(ages, g.Age)
	}
	reach := func(from float64) float64 { return from + float64((years+1)*c.PerYear+1) }
	aged := &asset.Aged{
		Ages: asset.NewAges(reach(0), ages, reach, false), New: asset.Generation{Model: c.Model, Rule: c.Rule},
		PerYear: c.PerYear, Size: 1,
	}
	costs := c.Model.Costs()
	f := &asset.Fleet{
		Advised: aged, Current: aged, PerYear: c.PerYear,
		Rate:   math.Pow(c.Model.DiscountFactor(), -float64(c.PerYear)) - 1,
		Prices: asset.Prices{Cash: costs.Failure, Planned: costs.Planned, Opportunistic: costs.Opportunistic},
	}
	for _, g := range groups {
		cohort := asset.Cohort{Count: g.Count, Next: asset.Replace, DueIn: max(0, c.Rule.Age-g.Age)}
		aged.Place(&cohort, g.Age)
		f.Cohorts = append(f.Cohorts, cohort)
	}
	return f
}

// Units counts them.
func (c Class) Units() (units float64) {
	for _, group := range c.Cohorts {
		units += group.Count
	}
	return units
}

// At returns the rule that replaces at an age.
func At(age float64) discrete.Rule { return discrete.Rule{From: discrete.Never, Age: age} }

// Tenths fails in its nth period with chance n/10, for sums done by hand.
type Tenths struct{}

// CumHazard implements life.Life.
func (Tenths) CumHazard(t float64) float64 {
	sum := 0.0
	for n := 1.0; n-1 < t && n <= 10; n++ {
		sum -= min(1, t-n+1) * math.Log1p(-n/10)
	}
	return sum
}

// ByHand has the life Tenths and a failure cost of 50, and replaces at age 2.
func ByHand(planned float64, groups ...Cohort) Class {
	return Class{discrete.New(Tenths{}, discrete.Costs{Failure: 50, Planned: planned}, 1), At(2), 1, groups}
}

// Even returns groups at even steps of age.
func Even(oldest, step, count float64) (groups []Cohort) {
	for age := 0.0; age <= oldest; age += step {
		groups = append(groups, Cohort{age, count})
	}
	return groups
}

// Random follows its best age or window rule, or only takes opportunities.
func Random(rng *rand.Rand) Class {
	c := Class{PerYear: 1}
	if rng.IntN(5) == 0 {
		c.PerYear = 12
	}
	l := life.Weibull{Shape: 2 + 3*rng.Float64(), Scale: 6 + 25*rng.Float64()}
	planned := 100 * math.Pow(20, rng.Float64())
	costs := discrete.Costs{
		Failure: planned * (3 + 8*rng.Float64()), Planned: planned,
		Opportunistic: planned * (0.4 + 0.5*rng.Float64()), Chance: 0.3 * rng.Float64(),
	}
	if rng.IntN(3) == 0 {
		costs.Warranty, costs.Price, costs.Salvage = 3, planned/2, planned/l.Scale/5
	}
	c.Model = discrete.New(l, costs, []float64{1, 0.97}[rng.IntN(2)])
	c.Rule = []discrete.Optimum{c.Model.BestAge(discrete.Never), c.Model.BestWindow(),
		c.Model.BestFrom()}[rng.IntN(3)].Rule
	dated := rng.IntN(2) == 0
	for range 1 + rng.IntN(30) {
		age := 1.1 * l.Scale * rng.Float64()
		if !dated {
			age = math.Floor(age)
		}
		c.Cohorts = append(c.Cohorts, Cohort{age, float64(1 + rng.IntN(40))})
	}
	return c
}
