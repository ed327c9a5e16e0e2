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

// Guarded is a curve whose failure rate is kept from falling where there are no records
// to show that it does. From the age From it stays at Rate, until the curve's own
// cumulative hazard catches up, if ever.
type Guarded struct {
	Curve
	From, Rate float64

	atFrom float64
	kinks  []float64
}

// Guard returns the curve with a failure rate that does not fall past the oldest age
// observed. A Weibull, or a curve that needs no guard, is returned as it is.
func Guard(c Curve, oldest float64) Curve {
	const step, exhausted, furthest = 1.25, 45, 1e9
	if _, isWeibull := c.(Weibull); isWeibull || !(oldest > 0) {
		return c
	}
	age, rate := oldest, Rate(c, oldest)
	for Rate(c, age*(1+1e-4)) >= rate {
		if c.CumHazard(age) > exhausted || age > furthest*oldest {
			return c
		}
		if next := Rate(c, age*step); next < rate || Rate(c, age*step*(1+1e-4)) < next {
			age = lastWhere(func(t float64) bool { return Rate(c, t*(1+1e-4)) >= Rate(c, t) }, age, age*step)
			break
		}
		age *= step
		rate = Rate(c, age)
	}
	g := Guarded{Curve: c, From: age, Rate: Rate(c, age), atFrom: c.CumHazard(age), kinks: []float64{age}}
	if !(g.Rate > 0 && g.Rate < math.Inf(1)) {
		return c
	}
	below := func(t float64) bool { return c.CumHazard(t) <= g.line(t) }
	for ; g.line(age) < exhausted && age < furthest*oldest; age *= step {
		if !below(age * step) {
			g.kinks = append(g.kinks, lastWhere(below, age, age*step))
			break
		}
	}
	return g
}

// lastWhere bisects between an age at which holds is true and a later one.
func lastWhere(holds func(float64) bool, inside, outside float64) float64 {
	for range 30 {
		if middle := (inside + outside) / 2; holds(middle) {
			inside = middle
		} else {
			outside = middle
		}
	}
	return inside
}

func (g Guarded) line(t float64) float64 { return g.atFrom + g.Rate*(t-g.From) }

// CumHazard implements Life.
func (g Guarded) CumHazard(t float64) float64 {
	if t <= g.From {
		return g.Curve.CumHazard(t)
	}
	return max(g.Curve.CumHazard(t), g.line(t))
}

// LogDensity implements Density.
func (g Guarded) LogDensity(t float64) float64 {
	if t <= g.From || g.Curve.CumHazard(t) > g.line(t) {
		return g.Curve.LogDensity(t)
	}
	return math.Log(g.Rate) - g.line(t)
}

// Kinks implements Kinked.
func (g Guarded) Kinks() []float64 { return g.kinks }

// Unguarded returns the curve as it was fitted.
func Unguarded(c Curve) Curve {
	if g, ok := c.(Guarded); ok {
		return g.Curve
	}
	return c
}
