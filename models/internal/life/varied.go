package life

import "math"

// Vary returns the life whose cumulative hazard is by × H(t)^power, where H is that of l.
// A Weibull stays one, with its shape times the power. A power of 0 counts as 1.
func Vary(l Life, by, power float64) Life {
	if power == 0 || power == 1 {
		return Scale(l, by)
	}
	if w, ok := l.(Weibull); ok {
		return Scale(Weibull{w.Shape * power, w.Scale}, by)
	}
	return Scale(raised{l, power}, by)
}

// raised is a life whose cumulative hazard is raised to a power.
type raised struct {
	life  Life
	power float64
}

// CumHazard implements Life.
func (r raised) CumHazard(t float64) float64 { return math.Pow(r.life.CumHazard(t), r.power) }

// Kinks implements Kinked.
func (r raised) Kinks() []float64 { return Kinks(r.life) }
