package estimate

import (
	"math"

	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// grossly is the factor by which a result must miss the records to be refused. A lesser miss is
// left to the test of fit and the back-test, which warn.
const grossly = 2

// estimateChecked falls back to simpler models, and in the end to none.
func estimateChecked(class *Class) *estimator {
	best := estimateOnce(class, nil)
	if class.Plain || class.Stated != nil || best.Life == nil || best.RestsOnTooFew() {
		return best
	}
	found := best.contradiction()
	if found == nil {
		silent := best.silentSince()
		best.Findings.AddIf(silent != 0, finding.RecordsStopEarly(silent))
		return best
	}
	for _, simpler := range best.simplerClasses(class) {
		if e := estimateOnce(simpler, nil); e.Life != nil && e.contradiction() == nil {
			e.Findings.Add(found.Simpler())
			return e
		}
	}
	e := &estimator{class: class, Estimate: Estimate{
		Units: best.Units, Failures: best.Failures, OldestAge: best.OldestAge, Basis: Basis{Start: best.Start},
		RecentRate: best.RecentRate, Storms: best.Storms, Findings: append(best.faults, found.NoDecision()),
	}}
	if class.hasTotals() {
		e.inferFleet()
	}
	return e
}

// simplerClasses returns the class without the factors that were found, and then as a Weibull too.
func (e *estimator) simplerClasses(class *Class) (classes []*Class) {
	simpler := *class
	if e.Differences != nil && !class.NoFactors {
		simpler.NoFactors = true
		classes = append(classes, new(simpler))
	}
	if _, isWeibull := e.Life.Curve.(life.Weibull); !isWeibull && class.Family == "" {
		simpler.Family = life.Weibull{}.Family().Name
		classes = append(classes, &simpler)
	}
	return classes
}

// contradiction sets the life in use against what anyone can see in the records. It returns nil
// where they agree.
func (e *estimator) contradiction() *finding.Contradiction {
	for _, check := range []func() *finding.Contradiction{e.checkYears, e.checkAges, e.checkLongRun} {
		if c := check(); c != nil {
			return c
		}
	}
	return nil
}

// checkYears holds the life to the last years' failures, where the records tell them.
func (e *estimator) checkYears() *finding.Contradiction {
	if !e.isTotals() && !e.hasYears() {
		return nil
	}
	recent := e.lastYears(shortRecent)
	if c := e.checkRecent(recent, shortRecent); c != nil {
		return c
	}
	if c := e.checkRecent(e.lastYears(longRecent), longRecent); c != nil {
		return c
	}
	return e.checkForecast(recent)
}

// count allows for good and bad years around the mean of some years.
func (e *estimator) count(mean, years float64) fit.Count {
	return fit.Count{Mean: mean, Variance: mean + mean*mean*e.Storms/years}
}

// lastYears returns the failures of some last years, and those that the life expects of them.
func (e *estimator) lastYears(years float64) (w window) {
	if e.rows != nil {
		return e.between(e.class.End-years, e.class.End)
	}
	bands := e.data.Compare(e.Life)
	total := bands[max(0, len(bands)-int(years)):].Total()
	return window{failures: total.Observed, expected: total.Expected, exposure: total.Exposure}
}

// checkRecent compares the failures of some last years with what the life expects of them.
func (e *estimator) checkRecent(w window, years float64) *finding.Contradiction {
	if !isFarFrom(w.failures, e.count(w.expected, years), grossly) {
		return nil
	}
	return finding.MissesRecentYears(years, w.expected, w.failures, e.silentSince())
}

// silentSince returns the year of the last failure, if too long has passed since without one.
func (e *estimator) silentSince() int {
	if e.rows == nil || !e.hasYears() {
		return 0
	}
	last := e.rows.LastFailure(e.class.PerYear)
	if last > e.class.End-1+1e-6 || e.between(last, e.class.End).expected < unlikelySilence {
		return 0
	}
	return int(last - 1e-6)
}

// checkForecast compares next year's failures with the last years', both in number and for each
// unit, since a fleet that grows or shrinks moves only one of those.
func (e *estimator) checkForecast(w window) *finding.Contradiction {
	// Steep wear-out can itself double the failures in the two years between.
	const factor = 1.5 * grossly
	forecast, units := e.forecast()
	// Work just done lowers the failures to come.
	if units == 0 || w.exposure == 0 || w.removals > w.failures {
		return nil
	}
	byNumber, byUnit := forecast*shortRecent, forecast/units*w.exposure/e.class.PerYear
	nearer := min(max(w.failures, min(byNumber, byUnit)), max(byNumber, byUnit))
	// The forecast here knows nothing of work to come, so beside a replacement age it can only be too low.
	isExcused := e.class.CurrentAge != nil && nearer > w.failures
	if isExcused || !isFarFrom(w.failures, e.count(nearer, shortRecent), factor) {
		return nil
	}
	isTooShort := e.class.PerYear == 1 && !e.class.Repaired && life.AgeAt(e.Life, math.Ln2) < 1
	return finding.MissesForecast(forecast, w.failures/shortRecent, isTooShort)
}

// forecast returns next year's failures among the units in service, if all are left to fail.
func (e *estimator) forecast() (failures, units float64) {
	class, renewals := e.class, 1.0
	if class.PerYear > 1 && !class.Repaired {
		renewals = max(1, class.PerYear/discrete.MeanLife(e.Life.Curve))
	}
	add := func(count, hazard float64) {
		if !class.Repaired {
			hazard = -math.Expm1(-hazard) * renewals
		}
		failures, units = failures+count*hazard, units+count
	}
	if class.Register != nil && e.Differences != nil {
		for row, count := range class.Register.InService {
			if count > 0 {
				age := (class.End - e.rows.Records[row].Installed) * class.PerYear
				add(count, e.hazardOf(row, age, age+class.PerYear))
			}
		}
		return failures, units
	}
	fleet := class.Fleet
	if e.AgesInferred {
		fleet = e.Fleet
	}
	for _, c := range fleet {
		hazard := min(e.Life.CumHazard(c.Age+class.PerYear), 2e100) - min(e.Life.CumHazard(c.Age), 1e100)
		if e.Differences != nil {
			hazard *= e.Differences.OfVintage(class.End - c.Age/class.PerYear)
		}
		add(c.Count, hazard)
	}
	return failures, units
}

// checkAges looks for a band of age, with a fair part of the failures, that the life all but rules out
// or crowds with failures that never came.
func (e *estimator) checkAges() *finding.Contradiction {
	const fairPart, factor = 0.25, 5 * grossly
	if e.Evidence.ByYear && life.AgeAt(e.Life, math.Ln2) < e.class.PerYear {
		return finding.TooShortForTotals()
	}
	if e.Evidence.ByYear {
		return nil
	}
	for _, b := range e.Evidence.Bands {
		if max(b.Observed, b.Expected) > fairPart*e.Fitted && isFarFrom(b.Observed, e.count(b.Expected, 1), factor) {
			return finding.MissesAges(b.From, b.To, e.class.Period, b.Expected, b.Observed)
		}
	}
	return nil
}

// checkLongRun compares the failures, and so the cost, of a year in the long run with the last
// years'. A young fleet has far fewer than it will, and a worn one some times more, but none has
// so many more that the long run costs next to nothing.
func (e *estimator) checkLongRun() *finding.Contradiction {
	const factor = 50
	if e.class.Repaired || e.Differences != nil {
		return nil
	}
	longRun := 1 / discrete.MeanLife(e.Life.Curve)
	if factor*longRun >= e.RecentRate || e.Fitted < 2*fit.FewestFailures {
		return nil
	}
	return finding.MissesCost(e.RecentRate / max(longRun, 1e-300))
}
