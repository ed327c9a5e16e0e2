package discrete

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"wearout/models/internal/life"
)

var allOrders = []string{"PFO", "FPO", "POF", "OPF", "FOP", "OFP"}

// enumeration prices rules period by period, straight from their definition.
type enumeration struct {
	survival, lifeLeft []float64
	costs              Costs
	discount           float64
}

func enumerate(l life.Weibull, costs Costs, discount float64) enumeration {
	periods := int(l.Scale*math.Pow(45, 1/l.Shape)) + 2
	e := enumeration{make([]float64, periods+1), make([]float64, periods+2), costs, discount}
	for n := periods; n >= 0; n-- {
		e.survival[n] = math.Exp(-math.Pow(float64(n)/l.Scale, l.Shape))
		e.lifeLeft[n] = e.lifeLeft[n+1] + e.survival[n]
	}
	return e
}

func (e enumeration) cost(r Rule) float64 {
	var cost, length float64
	weight := 1.0
	for i := 1; i < len(e.survival) && float64(i) <= r.Age && weight > 1e-300; i++ {
		n, chance, due := float64(i), 0.0, ""
		if n > r.From {
			chance = e.costs.Chance
		}
		if n == r.Age {
			due = "P"
		}
		length += weight * e.survival[i-1]
		weight *= e.discount
		cost += weight * (chance*e.periodCost(i, due+"O") + (1-chance)*e.periodCost(i, due))
		weight *= 1 - chance
	}
	if e.discount < 1 {
		length *= 1 - e.discount
	}
	return cost / length
}

func (e enumeration) periodCost(n int, events string) float64 {
	c, order := e.costs, e.costs.Priority[0].Order
	price := func(events string) float64 {
		switch order[strings.IndexAny(order, events)] {
		case 'P':
			return c.Planned
		case 'O':
			return c.Opportunistic
		}
		if float64(n) <= c.Warranty {
			return c.Failure - c.Price*(1-float64(n-1)/c.Warranty)
		}
		return c.Failure
	}
	cost := (e.survival[n-1] - e.survival[n]) * price(events+"F")
	if events != "" {
		cost += e.survival[n]*price(events) - c.Salvage*e.lifeLeft[n]
	}
	return cost
}

func randomCase(rng *rand.Rand, largestScale float64) (life.Weibull, Costs, float64) {
	l := life.Weibull{Shape: 0.8 + 5*rng.Float64(), Scale: 2 * math.Pow(largestScale/2, rng.Float64())}
	costs := Costs{
		Failure: 80 + 900*rng.Float64(), Planned: 100, Opportunistic: 40 + 90*rng.Float64(),
		Chance:   min(1, 12*rng.Float64()/l.Scale),
		Priority: []Share{{allOrders[rng.IntN(len(allOrders))], 1}},
	}
	if rng.IntN(2) == 0 {
		costs.Warranty, costs.Price = math.Ceil(l.Scale*rng.Float64()), 70
		costs.Salvage = 25 * rng.Float64() / l.Scale
	}
	discount := 1.0
	if rng.IntN(2) == 0 {
		discount = math.Exp(-3 * rng.Float64() / l.Scale)
	}
	return l, costs, discount
}

func TestCostMatchesEnumeration(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 1))
	for range 150 {
		l, costs, discount := randomCase(rng, 3000)
		if rng.IntN(4) == 0 {
			costs.Chance = rng.Float64()
		}
		model, plain := New(l, costs, discount), enumerate(l, costs, discount)
		from := math.Floor(l.Scale * rng.Float64())
		age := from + math.Ceil(l.Scale*rng.Float64())
		for _, r := range []Rule{RunToFailure, {Never, age}, {from, Never}, {from, age}, {0, 1}} {
			if got, want := model.Cost(r), plain.cost(r); !scalar.EqualWithinRel(got, want, 1e-10) {
				t.Errorf("%v %+v discount %v rule %v: got %v, want %v", l, costs, discount, r, got, want)
			}
		}
	}
}

func TestHeavyTailsAreSummedWhole(t *testing.T) {
	costs := Costs{Failure: 5, Planned: 1, Priority: []Share{{"FPO", 1}}}
	for _, l := range []life.Weibull{{Shape: 0.5, Scale: 100}, {Shape: 0.9, Scale: 3000}, {Shape: 1, Scale: 3000}} {
		for _, discount := range []float64{1, 0.95} {
			best := New(l, costs, discount).BestAge(Never)
			want := enumerate(l, costs, discount).cost(RunToFailure)
			if best.Age != Never || !scalar.EqualWithinRel(best.Cost, want, 1e-10) {
				t.Errorf("%v discount %v: got %v, want never at %v", l, discount, best, want)
			}
		}
	}
}

func TestSearchesFindTheGlobalMinimum(t *testing.T) {
	rng := rand.New(rand.NewPCG(2, 2))
	for range 40 {
		l, costs, discount := randomCase(rng, 150)
		l.Scale += 20
		model := New(l, costs, discount)
		given := math.Floor(l.Scale * rng.Float64())
		searches := map[string]struct {
			found   Optimum
			allowed func(Rule) bool
		}{
			"age":         {model.BestAge(Never), func(r Rule) bool { return r.From == Never }},
			"opportunity": {model.BestFrom(), func(r Rule) bool { return r.Age == Never }},
			"given from":  {model.BestAge(given), func(r Rule) bool { return r.From == given }},
			"window":      {model.BestWindow(), func(r Rule) bool { return r.From != Never }},
		}
		for _, r := range everyRule(1.6 * l.Scale) {
			cost := model.Cost(r)
			for name, search := range searches {
				if search.allowed(r) && cost < search.found.Cost-2*tie*math.Abs(cost) {
					t.Fatalf("%s, %v %+v discount %v: found %v, but %v costs %v", name, l, costs, discount, search.found, r, cost)
				}
			}
		}
	}
}

func everyRule(oldest float64) []Rule {
	var rules []Rule
	for from := 0.0; from < oldest; from++ {
		rules = append(rules, Rule{from, Never}, Rule{Never, from + 1})
		for age := from + 1; age < oldest; age++ {
			rules = append(rules, Rule{from, age})
		}
	}
	return rules
}

// With a scale of a million the discrete optimum is the continuous one, which
// for shape 2.5 and costs 5 and 1 is 0.4930 of the scale.
func TestAVeryLongLifeApproachesTheContinuousOptimum(t *testing.T) {
	best := New(life.Weibull{Shape: 2.5, Scale: 1e6}, Costs{Failure: 5, Planned: 1}, 1).BestAge(Never)
	if math.Abs(best.Age-493000) > 100 {
		t.Errorf("age %v, want about 493,000", best.Age)
	}
}

func TestAFailureNoDearerThanPlanningGivesNever(t *testing.T) {
	for _, failure := range []float64{0.5, 1} {
		for _, discount := range []float64{1, 0.9} {
			best := New(life.Weibull{Shape: 6, Scale: 12}, Costs{Failure: failure, Planned: 1}, discount).BestAge(Never)
			if best.Age != Never {
				t.Errorf("failure cost %v, discount %v: age %v", failure, discount, best.Age)
			}
		}
	}
}

func TestScalingAllCostsScalesTheResult(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 100 {
		l, costs, discount := randomCase(rng, 60)
		factor := math.Pow(10, 8*rng.Float64()-2)
		scaled := costs
		for _, cost := range []*float64{&scaled.Failure, &scaled.Planned, &scaled.Opportunistic, &scaled.Price, &scaled.Salvage} {
			*cost *= factor
		}
		model := New(l, costs, discount)
		want, got := model.BestWindow(), model.With(scaled, discount).BestWindow()
		if got.Rule != want.Rule || !scalar.EqualWithinRel(got.Cost, factor*want.Cost, 1e-12) {
			t.Errorf("%v %+v times %v: got %v from %v", l, costs, factor, got, want)
		}
	}
}

func TestPresentCostTendsToTheRateAsTheDiscountVanishes(t *testing.T) {
	rng := rand.New(rand.NewPCG(4, 4))
	const discount = 1 - 1e-9
	for range 100 {
		l, costs, _ := randomCase(rng, 200)
		rate, present := New(l, costs, 1).BestWindow().Cost, New(l, costs, discount).BestWindow().Cost
		if !scalar.EqualWithinRel(present*(1-discount), rate, 1e-5) {
			t.Errorf("%v %+v: got %v, want %v", l, costs, present*(1-discount), rate)
		}
	}
}

func TestPeriodsAddUpToTheCycle(t *testing.T) {
	rng := rand.New(rand.NewPCG(5, 5))
	for range 50 {
		l, costs, _ := randomCase(rng, 60)
		model, r := New(l, costs, 1), Rule{math.Floor(l.Scale / 3), math.Ceil(l.Scale)}
		var cost, length, failures, replaced float64
		for n, stays := 1.0, 1.0; stays > 0; n++ {
			outcome := model.Period(r, n)
			cost, length, failures = cost+stays*outcome.Cost, length+stays, failures+stays*outcome.Failure
			replaced += stays * (outcome.Failure + outcome.Planned + outcome.Opportunistic)
			stays *= outcome.Stays
		}
		if !scalar.EqualWithinRel(cost/length, enumerate(l, costs, 1).cost(r), 1e-10) ||
			!scalar.EqualWithinRel(failures/length, model.FailureRate(r), 1e-10) || math.Abs(replaced-1) > 1e-12 {
			t.Errorf("%v %+v: cost %v, failures %v, replaced %v", l, costs, cost/length, failures/length, replaced)
		}
	}
}

func TestUnnamedEventsGoLastCheaperFirst(t *testing.T) {
	costs := Costs{Planned: 2, Opportunistic: 1, Chance: 0.1}
	for stated, want := range map[string]string{"": "FOP", "PF": "PFO", "P": "PFO", "F": "FOP", "O": "OFP"} {
		costs.Priority = []Share{{stated, 1}}
		if got := costs.Orders()[0].Order; got != want {
			t.Errorf("%q became %q, want %q", stated, got, want)
		}
	}
}

func BenchmarkBestAge(b *testing.B) {
	for b.Loop() {
		New(life.Weibull{Shape: 2.85, Scale: 30}, Costs{Failure: 5, Planned: 1}, 1).BestAge(Never)
	}
}
