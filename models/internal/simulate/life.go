package simulate

import (
	"math"
	"math/rand/v2"
)

// Life is a way to draw lives: a Weibull or a NegativeBinomial.
type Life interface {
	// draw returns the life of a new unit.
	draw(d *dice) float64
	// drawAfter returns the life of a unit that works at the given whole age.
	drawAfter(d *dice, age float64) float64
}

// Weibull is Scale times the Shape'th root of a unit exponential.
type Weibull struct{ Shape, Scale float64 }

func (w Weibull) draw(d *dice) float64 {
	// Look as deep as a life of one period; a rough logarithm of Scale will do.
	_, bits := math.Frexp(w.Scale)
	return w.Scale * math.Exp(d.logExponential(w.Shape*float64(bits)*math.Ln2)/w.Shape)
}

func (w Weibull) drawAfter(d *dice, age float64) float64 {
	return w.Scale * math.Pow(math.Pow(age/w.Scale, w.Shape)+d.ExpFloat64(), 1/w.Shape)
}

// NegativeBinomial fails at its second shock. Shocks come with chance P at
// installation and in each period after it.
type NegativeBinomial struct{ P float64 }

func (b NegativeBinomial) draw(d *dice) float64 { return d.wait(b.P) + d.wait(b.P) - 1 }

func (b NegativeBinomial) drawAfter(d *dice, age float64) float64 {
	// A working unit has taken one shock or none, at these odds.
	one, none := (age+1)*b.P, 1-b.P
	if d.Float64()*(one+none) < one {
		return age + d.wait(b.P)
	}
	return age + d.wait(b.P) + d.wait(b.P)
}

// dice draws the chance events of a cycle.
//
// Very early failures can carry most of the cost, because they are dear or
// because discounting leaves nothing else, and yet be too rare to turn up. The
// dice are therefore loaded toward the extremes, and weight, the odds of the
// cycle under fair dice against these, undoes that (importance sampling).
type dice struct {
	*rand.Rand
	weight float64
}

const (
	loadedShare = 0.3
	// Loaded draws of a unit exponential run from exp(highest) down to
	// exp(-leastDepth) or below.
	highest    = 3.5
	leastDepth = 20
	// A wait is drawn with loaded dice where its chance is below rareChance.
	rareChance = 0.01
)

// logExponential returns the logarithm of a unit exponential, making sure that
// values as low as -depth are seen.
func (d *dice) logExponential(depth float64) float64 {
	width := highest + max(depth, leastDepth)
	var value, logValue float64
	if u := d.Float64() / loadedShare; u < 1 {
		logValue = highest - width*u*u
		value = math.Exp(logValue)
	} else {
		value = d.ExpFloat64()
		logValue = math.Log(value)
	}
	below := highest - logValue
	if below < 0 || below > width {
		d.weight /= 1 - loadedShare
		return logValue
	}
	fairOverLoaded := value * math.Exp(-value) * 2 * math.Sqrt(width*below)
	d.weight *= fairOverLoaded / ((1-loadedShare)*fairOverLoaded + loadedShare)
	return logValue
}

// wait returns the number of periods, from 1, until an event that has the given
// chance in each.
func (d *dice) wait(chance float64) float64 {
	if chance <= 0 {
		return math.Inf(1)
	}
	var exponential float64
	if chance < rareChance {
		exponential = math.Exp(d.logExponential(leastDepth))
	} else {
		exponential = d.ExpFloat64()
	}
	return 1 + math.Floor(exponential/-math.Log1p(-chance))
}

// periods rounds a life up to whole periods, the first of them after age.
func periods(life, age float64) float64 { return max(math.Ceil(life), age+1) }
