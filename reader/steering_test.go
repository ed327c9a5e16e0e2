package reader_test

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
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
	options := set("shortest job=100 ft", "refurbish cost=10", "refurbish gains=15", "period=month", "discount rate=0")
	s := read(t, options, workbook(t, steeredMains)).Classes[0].Settings
	if math.Abs(*s.ShortestJob-30.48) > 1e-9 || *s.RefurbishGains != 180 || s.DiscountRate == nil || *s.DiscountRate != 0 {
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
