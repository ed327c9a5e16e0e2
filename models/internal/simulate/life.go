package simulate

import (
	"cmp"
	"math"
)

// Life is a way to draw lives: a Weibull, a NegativeBinomial or a *Tabulated.
type Life interface {
	// loadFor says where to look for rare failures. Those by the age due, which may be
	// +Inf, are the dear ones, unless the force of discount takes them away.
	loadFor(due, force float64) loading
	// draw returns the life of a new unit.
	draw(d *dice) float64
}

// Weibull is Scale times the Shape'th root of a unit exponential.
type Weibull struct{ Shape, Scale float64 }

func (w Weibull) loadFor(due, force float64) loading {
	matters := min(cmp.Or(due, w.Scale), (1+w.Shape)/force, w.Scale)
	// Look as deep as a life of one period; a rough logarithm of Scale will do.
	_, bits := math.Frexp(w.Scale)
	return loadTo(w.Shape*float64(bits)*math.Ln2, w.Shape*math.Log(matters/w.Scale))
}

func (w Weibull) draw(d *dice) float64 {
	_, logValue := d.lifeExponential()
	return w.Scale * math.Exp(logValue/w.Shape)
}

// NegativeBinomial fails at its second shock. Shocks come with chance P at
// installation and in each period after it.
type NegativeBinomial struct{ P float64 }

func (NegativeBinomial) loadFor(_, _ float64) loading { return loading{} }

func (b NegativeBinomial) draw(d *dice) float64 { return d.wait(b.P) + d.wait(b.P) - 1 }
