package condition

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/mat"
)

// Fit is a model with how well the records settle it.
type Fit struct {
	Model
	// UsesAges is set where dated units are followed from new, not from their first readings.
	UsesAges      bool
	LogLikelihood float64
	// These are 95% intervals. RateRanges is nil where no unit failed.
	YearRanges, RateRanges [][2]float64
}

// YearsUntil returns a rough 95% interval of the mean years from new to a grade. The errors of
// the stays are taken to be independent.
func (f *Fit) YearsUntil(grade int) (least, most float64) {
	var years, below, above float64
	for i, stay := range f.Years[:grade] {
		years += stay
		below, above = math.Hypot(below, stay-f.YearRanges[i][0]), math.Hypot(above, f.YearRanges[i][1]-stay)
	}
	return years - below, years + above
}

// Obstacle is why records give no fit.
type Obstacle int

// The obstacles.
const (
	None Obstacle = iota
	FewReadings
	OneGrade
	// NoClock is where units have neither ages nor enough changes between readings.
	NoClock
	// Unsettled is where not even the simplest model has a best fit.
	Unsettled
)

// FewestReadings is the least number from which anything is learned.
const FewestReadings = 30

// Fit returns the likeliest model of screened records, with as many stages as they support.
func (r *Records) Fit() (*Fit, Obstacle) { return r.fit(1, mostStages) }

const (
	mostStages = 3
	// The search runs on about so many units of a large class, and only its last steps on them all.
	searchUnits = 6000
)

func (r *Records) fit(fewest, most int) (*Fit, Obstacle) {
	counts := r.count()
	failures, _ := r.Failures()
	// Where nothing fails, old units have mostly had work that nobody recorded, and their ages
	// would make wear seem slow. Changes between readings are then the better clock.
	const enoughDrops = 100
	usesAges := failures > 0 || counts.Drops < enoughDrops
	if obstacle := r.obstacle(counts); obstacle != None {
		return nil, obstacle
	}
	every := max(len(r.Units)/searchUnits, 1)
	search := &likelihood{sample: r.sample(usesAges, every)}
	var best *problem
	for stages := fewest; stages <= most; stages++ {
		p := r.newProblem(search, stages, failures, counts)
		if best != nil {
			copy(p.x, best.x)
		}
		p.inverse = inverseHessian(p.cost, p.x, 1)
		const worthAStage = 2
		if !p.solve() || best != nil && p.value > best.value-worthAStage {
			break
		}
		best = p
	}
	if best == nil {
		return nil, Unsettled
	}
	if every > 1 {
		best.inverse = inverseHessian(best.cost, best.x, leastCurvature)
		best.inverse.ScaleSym(1/float64(every), best.inverse)
		best.likelihood = &likelihood{sample: r.sample(usesAges, 1)}
		if !best.solve() {
			return nil, Unsettled
		}
	}
	return best.finish(usesAges), None
}

func (r *Records) obstacle(counts Screening) Obstacle {
	dated, seen := 0, map[int]bool{}
	for i := range r.Units {
		for p := range r.Units[i].parts() {
			for _, reading := range p.readings {
				seen[reading.Grade] = true
			}
			if r.Units[i].Dated && p.cause == installed {
				dated += len(p.readings)
			}
		}
	}
	const fewestDrops = 10
	switch {
	case counts.Readings < FewestReadings:
		return FewReadings
	case len(seen) < 2:
		return OneGrade
	case dated < FewestReadings && counts.Drops < fewestDrops:
		return NoClock
	}
	return None
}

// problem is the search for one form of model. Its location x holds the logs of the years, then
// of the steps up in failure rate if units fail, then the log odds of misgrading if any is seen.
//
// Each has a wide normal prior. That barely moves what the records settle, and keeps finite
// what they do not, such as the stay in a grade that no unit has left.
type problem struct {
	*likelihood
	stages          int
	fails, misreads bool
	start           []float64
	centre, x       []float64
	inverse         *mat.SymDense
	value           float64
}

const (
	priorDeviation = 2.5
	leastCurvature = 1 / (priorDeviation * priorDeviation)
)

func (r *Records) newProblem(l *likelihood, stages int, failures float64, counts Screening) *problem {
	p := &problem{likelihood: l, stages: stages, fails: failures > 0, misreads: counts.Slips > 0}
	p.start = slices.Repeat([]float64{1}, r.Grades)
	var drops, years float64
	for i := range l.spells {
		sp := &l.spells[i]
		if sp.weight < 0 {
			continue
		}
		var grade, ticks int32
		for k, e := range sp.events {
			ticks += e.gap
			if int(e.sign) >= r.Grades {
				break
			}
			if k == 0 && !sp.fromNew {
				grade = e.sign
			}
			drops, years = drops+sp.weight*float64(e.sign-grade), years+sp.weight*float64(ticks)*l.tick
			grade, ticks = e.sign, 0
		}
	}
	var service float64
	for i := range r.Units {
		u := &r.Units[i]
		service += u.Count * u.span()
		for part := range u.parts() {
			if len(part.readings) > 0 {
				p.start[part.readings[0].Grade] += u.Count
			}
		}
	}
	normalise(p.start)
	p.centre = slices.Repeat([]float64{math.Log(max(years, l.tick) / max(drops, 1))}, r.Grades-1)
	for grade := 0; p.fails && grade < r.Grades; grade++ {
		// From a seventh of the mean rate to seven times it.
		p.centre = append(p.centre, math.Log(failures/max(service, l.tick))+4*float64(grade)/float64(r.Grades-1)-2)
	}
	if p.misreads {
		odds := math.Log(float64(counts.Slips) / float64(2*counts.Pairs))
		p.centre = append(p.centre, odds, odds)
	}
	p.x = slices.Clone(p.centre)
	return p
}

func (p *problem) model(x []float64) Model {
	m := Model{Years: make([]float64, p.grades-1), FailureRates: make([]float64, p.grades), Stages: p.stages,
		Start: p.start}
	for grade := range m.Years {
		m.Years[grade] = math.Exp(x[grade])
	}
	rate := 0.0
	for grade := 0; p.fails && grade < p.grades; grade++ {
		rate += math.Exp(x[p.grades-1+grade])
		m.FailureRates[grade] = rate
	}
	if p.misreads {
		better, worse := math.Exp(x[len(x)-2]), math.Exp(x[len(x)-1])
		m.ReadsBetter, m.ReadsWorse = better/(1+better+worse), worse/(1+better+worse)
	}
	return m
}

// cost is the negative log posterior. The slopes in the terms are exact, and the terms are
// cheap, so only they are differenced.
func (p *problem) cost(x, gradient []float64) float64 {
	cost := -p.log(p.model(x).chain(), true)
	if math.IsInf(cost, 0) || math.IsNaN(cost) {
		return math.Inf(1)
	}
	linear := func(near []float64) float64 { return -p.slope.dot(p.terms(p.model(near).chain())) }
	fd.Gradient(gradient, linear, x, &fd.Settings{Formula: fd.Central, Step: 1e-3})
	for i, centre := range p.centre {
		cost += leastCurvature * (x[i] - centre) * (x[i] - centre) / 2
		gradient[i] += leastCurvature * (x[i] - centre)
	}
	return cost
}

// solve starts again once, with a fresh Hessian, if it must.
func (p *problem) solve() (converged bool) {
	p.value, converged = minimise(p.cost, p.x, p.inverse)
	if !converged {
		p.inverse = inverseHessian(p.cost, p.x, leastCurvature)
		p.value, converged = minimise(p.cost, p.x, p.inverse)
	}
	return converged
}

// finish adds Wald intervals, on the log scale.
func (p *problem) finish(usesAges bool) *Fit {
	f := &Fit{Model: p.model(p.x), UsesAges: usesAges}
	f.LogLikelihood = p.log(f.chain(), false)
	covariance := inverseHessian(p.cost, p.x, leastCurvature)
	around := func(value float64, slopes *mat.VecDense) [2]float64 {
		const z = 1.959964
		factor := math.Exp(z * math.Sqrt(mat.Inner(slopes, covariance, slopes)))
		return [2]float64{value / factor, value * factor}
	}
	for grade, years := range f.Years {
		slopes := mat.NewVecDense(len(p.x), nil)
		slopes.SetVec(grade, 1)
		f.YearRanges = append(f.YearRanges, around(years, slopes))
	}
	for grade := 0; p.fails && grade < p.grades; grade++ {
		slopes := mat.NewVecDense(len(p.x), nil)
		for i := p.grades - 1; i < p.grades+grade; i++ {
			slopes.SetVec(i, math.Exp(p.x[i])/f.FailureRates[grade])
		}
		f.RateRanges = append(f.RateRanges, around(f.FailureRates[grade], slopes))
	}
	return f
}
