package fit

import (
	"math"

	"wearout/models/internal/life"
)

// Rival is a life of some family, fitted by maximum likelihood.
type Rival struct {
	Life          life.Curve
	Parameters    int
	LogLikelihood float64
}

// AIC returns Akaike's information criterion; less is better.
func (r Rival) AIC() float64 { return 2 * (float64(r.Parameters) - r.LogLikelihood) }

// Rivals fits the geometric, negative binomial, lognormal and gamma lives, and
// returns those whose likelihood has a maximum.
func (f *Fit) Rivals() []Rival {
	// Each family is searched by its cumulative hazard at a typical age and by its
	// steepness. The data settles these almost independently, and the Weibull
	// supplies a good start for both.
	age := f.data.typicalAge()
	cumHazard := min(max(f.CumHazard(age), 1e-12), 30)

	// These families are so slow to evaluate that binning pays for a small sample too.
	quick := f.quick
	if s, isSample := quick.(*Sample); isSample && quick == f.data {
		if binned := s.binned(f.Shape); len(binned.knots) < len(s.knots)*3/4 {
			quick = binned
		}
	}

	var rivals []Rival
	add := func(l life.Curve, parameters int) {
		if l == nil {
			return
		}
		if logLikelihood := f.data.LogLikelihood(l); !math.IsInf(logLikelihood, 0) {
			rivals = append(rivals, Rival{l, parameters, logLikelihood})
		}
	}
	add(f.geometric(), 1)
	add(negativeBinomial(quick, math.Log((cumHazard+math.Sqrt(2*cumHazard))/age)), 1)
	for _, family := range life.Families() {
		if family.Through != nil {
			add(bestOf(quick, family, life.Guess{Shape: f.Shape, Age: age, CumHazard: cumHazard}), len(family.Parameters))
		}
	}
	return rivals
}

// chanceOfRate returns the chance of failing in a period at a constant rate.
func chanceOfRate(logRate float64) float64 { return -math.Expm1(-math.Exp(logRate)) }

// geometric is the Weibull of shape 1.
func (f *Fit) geometric() life.Curve {
	return life.Geometric{P: chanceOfRate(f.section(0).peak.level - math.Log(f.data.reference()))}
}

func negativeBinomial(data Data, logRate float64) life.Curve {
	build := func(logRate float64) life.Curve { return life.NegativeBinomial{P: chanceOfRate(logRate)} }
	height := func(logRate float64) float64 { return data.LogLikelihood(build(logRate)) }
	for range 10 {
		points := scan(height, logRate-1, logRate+1, 2)
		if best := highest(points); best != 1 {
			logRate = points[best].x
			continue
		}
		return build(refine(height, points, 1, 1e-6).x)
	}
	return nil
}

// bestOf returns a family's best life, or nil if the search finds no maximum.
func bestOf(data Data, family *life.Family, guess life.Guess) life.Curve {
	height := func(x, y float64) float64 {
		if l := family.Through(guess.Age, []float64{x, y}); l != nil {
			return data.LogLikelihood(l)
		}
		return math.Inf(-1)
	}
	start := family.Starts(guess)[0]
	x, y, found := ascend(height, start[0], start[1])
	if !found {
		return nil
	}
	return family.Through(guess.Age, []float64{x, y})
}

// ascend finds a maximum of f by Newton's method, shortening any step that does
// not rise. Both arguments must vary on a scale of about 1.
func ascend(f func(x, y float64) float64, x, y float64) (bestX, bestY float64, found bool) {
	const h = 2e-4
	height := f(x, y)
	for range maxSteps / 2 {
		east, west, north, south := f(x+h, y), f(x-h, y), f(x, y+h), f(x, y-h)
		slopeX, slopeY := (east-west)/(2*h), (north-south)/(2*h)
		xx, yy := (2*height-east-west)/(h*h), (2*height-north-south)/(h*h)
		xy := (east + north - height - f(x+h, y+h)) / (h * h)
		// Where f is not concave, add curvature until it is.
		if least := (xx+yy)/2 - math.Hypot((xx-yy)/2, xy); least <= 0 {
			xx, yy = xx-2*least+1e-9, yy-2*least+1e-9
		}
		determinant := xx*yy - xy*xy
		stepX, stepY := (yy*slopeX-xy*slopeY)/determinant, (xx*slopeY-xy*slopeX)/determinant
		length := math.Hypot(stepX, stepY)
		if !(length < math.Inf(1)) {
			return x, y, false
		}
		if gain := (stepX*slopeX + stepY*slopeY) / 2; gain < 1e-4 && length < 0.02 {
			return x + stepX, y + stepY, true
		}
		for share := min(1, 2/length); ; share /= 3 {
			if share*length < h/10 {
				return x, y, false
			}
			if next := f(x+share*stepX, y+share*stepY); next > height {
				x, y, height = x+share*stepX, y+share*stepY, next
				break
			}
		}
	}
	return x, y, false
}
