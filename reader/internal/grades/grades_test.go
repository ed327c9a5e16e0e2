package grades

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

// tallyOf counts each word of some text 40 times, at no known age.
func tallyOf(values string) *Tally {
	tally := &Tally{}
	for value := range strings.SplitSeq(values, ",") {
		for range 40 {
			tally.Add(Parse(value), math.NaN())
		}
	}
	return tally
}

func TestWhatAColumnIsTakenFor(t *testing.T) {
	for _, e := range []struct {
		values, want string
		sure         bool
	}{
		{"poor,Very Good,FAIR,Not inspected,good", "Very Good, good, FAIR, poor", true},
		{"P,G,F", "G, F, P", true},
		{"Fail,Pass", "Pass, Fail", true},
		{"schlecht,gut,mittel", "gut, mittel, schlecht", true},
		{"3 - Fair,1 - Good,2,N,0", "1 - Good, 2, 3 - Fair", false},
		{"7,8,9", "9, 8, 7", false},
		{"C,A,F", "A, C, F", false},
		{"Good,Pass,Poor", "Good, Pass, Poor", false},
		{"Good", "", false},
		{"a1x,b1x,c1x,d1x,e1x,f1x,g1x,h1x,i1x,j1x,k1x", "", false},
	} {
		if got := Infer(tallyOf(e.values)); got.String() != e.want || got.Sure != e.sure {
			t.Errorf("%s: got %q, sure %v", e.values, got, got.Sure)
		}
	}
}

// Renewals undo all the wear, so only the number of steps each way shows its direction.
func TestRenewalsDoNotTurnTheOrder(t *testing.T) {
	tally := &Tally{}
	last := tally.Add(Of(5), math.NaN())
	for step := 1; step <= 100; step++ {
		next := tally.Add(Of(float64(5-step%5)), math.NaN())
		tally.Move(last, next)
		last = next
	}
	if got := Infer(tally); got.String() != "5, 4, 3, 2, 1" || !got.Sure {
		t.Errorf("got %q, sure %v", got, got.Sure)
	}
}

func TestRandomReadingsSeldomGiveASureOrder(t *testing.T) {
	random, sure := rand.New(rand.NewPCG(1, 0)), 0
	for range 300 {
		tally := &Tally{}
		for range 100 {
			age := 50 * random.Float64()
			tally.Move(tally.Add(Of(float64(1+random.IntN(5))), age), tally.Add(Of(float64(1+random.IntN(5))), age+5))
		}
		if Infer(tally).Sure {
			sure++
		}
	}
	// Two tests at 3.3 standard errors give 0.6 in 300.
	if sure > 3 {
		t.Errorf("%d of 300 were sure", sure)
	}
}

func TestBandsAreInOrderAndSurviveBeingTyped(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 0))
	for range 100 {
		tally, size, power := &Tally{}, math.Pow(10, float64(random.IntN(4))), 0.2+3*random.Float64()
		way := float64(2*random.IntN(2) - 1)
		for range 200 {
			score := math.Ceil(1000*math.Pow(random.Float64(), power)) * size / 1000
			tally.Add(Of(score), 50+way*40*score/size)
		}
		scale := Infer(tally)
		typed, err := Stated(scale.String(), tally)
		if err != nil || !scale.IsScore() || scale.falls != (way < 0) || strings.Join(typed.Names(), "") != strings.Join(scale.Names(), "") {
			t.Fatalf("%v became %v: %v", scale.Names(), typed.Names(), err)
		}
		for i, cut := range scale.cuts[1:] {
			if !scale.isWorse(cut, scale.cuts[i]) {
				t.Fatalf("the cuts are %v", scale.cuts)
			}
		}
	}
}
