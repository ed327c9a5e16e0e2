package condition

import (
	"math"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// ageRates is the rival to the grades: a failure rate for each band of ages, the bands holding
// equal numbers of failures. Undated units have one rate, the last.
type ageRates struct {
	cuts, rates []float64
	// score is its log-likelihood, less the number of bands.
	score float64
}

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
			e := exposure{unit: u, from: max(s.from, u.Entry, since-u.Origin), to: s.to, failed: u.Failed &&
				s.to == u.End}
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

// fitAgeRates takes the number of bands that scores best. With more than the failures need, any
// other model would seem to beat it.
func fitAgeRates(exposures []exposure) ageRates {
	var ages []float64
	for _, e := range exposures {
		if e.failed && e.unit.Dated {
			ages = append(ages, e.to*e.unit.pace())
		}
	}
	slices.Sort(ages)
	best := fitBands(exposures, ages, 1)
	for bands := int(math.Sqrt(float64(len(ages)) / 2)); bands > 1; bands /= 2 {
		if finer := fitBands(exposures, ages, bands); finer.score > best.score {
			best = finer
		}
	}
	return best
}

// fitBands takes the ages at failure, in order.
func fitBands(exposures []exposure, ages []float64, bands int) (a ageRates) {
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
	a.score = -float64(len(a.cuts))
	for band, failures := range a.rates {
		a.rates[band] /= max(years[band], sameDay)
		if failures > 0 {
			a.score += failures*math.Log(a.rates[band]) - a.rates[band]*years[band]
		}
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
	gain := -float64(t.Grades()) - fitAgeRates(exposures).score
	for _, e := range exposures {
		gain -= e.unit.Count * e.hazard
		if e.failed {
			gain += e.unit.Count * math.Log(e.rate/e.unit.pace())
		}
	}
	return gain
}

// ClearGain is the Gain that chance alone hardly ever brings.
const ClearGain = 3
