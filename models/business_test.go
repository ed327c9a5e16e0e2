package models

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wearout/internal/maybe"

	"gonum.org/v1/gonum/stat"
)

// playedClass follows single units of a class with a stated Weibull through drawn lives, and
// shares nothing with the recursion. A failure is paid for, and its successor starts, at the
// end of the unit's period.
type playedClass struct {
	Class
	rate float64
	rng  *rand.Rand
}

// present returns the present costs of one place. Its unit is replaced at a time in periods, and
// its successors at an age.
func (p playedClass) present(age, replacedAt, deadline float64) (work, risk float64) {
	s, force := p.Settings, math.Log1p(p.rate)/p.Period.PerYear()
	for installed := -age; force*installed < 12; age = 0 {
		dies := installed + *s.Scale*math.Pow(math.Pow(age / *s.Scale, *s.Shape)+p.rng.ExpFloat64(), 1 / *s.Shape)
		if dies <= replacedAt {
			installed += math.Ceil(dies - installed)
			risk += (*s.FailureCost + maybe.Or(s.ConsequenceCost, 0)) * math.Exp(-force*installed)
		} else {
			installed = replacedAt
			work += *s.PlannedCost * math.Exp(-force*installed)
		}
		replacedAt = installed + deadline
	}
	return work, risk
}

// play returns the mean and standard error of the fleet's present cost, and its mean risk.
func (p playedClass) play(replacedAt func(AgeGroup) float64, groups []AgeGroup, deadline float64) (mean, standardError, risk float64) {
	const runs = 600
	totals := make([]float64, runs)
	for run := range totals {
		for _, g := range groups {
			for range int(g.Count) {
				ownWork, ownRisk := p.present(g.Age, replacedAt(g), deadline)
				totals[run], risk = totals[run]+ownWork+ownRisk, risk+ownRisk/runs
			}
		}
	}
	mean, deviation := stat.MeanStdDev(totals, nil)
	return mean, deviation / math.Sqrt(runs), risk
}

func TestPresentCostsMatchUnitByUnitSimulation(t *testing.T) {
	for name, change := range map[string]func(*Class){
		"default rate": func(*Class) {},
		"a current age": func(c *Class) {
			c.Settings.DiscountRate, c.Settings.CurrentAge, c.Settings.Horizon = new(0.09), new(18.0), new(2.0)
		},
		"consequences": func(c *Class) { c.Settings.DiscountRate, c.Settings.ConsequenceCost = new(0.04), new(7000.0) },
		"months": func(c *Class) {
			c.Period, c.Settings.Scale, c.Settings.DiscountRate = Month, new(200.0), new(0.07)
			for i := range c.Fleet {
				c.Fleet[i].Age *= 11
			}
		},
	} {
		class := plannedClass("a", unitsAged(2, 30), unitsAged(6, 20), unitsAged(9, 20), unitsAged(14, 30), unitsAged(22, 20))
		change(&class)
		results := solveForPlan(t, Study{Classes: []Class{class}})
		got, plan, year := results.BusinessCase, results.Classes[0].Plan, class.Period.PerYear()
		p := playedClass{class, maybe.Or(class.Settings.DiscountRate, 0.06), rand.New(rand.NewPCG(16, 2))}
		onTime := func(deadline float64) func(AgeGroup) float64 {
			return func(g AgeGroup) float64 { return max(0, deadline-g.Age) }
		}
		matches := func(what string, got, mean, standardError float64) {
			t.Logf("%s, %s: %.0f against %.0f ± %.0f", name, what, got, mean, standardError)
			if math.Abs(got-mean) > 4*standardError {
				t.Errorf("%s, %s: got %v, played %v ± %v", name, what, got, mean, standardError)
			}
		}
		currentAge, best := maybe.Or(class.Settings.CurrentAge, math.Inf(1)), *plan.Rule.Age
		current, currentError, currentRisk := p.play(onTime(currentAge), class.Fleet, currentAge)
		matches("current practice", got.CurrentPresentCost, current, currentError)

		var unlisted []AgeGroup
		for _, g := range class.Fleet {
			if g.Age < best-year {
				unlisted = append(unlisted, g)
			}
		}
		mean, standardError, risk := p.play(onTime(best), unlisted, best)
		for _, item := range plan.WorkList {
			own, ownError, ownRisk := p.play(func(AgeGroup) float64 { return yearsWaited(item) * year }, []AgeGroup{item.AgeGroup}, best)
			mean, standardError, risk = mean+own, math.Hypot(standardError, ownError), risk+ownRisk
		}
		matches("the plan", got.PresentCost, mean, standardError)
		if want := (currentRisk - risk) / (mean - risk - current + currentRisk); math.Abs(*got.BenefitCostRatio/want-1) > 0.03 || got.NetBenefit != got.CurrentPresentCost-got.PresentCost {
			t.Errorf("%s: a ratio of %v, played %v", name, *got.BenefitCostRatio, want)
		}
		mean, standardError, _ = p.play(onTime(best), class.Fleet, best)
		matches("the plan, not levelled", got.PresentCost-got.LevellingCost, mean, standardError)
		if class.Settings.CurrentAge == nil && class.Period != Month {
			// No successor of the first three years is due in them.
			mean, standardError, _ = p.play(func(g AgeGroup) float64 { return max(3, best-g.Age) }, class.Fleet, best)
			matches("put off", got.Options[2].PresentCost, mean, standardError)
		}
	}
}

// livingClass is variedClass with ages that its life allows.
func livingClass(rng *rand.Rand) Class {
	class := variedClass(rng, "a")
	step := *class.Settings.Scale / 30
	for i := range class.Fleet {
		class.Fleet[i].Age = either(class.Fleet[i].Count > 10, math.Floor(float64(i)*step), float64(i)*step)
	}
	slices.SortStableFunc(class.Fleet, func(a, b AgeGroup) int { return cmp.Compare(a.Age, b.Age) })
	return class
}

func TestOldUnitsKeepADeadlineWhereTheAdviceDropsIt(t *testing.T) {
	// No deadline pays for a new unit, which seldom lives to 70, but one does for these.
	class := plannedClass("a", unitsAged(5, 10), unitsAged(70, 100))
	s := &class.Settings
	s.Scale, s.OpportunisticCost, s.OpportunityChance, s.CurrentAge, s.DiscountRate = new(36.0), new(880.0), new(0.55), new(27.0), new(0.05)
	if results := solveForPlan(t, Study{Classes: []Class{class}}); results.Classes[0].Plan.Rule.Age != nil || results.Plan.DueNow != 100 ||
		results.BusinessCase.NetBenefit+results.BusinessCase.LevellingCost < 0 {
		t.Errorf("got %+v, with %v due", results.BusinessCase.Appraisal, results.Plan.DueNow)
	}
}

func TestWithNoLimitThePlanCostsNoMoreThanCurrentPracticeAndLevelling(t *testing.T) {
	rng, levelled := rand.New(rand.NewPCG(16, 3)), 0
	for run := range 250 {
		class := livingClass(rng)
		class.Settings.DiscountRate, class.Settings.Horizon = new(0.01+0.1*rng.Float64()), new(float64(1+rng.IntN(12)))
		b := solveForPlan(t, Study{Classes: []Class{class}}).BusinessCase
		if b.LevellingCost > 0 {
			levelled++
		}
		if b.PresentCost > b.CurrentPresentCost+b.LevellingCost+1e-9*math.Abs(b.CurrentPresentCost) {
			t.Errorf("run %d: %+v", run, b.Appraisal)
		}
	}
	if levelled < 8 {
		t.Errorf("only %d plans were levelled", levelled)
	}
}

func TestPresentCostsDoNotDependOnTheHorizon(t *testing.T) {
	rng := rand.New(rand.NewPCG(16, 4))
	for run := range 15 {
		class := livingClass(rng)
		class.Period, class.Settings.Horizon = Year, new(1.0)
		short := solveForPlan(t, Study{Classes: []Class{class}})
		class.Settings.Horizon = new(60.0)
		long := solveForPlan(t, Study{Classes: []Class{class}})
		if a, b := short.BusinessCase, long.BusinessCase; short.Classes[0].Advice().Changes == long.Classes[0].Advice().Changes &&
			(!sameFigure(a.PresentCost, b.PresentCost) || !sameFigure(a.CurrentPresentCost, b.CurrentPresentCost) || !sameFigure(a.Options[2].PresentCost, b.Options[2].PresentCost)) {
			t.Errorf("run %d: %+v and %+v", run, a.Appraisal, b.Appraisal)
		}
	}
}

func TestPaybackAndTimingByHand(t *testing.T) {
	class := plannedClass("a", unitsAged(11, 1))
	class.Settings.Horizon = new(40.0)
	planned, kept := make([]Work, 40), make([]Work, 40)
	followPlannedClass(planned[:22], 11, 10, 1)
	followPlannedClass(kept[:22], 11, math.Inf(1), 1)
	// The one unit is replaced at the start, and all else is paid at a year's end.
	want, ahead := 0, -1000*0.06/1.06
	for ; ahead <= 0 || want == 0; want++ {
		ahead += (kept[want].Spend - planned[want].Spend) / math.Pow(1.06, float64(want+1))
	}
	class.Settings.Horizon = new(2.0)
	b := solveForPlan(t, Study{Classes: []Class{class}}).BusinessCase
	if want < 3 || *b.PaybackYear != 2026+want || *b.DiscountRate != 0.06 || !says(b.Notes, "takes 6%") {
		t.Errorf("pays back in %d, want %d; noting %q", *b.PaybackYear, 2026+want, b.Notes)
	}

	// A unit aged 3 is next to fall due. Its successors' cycles are summed here period by period.
	var work, risk, renewal float64
	for n := 1.0; n <= 10; n++ {
		fails := math.Pow(1.06, -n) * (plannedClassFails(0, n) - plannedClassFails(0, n-1))
		risk, renewal = risk+5000*fails, renewal+fails
	}
	work = 1000 * math.Pow(1.06, -10) * (1 - plannedClassFails(0, 10))
	renewal += work / 1000
	cost, age := 0.06*(1000+work/(1-renewal)), 3.0
	for 5000*plannedClassFails(age, age+1)-0.06*risk/(1-renewal) <= cost {
		age++
	}
	timing := solveForPlan(t, Study{Classes: []Class{plannedClass("a", unitsAged(1, 5), unitsAged(3, 1))}}).BusinessCase.Timing
	if timing.Units != 1 || timing.IsListed || !sameFigure(timing.YearlyCost, cost) || *timing.Year != 2027+int(age-3) {
		t.Errorf("got %+v in %d, want %v at the age of %v", timing, *timing.Year, cost, age)
	}
}

func TestConsequencesAreNeverCash(t *testing.T) {
	class := plannedClass("a", unitsAged(5, 100), unitsAged(15, 100))
	class.Settings.FailureCost, class.Settings.ConsequenceCost = new(2000.0), new(3000.0)
	split, whole := solveForPlan(t, Study{Classes: []Class{class}}), solveForPlan(t, Study{Classes: []Class{plannedClass("a", class.Fleet...)}})
	a, b, year := split.BusinessCase, whole.BusinessCase, split.Plan.Years[0]
	if !sameFigure(a.NetBenefit, b.NetBenefit) || a.CashBenefit >= 0 || !sameFigure(b.CashBenefit, b.NetBenefit) ||
		!sameFigure(year.Spend, 2000*year.Failures+1000*(year.Planned-year.Lapsed)) || !sameFigure(a.Risk[0].Plan, 5000*year.Failures) {
		t.Errorf("got %+v and %+v, with %+v", a.Appraisal, b.Appraisal, year)
	}
}

func TestEachPointOfTheCurveIsThePlanUnderThatBudget(t *testing.T) {
	study := Study{Budget: new(120_000.0), Classes: []Class{plannedClass("old", unitsAged(18, 100)), plannedClass("due", unitsAged(5, 200), unitsAged(11, 160))}}
	cases := solveForPlan(t, study).BusinessCase.Budgets
	for _, c := range cases {
		study.Budget = new(120_000 * c.Share)
		own := solveForPlan(t, study)
		if c.Amount != *study.Budget || !sameWork(c.Total, own.Plan.Total) || !sameFigure(c.PresentCost, own.BusinessCase.PresentCost) {
			t.Errorf("got %+v, want %+v", c, own.Plan.Total)
		}
	}
	if less, more := cases[2], cases[4]; less.Share != 0.9 || more.Share != 1.1 || less.ExtraFailures <= 0 || more.ExtraRisk >= 0 {
		t.Errorf("got %+v and %+v", less, more)
	}
}

func TestKeepingPracticeHasNoBenefitAndNoLevellingCost(t *testing.T) {
	class := plannedClass("a", unitsAged(12, 100))
	class.Settings.CurrentAge = new(10.0)
	if b := solveForPlan(t, Study{Classes: []Class{class}}).BusinessCase; b.NetBenefit != 0 || b.LevellingCost != 0 || b.PaybackYear != nil || b.BenefitCostRatio != nil || b.Options[2].NetBenefit != 0 {
		t.Errorf("got %+v", b)
	}
}

func TestVolumesAreSetAgainstTheLastFiveYears(t *testing.T) {
	class := plannedClass("a", unitsAged(12, 60))
	class.Records = []Record{
		{Count: 7, From: 20, To: 21, Failed: true, Installed: 2000}, {Count: 10, From: 22, To: 23, Failed: true, Installed: 2000},
		{Count: 5, From: 26, To: 27, Failed: true, Installed: 2000}, {Count: 20, From: 24, Removed: true, Installed: 2000}, {Count: 60, From: 12, Installed: 2015},
	}
	class.Settings.Removals = "stop"
	if v := solveForPlan(t, Study{Classes: []Class{class}}).BusinessCase.Volumes; v.Years != 5 || v.Recent != (Volume{3, 4}) || v.FirstYear.Unfailed != 60 {
		t.Errorf("got %+v", v)
	}
}
