package estimate

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// mostCauses is how many causes get a life of their own. The rest are pooled.
const mostCauses = 8

// Cause is the life that units would have if they could fail of one cause only.
type Cause struct {
	Name     string
	Failures float64
	*fit.Fit
	ShapeRange fit.Range
	// codes lists the records' causes that it stands for.
	codes []int32
}

// WearsOut reports whether its failure rate clearly rises with age.
func (c *Cause) WearsOut() bool { return !c.ShapeIsFixed && c.ShapeRange.Low > 1 }

// fitCauses fits each cause with enough failures, and the others together. It returns
// their competing sum as a candidate for the life in use, if there are two or more.
func (e *estimator) fitCauses(records []fit.Record) []fit.Rival {
	if len(e.class.Causes) == 0 {
		return nil
	}
	all := []Cause{{codes: []int32{0}}}
	for i, name := range e.class.Causes {
		all = append(all, Cause{Name: name, codes: []int32{int32(i + 1)}})
	}
	for _, r := range records {
		if r.Failed && int(r.Cause) < len(all) {
			all[r.Cause].Failures += r.Count
		}
	}
	slices.SortStableFunc(all, func(a, b Cause) int { return cmp.Compare(b.Failures, a.Failures) })
	var causes []Cause
	rest := Cause{Name: finding.OtherCauses}
	for _, c := range all {
		if c.Name != "" && len(causes) < mostCauses && c.Failures >= fit.FewestFailures && c.fit(records, 0) {
			causes = append(causes, c)
		} else {
			rest.Failures, rest.codes = rest.Failures+c.Failures, append(rest.codes, c.codes...)
		}
	}
	if rest.Failures > 0 && (rest.Failures >= fit.FewestFailures && rest.fit(records, 0) || rest.fit(records, 1)) {
		causes = append(causes, rest)
	}
	if len(causes) < 2 {
		return nil
	}
	e.Causes = causes
	e.reportCauses()
	return []fit.Rival{e.competing(records)}
}

// fit takes a failure of any other cause for a unit that worked until then.
func (c *Cause) fit(records []fit.Record, fixedShape float64) bool {
	own := slices.Clone(records)
	for i := range own {
		if r := &own[i]; r.Failed && !slices.Contains(c.codes, r.Cause) {
			r.Failed, r.From = false, (r.From+max(r.From, r.To))/2
		}
	}
	var err error
	if c.Fit, err = fit.Weibull(fit.NewSample(own), fixedShape); err != nil {
		return false
	}
	c.ShapeRange, _ = c.Intervals()
	return true
}

// competing returns the causes' sum. To set it beside lives that ignore the cause, those
// are given a fixed share for each cause, and what it gains on that counts as its own.
func (e *estimator) competing(records []fit.Record) fit.Rival {
	parts, parameters := make([]life.Weibull, len(e.Causes)), 1
	for i, c := range e.Causes {
		parts[i], parameters = c.Weibull, parameters+c.Parameters()-1
	}
	sum := life.Causes(parts)
	logLikelihood := e.data.LogLikelihood(sum)
	for _, r := range records {
		i := slices.IndexFunc(e.Causes, func(c Cause) bool { return r.Failed && slices.Contains(c.codes, r.Cause) })
		if i >= 0 {
			from, to := r.From, max(r.To, r.From*(1+1e-6), 1e-9)
			share := (parts[i].CumHazard(to) - parts[i].CumHazard(from)) / (sum.CumHazard(to) - sum.CumHazard(from))
			logLikelihood += r.Count * math.Log(max(share, 1e-12)*e.Fitted/e.Causes[i].Failures)
		}
	}
	return fit.Rival{Life: sum, Parameters: parameters, LogLikelihood: logLikelihood, Draws: e.drawCauses}
}

func (e *estimator) drawCauses(count int) []life.Curve {
	each := make([][]life.Weibull, len(e.Causes))
	for i, c := range e.Causes {
		each[i] = shuffled(c.Region().Draws(count), i)
	}
	draws := make([]life.Curve, count)
	for k := range draws {
		drawn := make([]life.Weibull, len(each))
		for i := range each {
			drawn[i] = each[i][k]
		}
		draws[k] = life.Causes(drawn)
	}
	return draws
}

func (e *estimator) reportCauses() {
	var (
		names    []string
		failures float64
	)
	for _, c := range e.Causes {
		if !c.WearsOut() {
			names, failures = append(names, c.Name), failures+c.Failures
		}
	}
	if names != nil {
		e.Findings.Add(finding.Unpreventable(names, failures/e.Fitted))
	}
}
