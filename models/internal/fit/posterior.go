package fit

import (
	"math"
	"slices"

	"wearout/models/internal/life"
)

// The prior on a Weibull's shape is lognormal, with 95% between 0.9 and 6.7. That on its level
// is flat.
const (
	PriorShape = 2.5
	PriorSigma = 0.5
)

// Posterior is the Weibulls that some yearly totals leave plausible. Totals seldom single out
// a shape, and their best fit is often a freak.
type Posterior struct {
	// Fit is the mode. It has no Intervals, Region or Rivals.
	*Fit
	Draws []life.Weibull
	// ShapeRange and ScaleRange hold 95% of the Draws.
	ShapeRange, ScaleRange Range
	// Dispersion is the variance of a year's count over its mean, by which the log-likelihood is divided.
	Dispersion float64
	// MaySteady is set where the totals alone do not rule out a steady failure rate.
	MaySteady bool
}

func logPrior(logShape float64) float64 {
	z := (logShape - math.Log(PriorShape)) / PriorSigma
	return -z * z / 2
}

// Posterior averages over shapes on a grid, and over the scale at each.
func (t *Totals) Posterior() (*Posterior, error) {
	// Scales that differ by more than tooWide describe no one fleet.
	const reach, steps, negligible, tooWide = 4 * PriorSigma, 32, 8, 30
	if err := t.obstacle(false); err != nil {
		return nil, err
	}
	f := &Fit{data: t, quick: t, isMode: true}
	p := &Posterior{Fit: f, Dispersion: 1}
	profile := scan(profileOf(t), math.Log(PriorShape)-reach, math.Log(PriorShape)+reach, steps)
	density := func(at point) point { return point{at.x, at.y/p.Dispersion + logPrior(at.x)} }
	findMode := func() (grid []point) {
		for _, at := range profile {
			grid = append(grid, density(at))
		}
		f.top = refine(func(x float64) float64 {
			return density(evaluate(profileOf(t), x)).y
		}, grid, highest(grid), 1e-6)
		best := f.section(f.top.x)
		f.Weibull, f.LogLikelihood = f.weibull(best.shape, best.peak.level), best.peak.logLikelihood
		return grid
	}
	grid := findMode()
	p.Dispersion = t.Dispersion(f.Weibull)
	if p.Dispersion > 1 {
		grid = findMode()
	}
	switch {
	case math.IsInf(f.LogLikelihood, 0) || !f.withinReach(f.Scale):
		return nil, ErrRemote
	case f.Shape > echoShape:
		return nil, ErrAmbiguous
	}
	p.MaySteady = profileOf(t)(0) > profile[highest(profile)].y-drop95*p.Dispersion

	low, high, step := f.top.x, f.top.x, grid[1].x-grid[0].x
	for _, at := range grid {
		if at.y > f.top.y-negligible {
			low, high = min(low, at.x), max(high, at.x)
		}
	}
	p.draw(low-step, high+step)
	if !(p.ScaleRange.High < tooWide*p.ScaleRange.Low) {
		return nil, ErrFlat
	}
	return p, nil
}

// draw shares the draws among the cells of a grid, by the mass of the posterior in each.
func (p *Posterior) draw(low, high float64) {
	const shapeSteps = 40
	var cells []life.Weibull
	var masses []float64
	for i := range shapeSteps + 1 {
		logShape := low + (high-low)*float64(i)/shapeSteps
		s := p.section(logShape)
		levels := p.levels(s)
		for j := 1; j < len(levels)-1; j++ {
			density := math.Exp(s.slice.at(levels[j])/p.Dispersion + logPrior(logShape) - p.top.y)
			cells, masses = append(cells, p.weibull(s.shape, levels[j])),
				append(masses, density*(levels[j+1]-levels[j-1]))
		}
	}
	var shapes, scales []float64
	for i, count := range Apportion(masses, DrawCount) {
		for range count {
			p.Draws, shapes, scales = append(p.Draws, cells[i]), append(shapes, cells[i].Shape),
				append(scales, cells[i].Scale)
		}
	}
	p.ShapeRange, p.ScaleRange = middle95(shapes, p.Shape), middle95(scales, p.Scale)
}

// levels returns a rising grid that is fine around a section's peak, and reaches any other peak
// with a scale from two years to ten times the span of the totals.
func (p *Posterior) levels(s section) (levels []float64) {
	const near, far, reach = 24, 80, 4
	below, _ := s.levelAt(-reach * math.Sqrt(p.Dispersion))
	above, _ := s.levelAt(reach * math.Sqrt(p.Dispersion))
	years := float64(len(p.data.(*Totals).installed))
	least, most := min(-s.shape*math.Log(10), s.peak.level-3), max(s.shape*math.Log(years/2), s.peak.level)
	for i := range far + 1 {
		levels = append(levels, least+(most-least)*float64(i)/far)
	}
	below, above = max(below, least), min(above, most)
	for i := range near + 1 {
		levels = append(levels, below+(above-below)*float64(i)/near)
	}
	slices.Sort(levels)
	return levels
}

// middle95 returns the range of 95% of some values, stretched to hold one more.
func middle95(values []float64, held float64) Range {
	if len(values) == 0 {
		return Range{0, math.Inf(1)}
	}
	slices.Sort(values)
	outside := len(values) / 40
	return Range{min(held, values[outside]), max(held, values[len(values)-1-outside])}
}

// Dispersion returns how many times further than chance the counts stray from a fitted life's,
// as they do with the weather. It is 1 unless that is fairly clear.
func (t *Totals) Dispersion(l life.Life) float64 {
	const fairlyClear = 0.05
	statistic, free := 0.0, -2
	for i, mean := range t.means(l) {
		if gap := t.counts[i].failures - mean; mean >= 1 {
			statistic, free = statistic+gap*gap/mean, free+1
		}
	}
	if free < 1 || Chance(statistic, free) > fairlyClear {
		return 1
	}
	// Few years measure it poorly, so this is the mean of its own posterior where that has one.
	return statistic / float64(max(free-2, min(free, 2)))
}
