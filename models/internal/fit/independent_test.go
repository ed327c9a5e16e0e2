package fit

import (
	"encoding/json"
	"math"
	"os"
	"slices"
	"testing"
)

// study is synthetic data with the answers of testdata/independent.py or families.py.
type study struct {
	Name    string
	Records [][5]float64
	Totals  [][3]*float64

	Shape, Scale, LogLikelihood  float64
	ShapeInterval, ScaleInterval [2]float64
	ScaleAtShape2                float64
	ScaleIntervalAtShape2        [2]float64
	// Band and HazardQuantiles (10%, 50% and 90%) are at Age.
	Age             float64
	Band            [2]float64
	HazardQuantiles [3]float64
	// Rivals holds log-likelihoods, and Turnbull the share working by whole age.
	Rivals, Turnbull []float64
	// Values are those of the best fit of a Family other than the Weibull.
	Family string
	Values []float64
}

func (s study) data() Data {
	if s.Totals != nil {
		var years []Year
		for _, row := range s.Totals {
			years = append(years, Year{int(*row[0]), *row[1], row[2]})
		}
		return NewTotals(years, 1)
	}
	var records []Record
	for _, row := range s.Records {
		records = append(records, Record{Count: row[0], Entry: row[1], From: row[2], To: row[3], Failed: row[4] == 1})
	}
	return NewSample(records)
}

func forEachStudy(t *testing.T, check func(t *testing.T, want study, f *Fit)) {
	t.Helper()
	forEachStudyIn(t, "testdata/independent.json", check)
}

func forEachStudyIn(t *testing.T, path string, check func(t *testing.T, want study, f *Fit)) {
	t.Helper()
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var studies []study
	if err := json.Unmarshal(text, &studies); err != nil {
		t.Fatal(err)
	}
	for _, s := range studies {
		t.Run(s.Name, func(t *testing.T) { check(t, s, mustFit(t, s.data(), 0)) })
	}
}

func nearRange(t *testing.T, what string, got Range, want [2]float64, tolerance float64) {
	t.Helper()
	near(t, what+", low end", got.Low, want[0], tolerance)
	near(t, what+", high end", got.High, want[1], tolerance)
}

func TestFitsAndIntervalsMatchSciPy(t *testing.T) {
	forEachStudy(t, func(t *testing.T, want study, f *Fit) {
		near(t, "shape", f.Shape, want.Shape, 1e-6)
		near(t, "scale", f.Scale, want.Scale, 1e-6)
		near(t, "log-likelihood", f.LogLikelihood, want.LogLikelihood, 1e-9)
		shape, scale := f.Intervals()
		nearRange(t, "shape", shape, want.ShapeInterval, 1e-5)
		nearRange(t, "scale", scale, want.ScaleInterval, 1e-5)

		fixed := mustFit(t, want.data(), 2)
		near(t, "scale at shape 2", fixed.Scale, want.ScaleAtShape2, 1e-6)
		_, scale = fixed.Intervals()
		nearRange(t, "scale at shape 2", scale, want.ScaleIntervalAtShape2, 1e-5)
	})
}

func TestSurvivalBandMatchesSciPy(t *testing.T) {
	forEachStudy(t, func(t *testing.T, want study, f *Fit) {
		// The band is interpolated, to within the thickness of a chart's line.
		if got := f.Region().Survival(want.Age); math.Abs(got.Low-want.Band[0]) > 0.002 || math.Abs(got.High-want.Band[1]) > 0.002 {
			t.Errorf("got %v, want %v", got, want.Band)
		}
	})
}

func TestDrawsFollowTheLikelihood(t *testing.T) {
	forEachStudy(t, func(t *testing.T, want study, f *Fit) {
		draws := f.Region().Draws(DrawCount)
		if len(draws) != 200 {
			t.Fatalf("%d draws", len(draws))
		}
		var below [3]float64
		var lowShapes, highShapes, inRegion int
		for _, draw := range draws {
			for i, quantile := range want.HazardQuantiles {
				if draw.CumHazard(want.Age) < quantile {
					below[i] += 1.0 / 200
				}
			}
			if draw.Shape < want.ShapeInterval[0] {
				lowShapes++
			} else if draw.Shape > want.ShapeInterval[1] {
				highShapes++
			}
			// With two parameters, the log-likelihood falls by an exponential amount.
			if want.LogLikelihood-f.data.LogLikelihood(draw) < math.Log(10) {
				inRegion++
			}
		}
		for i, share := range []float64{0.1, 0.5, 0.9} {
			if math.Abs(below[i]-share) > 0.04 {
				t.Errorf("%.3f of the draws lie below the %v quantile", below[i], share)
			}
		}
		if lowShapes != 5 || highShapes != 5 || inRegion < 176 || inRegion > 184 {
			t.Errorf("%d and %d draws lie outside the shape's interval, and %d in the 90%% region", lowShapes, highShapes, inRegion)
		}
	})
}

func TestRivalsMatchSciPy(t *testing.T) {
	forEachStudy(t, func(t *testing.T, want study, f *Fit) {
		var got []float64
		for _, rival := range f.Rivals()[:len(want.Rivals)] {
			got = append(got, rival.LogLikelihood)
		}
		if !slices.EqualFunc(got, want.Rivals, func(a, b float64) bool { return math.Abs(a-b) < 1e-4 }) {
			t.Errorf("got %v, want %v", got, want.Rivals)
		}
	})
}

func TestOverlappingSpansGiveTurnbullsCurve(t *testing.T) {
	forEachStudy(t, func(t *testing.T, want study, f *Fit) {
		for i, share := range want.Turnbull {
			steps := f.data.(*Sample).KaplanMeier(f.Weibull)
			near(t, "the share working", shareAt(steps, float64(i+1)), share, 1e-3)
		}
	})
}

func shareAt(steps []Step, age float64) float64 {
	share := 1.0
	for _, step := range steps {
		if step.Age <= age {
			share = step.Share
		}
	}
	return share
}
