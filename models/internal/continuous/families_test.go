package continuous

import (
	"math"
	"slices"
	"testing"

	"wearout/models/internal/life"
)

func weibull(shape, scale float64) life.Weibull { return life.Weibull{Shape: shape, Scale: scale} }

// otherLives holds every family. The guards give corners and jumps to the failure rate.
var otherLives = map[string]life.Curve{
	"lognormal":            life.Lognormal{Mu: 3, Sigma: 0.3},
	"lognormal, guarded":   life.Guard(life.Lognormal{Mu: 3, Sigma: 0.5}, 20),
	"gamma":                life.Gamma{Shape: 6, Scale: 4},
	"gamma, guarded":       life.Guard(life.Gamma{Shape: 0.6, Scale: 30}, 10),
	"log-logistic":         life.Guard(life.LogLogistic{Shape: 4, Median: 20}, 15),
	"gompertz":             life.Gompertz{Rate: 0.002, Growth: 0.2},
	"weibull plus random":  life.WeibullPlusRandom{Wear: weibull(5, 25), Rate: 0.01},
	"bathtub":              life.Causes([]life.Weibull{weibull(0.4, 900), weibull(5, 25)}),
	"bathtub, guarded":     life.Guard(life.Causes([]life.Weibull{weibull(0.4, 900), weibull(5, 25)}), 2),
	"mixture":              life.Mixture{Share: 0.3, Early: weibull(8, 9), Late: weibull(6, 30)},
	"mixture, guarded":     life.Guard(life.Mixture{Share: 0.15, Early: weibull(2.5, 6), Late: weibull(6, 25)}, 5),
	"three causes of wear": life.Causes([]life.Weibull{weibull(1.2, 90), weibull(3, 30), weibull(12, 28)}),
}

// plannedTime is the distribution of the planned replacement, if the unit does not fail:
// the chance that it is later than t, and the density of its cost there. ageCost is the
// expected cost that falls at the age itself.
type plannedTime struct {
	age, ageCost float64
	at           func(t float64) (pending, costDensity float64)
}

// bruteForce prices a rule by the midpoint rule, from the life's survival alone.
func (p problem) bruteForce(l life.Life, rule plannedTime) float64 {
	const end = 1500
	breaks := append([]float64{0, 60, end, min(rule.age, end)}, life.Kinks(l)...)
	slices.Sort(breaks)
	sum := func(steps float64) (cost, span float64) {
		for i, to := range breaks[1:] {
			from := breaks[i]
			for k, before, alive := 1.0, from, life.Survival(l, from); k <= steps && from < to; k++ {
				// Steps are shortest at the start, where a density may be infinite.
				share := k / steps
				after := from + (to-from)*share*share*share
				t, left := (before+after)/2, life.Survival(l, after)
				pending, costDensity := rule.at(t)
				discount := math.Exp(-p.Force * t)
				lived := discount * life.Survival(l, t) * (after - before)
				cost += p.FailureCost*discount*pending*(alive-left) + costDensity*lived
				span += pending * lived
				before, alive = after, left
			}
		}
		return cost, span
	}
	// Richardson's extrapolation removes the error of second order.
	roughCost, roughSpan := sum(100)
	cost, span := sum(200)
	cost, span = (4*cost-roughCost)/3, (4*span-roughSpan)/3
	if rule.age < end {
		cost += rule.ageCost * math.Exp(-p.Force*rule.age) * life.Survival(l, rule.age)
	}
	if p.Force > 0 {
		span *= p.Force
	}
	return cost / span
}

// poisson returns the chances of 0 to n-1 events.
func poisson(mean float64, n int) []float64 {
	chances := []float64{math.Exp(-mean)}
	for k := 1; k < n; k++ {
		chances = append(chances, chances[k-1]*mean/float64(k))
	}
	return chances
}

type distribution = func(t float64) (pending, costDensity float64)

// plannedTimes describes each policy at an age. A job is two exponential stages, and
// there are two triggers.
func (p problem) plannedTimes(age float64) map[string]plannedTime {
	rate, stages := 2/p.Work.Length, 2*int(p.Count)
	afterStages := func(n int, cost float64) distribution {
		return func(t float64) (pending, costDensity float64) {
			chances := poisson(rate*t, n)
			for _, chance := range chances {
				pending += chance
			}
			return pending, cost * rate * chances[n-1]
		}
	}
	a, b := p.Triggers[0], p.Triggers[1]
	earliest := func(t float64) (float64, float64) {
		neither := math.Exp(-t/a.Interval - t/b.Interval)
		return neither, neither * (a.Cost/a.Interval + b.Cost/b.Interval)
	}
	latest := func(t float64) (float64, float64) {
		notA, notB := math.Exp(-t/a.Interval), math.Exp(-t/b.Interval)
		return 1 - (1-notA)*(1-notB), a.Cost/a.Interval*notA*(1-notB) + b.Cost/b.Interval*notB*(1-notA)
	}
	wait := func(float64) (float64, float64) { return 1, 0 }
	done := func(float64) (float64, float64) { return 0, 0 }
	counted, finite := afterStages(stages, p.Work.EndCost), min(age, 200)
	// overtime is the end of the job in hand at the age, where so many stages were done by then.
	overtime := func(least, most int) distribution {
		var inStage [2]float64
		for n, chance := range poisson(rate*finite, most)[least:] {
			inStage[n%2] += chance
		}
		return func(t float64) (float64, float64) {
			next := poisson(rate*(t-finite), 2)
			return inStage[0]*(next[0]+next[1]) + inStage[1]*next[0], p.Work.OvertimeCost * rate * (inStage[0]*next[1] + inStage[1]*next[0])
		}
	}
	const allStages = 400
	overtimeAfterCount := overtime(stages, allStages)
	countedOrOvertime := func(t float64) (float64, float64) {
		pending, costDensity := counted(t)
		morePending, moreCost := overtimeAfterCount(t)
		return pending + morePending, costDensity + moreCost
	}
	rules := map[string]plannedTime{}
	for name, either := range map[string][2]distribution{
		"age": {wait, done}, "random": {afterStages(2, p.Work.EndCost), afterStages(2, p.Work.EndCost)},
		"jobs, given": {counted, counted}, "first, given": {counted, done}, "last, given": {wait, counted},
		"overtime": {wait, overtime(0, allStages)}, "overtime first, given": {counted, overtime(0, stages)},
		"overtime last, given": {wait, countedOrOvertime},
		"triggers first":       {earliest, done}, "triggers modified first": {latest, done},
		"triggers last": {wait, latest}, "triggers modified last": {wait, earliest}, "triggers middle": {latest, earliest},
	} {
		pendingBefore, _ := either[0](finite)
		pendingAfter, _ := either[1](finite)
		rules[name] = plannedTime{age, p.PlannedCost * (pendingBefore - pendingAfter), func(t float64) (float64, float64) {
			if t < age {
				return either[0](t)
			}
			return either[1](t)
		}}
	}
	return rules
}

func TestEveryFamilyAgreesWithBruteForce(t *testing.T) {
	const tolerance = 1e-6
	var worst float64
	for family, l := range otherLives {
		for _, force := range []float64{0, 0.06} {
			p := problem{
				Force: force, FailureCost: 6, PlannedCost: 1, Count: 4,
				Work:     Work{Length: 3, Shape: 2, EndCost: 0.8, OvertimeCost: 0.9},
				Triggers: []Trigger{{12, 0.7}, {25, 1.2}},
			}
			solved := p.solveAllFor(l)
			for name := range p.plannedTimes(0) {
				got := solved[name].Optimum
				want := p.bruteForce(l, p.plannedTimes(got.Age)[name])
				if worst = max(worst, p.miss(got.Cost, want)); !near(got.Cost, want, tolerance) {
					t.Errorf("%s, force %v, %s: %+v, want %v", family, force, name, got, want)
				}
			}
			for _, age := range []float64{3, 6, 10, 14, 19, 25, math.Inf(1)} {
				for name, rule := range p.plannedTimes(age) {
					if other := p.bruteForce(l, rule); !(solved[name].Cost < other*(1+tolerance)) {
						t.Errorf("%s, force %v, %s: %+v, but %v at age %v", family, force, name, solved[name].Optimum, other, age)
					}
				}
			}
		}
	}
	t.Logf("largest relative difference: %.1e", worst)
}

// A sum of one cause is a Weibull that is known only by its hazard and density.
func TestHalvedPanelsAgreeWithTheWeibullsOwn(t *testing.T) {
	var worst float64
	for p := range problems(extreme, 12) {
		own := p.solveAll()
		for name, got := range p.solveAllFor(life.Causes([]life.Weibull{p.Life})) {
			if worst = max(worst, p.miss(got.Cost, own[name].Cost)); !(p.miss(got.Cost, own[name].Cost) < 3*noise) {
				t.Errorf("%+v, %s: %+v, want %+v", p, name, got.Optimum, own[name].Optimum)
			}
		}
	}
	t.Logf("largest relative difference: %.1e", worst)
}

// Near the share at which a weak batch is just worth forestalling, the best fixed age
// and the best count lie in different dips.
func TestFreeCountFindsTheLowerOfTwoDips(t *testing.T) {
	for _, share := range []float64{0.25, 0.3, 0.35, 0.4, 0.5} {
		l := NewLife(life.Mixture{Share: share, Early: weibull(15, 8), Late: weibull(10, 30)})
		jobs := New(l, 0, 8, 1).WithJobs(Work{Length: 1, Shape: 1, EndCost: 0.9, OvertimeCost: 1})
		for i, solve := range []func(float64) Optimum{jobs.Count, jobs.First, jobs.Last, jobs.OvertimeFirst, jobs.OvertimeLast} {
			best := solve(Free)
			for n := 1.0; n < 40; n++ {
				if other := solve(n); other.Cost < best.Cost*(1-3*noise) {
					t.Errorf("share %v, policy %d: %+v loses to %+v", share, i, best, other)
					break
				}
			}
		}
	}
}

func TestLivesBeyondFloatingPointAreRefused(t *testing.T) {
	for _, l := range []life.Density{
		life.LogLogistic{Shape: 0.9, Median: 10}, // has no mean
		life.Gamma{Shape: 0.001, Scale: 10}, life.Lognormal{Mu: 300, Sigma: 1}, life.Gompertz{Rate: math.NaN(), Growth: 1},
	} {
		if NewLife(l) != nil {
			t.Errorf("%#v was accepted", l)
		}
	}
}
