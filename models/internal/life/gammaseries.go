package life

import (
	"math"

	"wearout/internal/quick"
)

// gammaSeries is the gamma life of one shape a and scale 1, for use at many ages. The
// chance of having failed by age x is
//
//	x^a e^-x / Γ(a+1) × Σ (x/a)^n Π a/(a+k), for n from 0 and k from 1 to n
//
// and the products are worked out once, four at a time, as they come to be needed.
type gammaSeries struct {
	shape, logGamma float64
	products        [32][4]float64
	known           int
}

func (s *gammaSeries) start(shape float64) {
	s.shape, s.known = shape, 0
	s.logGamma, _ = math.Lgamma(shape)
}

func (s *gammaSeries) extend() {
	product, k := 1.0, float64(4*s.known)
	if s.known > 0 {
		product = s.products[s.known-1][3]
	}
	for i := range s.products[s.known] {
		product *= s.shape / (s.shape + k + float64(i))
		s.products[s.known][i] = product
	}
	s.known++
}

// at returns the cumulative hazard, and the logarithm of its slope against log age. The
// series serves for as long as the chance of survival keeps ten digits.
func (s *gammaSeries) at(x, logX float64) (cumHazard, logSlope float64) {
	y := x / s.shape
	square := y * y
	power, sum, settled := 1.0, 0.0, false
	for n := 0; n < len(s.products) && !settled; n++ {
		if n == s.known {
			s.extend()
		}
		p := &s.products[n]
		sum += power * (p[0] + y*p[1] + square*(p[2]+y*p[3]))
		power *= square * square
		settled = power*p[3] <= 1e-16*y*sum
	}
	logFactor := s.shape*logX - x - s.logGamma
	if failed := quick.Exp(logFactor) * sum / s.shape; settled && failed < 1-1e-4 {
		cumHazard = -quick.Log1p(-failed)
	} else {
		cumHazard = Gamma{s.shape, 1}.CumHazard(x)
	}
	return cumHazard, logFactor + cumHazard
}

// gammaAgeAt returns the age at which the gamma of scale 1 reaches a log cumulative hazard.
// That is close to linear in log age, so Newton's method needs three steps or so from the
// greater of Wilson and Hilferty's approximation and the series' first term.
func gammaAgeAt(shape, level float64) float64 {
	var s gammaSeries
	s.start(shape)
	target := quick.Exp(level)
	logX := (quick.Log(-quick.Expm1(-target)*shape) + s.logGamma) / shape
	if root := 1 - 1/(9*shape) + normalScore(target)/(3*math.Sqrt(shape)); root > 0 {
		logX = max(logX, quick.Log(shape*root*root*root))
	}
	for range 50 {
		cumHazard, logSlope := s.at(quick.Exp(logX), logX)
		miss := level - quick.Log(cumHazard)
		if logX += miss * cumHazard / quick.Exp(logSlope); !(math.Abs(miss) > 1e-7) {
			break
		}
	}
	return quick.Exp(logX)
}
