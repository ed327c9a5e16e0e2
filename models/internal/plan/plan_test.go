package plan

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"wearout/internal/lists"
	"wearout/models/internal/asset"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/group"
	"wearout/models/internal/life"
	"wearout/models/internal/schedule"
)

var newYear = schedule.Calendar{Start: time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC)}

// fails is the chance that a Weibull(3, 20) unit fails between two ages.
func fails(from, to float64) float64 { return 1 - math.Exp((from*from*from-to*to*to)/8000) }

// wearing has so many such units of each age, to be replaced at 10 for a fifth of what a failure costs.
func wearing(count float64, ages ...float64) *Class {
	units := &group.Class{
		New: life.Weibull{Shape: 3, Scale: 20}, Rate: 0.06, InService: count * float64(len(ages)),
		Settings: decide.Settings{Period: "year", PerYear: 1, HasCalendar: true, Horizon: 10},
	}
	for _, age := range ages {
		units.Units = append(units.Units, group.Unit{Age: age, Count: count, Traits: group.Traits{Multiplier: 1, OwnMultiplier: 1, Cash: 5000, Planned: 1000}})
	}
	advice := &group.Advice{Division: group.Divide(units), Rule: discrete.Rule{From: discrete.Never, Age: 10}}
	return &Class{Name: "a", Class: units, Advice: advice, Calendar: newYear, Crews: schedule.Unlimited, LeadYears: 1, ToTheYear: true}
}

func made(t *testing.T, study Study) *Plan {
	t.Helper()
	study.Crews = cmp.Or(study.Crews, schedule.Unlimited)
	p, err := Make(t.Context(), &study)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// listed counts the units of the items that pass a test.
func listed(p *ClassPlan, is func(Item) bool) (count float64) {
	for _, item := range lists.Filter(p.List, is) {
		count += item.Count
	}
	return count
}

func TestUnitsPastTheirAgeAreListedAndRankedOldestFirst(t *testing.T) {
	p := made(t, Study{Classes: []*Class{wearing(12, 2, 14, 18)}})
	own := p.Classes[0]
	for unit, want := range []float64{0, 12, 12} {
		if got := listed(own, func(i Item) bool { return int(i.Unit) == unit && i.Month > 0 }); got != want {
			t.Errorf("unit %d: %v are booked, want %v", unit, got, want)
		}
	}
	if want := []UnitOf{{0, 2}, {0, 1}, {0, 0}}; !slices.Equal(p.BestBuys, want) {
		t.Errorf("the best buys are %v", p.BestBuys)
	}
	if young := own.Outcomes[0]; young.DueIn != 8*12 || math.Abs(young.Risk-fails(2, 3)) > 1e-12 || young.Gain >= 0 {
		t.Errorf("the youngest has %+v", young)
	}
	if want := 12 * (fails(2, 3) + fails(14, 15) + fails(18, 19)); math.Abs(p.Current[0].Failures-want) > 1e-9 {
		t.Errorf("current practice has %v failures, want %v", p.Current[0].Failures, want)
	}
}

func TestWorkWaitsForTheLimitThatHoldsItBack(t *testing.T) {
	study := Study{Classes: []*Class{wearing(60, 15)}, Crews: schedule.Capacity{Units: 4, Metres: math.Inf(1)}}
	study.Budget, study.PlannedOnly = new(20_000.0), true
	p := made(t, study)
	waiting := func(limit Limit) float64 {
		return listed(p.Classes[0], func(i Item) bool { return i.WaitsFor == limit })
	}
	// The crews could do 48. The money covers 20, and one or two more as some will fail first.
	if booked := waiting(""); waiting("crews") != 12 || booked < 20 || booked > 22 || waiting("budget") != 48-booked {
		t.Errorf("%v are booked; %v wait for crews and %v for money", booked, waiting("crews"), waiting("budget"))
	}
	if capital := p.Advised[0].Capital; capital > 20_000 || !p.Budget.Binds {
		t.Errorf("%v is spent, with %+v", capital, p.Budget)
	}
}

func TestAnEarlierScheduleKeepsItsComingMonths(t *testing.T) {
	class := wearing(12, 15)
	class.Held = func(int32) Held { return Held{2: 5, Free: 7} }
	own := made(t, Study{Classes: []*Class{class}}).Classes[0]
	held := listed(own, func(i Item) bool { return i.Piece == 2 && i.Month == 3 })
	if free := listed(own, func(i Item) bool { return i.Piece == Free }); held != 5 || free != 7 {
		t.Errorf("got %+v", own.List)
	}
}

func TestDecisionsMoveTheirUnitsAtAPrice(t *testing.T) {
	class, june := wearing(1, 3, 15, 16), time.Date(2027, time.June, 1, 0, 0, 0, 0, time.UTC)
	class.Decisions = []Decision{{Do, 0, june}, {Keep, 1, time.Time{}}, {Defer, 2, time.Time{}}}
	own := made(t, Study{Classes: []*Class{class}}).Classes[0]
	for _, item := range own.List {
		if item.Unit == 1 || (item.Month == 6) != (item.Unit == 0) || (item.Month == 0) != (item.Unit == 2) {
			t.Errorf("listed %+v", item)
		}
	}
	for i, d := range own.Decisions {
		if d.Cost <= 0 || d.Problem != "" || d.Scheduled.Equal(june) != (i == 0) {
			t.Errorf("%s: %+v", class.Decisions[i].Ruling, d)
		}
	}
}

// steady is a kind of unit of which the package knows nothing.
type steady struct{}

func (steady) Risk(int32) float64 { return 0.1 }

func (steady) Fleets(int) []asset.Fleet {
	prices := asset.Prices{Cash: 5000, Planned: 1000}
	a := &asset.Steady{Work: asset.Work{Failures: 0.1, Spend: 500}, Prices: prices}
	cohort := asset.Cohort{Count: 40, DueIn: discrete.Never, Members: []int32{0}}
	return []asset.Fleet{{Advised: a, Current: a, Prices: prices, PerYear: 1, Cohorts: []asset.Cohort{cohort}}}
}

func TestAnyKindOfUnitSharesTheBudgetAndTheBusinessCase(t *testing.T) {
	other := wearing(40, 0)
	other.Advice = steady{}
	study := Study{Classes: []*Class{wearing(10, 15), other}}
	study.Budget = new(19_000.0)
	p := made(t, study)
	if got := p.Classes[1].Case.Advised.Total(); math.Abs(got-40*500/0.06) > 1e-6 {
		t.Errorf("its present cost is %v", got)
	}
	// Its failures alone cost 20,000 a year.
	if len(p.Budget.Overspent) != 10 || p.Advised[0].Planned != 0 {
		t.Errorf("%v units are planned, with %+v", p.Advised[0].Planned, p.Budget)
	}
}

func TestAFinancialYearSharesOutEachYearsMoney(t *testing.T) {
	funding := &Funding{Budget: new(1200.0), YearBudgets: []YearBudget{{2028, 2400}}, YearStarts: time.April, Recorded: 700}
	a := newAccounts(funding, newYear)
	// January to March ends the year from April 2026, and each year of the plan has nine months of the next.
	b := a.budget(a.given)
	if a.first != 2026 || b.Split != 3 || b.BeforeSplit != 500 || !slices.Equal(b.Years[:3], []float64{1400, 2100, 2400}) {
		t.Errorf("from %d: %d months have %v, and the years %v", a.first, b.Split, b.BeforeSplit, b.Years[:3])
	}
	if funding.YearStarts = time.January; newAccounts(funding, newYear).spent != 0 {
		t.Error("the year that has just ended counts against the new one")
	}
}

func TestTheLeastBudgetIsEnoughAndWithinTwoPerCent(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for range 200 {
		needed := math.Pow(10, 8*random.Float64())
		isEnough := func(amount float64) bool { return amount >= needed }
		if got := leastBudget(t.Context(), needed*(0.4+5*random.Float64()), isEnough); *got < needed || *got > 1.02*needed {
			t.Fatalf("got %v for %v", *got, needed)
		}
		if got := leastBudget(t.Context(), needed/10, isEnough); got != nil {
			t.Fatalf("got %v from a tenth of %v", *got, needed)
		}
	}
}
