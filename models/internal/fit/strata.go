package fit

import "slices"

// A stratum is the rows that share a shape. Stratum 0 has the model's own, and stratum s is
// slot s-1 of the Shaped term.

func (m *Model) shapedTerm() int {
	return slices.IndexFunc(m.Terms, func(t Term) bool { return t.Shaped })
}

func (g *Regression) strata() int {
	if g.shaped < 0 {
		return 1
	}
	return 1 + g.Terms[g.shaped].Coefficients/2
}

// Stratum returns that of a row.
func (g *Regression) Stratum(row int32) int {
	if g.shaped < 0 {
		return 0
	}
	term := &g.Terms[g.shaped]
	return int(term.Slot[term.Codes[row]]) + 1
}

// shapeIndex returns the place among the Parameters of what a stratum after the first adds to the shape.
func (g *Regression) shapeIndex(stratum int) int {
	return g.firsts[g.shaped] + g.strata() + stratum - 2
}

// Shape returns that of a stratum, under some parameters.
func (g *Regression) Shape(parameters []float64, stratum int) float64 {
	if stratum == 0 {
		return parameters[shapeAt]
	}
	return max(parameters[shapeAt]+parameters[g.shapeIndex(stratum)], minShape)
}
