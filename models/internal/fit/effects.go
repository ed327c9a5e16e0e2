package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"wearout/models/internal/life"
)

// Multipliers returns each row's, from the terms that are wanted.
func (g *Regression) Multipliers(wanted func(term int) bool) []float64 {
	multipliers := make([]float64, len(g.rows.Records))
	for i := range multipliers {
		multipliers[i] = 1
	}
	for t, term := range g.Terms {
		if !wanted(t) {
			continue
		}
		byCode := make([]float64, len(term.X))
		for code := range byCode {
			byCode[code] = math.Exp(g.Part(t, int32(code)))
		}
		for i, code := range term.Codes {
			multipliers[i] *= byCode[code]
		}
	}
	return multipliers
}

// Index returns the place among the Parameters of one of a term's coefficients.
func (g *Regression) Index(term int, slot int32) int { return g.firsts[term] + int(slot) }

// Weibull returns the life of a unit with some log multiplier, under some parameters.
func (g *Regression) Weibull(parameters []float64, logMultiplier float64) life.Weibull {
	return g.WeibullOfShape(parameters, logMultiplier, parameters[shapeAt])
}

// WeibullOfShape is Weibull for another shape. The multiplier is that at the oldest age.
func (g *Regression) WeibullOfShape(parameters []float64, logMultiplier, shape float64) life.Weibull {
	return life.Weibull{
		Shape: shape, Scale: g.rows.oldest * math.Exp(min(600, -(parameters[levelAt]+logMultiplier)/shape)),
	}
}

// Covariance returns that of the Parameters, from the curvature of the likelihood.
func (g *Regression) Covariance() *Covariance {
	factors, _ := g.factorise() // the last step of the search has shown that it can be
	c := &Covariance{best: g.Parameters}
	_ = c.root.InverseTri(factors.RawU()) // a wide range is the right answer to a poor condition
	return c
}

// Covariance is the doubt about a Regression.
type Covariance struct {
	best []float64
	root mat.TriDense
}

// Range returns the 95% interval of a parameter.
func (c *Covariance) Range(index int) Range {
	variance := 0.0
	for j := index; j < len(c.best); j++ {
		variance += c.root.At(index, j) * c.root.At(index, j)
	}
	margin := z95 * math.Sqrt(variance)
	return Range{c.best[index] - margin, c.best[index] + margin}
}

// ShapeRange is Range for the shape, on a logarithmic scale.
func (c *Covariance) ShapeRange() Range {
	shape := c.best[shapeAt]
	factor := c.Range(shapeAt).High/shape - 1
	return Range{shape * math.Exp(-factor), shape * math.Exp(factor)}
}

// Around returns the same doubt about other coefficients of the same terms.
func (c *Covariance) Around(g *Regression) *Covariance {
	return &Covariance{best: slices.Concat(c.best[:firstCoefficient], g.Parameters[firstCoefficient:]), root: c.root}
}

// Draws returns so many equally likely sets of parameters.
func (c *Covariance) Draws(count int) [][]float64 {
	draws := make([][]float64, count)
	for k := range draws {
		draws[k] = c.draw(Normals(k, len(c.best)))
	}
	return draws
}

// ByCoefficients returns the kth of the Draws, but with the shape and the level that are best
// for its coefficients. The root is triangular, so the coefficients stay as they were.
func (c *Covariance) ByCoefficients(k int) []float64 {
	z := Normals(k, len(c.best))
	clear(z[:firstCoefficient])
	return c.draw(z)
}

func (c *Covariance) draw(z []float64) []float64 {
	// A coefficient that the data leaves free is kept from overflowing.
	const furthest = 8
	var offset mat.VecDense
	offset.MulVec(&c.root, mat.NewVecDense(len(z), z))
	draw := slices.Clone(c.best)
	for i := range draw {
		draw[i] += min(furthest, max(-furthest, offset.AtVec(i)))
	}
	draw[shapeAt] = min(max(draw[shapeAt], minShape), maxShape)
	return draw
}

// Best returns the parameters about which the doubt is.
func (c *Covariance) Best() []float64 { return c.best }

// Life returns that of a unit in some stratum whose terms sum to 0.
func (g *Regression) Life(stratum int) life.Life {
	if g.Baseline != nil {
		return life.Scale(g.Baseline, math.Exp(g.Parameters[levelAt]))
	}
	return g.WeibullOfShape(g.Parameters, 0, g.Shape(g.Parameters, stratum))
}
