package life

import "math"

// The bathtub is two Competing Weibulls: early failures, and wear-out.
var bathtub = Family{
	Name: "bathtub", Parameters: []string{"early_shape", "early_scale", "shape", "scale"},
	Formula: weibullFormula("early_shape", "early_scale") + "*" + weibullFormula("shape", "scale"),
	Search: &Search{
		Bounds: []Bound{levels, earlyShapes, levels, partShapes},
		Starts: func(g Guess) [][]float64 {
			level := g.level(g.Late)
			return [][]float64{
				{level + math.Log(0.2), math.Log(0.5), level + math.Log(0.8), math.Log(min(12, max(3, 1.5*g.Shape)))},
				{
					level + math.Log(0.7), math.Log(min(3, 0.8*g.Shape)), level + math.Log(0.3),
					math.Log(min(15, max(6, 2*g.Shape))),
				},
			}
		},
	},
}

// These refer to the family itself, which its declaration cannot.
func init() {
	bathtub.New = func(values []float64) Curve { return competing(&bathtub, values) }
	bathtub.Search.Through = func(g Guess, point []float64) Curve {
		early, late := weibullThrough(g.Late, point[0], point[1]), weibullThrough(g.Late, point[2], point[3])
		if early.Shape > late.Shape {
			early, late = late, early
		}
		return Competing{[]Weibull{early, late}, &bathtub}
	}
}
