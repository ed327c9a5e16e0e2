package fit

import "math"

// frailtyConstant is log(Γ(k+n) / (Γ(k) kⁿ)): the part of a repaired unit's log-likelihood
// that depends only on its n failures and on the shape k of the frailty.
func frailtyConstant(k, n float64) float64 {
	if n == 0 {
		return 0
	}
	both, _ := math.Lgamma(k + n)
	alone, _ := math.Lgamma(k)
	return both - alone - n*math.Log(k)
}

// addFrailty fits the shape of the units' gamma in turn with the other parameters, which
// are all but independent of it. It leaves it out where it gains no more than chance would.
func (g *Regression) addFrailty() error {
	const rounds, widest, narrowest = 8, 0.02, 1e3
	for round := range rounds {
		means := g.expected()
		gain := func(logShape float64) (sum float64) {
			k := math.Exp(logShape)
			for i, mean := range means {
				n := g.rows.counts[i]
				sum += frailtyConstant(k, n) - (k+n)*math.Log1p(mean/k) + mean
			}
			return sum
		}
		points := scan(gain, math.Log(widest), math.Log(narrowest), 6)
		best := refine(gain, points, highest(points), 1e-4)
		if round == 0 && best.y < drop95 || math.Abs(best.x-math.Log(g.FrailtyShape)) < 1e-3 {
			break
		}
		g.FrailtyShape = math.Exp(best.x)
		if err := g.maximise(); err != nil {
			return err
		}
	}
	return nil
}

// Records returns each row's mean failures while it was watched, and the multiplier that
// its own record earns it: (k + failures) / (k + expected).
func (g *Regression) Records() (expected, multipliers []float64) {
	expected, multipliers = g.expected(), make([]float64, len(g.rows.counts))
	for i, n := range g.rows.counts {
		multipliers[i] = 1
		if !math.IsInf(g.FrailtyShape, 1) {
			multipliers[i] = (g.FrailtyShape + n) / (g.FrailtyShape + expected[i])
		}
	}
	return expected, multipliers
}

// Dispersion returns the variance of a count of failures over its mean.
func (g *Regression) Dispersion() float64 {
	if math.IsInf(g.FrailtyShape, 1) {
		return 1
	}
	var sum, squares float64
	for _, mean := range g.expected() {
		sum, squares = sum+mean, squares+mean*mean
	}
	return 1 + squares/(sum*g.FrailtyShape)
}
