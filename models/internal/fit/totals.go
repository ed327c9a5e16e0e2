package fit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"wearout/models/internal/life"
)

// Year is one calendar year of a fleet whose ages at failure are unknown.
// Failures is nil for a year without records.
type Year struct {
	Year      int
	Installed float64
	Failures  *float64
}

// Totals is a fleet known only by its yearly installations and failures. Each
// recorded count is Poisson; its mean is the sum over install years of the units
// installed times their chance of failing in that year of service.
type Totals struct {
	first   int     // the calendar year of index 0, the first with installations
	perYear float64 // periods of age in a year
	// installed runs to the last recorded year.
	installed []float64
	counts    []yearCount

	units, failures float64
	// unexplained is the failures that came before any installation.
	unexplained float64
	Counting
}

// Counting is what yearly totals leave unsaid. The zero value takes them at their face.
type Counting struct {
	// SameYear is set where a failure's replacement is counted as installed in the year of the
	// failure. It is then not at risk in that year.
	SameYear bool
	// LastShare, unless it is 0, is the part of the last year that its count covers.
	LastShare float64
	// MostYears, unless it is 0, is the service after which units were replaced on plan.
	MostYears int
}

// yearCount is the failures of the year with that index.
type yearCount struct {
	index                  int
	failures, logFactorial float64
}

// NewTotals arranges years given in any order; those left out have neither
// installations nor records. Ages are in periods, perYear to a year.
func NewTotals(years []Year, perYear float64) *Totals {
	years = slices.SortedStableFunc(slices.Values(years), func(a, b Year) int { return a.Year - b.Year })
	t := &Totals{perYear: perYear}
	for _, y := range years {
		if t.units == 0 {
			t.first = y.Year
		}
		t.units += y.Installed
		if t.units == 0 {
			if y.Failures != nil {
				t.unexplained += *y.Failures
			}
			continue
		}
		index := y.Year - t.first
		t.installed = append(t.installed, make([]float64, index+1-len(t.installed))...)
		t.installed[index] += y.Installed
		if last := len(t.counts) - 1; y.Failures != nil && last >= 0 && t.counts[last].index == index {
			t.counts[last].failures += *y.Failures
		} else if y.Failures != nil {
			t.counts = append(t.counts, yearCount{index: index, failures: *y.Failures})
		}
	}
	for i, c := range t.counts {
		t.counts[i].logFactorial, _ = math.Lgamma(c.failures + 1)
	}
	return t.keeping(t.counts)
}

// keeping returns the totals with only the given counts recorded.
func (t *Totals) keeping(counts []yearCount) *Totals {
	kept := *t
	kept.counts, kept.failures, kept.installed = counts, t.unexplained, nil
	for _, c := range counts {
		kept.failures += c.failures
	}
	if len(counts) > 0 {
		kept.installed = t.installed[:counts[len(counts)-1].index+1]
	}
	if len(kept.installed) < len(t.installed) {
		kept.LastShare = 0
	}
	return &kept
}

// Units implements Data.
func (t *Totals) Units() float64 { return t.units }

// Failures implements Data.
func (t *Totals) Failures() float64 { return t.failures }

// OldestAge implements Data. It is the age that the first units would have.
func (t *Totals) OldestAge() float64 { return float64(t.yearsServed()) * t.perYear }

func (t *Totals) yearsServed() int {
	return min(len(t.installed), cmp.Or(t.MostYears, len(t.installed)))
}

// LastYear is the last calendar year with a count.
func (t *Totals) LastYear() int { return t.first + len(t.installed) - 1 }

// CountsReplacementsAtOnce reports whether each year's installations seem to include the
// replacements of its own failures: they are never fewer, and are smoother without them.
// A fit would otherwise take the echo for units that fail when new.
func (t *Totals) CountsReplacementsAtOnce() bool {
	var with, without float64
	for i, c := range t.counts {
		if t.installed[c.index] < c.failures {
			return false
		}
		if i > 0 {
			before := t.counts[i-1]
			step := t.installed[c.index] - t.installed[before.index]
			with += math.Abs(step)
			without += math.Abs(step - (c.failures - before.failures))
		}
	}
	return without < with
}

// LogLikelihood implements Data.
func (t *Totals) LogLikelihood(l life.Density) float64 { return t.logLikelihoodBy(l, nil) }

func (t *Totals) logLikelihoodBy(l life.Density, terms []float64) float64 {
	return t.logLikelihood(t.failing(t.byYear(l)), terms)
}

func (t *Totals) eventCounts() []float64 {
	counts := make([]float64, len(t.counts))
	for i, c := range t.counts {
		counts[i] = c.failures
	}
	return counts
}

// FirstKind implements Data.
func (t *Totals) FirstKind(l life.TwoPart) float64 {
	oldestFirst := make([]float64, len(t.installed))
	for year := range oldestFirst {
		from, to := float64(year)*t.perYear, float64(year+1)*t.perYear
		if failing := life.Survival(l, from) * life.FailureChance(l, from, to); failing > 0 {
			oldestFirst[len(oldestFirst)-1-year] = failing * l.FirstShare(from, to)
		}
	}
	return floats.Sum(t.overCohorts(oldestFirst))
}

// logLikelihood takes the shares that failing gives.
func (t *Totals) logLikelihood(oldestFirst, terms []float64) float64 {
	means, total := t.meansOf(oldestFirst), -t.unreplaced(oldestFirst)
	for i := range terms {
		terms[i] = math.Log(max(means[i], 1e-300))
	}
	for i, c := range t.counts {
		total -= means[i] + c.logFactorial
		if c.failures > 0 {
			total += c.failures * math.Log(means[i])
		}
	}
	return orImpossible(total)
}

// unreplaced is what a life loses by expecting more failures, in the years before the first count,
// than there were installations. Where those include the replacements, they are a ceiling.
func (t *Totals) unreplaced(oldestFirst []float64) (loss float64) {
	if !t.SameYear || len(t.counts) == 0 {
		return 0
	}
	for year, installed := range t.installed[:t.counts[0].index] {
		mean := floats.Dot(t.installed[:year], oldestFirst[len(oldestFirst)-1-year:][:year])
		if installed > 0 && mean > installed {
			loss += PoissonDeviance(installed, mean) / 2
		}
	}
	return loss
}

// means returns the expected failures for each of the counts.
func (t *Totals) means(l life.Life) []float64 { return t.meansOf(t.failing(t.byYear(l))) }

func (t *Totals) byYear(l life.Life) func(year int) float64 {
	return func(year int) float64 { return l.CumHazard(float64(year+1) * t.perYear) }
}

// failing returns the share of new units that fail in each year of service, the oldest first,
// given the cumulative hazard at the end of each, counted from 0.
func (t *Totals) failing(cumHazard func(year int) float64) []float64 {
	oldestFirst := make([]float64, len(t.installed))
	working, before := 1.0, 0.0
	for year := 0; year < t.yearsServed() && working > 0; year++ {
		after := cumHazard(year)
		failing := -working * math.Expm1(before-after)
		oldestFirst[len(oldestFirst)-1-year] = failing
		working, before = working-failing, after
	}
	return oldestFirst
}

func (t *Totals) meansOf(oldestFirst []float64) []float64 {
	means := t.overCohorts(oldestFirst)
	for i, c := range t.counts {
		if t.SameYear {
			means[i] = max(0, means[i]-c.failures*oldestFirst[len(oldestFirst)-1])
		}
		if t.LastShare != 0 && i == len(means)-1 {
			means[i] *= t.LastShare
		}
	}
	return means
}

// overCohorts returns, for each of the counts, the sum over install years of
// the units installed times a share. The shares are by year of service, the
// oldest first.
func (t *Totals) overCohorts(oldestFirst []float64) []float64 {
	sums := make([]float64, len(t.counts))
	for i, c := range t.counts {
		sums[i] = floats.Dot(t.installed[:c.index+1], oldestFirst[len(oldestFirst)-1-c.index:])
	}
	return sums
}

func (t *Totals) obstacle(shapeIsFixed bool) error {
	switch {
	case t.failures == 0:
		return ErrNoFailures
	case t.unexplained > 0:
		return ErrNoUnits
	case !shapeIsFixed && len(t.counts) < 3:
		// Two counts can be matched exactly, and usually in more than one way.
		return ErrFlat
	}
	return nil
}

func (t *Totals) reference() float64     { return float64(len(t.installed)) * t.perYear }
func (t *Totals) typicalAge() float64    { return t.OldestAge() / 2 }
func (t *Totals) condensed(float64) Data { return t }
