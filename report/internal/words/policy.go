package words

import (
	"cmp"
	"fmt"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
)

type policyWords struct{ name, rule string }

var discretePolicies = map[models.PolicyID]policyWords{
	models.RunToFailure:  {"Run to failure", "Replace on failure only."},
	models.Age:           {"Fixed age", "Replace at a set age."},
	models.RepairAge:     {"Renew at an age", "Repair each failure, and renew at a set age."},
	models.ByGradeRule:   {"By grade", "Inspect, refurbish or replace according to the grade last read."},
	models.RefurbishRule: {"Refurbish, then replace", "Refurbish at one age, and replace at another."},
	models.Opportunity:   {"Opportunity", "Replace at the first opportunity after a set age."},
	models.Window: {"Window",
		"Replace at the first opportunity after one age, and at the latest at another."},
	models.AgeNoWarranty:    {"Fixed age, without the warranty", "Replace at a set age, as if there were no warranty."},
	models.AgeInWarranty:    {"Fixed age, within the warranty", "Replace at a set age while the warranty runs."},
	models.AgeAfterWarranty: {"Fixed age, after the warranty", "Replace at a set age after the warranty has ended."},
	models.SpareOrdering:    {"Spare ordering", "Order the spare at a set age, and patch up failures until it comes."},
}

// continuousPolicies are those of the survey paper.
var continuousPolicies = map[models.PolicyID]policyWords{
	models.ContinuousAge: {"Exact age", "Replace at a set age, which need not be a whole number."},
	models.Random:        {"First job", "Replace when the first job ends."},
	models.Jobs:          {"Job count", "Replace when a set number of jobs has ended."},
	models.Overtime:      {"Overtime", "At a set age, finish the job in hand and then replace."},
	models.First: {"Age or jobs, first",
		"Replace at a set age or after a set number of jobs, whichever comes first."},
	models.Last: {"Age or jobs, last",
		"Replace at a set age or after a set number of jobs, whichever comes last."},
	models.OvertimeFirst: {"Overtime or jobs, first",
		"Replace as in overtime or after a set number of jobs, whichever comes first."},
	models.OvertimeLast: {"Overtime or jobs, last",
		"Replace as in overtime or after a set number of jobs, whichever comes last."},
	models.TriggersFirst: {"Triggers, first",
		"Replace at a set age or at the earliest trigger, whichever comes first."},
	models.TriggersModifiedFirst: {"Triggers, modified first",
		"Replace at a set age or once every trigger has come, whichever is first."},
	models.TriggersLast: {"Triggers, last",
		"Replace once a set age is reached and every trigger has come."},
	models.TriggersModifiedLast: {"Triggers, modified last",
		"Replace once a set age is reached and any trigger has come."},
	models.TriggersMiddle: {"Triggers, middle",
		"Replace at the second of three events: a set age and two triggers."},
}

func wordsFor(id models.PolicyID) policyWords {
	return cmp.Or(discretePolicies[id], continuousPolicies[id])
}

// PolicyName is a policy's short name: "Fixed age".
func PolicyName(id models.PolicyID) string { return wordsFor(id).name }

// PolicyRule says in a sentence what a policy does. Every policy also replaces a
// unit that fails.
func PolicyRule(id models.PolicyID) string { return wordsFor(id).rule }

// IsContinuous reports whether a policy is one of the survey paper's.
func IsContinuous(id models.PolicyID) bool { return continuousPolicies[id] != policyWords{} }

// Check returns an error for results with a policy that has no wording, so that none is
// ever shown as a blank or as another.
func Check(results *models.Results) error {
	for i := range results.Classes {
		c := &results.Classes[i]
		solved := lists.Map(c.Policies, func(p models.Policy) models.PolicyID { return p.ID })
		unsolved := lists.Map(c.NotSolved, func(n models.NotSolved) models.PolicyID { return n.ID })
		for _, id := range append(solved, unsolved...) {
			if PolicyName(id) == "" {
				return fmt.Errorf("there is no wording for the policy %q", id)
			}
		}
	}
	return nil
}

// When says when a rule replaces, to follow the word "replace": "after 9 years
// of service", "on failure only".
func When(r models.Rule, p models.Period) string { return when(r, p, " of service") }

// ShortRule is a rule for a table's cell: "After 9 years".
func ShortRule(r models.Rule, p models.Period) string {
	if r.ID == models.RefurbishRule {
		return PolicyName(r.ID)
	}
	if r.From == nil {
		return Capital(when(r, p, ""))
	}
	text := "Any opportunity"
	if *r.From > 0 {
		text = "Opportunity after " + Span(*r.From, p)
	}
	if r.Age != nil {
		text += ", by " + Span(*r.Age, p)
	}
	return text
}

func when(r models.Rule, p models.Period, ofService string) string {
	switch {
	case r.ID == models.ByGradeRule:
		return "by grade"
	case r.From == nil && r.Age == nil:
		return "on failure only"
	case r.From == nil:
		return "after " + Span(*r.Age, p) + ofService
	}
	text := "at every opportunity"
	if *r.From > 0 {
		text = "at the first opportunity after " + Span(*r.From, p) + ofService
	}
	if r.Age != nil {
		text += ", and at the latest after " + Span(*r.Age, p)
	}
	return text
}

// Optimum says where a solved policy does best, for a table's cell.
func Optimum(policy models.Policy, p models.Period) string {
	age := "Age " + Age(policy.Age, p)
	if policy.Age == nil {
		age = "No set age"
	}
	switch policy.ID {
	case models.SpareOrdering:
		return "Order " + SpareWhen(policy.Age, p)
	case models.Random:
		return "After 1 job"
	case models.Jobs:
		if policy.Jobs == nil {
			return ShortRule(models.Rule{}, p)
		}
		return "After " + Counted(*policy.Jobs, "job")
	case models.First, models.Last, models.OvertimeFirst, models.OvertimeLast:
		if policy.Jobs == nil || *policy.Jobs == 0 {
			return age + ", no set job count"
		}
		return age + ", " + Counted(*policy.Jobs, "job")
	}
	switch {
	case IsContinuous(policy.ID):
		return age
	case policy.Cost == nil:
		return "None: salvage pays for a new unit"
	}
	return ShortRule(models.Rule{From: policy.From, Age: policy.Age}, p)
}

// SpareWhen says when to order a spare, to follow the word "order".
func SpareWhen(age *float64, p models.Period) string {
	switch {
	case age == nil:
		return "only on failure"
	case *age == 0:
		return "at installation"
	}
	return "after " + Span(*age, p)
}

// Basis names a measure of cost for one unit: "present cost", "cost per month".
func Basis(b models.Basis, p models.Period) string {
	if b == models.NPV {
		return "present cost"
	}
	return "cost per " + Unit(p)
}

var events = map[rune]string{'F': "failure", 'P': "planned", 'O': "opportunistic"}

// Priority spells out an order such as "FOP" as users write it.
func Priority(order string) string {
	if order == models.Stated {
		return "as stated"
	}
	return strings.Join(lists.Map([]rune(order), func(event rune) string { return events[event] }), " > ")
}

// PriorityMix spells out a class's priority: "60% planned > failure; 40% failure > planned".
func PriorityMix(mix []models.PriorityShare) string {
	parts := make([]string, len(mix))
	for i, part := range mix {
		parts[i] = Priority(part.Order)
		if len(mix) > 1 {
			parts[i] = Rate(part.Share) + " " + parts[i]
		}
	}
	return strings.Join(parts, "; ")
}

// Verdict says how a candidate fared against the recommendation.
func Verdict(c models.Candidate) string {
	switch c.Verdict {
	case models.Chosen:
		return "Recommended"
	case models.StartsTooEarly:
		return "Starts before opportunities are allowed"
	case models.TooClose:
		if c.From == nil && c.Age == nil {
			return "No age is worth setting"
		}
		return "Not cheaper by enough to matter"
	}
	return "Costs " + Percent(c.Excess) + " more"
}
