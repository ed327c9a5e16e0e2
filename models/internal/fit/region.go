package fit

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/life"
)

const (
	// A Region is measured at signed roots from -gridReach to gridReach steps.
	gridReach = 3
	gridSize  = 2*gridReach + 1
	gridStep  = z95 / 2

	// DrawCount is how many lives stand for the doubt about one.
	DrawCount = 200
	// drawStride spreads them evenly over the square of two probabilities.
	drawStride = 59
	edgePoints = 48
)

// Region maps two independent standard normal values to a life: the signed root
// of the shape's profile deviance, and that of the level's deviance at the shape.
// Lives drawn through it follow the likelihood however skewed it is.
type Region struct {
	fit    *Fit
	shapes [gridSize]float64
	levels [gridSize][gridSize]float64
	// edge goes round the 95% likelihood region.
	edge [edgePoints]place
}

// place is a Weibull by its shape and level.
type place struct{ shape, level float64 }

// Region measures the likelihood around the fit.
func (f *Fit) Region() *Region {
	if f.region != nil {
		return f.region
	}
	r := &Region{fit: f}
	f.region = r
	for i := range gridSize {
		if f.ShapeIsFixed && i > 0 {
			r.shapes[i], r.levels[i] = r.shapes[0], r.levels[0]
			continue
		}
		logShape, _ := f.logShapeAt(float64(i-gridReach) * gridStep)
		s := f.section(logShape)
		r.shapes[i] = s.shape
		for j := range gridSize {
			r.levels[i][j], _ = s.levelAt(float64(j-gridReach) * gridStep)
		}
	}
	for i := range r.edge {
		sin, cos := math.Sincos(2 * math.Pi * float64(i) / edgePoints)
		r.edge[i] = r.at(z95*cos, z95*sin)
	}
	return r
}

// at interpolates the grid. The level is taken as linear in the shape itself,
// because the likelihood's ridge is all but straight in those terms.
func (r *Region) at(shapeRoot, levelRoot float64) place {
	i, along := gridCell(shapeRoot)
	j, across := gridCell(levelRoot)
	low, high := r.shapes[i], r.shapes[i+1]
	shape := low * math.Pow(high/low, along)
	if high > low {
		along = (shape - low) / (high - low)
	}
	level := func(i int) float64 { return r.levels[i][j] + across*(r.levels[i][j+1]-r.levels[i][j]) }
	return place{shape, level(i) + along*(level(i+1)-level(i))}
}

// gridCell returns the cell that holds a signed root, and how far into it that is.
func gridCell(root float64) (index int, share float64) {
	whole, share := math.Modf(root/gridStep + gridReach)
	return int(whole), share
}

// Draws returns up to DrawCount equally likely lives, in order of shape. They lie on a
// fixed lattice, so they repeat exactly and move smoothly as the data does.
func (r *Region) Draws(count int) []life.Weibull {
	root := func(i, of int) float64 { return distuv.UnitNormal.Quantile((float64(i) + 0.5) / float64(of)) }
	draws := make([]life.Weibull, count)
	for i := range draws {
		p := r.at(root(i, count), root((DrawCount/2+i*drawStride)%DrawCount, DrawCount))
		draws[i] = r.fit.weibull(p.shape, p.level)
		if r.fit.ShapeIsFixed {
			draws[i].Shape = r.fit.Shape
		}
	}
	return draws
}

// Survival returns the 95% profile-likelihood range of the share still working
// at an age.
func (r *Region) Survival(age float64) Range {
	logAge := math.Log(age / r.fit.data.reference())
	least, most := math.Inf(1), math.Inf(-1)
	for _, p := range r.edge {
		logCumHazard := p.level + p.shape*logAge
		least, most = min(least, logCumHazard), max(most, logCumHazard)
	}
	return Range{math.Exp(-math.Exp(most)), math.Exp(-math.Exp(least))}
}

// average calls visit with nine lives, and weights that sum to 1. The weighted
// sum of a smooth function of the life is its mean over the draws, by
// Gauss-Hermite quadrature.
func (f *Fit) average(visit func(l life.Life, weight float64)) {
	nodes := [...]struct{ root, weight float64 }{{-math.Sqrt(3), 1. / 6}, {0, 2. / 3}, {math.Sqrt(3), 1. / 6}}
	for _, along := range nodes {
		logShape, _ := f.logShapeAt(along.root)
		s := f.section(logShape)
		for _, across := range nodes {
			level, _ := s.levelAt(across.root)
			visit(f.weibull(s.shape, level), along.weight*across.weight)
		}
	}
}
