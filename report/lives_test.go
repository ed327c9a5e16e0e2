package report_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"wearout/models"
)

// expectedClass holds exactly the failures that a large fleet of some life would expect.
func expectedClass(name string, survival func(age float64) float64) models.Class {
	const perYear, years = 200, 40
	class := models.Class{
		Name: name, AsOf: models.Date{Year: 2025, Month: time.December, Day: 31},
		Settings: models.Settings{FailureCost: new(5000.0), PlannedCost: new(1000.0)},
	}
	for age := 1.0; age <= years; age++ {
		for n := 1.0; n <= age; n++ {
			class.Records = append(class.Records, models.Record{Count: perYear * (survival(n-1) - survival(n)), From: n - 1, To: n, Failed: true, Installed: 2026 - age})
		}
		class.Records = append(class.Records, models.Record{Count: perYear * survival(age), From: age, Installed: 2026 - age})
		class.Fleet = append(class.Fleet, models.AgeGroup{Age: age, Count: perYear * survival(age)})
	}
	return class
}

func lognormalSurvival(age float64) float64 { return math.Erfc(math.Log(age/24)/0.45/math.Sqrt2) / 2 }

func weakBatchSurvival(age float64) float64 {
	return 0.15*math.Exp(-math.Pow(age/4, 1.5)) + 0.85*math.Exp(-math.Pow(age/36, 5))
}

// bestAge searches the cost of a year under each age.
func bestAge(survival func(float64) float64) (best, least float64) {
	least = math.Inf(1)
	for age, length := 1.0, 0.0; age <= 100; age++ {
		if length += survival(age - 1); (5000-4000*survival(age))/length < least {
			best, least = age, (5000-4000*survival(age))/length
		}
	}
	return best, least
}

func near(got, want float64) bool { return math.Abs(got/want-1) < 1e-3 }

func expectPlanOf(t *testing.T, plan *models.Plan, fleet []models.AgeGroup, survival func(float64) float64, age float64) {
	t.Helper()
	var due, failures float64
	for _, g := range fleet {
		if failures += g.Count * (1 - survival(g.Age+1)/survival(g.Age)); g.Age >= age {
			due += g.Count
		}
	}
	if !near(plan.DueNow, due) || !near(plan.Current[0].Failures, failures) {
		t.Errorf("the plan has %v due and %v failures, want %v and %v", plan.DueNow, plan.Current[0].Failures, due, failures)
	}
}

// expectEvidenceOf takes the true least cost and saving.
func expectEvidenceOf(t *testing.T, c *models.ClassResult, cost, truth float64) {
	t.Helper()
	if saving := c.Uncertainty.Saving; saving[0] > truth || saving[1] < truth || saving[1] > 1.2*saving[0] {
		t.Errorf("the saving's range is %v, around a true %v", saving, truth)
	}
	if sim := c.Simulation; math.Abs(sim.Cost-cost) > 4*sim.StandardError || !c.Evidence.Backtest.Holds || !near(c.Evidence.Backtest.Forecast, c.Evidence.Backtest.Actual) {
		t.Errorf("simulation %+v, back-test %+v", sim, c.Evidence.Backtest)
	}
	for _, row := range c.Sensitivity.Rows {
		if cell := row.Cells[0]; cell.Stated && !near(cell.Cost, cost) {
			t.Errorf("the sensitivity table has %v", cell.Cost)
		}
	}
	for _, id := range []models.PolicyID{models.ContinuousAge, models.Jobs, models.OvertimeLast, models.TriggersMiddle} {
		// Time is continuous for these, and so a failure loses half a year more.
		if i := slices.IndexFunc(c.Policies, func(p models.Policy) bool { return p.ID == id }); i < 0 || id == models.ContinuousAge && math.Abs(*c.Policies[i].Cost/cost-1) > 0.01 {
			t.Errorf("%s is missing or wrong: %+v", id, c.NotSolved)
		}
	}
}

func TestEveryOutputFollowsTheLifeInUse(t *testing.T) {
	for family, survival := range map[models.Family]func(float64) float64{models.Lognormal: lognormalSurvival, models.Mixture: weakBatchSurvival} {
		t.Run(string(family), func(t *testing.T) {
			t.Parallel()
			class := expectedClass("Bushing", survival)
			s := &class.Settings
			s.JobLength, s.JobEndCost, s.Triggers = new(1.5), new(850.0), []models.Trigger{{Interval: 8, Cost: 700}, {Interval: 12, Cost: 800}}
			o := outputsOf(t, studyOf(class))
			c := &o.json.Classes[0]
			age, cost := bestAge(survival)
			if c.LifeInUse.Family != family || c.Life.Family != models.Weibull || *c.Recommendation.Age != age || !near(c.Recommendation.Cost, cost) {
				t.Fatalf("got %+v and %+v, want the age %v at %v", c.LifeInUse, c.Recommendation, age, cost)
			}

			mean := 0.0
			for n := range 1000 {
				mean += survival(float64(n))
			}
			expectEvidenceOf(t, c, cost, 5000/mean-cost)
			expectPlanOf(t, c.Plan, class.Fleet, survival, age)

			for _, text := range []string{o.pageOne, o.terminal, o.summary[1][0]} {
				expectFigures(t, text, "Bushing: replace after # years", age)
			}
			expectFigures(t, o.pageOne, "Cost a year, one unit # #", 5000/mean, cost)
			o.expectClassRow(t, c)
			o.expectPlanAndTotals(t)
			if family == models.Mixture {
				expectFigures(t, strings.ToLower(o.pageOne), "about #% of units fail young", 15)
			}
		})
	}
}
