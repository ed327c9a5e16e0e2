package models

// Changes compares a run with an earlier one.
type Changes struct {
	File File `json:"file"`
	// Classes is empty where the earlier run's records end later than these.
	Classes []ClassChange `json:"classes"`
	// Added and Removed name the classes that only one of the runs has.
	Added   []string `json:"added,omitempty"`
	Removed []string `json:"removed,omitempty"`
	// Progress sums that of the classes, and is nil where none has any.
	Progress *Tally `json:"progress,omitempty"`
	// Warnings say why the two runs may not be comparable, and are to be read first.
	Warnings []string `json:"warnings,omitempty"`
	// Notes say what could not be compared. Findings holds them and Warnings, with their codes.
	Notes    []string  `json:"notes,omitempty"`
	Findings []Finding `json:"findings,omitempty"`

	// earlier is the run compared with, which the next snapshot carries on.
	earlier *Snapshot
}

// Progress is what became of a class's earlier work list.
type Progress struct {
	Tally
	// Units lists those that did not simply stay where they were, the moved ones first.
	Units []UnitProgress `json:"units,omitempty"`
}

// Tally counts units with ids, and prices them at the costs given.
type Tally struct {
	// Scheduled counts those whose month is now past.
	Scheduled float64 `json:"scheduled"`
	Done      float64 `json:"done"`
	// Failed counts a repaired unit whatever else became of it.
	Failed   float64 `json:"failed_while_waiting"`
	Slipped  float64 `json:"slipped"`
	Moved    float64 `json:"moved"`
	NewlyDue float64 `json:"newly_due"`
	// Unnamed counts the earlier list's units without ids, which cannot be followed.
	Unnamed float64 `json:"unnamed,omitempty"`
	// Vanished counts the listed units that the records no longer mention. They are not done.
	Vanished float64 `json:"vanished,omitempty"`
	// Deferred counts those that a person's decision has put off. They have not slipped or moved.
	Deferred float64 `json:"deferred,omitempty"`
	// NoLongerDue counts those whose month is past, and that no longer need the work.
	NoLongerDue float64 `json:"no_longer_due,omitempty"`
	// OffList counts the units replaced unfailed that were not on the list, and OffListCost prices them.
	OffList     float64 `json:"off_list,omitempty"`
	OffListCost float64 `json:"off_list_cost,omitempty"`
	// ScheduledCost is that of Scheduled, and DoneCost that of Done.
	ScheduledCost float64 `json:"scheduled_cost"`
	DoneCost      float64 `json:"done_cost"`
	// These are the cash for all the failures forecast and recorded. Both are 0 where
	// there is no forecast for the time since. A total has those of the classes without a list too.
	ForecastFailureCost float64 `json:"forecast_failure_cost"`
	FailureCost         float64 `json:"failure_cost"`
}

// Fate is what became of a unit on a work list.
type Fate string

// The fates. A unit is Moved out of one of the next three months, and has Slipped if its
// month is past. It is Done only if the records or a person say so; one that is merely missing
// has Vanished.
const (
	Moved              Fate = "moved"
	Slipped            Fate = "slipped"
	FailedWhileWaiting Fate = "failed"
	Done               Fate = "done"
	NewlyDue           Fate = "newly-due"
	Vanished           Fate = "vanished"
	Deferred           Fate = "deferred"
	NoLongerDue        Fate = "no-longer-due"
	Refurbished        Fate = "refurbished"
	DoneOffList        Fate = "done-off-list"
)

// UnitProgress is the fate of some units of one id.
type UnitProgress struct {
	Unit
	Fate Fate `json:"fate"`
	// Was and Now are the months of its work in the two runs, or zero for none.
	Was Date `json:"was,omitzero"`
	Now Date `json:"now,omitzero"`
	// Reason says why it was Moved or Deferred.
	Reason string `json:"reason,omitempty"`
}

// Cause says what moved a recommendation.
type Cause string

// The causes.
const (
	MovedByData  Cause = "data"
	MovedByCosts Cause = "costs"
	MovedByBoth  Cause = "both"
)

// ClassChange compares one class across two runs.
type ClassChange struct {
	Name   string   `json:"name"`
	Before Standing `json:"before"`
	After  Standing `json:"after"`
	// NewFailures is negative where records were withdrawn.
	NewFailures float64 `json:"new_failures"`
	// Backdated counts failures that are new to the records but happened before the earlier run,
	// where there are too many to be late reports. They are then not among NewFailures.
	Backdated float64 `json:"backdated,omitempty"`
	// ForecastFailures is what the earlier plan expected over the time since,
	// and ForecastIfUnchanged the same under the earlier current practice. Both
	// are nil where it had no plan for all that time, the time is unknown, or the
	// records now begin on another date.
	ForecastFailures    *float64 `json:"forecast_failures"`
	ForecastIfUnchanged *float64 `json:"forecast_if_unchanged"`
	// Surprising is set where NewFailures is too far above both, or below both,
	// for chance and doubt about the earlier life to explain it.
	Surprising bool `json:"surprising"`
	// ChangedFields names the settings that differ.
	ChangedFields []string `json:"changed_fields,omitempty"`
	// MovedBy is empty where the rule in force is the same. The data is the
	// life, fitted or stated; the costs are all the other settings.
	MovedBy Cause `json:"moved_by,omitempty"`
	// Where it moved, ByDataAlone is the rule for the new life and the old
	// settings, and ByCostsAlone for the old life and the new settings. Each is nil
	// where that gives no decision, or the period has changed.
	ByDataAlone  *Rule `json:"by_data_alone,omitempty"`
	ByCostsAlone *Rule `json:"by_costs_alone,omitempty"`
	// Groups lists those whose rule has moved, or that only one run has.
	Groups []GroupChange `json:"groups,omitempty"`
	// Progress is nil where the earlier run kept no work list, or no unit was listed or replaced.
	Progress *Progress `json:"progress,omitempty"`
}

// GroupChange is a group's rule in force in two runs. It is nil in one without the group.
type GroupChange struct {
	Name   string `json:"name"`
	Before *Rule  `json:"before"`
	After  *Rule  `json:"after"`
}

// Standing is where a class stood in one run.
type Standing struct {
	AsOf           Date            `json:"as_of,omitzero"`
	Period         Period          `json:"period"`
	Life           *Life           `json:"life"`
	Recommendation *Recommendation `json:"recommendation"`
	LifeInUse      *LifeInUse      `json:"life_in_use,omitempty"`
	// Verdict is nil in results before method 3.
	Verdict *ClassVerdict `json:"verdict,omitempty"`
}
