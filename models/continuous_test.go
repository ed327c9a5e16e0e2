package models

import (
	"math"
	"reflect"
	"slices"
	"testing"

	"wearout/models/internal/decide"
	"wearout/models/internal/finding"
	"wearout/models/internal/life"
)

// surveyCase is a referenceCase as the solvers take it.
type surveyCase struct {
	life     life.Weibull
	settings Settings
	force    float64
	want     []Policy
}

func surveyCases(t testing.TB) []surveyCase {
	t.Helper()
	var cases []surveyCase
	for _, row := range readReferenceCases(t) {
		s := row.class.Settings
		cases = append(cases, surveyCase{life.Weibull{Shape: *s.Shape, Scale: *s.Scale}, s, math.Log1p(*s.DiscountRate), row.policies})
	}
	return cases
}

// solveAll solves every policy for a life, at a continuous rate of discount.
func solveAll(l life.Curve, s Settings, force float64) *ClassResult {
	s.DiscountRate = new(math.Expm1(force))
	c := &ClassResult{}
	c.takeDecision(decide.On(&decide.Class{Life: &life.Fitted{Curve: l}, Settings: s.forDecision(Year, 0), Withheld: &finding.Finding{}}))
	return c
}

func solveContinuous(l life.Curve, s Settings, force float64) (policies []Policy, notSolved []NotSolved, ranking []Policy) {
	others := []PolicyID{RunToFailure, Age, Opportunity, Window, AgeNoWarranty, AgeInWarranty, AgeAfterWarranty, SpareOrdering}
	c := solveAll(l, s, force)
	for _, n := range c.NotSolved {
		if !slices.Contains(others, n.ID) {
			notSolved = append(notSolved, n)
		}
	}
	return slices.DeleteFunc(c.Policies, func(p Policy) bool { return slices.Contains(others, p.ID) }), notSolved, c.TriggerRanking
}

func policyOn(t *testing.T, policies []Policy, id PolicyID, basis Basis) Policy {
	t.Helper()
	i := slices.IndexFunc(policies, func(p Policy) bool { return p.ID == id && p.Basis == basis })
	if i < 0 {
		t.Fatalf("no %s on %s", id, basis)
	}
	return policies[i]
}

func TestContinuousMatchesReference(t *testing.T) {
	var worst float64
	for i, c := range surveyCases(t) {
		policies, notSolved, _ := solveContinuous(c.life, c.settings, c.force)
		if len(policies) != 26 || notSolved != nil {
			t.Fatalf("case %d: %d policies; not solved: %v", i+1, len(policies), notSolved)
		}
		for _, got := range policies {
			want := policyOn(t, c.want, got.ID, got.Basis)
			miss := math.Abs(*got.Cost / *want.Cost - 1)
			if worst = max(worst, miss); !(miss <= 1e-4) {
				t.Errorf("case %d, %s on %s: cost %v, want %v", i+1, got.ID, got.Basis, *got.Cost, *want.Cost)
			}
			if got.ID != Jobs && got.Jobs != nil {
				want.Jobs = c.settings.JobCount
			}
			if !reflect.DeepEqual(got.Jobs, want.Jobs) {
				t.Errorf("case %d, %s on %s: wrong job count", i+1, got.ID, got.Basis)
			}
			// The reference gives the edge of its search where the curve is flat.
			if want.Age != nil && *want.Age < c.life.Scale && (got.Age == nil || math.Abs(*got.Age-*want.Age) > 0.05) {
				t.Errorf("case %d, %s on %s: age is not near %v", i+1, got.ID, got.Basis, *want.Age)
			}
		}
	}
	t.Logf("largest relative difference: %.1e", worst)
}

func TestContinuousSaysWhatItLacks(t *testing.T) {
	weibull, one := life.Weibull{Shape: 3, Scale: 15}, new(1.0)
	for name, c := range map[string]struct {
		life     life.Curve
		settings Settings
		solved   int
		want     NotSolved
	}{
		"plain costs":         {weibull, Settings{}, 1, NotSolved{ID: Overtime, Needs: []string{"job length", "job end cost"}}},
		"overtime cost alone": {weibull, Settings{JobLength: one, OvertimeCost: one}, 2, NotSolved{ID: Last, Needs: []string{"job end cost"}}},
		"one trigger": {weibull, Settings{Triggers: []Trigger{{8, 1}}}, 5,
			NotSolved{ID: TriggersMiddle, Needs: []string{"trigger 2 interval", "trigger 2 cost"}}},
		"clockwork jobs": {weibull, Settings{JobLength: one, JobEndCost: one, JobShape: new(1e6)}, 1,
			NotSolved{ID: Jobs, Reason: "The job policies need a job shape between 0.02 and 10000."}},
		"instant jobs": {weibull, Settings{JobLength: new(1e-300), JobEndCost: one}, 1, NotSolved{ID: First, Reason: finding.OutOfScale}},
		"instant trigger": {weibull, Settings{Triggers: []Trigger{{8, 1}, {1e-300, 1}}}, 1,
			NotSolved{ID: TriggersLast, Reason: finding.OutOfScale}},
		"discrete life": {life.NegativeBinomial{P: 0.1}, Settings{}, 0, NotSolved{ID: ContinuousAge, Reason: finding.NotSolvedForLife}},
		"no mean life":  {life.LogLogistic{Shape: 0.9, Median: 9}, Settings{}, 0, NotSolved{ID: ContinuousAge, Reason: finding.OutOfRange}},
		"guarded life": {life.Guard(life.Lognormal{Mu: 3, Sigma: 0.5}, 20), Settings{JobLength: one, JobEndCost: one, Triggers: []Trigger{{8, 1}}}, 12,
			NotSolved{ID: TriggersMiddle, Needs: []string{"trigger 2 interval", "trigger 2 cost"}}},
		"absurd life": {life.Weibull{Shape: 0.001, Scale: 1}, Settings{}, 0, NotSolved{ID: ContinuousAge, Reason: finding.OutOfRange}},
	} {
		c.settings.FailureCost, c.settings.PlannedCost = new(5.0), one
		policies, notSolved, ranking := solveContinuous(c.life, c.settings, 0)
		listed := slices.ContainsFunc(notSolved, func(n NotSolved) bool { return reflect.DeepEqual(n, c.want) })
		if len(policies) != c.solved || len(notSolved) != 13-c.solved || !listed || ranking != nil {
			t.Errorf("%s: %d solved, %d ranked, not solved %+v", name, len(policies), len(ranking), notSolved)
		}
	}
}

func TestJobDefaults(t *testing.T) {
	c := surveyCases(t)[0]
	c.settings.JobShape, c.settings.OvertimeCost = new(1.0), c.settings.JobEndCost
	want, _, _ := solveContinuous(c.life, c.settings, c.force)
	c.settings.JobShape, c.settings.OvertimeCost = nil, nil
	if got, _, _ := solveContinuous(c.life, c.settings, c.force); !reflect.DeepEqual(got, want) {
		t.Error("the defaults are not shape 1 and the job end cost")
	}
}

func TestFreeCountReportsLimits(t *testing.T) {
	c := surveyCases(t)[0]
	c.settings.JobCount, c.settings.JobEndCost, c.settings.OvertimeCost = nil, c.settings.PlannedCost, nil
	policies, _, _ := solveContinuous(c.life, c.settings, 0)
	for _, want := range []struct {
		id, limit PolicyID
		jobs      *float64
	}{{First, ContinuousAge, nil}, {Last, ContinuousAge, new(0.0)}, {OvertimeFirst, Overtime, nil}, {OvertimeLast, Overtime, new(0.0)}} {
		limit := policyOn(t, policies, want.limit, Rate)
		limit.ID, limit.Jobs = want.id, want.jobs
		if !reflect.DeepEqual(policyOn(t, policies, want.id, Rate), limit) {
			t.Errorf("with equal costs, %s is not %s", want.id, want.limit)
		}
	}
}

func TestTriggerRankingUsesTheFirstTwo(t *testing.T) {
	c := surveyCases(t)[0]
	c.settings.Triggers = append(c.settings.Triggers, Trigger{Interval: 1, Cost: 100})
	_, _, ranking := solveContinuous(c.life, c.settings, c.force)
	order := []PolicyID{TriggersLast, TriggersMiddle, TriggersFirst}
	if len(ranking) != len(order) {
		t.Fatalf("%d ranked", len(ranking))
	}
	for i, got := range ranking {
		want := policyOn(t, c.want, order[i], NPV)
		if got.ID != want.ID || got.Basis != NPV || math.Abs(*got.Cost / *want.Cost - 1) > 1e-4 {
			t.Errorf("place %d: %s on %s at %v, want %s at %v", i+1, got.ID, got.Basis, *got.Cost, want.ID, *want.Cost)
		}
	}
}

func BenchmarkContinuous(b *testing.B) {
	for _, variant := range []struct {
		name   string
		change func(*surveyCase)
	}{
		{"age alone", func(c *surveyCase) {
			c.settings = Settings{FailureCost: c.settings.FailureCost, PlannedCost: c.settings.PlannedCost}
		}},
		{"count given", func(c *surveyCase) { c.settings.JobCount = new(2.0) }},
		{"count free", func(*surveyCase) {}},
		{"short jobs", func(c *surveyCase) { c.settings.JobLength = new(c.life.Scale / 1000) }},
		{"short erratic jobs", func(c *surveyCase) { c.settings.JobLength, c.settings.JobShape = new(c.life.Scale/1000), new(0.2) }},
		{"short regular jobs", func(c *surveyCase) { c.settings.JobLength, c.settings.JobShape = new(c.life.Scale/1000), new(100.0) }},
		{"shape 50", func(c *surveyCase) { c.life.Shape = 50 }},
		{"shape 0.3", func(c *surveyCase) { c.life.Shape = 0.3 }},
		{"20 triggers", func(c *surveyCase) { c.settings.Triggers = slices.Repeat(c.settings.Triggers, 10) }},
	} {
		c := surveyCases(b)[1]
		c.settings.JobCount = nil
		variant.change(&c)
		b.Run(variant.name, func(b *testing.B) {
			for b.Loop() {
				solveAll(c.life, c.settings, c.force)
			}
		})
	}
}
