package life

import "math"

// Slopes holds derivatives by the logarithm of each of a curve's Values.
type Slopes [5]float64

// Sloped is a curve that spares its search an evaluation for each parameter. No family
// needs to be one; those of two parts are, as their searches are the long ones.
type Sloped interface {
	Curve
	// TabulateSlopes is given the cumulative hazards at some ages. It gives their slopes and,
	// unless ofLogRates is nil, those of the logarithm of the failure rate.
	TabulateSlopes(ages Ages, cumHazards []float64, ofHazards, ofLogRates []Slopes)
}

// part is a Weibull at one age. With H its cumulative hazard, the slopes of log H by its
// shape and scale are log H and -shape. Those of its log rate are log H + 1 and -shape.
type part struct{ shape, logHazard, hazard float64 }

func (w Weibull) at(logAge, logScale float64) part {
	logHazard := w.Shape * (logAge - logScale)
	return part{w.Shape, logHazard, math.Exp(logHazard)}
}

// rate is the part's failure rate times the age.
func (p part) rate() float64 { return p.shape * p.hazard }

// slopes returns those, by shape and by scale, of a sum of multiples of its cumulative hazard
// and its log rate.
func (p part) slopes(hazard, logRate float64) (byShape, byScale float64) {
	byLogHazard := hazard*p.hazard + logRate
	return byLogHazard*p.logHazard + logRate, -byLogHazard * p.shape
}

// TabulateSlopes implements Sloped.
func (w WeibullPlusRandom) TabulateSlopes(ages Ages, _ []float64, ofHazards, ofLogRates []Slopes) {
	logScale := math.Log(w.Wear.Scale)
	for i, age := range ages.At {
		wear, random, h := w.Wear.at(ages.Log[i], logScale), w.Rate*age, &ofHazards[i]
		h[0], h[1] = wear.slopes(1, 0)
		h[2] = random
		if ofLogRates != nil {
			r, rate := &ofLogRates[i], wear.rate()+random
			r[0], r[1] = wear.slopes(0, wear.rate()/rate)
			r[2] = random / rate
		}
	}
}

// TabulateSlopes implements Sloped for the two parts of a bathtub. No other is searched for.
func (c Competing) TabulateSlopes(ages Ages, _ []float64, ofHazards, ofLogRates []Slopes) {
	logEarly, logLate := math.Log(c.Parts[0].Scale), math.Log(c.Parts[1].Scale)
	for i, logAge := range ages.Log {
		early, late, h := c.Parts[0].at(logAge, logEarly), c.Parts[1].at(logAge, logLate), &ofHazards[i]
		h[0], h[1] = early.slopes(1, 0)
		h[2], h[3] = late.slopes(1, 0)
		if ofLogRates != nil {
			r, rate := &ofLogRates[i], early.rate()+late.rate()
			r[0], r[1] = early.slopes(0, early.rate()/rate)
			r[2], r[3] = late.slopes(0, late.rate()/rate)
		}
	}
}

// TabulateSlopes implements Sloped. Each part counts by its share of the units still working,
// and of those that fail at the age.
func (m Mixture) TabulateSlopes(ages Ages, cumHazards []float64, ofHazards, ofLogRates []Slopes) {
	logEarly, logLate, odds := math.Log(m.Early.Scale), math.Log(m.Late.Scale), m.Share/(1-m.Share)
	for i, logAge := range ages.Log {
		early, late, h := m.Early.at(logAge, logEarly), m.Late.at(logAge, logLate), &ofHazards[i]
		earlyLeft, lateLeft := m.Share*math.Exp(cumHazards[i]-early.hazard),
			(1-m.Share)*math.Exp(cumHazards[i]-late.hazard)
		h[0] = odds*lateLeft - earlyLeft
		h[1], h[2] = early.slopes(earlyLeft, 0)
		h[3], h[4] = late.slopes(lateLeft, 0)
		if ofLogRates != nil {
			r, rate := &ofLogRates[i], earlyLeft*early.rate()+lateLeft*late.rate()
			earlyFailing, lateFailing := earlyLeft*early.rate()/rate, lateLeft*late.rate()/rate
			r[0] = earlyFailing - odds*lateFailing + h[0]
			r[1], r[2] = early.slopes(earlyLeft-earlyFailing, earlyFailing)
			r[3], r[4] = late.slopes(lateLeft-lateFailing, lateFailing)
		}
	}
}
