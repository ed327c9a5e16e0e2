package estimate

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// Differences is how a class's units differ in their failure rates. Its life is that of
// the standard unit: one bought today, with the mean risk of the places now in service.
type Differences struct {
	Factors []Factor
	// ByLevel is nil unless the levels of one column, which is then none of the Factors, have their own shapes.
	ByLevel []LevelLife
	// Multiplier and Own scale each row's hazard under that life. Only the first passes to a replacement.
	Multiplier, Own []float64
	// Power is nil unless some levels have a shape of their own. Each row's life, and its
	// replacements', is then varied by it as life.Vary does.
	Power []float64
	// Expected is each row's mean failures so far, and Failures those it had. They are nil
	// unless a unit's own record tells of its risk.
	Expected, Failures []float64
	// FrailtyShape is that of the gamma of the units' own multipliers, or +Inf.
	FrailtyShape  float64
	LogLikelihood float64
	// LengthPower is nil without lengths.
	LengthPower *Power

	*search
	covariance *fit.Covariance
	// draws go with those of the life.
	draws [][]float64
	// standard is the standard unit's log multiplier, and typical its value of each coefficient.
	standard float64
	typical  []float64
	// strata holds the share of the units that have each shape, or is nil.
	strata []float64
	// weights counts each row's units in service.
	weights []float64
}

// Factor is the effect of one level of a column or, with no Level, of one more of a number.
type Factor struct {
	Column, Level, Against string
	Multiplier             float64
	Range                  fit.Range
	// IsVintage is set for install years, which do not pass to a replacement.
	IsVintage, IsNamed bool
	// PerDoubling is set where a number enters by its logarithm, and Band where it is cut into levels.
	PerDoubling bool
	Band        *fit.Range
	// EmptyMultiplier is 0 unless a column of levels has empty cells.
	EmptyMultiplier float64
}

// Power is that to which length scales the failure rate. Range is nil where it was not fitted.
type Power struct {
	Value float64
	Range *fit.Range
	// standard is the mean of length to that power.
	standard float64
}

func (s *search) isInherited(term int) bool { return s.factors[term].Use != Vintage }

// differences describes the fit that a search has come to.
func (e *estimator) differences(s *search) *Differences {
	g := s.fitted
	d := &Differences{
		search: s, FrailtyShape: g.FrailtyShape, LogLikelihood: g.LogLikelihood,
		covariance: s.weibull.Covariance().Around(g),
		Multiplier: g.Multipliers(s.isInherited),
		Own:        g.Multipliers(func(term int) bool { return !s.isInherited(term) }),
		weights:    e.weights(),
	}
	d.draws = d.covariance.Draws(fit.DrawCount)
	if s.isShaped() {
		d.takeShapes()
	} else {
		mean := floats.Dot(d.Multiplier, d.weights) / floats.Sum(d.weights)
		floats.Scale(1/mean, d.Multiplier)
		d.standard, d.typical = math.Log(mean), d.meanValues(func(int) int { return 0 }, 1)[0]
	}
	if !math.IsInf(g.FrailtyShape, 1) {
		var earned []float64
		d.Expected, earned = g.Records()
		floats.Mul(d.Own, earned)
		for row := range earned {
			d.Failures = append(d.Failures, s.rows.FailuresOf(row))
		}
	}
	for t, f := range s.factors {
		if !f.Shaped {
			d.describe(t, f)
		}
	}
	if power := d.LengthPower; power != nil {
		for row, metres := range e.sizes() {
			power.standard += d.weights[row] * math.Pow(metres, power.Value)
		}
		power.standard /= floats.Sum(d.weights)
	}
	return d
}

// Release lets go of what only the decision needs, which for a million rows is much.
// Effects, Expected and Failures remain.
func (d *Differences) Release() {
	if d != nil {
		*d.rows, d.screen, d.multipliers, d.weights, d.Multiplier, d.Own = fit.Rows{}, nil, nil, nil, nil, nil
	}
}

// weights counts each row's units in service or, where none is known to be, all its units.
func (e *estimator) weights() []float64 {
	if r := e.class.Register; r != nil && floats.Sum(r.InService) > 0 {
		return r.InService
	}
	weights := make([]float64, len(e.rows.Records))
	for i, r := range e.rows.Records {
		weights[i] = r.Count
	}
	return weights
}

func (d *Differences) describe(term int, f factor) {
	if f.Use == Length {
		d.LengthPower = &Power{Value: 1}
	}
	for slot, name := range f.names {
		at, per := d.fitted.Index(term, int32(slot)), 1.0
		if name == "" {
			per = f.deviation
		}
		value, likely := d.fitted.Parameters[at]/per, d.covariance.Range(at)
		likely = fit.Range{Low: likely.Low / per, High: likely.High / per}
		if f.Use == Length && name == "" {
			d.LengthPower = &Power{Value: value, Range: &likely}
			continue
		}
		// A level whose units all failed at once has no bound.
		const boundless = 50
		if name != "" && likely.High-likely.Low > boundless {
			likely = fit.Range{Low: math.Inf(-1), High: math.Inf(1)}
		}
		// One more of a very small number is beyond writing down.
		grown := func(x float64) float64 { return math.Exp(min(x, 690)) }
		described := Factor{
			Column: f.Header, Level: name, Against: f.base, Multiplier: grown(value),
			Range:     fit.Range{Low: grown(likely.Low), High: math.Exp(likely.High)},
			IsVintage: f.Use == Vintage, IsNamed: f.Use == Named, PerDoubling: f.isLogarithm, Band: f.bands[name],
		}
		if name != "" && f.hasEmpties {
			described.EmptyMultiplier = math.Exp(f.X[0])
		}
		d.Factors = append(d.Factors, described)
	}
}

// meanValues returns, for each group of rows, how its log risk moves with each parameter.
// A row of no group has a negative one.
func (d *Differences) meanValues(groupOf func(row int) int, groups int) [][]float64 {
	means, totals := make([][]float64, groups), make([]float64, groups)
	for g := range means {
		means[g] = make([]float64, len(d.fitted.Parameters))
	}
	for row, multiplier := range d.Multiplier {
		g, weight := groupOf(row), multiplier*d.weights[row]
		if g < 0 || weight == 0 {
			continue
		}
		totals[g] += weight
		for t := range d.factors {
			f := &d.factors[t]
			if code := f.Term.Codes[row]; f.Slot[code] != fit.Fixed && d.isInherited(t) {
				means[g][d.fitted.Index(t, f.Slot[code])] += weight * f.X[code]
			}
		}
	}
	for g, total := range totals {
		floats.Scale(1/max(total, 1e-300), means[g])
	}
	return means
}

// shift returns how far a draw moves the log risk of a unit with some mean values.
func (d *Differences) shift(draw, values []float64) float64 {
	return floats.Dot(values, draw) - floats.Dot(values, d.fitted.Parameters)
}

// MultiplierDraws returns, for each group of rows and each draw of the life, the factor by
// which that draw moves the group's multiplier.
func (d *Differences) MultiplierDraws(groupOf func(row int) int, groups int) [][]float64 {
	moves := make([][]float64, groups)
	if d.isShaped() {
		for row := range d.Multiplier {
			g := groupOf(row)
			for i := 0; g >= 0 && len(moves[g]) == i && i < len(d.draws); i++ {
				moves[g] = append(moves[g], d.shapedMove(row, d.draws[i]))
			}
		}
		return moves
	}
	for g, values := range d.meanValues(groupOf, groups) {
		for _, draw := range d.draws {
			moves[g] = append(moves[g], math.Exp(d.shift(draw, values)-d.shift(draw, d.typical)))
		}
	}
	return moves
}

func (d *Differences) weibull() life.Weibull { return d.drawnWeibull(d.fitted.Parameters) }

// drawnWeibull returns the standard unit's life under some other parameters.
func (d *Differences) drawnWeibull(parameters []float64) life.Weibull {
	return d.fitted.WeibullOfShape(parameters, d.standard+d.shift(parameters, d.typical), d.shapeUnder(parameters))
}

// widen adds the doubt about the factors to draws that took them as known. Any family is moved
// as the Weibull is: a factor that goes with age bends the curve as well as raising it.
func (d *Differences) widen(draws []life.Life) {
	best := d.drawnWeibull(d.covariance.Best())
	for k, draw := range draws {
		if _, isWeibull := draw.(life.Weibull); isWeibull && d.fitted.Baseline == nil {
			draws[k] = d.drawnWeibull(d.draws[k])
			continue
		}
		moved := d.drawnWeibull(d.covariance.ByCoefficients(k))
		if by := moved.CumHazard(best.Scale); by > 0 && by < math.Inf(1) {
			draws[k] = life.Vary(draw, by, moved.Shape/best.Shape)
		}
	}
}

// lifeOf returns one row's life, given the standard unit's. The receiver may be nil.
func (d *Differences) lifeOf(standard life.Life, row int) life.Life {
	switch {
	case d == nil:
		return standard
	case d.Power == nil:
		return life.Scaled{Life: standard, By: d.Multiplier[row] * d.Own[row]}
	}
	return life.Vary(standard, d.Multiplier[row]*d.Own[row], d.Power[row])
}

// all returns each row's whole multiplier.
func (d *Differences) all() []float64 {
	return floats.MulTo(make([]float64, len(d.Multiplier)), d.Multiplier, d.Own)
}

// OfVintage returns the multiplier of a unit installed at some time.
func (d *Differences) OfVintage(installed float64) float64 {
	for t := range d.factors {
		if !d.isInherited(t) && d.vintage.holds(installed) {
			return math.Exp(d.fitted.Part(t, 1))
		}
	}
	return 1
}

// VintageName names the install years that differ.
func (d *Differences) VintageName() string {
	return finding.VintageName(d.vintage.first, d.vintage.last)
}

// Effects appends what each factor but its length does to a row's failure rate.
func (d *Differences) Effects(effects []finding.Effect, row int) []finding.Effect {
	for t := range d.factors {
		f := &d.factors[t]
		code := f.Term.Codes[row]
		if f.Use == Length {
			continue
		}
		e := finding.Effect{
			Column: f.Header, Level: f.base, Multiplier: math.Exp(d.fitted.Part(t, code)), IsVintage: f.Use == Vintage,
		}
		if slot := f.Slot[code]; slot != fit.Fixed {
			e.Level = f.names[slot]
		}
		if code == 0 && f.Use != Vintage {
			e.Level, e.Multiplier = finding.EmptyLevel, 1
		}
		if f.Shaped {
			e.Multiplier = 1 // no one figure holds at every age
		}
		if e.Level == "" {
			e.Number = &f.Numbers[code]
		}
		effects = append(effects, e)
	}
	return effects
}

// AreAlike reports whether two rows have the same Effects. The receiver may be nil.
func (d *Differences) AreAlike(a, b int32) bool {
	for t := 0; d != nil && t < len(d.factors); t++ {
		if f := &d.factors[t]; f.Use != Length && f.Term.Codes[a] != f.Term.Codes[b] {
			return false
		}
	}
	return true
}

// report says, for page one, what was found without being asked for.
func (d *Differences) report(period string) (list finding.List) {
	// surely is the least effect within a level's range.
	surely := func(f *Factor) float64 { return max(math.Log(f.Range.Low), -math.Log(f.Range.High)) }
	for t, f := range d.factors {
		var strongest *Factor
		for i := range d.Factors {
			if c := &d.Factors[i]; c.Column == f.Header && (strongest == nil || surely(c) > surely(strongest)) {
				strongest = c
			}
		}
		switch {
		case f.Shaped:
			list.Add(d.reportShapes(period))
		case f.Use == Candidate && f.isLogarithm:
			list.Add(finding.DoublingFound(f.Header, strongest.Multiplier))
		case f.Use == Vintage:
			list.Add(finding.VintageFound(strongest.Level, strongest.Multiplier, strongest.Range.Low,
				strongest.Range.High))
		case f.Use == Candidate && f.names[0] == "":
			list.Add(finding.NumberFound(f.Header, f.deviation, math.Exp(d.fitted.Parameters[d.fitted.Index(t, 0)])))
		case f.Use == Candidate:
			list.Add(finding.FactorFound(f.Header, strongest.Level, f.base, strongest.Multiplier, strongest.Range.Low,
				strongest.Range.High))
		}
	}
	return list
}

// OfLength returns what a length alone multiplies the standard unit's failure rate by.
func (d *Differences) OfLength(metres float64) float64 {
	if d == nil || d.LengthPower == nil {
		return 1
	}
	return math.Pow(max(metres, 1e-3), d.LengthPower.Value) / d.LengthPower.standard
}
