package models

import (
	"fmt"
	"math"
)

// assumptions lists the defaults that stood in for settings not given.
func assumptions(d decider) []string {
	s := d.settings
	hasJobs := s.JobLength != nil && s.JobEndCost != nil
	leadTime := valueOr(s.LeadTime, 0)
	var taken []string
	for _, a := range []struct {
		applies bool
		text    string
	}{
		{s.CurrentAge == nil, "No current replacement age is given, so savings are measured against replacing on failure only."},
		{d.basis() == Rate, "No discounting: policies are ranked by their long-run average cost."},
		{len(s.Priority) == 0, fmt.Sprintf("No priority is given, so a failure counts as a failure even in a %s when the unit was to be replaced anyway.", d.period)},
		{s.hasOpportunities() && s.OpportunityFrom == nil, "No age is given from which opportunities may be taken, so the best one was sought."},
		{hasJobs && s.JobShape == nil, "No job shape is given, so job lengths are taken as exponential."},
		{hasJobs && s.OvertimeCost == nil, "No overtime cost is given, so it is taken to equal the job end cost."},
		{hasJobs && s.JobCount == nil, "No job count is given, so the best one was sought together with the age."},
		{leadTime != math.Ceil(leadTime), fmt.Sprintf("For spare ordering the lead time is rounded up to %s.", counted(math.Ceil(leadTime), string(d.period)))},
	} {
		if a.applies {
			taken = append(taken, a.text)
		}
	}
	return taken
}
