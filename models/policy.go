package models

// PolicyID names a replacement policy.
type PolicyID string

// The discrete policies.
const (
	RunToFailure     PolicyID = "run-to-failure"
	Age              PolicyID = "age"
	Opportunity      PolicyID = "opportunity"
	Window           PolicyID = "window"
	AgeNoWarranty    PolicyID = "age-no-warranty"
	AgeInWarranty    PolicyID = "age-in-warranty"
	AgeAfterWarranty PolicyID = "age-after-warranty"
	SpareOrdering    PolicyID = "spare-order"
	// RepairAge renews at an age a unit that is repaired until then. For such units
	// RunToFailure is never to renew.
	RepairAge PolicyID = "repair-age"
)

// The continuous policies.
const (
	ContinuousAge         PolicyID = "continuous-age"
	Random                PolicyID = "random"
	Jobs                  PolicyID = "jobs"
	First                 PolicyID = "first"
	Last                  PolicyID = "last"
	Overtime              PolicyID = "overtime"
	OvertimeFirst         PolicyID = "overtime-first"
	OvertimeLast          PolicyID = "overtime-last"
	TriggersFirst         PolicyID = "triggers-first"
	TriggersModifiedFirst PolicyID = "triggers-modified-first"
	TriggersLast          PolicyID = "triggers-last"
	TriggersModifiedLast  PolicyID = "triggers-modified-last"
	TriggersMiddle        PolicyID = "triggers-middle"
)

// Basis is the measure of cost.
type Basis string

// The bases.
const (
	// Rate is the long-run cost per unit per period.
	Rate Basis = "rate"
	// NPV is the present cost of all future replacements of one new unit.
	NPV Basis = "npv"
)

// Stated is the Priority of a policy solved under the class's own priority.
const Stated = "stated"

// Policy is one model's optimum. Of From, Age and Jobs, those that the policy
// solves for are nil for "never"; the others are always nil.
type Policy struct {
	ID PolicyID `json:"id"`
	// Priority is Stated or an order such as "FOP"; empty where none applies.
	Priority string   `json:"priority,omitempty"`
	Basis    Basis    `json:"basis"`
	From     *float64 `json:"from"`
	Age      *float64 `json:"age"`
	Jobs     *float64 `json:"jobs"`
	// Cost is nil, with Age 0, where salvage pays for a new unit.
	Cost *float64 `json:"cost"`
}

// NotSolved is a model that could not be solved.
type NotSolved struct {
	ID PolicyID `json:"id"`
	// Needs lists the missing fields by their canonical names.
	Needs []string `json:"needs,omitempty"`
	// Reason is set where something other than a missing field is the cause.
	Reason string `json:"reason,omitempty"`
}

// Rule is a discrete policy with its ages: take opportunities after From, and
// replace at the end of period Age. Nil is "never".
type Rule struct {
	ID   PolicyID `json:"id"`
	From *float64 `json:"from"`
	Age  *float64 `json:"age"`
}

// Recommendation is the chosen policy, set against current practice.
type Recommendation struct {
	Rule
	Basis Basis `json:"basis"`
	// Current is current practice: Age or RunToFailure.
	Current Rule `json:"current"`
	// Cost, CurrentCost and Saving are for one unit on Basis.
	Cost        float64 `json:"cost"`
	CurrentCost float64 `json:"current_cost"`
	Saving      float64 `json:"saving"`
	// SavingShare is Saving over CurrentCost.
	SavingShare float64 `json:"saving_share"`
	// NoChange is set where current practice is the same rule, or within 0.5%,
	// or where the rule is Remote, TooUncertain or rests on a PoorFit.
	NoChange bool `json:"no_change"`
	// PerUnit and Fleet are long-run averages, undiscounted. Where Basis is NPV
	// their Saving can be negative: the rule then pays by putting spending off.
	PerUnit YearlyCosts `json:"per_unit"`
	// Fleet is nil where the number of units in service is unknown.
	Fleet *YearlyCosts `json:"fleet,omitempty"`

	// WearOutUncertain is set where the shape's interval includes 1.
	WearOutUncertain bool `json:"wear_out_uncertain"`
	// Extrapolated is set where the rule acts beyond the oldest age observed.
	Extrapolated bool `json:"extrapolated"`
	// PoorFit is set where the life fails its test, and the failure rates observed
	// would change the advice.
	PoorFit bool `json:"poor_fit"`
	// Remote is set where units now run to failure, wear-out is not established,
	// and no unit will be old enough for the rule within the plan's horizon.
	Remote bool `json:"remote"`
	// TooUncertain is set where the likely gain is too small beside the possible loss.
	TooUncertain bool `json:"too_uncertain,omitempty"`
}

// InForce returns what is advised, and what the totals and the plan follow: the
// recommendation itself or, under NoChange, current practice with nothing saved.
func (r *Recommendation) InForce() *Recommendation {
	if !r.NoChange {
		return r
	}
	kept := *r
	kept.Rule, kept.Cost, kept.Saving, kept.SavingShare = r.Current, r.CurrentCost, 0, 0
	kept.PerUnit = r.PerUnit.unchanged()
	if r.Fleet != nil {
		kept.Fleet = new(r.Fleet.unchanged())
	}
	return &kept
}

func (y YearlyCosts) unchanged() YearlyCosts {
	y.Cost, y.Failures, y.Saving = y.CurrentCost, y.CurrentFailures, 0
	return y
}

// YearlyCosts sets a rule against current practice, per year (per cycle where
// the period is Cycle).
type YearlyCosts struct {
	Cost            float64 `json:"cost_per_year"`
	CurrentCost     float64 `json:"current_cost_per_year"`
	Saving          float64 `json:"saving_per_year"`
	Failures        float64 `json:"failures_per_year"`
	CurrentFailures float64 `json:"current_failures_per_year"`
}

// Verdict is a Candidate's fate in the ranking.
type Verdict string

// The verdicts.
const (
	Chosen Verdict = "chosen"
	Dearer Verdict = "dearer"
	// TooClose is no dearer than the choice, but not by enough to displace it.
	TooClose Verdict = "too-close"
	// StartsTooEarly would take opportunities before the stated age.
	StartsTooEarly Verdict = "starts-too-early"
)

// Candidate is one policy in the ranking, on the deciding basis.
type Candidate struct {
	Rule
	Cost float64 `json:"cost"`
	// CostPerYear is the undiscounted long-run average for one unit.
	CostPerYear float64 `json:"cost_per_year"`
	// Excess is the share by which Cost exceeds the recommendation's.
	Excess  float64 `json:"excess"`
	Verdict Verdict `json:"verdict"`
}

// CostCurve is the cost of one unit against the age at which a rule acts: the
// recommended rule's, or the age policy's where that is to run to failure.
type CostCurve struct {
	ID    PolicyID `json:"id"`
	Basis Basis    `json:"basis"`
	// VariesFrom is set where the ages are the rule's From, not its Age.
	VariesFrom bool        `json:"varies_from"`
	Points     []CostPoint `json:"points"`
	// Best is nil where no finite age is best. Earlier and Later are one period
	// either side of it, nil where the rule does not allow that age.
	Best    *CostPoint `json:"best"`
	Earlier *CostPoint `json:"earlier"`
	Later   *CostPoint `json:"later"`
	// NearOptimal holds the ages that cost at most Tolerance more than Best.
	NearOptimal      Interval `json:"near_optimal"`
	Tolerance        float64  `json:"tolerance"`
	RunToFailureCost float64  `json:"run_to_failure_cost"`
}

// CostPoint is one point of a CostCurve.
type CostPoint struct {
	Age  float64 `json:"age"`
	Cost float64 `json:"cost"`
	// Excess is the share by which Cost exceeds the curve's least.
	Excess float64 `json:"excess"`
}

// Simulation is the recommended rule played out event by event, on its basis.
type Simulation struct {
	Cycles        int     `json:"cycles"`
	Cost          float64 `json:"cost"`
	StandardError float64 `json:"standard_error"`
	// Agrees is set where the solver's cost lies within four standard errors.
	Agrees bool `json:"agrees"`
}

// Optimality is the papers' condition at a discrete optimum: q changes sign
// there, and the cost lies between the marginal costs either side.
type Optimality struct {
	ID       PolicyID `json:"id"`
	Priority string   `json:"priority,omitempty"`
	Basis    Basis    `json:"basis"`
	// At is the optimal age, or From for the opportunity policy.
	At      float64 `json:"at"`
	QBefore float64 `json:"q_before"`
	QAt     float64 `json:"q_at"`
	// Lower and Upper are nil where the paper gives no bounds.
	Lower *float64 `json:"lower"`
	Cost  float64  `json:"cost"`
	Upper *float64 `json:"upper"`
	Holds bool     `json:"holds"`
}

// WarrantyValue prices the warranty: the best age policy with it and without.
type WarrantyValue struct {
	Basis       Basis   `json:"basis"`
	CostWith    float64 `json:"cost_with"`
	CostWithout float64 `json:"cost_without"`
	SavingShare float64 `json:"saving_share"`
}

// SpareOrder says when to order a spare. Costs are for one unit per period.
type SpareOrder struct {
	// Age is 0 to order at installation and nil to order only on failure.
	Age           *float64 `json:"age"`
	Cost          float64  `json:"cost"`
	CostAtInstall float64  `json:"cost_at_install"`
	CostOnFailure float64  `json:"cost_on_failure"`
	// Saving is against ordering only on failure.
	Saving      float64 `json:"saving"`
	SavingShare float64 `json:"saving_share"`
}
