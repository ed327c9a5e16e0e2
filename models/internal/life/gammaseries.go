package life

import "math"

// gammaSeries is the gamma life of one shape a and scale 1, for use at many ages. The
// chance of having failed by age x is
//
//	x^a e^-x / Γ(a+1) × Σ (x/a)^n Π a/(a+k), for n from 0 and k from 1 to n
//
// and the products are worked out once, as they come to be needed.
type gammaSeries struct {
	shape, logGamma float64
	products        [128]float64
	known           int
}

func (s *gammaSeries) start(shape float64) {
	s.shape, s.products[0], s.known = shape, 1, 1
	s.logGamma, _ = math.Lgamma(shape)
}

// extend adds to so many terms those that matter beside a sum, at a ratio x/a. It returns
// too many if there are not enough products.
func (s *gammaSeries) extend(terms int, y, sum float64) int {
	const stride = 4
	step, power := y*y*y*y, math.Exp(float64(terms)*math.Log(y))
	for ; terms < len(s.products); terms, power = terms+stride, power*step {
		for ; s.known <= terms; s.known++ {
			s.products[s.known] = s.products[s.known-1] * (s.shape / (s.shape + float64(s.known)))
		}
		term := power * s.products[terms]
		if term < 1e-16*sum {
			break
		}
		sum = max(sum, term)
	}
	return terms
}

// sum takes the sums and the number of terms at four earlier ages, and moves them on to four
// more, which takes little longer than one. It sets NaN where it cannot.
func (s *gammaSeries) sum(sums *[4]float64, count int, x0, x1, x2, x3 float64) int {
	y0, y1, y2, y3 := x0/s.shape, x1/s.shape, x2/s.shape, x3/s.shape
	if count = s.extend(count, y3, sums[3]); count >= len(s.products) {
		*sums = [4]float64{math.NaN(), math.NaN(), math.NaN(), math.NaN()}
		return count
	}
	terms := s.products[:count]
	var a, b, c, d float64
	for n := len(terms) - 1; n > 0; n -= 2 {
		high, low := terms[n], terms[n-1]
		a, b, c, d = (a*y0+high)*y0+low, (b*y1+high)*y1+low, (c*y2+high)*y2+low, (d*y3+high)*y3+low
	}
	*sums = [4]float64{a, b, c, d}
	return count
}

// tabulate gives the cumulative hazards at ages over a scale and, unless logSlopes is nil, the
// logarithms of their slopes against log age. The series serves for as long as the chance of
// survival keeps ten digits.
func (s *gammaSeries) tabulate(ages Ages, scale float64, cumHazards, logSlopes []float64) {
	sums, terms := [4]float64{3: 1}, 4
	perScale, logScale, last := 1/scale, math.Log(scale), len(ages.At)-1
	for i, age := range ages.At {
		if i%len(sums) == 0 {
			terms = s.sum(&sums, terms, age*perScale, ages.At[min(i+1, last)]*perScale, ages.At[min(i+2, last)]*perScale, ages.At[min(i+3, last)]*perScale)
		}
		logFactor := s.shape*(ages.Log[i]-logScale) - age*perScale - s.logGamma
		if cumHazards[i] = math.Exp(logFactor) * sums[i%len(sums)] / s.shape; logSlopes != nil {
			logSlopes[i] = logFactor
		}
	}
	for i, age := range ages.At {
		if failed := cumHazards[i]; failed < 1-1e-4 {
			cumHazards[i] = -math.Log1p(-failed)
		} else {
			cumHazards[i] = Gamma{s.shape, scale}.CumHazard(age)
		}
		if logSlopes != nil {
			logSlopes[i] += cumHazards[i]
		}
	}
}

// gammaAgeAt returns the age at which the gamma of scale 1 reaches a log cumulative hazard.
// That is close to linear in log age, so Newton's method needs three steps or so from the
// greater of Wilson and Hilferty's approximation and the series' first term.
func gammaAgeAt(shape, level float64) float64 {
	var s gammaSeries
	s.start(shape)
	target := math.Exp(level)
	logX := (math.Log(-math.Expm1(-target)*shape) + s.logGamma) / shape
	if root := 1 - 1/(9*shape) + normalScore(target)/(3*math.Sqrt(shape)); root > 0 {
		logX = max(logX, math.Log(shape*root*root*root))
	}
	for range 50 {
		var cumHazard, logSlope [1]float64
		s.tabulate(Ages{[]float64{math.Exp(logX)}, []float64{logX}}, 1, cumHazard[:], logSlope[:])
		miss := level - math.Log(cumHazard[0])
		if logX += miss * cumHazard[0] / math.Exp(logSlope[0]); !(math.Abs(miss) > 1e-7) {
			break
		}
	}
	return math.Exp(logX)
}
