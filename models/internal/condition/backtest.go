package condition

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/stat"
)

// Backtest sets forecasts from the records up to the calendar time Cut against what followed.
// They are of failures or, where no unit fails, of the units left alone and then read as poor.
type Backtest struct {
	Cut, End             float64
	Units                float64
	Actual, Model, ByAge float64
	// These are the chances that a unit that failed, or became poor, was ranked above one that did not.
	ModelAUC, ReadingAUC, AgeAUC float64
}

// trial is one unit of a back-test, ranked three ways.
type trial struct {
	model, reading, age float64
	happened            bool
}

// Backtest returns nil where the records are too short for one.
func (r *Records) Backtest(f *Fit, poorFrom int) *Backtest {
	first, last := math.Inf(1), math.Inf(-1)
	failures, _ := r.Failures()
	for i := range r.Units {
		u := &r.Units[i]
		if n := len(u.Readings); n > 0 && u.Origin != 0 {
			first, last = min(first, u.Origin+u.Readings[0].At), max(last, u.Origin+u.Readings[n-1].At)
		}
	}
	const longest, fewestEvents = 5, 10
	if !(last-first >= 3) {
		return nil
	}
	b := &Backtest{Cut: last - min(longest, (last-first)/3), End: last}
	early := r.until(b.Cut)
	earlyFit, obstacle := early.thinned().fit(f.Stages, f.Stages)
	if obstacle != None {
		return nil
	}
	var trials []trial
	if tracker := early.Tracker(earlyFit, nil); failures > 0 {
		trials = b.tryFailures(r.until(last), early, tracker)
	} else {
		trials = b.tryGrades(r, early, tracker, poorFrom)
	}
	events := len(slices.DeleteFunc(slices.Clone(trials), func(t trial) bool { return !t.happened }))
	if min(events, len(trials)-events) < fewestEvents {
		return nil
	}
	b.ModelAUC = auc(trials, func(t trial) float64 { return t.model })
	b.ReadingAUC = auc(trials, func(t trial) float64 { return t.reading })
	b.AgeAUC = auc(trials, func(t trial) float64 { return t.age })
	return b
}

// thinned returns enough of the units for a fit that decides nothing.
func (r *Records) thinned() *Records {
	some := &Records{Grades: r.Grades}
	for i := 0; i < len(r.Units); i += len(r.Units)/(2*searchUnits) + 1 {
		some.Units = append(some.Units, r.Units[i])
	}
	return some
}

// tryFailures counts with later readings as they come, since owners act on them, but ranks on
// what was known at the cut.
func (b *Backtest) tryFailures(r, early *Records, t *Tracker) (trials []trial) {
	byAge := fitAgeRates(t.exposures(early, math.Inf(-1)))
	var counted *Unit
	for _, e := range t.exposures(r, b.Cut) {
		u := e.unit
		b.Model, b.ByAge = b.Model+u.Count*e.hazard, b.ByAge+u.Count*byAge.hazard(e)
		if e.failed {
			b.Actual += u.Count
		}
		if u == counted {
			continue
		}
		counted, b.Units = u, b.Units+u.Count
		if then := u.until(b.Cut - u.Origin); len(then.Readings) > 0 {
			chance := t.FailureChance(t.Standing(&then), b.End-b.Cut)
			trials = append(trials, trial{chance, t.lastReading(&then), then.ageAt(then.End), u.Failed})
		}
	}
	return trials
}

func (b *Backtest) tryGrades(r, early *Records, t *Tracker, poorFrom int) (trials []trial) {
	byAge := fitPoorByAge(early, poorFrom)
	for i := range r.Units {
		u := &r.Units[i]
		cut := b.Cut - u.Origin
		for p := range u.parts() {
			n := len(p.readings)
			if n < 2 || p.readings[0].At > cut || p.readings[n-1].At <= cut {
				continue
			}
			then, found := u.until(cut), p.readings[n-1]
			standing, age := t.Standing(&then), u.ageAt(found.At)
			chance, isPoor := t.PoorChance(standing, found.At-then.End, poorFrom), found.Grade >= poorFrom
			b.Units, b.Model, b.ByAge = b.Units+u.Count, b.Model+u.Count*chance, b.ByAge+u.Count*byAge(age)
			if isPoor {
				b.Actual += u.Count
			}
			if standing.Grade < poorFrom {
				trials = append(trials, trial{chance, t.lastReading(&then), byAge(age), isPoor})
			}
		}
	}
	return trials
}

// lastReading orders units by their last grade, and within it by their score.
func (t *Tracker) lastReading(u *Unit) float64 {
	last := u.Readings[len(u.Readings)-1]
	return float64(last.Grade) + t.scores.place(last)
}

// ageAt returns the years since a unit was installed or last worked on, or -1 if neither is known.
func (u *Unit) ageAt(at float64) float64 {
	if done := sort.SearchFloat64s(u.Works, at); done > 0 {
		return at - u.Works[done-1]
	}
	if u.Dated {
		return at
	}
	return -1
}

// fitPoorByAge returns the chance of being read as poor at an age: the share in each tenth of the ages.
func fitPoorByAge(r *Records, poorFrom int) func(age float64) float64 {
	var ages, poor []float64
	for i := range r.Units {
		for _, reading := range r.Units[i].Readings {
			ages = append(ages, r.Units[i].ageAt(reading.At))
			poor = append(poor, float64(min(max(reading.Grade-poorFrom+1, 0), 1)))
		}
	}
	stat.SortWeighted(ages, poor)
	const bands = 10
	var cuts, shares []float64
	for from := 0; from < len(ages); {
		top := ages[min(from+len(ages)/bands, len(ages)-1)]
		if ages[from] < 0 {
			top = ages[from]
		}
		to := sort.SearchFloat64s(ages, math.Nextafter(top, math.Inf(1)))
		cuts, shares, from = append(cuts, top), append(shares, stat.Mean(poor[from:to], nil)), to
	}
	return func(age float64) float64 { return shares[min(sort.SearchFloat64s(cuts, age), len(cuts)-1)] }
}

// auc counts ties as half.
func auc(trials []trial, rank func(trial) float64) float64 {
	slices.SortFunc(trials, func(a, b trial) int { return cmp.Compare(rank(a), rank(b)) })
	var events, others, wins float64
	for from, to := 0, 0; from < len(trials); from = to {
		var tiedEvents, tiedOthers float64
		for ; to < len(trials) && cmp.Compare(rank(trials[to]), rank(trials[from])) == 0; to++ {
			if trials[to].happened {
				tiedEvents++
			} else {
				tiedOthers++
			}
		}
		wins += tiedEvents * (others + tiedOthers/2)
		events, others = events+tiedEvents, others+tiedOthers
	}
	return wins / (events * others)
}
