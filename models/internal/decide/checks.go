package decide

import (
	"math"
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
)

// assumptions lists the defaults that stood in for settings not given.
func (d decider) assumptions() (taken finding.List) {
	s := d.settings
	hasJobs := s.JobLength != nil && s.JobEndCost != nil
	leadTime := maybe.Or(s.LeadTime, 0)
	taken.AddIf(s.CurrentAge == nil, finding.NoCurrentAge(s.IsRepaired()))
	taken.AddIf(d.basis() == Rate, finding.NoDiscounting())
	taken.AddIf(len(s.Priority) == 0 && !s.IsRepaired(), finding.NoPriority(s.Period))
	taken.AddIf(s.hasOpportunities() && s.OpportunityFrom == nil, finding.NoOpportunityFrom())
	taken.AddIf(hasJobs && s.JobShape == nil, finding.NoJobShape())
	taken.AddIf(hasJobs && s.OvertimeCost == nil, finding.NoOvertimeCost())
	taken.AddIf(hasJobs && s.JobCount == nil, finding.NoJobCount())
	taken.AddIf(leadTime != math.Ceil(leadTime), finding.LeadTimeRounded(math.Ceil(leadTime), s.Period))
	taken.AddIf(s.Removal != nil, finding.RemovalsOnlyInRanked())
	if s.IsRepaired() {
		taken.Add(finding.LongestService(s.Repairs.Longest, s.Period))
	}
	return taken
}

// settingsWarnings points out settings that are legal but probably not meant.
func (d decider) settingsWarnings() (warnings finding.List) {
	s, costs := d.settings, d.model.Costs()
	warnings.AddIf(costs.Failure <= costs.Planned && !s.IsRepaired(), finding.CheapFailure())
	if needs := s.missingForOpportunities(); len(needs) == 1 {
		warnings.Add(finding.HalfAnOpportunity(needs[0]))
	}
	warnings.AddIf(maybe.Or(s.WarrantyYears, 0) > 0 && s.PurchasePrice == nil, finding.WarrantyWithoutPrice())
	warnings.AddIf(costs.Price > costs.Failure, finding.PriceAboveFailure())
	warnings.AddIf(costs.Chance > 0 && costs.Salvage > 0 && costs.Salvage*d.meanLife >= costs.Opportunistic &&
		!d.salvagePaysForNew(),
		finding.SalvagePaysForOpportunity())
	return warnings
}

// hiddenFailureWarnings says when the stated priority, and not the costs, makes
// the choice: a failure that is counted as planned work seems to cost no more.
func (d decider) hiddenFailureWarnings(chosen contender) finding.List {
	if !slices.ContainsFunc(d.model.Costs().Orders(), func(s discrete.Share) bool {
		return s.Weight > 0 && s.Order[0] != discrete.Failure
	}) {
		return nil
	}
	counting := d.withPriority(string(discrete.Failure))
	honest, _ := counting.decide()
	instead := honest.rule().advice(d.settings.Period)
	switch {
	case d.bestAge().Age == 1 && counting.bestAge().Age != 1:
		return finding.List{finding.PriorityHidesFailures(instead)}
	case shareOf(counting.model.Cost(chosen.Rule)-honest.Cost, honest.Cost) > nearOptimal:
		return finding.List{finding.PriorityChangesAdvice(instead)}
	}
	return nil
}
