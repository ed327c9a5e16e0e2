package decide

import (
	"math"
	"testing"

	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// ageCost is the papers' cost of replacing at an age, with a planned cost of 1: in the long run
// for each year, or the present cost of all cycles.
func ageCost(l life.Weibull, failureCost, rate, age float64) float64 {
	working := func(n float64) float64 { return math.Exp(-math.Pow(n/l.Scale, l.Shape)) }
	age = min(age, 2000)
	var length, failures float64
	for n := 1.0; n <= age; n++ {
		length, failures = length+working(n-1), failures+(working(n-1)-working(n))*math.Pow(1+rate, -n)
	}
	planned := working(age) * math.Pow(1+rate, -age)
	if rate == 0 {
		return (failureCost*failures + planned) / length
	}
	return (failureCost*failures + planned) / (1 - failures - planned)
}

func bestAgeBy(cost func(age float64) float64) (best float64) {
	best = discrete.Never
	for age := 1.0; age <= 90; age++ {
		if cost(age) < cost(best) {
			best = age
		}
	}
	return best
}

func classWith(inUse life.Weibull, failureCost float64, others ...life.Weibull) *Class {
	c := &Class{Life: &life.Fitted{Curve: inUse}, OldestAge: 100, Settings: Settings{
		Period: "year", PerYear: 1, HasCalendar: true, FailureCost: &failureCost, PlannedCost: new(1.0),
	}}
	for i := 0; others != nil && i < 200; i++ {
		c.Life.Draws = append(c.Life.Draws, others[i*len(others)/200])
	}
	return c
}

func TestTheRuleOfLeastExpectedRegretIsAdvisedAndPricedUnderTheLifeInUse(t *testing.T) {
	lives := []life.Weibull{{Shape: 4, Scale: 45}, {Shape: 3.5, Scale: 38}, {Shape: 3, Scale: 31}, {Shape: 4, Scale: 24}}
	least := make([]float64, len(lives))
	for i, l := range lives {
		cost := func(age float64) float64 { return ageCost(l, 8, 0, age) }
		least[i] = cost(bestAgeBy(cost))
	}
	regret := func(age float64) (mean float64) {
		for i, l := range lives {
			mean += (ageCost(l, 8, 0, age)/least[i] - 1) / float64(len(lives))
		}
		return mean
	}
	class := classWith(lives[0], 8, lives...)
	d := On(class)
	age, want := *d.Recommendation.Age, bestAgeBy(regret)
	if age == d.CostCurve.Best.Age || regret(age) > regret(want)+1e-3 {
		t.Errorf("age %v loses %v, and age %v only %v", age, regret(age), want, regret(want))
	}
	if cost := ageCost(lives[0], 8, 0, age); math.Abs(d.Recommendation.Cost/cost-1) > 1e-9 {
		t.Errorf("cost %v, want %v", d.Recommendation.Cost, cost)
	}
	part := class.RecommendFor(Part{Multiplier: 1, Settings: class.Settings, Model: class.Settings.Model(lives[0])})
	if *part.Age != age {
		t.Errorf("a part like the standard unit has age %v, want %v", *part.Age, age)
	}
}

func TestSlightDoubtLeavesTheOptimum(t *testing.T) {
	inUse := life.Weibull{Shape: 3, Scale: 40}
	d := On(classWith(inUse, 5, life.Weibull{Shape: 3, Scale: 38}, life.Weibull{Shape: 3, Scale: 39}))
	if want := bestAgeBy(func(age float64) float64 { return ageCost(inUse, 5, 0, age) }); *d.Recommendation.Age != want {
		t.Errorf("age %v, want %v", *d.Recommendation.Age, want)
	}
}

func TestWithoutARateNoAdviceLosesMoneyAtTheBusinessCasesRate(t *testing.T) {
	l, moved := life.Weibull{Shape: 3, Scale: 60}, 0
	for _, failureCost := range []float64{1.5, 2, 2.5, 3, 5, 10} {
		class := classWith(l, failureCost)
		undiscounted := On(class).Recommendation.InForce().Engine().Age
		class.Settings.CaseRate = 0.06
		age := On(class).Recommendation.InForce().Engine().Age
		loses := func(age float64) bool {
			return ageCost(l, failureCost, 0.06, age) > ageCost(l, failureCost, 0.06, discrete.Never)
		}
		if loses(age) || loses(undiscounted) != (age != undiscounted) {
			t.Errorf("failure cost %v: age %v, in place of %v", failureCost, age, undiscounted)
		}
		if age != undiscounted {
			moved++
		}
	}
	if moved == 0 || moved == 6 {
		t.Errorf("the rate moved %d of the ages, so tests nothing", moved)
	}
}

func TestAPoorFitCancelsOnlyAChangeThatTheRecordsDoNotFavour(t *testing.T) {
	for observed, isWithheld := range map[life.Weibull]bool{{Shape: 6, Scale: 55}: false, {Shape: 1, Scale: 40}: true} {
		class := classWith(life.Weibull{Shape: 3, Scale: 40}, 5)
		class.Observed = observed
		d := On(class)
		if rec := d.Recommendation; rec.NoChange != isWithheld || rec.PoorFit != isWithheld || d.Gravest[0].Code != "poor-fit" {
			t.Errorf("observed %v: %+v, %+v", observed, rec, d.Gravest)
		}
	}
}
