package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/life"
)

// longestHistory bounds a Lexis table; units installed earlier are left out of it.
const longestHistory = 250

// Lexis tallies failures and exposure, in years, by install year and calendar year.
type Lexis struct {
	// first is the calendar year of index 0.
	first   int
	perYear float64
	// cells[c][a] is the units installed in year c, in year c+a.
	cells [][]Tally
	// arriving holds the change in whole years' exposure, until settle adds it up.
	arriving [][]float64
	// lateness sums, over units, how far into their install year they were installed.
	units, lateness []float64
}

// newLexis returns an empty table for units installed from some time on.
func newLexis(firstInstalled, end, perYear float64) *Lexis {
	x := &Lexis{first: int(max(firstInstalled, end-longestHistory)), perYear: perYear}
	years := max(0, int(math.Ceil(end-slack))-x.first)
	x.units, x.lateness = make([]float64, years), make([]float64, years)
	x.cells, x.arriving = make([][]Tally, years), make([][]float64, years)
	cells, arriving := make([]Tally, years*(years+1)/2), make([]float64, years*(years+1)/2)
	for c := range years {
		x.cells[c], cells, x.arriving[c], arriving = cells[:years-c], cells[years-c:], arriving[:years-c],
			arriving[years-c:]
	}
	return x
}

// locate returns a cohort, and the time from its year's start to an age.
func (x *Lexis) locate(installed, age float64) (cohort int, time float64, found bool) {
	cohort = int(math.Floor(installed)) - x.first
	if cohort < 0 || cohort >= len(x.cells) {
		return 0, 0, false
	}
	return cohort, min(installed-math.Floor(installed)+age/x.perYear, float64(len(x.cells[cohort]))-slack), true
}

// watch adds units that were at risk between two ages.
func (x *Lexis) watch(count, installed, from, to float64) {
	c, start, found := x.locate(installed, from)
	if !found || count == 0 {
		return
	}
	_, stop, _ := x.locate(installed, to)
	x.units[c] += count
	x.lateness[c] += count * (installed - math.Floor(installed))
	for sign, time := range [...]float64{start, stop} {
		year, signed := int(time), count*float64(1-2*sign)
		x.arriving[c][year] += signed
		x.cells[c][year].Exposure -= signed * (time - float64(year))
	}
}

// fail adds failures at an age.
func (x *Lexis) fail(count, installed, age float64) {
	if c, time, found := x.locate(installed, age); found {
		x.cells[c][int(time)].Failures += count
	}
}

func (x *Lexis) settle() {
	for c, changes := range x.arriving {
		watched := 0.0
		for a := range x.cells[c] {
			watched += changes[a]
			x.cells[c][a].Exposure = max(0, x.cells[c][a].Exposure+watched)
		}
	}
	x.arriving = nil
}

// Start is the year in which steady recording seems to have begun.
type Start struct {
	Year int
	// Earlier sets the years before it against those since, for the units then in service.
	Earlier Contrast
}

// SteadyStart looks for a year before which the same units, at the same ages, have next
// to no failures on record. A few stray entries do not hide it. A poor vintage cannot pass
// for it, since units installed from that year on are left out of the comparison.
// Nor can one great storm: where the earlier failures are many, it must stand without its first year.
func (x *Lexis) SteadyStart() (start Start, found bool) {
	const many = 15
	start, found = x.steadyStart()
	if !found || start.Earlier.Observed < many {
		return start, found
	}
	if other, stands := x.without(start.Year).steadyStart(); !stands || other.Year < start.Year {
		return other, stands
	}
	return start, true
}

// without returns the table with nothing watched in one calendar year.
func (x *Lexis) without(year int) *Lexis {
	rest := *x
	rest.cells = slices.Clone(x.cells)
	for c := range min(year-x.first+1, len(x.cells)) {
		rest.cells[c] = slices.Clone(x.cells[c])
		rest.cells[c][year-x.first-c] = Tally{}
	}
	return &rest
}

func (x *Lexis) steadyStart() (start Start, found bool) {
	// The earlier rate must be under a tenth of the later, and clearly under a third.
	const stray, patchy = 0.1, 1.0 / 3
	start, found = x.GreatestRise()
	c := &start.Earlier
	return start, found && c.Ratio < stray && c.Against(patchy) > 2*drop95 &&
		c.Deviance > x.byVintage(start.Year-x.first)+2*drop95
}

// GreatestRise returns the year from which the rate, age for age, is most surely higher than before.
func (x *Lexis) GreatestRise() (start Start, found bool) {
	// Some dozens of years are tried, so one must be far beyond chance.
	const strong = 20
	years := len(x.cells)
	before, all := make([]Tally, years), make([]Tally, years)
	for year := 1; year < years; year++ {
		for c := range year {
			before[year-1-c].add(x.cells[c][year-1-c])
		}
		AddTallies(all, x.cells[year-1])
		if MostDeviance(before, all) <= strong {
			continue
		}
		c := NewContrast(before, all)
		if c.Ratio < 1 && c.Deviance > max(strong, start.Earlier.Deviance) {
			c.part, c.whole = slices.Clone(before), slices.Clone(all) // the tallies go on growing
			start, found = Start{x.first + year, c}, true
		}
	}
	return start, found
}

// byVintage returns the most that a step between the first install years explains. Old
// units that never fail at all are long-lived, and no sign of missing records.
func (x *Lexis) byVintage(cohorts int) (deviance float64) {
	older, all := make([]Tally, len(x.cells)), make([]Tally, len(x.cells))
	for _, cells := range x.cells[:cohorts] {
		AddTallies(all, cells)
	}
	for _, cells := range x.cells[:cohorts] {
		AddTallies(older, cells)
		deviance = max(deviance, NewContrast(older, all).Deviance)
	}
	return deviance
}

// Storms returns the variance of a factor that multiplies a whole year's failures, where
// the yearly counts stray further from a life's than chance allows, and otherwise 0.
func (x *Lexis) Storms(l life.Life) float64 {
	const beyondChance, fewestYears, leastExpected = 0.02, 5, 2
	observed, expected := make([]float64, len(x.cells)), make([]float64, len(x.cells))
	for c, cells := range x.cells {
		if x.units[c] == 0 && !slices.ContainsFunc(cells, func(cell Tally) bool { return cell.Failures > 0 }) {
			continue
		}
		late, before := x.lateness[c]/max(x.units[c], 1e-9), 0.0
		for a, cell := range cells {
			from, to := max(0, float64(a)-late), float64(a+1)-late
			after := min(l.CumHazard(to*x.perYear), mostHazard)
			observed[c+a] += cell.Failures
			expected[c+a] += cell.Exposure * (after - before) / (to - from)
			before = after
		}
	}
	// Each year is set against the next, so that a slow drift is not taken for storms.
	var statistic, excess, weight, pairs float64
	for y := 1; y < len(observed); y++ {
		a, b, both := expected[y-1], expected[y], observed[y-1]+observed[y]
		if min(a, b) < leastExpected || both == 0 {
			continue
		}
		share := a / (a + b)
		gap, chance := observed[y-1]-both*share, both*share*(1-share)
		statistic, pairs = statistic+gap*gap/chance, pairs+1
		excess, weight = excess+gap*gap-chance, weight+2*chance*chance
	}
	// Neighbouring pairs share a year, which leaves two thirds of the degrees of freedom.
	if pairs < fewestYears || (distuv.ChiSquared{K: pairs * 2 / 3}).Survival(statistic*2/3) > beyondChance {
		return 0
	}
	return max(0, excess/weight)
}
