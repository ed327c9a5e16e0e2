package discrete

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"

	"wearout/models/internal/life"
)

// The papers' notation, for the pole switches that they study.
const c1, c2, c3, p = 5.0, 1.0, 0.7, 0.2

var poleSwitch = life.WeibullFromQ(2.8547, 0.9995)

func survivor(n int) float64 { return math.Pow(0.9995, math.Pow(float64(n), 2.8547)) }
func mass(n int) float64     { return survivor(n-1) - survivor(n) }
func hazard(n int) float64   { return mass(n) / survivor(n-1) }
func odds(n int) float64     { return mass(n) / survivor(n) }
func passed(n int) float64   { return math.Pow(1-p, float64(n)) }
func arrives(n int) float64  { return p * passed(n-1) }

func sum(first, last int, term func(n int) float64) (total float64) {
	for n := first; n <= last; n++ {
		total += term(n)
	}
	return total
}

func paperModel(order string, discount float64) *Model {
	return New(poleSwitch, Costs{Failure: c1, Planned: c2, Opportunistic: c3, Chance: p, Priority: []Share{{order, 1}}}, discount)
}

// dohiCycle returns equation 3, and equations 4 to 9 in the order of allOrders.
func dohiCycle(s, t int) (length float64, costs [6]float64) {
	length = sum(1, s, func(k int) float64 { return survivor(k - 1) }) +
		sum(s+1, t, func(k int) float64 { return survivor(k-1) * passed(k-s-1) })
	early := c1 * sum(1, s, mass)
	failures := func(last, lag int) float64 {
		return c1 * sum(s+1, last, func(n int) float64 { return mass(n) * passed(n-lag-s) })
	}
	opportunities := func(last, lag int) float64 {
		return c3 * sum(s+1, last, func(n int) float64 { return survivor(n-lag) * arrives(n-s) })
	}
	return length, [6]float64{
		early + failures(t-1, 1) + c2*survivor(t-1)*passed(t-1-s) + opportunities(t-1, 0),
		early + failures(t, 1) + c2*survivor(t)*passed(t-1-s) + opportunities(t-1, 0),
		early + failures(t-1, 0) + c2*survivor(t-1)*passed(t-1-s) + opportunities(t-1, 1),
		early + failures(t-1, 0) + c2*survivor(t-1)*passed(t-s) + opportunities(t, 1),
		early + failures(t, 1) + c2*survivor(t)*passed(t-s) + opportunities(t, 0),
		early + failures(t, 0) + c2*survivor(t)*passed(t-s) + opportunities(t, 1),
	}
}

// dohiMarginals returns the braces of equations 11 to 16.
func dohiMarginals(t int) [6]float64 {
	const ratio = p / (1 - p)
	return [6]float64{
		((c1-c2)*odds(t) + p*(c3-c2)) / (1 - p),
		(c1-c2)*hazard(t+1) + ratio*(c3-c2),
		(c1-c2+ratio*(c3-c2))*odds(t) + ratio*(c3-c2),
		(c1-c2)*odds(t) + p*(c3-c2),
		(c1-c2+p*(c2-c3))*hazard(t+1) + p*(c3-c2),
		(1-p)*(c1-c2)*hazard(t+1) + p*(c3-c2),
	}
}

func TestDohisClosedForms(t *testing.T) {
	for i, order := range allOrders {
		model := paperModel(order, 1)
		for s := range 12 {
			for age := s + 1; age <= 25; age++ {
				r := Rule{float64(s), float64(age)}
				length, costs := dohiCycle(s, age)
				if got, want := model.Cost(r), costs[i]/length; !scalar.EqualWithinRel(got, want, 1e-11) {
					t.Errorf("equation %d at %v: got %v, want %v", 4+i, r, got, want)
				}
				if got, want := model.AgeMargin(r).Q, dohiMarginals(age)[i]*length-costs[i]; !scalar.EqualWithinAbsOrRel(got, want, 1e-10, 1e-10) {
					t.Errorf("equation %d at %v: got %v, want %v", 11+i, r, got, want)
				}
			}
		}
	}
}

func TestWusBounds(t *testing.T) {
	const alpha = 0.9
	for n := 1; n <= 20; n++ {
		tail := func(term func(k int) float64) float64 {
			return sum(n+1, 200, func(k int) float64 { return term(k) * passed(k-n) })
		}
		byAge, byOpportunity := Rule{Never, float64(n)}, Rule{float64(n), Never}
		for _, bound := range []struct {
			equation  int
			got, want float64
		}{
			{10, paperModel("PF", 1).AgeMargin(byAge).Marginal, (c1 - c2) * odds(n)},
			{11, paperModel("FP", 1).AgeMargin(byAge).Marginal, (c1 - c2) * hazard(n+1)},
			{35, paperModel("PF", alpha).AgeMargin(byAge).Marginal, (c1-c2)/(1-alpha)*odds(n) - c2},
			{36, paperModel("FP", alpha).AgeMargin(byAge).Marginal, alpha*(c1-c2)/(1-alpha)*hazard(n+1) - c2},
			// These two are printed with c2 where c3 belongs.
			{23, paperModel("OF", 1).FromMargin(byOpportunity).Marginal, (c1 - c3) * tail(mass) / tail(survivor)},
			{24, paperModel("FO", 1).FromMargin(byOpportunity).Marginal, (c1 - c3) * tail(func(k int) float64 { return mass(k + 1) }) / tail(survivor)},
		} {
			if !scalar.EqualWithinAbsOrRel(bound.got, bound.want, 1e-10, 1e-10) {
				t.Errorf("equation %d at %d: got %v, want %v", bound.equation, n, bound.got, bound.want)
			}
		}
	}
}
