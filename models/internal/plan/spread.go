package plan

import (
	"iter"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/discrete"
	"wearout/models/internal/fit"
)

// Spread is the variance of one year's failures and spending. Chance and the doubt about
// a life are independent from class to class, and storms strike all classes together.
type Spread struct {
	Failures, Spend float64
	// These are standard deviations.
	StormFailures, StormSpend float64
}

// Add adds another class's spread.
func (s *Spread) Add(other Spread) {
	s.Failures, s.Spend = s.Failures+other.Failures, s.Spend+other.Spend
	s.StormFailures, s.StormSpend = s.StormFailures+other.StormFailures, s.StormSpend+other.StormSpend
}

// Spreads returns those of some forecasts of one class, year by year. The doubt about its
// life, in each year, and its storms are variances relative to the square of the mean.
func Spreads(forecasts []*Forecast, doubt []float64, storms float64) []Spread {
	spreads := make([]Spread, len(doubt))
	for y := range spreads {
		s := &spreads[y]
		var failures, cash float64
		for _, forecast := range forecasts {
			work, costs := forecast.Years[y], forecast.fleet.Model.Costs()
			each := costs.Failure - forecast.fleet.Consequence
			failures, cash = failures+work.Failures, cash+work.Failures*each
			s.Spend += work.Failures*each*each + work.Removals*costs.Planned*costs.Planned + work.Opportunistic*costs.Opportunistic*costs.Opportunistic
		}
		s.Failures, s.Spend = failures+doubt[y]*failures*failures, s.Spend+doubt[y]*cash*cash
		s.StormFailures, s.StormSpend = math.Sqrt(storms)*failures, math.Sqrt(storms)*cash
	}
	return spreads
}

// Ranges returns those in which a year's failures and spending fall with a chance of 90%.
// The count is negative binomial, and the spending moves with it, skew and all.
func (s Spread) Ranges(expected Work) (failures, spend [2]float64) {
	const chance = 0.9
	variance, deviation := s.Failures+s.StormFailures*s.StormFailures, math.Sqrt(s.Spend+s.StormSpend*s.StormSpend)
	if expected.Failures < 1e-9 {
		margin := distuv.UnitNormal.Quantile((1+chance)/2) * deviation
		if expected.Spend == 0 {
			margin = 0
		}
		return failures, [2]float64{max(min(0, expected.Spend), expected.Spend-margin), expected.Spend + margin}
	}
	likely := fit.Count{Mean: expected.Failures, Variance: variance}.Range(chance)
	failures = [2]float64{likely.Low, likely.High}
	for i, count := range failures {
		spend[i] = expected.Spend + (count-expected.Failures)*deviation/math.Sqrt(variance)
		if expected.Spend >= 0 && spend[i] < 1e-6*expected.Spend {
			spend[i] = 0
		}
	}
	return failures, spend
}

// Doubts returns, for each of some rules and each year, the variance of the failures that a
// class expects under some equally likely models, relative to the square of their mean.
func Doubts(class Class, rules []discrete.Rule, models iter.Seq[*discrete.Model], years int) [][]float64 {
	type sums struct {
		fleet             *Fleet
		failures, squares []float64
	}
	all, count := make([]sums, len(rules)), 0.0
	for class.Model = range models {
		count++
		for i := range all {
			s := &all[i]
			if class.Rule = rules[i]; s.fleet == nil {
				*s = sums{NewFleet(class, years), make([]float64, years), make([]float64, years)}
			} else {
				if s.fleet.Model = class.Model; i > 0 && rules[i].From == rules[0].From {
					copy(s.fleet.served, all[0].fleet.served)
				} else {
					s.fleet.serve()
				}
				s.fleet.price()
			}
			for y, failures := range s.fleet.failures(years) {
				s.failures[y], s.squares[y] = s.failures[y]+failures, s.squares[y]+failures*failures
			}
		}
	}
	doubts := make([][]float64, len(rules))
	for i, s := range all {
		doubts[i] = make([]float64, years)
		for y, sum := range s.failures {
			if sum > 1e-100 {
				doubts[i][y] = max(0, count*s.squares[y]/(sum*sum)-1)
			}
		}
	}
	return doubts
}

// failures returns those of each year of a Forecast, for a fraction of its work.
func (f *Fleet) failures(years int) []float64 {
	failures, units, next := make([]float64, years), f.profile(), make([]float64, f.states)
	for period := range years * f.PerYear {
		clear(next)
		sum := 0.0
		for state, count := range units {
			if count > 0 {
				m := &f.moves[wholeRule][state]
				sum += count * m.Failures
				next[m.onTo] += count * m.stays
				next[m.renewTo] += count * (1 - m.stays)
			}
		}
		failures[period/f.PerYear] += sum
		units, next = next, units
	}
	return failures
}
