package continuous

import (
	"maps"
	"math"
	"slices"
	"testing"

	"wearout/models/internal/life"
	"wearout/models/internal/simulate"
	"wearout/models/internal/simulate/simulatetest"
)

// played is an optimum, with its rule as the simulator plays it.
type played struct {
	Optimum
	when simulatetest.Moment
}

func (p problem) solveAll() map[string]played { return p.solveAllFor(p.Life) }

func (p problem) solveAllFor(l life.Density) map[string]played {
	m := New(NewLife(l), p.Force, p.FailureCost, p.PlannedCost)
	jobs, triggers, two := m.WithJobs(p.Work), m.WithTriggers(p.Triggers), m.WithTriggers([]Trigger{p.Triggers[0], p.Triggers[len(p.Triggers)-1]})

	work := simulatetest.Jobs{Mean: p.Work.Length, Shape: p.Work.Shape}
	var each []simulatetest.Moment
	for _, trigger := range p.Triggers {
		each = append(each, simulatetest.AtTrigger(trigger.Interval, trigger.Cost))
	}
	type part func(Optimum) simulatetest.Moment
	age := func(o Optimum) simulatetest.Moment { return simulatetest.AtAge(o.Age, p.PlannedCost) }
	counted := func(o Optimum) simulatetest.Moment { return simulatetest.AtJob(work, o.Jobs, p.Work.EndCost) }
	over := func(o Optimum) simulatetest.Moment { return simulatetest.AtJobOver(work, o.Age, p.Work.OvertimeCost) }
	fixed := func(m simulatetest.Moment) part { return func(Optimum) simulatetest.Moment { return m } }
	earliest, latest := fixed(simulatetest.First(each...)), fixed(simulatetest.Last(each...))
	nth := func(o Optimum, n int, parts ...part) played {
		var moments []simulatetest.Moment
		for _, part := range parts {
			moments = append(moments, part(o))
		}
		return played{o, simulatetest.Nth(n, moments...)}
	}

	all := map[string]played{
		"age":                     nth(m.Age(), 1, age),
		"random":                  nth(jobs.Count(1), 1, counted),
		"overtime":                nth(jobs.Overtime(), 1, over),
		"triggers first":          nth(triggers.First(), 1, age, earliest),
		"triggers modified first": nth(triggers.ModifiedFirst(), 1, age, latest),
		"triggers last":           nth(triggers.Last(), 2, age, latest),
		"triggers modified last":  nth(triggers.ModifiedLast(), 2, age, earliest),
		"triggers middle":         nth(two.Middle(), 2, age, fixed(each[0]), fixed(each[len(each)-1])),
	}
	for label, count := range map[string]float64{"given": p.Count, "free": Free} {
		all["jobs, "+label] = nth(jobs.Count(count), 1, counted)
		all["first, "+label] = nth(jobs.First(count), 1, age, counted)
		all["last, "+label] = nth(jobs.Last(count), 2, age, counted)
		all["overtime first, "+label] = nth(jobs.OvertimeFirst(count), 1, over, counted)
		all["overtime last, "+label] = nth(jobs.OvertimeLast(count), 2, counted, over)
	}
	return all
}

func TestEveryPolicyAgreesWithTheSimulator(t *testing.T) {
	// The simulator plays every job, and cannot price an event too rare to turn up.
	playable := extreme
	playable.length, playable.failureCost, playable.force = span{0.01, 30}, span{0.5, 50}, span{1e-4, 3}
	for label, r := range map[string]ranges{"ordinary": ordinary, "extreme": playable} {
		var squares, sharp, n float64
		for p := range problems(r, 8) {
			all := p.solveAll()
			for i, name := range slices.Sorted(maps.Keys(all)) {
				want := all[name]
				run := simulate.Run{Cycles: 10_000, Seed: math.Float64bits(p.Life.Shape) + uint64(i), Force: p.Force}
				got := simulate.Cost(simulate.Weibull(p.Life), simulatetest.Continuous{FailureCost: p.FailureCost, When: want.when}, run)
				// Free replacement leaves only such events, or cycles of no length.
				if p.hasFreeEvent() && (p.miss(got.Cost, want.Cost) < 1e-3 || p.PlannedCost == 0 && want.Age == 0) {
					continue
				}
				miss := (got.Cost - want.Cost) / got.StandardError
				if !(math.Abs(miss) < 4) {
					t.Errorf("%+v, %s: simulated %+v, solved %+v", p, name, got, want.Optimum)
				}
				if got.StandardError < 0.05*want.Cost {
					sharp++
				}
				squares, n = squares+miss*miss, n+1
			}
		}
		spread := math.Sqrt(squares / n)
		t.Logf("%s: %v comparisons, %v of them to within 5%%, spread over %.2f standard errors", label, n, sharp, spread)
		if !(spread < 1.25 && sharp > 0.8*n) {
			t.Errorf("%s: the differences are too wide, or the simulator too vague", label)
		}
	}
}
