package models

import (
	"slices"

	"wearout/models/internal/finding"
)

// Format is the version of the JSON, of a workbook's Snapshot and of the
// evidence embedded in a memo. It rises only when a stored key changes its meaning.
const Format = 1

// Results is the answer to a Study. Every number in it is finite; "never" and
// "no limit" are nil.
type Results struct {
	Format int `json:"format"`
	Method int `json:"method,omitempty"`
	// Version is the program's version, filled in by the caller of Solve.
	Version string `json:"version,omitempty"`
	Provenance
	// AsOf is the latest AsOf of any class.
	AsOf Date `json:"as_of,omitzero"`
	// Classes keeps the study's order.
	Classes []ClassResult `json:"classes"`
	// ByStake holds the indexes of Classes, most money at stake first.
	ByStake []int  `json:"by_stake"`
	Totals  Totals `json:"totals"`
	// Plan is nil where no class has one.
	Plan *FleetPlan `json:"plan,omitempty"`
	// BusinessCase is that of Plan.
	BusinessCase *BusinessCase `json:"business_case,omitempty"`
	// Changes is nil unless the study has a Previous.
	Changes *Changes `json:"changes,omitempty"`
	// Monthly is nil unless there is a work list or an earlier run.
	Monthly *Monthly `json:"monthly,omitempty"`
}

// Totals sums the classes. Its money covers those that have a recommendation,
// a known number of units and calendar periods.
type Totals struct {
	Decided            int     `json:"decided"`
	Undecided          int     `json:"undecided"`
	Units              float64 `json:"units_in_service"`
	CostPerYear        float64 `json:"cost_per_year"`
	CurrentCostPerYear float64 `json:"current_cost_per_year"`
	SavingPerYear      float64 `json:"saving_per_year"`
	// BadRows counts the rows of LeftOut that are marked Bad.
	BadRows int `json:"bad_rows"`
}

// Status says whether a class has a recommendation.
type Status string

// The statuses.
const (
	StatusOK         Status = "ok"
	StatusNoDecision Status = "no-decision"
)

// ClassResult is everything found for one class. Any pointer may be nil: a
// class with too few failures, for one, has a Life and Policies but no
// Recommendation.
type ClassResult struct {
	Name   string `json:"name"`
	Status Status `json:"status"`
	// Reason says why there is no decision, and Remedy what would settle it.
	Reason string `json:"reason,omitempty"`
	Remedy string `json:"remedy,omitempty"`
	// Warnings could change the decision, gravest first. They include Reason.
	Warnings []string `json:"warnings"`
	// Notes say how the data was read; Assumptions list the defaults taken.
	Notes       []string `json:"notes,omitempty"`
	Assumptions []string `json:"assumptions,omitempty"`
	// Findings holds all of those again, with their codes and figures.
	Findings []Finding `json:"findings,omitempty"`

	Period      Period   `json:"period"`
	AsOf        Date     `json:"as_of,omitzero"`
	RecordsFrom Date     `json:"records_from,omitzero"`
	Observed    Observed `json:"observed"`
	Settings    Settings `json:"settings"`
	Inputs      []Input  `json:"inputs,omitempty"`
	// Priority is the stated priority with defaults filled in: each Order
	// names all three events.
	Priority []PriorityShare `json:"priority,omitempty"`

	// OnFailure is "replace", "renew" or "repair".
	OnFailure string `json:"on_failure,omitempty"`
	// StartInferred is set where RecordsFrom was read from the records.
	StartInferred bool `json:"records_from_inferred,omitempty"`
	// CurrentAgeInferred is set where Settings.CurrentAge was read from the removals.
	CurrentAgeInferred bool `json:"current_replacement_age_inferred,omitempty"`

	// Life is the one Weibull of the first failures, or the life stated. The rest of the
	// results follow LifeInUse.
	Life      *Life       `json:"life"`
	LifeInUse *LifeInUse  `json:"life_in_use,omitempty"`
	Causes    []CauseLife `json:"causes,omitempty"`
	// Removals is nil unless they are taken to go on.
	Removals *Removals `json:"removals,omitempty"`
	Factors  []Factor  `json:"factors,omitempty"`
	Lengths  *Lengths  `json:"lengths,omitempty"`
	// UnitSpread is the shape of the gamma of repaired units' own multipliers, if they have any.
	UnitSpread *float64 `json:"unit_spread,omitempty"`
	// StandardCosts is nil where the costs are simply those of Settings.
	StandardCosts *UnitCosts `json:"standard_costs,omitempty"`
	Evidence      *Evidence  `json:"evidence,omitempty"`

	// Condition is nil unless something was learned from inspections.
	Condition *Condition `json:"condition,omitempty"`
	// Refurbishing is nil unless units known by their age are to be refurbished.
	Refurbishing *Refurbishing `json:"refurbishing,omitempty"`

	Policies  []Policy    `json:"policies"`
	NotSolved []NotSolved `json:"not_solved,omitempty"`

	// Verdict sums up the decisions on the class's units. It is nil in results of earlier methods.
	Verdict        *ClassVerdict   `json:"verdict,omitempty"`
	Recommendation *Recommendation `json:"recommendation"`
	// Groups is nil unless units differ in their place or costs. Recommendation is then the
	// best single rule for them all, and Policies to Sensitivity are the standard unit's.
	Groups []Group `json:"groups,omitempty"`
	// Ranking holds the policies that competed, in the rule's order.
	Ranking     []Candidate  `json:"ranking,omitempty"`
	CostCurve   *CostCurve   `json:"cost_curve,omitempty"`
	Simulation  *Simulation  `json:"simulation,omitempty"`
	Optimality  []Optimality `json:"optimality,omitempty"`
	Uncertainty *Uncertainty `json:"uncertainty,omitempty"`
	Sensitivity *Sensitivity `json:"sensitivity,omitempty"`
	// AgeCheck is the working behind the workbook's check sheet.
	AgeCheck *AgeCheck `json:"-"`

	Warranty   *WarrantyValue `json:"warranty,omitempty"`
	SpareOrder *SpareOrder    `json:"spare_order,omitempty"`
	// TriggerRanking orders replacement first, middle and last over the first
	// two triggers, cheapest first, on the class's deciding basis.
	TriggerRanking []Policy `json:"trigger_ranking,omitempty"`

	Plan *Plan `json:"plan"`
	// BusinessCase is that of Plan.
	BusinessCase *Appraisal `json:"business_case,omitempty"`
	// PlanMissing says what a class without a Plan lacks.
	PlanMissing string `json:"plan_missing,omitempty"`

	units *unitList
}

// Cautions returns the warnings other than Reason.
func (c *ClassResult) Cautions() []string {
	return slices.DeleteFunc(slices.Clone(c.Warnings), func(w string) bool { return w == c.Reason })
}

// Inferences returns what was read from the records and could change the answer.
func (c *ClassResult) Inferences() (texts []string) {
	for _, f := range c.Findings {
		if f.Gravity == Gravity(finding.Inference) {
			texts = append(texts, f.Text)
		}
	}
	return texts
}

// Observed counts what the records hold.
type Observed struct {
	Units    float64 `json:"units"`
	Failures float64 `json:"failures"`
	// InService is 0 where the records do not say.
	InService float64 `json:"in_service"`
	// OldestAge is the greatest age any unit is known to have reached or failed by.
	OldestAge float64 `json:"oldest_age"`
	// AgesInferred is set where the ages in service were worked out from yearly totals, and
	// AgesUnknown where only the count of units means anything.
	AgesInferred bool `json:"ages_inferred,omitempty"`
	AgesUnknown  bool `json:"ages_unknown,omitempty"`
}

// Interval is a range. A nil end is open: the data sets no limit, or, for the
// upper end of a replacement age, "never". Both nil is "never" throughout.
type Interval [2]*float64
