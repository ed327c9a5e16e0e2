package discrete

import (
	"iter"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"wearout/models/internal/life"
)

// drawnLives yields seeded lives such as a fit draws, many with a steady failure rate in old age.
func drawnLives(random *rand.Rand) iter.Seq[life.Life] {
	between := func(low, high float64) float64 { return low + (high-low)*random.Float64() }
	return func(yield func(life.Life) bool) {
		for range 25 {
			scale := between(5, 60)
			wear, oldest := life.Weibull{Shape: between(1, 8), Scale: scale}, scale*between(0.5, 2)
			for _, c := range []life.Curve{
				wear, life.Geometric{P: 1 / scale}, life.Lognormal{Mu: math.Log(scale), Sigma: between(0.2, 1)},
				life.LogLogistic{Shape: between(2, 8), Median: scale}, life.Gamma{Shape: between(1, 9), Scale: scale / 5},
				life.Mixture{Share: between(0.05, 0.95), Early: life.Weibull{Shape: between(1, 9), Scale: scale / 4}, Late: wear},
			} {
				if !yield(life.Scale(life.Guard(c, oldest), between(0.5, 2))) {
					return
				}
			}
		}
	}
}

// plainCost follows a rule period by period, where a failure comes first and an opportunity last.
func plainCost(l life.Life, c Costs, discount float64, r Rule) float64 {
	var cost, length float64
	for n, weight := 1.0, 1.0; n <= r.Age && weight > 1e-18; n++ {
		fails, ends, price := -math.Expm1(l.CumHazard(n-1)-l.CumHazard(n)), 0.0, c.Opportunistic
		if n == r.Age {
			ends, price = 1, c.Planned
		} else if n > r.From {
			ends = c.Chance
		}
		length, cost = length+weight, cost+weight*discount*(fails*c.Failure+(1-fails)*ends*price)
		weight *= discount * (1 - fails) * (1 - ends)
	}
	if discount < 1 {
		length *= 1 - discount
	}
	return cost / length
}

func TestSteadyAndRoughModelsMatchThePeriodsOneByOne(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	var rough *Model
	for l := range drawnLives(random) {
		costs := Costs{Failure: 2 + 20*random.Float64(), Planned: 1, Opportunistic: 0.5, Chance: 0.1, Priority: []Share{{"FPO", 1}}}
		discount := []float64{1, 0.95}[random.IntN(2)]
		exact := New(l, costs, discount)
		rough = Rough(l, costs, discount, rough)
		from := math.Floor(life.AgeAt(l, 9*random.Float64()))
		for _, r := range []Rule{RunToFailure, {Never, from + 1}, {from, Never}, {from, from + 30}} {
			want := plainCost(l, costs, discount, r)
			if !scalar.EqualWithinRel(exact.Cost(r), want, 1e-9) || !scalar.EqualWithinRel(rough.Cost(r), want, 1e-3) {
				t.Errorf("%+v discount %v rule %v: got %v, and roughly %v, want %v", l, discount, r, exact.Cost(r), rough.Cost(r), want)
			}
		}
		if got, want := rough.BestAge(Never), exact.BestAge(Never); !scalar.EqualWithinRel(got.Cost, want.Cost, 1e-3) {
			t.Errorf("%+v discount %v: the best is roughly %v, want %v", l, discount, got, want)
		}
	}
}
