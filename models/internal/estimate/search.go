package estimate

import (
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

const (
	// falseFactor is the chance, over all the columns tried, of using one that does not matter.
	falseFactor = 0.01
	// A factor whose levels differ by less than worthTelling is not worth the trouble.
	worthTelling = 1.25
	// No factor is sought in fewer failures than fewestToSearch, and no power of length fitted.
	fewestToSearch = 20
	mostFactors    = 6
	screenBands    = 15
)

// search finds the factors that tell a class's units apart.
type search struct {
	rows *fit.Rows
	// end is 0 unless the failures can be sorted by calendar year.
	end, perYear float64
	model        fit.Model
	factors      []factor
	vintage      vintage
	// fitted is nil until there is a factor, or the units are repaired.
	fitted *fit.Regression
	// weibull is the last that was fitted with a Weibull for its baseline.
	weibull     *fit.Regression
	screen      *fit.Screen
	multipliers []float64
	dispersion  float64
	findings    finding.List
}

// findFactors fits the named factors, and then adds others one by one, strongest first.
// The pooled life is only a rough guide to the ages.
func (e *estimator) findFactors(pooled life.Life, fitted *fit.Regression) *search {
	class := e.class
	s := &search{
		rows: e.rows, model: fit.Model{FixedShape: class.FixedShape, Frailty: class.Repaired && !class.NoFrailty},
		screen:      fit.NewScreen(e.rows, pooled, screenBands),
		multipliers: slices.Repeat([]float64{1}, len(e.rows.Records)), dispersion: 1,
	}
	if e.hasYears() && !e.noVintage {
		s.end, s.perYear = class.End, class.PerYear
	}
	if fitted != nil {
		s.take(fitted)
	}
	byUse := map[Use][]*Column{}
	if class.Register != nil {
		for i := range class.Register.Columns {
			c := &class.Register.Columns[i]
			byUse[c.Use] = append(byUse[c.Use], c)
		}
	}
	for _, c := range byUse[Length] {
		s.addLength(c)
	}
	for _, c := range byUse[Named] {
		if t := s.test(c); t.isLopsided {
			s.findings.Add(finding.EmptyWhereFailed(c.Header))
		} else if t.Coefficients == 0 || !s.add(t.factor) {
			s.findings.Add(finding.FactorUnusable(c.Header))
		}
	}
	if !class.NoFactors && e.rows.Failures() >= fewestToSearch {
		s.addStrongest(byUse[Candidate])
		s.warnOfHindsight(byUse[Descriptive])
	}
	s.preferLines()
	if v := e.givenVintage; v != nil && s.add(s.vintageFactor(*v)) {
		s.vintage = *v
	}
	return s
}

// add refits the model with one more factor, and reports whether it could.
func (s *search) add(f factor) bool {
	model := s.model
	model.Terms = append(slices.Clone(model.Terms), f.Term)
	fitted, err := s.rows.Regress(model, s.fitted)
	if err != nil {
		return false
	}
	s.model, s.factors = model, append(s.factors, f)
	s.take(fitted)
	return true
}

func (s *search) take(fitted *fit.Regression) {
	if fitted.Baseline == nil {
		s.weibull = fitted
	}
	s.fitted, s.dispersion = fitted, fitted.Dispersion()
	s.multipliers = fitted.Multipliers(func(int) bool { return true })
}

// backfit fits the factors and a curve's family in turn, until neither moves the other. It
// reports whether the factors could be fitted to the curve at all.
func (s *search) backfit(curve life.Curve) (ok bool) {
	const rounds, settled = 20, 0.005
	model := s.model
	for range rounds {
		model.Baseline = curve
		fitted, err := s.rows.Regress(model, s.fitted)
		if err != nil || ok && fitted.LogLikelihood < s.fitted.LogLikelihood {
			break
		}
		isSettled := ok && fitted.LogLikelihood < s.fitted.LogLikelihood+settled
		s.take(fitted)
		ok = true
		if isSettled {
			break
		}
		weibull, err := fit.Weibull(s.rows.Pooled(s.multipliers), model.FixedShape)
		if err != nil {
			break
		}
		rival, found := weibull.Rival(curve.Family())
		if !found {
			break
		}
		curve = rival.Life
	}
	return ok
}

// addLength fits the power of length or, with few failures, takes it for 1.
func (s *search) addLength(c *Column) {
	t := s.asNumber(c, false)
	s.findings.AddIf(t.isLopsided, finding.EmptyWhereFailed(c.Header))
	f := t.factor
	if f.Coefficients == 0 || t.isLopsided {
		return
	}
	if s.rows.Failures() < fewestToSearch {
		for code := range f.X {
			f.X[code], f.Slot[code] = f.X[code]*f.deviation, fit.Fixed
		}
		f.Coefficients, f.names = 0, nil
	}
	s.add(f)
}

// addStrongest adds a vintage and candidates one by one, for as long as the evidence is strong.
func (s *search) addStrongest(candidates []*Column) {
	needed, triesVintage := falseFactor/float64(len(candidates)+1), s.end != 0
	for len(s.factors) < mostFactors {
		best, years := tested{chance: 1}, vintage{}
		if triesVintage {
			best, years = s.testVintages()
		}
		if best.widest < worthTelling {
			best = tested{chance: 1}
		}
		for _, c := range slices.Clone(candidates) {
			switch t := s.test(c); {
			case t.isLopsided:
				s.findings.Add(finding.EmptyWhereFailed(c.Header))
				candidates = slices.DeleteFunc(candidates, func(other *Column) bool { return other == c })
			case t.chance >= needed || t.widest < worthTelling:
			case t.isStronger(best):
				best = t
			}
		}
		if best.chance >= needed {
			break
		}
		if best.Use == Vintage {
			s.vintage, triesVintage = years, false
		}
		candidates = slices.DeleteFunc(candidates, func(c *Column) bool { return c.Header == best.Header })
		// The screen can take a few bad units for a factor, which their own multipliers explain.
		before := *s
		if !s.add(best.factor) || !s.model.Frailty {
			continue
		}
		gain := max(0, s.fitted.LogLikelihood-before.fitted.LogLikelihood)
		if fit.Chance(2*gain, max(1, best.Coefficients)) >= needed {
			*s = before
		}
	}
}

// warnOfHindsight names the columns that separate the failures and were not used.
func (s *search) warnOfHindsight(columns []*Column) {
	const striking, shown = 3, 3
	var suspect []tested
	for _, c := range columns {
		if t := s.test(c); t.chance < falseFactor/10/float64(len(columns)) && t.widest > striking {
			suspect = append(suspect, t)
		}
	}
	if suspect == nil {
		return
	}
	slices.SortStableFunc(suspect, func(a, b tested) int { return int(math.Copysign(1, b.deviance-a.deviance)) })
	var headers []string
	for _, t := range suspect[:min(len(suspect), shown)] {
		headers = append(headers, t.Header)
	}
	s.findings.Add(finding.Hindsight(headers))
}
