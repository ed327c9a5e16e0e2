package reader_test

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"
	"testing"

	"wearout/models"
	"wearout/reader"
)

const steeredMains = `== Mains
	class | asset id | install year | failure year | length
	CI | M1 | 1950 | 2010 | 100
	CI | M2 | 1960 | | 200
	PVC | M3 | 1990 | 2020 | 50
	PVC | M4 | 1995 | | 70
` + costs

func asJSON(t *testing.T, value any) string {
	t.Helper()
	text, err := json.Marshal(value)
	must(t, err)
	return string(text)
}

func TestSettingsThatSteerThePlan(t *testing.T) {
	for lines, want := range map[string]string{
		"": `[null,{}]`,
		"Capital budget | $4m\nbudget use | Spend": `[4000000,{"spend_budget":true,"planned_work_only":true}]`,
		"budget | 900\nbudget use | limit":         `[900,{}]`,
		"budget | 900\nspent so far | 0":           `[900,{"year_starts":1,"spent_so_far":0}]`,
		"year starts | 1 April":                    `[null,{"year_starts":4}]`,
		"Fiscal year starts | 7":                   `[null,{"year_starts":7}]`,
		"year starts | 2026-10-01":                 `[null,{"year_starts":10}]`,
		"failure target | 40\ntarget year | 2031":  `[null,{"failure_target":{"failures":40},"target_year":2031}]`,
		"failure target | 8 breaks/100km a year":   `[null,{"failure_target":{"failures":8,"per_metres":100000}}]`,
		"failure target | 8 | per 100 miles":       `[null,{"failure_target":{"failures":8,"per_metres":160934.4}}]`,
		"Failure target (per 100 km) | 7.5":        `[null,{"failure_target":{"failures":7.5,"per_metres":100000}}]`,
		"failure target | 2 per 1,000 poles":       `[null,{"failure_target":{"failures":2,"per_units":1000}}]`,
	} {
		study := read(t, set(), workbook(t, steeredMains+lines))
		if got := asJSON(t, []any{study.Budget, study.Programme}); got != want {
			t.Errorf("%q\n got %s\nwant %s", lines, got, want)
		}
	}
}

func TestATargetWithAClassIsThatClassesOwn(t *testing.T) {
	study := read(t, set("target year=2030"), workbook(t, steeredMains+"== Targets\nsetting | value | class\nfailure target | 3 | PVC"))
	got := asJSON(t, []any{study.Targets, study.Classes[0].Settings.Targets, study.Classes[1].Settings.Targets})
	if want := `[{},{},{"failure_target":{"failures":3},"target_year":2030}]`; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestSteeringThatCannotBeObeyedStops(t *testing.T) {
	for lines, want := range map[string]string{
		"budget use | spend":                  "comes without a budget",
		"spent so far | 10":                   "comes without a budget",
		"budget | 5\nplanned work budget | 4": "each stands in place of the other",
		"target year | 2030":                  "comes without a target",
		"failure target | 8 per 100":          "is not a number of failures a year",
		"failure target | 3 a month":          "is not a number of failures a year",
		"condition target | 10%":              "needs inspections",
		"year starts | 6 April":               "is not a month",
		"shortest job | 2 days":               "is not a length",
		"refurbish cost | 300":                "comes without what refurbishing does",
		"encoding | klingon":                  "is no encoding",
	} {
		if got := problems(t, set(), workbook(t, steeredMains+lines)).Error(); !strings.Contains(got, want) {
			t.Errorf("%q: got %s", lines, got)
		}
	}
}

func TestLengthsAndYearsAreConverted(t *testing.T) {
	options := set("shortest job=100 ft", "inspection cost=2", "refurbish cost=10", "refurbish gains=15", "period=month", "discount rate=0")
	s := read(t, options, workbook(t, steeredMains)).Classes[0].Settings
	if math.Abs(*s.ShortestJob-30.48) > 1e-9 || *s.InspectionCost != 2 || *s.RefurbishCost != 10 || *s.RefurbishGains != 180 ||
		s.DiscountRate == nil || *s.DiscountRate != 0 {
		t.Errorf("got %s", asJSON(t, s))
	}
}

func TestCostsDatedYearsApartAreWarnedOf(t *testing.T) {
	const dated = "== Data\nage | failed\n3 | yes\n== Costs\nsetting | value | price year\nfailure cost | 9 | 2025\nplanned cost | 2 | "
	checkExamples(t, []example{
		{name: "far", sketch: dated + "2014", lives: "Data: 1 F3-3", warns: "planned cost is dated 2014 and the failure cost 2025"},
		{name: "near", sketch: dated + "FY2024", lives: "Data: 1 F3-3"},
	})
}

func TestAgesInWeeksAndDays(t *testing.T) {
	const ages = "== Data\nage | failed\n70 | yes\n90 | no"
	for period, want := range map[string]float64{"weeks": 2, "day": 14} {
		class := read(t, set("period="+period, "lead time=14 days"), workbook(t, ages+costs)).Classes[0]
		if !strings.HasPrefix(period, string(class.Period)) || class.Records[0].From != 70 || *class.Settings.LeadTime != want {
			t.Errorf("%s: got %s", period, asJSON(t, class))
		}
	}
}

func TestBudgetsByYear(t *testing.T) {
	const budgets = "== Budgets\nYear | Budget ($000)\n2018 | 1\n2020 | 500\n2022/23 | 700\n"
	for _, e := range []struct {
		set  []string
		want string
	}{
		{[]string{"as of=2020-12-31"}, "500000 false 1 2020:500000 2022:700000"},
		{[]string{"as of=2022-12-31"}, "700000 false 1 2022:700000"},
		{[]string{"as of=2022-12-31", "budget=9"}, "9 false 0"},
	} {
		study := read(t, set(e.set...), workbook(t, steeredMains+budgets))
		got := fmt.Sprintf("%.0f %v %d", *study.Budget, study.PlannedWorkOnly, study.YearStarts)
		for _, year := range study.YearBudgets {
			got += fmt.Sprintf(" %d:%.0f", year.Year, year.Amount)
		}
		if got != e.want {
			t.Errorf("%v\n got %s\nwant %s", e.set, got, e.want)
		}
	}
	if got := problems(t, set(), workbook(t, steeredMains+budgets+"2020 | 600")).Error(); !strings.Contains(got, "2020 has another budget") {
		t.Errorf("got %s", got)
	}
}

func TestATableOfDecisions(t *testing.T) {
	const decisions = `== Decisions
		Asset ID | Decision | Month | Reason | Decided by
		m4 | Defer | 2021-06-01 | The road is closed | Operations
		M2 | do | March
		M1 | keep
		M9 | keep
	`
	study := read(t, set(), workbook(t, steeredMains+decisions))
	var got []string
	for _, d := range study.Decisions {
		got = append(got, fmt.Sprint(d.Class, " ", d.AssetID, " ", d.Ruling, " ", d.Month, " ", d.Reason, "/", d.DecidedBy, " ", d.Place.Cell))
	}
	if want := "CI M2 do 2021-03-01 / B3; PVC M4 defer 2021-06-01 The road is closed/Operations B2"; strings.Join(got, "; ") != want {
		t.Errorf("got %q", got)
	}
	if got := warnings(study); !strings.Contains(got, `cell B5: the decision on "M9" was not obeyed`) || strings.Contains(got, "M1") {
		t.Errorf("warned %s", got)
	}
	for row, want := range map[string]string{"M2 | maybe": "is not a decision", "M2 | keep": "has another decision", "M4 | do | soon": "is not a month"} {
		if got := problems(t, set(), workbook(t, steeredMains+decisions+row)).Error(); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", row, got)
		}
	}
}

func TestSpendingToDateComesFromTheLog(t *testing.T) {
	study := read(t, set("year starts=April", "budget=1000000", "as of=2026-08-31"), workbook(t, `== Assets
		ASSETNUM | INSTALLDATE | STATUS | STATUSDATE
		A | 1990-02-03 | DECOMMISSIONED | 2026-03-31
		B | 1991-02-03 | DECOMMISSIONED | 2026-04-01
		C | 1992-02-03 | DECOMMISSIONED | 2026-06-01
		D | 1993-02-03 | DECOMMISSIONED | 2026-07-01
		E | 1994-02-03 | DECOMMISSIONED | 2026-08-01
		F | 1995-02-03 | OPERATING | 1995-02-03
		== Work
		WONUM | ASSETNUM | WORKTYPE | REPORTDATE | ACTTOTALCOST
		1 | A | EM | 2026-03-31 | 7000
		2 | B | EM | 2026-04-01 | 6000
		3 | C | EM | 2026-06-01
		4 | D | CAP | 2026-07-01 | 900`+costs))
	if got, want := study.Classes[0].YearToDate, (models.YearToDate{Failures: 1, Planned: 1, FailureSpending: 6000, PlannedSpending: 900}); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestYearlyFailuresBesideTheUnitsInService(t *testing.T) {
	const counts = "== Transformers\nYear | Units in service | Failures\n2024 | 818 | 18\n2025 | 832 | 9\n"
	study := read(t, set("as of=2025-06-30"), workbook(t, counts+costs))
	if class := study.Classes[0]; lives(study) != "Transformers: 2024 +0 -18, 2025 +0 -9" || asJSON(t, []any{class.FleetSizes, class.AsOf}) != `[[818,832],"2025-06-30"]` {
		t.Errorf("got %s", asJSON(t, class))
	}
	if got := problems(t, set(), workbook(t, counts+"2026 | | 3"+costs)).Error(); !strings.Contains(got, "how many units were in service") {
		t.Errorf("got %s", got)
	}
}

func TestShortLivesAreCountedInMonths(t *testing.T) {
	register := func(survivors int) string {
		sketch := "== Seals\ninstall date | failure date\n" + strings.Repeat("2020-02-10 | 2020-08-10\n", 12) + "2024-02-10\n"
		return workbook(t, sketch+strings.Repeat("2020-02-10\n", survivors)+costs)
	}
	for name, e := range map[string]struct {
		study *models.Study
		want  models.Period
	}{
		"short":                        {read(t, set(), register(0)), models.Month},
		"a few early failures in many": {read(t, set(), register(40)), models.Year},
		"a setting is in periods":      {read(t, set("current replacement age=1"), register(0)), models.Year},
		"that setting has its unit":    {read(t, set("current replacement age=1 year"), register(0)), models.Month},
	} {
		if got := e.study.Classes[0].Period; got != e.want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestMixedPricingIsAskedByClass(t *testing.T) {
	input, _ := reader.Read(t.Context(), []string{workbook(t, `== Assets
		class | asset id | install year | failure year | length (m)
		Main | M1 | 1950 | 2010 | 100
		Main | M2 | 1960 | | 200
		Valve | V1 | 1990 | 2020
		Valve | V2 | 1995`)}, set(), "")
	var got []string
	for _, q := range input.Round(nil) {
		got = append(got, fmt.Sprint(q.Classes, q.ByClass))
	}
	if want := "[Main Valve] false, [Valve] true, [Main] true"; strings.Join(got, ", ") != want {
		t.Errorf("got %q, want %s", got, want)
	}
}

func TestQuestionsThatOnlyTheResultsRaise(t *testing.T) {
	results := func(code string, unspent bool) *models.Results {
		plan := &models.FleetPlan{Budget: &models.BudgetEffect{MostlyUnspent: unspent}}
		return &models.Results{Plan: plan, Classes: []models.ClassResult{{Findings: []models.Finding{{Code: code}}}}}
	}
	for _, e := range []struct {
		set     []string
		results *models.Results
		want    string
	}{
		{nil, results("", false), ""},
		{nil, results("loses-at-default-rate", false), "At what yearly rate"},
		{[]string{"budget=100"}, results("", false), ""},
		{[]string{"budget=100"}, results("", true), "Is the budget a ceiling"},
		{[]string{"budget=100", "budget use=limit", "discount rate=0"}, results("renewals-undiscounted", true), ""},
	} {
		input, err := reader.Read(t.Context(), []string{workbook(t, steeredMains)}, set(e.set...), "")
		must(t, err)
		round := input.AfterSolving(e.results, nil)
		if len(round) != min(len(e.want), 1) || e.want != "" && !strings.HasPrefix(round[0].Text, e.want) || len(input.AfterSolving(e.results, round)) > 0 {
			t.Errorf("%v: asked %+v", e.set, round)
		}
	}
}
