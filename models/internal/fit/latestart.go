package fit

import (
	"math"
	"slices"
)

// Calendar is records that carry their time of installation.
type Calendar struct {
	Records []Record
	// PerYear is the periods of age in a year.
	PerYear float64
	// End is the year, with its fraction, at which the records stop.
	End float64
}

// ageAt returns the age of a record's units at a calendar time.
func (c Calendar) ageAt(r Record, time float64) float64 { return (time - r.Installed) * c.PerYear }

// Gap is the time from the first installation to the first recorded failure,
// both as calendar years. Missed is the failures that a fit expects of it.
type Gap struct{ Installed, Failed, Missed float64 }

// suspiciousGain is the rise in log-likelihood, from treating a gap as
// unrecorded, beyond which chance is no explanation. With complete records the
// rise is about exponentially distributed.
const suspiciousGain = 6

// LateStart reports whether recording seems to have begun after the first
// installations: whether the records are explained much better by a life fitted
// only from the first recorded failure onwards.
func (c Calendar) LateStart(f *Fit) (gap Gap, suspicious bool) {
	gap = Gap{Installed: math.Inf(1), Failed: math.Inf(1)}
	for _, r := range c.Records {
		gap.Installed = min(gap.Installed, r.Installed)
		if r.Failed {
			gap.Failed = min(gap.Failed, r.Installed+r.From/c.PerYear)
		}
	}
	for _, r := range c.Records {
		if age := min(c.ageAt(r, gap.Failed), r.From); age > r.Entry {
			gap.Missed += r.Count * (f.CumHazard(age) - f.CumHazard(r.Entry))
		}
	}
	return gap, f.gainsWithout(gap.Missed, func() Data {
		b := newBuilder(len(c.Records))
		for _, r := range c.Records {
			r.Entry = max(r.Entry, min(c.ageAt(r, gap.Failed), r.From))
			b.add(r)
		}
		return b.sample()
	})
}

// LateStart is the same test for years that were entered as having no failures,
// but may have had no records.
func (t *Totals) LateStart(f *Fit) (gap Gap, suspicious bool) {
	quiet := slices.IndexFunc(t.counts, func(c yearCount) bool { return c.failures > 0 })
	gap = Gap{Installed: float64(t.first), Failed: float64(t.first + t.counts[quiet].index)}
	gap.Missed = -t.keeping(t.counts[:quiet]).LogLikelihood(f.Weibull)
	return gap, f.gainsWithout(gap.Missed, func() Data { return t.keeping(t.counts[quiet:]) })
}

// gainsWithout reports whether the log-likelihood rises suspiciously on the data
// without a gap in which the fit expects missed failures. It rises by that much
// before any refit, and cannot rise far if the fit already explains the gap.
func (f *Fit) gainsWithout(missed float64, rest func() Data) bool {
	if missed < 1 || missed > suspiciousGain {
		return missed > suspiciousGain
	}
	data := rest()
	if data.obstacle(f.ShapeIsFixed) != nil {
		return false
	}
	refit := &Fit{quick: data.condensed(f.Shape), top: point{x: f.top.x}}
	if !f.ShapeIsFixed {
		refit.maximise()
	}
	return profileOf(data)(refit.top.x)-f.LogLikelihood > suspiciousGain
}
