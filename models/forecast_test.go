package models

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats/scalar"
	"gonum.org/v1/gonum/stat/distuv"
)

var endOf2026 = Date{2026, time.December, 31}

// plannedClass has a known life, Weibull(3, 20), that is best replaced at 10.
func plannedClass(name string, fleet ...AgeGroup) Class {
	return Class{Name: name, AsOf: endOf2026, Fleet: fleet, Settings: Settings{
		Shape: new(3.0), Scale: new(20.0), FailureCost: new(5000.0), PlannedCost: new(1000.0),
	}}
}

func plannedClassFails(from, to float64) float64 {
	return 1 - math.Exp((from*from*from-to*to*to)/(20*20*20))
}

func unitsAged(age, count float64) AgeGroup { return AgeGroup{Age: age, Count: count} }

func solveForPlan(t testing.TB, study Study) *Results {
	t.Helper()
	results, err := Solve(t.Context(), &study, nil)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func planOf(t *testing.T, class Class) *Plan {
	t.Helper()
	result := solveForPlan(t, Study{Classes: []Class{class}}).Classes[0]
	if result.Plan == nil {
		t.Fatalf("no plan: %s %s", result.PlanMissing, result.Reason)
	}
	return result.Plan
}

func sameFigure(a, b float64) bool { return scalar.EqualWithinAbsOrRel(a, b, 1e-8, 1e-8) }

func sameWork(a, b Work) bool {
	return sameFigure(a.Failures, b.Failures) && sameFigure(a.Planned, b.Planned) &&
		sameFigure(a.Opportunistic, b.Opportunistic) && sameFigure(a.Spend, b.Spend)
}

func workSum(a, b Work) Work {
	return Work{Failures: a.Failures + b.Failures, Planned: a.Planned + b.Planned, Opportunistic: a.Opportunistic + b.Opportunistic, Spend: a.Spend + b.Spend}
}

func says(sentences []string, words string) bool {
	return strings.Contains(strings.Join(sentences, " "), words)
}

// followPlannedClass adds to each year the work on every branch of one unit's future.
func followPlannedClass(years []Work, age, deadline, count float64) {
	if len(years) == 0 || count == 0 {
		return
	}
	if age >= deadline {
		years[0], age = workSum(years[0], Work{Planned: count, Spend: 1000 * count}), 0
	}
	failed, retired := count*plannedClassFails(age, age+1), 0.0
	if age+1 == deadline {
		retired = count - failed
	}
	years[0] = workSum(years[0], Work{Failures: failed, Planned: retired, Spend: 5000*failed + 1000*retired})
	followPlannedClass(years[1:], 0, deadline, failed+retired)
	followPlannedClass(years[1:], age+1, deadline, count-failed-retired)
}

// yearsWaited is the middle of an item's month, or its due date if that is in the month.
func yearsWaited(item WorkItem) float64 {
	if item.Month == max(1, int(math.Ceil(item.DueInMonths))) {
		return item.DueInMonths / 12
	}
	return (float64(item.Month) - 0.5) / 12
}

// followSchedule is followPlannedClass for a class of whole ages whose listed units wait for
// their months: each is replaced in part at the year's start, and in part at its end.
func followSchedule(class Class, plan *Plan) []Work {
	years := make([]Work, len(plan.Years))
	for _, group := range class.Fleet {
		if group.Age < 9 {
			followPlannedClass(years, group.Age, 10, group.Count)
		}
	}
	for _, item := range plan.WorkList {
		late := item.Count * yearsWaited(item)
		failed := late * plannedClassFails(item.Age, item.Age+1)
		years[0] = workSum(years[0], Work{Failures: failed, Planned: item.Count, Spend: 5000*failed + 1000*(item.Count-failed)})
		followPlannedClass(years, 0, 10, item.Count-late)
		followPlannedClass(years[1:], 0, 10, late)
	}
	return years
}

func TestForecastCountsReplacementsOfReplacements(t *testing.T) {
	class := plannedClass("a", unitsAged(0, 30), unitsAged(4, 50), unitsAged(9, 20), unitsAged(10, 7), unitsAged(31, 5))
	class.Settings.CurrentAge, class.Settings.Horizon = new(25.0), new(12.0)
	plan := planOf(t, class)
	if plan.DueNow != 12 || plan.Units != 112 || plan.Start != (Date{2027, time.January, 1}) || !says(plan.Notes, "past the current replacement age") {
		t.Errorf("got %v of %v due on %v, noting %q", plan.DueNow, plan.Units, plan.Start, plan.Notes)
	}
	planned, kept := followSchedule(class, plan), make([]Work, 12)
	for _, group := range class.Fleet {
		followPlannedClass(kept, group.Age, 25, group.Count)
	}
	for y := range kept {
		if plan.Years[y].Year != 2027+y || !sameWork(plan.Years[y].Work, planned[y]) || !sameWork(plan.Current[y].Work, kept[y]) {
			t.Errorf("got %+v and %+v, want %+v and %+v", plan.Years[y], plan.Current[y], planned[y], kept[y])
		}
	}
}

func TestLongRunSpendAgreesWithTheSolverAndTheSimulator(t *testing.T) {
	for id, change := range map[PolicyID]func(*Settings){
		RunToFailure: func(s *Settings) { s.Shape = new(0.9) },
		Age: func(s *Settings) {
			s.WarrantyYears, s.PurchasePrice, s.SalvagePerYear = new(5.0), new(800.0), new(20.0)
		},
		Opportunity: func(s *Settings) { s.OpportunisticCost, s.OpportunityChance = new(300.0), new(0.6) },
		Window:      func(s *Settings) { s.OpportunisticCost, s.OpportunityChance = new(600.0), new(0.2) },
	} {
		class := plannedClass("a", unitsAged(2.5, 60), unitsAged(13, 40))
		class.Period, class.Settings.Horizon = Month, new(100.0)
		change(&class.Settings)
		c := solveForPlan(t, Study{Classes: []Class{class}}).Classes[0]
		got := c.Plan.Years[99].Spend / 100 / 12
		if c.Plan.Rule.ID != id || !scalar.EqualWithinRel(got, c.Recommendation.Cost, 1e-3) ||
			math.Abs(got-c.Simulation.Cost) > 4*c.Simulation.StandardError {
			t.Errorf("%s: %s spends %v a month, against a rate of %v and %+v", id, c.Plan.Rule.ID, got, c.Recommendation.Cost, c.Simulation)
		}
		if hasDeadline := id == Age || id == Window; (len(c.Plan.WorkList) > 0) != hasDeadline || says(c.Plan.Notes, "no work list") == hasDeadline {
			t.Errorf("%s: work list %+v, noting %q", id, c.Plan.WorkList, c.Plan.Notes)
		}
	}
}

func TestWorkListDatesEachUnitAndPricesItsDelay(t *testing.T) {
	installed := func(id string, year int, month time.Month, day int) AgeGroup {
		days := endOf2026.Time().Sub(Date{year, month, day}.Time()).Hours() / 24
		return AgeGroup{Age: days / 365.25, Count: 1, Units: []Unit{{id, 1}}}
	}
	results := solveForPlan(t, Study{Classes: []Class{plannedClass("a",
		installed("next year", 2018, time.January, 5), installed("November", 2017, time.November, 30),
		installed("March", 2017, time.March, 10), installed("late", 2016, time.June, 1), unitsAged(30, 1),
	)}})
	plan := results.Classes[0].Plan
	// Ten years of 365.25 days are complete within a day of the anniversary.
	due := []Date{plan.Start, plan.Start, {2027, time.March, 11}, {2027, time.December, 1}}
	if len(plan.WorkList) != len(due) || plan.DueNow != 2 {
		t.Fatalf("got %+v", plan.WorkList)
	}
	for i, item := range plan.WorkList {
		if item.Due != due[i] || item.DueNow != (i < 2) || !sameFigure(item.FailureChance, plannedClassFails(item.Age, item.Age+1)) {
			t.Errorf("item %d: got %+v, want it due on %v", i, item, due[i])
		}
	}
	// A year's wait risks a failure's extra cost, and puts off a year's average cost.
	if got, want := plan.WorkList[0].DelayCost, 4000*plannedClassFails(30, 31)-results.Classes[0].Recommendation.Cost; !sameFigure(got, want) {
		t.Errorf("delay costs %v, want %v", got, want)
	}
	for i, month := range plan.Months {
		if want := map[int]float64{0: 1, 1: 1, 2: 1, 11: 1}[i]; month.Planned != want || month.Start != (Date{2027, time.Month(i + 1), 1}) {
			t.Errorf("got %+v, want %v planned", month, want)
		}
	}
}

func TestAPlanInMonthsIsForecastByMonth(t *testing.T) {
	class := plannedClass("a", unitsAged(7, 100))
	class.Period, class.AsOf = Month, Date{2026, time.August, 30}
	plan := planOf(t, class)
	if item := plan.WorkList[0]; item.DueInMonths != 3 || item.Due != (Date{2026, time.November, 30}) ||
		!sameFigure(item.FailureChance, plannedClassFails(7, 19)) || plan.Years[0].Year != 2027 {
		t.Errorf("got %+v in %d", item, plan.Years[0].Year)
	}
	want := make([]Work, 12)
	followPlannedClass(want, 7, 10, 100)
	for i, month := range plan.Months {
		if month.Planned -= month.Lapsed; !sameWork(month.Work, want[i]) {
			t.Errorf("got %+v, want %+v", month, want[i])
		}
	}
}

func TestAPlanWithoutDatesCountsFromOne(t *testing.T) {
	class := plannedClass("a", unitsAged(9.5, 1))
	class.AsOf = Date{}
	plan := planOf(t, class)
	if item := plan.WorkList[0]; plan.Years[0].Year != 1 || !plan.Start.IsZero() || !item.Due.IsZero() || item.DueInMonths != 6 || plan.Months[5].Planned < 0.9 {
		t.Errorf("got %+v", plan)
	}
}

func TestThePlanKeepsCurrentPracticeWhereNoChangeIsNeeded(t *testing.T) {
	class := plannedClass("a", unitsAged(10, 6), unitsAged(11, 3))
	class.Settings.CurrentAge, class.Settings.FailureCost = new(11.0), new(4700.0)
	c := solveForPlan(t, Study{Classes: []Class{class}}).Classes[0]
	if !c.Recommendation.NoChange || *c.Recommendation.Age != 10 || *c.Plan.Rule.Age != 11 || c.Plan.DueNow != 3 ||
		c.Plan.Total != c.Plan.CurrentTotal || !says(c.Plan.Notes, "follows current practice") {
		t.Errorf("%+v gives %+v", c.Recommendation, c.Plan)
	}
}

func TestSparesCoverThePlanAndCurrentPractice(t *testing.T) {
	class := plannedClass("a", unitsAged(25, 300))
	plan := planOf(t, class)
	spares := plan.Spares
	stock := func(chance float64) (n int) {
		for (distuv.Binomial{N: 300, P: chance}).CDF(float64(n)) < 0.95 {
			n++
		}
		return n
	}
	if want, current := stock(followSchedule(class, plan)[0].Failures/300), stock(plannedClassFails(25, 26)); spares.Stock != want || spares.CurrentStock != current || spares.LeadTime != 1 {
		t.Errorf("got %+v, want %d and %d", spares, want, current)
	}
}

func TestThePlanSaysWhenThePriorityHidesFailures(t *testing.T) {
	for order, want := range map[string]bool{"PF": true, "FP": false, "OF": false} {
		class := plannedClass("a", unitsAged(3, 10))
		class.Settings.Priority = []PriorityShare{{order, 1}}
		if notes := planOf(t, class).Notes; says(notes, "stated priority") != want {
			t.Errorf("%s: %q", order, notes)
		}
	}
}

func TestAClassWithoutAPlanSaysWhatIsMissing(t *testing.T) {
	cycles, uncosted := plannedClass("cycles", unitsAged(3, 10)), plannedClass("uncosted", unitsAged(3, 10))
	cycles.Period, uncosted.Settings.FailureCost = Cycle, nil
	hours := plannedClass("hours")
	for age := range 3000 {
		hours.Fleet = append(hours.Fleet, unitsAged(float64(age), 1))
	}
	study := Study{Budget: new(1e6), Classes: []Class{cycles, plannedClass("ageless"), uncosted, hours}}
	results := solveForPlan(t, study)
	for i, want := range []string{"counted in cycles", "do not give the ages", "no recommendation", "a thousand years old"} {
		if c := results.Classes[i]; c.Plan != nil || results.Plan != nil ||
			!strings.Contains(c.PlanMissing, want) || !strings.Contains(c.PlanMissing, "budget does not cover") {
			t.Errorf("%s: %q", c.Name, c.PlanMissing)
		}
	}
	study.Classes = append(study.Classes, plannedClass("planned", unitsAged(3, 10)))
	if total := solveForPlan(t, study).Plan; total.Units != 10 || !says(total.Warnings, "leave out cycles, ageless, uncosted and hours") {
		t.Errorf("got %+v", total)
	}
}

func TestTotalsWarnOfWhatTheHeadlineHides(t *testing.T) {
	planned, ageless := plannedClass("planned", unitsAged(10, 100)), plannedClass("ageless")
	planned.Records, ageless.Records = []Record{{Count: 10, To: 9, Failed: true}}, []Record{{Count: 30, To: 9, Failed: true}}
	planned.Settings.Horizon = new(2.0)
	replaced, kept := followSchedule(planned, planOf(t, planned)), make([]Work, 2)
	followPlannedClass(kept, 10, math.Inf(1), 100)
	more := 100 * ((replaced[0].Spend+replaced[1].Spend)/(kept[0].Spend+kept[1].Spend) - 1)
	warnings := solveForPlan(t, Study{Classes: []Class{planned, ageless}}).Plan.Warnings
	if !says(warnings, fmt.Sprintf("Over 2 years the plan spends %.0f%% more", more)) || !says(warnings, "75% of those on record") {
		t.Errorf("got %q", warnings)
	}
	planned.Settings.Horizon = new(30.0)
	if warnings := solveForPlan(t, Study{Classes: []Class{planned}}).Plan.Warnings; warnings != nil {
		t.Errorf("got %q", warnings)
	}
}

func TestTotalsWarnOfClassesThatDoNotLineUp(t *testing.T) {
	early, long := plannedClass("early", unitsAged(3, 10)), plannedClass("long", unitsAged(3, 10))
	early.AsOf, long.Settings.Horizon = Date{2024, time.June, 30}, new(15.0)
	results := solveForPlan(t, Study{Classes: []Class{early, long}})
	total := results.Plan
	if len(results.Classes[0].Plan.Years) != 10 || !sameFigure(total.Years[14].Spend, 2*results.Classes[1].Plan.Years[14].Spend) ||
		!says(total.Warnings, "records of early") || !says(total.Warnings, "1 January 2027") || !says(total.Warnings, "shorter horizon is set for early") {
		t.Errorf("got %+v", total)
	}
}

func TestABudgetDefersWorkAndReportsTheCost(t *testing.T) {
	study := Study{Budget: new(90_000.0), Classes: []Class{plannedClass("old", unitsAged(18, 40)), plannedClass("due", unitsAged(11, 160))}}
	results := solveForPlan(t, study)
	old, due, budget := results.Classes[0].Plan, results.Classes[1].Plan, results.Plan.Budget
	// A replacement costs 1,000, less the failures that it prevents in the rest of the year.
	spend := 5000 * (40*plannedClassFails(18, 19) + 160*plannedClassFails(11, 12))
	for _, item := range slices.Concat(old.WorkList, due.WorkList) {
		if waited, fails := yearsWaited(item), plannedClassFails(item.Age, item.Age+1); item.Month > 0 {
			spend += item.Count * (1000*(1-waited*fails) - 5000*(1-waited)*(fails-plannedClassFails(0, 1)))
		}
	}
	waiting := due.WorkList[len(due.WorkList)-1]
	if got := results.Plan.Years[0]; !sameFigure(got.Spend, spend) || spend > 90_000 || spend < 89_000 || old.Years[0].Planned != 40 ||
		waiting.Deferred != 160-due.Years[0].Planned || waiting.WaitsFor != BudgetLimit || due.DueNow != 160 ||
		!sameFigure(got.Backlog, waiting.Deferred*(1-plannedClassFails(11, 12))) {
		t.Errorf("got %+v and %+v, want %v spent", old.Years[0], due.Years[0], spend)
	}
	if !budget.Binds || budget.ExtraFailures <= 0 || budget.ExtraCost <= 0 || budget.Uncapped[0].Planned != 200 || says(results.Plan.Warnings, "Failures alone") {
		t.Errorf("got %+v, warning %q", budget, results.Plan.Warnings)
	}

	study.Budget = new(1000.0)
	starved := solveForPlan(t, study).Plan
	if starved.Total.Planned != 0 || !sameWork(starved.Total, starved.CurrentTotal) ||
		!says(starved.Warnings[:1], "Failures alone are expected to cost more than the budget in 2027 to 2036, so none of the work") {
		t.Errorf("got %+v", starved)
	}
	study.Budget = &starved.Budget.ClearingBudget
	if cleared := solveForPlan(t, study).Plan; cleared.Years[9].Backlog != 0 || cleared.Budget.OverspentYears != nil {
		t.Errorf("%v leaves %+v", *study.Budget, cleared.Years)
	}
}

// variedClass draws its period, ages, costs and practice. Some units are far too old.
func variedClass(rng *rand.Rand, name string) Class {
	class, scale := plannedClass(name), 4+40*rng.Float64()
	s := &class.Settings
	s.Shape, s.Scale, s.FailureCost = new(0.8+8*rng.Float64()*rng.Float64()), &scale, new(1000+9000*rng.Float64())
	for _, change := range []func(){
		func() { class.Period = Month },
		func() { s.DiscountRate = new(0.06) },
		func() {
			s.OpportunisticCost, s.OpportunityChance = new(300+600*rng.Float64()), new(min(1, 1.1*rng.Float64()))
		},
		func() { s.WarrantyYears, s.PurchasePrice, s.SalvagePerYear = new(3.0), new(500.0), new(300/scale) },
		func() { s.CurrentAge = new(math.Ceil(scale * rng.Float64())) },
		func() { s.Priority = []PriorityShare{{"POF", 0.4}, {"FOP", 0.6}} },
		func() { s.LeadTime = new(15 * rng.Float64()) },
	} {
		if rng.IntN(3) == 0 {
			change()
		}
	}
	step := []float64{1, 0.37, 211.3}[rng.IntN(3)]
	for age := range 40 {
		class.Fleet = append(class.Fleet, unitsAged(step*float64(age), float64(1+rng.IntN(20))))
	}
	return class
}

func TestPlansAddUpAndKeepToTheBudget(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 9))
	for run := range 40 {
		study := Study{Budget: new(3e6 * rng.Float64()), Classes: []Class{variedClass(rng, "a"), variedClass(rng, "b")}}
		results := solveForPlan(t, study)
		if _, err := json.Marshal(results); err != nil {
			t.Fatalf("run %d: %v", run, err)
		}
		total, a, b := results.Plan, results.Classes[0].Plan, results.Classes[1].Plan
		for y, year := range total.Years {
			overspent := slices.Contains(total.Budget.OverspentYears, year.Year)
			if !sameWork(year.Work, workSum(a.Years[y].Work, b.Years[y].Work)) ||
				overspent != (year.Spend > *study.Budget) || overspent && year.Planned+year.Opportunistic > 0 {
				t.Errorf("run %d: %+v on a budget of %v", run, year, *study.Budget)
			}
		}
		for _, forecast := range []Forecast{total.Forecast, a.Forecast, b.Forecast} {
			var months Work
			for _, month := range forecast.Months {
				if months = workSum(months, month.Work); min(month.Failures, month.Planned, month.Opportunistic) < 0 {
					t.Errorf("run %d: %+v", run, month)
				}
			}
			if !sameWork(months, forecast.Years[0].Work) {
				t.Errorf("run %d: the months make %+v of %+v", run, months, forecast.Years[0])
			}
		}
	}
}

func BenchmarkPlans(b *testing.B) {
	classes := func(n, ages int, step float64, change func(*Class)) []Class {
		all := make([]Class, n)
		for i := range all {
			all[i] = plannedClass(fmt.Sprint(i))
			all[i].Settings.Scale = new(float64(ages) * step * (0.6 + float64(i)/500))
			for age := range ages {
				all[i].Fleet = append(all[i].Fleet, unitsAged(float64(age)*step, 5))
			}
			change(&all[i])
		}
		return all
	}
	plain, monthly := func(*Class) {}, func(c *Class) { c.Period = Month }
	for _, c := range []struct {
		name  string
		study Study
	}{
		{"small", Study{Classes: classes(1, 40, 1, plain)}},
		{"100000-dated", Study{Classes: classes(1, 20_000, 1/365.25, plain)}},
		{"200-classes", Study{Classes: classes(200, 100, 0.53, plain)}},
		{"200-classes-budget", Study{Budget: new(1e7), Classes: classes(200, 100, 0.53, plain)}},
		{"200-classes-budget-months", Study{Budget: new(1e7), Classes: classes(200, 100, 6.3, monthly)}},
	} {
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				solveForPlan(b, c.study)
			}
		})
	}
}
