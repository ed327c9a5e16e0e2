package plan

import (
	"cmp"
	"math"

	"wearout/models/internal/discrete"
)

// bid asks for money to raise the units of one state to a greater effort for a
// year. Its figures are for one unit.
type bid struct {
	course, state int32
	from, to      effort
	// money is net of the failures that the work prevents within the year.
	money float64
	// merit is the cost avoided for each unit of money; infinite where the work
	// pays for itself within the year.
	merit float64
}

func (b bid) priced(avoided, money float64) bid {
	b.money, b.merit = money, math.Inf(1)
	if money > 0 {
		b.merit = max(0, avoided) / money
	}
	return b
}

// compareBids puts the best first. Of equals, the older units of a fleet go
// first, and a state's lesser effort before its greater.
func compareBids(a, b bid) int {
	if a.merit != b.merit {
		return cmp.Compare(b.merit, a.merit)
	}
	return cmp.Or(cmp.Compare(a.course, b.course), cmp.Compare(b.state, a.state), cmp.Compare(a.to, b.to))
}

// overYear returns, for each state, the expected sum of an amount over the moves
// that a unit and its successors make in a year.
func (f *Fleet) overYear(e effort, amount func(state int, m *move) float64) []float64 {
	moves := f.moves[e]
	each, sums, later := make([]float64, f.states), make([]float64, f.states), make([]float64, f.states)
	for state := range moves {
		each[state] = amount(state, &moves[state])
	}
	for range f.PerYear {
		sums, later = later, sums
		for state := range moves {
			m := &moves[state]
			sums[state] = each[state] + m.stays*later[m.onTo] + (1-m.stays)*later[m.renewTo]
		}
	}
	return sums
}

func (f *Fleet) yearlySpends() allotment {
	var spends allotment
	for e := range efforts {
		spends[e] = f.overYear(e, func(_ int, m *move) float64 { return m.Spend })
	}
	return spends
}

// appendBids adds a fleet's bids. Where opportunities are better value than
// deadlines they bid apart, so that a unit left waiting can still take one.
func (f *Fleet) appendBids(bids []bid, course int, spends allotment) []bid {
	if f.Rule == discrete.RunToFailure {
		return bids
	}
	b := basisOf(f.Model, f.Rule)
	byOpportunity, byDeadline := f.avoidedByOpportunities(b), f.avoidedByDeadlines(b)
	for state := range f.states {
		ask := func(from, to effort, avoided float64) bid {
			return bid{course: int32(course), state: int32(state), from: from, to: to}.
				priced(avoided, spends[to][state]-spends[from][state])
		}
		first := ask(failuresOnly, opportunitiesToo, byOpportunity[state])
		second := ask(opportunitiesToo, wholeRule, byDeadline[state])
		if first.money != 0 && first.merit > second.merit {
			bids = append(bids, first, second)
		} else {
			bids = append(bids, ask(failuresOnly, wholeRule, byOpportunity[state]+byDeadline[state]))
		}
	}
	return bids
}

// avoidedByDeadlines returns, for each state, the cost of doing a year late the
// planned work that falls due in a year.
func (f *Fleet) avoidedByDeadlines(b basis) []float64 {
	delays := make([]float64, len(f.ages)+1)
	for i, age := range f.ages[:len(f.ages)-f.PerYear] {
		if age >= f.Rule.Age {
			delays[i] = f.delayCost(b, i)
		}
	}
	return f.overYear(wholeRule, func(state int, m *move) float64 {
		i, _ := f.locate(state)
		if f.ages[i] >= f.Rule.Age {
			return delays[i]
		}
		return m.Planned * delays[i+1]
	})
}

// avoidedByOpportunities returns, for each state, the cost of letting a year's
// opportunities pass: a unit's value, less the price of replacing it then.
func (f *Fleet) avoidedByOpportunities(b basis) []float64 {
	if !f.takesOpportunities() {
		return make([]float64, f.states)
	}
	values := f.values(b)
	return f.overYear(opportunitiesToo, func(_ int, m *move) float64 {
		i, _ := f.locate(int(m.onTo))
		return m.Opportunistic * (values[i] - f.Model.Costs().Opportunistic + f.Model.Salvage(f.ages[i]))
	})
}
