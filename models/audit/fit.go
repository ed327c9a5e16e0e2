package audit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wearout/models/internal/life"
)

// fit is a stated model of a sample. Its curve is that of the standard unit.
type fit struct {
	*sample
	curve life.Curve
	// fixed names the curve's parameters that were not fitted.
	fixed   []string
	effects []effect
	// multiplier is each row's that passes to a replacement, and ownMultiplier its whole one.
	multiplier, ownMultiplier []float64
	// frailty is the shape of the gamma of repaired units' own multipliers, or +Inf.
	frailty float64
	// levels is nil unless each of a column's has a curve of its own, and levelOf then gives each
	// row's. The fit's curve stands for that of the level in hand.
	levels  []life.Curve
	levelOf []int
	inHand  int
}

// atLevel returns the fit with one level's curve in hand.
func (f *fit) atLevel(level int) *fit {
	own := *f
	own.curve, own.inHand = f.levels[level], level
	return &own
}

func (f *fit) hazards(curve life.Curve) hazards {
	return f.sample.hazards(func(row int) life.Curve {
		if f.levels == nil || f.levelOf[row] == f.inHand {
			return curve
		}
		return f.levels[f.levelOf[row]]
	})
}

func newFit(s *sample, curve life.Curve) *fit {
	ones := slices.Repeat([]float64{1}, len(s.rows))
	return &fit{sample: s, curve: curve, multiplier: ones, ownMultiplier: ones, frailty: math.Inf(1)}
}

// takeEffects scales the multipliers so that their mean, by some weights, is 1. Levels
// with curves of their own have no standard unit to scale to.
func (f *fit) takeEffects(effects []effect, weights []float64) {
	f.effects = effects
	f.multiplier = multipliers(len(f.rows), effects, func(e effect) bool { return !e.isOwn })
	if f.levels == nil {
		floats.Scale(floats.Sum(weights)/floats.Dot(f.multiplier, weights), f.multiplier)
	}
	f.ownMultiplier = multipliers(len(f.rows), effects, func(e effect) bool { return e.isOwn })
	floats.Mul(f.ownMultiplier, f.multiplier)
}

func (f *fit) logLikelihood(curve life.Curve) float64 {
	if f.totals != nil {
		return f.withPrior(f.totalsLikelihood(curve), curve)
	}
	return f.likelihoodOf(f.hazards(curve), f.ownMultiplier, f.frailty)
}

func (f *fit) likelihoodOf(h hazards, risk []float64, frailty float64) float64 {
	if f.isRepaired {
		return f.repairedLikelihood(h, risk, frailty)
	}
	return f.replacedLikelihood(h, risk)
}

// free returns the places of the curve's fitted parameters.
func (f *fit) free() (places []int) {
	for i, name := range f.curve.Family().Parameters {
		if !slices.Contains(f.fixed, name) {
			places = append(places, i)
		}
	}
	return places
}

// moved returns the curve with a step added to the logarithms of its fitted parameters.
func (f *fit) moved(step []float64) life.Curve {
	values := slices.Clone(f.curve.Values())
	for i, place := range f.free() {
		values[place] *= math.Exp(step[i])
	}
	return f.curve.Family().New(values)
}

// differencing is the step of the numerical derivatives.
const differencing = 1e-4

// uphill returns the Newton step for a function of the curve's log parameters, under the
// likelihood's curvature. Where that is not concave, it returns the gradient.
func (f *fit) uphill(of func(life.Curve) float64) []float64 {
	origin := make([]float64, len(f.free()))
	settings := &fd.Settings{Formula: fd.Central, Step: differencing}
	gradient := fd.Gradient(nil, func(step []float64) float64 { return of(f.moved(step)) }, origin, settings)

	information := mat.NewSymDense(len(origin), nil)
	fd.Hessian(information, func(step []float64) float64 { return -f.logLikelihood(f.moved(step)) }, origin, settings)
	var factors mat.Cholesky
	var step mat.VecDense
	if !factors.Factorize(information) || factors.SolveVecTo(&step, mat.NewVecDense(len(origin), gradient)) != nil {
		return gradient
	}
	return step.RawVector().Data
}

// curveGain returns the most by which one step of the curve is seen to raise the log-likelihood.
func (f *fit) curveGain() float64 {
	step := f.uphill(f.logLikelihood)
	return gainAlong(1/max(1, floats.Norm(step, 2)), func(share float64) float64 {
		return f.logLikelihood(f.moved(scaled(step, share)))
	})
}

// effectGain is curveGain for one effect's coefficient.
func (f *fit) effectGain(h hazards, e effect) float64 {
	// A level without a failure is credited with half of one, or its best multiplier would be 0.
	credit := 0.0
	if e.isLevel && floats.Dot(e.x, f.failures()) == 0 {
		credit = 0.5
	}
	size, risk := max(floats.Norm(e.x, math.Inf(1)), 1e-300), make([]float64, len(f.ownMultiplier))
	return newtonGain(func(step float64) float64 {
		for row, x := range e.x {
			risk[row] = f.ownMultiplier[row] * math.Exp(step*x/size)
		}
		return f.likelihoodOf(h, risk, f.frailty) + credit*step
	})
}

func (f *fit) frailtyGain(h hazards) float64 {
	return newtonGain(func(step float64) float64 {
		return f.likelihoodOf(h, f.ownMultiplier, f.frailty*math.Exp(step))
	})
}

// newtonGain returns the most by which one step from 0 is seen to raise a function.
func newtonGain(logLikelihood func(float64) float64) float64 {
	const width = 0.01
	before, here, after := logLikelihood(-width), logLikelihood(0), logLikelihood(width)
	step := width * (after - before) / 2 / math.Abs(2*here-before-after)
	return gainAlong(min(max(step, -1), 1), logLikelihood)
}

// gainAlong tries a step, and shorter ones. Only a value that is really reached counts, so
// no error in the derivatives can condemn a true maximum.
func gainAlong(step float64, logLikelihood func(float64) float64) (gain float64) {
	here := logLikelihood(0)
	for range 4 {
		if rise := logLikelihood(step) - here; rise > gain {
			gain = rise
		}
		step /= 4
	}
	return gain
}

// supported returns the curve along a direction whose log-likelihood is lower by some drop,
// or the furthest tried where the likelihood is that flat.
func (f *fit) supported(direction []float64, drop float64) life.Curve {
	const furthest = 0.5
	level := f.logLikelihood(f.curve) - drop
	inside, outside := 0.0, furthest/floats.Norm(direction, 2)
	for range 12 {
		if middle := (inside + outside) / 2; f.logLikelihood(f.moved(scaled(direction, middle))) >= level {
			inside = middle
		} else {
			outside = middle
		}
	}
	return f.moved(scaled(direction, inside))
}

func scaled(vector []float64, by float64) []float64 {
	return floats.ScaleTo(make([]float64, len(vector)), by, vector)
}
