package main

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"testing"

	"wearout/models"
)

// Each folder holds an input and all that a release wrote for it.
func TestStoredRunsStillOpen(t *testing.T) {
	runs, err := filepath.Glob(filepath.Join("testdata", "stored", "*", "assets.xlsx"))
	if err != nil || len(runs) == 0 {
		t.Fatal("no stored run was found", err)
	}
	for _, input := range runs {
		folder := filepath.Dir(input)
		t.Run(filepath.Base(folder), func(t *testing.T) {
			workbook, memo := filepath.Join(folder, "assets-results.xlsx"), filepath.Join(folder, "assets-memo.pdf")
			wearout(t, "verify", memo, input).expect(t, 0, "holds")

			changes := resultsOf(t, input, "--previous", workbook).Changes
			if len(changes.Classes) != 1 || changes.Classes[0].MovedBy != "" || changes.Classes[0].NewFailures != 0 {
				t.Errorf("against its own results, the run has changed: %+v", changes)
			}

			var stored models.Results
			must(t, json.Unmarshal([]byte(contentOf(t, folder, "assets.json")), &stored))
			then, now := stored.Classes[0].Recommendation, resultsOf(t, workbook).Classes[0].Recommendation
			if now.ID != then.ID || *now.Age != *then.Age || math.Abs(now.Cost/then.Cost-1) > 1e-6 {
				t.Errorf("the workbook fed back gives %+v, but gave %+v", now, then)
			}

			out := t.TempDir()
			must(t, os.CopyFS(out, os.DirFS(folder)))
			if again := wearout(t, filepath.Join(out, "assets.xlsx")).expect(t, 0); again.stderr != "" {
				t.Errorf("the stored outputs were not recognised: %s", again.stderr)
			}
		})
	}
}
