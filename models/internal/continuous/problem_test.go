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

func (p problem) model() *Model { return New(p.Life, p.Force, p.FailureCost, p.PlannedCost) }

// ranges bounds random problems. Lengths and the force are relative to the scale.
type ranges struct{ shape, failureCost, length, jobShape, force [2]float64 }

var (
	ordinary = ranges{[2]float64{1.3, 8}, [2]float64{2, 30}, [2]float64{0.03, 0.7}, [2]float64{0.3, 30}, [2]float64{0.1, 3}}
	extreme  = ranges{[2]float64{0.3, 50}, [2]float64{0.5, 1e4}, [2]float64{1e-4, 100}, [2]float64{0.2, 100}, [2]float64{1e-4, 1e3}}
)

// problems yields seeded problems, every second one discounted.
func problems(r ranges, n int) iter.Seq[problem] {
	return func(yield func(problem) bool) {
		random := rand.New(rand.NewPCG(1, uint64(n)))
		draw := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
		within := func(bounds [2]float64) float64 { return draw(bounds[0], bounds[1]) }
		for i := range n * *effort {
			scale := draw(0.01, 1e7)
			p := problem{
				Life:        life.Weibull{Shape: within(r.shape), Scale: scale},
				Force:       float64(i%2) * within(r.force) / scale,
				FailureCost: within(r.failureCost), PlannedCost: 1,
				Work: Work{Length: scale * within(r.length), Shape: within(r.jobShape), EndCost: draw(0.3, 1.5), OvertimeCost: draw(0.5, 1.5)},
			}
			p.Count = math.Ceil(draw(0.05, 2) * scale / p.Work.Length)
			for range int(draw(1, 21)) {
				p.Triggers = append(p.Triggers, Trigger{Interval: 4 * scale * within(r.length), Cost: draw(0.3, 1.5)})
			}
			if !yield(p) {
				return
			}
		}
	}
}

func near(got, want, tolerance float64) bool {
	return math.Abs(got-want) <= tolerance*math.Abs(want)
}

// atMost is false for NaN, and allows for the margin given to limits.
func atMost(got, bound float64) bool { return got <= bound*(1+3*noise) }
