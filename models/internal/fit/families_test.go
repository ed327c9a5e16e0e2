package fit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"wearout/models/internal/life"
)

func TestEachFamilyMatchesSciPy(t *testing.T) {
	forms := map[string]int{}
	forEachStudyIn(t, "testdata/families.json", func(t *testing.T, want study, f *Fit) {
		family, err := life.Named(want.Family, len(want.Values))
		if err != nil {
			t.Fatal(err)
		}
		forms[family.Name]++
		near(t, "the log-likelihood at SciPy's fit", f.data.LogLikelihood(family.New(want.Values)), want.LogLikelihood, 1e-10)
		got, found := f.Rival(family)
		if !found || math.Abs(got.LogLikelihood-want.LogLikelihood) > 1e-4 {
			t.Fatalf("got %+v, want %v at %v", got, want.LogLikelihood, want.Values)
		}
		for i, value := range got.Life.Values() {
			near(t, family.Parameters[i], value, want.Values[i], 2e-3)
		}
	})
	for _, family := range life.Families() {
		if family.Search != nil && forms[family.Name] == 0 {
			t.Errorf("%s has no independent fit", family.Name)
		}
	}
}

// trueLives holds a life of each family that is searched for.
func trueLives(t testing.TB) []life.Curve {
	t.Helper()
	bathtub, err := life.Named("bathtub", 4)
	if err != nil {
		t.Fatal(err)
	}
	wear := life.Weibull{Shape: 5, Scale: 27}
	return []life.Curve{
		life.Lognormal{Mu: 3, Sigma: 0.5}, life.Gamma{Shape: 5, Scale: 4}, life.LogLogistic{Shape: 3.5, Median: 20},
		life.Gompertz{Rate: 0.005, Growth: 0.13}, life.WeibullPlusRandom{Wear: wear, Rate: 0.015},
		bathtub.New([]float64{0.5, 250, 5, 27}), life.Mixture{Share: 0.25, Early: life.Weibull{Shape: 2, Scale: 6}, Late: wear},
	}
}

// yearlyFleet has so many failures in whole years, among units installed over 40 years.
func yearlyFleet(truth life.Life, failures int, seed uint64) *Sample {
	random := rand.New(rand.NewPCG(seed, 0))
	cumHazards := make([]float64, 40)
	for year := range cumHazards {
		cumHazards[year] = truth.CumHazard(float64(year + 1))
	}
	var records []Record
	for failures > 0 {
		outlived, _ := slices.BinarySearch(cumHazards, random.ExpFloat64())
		if served := 1 + random.IntN(len(cumHazards)); outlived >= served {
			records = append(records, exactly(1, float64(served), false))
		} else {
			records, failures = append(records, between(1, float64(outlived), float64(outlived+1))), failures-1
		}
	}
	return NewSample(records)
}

func TestDrawsOfTheTrueFamilyCoverItsHazard(t *testing.T) {
	const fleets, draws = 60, 80
	var allHeld, allTried float64
	for i, truth := range trueLives(t) {
		var held, tried float64
		for seed := range fleets {
			rival, found := mustFit(t, yearlyFleet(truth, 100, uint64(i*fleets+seed)), 0).Rival(truth.Family())
			if !found {
				continue
			}
			curves := rival.Draws(draws)
			for _, age := range []float64{5, 15, 25} {
				below := 0
				for _, curve := range curves {
					if curve.CumHazard(age) < truth.CumHazard(age) {
						below++
					}
				}
				if tried++; draws/40 <= below && below <= draws-draws/40 {
					held++
				}
			}
		}
		// Over so few fleets, one family's share has a standard error of 0.03.
		if allHeld, allTried = allHeld+held, allTried+tried; tried < 0.9*3*fleets || held/tried < 0.86 {
			t.Errorf("%s: the 95%% range held the truth %v times in %v", truth.Family().Name, held, tried)
		}
	}
	if share := allHeld / allTried; share < 0.925 || share > 0.975 {
		t.Errorf("the 95%% ranges held the truth in %.3f of cases", share)
	}
}

// The truth is one point of its family, so a search that ends below it has missed the top.
func TestNoSearchEndsBelowTheTruth(t *testing.T) {
	for _, truth := range trueLives(t) {
		for seed := range uint64(30) {
			sample := yearlyFleet(truth, 300, seed)
			if rival, found := mustFit(t, sample, 0).Rival(truth.Family()); !found || rival.LogLikelihood < sample.LogLikelihood(truth) {
				t.Errorf("%s, seed %d: %+v, but the truth has %v", truth.Family().Name, seed, rival, sample.LogLikelihood(truth))
			}
		}
	}
}

// A few failures within moments of installation make the information overstate the curvature.
func TestAFamilyThatFitsBadlyStillHasItsBest(t *testing.T) {
	var records []Record
	var sum, squares float64
	const units = 1000
	for i := range units {
		age := 15 + float64(i%20)
		if i < 3 {
			age = 1e-12
		}
		records = append(records, exactly(1, age, true))
		sum, squares = sum+math.Log(age), squares+math.Log(age)*math.Log(age)
	}
	// With no survivors, the best lognormal has the mean and variance of the log ages.
	rival, found := mustFit(t, NewSample(records), 0).Rival(life.Lognormal{}.Family())
	if !found {
		t.Fatal("no fit")
	}
	near(t, "median", rival.Life.Values()[0], math.Exp(sum/units), 1e-4)
	near(t, "sigma", rival.Life.Values()[1], math.Sqrt(squares/units-sum*sum/units/units), 1e-4)
}

func BenchmarkRivals(b *testing.B) {
	var fits []*Fit
	for seed, truth := range append(trueLives(b), life.Weibull{Shape: 3, Scale: 25}) {
		fits = append(fits, mustFit(b, yearlyFleet(truth, 100, uint64(seed)), 0))
	}
	for i := 0; b.Loop(); i++ {
		fits[i%len(fits)].Rivals()
	}
}

func TestEveryFamilyFitsInAVector(t *testing.T) {
	for _, family := range life.Families() {
		if family.Search != nil && len(family.Search.Bounds) > mostParameters {
			t.Errorf("%s needs a larger mostParameters", family.Name)
		}
	}
}
