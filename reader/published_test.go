package reader_test

import (
	"math"
	"path/filepath"
	"slices"
	"testing"

	"wearout/internal/reference"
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

// At another program's fit, the records must give that program's log-likelihood.
func TestReferenceData(t *testing.T) {
	options := set("failure cost=5", "planned cost=1", "records from=1997")
	reference.Each(t, func(t *testing.T, source reference.Source) {
		for _, want := range source.Fits {
			study := read(t, options, source.Path(want.File))
			i := slices.IndexFunc(study.Classes, func(class models.Class) bool { return class.Name == want.Class || class.Name+".csv" == want.File })
			if got := logLikelihood(study.Classes[i].Records, want.Shape, want.Scale); math.Abs(got-want.LogLikelihood) > 1e-4 || len(study.LeftOut) > 0 {
				t.Errorf("%s %s: log-likelihood %v, want %v; %d rows left out", want.File, want.Class, got, want.LogLikelihood, len(study.LeftOut))
			}
		}
	})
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
