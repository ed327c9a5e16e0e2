package audit

import (
	"math"
	"slices"

	"wearout/models"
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
	totals   []models.YearTotal
	counting models.FittedTo
	// unwatched holds calendar years in which no unit counts as at risk.
	unwatched []int
	perYear   float64
}

// firstFailures returns the class's records, which end each unit at its first failure.
func (c *class) firstFailures() *sample {
	if c.hasTotals() {
		return &sample{totals: c.study.Totals, perYear: c.Period.PerYear()}
	}
	s := &sample{rows: slices.Clone(c.study.Records), perYear: c.Period.PerYear()}
	c.keepRecorded(s)
	return s
}

func (c *class) isByAsset() bool {
	hasLevels := c.LifeInUse != nil && c.LifeInUse.ByLevel != nil
	differ := c.IsRepaired() || c.Factors != nil || c.Lengths != nil || hasLevels
	return differ && c.study.Register != nil && !c.hasTotals()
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

// asFitted applies to a sample the further choices that the results state.
func (c *class) asFitted(s *sample) *sample {
	choice := c.InUse().FittedTo
	if choice == nil {
		return s
	}
	s.counting = *choice
	if choice.ByCohort {
		return c.byCohort()
	}
	isUndated := func(row *models.Record) bool { return row.Failed && row.From == 0 && row.To <= choice.UndatedTo }
	var failures, dated float64
	for i := range s.rows {
		if row := &s.rows[i]; row.Failed {
			failures += row.Count
			if isUndated(row) {
				row.Count = 0
			}
			dated += row.Count
		}
	}
	s.unwatched = choice.StormYears
	for i := range s.rows {
		row := &s.rows[i]
		// The failures whose ages are known stand in for the rest.
		if row.Failed {
			row.Count *= failures / dated
		} else if choice.UnfailedWeight > 0 {
			row.Count *= c.unfailedWeight()
		}
		if choice.InstalledAfter > 0 && row.Installed <= choice.InstalledAfter {
			row.Count = 0
		}
		for _, year := range s.unwatched {
			if from, to := s.agesIn(year, row); from+slack < row.To && row.To <= to+slack && row.Entry < to-slack {
				row.Failed, row.Removed, row.From = false, false, max(row.Entry, min(from, row.From))
				row.To = row.From
			}
		}
	}
	return s
}

// unfailedWeight is the share of the failed units that have a date, over that of the working ones.
func (c *class) unfailedWeight() float64 {
	_, failed := c.study.Counts()
	undated := c.study.Undated
	return failed / (failed + undated.Failed) / (1 - undated.Count/c.Observed.InService)
}

// agesIn returns a row's at the start and the end of a calendar year.
func (s *sample) agesIn(year int, row *models.Record) (from, to float64) {
	from = (float64(year) - row.Installed) * s.perYear
	return from, from + s.perYear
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
	own := &sample{rows: slices.Clone(s.rows), unwatched: s.unwatched, perYear: s.perYear}
	for i := range own.rows {
		if row := &own.rows[i]; row.Failed && !counts(row.Cause) {
			row.Failed, row.From = false, (row.From+row.To)/2
		}
	}
	return own
}
