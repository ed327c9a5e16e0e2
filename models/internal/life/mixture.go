package life

import "math"

// Mixture is two populations: a Share of the units have the life Early, and the rest Late.
type Mixture struct {
	Share       float64
	Early, Late Weibull
}

var mixture = Family{
	Name: "mixture", Parameters: []string{"share", "early_shape", "early_scale", "shape", "scale"},
	New: func(v []float64) Curve { return Mixture{v[0], Weibull{v[1], v[2]}, Weibull{v[3], v[4]}} },
	Formula: "{share}*" + weibullFormula("early_shape", "early_scale") + "+(1-{share})*" + weibullFormula("shape",
		"scale"),
	Search: &Search{
		Through: func(g Guess, point []float64) Curve {
			m := Mixture{
				1 / (1 + math.Exp(-point[0])), Weibull{math.Exp(point[2]), g.Late * math.Exp(point[1])},
				weibullThrough(g.Late, point[3], point[4]),
			}
			if m.Early.Scale > m.Late.Scale {
				return Mixture{1 - m.Share, m.Late, m.Early}
			}
			return m
		},
		Bounds: []Bound{
			{Low: -20, High: 5}, {Low: -8, High: 4, Closed: true},
			{Low: math.Log(0.3), High: partShapes.High, Closed: true},
			levels, {Low: math.Log(0.3), High: partShapes.High},
		},
		Starts: func(g Guess) [][]float64 {
			level := g.level(g.Late)
			// These are shares of the units that have failed by then.
			odds := func(share float64) float64 {
				share *= -math.Expm1(-math.Exp(level))
				return math.Log(share / (1 - share))
			}
			typical, steeper := math.Log(g.Typical/g.Late), math.Log(min(12, max(3, 1.3*g.Shape)))
			// The first part is infant failures, a weak batch, half the fleet, or a narrow peak.
			return [][]float64{
				{odds(0.1), typical - 2, 0, level, steeper},
				{odds(0.25), typical - 0.8, math.Log(2.5), level - 0.3, steeper},
				{odds(0.5), typical, steeper, level - 1, steeper},
				{odds(0.15), typical, math.Log(12), level - 0.1, math.Log(g.Shape)},
			}
		},
	},
}

// Family implements Curve.
func (Mixture) Family() *Family { return &mixture }

// Values implements Curve.
func (m Mixture) Values() []float64 {
	return []float64{m.Share, m.Early.Shape, m.Early.Scale, m.Late.Shape, m.Late.Scale}
}

// CumHazard implements Life.
func (m Mixture) CumHazard(t float64) float64 {
	early, late := m.Early.CumHazard(t), m.Late.CumHazard(t)
	// The longer-lived part is taken out, and the rest keeps its digits however small.
	switch {
	case early == late:
		return early
	case early > late:
		return late - math.Log1p(m.Share*math.Expm1(late-early))
	}
	return early - math.Log1p((1-m.Share)*math.Expm1(early-late))
}

// LogDensity implements Density.
func (m Mixture) LogDensity(t float64) float64 {
	return logSum(math.Log(m.Share)+m.Early.LogDensity(t), math.Log1p(-m.Share)+m.Late.LogDensity(t))
}

// FirstShare implements TwoPart.
func (m Mixture) FirstShare(from, to float64) float64 {
	failing := func(w Weibull) float64 {
		start := w.CumHazard(from)
		return math.Exp(-start) * ChanceBetween(start, w.CumHazard(to))
	}
	early := m.Share * failing(m.Early)
	return early / (early + (1-m.Share)*failing(m.Late))
}
