package fit

import (
	"math"

	"wearout/models/internal/life"
)

// Observed returns the compared life with its failure rate scaled, band by band, to the
// failures observed, or nil if they are too few for two bands. The bands have about
// equal failures, so they are narrow where failures crowd that the life does not expect.
func (c Comparison) Observed(compared life.Life) life.Life {
	least := max(10, c.Total().Observed/40)
	bands := c.merged(func(b Band, _ float64) bool { return b.Observed >= least })
	if len(bands) < 2 {
		return nil
	}
	l := scaledLife{curve: compared, end: math.Inf(1)}
	for i, band := range bands {
		// Half a failure keeps the factor finite where almost none is expected.
		next := scaledBand{factor: (band.Observed + 0.5) / (band.Expected + 0.5)}
		if i > 0 {
			next.from, next.onCurve, next.scaled = band.From, compared.CumHazard(band.From), l.CumHazard(band.From)
		}
		l.bands = append(l.bands, next)
	}
	last := bands[len(bands)-1]
	l.atEnd = l.CumHazard(last.To)
	l.end, l.lastRate = last.To, (l.atEnd-l.CumHazard(last.From))/(last.To-last.From)
	if !(l.lastRate > 0) || math.IsInf(l.lastRate, 1) {
		return nil // a stated life that no unit of these ages could reach
	}
	return l
}

type scaledLife struct {
	curve life.Life
	bands []scaledBand
	// Beyond the end of the records the rate does not fall below the last band's.
	end, atEnd, lastRate float64
}

type scaledBand struct {
	from, factor float64
	// onCurve and scaled are the two cumulative hazards at from.
	onCurve, scaled float64
}

func (l scaledLife) CumHazard(t float64) float64 {
	i := len(l.bands) - 1
	for i > 0 && t < l.bands[i].from {
		i--
	}
	band := l.bands[i]
	hazard := band.scaled + band.factor*(l.curve.CumHazard(t)-band.onCurve)
	if t > l.end {
		return max(hazard, l.atEnd+l.lastRate*(t-l.end))
	}
	return hazard
}
