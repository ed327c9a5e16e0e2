package main

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"wearout/internal/reference"
	"wearout/models"
)

func classNamed(t *testing.T, results *models.Results, name string) *models.ClassResult {
	t.Helper()
	i := slices.IndexFunc(results.Classes, func(c models.ClassResult) bool { return c.Name == name })
	if i < 0 {
		t.Fatalf("there is no class %q", name)
	}
	return &results.Classes[i]
}

// truth is a life that a sample was drawn from, and the decision it calls for.
// No policy means no decision.
type truth struct {
	class        string
	shape, scale float64
	policy       models.PolicyID
}

func TestEverySampleRecoversTheLifeItWasDrawnFrom(t *testing.T) {
	samples := map[string][]truth{
		"pole-switches.xlsx": {{"Pole switch", 2.8547, 14.33, models.Window}},
		"fleet.xlsx": {
			{"Distribution transformer", 3.4, 44, models.Age}, {"Wood pole", 4.2, 56, models.Age},
			{"Recloser", 2.8, 27, models.Age}, {"Station battery", 3.6, 13, models.Age},
			{"Surge arrester", 0.85, 110, models.RunToFailure}, {class: "Voltage regulator"},
		},
		"register-years.xlsx":   {{"Gate valve", 2.7, 34, models.Age}, {"Hydrant", 3.3, 41, models.Age}},
		"register-and-log.xlsx": {{"Booster pump", 3.2, 21, models.Age}},
		"cohort-matrix.xlsx":    {{"Battery bank", 3.4, 11, models.Age}},
		"yearly-totals.xlsx":    {{"Street light", 3, 16, models.Age}},
		"inspections.xlsx":      {{"Pump seal", 2.6, 52, models.Age}},
		"csv/*.csv":             {{"Water meter", 3.1, 17, models.Age}},
		"sap/*.csv":             {{"PUMP", 3.3, 22, models.Age}},
		"maximo/*.csv":          {{"BREAKER", 3.6, 27, models.Age}},
		"esri/*.csv":            {{"CI", 3.4, 62, models.Age}, {"AC", 3.8, 51, models.Age}},
	}
	// The exports hold rows that must not count.
	exports := []string{"sap/*.csv", "maximo/*.csv", "esri/*.csv"}
	for name, truths := range samples {
		t.Run(name, func(t *testing.T) {
			results := resultsOf(t, sample(name))
			if len(results.Classes) != len(truths) || len(results.LeftOut) > 0 != slices.Contains(exports, name) {
				t.Errorf("%d classes, want %d; rows left out: %v", len(results.Classes), len(truths), results.LeftOut)
			}
			for _, truth := range truths {
				truth.check(t, classNamed(t, results, truth.class))
			}
			if class := results.Classes[0]; name == "pole-switches.xlsx" && len(class.NotSolved) > 0 {
				t.Errorf("not solved: %v", class.NotSolved)
			}
		})
	}
}

func (want truth) check(t *testing.T, class *models.ClassResult) {
	t.Helper()
	if want.policy == "" {
		if class.Status != models.StatusNoDecision || class.Reason == "" {
			t.Errorf("%s: status %s, want no decision and a reason", class.Name, class.Status)
		}
		return
	}
	if class.Recommendation == nil || class.Recommendation.ID != want.policy {
		t.Fatalf("%s: recommended %+v, want %s", class.Name, class.Recommendation, want.policy)
	}
	// One in twenty 95% intervals misses, so each is doubled, to about four standard errors.
	covers := func(interval *models.Interval, estimate, value float64) bool {
		halfway := math.Sqrt(estimate * value)
		return *interval[0] < halfway && halfway < *interval[1]
	}
	if life := class.Life; !covers(life.ShapeInterval, life.Shape, want.shape) || !covers(life.ScaleInterval, life.Scale, want.scale) {
		t.Errorf("%s: shape %g and scale %g, drawn from %g and %g", class.Name, life.Shape, life.Scale, want.shape, want.scale)
	}
}

// publicData returns a file of the public data sets, which are not ours to copy.
func publicData(t *testing.T, name string) string {
	t.Helper()
	path := filepath.Join(root, "..", "shared", "data", name)
	if _, err := os.Stat(path); err != nil {
		t.Skipf("the public data is absent: %v", err)
	}
	return path
}

// peerFit is a fit by R's survival, SurPyval or ReLife.
type peerFit struct{ shape, scale, logLikelihood float64 }

func (want peerFit) check(t *testing.T, class *models.ClassResult) {
	t.Helper()
	if class.Life == nil || class.Life.LogLikelihood == nil {
		t.Fatalf("%s has no fit: %s", class.Name, class.Reason)
	}
	got := peerFit{class.Life.Shape, class.Life.Scale, *class.Life.LogLikelihood}
	if math.Abs(got.shape/want.shape-1) > 1e-4 || math.Abs(got.scale/want.scale-1) > 1e-4 || math.Abs(got.logLikelihood-want.logLikelihood) > 1e-3 {
		t.Errorf("%s: fitted %+v, want %+v", class.Name, got, want)
	}
}

func TestReferenceDataMatchesThePeers(t *testing.T) {
	columns := map[string][]string{"bearingcage.csv": {"--column", "hours=age"}, "shockabsorber.csv": {"--column", "miles=age"}}
	reference.Each(t, func(t *testing.T, source reference.Source) {
		for _, want := range source.Fits {
			if want.Class == "" {
				t.Run(want.File, func(t *testing.T) {
					results := resultsOf(t, append(withCosts(source.Path(want.File)), columns[want.File]...)...)
					peerFit{want.Shape, want.Scale, want.LogLikelihood}.check(t, &results.Classes[0])
				})
			}
		}
	})
}

func TestAWholeRegisterOfMainsInOneRun(t *testing.T) { reference.Each(t, checkMains) }

func checkMains(t *testing.T, source reference.Source) {
	results := resultsOf(t, withCosts(source.Path("kitchener-mains.csv"), "--column", "material=class",
		"--column", "first_break_year=failure year", "--set", "records from=1997", "--as-of", "2022")...)
	if len(results.Classes) != source.Mains.Classes || results.RowsUsed != source.Mains.Rows {
		t.Errorf("%d classes and %d rows used, want %+v", len(results.Classes), results.RowsUsed, source.Mains)
	}
	for _, want := range source.Fits {
		if want.Class != "" {
			peerFit{want.Shape, want.Scale, want.LogLikelihood}.check(t, classNamed(t, results, want.Class))
		}
	}
	if castIron := classNamed(t, results, source.Mains.NoFit); castIron.Status != models.StatusNoDecision || castIron.Life != nil {
		t.Errorf("cast iron has the status %s and the life %+v, though no fit exists", castIron.Status, castIron.Life)
	}
}
