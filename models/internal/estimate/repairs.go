package estimate

import (
	"math"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/life"
)

// CountPoint is the mean failures of a standard unit from the first age watched up to Age.
type CountPoint struct{ Age, Observed, Fitted float64 }

// fitRepairs fits a power-law Poisson process to units that are mended.
func (e *estimator) fitRepairs() {
	plain, err := e.rows.Regress(fit.Model{FixedShape: e.class.FixedShape, Frailty: !e.class.NoFrailty}, nil)
	if err != nil {
		e.Findings.Add(e.explainNoFit(err))
		return
	}
	s := e.findFactors(plain.Life(0), plain)
	d := e.differences(s)
	curve := d.weibull()
	if curve.Shape > steepestRepairs || curve.Scale > 1e250 {
		e.Findings.Add(e.explainNoFit(fit.ErrOneAge))
		return
	}
	e.Differences, e.InUseShape = d, d.covariance.ShapeRange()
	e.Life = &life.Fitted{Curve: curve, WearOutUncertain: e.class.FixedShape == 0 && e.InUseShape.Contains(1)}
	for _, draw := range d.draws {
		e.Life.Draws = append(e.Life.Draws, d.drawnWeibull(draw))
	}
	e.Findings.Add(d.report(e.class.Period)...)
	e.Findings.Add(s.findings...)
	e.compareRepairs(d)
	e.weighStorms()
	e.backtest(nil)
}

// steepestRepairs is a shape beyond which all the failures are at the very end of the records.
const steepestRepairs = 50

// compareRepairs sets the failures by age against the fit, and adds them up as Nelson's
// mean cumulative count.
func (e *estimator) compareRepairs(d *Differences) {
	const chartBands, testBands = 40, 10
	curve, multipliers := e.Life.Curve, d.fitted.Multipliers(func(int) bool { return true })
	bandsOf := func(count int) (bands []fit.Band) {
		screen := fit.NewScreen(e.rows, curve, count)
		for i, tally := range screen.Table(nil, nil, 1, multipliers)[0] {
			from, to, units := screen.Edges[i], screen.Edges[i+1], tally.Exposure/math.Exp(d.standard)
			bands = append(bands, fit.Band{
				From: from, To: to, Observed: tally.Failures, Exposure: units * (to - from),
				Expected: units * (curve.CumHazard(to) - curve.CumHazard(from)),
			})
		}
		return bands
	}
	v := &Evidence{Bands: bandsOf(testBands), Counts: []CountPoint{{}}}
	// Where few units were watched from new, the count starts on the curve.
	var fromNew, all float64
	for _, r := range e.rows.Records {
		all += r.Count
		if r.Entry == 0 {
			fromNew += r.Count
		}
	}
	for i, band := range bandsOf(chartBands) {
		last, fitted := v.Counts[len(v.Counts)-1], curve.CumHazard(band.To)
		if i == 0 && fromNew < all/2 {
			band.Observed = band.Expected
		}
		if band.Expected > 0 {
			v.Counts = append(v.Counts, CountPoint{
				band.To, last.Observed + (fitted-last.Fitted)*band.Observed/band.Expected, fitted,
			})
		}
	}
	if free := len(v.Bands) - 2; free > 0 {
		statistic := 0.0
		for _, band := range v.Bands {
			gap := band.Observed - band.Expected
			statistic += gap * gap / max(band.Expected, 1) / d.dispersion
		}
		v.Test = &fit.Test{Statistic: statistic, DegreesOfFreedom: free, PValue: fit.Chance(statistic, free)}
	}
	e.Evidence = v
	e.checkBands()
	e.Findings.AddIf(e.class.FixedShape == 0 && e.InUseShape.High < 1, finding.RepairsFallWithAge())
}
