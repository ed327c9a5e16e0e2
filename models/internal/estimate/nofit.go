package estimate

import (
	"errors"
	"slices"

	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
)

// explainNoFit says why the records give no life, and what would settle it.
func (e *estimator) explainNoFit(err error) finding.Finding {
	why := finding.NoLife{ShapeStated: e.class.FixedShape > 0}
	switch {
	case e.Units == 0 && e.Failures == 0:
		return why.NoRecords()
	case errors.Is(err, fit.ErrNoFailures):
		return why.NoFailures()
	case errors.Is(err, fit.ErrNoUnits):
		return why.NoUnits()
	case errors.Is(err, fit.ErrNoneWorking):
		return why.NoneWorking()
	case !why.ShapeStated && e.Fitted < fit.FewestFailures && !errors.Is(err, fit.ErrOneAge):
		// Any pattern in so few is chance, and is not worth describing.
		return why.TooFew(e.Fitted)
	case errors.Is(err, fit.ErrRemote):
		return why.Remote()
	case e.isTotals() && opensWithZeros(e.class.Totals):
		return why.TotalsOpenWithZeros()
	case e.isTotals():
		return why.TotalsAmbiguous()
	case errors.Is(err, fit.ErrOneAge):
		return why.OneAge()
	case errors.Is(err, fit.ErrFalling):
		return why.Falling()
	}
	return why.FewAges()
}

func opensWithZeros(totals []fit.Year) bool {
	const run = 5
	return len(totals) > run && !slices.ContainsFunc(totals[:run], func(y fit.Year) bool {
		return y.Failures == nil || *y.Failures > 0
	})
}
