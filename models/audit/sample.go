package audit

import (
	"math"
	"slices"

	"wearout/models"
	"wearout/models/internal/life"
)

// slack keeps an age that is a year's end, but for rounding, within that year.
const slack = 1e-6

// sample is the records that a life was fitted to. A row that does not count has no Count.
type sample struct {
	rows []models.Record
	// isRepaired is set where a failure ends nothing. The failures are then the repairs.
	isRepaired bool
	repairs    []models.Repair
	// totals stands in for rows where the ages at failure are unknown.
	totals  []models.YearTotal
	perYear float64
}

// firstFailures returns the class's records, which end each unit at its first failure.
func (c *class) firstFailures() *sample {
	s := &sample{rows: slices.Clone(c.study.Records), perYear: c.Period.PerYear()}
	if len(s.rows) == 0 {
		s.totals = c.study.Totals
	}
	c.keepRecorded(s)
	return s
}

func (c *class) isByAsset() bool {
	return c.study.Register != nil && (c.IsRepaired() || c.Factors != nil || c.Lengths != nil)
}

// unitByUnit returns a row for each asset of the register, where the life tells them apart.
func (c *class) unitByUnit() *sample {
	register := c.study.Register
	if !c.isByAsset() {
		s := c.firstFailures()
		s.isRepaired = c.IsRepaired() && s.totals == nil
		return s
	}
	s := &sample{isRepaired: c.IsRepaired(), repairs: slices.Clone(register.Repairs), perYear: c.Period.PerYear()}
	s.rows = make([]models.Record, len(register.Assets))
	for i, asset := range register.Assets {
		if !asset.Undated {
			s.rows[i] = asset.Record
		}
	}
	c.keepRecorded(s)
	return s
}

// keepRecorded leaves out what came before the start that the results inferred.
func (c *class) keepRecorded(s *sample) {
	firstAge := func(row models.Record) float64 {
		if !c.StartInferred {
			return math.Inf(-1)
		}
		return (c.RecordsFrom.Years() - row.Installed) * s.perYear
	}
	for i := range s.rows {
		row := &s.rows[i]
		row.From = max(row.From, row.Entry)
		row.To = spanEnd(row.From, row.To, row.Failed)
		first := firstAge(*row)
		if first > row.Entry && row.To <= first+slack {
			row.Count = 0
		}
		row.Entry = max(row.Entry, min(first, row.From))
	}
	for i := range s.repairs {
		repair := &s.repairs[i]
		row := s.rows[repair.Asset]
		switch first := firstAge(row); {
		case row.Count == 0 || row.Entry >= row.From || repair.To < first:
			repair.Count = 0
		case repair.From < first:
			// A count over many years is shared by time.
			repair.Count *= (repair.To - first) / (repair.To - repair.From)
			repair.From = first
		}
		repair.To = spanEnd(repair.From, repair.To, true)
	}
}

// spanEnd takes a failure at age 0 for one in the first period.
func spanEnd(from, to float64, failed bool) float64 {
	switch {
	case !failed:
		return from
	case from == 0 && to == 0:
		return 1
	}
	return max(from, to)
}

// failures returns those of each row.
func (s *sample) failures() []float64 {
	counts := make([]float64, len(s.rows))
	for i, row := range s.rows {
		if row.Failed {
			counts[i] = row.Count
		}
	}
	for _, repair := range s.repairs {
		counts[repair.Asset] += repair.Count
	}
	return counts
}

// ofCauses returns the sample in which a failure of any other cause only ends the watch.
func (s *sample) ofCauses(counts func(cause int32) bool) *sample {
	own := &sample{rows: slices.Clone(s.rows)}
	for i := range own.rows {
		if row := &own.rows[i]; row.Failed && !counts(row.Cause) {
			row.Failed, row.From = false, (row.From+row.To)/2
		}
	}
	return own
}

// hazards is what one curve makes of a sample, before any multiplier.
type hazards struct {
	// survived is the cumulative hazard that each row lived through.
	survived []float64
	// atFailure is that of each failure's span, or the rate at its exact age. It has an
	// item for each repair or, where units are not repaired, for each row.
	atFailure []float64
}

func (s *sample) hazards(curve life.Curve) hazards {
	within := func(from, to float64) float64 {
		if from == to {
			return life.Rate(curve, to)
		}
		return curve.CumHazard(to) - curve.CumHazard(from)
	}
	h := hazards{survived: make([]float64, len(s.rows))}
	for i, row := range s.rows {
		if row.Count > 0 {
			h.survived[i] = curve.CumHazard(row.From) - curve.CumHazard(row.Entry)
		}
	}
	if s.isRepaired {
		for _, repair := range s.repairs {
			h.atFailure = append(h.atFailure, within(repair.From, repair.To))
		}
		return h
	}
	h.atFailure = make([]float64, len(s.rows))
	for i, row := range s.rows {
		if row.Count > 0 && row.Failed {
			h.atFailure[i] = within(row.From, row.To)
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

// totalsLikelihood takes each year's failures for Poisson, about the sum over install years.
func (s *sample) totalsLikelihood(curve life.Curve) (sum float64) {
	for _, year := range s.totals {
		mean := 0.0
		for _, cohort := range s.totals {
			if age := float64(year.Year-cohort.Year) * s.perYear; age >= 0 {
				mean += cohort.Installed * (life.Survival(curve, age) - life.Survival(curve, age+s.perYear))
			}
		}
		if year.Failures == nil {
			continue
		}
		sum -= mean + logGamma(*year.Failures+1)
		if *year.Failures > 0 {
			sum += *year.Failures * math.Log(mean)
		}
	}
	return sum
}

func logGamma(x float64) float64 {
	value, _ := math.Lgamma(x)
	return value
}
