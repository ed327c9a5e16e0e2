package estimate

import (
	"math"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

const (
	// yearsTried is how many independent tests the scan over install years amounts to.
	yearsTried = 60
	// longestRun is the most bad years in a row, and runMargin the deviance by which they
	// must beat a step, since they leave today's units to be judged by older ones.
	longestRun, runMargin = 12, 6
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

// testVintages finds the step, or the run of bad years, that best tells the units apart within
// single years of age. One calendar year cannot make a vintage: it must survive the loss of any.
func (s *search) testVintages() (best tested, years vintage) {
	// survives is the deviance of a single test at 1%.
	const survives = 6.6
	lexis := s.rows.Lexis(s.end, s.perYear, s.multipliers)
	oldest, table := lexis.Cohorts()
	if len(table) == 0 {
		return tested{chance: 1}, years
	}
	found, strength, years := s.strongestVintage(table, oldest, false)
	if strength < survives || lexis.LeastDeviance(years.first, years.last) < survives*s.dispersion {
		return tested{chance: 1}, years
	}
	f := s.vintageFactor(years)
	if found.Observed == 0 {
		f.Unfailed = []int32{0}
	}
	best = s.weigh(f, []float64{1, found.Ratio}, strength)
	best.chance = min(1, yearsTried*best.chance)
	return best, years
}

func (s *search) vintageFactor(years vintage) factor {
	codes := make([]int32, len(s.rows.Records))
	for i, r := range s.rows.Records {
		if r.Installed != 0 && years.holds(r.Installed) {
			codes[i] = 1
		}
	}
	return factor{
		Column: &Column{Header: finding.InstallYear, Use: Vintage, Codes: codes},
		Term:   fit.Term{Codes: codes, Slot: []int32{fit.Fixed, 0}, X: []float64{0, 1}, Coefficients: 1},
		names:  []string{finding.VintageName(years.first, years.last)}, base: finding.OtherVintages,
	}
}

// suspectVintage returns a step between install years that the records hint at, or nil. Short
// records hardly see two cohorts at one age, so this compares them within wide bands of age,
// where a life of the wrong form can mislead. It is only ever tried beside the life in use.
func (s *search) suspectVintage(pooled life.Life, bands int) *vintage {
	const hint = 6
	oldest, table := s.byCohort(pooled, bands)
	found, strength, years := s.strongestVintage(table, oldest, true)
	if strength < hint || found.Observed == 0 || max(found.Ratio, 1/found.Ratio) < worthTelling {
		return nil
	}
	return &years
}

// byCohort tallies the rows by install year, from the oldest, and by so many bands of age.
func (s *search) byCohort(l life.Life, bands int) (oldest int, table fit.Table) {
	const most = 250
	newest := int(math.Ceil(s.end - 1e-6))
	oldest = newest
	for _, r := range s.rows.Records {
		if r.Count > 0 {
			oldest = min(oldest, max(int(r.Installed), newest-most))
		}
	}
	codes, levels := make([]int32, len(s.rows.Records)), make([]int32, newest-oldest+1)
	for level := range levels {
		levels[level] = int32(level)
	}
	for i, r := range s.rows.Records {
		codes[i] = int32(min(max(int(r.Installed)-oldest, 0), len(levels)-1))
	}
	return oldest, fit.NewScreen(s.rows, l, bands).Table(codes, levels, len(levels), s.multipliers)
}

// strongestVintage scans a table that has a level for each install year from the oldest. The
// strength is the deviance less any margin, and 0 where no vintage is sound. A mere hint must be a
// step that leaves a fifth of the failures to today's units, whose life it would otherwise invent.
func (s *search) strongestVintage(
	table fit.Table, oldest int, isHint bool,
) (found fit.Contrast, strength float64, years vintage) {
	all, part := table.Sum(), make([]fit.Tally, len(table[0]))
	fewestSince := float64(fit.FewestFailures)
	if isHint {
		fewestSince = max(fewestSince, fit.FailuresIn(all)/5)
	}
	for first := range table {
		clear(part)
		margin := 0.0
		if first > 0 && isHint {
			break
		}
		if first > 0 {
			margin = runMargin * s.dispersion
		}
		for last := first; last < len(table)-1 && (first == 0 || last < first+longestRun); last++ {
			fit.AddTallies(part, table[last])
			if first > 0 && fit.FailuresIn(part) < fit.FewestFailures ||
				fit.MostDeviance(part, all)-margin <= strength {
				continue
			}
			c := fit.NewContrast(part, all)
			// Today's units must have shown enough of themselves to be judged.
			isSound := (first == 0 || c.Ratio > 1) && max(c.Observed, c.Expected) >= fit.FewestFailures &&
				fit.FailuresIn(all)-fit.FailuresIn(part) >= fewestSince
			if isSound && c.Deviance-margin > strength {
				found, strength, years = c, c.Deviance-margin, vintage{(oldest + first) * min(first, 1), oldest + last}
			}
		}
	}
	return found, strength, years
}
