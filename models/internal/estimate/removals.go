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
	events, count := make([]fit.Record, len(e.records)), 0.0
	for i, r := range e.records {
		events[i] = fit.Record{Count: r.Count, Entry: r.Entry, From: r.From}
		// Dates and whole years can put a planned replacement a year early.
		if !r.Removed || class.CurrentAge != nil && r.From >= *class.CurrentAge-class.PerYear {
			continue
		}
		events[i].Failed, events[i].To, count = true, r.From, count+r.Count
		if r.From == math.Floor(r.From) {
			events[i].From = max(r.Entry, r.From-1)
		}
	}
	if count == 0 || class.Removals != Continue && count <= manyRemovals*e.Fitted {
		return
	}
	sample := fit.NewSample(events)
	shapes := []float64{0, steep}
	if count < fit.FewestFailures {
		shapes = []float64{1}
	}
	for _, shape := range shapes {
		if fitted, err := fit.Weibull(sample, shape); err == nil {
			e.Removals = &Removals{Count: count, Life: fitted.Weibull}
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
