package vocab

// The canonical names of the columns.
const (
	Class           = "class"
	AssetID         = "asset id"
	Count           = "count"
	YearOfService   = "year of service"
	Age             = "age"
	FailureAge      = "failure age"
	Failures        = "failures"
	AtRisk          = "at risk"
	Survivors       = "survivors"
	Removed         = "removed"
	Inspected       = "inspected"
	InstallYear     = "install year"
	FailureYear     = "failure year"
	RemovalYear     = "removal year"
	EndYear         = "end year"
	InstallDate     = "install date"
	FailureDate     = "failure date"
	RemovalDate     = "removal date"
	EndDate         = "end date"
	ReplacementDate = "replacement date"
	ReportDate      = "report date"
	Status          = "status"
	Failed          = "failed"
	WorkType        = "work type"
	EventID         = "event id"
	Cancelled       = "cancelled"
	IsTask          = "is task"
	StatusDate      = "status date"
	SiteID          = "site id"
	EntryAge        = "entry age"
	TimeWatched     = "time watched"
	Year            = "year"
	Installed       = "installed"
	AgeFrom         = "age from"
	AgeTo           = "age to"
	Cause           = "cause"
	Factor          = "factor"
	Length          = "length"
	RiskMultiplier  = "risk multiplier"
	Condition       = "condition"
	TheirHeader     = "their header"
	TheirValue      = "their value"
	Means           = "means"
)

// The canonical names of the settings that need more than copying.
const (
	FailureCost       = "failure cost"
	PlannedCost       = "planned cost"
	CostPerMetre      = "planned cost per metre"
	ConsequenceCost   = "consequence cost"
	Customers         = "customers"
	CostPerCustomer   = "cost per customer"
	Life              = "life"
	Removals          = "removals"
	Factors           = "factors"
	OnFailure         = "on failure"
	UnitSpread        = "unit spread"
	ReplacedWith      = "replaced with"
	AsOf              = "as of"
	RecordsFrom       = "records from"
	EarliestInstall   = "earliest install year"
	Period            = "period"
	Priority          = "priority"
	Budget            = "budget"
	CrewCapacity      = "crew capacity"
	NoWorkIn          = "no work in"
	GroupWorkBy       = "group work by"
	Paper             = "paper"
	Horizon           = "horizon"
	CurrentAge        = "current replacement age"
	DiscountRate      = "discount rate"
	DiscountFactor    = "discount factor"
	OpportunityChance = "opportunity chance"
	OpportunityFrom   = "opportunity from"
	WarrantyYears     = "warranty years"
	SalvagePerYear    = "salvage per year"
	JobCount          = "job count"
	Shape             = "shape"
	Scale             = "scale"
	Q                 = "q"
	NegativeBinomialP = "negative binomial p"
)

// The canonical names of the columns of inspections and of decisions.
const (
	InspectionDate = "inspection date"
	Refurbished    = "refurbished"
	ActualCost     = "actual cost"
	Decision       = "decision"
	DecisionMonth  = "decision month"
	DecisionReason = "decision reason"
	DecidedBy      = "decided by"
)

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

// MostTriggers is the highest number that a trigger can have.
const MostTriggers = 99
