package life

import (
	"fmt"
	"math"
	"slices"
)

// Family is a kind of curve, with all that the program needs to know of it.
type Family struct {
	// Name and the names of the Parameters are as the JSON has them.
	Name       string
	Parameters []string
	// New returns the curve with those parameters.
	New func(values []float64) Curve
	// Formula is P(life > t) for a spreadsheet, with {t} for the age, and each
	// parameter's name in braces.
	Formula string
	// Search is nil for a family that is not one of those that a life is picked from,
	// and for the Weibull, which is fitted in a way of its own.
	Search *Search
}

// Search says how to look for a family's best fit. Each coordinate of a point varies
// on a scale of about 1.
type Search struct {
	// Through returns the curve at a point within the Bounds.
	Through func(g Guess, point []float64) Curve
	Bounds  []Bound
	Starts  func(Guess) [][]float64
}

// Bound limits a coordinate. A best fit at an end is no fit, as the likelihood rises
// beyond it, unless that is the Low end and it is Closed.
type Bound struct {
	Low, High float64
	Closed    bool
}

// Guess is the Weibull's fit, as a start for the others'.
type Guess struct {
	Weibull
	// Typical is an age in the thick of the failures, and Late one near their end.
	Typical, Late float64
}

// level is the logarithm of the cumulative hazard at an age, kept within levels.
func (g Guess) level(age float64) float64 { return math.Log(min(max(g.CumHazard(age), 1e-12), 30)) }

var (
	// levels bounds the logarithm of a cumulative hazard.
	levels = Bound{Low: -40, High: 4}
	// steepness bounds the logarithm of a shape.
	steepness = Bound{Low: -2.3, High: 12}
)

// Families lists every family, in the order in which equal fits are ranked.
func Families() []*Family {
	return []*Family{
		&weibull, &geometric, &negativeBinomial, &lognormal, &gamma, &logLogistic, &gompertz, &weibullPlusRandom,
		&bathtub, &mixture,
	}
}

// Named returns the family of that name with so many parameters, which matters only
// to the sum of several causes.
func Named(name string, parameters int) (*Family, error) {
	if name == causesName && parameters > 0 && parameters%2 == 0 {
		return causesFamily(parameters / 2), nil
	}
	i := slices.IndexFunc(Families(), func(f *Family) bool { return f.Name == name })
	if i < 0 {
		return nil, fmt.Errorf("there is no family of lives called %q", name)
	}
	return Families()[i], nil
}

// farTail is a chance of survival so small that it is about to underflow.
const farTail = 1e-280

// log1pExp returns log(1 + exp(x)) without overflow.
func log1pExp(x float64) float64 { return max(x, 0) + math.Log1p(math.Exp(-math.Abs(x))) }

// logSum returns log(exp(a) + exp(b)).
func logSum(a, b float64) float64 {
	if a < b {
		a, b = b, a
	}
	if math.IsInf(b, -1) {
		return a
	}
	return a + math.Log1p(math.Exp(b-a))
}

// FamilyOf returns the family of a curve, varied or not, and nil for any other life.
func FamilyOf(l Life) *Family {
	switch l := l.(type) {
	case Curve:
		return l.Family()
	case Scaled:
		return FamilyOf(l.Life)
	case raised:
		return FamilyOf(l.life)
	}
	return nil
}

// Restore returns the curve of a named family with named parameters.
func Restore(name string, parameters map[string]float64) (Curve, error) {
	family, err := Named(name, len(parameters))
	if err != nil {
		return nil, err
	}
	values := make([]float64, len(family.Parameters))
	for i, parameter := range family.Parameters {
		values[i] = parameters[parameter]
		if !(values[i] > 0) {
			return nil, fmt.Errorf("the %s life has no %s", name, parameter)
		}
	}
	return family.New(values), nil
}
