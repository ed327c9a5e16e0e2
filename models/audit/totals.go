package audit

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/maybe"
	"wearout/models"
	"wearout/models/internal/life"
)

// narrowestPrior keeps a prior from standing in for the records.
const narrowestPrior = 0.25

// hasTotals reports whether the failures are known only by their yearly counts.
func (c *class) hasTotals() bool {
	isFailure := func(r models.Record) bool { return r.Failed }
	return len(c.study.Totals) > 0 && !slices.ContainsFunc(c.study.Records, isFailure)
}

// totalsLikelihood takes each year's failures for Poisson, about the sum over install years.
func (s *sample) totalsLikelihood(curve life.Curve) (sum float64) {
	first, last := s.totals[0].Year, s.totals[len(s.totals)-1].Year
	failing := make([]float64, last-first+1)
	for served := range min(len(failing), cmp.Or(s.counting.MostYears, len(failing))) {
		age := float64(served) * s.perYear
		failing[served] = life.Survival(curve, age) - life.Survival(curve, age+s.perYear)
	}
	isCounted := false
	for i, year := range s.totals {
		mean := 0.0
		for _, cohort := range s.totals[:i+1] {
			mean += cohort.Installed * failing[year.Year-cohort.Year]
		}
		isCounted = isCounted || year.Failures != nil
		if !isCounted && s.counting.SameYear {
			sum -= beyondCeiling(mean-year.Installed*failing[0], year.Installed)
		}
		if year.Failures == nil {
			continue
		}
		if s.counting.SameYear {
			mean = max(0, mean-*year.Failures*failing[0])
		}
		if year.Year == last {
			mean *= cmp.Or(s.counting.LastYearShare, 1)
		}
		sum -= mean + logGamma(*year.Failures+1)
		if *year.Failures > 0 {
			sum += *year.Failures * math.Log(mean)
		}
	}
	return sum
}

// beyondCeiling is what a life loses by expecting more failures in an uncounted year than its
// installations, which include their replacements.
func beyondCeiling(mean, installed float64) float64 {
	if installed == 0 || mean <= installed {
		return 0
	}
	return mean - installed - installed*math.Log(mean/installed)
}

// withPrior returns the log posterior where the results state a prior, and else the log-likelihood itself.
func (s *sample) withPrior(logLikelihood float64, curve life.Curve) float64 {
	prior := s.counting.Prior
	weibull, isWeibull := curve.(life.Weibull)
	if prior == nil || !isWeibull {
		return logLikelihood
	}
	z := math.Log(weibull.Shape/prior.Median) / max(prior.Sigma, narrowestPrior)
	return logLikelihood/prior.Dispersion - z*z/2
}

// ageOf returns that of a year's installations, at the end of the records.
func (c *class) ageOf(year int) float64 {
	end := float64(c.study.Totals[len(c.study.Totals)-1].Year + 1)
	if !c.AsOf.IsZero() {
		end = c.AsOf.AddDays(1).Years()
	}
	return (end - float64(year)) * c.Period.PerYear()
}

// byCohort returns each year's installations as records: those listed in service have outlived
// their age, and the rest have failed by it.
func (c *class) byCohort() *sample {
	s := &sample{perYear: c.Period.PerYear()}
	for _, year := range c.study.Totals {
		age, working := c.ageOf(year.Year), 0.0
		for _, group := range c.study.Fleet {
			if math.Floor((age-group.Age)/s.perYear+slack) == 0 {
				working += group.Count
			}
		}
		working = min(working, year.Installed)
		if age < maybe.Or(c.Settings.CurrentAge, math.Inf(1)) {
			gone := models.Record{Count: year.Installed - working, To: age, Failed: true}
			s.rows = append(s.rows, models.Record{Count: working, From: age, To: age}, gone)
		}
	}
	return s
}

// inferredFleet returns the units that the life leaves of each year's installations, having
// checked that the count in service is a stated one, or theirs, or the installations less the failures.
func (c *class) inferredFleet() (fleet []models.AgeGroup) {
	var survivors, left, installed float64
	for _, year := range c.study.Totals {
		left += year.Installed - maybe.Or(year.Failures, 0)
		installed += year.Installed
		age := c.ageOf(year.Year)
		if c.fit != nil && year.Installed > 0 && age <= maybe.Or(c.Settings.CurrentAge, math.Inf(1)) {
			count := year.Installed
			if !c.IsRepaired() {
				count *= life.Survival(c.guarded(c.fit.curve), age)
			}
			fleet, survivors = append(fleet, models.AgeGroup{Age: age, Count: count}), survivors+count
		}
	}
	stated := c.Observed.InService
	isStated := func(count float64) bool { return math.Abs(count-stated) <= 1 }
	counts := append([]float64{survivors, left}, c.study.FleetSizes...)
	if c.IsRepaired() {
		counts = append(counts, installed)
	}
	if stated > 0 && !slices.ContainsFunc(counts, isStated) {
		c.fault("observed.in_service", "the memo has %.8g, which the yearly totals do not give", stated)
	}
	if !c.Observed.AgesInferred {
		return nil
	}
	for i := range fleet {
		fleet[i].Count *= stated / survivors
	}
	return fleet
}
