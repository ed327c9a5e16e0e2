package main

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wearout/models"
)

// misread names files in testdata/misread. Their values are invented, after faults
// seen in real exports.
func misread(pattern string) string { return filepath.Join("testdata", "misread", pattern) }

var turbineDates = []string{"--column", "Connected to grid=install date", "--column", "Date of decommissioning=failure date"}

// The lives were fitted with SciPy.
func TestAwkwardFilesGiveTheRightLife(t *testing.T) {
	type life struct{ shape, scale float64 }
	byDates, byAges, wheels := life{3.10845, 39.0492}, life{3.10834, 39.0477}, life{2.16175, 47.4904}
	for name, test := range map[string]struct {
		options []string
		want    life
	}{
		"column-option-ignored":         {[]string{"--column", "operating_hours=age"}, life{1.91136, 4725.45}},
		"censoring-column-unused":       {nil, byAges},
		"two-digit-year-century":        {[]string{"--set", "earliest install year=1921", "--set", "records from=start"}, life{1.46911, 62.8399}},
		"censoring-hint-inverts":        {[]string{"--column", "Survival=age"}, byAges},
		"status-one-two":                {[]string{"--value", "1=in service", "--value", "2=failed"}, byAges},
		"left-right-one-age":            {nil, wheels},
		"in-service-and-retired-sheets": {slices.Concat(turbineDates, []string{"--column", "Turbine identifier (GSRN)=asset id", "--as-of", "2021"}), life{3.07941, 30.8068}},
		"ids-in-scientific-form":        {nil, byDates},
		"start-end-count":               {nil, life{1.52691, 16.2621}},
		"cause-codes":                   {[]string{"--value", "BUS,MEM=failed"}, life{3.56397, 9.5211}},
		"epoch-milliseconds":            {nil, byDates},
		"ids-with-point-zero":           {nil, byDates},
		"null-in-brackets":              {nil, byDates},
		"inspected-and-failed-counts":   {nil, wheels},
	} {
		t.Run(name, func(t *testing.T) {
			classes := resultsOf(t, withCosts(append(test.options, misread(name+"/*"))...)...).Classes
			if len(classes) != 1 || classes[0].Life == nil {
				t.Fatalf("got %d classes, or no life", len(classes))
			}
			if got := classes[0].Life; math.Abs(got.Shape/test.want.shape-1) > 1e-5 || math.Abs(got.Scale/test.want.scale-1) > 1e-5 {
				t.Errorf("shape %g and scale %g, want %v", got.Shape, got.Scale, test.want)
			}
		})
	}
}

func TestCheckOnAwkwardFiles(t *testing.T) {
	for _, test := range []struct {
		files      string
		options    []string
		code       int
		says, nots []string
	}{
		{files: "sap-requests/*", says: []string{"PUMP: 300 units, 123 failures", `"Start-up date" as install date`, "Counted: X (123 rows) Not counted: (empty) (100 rows)"}},
		{files: "maximo-work-types/*", says: []string{"300 units, 108 failures", "Not counted: PM (60 rows)"}},
		{files: "cancelled-breaks/*", says: []string{"Not counted: CANCELLED (12 rows)"}},
		{files: "two-digit-year-century/*", says: []string{"Warning:", "to 2024", "earliest install year"}},
		{files: "log-id-not-named/*", says: []string{`"PIPEKEY" as asset id`}},
		{files: "wrong-column-suggested/breaks.csv", code: 1, nots: []string{"updated date="}},
		{files: "wrong-column-suggested/switches.csv", code: 1, nots: []string{"voltage=", "TARIHI=failure"}},
		{files: "wrong-column-suggested/events.csv", code: 1, nots: []string{"datetime=install"}},
		{files: "censoring-hint-inverts/*", code: 1, says: []string{`--column "Survival=age"`}},
		{files: "status-one-two/*", options: []string{"--skip-bad-rows"}, code: 1, says: []string{`"1" or "2"`}},
		{files: "status-one-two/*", options: []string{"--value", "2=failed"}, code: 1, says: []string{`where "1" stands`}},
		{files: "skip-lifts-structural-stop/*", options: append(turbineDates, "--skip-bad-rows"), says: []string{"90 units, 35 failures, 55 in service"}},
		{files: "ids-in-scientific-form/*", says: []string{"rounded"}, nots: []string{"duplicate"}},
		{files: "category-beats-material/*", says: []string{`"MATERIAL" as class`}},
		{files: "category-beats-material/*", options: []string{"--column", "CATEGORY=class"}, says: []string{"UNTREATED:"}, nots: []string{"close to"}},
		{files: "breaks-before-relay/*", says: []string{"34 of 121 rows (28%) were left out for being dated before"}},
		{files: "replacement-log/changes.csv", says: []string{"replacement log", "45 units", "8 in service"}},
		{files: "replacement-log/models.csv", code: 1, says: []string{"cannot show wear-out"}},
	} {
		t.Run(test.files, func(t *testing.T) {
			got := wearout(t, withCosts(slices.Concat([]string{"check", misread(test.files)}, test.options)...)...).expect(t, test.code, test.says...)
			for _, phrase := range test.nots {
				if strings.Contains(strings.Join(strings.Fields(got.stdout), " "), phrase) {
					t.Errorf("%q is in:\n%s", phrase, got.stdout)
				}
			}
		})
	}
}

func TestAMemoRemembersItsRules(t *testing.T) {
	folder, files := t.TempDir(), sample("maximo/*.csv")
	results := resultsOf(t, files, "--out", folder, "--only", "SITEID=NORTH", "--except", "WORKTYPE=EM", "--value", "PM=ignore")
	if options := results.Options; len(options.Only) != 1 || len(options.Except) != 1 || len(options.Values) != 1 {
		t.Errorf("the results have the options %+v", options)
	}
	memos, err := filepath.Glob(filepath.Join(folder, "*.pdf"))
	must(t, err)
	wearout(t, "verify", memos[0], files).expect(t, 0)
}

// The counts are those of the public data's own description.
func TestACitysExportRunsWithOnlyTwoCosts(t *testing.T) {
	results := resultsOf(t, withCosts(publicData(t, "kitchener/Water_Mains.csv"), publicData(t, "kitchener/Water_Main_Breaks.csv"))...)
	failures := 0.0
	for _, class := range results.Classes {
		if failures += class.Observed.Failures; !class.IsRepaired() {
			t.Errorf("the pipes of %s are not taken to be repaired", class.Name)
		}
	}
	if classNamed(t, results, "CI"); len(results.Classes) != 12 || failures != 1968 || len(results.Warnings) != 1 {
		t.Errorf("%d classes, %g breaks and the warnings %q, want 12, 1,968 and one", len(results.Classes), failures, results.Warnings)
	}
	for reason, want := range map[string]int{"CANCELLED": 30, "not among the units": 30 + 391, "an earlier one": 331} {
		rows := slices.DeleteFunc(slices.Clone(results.LeftOut), func(row models.LeftOutRow) bool { return !strings.Contains(row.Reason, reason) })
		if len(rows) != want {
			t.Errorf("%d rows are left out with %q, want %d", len(rows), reason, want)
		}
	}
}
