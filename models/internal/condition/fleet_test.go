package condition

import (
	"math/rand/v2"
	"slices"
)

// poles is a synthetic class whose best rule is known from a separate calculation.
func poles() Model {
	return Model{
		Years: []float64{18, 14, 10, 6}, FailureRates: []float64{0.0003, 0.0006, 0.003, 0.03, 0.2},
		Stages: 1, Start: slices.Repeat([]float64{0.2}, 5),
	}
}

var polePrices = Prices{Failure: 24000, Planned: 4000, Inspection: 90}

const thisYear = 2026

// drawFleet returns units up to 60 years old, read every so many years in the last 24.
func drawFleet(m Model, units int, cycle float64, seed uint64) *Records {
	random, c := rand.New(rand.NewPCG(seed, 1)), m.chain()
	r := &Records{Grades: m.Grades()}
	for range units {
		age := 0.5 + 59.5*random.Float64()
		u := Unit{Count: 1, Dated: true, Origin: thisYear - age, End: age}
		var entered []float64
		for stage, now := 0, 0.0; now < age; stage++ {
			entered = append(entered, now)
			rate := c.wear[stage] + c.fail[stage]
			if now += random.ExpFloat64() / rate; now < age && random.Float64()*rate < c.fail[stage] {
				u.Failed, u.End, u.FailedBy = true, now, now
				break
			}
		}
		for at := age - 24 + cycle*random.Float64(); at < u.End; at += cycle {
			if at < 0.1 {
				continue
			}
			next, _ := slices.BinarySearch(entered, at)
			grade := m.gradeOf(next - 1)
			if luck := random.Float64(); luck < m.ReadsBetter {
				grade = max(grade-1, 0)
			} else if luck < m.ReadsBetter+m.ReadsWorse {
				grade = min(grade+1, m.Grades()-1)
			}
			u.Readings = append(u.Readings, Reading{At: at, Grade: grade})
		}
		r.Units = append(r.Units, u)
	}
	return r
}
