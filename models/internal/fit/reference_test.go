package fit

import (
	"encoding/csv"
	"errors"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"wearout/internal/reference"
)

// rowsOf returns the rows of a data set, without its header or a note above that.
func rowsOf(t *testing.T, path string) [][]string {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	lines := csv.NewReader(file)
	lines.FieldsPerRecord = -1
	rows, err := lines.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1+slices.IndexFunc(rows, func(row []string) bool { return len(row) > 1 }):]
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

func sampleOf(t *testing.T, source reference.Source, set reference.Fit) *Sample {
	t.Helper()
	if set.Class != "" {
		return NewSample(mains(t, source, set.Class))
	}
	var records []Record
	for _, row := range rowsOf(t, source.Path(set.File)) {
		r := exactly(1, number(t, row[0]), false)
		switch set.File {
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
	return NewSample(records)
}

// mains returns the mains of one material as of 2022.
func mains(t *testing.T, source reference.Source, material string) []Record {
	t.Helper()
	var records []Record
	for _, row := range rowsOf(t, source.Path("kitchener-mains.csv")) {
		if row[1] != material {
			continue
		}
		installed := number(t, row[4])
		r := exactly(1, 2023-installed, false)
		if row[5] != "" {
			age := number(t, row[5]) - installed
			r = between(1, age, age+1)
		}
		r.Installed, r.Entry = installed, max(0, 1997-installed)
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

// forEachFit runs a check on each data set that has the figures that it needs.
func forEachFit(t *testing.T, has func(reference.Fit) bool, check func(*testing.T, *Sample, reference.Fit)) {
	reference.Each(t, func(t *testing.T, source reference.Source) {
		if !slices.ContainsFunc(source.Fits, has) {
			t.Fatal("no data set has the figures")
		}
		for _, want := range source.Fits {
			if has(want) {
				t.Run(want.File+want.Class, func(t *testing.T) { check(t, sampleOf(t, source, want), want) })
			}
		}
	})
}

func TestReferenceFits(t *testing.T) {
	forEachFit(t, func(reference.Fit) bool { return true }, func(t *testing.T, sample *Sample, want reference.Fit) {
		f := mustFit(t, sample, 0)
		near(t, "shape", f.Shape, want.Shape, 1e-5)
		near(t, "scale", f.Scale, want.Scale, 1e-5)
		for _, got := range []float64{f.LogLikelihood, sample.LogLikelihood(f.Weibull)} {
			near(t, "log-likelihood", got, want.LogLikelihood, 1e-5/-want.LogLikelihood)
		}
	})
}

func TestCastIronMainsHaveNoFit(t *testing.T) {
	reference.Each(t, func(t *testing.T, source reference.Source) {
		if _, err := Weibull(NewSample(mains(t, source, source.Mains.NoFit)), 0); !errors.Is(err, ErrFalling) {
			t.Errorf("got %v, want %v", err, ErrFalling)
		}
	})
}

// The shares are those of survfit in R's survival package.
func TestKaplanMeierMatchesR(t *testing.T) {
	forEachFit(t, func(f reference.Fit) bool { return f.KaplanMeier != nil }, func(t *testing.T, sample *Sample, want reference.Fit) {
		steps := sample.KaplanMeier(mustFit(t, sample, 0).Weibull)
		for _, step := range want.KaplanMeier {
			near(t, "the share working", shareAt(steps, step[0]), step[1], 1e-10)
		}
	})
}

// The log-likelihoods are those of survreg in R's survival package.
func TestLognormalMatchesR(t *testing.T) {
	forEachFit(t, func(f reference.Fit) bool { return f.Lognormal != 0 }, func(t *testing.T, sample *Sample, want reference.Fit) {
		near(t, "log-likelihood", mustFit(t, sample, 0).Rivals()[2].LogLikelihood, want.Lognormal, 1e-6)
	})
}
