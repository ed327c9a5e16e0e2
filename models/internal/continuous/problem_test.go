package continuous

import (
	"flag"
	"iter"
	"math"
	"math/rand/v2"

	"wearout/models/internal/life"
)

var effort = flag.Int("effort", 1, "multiplies the number of random problems")

// problem is one set of inputs to every policy.
type problem struct {
	Life                            life.Weibull
	Force, FailureCost, PlannedCost float64
	Work                            Work
	Count                           float64
	Triggers                        []Trigger
}

func (p problem) model() *Model { return New(NewLife(p.Life), p.Force, p.FailureCost, p.PlannedCost) }

func (p problem) leastPlannedCost() float64 {
	least := min(p.PlannedCost, p.Work.EndCost, p.Work.OvertimeCost)
	for _, trigger := range p.Triggers {
		least = min(least, trigger.Cost)
	}
	return least
}

func (p problem) hasFreeEvent() bool { return p.FailureCost == 0 || p.leastPlannedCost() == 0 }

// ranges bounds random problems. Lengths and the force are relative to the scale.
type ranges struct {
	shape, failureCost, length, jobShape, force span
	// free is the chance that any one cost is zero.
	free float64
}

type span struct{ low, high float64 }

var (
	ordinary = ranges{shape: span{1.3, 8}, failureCost: span{2, 30}, length: span{0.03, 0.7}, jobShape: span{0.3, 30}, force: span{0.1, 3}}
	extreme  = ranges{shape: span{0.3, 50}, failureCost: span{0.5, 1e4}, length: span{1e-6, 1e3}, jobShape: span{0.1, 100}, force: span{1e-4, 1e3}, free: 0.1}
)

// problems yields seeded problems, every second one discounted.
func problems(r ranges, n int) iter.Seq[problem] {
	return func(yield func(problem) bool) {
		random := rand.New(rand.NewPCG(1, uint64(n)))
		draw := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
		within := func(s span) float64 { return draw(s.low, s.high) }
		orFree := func(cost float64) float64 {
			if random.Float64() < r.free {
				return 0
			}
			return cost
		}
		for i := range n * *effort {
			scale := draw(1e-3, 1e7)
			p := problem{
				Life:        life.Weibull{Shape: within(r.shape), Scale: scale},
				Force:       float64(i%2) * within(r.force) / scale,
				FailureCost: orFree(within(r.failureCost)), PlannedCost: orFree(1),
				Work: Work{Length: scale * within(r.length), Shape: within(r.jobShape), EndCost: orFree(draw(0.3, 1.5)), OvertimeCost: orFree(draw(0.5, 1.5))},
			}
			p.Count = math.Ceil(draw(0.05, 2) * scale / p.Work.Length)
			for range int(draw(1, 21)) {
				p.Triggers = append(p.Triggers, Trigger{Interval: 4 * scale * within(r.length), Cost: orFree(draw(0.3, 1.5))})
			}
			if !yield(p) {
				return
			}
		}
	}
}

// miss is the relative error of a cost. Free events can take a cost as near to
// zero as one likes, so it is then measured against at least that of paying one
// unit a life.
func (p problem) miss(got, want float64) float64 {
	size := want
	if p.hasFreeEvent() {
		size = max(want, p.model().price(flow{cost: 1, span: 1}))
	}
	return math.Abs(got-want) / size
}

func near(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*math.Abs(want)
}

// atMost is false for NaN, and allows for the margin given to limits.
func (p problem) atMost(got, bound float64) bool {
	return got <= bound || p.miss(got, bound) <= 3*noise
}
