package life

import "math"

// LogLogistic has P(life > t) = 1 / (1 + (t/Median)^Shape).
type LogLogistic struct{ Shape, Median float64 }

var logLogistic = Family{
	Name: "log-logistic", Parameters: []string{"shape", "median"},
	New:     func(v []float64) Curve { return LogLogistic{v[0], v[1]} },
	Formula: "1/(1+({t}/{median})^{shape})",
	Search: &Search{
		Through: func(g Guess, point []float64) Curve {
			shape := math.Exp(point[1])
			return LogLogistic{shape, g.Typical * math.Pow(math.Expm1(math.Exp(point[0])), -1/shape)}
		},
		Bounds: []Bound{levels, steepness},
		Starts: func(g Guess) [][]float64 {
			level := g.level(g.Typical)
			return [][]float64{{level, math.Log(g.Shape*math.Exp(level)) - math.Log(-math.Expm1(-math.Exp(level)))}}
		},
	},
}

// Family implements Curve.
func (LogLogistic) Family() *Family { return &logLogistic }

// Values implements Curve.
func (l LogLogistic) Values() []float64 { return []float64{l.Shape, l.Median} }

// CumHazard implements Life.
func (l LogLogistic) CumHazard(t float64) float64 {
	if t <= 0 {
		return 0
	}
	return log1pExp(l.Shape * math.Log(t/l.Median))
}

// LogDensity implements Density.
func (l LogLogistic) LogDensity(t float64) float64 {
	logOdds := l.Shape * math.Log(t/l.Median)
	return math.Log(l.Shape/t) + logOdds - 2*log1pExp(logOdds)
}

// peak returns the age at which the failure rate is highest.
func (l LogLogistic) peak() float64 { return l.Median * math.Pow(max(0, l.Shape-1), 1/l.Shape) }
