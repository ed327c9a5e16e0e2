package fit

import (
	"math"

	"wearout/models/internal/life"
)

// slack absorbs rounding when a time falls on the boundary of a step.
const slack = 1e-6

// heldBack is the years that a back-test forecasts, cut into equal steps.
type heldBack struct {
	Calendar
	start        float64
	stepsPerYear int
	cohorts      []cohort
	index        map[int]int // of a cohort, by the step in which it was installed
	years        []BacktestYear
}

// cohort is the units installed within one step that served in the held-back years.
type cohort struct {
	count, sumInstalled float64
	steps               []cohortStep
}

// cohortStep is what happened to a cohort in one step.
type cohortStep struct {
	failed, removed float64
	// unserved is removed, each unit times the share of the step that it missed.
	unserved float64
}

// Backtest fits the records as they stood three years before their end, and
// forecasts the failures since. It returns nil where they then gave no fit.
func (c Calendar) Backtest(f *Fit, pick Picker) *Backtest {
	h := &heldBack{Calendar: c, start: c.End - HeldBackYears, stepsPerYear: 4, index: map[int]int{}}
	if c.inWholeYears() {
		h.start, h.stepsPerYear = math.Ceil(c.End-slack)-HeldBackYears, 1
	}
	for i := range HeldBackYears {
		h.years = append(h.years, BacktestYear{Year: int(math.Ceil(h.start-slack)) + i})
	}
	earlier := newBuilder(len(c.Records))
	for _, r := range c.Records {
		r.tidy()
		age := c.ageAt(r, h.start)
		if r.To <= age+slack {
			earlier.add(r)
			continue
		}
		if age > r.Entry {
			earlier.add(Record{Count: r.Count, Entry: r.Entry, From: min(age, r.From)})
		}
		if r.Count > 0 && r.Entry <= max(0, age)+slack {
			h.add(r)
		}
	}
	return newBacktest(f, pick, earlier.sample(), h.years, h.forecast)
}

// inWholeYears reports whether the records know times only to the year.
func (c Calendar) inWholeYears() bool {
	for _, r := range c.Records {
		if end := r.Installed + r.From/c.PerYear; r.Installed != math.Floor(r.Installed) ||
			math.Abs(end-math.Round(end)) > slack {
			return false
		}
	}
	return true
}

func (h *heldBack) add(r Record) {
	perYear := float64(h.stepsPerYear)
	key := int(math.Floor((r.Installed-h.start)*perYear + slack))
	i, found := h.index[key]
	if !found {
		i = len(h.cohorts)
		h.index[key] = i
		h.cohorts = append(h.cohorts, cohort{steps: make([]cohortStep, HeldBackYears*h.stepsPerYear)})
	}
	c := &h.cohorts[i]
	c.count += r.Count
	c.sumInstalled += r.Count * r.Installed

	elapsed := (r.Installed + r.To/h.PerYear - h.start) * perYear
	step := min(max(0, int(math.Ceil(elapsed-slack))-1), len(c.steps)-1)
	if r.Failed {
		c.steps[step].failed += r.Count
		h.years[step/h.stepsPerYear].Actual += r.Count
		return
	}
	c.steps[step].removed += r.Count
	c.steps[step].unserved += r.Count * max(0, float64(step+1)-elapsed)
}

// forecast takes the installations of the held-back years as given, and also the
// share of each cohort that was taken out unfailed. Where none was taken out, it
// owes nothing to which units failed.
func (h *heldBack) forecast(l life.Life) (failures []float64, variance float64) {
	failures = make([]float64, HeldBackYears)
	for _, c := range h.cohorts {
		installed := Record{Installed: c.sumInstalled / c.count}
		cumHazard := func(step int) float64 {
			return min(l.CumHazard(h.ageAt(installed, h.start+float64(step)/float64(h.stepsPerYear))), mostHazard)
		}
		left, inService, failed, before := c.count, 1.0, 0.0, cumHazard(0)
		for i, step := range c.steps {
			served, kept := 1.0, 1.0
			left -= step.failed
			if step.removed > 0 {
				served, kept = 1-step.unserved/left, 1-step.removed/left
				left -= step.removed
			}
			// Steps without removals are taken together, up to the year's end.
			if (i+1)%h.stepsPerYear != 0 && step.removed == 0 && c.steps[i+1].removed == 0 {
				continue
			}
			after := cumHazard(i + 1)
			chance := life.ChanceBetween(before, after)
			failures[i/h.stepsPerYear] += c.count * inService * served * chance
			failed += inService * served * chance
			inService, before = inService*(1-chance)*kept, after
		}
		variance += c.count * failed * (1 - failed)
	}
	return failures, variance
}
