package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// Paced returns the model of units that wear and fail so many times as fast.
func (m Model) Paced(pace float64) Model {
	m.Years, m.FailureRates = slices.Clone(m.Years), slices.Clone(m.FailureRates)
	floats.Scale(1/pace, m.Years)
	floats.Scale(pace, m.FailureRates)
	return m
}

// Column gives each unit a level, such as its material. Level 0 is unknown.
type Column struct {
	Levels int
	Codes  []int32
	// Named columns are used without a test.
	Named bool
}

// Factor is a column that sets units' paces. An unknown or a rare level has a pace of 1.
type Factor struct {
	Column int
	Paces  []float64
}

// LearnPaces finds the columns by which units wear faster or slower, sets each unit's Pace, and
// returns the fit of a standard unit.
func (r *Records) LearnPaces(f *Fit, columns []Column) (*Fit, []Factor) {
	const mostFactors, rounds = 3, 2
	var factors []Factor
	for len(factors) < mostFactors {
		best, highest := Factor{Column: -1}, 0.0
		for i, column := range columns {
			if slices.ContainsFunc(factors, func(f Factor) bool { return f.Column == i }) {
				continue
			}
			if paces, merit := r.pacesBy(f, column); merit > highest {
				best, highest = Factor{i, paces}, merit
			}
		}
		if best.Column < 0 {
			break
		}
		factors = append(factors, best)
		// A fit to a mixture of paces blurs them, so the two are found in turn.
		for round := range rounds {
			if round > 0 {
				more, _ := r.pacesBy(f, columns[best.Column])
				floats.Mul(best.Paces, more)
			}
			r.SetPaces(columns, factors)
			if next, obstacle := r.Fit(); obstacle == None {
				f = next
			} else {
				f.LogLikelihood = r.Likelihood(f.UsesAges)(f.Model)
			}
		}
	}
	return f, factors
}

// SetPaces gives each unit the product of its levels' paces.
func (r *Records) SetPaces(columns []Column, factors []Factor) {
	for i := range r.Units {
		r.Units[i].Pace = 1
		for _, f := range factors {
			r.Units[i].Pace *= f.Paces[columns[f.Column].Codes[i]]
		}
	}
}

// pacesBy returns the likeliest further pace of each level, with a geometric mean of 1. Its merit
// is positive only if the paces differ by enough to matter, and clearly.
func (r *Records) pacesBy(f *Fit, column Column) (paces []float64, merit float64) {
	levels := make([]Records, column.Levels)
	for i := 0; i < len(r.Units); i += len(r.Units)/(2*searchUnits) + 1 {
		level := &levels[column.Codes[i]]
		level.Grades, level.Units = r.Grades, append(level.Units, r.Units[i])
	}
	logs, weights := make([]float64, column.Levels), make([]float64, column.Levels)
	var gain, fitted float64
	failures, _ := r.Failures()
	for code := 1; code < column.Levels; code++ {
		level := &levels[code]
		if level.count().Readings < FewestReadings {
			continue
		}
		l := likelihood{sample: level.sampleOf(f.UsesAges, failures > 0, 1)}
		logLikelihood := func(logPace float64) float64 {
			// A level's pace is drawn towards the others' unless its records say otherwise.
			const deviation = 0.5
			return l.log(f.Paced(math.Exp(logPace)).chain(), false) - logPace*logPace/(2*deviation*deviation)
		}
		logs[code], weights[code] = maximise(logLikelihood), float64(len(level.Units))
		gain, fitted = gain+logLikelihood(logs[code])-logLikelihood(0), fitted+1
	}
	paces = slices.Repeat([]float64{1}, column.Levels)
	if fitted < 2 {
		return paces, 0
	}
	mean := floats.Dot(logs, weights) / floats.Sum(weights)
	for code, weight := range weights {
		if weight > 0 {
			paces[code] = math.Exp(logs[code] - mean)
		}
	}
	const matters, perLevel, toEnter = 1.2, 2, 5
	if column.Named {
		return paces, math.MaxFloat64
	}
	if floats.Max(paces) < matters*floats.Min(paces) {
		return paces, 0
	}
	return paces, gain - perLevel*(fitted-1) - toEnter
}

// maximise returns the top of a concave function near 0, by a few steps of Newton's method.
func maximise(logLikelihood func(float64) float64) (x float64) {
	const steps, h, longest = 4, 0.02, 0.7
	for range steps {
		below, here, above := logLikelihood(x-h), logLikelihood(x), logLikelihood(x+h)
		curvature := (2*here - below - above) / (h * h)
		if !(curvature > 0) || math.IsInf(curvature, 0) {
			break
		}
		x += min(max((above-below)/(2*h)/curvature, -longest), longest)
	}
	return x
}
