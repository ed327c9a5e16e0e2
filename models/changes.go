package models

// Snapshot is what a results workbook remembers of its run, for a later run to
// compare with.
type Snapshot struct {
	Format int `json:"format"`
	// File is the workbook it was read from; it is not stored in the workbook.
	File    File            `json:"file,omitzero"`
	Classes []ClassSnapshot `json:"classes"`
}

// ClassSnapshot is one class of a Snapshot.
type ClassSnapshot struct {
	Name           string          `json:"name"`
	Period         Period          `json:"period"`
	AsOf           Date            `json:"as_of,omitzero"`
	RecordsFrom    Date            `json:"records_from,omitzero"`
	Observed       Observed        `json:"observed"`
	Settings       Settings        `json:"settings"`
	Life           *Life           `json:"life"`
	Recommendation *Recommendation `json:"recommendation"`
	// Results of method 1 have none of these.
	LifeInUse     *LifeInUse `json:"life_in_use,omitempty"`
	Removals      *Removals  `json:"removals,omitempty"`
	StandardCosts *UnitCosts `json:"standard_costs,omitempty"`
	Groups        []Group    `json:"groups,omitempty"`
	// Forecast is nil where the class had no plan.
	Forecast *Forecast `json:"forecast,omitempty"`
}

// Snapshot returns what a later run needs from these results.
func (r *Results) Snapshot() Snapshot {
	snapshot := Snapshot{Format: Format}
	for i := range r.Classes {
		c := &r.Classes[i]
		class := ClassSnapshot{
			Name: c.Name, Period: c.Period, AsOf: c.AsOf, RecordsFrom: c.RecordsFrom, Observed: c.Observed,
			Settings: c.Settings, Life: c.Life, Recommendation: c.Recommendation,
			LifeInUse: c.LifeInUse, Removals: c.Removals, StandardCosts: c.StandardCosts, Groups: c.Groups,
		}
		if c.Plan != nil {
			class.Forecast = &c.Plan.Forecast
		}
		snapshot.Classes = append(snapshot.Classes, class)
	}
	return snapshot
}

// Changes compares a run with an earlier one.
type Changes struct {
	File    File          `json:"file"`
	Classes []ClassChange `json:"classes"`
	// Added and Removed name the classes that only one of the runs has.
	Added   []string `json:"added,omitempty"`
	Removed []string `json:"removed,omitempty"`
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
	// MovedBy is empty where the recommended rule is the same. The data is the
	// life, fitted or stated; the costs are all the other settings.
	MovedBy Cause `json:"moved_by,omitempty"`
	// Where it moved, ByDataAlone is the rule for the new life and the old
	// settings, and ByCostsAlone for the old life and the new settings. Each is nil
	// where that gives no decision, or the period has changed.
	ByDataAlone  *Rule `json:"by_data_alone,omitempty"`
	ByCostsAlone *Rule `json:"by_costs_alone,omitempty"`
	// Groups lists those whose rule has moved, or that only one run has.
	Groups []GroupChange `json:"groups,omitempty"`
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
}
