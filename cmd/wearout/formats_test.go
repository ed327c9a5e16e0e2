package main

import (
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"wearout/models"
)

func awkward(name string) string { return filepath.Join("testdata", "files", name) }

var twoCosts = []string{"--set", "failure cost=5000", "--set", "planned cost=1000"}

// converted has LibreOffice save files in a format, and returns their folder.
func converted(t *testing.T, profile, format string, files ...string) string {
	t.Helper()
	office, err := exec.LookPath("soffice")
	if err != nil {
		t.Skip("notice: LibreOffice is not installed")
	}
	folder := t.TempDir()
	options := []string{"-env:UserInstallation=file:///" + filepath.ToSlash(profile), "--headless", "--convert-to", format, "--outdir", folder}
	if output, err := exec.CommandContext(t.Context(), office, append(options, files...)...).CombinedOutput(); err != nil {
		t.Fatalf("LibreOffice: %v\n%s", err, output)
	}
	return folder
}

// shownFiles hold meaning in their formats. The lives are SciPy's fits.
var shownFiles = []struct {
	name    string
	options []string
	figures func(models.ClassResult) [2]float64
	want    [2]float64
}{
	{"thousands", nil, costsOf, [2]float64{52_000, 16_000}},
	{"kM", nil, costsOf, [2]float64{1_200_000, 300_000}},
	{"months", nil, func(c models.ClassResult) [2]float64 { return [2]float64{*c.Settings.CurrentAge, c.Life.Scale} }, [2]float64{10, 20}},
	{"dur", twoCosts, lifeOf, [2]float64{3.10834, 19523.85}},
	{"strike", append([]string{"--set", "struck rows=omit"}, twoCosts...), lifeOf, [2]float64{3.10845, 39.0492}},
}

func costsOf(c models.ClassResult) [2]float64 {
	return [2]float64{*c.Settings.FailureCost, *c.Settings.PlannedCost}
}

func lifeOf(c models.ClassResult) [2]float64 { return [2]float64{c.Life.Shape, c.Life.Scale} }

func agree(a, b [2]float64) bool { return math.Abs(a[0]/b[0]-1) < 3e-6 && math.Abs(a[1]/b[1]-1) < 3e-6 }

// checkShownFiles also feeds back each results workbook.
func checkShownFiles(t *testing.T, folder, ending string) {
	for _, f := range shownFiles {
		out := t.TempDir()
		for _, input := range []string{filepath.Join(folder, f.name+ending), filepath.Join(out, f.name+"-results.xlsx")} {
			results := resultsOf(t, append([]string{input, "--out", out}, f.options...)...)
			if got := f.figures(results.Classes[0]); !agree(got, f.want) || len(results.Warnings) > 0 {
				t.Errorf("%s from %s: got %v, want %v; warnings %q", filepath.Base(input), ending, got, f.want, results.Warnings)
			}
		}
	}
}

func TestWhatIsShownIsWhatIsRead(t *testing.T) {
	checkShownFiles(t, awkward(""), ".xlsx")
	if got := lifeOf(resultsOf(t, append(twoCosts, awkward("dur.csv"))...).Classes[0]); !agree(got, [2]float64{3.10834, 19523.85}) {
		t.Errorf("hours typed in a CSV file give %v", got)
	}
	if got := resultsOf(t, awkward("hancom.xlsx")).Classes[0].Settings; *got.DiscountRate != 0.06 || *got.OpportunityChance != 0.05 {
		t.Errorf("after a style with alternatives, the rate is %v and the chance %v", *got.DiscountRate, *got.OpportunityChance)
	}
	wearout(t, append(twoCosts, "check", awkward("strike.xlsx"))...).expect(t, 0, "6 rows were struck through", `--set "struck rows=omit"`)
	wearout(t, append(twoCosts, "check", awkward("ditto.csv"))...).expect(t, 1, "cell D22: A quotation mark")
	wearout(t, "check", awkward("cif.xlsx")).expect(t, 1, "cell D2", "has not been calculated")
}

func TestEveryFormatGivesTheSameResults(t *testing.T) {
	profile, earlier := t.TempDir(), t.TempDir()
	want := resultsOf(t, sample("pole-switches.xlsx"), "--out", earlier).Classes[0]
	files := []string{sample("pole-switches.xlsx"), filepath.Join(earlier, "pole-switches-results.xlsx")}
	for _, f := range shownFiles {
		files = append(files, awkward(f.name+".xlsx"))
	}
	for _, format := range []string{"xls", "ods", "html"} {
		folder := converted(t, profile, format, files...)
		checkShownFiles(t, folder, "."+format)

		box := t.TempDir()
		input := save(t, box, "a."+strings.Replace(format, "html", "xls", 1), contentOf(t, folder, "pole-switches."+format))
		inputs := [][]string{{input}}
		if saved := filepath.Join(folder, "pole-switches-results."+format); format != "html" {
			inputs = append(inputs, []string{saved, "--previous", saved})
		}
		for _, args := range inputs {
			if got := resultsOf(t, args...).Classes[0]; got.Name != want.Name || lifeOf(got) != lifeOf(want) || !reflect.DeepEqual(got.Settings, want.Settings) {
				t.Errorf("%s: got %s, %v; want %s, %v", args[0], got.Name, lifeOf(got), want.Name, lifeOf(want))
			}
		}
		if format == "ods" {
			must(t, os.Chtimes(input, time.Time{}, time.Now().Add(-time.Hour)))
			wearout(t, "inbox", box).expect(t, 0, "a-results.xlsx")
		} else {
			wearout(t, input, "--out", filepath.Join(box, "results")).expect(t, 0)
		}
		wearout(t, "verify", filepath.Join(box, "results", "a-memo.pdf"), filepath.Join(box, "a.*")).expect(t, 0, "Records agree")
	}
}

func TestTheUsersOwnFormulasFollowTheNewResults(t *testing.T) {
	out := t.TempDir()
	wearout(t, awkward("dash.xlsx"), "--out", out).expect(t, 0)
	wearout(t, awkward("dangle.xlsx"), "--out", out).expect(t, 0, "#REF!: the name MyClasses, the name MyChanges, Board!B2, Board!B3.")
	wearout(t, awkward("asshown.xlsx"), "--out", out).expect(t, 0, "precision as displayed")
	workbooks, _ := filepath.Glob(filepath.Join(out, "*.xlsx"))
	folder := converted(t, t.TempDir(), "xlsx", workbooks...)
	for _, c := range [][4]string{{"dash", "Board", "B1", "5"}, {"dangle", "Board", "B3", "#REF!"}, {"asshown", "Check", "B5", "Yes"}} {
		file, err := excelize.OpenFile(filepath.Join(folder, c[0]+"-results.xlsx"), excelize.Options{RawCellValue: true})
		must(t, err)
		if got, err := file.GetCellValue(c[1], c[2]); err != nil || got != c[3] {
			t.Errorf("%s: %s!%s is %q, want %s: %v", c[0], c[1], c[2], got, c[3], err)
		}
		must(t, file.Close())
	}
}

func TestAHiddenSheetOfAnotherInputStaysHidden(t *testing.T) {
	out := t.TempDir()
	wearout(t, awkward("base.xlsx"), awkward("second.xlsx"), "--out", out).expect(t, 0)
	file, err := excelize.OpenFile(filepath.Join(out, "base-results.xlsx"))
	must(t, err)
	defer file.Close()
	if visible, err := file.GetSheetVisible("Private"); err != nil || visible || !slices.Contains(file.GetSheetList(), "Private") {
		t.Errorf("the sheet is visible or missing: %v", err)
	}
}
