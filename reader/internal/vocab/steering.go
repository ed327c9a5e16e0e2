package vocab

import "wearout/models"

// The canonical names of the settings that steer the plan.
const (
	PlannedWorkBudget = "planned work budget"
	BudgetUse         = "budget use"
	YearStarts        = "year starts"
	SpentSoFar        = "spent so far"
	ShortestJob       = "shortest job"
	FailureTarget     = "failure target"
	ConditionTarget   = "condition target"
	TargetYear        = "target year"
)

// Those of the settings for graded units.
const (
	Grades         = "grades"
	PoorFrom       = "poor from"
	InspectionCost = "inspection cost"
	RefurbishCost  = "refurbish cost"
	RefurbishGains = "refurbish gains"
	RefurbishedTo  = "refurbished to"
)

// Those of the settings that say how to read files and how much to write.
const (
	Encoding = "encoding"
	Detail   = "detail"
)

// RulingOf returns the decision that a word stands for, or nothing.
func RulingOf(text string) models.Ruling {
	switch Squash(text) {
	case "do", "replace", "renew", "commit", "committed":
		return models.RuledDo
	case "defer", "deferred", "postpone", "postponed", "delay":
		return models.RuledDefer
	case "keep", "leave", "retain":
		return models.RuledKeep
	case "done", "complete", "completed", "replaced", "renewed":
		return models.RuledDone
	}
	return ""
}
