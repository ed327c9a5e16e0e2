package estimate

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
)

// Basis is the part of the records that the life was fitted to, and how it was read.
type Basis struct {
	// Start is the year from which records were inferred to be complete, or 0.
	Start int
	// StormYears are left out: no unit counts as watched in them.
	StormYears []int
	// InstalledAfter, unless it is 0, leaves out the units installed up to that time.
	InstalledAfter float64
	// Failures in a span from age 0 to no later than UndatedTo are left out as undated, and
	// every other failed unit counts as FailureWeight units. Both are 0 where none is.
	UndatedTo, FailureWeight float64
	// UnfailedWeight, unless it is 0, is how much of a unit each unfailed one counts as.
	UnfailedWeight float64

	// Counting is how any yearly totals were read.
	Counting fit.Counting
	// Dispersion is 0 unless the life is the mode of a fit.Posterior, and is then that one's.
	Dispersion float64
	// ByCohort is set where the life was fitted to the share of each year's installations still in service.
	ByCohort bool
}

// takeRecords finds what of the records a life can be fitted to.
func (e *estimator) takeRecords(gap *fit.Gap) {
	class := e.class
	e.records = class.Records
	if r := class.Register; r != nil {
		e.rows = fit.NewRows(r.Records, class.Repaired, r.Repairs)
	} else {
		e.rows = fit.NewRows(e.records, false, nil)
	}
	isUndated := func(r fit.Record) bool { return r.Installed == 0 && r.Count > 0 }
	e.dated = class.End != 0 && !slices.ContainsFunc(e.rows.Records, isUndated)
	if gap != nil {
		e.startIn(int(gap.Failed + 1e-6))
		e.Findings.Add(finding.StartInferred(e.Start, gap.Missed, 0))
	} else if e.dated && !class.StartIsKnown {
		e.findStart()
	}
	e.Units, e.Failures = unitsIn(e.rows.Records), e.rows.Failures()
	e.RecentRate = e.recentRate()
	if e.dated && !class.Plain && !class.Repaired && class.Stated == nil {
		e.undateHeap()
		e.thinUnfailed()
		e.dropOldCohorts()
		e.leaveOutStorms()
	}
	e.data = fit.NewSample(e.records)
	if e.dated {
		e.history = fit.Calendar{Records: e.records, PerYear: class.PerYear, End: class.End}
	}
}

// hasYears reports whether the failures can be sorted by calendar year.
func (e *estimator) hasYears() bool { return e.dated && !e.rows.AreVague(e.class.PerYear) }

// edit changes every record of units that are not repaired. The rows keep their places.
func (e *estimator) edit(change func(*fit.Record)) {
	edited := func(records []fit.Record) []fit.Record {
		records = slices.Clone(records)
		for i := range records {
			change(&records[i])
		}
		return records
	}
	e.records, e.rows, e.table = edited(e.records), fit.NewRows(edited(e.rows.Records), false, nil), nil
}

// findStart leaves out the years before steady recording, if the records show any.
func (e *estimator) findStart() {
	start, found := e.lexis().SteadyStart()
	if !found {
		return
	}
	before := e.rows.Failures()
	e.startIn(start.Year)
	e.Findings.Add(finding.StartInferred(start.Year, start.Earlier.Expected, math.Round(before-e.rows.Failures())))
}

func (e *estimator) startIn(year int) {
	since := func(rows *fit.Rows) *fit.Rows { return rows.Between(float64(year), math.Inf(1), e.class.PerYear) }
	e.Start, e.rows, e.records = year, since(e.rows), since(fit.NewRows(e.records, false, nil)).Records
	e.table = nil
}

// undateHeap looks for more failures at age 0 than even steep infant mortality would put there.
// A failed unit's row often takes its replacement's install date. The failure was real, so those
// whose ages are known stand in for it.
func (e *estimator) undateHeap() {
	const (
		steepestFall, beyondChance = 0.25, 0.001
		leastShare, mostShare      = 0.03, 0.9
	)
	isAtZero := func(r *fit.Record) bool { return r.Failed && r.From == 0 && r.To <= e.class.PerYear }
	var heap, heapEnd float64
	for i := range e.records {
		if r := &e.records[i]; isAtZero(r) {
			heap, heapEnd = heap+r.Count, max(heapEnd, r.To)
		}
	}
	if heap < leastShare*e.Failures || heap > mostShare*e.Failures || heapEnd == 0 {
		return
	}
	end := max(4*heapEnd, e.class.PerYear)
	var next, atFirst, atNext float64
	for i := range e.records {
		r := &e.records[i]
		if r.Entry == 0 {
			atFirst += r.Count
		}
		if middle := (heapEnd + end) / 2; r.Entry < middle && middle < max(r.From, r.To) {
			atNext += r.Count
		}
		if r.Failed && !isAtZero(r) && r.From < end {
			next += r.Count
		}
	}
	first := math.Pow(heapEnd/end, steepestFall)
	share := atNext * (1 - first) / (atFirst*first + atNext*(1-first))
	if share == 0 || (distuv.Binomial{N: math.Round(heap + next), P: share}).CDF(next) > beyondChance {
		return
	}
	e.UndatedTo, e.FailureWeight = heapEnd, e.Failures/(e.Failures-heap)
	e.edit(func(r *fit.Record) {
		if isAtZero(r) {
			r.Count = 0
		} else if r.Failed {
			r.Count *= e.FailureWeight
		}
	})
	e.Findings.Add(finding.OverwrittenInstalls(heap, next))
}

// thinUnfailed restores the share of failed units among those that have a date. To weight the
// failures up would give the same life, but claim more evidence than there is.
func (e *estimator) thinUnfailed() {
	class := e.class
	if class.UndatedFailed == 0 {
		return
	}
	var failed, working float64
	for _, r := range class.Records {
		if r.Failed {
			failed += r.Count
		}
	}
	for _, c := range class.Fleet {
		working += c.Count
	}
	weight := failed / (failed + class.UndatedFailed) * (working + class.Undated) / working
	if !(weight < 1) {
		return
	}
	e.UnfailedWeight, e.RecentRate = weight, e.RecentRate/weight
	e.edit(func(r *fit.Record) {
		if !r.Failed {
			r.Count *= weight
		}
	})
}

// dropOldCohorts keeps only the units too young to have been replaced on plan, where the
// register has lost those that were. Of older cohorts it then holds little but the failures.
func (e *estimator) dropOldCohorts() {
	// The older cohorts must fail materially more, age for age, with one of these deviances.
	const somewhat, clearly, materially = 2.7, 10.8, 1.5
	class := e.class
	if class.CurrentAge == nil {
		return
	}
	cut := class.End - *class.CurrentAge/class.PerYear
	var overdue, failedEarly float64
	for _, r := range e.records {
		hasLeft := !r.Failed && r.Installed+r.From/class.PerYear < class.End-1
		switch {
		case r.Count == 0:
		case r.Removed || hasLeft:
			return
		case r.Installed > cut:
		case !r.Failed:
			overdue += r.Count
		case r.From < *class.CurrentAge:
			failedEarly += r.Count
		}
	}
	first, cohorts := e.lexis().Cohorts()
	old := min(int(cut)-first+1, len(cohorts))
	if old <= 0 {
		return
	}
	// Where many serve on past the age, the rule may be new and nothing lost, so more is asked.
	needed := somewhat
	if overdue >= failedEarly {
		needed = clearly
	}
	if c := fit.NewContrast(cohorts[:old].Sum(), cohorts.Sum()); c.Deviance < needed || c.Ratio < materially {
		return
	}
	before := e.rows.Failures()
	e.InstalledAfter = cut
	e.edit(func(r *fit.Record) {
		if r.Installed <= cut {
			r.Count = 0
		}
	})
	e.Findings.Add(finding.ReplacementsDropped(*class.CurrentAge, class.Period, before-e.rows.Failures()))
}

// leaveOutStorms gives each storm year an effect of its own, of any form, by leaving it out.
func (e *estimator) leaveOutStorms() {
	if e.class.NoFactors || !e.hasYears() {
		return
	}
	whole := e.lexis()
	for _, storm := range whole.StormYears() {
		e.stormy, e.StormYears = whole, append(e.StormYears, storm.Year)
		e.leaveOut(storm.Year)
		e.Findings.Add(finding.StormYear(storm.Year, storm.Failures, storm.Expected,
			float64(storm.Year+1) >= e.class.End))
	}
}

// leaveOut cuts a calendar year out of every record. What came before it goes in further rows.
func (e *estimator) leaveOut(year int) {
	split := func(records []fit.Record) (parts []fit.Record, origins []int) {
		parts = slices.Clone(records)
		for i, r := range records {
			from := (float64(year) - r.Installed) * e.class.PerYear
			var before fit.Record
			before, parts[i] = r.Outside(from, from+e.class.PerYear)
			if before.Count > 0 {
				parts, origins = append(parts, before), append(origins, i)
			}
		}
		return parts, origins
	}
	e.records, _ = split(e.records)
	rows, origins := split(e.rows.Records)
	e.rows, e.table = fit.NewRows(rows, false, nil), nil
	if e.class.Register == nil {
		return
	}
	class, register := *e.class, *e.class.Register
	register.InService = append(slices.Clone(register.InService), make([]float64, len(origins))...)
	register.Columns = slices.Clone(register.Columns)
	for c := range register.Columns {
		codes := slices.Clone(register.Columns[c].Codes)
		for _, origin := range origins {
			codes = append(codes, codes[origin])
		}
		register.Columns[c].Codes = codes
	}
	class.Register = &register
	e.class = &class
}

func unitsIn(records []fit.Record) (units float64) {
	for _, r := range records {
		units += r.Count
	}
	return math.Round(units)
}
