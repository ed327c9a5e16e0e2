package fit

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/life"
)

// The posterior is summed here on a plain grid, with a likelihood of its own.
func TestThePosteriorOfTotalsMatchesAPlainGrid(t *testing.T) {
	const span = 40
	counts := []float64{19, 24, 21, 30, 27, 26, 35, 31, 33, 40}
	var years []Year
	for i := range span {
		years = append(years, Year{Year: 1986 + i, Installed: 60})
		if k := i - (span - len(counts)); k >= 0 {
			years[i].Failures = &counts[k]
		}
	}
	var mass, logShapes, logScales float64
	for logShape := -1.5; logShape < 3; logShape += 0.02 {
		for level := -4.0; level < 4; level += 0.01 {
			shape, logDensity := math.Exp(logShape), -math.Pow((logShape-math.Log(2.5))/0.5, 2)/2
			for k, count := range counts {
				// With equal installations, a year's mean is one cohort's failures so far.
				mean := -60 * math.Expm1(-math.Exp(level)*math.Pow(float64(span-len(counts)+k+1)/span, shape))
				logDensity += count*math.Log(mean/count) - mean + count
			}
			density := math.Exp(logDensity)
			mass, logShapes, logScales = mass+density, logShapes+density*logShape, logScales+density*(math.Log(span)-level/shape)
		}
	}
	p, err := NewTotals(years, 1).Posterior()
	if err != nil || p.Dispersion != 1 || len(p.Draws) != DrawCount {
		t.Fatal(p, err)
	}
	var gotShapes, gotScales float64
	for _, draw := range p.Draws {
		gotShapes, gotScales = gotShapes+math.Log(draw.Shape)/DrawCount, gotScales+math.Log(draw.Scale)/DrawCount
	}
	near(t, "mean shape", math.Exp(gotShapes), math.Exp(logShapes/mass), 0.01)
	near(t, "mean scale", math.Exp(gotScales), math.Exp(logScales/mass), 0.01)
}

func TestLevelsWithTheirOwnShapesAreFittedAsIfApart(t *testing.T) {
	random, truths := rand.New(rand.NewPCG(8, 8)), []life.Weibull{{Shape: 1.2, Scale: 45}, {Shape: 5, Scale: 40}}
	var all []Record
	apart := make([][]Record, len(truths))
	term := Term{Slot: []int32{Fixed, 0}, X: []float64{0, 1}, Coefficients: 2, Shaped: true}
	for i := range 800 {
		level, watched := i%2, float64(1+random.IntN(50))
		r := Record{Count: 1, From: watched}
		if age := math.Ceil(truths[level].Scale * math.Pow(random.ExpFloat64(), 1/truths[level].Shape)); age <= watched {
			r = Record{Count: 1, From: age - 1, To: age, Failed: true}
		}
		all, apart[level], term.Codes = append(all, r), append(apart[level], r), append(term.Codes, int32(level))
	}
	g, err := NewRows(all, false, nil).Regress(Model{Terms: []Term{term}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	sum := 0.0
	for level, records := range apart {
		want := mustFit(t, NewSample(records), 0)
		got := g.WeibullOfShape(g.Parameters, g.Part(0, int32(level)), g.Shape(g.Parameters, level))
		near(t, "shape", got.Shape, want.Shape, 1e-5)
		near(t, "scale", got.Scale, want.Scale, 1e-5)
		sum += want.LogLikelihood
	}
	near(t, "log-likelihood", g.LogLikelihood, sum, 1e-8)
}
