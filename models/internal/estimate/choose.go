package estimate

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

const (
	// clearlyBetter is the AIC by which another life must beat the Weibull to displace it.
	clearlyBetter = 4
	// Within aboutAsWell, the records do not tell two families apart.
	aboutAsWell = 2
)

// Rival is a family's fit, set against the Weibull's. Its Life is guarded.
type Rival struct {
	fit.Rival
	DeltaAIC float64
	// Plausible is set where it fits about as well as the life in use, or better.
	Plausible bool
}

// choice is the lives that were fitted to some data, and the one to use.
type choice struct {
	// rivals is best AIC first.
	rivals []Rival
	inUse  fit.Rival
	// own holds the draws of the life in use alone, and pooled those of all the lives.
	own, pooled []life.Life
	// isRefused is set where the family that the settings name has no sound fit.
	isRefused bool
	// aic is that of the best candidate, with any factors.
	aic float64
}

func (c *choice) isWeibull() bool {
	_, is := c.inUse.Life.(life.Weibull)
	return is
}

// choose fits every family beside the Weibull, and picks the life to use.
func (e *estimator) choose(weibull *fit.Fit, more ...fit.Rival) *choice {
	oldest := e.OldestAge
	fits := []fit.Rival{weibull.AsRival()}
	// A shape is stated because so few failures cannot choose one.
	if !weibull.ShapeIsFixed || e.Fitted >= fit.FewestFailures {
		fits = append(fits, weibull.Rivals()...)
	}
	// A life by cause must fit the ages as well as any, and not only tell the causes apart.
	for _, rival := range more {
		best := slices.MaxFunc(fits, func(a, b fit.Rival) int { return cmp.Compare(a.LogLikelihood, b.LogLikelihood) })
		if e.data.LogLikelihood(rival.Life) > best.LogLikelihood-clearlyBetter {
			fits = append(fits, rival)
		}
	}
	c := &choice{inUse: fits[0]}
	weibullAIC := c.inUse.AIC()
	slices.SortStableFunc(fits, func(a, b fit.Rival) int { return cmp.Compare(a.AIC(), b.AIC()) })
	candidates := e.candidates(fits)
	if len(candidates) == 0 {
		candidates, c.isRefused = []fit.Rival{c.inUse}, true
	}
	if best := candidates[0]; len(candidates) == 1 || best.AIC() < weibullAIC-clearlyBetter {
		c.inUse = best
	}
	c.aic = candidates[0].AIC()
	c.draw(candidates, oldest)
	for _, r := range fits {
		r.Life = life.Guard(r.Life, oldest)
		c.rivals = append(c.rivals, Rival{r, r.AIC() - weibullAIC, r.AIC() <= c.inUse.AIC()+aboutAsWell})
	}
	c.inUse.Life = life.Guard(c.inUse.Life, oldest)
	return c
}

// candidates returns the fits that the settings allow to be used, in their order.
func (e *estimator) candidates(fits []fit.Rival) []fit.Rival {
	named := e.class.Family
	if named == "" && (e.shapeIsStated || e.Fitted < fit.FewestFailures) {
		named = life.Weibull{}.Family().Name
	}
	return slices.DeleteFunc(slices.Clone(fits), func(r fit.Rival) bool {
		return r.Draws == nil || named != "" && r.Life.Family().Name != named
	})
}

// draw shares the draws among the candidates by their Akaike weights. Drawing on the
// winner alone would be overconfident.
func (c *choice) draw(candidates []fit.Rival, oldest float64) {
	// The band around the curve can be read off this many.
	const forBand = 80
	weights := make([]float64, len(candidates))
	for i, r := range candidates {
		weights[i] = math.Exp((candidates[0].AIC() - r.AIC()) / 2)
	}
	guarded := func(r fit.Rival, count int) (draws []life.Life) {
		curves := r.Draws(count)
		for i, curve := range curves {
			if i > 0 && life.AreSame(curve, curves[i-1]) {
				draws = append(draws, draws[i-1])
			} else {
				draws = append(draws, life.Guard(curve, oldest))
			}
		}
		return draws
	}
	for i, count := range fit.Apportion(weights, fit.DrawCount) {
		if count == 0 {
			continue
		}
		draws := guarded(candidates[i], count)
		c.pooled = append(c.pooled, draws...)
		if candidates[i].Life.Family() == c.inUse.Life.Family() {
			c.own = slices.Clone(draws)
		}
	}
	if len(c.own) < forBand {
		c.own = guarded(c.inUse, forBand)
	}
}

// survival returns the 95% range of the share still working at an age.
func (c *choice) survival(age float64) fit.Range {
	shares := make([]float64, len(c.own))
	for i, draw := range c.own {
		shares[i] = life.Survival(draw, age)
	}
	slices.Sort(shares)
	outside := len(shares) / 40
	return fit.Range{Low: shares[outside], High: shares[len(shares)-1-outside]}
}

// wearOutUncertain reports whether the draws of the life in use disagree about it.
func (c *choice) wearOutUncertain(oldest float64) bool {
	wearing := 0
	for _, draw := range c.own {
		if life.WearsOut(draw, oldest) {
			wearing++
		}
	}
	outside := len(c.own) / 40
	return outside < wearing && wearing < len(c.own)-outside
}

// picker fits the family in use to earlier records, for the back-test.
func (e *estimator) picker(c *choice) fit.Picker {
	return func(earlier *fit.Fit) (fit.Rival, bool) {
		family := c.inUse.Life.Family()
		if e.Causes != nil && family.Search == nil && !c.isWeibull() {
			// The earlier records keep no causes. Two competing parts stand in for them.
			family, _ = life.Named("bathtub", 0)
		}
		return earlier.Rival(family)
	}
}

// explain says, for page one, which life is in use and what it means.
func (e *estimator) explain(c *choice) {
	if c.isWeibull() {
		return
	}
	curve, period := life.Unguarded(c.inUse.Life), e.class.Period
	var story finding.Story
	switch l := curve.(type) {
	case life.Mixture:
		story = finding.WeakBatch(l.Share, life.AgeAt(l.Early, math.Ln2), life.AgeAt(l.Late, math.Ln2),
			l.Late.Shape > 1, period)
	case life.WeibullPlusRandom:
		story = finding.RandomAndWear(-math.Expm1(-l.Rate), life.AgeAt(l.Wear, math.Ln2), period)
	case life.Competing:
		if l.Family().Search != nil {
			// Young is until wear-out has taken one unit in fifty.
			young := math.Ceil(life.AgeAt(l.Parts[1], 0.02))
			story = finding.EarlyAndWear(life.FailureChance(l.Parts[0], 0, young), young,
				life.AgeAt(l.Parts[1], math.Ln2), period)
		}
	}
	gain := 0.0
	for _, r := range c.rivals {
		if r.Life.Family() == curve.Family() {
			gain = -r.DeltaAIC
		}
	}
	e.Findings.Add(finding.LifeInUse(curve.Family().Name, story, gain, e.class.Family != ""))
}
