package refurbish

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/asset"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

const shape, scale, failure, planned = 3.5, 40.0, 60000.0, 20000.0

func transformers(factor float64) *Life {
	model := discrete.New(life.Weibull{Shape: shape, Scale: scale}, discrete.Costs{Failure: failure, Planned: planned},
		factor)
	return NewLife(model, 0)
}

// played draws lives by inverting the Weibull, and returns the cost of a period.
func played(option Option, rule Rule) float64 {
	random := rand.New(rand.NewPCG(1, 1))
	failsAfter := func(age float64) float64 {
		return math.Ceil(scale*math.Pow(math.Pow(age/scale, shape)+random.ExpFloat64(), 1/shape)) - age
	}
	var cost, periods float64
	for range 200_000 {
		end := failsAfter(0)
		if end > rule.At {
			cost, end = cost+option.Cost, rule.At+failsAfter(max(rule.At-float64(option.Gains), 0))
		}
		if periods += min(end, rule.Age); end > rule.Age {
			cost += planned
		} else {
			cost += failure
		}
	}
	return cost / periods
}

func TestPriceAgreesWithPlayedLives(t *testing.T) {
	option := Option{Cost: 4000, Gains: 15}
	for _, rule := range []Rule{{20, 45}, {10, discrete.Never}, {discrete.Never, 25}} {
		got, want := transformers(1).Price(option, rule, 1).Cost, played(option, rule)
		if math.Abs(got/want-1) > 0.005 {
			t.Errorf("%v costs %v, and played %v", rule, got, want)
		}
	}
}

func TestWithoutRefurbishmentItIsTheAgePolicy(t *testing.T) {
	for _, factor := range []float64{1, 0.95} {
		l := transformers(factor)
		got := l.Cost(Option{}, Rule{discrete.Never, 25})
		want := l.model.Cost(discrete.Rule{From: discrete.Never, Age: 25})
		if math.Abs(got/want-1) > 1e-9 {
			t.Errorf("at %v: %v, want %v", factor, got, want)
		}
	}
}

func TestBestIsTheLeastOfAllRules(t *testing.T) {
	for _, factor := range []float64{1, 0.95} {
		for _, option := range []Option{{4000, 15}, {500, 40}, {19000, 5}} {
			l := transformers(factor)
			best, annuity := l.Best(option)
			least := math.Inf(1)
			for age := 1.0; age < 130; age++ {
				for at := 1.0; at < age; at++ {
					least = min(least, l.Price(option, Rule{at, age}, factor).Cost)
				}
				least = min(least, l.Price(option, Rule{discrete.Never, age}, factor).Cost)
			}
			if math.Abs(annuity/least-1) > 1e-9 || (best.At == discrete.Never) != (option.Cost == 19000) {
				t.Errorf("%v at %v: %v costs %v, and the least %v", option, factor, best, annuity, least)
			}
		}
	}
}

func TestTheAssetSettlesAtTheRulesCost(t *testing.T) {
	l, option := transformers(1), Option{Cost: 4000, Gains: 15}
	_, annuity := l.Best(option)
	generation := Generation{l, l.PlanAt(option, annuity)}
	a := &Asset{New: generation, Present: generation, Option: option}
	const years, settled = 1500, 1000
	units, spend := make([]float64, a.States()), 0.0
	units[a.State(70, true)] = 1
	for year := range years {
		for _, serves := range []bool{false, true} {
			next := make([]float64, len(units))
			for s, count := range units {
				o := asset.Outcome{Next: []asset.Transition{{To: asset.State(s), Chance: 1}}}
				if due := a.Rule(asset.State(s)).Action; serves && count > 0 {
					o = a.Serve(asset.State(s), asset.Open)
				} else if count > 0 && due != asset.Leave {
					o = a.Do(asset.State(s), due)
				}
				if year >= settled {
					spend += count * o.Spend / (years - settled)
				}
				for _, move := range o.Next {
					next[move.To] += count * move.Chance
				}
			}
			units = next
		}
	}
	if math.Abs(spend/annuity-1) > 0.005 {
		t.Errorf("it spends %v, want %v", spend, annuity)
	}
}
