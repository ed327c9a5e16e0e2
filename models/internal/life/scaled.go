package life

import (
	"math"
)

// Scaled is a life whose failure rate is multiplied By some factor at every age.
type Scaled struct {
	Life
	By float64
}

// Scale returns a life with its failure rate multiplied. A Weibull stays one.
func Scale(l Life, by float64) Life {
	if by == 1 {
		return l
	}
	if w, ok := l.(Weibull); ok {
		return Weibull{w.Shape, w.Scale * math.Pow(by, -1/w.Shape)}
	}
	return Scaled{l, by}
}

// CumHazard implements Life.
func (s Scaled) CumHazard(t float64) float64 { return s.By * s.Life.CumHazard(t) }

// LogDensity implements Density, if the life that is scaled does.
func (s Scaled) LogDensity(t float64) float64 {
	return math.Log(s.By) + s.Life.(Density).LogDensity(t) + (1-s.By)*s.Life.CumHazard(t)
}

// Kinks implements Kinked.
func (s Scaled) Kinks() []float64 { return Kinks(s.Life) }

func (s Scaled) steadyFrom() float64 { return SteadyFrom(s.Life) }

// Scaled returns a fitted Weibull with its failure rate multiplied. No other family keeps its form.
func (f *Fitted) Scaled(by float64) *Fitted {
	scaled := &Fitted{Curve: Scale(f.Curve.(Weibull), by).(Weibull), WearOutUncertain: f.WearOutUncertain}
	for _, draw := range f.Draws {
		scaled.Draws = append(scaled.Draws, Scale(draw, by))
	}
	return scaled
}
