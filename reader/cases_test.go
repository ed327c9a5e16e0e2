package reader_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wearout/models"
)

// caseFiles returns some files of testdata/cases, whose values are invented after faults seen in
// public files. Each pair of words is replaced in a copy.
func caseFiles(t *testing.T, pattern string, replace ...string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", "cases", pattern))
	if must(t, err); paths == nil {
		t.Fatalf("no file is called %s", pattern)
	}
	for i, path := range paths {
		if replace != nil {
			content, err := os.ReadFile(path)
			must(t, err)
			paths[i] = textFile(t, filepath.Base(path), strings.NewReplacer(replace...).Replace(string(content)))
		}
	}
	return paths
}

// census writes each class's units, failures and dated units in service.
func census(study *models.Study) string {
	var classes []string
	for _, class := range study.Classes {
		units, failures := class.Counts()
		if class.Settings.OnFailure == "repair" {
			failures = 0
			for _, repair := range class.Register.Repairs {
				failures += repair.Count
			}
		}
		working := 0.0
		for _, group := range class.Fleet {
			working += group.Count
		}
		classes = append(classes, fmt.Sprintf("%g units, %g failures, %g in service", units, failures, working))
	}
	return strings.Join(classes, "; ")
}

// The lives were fitted with SciPy.
func TestStrangeFilesGiveTheRightLife(t *testing.T) {
	t.Parallel()
	for _, test := range []struct {
		files        string
		knows        user
		settings     []string
		census       string
		shape, scale float64
	}{
		{"age-beside-time/*", user{"time": "time watched"}, nil, "120 units, 29 failures", 3.039, 37.94},
		{"start-and-stop/*", nil, nil, "130 units, 26 failures", 1.701, 39.94},
		{"start-stop-repairs/*", nil, nil, "25 units, 86 failures", 2.212, 7.894},
		{"age-unit/belts.csv", nil, []string{"period=week"}, "100 units", 6.827, 77.28},
		{"age-unit/filters.csv", nil, []string{"period=day"}, "120 units", 2.333, 777.4},
		{"planned-changes/*", user{"0": "removed"}, []string{"on failure=renew", "period=year"}, "132 units, 33 failures, 10 in service", 3.456, 0.8081},
		{"row-per-life/*", user{"Sesgo": "censored"}, nil, "96 units, 36 failures", 2.936, 1641},
		{
			"retired-sheet/*", user{"Turbine number": "asset id", "Date of first grid feed": "install date", "Date of decommissioning": "failure date"},
			nil, "120 units, 55 failures", 2.788, 26.05,
		},
		{"first-row/*", user{"run_begin": "install date", "FAILSTART": "failure date"}, []string{"period=year"}, "100 units, 91 failures", 1.629, 2.461},
		{"epoch-install/*", nil, nil, "96 units, 40 failures", 2.839, 25.03},
		{"epoch-for-empty/*", nil, nil, "90 units, 54 failures", 3.068, 32.99},
		{"counts-per-unit/*", nil, nil, "70 units, 396 failures", 1.766, 2.899},
		{"years-as-codes/*", nil, nil, "120 units, 67 failures", 3.246, 38.70},
		{"event-table/*", nil, nil, "300 units, 128 failures", 2.890, 30.60},
		{"year-in-name/*", nil, nil, "40 units, 26 failures", 2.245, 38.34},
	} {
		t.Run(test.files, func(t *testing.T) {
			options := set(append(test.settings, "failure cost=20000", "planned cost=4000", "life=weibull", "factors=none", "unit spread=none")...)
			study := test.knows.followOptions(t, options, caseFiles(t, test.files))
			if asked := test.knows.answerQuestions(t, options, caseFiles(t, test.files)); substance(t, asked) != substance(t, study) {
				t.Errorf("the questions give %s, and the options %s", census(asked), census(study))
			}
			if got := census(study); !strings.HasPrefix(got, test.census) {
				t.Errorf("got %s, want %s", got, test.census)
			}
			// Without costs, only the life is worked out.
			study.Classes[0].Settings.FailureCost = nil
			results, err := models.Solve(t.Context(), study, nil)
			must(t, err)
			// The program takes a dated failure to fall within its day, and SciPy was given the day's start.
			life := results.Classes[0].LifeInUse.Parameters
			if math.Abs(life["shape"]/test.shape-1) > 3e-3 || math.Abs(life["scale"]/test.scale-1) > 3e-3 {
				t.Errorf("shape %g and scale %g, want %g and %g", life["shape"], life["scale"], test.shape, test.scale)
			}
		})
	}
}

// Other words for the same things must lead to the same records, by either route.
func TestStrangeFilesUnderOtherHeaders(t *testing.T) {
	t.Parallel()
	watched := user{"time": "time watched"}
	for _, test := range []struct {
		files          string
		replace        []string
		knew, nowKnows user
	}{
		{"age-beside-time/*", []string{",time,", ",survt,"}, watched, user{"survt": "time watched"}},
		{"age-beside-time/*", []string{",age,", ",entry age,"}, watched, nil},
		{"start-and-stop/*", []string{"start,stop", "Age in,Age out"}, nil, nil},
		{"start-and-stop/*", []string{"start,stop", "start age,end age"}, nil, nil},
		{"start-and-stop/*", []string{"start,stop", "begin,finish"}, nil, user{"begin": "entry age", "finish": "age"}},
		{"start-stop-repairs/*", []string{"id,t_start,t_stop", "lift,from,to"}, nil, nil},
		{"event-table/*", []string{"event_at", "time"}, nil, nil},
		{"years-as-codes/*", []string{"time,install,fail", "age,built,event"}, nil, user{"built": "install year"}},
		{"epoch-for-empty/*", []string{"1970-01-01 00:00:00", "1901-01-01"}, nil, nil},
		{"epoch-install/*", []string{"1970-01-01", "1901-01-01"}, nil, nil},
		{"epoch-install/*", []string{"1970-01-01", "1969-12-31"}, nil, nil},
	} {
		t.Run(test.replace[1], func(t *testing.T) {
			want := substance(t, test.knew.followOptions(t, costOptions, caseFiles(t, test.files)))
			for by, route := range routes {
				if got := route(test.nowKnows, t, costOptions, caseFiles(t, test.files, test.replace...)); substance(t, got) != want {
					t.Errorf("by %s, got %s", by, census(got))
				}
			}
		})
	}
}

func TestExportsAreCountedAsTheirVendorsMeanThem(t *testing.T) {
	t.Parallel()
	const (
		breakers = "235 units, 91 failures, 144 in service"
		retired  = "178 units, 48 failures, 130 in service; 198 units, 69 failures, 129 in service"
		planned  = "192 units, 48 failures, 144 in service; 212 units, 69 failures, 143 in service"
	)
	// The flag is the only 0 or 1 between two commas that a length follows.
	flags := func(header, active, inactive string) []string {
		replace := []string{"ACTIVEFLAG", header}
		for _, diameter := range []string{"100", "150", "200", "250", "300"} {
			replace = append(replace, ","+diameter+",1,", ","+diameter+","+active+",", ","+diameter+",0,", ","+diameter+","+inactive+",")
		}
		return replace
	}
	for name, test := range map[string]struct {
		files   string
		replace []string
		knows   user
		want    string
	}{
		"another site":      {files: "maximo-site/*", want: "136 units, 47 failures, 89 in service"},
		"tasks":             {files: "maximo-tasks/*", want: "120 units, 177 failures, 120 in service"},
		"broken":            {files: "maximo-broken/*", want: breakers},
		"sealed":            {files: "maximo-broken/*", replace: []string{"BROKEN", "SEALED"}, want: breakers},
		"flagged to delete": {files: "sap-dlfl/*", want: "264 units, 94 failures, 170 in service"},
		"active flag":       {files: "esri-activeflag/*", want: retired},
		"asset state":       {"esri-activeflag/*", flags("Asset State", "In Service", "Out of Service"), nil, retired},
		"planned removal":   {"esri-activeflag/*", flags("LIFECYCLESTATUS", "Active", "Planned Removal"), nil, planned},
		"electric codes":    {"esri-activeflag/*", flags("LIFECYCLESTATUS", "2", "0"), user{"2": "in service", "0": "removed"}, retired},
		"1 and 0":           {"esri-activeflag/*", flags("STATUS", "1", "0"), user{"1": "in service", "0": "removed"}, retired},
		"water codes":       {"esri-activeflag/*", flags("LIFECYCLESTATUS", "8", "32"), user{"8": "in service", "32": "removed"}, retired},
	} {
		t.Run(name, func(t *testing.T) {
			paths := caseFiles(t, test.files, test.replace...)
			if test.knows != nil {
				if found := problems(t, models.Options{SkipBadRows: true}, paths...); len(found) != 1 {
					t.Errorf("want one stop, got %v", found)
				}
			}
			for name, route := range routes {
				if got := census(route(test.knows, t, models.Options{}, paths)); got != test.want {
					t.Errorf("by %s, got %s, want %s", name, got, test.want)
				}
			}
		})
	}
}

func TestNoStatusNumberIsAFailure(t *testing.T) {
	paths := caseFiles(t, "esri-codes-water/*")
	if found := problems(t, models.Options{}, paths...); len(found) != 1 || !strings.Contains(found[0].Found, `"8", "1" or "32"`) {
		t.Errorf("got %v", found)
	}
	coded := user{"1": "ignore", "8": "in service", "32": "removed"}.answerQuestions(t, models.Options{}, paths)
	var replace []string
	for _, diameter := range []string{"100", "150", "200", "250", "300"} {
		for code, word := range map[string]string{"1": "Proposed", "8": "In Service", "32": "Abandoned"} {
			replace = append(replace, ","+diameter+","+code+",", ","+diameter+","+word+",")
		}
	}
	if worded := read(t, models.Options{}, caseFiles(t, "esri-codes-water/*", replace...)...); substance(t, coded) != substance(t, worded) {
		t.Errorf("the codes give %s, and their words %s", census(coded), census(worded))
	}
}

func TestALogAloneNeedsARegister(t *testing.T) {
	for _, files := range []string{"log-alone/*", "log-as-register/*"} {
		for _, skip := range []bool{false, true} {
			options := costOptions
			options.SkipBadRows = skip
			found := problems(t, options, caseFiles(t, files)...)
			if text := found.Error(); len(found) != 1 || !strings.Contains(text, "needs a register") || strings.Contains(text, "--") {
				t.Errorf("%s: %s", files, text)
			}
		}
	}
}

func TestARowOfUnitsChangesNothing(t *testing.T) {
	want := read(t, models.Options{}, caseFiles(t, "units-row/*", "\r", "", ",,,,m\r\n", "", ",,,,m\n", "")...).Classes[0].Register
	if got := read(t, models.Options{}, caseFiles(t, "units-row/*")...).Classes[0].Register; !reflect.DeepEqual(got, want) {
		t.Errorf("got the attributes %+v", got.Attributes)
	}
	feet := read(t, models.Options{}, caseFiles(t, "units-row/*", "Length (m)", "Length", ",,,,m", ",,,,ft")...).Classes[0].Register
	if got, metres := feet.Attributes[1].Numbers[1], want.Attributes[1].Numbers[1]; math.Abs(got-0.3048*metres) > 1e-9 {
		t.Errorf("%g ft was read as %g m", metres, got)
	}
}

func TestWhatIsAssumedIsWarnedOf(t *testing.T) {
	for _, test := range []struct {
		files, setting string
		want           []string
	}{
		{"late-as-of/*", "as of=2035", []string{"as-of-late"}},
		{"late-as-of/*", "as of=2028", []string{"as-of-late"}},
		{"late-as-of/*", "as of=2025", nil},
		{"age-unit/belts.csv", "horizon=10", []string{"years-assumed"}},
		{"age-unit/belts.csv", "period=year", nil},
		{"year-in-name/*", "horizon=10", nil},
	} {
		study := read(t, set("failure cost=5", "planned cost=1", test.setting), caseFiles(t, test.files)...)
		var codes []string
		for _, finding := range study.Classes[0].Findings {
			codes = append(codes, finding.Code)
		}
		if !slices.Equal(codes, test.want) || study.Warnings != nil {
			t.Errorf("%s with %s: got %q and %q, want %q", test.files, test.setting, codes, study.Warnings, test.want)
		}
	}
	if got := (user{"period": "week"}).answerQuestions(t, costOptions, caseFiles(t, "age-unit/belts.csv")).Classes[0].Period; got != models.Week {
		t.Errorf("the answer gave the period %s", got)
	}
}
