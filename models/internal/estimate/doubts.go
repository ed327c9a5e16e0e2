package estimate

import (
	"math"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// mostDoubt is the greatest share of the draws that another reading of the records can take.
// The rest keep the figures of the life in use within their own ranges.
const mostDoubt = 0.8

// addDoubts gives a share of the draws to each other reading of the records that remains
// plausible. before is the estimator as it stood when only the Weibull had been fitted.
func (e *estimator) addDoubts(before *estimator, chosen *choice) {
	if e.rows == nil || e.class.Plain {
		return
	}
	e.doubtVintage(*before, chosen)
	if e.lateStart != 0 {
		e.doubtStart(*before)
	}
}

// doubtVintage tries the records without the vintage that was found, or with one that was not.
func (e *estimator) doubtVintage(other estimator, chosen *choice) {
	const (
		// The years of a vintage were picked from many, which costs this much more in AIC.
		searchCost = 9
		// A reading with less weight than worthDrawing is dropped. One with worthSaying is named.
		worthDrawing, worthSaying = 0.02, 0.5
		wideBands                 = 4
	)
	s, cost := e.search, -float64(searchCost)
	if s.end == 0 || e.class.NoFactors || e.Fitted < fewestToSearch {
		return
	}
	other.noVintage, other.Findings = true, nil
	if s.vintage == (vintage{}) {
		other.givenVintage, cost = s.suspectVintage(e.Life, wideBands), searchCost
		// Another family may have bent itself round the step, which then shows only against the Weibull.
		if other.givenVintage == nil && !chosen.isWeibull() {
			other.givenVintage = s.suspectVintage(e.Weibull.Weibull, 1)
		}
		if other.givenVintage == nil {
			return
		}
	}
	rival := other.chooseLife()
	weight := 1 / (1 + math.Exp((rival.aic+cost-chosen.aic)/2))
	if !(weight > worthDrawing) || other.search.vintage == s.vintage {
		return
	}
	shareDraws(e.Life.Draws, rival.pooled, weight)
	if v := other.givenVintage; v != nil && other.Differences != nil && weight > worthSaying {
		multiplier := other.Differences.OfVintage(float64(v.last))
		e.Findings.Add(finding.VintageInDoubt(finding.VintageName(v.first, v.last), multiplier))
	}
}

// doubtStart tries the records as if they began with the year of the first failure.
func (e *estimator) doubtStart(other estimator) {
	other.startIn(e.lateStart)
	other.data, other.Findings = fit.NewSample(other.records), nil
	if other.fitWeibull() == nil {
		shareDraws(e.Life.Draws, other.chooseLife().pooled, mostDoubt)
	}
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
