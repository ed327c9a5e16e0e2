package life

import (
	"fmt"
	"math"
	"strings"
)

// TwoPart is a curve whose failures are of two kinds, the first the younger.
type TwoPart interface {
	Curve
	// FirstShare returns the share of the failures between two ages that are of the
	// first kind.
	FirstShare(from, to float64) float64
}

var (
	// A part any steeper than partShapes allows has collapsed on to one age.
	partShapes = Bound{Low: math.Log(1.05), High: math.Log(25)}
	// Failures that all come in the first period have no lowest shape.
	earlyShapes = Bound{Low: math.Log(0.05), High: math.Log(25), Closed: true}
)

// weibullThrough returns the Weibull with a log cumulative hazard at an age.
func weibullThrough(age, level, logShape float64) Weibull {
	shape := math.Exp(logShape)
	return Weibull{shape, age * math.Exp(-level/shape)}
}

// Competing fails of whichever of its Parts strikes first, so their hazards add.
type Competing struct {
	Parts  []Weibull
	family *Family
}

// Family implements Curve.
func (c Competing) Family() *Family { return c.family }

// Values implements Curve.
func (c Competing) Values() (values []float64) {
	for _, part := range c.Parts {
		values = append(values, part.Shape, part.Scale)
	}
	return values
}

// CumHazard implements Life.
func (c Competing) CumHazard(t float64) (sum float64) {
	for _, part := range c.Parts {
		sum += part.CumHazard(t)
	}
	return sum
}

// LogDensity implements Density.
func (c Competing) LogDensity(t float64) float64 {
	var rate, sum float64
	for _, part := range c.Parts {
		cumHazard := part.CumHazard(t)
		rate, sum = rate+part.Shape*cumHazard/t, sum+cumHazard
	}
	return math.Log(rate) - sum
}

// FirstShare implements TwoPart.
func (c Competing) FirstShare(from, to float64) float64 {
	return (c.Parts[0].CumHazard(to) - c.Parts[0].CumHazard(from)) / (c.CumHazard(to) - c.CumHazard(from))
}

func competing(family *Family, values []float64) Curve {
	c := Competing{family: family}
	for i := 0; i < len(values); i += 2 {
		c.Parts = append(c.Parts, Weibull{values[i], values[i+1]})
	}
	return c
}

const causesName = "causes"

// Causes returns the life of units that can fail of several causes, each with its own.
func Causes(parts []Weibull) Competing { return Competing{parts, causesFamily(len(parts))} }

func causesFamily(count int) *Family {
	f := &Family{Name: causesName}
	var factors []string
	for i := 1; i <= count; i++ {
		shape, scale := fmt.Sprint("shape_", i), fmt.Sprint("scale_", i)
		f.Parameters, factors = append(f.Parameters, shape, scale), append(factors, weibullFormula(shape, scale))
	}
	f.New, f.Formula = func(values []float64) Curve { return competing(f, values) }, strings.Join(factors, "*")
	return f
}
