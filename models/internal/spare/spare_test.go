package spare

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/life"
	"wearout/models/internal/simulate"
	"wearout/models/internal/simulate/simulatetest"
)

var never = math.Inf(1)

func randomCosts(random *rand.Rand, scale float64) Costs {
	return Costs{
		LeadTime:  math.Floor(scale * math.Pow(random.Float64(), 3) * 2),
		RushOrder: 1 + 4*random.Float64(), RegularOrder: 1.5 * random.Float64(),
		Repair: 2 * random.Float64(), Holding: 10 * random.Float64() / scale, Disposal: random.Float64() - 0.3,
	}
}

// printedCost is equations 6 to 8 as printed, for a life that ends by period last.
func printedCost(l life.Life, c Costs, last int) func(n int) float64 {
	lead := int(c.LeadTime)
	p, rates := make([]float64, last+1), make([]float64, 2*last+lead+1)
	for j := 1; j < len(rates); j++ {
		rates[j] = rates[j-1] + life.FailureChance(l, float64(j-1), float64(j))
		if j <= last {
			p[j] = life.Survival(l, float64(j-1)) - life.Survival(l, float64(j))
		}
	}
	return func(n int) float64 {
		a, b := c.Repair+c.Disposal, 0.0
		for j := 1; j <= last; j++ {
			switch {
			case j <= n:
				a += p[j] * (c.RushOrder + c.Repair*(rates[j+lead]-rates[j]))
				b += p[j] * float64(j+lead)
			case j <= n+lead:
				a += p[j] * (c.RegularOrder + c.Repair*(rates[n+lead]-rates[j]))
				b += p[j] * float64(n+lead)
			default:
				a += p[j] * (c.RegularOrder + c.Holding*float64(j-n-lead))
				b += p[j] * float64(j)
			}
		}
		return a / b
	}
}

func TestBestMatchesThePrintedEquations(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var zero, finite, limit int
	for range 150 {
		l := life.Weibull{Shape: 0.8 * math.Pow(60, random.Float64()), Scale: math.Pow(200, random.Float64())}
		costs, last := randomCosts(random, l.Scale), 2+int(l.Scale*math.Pow(35, 1/l.Shape))
		m, printed := New(l, costs), printedCost(l, costs, last)
		best := m.Best()
		least := printed(int(min(best, float64(last))))
		if math.Abs(m.Cost(best)/least-1) > 1e-8 {
			t.Errorf("%+v, %+v: cost %v at %v, want %v", l, costs, m.Cost(best), best, least)
		}
		for n := 0; n <= last; n += 1 + n/300 {
			if printed(n) < least-2*tie*math.Abs(least) {
				t.Fatalf("%+v, %+v: age %d beats %v", l, costs, n, best)
			}
		}
		switch best {
		case 0:
			zero++
		case never:
			limit++
		default:
			finite++
			if !(m.Q(best-1) < 0 && m.Q(best) >= 0) {
				t.Errorf("%+v, %+v: q does not change sign at %v", l, costs, best)
			}
		}
	}
	if min(zero, finite, limit) < 10 {
		t.Errorf("too few of some kind: %d at installation, %d finite, %d never", zero, finite, limit)
	}
}

func TestLongLivesAndLeadTimes(t *testing.T) {
	for _, c := range []struct{ shape, scale, lead float64 }{{0.5, 300, 40}, {3, 1e5, 5000}, {50, 1e5, 5e4}, {2, 100, 1e5}} {
		l := life.Weibull{Shape: c.shape, Scale: c.scale}
		costs := Costs{LeadTime: c.lead, RushOrder: 3, RegularOrder: 1, Repair: 1, Holding: 4 / c.scale}
		m, printed := New(l, costs), printedCost(l, costs, int(c.scale*math.Pow(35, 1/c.shape)))
		for _, age := range []float64{0, c.scale / 2, c.scale + 1} {
			if got, want := m.Cost(age), printed(int(age)); math.Abs(got/want-1) > 1e-8 {
				t.Errorf("%+v at %v: %v, want %v", c, age, got, want)
			}
		}
	}
}

// Theorem 1, part 2.
func TestFallingFailureRateGivesALimit(t *testing.T) {
	l := life.Weibull{Shape: 0.5, Scale: 1e6}
	for holding, want := range map[float64]float64{1e-7: 0, 1e-5: never} {
		m := New(l, Costs{LeadTime: 30, RushOrder: 3, RegularOrder: 1, Holding: holding})
		// The mean life is 2e6, and half a period more for rounding up.
		if got := m.Best(); got != want || math.Abs(m.Cost(never)*(2e6+30.5)/3-1) > 1e-8 {
			t.Errorf("holding %v: age %v, with cost %v on failure", holding, got, m.Cost(never))
		}
	}
}

func TestAgreesWithTheSimulator(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range uint64(12) {
		weibull := life.Weibull{Shape: 0.6 + 4*random.Float64(), Scale: 15}
		var l life.Life = weibull
		var drawn simulate.Life = simulate.Weibull(weibull)
		if i%3 == 0 {
			l, drawn = life.NegativeBinomial{P: 0.12}, simulate.NegativeBinomial{P: 0.12}
		}
		c := randomCosts(random, 15)
		m := New(l, c)
		for _, age := range []float64{0, 8, m.Best(), never} {
			got := simulated(drawn, c, age, 20_000, i)
			if want := m.Cost(age); !(math.Abs(got.Cost-want) < 4*got.StandardError && got.StandardError < 0.02*want) {
				t.Errorf("%+v, %+v at %v: simulated %+v, solved %v", l, c, age, got, want)
			}
		}
	}
}

func TestExtremeInputs(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	draw := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	orFree := func(cost float64) float64 { return cost * float64(min(1, random.IntN(5))) }
	for i := range uint64(60) {
		l := life.Weibull{Shape: draw(0.3, 30), Scale: draw(1e-3, 1e6)}
		c := Costs{
			LeadTime: math.Floor(draw(0.3, 100)), RushOrder: orFree(draw(1, 100)), RegularOrder: orFree(1),
			Repair: orFree(draw(0.1, 10)), Holding: orFree(draw(0.1, 100) / l.Scale), Disposal: orFree(draw(0.1, 1)),
		}
		m := New(l, c)
		best := m.Best()
		least := m.Cost(best)
		for age := 0.0; age < 100*l.Scale+10; age = math.Ceil(age*1.1 + 0.5) {
			if !(least >= 0 && least <= m.Cost(age)*(1+2*tie)) {
				t.Fatalf("%+v, %+v: %v at %v, but %v at %v", l, c, least, best, m.Cost(age), age)
			}
		}
		if got := simulated(simulate.Weibull(l), c, best, 4000, i); !(math.Abs(got.Cost-least) <= 4*got.StandardError) {
			t.Errorf("%+v, %+v at %v: simulated %+v, solved %v", l, c, best, got, least)
		}
	}
}

func simulated(l simulate.Life, c Costs, age float64, cycles int, seed uint64) simulate.Estimate {
	return simulate.Cost(l, simulatetest.Spare{
		Age: age, LeadTime: c.LeadTime, RushOrderCost: c.RushOrder, RegularOrderCost: c.RegularOrder,
		RepairCost: c.Repair, HoldingCost: c.Holding, DisposalCost: c.Disposal,
	}, simulate.Run{Cycles: cycles, Seed: seed})
}

func BenchmarkLongLife(b *testing.B) {
	for b.Loop() {
		New(life.Weibull{Shape: 0.5, Scale: 1e6}, Costs{LeadTime: 1000, RushOrder: 3, RegularOrder: 1, Repair: 1, Holding: 1e-6}).Best()
	}
}
