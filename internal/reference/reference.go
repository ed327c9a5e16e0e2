// Package reference gives tests the data sets that other programs have fitted.
//
// The public sets are not ours to copy, so they are read from beside the checkout if
// they are there. Each has a synthetic twin in testdata, with the same name, headers and
// form of records, which is always there.
package reference

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

// Source is a folder of data sets, with what other programs make of them.
type Source struct {
	Fits []Fit
	// Mains describes kitchener-mains.csv, whose records run from 1997 to 2022. The
	// likelihood of its class NoFit has no maximum.
	Mains struct {
		Classes, Rows int
		NoFit         string
	}

	folder string
}

// Fit is the Weibull of a file, or of one Class in it.
type Fit struct {
	File, Class                 string
	Shape, Scale, LogLikelihood float64
	// Some have the lognormal's log-likelihood, and pairs of an age and the share working.
	Lognormal   float64
	KaplanMeier [][2]float64
}

// Path returns where a file of the source is.
func (s Source) Path(file string) string { return filepath.Join(s.folder, file) }

// Each runs a check on the synthetic data, and on the public data unless that is absent.
func Each(t *testing.T, check func(*testing.T, Source)) {
	t.Helper()
	root := moduleRoot(t)
	testdata := filepath.Join(root, "internal", "reference", "testdata")
	for _, c := range []struct{ name, folder string }{{"synthetic", testdata}, {"public", filepath.Join(root, "..", "shared", "data")}} {
		t.Run(c.name, func(t *testing.T) {
			source := Source{folder: c.folder}
			text, err := os.ReadFile(filepath.Join(testdata, c.name+".json"))
			if err == nil {
				err = json.Unmarshal(text, &source)
			}
			if err != nil || len(source.Fits) == 0 {
				t.Fatal("no expected figures:", err)
			}
			if _, err := os.Stat(c.folder); err != nil {
				t.Skip("the public data is absent:", err)
			}
			check(t, source)
		})
	}
}

func moduleRoot(t *testing.T) string {
	t.Helper()
	for folder, depth := ".", 0; depth < 10; folder, depth = filepath.Join(folder, ".."), depth+1 {
		if _, err := os.Stat(filepath.Join(folder, "go.mod")); err == nil {
			return folder
		}
	}
	t.Fatal("the test is not run within the module")
	return ""
}
