package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"wearout/models"
)

// storedRun is a folder of synthetic inputs, with all that a release wrote for them.
type storedRun struct {
	folder, memo, workbook string
	inputs                 []string
	results                models.Results
}

func eachStoredRun(t *testing.T, test func(*testing.T, *storedRun)) {
	folders, err := filepath.Glob(filepath.Join("testdata", "stored", "*"))
	if err != nil || len(folders) == 0 {
		t.Fatal("no stored run was found", err)
	}
	for _, folder := range folders {
		t.Run(filepath.Base(folder), func(t *testing.T) {
			t.Parallel()
			memos, err := filepath.Glob(filepath.Join(folder, "*-memo.pdf"))
			must(t, err)
			name := strings.TrimSuffix(memos[0], "-memo.pdf")
			run := &storedRun{folder: folder, memo: memos[0], workbook: name + "-results.xlsx"}
			must(t, json.Unmarshal([]byte(contentOf(t, name+".json")), &run.results))
			for _, file := range run.results.Files {
				run.inputs = append(run.inputs, filepath.Join(folder, file.Name))
			}
			test(t, run)
		})
	}
}

// readDifferently marks the run whose work orders were all once counted as failures.
func (r *storedRun) readDifferently() bool { return strings.HasSuffix(r.folder, "read-differently") }

func TestStoredMemosHoldWithTheirFilesAndWorkbooks(t *testing.T) {
	eachStoredRun(t, func(t *testing.T, run *storedRun) {
		args := slices.Concat([]string{"verify", run.memo, run.workbook}, run.inputs)
		if changes := run.results.Changes; changes != nil {
			args = append(args, filepath.Join(run.folder, changes.File.Name))
		}
		if run.readDifferently() {
			wearout(t, args...).expect(t, 1, "Results agree", "Files agree", "Records DIFFER", "has since been corrected", "run the report again")
			return
		}
		wearout(t, args...).expect(t, 0, "Results agree", "Pages agree", "Files agree", "Records agree", "Sheets agree", "holds")
	})
}

func TestAStoredMemoStillFailsWithAnotherFile(t *testing.T) {
	folder := filepath.Join("testdata", "stored", "format-1-poor-fit")
	costs := save(t, t.TempDir(), "costs.csv", strings.Replace(contentOf(t, folder, "costs.csv"), "5000", "6000", 1))
	wearout(t, "verify", filepath.Join(folder, "assets-memo.pdf"), filepath.Join(folder, "assets.csv"), costs).
		expect(t, 1, "Files DIFFER", "failure cost is 6,000, but the memo has 5,000")
}

func TestStoredWorkbooksOpenAsInputAndAsPrevious(t *testing.T) {
	eachStoredRun(t, func(t *testing.T, run *storedRun) {
		fresh := resultsOf(t, append(run.inputs, "--previous", run.workbook)...)
		fedBack := resultsOf(t, run.workbook)
		if len(fresh.Changes.Classes) != len(run.results.Classes) || len(fedBack.Classes) != len(fresh.Classes) {
			t.Fatalf("of %d classes, %d are compared and %d are read back", len(run.results.Classes), len(fresh.Changes.Classes), len(fedBack.Classes))
		}
		for i, change := range fresh.Changes.Classes {
			stored := &run.results.Classes[slices.IndexFunc(run.results.Classes, func(c models.ClassResult) bool { return c.Name == change.Name })]
			if !sameAdvice(change.Before.Recommendation, stored.Recommendation) {
				t.Errorf("%s: the workbook remembers %+v, but the run gave %+v", change.Name, change.Before.Recommendation, stored.Recommendation)
			}
			if !sameAdvice(fedBack.Classes[i].Recommendation, fresh.Classes[i].Recommendation) {
				t.Errorf("%s: the workbook gives %+v, but its inputs %+v", change.Name, fedBack.Classes[i].Recommendation, fresh.Classes[i].Recommendation)
			}
		}
	})
}

func TestAPlainStoredRunGivesTheSameAdviceToday(t *testing.T) {
	folder := filepath.Join("testdata", "stored", "format-1")
	change := resultsOf(t, filepath.Join(folder, "assets.xlsx"), "--previous", filepath.Join(folder, "assets-results.xlsx")).Changes.Classes[0]
	if change.MovedBy != "" || change.NewFailures != 0 || !sameAdvice(change.Before.Recommendation, change.After.Recommendation) {
		t.Errorf("against its own results, the run has changed: %+v", change)
	}
}

func sameAdvice(a, b *models.Recommendation) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.ID == b.ID && (a.Age == b.Age || *a.Age == *b.Age) && math.Abs(a.Cost/b.Cost-1) < 1e-6
}

func TestStoredOutputsAreRecognisedAndReplaced(t *testing.T) {
	eachStoredRun(t, func(t *testing.T, run *storedRun) {
		out := t.TempDir()
		must(t, os.CopyFS(out, os.DirFS(run.folder)))
		if again := wearout(t, append(run.inputs, "--out", out)...).expect(t, 0); again.stderr != "" && !strings.HasPrefix(again.stderr, "Using the settings") {
			t.Errorf("the stored outputs were not recognised: %s", again.stderr)
		}
	})
}
