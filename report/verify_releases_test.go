package report_test

import (
	"bytes"
	"errors"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"wearout/models"
	"wearout/reader"
	"wearout/report"
	"wearout/report/internal/evidence"
)

const storedRuns = "../cmd/wearout/testdata/stored/"

func stored(t *testing.T, path string) []byte {
	t.Helper()
	content, err := os.ReadFile(storedRuns + path)
	if err != nil {
		t.Fatal(err)
	}
	return content
}

// withFile verifies a memo against the pole switch sample.
func withFile(t *testing.T, file []byte, record *evidence.Record) *report.Verdict {
	t.Helper()
	verdict, err := report.Verify(t.Context(), file, report.VerifyOptions{
		Files: []models.File{{Name: storedRuns + poleSwitches, SHA256: record.Study.Files[0].SHA256}},
		Read: func(paths []string, _ string, options models.Options) (*models.Study, error) {
			input, err := reader.Read(t.Context(), paths, options, "")
			if err != nil {
				return nil, err
			}
			return input.Study, nil
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	return verdict
}

const poleSwitches = "method-2-pole-switches/pole-switches.xlsx"

// A forger has the program, so can solve an altered study and claim any release for it.
func TestNoClaimedMethodExcusesAForgery(t *testing.T) {
	for name, forgery := range map[string]struct {
		study   func(*models.Class)
		results func(*models.Results)
		// check is that which must fail, and says what it must name.
		check, says string
	}{
		"none": {},
		"a cost": {check: "Records", says: "failure cost", study: func(c *models.Class) {
			c.Settings.FailureCost, c.Inputs = new(3**c.Settings.FailureCost), nil
		}},
		"a setting left out": {check: "Records", says: "discount rate", study: func(c *models.Class) { c.Settings.DiscountRate = nil }},
		"the records": {check: "Records", says: "the files give 215 failed of 900", study: func(c *models.Class) {
			c.Records = append(c.Records, models.Record{Count: 30, From: 11, To: 12, Failed: true, Installed: 2010})
		}},
		"the fleet": {check: "Records", says: "fleet[0].count", study: func(c *models.Class) { c.Fleet[0].Count += 500 }},
		"the saving": {check: "Results", says: "saving_per_year", results: func(r *models.Results) {
			r.Classes[0].Recommendation.Fleet.Saving *= 2
			r.Totals.SavingPerYear *= 2
		}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			input, err := reader.Read(t.Context(), []string{storedRuns + poleSwitches}, models.Options{}, "")
			if err != nil {
				t.Fatal(err)
			}
			if forgery.study != nil {
				forgery.study(&input.Study.Classes[0])
			}
			results := solved(t, input.Study)
			if forgery.results != nil {
				forgery.results(results)
			}
			record := attachedRecord(t, memoOf(t, input.Study, results, nil))
			for method := 1; method <= models.Method; method++ {
				record.Results.Method, record.Layout = method, min(method, evidence.Layout)
				verdict, said := withFile(t, rendered(t, record), record), ""
				for _, check := range verdict.Checks {
					if check.Subject == forgery.check {
						said = strings.Join(check.Differences, "\n")
					}
				}
				if verdict.Holds() != (forgery.check == "") || !strings.Contains(said, forgery.says) {
					t.Errorf("as method %d: got %+v", method, verdict.Checks)
				}
			}
		})
	}
}

// The page and its attached copy are changed together, as the results are left alone.
func TestAFigureChangedOnAReleasedPageOneIsFound(t *testing.T) {
	if _, err := exec.LookPath("qpdf"); err != nil {
		t.Skip("notice: qpdf is not installed")
	}
	for _, c := range [][3]string{
		{"format-1-several-classes/assets-memo.pdf", "about $31,600", "about $91,600"},
		{"format-1-several-classes/assets-memo.pdf", "$15,200", "$95,200"},
		{"format-1/assets-memo.pdf", "$817,000", "$486,000"},
		{"format-1/assets-memo.pdf", "$98,500", "$99,900"},
		{"method-2-fleet/fleet-memo.pdf", "After 28 years", "After 18 years"},
		{"method-2-fleet/fleet-memo.pdf", "98%", "99%"},
		{"method-2-transformers/transformers-memo.pdf", "$596,000", "$377,000"},
		{"method-2-transformers/transformers-memo.pdf", "keep 33", "keep 7,777"},
	} {
		genuine := stored(t, c[0])
		page := editPage(t, genuine, drawn(c[1]), drawn(c[2]))
		text := attachedRecord(t, genuine).Stored
		pages := bytes.LastIndex(text, []byte(`"pages":`))
		attached := append(text[:pages:pages], bytes.Replace(text[pages:], []byte(c[1]), []byte(c[2]), 1)...)
		got := differencesIn(t, withAttachment(t, page, attached))
		if !strings.Contains(got, "the results") {
			t.Errorf("%s with %s as %s: got %q", c[0], c[1], c[2], got)
		}
	}
}

func TestOtherAdviceFromTodaysMethodIsOnlyANote(t *testing.T) {
	// The first release advised a change on a curve that does not fit.
	verdict, err := report.Verify(t.Context(), stored(t, "format-1-poor-fit/assets-memo.pdf"), report.VerifyOptions{})
	if err != nil || !verdict.Holds() || !strings.Contains(strings.Join(verdict.Notes, " "), "today's method would advise differently") {
		t.Errorf("got %+v, %v", verdict, err)
	}
}

func TestSolveAgainGivesTheStoredAdvice(t *testing.T) {
	for _, run := range []string{"format-1", "format-1-poor-fit", "format-1-several-classes", "method-2-fleet", "method-2-pole-switches"} {
		memos, _ := filepath.Glob(storedRuns + run + "/*-memo.pdf")
		record := attachedRecord(t, stored(t, strings.TrimPrefix(memos[0], storedRuns)))
		again, err := models.SolveAgain(t.Context(), record.Study, record.Results.MethodUsed())
		if err != nil {
			t.Fatal(err)
		}
		for i, was := range record.Results.Classes {
			then, now := was.Recommendation, again.Classes[i].Recommendation
			if then == nil && now == nil {
				continue
			}
			if then == nil || now == nil || !reflect.DeepEqual(then.InForce().Rule, now.InForce().Rule) || math.Abs(now.Cost/then.Cost-1) > 1e-4 {
				t.Errorf("%s, %s: got %+v, but the memo has %+v", run, was.Name, now, then)
			}
		}
	}
}

func withAttachment(t *testing.T, file, attachment []byte) []byte {
	t.Helper()
	folder := t.TempDir()
	if err := errors.Join(os.WriteFile(filepath.Join(folder, "memo.pdf"), file, 0o666), os.WriteFile(filepath.Join(folder, evidence.FileName), attachment, 0o666)); err != nil {
		t.Fatal(err)
	}
	// The first release listed its attachment under fpdf's own key.
	key := evidence.FileName
	if bytes.Contains(file, []byte("Attachement1")) {
		key = "Attachement1"
	}
	qpdf := exec.CommandContext(t.Context(), "qpdf", "memo.pdf", "--add-attachment", evidence.FileName, "--key="+key, "--replace", "--", "-")
	qpdf.Dir = folder
	saved, err := qpdf.Output()
	if err != nil {
		t.Fatal(err)
	}
	return saved
}
