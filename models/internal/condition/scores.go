package condition

import (
	"math"
	"slices"
	"sort"
)

// scores keeps what banding loses: a unit at the foot of its band leaves it sooner than one at
// the head. Its stay is the usual one times 1 + slope × (1 - 2 place), where the place is its
// score's quantile within the band. A slope of 1 is a score that falls steadily.
type scores struct {
	// bands holds each grade's scores in order, and is nil where there are none.
	bands [][]float64
	// fall is set where the higher score is the better.
	fall  bool
	slope float64
}

func (r *Records) scores() scores {
	s := scores{bands: make([][]float64, r.Grades)}
	hasScores := false
	for i := range r.Units {
		hasScores = hasScores || slices.ContainsFunc(r.Units[i].Readings, func(r Reading) bool { return r.Score != 0 })
	}
	if !hasScores {
		return scores{}
	}
	for i := range r.Units {
		for _, reading := range r.Units[i].Readings {
			s.bands[reading.Grade] = append(s.bands[reading.Grade], reading.Score)
		}
	}
	var middles []float64
	for _, band := range s.bands {
		slices.Sort(band)
		if len(band) > 0 {
			middles = append(middles, band[len(band)/2])
		}
	}
	s.fall = middles[len(middles)-1] < middles[0]
	s.slope = s.likeliestSlope(r)
	return s
}

// place runs from 0 at the head of a band to 1 at its foot.
func (s scores) place(r Reading) float64 {
	if s.bands == nil || len(s.bands[r.Grade]) == 0 {
		return 0.5
	}
	band := s.bands[r.Grade]
	below := sort.SearchFloat64s(band, r.Score)
	through := sort.SearchFloat64s(band, math.Nextafter(r.Score, math.Inf(1)))
	place := float64(below+through) / float64(2*len(band))
	if s.fall {
		return 1 - place
	}
	return place
}

// likeliestSlope is a Poisson regression of drops in grade on the place, band by band. The
// slope is never flat, so that scores always order units.
func (s scores) likeliestSlope(r *Records) float64 {
	const bins, step, steepest = 20, 0.05, 0.96
	years, drops := make([][bins]float64, r.Grades), make([][bins]float64, r.Grades)
	for i := range r.Units {
		for p := range r.Units[i].parts() {
			for k := 1; k < len(p.readings); k++ {
				was, now := p.readings[k-1], p.readings[k]
				bin := min(int(s.place(was)*bins), bins-1)
				years[was.Grade][bin] += max(now.At-was.At, sameDay)
				if now.Grade > was.Grade {
					drops[was.Grade][bin]++
				}
			}
		}
	}
	best, highest := 0.0, math.Inf(-1)
	for s.slope = step; s.slope <= steepest; s.slope += step {
		// Where nothing was read twice, this prior settles on a half.
		logLikelihood := math.Log(s.slope * (1 - s.slope))
		for grade := range drops {
			var exposure, count float64
			for bin, dropped := range drops[grade] {
				stay := s.stay((float64(bin) + 0.5) / bins)
				exposure, count = exposure+years[grade][bin]/stay, count+dropped
				logLikelihood -= dropped * math.Log(stay)
			}
			if count > 0 {
				logLikelihood -= count * math.Log(exposure)
			}
		}
		if logLikelihood > highest {
			best, highest = s.slope, logLikelihood
		}
	}
	return best
}

func (s scores) stay(place float64) float64 { return 1 + s.slope*(1-2*place) }
