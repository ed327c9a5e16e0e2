package fit

import (
	"math"
	"math/rand/v2"
	"testing"

	"wearout/models/internal/life"
)

func TestABinThatKeepsSkewKeepsFourMoments(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for range 200 {
		var given, emitted [4]float64
		sum := func(moments *[4]float64, logAge, count float64) {
			for power := range moments {
				moments[power] += count * math.Pow(logAge, float64(power))
			}
		}
		b := bin{width: 0.4, keepsSkew: true, emit: func(logAge, count float64) { sum(&emitted, logAge, count) }}
		for logAge, ages := 1.0, 1+random.IntN(30); ages > 0; logAge, ages = logAge+0.1*random.Float64(), ages-1 {
			count := math.Exp(4 * random.Float64())
			b.add(logAge, count)
			sum(&given, logAge, count)
		}
		b.flush()
		for power := range given {
			near(t, "a moment", emitted[power], given[power], 1e-10)
		}
	}
}

func TestDensitiesGiveTheLikelihoodThatRatesDo(t *testing.T) {
	alone := []Record{exactly(2, 7, true), exactly(1, 19, true), exactly(5, 30, false), between(1, 10, 12)}
	for _, records := range [][]Record{alone, append(alone, exactly(3, 19, false)), append(alone, between(1, 7, 9))} {
		for _, l := range []life.Density{life.Gamma{Shape: 3, Scale: 8}, life.Lognormal{Mu: 3, Sigma: 0.6}} {
			want := 0.0
			for _, r := range records {
				switch {
				case !r.Failed:
					want -= r.Count * l.CumHazard(r.From)
				case r.To > r.From:
					want += r.Count * math.Log(life.Survival(l, r.From)-life.Survival(l, r.To))
				default:
					want += r.Count * l.LogDensity(r.From)
				}
			}
			near(t, "the log-likelihood", NewSample(records).LogLikelihood(l), want, 1e-10)
		}
	}
}
