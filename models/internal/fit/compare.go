package fit

import (
	"math"

	"wearout/models/internal/life"
)

// Compare implements Data.
func (s *Sample) Compare(l life.Life) Comparison {
	resolution := s.resolution()
	cut, isEdge := s.edges(resolution)
	var bands Comparison
	starting := true
	for i, c := range newTable(cut, l).cells {
		// A unit that failed on entry was never at risk, but its failure counts.
		empty := c.atRisk == 0 && c.failures == 0
		if len(bands) == 0 && empty {
			continue
		}
		if starting {
			bands = append(bands, c.band(resolution))
		} else if !empty {
			bands[len(bands)-1].extend(c.band(resolution))
		}
		starting = isEdge[i+1]
		if starting {
			bands[len(bands)-1].To = c.to
		}
	}
	return bands
}

// band returns the cell's counts. Every unit at risk faces one trial in a cell
// where failures were recorded together, and elsewhere one for each stretch of
// age that the records can resolve.
func (c cell) band(resolution float64) Band {
	width := c.to - c.from
	b := Band{From: c.from, To: c.to, Observed: c.failures, Exposure: c.atRisk * width}
	chance := 0.0
	b.Expected = c.atRisk * c.hazard
	if resolution > 0 {
		trials := 1.0
		if !c.spanned {
			trials = max(1, width/resolution)
		}
		chance = -math.Expm1(-c.hazard / trials)
		b.Expected = c.atRisk * trials * chance
	}
	b.variance = b.Expected * (1 - chance)

	// A Weibull's cumulative hazard H moves with its shape as H log H does.
	byShape := entropy(c.before+c.hazard) - entropy(c.before)
	b.gradient = [2]float64{c.atRisk * (1 - chance) * c.hazard, c.atRisk * (1 - chance) * byShape}

	served := 0.5 // the share of the cell that a unit failing within it served
	if c.hazard > 1e-3 {
		served = 1/c.hazard - 1/math.Expm1(c.hazard)
	}
	b.working = b.Exposure - (c.failures-c.exact)*(1-served)*width
	return b
}

// entropy returns x log x.
func entropy(x float64) float64 {
	if x == 0 {
		return 0
	}
	return x * math.Log(x)
}

// resolution is the mean width of a failure's span, or 0 if most are exact.
func (s *Sample) resolution() float64 {
	count, width := 0.0, 0.0
	for _, sp := range s.spans {
		count += sp.count
		width += sp.count * (s.knots[sp.to].age - s.knots[sp.from].age)
	}
	if count <= s.failures/2 {
		return 0
	}
	return width / count
}

// edges returns the sample cut wherever a band may end, and marks those knots.
// Bands of grouped or tied failures end where the groups do; others end at round
// ages.
func (s *Sample) edges(resolution float64) (cut *Sample, isEdge []bool) {
	isEdge = make([]bool, len(s.knots))
	for _, sp := range s.spans {
		isEdge[sp.from], isEdge[sp.to] = true, true
	}
	first, last, places := math.Inf(1), 0.0, 0.0
	for i, k := range s.knots {
		isEdge[i] = isEdge[i] || k.exact > 0
		if isEdge[i] {
			first, last, places = min(first, k.age), k.age, places+1
		}
	}
	if places < 2 {
		return s, isEdge
	}
	ages := RoundAges(first, last)
	if resolution >= (ages[1]-ages[0])/2 || places <= min(100, s.failures/2) {
		return s, isEdge
	}
	cut, indexes := s.cutAt(ages)
	isEdge = make([]bool, len(cut.knots))
	for _, i := range indexes {
		isEdge[i] = true
	}
	return cut, isEdge
}

// RoundAges returns up to about a hundred evenly spaced round ages that reach from
// low to high, which must be greater. They are whole if that leaves twenty.
func RoundAges(low, high float64) []float64 {
	least := (high - low) / 100
	if high-low >= 20 {
		least = max(least, 1)
	}
	exponent := int(math.Floor(math.Log10(least)))
	// Dividing gives 0.3, where 3 × 0.1 is a little more.
	scaled := func(n float64) float64 { return n * math.Pow10(max(exponent, 0)) / math.Pow10(max(-exponent, 0)) }
	step := 10.0
	for _, smaller := range []float64{5, 2, 1} {
		if scaled(smaller) >= least {
			step = smaller
		}
	}
	var ages []float64
	for n := math.Floor(low / scaled(step)); len(ages) == 0 || ages[len(ages)-1] < high; n++ {
		ages = append(ages, scaled(n*step))
	}
	return ages
}

// Compare implements Data, by calendar year.
func (t *Totals) Compare(l life.Life) Comparison {
	const nudge = 1e-5
	means := t.means(l)
	nudged := func(change func(cumHazard float64) float64) []float64 {
		return t.meansOf(t.failing(func(year int) float64 {
			cumHazard := min(l.CumHazard(float64(year+1)*t.perYear), mostHazard)
			return cumHazard + nudge*change(cumHazard)
		}))
	}
	byLevel, byShape := nudged(func(cumHazard float64) float64 { return cumHazard }), nudged(entropy)

	working := make([]float64, len(t.installed))
	for year := range t.yearsServed() {
		working[len(working)-1-year] = life.Survival(l, float64(year)*t.perYear)
	}
	inService := t.overCohorts(working)

	bands := make(Comparison, len(t.counts))
	for i, c := range t.counts {
		year := float64(t.first + c.index)
		bands[i] = Band{
			From: year, To: year, Observed: c.failures, Expected: means[i], Exposure: inService[i] * t.perYear,
			variance: means[i],
			gradient: [2]float64{(byLevel[i] - means[i]) / nudge, (byShape[i] - means[i]) / nudge},
		}
	}
	return bands
}
