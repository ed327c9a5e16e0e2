package condition

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wearout/models/internal/asset"
	"wearout/models/internal/simulate"
)

func inspect(years int) Step { return Step{asset.Inspect, years} }
func replace(years int) Step { return Step{asset.Replace, years} }

func slipping(m Model, stages int) Model {
	m.Stages, m.ReadsBetter, m.ReadsWorse = stages, 0.075, 0.075
	return m
}

// The expected figures are from a separate program, which integrates the chain in small steps.
func TestBestRules(t *testing.T) {
	words := Model{Years: []float64{30, 12}, FailureRates: []float64{0.0005, 0.006, 0.12}, Stages: 1,
		Start: []float64{1, 0, 0}}
	for _, c := range []struct {
		model  Model
		prices Prices
		steps  []Step
		cost   float64
	}{
		{poles(), polePrices, []Step{inspect(8), inspect(4), replace(1), replace(0), replace(0)}, 152.94434},
		{slipping(poles(), 1), polePrices, []Step{inspect(7), inspect(3), inspect(1), replace(0), replace(0)},
			162.24170},
		{words, Prices{Failure: 60000, Planned: 15000, Inspection: 300}, []Step{inspect(5), replace(1), replace(0)},
			610.36549},
	} {
		p := NewPricer(Terms{Model: c.model})
		best := p.Best(c.prices, Freely)
		cost := p.Price(best.Rule, c.prices).Cost
		if !slices.Equal(best.Steps, c.steps) || math.Abs(cost/c.cost-1) > 1e-5 {
			t.Errorf("%v at %v, want %v at %v", best.Steps, cost, c.steps, c.cost)
		}
	}
	odd := Rule{Steps: []Step{inspect(12), inspect(5), inspect(2), replace(1), {}}}
	cost := NewPricer(Terms{Model: slipping(poles(), 3)}).Price(odd, polePrices).Cost
	if math.Abs(cost/200.13817-1) > 1e-5 {
		t.Errorf("an odd rule costs %v", cost)
	}
}

func randomCase(seed uint64) (*Pricer, Prices, Rule) {
	random := rand.New(rand.NewPCG(seed, 4))
	terms := Terms{Model: slipping(poles(), 1+random.IntN(3)), PoorFrom: 3, Force: 0.04 * float64(seed%2)}
	terms.Refurbishment = []*Refurbishment{nil, {To: 1}, {Gains: 15}}[seed%3]
	prices := polePrices
	prices.Refurbishment = 900
	steps := func() (steps []Step) {
		steps = append(steps, inspect(1+random.IntN(15)))
		for range 4 {
			steps = append(steps, Step{asset.Action(random.IntN(4)), 1 + random.IntN(6)})
		}
		return steps
	}
	return NewPricer(terms), prices, Rule{Steps: steps(), Refurbished: steps()}
}

func TestPricesAgreeWithTheSimulator(t *testing.T) {
	for seed := range uint64(18) {
		p, prices, rule := randomCase(seed)
		played := p.Played(rule, prices).Cost(simulate.Run{Cycles: 30000, Seed: seed, Force: p.Force})
		want := p.Price(rule, prices).Cost
		if math.Abs(played.Cost-want) > 4*played.StandardError {
			t.Errorf("seed %d: priced at %v, played at %+v", seed, want, played)
		}
	}
}

func TestNoRuleBeatsTheBest(t *testing.T) {
	for seed := range uint64(3) {
		p, prices, rule := randomCase(seed)
		best := p.Price(p.Best(prices, Freely).Rule, prices).Cost
		for _, other := range []Rule{rule, p.Best(prices, 8).Rule, Everywhere(p.BestAge(prices), 5)} {
			if cost := p.Price(other, prices).Cost; cost < best*(1-1e-4) {
				t.Errorf("seed %d: %v costs %v, and the best %v", seed, other, cost, best)
			}
		}
	}
}

func TestCheapRefurbishmentIsTakenOnce(t *testing.T) {
	p, prices := NewPricer(Terms{Model: poles(), Refurbishment: &Refurbishment{To: 1}}), polePrices
	prices.Refurbishment = 500
	best := p.Best(prices, Freely)
	if !best.Has(asset.Refurbish) || (Rule{Steps: best.Refurbished}).Has(asset.Refurbish) {
		t.Errorf("%+v", best.Rule)
	}
	if prices.Refurbishment = prices.Planned; p.Best(prices, Freely).Has(asset.Refurbish) {
		t.Error("refurbished at the price of a new unit")
	}
}

// longRun returns the yearly work of an asset that has settled under its rule.
func longRun(a asset.Asset) (work asset.Work) {
	const years, settled = 400, 200
	units := make([]float64, a.States())
	units[0] = 1
	for year := range years {
		for _, serves := range []bool{false, true, false} {
			next := make([]float64, len(units))
			for s, count := range units {
				outcome := a.Do(asset.State(s), a.Rule(asset.State(s)).Action)
				if serves {
					outcome = a.Serve(asset.State(s), asset.Open)
				}
				if year >= settled {
					work.Add(count/(years-settled), outcome.Work)
				}
				for _, move := range outcome.Next {
					next[move.To] += count * move.Chance
				}
			}
			units = next
		}
	}
	return work
}

func TestTheAssetKeepsTheRulesRates(t *testing.T) {
	for _, refurbishment := range []*Refurbishment{nil, {Gains: 15}} {
		p, prices := NewPricer(Terms{Model: slipping(poles(), 3), Refurbishment: refurbishment}), polePrices
		prices.Refurbishment = 500
		rule := p.Best(prices, Freely).Rule
		got, want := longRun(p.Layout([]Rule{rule}, nil, 1).Asset(rule, Costs{Prices: prices})), p.Price(rule, prices)
		for i, ratio := range []float64{got.Spend / want.Cost, got.Failures / want.Failures,
			got.Inspections / want.Inspections} {
			// The asset replaces a failed unit only as the year ends.
			if math.Abs(ratio-1) > 0.01 {
				t.Errorf("rate %d: %+v, want %+v", i, got, want)
			}
		}
	}
}

func TestEachUnitsNextStep(t *testing.T) {
	r, fit := drawFleet(poles(), 50, 8, 1), &Fit{Model: poles(), UsesAges: true}
	p := NewPricer(Terms{Model: poles(), PoorFrom: 4})
	best, tracker := p.Best(polePrices, Freely), r.Tracker(fit, &Refurbishment{To: 1})
	for name, c := range map[string]struct {
		unit   Unit
		action asset.Action
		wait   float64
	}{
		"new":          {Unit{End: 1.5}, asset.Inspect, 6.5},
		"old but good": {Unit{End: 60, Readings: []Reading{{At: 57}}}, asset.Inspect, 5},
		"bad":          {Unit{End: 20, Readings: []Reading{{At: 19, Grade: 4}}}, asset.Replace, 0},
		"reinforced": {Unit{End: 20, Readings: []Reading{{At: 19, Grade: 4}}, Works: []float64{19.5}}, asset.Inspect,
			3.5},
		"never read": {Unit{End: 30}, asset.Inspect, 0},
	} {
		c.unit.Count, c.unit.Dated = 1, true
		standing := tracker.Standing(&c.unit)
		a := p.Layout([]Rule{best.Rule}, []Standing{standing}, 10).Asset(best.Rule, Costs{Prices: polePrices})
		action, wait := best.Next(standing)
		if action != c.action || wait != c.wait {
			t.Errorf("%s: action %v in %v years, want %v in %v", name, action, wait, c.action, c.wait)
		}
		if due := a.Rule(a.StateOf(standing, action, wait)).Action; (due == action) != (wait == 0) {
			t.Errorf("%s: its state has %v due", name, due)
		}
	}
}

func TestTodaysStatesHoldTodaysGrades(t *testing.T) {
	m := slipping(poles(), 2)
	r, p := drawFleet(m, 1000, 8, 1), NewPricer(Terms{Model: m, PoorFrom: 3})
	best, tracker := p.Best(polePrices, Freely), r.Tracker(&Fit{Model: m, UsesAges: true}, nil)
	var standings []Standing
	for _, u := range r.Units {
		if !u.Failed {
			standings = append(standings, tracker.Standing(&u))
		}
	}
	a := p.Layout([]Rule{best.Rule}, standings, 10).Asset(best.Rule, Costs{})
	var got, want float64
	for _, s := range standings {
		action, wait := best.Next(s)
		got, want = got+a.Poor(a.StateOf(s, action, wait)), want+tracker.PoorChance(s, 0, 3)
	}
	if math.Abs(got/want-1) > 0.03 {
		t.Errorf("the states hold %v poor units, and the histories %v", got, want)
	}
}

func TestUnitsThatCannotFailAreReplacedAsTheyBecomePoor(t *testing.T) {
	roads := Terms{Model: Model{Years: []float64{3, 4, 5, 8}, FailureRates: make([]float64, 5), Stages: 2,
		Start: make([]float64, 5)}, PoorFrom: 3}
	best := NewPricer(roads).Best(Prices{Planned: 100, Poor: roads.PoorPrice(100)}, 2)
	if want := []Step{inspect(2), inspect(2), inspect(2), replace(0), replace(0)}; !slices.Equal(best.Steps, want) {
		t.Errorf("%v, want %v", best.Steps, want)
	}
}

func TestPracticeIsReadFromTheRecords(t *testing.T) {
	r := drawFleet(poles(), 1000, 8, 1)
	for i := range r.Units {
		u := &r.Units[i]
		k := slices.IndexFunc(u.Readings, func(r Reading) bool { return r.Grade == 4 })
		if k >= 0 && u.Readings[k].At+0.5 < u.End {
			u.Readings, u.End, u.Failed = u.Readings[:k+1], u.Readings[k].At+0.5, false
		}
	}
	want := []Step{inspect(8), inspect(8), inspect(8), inspect(8), replace(0)}
	if got := r.Practice(r.Interval(thisYear), false, thisYear).Steps; !slices.Equal(got, want) {
		t.Errorf("%v, want %v", got, want)
	}
	for i := range r.Units {
		u := &r.Units[i]
		u.Readings = u.Readings[max(len(u.Readings)-1, 0):]
	}
	if got := r.Interval(thisYear); got != 8 {
		t.Errorf("an interval of %d from the latest readings", got)
	}
}
