package vocab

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
