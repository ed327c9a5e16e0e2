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

var rulings = map[string]models.Ruling{
	"do": models.RuledDo, "doit": models.RuledDo, "replace": models.RuledDo, "renew": models.RuledDo, "commit": models.RuledDo,
	"committed": models.RuledDo, "defer": models.RuledDefer, "deferred": models.RuledDefer, "postpone": models.RuledDefer,
	"postponed": models.RuledDefer, "delay": models.RuledDefer, "keep": models.RuledKeep, "leave": models.RuledKeep,
	"retain": models.RuledKeep, "done": models.RuledDone, "completed": models.RuledDone, "complete": models.RuledDone,
	"replaced": models.RuledDone, "renewed": models.RuledDone,
}

// RulingOf returns the decision that a word stands for, or nothing.
func RulingOf(text string) models.Ruling { return rulings[Squash(text)] }
