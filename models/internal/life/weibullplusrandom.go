package life

import "math"

// WeibullPlusRandom adds to wear-out a steady Rate of failures that ignore age.
type WeibullPlusRandom struct {
	Wear Weibull
	Rate float64
}

var weibullPlusRandom = Family{
	Name: "weibull-plus-random", Parameters: []string{"shape", "scale", "rate"},
	New:     func(v []float64) Curve { return WeibullPlusRandom{Weibull{v[0], v[1]}, v[2]} },
	Formula: weibullFormula("shape", "scale") + "*EXP(-{rate}*{t})",
	Search: &Search{
		Through: func(g Guess, point []float64) Curve {
			return WeibullPlusRandom{weibullThrough(g.Late, point[0], point[1]), math.Exp(point[2]) / g.Late}
		},
		Bounds: []Bound{levels, partShapes, levels},
		Starts: func(g Guess) [][]float64 {
			level := g.level(g.Late)
			return [][]float64{
				{level + math.Log(0.8), math.Log(min(12, max(2.5, 1.3*g.Shape))), level + math.Log(0.2)},
				{level + math.Log(0.3), math.Log(min(15, max(6, 2*g.Shape))), level + math.Log(0.7)},
			}
		},
	},
}

// Family implements Curve.
func (WeibullPlusRandom) Family() *Family { return &weibullPlusRandom }

// Values implements Curve.
func (w WeibullPlusRandom) Values() []float64 { return []float64{w.Wear.Shape, w.Wear.Scale, w.Rate} }

// CumHazard implements Life.
func (w WeibullPlusRandom) CumHazard(t float64) float64 {
	return w.Wear.CumHazard(t) + w.Rate*max(t, 0)
}

// LogDensity implements Density.
func (w WeibullPlusRandom) LogDensity(t float64) float64 {
	worn := w.Wear.CumHazard(t)
	return math.Log(w.Wear.Shape*worn/t+w.Rate) - worn - w.Rate*t
}

// FirstShare implements TwoPart.
func (w WeibullPlusRandom) FirstShare(from, to float64) float64 {
	return w.Rate * (to - from) / (w.CumHazard(to) - w.CumHazard(from))
}

func (w WeibullPlusRandom) rises() bool { return w.Wear.Shape >= 1 }
