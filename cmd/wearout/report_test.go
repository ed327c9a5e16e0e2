package main

import (
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
)

// pumps is a small register that needs only the costs to be reported on.
const pumps = "class,age,failed,count\nPump,4,yes,2\nPump,7,yes,6\nPump,9,yes,11\nPump,11,yes,9\nPump,3,no,30\nPump,10,no,25\n"

func withCosts(args ...string) []string {
	return append(args, "--set", "failure cost=9,000", "--set", "planned cost=2000")
}

func badPumps(rows int) string { return pumps + strings.Repeat("Pump,old,yes,1\n", rows) }

func smallWorkbook(t *testing.T) string { return contentOf(t, sample("cohort-matrix.xlsx")) }

func TestADroppedFileGetsItsOutputsBesideIt(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "Réseau électrique [2025]")
	input := save(t, folder, "données v1.2.xlsx", contentOf(t, sample("pole-switches.xlsx")))
	before := listFiles(t, folder)
	if got := wearout(t, input).expect(t, 0, "données v1.2-memo.pdf", "données v1.2-month.pdf",
		"données v1.2-results.xlsx"); got.stderr != "" {
		t.Errorf("standard error holds %q", got.stderr)
	}
	before.expectIn(t, folder, "données v1.2-memo.pdf", "données v1.2-month.pdf", "données v1.2-results.xlsx")
	if memo := contentOf(t, folder, "données v1.2-memo.pdf"); !strings.HasPrefix(memo, "%PDF-") || !strings.HasSuffix(memo, "%%EOF\n") {
		t.Error("the memo is not a whole PDF")
	}
}

func TestSameInputsGiveTheSameBytesOnAnyNumberOfCores(t *testing.T) {
	for _, name := range []string{"fleet.xlsx", "pole-switches.xlsx"} {
		var first listing
		for i, zone := range []string{"Pacific/Auckland", "America/Los_Angeles"} {
			folder := t.TempDir()
			process := program(t, save(t, folder, name, contentOf(t, sample(name))), "--json")
			process.Env = append(process.Env, fmt.Sprint("GOMAXPROCS=", 1+6*i), "TZ="+zone)
			printed, err := process.Output()
			must(t, err)
			save(t, folder, "printed.json", string(printed))
			if first == nil {
				first = listFiles(t, folder)
			} else {
				first.expectIn(t, folder)
			}
		}
	}
}

func TestJSONKeepsItsPromisedKeys(t *testing.T) {
	found := map[string]bool{}
	var walk func(path string, value any)
	walk = func(path string, value any) {
		found[path] = value != nil || found[path]
		switch value := value.(type) {
		case map[string]any:
			for key, inner := range value {
				walk(path+"/"+key, inner)
			}
		case []any:
			for _, inner := range value {
				walk(path, inner)
			}
		}
	}
	// The second has too few failures, and so a warning.
	for _, input := range []string{sample("pole-switches.xlsx"), save(t, t.TempDir(), "few.csv", "age,failed\n3,yes\n5,no\n")} {
		var document any
		must(t, json.Unmarshal([]byte(wearout(t, withCosts(input, "--json", "--out", t.TempDir())...).expect(t, 0).stdout), &document))
		walk("", document)
	}
	for parent, keys := range map[string]string{
		"":                        "format",
		"/classes":                "name status warnings",
		"/classes/life":           "shape scale q log_likelihood units failures shape_interval scale_interval",
		"/classes/policies":       "id priority basis from age jobs cost",
		"/classes/recommendation": "id basis age cost",
		"/classes/plan":           "due_now",
		"/classes/plan/years":     "year failures planned opportunistic spend",
	} {
		for key := range strings.FieldsSeq(keys) {
			if !found[parent+"/"+key] {
				t.Errorf("no value at %s/%s", parent, key)
			}
		}
	}
}

func sheetsOf(t *testing.T, path, password string) []string {
	t.Helper()
	book, err := excelize.OpenFile(path, excelize.Options{Password: password})
	must(t, err)
	defer book.Close()
	return book.GetSheetList()
}

// answers is the results without what names the files.
func answers(results *models.Results) []models.ClassResult {
	classes := slices.Clone(results.Classes)
	for i := range classes {
		classes[i].Inputs, classes[i].Notes = nil, nil
	}
	return classes
}

func TestResultsFedBackGiveTheSameAnswers(t *testing.T) {
	for name, inputs := range map[string][]string{
		"pole-switches": {sample("pole-switches.xlsx")},
		"lifetimes":     {sample("csv/lifetimes.csv"), sample("csv/costs.csv")},
	} {
		folder := t.TempDir()
		first := resultsOf(t, append(inputs, "--out", folder)...)
		before, fed := listFiles(t, folder), filepath.Join(folder, name+"-results.xlsx")
		if second := resultsOf(t, fed, "--out", folder); !reflect.DeepEqual(answers(first), answers(second)) {
			t.Errorf("%s: the answers changed", name)
		}
		before.expectIn(t, folder, name+"-results-results.xlsx", name+"-results-memo.pdf", name+"-results-month.pdf")
		if once, twice := sheetsOf(t, fed, ""), sheetsOf(t, filepath.Join(folder, name+"-results-results.xlsx"), ""); !slices.Equal(once, twice) {
			t.Errorf("the sheets went from %q to %q", once, twice)
		}
	}
}

func TestPreviousIsComparedAndKept(t *testing.T) {
	folder := t.TempDir()
	input := save(t, folder, "pumps.csv", pumps)
	wearout(t, withCosts(input)...).expect(t, 0)
	save(t, folder, "pumps.csv", pumps+"Pump,8,yes,3\n")
	before := listFiles(t, folder)
	changes := resultsOf(t, withCosts(input, "--out", folder, "--previous", filepath.Join(folder, "pumps-results.xlsx"))...).Changes
	if changes == nil || len(changes.Classes) != 1 || changes.Classes[0].NewFailures != 3 {
		t.Errorf("the changes are %+v, want 3 new failures", changes)
	}
	before.expectIn(t, folder, "pumps-results-2.xlsx", "pumps-memo-2.pdf", "pumps-month-2.pdf")
	wearout(t, withCosts(input, "--previous", sample("fleet.xlsx"))...).expect(t, 1, "fleet.xlsx")
}

func TestOnlyOurOwnOutputsAreReplaced(t *testing.T) {
	costs := contentOf(t, sample("csv/costs.csv"))
	for name, test := range map[string]func(t *testing.T, folder string) []string{
		"an input with the workbook's name": func(t *testing.T, folder string) []string {
			return []string{save(t, folder, "pumps-results.xlsx", costs)}
		},
		"an input with the memo's name": func(t *testing.T, folder string) []string {
			return []string{save(t, folder, "pumps-memo.pdf", costs)}
		},
		"an input reached through a link": func(t *testing.T, folder string) []string {
			link := filepath.Join(folder, "costs.csv")
			if err := os.Symlink(save(t, folder, "pumps-results.xlsx", costs), link); err != nil {
				t.Skip(err)
			}
			return []string{link}
		},
		"a user's workbook that is no input": func(t *testing.T, folder string) []string {
			save(t, folder, "pumps-results.xlsx", smallWorkbook(t))
			return withCosts()
		},
		"a user's locked workbook": func(t *testing.T, folder string) []string {
			locked, err := excelize.Encrypt([]byte(smallWorkbook(t)), &excelize.Options{Password: "theirs"})
			must(t, err)
			save(t, folder, "pumps-results.xlsx", string(locked))
			return withCosts()
		},
		"a user's own memo": func(t *testing.T, folder string) []string {
			save(t, folder, "pumps-memo.pdf", "%PDF-1.4 the scan of a signed page")
			return withCosts()
		},
	} {
		t.Run(name, func(t *testing.T) {
			folder := t.TempDir()
			args := append([]string{save(t, folder, "pumps.csv", pumps)}, test(t, folder)...)
			before := listFiles(t, folder)
			for range 2 {
				wearout(t, args...).expect(t, 0, "the new files are numbered")
				before.expectIn(t, folder, "pumps-results-2.xlsx", "pumps-memo-2.pdf", "pumps-month-2.pdf")
			}
		})
	}
}

func TestARefusedRunChangesNothing(t *testing.T) {
	folder := t.TempDir()
	input := save(t, folder, "pumps.csv", pumps)
	wearout(t, withCosts(input)...).expect(t, 0)
	refuse := func(args []string, phrases ...string) outcome {
		t.Helper()
		before := listFiles(t, folder)
		got := wearout(t, append(withCosts(args...), "--set", "horizon=5")...).expect(t, 1, phrases...)
		before.expectIn(t, folder)
		if got.stdout != "" {
			t.Errorf("standard output holds %q", got.stdout)
		}
		return got
	}
	refuse([]string{filepath.Join(folder, "absent.xlsx")}, "absent.xlsx")
	refuse([]string{input, "--out", input}, "cannot be written")
	refuse([]string{input, "--font", "absent.ttf"}, "absent.ttf cannot be read")
	refuse([]string{input, "--font", input, "--out", filepath.Join(folder, "out")}, "TrueType")
	if runtime.GOOS != "windows" {
		save(t, folder, "~$pumps-results.xlsx", "")
		refuse([]string{input}, "pumps-results.xlsx is open in Excel")
	}
	save(t, folder, "pumps.csv", pumps+"Pump,old,yes,1\nPump,5,perhaps,1\n")
	refuse([]string{input}, "pumps.csv", "B8", `"old"`, "C9", `"perhaps"`, "--skip-bad-rows")
	save(t, folder, "pumps.csv", badPumps(5000))
	if lines := strings.Count(refuse([]string{input}, "4,995 more like these", "check --all").stderr, "\n"); lines > 24 {
		t.Errorf("the problems take %d lines", lines)
	}
}

func TestSkippedRowsAreAccountedFor(t *testing.T) {
	results := resultsOf(t, withCosts(save(t, t.TempDir(), "pumps.csv", badPumps(4)), "--skip-bad-rows")...)
	if results.Totals.BadRows != 4 || results.RowsUsed != 6 || results.RowsRead != 10 {
		t.Errorf("of %d rows, %d were used and %d bad", results.RowsRead, results.RowsUsed, results.Totals.BadRows)
	}
}

func TestAPasswordOpensTheInputAndLocksTheResults(t *testing.T) {
	const secret = "pâté 7"
	folder := t.TempDir()
	locked, err := excelize.Encrypt([]byte(smallWorkbook(t)), &excelize.Options{Password: secret})
	must(t, err)
	input, results := save(t, folder, "a.xlsx", string(locked)), filepath.Join(folder, "a-results.xlsx")
	t.Setenv("WEAROUT_PASSWORD", "")
	wearout(t, input).expect(t, 1, "WEAROUT_PASSWORD")
	t.Setenv("WEAROUT_PASSWORD", secret)
	wearout(t, input).expect(t, 0)
	if strings.HasPrefix(contentOf(t, results), "PK") || !slices.Contains(sheetsOf(t, results, secret), "Summary") {
		t.Error("the results are not locked with the password")
	}
	if again := wearout(t, input).expect(t, 0, "a-results.xlsx"); again.stderr != "" {
		t.Errorf("the locked results were not recognised: %s", again.stderr)
	}
	wearout(t, save(t, folder, "open.xlsx", smallWorkbook(t))).expect(t, 0)
	if !strings.HasPrefix(contentOf(t, folder, "open-results.xlsx"), "PK") {
		t.Error("an open workbook gave locked results")
	}
}
