package models

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wearout/internal/lists"
)

// named gives each unit of a class an id.
func named(class Class) Class {
	class.Fleet = slices.Clone(class.Fleet)
	for i := range class.Fleet {
		g := &class.Fleet[i]
		for n := range int(g.Count) {
			g.Units = append(g.Units, Unit{fmt.Sprintf("%v-%03d", g.Age, n), 1})
		}
	}
	return class
}

// withRegister gives a class a register of its units, with a column of each role.
func withRegister(class Class, roles []Role, cell func(role Role, row int) float64) Class {
	register := &Register{}
	for _, g := range class.Fleet {
		for unit := range g.rows() {
			register.Assets = append(register.Assets, Asset{ID: unit.ID, Record: Record{Count: unit.Count, From: g.Age}, InService: true, Age: g.Age})
		}
	}
	for _, role := range roles {
		a := Attribute{Header: string(role), Role: role, Numbers: []float64{0}}
		for row := range register.Assets {
			value := cell(role, row)
			if !slices.Contains(a.Numbers[1:], value) {
				a.Numbers = append(a.Numbers, value)
			}
			a.Codes = append(a.Codes, int32(1+slices.Index(a.Numbers[1:], value)))
		}
		if role == Descriptive {
			a.Levels, a.Numbers = append([]string{""}, lists.Map(a.Numbers[1:], func(x float64) string { return fmt.Sprint("site ", x) })...), nil
		}
		register.Attributes = append(register.Attributes, a)
	}
	class.Register = register
	return class
}

func plannedByMonth(f Forecast) []float64 {
	return lists.Map(f.Months, func(m PlanMonth) float64 { return m.Planned })
}

func TestTheYearsWorkIsLevelAndMostUrgentFirst(t *testing.T) {
	plan := planOf(t, named(plannedClass("a", unitsAged(9, 50), unitsAged(12, 100), unitsAged(20, 95))))
	want := []float64{21, 21, 21, 21, 21, 20, 20, 20, 20, 20, 20, 20}
	if got := plannedByMonth(plan.Forecast); !slices.Equal(got, want) {
		t.Errorf("got %v", got)
	}
	if !slices.IsSortedFunc(plan.WorkList, func(a, b WorkItem) int { return a.Month - b.Month }) || plan.WorkList[0].Age != 20 {
		t.Errorf("got %+v", plan.WorkList)
	}
}

func TestManySmallClassesAreLevelTogether(t *testing.T) {
	var study Study
	for i := range 24 {
		study.Classes = append(study.Classes, plannedClass(fmt.Sprint(i), unitsAged(float64(10+i), 2)))
	}
	if got := plannedByMonth(solveForPlan(t, study).Plan.Forecast); !slices.Equal(got, slices.Repeat([]float64{4}, 12)) {
		t.Errorf("got %v", got)
	}
}

func TestMonthsOfWorkAreCalendarMonths(t *testing.T) {
	for asOf, first := range map[Date]Date{{2027, time.March, 9}: {2027, time.March, 10}, {2027, time.March, 30}: {2027, time.April, 1}} {
		class := plannedClass("a", unitsAged(12, 500))
		class.AsOf, class.Settings.NoWorkIn, class.Settings.CrewCapacity = asOf, []time.Month{time.May}, &Capacity{Amount: 31}
		for i, month := range planOf(t, class).Months {
			start, want := Date{first.Year, first.Month, 1}.Time().AddDate(0, i, 0), 31.0
			if i == 0 {
				start, want = first.Time(), either(first.Day == 10, 22.0, 31)
			}
			if month.Start != DateOf(start) || month.Planned != either(start.Month() == time.May, 0, want) {
				t.Errorf("as of %v: got %+v", asOf, month)
			}
		}
	}
}

func TestScarceCrewsGoToTheDearestDelaysAndCapLaterYears(t *testing.T) {
	cheap, dear := plannedClass("cheap", unitsAged(12, 100)), plannedClass("dear", unitsAged(25, 30))
	results := solveForPlan(t, Study{CrewCapacity: &Capacity{Amount: 3}, Classes: []Class{cheap, dear}})
	left := results.Classes[0].Plan.WorkList
	if last := left[len(left)-1]; results.Classes[1].Plan.Years[0].Planned != 30 || last.Deferred != 94 || last.WaitsFor != CrewLimit ||
		!sameFigure(results.Plan.Years[1].Planned, 36) || !says(results.Plan.Warnings, "crews cannot") {
		t.Errorf("got %+v, then %+v, warning %q", last, results.Plan.Years[1], results.Plan.Warnings)
	}
}

func TestLimitsThatCannotApplyAreWarnedOf(t *testing.T) {
	class := plannedClass("a", unitsAged(12, 10))
	class.AsOf, class.Settings.NoWorkIn, class.Settings.CrewCapacity = Date{}, []time.Month{time.May}, &Capacity{Amount: 100, InMetres: true}
	if got := solveForPlan(t, Study{Classes: []Class{class}}).Plan.Warnings; !says(got, "have none, so it does not limit") || !says(got, "carry no dates") {
		t.Errorf("got %q", got)
	}
	class = withRegister(named(class), []Role{OwnLength}, func(_ Role, row int) float64 { return either(row < 2, 150.0, 50) })
	if plan := solveForPlan(t, Study{Classes: []Class{class}}).Plan; plan.Years[0].Planned != 8 || !says(plan.Warnings, "less than the length of 2 units") {
		t.Errorf("got %v planned, warning %q", plan.Years[0].Planned, plan.Warnings)
	}
}

func TestASitesUnitsShareAMonthUnlessThatIsDear(t *testing.T) {
	var fleet []AgeGroup
	for age := range 12 {
		fleet = append(fleet, unitsAged(float64(10+age/4)+0.01*float64(age), 10))
	}
	// The last unit is far older than the rest, and its site the least urgent.
	class := withRegister(named(plannedClass("a", append(fleet, unitsAged(35, 1))...)), []Role{Descriptive}, func(_ Role, row int) float64 {
		return float64(row % 120 % 24)
	})
	class.Settings.GroupWorkBy = string(Descriptive)
	plan, monthsOf := planOf(t, class), map[string][]int{}
	for _, item := range plan.WorkList[1:] {
		if !slices.Contains(monthsOf[item.Site], item.Month) {
			monthsOf[item.Site] = append(monthsOf[item.Site], item.Month)
		}
	}
	visits := 0
	for _, months := range monthsOf {
		visits += len(months)
	}
	class.Settings.GroupWorkBy = ""
	extra := solveForPlan(t, Study{Classes: []Class{class}}).BusinessCase.PresentCost
	class.Settings.GroupWorkBy = string(Descriptive)
	extra = solveForPlan(t, Study{Classes: []Class{class}}).BusinessCase.PresentCost - extra
	// Alone, each site's five units would fall in five months.
	if byMonth := plannedByMonth(plan.Forecast); len(monthsOf) != 24 || visits > 40 || plan.WorkList[0].Month != 1 || slices.Max(byMonth) > 15 || slices.Min(byMonth) < 5 || extra > 0.05*1000*121 {
		t.Errorf("%d visits to %d sites, by month %v, for %v more", visits, len(monthsOf), byMonth, extra)
	}
}

// limitedStudy draws classes, some with lengths, own costs and sites, and limits on their work.
func limitedStudy(rng *rand.Rand) (study Study) {
	capacity := func(inMetres bool) *Capacity {
		if rng.IntN(2) == 0 {
			return nil
		}
		return &Capacity{Amount: math.Floor(25*rng.Float64()) * either(inMetres, 60.0, 1), InMetres: inMetres}
	}
	hasLengths := rng.IntN(3) == 0
	for _, name := range []string{"a", "b"} {
		class := variedClass(rng, name)
		class.Fleet, class.AsOf = class.Fleet[10:30], endOf2026.AddDays(9*rng.IntN(3))
		if class.Period == Month {
			// Repeat work is outside the schedule.
			class.Settings.Scale, class.Settings.CurrentAge = new(*class.Settings.Scale*3+80), nil
		} else if class.Settings.CurrentAge != nil {
			*class.Settings.CurrentAge++
		}
		if rng.IntN(3) > 0 {
			class = named(class)
		}
		if hasLengths {
			class = withRegister(class, []Role{OwnLength, OwnPlannedCost, Descriptive}, func(role Role, _ int) float64 {
				return map[Role]float64{OwnLength: 20 + 70*float64(rng.IntN(2)), OwnPlannedCost: 800 + 200*float64(rng.IntN(2)), Descriptive: float64(rng.IntN(30))}[role]
			})
			class.Settings.GroupWorkBy = either(rng.IntN(2) == 0, string(Descriptive), "")
		}
		class.Undated.Count = float64(rng.IntN(2) * 30)
		for range rng.IntN(4) {
			class.Settings.NoWorkIn = append(class.Settings.NoWorkIn, time.Month(1+rng.IntN(12)))
		}
		class.Settings.CrewCapacity = capacity(hasLengths)
		study.Classes = append(study.Classes, class)
	}
	if study.CrewCapacity = capacity(hasLengths && rng.IntN(2) == 0); rng.IntN(2) == 0 {
		study.Budget = new(8e5 * rng.Float64())
	}
	return study
}

func checkCapacity(t *testing.T, f Forecast, capacity *Capacity, openMonths float64) {
	t.Helper()
	if capacity == nil {
		return
	}
	for _, month := range f.Months {
		if either(capacity.InMetres, month.Metres, month.Planned) > capacity.Amount {
			t.Errorf("%+v is over %+v", month, capacity)
		}
	}
	for _, year := range f.Years {
		if either(capacity.InMetres, year.Metres, year.Planned) > openMonths*capacity.Amount {
			t.Errorf("%+v is over %v months of %+v", year, openMonths, capacity)
		}
	}
}

// checkListsAgree holds the months, the work list and the units to each other.
func checkListsAgree(t *testing.T, class *Class, c *ClassResult) {
	t.Helper()
	var byList, byUnits [13]float64
	due := 0.0
	for _, item := range c.Plan.WorkList {
		byList[item.Month] += item.Count
		if (item.Month == 0) != (item.Deferred == item.Count && item.WaitsFor != "") || item.Count != math.Floor(item.Count) ||
			item.Month > 0 && (item.Scheduled != c.Plan.Months[item.Month-1].Start || slices.Contains(class.Settings.NoWorkIn, item.Scheduled.Month)) {
			t.Errorf("got %+v", item)
		}
	}
	for unit := range c.Units() {
		if unit.Age != nil && unit.BestAge != nil && *unit.Age >= *unit.BestAge-c.Period.PerYear() {
			due += unit.Count
			byUnits[1+slices.IndexFunc(c.Plan.Months, func(m PlanMonth) bool { return m.Start == unit.Scheduled })] += unit.Count
		}
	}
	if byList != byUnits || !slices.Equal(byList[1:], plannedByMonth(c.Plan.Forecast)) || c.Plan.Years[0].Planned != due-byList[0] {
		t.Errorf("the list has %v, the units %v and the months %v", byList, byUnits, plannedByMonth(c.Plan.Forecast))
	}
	var months Work
	for _, month := range c.Plan.Months {
		months = workSum(months, month.Work)
	}
	if !sameWork(months, c.Plan.Years[0].Work) {
		t.Errorf("the months make %+v of %+v", months, c.Plan.Years[0])
	}
}

func TestLimitsHoldAndEveryDueUnitIsScheduledOrWaiting(t *testing.T) {
	rng, waited := rand.New(rand.NewPCG(16, 1)), map[Limit]int{}
	for run := range 60 {
		study := limitedStudy(rng)
		results := solveForPlan(t, study)
		if slices.ContainsFunc(results.Classes, func(c ClassResult) bool { return c.Plan == nil || says(c.Plan.Notes, "due again within a year") }) {
			continue
		}
		checkCapacity(t, results.Plan.Forecast, study.CrewCapacity, 12)
		for i := range results.Classes {
			class, c := &study.Classes[i], &results.Classes[i]
			closed := slices.Compact(slices.Sorted(slices.Values(class.Settings.NoWorkIn)))
			checkCapacity(t, c.Plan.Forecast, class.Settings.CrewCapacity, float64(12-len(closed)))
			checkListsAgree(t, class, c)
			for _, item := range c.Plan.WorkList {
				waited[item.WaitsFor]++
				if item.WaitsFor == BudgetLimit && study.Budget == nil || item.WaitsFor == CrewLimit && study.CrewCapacity == nil && class.Settings.CrewCapacity == nil {
					t.Errorf("%+v waits for no reason", item)
				}
			}
		}
		for _, year := range results.Plan.Years {
			if b := results.Plan.Budget; b != nil && year.Spend > b.Amount && (year.Planned > 0 || !slices.Contains(b.OverspentYears, year.Year)) {
				t.Errorf("%+v on a budget of %v", year, b.Amount)
			}
		}
		if t.Failed() {
			t.Fatalf("run %d", run)
		}
	}
	if waited[""] < 100 || waited[BudgetLimit] < 100 || waited[CrewLimit] < 100 {
		t.Errorf("too few cases were met: %v", waited)
	}
}

func TestTheComingMonthIsBoundedAndAddsUp(t *testing.T) {
	class := named(plannedClass("a", unitsAged(12, 500), unitsAged(20, 10)))
	class.Settings.NoWorkIn = []time.Month{time.January, time.February}
	list := solveForPlan(t, Study{Classes: []Class{class}}).Plan.ComingMonth
	if list.Month != 3 || list.Units != 51 || list.Cost != 51_000 || len(list.Jobs) != 30 || list.Unlisted != 21 || list.Jobs[0].ID != "20-000" || list.Jobs[10].ID != "12-000" {
		t.Errorf("got %+v", list)
	}
}
