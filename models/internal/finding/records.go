package finding

// AllFailed warns that the units in service may have been left out.
func AllFailed() Finding {
	return say(Warning, "all-failed", "Every unit in the records has failed. If others are still in service, leaving "+
		"them out makes lives look shorter than they are and replacement look more urgent: add them.")
}

// LateStart warns that the first years of some totals may have had no records.
func LateStart(installed, firstFailure int) Finding {
	return say(Warning, "late-start", "Units were first installed in %s, but no failure is recorded until %s, which "+
		"is too long to be chance. If failures were not always recorded, leave the earlier years' failures empty "+
		"instead of 0; otherwise wear-out will look steeper than it is.",
		year("first_installed", installed), year("first_failure", firstFailure))
}

// TotalsStartMidLife warns that the first year's units may not have been new.
func TotalsStartMidLife(first int) Finding {
	return say(Warning, "totals-start-mid-life", "The totals show failures from their first year, %s, and every unit "+
		"was taken to be new in the year it is listed. If older units were already in service, this hides wear-out: "+
		"add each earlier year's installations, leaving its failures empty.", year("first_year", first))
}

// TotalsHideReplacements warns that planned replacements had to be assumed.
func TotalsHideReplacements(age float64, period string) Finding {
	return say(Warning, "totals-hide-replacements", "Yearly totals do not show the units that were replaced before "+
		"they failed, so all are taken to have been replaced after %s. If older units did serve, lives are longer "+
		"than they look: a register with removal years would settle it.", counted("current_age", age, period))
}

// ShapeContradicted sets a stated shape against the records' own.
func ShapeContradicted(stated, fitted float64) Finding {
	return say(Warning, "shape-contradicted", `The records contradict the stated shape of %s: on their own they `+
		`give %s. The stated shape was used; remove "shape" to follow the records.`,
		rough("stated_shape", stated), rough("fitted_shape", fitted))
}

const statedLifeUsed = "The stated life was used; remove it to follow the records."

// StatedLifeMiscounts is for a stated life that expects too many failures or too few.
func StatedLifeMiscounts(expected, observed float64) Finding {
	return say(Warning, "stated-life-miscounts", "The records contradict the stated life: it expects %s where they "+
		"hold %s. "+statedLifeUsed,
		aboutFailures("expected", expected), whole("observed", observed))
}

// StatedLifeMistimes is for a stated life that expects them at other ages.
func StatedLifeMistimes() Finding {
	return say(Warning, "stated-life-mistimes", "The records contradict the stated life: the failures do not come "+
		"when it expects them. "+statedLifeUsed)
}

// Bathtub is for early failures and wear-out that the life in use cannot follow.
func Bathtub() Finding {
	return say(Warning, "bathtub", "The failure rate falls at first and rises later (a bathtub pattern), which the "+
		"life used here cannot follow. Early failures can hide wear-out, so look into them separately before relying "+
		"on the answer.")
}

func by(year bool) string { return either(year, "year", "age") }

// Misfit is for a test of fit that fails beyond chance, and by enough to matter.
func Misfit(byYear bool) Finding {
	return say(Warning, "misfit", "The failures by %s differ from the fitted life by more than chance would explain, "+
		"so treat the figures as approximate. Mixed makes or conditions in one class, or gaps in the records, can "+
		"cause this.", by(byYear))
}

// SmallMisfit is for one that fails beyond chance, but by little.
func SmallMisfit(byYear bool) Finding {
	return say(Note, "small-misfit", "With so many failures the test can tell that the fitted life is not exact, but "+
		"no group of them by %s is more than a tenth out.", by(byYear))
}

// PossibleMisfit is for one that fails only at 5%.
func PossibleMisfit(byYear bool) Finding {
	return say(Note, "possible-misfit", "The failures by %s differ somewhat from the fitted life. Chance alone does "+
		"this to about one class in twenty.", by(byYear))
}

// NoBacktest is for earlier records that give no fit.
func NoBacktest() Finding {
	return say(Note, "no-backtest", "There is no back-test, because the records up to three years ago are too few to "+
		"forecast from.")
}

// BacktestMiss is a back-test whose outcome fell outside its range.
type BacktestMiss struct{ Forecast, Low, High, Actual float64 }

func (b BacktestMiss) say(gravity Gravity, code, meaning string) Finding {
	return say(gravity, code, "A life fitted to the records up to three years ago forecast %s since then (%s to %s), "+
		"but the records hold %s. %s",
		aboutFailures("forecast", b.Forecast), whole("low", b.Low), whole("high", b.High), whole("actual", b.Actual),
		meaning)
}

// ByChance is for a near miss.
func (b BacktestMiss) ByChance() Finding {
	return b.say(Note, "backtest-near-miss", "Chance alone misses the range for about one class in twenty.")
}

// Slight is for a miss beyond chance that is too small to matter.
func (b BacktestMiss) Slight() Finding {
	return b.say(Note, "backtest-slight-miss", "That is within a tenth of the forecast.")
}

// Serious is for any other.
func (b BacktestMiss) Serious() Finding {
	return b.say(Warning, "backtest-miss", "Conditions or record keeping may have changed, so the forecasts here may "+
		"be off too.")
}

// NoBacktestOverStorm is for held-back years of which one was left out.
func NoBacktestOverStorm() Finding {
	return say(Note, "no-backtest", "There is no back-test, because one of the last three years was not an "+
		"ordinary one.")
}

// StormYear names a year that was left out of the fit. The last may be the start of a lasting rise.
func StormYear(storm int, failures, expected float64, isLast bool) Finding {
	return say(Gravity(either(isLast, string(Warning), string(Inference))), "storm-year",
		"%s is left out as a storm year: it had %s where other years' rates would give %s. "+
			"The life and the forecast are those of an ordinary year%s. "+noFactors,
		year("year", storm), counted("failures", failures, "failure"), whole("expected", expected),
		either(isLast, ", and will be too hopeful if the rise lasts", ""))
}

// OverwrittenInstalls is for a heap of failures at age 0.
func OverwrittenInstalls(heap, next float64) Finding {
	return say(Warning, "overwritten-installs", "%s failed at age 0 and only %s soon after, so their install dates "+
		"may have been overwritten with their replacements'. They are treated as undated, and taken to have failed "+
		"at the same ages as the others. Restore those dates if you can. If the units really failed when new, "+
		"wear-out is overstated here.",
		counted("heap", heap, "unit"), whole("next", next))
}

// ReplacementsDropped is for a register without the units that were replaced on plan.
func ReplacementsDropped(age float64, period string, failures float64) Finding {
	return say(Warning, "replacements-dropped", "Units are replaced after %s, yet the register shows none taken out "+
		"unfailed, so it seems to have dropped them. Only units installed since then were fitted, which leaves "+
		"out %s. Add the replaced units, with their removal dates, to use all the records.",
		counted("current_age", age, period), counted("failures", failures, "failure"))
}
