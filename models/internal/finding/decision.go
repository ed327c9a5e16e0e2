package finding

import "strings"

// WearOutOpen is for running to failure on records that do not settle the matter.
func WearOutOpen() Finding {
	return say(Warning, "wear-out-open", "Wear-out is not established, nor is it ruled out. The records fit both a "+
		"steady failure rate and one that rises with age. Look again as failures are recorded.")
}

// WearOutUnproven is for replacing early on such records.
func WearOutUnproven() Finding {
	return say(Warning, "wear-out-unproven", "Wear-out is not established: the records also fit a failure rate that "+
		"does not rise with age, and replacing early would then save nothing.")
}

// RemoteAge is for a calculated age that no unit will reach within the plan.
func RemoteAge(oldest float64, period string) Finding {
	return say(Warning, "remote-age", "The calculated age is extrapolation, far beyond the oldest unit observed, "+
		"at %s. No unit will reach it within the plan's horizon, so there is nothing to change yet.",
		counted("oldest_age", oldest, period))
}

// Extrapolation is for a recommended age that no unit has reached.
func Extrapolation(oldest float64, period string) Finding {
	return say(Warning, extrapolationCode, "This is extrapolation: the recommended age lies beyond the oldest unit "+
		"observed, at %s.", counted("oldest_age", oldest, period))
}

// SimulationDisagrees is for a cost that the independent check does not confirm.
func SimulationDisagrees() Finding {
	return say(Warning, "simulation-disagrees", "The simulation does not confirm the calculated cost. Have the "+
		"figures checked before acting on them.")
}

func inForce(noChange bool) string { return either(noChange, "current practice", "the recommendation") }

// RivalDiffers is for another life that fits as well and advises otherwise.
func RivalDiffers(family string, best Advice, noChange bool, regret float64) Finding {
	return say(Warning, rivalCode, "Another life curve, the %s, fits the records at least about as well. If it is "+
		"the true one, it is better to %s, and %s costs %s more than that.",
		strings.TrimSuffix(LifeName(family), " curve"), best.figure(), inForce(noChange), percent("regret", regret))
}

// PoorFit is for a misfit that changes the advice.
func PoorFit(best Advice, noChange bool, regret float64) Finding {
	return say(Warning, "poor-fit", "The life curve misses the records by enough to change the answer. "+
		"Going by the failure rates observed at each age, it is better to %s, and %s costs about %s more than that.",
		best.figure(), inForce(noChange), percent("regret", regret))
}

// TooUncertain is for a change that is withheld because it could well lose money.
func TooUncertain(calculated Advice, chance float64) Finding {
	return say(Warning, "too-uncertain", "On paper it is best to %s. But across the lives that the records support, "+
		"that beats current practice with a chance of only %s, and the likely gain is too small beside the possible "+
		"loss, so no change is advised yet.", calculated.figure(), percent("chance", chance))
}

// LeastRegretCode is that of LeastRegret.
const LeastRegretCode = "least-regret"

// LeastRegret is for advice that is not the optimum of the life in use.
func LeastRegret(optimum, advised Advice) Finding {
	return say(Note, LeastRegretCode, "Across all the lives that fit the records, it loses least to %s. "+
		"The best-fitting life alone would %s, and the costs shown are under that life.",
		advised.figure(), optimum.figure().shown)
}

// LosesAtCaseRate is for advice that was put back, or dropped, because it pays only undiscounted.
func LosesAtCaseRate(undiscounted, advised Advice, rate float64) Finding {
	return say(Warning, "loses-at-default-rate", `Give a "discount rate": without one it is best to %s, but that `+
		`would lose money `+
		"at the %s that the business case uses. The advice is therefore to %s. A rate of 0 is obeyed.",
		undiscounted.figure().shown, percent("rate", rate), advised.figure())
}

const rivalCode, extrapolationCode = "rival-life", "extrapolation"

// AboutTheAge has the codes of the findings that hold only while the advice is one replacement age.
var AboutTheAge = []string{rivalCode, extrapolationCode, LeastRegretCode}
