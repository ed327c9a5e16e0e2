package audit

import (
	"math"

	"wearout/models/internal/life"
)

// hazards is what one curve makes of a sample, before any multiplier.
type hazards struct {
	// survived is the cumulative hazard that each row lived through.
	survived []float64
	// atFailure is that of each failure's span, or the rate at its exact age. It has an
	// item for each repair or, where units are not repaired, for each row.
	atFailure []float64
}

func (s *sample) hazards(curveOf func(row int) life.Curve) hazards {
	within := func(row int, from, to float64) float64 {
		if from == to {
			return life.Rate(curveOf(row), to)
		}
		return curveOf(row).CumHazard(to) - curveOf(row).CumHazard(from)
	}
	h := hazards{survived: make([]float64, len(s.rows))}
	for i, row := range s.rows {
		if row.Count == 0 || row.Entry >= row.From {
			continue
		}
		h.survived[i] = within(i, row.Entry, row.From)
		for _, year := range s.unwatched {
			if from, to := s.agesIn(year, &row); max(from, row.Entry) < min(to, row.From) {
				h.survived[i] -= within(i, max(from, row.Entry), min(to, row.From))
			}
		}
	}
	if s.isRepaired {
		for _, repair := range s.repairs {
			h.atFailure = append(h.atFailure, within(int(repair.Asset), repair.From, repair.To))
		}
		return h
	}
	h.atFailure = make([]float64, len(s.rows))
	for i, row := range s.rows {
		if row.Count > 0 && row.Failed {
			h.atFailure[i] = within(i, row.From, row.To)
		}
	}
	return h
}

// replacedLikelihood is the log-likelihood of units that fail once, at some multiple of the curve's rate.
func (s *sample) replacedLikelihood(h hazards, multipliers []float64) (sum float64) {
	for i, row := range s.rows {
		if row.Count == 0 {
			continue
		}
		sum -= row.Count * multipliers[i] * h.survived[i]
		switch hazard := multipliers[i] * h.atFailure[i]; {
		case !row.Failed:
		case row.From == row.To:
			sum += row.Count * math.Log(hazard)
		default:
			sum += row.Count * math.Log(-math.Expm1(-hazard))
		}
	}
	return sum
}

// repairedLikelihood is that of a Poisson process. Where frailty is finite, it is the shape
// of a gamma from which each unit has a further multiplier of mean 1.
func (s *sample) repairedLikelihood(h hazards, multipliers []float64, frailty float64) (sum float64) {
	for i, failures := range s.failures() {
		mean := s.rows[i].Count * multipliers[i] * h.survived[i]
		if math.IsInf(frailty, 1) {
			sum -= mean
			continue
		}
		sum -= (frailty + failures) * math.Log1p(mean/frailty)
		if failures > 0 {
			sum += logGamma(frailty+failures) - logGamma(frailty) - failures*math.Log(frailty)
		}
	}
	for i, repair := range s.repairs {
		if repair.Count > 0 {
			sum += repair.Count * math.Log(multipliers[repair.Asset]*h.atFailure[i])
		}
	}
	return sum
}

func logGamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}
