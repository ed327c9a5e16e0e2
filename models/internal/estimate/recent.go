package estimate

import (
	"math"

	"wearout/models/internal/fit"
)

const (
	// The recent rate is that of shortRecent years if they hold enoughRecent failures, and
	// otherwise of up to longRecent.
	shortRecent, longRecent, enoughRecent = 3, 10, 50
	// Where none has failed, the rate is that of leastFailures.
	leastFailures = 0.5
)

// window is what the rows hold between two calendar times.
type window struct {
	failures, removals, exposure float64
	// expected is the failures of the life in use, or 0 before there is one.
	expected float64
}

// between sums the rows from one calendar time to another. Without dates it takes them whole.
func (e *estimator) between(start, end float64) (w window) {
	perYear := e.class.PerYear
	w.failures = e.rows.Failures()
	if e.dated {
		w.failures = e.rows.FailuresSince(start, perYear) - e.rows.FailuresSince(end+1e-6, perYear)
	}
	for row, r := range e.rows.Records {
		from, to := r.Entry, max(r.From, r.To)
		if e.dated {
			from, to = max(from, (start-r.Installed)*perYear), min(to, (end-r.Installed)*perYear)
		}
		if r.Count == 0 || to <= from {
			continue
		}
		// It was working until worked, and then failed at some time up to the end of its span.
		worked := min(max(from, r.From), to)
		w.exposure += r.Count * ((worked+to)/2 - from)
		if r.Removed {
			w.removals += r.Count
		}
		if e.Life == nil {
			continue
		}
		w.expected += r.Count * e.hazardOf(row, from, worked)
		if hazard := e.hazardOf(row, worked, to); hazard > 1e-9 {
			w.expected += r.Count * (1 - hazard/math.Expm1(hazard))
		}
	}
	return w
}

// hazardOf returns the rise in one row's cumulative hazard between two ages.
func (e *estimator) hazardOf(row int, from, to float64) float64 {
	if to <= from {
		return 0
	}
	l := e.Differences.lifeOf(e.Life.Curve, row)
	return min(l.CumHazard(to), 1e100) - min(l.CumHazard(from), 1e100)
}

// recentRate is above 0 if any unit was watched. Years without any failure at the end of the records are passed
// over where that is beyond chance, as the likeliest cause is that recording had stopped.
func (e *estimator) recentRate() float64 {
	rate := func(end float64) float64 {
		w := e.between(end-shortRecent, end)
		if e.dated && w.failures < enoughRecent {
			w = e.between(end-longRecent, end)
		}
		return max(w.failures, leastFailures) / max(w.exposure, 1e-9)
	}
	if last := e.rows.LastFailure(e.class.PerYear); e.dated && last > 0 && last < e.class.End-1 {
		earlier := rate(last)
		if silent := e.between(last, e.class.End); earlier*silent.exposure > unlikelySilence {
			return earlier
		}
	}
	if e.rows.OldestAge() == 0 {
		return 0
	}
	return rate(e.class.End)
}

// unlikelySilence is a number of failures of which chance would hardly ever leave none.
const unlikelySilence = 10

// isFarFrom reports whether a count is beyond both chance and some factor of what was expected.
func isFarFrom(count float64, expected fit.Count, factor float64) bool {
	const beyondChance = 0.0005
	if count <= factor*expected.Mean && expected.Mean <= factor*count {
		return false
	}
	if !(expected.Mean > 1e-9 && expected.Variance < 1e30) {
		return count >= fit.FewestFailures || expected.Mean > 1
	}
	return !expected.Range(1 - beyondChance).Contains(math.Round(count))
}
