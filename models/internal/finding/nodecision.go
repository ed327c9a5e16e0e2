package finding

import "strings"

const (
	stateShape = `state a "shape" from the maker or from similar assets, and the scale will be fitted`
	stateLife  = `state a "shape" and a "scale" from the maker or from similar assets`
)

// NoLife words the reasons why the records give no life.
type NoLife struct {
	// ShapeStated spares the advice to state a shape to someone who has.
	ShapeStated bool
}

func (n NoLife) state() string { return either(n.ShapeStated, stateLife, stateShape) + "." }

// NoRecords is for a class with neither records nor a stated life.
func (NoLife) NoRecords() Finding {
	return say(NoDecision, "no-records", "There are no failure records and no stated life.").
		settledBy("Add the failure records, or " + stateLife + ".")
}

// NoFailures is for records of working units only.
func (NoLife) NoFailures() Finding {
	return say(NoDecision, "no-failures", "No failure has been recorded, so the records cannot say how long these "+
		"units last.").
		settledBy("Wait until some have failed, or " + stateLife + ".")
}

// NoUnits is for totals that lack their first installations.
func (NoLife) NoUnits() Finding {
	return say(NoDecision, "failures-before-units", "The yearly totals show failures before any unit was installed.").
		settledBy("Add the earlier years' installations, leaving their failures empty if they are not known.")
}

// NoneWorking is for records in which no unit was seen to survive.
func (NoLife) NoneWorking() Finding {
	return say(NoDecision, "none-working", "Every unit failed before it was next seen, so the records cannot say how "+
		"long these units last.").
		settledBy("Add the units that are still in service, or " + stateLife + ".")
}

// TooFew is for failures too few to fit at all.
func (n NoLife) TooFew(failures float64) Finding {
	return say(NoDecision, "too-few-to-fit", "The records hold only %s, too few to fit a life to.",
		counted("failures", failures, "failure")).
		settledBy("Add more failure records, or " + n.state())
}

// Remote is for a scale out of all proportion to the ages observed.
func (NoLife) Remote() Finding {
	return say(NoDecision, "remote-life", "The records point to a typical life so far from the ages observed that no "+
		"figure for it can be trusted.").
		settledBy("Check that failures were recorded at every age, or " + stateLife + ".")
}

// TotalsOpenWithZeros is for ambiguous totals whose first years may be unrecorded.
func (n NoLife) TotalsOpenWithZeros() Finding {
	return say(NoDecision, "totals-open-with-zeros", "The yearly totals do not single out one life, and they show no "+
		"failures in the first years.").
		settledBy("If failures were not recorded then, leave those years' failures empty instead of 0. " +
			"Otherwise, " + n.state())
}

// TotalsAmbiguous is for any other totals without one best life.
func (n NoLife) TotalsAmbiguous() Finding {
	return say(NoDecision, "totals-ambiguous", "The yearly totals do not single out one life: very different lives "+
		"explain them about equally well.").
		settledBy("Add more years of totals or the install year of each failed unit, or " + n.state())
}

// OneAge is for a likelihood that rises for ever with the shape.
func (n NoLife) OneAge() Finding {
	return say(NoDecision, "one-age", "The failures all fall at about one age and no unit is known to have "+
		"outlived them, so the records cannot say how the risk of failure changes with age.").
		settledBy("Add the units still in service and any other failures, or " + n.state())
}

// Falling is for a likelihood that rises for ever as the shape falls.
func (n NoLife) Falling() Finding {
	return say(NoDecision, "risk-falls-steeply", "In these records the risk of failure falls so steeply with age "+
		"that no life fits them. They give no sign of wear-out.").
		settledBy(`Check that old units' failures are all there and that "records from" is right, or ` + n.state())
}

// FewAges is for a likelihood that is flat in the shape.
func (n NoLife) FewAges() Finding {
	return say(NoDecision, "few-ages", "The records cover too few different ages to say how the risk of failure "+
		"changes with age.").
		settledBy("Add records of older or younger units, or " + n.state())
}

// ExtremeStatedLife is for a stated life with no median that can be written down.
func ExtremeStatedLife() Finding {
	return say(NoDecision, "extreme-stated-life", "The stated life is too extreme to describe a real asset.").
		settledBy(`Check the "shape", and the "scale" or "q" given with it.`)
}

// MissingCosts names the costs that a class lacks.
func MissingCosts(fields []string) Finding {
	return say(NoDecision, "missing-costs", "No %s was found for this class.", strings.Join(fields, " or ")).
		settledBy("Add it to the cost sheet, in a row for this class or in one for all classes.")
}

// TooFewFailures is for a fit that rests on too little to act on.
func TooFewFailures(failures, needed float64) Finding {
	return say(NoDecision, "too-few-failures", "The records hold only %s, and it takes at least %s to tell wear-out "+
		"from chance.",
		counted("failures", failures, "failure"), whole("needed", needed)).
		settledBy("Add more failure records, or state a shape from the maker or from similar assets in the cost sheet.")
}

// SalvagePaysForNew is for costs under which replacing would earn money.
func SalvagePaysForNew(period string) Finding {
	return say(NoDecision, "salvage-pays-for-new", "The salvage value of a new unit is at least the planned cost, so "+
		"on these figures it would pay to replace units without end.").
		settledBy("Check salvage per year and planned cost. Salvage is earned for each " + period + " of life that a " +
			"removed unit had left.")
}
