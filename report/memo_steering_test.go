package report_test

import (
	"strings"
	"testing"
	"time"

	"wearout/models"
)

func TestTheMemoSaysWhatPeopleAskedOfThePlan(t *testing.T) {
	t.Parallel()
	goal := models.Goal{Measure: models.FailuresAYear, Limit: 40, Metres: 500_000, From: 2030, Years: []float64{50, 47, 44, 42, 40}}
	goal.Budgets = []models.GoalCase{{Budget: 1e6, Years: []float64{50, 49, 48, 47, 46}}, {Budget: 2e6, Years: goal.Years}}
	missed := goal
	missed.Miss = 6
	for name, c := range map[string]struct {
		ask              func(*models.FleetPlan)
		firstPage, later []string
	}{
		"a budget to spend": {
			ask: func(p *models.FleetPlan) {
				p.FirstYearMonths, p.Budget = 5, &models.BudgetEffect{Amount: 4e6, PlannedOnly: true, ToSpend: true, Buys: &models.Purchase{
					Units: 60, Metres: 4440, Cost: 3.99e6, Failures: 610, FailuresWithout: 807, Loss: 1.2e7,
				}}
			},
			firstPage: []string{
				"Spend $3,990,000 on renewing 4.44 km", "In the 5 months left of this financial year",
				"610 failures, against 807 with no planned work", "loses $12,000,000",
			},
			later: []string{"The planned work budget of $4,000,000", "Failures are paid from elsewhere", "2026 (part)"},
		},
		"a target met": {
			ask: func(p *models.FleetPlan) {
				p.Target = &models.TargetResult{Met: true, Year: new(2030), BudgetNeeded: new(2_001_000.0), ExtraCost: 5e5, Goals: []models.Goal{goal}}
			},
			firstPage: []string{"Holding to 8 failures a year for each 100 km takes $2,010,000 a year", "from 2030", "adds $500,000"},
			later:     []string{"Failures a year for each 100 km, by budget $1m a year The plan Target"},
		},
		"a target missed": {
			ask:       func(p *models.FleetPlan) { p.Target = &models.TargetResult{Goals: []models.Goal{missed}} },
			firstPage: []string{"misses the target of 8 failures a year for each 100 km from 2030, by up to 1.2", "No budget would meet it"},
		},
		"decisions": {
			ask: func(p *models.FleetPlan) {
				p.Decisions = []models.PricedDecision{
					{AssetID: "S-1", Decision: "defer", Month: models.Date{Year: 2027, Month: time.March, Day: 1}, DecidedBy: "Operations", Reason: "Road works", Cost: 420},
					{AssetID: "S-2", Decision: "do", Problem: "The crews have no room."},
				}
			},
			firstPage: []string{"2 decisions by people as given, which add $420"},
			later:     []string{"S-1 Defer to Mar 2027 Operations Road works $420", "Not obeyed: The crews have no room."},
		},
	} {
		t.Run(name, func(t *testing.T) {
			study := studyOf(wearingClass())
			results := solved(t, study)
			c.ask(results.Plan)
			pages := attachedRecord(t, memoOf(t, study, results, nil)).Pages
			expectPhrases(t, pages[0], c.firstPage...)
			expectPhrases(t, strings.Join(pages[1:], "\n"), c.later...)
			checkForSlips(t, strings.Join(pages, "\n"))
		})
	}
}

func TestWhereNothingPaysTheMemoNamesTheBestBuys(t *testing.T) {
	study := studyOf(mixedClasses()[0])
	results := solved(t, study)
	results.Plan.BestBuys = []models.BestBuy{{
		Unit: models.Unit{ID: "W1", Count: 1}, Rank: 1, Age: 60.2, Metres: 3, Failures: 6, ExpectedFailures: 0.21, PlannedCost: 27_000, Gain: -900,
	}}
	pages := attachedRecord(t, memoOf(t, study, results, nil)).Pages
	expectPhrases(t, pages[0], "W1, with 6 failures so far on 3 m")
	expectPhrases(t, strings.Join(pages[1:], "\n"), "1 W1 3 m 60 years 6 0.21 $27,000 $900")
}

func TestPageOneOffersNothingThatTheStudyRulesOut(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		ask         func(*models.Study, *models.Settings)
		says, never string
	}{
		"a target that is met anyway": {
			func(s *models.Study, _ *models.Settings) { s.FailureTarget = &models.FailureTarget{Failures: 500} },
			"with no extra work", "To spread the work",
		},
		"a rate of 0": {
			func(_ *models.Study, s *models.Settings) { s.DiscountRate = new(0.0) },
			"follows the discount rate of 0", "No discount rate is given",
		},
		"crews and a budget": {
			func(s *models.Study, _ *models.Settings) {
				s.Budget, s.PlannedWorkOnly, s.CrewCapacity = new(1.0), true, &models.Capacity{Amount: 1}
			},
			"cannot keep up, whatever the budget", "It takes $0",
		},
	} {
		t.Run(name, func(t *testing.T) {
			study := studyOf(wearingClass())
			c.ask(study, &study.Classes[0].Settings)
			text := strings.Join(attachedRecord(t, memoOf(t, study, solved(t, study), nil)).Pages, "\n")
			if expectPhrases(t, text, c.says); mentions(text, c.never) {
				t.Errorf("it says %q", c.never)
			}
		})
	}
}

func TestWhatABudgetBuysNeverCostsMoreThanIt(t *testing.T) {
	const budget = 50_000
	study := studyOf(wearingClass())
	study.Budget, study.PlannedWorkOnly, study.SpendBudget = new(float64(budget)), true, true
	results := solved(t, study)
	listed := 0.0
	for _, item := range results.Classes[0].Plan.WorkList {
		if item.Month > 0 {
			listed += item.Count * item.PlannedCost
		}
	}
	if buys := results.Plan.Budget.Buys; buys.Cost > budget || listed <= budget || !near(buys.ListCost, listed) {
		t.Errorf("got %+v, for a list of %v", buys, listed)
	}
	expectPhrases(t, attachedRecord(t, memoOf(t, study, results, nil)).Pages[0], "likely to fail first")
}
