package condition

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// ageRates is the rival to the grades: a failure rate for each band of ages, the bands holding
// equal numbers of failures. Undated units have one rate, the last.
type ageRates struct{ cuts, rates []float64 }

// exposure is some years of a unit's watched life after a reading.
type exposure struct {
	unit     *Unit
	from, to float64
	failed   bool
	// hazard is the model's over those years, and rate its failure rate as they end.
	hazard, rate float64
}

// exposures returns those from a calendar time on.
func (t *Tracker) exposures(r *Records, since float64) (all []exposure) {
	belief := make([]float64, t.size())
	for i := range r.Units {
		u := &r.Units[i]
		for s := range t.stretches(u) {
			e := exposure{unit: u, from: max(s.from, u.Entry, since-u.Origin), to: s.to, failed: u.Failed && s.to == u.End}
			if e.failed {
				e.to = max(e.to, (u.End+u.FailedBy)/2)
			}
			if s.reading == nil || e.to <= e.from {
				continue
			}
			copy(belief, s.belief)
			t.advance(belief, (e.from-s.from)*u.pace())
			e.hazard = t.advance(belief, (e.to-e.from)*u.pace())
			e.rate = floats.Dot(belief, t.chain.fail) * u.pace()
			all = append(all, e)
		}
	}
	return all
}

func fitAgeRates(exposures []exposure) ageRates {
	var ages []float64
	for _, e := range exposures {
		if e.failed && e.unit.Dated {
			ages = append(ages, e.to*e.unit.pace())
		}
	}
	slices.Sort(ages)
	var a ageRates
	bands := int(math.Sqrt(float64(len(ages)) / 2))
	for band := 1; band < bands; band++ {
		a.cuts = append(a.cuts, ages[band*len(ages)/bands])
	}
	a.cuts = append(slices.Compact(a.cuts), math.Inf(1))
	a.rates = make([]float64, len(a.cuts)+1)
	years := make([]float64, len(a.rates))
	for _, e := range exposures {
		a.eachBand(e, func(band int, watched float64) { years[band] += e.unit.Count * watched })
		if e.failed {
			a.rates[a.band(e.unit, e.to)] += e.unit.Count
		}
	}
	for band := range years {
		a.rates[band] /= max(years[band], sameDay)
	}
	return a
}

func (a ageRates) band(u *Unit, at float64) int {
	if !u.Dated {
		return len(a.cuts)
	}
	return sort.SearchFloat64s(a.cuts, at*u.pace())
}

func (a ageRates) eachBand(e exposure, add func(band int, years float64)) {
	from, last := e.from*e.unit.pace(), a.band(e.unit, e.to)
	for band := a.band(e.unit, e.from); band < last; band++ {
		add(band, a.cuts[band]-from)
		from = a.cuts[band]
	}
	add(last, e.to*e.unit.pace()-from)
}

func (a ageRates) hazard(e exposure) (sum float64) {
	a.eachBand(e, func(band int, years float64) { sum += a.rates[band] * years })
	return sum
}

// Gain returns by how much the model foretells the failures of units that have been read better
// than their ages do: the difference in log-likelihood, less that in the number of rates fitted.
func (t *Tracker) Gain(r *Records) float64 {
	exposures := t.exposures(r, math.Inf(-1))
	byAge := fitAgeRates(exposures)
	gain := float64(len(byAge.cuts) - t.Grades())
	for _, e := range exposures {
		gain += e.unit.Count * (byAge.hazard(e) - e.hazard)
		if e.failed {
			gain += e.unit.Count * math.Log(e.rate/(byAge.rates[byAge.band(e.unit, e.to)]*e.unit.pace()))
		}
	}
	return gain
}

// ClearGain is the Gain that chance alone hardly ever brings.
const ClearGain = 3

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
