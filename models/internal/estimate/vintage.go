package estimate

import (
	"math"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
)

const (
	// yearsTried is how many independent tests the scan over install years amounts to.
	yearsTried = 60
	// longestRun is the most bad years in a row, and runMargin the deviance by which they
	// must beat a step, since they leave today's units to be judged by older ones.
	longestRun, runMargin = 12, 6
	// mostVintages bounds the scan; earlier install years count as the first.
	mostVintages = 200
)

// vintage is the install years whose units are unlike those bought today.
type vintage struct {
	// first is 0 for a step: all the years up to last.
	first, last int
}

func (v vintage) holds(installed float64) bool {
	year := int(math.Floor(installed + 1e-6))
	return v.first <= year && year <= v.last
}

// testVintages finds the step, or the run of bad years, that best tells the units apart.
func (s *search) testVintages() (best tested, years vintage) {
	newest := int(math.Ceil(s.end - 1e-6))
	oldest, codes := newest, make([]int32, len(s.rows.Records))
	for _, r := range s.rows.Records {
		if r.Count > 0 {
			oldest = min(oldest, max(int(r.Installed), newest-mostVintages))
		}
	}
	levels := make([]int32, newest-oldest+1)
	for level := range levels {
		levels[level] = int32(level)
	}
	for i, r := range s.rows.Records {
		codes[i] = int32(min(max(int(r.Installed)-oldest, 0), len(levels)-1))
	}
	table := s.screen.Table(codes, levels, len(levels), s.multipliers)
	found, strength, years := s.strongestVintage(table, oldest)
	if strength == 0 {
		return tested{chance: 1}, years
	}
	for i, r := range s.rows.Records {
		if codes[i] = 0; r.Installed != 0 && years.holds(r.Installed) {
			codes[i] = 1
		}
	}
	f := factor{
		Column: &Column{Header: finding.InstallYear, Use: Vintage, Codes: codes},
		Term:   fit.Term{Codes: codes, Slot: []int32{fit.Fixed, 0}, X: []float64{0, 1}, Coefficients: 1},
		names:  []string{finding.VintageName(years.first, years.last)}, base: finding.OtherVintages,
	}
	if found.Observed == 0 {
		f.Unfailed = []int32{0}
	}
	best = s.weigh(f, []float64{1, found.Ratio}, strength)
	best.chance = min(1, yearsTried*best.chance)
	return best, years
}

// strongestVintage scans a table that has a level for each install year from the oldest. The
// strength is the deviance less any margin, and 0 where no vintage is sound.
func (s *search) strongestVintage(table fit.Table, oldest int) (found fit.Contrast, strength float64, years vintage) {
	all, part := table.Sum(), make([]fit.Tally, len(table[0]))
	for first := range table {
		clear(part)
		margin := 0.0
		if first > 0 {
			margin = runMargin * s.dispersion
		}
		for last := first; last < len(table)-1 && (first == 0 || last < first+longestRun); last++ {
			fit.AddTallies(part, table[last])
			if first > 0 && failuresIn(part) < fit.FewestFailures || fit.MostDeviance(part, all)-margin <= strength {
				continue
			}
			c := fit.NewContrast(part, all)
			// Today's units must have shown enough of themselves to be judged.
			isSound := (first == 0 || c.Ratio > 1) && max(c.Observed, c.Expected) >= fit.FewestFailures && failuresIn(all)-failuresIn(part) >= fit.FewestFailures
			if isSound && c.Deviance-margin > strength {
				found, strength, years = c, c.Deviance-margin, vintage{(oldest + first) * min(first, 1), oldest + last}
			}
		}
	}
	return found, strength, years
}

func failuresIn(bands []fit.Tally) (failures float64) {
	for _, band := range bands {
		failures += band.Failures
	}
	return failures
}
