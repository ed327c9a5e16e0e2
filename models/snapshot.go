package models

import (
	"wearout/internal/fields"
	"wearout/internal/lists"
)

// Snapshot is what a results workbook remembers of its run, for a later run to
// compare with.
type Snapshot struct {
	Format int `json:"format"`
	// File is the workbook it was read from; it is not stored in the workbook.
	File    File            `json:"file,omitzero"`
	Classes []ClassSnapshot `json:"classes"`
	// Outlook and Trend are as in Monthly.
	Outlook *Outlook  `json:"outlook,omitempty"`
	Trend   []Account `json:"trend,omitempty"`
	// Earlier is the run that this one was compared with, so that the same month can be run again.
	Earlier *Snapshot `json:"earlier,omitempty"`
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
	// WorkList is nil where the class had no plan, and in results of method 1.
	WorkList *ListSnapshot `json:"work_list,omitempty"`
	// Results before method 3 have none of these. Stated holds the text of each input, by field.
	Verdict *ClassVerdict     `json:"verdict,omitempty"`
	Stated  map[string]string `json:"stated,omitempty"`
	// Steps is what follows each grade, where the advice is by grade.
	Steps []GradeStep `json:"grade_steps,omitempty"`
}

// ListSnapshot is what a Snapshot keeps of a work list.
type ListSnapshot struct {
	Units []ListedUnit `json:"units,omitempty"`
	// Unnamed counts the units that have no id.
	Unnamed float64 `json:"unnamed,omitempty"`
	// Credited names the units that were counted as done on a person's word, and must not be
	// counted again when the register catches up.
	Credited []string `json:"credited,omitempty"`
}

// ListedUnit is the units of one id in one month. Its keys are short, as a list may be long.
type ListedUnit struct {
	ID    string  `json:"i"`
	Count float64 `json:"n"`
	// Month is 0 for units left waiting.
	Month int `json:"m,omitempty"`
	// Age is in years, and Cost is one unit's planned cost. Both are rounded.
	Age  float64 `json:"a"`
	Cost float64 `json:"c"`
	// Failures counts those recorded under the id.
	Failures float64 `json:"f,omitempty"`
	// Missed is the last month that was set for it and passed.
	Missed Date `json:"s,omitzero"`
}

// Snapshot returns what a later run needs from these results.
func (r *Results) Snapshot() Snapshot {
	snapshot := Snapshot{Format: Format}
	for i := range r.Classes {
		class := r.Classes[i].snapshot()
		class.WorkList = r.Classes[i].listSnapshot()
		if class.WorkList != nil && r.Changes != nil {
			class.WorkList.Credited = r.credited(&r.Classes[i])
			missed := r.Changes.missedMonths(class.Name)
			for j, unit := range class.WorkList.Units {
				class.WorkList.Units[j].Missed = missed[unit.ID]
			}
		}
		snapshot.Classes = append(snapshot.Classes, class)
	}
	if r.Monthly != nil {
		snapshot.Outlook, snapshot.Trend = r.Monthly.Outlook, r.Monthly.Trend
	}
	if r.Changes != nil && r.Changes.earlier != nil {
		earlier := *r.Changes.earlier
		// A run on old records, made by mistake, must not cut the next one off from its past.
		if !r.AsOf.isBefore(earlier.AsOf()) {
			earlier.Earlier = nil
		}
		snapshot.Earlier = &earlier
	}
	return snapshot
}

// snapshot leaves out the work list.
func (c *ClassResult) snapshot() ClassSnapshot {
	class := ClassSnapshot{
		Name: c.Name, Period: c.Period, AsOf: c.AsOf, RecordsFrom: c.RecordsFrom, Observed: c.Observed,
		Settings: c.Settings, Life: c.Life, Recommendation: c.Recommendation,
		LifeInUse: c.LifeInUse, Removals: c.Removals, StandardCosts: c.StandardCosts, Groups: c.Groups,
		Verdict: new(c.Summary()),
	}
	if c.Plan != nil {
		class.Forecast = &c.Plan.Forecast
	}
	if c.Condition.Decides() {
		class.Steps = lists.Map(c.Condition.Grades, func(g Grade) GradeStep { return g.GradeStep })
	}
	if len(c.Inputs) > 0 {
		class.Stated = make(map[string]string, len(c.Inputs))
	}
	for _, input := range c.Inputs {
		class.Stated[input.Field] = input.Text
	}
	return class
}

// AsOf is the latest of any class.
func (s *Snapshot) AsOf() Date {
	return latestDate(lists.Map(s.Classes, func(c ClassSnapshot) Date { return c.AsOf }))
}

// AsOf is the latest of any class.
func (s *Study) AsOf() Date {
	return latestDate(lists.Map(s.Classes, func(c Class) Date { return c.AsOf }))
}

func latestDate(dates []Date) (latest Date) {
	for _, date := range dates {
		if latest.IsZero() || latest.isBefore(date) {
			latest = date
		}
	}
	return latest
}

// Baseline returns the run that a study should have as its Previous: this one, or one that it
// carries. That is the last whose records end before the study's, however often the same records
// were run since. A run on part of an export is passed over once the export is whole again.
func (s *Snapshot) Baseline(study *Study) *Snapshot {
	asOf, now := study.AsOf(), holdingsOf(study)
	if asOf.isBefore(s.AsOf()) {
		return s // the comparison will say that the date has gone backwards
	}
	if asOf == s.AsOf() && s.Earlier != nil && asOf.isBefore(s.Earlier.AsOf()) {
		return s.Earlier
	}
	best := s
	for run := s; run != nil; run = run.Earlier {
		wasPartial := run.Earlier != nil && !run.AsOf().isBefore(run.Earlier.AsOf()) &&
			run.Earlier.lostTo(run.holdings()).units > 0 && run.Earlier.lostTo(now).units == 0
		switch {
		case wasPartial && best == run:
			best = run.Earlier
		case run.AsOf().isBefore(asOf) && (!best.AsOf().isBefore(asOf) || best.AsOf().isBefore(run.AsOf())):
			best = run
		}
	}
	return best
}

// holding is how many units and failures some records hold.
type holding struct{ units, failures float64 }

// holdings returns each class's, by its key.
func (s *Snapshot) holdings() map[string]holding {
	held := map[string]holding{}
	for _, c := range s.Classes {
		held[fields.ClassKey(c.Name)] = holding{c.Observed.Units, c.Observed.Failures}
	}
	return held
}

func holdingsOf(study *Study) map[string]holding {
	held := map[string]holding{}
	for i := range study.Classes {
		units, failures := study.Classes[i].Counts()
		held[fields.ClassKey(study.Classes[i].Name)] = holding{units, failures}
	}
	return held
}

// lostTo returns what later records lack of this run's. A few corrected rows are no loss, and
// nor is a class that has gone where others have come with as many units.
func (s *Snapshot) lostTo(later map[string]holding) (lost holding) {
	loss := func(before, after float64) float64 {
		const fewestRows, smallestShare = 3, 0.02
		if before-after < max(fewestRows, smallestShare*before) {
			return 0
		}
		return before - after
	}
	var gone, come holding
	earlier := s.holdings()
	for key, now := range later {
		if _, found := earlier[key]; !found {
			come = holding{come.units + now.units, come.failures + now.failures}
		}
	}
	for _, c := range s.Classes {
		now, found := later[fields.ClassKey(c.Name)]
		if !found {
			gone = holding{gone.units + c.Observed.Units, gone.failures + c.Observed.Failures}
			continue
		}
		lost.units += loss(c.Observed.Units, now.units)
		lost.failures += loss(c.Observed.Failures, now.failures)
	}
	return holding{lost.units + loss(gone.units, come.units), lost.failures + loss(gone.failures, come.failures)}
}

// class returns nil where there is no such class, or no snapshot.
func (s *Snapshot) class(name string) *ClassSnapshot {
	for i := 0; s != nil && i < len(s.Classes); i++ {
		if fields.ClassKey(s.Classes[i].Name) == fields.ClassKey(name) {
			return &s.Classes[i]
		}
	}
	return nil
}
