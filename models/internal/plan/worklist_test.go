package plan

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

func TestWorkListByHand(t *testing.T) {
	got := NewFleet(byHand(Group{0.9, 1}, Group{1, 1}, Group{2, 1}, Group{4, 1}, Group{4.5, 1}), 1).Forecast(1).WorkList()
	// A year's delay risks 40 more for a failure, and puts off a year's average cost.
	want := []Job{
		{Group: 4, Reach: 1, FailureChance: 1 - math.Sqrt(0.5*0.4), DelayCost: 0.55*40 - byHandRate},
		{Group: 3, Reach: 1, FailureChance: 0.5, DelayCost: 0.5*40 - byHandRate},
		{Group: 2, Reach: 1, FailureChance: 0.3, DelayCost: 0.3*40 - byHandRate},
		{Group: 1, DueIn: 1, Reach: 0.8, FailureChance: 0.2, DelayCost: 0.8 * (0.3*40 - byHandRate)},
	}
	if len(got) != len(want) {
		t.Fatalf("got %+v", got)
	}
	for i, w := range want {
		if g := got[i]; g.Group != w.Group || g.DueIn != w.DueIn || !near(g.Reach, w.Reach) ||
			!near(g.FailureChance, w.FailureChance) || !near(g.DelayCost, w.DelayCost) {
			t.Errorf("job %d: got %+v, want %+v", i, g, w)
		}
	}
}

// Moving the deadline a year for every unit changes the rule's cost by the cost
// of one delay, times the weight of all the deadlines that are reached.
func TestDelayCostIsTheChangeInThePolicysValue(t *testing.T) {
	l := life.Weibull{Shape: 3, Scale: 40}
	costs := discrete.Costs{Failure: 600, Planned: 100, Salvage: 0.5, Warranty: 30, Price: 50}
	const age, discount = 25, 0.95
	model := discrete.New(l, costs, discount)
	for _, perYear := range []int{1, 12} {
		now, later := rule(discrete.Never, age), rule(discrete.Never, age+float64(perYear))
		length := 0.0
		for n := 0.0; n < later.Age; n++ {
			length += math.Pow(discount, n) * life.Survival(l, n)
		}
		reached := math.Pow(discount, age) * life.Survival(l, age) / ((1 - discount) * length)
		want := (model.Cost(later) - model.Cost(now)) / reached
		if got := NewFleet(Class{Generation: Generation{model, now}, PerYear: perYear, Groups: []Group{{age, 1}}}, 1).Forecast(1).WorkList()[0].DelayCost; !near(got, want) {
			t.Errorf("%d periods a year: got %v, want %v", perYear, got, want)
		}
	}
}

func TestDelayCostChangesSignAtTheBestAgeAndThenGrows(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 3))
	for range 100 {
		class := randomClass(rng)
		class.PerYear, class.Rule = 1, class.Model.BestAge(discrete.Never).Rule
		best := class.Rule.Age
		class.Groups = []Group{{best, 1}, {best + 1, 1}, {best + 5, 1}}
		jobs := NewFleet(class, 1).Forecast(1).WorkList()
		if jobs[0].Group != 2 || jobs[1].Group != 1 || jobs[2].DelayCost < 0 {
			t.Errorf("%+v: %+v", class, jobs)
		}
		if best > 1 {
			class.Rule.Age, class.Groups = best-1, []Group{{best - 1, 1}}
			if early := NewFleet(class, 1).Forecast(1).WorkList()[0]; early.DelayCost > 0 {
				t.Errorf("%+v: delay costs %v a year before the best age", class, early.DelayCost)
			}
		}
	}
}
