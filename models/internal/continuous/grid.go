package continuous

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/integrate/quad"
)

const (
	// order is the number of Gauss points in a panel.
	order = 8
	// bottom is the z that stands for age 0. It is so low because a density with
	// shape 0.02 still has a billionth of its mass below z = -1000.
	bottom = -2000
	// underflow is an x for which exp(-x) is zero.
	underflow = 750
	// gentleStep and bellStep are panel widths that keep ten digits: the first on
	// exp(y - exp(y)), the second, in standard deviations, on a bell curve.
	gentleStep = 1.1
	bellStep   = 2.0
)

// gaussNodes, rising, and gaussWeights integrate over [0, 1].
var gaussNodes, gaussWeights = func() (nodes, weights [order]float64) {
	for i := range order {
		nodes[i], weights[i] = quad.Legendre{}.FixedLocationSingle(order, order-1-i, 0, 1)
	}
	return nodes, weights
}()

// feature is one factor of an integrand. It returns the furthest z to which a
// panel that starts at z can reach and still follow it.
type feature func(z float64) float64

// bump follows any gamma density in x = exp(power z + offset), from x = first
// to x = last. Toward zero the density is a plain exponential in z, and the
// panels widen.
func bump(power, offset, first, last float64) feature {
	from, to := max(math.Log(first), -1), math.Log(last)
	return func(z float64) float64 {
		y := power*z + offset
		if y > to {
			return math.Inf(1)
		}
		step := min(gentleStep, bellStep*math.Exp(-max(y, from)/2))
		return z + max(step, widening(from-y))/power
	}
}

// plateau takes even steps from z = from to z = to, widening on either side.
func plateau(from, to, step float64) feature {
	return func(z float64) float64 { return z + max(step, widening(from-z), widening(z-to)) }
}

// asFineAs allows no panel to be wider than one that it overlaps among the given ones.
func asFineAs(edges []float64) feature {
	return func(z float64) float64 {
		reach := math.Inf(1)
		for i := max(1, firstAbove(edges, z)); i < len(edges) && edges[i-1] < reach; i++ {
			reach = min(reach, max(edges[i-1], edges[i]+(z-edges[i-1])))
		}
		return reach
	}
}

// stopAt allows no panel to cross any of the given edges.
func stopAt(edges []float64) feature {
	return func(z float64) float64 {
		if i := firstAbove(edges, z); i < len(edges) {
			return edges[i]
		}
		return math.Inf(1)
	}
}

func firstAbove(edges []float64, z float64) int {
	return sort.Search(len(edges), func(i int) bool { return edges[i] > z })
}

// widening is the width of a panel at some distance from a feature, where only
// sums of exponentials are left, and the steeper ones have died away.
func widening(distance float64) float64 { return max(distance/3, (distance-10)/2) }

// gammaStart and gammaEnd enclose all but 1e-13 of a unit gamma distribution.
func gammaStart(shape float64) float64 { return max(0, shape-7.5*math.Sqrt(shape)) }
func gammaEnd(shape float64) float64   { return shape + 7.5*math.Sqrt(shape) + 28 }

// cut extends edges to end, in panels that follow every feature.
func cut(edges []float64, end float64, features ...feature) []float64 {
	for z := edges[len(edges)-1]; z < end; {
		next := end
		for _, reach := range features {
			next = min(next, reach(z))
		}
		z = max(next, math.Nextafter(z, end))
		edges = append(edges, z)
	}
	return edges
}

// panel is a stretch of z with its Gauss points.
type panel struct {
	from, to float64
	sites    [order]site
}

// grid covers all ages with panels.
type grid struct {
	panels []*panel
	locate func(z float64) site
}

func newGrid(locate func(z float64) site, edges []float64) grid {
	g := grid{locate: locate}
	g.extend(edges)
	return g
}

func (g *grid) extend(edges []float64) {
	for i, to := range edges[1:] {
		g.panels = append(g.panels, g.panel(edges[i], to))
	}
}

func (g *grid) panel(from, to float64) *panel {
	p := &panel{from: from, to: to}
	for i, node := range gaussNodes {
		p.sites[i] = g.locate(from + node*(to-from))
	}
	return p
}

// following returns a grid that follows f too. It shares the panels that do so already.
func (g grid) following(f feature) grid {
	finer := grid{locate: g.locate, panels: make([]*panel, 0, len(g.panels)+16)}
	for _, p := range g.panels {
		if f(p.from) >= p.to {
			finer.panels = append(finer.panels, p)
		} else {
			finer.extend(cut([]float64{p.from}, p.to, f))
		}
	}
	return finer
}
