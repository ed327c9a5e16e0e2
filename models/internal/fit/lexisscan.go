package fit

import (
	"slices"
)

// Cohorts returns the tallies by install year, from the first, and by single year of age.
func (x *Lexis) Cohorts() (first int, table Table) {
	table = emptyTable(len(x.cells), len(x.cells))
	for c, cells := range x.cells {
		copy(table[c], cells)
	}
	return x.first, table
}

// calendarYears returns the tallies by calendar year and by single year of age.
func (x *Lexis) calendarYears() Table {
	table := emptyTable(len(x.cells), len(x.cells))
	for c, cells := range x.cells {
		for age, cell := range cells {
			table[c+age][age] = cell
		}
	}
	return table
}

// LeastDeviance sets the install years from first to last against the rest, leaving out each
// calendar year in turn. It returns the least of those deviances, which is 0 if the sign turns.
func (x *Lexis) LeastDeviance(first, last int) float64 {
	holds := func(cohort int) bool { return first <= x.first+cohort && x.first+cohort <= last }
	part, all := make([]Tally, len(x.cells)), make([]Tally, len(x.cells))
	for c, cells := range x.cells {
		AddTallies(all, cells)
		if holds(c) {
			AddTallies(part, cells)
		}
	}
	whole := NewContrast(part, all)
	least := whole.Deviance
	for year, cells := range x.calendarYears() {
		partLeft, allLeft := slices.Clone(part), slices.Clone(all)
		for age, cell := range cells[:year+1] {
			allLeft[age].subtract(cell)
			if holds(year - age) {
				partLeft[age].subtract(cell)
			}
		}
		c := NewContrast(partLeft, allLeft)
		if (c.Ratio > 1) != (whole.Ratio > 1) {
			return 0
		}
		least = min(least, c.Deviance)
	}
	return least
}

// StormYear is a calendar year whose failures are far more than other years' rates, age for
// age, would have given.
type StormYear struct {
	Year               int
	Failures, Expected float64
}

// StormYears returns such years, the plainest first.
func (x *Lexis) StormYears() (storms []StormYear) {
	const (
		// falseStorm is the chance, over all the years tried, of naming one that was ordinary.
		falseStorm = 0.01
		// With fewer other years than this, none can be called the ordinary one.
		fewestOrdinary, mostStorms = 3, 3
		// A life must be fitted to what is left.
		fewestLeft = 15
	)
	years := x.calendarYears()
	for len(storms) < mostStorms {
		all, worst, deviance, watched := years.Sum(), 0, 0.0, 0
		for y, year := range years {
			if !isWatched(year) {
				continue
			}
			watched++
			if d := excessDeviance(year, all); d > deviance {
				worst, deviance = y, d
			}
		}
		isChance := func(deviance float64) bool {
			return Chance(deviance, 1)/2*float64(watched*len(youngShares)) > falseStorm
		}
		if watched <= fewestOrdinary || isChance(deviance) || years.isLasting(worst) {
			break
		}
		storm := StormYear{x.first + worst, FailuresIn(years[worst]), NewContrast(years[worst], all).Expected}
		clear(years[worst])
		if FailuresIn(years.Sum()) < max(fewestLeft, storm.Failures/5) || isChance(deviance/years.dispersion()) {
			break
		}
		storms = append(storms, storm)
	}
	return storms
}

// isLasting reports whether a bad year is no worse than those since or, if it is the last, than
// the one before. Conditions have then changed, and leaving it out would hide that.
func (t Table) isLasting(year int) bool {
	from, to := year, len(t)
	if year == len(t)-1 {
		from--
	}
	both := t[from:to].Sum()
	others := slices.Clone(both)
	for age, tally := range t[year] {
		others[age].subtract(tally)
	}
	return isWatched(others) && excessDeviance(t[year], both) < 2*drop95
}

func isWatched(tallies []Tally) bool {
	return slices.ContainsFunc(tallies, func(t Tally) bool { return t.Exposure > slack })
}

// A storm fells units of any age, so it shows best among the young, which seldom fail otherwise.
// A year is tested at the ages that hold each of youngShares of the other years' failures.
var youngShares = []float64{0.05, 0.25, 1}

// excessDeviance returns the evidence that a year had materially more failures than the rest.
func excessDeviance(year, all []Tally) (deviance float64) {
	const materially = 1.5
	others := FailuresIn(all) - FailuresIn(year)
	for _, share := range youngShares {
		ages := 0
		for held := 0.0; ages < len(all); ages++ {
			held += all[ages].Failures - year[ages].Failures
			if held > share*others+slack {
				break
			}
		}
		if FailuresIn(year[:ages]) < FewestFailures {
			continue
		}
		if c := NewContrast(year[:ages], all[:ages]); c.Ratio > materially {
			deviance = max(deviance, c.Deviance)
		}
	}
	return deviance
}

// dispersion returns how many times further than chance the levels stray from one another,
// leaving aside the furthest, which may be another storm. It is at least 1.
func (t Table) dispersion() float64 {
	observed, expected := t.Counts(nil)
	var sum, furthest, count float64
	for level, mean := range expected {
		if mean >= 1 {
			deviance := PoissonDeviance(observed[level], mean)
			sum, furthest, count = sum+deviance, max(furthest, deviance), count+1
		}
	}
	return max(1, (sum-furthest)/max(count-1, 1))
}

// FailuresIn adds up those of some tallies.
func FailuresIn(tallies []Tally) (failures float64) {
	for _, tally := range tallies {
		failures += tally.Failures
	}
	return failures
}
