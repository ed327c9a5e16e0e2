package reader_test

import (
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"wearout/models"
)

// logLikelihood is worked out here, so that the test leans on no fitter.
func logLikelihood(records []models.Record, shape, scale float64) float64 {
	hazard := func(age float64) float64 { return math.Pow(age/scale, shape) }
	sum := 0.0
	for _, r := range records {
		term := hazard(r.Entry) - hazard(r.From)
		switch {
		case r.Failed && r.To > r.From:
			term += math.Log(-math.Expm1(hazard(r.From) - hazard(r.To)))
		case r.Failed:
			term += math.Log(shape * hazard(r.From) / r.From)
		}
		sum += r.Count * term
	}
	return sum
}

// At a published fit, the records must give the published log-likelihood.
func TestPublicData(t *testing.T) {
	const folder = "../../shared/data"
	if _, err := os.Stat(folder); err != nil {
		t.Skip("the public data sets are not at", folder)
	}
	options := set("failure cost=5", "planned cost=1", "records from=1997")
	for _, c := range []struct {
		file, class        string
		shape, scale, want float64
	}{
		{"heatexchanger", "", 1.345515, 23.61992, -54.41471},
		{"electromech", "", 4.972708, 69.12853, -1538.72268},
		{"v7tube", "", 0.827822, 29.21269, -221.58145},
		{"bearingcage", "", 2.035319, 11792.18, -76.43690},
		{"shockabsorber", "", 3.160470, 27718.72, -123.99536},
		{"power_transformer", "", 3.465972, 81.44324, -1698.24275},
		{"kitchener-mains", "DI", 2.564131, 120.8592, -2154.03596},
		{"kitchener-mains", "PVC", 0.993672, 2824.70, -338.73264},
	} {
		study := read(t, options, filepath.Join(folder, c.file+".csv"))
		i := slices.IndexFunc(study.Classes, func(class models.Class) bool { return class.Name == c.class || class.Name == c.file })
		if got := logLikelihood(study.Classes[i].Records, c.shape, c.scale); math.Abs(got-c.want) > 1e-4 || len(study.LeftOut) > 0 {
			t.Errorf("%s %s: log-likelihood %v, want %v; %d rows left out", c.file, c.class, got, c.want, len(study.LeftOut))
		}
	}
}

func TestSamplesReadWithoutADoubt(t *testing.T) {
	workbooks, err := filepath.Glob("../samples/*.xlsx")
	if err != nil || len(workbooks) == 0 {
		t.Fatal("no samples", err)
	}
	studies := [][]string{{"../samples/csv/lifetimes.csv", "../samples/csv/costs.csv"}}
	for _, path := range workbooks {
		studies = append(studies, []string{path})
	}
	for _, paths := range studies {
		if study := read(t, models.Options{}, paths...); study.RowsUsed == 0 || study.RowsUsed != study.RowsRead || warnings(study) != "" || len(study.Ignored) > 0 {
			t.Errorf("%s: %d of %d rows used, sheets ignored %v\n%s", paths, study.RowsUsed, study.RowsRead, study.Ignored, remarks(study))
		}
	}
}
