// Package quick has the exponential and the logarithm for the inner loops of fitting and
// pricing, which spend most of their time in them.
//
// Each function looks up the nearest of a thousand or so values and corrects it by a short
// Taylor series (Tang's method). That is two or three times as fast as package math, and
// within a few units in the last place of it. Special cases are left to package math.
package quick

import "math"

const (
	// Exp has so many entries for each doubling, and Expm1 for each unit.
	powerBits         = 11
	powerSteps, steps = 1 << powerBits, 512
	// Adding rounder leaves the nearest whole number in a float's lowest bits.
	rounder = 3 << 51
	// ln2High has so few bits that its whole multiples are exact.
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
	// fractionBits is the width of a float's fraction.
	fractionBits = 52
	pivotBits    = 10
	// These are in a float's bits.
	pivotGap, doubling      = 1 << (fractionBits - pivotBits), 1 << fractionBits
	threeQuarters, infinity = 0x3fe8 << 48, 0x7ff * doubling
)

var (
	// powers holds the bits of 2^(i/powerSteps).
	powers [powerSteps]uint64
	// growths holds exp(i/steps) - 1, with negative i wrapped round to the end.
	growths [4 * steps]float64
	// pivots is for floats evenly spaced, in their bits, from 3/4 to 3/2. The excess is over 1.
	pivots [1 << pivotBits]struct{ log, reciprocal, excess float64 }
)

func init() {
	for i := range powers {
		powers[i] = math.Float64bits(math.Exp2(float64(i) / powerSteps))
	}
	for i := -steps; i <= steps; i++ {
		growths[i&(len(growths)-1)] = math.Expm1(float64(i) / steps)
	}
	for i := range pivots {
		pivot := math.Float64frombits(threeQuarters + uint64(i)*pivotGap)
		pivots[i].log, pivots[i].reciprocal, pivots[i].excess = math.Log(pivot), 1/pivot, pivot-1
	}
}

// nearest returns the whole number nearest to x, and its lowest bits in two's complement.
func nearest(x float64) (whole float64, bits uint64) {
	x += rounder
	return x - rounder, math.Float64bits(x)
}

// Exp returns e^x.
func Exp(x float64) float64 {
	if !(-700 < x && x < 700) {
		if x < -746 {
			return 0
		}
		return math.Exp(x)
	}
	k, bits := nearest(x * (powerSteps / math.Ln2))
	r := x - k*(ln2High/powerSteps) - k*(ln2Low/powerSteps)
	power := math.Float64frombits(powers[bits%powerSteps] + bits>>powerBits<<fractionBits)
	return power + (power*r + power*(r*r)*(1./2+r*(1./6)))
}

// Expm1 returns e^x - 1, to full precision near 0.
func Expm1(x float64) float64 {
	if !(-1 < x && x < 1) {
		return Exp(x) - 1
	}
	k, bits := nearest(x * steps)
	r, growth := x-k*(1./steps), growths[bits%uint64(len(growths))]
	square := r * r
	return growth + (1+growth)*(r+square*(1./2+r*(1./6)+square*(1./24+r*(1./120))))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	bits := math.Float64bits(x)
	if bits-doubling >= infinity-doubling {
		return math.Log(x)
	}
	// x is 2^exponent times a rest from 3/4 to 3/2.
	place := bits - threeQuarters + pivotGap/2
	exponent, rest, pivot := int64(place)>>fractionBits, bits-place&^(doubling-1), &pivots[place/pivotGap%uint64(len(pivots))]
	r := (math.Float64frombits(rest) - math.Float64frombits((rest+pivotGap/2)&^(pivotGap-1))) * pivot.reciprocal
	return float64(exponent)*math.Ln2 + pivot.log + smallLog1p(r)
}

// Log1p returns the natural logarithm of 1 + x, to full precision near 0.
func Log1p(x float64) float64 {
	if !(-0.24 < x && x < 0.49) {
		return Log(1 + x)
	}
	pivot := &pivots[(math.Float64bits(1+x)-threeQuarters+pivotGap/2)/pivotGap%uint64(len(pivots))]
	return pivot.log + smallLog1p((x-pivot.excess)*pivot.reciprocal)
}

func smallLog1p(r float64) float64 {
	square := r * r
	return r + square*(r*(1./3)-1./2+square*(r*(1./5)-1./4))
}
