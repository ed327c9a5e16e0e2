package fit

import (
	"encoding/csv"
	"errors"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"testing"
)

// publicRows returns the rows of a public data set, without their header.
func publicRows(t *testing.T, name string) [][]string {
	t.Helper()
	file, err := os.Open(filepath.Join("..", "..", "..", "..", "shared", "data", name))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("the public data set %s is not in ../shared/data", name)
	}
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	rows, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

func number(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		t.Fatal(err)
	}
	return x
}

func exactly(count, age float64, failed bool) Record {
	return Record{Count: count, From: age, To: age, Failed: failed}
}

func between(count, from, to float64) Record {
	return Record{Count: count, From: from, To: to, Failed: true}
}

func publicRecords(t *testing.T, name string) []Record {
	t.Helper()
	var records []Record
	for _, row := range publicRows(t, name) {
		r := exactly(1, number(t, row[0]), false)
		switch name {
		case "bearingcage.csv":
			r.Count, r.Failed = number(t, row[2]), row[1] == "Failed"
		case "shockabsorber.csv":
			r.Failed = row[2] == "Failure"
		case "power_transformer.csv":
			r.Entry, r.Failed = number(t, row[2]), number(t, row[1]) == 1
		default:
			r.Count, r.To, r.Failed = number(t, row[3]), number(t, row[1]), row[2] != "Right" && row[2] != "0"
			if row[2] == "Left" || row[2] == "2" {
				r.From = 0
			}
		}
		records = append(records, r)
	}
	return records
}

// kitchener returns the mains of one material as of 2022.
func kitchener(t *testing.T, material string, recordsFrom float64) []Record {
	t.Helper()
	var records []Record
	for _, row := range publicRows(t, "kitchener-mains.csv") {
		if row[1] != material {
			continue
		}
		installed := number(t, row[4])
		r := exactly(1, 2023-installed, false)
		if row[5] != "" {
			age := number(t, row[5]) - installed
			r = between(1, age, age+1)
		}
		r.Installed, r.Entry = installed, max(0, recordsFrom-installed)
		records = append(records, r)
	}
	return records
}

func mustFit(t testing.TB, data Data, fixedShape float64) *Fit {
	t.Helper()
	f, err := Weibull(data, fixedShape)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

// near checks got against want to a relative tolerance.
func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance*math.Abs(want)) {
		t.Errorf("%s = %.9g, want %.9g", what, got, want)
	}
}

func TestReferenceFits(t *testing.T) {
	for _, want := range []struct {
		name                        string
		shape, scale, logLikelihood float64
	}{
		{"heatexchanger.csv", 1.345515, 23.61992, -54.41471},
		{"electromech.csv", 4.972708, 69.12853, -1538.72268},
		{"v7tube.csv", 0.827822, 29.21269, -221.58145},
		{"bearingcage.csv", 2.035319, 11792.18, -76.43690},
		{"shockabsorber.csv", 3.160470, 27718.72, -123.99536},
		{"power_transformer.csv", 3.465972, 81.44324, -1698.24275},
		{"DI", 2.564131, 120.8592, -2154.03596},
		{"PVC", 0.993672, 2824.70, -338.73264},
	} {
		t.Run(want.name, func(t *testing.T) {
			var sample *Sample
			if filepath.Ext(want.name) == "" {
				sample = NewSample(kitchener(t, want.name, 1997))
			} else {
				sample = NewSample(publicRecords(t, want.name))
			}
			f := mustFit(t, sample, 0)
			near(t, "shape", f.Shape, want.shape, 1e-5)
			near(t, "scale", f.Scale, want.scale, 1e-5)
			for _, got := range []float64{f.LogLikelihood, sample.LogLikelihood(f.Weibull)} {
				near(t, "log-likelihood", got, want.logLikelihood, 1e-5/-want.logLikelihood)
			}
		})
	}
}

func TestCastIronMainsHaveNoFit(t *testing.T) {
	if _, err := Weibull(NewSample(kitchener(t, "CI", 1997)), 0); !errors.Is(err, ErrFalling) {
		t.Errorf("got %v, want %v", err, ErrFalling)
	}
}

// The shares are those of survfit in R's survival package.
func TestKaplanMeierMatchesR(t *testing.T) {
	for name, want := range map[string][]Step{
		"shockabsorber.csv":     {{6699, 1}, {6700, 0.973684210526}, {14300, 0.827294259050}, {28100, 0.287375900512}},
		"power_transformer.csv": {{1.8, 0.997916666667}, {12.4, 0.993534277989}, {57.7, 0.752008680908}, {80.3, 0.304263781207}, {92.9, 0}},
	} {
		sample := NewSample(publicRecords(t, name))
		steps := sample.KaplanMeier(mustFit(t, sample, 0).Weibull)
		for _, step := range want {
			near(t, name, shareAt(steps, step.Age), step.Share, 1e-10)
		}
	}
}

// The log-likelihoods are those of survreg in R's survival package.
func TestLognormalMatchesR(t *testing.T) {
	for name, want := range map[string]float64{"shockabsorber.csv": -124.60854999, "bearingcage.csv": -76.587966988} {
		near(t, name, mustFit(t, NewSample(publicRecords(t, name)), 0).Rivals()[2].LogLikelihood, want, 1e-6)
	}
}
