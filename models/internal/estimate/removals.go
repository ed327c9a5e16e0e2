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
	Draws []life.Weibull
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
	if count == 0 || class.Removals != Continue && count <= manyRemovals*e.Failures {
		return
	}
	sample := fit.NewSample(events)
	shapes := []float64{0, steep}
	if count < fit.FewestFailures {
		shapes = []float64{1}
	}
	for _, shape := range shapes {
		if fitted, err := fit.Weibull(sample, shape); err == nil {
			e.Removals = &Removals{count, fitted.Weibull, shuffled(fitted.Region().Draws(fit.DrawCount), 0)}
			e.Findings.Add(finding.RemovalsContinue(count, e.Failures, class.Removals == Continue))
			return
		}
	}
	e.Findings.Add(finding.RemovalsNotFitted(count))
}

// shuffled puts draws in a fixed order of no meaning, so that they can be paired with others.
func shuffled[T any](draws []T, seed int) []T {
	rand.New(rand.NewPCG(uint64(seed), 1)).Shuffle(len(draws), func(i, j int) { draws[i], draws[j] = draws[j], draws[i] })
	return draws
}
