package estimate

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

var ratings = []float64{0, 10, 15, 25, 40, 60, 100, 160, 250, 400, 630, 1000, 1600, 2000, 2500}

func byRating(effect func(rating float64) float64) *Estimate {
	units := fleetOf(6, 3000, func(random *rand.Rand, _ int) (int, int32) {
		code := 1 + random.IntN(len(ratings)-1)
		return weibullYears(random, 3, 45*math.Pow(effect(ratings[code]), -1.0/3)), int32(code)
	})
	return Of(classOf(units, 0, &Column{Header: "rating", Use: Candidate, Numbers: ratings}))
}

func TestANumberEntersInTheWayThatSuitsIt(t *testing.T) {
	line := byRating(func(x float64) float64 { return math.Exp(x / 1500) }).Differences.Factors
	if len(line) != 1 || line[0].PerDoubling || !line[0].Range.Contains(math.Exp(1.0/1500)) {
		t.Errorf("a straight line: %+v", line)
	}
	power := byRating(func(x float64) float64 { return math.Pow(x/150, -0.5) }).Differences.Factors
	if len(power) != 1 || !power[0].PerDoubling || !power[0].Range.Contains(math.Sqrt(0.5)) {
		t.Errorf("a power: %+v", power)
	}
	var bands []string
	for _, f := range byRating(func(x float64) float64 {
		if x < 30 || x > 1500 {
			return 4
		}
		return 1
	}).Differences.Factors {
		if bands = append(bands, f.Level); f.Against != "40 to 1000" || !f.Range.Contains(4) {
			t.Errorf("weak ends: %+v", f)
		}
	}
	if slices.Sort(bands); !slices.Equal(bands, []string{"10 to 25", "1600 to 2500"}) {
		t.Errorf("bands %q", bands)
	}
}

func TestEmptinessIsNeverAFactor(t *testing.T) {
	for _, column := range []Column{
		{Use: Candidate, Levels: []string{"", "A", "B"}},
		{Use: Named, Levels: []string{"", "A", "B"}},
		{Use: Length, Numbers: []float64{0, 50, 120}},
	} {
		units := plainFleet(7, 600)
		for i := range units {
			if units[i].failedIn == 0 {
				units[i].code = 1 + int32(i/50%2)
			}
		}
		e := Of(classOf(units, 0, &column))
		if wantFinding(t, e, "empty-where-failed"); e.Differences != nil {
			t.Errorf("%+v", e.Differences.Factors)
		}
	}
}

func TestEmptyCellsHaveTheMeanRisk(t *testing.T) {
	units := fleetOf(8, 3000, func(random *rand.Rand, _ int) (int, int32) {
		code := 1 + random.Int32N(2)
		years := weibullYears(random, 3, []float64{0, 50, 35}[code])
		if random.IntN(4) == 0 {
			code = 0
		}
		return years, code
	})
	class := classOf(units, 0, &Column{Header: "make", Use: Candidate, Levels: []string{"", "A", "B"}})
	d, codes := Of(class).Differences, class.Register.Columns[0].Codes
	risk := func(code int32) float64 { return d.Multiplier[slices.Index(codes, code)] }
	if len(d.Factors) != 1 || math.Abs(2*risk(0)/(risk(1)+risk(2))-1) > 0.1 {
		t.Errorf("%+v: risks %v, %v and %v", d.Factors, risk(0), risk(1), risk(2))
	}
}

func TestLevelsThatAgeDifferentlyHaveTheirOwnShapes(t *testing.T) {
	byMake := func(shapes, scales [3]float64) (*Estimate, []int32) {
		class := classOf(fleetOf(10, 3000, func(random *rand.Rand, _ int) (int, int32) {
			code := 1 + random.Int32N(2)
			return weibullYears(random, shapes[code], scales[code]), code
		}), 0, &Column{Header: "make", Use: Candidate, Levels: []string{"", "A", "B"}})
		return Of(class), class.Register.Columns[0].Codes
	}
	shapes, scales := [3]float64{0, 1.2, 4}, [3]float64{0, 45, 35}
	e, codes := byMake(shapes, scales)
	wantFinding(t, e, "shapes-found")
	for code := int32(1); code <= 2; code++ {
		wantLife(t, e.Differences.lifeOf(e.Life.Curve, slices.Index(codes, code)), shapes[code], scales[code])
	}
	if e, _ := byMake([3]float64{0, 3, 3}, scales); e.Differences.ByLevel != nil {
		t.Errorf("one shape gave %+v", e.Differences.ByLevel)
	}
}
