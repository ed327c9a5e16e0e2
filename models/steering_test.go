package models

import (
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wearout/internal/lists"
	"wearout/internal/maybe"

	"gonum.org/v1/gonum/stat"
)

// wearingStudy draws classes of whole ages and plain costs, with an id for every unit.
func wearingStudy(rng *rand.Rand, classes int) (study Study) {
	for i := range classes {
		class, scale := plannedClass(fmt.Sprint("c", i)), 15+25*rng.Float64()
		s := &class.Settings
		s.Shape, s.Scale, s.DiscountRate = new(2+2*rng.Float64()), &scale, new(0.05)
		s.PlannedCost = new(float64(1000 + 500*i))
		s.FailureCost = new(*s.PlannedCost * (1.5 + 4*rng.Float64()))
		for age := 1.0; age < scale; age += float64(1 + rng.IntN(3)) {
			class.Fleet = append(class.Fleet, unitsAged(age, float64(5+rng.IntN(25))))
		}
		study.Classes = append(study.Classes, named(class))
	}
	return study
}

// usualSpend is that of a mean year with no limits.
func usualSpend(t *testing.T, study Study) float64 {
	results := solveForPlan(t, study)
	return results.Plan.Total.Spend / float64(len(results.Plan.Years))
}

func TestEveryKindOfBudgetHoldsAndSpendUsesItUp(t *testing.T) {
	rng := rand.New(rand.NewPCG(26, 1))
	for run := range 16 {
		study := wearingStudy(rng, 2)
		study.PlannedWorkOnly, study.SpendBudget = run%2 == 1, run/2%2 == 1
		study.Budget = new(usualSpend(t, study) * either(study.PlannedWorkOnly, 0.3, 1) * (0.9 + 0.6*rng.Float64()))
		if run/4%2 == 1 {
			study.YearBudgets = []YearBudget{{Year: 2029, Amount: 1.5 * *study.Budget}, {Year: 2031, Amount: 0.9 * *study.Budget}}
		}
		if run/8%2 == 1 {
			study.YearStarts, study.SpentSoFar = time.Month(2+rng.IntN(11)), new(*study.Budget*0.1*rng.Float64())
		}
		results := solveForPlan(t, study)
		total := results.Plan
		for y, year := range total.Years {
			want := *study.Budget - either(y == 0, maybe.Or(study.SpentSoFar, 0), 0)
			for _, b := range study.YearBudgets {
				want = either(b.Year <= year.Year, b.Amount, want)
			}
			used, overspent := either(study.PlannedWorkOnly, year.Capital, year.Spend), slices.Contains(total.Budget.OverspentYears, year.Year)
			if *year.Budget != want || overspent != (used > want) || overspent && used-year.Capital < 0.9*want {
				t.Errorf("run %d: %+v on a budget of %v", run, year, want)
			}
			// The dearest job is 1,500. A first year cut short may have too few months to use its money in.
			if study.SpendBudget && !overspent && want-used >= 1500 && (study.YearStarts == 0 || study.PlannedWorkOnly) {
				t.Errorf("run %d: %d leaves %v of %v unspent", run, year.Year, want-used, want)
			}
		}
		var first Work
		for _, month := range total.Months[:either(total.FirstYearMonths > 0, total.FirstYearMonths, 12)] {
			first = workSum(first, month.Work)
		}
		if !sameWork(first, total.Years[0].Work) || total.Budget.Buys.Units != first.Planned {
			t.Errorf("run %d: the months make %+v of %+v, and %+v is bought", run, first, total.Years[0], total.Budget.Buys)
		}
	}
}

func TestMoreMoneyNeverGivesMoreFailures(t *testing.T) {
	rng := rand.New(rand.NewPCG(26, 2))
	for run := range 6 {
		study := wearingStudy(rng, 2)
		usual, before := usualSpend(t, study), math.Inf(1)
		study.PlannedWorkOnly, study.SpendBudget = run%2 == 1, true
		for _, share := range []float64{0.8, 1, 1.1, 1.25, 1.6, 2.5} {
			study.Budget = new(usual * share * either(study.PlannedWorkOnly, 0.4, 1))
			results := solveForPlan(t, study)
			if got := results.Plan.Total.Failures; got > before {
				t.Errorf("run %d: %v of the usual gives %v failures, after %v", run, share, got, before)
			}
			before = results.Plan.Total.Failures
		}
	}
}

func TestAMidYearCutOffersOnlyWhatIsLeft(t *testing.T) {
	class := plannedClass("a", unitsAged(15, 500))
	class.AsOf, class.YearToDate = Date{2026, time.September, 30}, YearToDate{PlannedSpending: 70_000, Planned: 10, Failures: 4}
	study := Study{Budget: new(100_000.0), Programme: Programme{PlannedWorkOnly: true, YearStarts: time.April}, Classes: []Class{class}}
	results := solveForPlan(t, study)
	// 80,000 has gone, which leaves 20 units' worth for October to March, and about one that lapses.
	total := results.Plan
	if first := total.Years[0]; total.Budget.SpentSoFar != 80_000 || total.FirstYearMonths != 6 || first.Year != 2026 || first.Planned < 20 || first.Planned > 21 {
		t.Errorf("got %+v, with %v spent", first, total.Budget.SpentSoFar)
	}
}

// playedFailures follows single units of a class of whole ages through drawn lives. In the first
// year it does the work on the list, and later it replaces the oldest, as many as the plan does.
func playedFailures(class Class, plan *Plan, rng *rand.Rand) []float64 {
	s, failures := class.Settings, make([]float64, len(plan.Years))
	fails := func(age, years float64) bool {
		return rng.ExpFloat64() < math.Pow((age+years) / *s.Scale, *s.Shape)-math.Pow(age / *s.Scale, *s.Shape)
	}
	var ages []float64
	for _, g := range class.Fleet {
		ages = append(ages, slices.Repeat([]float64{g.Age}, int(g.Count))...)
	}
	for y := range failures {
		slices.Sort(ages)
		planned := int(plan.Years[y].Planned + rng.Float64())
		for i := len(ages) - 1; i >= 0; i-- {
			// Work is at the year's start, but for the first year's, which is at its end at the latest.
			isPlanned := len(ages)-i <= planned
			if isPlanned && y > 0 {
				ages[i] = 0
			}
			if fails(ages[i], 1) {
				failures[y], ages[i] = failures[y]+1, 0
			} else if ages[i]++; isPlanned && y == 0 {
				ages[i] = 0
			}
		}
	}
	return failures
}

func TestATargetThatIsSaidToBeMetIsMet(t *testing.T) {
	rng := rand.New(rand.NewPCG(26, 3))
	for run := range 4 {
		study := wearingStudy(rng, 1)
		free := solveForPlan(t, study)
		limit := free.Plan.Years[6].Failures * (0.5 + 0.3*rng.Float64())
		study.FailureTarget, study.PlannedWorkOnly = &FailureTarget{Failures: limit}, run%2 == 1
		needed := solveForPlan(t, study).Plan.Target.BudgetNeeded
		if needed == nil {
			t.Fatalf("run %d: no budget meets %v", run, limit)
		}
		for share, want := range map[float64]bool{1: true, 0.97: false} {
			study.Budget = new(*needed * share)
			results := solveForPlan(t, study)
			worst := slices.Max(lists.Map(results.Plan.Years[4:], func(y PlanYear) float64 { return y.Failures }))
			if met := worst <= limit && results.Plan.Budget.OverspentYears == nil; met != want || results.Plan.Target.Met != (worst <= limit) {
				t.Errorf("run %d: %v of %v gives %v failures against %v", run, share, *needed, worst, limit)
			}
			if !want {
				continue
			}
			var played [10][150]float64
			for i := range played[0] {
				for y, failures := range playedFailures(study.Classes[0], results.Classes[0].Plan, rng) {
					played[y][i] = failures
				}
			}
			for y := 4; y < 10; y++ {
				if mean, deviation := stat.MeanStdDev(played[y][:], nil); mean > limit+4*deviation/math.Sqrt(150) {
					t.Errorf("run %d, year %d: played %v failures against %v", run, y+1, mean, limit)
				}
			}
		}
	}
}

func TestATargetsResult(t *testing.T) {
	study := Study{Classes: []Class{plannedClass("a", unitsAged(3, 100), unitsAged(8, 100))}}
	study.FailureTarget, study.TargetYear = &FailureTarget{Failures: 0.5, PerUnits: 100}, 2029
	r := solveForPlan(t, study).Plan.Target
	if goal := r.Goals[0]; !r.Met || *r.Year > 2029 || goal.Limit != 1 || !sameFigure(goal.Years[2], 1) || r.ExtraCost <= 0 || len(goal.Budgets) != 4 {
		t.Errorf("got %+v", r)
	}
	study.Budget = new(*r.BudgetNeeded / 2)
	if total := solveForPlan(t, study).Plan; total.Target.Met || total.Target.Goals[0].Miss <= 0 || !says(total.Warnings, "would meet it") {
		t.Errorf("got %+v, warning %q", total.Target, total.Warnings)
	}
	// Even new units fail once in 8,000 years.
	study.Budget, study.FailureTarget = nil, &FailureTarget{Failures: 0.01}
	if total := solveForPlan(t, study).Plan; total.Target.BudgetNeeded != nil || total.Total.Planned > 200 || !says(total.Warnings, "No budget would") {
		t.Errorf("got %+v, warning %q", total.Target, total.Warnings)
	}
}

func scheduledUnits(c *ClassResult) map[string]UnitPlan {
	units := map[string]UnitPlan{}
	for unit := range c.Units() {
		units[unit.ID] = unit
	}
	return units
}

func TestDecisionsAreObeyedAndPriced(t *testing.T) {
	class := named(plannedClass("a", unitsAged(4, 3), unitsAged(14, 24)))
	class.Settings.DiscountRate = new(0.05)
	study := Study{Classes: []Class{class}}
	june := Date{2027, time.June, 1}
	study.Decisions = []UnitDecision{
		{AssetID: "4-001", Ruling: RuledDo, Month: june}, {AssetID: "14-000", Ruling: RuledDefer}, {AssetID: "14-001", Ruling: RuledDefer, Month: june},
		{AssetID: "14-002", Ruling: RuledKeep}, {AssetID: "14-003", Ruling: RuledDone, Month: Date{2026, time.July, 1}}, {AssetID: "none", Ruling: RuledDo},
	}
	results := solveForPlan(t, study)
	units, priced := scheduledUnits(&results.Classes[0]), results.Plan.Decisions
	if len(units) != 27 || units["4-001"].Scheduled != june || !units["14-000"].Scheduled.IsZero() || units["14-001"].Scheduled.Time().Before(june.Time()) ||
		units["14-002"].Action != ActionLeave || math.Abs(*units["14-003"].Age-0.5) > 0.01 || results.Plan.Years[0].Planned != 22 {
		t.Errorf("got %+v", units)
	}
	if priced[5].Problem == "" || !says(results.Plan.Warnings, `"do" for none`) || priced[4].Cost != 0 {
		t.Errorf("got %+v, warning %q", priced, results.Plan.Warnings)
	}
	// The value of a unit of each age, by iteration: under the best rule, and if it is itself kept.
	var best, kept [80]float64
	wait := func(v *[80]float64, age int) float64 {
		p := plannedClassFails(float64(age), float64(age+1))
		return (p*(5000+best[0]) + (1-p)*v[min(age+1, 79)]) / 1.05
	}
	for range 500 {
		for age := 79; age >= 0; age-- {
			best[age], kept[age] = min(1000+best[0], wait(&best, age)), wait(&kept, age)
		}
	}
	year := wait(&best, 14) - best[14]
	p := plannedClassFails(4, 5)
	early := 7.0/12*(1000+best[0]) + 5.0/12*(p*5000+(1-p)*1000+best[0])/1.05 - best[4]
	for i, want := range []float64{early, year, 5.0 / 12 * year, kept[14] - best[14]} {
		if math.Abs(priced[i].Cost-want) > 0.01 {
			t.Errorf("%+v, want a cost of %v", priced[i], want)
		}
	}
}

func TestNoDecisionMakesThePlanCheaper(t *testing.T) {
	rng := rand.New(rand.NewPCG(26, 4))
	presentCost := func(study Study) (float64, *FleetPlan) {
		results := solveForPlan(t, study)
		return results.BusinessCase.PresentCost, results.Plan
	}
	for run := range 12 {
		study := wearingStudy(rng, 1)
		if run%2 == 1 {
			study.Budget, study.PlannedWorkOnly = new(0.4*usualSpend(t, study)), true
		}
		free, _ := presentCost(study)
		for _, g := range study.Classes[0].Fleet {
			ruling := []Ruling{RuledDo, RuledDefer, RuledKeep}[run/2%3]
			study.Decisions = append(study.Decisions, UnitDecision{AssetID: g.Units[0].ID, Ruling: ruling})
		}
		cost, total := presentCost(study)
		priced := 0.0
		for _, d := range total.Decisions {
			priced += d.Cost
		}
		// A fifth of one unit's price allows for whole units, and for the months that they get. Under a
		// budget, many decisions together can displace dearer work than each would alone.
		if extra := cost - free; extra < -200 || priced > 500+1.25*extra || study.Budget == nil && priced < extra-500 {
			t.Errorf("run %d: the decisions add %v, and are priced at %v", run, extra, priced)
		}
	}
}

func TestAnOrderThatTheBudgetCannotCoverNamesItsRow(t *testing.T) {
	study := Study{Budget: new(1500.0), Classes: []Class{named(plannedClass("a", unitsAged(2, 3)))}}
	place := Place{File: "orders.csv", Cell: "B3"}
	study.PlannedWorkOnly, study.Decisions = true, []UnitDecision{{AssetID: "2-000", Ruling: RuledDo}, {AssetID: "2-001", Ruling: RuledDo, Place: place}}
	total := solveForPlan(t, study).Plan
	if total.Years[0].Planned != 1 || total.Decisions[0].Problem != "" || !says(total.Warnings, place.String()+") is not met: the budget") {
		t.Errorf("got %+v, warning %q", total.Decisions, total.Warnings)
	}
}

// streets is pipes of one age, with their lengths and sites.
func streets(metres, sites []float64) Class {
	class := withRegister(named(plannedClass("a", unitsAged(12, float64(len(metres))))), []Role{OwnLength, Descriptive}, func(role Role, row int) float64 {
		return either(role == OwnLength, metres[row], sites[row])
	})
	class.Settings.PlannedCost, class.Settings.PlannedCostPerMetre, class.Settings.DiscountRate = nil, new(20.0), new(0.05)
	return class
}

func TestShortJobsArePricedAsTheShortestAndSitesAsOne(t *testing.T) {
	class := streets([]float64{5, 50, 6, 9, 10, 400, 20, 25}, []float64{1, 2, 3, 3, 4, 4, 5, 5})
	listed := func() map[string]WorkItem {
		items := map[string]WorkItem{}
		for _, item := range planOf(t, class).WorkList {
			items[item.Units[0].ID] = item
		}
		return items
	}
	// At 20 a metre, all but the 400 m pipe are due.
	if items := listed(); len(items) != 7 || items["12-000"].PlannedCost != 600 || items["12-001"].PlannedCost != 1000 {
		t.Errorf("got %+v", items)
	}
	class.Settings.GroupWorkBy = string(Descriptive)
	// The third site is priced as 30 m in all. The fourth waits whole, for its long pipe.
	items := listed()
	for id, want := range map[string]float64{"12-000": 600, "12-002": 240, "12-003": 360, "12-004": 0, "12-006": 400, "12-007": 500} {
		if !sameFigure(items[id].PlannedCost, want) {
			t.Errorf("%s: got %+v, want a price of %v", id, items[id], want)
		}
	}
	if items["12-002"].Month != items["12-003"].Month || items["12-006"].Month != items["12-007"].Month {
		t.Errorf("got %+v", items)
	}
	study := Study{Budget: new(1300.0), Programme: Programme{PlannedWorkOnly: true, SpendBudget: true}, Classes: []Class{class}}
	results := solveForPlan(t, study)
	units := scheduledUnits(&results.Classes[0])
	if units["12-002"].Rank != units["12-003"].Rank || units["12-002"].Scheduled.IsZero() || !units["12-006"].Scheduled.IsZero() || !units["12-007"].Scheduled.IsZero() {
		t.Errorf("got %+v", units)
	}
}

func TestAUnitsDelayCostGoesByItsOwnPrice(t *testing.T) {
	// So many prices are solved in cells. Each unit's delay is set against that of a class of its own.
	class := withRegister(named(plannedClass("a", unitsAged(25, 200))), []Role{OwnPlannedCost, OwnFailureCost}, func(role Role, row int) float64 {
		return (700 + 3*float64(row)) * either(role == OwnPlannedCost, 1.0, 5)
	})
	rate := solveOne(t, plannedClass("a", unitsAged(25, 1))).Recommendation.Cost
	for _, item := range planOf(t, class).WorkList {
		if want := item.PlannedCost * (4*plannedClassFails(25, 26) - rate/1000); !sameFigure(item.DelayCost, want) {
			t.Fatalf("at a price of %v the delay costs %v, want %v", item.PlannedCost, item.DelayCost, want)
		}
	}
}

func TestWhereNothingPaysTheBestBuysAreStillNamed(t *testing.T) {
	n := newNetwork("Cast iron", 7, 300, 1, 60)
	n.Settings.DiscountRate = new(0.08)
	// The shortest pipe has had six more breaks.
	short := slices.Index(n.metres, slices.Min(n.metres))
	age := n.Register.Assets[short].Age
	n.Register.Repairs = append(n.Register.Repairs, Repair{int32(short), 6, age - 1, age})
	slices.SortStableFunc(n.Register.Repairs, func(a, b Repair) int { return int(a.Asset - b.Asset) })
	results := solveForPlan(t, Study{Classes: []Class{n.Class}})
	buys := results.Plan.BestBuys
	if results.Plan.DueNow != 0 || buys[0].Rank != 1 || buys[0].Gain >= 0 || buys[0].Gain/buys[0].PlannedCost < buys[9].Gain/buys[9].PlannedCost ||
		!slices.ContainsFunc(buys, func(b BestBuy) bool { return b.ID == fmt.Sprint(short) && b.Failures >= 6 }) {
		t.Errorf("%v are due, and the best buys are %+v", results.Plan.DueNow, buys)
	}
}

func TestAWaveIsMetEarlyWhateverTheHorizon(t *testing.T) {
	class := plannedClass("a", unitsAged(14, 400), unitsAged(15, 400), unitsAged(16, 400), unitsAged(17, 400))
	s := &class.Settings
	s.Shape, s.Scale, s.FailureCost, s.DiscountRate = new(5.0), new(40.0), new(8000.0), new(0.06)
	var plans [2]*Results
	for i, horizon := range []float64{10, 25} {
		s.Horizon = &horizon
		plans[i] = solveForPlan(t, Study{Budget: new(200_000.0), Classes: []Class{class}})
	}
	short, long := plans[0], plans[1]
	if long.Plan.Budget.OverspentYears != nil || long.Plan.Years[3].Planned < 100 || !sameFigure(short.BusinessCase.PresentCost, long.BusinessCase.PresentCost) ||
		!slices.EqualFunc(short.Plan.Years, long.Plan.Years[:10], func(a, b PlanYear) bool { return a.Work == b.Work }) {
		t.Errorf("got %+v and %+v", short.Plan.Years, long.Plan.Years)
	}
}

func TestAPlanInWeeksFollowsOneInMonths(t *testing.T) {
	for _, months := range []float64{2, 60} {
		class := plannedClass("a", unitsAged(0.4*months*365.25/84, 100))
		class.Period, class.Settings.Scale, class.Settings.Horizon = Week, new(months*365.25/84), new(40.0)
		c := solveForPlan(t, Study{Classes: []Class{class}}).Classes[0]
		if got, want := c.Plan.Total.Spend/40, c.Recommendation.Fleet.Cost; math.Abs(got/want-1) > 0.05 || (len(c.Plan.WorkList) > 0) != (months > 6) {
			t.Errorf("a life of %v months costs %v a year, want %v; the list has %d", months, got, want, len(c.Plan.WorkList))
		}
	}
}

// oddStudy draws a mix of every setting that steers a plan, some at their extremes.
func oddStudy(rng *rand.Rand) Study {
	study := wearingStudy(rng, 1)
	second := []Class{
		streets([]float64{5, 50, 6, 0, 10}, []float64{1, 2, 3, 3, 2}),
		newNetwork("pipes", rng.Uint64(), 60, 2, 30).Class,
		(&world{places: oneLife(weibullSurvival(1, 60), 6), span: 9, failures: 2}).fleet(1).Class,
	}[rng.IntN(3)]
	first, pick := &study.Classes[0], func(values ...float64) float64 { return values[rng.IntN(len(values))] }
	rule := func(class *Class, id string) {
		month := []Date{{}, {2020, time.May, 1}, {2027, time.March, 1}, {2031, time.July, 1}, {2400, time.July, 1}}[rng.IntN(5)]
		ruling := []Ruling{RuledDo, RuledDefer, RuledKeep, RuledDone}[rng.IntN(4)]
		study.Decisions = append(study.Decisions, UnitDecision{Class: class.Name, AssetID: id, Ruling: ruling, Month: month})
	}
	for _, change := range []func(){
		func() { study.Budget = new(pick(0, 1, 3e4, 1e5, 1e12)) },
		func() { study.Budget, study.SpendBudget = new(pick(0, 5e4, 1e12)), true },
		func() { study.PlannedWorkOnly = study.Budget != nil },
		func() { study.YearStarts, study.SpentSoFar = time.Month(1+rng.IntN(12)), new(pick(0, 1e4, 1e9)) },
		func() { study.FailureTarget = &FailureTarget{Failures: pick(0, 3, 1e6), PerMetres: pick(0, 0, 1e5)} },
		func() { study.TargetYear, study.ConditionTarget = int(pick(1990, 2027, 2045, 3000)), new(0.1) },
		func() { study.CrewCapacity = &Capacity{Amount: pick(0, 1, 100), InMetres: rng.IntN(2) == 0} },
		func() { first.Settings.Horizon, second.Settings.Horizon = new(pick(1, 2, 55)), new(1.0) },
		func() { first.AsOf, first.Undated.Count = Date{}, 7 },
		func() { first.Settings.DiscountRate, first.Settings.CurrentAge = nil, new(pick(1, 12, 90)) },
		func() { second.Settings.GroupWorkBy = string(Descriptive) },
		func() { rule(first, "1-000"); rule(first, first.Fleet[len(first.Fleet)-1].Units[0].ID) },
		func() { rule(&second, "12-002"); rule(&second, "3") },
	} {
		if rng.IntN(3) == 0 {
			change()
		}
	}
	study.Classes = append(study.Classes, second)
	return study
}

func TestOddSettingsGiveFiniteResultsWithinTheLimits(t *testing.T) {
	for run := range uint64(10) {
		study := oddStudy(rand.New(rand.NewPCG(26, run)))
		results := solveForPlan(t, study)
		if _, err := json.Marshal(results); err != nil {
			t.Errorf("run %d: %v", run, err)
		}
		for _, year := range results.Plan.Years {
			used := either(study.PlannedWorkOnly, year.Capital, year.Spend)
			if year.Budget != nil && used > *year.Budget && used-year.Capital < 0.5**year.Budget || year.Planned < -1e-9 || year.Failures < 0 {
				t.Errorf("run %d: %+v on a budget of %v", run, year, maybe.Or(year.Budget, -1))
			}
		}
		for i := range results.Classes {
			c, listed := &results.Classes[i], 0.0
			for unit := range c.Units() {
				listed += unit.Count
			}
			if !sameFigure(listed, c.Observed.InService) {
				t.Errorf("run %d: %v of %v units are listed", run, listed, c.Observed.InService)
			}
		}
	}
}
