package plan

import (
	"cmp"
	"math"
)

// A budget is shared out by benefit-cost ratio, as in the greedy solution of a knapsack.
// Failures are always paid for. Each further piece of work on the units of one state is a
// bid, with
//
//	money = the year's spending with the work - that without it
//	ratio = the cost of going without it for a year / money
//
// Bids are funded from the highest ratio down, and the last one funded may be so in part.

// bid asks for a year's money to take one unit of a state from one level of service to
// the next.
type bid struct {
	course, state int32
	from, to      service
	ratio         float64
}

// Ratio is the cost that some work avoids for its money. That is net of the failures that
// it prevents within the year, and the ratio is infinite where those pay for it.
func Ratio(avoided, money float64) float64 {
	if money > 0 {
		return max(0, avoided) / money
	}
	return math.Inf(1)
}

// compareBids puts the best first. Of equals, the older units of a fleet go
// first, and a state's opportunities before its deadline.
func compareBids(a, b bid) int {
	if a.ratio != b.ratio {
		return cmp.Compare(b.ratio, a.ratio)
	}
	return cmp.Or(cmp.Compare(a.course, b.course), cmp.Compare(b.state, a.state), cmp.Compare(a.to, b.to))
}

// overYear returns, for each state, the expected sum of an amount over the moves
// that a unit and its successors make in a year.
func (f *Fleet) overYear(level service, amount func(state int, m *move) float64) []float64 {
	moves := f.moves[level]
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
	for level := range services {
		spends[level] = f.overYear(level, func(_ int, m *move) float64 { return m.Spend })
	}
	return spends
}

// appendBids adds a fleet's bids. Where opportunities are better value than
// deadlines they bid apart, so that a unit left waiting can still take one.
func (f *Fleet) appendBids(bids []bid, course int, spends allotment) []bid {
	if f.runsToFailure() {
		return bids
	}
	b := basisOf(f.Model, f.Rule)
	byOpportunity, byDeadline := f.avoidedByOpportunities(), f.avoidedByDeadlines(b)
	for state := range f.states {
		ask := func(from, to service, avoided float64) bid {
			return bid{int32(course), int32(state), from, to, Ratio(avoided, spends[to][state]-spends[from][state])}
		}
		hasOpportunities := spends[opportunitiesToo][state] != spends[failuresOnly][state]
		if !hasOpportunities && !f.dueWithin(f.PerYear+1, state) && !f.Recurs() {
			continue // every service is the same to it
		}
		first := ask(failuresOnly, opportunitiesToo, byOpportunity[state])
		second := ask(opportunitiesToo, wholeRule, byDeadline[state])
		if hasOpportunities && first.ratio > second.ratio {
			bids = append(bids, first, second)
		} else {
			bids = append(bids, ask(failuresOnly, wholeRule, byOpportunity[state]+byDeadline[state]))
		}
	}
	return bids
}

// appendCrewBids adds a fleet's bids for the crews' time, of which a replacement takes so much.
func (f *Fleet) appendCrewBids(bids []bid, course int, planned []float64, load float64) []bid {
	if f.runsToFailure() {
		return bids
	}
	for state, avoided := range f.avoidedByDeadlines(basisOf(f.Model, f.Rule)) {
		if planned[state] > 0 {
			bids = append(bids, bid{int32(course), int32(state), opportunitiesToo, wholeRule, Ratio(avoided, planned[state]*load)})
		}
	}
	return bids
}

// avoidedByDeadlines returns, for each state, the cost of doing a year late the
// planned work that falls due in a year.
func (f *Fleet) avoidedByDeadlines(b basis) []float64 {
	delays := make([]float64, len(f.ages)+1)
	for i := range len(f.ages) - f.PerYear {
		if f.isDue(i) && f.at(i) == f.at(i+f.PerYear) {
			delays[i] = f.delayCost(b, i)
		}
	}
	return f.overYear(wholeRule, func(state int, m *move) float64 {
		i, _ := f.locate(state)
		if f.isDue(i) {
			return delays[i]
		}
		return m.Planned * delays[i+1]
	})
}

// avoidedByOpportunities returns, for each state, the cost of letting a year's
// opportunities pass: a unit's value, less the price of replacing it then.
func (f *Fleet) avoidedByOpportunities() []float64 {
	if !f.takesOpportunities() {
		return make([]float64, f.states)
	}
	values := f.values(asItIs, false)
	return f.overYear(opportunitiesToo, func(_ int, m *move) float64 {
		i, _ := f.locate(int(m.onTo))
		model := f.at(i).Model
		return m.Opportunistic * (values[i] - model.Costs().Opportunistic + model.Salvage(f.ages[i]))
	})
}
