package models

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"wearout/internal/maybe"

	"gonum.org/v1/gonum/floats/scalar"
)

// knownLifeAndCosts returns settings with a known Weibull life and a planned cost of 1.
func knownLifeAndCosts(shape, scale, failureCost float64) Settings {
	return Settings{Shape: &shape, Scale: &scale, FailureCost: &failureCost, PlannedCost: new(1.0)}
}

// ageRate is the age policy's cost per period, by equations 2 and 4 of Wu and others.
func ageRate(shape, scale, failureCost, age float64) float64 {
	length := 0.0
	for n := 0.0; n < age; n++ {
		length += math.Exp(-math.Pow(n/scale, shape))
	}
	return (1 - (failureCost-1)*math.Expm1(-math.Pow(age/scale, shape))) / length
}

// drawnClass watches units of a Weibull life, installed evenly over some years.
func drawnClass(seed uint64, units int, shape, scale float64, years int) Class {
	rng := rand.New(rand.NewPCG(seed, 7))
	failed, sound := make([]float64, years+1), make([]float64, years+1)
	for range units {
		watched, lived := 1+rng.IntN(years), math.Ceil(scale*math.Pow(rng.ExpFloat64(), 1/shape))
		if lived <= float64(watched) {
			failed[int(lived)]++
		} else {
			sound[watched]++
		}
	}
	class := Class{Name: "drawn", Settings: Settings{FailureCost: new(5.0), PlannedCost: new(1.0)}}
	for year := 1; year <= years; year++ {
		n := float64(year)
		if failed[year] > 0 {
			class.Records = append(class.Records, Record{Count: failed[year], From: n - 1, To: n, Failed: true})
		}
		if sound[year] > 0 {
			class.Records = append(class.Records, Record{Count: sound[year], From: n})
			class.Fleet = append(class.Fleet, AgeGroup{Age: n, Count: sound[year]})
		}
	}
	return class
}

func warns(c *ClassResult, words string) bool {
	return slices.ContainsFunc(c.Warnings, func(w string) bool { return strings.Contains(w, words) })
}

func TestRecommendationFollowsTheRule(t *testing.T) {
	withOpportunities := func(cost, chance float64, from *float64) Settings {
		s := knownLifeAndCosts(3.38, 17.63, 2.91)
		s.OpportunisticCost, s.OpportunityChance, s.OpportunityFrom = &cost, &chance, from
		return s
	}
	for name, test := range map[string]struct {
		settings Settings
		want     PolicyID
		verdicts []Verdict
	}{
		"no wear-out":            {knownLifeAndCosts(0.8, 20, 10), RunToFailure, []Verdict{Chosen, TooClose}},
		"a gain under 0.5%":      {knownLifeAndCosts(1.5, 20, 2), RunToFailure, []Verdict{Chosen, TooClose}},
		"clear wear-out":         {knownLifeAndCosts(3, 20, 5), Age, []Verdict{Dearer, Chosen}},
		"cheap opportunities":    {withOpportunities(0.5, 0.31, nil), Opportunity, []Verdict{Dearer, Dearer, Chosen, TooClose}},
		"opportunities too soon": {withOpportunities(0.5, 0.31, new(9.0)), Window, []Verdict{Dearer, Dearer, StartsTooEarly, Chosen}},
		"rare opportunities":     {withOpportunities(0.3, 0.05, nil), Window, []Verdict{Dearer, Dearer, Dearer, Chosen}},
	} {
		c := solveOne(t, Class{Settings: test.settings})
		var verdicts []Verdict
		for _, candidate := range c.Ranking {
			verdicts = append(verdicts, candidate.Verdict)
		}
		if c.Recommendation.ID != test.want || !slices.Equal(verdicts, test.verdicts) || !c.Simulation.Agrees {
			t.Errorf("%s: %s with %v, simulation %+v", name, c.Recommendation.ID, verdicts, c.Simulation)
		}
	}
}

func TestSavingIsAgainstCurrentPractice(t *testing.T) {
	class := Class{Settings: knownLifeAndCosts(3, 240, 5), Period: Month, Fleet: []AgeGroup{{Age: 10, Count: 300}}}
	class.Settings.CurrentAge = new(200.0)
	rec := solveOne(t, class).Recommendation
	want := 12 * (ageRate(3, 240, 5, 200) - ageRate(3, 240, 5, *rec.Age))
	if !scalar.EqualWithinRel(rec.PerUnit.Saving, want, 1e-9) || !scalar.EqualWithinRel(rec.Fleet.Saving, 300*want, 1e-9) || rec.NoChange {
		t.Errorf("got %+v and %+v, want %v a unit", rec.PerUnit, rec.Fleet, want)
	}
	class.Settings.CurrentAge = new(*rec.Age + 1)
	if !solveOne(t, class).Recommendation.NoChange {
		t.Error("one month from the optimum is no reason to change")
	}
}

func TestMonthlyPeriodsKeepTheDiscountRateYearly(t *testing.T) {
	// A constant failure chance p has present cost c α p / (1 - α).
	class := Class{Settings: knownLifeAndCosts(1, 100, 5), Period: Month}
	class.Settings.DiscountRate = new(0.06)
	alpha, p := math.Pow(1.06, -1.0/12), -math.Expm1(-0.01)
	if got, want := solveOne(t, class).Recommendation.Cost, 5*alpha*p/(1-alpha); !scalar.EqualWithinRel(got, want, 1e-10) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestAPriorityThatHidesFailuresIsFlagged(t *testing.T) {
	s := knownLifeAndCosts(1, 5, 10)
	if c := solveOne(t, Class{Settings: s}); len(c.Warnings) != 0 {
		t.Errorf("warnings under the default priority: %v", c.Warnings)
	}
	s.Priority = []PriorityShare{{"PF", 1}}
	if c := solveOne(t, Class{Settings: s}); maybe.Or(c.Recommendation.Age, 0) != 1 || !warns(c, "hiding failures") || !warns(c, "on failure only") {
		t.Errorf("%+v with warnings %v", c.Recommendation.Rule, c.Warnings)
	}
}

func TestCostCurveAndConditionsBracketTheOptimum(t *testing.T) {
	s := knownLifeAndCosts(3, 200, 5)
	s.DiscountRate = new(0.0)
	c := solveOne(t, Class{Settings: s})
	curve, least := c.CostCurve, ageRate(3, 200, 5, *c.Recommendation.Age)
	for _, point := range append(curve.Points, *curve.Earlier, *curve.Later) {
		want := ageRate(3, 200, 5, point.Age)
		near := *curve.NearOptimal[0] <= point.Age && point.Age <= *curve.NearOptimal[1]
		if !scalar.EqualWithinRel(point.Cost, want, 1e-10) || want < least || near != (want <= 1.02*least) {
			t.Errorf("%+v: want cost %v against the least %v", point, want, least)
		}
	}
	if o := c.Optimality[0]; !o.Holds || *o.Lower >= least || *o.Upper < least {
		t.Errorf("%+v does not bracket %v", o, least)
	}
}

func TestBreakEvenRangeIsWhereTheAgeStaysBest(t *testing.T) {
	c := solveOne(t, Class{Settings: knownLifeAndCosts(3, 20, 5)})
	age, limits := *c.Recommendation.Age, c.Sensitivity.BreakEvens[0].Range
	staysBest := func(failureCost float64) bool {
		cost := ageRate(3, 20, failureCost, age)
		return cost <= ageRate(3, 20, failureCost, age-1) && cost <= ageRate(3, 20, failureCost, age+1)
	}
	if !staysBest(*limits[0]) || !staysBest(*limits[1]) || staysBest(*limits[0]-0.02) || staysBest(*limits[1]+0.02) {
		t.Errorf("age %v is not best exactly from %v to %v", age, *limits[0], *limits[1])
	}
	for _, row := range c.Sensitivity.Rows {
		if cell := row.Cells[0]; !scalar.EqualWithinRel(cell.Cost, ageRate(3, 20, row.FailureCost, *cell.Age), 1e-10) {
			t.Errorf("failure cost %v: %+v", row.FailureCost, cell)
		}
	}
}

func TestAgeCheckWorkingGivesTheSolversCost(t *testing.T) {
	class := readReferenceCases(t)[1].class
	class.Settings.Priority = []PriorityShare{{"PF", 0.6}, {"FP", 0.4}}
	check := solveOne(t, class).AgeCheck
	for i, row := range check.Rows {
		if !scalar.EqualWithinRel(row.Rate.CycleCost/row.Rate.Length, row.Rate.Cost, 1e-11) ||
			!scalar.EqualWithinRel(row.NPV.CycleCost/row.NPV.Length/(1-check.DiscountFactor), row.NPV.Cost, 1e-11) {
			t.Errorf("age %d: %+v", i+1, row)
		}
	}
}

func TestFewFailuresGiveNoDecisionUnlessTheShapeIsStated(t *testing.T) {
	class := Class{
		Records:  []Record{{Count: 2, From: 5, To: 6, Failed: true}, {Count: 2, From: 8, To: 9, Failed: true}, {Count: 40, From: 12}},
		Settings: Settings{FailureCost: new(5.0), PlannedCost: new(1.0)},
	}
	if c := solveOne(t, class); c.Status != StatusNoDecision || c.Recommendation != nil || c.Life == nil || len(c.Policies) == 0 || !warns(c, "4 failures") {
		t.Errorf("status %s, warnings %v", c.Status, c.Warnings)
	}
	class.Settings.Shape = new(3.0)
	if c := solveOne(t, class); c.Status != StatusOK || !c.Recommendation.Extrapolated || !warns(c, "extrapolation") {
		t.Errorf("with a stated shape: status %s, warnings %v", c.Status, c.Warnings)
	}
}

func TestAClassWithoutCostsKeepsItsFit(t *testing.T) {
	class := drawnClass(1, 300, 3, 20, 30)
	class.Settings.PlannedCost = nil
	if c := solveOne(t, class); c.Status != StatusNoDecision || c.Life == nil || !strings.Contains(c.Reason, "planned cost") {
		t.Errorf("status %s, reason %q", c.Status, c.Reason)
	}
}

func TestWeakEvidenceIsSaid(t *testing.T) {
	if c := solveOne(t, drawnClass(1, 60, 1, 20, 30)); !c.Recommendation.WearOutUncertain || !warns(c, "not established") {
		t.Errorf("a constant failure rate: warnings %v", c.Warnings)
	}
	if c := solveOne(t, drawnClass(1, 600, 3, 20, 30)); c.Recommendation.WearOutUncertain || c.Recommendation.Extrapolated || *c.Uncertainty.ChanceBetter < 0.99 {
		t.Errorf("plain wear-out: warnings %v", c.Warnings)
	}
}

func TestAnUnprovenAgeThatNoUnitWillReachChangesNothing(t *testing.T) {
	class := Class{
		Records: []Record{{Count: 1, From: 4, To: 5, Failed: true}, {Count: 3, From: 17, To: 18, Failed: true},
			{Count: 3, From: 26, To: 27, Failed: true}, {Count: 400, From: 30}},
		Fleet:    []AgeGroup{{Age: 30, Count: 400}},
		Settings: Settings{FailureCost: new(9.0), PlannedCost: new(1.0)},
	}
	results, err := Solve(t.Context(), &Study{Classes: []Class{class}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	c := &results.Classes[0]
	if rec := c.Recommendation; rec.ID != Age || !rec.Remote || !rec.NoChange || results.Totals.SavingPerYear != 0 || !warns(c, "nothing to change yet") {
		t.Errorf("recommendation %+v, totals %+v, warnings %v", rec, results.Totals, c.Warnings)
	}
	for _, rival := range c.Evidence.Rivals {
		if rival.Best.Age == nil && rival.Regret != 0 || rival.ChangesDecision && *rival.Best.Age > 40 {
			t.Errorf("%+v is not judged against running to failure", rival)
		}
	}
	if !strings.Contains(c.Plan.Notes[0], "No unit will reach") {
		t.Errorf("the plan's notes are %q", c.Plan.Notes)
	}
	class.Settings.CurrentAge = new(25.0)
	if rec := solveOne(t, class).Recommendation; rec.Remote || rec.NoChange && !rec.TooUncertain {
		t.Errorf("giving up a replacement age is a change: %+v", rec)
	}
}

func TestTheSavingsRangeCoversTheTruth(t *testing.T) {
	const fleets = 200
	covered := 0.0
	for seed := range uint64(fleets) {
		c := solveOne(t, drawnClass(seed, 150, 3, 20, 30))
		truth := ageRate(3, 20, 5, 200) - ageRate(3, 20, 5, *c.Recommendation.Age)
		if c.Uncertainty.Saving[0] <= truth && truth <= c.Uncertainty.Saving[1] {
			covered++
		}
	}
	// Three standard errors below 95%.
	if share := covered / fleets; share < 0.904 {
		t.Errorf("the range held the true saving for %.1f%% of fleets", 100*share)
	}
}

func TestResultsAreFiniteForAnyLifeAndCosts(t *testing.T) {
	rng := rand.New(rand.NewPCG(8, 8))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, rng.Float64()) }
	for range 50 {
		s := knownLifeAndCosts(between(0.2, 60), between(0.3, 1e7), between(0.3, 300))
		if rng.IntN(2) == 0 {
			s.DiscountRate, s.CurrentAge = new(between(1e-6, 0.5)), new(math.Ceil(between(1, 1e4)))
		}
		if rng.IntN(2) == 0 {
			s.OpportunisticCost, s.OpportunityChance = new(between(0.1, 3)), new(min(1, between(1e-6, 3)))
		}
		if rng.IntN(3) == 0 {
			s.WarrantyYears, s.PurchasePrice, s.SalvagePerYear = new(math.Ceil(between(1, 500))), new(0.2), new(between(0.01, 2) / *s.Scale)
		}
		c := solveOne(t, Class{Settings: s, Fleet: []AgeGroup{{Age: 3, Count: 10}}})
		if rec := c.Recommendation; rec != nil && *s.Shape <= 1 && s.WarrantyYears == nil && rec.ID != RunToFailure {
			t.Errorf("shape %v, scale %v: recommended %s", *s.Shape, *s.Scale, rec.ID)
		}
		if c.Simulation != nil && !c.Simulation.Agrees {
			t.Errorf("shape %v, scale %v: %+v against %+v", *s.Shape, *s.Scale, c.Simulation, c.Recommendation)
		}
	}
}

func TestResultsDoNotDependOnTheNumberOfCores(t *testing.T) {
	study := &Study{}
	for seed := range uint64(6) {
		study.Classes = append(study.Classes, drawnClass(seed, 50+100*int(seed%3), 3, 20, 30))
	}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one, err := Solve(t.Context(), study, nil)
	if err != nil {
		t.Fatal(err)
	}
	runtime.GOMAXPROCS(4)
	calls := 0
	four, err := Solve(t.Context(), study, func(int, int) { calls++ })
	if err != nil || !reflect.DeepEqual(one, four) || calls != 6 {
		t.Errorf("error %v, %d progress calls, or different results", err, calls)
	}
	if largest := one.ByStake[0]; largest%3 != 2 {
		t.Errorf("class %d leads, though it is not among the largest", largest)
	}
}

func TestSimulationsErrToBothSides(t *testing.T) {
	const classes = 40
	above := 0
	for i := range classes {
		c := solveOne(t, Class{Name: fmt.Sprint("Class ", i), Settings: knownLifeAndCosts(3, 20, 5)})
		if c.Simulation.Cost > c.Recommendation.Cost {
			above++
		}
	}
	// Three standard errors either side of half.
	if above < 11 || above > 29 {
		t.Errorf("%d of %d simulated costs are above the solved one", above, classes)
	}
}

func TestSolveStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, &Study{Classes: make([]Class, 3)}, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkSmallClass(b *testing.B) {
	class := drawnClass(1, 100, 3, 25, 40)
	for b.Loop() {
		solveOne(b, class)
	}
}
