package estimate

import (
	"math"

	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

// mostDoubt is the greatest share of the draws that another reading of the records can take.
// The rest keep the figures of the life in use within their own ranges.
const mostDoubt = 0.8

// doubtVintage tries the records without the vintage that was found, or with one that was not,
// and gives that reading its share of the draws. before is the estimator as it stood when only the
// Weibull had been fitted.
func (e *estimator) doubtVintage(before *estimator, chosen *choice) {
	// A reading with less weight than worthDrawing is dropped. One with worthSaying is named.
	const worthDrawing, worthSaying = 0.02, 0.5
	s := e.search
	if s == nil || s.end == 0 || e.class.NoFactors || e.Fitted < fewestToSearch {
		return
	}
	readings := []*vintage{nil}
	if s.vintage == (vintage{}) {
		readings = e.suspectVintages(chosen)
	}
	var best *estimator
	var draws []life.Life
	least := math.Inf(1)
	for _, given := range readings {
		other := *before
		other.noVintage, other.givenVintage, other.Findings = true, given, nil
		rival := other.chooseLife()
		if aic := rival.aic + other.vintageCost(); aic < least && other.search.vintage != s.vintage {
			best, draws, least = &other, rival.pooled, aic
		}
	}
	weight := 1 / (1 + math.Exp((least-chosen.aic-e.vintageCost())/2))
	if !(weight > worthDrawing) {
		return
	}
	shareDraws(e.Life.Draws, draws, weight)
	if v := best.givenVintage; v != nil && weight > worthSaying {
		e.Findings.Add(finding.VintageInDoubt(finding.VintageName(v.first, v.last),
			best.Differences.OfVintage(float64(v.last))))
	}
}

// vintageCost is what a vintage costs in AIC beyond its coefficient: its years were picked from
// many, and makers seldom change a failure rate manyfold.
func (e *estimator) vintageCost() float64 {
	const search, usualLogRatio = 8, 0.8
	if e.search.vintage == (vintage{}) {
		return 0
	}
	if e.Differences == nil {
		return math.Inf(1)
	}
	z := math.Log(e.Differences.OfVintage(float64(e.search.vintage.last))) / usualLogRatio
	return search + min(z*z, 9)
}

// suspectVintages returns the steps between install years that the records hint at.
func (e *estimator) suspectVintages(chosen *choice) (steps []*vintage) {
	const wideBands = 4
	add := func(v *vintage) {
		if v != nil && (steps == nil || *v != *steps[0]) {
			steps = append(steps, v)
		}
	}
	add(e.search.suspectVintage(e.Life, wideBands))
	// Another family may have bent itself round the step, which then shows only against the Weibull.
	if !chosen.isWeibull() {
		add(e.search.suspectVintage(e.Weibull.Weibull, 1))
	}
	return steps
}

// shareDraws replaces a share of some draws, evenly spread, with those of another model.
func shareDraws(draws, others []life.Life, share float64) {
	// Steps of the golden ratio fall in with no stride at which the draws are later sampled.
	for i := range draws {
		if _, place := math.Modf((float64(i) + 0.5) * math.Phi); place < min(share, mostDoubt) {
			draws[i] = others[i]
		}
	}
}
