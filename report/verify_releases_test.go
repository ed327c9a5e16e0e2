package report_test

import (
	"bytes"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wearout/models"
	"wearout/report"
	"wearout/report/internal/evidence"
)

func verifiedLater(t *testing.T, file []byte, revised ...string) *report.Verdict {
	t.Helper()
	verdict, err := report.VerifyLater(t.Context(), file, revised...)
	if err != nil {
		t.Fatal(err)
	}
	return verdict
}

func TestEveryKindOfMemoVerifiesInALaterRelease(t *testing.T) {
	for name, study := range memoStudies(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			if verdict := verifiedLater(t, memoOf(t, study, solved(t, study), nil)); !verdict.Holds() {
				t.Errorf("got %+v", verdict.Checks)
			}
		})
	}
}

// Each alteration stands for what an earlier release would have written.
func TestWhatALaterReleaseAddsIsNoDifference(t *testing.T) {
	for name, earlier := range map[string]func(*models.ClassResult){
		"other wording":      func(c *models.ClassResult) { c.Plan.MonthsMethod = "As it used to be put" },
		"one field fewer":    func(c *models.ClassResult) { c.Optimality = nil },
		"one unsolved fewer": func(c *models.ClassResult) { c.NotSolved = c.NotSolved[1:] },
		"one policy fewer":   func(c *models.ClassResult) { c.Policies = slices.Delete(c.Policies, 2, 3) },
		"another order":      func(c *models.ClassResult) { slices.Reverse(c.Evidence.Rivals) },
	} {
		file := redrawn(t, func(r *evidence.Record) { earlier(&r.Results.Classes[0]) })
		if verdict := verifiedLater(t, file); !verdict.Holds() || !strings.Contains(verdict.Notes[0], "earlier layout") {
			t.Errorf("%s: got %+v", name, verdict)
		}
		if differencesIn(t, file) == "" {
			t.Errorf("%s: it holds in the release that would not have written it", name)
		}
	}
}

func TestARevisedFigureIsNamedAsNotRechecked(t *testing.T) {
	file := redrawn(t, func(r *evidence.Record) { r.Results.Version, r.Results.Classes[0].Simulation.Cycles = "v1.2.0", 500 })
	if verifiedLater(t, file).Holds() {
		t.Error("a figure that was not revised goes unchecked")
	}
	verdict := verifiedLater(t, file, "classes.simulation", "classes.warranty")
	if note := verdict.Notes[0]; !verdict.Holds() || !strings.Contains(note, ": the classes.simulation. ") || !strings.Contains(note, "wearout v1.2.0") {
		t.Errorf("got %+v", verdict)
	}
}

func TestTheDecisionIsAlwaysRechecked(t *testing.T) {
	decisive := regexp.MustCompile(`^classes$|^totals|^classes\.(life|life_in_use|policies|recommendation|groups)(\.|$)`)
	if i := slices.IndexFunc(report.RevisedPaths(), decisive.MatchString); i >= 0 {
		t.Errorf("%s is listed as revised", report.RevisedPaths()[i])
	}
}

func TestAForgedSavingFailsInALaterRelease(t *testing.T) {
	for name, forge := range map[string]func(*models.Results){
		"a class's":  func(r *models.Results) { r.Classes[0].Recommendation.Fleet.Saving *= 2 },
		"the total":  func(r *models.Results) { r.Totals.SavingPerYear *= 2 },
		"a policy's": func(r *models.Results) { *r.Classes[0].Policies[1].Cost /= 2 },
		"left out":   func(r *models.Results) { r.Classes[0].Recommendation.Fleet = nil },
		"invented":   func(r *models.Results) { r.Classes[0].Policies[1].ID = models.Window },
	} {
		if verifiedLater(t, redrawn(t, func(r *evidence.Record) { forge(r.Results) })).Holds() {
			t.Errorf("%s: it holds", name)
		}
	}
	if verifiedLater(t, editPage(t, plainMemo(t), drawn("after 7 years"), drawn("after 9 years"))).Holds() {
		t.Error("a changed page holds")
	}
}

func TestAReleasedMemoWithAForgedSavingFails(t *testing.T) {
	if _, err := exec.LookPath("qpdf"); err != nil {
		t.Skip("notice: qpdf is not installed")
	}
	genuine, err := os.ReadFile("../cmd/wearout/testdata/stored/format-1-several-classes/assets-memo.pdf")
	if err != nil {
		t.Fatal(err)
	}
	expectDifferences(t, genuine, "")
	record := attachedRecord(t, genuine)
	page := editPage(t, genuine, drawn("about $31,600"), drawn("about $91,600"))
	attached := bytes.Replace(record.Stored, []byte("about $31,600"), []byte("about $91,600"), 1)
	expectDifferences(t, withAttachment(t, page, attached), `Page 1 should show "to save about \$31,600 a year".*`)

	saving := strconv.FormatFloat(record.Results.Totals.SavingPerYear, 'f', -1, 64)
	expectDifferences(t, withAttachment(t, page, bytes.Replace(attached, []byte(saving), []byte("91600"), 1)),
		`totals.saving_per_year: the memo has 91600; the records give 31\d\d\d.*`)
	expectDifferences(t, withAttachment(t, page, bytes.Replace(attached, []byte(`"saving_per_year":`+saving), []byte(`"x":0`), 1)),
		`totals.saving_per_year: the memo has 0; .*`)
}

func withAttachment(t *testing.T, file, attachment []byte) []byte {
	t.Helper()
	folder := t.TempDir()
	if err := errors.Join(os.WriteFile(filepath.Join(folder, "memo.pdf"), file, 0o666), os.WriteFile(filepath.Join(folder, evidence.FileName), attachment, 0o666)); err != nil {
		t.Fatal(err)
	}
	// The old attachment is listed under fpdf's own key.
	qpdf := exec.CommandContext(t.Context(), "qpdf", "memo.pdf", "--add-attachment", evidence.FileName, "--key=Attachement1", "--replace", "--", "-")
	qpdf.Dir = folder
	saved, err := qpdf.Output()
	if err != nil {
		t.Fatal(err)
	}
	return saved
}
