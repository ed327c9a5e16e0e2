package models

import (
	"errors"
	"slices"

	"wearout/models/internal/fit"
)

const (
	stateShapeAdvice = `state a "shape" from the maker or from similar assets, and the scale will be fitted`
	stateLifeAdvice  = `state a "shape" and a "scale" from the maker or from similar assets`
)

// explainNoFit says why the records give no life, and what would settle it.
func (d classData) explainNoFit(err error) (reason, remedy string) {
	// Advice to state a shape is of no use to someone who has.
	state := stateShapeAdvice
	if d.class.Settings.Shape != nil {
		state = stateLifeAdvice
	}
	switch {
	case d.Units() == 0 && d.Failures() == 0:
		return "There are no failure records and no stated life.",
			"Add the failure records, or " + stateLifeAdvice + "."
	case errors.Is(err, fit.ErrNoFailures):
		return "No failure has been recorded, so the records cannot say how long these units last.",
			"Wait until some have failed, or " + stateLifeAdvice + "."
	case errors.Is(err, fit.ErrNoUnits):
		return "The yearly totals show failures before any unit was installed.",
			"Add the earlier years' installations, leaving their failures empty if they are not known."
	case errors.Is(err, fit.ErrNoneWorking):
		return "Every unit failed before it was next seen, so the records cannot say how long these units last.",
			"Add the units that are still in service, or " + stateLifeAdvice + "."
	case d.class.Settings.Shape == nil && d.Failures() < fit.FewestFailures && !errors.Is(err, fit.ErrOneAge):
		// Any pattern in so few is chance, and is not worth describing.
		return "The records hold only " + counted(d.Failures(), "failure") + ", too few to fit a life to.",
			"Add more failure records, or " + state + "."
	case errors.Is(err, fit.ErrRemote):
		return "The records point to a typical life so far from the ages observed that no figure for it can be trusted.",
			"Check that failures were recorded at every age, or " + stateLifeAdvice + "."
	case d.isTotals() && d.opensWithZeros():
		return "The yearly totals do not single out one life, and they show no failures in the first years.",
			"If failures were not recorded then, leave those years' failures empty instead of 0. Otherwise, " + state + "."
	case d.isTotals():
		return "The yearly totals do not single out one life: very different lives explain them about equally well.",
			"Add more years of totals or the install year of each failed unit, or " + state + "."
	case errors.Is(err, fit.ErrOneAge):
		return "The failures all fall at about one age and no unit is known to have outlived them, " +
				"so the records cannot say how the risk of failure changes with age.",
			"Add the units still in service and any other failures, or " + state + "."
	case errors.Is(err, fit.ErrFalling):
		return "In these records the risk of failure falls so steeply with age that no life fits them. " +
				"They give no sign of wear-out.",
			`Check that old units' failures are all there and that "records from" is right, or ` + state + "."
	}
	return "The records cover too few different ages to say how the risk of failure changes with age.",
		"Add records of older or younger units, or " + state + "."
}

// opensWithZeros reports whether yearly totals begin with a run of zeros.
func (d classData) opensWithZeros() bool {
	const run = 5
	totals := d.class.Totals
	return len(totals) > run && !slices.ContainsFunc(totals[:run], func(y YearTotal) bool { return y.Failures == nil || *y.Failures > 0 })
}
