package estimate

import (
	"cmp"
	"math"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// Cohort is the units in service of one age.
type Cohort struct{ Age, Count float64 }

// hasTotals reports whether the failures are known only by their yearly counts.
func (c *Class) hasTotals() bool {
	return len(c.Totals) > 0 && !slices.ContainsFunc(c.Records, func(r fit.Record) bool { return r.Failed })
}

// hasOnlySizes reports whether the totals give the size of the fleet and not its installations.
func (c *Class) hasOnlySizes() bool {
	return len(c.FleetSizes) > 0 && !slices.ContainsFunc(c.Totals, func(y fit.Year) bool { return y.Installed > 0 })
}

// end is End or, where that is unknown, the end of the last year of the totals.
func (c *Class) end() float64 { return cmp.Or(c.End, float64(c.Totals[len(c.Totals)-1].Year+1)) }

// covered returns the share of a calendar year that the records cover.
func (c *Class) covered(year int) float64 { return min(1, max(c.end()-float64(year), 1.0/365)) }

func (c *Class) listed() (units float64) {
	for _, cohort := range c.Fleet {
		units += cohort.Count
	}
	return units + c.Undated
}

// stillInService returns the installations less the units lost by failure, and whether those are all recorded.
func (c *Class) stillInService() (units float64, isWhole bool) {
	isWhole = true
	for i, y := range c.Totals {
		units += y.Installed
		if y.Failures != nil && !c.Repaired {
			units -= *y.Failures
		}
		isWhole = isWhole && (y.Failures != nil || units == 0) && (i == 0 || y.Year <= c.Totals[i-1].Year+1)
	}
	return units, isWhole
}

// fleetSize returns the units in service as they are listed or stated, or else 0.
func (c *Class) fleetSize() float64 {
	for _, size := range slices.Backward(c.FleetSizes) {
		if size > 0 {
			return cmp.Or(c.listed(), size)
		}
	}
	return c.listed()
}

func (e *estimator) takeTotals() {
	class := e.class
	totals := fit.NewTotals(class.Totals, class.PerYear)
	if !class.Plain {
		totals.SameYear = totals.CountsReplacementsAtOnce()
		if share := class.covered(totals.LastYear()); share < 1 {
			totals.LastShare = share
		}
		if age := class.CurrentAge; age != nil && *age < totals.OldestAge() {
			totals.MostYears = int(math.Ceil(*age / class.PerYear))
		}
	}
	e.data, e.history, e.Counting = totals, totals, totals.Counting
	e.Units, e.Failures = totals.Units(), totals.Failures()
	inService, _ := class.stillInService()
	e.RecentRate = class.recentTotal() / max(cmp.Or(class.fleetSize(), inService), 1) / class.PerYear
	if class.hasOnlySizes() {
		e.Units = class.fleetSize()
	}
}

// recentTotal returns the failures in a year at the rate of the last few, for a fleet of today's size.
func (c *Class) recentTotal() float64 {
	var failures, years float64
	for i, y := range slices.Backward(c.Totals) {
		if y.Failures == nil {
			continue
		}
		share := c.covered(y.Year)
		if c.hasOnlySizes() && c.FleetSizes[i] > 0 {
			share *= c.FleetSizes[i] / c.fleetSize()
		}
		failures, years = failures+*y.Failures, years+share
		if years >= longRecent || years > shortRecent-0.5 && failures >= enoughRecent {
			break
		}
	}
	return max(failures, leastFailures) / max(years, 1.0/365)
}

// fitTotals takes the best fit where the totals single it out, and otherwise averages.
func (e *estimator) fitTotals() {
	// A shape known to within this factor, or to be steep, owes next to nothing to any prior.
	const settled, steep = 1.6, 8
	class, totals := e.class, e.data.(*fit.Totals)
	if class.hasOnlySizes() {
		e.Findings.Add(finding.OnlyFleetSizes())
		return
	}
	if class.Repaired && !class.Plain {
		e.Findings.Add(finding.RepairsInTotals())
		return
	}
	err := e.fitWeibull()
	isChosen := class.Plain || e.shapeIsStated || class.Family != "" && class.Family != life.Weibull{}.Family().Name
	isSettled := err == nil && (e.Shape.High < settled*e.Shape.Low || e.Shape.Low > steep) &&
		totals.Dispersion(e.Weibull.Weibull) == 1
	if isChosen || isSettled || e.Fitted < fit.FewestFailures {
		e.fit(err)
		return
	}
	p, err := totals.Posterior()
	if err != nil {
		if e.Weibull != nil {
			e.checkRecords()
		}
		e.Findings.Add(e.explainNoFit(err))
		return
	}
	e.Weibull, e.LogLikelihood, e.Dispersion = p.Fit, finiteOrNil(p.LogLikelihood), p.Dispersion
	e.Shape, e.Scale, e.InUseShape = p.ShapeRange, p.ScaleRange, p.ShapeRange
	e.Life = &life.Fitted{Curve: p.Weibull, HasPrior: true, WearOutUncertain: p.MaySteady || p.ShapeRange.Contains(1)}
	for _, draw := range p.Draws {
		e.Life.Draws = append(e.Life.Draws, draw)
	}
	e.checkRecords()
	e.Findings.Add(finding.TotalsAveraged(p.ShapeRange.Low, p.ShapeRange.High, p.MaySteady))
	e.compare(2, (&choice{own: e.Life.Draws}).survival)
	if p.Dispersion > 1 {
		// The scatter has been taken for weather, so it cannot test the fit as well.
		e.Evidence.Test, e.Storms = nil, (p.Dispersion-1)/class.recentTotal()
		e.Findings.Add(finding.StormYears(math.Sqrt(e.Storms)))
	}
	e.checkBands()
	e.backtest(nil)
}

// byCohort returns the class as records of how many of each year's installations are still in
// service, which say far more of the life than the yearly counts. It is nil without a list that
// could be the whole of what the totals installed.
func (c *Class) byCohort() *Class {
	// A list that lacks many of the newest units is partial, though early failures would fit it.
	const stray, newYears, mostlyThere = 0.05, 3, 0.8
	if !c.hasTotals() || c.hasOnlySizes() || len(c.Fleet) == 0 || c.Repaired || c.Plain || c.Stated != nil {
		return nil
	}
	left, unexplained := map[int]float64{}, c.listed()
	for _, cohort := range c.Fleet {
		left[int(c.end()-cohort.Age/c.PerYear+1e-6)] += cohort.Count
	}
	var newest, newestListed float64
	class := *c
	class.Records, class.Totals, class.Register, class.End = nil, nil, nil, 0
	for _, y := range c.Totals {
		age, working := (c.end()-float64(y.Year))*c.PerYear, min(left[y.Year], y.Installed)
		unexplained -= working
		if age <= newYears*c.PerYear {
			newest, newestListed = newest+y.Installed, newestListed+working
		}
		if c.CurrentAge == nil || age < *c.CurrentAge {
			gone := fit.Record{Count: y.Installed - working, To: age, Failed: true}
			class.Records = append(class.Records, fit.Record{Count: working, From: age}, gone)
		}
	}
	if unexplained > stray*c.listed() || newestListed < mostlyThere*newest {
		return nil
	}
	return &class
}

// fromCohorts returns the estimate by cohort, if it agrees with the yearly counts.
func fromCohorts(class *Class) *estimator {
	const agrees = 1.2
	cohorts := class.byCohort()
	if cohorts == nil {
		return nil
	}
	e, totals := estimateOnce(cohorts, nil), &estimator{class: class}
	if e.Life == nil {
		return nil
	}
	totals.takeTotals()
	counts := totals.data.Compare(e.Life).Total()
	scatter := totals.data.(*fit.Totals).Dispersion(e.Life)
	if isFarFrom(counts.Observed, fit.Count{Mean: counts.Expected, Variance: scatter * counts.Expected}, agrees) {
		return nil
	}
	e.class, e.ByCohort = class, true
	e.Units, e.Failures, e.RecentRate = totals.Units, totals.Failures, totals.RecentRate
	e.Findings.Add(finding.ByCohort())
	return e
}

// inferFleet gives yearly totals their units in service, unless those are listed.
func (e *estimator) inferFleet() {
	const mostApart = 0.1
	class := e.class
	size := class.fleetSize()
	counted, isWhole := class.stillInService()
	isWhole = isWhole && e.Counting.MostYears == 0 && !class.hasOnlySizes()
	if isWhole && size > 0 {
		e.Findings.AddIf(math.Abs(size-counted) > mostApart*counted, finding.FleetMiscounted(size, counted))
	}
	if len(class.Fleet) > 0 || class.Undated > 0 {
		return
	}
	if e.Life == nil || e.RestsOnTooFew() {
		size = math.Round(cmp.Or(size, counted))
		if size > 0 {
			e.Fleet, e.AgesUnknown = []Cohort{{Count: size}}, true
		}
		return
	}
	ages, shares := e.survivors()
	total := 0.0
	for _, share := range shares {
		total += share
	}
	if size == 0 && isWhole {
		size = counted
	}
	if !(total > 0) {
		return
	}
	for i, count := range fit.Apportion(shares, int(math.Round(cmp.Or(size, total)))) {
		if count > 0 {
			e.Fleet = append(e.Fleet, Cohort{ages[i], float64(count)})
		}
	}
	e.AgesInferred = e.Fleet != nil
	e.Findings.AddIf(e.AgesInferred, finding.AgesInferred(math.Round(cmp.Or(size, total))))
}

// survivors returns how many of each year's installations the life leaves working, youngest
// first. Where only the fleet's size is known, it takes installations to have been steady.
func (e *estimator) survivors() (ages, units []float64) {
	const longest = 200
	class := e.class
	add := func(years, installed float64) {
		if age := years * class.PerYear; age > 0 && (class.CurrentAge == nil || age <= *class.CurrentAge) {
			if !class.Repaired {
				installed *= life.Survival(e.Life, age)
			}
			ages, units = append(ages, age), append(units, installed)
		}
	}
	for _, y := range slices.Backward(class.Totals) {
		add(class.end()-float64(y.Year), y.Installed)
	}
	if class.hasOnlySizes() {
		ages, units = nil, nil
		for years := range longest {
			add(float64(years+1), 1)
		}
	}
	return ages, units
}
