package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"github.com/xuri/excelize/v2"
)

// memoFor runs a report and returns the path of its memo.
func memoFor(t *testing.T, args ...string) string {
	t.Helper()
	out := t.TempDir()
	wearout(t, slices.Concat([]string{"report", "--out", out}, args)...).expect(t, 0)
	return filepath.Join(out, stem(args[0])+"-memo.pdf")
}

const auditedCosts = "class,failure cost,planned cost\nՀայկ,5000,1000\n"

// auditedRegister has 120 units, of which 40 failed.
func auditedRegister() string {
	text := "asset id,class,fitted,failure year\n"
	for i := range 120 {
		installed, failed := 2000+i%20, ""
		if i%3 == 0 {
			installed, failed = 2000+i%7, fmt.Sprint(2008+i%7+i%11)
		}
		text += fmt.Sprintf("U%d,Հայկ,%d,%s\n", i, installed, failed)
	}
	return text
}

func TestEverySamplesMemoVerifies(t *testing.T) {
	samples, err := filepath.Glob(sample("*.xlsx"))
	must(t, err)
	for _, path := range samples {
		if strings.HasSuffix(path, "-results.xlsx") {
			continue
		}
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			memo := memoFor(t, path)
			wearout(t, "verify", memo, path, strings.Replace(memo, "memo.pdf", "results.xlsx", 1)).
				expect(t, 0, "Results agree", "Pages agree", "Files agree", "Records agree", "Sheets agree", "no signature")
		})
	}
}

// Each of these states a figure in a way that a plain study does not.
func TestMemosOfUnusualStudiesVerify(t *testing.T) {
	for name, settings := range map[string][]string{
		"transformers.xlsx":    {"opportunistic cost=700", "opportunity chance=10%", "consequence cost=3000"},
		"mains.xlsx":           {"year starts=April", "current replacement age=45"},
		"inspected-poles.xlsx": {"planned work budget=1000000", "budget use=spend", "crew capacity=2"},
		"pole-switches.xlsx":   {"failure target=1", "horizon=3"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			args := []string{sample(name)}
			for _, setting := range settings {
				args = append(args, "--set", setting)
			}
			wearout(t, "verify", memoFor(t, args...)).expect(t, 0, "Results agree", "Pages agree")
		})
	}
}

func TestAMemoThatObeysDecisionsVerifies(t *testing.T) {
	folder := t.TempDir()
	files := []string{
		save(t, folder, "register.csv", auditedRegister()), save(t, folder, "costs.csv", auditedCosts),
		save(t, folder, "decisions.csv", "asset id,decision\nU1,keep\nU20,done\n"),
	}
	memo := memoFor(t, append(slices.Clone(files), "--column", "fitted=install year", "--set", "factors=none")...)
	wearout(t, append([]string{"verify", memo}, files...)...).expect(t, 0, "Results agree")
}

func TestAnAgeRuleInTheRecordsIsCurrentPracticeUnlessDenied(t *testing.T) {
	text := "asset id,install year,failure year,removal year\n"
	for i := range 400 {
		installed, failed, removed := 1986+i%40, "", ""
		if life := 3 + i%37; life < 12 && installed+life <= 2025 {
			failed = fmt.Sprint(installed + life)
		} else if installed+11 <= 2025 {
			removed = fmt.Sprint(installed + 11)
		}
		text += fmt.Sprintf("U%d,%d,%s,%s\n", i, installed, failed, removed)
	}
	register := save(t, t.TempDir(), "register.csv", text)
	args := []string{register, "--set", "failure cost=5000", "--set", "planned cost=1000"}
	if c := resultsOf(t, args...).Classes[0]; !c.CurrentAgeInferred || *c.Recommendation.Current.Age != 12 {
		t.Errorf("current practice is %+v", c.Recommendation.Current)
	}
	wearout(t, "verify", memoFor(t, args...), register).expect(t, 0, "Results agree", "Records agree")
	if resultsOf(t, append(args, "--set", "current replacement age=never")...).Classes[0].CurrentAgeInferred {
		t.Error("the setting is not obeyed")
	}
}

func TestAFitThatAllowsForUndatedFailuresVerifies(t *testing.T) {
	text := auditedRegister()
	for i := range 30 {
		text += fmt.Sprintf("X%d,Հայկ,,%d\n", i, 2010+i%12)
	}
	folder := t.TempDir()
	files := []string{save(t, folder, "register.csv", text), save(t, folder, "costs.csv", auditedCosts)}
	args := append(slices.Clone(files), "--column", "fitted=install year")
	fitted := resultsOf(t, args...).Classes[0].InUse().FittedTo
	if fitted == nil || fitted.UnfailedWeight != 40.0/70 {
		t.Fatalf("got %+v, want a weight of 40 in 70", fitted)
	}
	wearout(t, append([]string{"verify", memoFor(t, args...)}, files...)...).expect(t, 0, "Records agree")
}

func TestVerifyRemembersEveryOption(t *testing.T) {
	folder := t.TempDir()
	register := save(t, folder, "register.csv", auditedRegister()+strings.Repeat(",Հայկ,2010,2001\n", 60))
	costs := save(t, folder, "costs.csv", auditedCosts)
	args := []string{register, costs, "--column", "fitted=install year", "--skip-bad-rows"}
	previous := strings.Replace(memoFor(t, args...), "memo.pdf", "results.xlsx", 1)
	memo := memoFor(t, append(args, "--set", "failure cost=9000", "--as-of", "2025", "--previous", previous,
		"--font", save(t, folder, "font.ttf", string(dejavusans.TTF)))...)
	before := listFiles(t, folder)

	wearout(t, "verify", memo).expect(t, 0, "taken on trust", "register.csv, costs.csv, register-results.xlsx")
	wearout(t, "verify", memo, costs, register).expect(t, 0, "Records agree", "also name register-results.xlsx")
	wearout(t, "verify", memo, previous, costs, register).expect(t, 0, "Records agree")
	wearout(t, "verify", memo, register, costs, previous, strings.Replace(memo, "memo.pdf", "results.xlsx", 1)).
		expect(t, 0, "Records agree", "Sheets agree", `--set "failure cost=9000"`)
	before.expectIn(t, folder)
}

func TestVerifyNamesWhatDiffersInTheFiles(t *testing.T) {
	folder, text := t.TempDir(), strings.Replace(auditedRegister(), "fitted", "install year", 1)
	register, costs := save(t, folder, "register.csv", text), save(t, folder, "costs.csv", auditedCosts)
	memo := memoFor(t, register, costs)
	edited := func(old, replacement string) string {
		return save(t, t.TempDir(), "register.csv", strings.Replace(text, old, replacement, 1))
	}

	wearout(t, "verify", memo, save(t, folder, "copy of costs.csv", auditedCosts), save(t, folder, "r.csv", text)).expect(t, 0, "Records agree")
	wearout(t, "verify", memo, register).expect(t, 1, "made from costs.csv, which was not given")
	wearout(t, "verify", memo, register, costs, sample("fleet.xlsx")).expect(t, 1, "fleet.xlsx is not among the memo's files")
	wearout(t, "verify", memo, edited("\n", "\r\n"), costs).expect(t, 1, "Files DIFFER", "SHA-256", "Records agree")
	wearout(t, "verify", memo, edited("2001,\n", "2001,2010\n"), costs).expect(t, 1, "the files give 41 failed of 120, but the memo has 40 failed of 120")
	wearout(t, "verify", memo, edited("2000,2008", "2000,2009"), costs).expect(t, 1, "at other ages or dates")
	wearout(t, "verify", memo, edited("2000,2008", "2000,soon"), costs).expect(t, 1, "cannot be read as the memo says", "D2")
	wearout(t, "verify", memo, register, save(t, folder, "costs.csv", strings.Replace(auditedCosts, "5000", "5000.01", 1))).
		expect(t, 1, "cell B2: failure cost is 5,000.01, but the memo has 5,000", "does not hold")
}

func TestVerifyNamesAChangedCostsCell(t *testing.T) {
	memo := memoFor(t, sample("pole-switches.xlsx"))
	inputs := resultsOf(t, sample("pole-switches.xlsx")).Classes[0].Inputs
	book, err := excelize.OpenFile(sample("pole-switches.xlsx"))
	must(t, err)
	must(t, book.SetCellValue(inputs[0].Place.Sheet, inputs[0].Place.Cell, 77777))
	changed := filepath.Join(t.TempDir(), "pole-switches.xlsx")
	must(t, book.SaveAs(changed))
	wearout(t, "verify", memo, changed).expect(t, 1, "Pages agree", inputs[0].Place.String()+": failure cost is", "77,777")
}

func TestVerifyChecksAResultsWorkbookAgainstItsMemo(t *testing.T) {
	t.Parallel()
	folder := filepath.Join("testdata", "stored", "method-2-pole-switches")
	memo, results := filepath.Join(folder, "pole-switches-memo.pdf"), filepath.Join(folder, "pole-switches-results.xlsx")
	edited := func(sheet, cell string) string {
		book, err := excelize.OpenFile(results)
		must(t, err)
		must(t, book.SetCellValue(sheet, cell, 77777))
		path := filepath.Join(t.TempDir(), "results.xlsx")
		must(t, book.SaveAs(path))
		return path
	}
	wearout(t, "verify", memo, results).expect(t, 0, "Sheets agree", "Records agree")
	wearout(t, "verify", memo, edited("Summary", "I4")).expect(t, 1, "Sheets DIFFER", `sheet "Summary"`, "Saving a year", "77777")
	wearout(t, "verify", memo, edited("Costs", "B5")).expect(t, 1, "Sheets agree", "Records DIFFER", "failure cost is")
	other := filepath.Join("testdata", "stored", "method-2-fleet", "fleet-results.xlsx")
	wearout(t, "verify", memo, other).expect(t, 1, "holds the results of another run")
}

func TestVerifyGivenNoMemo(t *testing.T) {
	wearout(t, "verify").expect(t, 2, "Name the memo")
	wearout(t, "verify", "absent.pdf").expect(t, 1, "absent.pdf cannot be read")
	wearout(t, "verify", sample("fleet.xlsx")).expect(t, 1, "It is not a PDF")
	wearout(t, "verify", os.DevNull, "absent.xlsx").expect(t, 1, "absent.xlsx cannot be read")
}
