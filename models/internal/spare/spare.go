// Package spare solves the ordering policy of Kaio and Osaki, "Discrete time
// ordering policies with minimal repair" (1980).
//
// A spare is ordered at age N, or in a rush if the unit fails by then, and takes
// L periods to come. With S the life's survival and r its chance of failing in a
// period, the paper's cycle cost (6) and length (7) rearrange to
//
//	A(N) = rush (1-S(N)) + regular S(N) + disposal + holding Σ[i >= N+L] S(i)
//	       + repair (1 + Σ[i <= N+L] r(i) (S(i-L-1) - S(i-1)))
//	B(N) = L + Σ[i < N] S(i) + Σ[i >= N+L] S(i)
package spare

import (
	"math"
	"slices"

	"wearout/models/internal/life"
	"wearout/models/internal/series"
)

// tie is the share by which an age must beat a limit to be more than rounding.
const tie = 1e-9

// Costs holds the model's inputs. LeadTime is a whole number of periods, and
// Holding is per period.
type Costs struct {
	LeadTime                  float64
	RushOrder, RegularOrder   float64
	Repair, Holding, Disposal float64
}

// Model is a life with its costs.
type Model struct {
	life  life.Life
	costs Costs
	// ages runs to where no unit is left. For each of them, young holds the sums
	// up to it and remaining holds Σ S from it on.
	ages      []float64
	young     []sums
	remaining []float64
}

// sums holds Σ[i < N] S(i) and the expected number of repeat repairs.
type sums struct{ served, repairs float64 }

// New sums the life once, so that any age is then quick to price.
func New(l life.Life, costs Costs) *Model {
	m := &Model{life: l, costs: costs, ages: series.Ages(l)}
	m.young, m.remaining = make([]sums, len(m.ages)), make([]float64, len(m.ages))
	m.young[0].repairs = m.repairsInFirstLeadTime()
	for i, age := range m.ages[1:] {
		m.young[i+1] = m.advance(m.young[i], m.ages[i], age)
	}
	for i := len(m.ages) - 2; i >= 0; i-- {
		m.remaining[i] = m.remaining[i+1] + m.survivalSum(m.ages[i], m.ages[i+1])
	}
	return m
}

// failureRate is the paper's r(n), equation 1.
func (m *Model) failureRate(n float64) float64 { return life.FailureChance(m.life, n-1, n) }

// failsInLeadTime is the paper's R(n+1), equation 2.
func (m *Model) failsInLeadTime(n float64) float64 {
	return life.FailureChance(m.life, n, n+m.costs.LeadTime)
}

// repairsInFirstLeadTime counts the repeat repairs that no order can prevent.
func (m *Model) repairsInFirstLeadTime() (repairs float64) {
	visit := func(n, weight float64) {
		repairs += weight * m.failureRate(n+1) * life.FailureChance(m.life, 0, n)
	}
	reached := series.Over(m.life, 0, m.costs.LeadTime, 0, visit)
	series.Over(undying{m.life}, reached, m.costs.LeadTime, 0, visit)
	return repairs
}

// undying has the shape of a life but never runs out. A repaired unit goes on
// failing at ages that no unit reaches unrepaired.
type undying struct{ life life.Life }

func (u undying) CumHazard(t float64) float64 { return min(u.life.CumHazard(t), 1e100) * 1e-120 }

// advance carries the sums from one ordering age to a later one.
func (m *Model) advance(s sums, from, to float64) sums {
	series.Over(m.life, from, to, 0, func(n, weight float64) {
		alive := weight * life.Survival(m.life, n)
		s.served += alive
		s.repairs += alive * m.failsInLeadTime(n) * m.failureRate(n+m.costs.LeadTime+1)
	})
	return s
}

func (m *Model) survivalSum(from, to float64) (sum float64) {
	series.Over(m.life, from, to, 0, func(n, weight float64) { sum += weight * life.Survival(m.life, n) })
	return sum
}

// cycle returns A and B.
func (m *Model) cycle(age float64) (cost, length float64) {
	c, last := m.costs, len(m.ages)-1
	if age >= m.ages[last] {
		all := m.young[last]
		return c.RushOrder + c.Repair*(1+all.repairs) + c.Disposal, c.LeadTime + all.served
	}
	i, exact := slices.BinarySearch(m.ages, age)
	if !exact {
		i--
	}
	young := m.advance(m.young[i], m.ages[i], age)
	var held float64
	if i, _ := slices.BinarySearch(m.ages, age+c.LeadTime); i <= last {
		held = m.survivalSum(age+c.LeadTime, m.ages[i]) + m.remaining[i]
	}
	order := c.RushOrder*life.FailureChance(m.life, 0, age) + c.RegularOrder*life.Survival(m.life, age)
	return order + c.Repair*(1+young.repairs) + c.Holding*held + c.Disposal, c.LeadTime + young.served + held
}

// Cost is the long-run cost per period of ordering at a whole age, which is
// +Inf to order only on failure (equations 8 to 10).
func (m *Model) Cost(age float64) float64 {
	cost, length := m.cycle(age)
	return cost / length
}

// Q is equation 11. It has the sign of Cost(age+1) - Cost(age).
func (m *Model) Q(age float64) float64 {
	c, exposed := m.costs, m.failsInLeadTime(age)
	cost, length := m.cycle(age)
	margin := (c.RushOrder-c.RegularOrder)*m.failureRate(age+1) +
		c.Repair*m.failureRate(age+c.LeadTime+1)*exposed - c.Holding*(1-exposed)
	return margin*length - exposed*cost
}

// Best returns the cheapest ordering age. It tries every rise of Q through zero,
// so it needs no rising failure rate. Ties go to never (+Inf), then to 0.
func (m *Model) Best() float64 {
	best, least := math.Inf(1), m.Cost(math.Inf(1))
	try := func(age float64) {
		if cost := m.Cost(age); cost < least-tie*math.Abs(least) {
			best, least = age, cost
		}
	}
	try(0)
	falling := false
	for i, age := range m.ages {
		wasFalling := falling
		falling = m.Q(age) < 0
		if wasFalling && !falling {
			try(m.turn(m.ages[i-1], age))
		}
	}
	return best
}

// turn bisects for the age at which Q, negative at low but not at high, turns.
func (m *Model) turn(low, high float64) float64 {
	for {
		middle := math.Floor((low + high) / 2)
		switch {
		case middle == low || middle == high:
			return high
		case m.Q(middle) < 0:
			low = middle
		default:
			high = middle
		}
	}
}
