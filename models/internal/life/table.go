package life

import (
	"math"
	"sort"
)

// Ages is some rising positive ages with their logarithms. Logarithms are most of the cost of a
// curve made of Weibulls, and a search or a set of draws asks about the same ages each time.
type Ages struct{ At, Log []float64 }

// NewAges takes the logarithms.
func NewAges(at []float64) Ages {
	ages := Ages{at, make([]float64, len(at))}
	for i, age := range at {
		ages.Log[i] = math.Log(age)
	}
	return ages
}

// tabulator is a life with a quicker way to do the work of Tabulate.
type tabulator interface {
	tabulate(ages Ages, cumHazards, logRates []float64)
}

// Tabulate gives a life's cumulative hazard at each age and, unless logRates is nil, the
// logarithm of its failure rate. For that it must be a Density.
func Tabulate(l Life, ages Ages, cumHazards, logRates []float64) {
	if own, ok := l.(tabulator); ok && len(ages.At) > 0 {
		own.tabulate(ages, cumHazards, logRates)
		return
	}
	for i, age := range ages.At {
		cumHazards[i] = l.CumHazard(age)
	}
	for i := range logRates {
		logRates[i] = l.(Density).LogDensity(ages.At[i]) + cumHazards[i]
	}
}

// TabulateDensity gives the logarithm of a life's density at each age, and reports true, if
// that is far less work than Tabulate.
func TabulateDensity(l Life, ages Ages, logDensities []float64) bool {
	switch l := l.(type) {
	case Gamma:
		logGamma, _ := math.Lgamma(l.Shape)
		constant := -l.Shape*math.Log(l.Scale) - logGamma
		for i, age := range ages.At {
			logDensities[i] = (l.Shape-1)*ages.Log[i] - age/l.Scale + constant
		}
	case Lognormal:
		constant := -math.Log(l.Sigma) - logRootTwoPi
		for i, logAge := range ages.Log {
			z := (logAge - l.Mu) / l.Sigma
			logDensities[i] = constant - z*z/2 - logAge
		}
	default:
		return false
	}
	return true
}

func takeLogs(rates []float64) {
	for i, rate := range rates {
		rates[i] = math.Log(rate)
	}
}

// addTo adds to a table the Weibull's part, with the rates themselves.
func (w Weibull) addTo(ages Ages, cumHazards, rates []float64) {
	logScale := math.Log(w.Scale)
	for i, logAge := range ages.Log {
		cumHazard := math.Exp(w.Shape * (logAge - logScale))
		cumHazards[i] += cumHazard
		if rates != nil {
			rates[i] += w.Shape * cumHazard / ages.At[i]
		}
	}
}

func (w Weibull) tabulate(ages Ages, cumHazards, logRates []float64) {
	logScale := math.Log(w.Scale)
	for i, logAge := range ages.Log {
		cumHazards[i] = math.Exp(w.Shape * (logAge - logScale))
	}
	if logRates == nil {
		return
	}
	logShape := math.Log(w.Shape)
	for i := range logRates {
		logRates[i] = logShape + w.Shape*(ages.Log[i]-logScale) - ages.Log[i]
	}
}

func (c Competing) tabulate(ages Ages, cumHazards, logRates []float64) {
	clear(cumHazards)
	clear(logRates)
	for _, part := range c.Parts {
		part.addTo(ages, cumHazards, logRates)
	}
	takeLogs(logRates)
}

func (w WeibullPlusRandom) tabulate(ages Ages, cumHazards, logRates []float64) {
	for i, age := range ages.At {
		cumHazards[i] = w.Rate * age
		if logRates != nil {
			logRates[i] = w.Rate
		}
	}
	w.Wear.addTo(ages, cumHazards, logRates)
	takeLogs(logRates)
}

func (m Mixture) tabulate(ages Ages, cumHazards, logRates []float64) {
	m.Late.tabulate(ages, cumHazards, nil)
	// Short loops let the processor work on several ages at once.
	var earlies, falls [32]float64
	for start := 0; start < len(ages.At); start += len(earlies) {
		part := ages.part(start, len(earlies))
		lates := cumHazards[start:][:len(part.At)]
		m.Early.tabulate(part, earlies[:], nil)
		for i, late := range lates {
			falls[i] = 0
			if earlies[i] != late {
				falls[i] = math.Expm1(-math.Abs(earlies[i] - late))
			}
		}
		for i, late := range lates {
			// These are the shorter-lived part's share and the rates of both, as in CumHazard.
			share, shorter, longer := m.Share, m.Early.Shape*earlies[i], m.Late.Shape*late
			if earlies[i] < late {
				share, shorter, longer = 1-share, longer, shorter
			}
			lates[i] = min(earlies[i], late) - math.Log1p(share*falls[i])
			if logRates != nil {
				left := share * math.Exp(min(earlies[i], late)-max(earlies[i], late))
				logRates[start+i] = ((1-share)*longer + left*min(shorter,
					math.MaxFloat64)) / (1 - share + left) / part.At[i]
			}
		}
	}
	takeLogs(logRates)
}

func (l Lognormal) tabulate(ages Ages, cumHazards, logRates []float64) {
	logSigma := math.Log(l.Sigma)
	for i, logAge := range ages.Log {
		z := (logAge - l.Mu) / l.Sigma
		cumHazards[i] = normalCumHazard(z)
		if logRates != nil {
			logRates[i] = cumHazards[i] - z*z/2 - logAge - logSigma - logRootTwoPi
		}
	}
}

func (l LogLogistic) tabulate(ages Ages, cumHazards, logRates []float64) {
	logMedian, logShape := math.Log(l.Median), math.Log(l.Shape)
	// This is log1pExp in two steps, since short loops let the processor work on several ages at once.
	for i, logAge := range ages.Log {
		cumHazards[i] = math.Exp(-math.Abs(l.Shape * (logAge - logMedian)))
	}
	for i, logAge := range ages.Log {
		logOdds := l.Shape * (logAge - logMedian)
		cumHazards[i] = max(logOdds, 0) + math.Log1p(cumHazards[i])
		if logRates != nil {
			logRates[i] = logShape - logAge + logOdds - cumHazards[i]
		}
	}
}

func (g Gompertz) tabulate(ages Ages, cumHazards, logRates []float64) {
	logRate, level := math.Log(g.Rate), g.Rate/g.Growth
	for i, age := range ages.At {
		cumHazards[i] = level * math.Expm1(g.Growth*age)
		if logRates != nil {
			logRates[i] = logRate + g.Growth*age
		}
	}
}

func (s Scaled) tabulate(ages Ages, cumHazards, logRates []float64) {
	Tabulate(s.Life, ages, cumHazards, logRates)
	for i := range logRates {
		logRates[i] += math.Log(s.By)
	}
	for i := range ages.At {
		cumHazards[i] *= s.By
	}
}

func (g Guarded) tabulate(ages Ages, cumHazards, logRates []float64) {
	own := ages
	if ages.At[len(ages.At)-1] <= g.until {
		own = ages.part(0, sort.Search(len(ages.At), func(i int) bool { return ages.At[i] > g.From }))
	}
	Tabulate(g.Curve, own, cumHazards[:len(own.At)], logRates[:min(len(logRates), len(own.At))])
	for i, age := range ages.At {
		if g.From < age && age <= g.until {
			cumHazards[i] = g.line(age)
			if logRates != nil {
				logRates[i] = math.Log(g.Rate)
			}
		}
	}
}

// part returns up to count of the ages.
func (a Ages) part(start, count int) Ages {
	end := min(start+count, len(a.At))
	return Ages{a.At[start:end], a.Log[start:end]}
}
