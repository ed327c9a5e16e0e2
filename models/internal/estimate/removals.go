package estimate

import (
	"math"
	"math/rand/v2"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// Removals is how units are taken out unfailed, where that goes on under any rule.
type Removals struct {
	Count float64
	// Before, unless it is 0, is the year from which none is counted.
	Before int
	// Life is the age at removal of a unit that could not fail. Draws go with those of the life in use.
	Life  life.Weibull
	Draws []life.Life
}

// fitRemovals decides whether removals go on and, if so, fits their ages.
func (e *estimator) fitRemovals() {
	// Removals that all come at one age have no best shape, and get a steep one.
	const manyRemovals, steep = 0.2, 25
	class := e.class
	if class.Removals == Stop || !slices.ContainsFunc(e.records, func(r fit.Record) bool { return r.Removed }) {
		return
	}
	events, failures, before := e.removalsAsFailures(), e.Fitted, 0
	if events.Failures() == 0 || class.Removals != Continue && events.Failures() <= manyRemovals*failures {
		return
	}
	if year, began := e.plannedWorkBegan(events); began {
		earlier := events.Between(math.Inf(-1), float64(year), class.PerYear)
		e.Findings.Add(finding.PlannedWorkBegan(year, events.Failures()-earlier.Failures()))
		events, before = earlier, year
		failures = e.rows.Failures() - e.rows.FailuresSince(float64(year), class.PerYear)
		if events.Failures() <= manyRemovals*failures {
			return
		}
	}
	count := events.Failures()
	sample := fit.NewSample(events.Records)
	shapes := []float64{0, steep}
	if count < fit.FewestFailures {
		shapes = []float64{1}
	}
	for _, shape := range shapes {
		if fitted, err := fit.Weibull(sample, shape); err == nil {
			if e.inferAgeRule(sample, fitted) {
				return
			}
			e.Removals = &Removals{Count: count, Before: before, Life: fitted.Weibull}
			for _, draw := range shuffled(fitted.Region().Draws(fit.DrawCount), 0) {
				e.Removals.Draws = append(e.Removals.Draws, draw)
			}
			e.doubtRemovals(sample, fitted)
			e.Findings.Add(finding.RemovalsContinue(count, e.Failures, class.Removals == Continue))
			return
		}
	}
	e.Findings.Add(finding.RemovalsNotFitted(count))
}

// removalsAsFailures leaves out those at the current replacement age.
func (e *estimator) removalsAsFailures() *fit.Rows {
	class, events := e.class, make([]fit.Record, len(e.records))
	for i, r := range e.records {
		events[i] = fit.Record{Count: r.Count, Entry: r.Entry, From: r.From, Installed: r.Installed}
		// Dates and whole years can put a planned replacement a year early.
		if !r.Removed || class.CurrentAge != nil && r.From >= *class.CurrentAge-class.PerYear {
			continue
		}
		events[i].Failed, events[i].To = true, r.From
		if r.From == math.Floor(r.From) {
			events[i].From = max(r.Entry, r.From-1)
		}
	}
	return fit.NewRows(events, false, nil)
}

// plannedWorkBegan looks for a year in which removals leapt, as they do once a work list is followed.
// Taken to go on under any rule, that work would be credited to current practice, and so end itself.
func (e *estimator) plannedWorkBegan(removals *fit.Rows) (year int, began bool) {
	const leap = 3
	if e.class.Removals == Continue || !e.hasYears() {
		return 0, false
	}
	rise, found := removals.Lexis(e.class.End, e.class.PerYear, nil).GreatestRise()
	return rise.Year, found && leap*rise.Earlier.Ratio < 1
}

// inferAgeRule takes the removals for current practice, if none is stated and they keep to an age.
func (e *estimator) inferAgeRule(removals *fit.Sample, fitted *fit.Fit) bool {
	if !e.class.PracticeIsUnknown || e.class.Removals != "" {
		return false
	}
	age, isRule := ageRuleIn(removals, fitted)
	if isRule {
		e.CurrentAge = new(max(1, math.Round(age)))
		e.Findings.Add(finding.AgeRuleInferred(*e.CurrentAge, e.class.Period))
	}
	return isRule
}

// ageRuleIn reports whether half the units that last are taken out soon after the first are, and by
// what age. No inspection is so punctual. If that went on under any rule, no later age could be advised.
func ageRuleIn(removals *fit.Sample, fitted *fit.Fit) (age float64, isRule bool) {
	const soonAfter = 1.35
	steps := removals.KaplanMeier(fitted.Weibull)
	first := slices.IndexFunc(steps, func(s fit.Step) bool { return s.Share < 0.95 })
	half := slices.IndexFunc(steps, func(s fit.Step) bool { return s.Share <= 0.5 })
	if half < 0 || removals.Failures() < 4*fit.FewestFailures {
		return 0, false
	}
	return steps[half].Age, steps[half].Age <= soonAfter*steps[first].Age
}

// doubtRemovals gives a share of the draws to removals that keep step with the failures at every
// age, as they do where inspections catch units about to fail.
func (e *estimator) doubtRemovals(removals *fit.Sample, weibull *fit.Fit) {
	if len(e.Life.Draws) != len(e.Removals.Draws) {
		return
	}
	total := removals.Compare(e.Life).Total()
	ratio := total.Observed / total.Expected
	if !(ratio > 0 && ratio < math.Inf(1)) {
		return
	}
	inStep := fit.Rival{
		Parameters: 1, LogLikelihood: removals.LogLikelihood(life.Scaled{Life: e.Life.Curve, By: ratio}),
	}
	spread := math.Sqrt(1/total.Observed + 1/max(e.Fitted, 1))
	draws := make([]life.Life, len(e.Life.Draws))
	for i, draw := range e.Life.Draws {
		draws[i] = life.Scale(draw, ratio*math.Exp(spread*fit.Normals(i, 1)[0]))
	}
	shareDraws(e.Removals.Draws, draws, 1/(1+math.Exp((inStep.AIC()-weibull.AsRival().AIC())/2)))
}

// shuffled puts draws in a fixed order of no meaning, so that they can be paired with others.
func shuffled[T any](draws []T, seed int) []T {
	rand.New(rand.NewPCG(uint64(seed), 1)).Shuffle(len(draws), func(i, j int) {
		draws[i], draws[j] = draws[j], draws[i]
	})
	return draws
}
