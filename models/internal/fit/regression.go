package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"wearout/models/internal/life"
)

// Term is one column's part in a row's log multiplier. A row with some code adds
// X[code] times the coefficient Slot[code] of the term, or X[code] itself for Fixed.
type Term struct {
	Codes []int32
	Slot  []int32
	X     []float64
	// Coefficients is how many slots there are.
	Coefficients int
	// Unfailed lists the slots of levels without a failure. Each is credited with half of
	// one, since its best multiplier would otherwise be 0.
	Unfailed []int32
	// Shaped gives each slot a Weibull shape of its own. The second half of the Coefficients is then
	// what each adds to the shape. Only one term of a model may be.
	Shaped bool
}

// Fixed is the slot of a code whose part is known.
const Fixed = -1

// Model says what to fit to some Rows: a failure rate of exp(level + Σ terms) times the
// baseline's (proportional hazards).
type Model struct {
	Terms []Term
	// Baseline is nil for a Weibull, whose shape is fitted unless FixedShape is above 0.
	Baseline   life.Density
	FixedShape float64
	// Frailty, for repaired units, allows each a further multiplier of mean 1 from a gamma.
	Frailty bool
}

// The first two parameters. The terms' coefficients follow, in order.
const (
	shapeAt = iota
	levelAt
	firstCoefficient
)

// Regression is a Model fitted by maximum likelihood.
type Regression struct {
	Model
	// Parameters holds the shape, the log cumulative hazard at the oldest age, and the
	// coefficients.
	Parameters    []float64
	LogLikelihood float64
	// FrailtyShape is the shape of the units' gamma, and +Inf where they show no frailty.
	FrailtyShape float64

	rows *Rows
	// firsts is where each term's coefficients begin.
	firsts []int
	// shaped is the index of the Shaped term, or -1.
	shaped int
	// kindOf and kinds are as the function kinds returns them.
	kindOf []uint16
	kinds  int
	// information is minus the matrix of second derivatives.
	information *mat.SymDense
}

// Regress fits a model. It starts from an earlier fit to the same rows, if there is one.
func (r *Rows) Regress(model Model, start *Regression) (*Regression, error) {
	g := &Regression{
		Model: model, rows: r, shaped: model.shapedTerm(), FrailtyShape: math.Inf(1), Parameters: []float64{1, 0},
	}
	if r.failures == 0 {
		return nil, ErrNoFailures
	}
	for _, term := range model.Terms {
		g.firsts, g.Parameters = append(g.firsts, len(g.Parameters)),
			append(g.Parameters, make([]float64, term.Coefficients)...)
	}
	g.kindOf, g.kinds = kinds(model.Terms, len(r.Records))
	if start != nil {
		copy(g.Parameters, start.Parameters)
	}
	if model.FixedShape > 0 {
		g.Parameters[shapeAt] = model.FixedShape
	}
	g.Parameters[levelAt] += math.Log(r.failures / floats.Sum(g.expected()))
	if err := g.maximise(); err != nil {
		return nil, err
	}
	if model.Frailty && r.Repaired {
		return g, g.addFrailty()
	}
	return g, nil
}

// maximise is Newton's method, halving any step that does not rise.
func (g *Regression) maximise() error {
	const settled, longestStep = 1e-10, 3
	slope := g.evaluate()
	for range maxSteps {
		step, ok := g.solve(slope)
		if !ok || math.IsNaN(g.LogLikelihood) || math.IsInf(g.LogLikelihood, 0) {
			return ErrFlat
		}
		if floats.Dot(step, slope) < settled+1e-13*math.Abs(g.LogLikelihood) {
			return nil
		}
		from, value := slices.Clone(g.Parameters), g.LogLikelihood
		for share := min(1, longestStep/floats.Norm(step, math.Inf(1))); ; share /= 2 {
			floats.AddScaledTo(g.Parameters, from, share, step)
			g.Parameters[shapeAt] = min(max(g.Parameters[shapeAt], minShape), maxShape)
			slope = g.evaluate()
			if g.LogLikelihood >= value {
				break
			}
			if share < 1e-6 {
				g.Parameters = from
				g.evaluate()
				return nil
			}
		}
	}
	return ErrFlat
}

// solve returns the Newton step, adding curvature where the surface is not concave.
func (g *Regression) solve(slope []float64) ([]float64, bool) {
	factors, ok := g.factorise()
	if !ok {
		return nil, false
	}
	step := mat.NewVecDense(len(slope), nil)
	_ = factors.SolveVecTo(step, mat.NewVecDense(len(slope), slope)) // a poor step is caught when it is tried
	return step.RawVector().Data, !math.IsNaN(mat.Sum(step))
}

func (g *Regression) factorise() (*mat.Cholesky, bool) {
	var factors mat.Cholesky
	n := len(g.Parameters)
	damped := mat.NewSymDense(n, nil)
	for damping := 1e-10; damping < 1e6; damping *= 100 {
		damped.CopySym(g.information)
		for i := range n {
			damped.SetSym(i, i, damped.At(i, i)+damping*(1+math.Abs(damped.At(i, i))))
		}
		if factors.Factorize(damped) {
			return &factors, true
		}
	}
	return nil, false
}

// measure is the logarithm of the baseline's rise over a stretch, or of its rate at an
// exact age, with its first two derivatives by the shape, and the rise itself.
type measure struct{ log, slope, bend, rise float64 }

// measures returns those of every stretch, for each stratum. They hold until it is next called.
func (g *Regression) measures() [][]measure {
	rows, shape := g.rows, g.Parameters[shapeAt]
	if rows.measured == nil || g.Baseline != nil || shape != rows.measuredShape {
		rows.measured, rows.measuredShape = g.measure(shape, rows.measured), shape
	}
	if g.Baseline != nil {
		rows.measuredShape = 0
	}
	all := [][]measure{rows.measured}
	for stratum := 1; stratum < g.strata(); stratum++ {
		all = append(all, g.measure(g.Shape(g.Parameters, stratum), nil))
	}
	return all
}

// measure returns those of every stretch at one shape, in some spare memory if there is any.
func (g *Regression) measure(shape float64, all []measure) []measure {
	logs := g.rows.logs()
	if all == nil {
		all = make([]measure, len(logs))
	}
	for i, s := range g.rows.stretches {
		switch logTo, width := logs[i].to, logs[i].width; {
		case g.Baseline != nil && s.from == s.to:
			all[i] = measure{log: g.Baseline.LogDensity(s.to) + g.Baseline.CumHazard(s.to)}
		case g.Baseline != nil:
			all[i] = measure{log: math.Log(max(g.Baseline.CumHazard(s.to)-g.Baseline.CumHazard(s.from), 1e-300))}
		case s.from == s.to:
			all[i] = measure{
				log: math.Log(shape/s.to) + shape*logTo, slope: 1/shape + logTo, bend: -1 / (shape * shape),
			}
		case s.from == 0:
			all[i] = measure{log: shape * logTo, slope: logTo}
		default:
			chance := -math.Expm1(-shape * width)
			rest := width * (1 - chance) / chance
			all[i] = measure{log: shape*logTo + math.Log(chance), slope: logTo + rest, bend: -rest * (width + rest)}
		}
		all[i].rise = math.Exp(all[i].log)
	}
	return all
}

// logMultiplier returns the sum of a row's terms.
func (g *Regression) logMultiplier(row int32) (sum float64) {
	for t := range g.Terms {
		sum += g.Part(t, g.Terms[t].Codes[row])
	}
	return sum
}

// Part returns what a code of one term adds to the log multiplier.
func (g *Regression) Part(term int, code int32) float64 {
	t := &g.Terms[term]
	if t.Slot[code] == Fixed {
		return t.X[code]
	}
	return t.X[code] * g.Parameters[g.firsts[term]+int(t.Slot[code])]
}

// expected returns each row's mean failures while it was watched, or half way through
// the span of the failure that ended it.
func (g *Regression) expected() []float64 {
	measures, means := g.measures(), make([]float64, len(g.rows.watched))
	multipliers, level := g.Multipliers(func(int) bool { return true }), math.Exp(g.Parameters[levelAt])
	at := func(row, stretch int32) float64 {
		return multipliers[row] * level * measures[g.Stratum(row)][stretch].rise
	}
	for i, s := range g.rows.watched {
		if s != unwatched {
			means[i] = g.rows.Records[i].Count * at(int32(i), s)
		}
	}
	for _, e := range g.rows.events {
		if s := g.rows.stretches[e.stretch]; s.from < s.to && !g.rows.Repaired {
			means[e.row] += e.count * at(e.row, e.stretch) / 2
		}
	}
	return means
}
