// Package series sums over the whole periods of a life, however long it is.
//
// A life of a million periods cannot be summed term by term, and cutting the
// sum short changes answers. Where the terms vary slowly, a block of them is
// summed instead by Gauss's rule for evenly spaced points, which needs five
// terms a block and is good to about twelve digits.
package series

import (
	"math"

	"wearout/models/internal/life"
)

const (
	// negligible is the log of a share too small to alter a float64 sum.
	negligible = -41
	// shortBlock is the longest block that is cheaper to sum term by term.
	shortBlock = 8
	// everyPeriodUntil keeps ordinary lives exact on the grid, with no refining.
	everyPeriodUntil = 64
	// oldest keeps ages finite for lives with extremely heavy tails.
	oldest = 1e300
)

// Over visits ages and weights such that the sum of weight × f(age) is the sum
// of f over the whole ages first, first+1, ..., end-1, for any f as smooth as
// exp(-decay × age) × P(life > age). The end may be infinite. Over stops where
// that function has become negligible, and returns the end it reached.
func Over(l life.Life, first, end, decay float64, visit func(age, weight float64)) float64 {
	if first >= end {
		return end
	}
	startHazard := l.CumHazard(first)
	age, hazard := first, startHazard
	// The decay of -log(1) is minus zero, whose reciprocal is minus infinity.
	decay = math.Abs(decay)
	decayed, kinks := 0.0, life.Kinks(l)
	for age < end {
		widest := math.Floor(allowedFall(decayed) / decay)
		width, next := smoothWidth(l, age, hazard, min(end-age, math.Floor(age/4), widest, beforeKink(kinks, age)))
		Block(age, width, visit)
		age, hazard = min(age+width, end), next
		decayed = decay * (age - first)
		logShare := startHazard - hazard - decayed
		if math.IsNaN(logShare) || age > oldest || logShare < negligible && logShare+math.Log(age) < negligible {
			break
		}
	}
	return age
}

// beforeKink returns the widest block from an age that has no kink within it.
func beforeKink(kinks []float64, age float64) float64 {
	for _, kink := range kinks {
		// A term may look one period ahead.
		if kink > age {
			return math.Floor(kink - age)
		}
	}
	return math.Inf(1)
}

// allowedFall returns how far the log of the terms may fall across a block, once
// it has fallen so far already: the smaller the terms, the fewer digits they need.
func allowedFall(fallen float64) float64 { return max(1, 0.6+fallen/4) }

// smoothWidth shrinks a block until survival changes gently across it, or it is
// short enough to sum exactly, and returns it with the cumulative hazard at its end.
func smoothWidth(l life.Life, age, hazard, width float64) (float64, float64) {
	// Past 2^53 a narrower block would not move the age at all.
	narrowest := max(1, age*0x1p-50)
	for {
		width = max(width, narrowest)
		next := l.CumHazard(age + width)
		gentle := next-hazard <= allowedFall(hazard) && next <= 2*hazard+1e-290
		if gentle || width <= max(narrowest, shortBlock) {
			return width, next
		}
		width = math.Floor(width / 2)
	}
}

// Block visits ages and weights that sum any polynomial of degree up to nine
// exactly over the count whole ages from first on.
func Block(first, count float64, visit func(age, weight float64)) {
	if count <= shortBlock {
		for k := 0.0; k < count; k++ {
			visit(first+k, 1)
		}
		return
	}
	// The recurrence of the Gram polynomials, on a block scaled to width 1.
	recurrence := func(k float64) float64 { return k * k * (1 - k*k/(count*count)) / (4 * (4*k*k - 1)) }
	b1, b2, b3, b4 := recurrence(1), recurrence(2), recurrence(3), recurrence(4)
	half := (b1 + b2 + b3 + b4) / 2
	spread := math.Sqrt(half*half - (b1*b3 + b1*b4 + b2*b4))
	innerSquare, outerSquare := half-spread, half+spread
	// The weights reproduce the second and fourth moments.
	second, fourth := b1, b1*(b1+b2)
	innerWeight := (second*outerSquare - fourth) / (4 * innerSquare * spread)
	outerWeight := (fourth - second*innerSquare) / (4 * outerSquare * spread)

	middle := first + (count-1)/2
	inner, outer := count*math.Sqrt(innerSquare), count*math.Sqrt(outerSquare)
	visit(middle-outer, count*outerWeight)
	visit(middle-inner, count*innerWeight)
	visit(middle, count*(1-2*innerWeight-2*outerWeight))
	visit(middle+inner, count*innerWeight)
	visit(middle+outer, count*outerWeight)
}

// Ages returns rising whole ages from 0 to where no unit is left: every age at
// first, then ages so close that no cost curve can turn twice between them.
func Ages(l life.Life) []float64 {
	ages := make([]float64, 1, 2*everyPeriodUntil)
	for age := 1.0; age < everyPeriodUntil; age++ {
		ages = append(ages, age)
		// Looking at every eighth age is enough to stop soon after the end.
		if int(age)%8 == 0 && exhausted(age, l.CumHazard(age)) {
			return ages
		}
	}
	age := ages[len(ages)-1]
	hazard := l.CumHazard(age)
	for !exhausted(age, hazard) {
		width := math.Floor(age / 8)
		next := l.CumHazard(age + width)
		for width > 1 && next > 1.5*hazard+1e-12 {
			width = math.Floor(width / 2)
			next = l.CumHazard(age + width)
		}
		age, hazard = age+width, next
		ages = append(ages, age)
	}
	return ages
}

func exhausted(age, hazard float64) bool {
	return age > oldest || math.Log(age)-hazard < negligible
}
