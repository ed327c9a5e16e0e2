package life

import "math"

// Kinked is a life whose failure rate has corners or jumps. Sums and integrals that
// rely on smoothness must break there.
type Kinked interface {
	// Kinks returns those ages, rising.
	Kinks() []float64
}

// Kinks returns those of a life that has any.
func Kinks(l Life) []float64 {
	if kinked, ok := l.(Kinked); ok {
		return kinked.Kinks()
	}
	return nil
}

// SteadyFrom returns an age from which a life's failure rate is known never to change, or +Inf.
func SteadyFrom(l Life) float64 {
	if steady, ok := l.(interface{ steadyFrom() float64 }); ok {
		return steady.steadyFrom()
	}
	return math.Inf(1)
}

// Guarded is a curve whose failure rate is kept from falling where there are no records
// to show that it does. From the age From it stays at Rate, until the Curve's own
// cumulative hazard catches up, if ever. Where its rate would then fall once more, that
// Curve is Guarded in turn.
type Guarded struct {
	Curve
	From, Rate float64

	atFrom, until float64
}

const (
	// No guard looks past a cumulative hazard of exhausted, or furthest times its first age.
	exhausted, furthest = 45, 1e9
	// A rate has fallen if it is below this share of what it was. Any less is rounding.
	fallen = 1 - 1e-11
)

// Guard returns the curve with a failure rate that does not fall past the oldest age
// observed. A Weibull, or a curve that needs no guard, is returned as it is.
func Guard(c Curve, oldest float64) Curve {
	if _, isWeibull := c.(Weibull); isWeibull || neverFalls(c) || !(oldest > 0 && oldest < math.Inf(1)) {
		return c
	}
	if single, is := c.(interface{ peak() float64 }); is {
		// A rate that only falls after its peak never catches up.
		from := max(oldest, single.peak())
		if g := Level(c, from); g.isSound() && (from == oldest || g.atFrom <= exhausted) {
			return g
		}
		return c
	}
	step := 1.25
	if _, isMixture := c.(Mixture); isMixture {
		step = 1.03 // a steep part can come and go within a longer step
	}
	from, falls := firstFall(c, oldest, step)
	if !falls {
		return c
	}
	g := Level(c, from)
	if !g.isSound() {
		return c
	}
	behind := func(t float64) bool { return c.CumHazard(t) <= g.line(t) }
	for age := from; g.line(age) < exhausted && age < furthest*oldest; age *= step {
		if !behind(age * step) {
			// The rate jumps here, so an integral needs the age to its last digits.
			g.until = lastWhere(behind, age, age*step, 1e-15)
			g.Curve = Guard(c, max(g.until, from*step))
			break
		}
	}
	return g
}

// neverFalls spares the search where a family's form settles it.
func neverFalls(c Curve) bool {
	rising, knows := c.(interface{ rises() bool })
	return knows && rising.rises()
}

// Level returns the curve with its failure rate held steady from an age on.
func Level(c Curve, from float64) Guarded {
	return Guarded{Curve: c, From: from, Rate: Rate(c, from), atFrom: c.CumHazard(from), until: math.Inf(1)}
}

// firstFall returns the first age, from start on, at which the failure rate falls.
func firstFall(c Curve, start, step float64) (age float64, falls bool) {
	holds := func(t float64) bool { return Rate(c, t*(1+1e-4)) >= fallen*Rate(c, t*(1-1e-4)) }
	if !holds(start) {
		return start, true
	}
	for age, rate := start, Rate(c, start); age < furthest*start; age *= step {
		cumHazard := c.CumHazard(age * step)
		next := math.Exp(c.LogDensity(age*step) + cumHazard)
		// Far out a rate loses its digits, and can seem to fall.
		if next < fallen*rate && cumHazard < 10*exhausted {
			return lastWhere(holds, max(start, age/step), age*step, 1e-6), true
		}
		rate = next
		if cumHazard > exhausted {
			break
		}
	}
	return 0, false
}

// lastWhere bisects between an age at which holds is true and a later one, to within a
// share of that age.
func lastWhere(holds func(float64) bool, inside, outside, within float64) float64 {
	for outside-inside > within*inside {
		if middle := (inside + outside) / 2; holds(middle) {
			inside = middle
		} else {
			outside = middle
		}
	}
	return inside
}

func (g Guarded) isSound() bool { return g.Rate > 0 && g.Rate < math.Inf(1) }

func (g Guarded) line(t float64) float64 { return g.atFrom + g.Rate*(t-g.From) }

// CumHazard implements Life.
func (g Guarded) CumHazard(t float64) float64 {
	if g.From < t && t <= g.until {
		return g.line(t)
	}
	return g.Curve.CumHazard(t)
}

// LogDensity implements Density.
func (g Guarded) LogDensity(t float64) float64 {
	if g.From < t && t <= g.until {
		return math.Log(g.Rate) - g.line(t)
	}
	return g.Curve.LogDensity(t)
}

// Kinks implements Kinked.
func (g Guarded) Kinks() []float64 {
	if math.IsInf(g.until, 1) {
		return []float64{g.From}
	}
	return append([]float64{g.From, g.until}, Kinks(g.Curve)...)
}

func (g Guarded) steadyFrom() float64 {
	if math.IsInf(g.until, 1) {
		return g.From
	}
	return max(g.until, SteadyFrom(g.Curve))
}

// Unguarded returns the curve as it was fitted.
func Unguarded(c Curve) Curve {
	if g, ok := c.(Guarded); ok {
		return Unguarded(g.Curve)
	}
	return c
}
