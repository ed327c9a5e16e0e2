package forecast

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/asset"
	"wearout/models/internal/fit"
)

// Variance is that of one year's failures and spending. Chance and the doubt about
// a life are independent from class to class, and storms strike all classes together.
type Variance struct {
	Failures, Spend float64
	// These are standard deviations.
	StormFailures, StormSpend float64
}

// Add adds a share of another class's variance, or of another year's.
func (s *Variance) Add(share float64, other Variance) {
	s.Failures += share * other.Failures
	s.Spend += share * other.Spend
	s.StormFailures += share * other.StormFailures
	s.StormSpend += share * other.StormSpend
}

// Variances returns those of some forecasts of one class, year by year. The doubt about its
// life, in each year, and its storms are variances relative to the square of the mean.
func Variances(forecasts []*Forecast, doubt []float64, storms float64) []Variance {
	variances := make([]Variance, len(doubt))
	for y := range variances {
		s := &variances[y]
		var failures, cash float64
		for _, f := range forecasts {
			work := &f.Years[y]
			failures += work.Failures
			cash += work.Failures * f.Cash
			s.Spend += work.Failures*f.Cash*f.Cash + work.Removals*f.Planned*f.Planned
			s.Spend += work.Opportunistic * f.Opportunistic * f.Opportunistic
		}
		s.Failures, s.Spend = failures+doubt[y]*failures*failures, s.Spend+doubt[y]*cash*cash
		s.StormFailures, s.StormSpend = math.Sqrt(storms)*failures, math.Sqrt(storms)*cash
	}
	return variances
}

// Ranges returns those in which a year's failures and spending fall with a chance of 90%.
// The count is negative binomial, and the spending moves with it, skew and all.
func (s Variance) Ranges(expected asset.Work) (failures, spend [2]float64) {
	const chance = 0.9
	variance := s.Failures + s.StormFailures*s.StormFailures
	deviation := math.Sqrt(s.Spend + s.StormSpend*s.StormSpend)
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

// Doubt returns, year by year, the variance of the failures in some equally likely
// forecasts, relative to the square of their mean.
func Doubt(versions [][]Year, years int) []float64 {
	doubt := make([]float64, years)
	for y := range doubt {
		var sum, squares float64
		for _, version := range versions {
			sum += version[y].Failures
			squares += version[y].Failures * version[y].Failures
		}
		if sum > 1e-100 {
			doubt[y] = max(0, float64(len(versions))*squares/(sum*sum)-1)
		}
	}
	return doubt
}
