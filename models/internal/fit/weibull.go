package fit

import (
	"errors"
	"math"

	"wearout/models/internal/life"
)

// The reasons why there is no fit.
var (
	ErrNoFailures  = errors.New("no failures")
	ErrNoneWorking = errors.New("no unit was seen to survive any time")
	ErrOneAge      = errors.New("the likelihood rises for ever with the shape")
	ErrFalling     = errors.New("the likelihood rises for ever as the shape falls")
	ErrFlat        = errors.New("the likelihood does not single out a shape")
	ErrAmbiguous   = errors.New("the likelihood has two separate peaks")
	ErrRemote      = errors.New("the scale is out of all proportion to the ages observed")
	ErrNoUnits     = errors.New("failures come before the first installation")
)

// Outside these limits a Weibull describes no real asset, so an estimate there
// is no fit, and an interval that reaches them is open.
const (
	minShape = 0.1
	maxShape = 1000
	// maxReach is the greatest factor between the scale and the reference age.
	maxReach = 1e6
)

const (
	// z95 is the signed root of the deviance at the ends of a 95% interval, and
	// drop95 the fall in the log-likelihood there.
	z95    = 1.959963984540054
	drop95 = z95 * z95 / 2
)

// FewestFailures is the least from which a fitted shape is worth acting on.
const FewestFailures = 5

// Fit is a Weibull fitted by maximum likelihood.
type Fit struct {
	life.Weibull
	LogLikelihood float64
	// ShapeIsFixed is set where only the scale was fitted.
	ShapeIsFixed bool
	// Coefficients is how many others were fitted to the same failures, for factors.
	Coefficients int

	// isMode is set for that of a Posterior.
	isMode bool
	data   Data
	// quick is the condensed data, on which the rest was measured.
	quick Data
	// coarse, rough and region are made when first needed.
	coarse, rough Data
	region        *Region
	// top is the highest point, and profile a scan, of the greatest
	// log-likelihood at each log shape.
	top     point
	profile []point
}

// Weibull fits the scale, and the shape too if fixedShape is 0. The error is
// one of this package's reasons.
func Weibull(data Data, fixedShape float64) (*Fit, error) {
	if err := data.obstacle(fixedShape > 0); err != nil {
		return nil, err
	}
	f := &Fit{data: data, quick: data.condensed(fixedShape), ShapeIsFixed: fixedShape > 0}
	f.Shape = fixedShape
	if f.ShapeIsFixed {
		f.top = evaluate(profileOf(f.quick), math.Log(fixedShape))
	} else if err := f.findShape(); err != nil {
		return nil, err
	}
	best := data.slice(f.Shape).peak()
	f.Weibull, f.LogLikelihood = f.weibull(f.Shape, best.level), best.logLikelihood
	switch {
	case best.runnerUp > best.logLikelihood-drop95:
		return nil, ErrAmbiguous
	case !f.withinReach(f.Scale) || math.IsInf(best.logLikelihood, 0):
		return nil, ErrRemote
	}
	return f, nil
}

// profileOf returns the greatest log-likelihood as a function of log shape.
func profileOf(data Data) func(float64) float64 {
	return func(logShape float64) float64 { return data.slice(math.Exp(logShape)).peak().logLikelihood }
}

func (f *Fit) findShape() error {
	runnerUp := f.maximise()
	if shape := math.Exp(f.top.x); shape > gentlestShape && f.quick != f.data {
		f.quick = f.data.condensed(shape)
		runnerUp = f.maximise()
	}
	// Rounding must not pass for a peak on a plateau.
	plateau := f.top.y - 1e-6 - 1e-12*math.Abs(f.top.y)
	gentlest, steepest := f.profile[0].y, f.profile[len(f.profile)-1].y
	switch {
	case min(gentlest, steepest) >= f.top.y-drop95:
		return ErrFlat
	case gentlest >= plateau:
		return ErrFalling
	case steepest >= plateau:
		return ErrOneAge
	case runnerUp > f.top.y-drop95 || f.mayBeEcho():
		return ErrAmbiguous
	}
	f.Shape = math.Exp(f.polished())
	return nil
}

// echoShape is the least that is steep enough to echo the installations.
const echoShape = 10

// mayBeEcho reports whether a steep fit to yearly totals could be chance. Such a
// life repeats the installations' ups and downs after a delay, and among so many
// delays one may match the failures' noise. So it must beat an ordinary shape by
// much more than the usual margin.
func (f *Fit) mayBeEcho() bool {
	const ordinary, margin = 4, 7
	_, isTotals := f.data.(*Totals)
	return isTotals && f.top.x > math.Log(echoShape) && f.data.slice(ordinary).peak().logLikelihood > f.top.y-margin
}

// maximise scans the profile and finds its top. It returns the greatest log-likelihood of
// any slice's second peak.
func (f *Fit) maximise() (runnerUp float64) {
	runnerUp = math.Inf(-1)
	profile := func(logShape float64) float64 {
		p := f.quick.slice(math.Exp(logShape)).peak()
		runnerUp = max(runnerUp, p.runnerUp)
		return p.logLikelihood
	}
	f.profile = scan(profile, math.Log(minShape), math.Log(maxShape), 14)
	f.top = refine(profile, f.profile, highest(f.profile), 1e-5)
	return runnerUp
}

// polished returns the best log shape after one parabolic step on the whole
// data. That removes what condensing cost, and the last trace of the search's
// path, so that other processors agree.
func (f *Fit) polished() float64 {
	const step = 1e-4
	near := scan(profileOf(f.data), f.top.x-step, f.top.x+step, 2)
	if x := vertex(near[0], near[1], near[2]); math.Abs(x-f.top.x) < 100*step {
		return x
	}
	return f.top.x
}

func (f *Fit) weibull(shape, level float64) life.Weibull {
	return life.Weibull{Shape: shape, Scale: f.data.reference() * math.Exp(-level/shape)}
}

func (f *Fit) withinReach(scale float64) bool {
	return math.Abs(math.Log(scale/f.data.reference())) < math.Log(maxReach)
}

// Parameters is the number of parameters that were fitted.
func (f *Fit) Parameters() int {
	if f.ShapeIsFixed {
		return 1
	}
	return 2
}
