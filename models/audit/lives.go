package audit

import (
	"maps"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/internal/maybe"
	"wearout/models"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

const (
	// unfinished is the log-likelihood that a fit may leave on the table: that of a third of a
	// standard error. Lives other than the Weibull are fitted to binned records.
	unfinished = 0.05
	// widestFrailty is just inside the bound of its search.
	widestFrailty = 0.0201
)

// checkLives checks the counts of the records, and every life that was fitted to them.
func (c *class) checkLives() {
	rows := c.unitByUnit()
	c.checkObserved(rows)
	inUse := c.InUse()
	if inUse == nil {
		return
	}
	curve, err := life.Restore(string(inUse.Family), inUse.Parameters)
	if err != nil {
		c.fault("life_in_use", "%v", err)
		return
	}
	c.fit = newFit(c.asFitted(rows), curve)
	c.fit.frailty = maybe.Or(c.UnitSpread, math.Inf(1))
	c.fit.fixed = c.statedParameters(curve)
	for _, l := range inUse.ByLevel {
		c.fit.levels = append(c.fit.levels, life.Weibull{Shape: l.Shape, Scale: l.Scale})
	}
	if effects := c.effects(rows); effects != nil {
		c.fit.takeEffects(effects, c.weights(rows))
	}
	switch {
	case inUse.Family == models.ByCause:
		c.checkCauses(curve)
	case inUse.ByLevel != nil:
		c.fit.levelOf = c.levelsOf(inUse.ByLevel)
		for i, l := range inUse.ByLevel {
			c.checkMaximum("life_in_use.by_level, "+l.Level, c.fit.atLevel(i))
		}
	default:
		c.checkMaximum("life_in_use", c.fit)
	}
	c.checkWeibull()
	c.checkRemovals()

	guarded := c.guarded(curve)
	c.equal("life_in_use.mean", inUse.Mean, min(discrete.MeanLife(guarded), math.MaxFloat64), binned)
	c.equal("life_in_use.median", inUse.Median, life.AgeAt(guarded, math.Ln2), binned)
}

// guarded keeps a curve's failure rate from falling, from the age that the results state.
func (c *class) guarded(curve life.Curve) life.Curve {
	if from := c.InUse().SteadyFrom; from != nil {
		return life.Guard(curve, *from)
	}
	return curve
}

func (c *class) checkObserved(s *sample) {
	failures, units := floats.Sum(s.failures()), 0.0
	for _, row := range s.rows {
		units += row.Count
	}
	for _, year := range s.totals {
		failures, units = failures+maybe.Or(year.Failures, 0), units+year.Installed
	}
	// A table of sizes gives no installations.
	if units == 0 && c.study.FleetSizes != nil {
		units = c.Observed.InService
	}
	rounded := tolerance{share: exact.share, floor: 0.5}
	c.equal("observed.failures", c.Observed.Failures, failures, rounded)
	c.equal("observed.units", c.Observed.Units, units, rounded)
}

// statedParameters checks those that the settings give, and names them.
func (c *class) statedParameters(curve life.Curve) []string {
	s, stated := c.Settings, map[string]float64{}
	switch {
	case s.Shape != nil && s.Scale != nil:
		stated["shape"], stated["scale"] = *s.Shape, *s.Scale
	case s.Shape != nil && s.Q != nil:
		stated["shape"], stated["scale"] = *s.Shape, life.WeibullFromQ(*s.Shape, *s.Q).Scale
	case s.NegativeBinomialP != nil:
		stated["p"] = *s.NegativeBinomialP
	case s.Shape != nil && s.Life == "":
		stated["shape"] = *s.Shape
	case s.Shape != nil && curve.Family() == life.Weibull{}.Family():
		stated["shape"] = *s.Shape
	}
	names := slices.Sorted(maps.Keys(stated))
	for _, name := range names {
		c.equal("life_in_use."+name, c.InUse().Parameters[name], stated[name], exact)
	}
	return names
}

// weights counts each row's units in service or, where none is known to be, all its units.
func (c *class) weights(s *sample) []float64 {
	weights := make([]float64, len(s.rows))
	if register := c.study.Register; register != nil {
		for row, asset := range register.Assets {
			if asset.InService && !asset.Undated {
				weights[row] = asset.Count
			}
		}
	}
	if floats.Sum(weights) == 0 {
		for row := range weights {
			weights[row] = s.rows[row].Count
		}
	}
	return weights
}

// allowance is wider for factors beside a life other than the Weibull. Those are fitted in
// turns, which stop the further short the more the factors explain.
func (f *fit) allowance() float64 {
	if _, isWeibull := f.curve.(life.Weibull); isWeibull || f.effects == nil {
		return unfinished
	}
	explained := f.logLikelihood(f.curve) - newFit(f.sample, f.curve).logLikelihood(f.curve)
	return 1 + min(max(0, 0.05*explained), 10)
}

// checkMaximum looks for a step of any parameter that the records would prefer.
func (c *class) checkMaximum(key string, f *fit) {
	if f.free() == nil {
		return
	}
	allowed := f.allowance()
	report := func(what string, gain float64) {
		if !(gain <= allowed) {
			c.fault(key, "this is not the best fit to the records: moving %s raises the log-likelihood by %.3g",
				what, gain)
		}
	}
	if here := f.logLikelihood(f.curve); math.IsNaN(here) || math.IsInf(here, 0) {
		c.fault(key, "the records are impossible under this life")
		return
	}
	report("the curve", f.curveGain())
	if f.totals != nil {
		return
	}
	h := f.hazards(f.curve)
	for _, e := range f.effects {
		if !e.isFixed {
			report(e.name, f.effectGain(h, e))
		}
	}
	if widestFrailty < f.frailty && !math.IsInf(f.frailty, 1) {
		report("the spread between units", f.frailtyGain(h))
	}
}

// checkWeibull checks the one Weibull that is reported beside the life in use.
func (c *class) checkWeibull() {
	if c.Life == nil || c.Life.Source == models.Known {
		return
	}
	f := newFit(c.asFitted(c.firstFailures()), life.Weibull{Shape: c.Life.Shape, Scale: c.Life.Scale})
	f.fixed = c.fit.fixed
	c.checkMaximum("life", f)
	if stated := c.Life.LogLikelihood; stated != nil && f.counting.Prior == nil {
		c.equal("life.log_likelihood", *stated, f.logLikelihood(f.curve),
			tolerance{share: exact.share, floor: unfinished})
	}
}

// checkCauses checks a life that is the sum of one Weibull for each cause.
func (c *class) checkCauses(sum life.Curve) {
	all, values := c.asFitted(c.firstFailures()), []float64{}
	// The causes without a life of their own share the last.
	placeOf := func(cause int32) int {
		i := slices.IndexFunc(c.Causes, func(l models.CauseLife) bool {
			return cause > 0 && l.Name == c.study.Causes[cause-1]
		})
		if i < 0 && !slices.Contains(c.study.Causes, c.Causes[len(c.Causes)-1].Name) {
			return len(c.Causes) - 1
		}
		return i
	}
	for i, l := range c.Causes {
		own := all.ofCauses(func(cause int32) bool { return placeOf(cause) == i })
		f := newFit(own, life.Weibull{Shape: l.Shape, Scale: l.Scale})
		if l.ShapeInterval == nil {
			f.fixed = []string{"shape"}
		}
		c.checkMaximum("causes, "+l.Name, f)
		values = append(values, l.Shape, l.Scale)
	}
	if !slices.EqualFunc(values, sum.Values(), exact.allows) {
		c.fault("life_in_use", "it is not the sum of the causes' lives")
	}
}

// checkRemovals checks the scale of the ages at which units are taken out unfailed. Their
// shape is a choice where they are few, or all of one age.
func (c *class) checkRemovals() {
	if c.Removals == nil {
		return
	}
	// Dates and whole years can put a planned replacement a year early.
	planned := maybe.Or(c.Settings.CurrentAge, math.Inf(1)) - c.Period.PerYear()
	s := c.asFitted(c.firstFailures())
	for i := range s.rows {
		row := &s.rows[i]
		row.Failed, row.To = row.Removed && row.From < planned, row.From
		if row.Failed && row.From == math.Floor(row.From) {
			row.From = max(row.Entry, row.From-1)
		}
		if last, _ := s.agesIn(c.Removals.Before, row); c.Removals.Before != 0 && row.To > last+slack {
			row.Failed, row.From = false, max(row.Entry, min(row.From, last))
		}
		row.To = spanEnd(row.From, row.To, row.Failed)
	}
	f := newFit(s, life.Weibull{Shape: c.Removals.Shape, Scale: c.Removals.Scale})
	f.fixed = []string{"shape"}
	c.checkMaximum("removals", f)
}
