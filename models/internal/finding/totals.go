package finding

// OnlyFleetSizes is for a table of units in service and failures, which holds no ages.
func OnlyFleetSizes() Finding {
	return say(NoDecision, "only-fleet-sizes", "The table gives each year's units in service and failures but "+
		"no ages, so it cannot say whether these units wear out.").
		settledBy("Add the install year of each unit, or the units installed in each year since the " +
			"first, or " + stateLife + ".")
}

// RepairsInTotals is for yearly totals of units that outlive their failures.
func RepairsInTotals() Finding {
	return say(NoDecision, "repairs-in-totals", "A life is fitted to yearly totals only where a failure ends "+
		"a unit's service, and these units are repaired.").
		settledBy("Give a register of the units with a log of their failures, or " + stateLife + ".")
}

// TotalsAveraged says that the life is an average, which leans on a prior.
func TotalsAveraged(lowShape, highShape float64, maySteady bool) Finding {
	const rest = "Shapes from %s to %s were weighed by their fit and by how usual they are. " +
		"A list of the units in service, with their install years, would settle it."
	if maySteady {
		return say(Warning, "totals-lean-on-prior", "The yearly totals alone cannot tell wear-out from a steady "+
			"failure rate, so the advice takes these units to age as most "+
			"assets do. "+rest, rough("low_shape", lowShape), rough("high_shape", highShape))
	}
	return say(Inference, "totals-averaged", "Several lives fit the yearly totals, and the advice is the one that "+
		"loses least across them. "+rest,
		rough("low_shape", lowShape), rough("high_shape", highShape))
}

// ByCohort says that the life rests on a list of the units in service.
func ByCohort() Finding {
	return say(Inference, "fitted-by-cohort", "The life is fitted to how many of each year's installations are still "+
		"in service. The others are taken to have failed, which agrees with the yearly counts.")
}

// AgesInferred says that the fleet's ages come from the life.
func AgesInferred(units float64) Finding {
	return say(Inference, "ages-inferred", "The ages of the %s in service are inferred from the yearly totals and "+
		"the life, so the fleet's saving, forecast and budget are inferred too. A list of the units, with their "+
		"install years, would replace them.",
		counted("units", units, "unit"))
}

// FleetMiscounted is for units in service that are not those installed less those failed.
func FleetMiscounted(given, counted float64) Finding {
	return say(Warning, "fleet-miscounted", "%s units are given as in service, but the totals' installations less "+
		"their failures leave %s. If units left without failing, or the list is not whole, the life is wrong too.",
		whole("given", given), whole("counted", counted))
}
