package simulate

import "math"

// Life is a way to draw lives: a Weibull, a NegativeBinomial or a *Tabulated.
type Life interface {
	// draw returns the life of a new unit. Failures by the age due, which may be
	// +Inf, are the dear ones; that only says where to look for rare failures.
	draw(d *dice, due float64) float64
}

// Weibull is Scale times the Shape'th root of a unit exponential.
type Weibull struct{ Shape, Scale float64 }

func (w Weibull) draw(d *dice, due float64) float64 {
	if due == 0 {
		due = w.Scale
	}
	// Later failures are forestalled, or mostly discounted away.
	matters := min(due, (1+w.Shape)/d.force, w.Scale)
	// Look as deep as a life of one period; a rough logarithm of Scale will do.
	_, bits := math.Frexp(w.Scale)
	_, logValue := d.exponential(w.Shape*float64(bits)*math.Ln2, w.Shape*math.Log(matters/w.Scale))
	return w.Scale * math.Exp(logValue/w.Shape)
}

// NegativeBinomial fails at its second shock. Shocks come with chance P at
// installation and in each period after it.
type NegativeBinomial struct{ P float64 }

func (b NegativeBinomial) draw(d *dice, _ float64) float64 { return d.wait(b.P) + d.wait(b.P) - 1 }
