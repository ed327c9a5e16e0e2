package estimate

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
)

// asNumber gives one coefficient to a number or to its logarithm. Empty cells count as the mean.
func (s *search) asNumber(c *Column, isLogarithm bool) tested {
	// The screen sees a number in steps of a quarter of its deviation.
	const steps, reach, mostLopsided = 4, 24, 8
	units, values := s.weights(c), slices.Clone(c.Numbers)
	var count, sum, squares float64
	for code := 1; code < len(values); code++ {
		if c.Use == Length {
			values[code] = math.Log(max(values[code], 1e-3))
		} else if isLogarithm {
			values[code] = math.Log2(values[code])
		}
		count, sum = count+units[code], sum+units[code]*values[code]
	}
	mean := sum / count
	for code := 1; code < len(values); code++ {
		squares += units[code] * (values[code] - mean) * (values[code] - mean)
	}
	f := factor{Column: c, names: []string{""}, deviation: math.Sqrt(squares / count), isLogarithm: isLogarithm}
	if !(f.deviation > 1e-9*math.Abs(mean)) {
		return tested{factor: factor{Column: c}, chance: 1}
	}
	f.Term = fit.Term{Codes: c.Codes, Slot: make([]int32, len(values)), X: values, Coefficients: 1}
	f.X[0], f.Slot[0] = 0, fit.Fixed
	levelOf, centres := make([]int32, len(values)), make([]float64, 2*reach+1)
	for code := 1; code < len(values); code++ {
		values[code] = (values[code] - mean) / f.deviation
		levelOf[code] = int32(min(max(math.Round(steps*values[code]), -reach), reach)) + reach + 1
	}
	for level := range centres {
		centres[level] = float64(level-reach) / steps
	}
	table := s.screen.Table(c.Codes, levelOf, len(centres)+1, s.multipliers)
	ratios, deviance := table[1:].Trend(centres)
	t := s.weigh(f, []float64{ratios[reach-steps], ratios[reach+steps]}, deviance)
	t.isLopsided = lopsided(table[0], table.Sum(), mostLopsided)
	return t
}

// cutCost is the deviance that a cut between two bands must gain, as it was picked from many.
const cutCost = 7

// asBands cuts a number into the bands that best tell the units apart, if more than one is worth it.
func (s *search) asBands(c *Column) (t tested, found bool) {
	const mostBins = 24
	units, filled := s.weights(c), 0.0
	var rising []int32
	for code := 1; code < len(c.Numbers); code++ {
		rising, filled = append(rising, int32(code)), filled+units[code]
	}
	slices.SortStableFunc(rising, func(a, b int32) int { return cmp.Compare(c.Numbers[a], c.Numbers[b]) })
	binOf, held, bin := make([]int32, len(c.Numbers)), 0.0, int32(1)
	for i, code := range rising {
		if i > 0 && held >= filled/mostBins && c.Numbers[code] != c.Numbers[rising[i-1]] {
			held, bin = 0, bin+1
		}
		binOf[code], held = bin, held+units[code]
	}
	observed, expected := s.screen.Table(c.Codes, binOf, int(bin)+1, s.multipliers)[1:].Counts(nil)
	bandOf := bestBands(observed, expected, cutCost*s.dispersion)
	count := bandOf[len(bandOf)-1] + 1
	if count < 2 {
		return t, false
	}

	ranges := slices.Repeat([]fit.Range{{Low: math.Inf(1), High: math.Inf(-1)}}, count)
	for _, code := range rising {
		r := &ranges[bandOf[binOf[code]-1]]
		r.Low, r.High = min(r.Low, c.Numbers[code]), max(r.High, c.Numbers[code])
	}
	banded := &Column{Header: c.Header, Use: c.Use, Levels: []string{""}, Codes: make([]int32, len(c.Codes))}
	bands := map[string]*fit.Range{}
	for i, r := range ranges {
		name := finding.NumberBand(r.Low, r.High)
		banded.Levels, bands[name] = append(banded.Levels, name), &ranges[i]
	}
	for row, code := range c.Codes {
		if code != 0 {
			banded.Codes[row] = int32(bandOf[binOf[code]-1]) + 1
		}
	}
	t = s.asLevels(banded)
	// Each cut counts twice: for its place, and for the step there.
	t.bands, t.chance = bands, fit.Chance(t.deviance, 2*max(t.Coefficients, 1))
	return t, t.Coefficients == count-1 && len(bands) == count && !slices.Contains(t.names, finding.RareLevels)
}

// bestBands joins neighbouring bins so as to gain the most Poisson deviance, less a cost for each
// cut, by dynamic programming. It returns the band of each bin.
func bestBands(observed, expected []float64, cost float64) []int {
	gains, starts := make([]float64, len(observed)+1), make([]int, len(observed)+1)
	for end := 1; end <= len(observed); end++ {
		gains[end] = math.Inf(-1)
		var seen, foreseen float64
		for start := end - 1; start >= 0; start-- {
			seen, foreseen = seen+observed[start], foreseen+expected[start]
			gain := gains[start] + fit.PoissonDeviance(seen, foreseen) - cost
			if max(seen, foreseen) >= 2*fit.FewestFailures && gain > gains[end] {
				gains[end], starts[end] = gain, start
			}
		}
	}
	bandOf := make([]int, len(observed))
	for end := len(observed); starts[end] > 0; end = starts[end] {
		for bin := starts[end]; bin < len(bandOf); bin++ {
			bandOf[bin]++
		}
	}
	return bandOf
}

// preferLines puts a number back as it stands wherever its logarithm or its bands are not clearly
// better in the whole model. The screen judged them before the later factors were known.
func (s *search) preferLines() {
	for i, f := range s.factors {
		if f.numbers == nil {
			continue
		}
		line, model := s.asNumber(f.numbers, false).factor, s.model
		model.Terms = slices.Clone(model.Terms)
		model.Terms[i] = line.Term
		fitted, err := s.rows.Regress(model, nil)
		margin := clearlyBetter + cutCost*float64(max(len(f.bands)-1, 0))
		if err == nil && 2*(s.fitted.LogLikelihood-fitted.LogLikelihood) < margin {
			s.model, s.factors[i] = model, line
			s.take(fitted)
		}
	}
}
