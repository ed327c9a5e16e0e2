// Package life defines the lifetime distributions, a family to a file.
//
// Each is a continuous distribution on ages t >= 0. Rounded up to whole
// periods it is the discrete life, with P(life > n) = exp(-CumHazard(n)), so
// one value serves both the discrete and the continuous models.
package life

import (
	"math"
	"reflect"
)

// Life is a lifetime distribution.
type Life interface {
	// CumHazard returns -log P(life > t). It is 0 for t <= 0 and, unless the life is
	// Kinked, smooth beyond.
	CumHazard(t float64) float64
}

// Density is a life that can be set against failures at exact ages.
type Density interface {
	Life
	// LogDensity returns the logarithm of the density at an age t > 0.
	LogDensity(t float64) float64
}

// Curve is a life of one of the Families.
type Curve interface {
	Density
	Family() *Family
	// Values holds the parameters, in the family's order.
	Values() []float64
}

// Fitted is a life as the rest of the program takes it: the best curve, and how far
// the records leave it in doubt.
type Fitted struct {
	Curve
	// Draws are equally likely curves that the records support. A stated life has none.
	Draws []Life
	// WearOutUncertain is set where the records fit both a rising failure rate and
	// one that does not rise.
	WearOutUncertain bool
	// HasPrior is set where the draws were weighed by a prior as well as by their fit.
	HasPrior bool
}

// Survival returns P(life > t).
func Survival(l Life, t float64) float64 { return math.Exp(-l.CumHazard(t)) }

// Rate returns the failure rate at an age t > 0.
func Rate(d Density, t float64) float64 { return math.Exp(d.LogDensity(t) + d.CumHazard(t)) }

// FailureChance returns the chance that a unit working at age from has failed
// by age to.
func FailureChance(l Life, from, to float64) float64 {
	return ChanceBetween(l.CumHazard(from), l.CumHazard(to))
}

// ChanceBetween returns the chance of failure between two cumulative hazards.
func ChanceBetween(start, end float64) float64 {
	if end > math.MaxFloat64 {
		return 1
	}
	return -math.Expm1(start - end)
}

// WearsOut reports whether the failure rate rises anywhere up to an age, taken in sixths.
func WearsOut(l Life, oldest float64) bool {
	const parts = 6
	least, before := math.Inf(1), 0.0
	for i := 1.0; i <= parts; i++ {
		after := l.CumHazard(oldest * i / parts)
		if after-before > least*(1+1e-9) {
			return true
		}
		least, before = min(least, after-before), after
	}
	return false
}

// AgeAt returns the age at which a life's cumulative hazard is reached.
func AgeAt(l Life, cumHazard float64) float64 {
	low, high := -100.0, 100.0
	for range 60 {
		if middle := (low + high) / 2; l.CumHazard(math.Exp(middle)) < cumHazard {
			low = middle
		} else {
			high = middle
		}
	}
	return math.Exp(high)
}

// AreSame reports whether two lives are one curve. Resampled draws often repeat.
func AreSame(a, b Life) bool { return reflect.DeepEqual(a, b) }
