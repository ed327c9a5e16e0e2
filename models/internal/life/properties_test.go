package life

import (
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats/scalar"
)

// randomCurves yields seeded curves of every continuous family, each with an age that
// its records might have reached.
func randomCurves(each int) iter.Seq2[Curve, float64] {
	return func(yield func(Curve, float64) bool) {
		random := rand.New(rand.NewPCG(1, 2))
		draw := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
		for range each {
			scale, growth, shape := draw(0.01, 1e5), draw(0.05, 30), draw(0.3, 200)
			wear := Weibull{draw(1.05, 25), scale}
			for _, c := range []Curve{
				Weibull{draw(1, 20), scale}, Lognormal{math.Log(scale), draw(0.05, 3)}, Gamma{shape, scale / shape},
				LogLogistic{draw(0.5, 30), scale}, Gompertz{growth / scale / math.Expm1(growth), growth / scale},
				WeibullPlusRandom{wear, draw(1e-3, 3) / scale},
				bathtub.New([]float64{draw(0.1, 1), scale * draw(1, 1e4), wear.Shape, scale}),
				Causes([]Weibull{{draw(0.3, 3), scale * draw(1, 10)}, wear, {draw(1, 10), scale * draw(1, 2)}}),
				Mixture{draw(0.01, 0.9), Weibull{draw(0.3, 25), scale * draw(0.02, 1)}, Weibull{draw(0.3, 25), scale}},
			} {
				if !yield(c, AgeAt(c, draw(1e-3, 3))) {
					return
				}
			}
		}
	}
}

func TestRateIsTheSlopeOfEveryCumulativeHazard(t *testing.T) {
	const step = 1e-6
	for c, oldest := range randomCurves(40) {
		for _, l := range []Curve{c, Guard(c, oldest)} {
			for _, cumHazard := range []float64{1e-6, 0.01, 0.3, 1, 4, 30} {
				age := AgeAt(l, cumHazard)
				slope := (l.CumHazard(age*(1+step)) - l.CumHazard(age*(1-step))) / (2 * step * age)
				if age > 1e-40 && !scalar.EqualWithinRel(Rate(l, age), slope, 1e-5) {
					t.Errorf("%#v: rate at %v = %v, want %v", l, age, Rate(l, age), slope)
				}
			}
		}
	}
}

func TestGuardedRateNeverFallsPastTheOldestAge(t *testing.T) {
	guardedTwice := 0
	for c, oldest := range randomCurves(300) {
		g := Guard(c, oldest)
		if g.CumHazard(oldest) != c.CumHazard(oldest) || !slices.Equal(Unguarded(g).Values(), c.Values()) || Kinks(Unguarded(g)) != nil {
			t.Errorf("%#v differs from its curve within the records", g)
		}
		highest := 0.0
		for age := oldest; g.CumHazard(age) < 30 && age < 1e3*oldest; age *= 1.01 {
			// A dip within one of the guard's steps is slight.
			if highest = max(highest, Rate(g, age)); !(Rate(g, age) >= highest*0.999) {
				t.Errorf("%#v: past %v the rate falls from %v to %v at %v", g, oldest, highest, Rate(g, age), age)
				break
			}
		}
		for _, kink := range Kinks(g) {
			if !scalar.EqualWithinRel(g.CumHazard(kink*(1-1e-14)), g.CumHazard(kink*(1+1e-14)), 1e-10) || !slices.IsSorted(Kinks(g)) {
				t.Errorf("%#v: survival jumps at %v, or the kinks are out of order", g, kink)
			}
		}
		if len(Kinks(g)) > 2 {
			guardedTwice++
		}
	}
	if guardedTwice == 0 {
		t.Error("no rate fell a second time")
	}
}

func TestAGuardLevelsTheRateAtItsHighest(t *testing.T) {
	for c, oldest := range randomCurves(100) {
		if g, is := Guard(c, oldest).(Guarded); is && g.From > oldest && g.Rate < max(Rate(c, g.From*0.999), Rate(c, g.From*1.001)) {
			t.Errorf("%#v: the rate is higher beside %v", c, g.From)
		}
	}
}

func TestARateSaidToBeSteadyIs(t *testing.T) {
	steady := 0
	for c, oldest := range randomCurves(100) {
		l := Scale(Guard(c, oldest), 2)
		if from := SteadyFrom(l); !math.IsInf(from, 1) {
			rise := func(start, end float64) float64 {
				return (l.CumHazard(end*from) - l.CumHazard(start*from)) / (end - start)
			}
			if steady++; !scalar.EqualWithinRel(rise(1, 1.1), rise(2, 50), 1e-9) {
				t.Errorf("%#v: the rate changes after %v", l, from)
			}
		}
	}
	if steady == 0 {
		t.Error("no rate was steady")
	}
}

func TestACurveIsRebuiltFromItsFamilyAndValues(t *testing.T) {
	for c, age := range randomCurves(20) {
		family, err := Named(c.Family().Name, len(c.Values()))
		if err != nil || len(family.Parameters) != len(c.Values()) {
			t.Fatalf("%#v: family %+v, %v", c, family, err)
		}
		if rebuilt := family.New(c.Values()); !scalar.EqualWithinRel(rebuilt.CumHazard(age), c.CumHazard(age), 1e-12) {
			t.Errorf("%#v came back as %#v", c, rebuilt)
		}
	}
}
