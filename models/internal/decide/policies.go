package decide

import (
	"cmp"
	"slices"

	"wearout/internal/maybe"
	"wearout/models/internal/continuous"
	"wearout/models/internal/finding"
)

// ID names a policy, as the JSON does.
type ID string

// The policies that can be recommended.
const (
	RunToFailure ID = "run-to-failure"
	Age          ID = "age"
	Opportunity  ID = "opportunity"
	Window       ID = "window"
	RepairAge    ID = "repair-age"
)

const (
	spareOrdering  ID = "spare-order"
	triggersFirst  ID = "triggers-first"
	triggersMiddle ID = "triggers-middle"
	triggersLast   ID = "triggers-last"
)

// Basis is the measure of cost.
type Basis string

// The bases.
const (
	Rate Basis = "rate"
	NPV  Basis = "npv"
)

// stated is the priority of a policy solved under the class's own.
const stated = "stated"

// policy is all that the program knows of one policy, but for its wording.
type policy struct {
	id ID
	// lacks returns what stops it from being solved, if anything.
	lacks func(*solver) lack
	solve solution
	after afterFailure
}

// afterFailure is what a policy takes to become of a unit that fails.
type afterFailure int

const (
	eitherWay afterFailure = iota
	onceRenewed
	onceRepaired
)

// solution is a way to solve a policy. Results are listed engine by engine.
type solution struct {
	engine engine
	// on returns the optima on one basis, without their ID.
	on func(*solver, Basis) []Policy
}

type engine int

const (
	byPeriods engine = iota
	bySpares
	byQuadrature
)

// policies is the one table of them. The window's orders are models 1 to 6 of Dohi and others.
var policies = []policy{
	{RunToFailure, lacksNothing, periodic(decider.runToFailure), eitherWay},
	{Age, lacksNothing, deadline(decider.bestAge, "FP", "PF"), onceRenewed},
	{RepairAge, lacksNothing, periodic(decider.bestAge), onceRepaired},
	{Opportunity, lacksOpportunities, periodic(decider.bestOpportunity, "FO", "OF"), onceRenewed},
	{Window, lacksOpportunities, deadline(decider.bestWindow, "PFO", "FPO", "POF", "OPF", "FOP", "OFP"), onceRenewed},
	{"age-no-warranty", lacksWarranty, deadline(decider.bestWithoutWarranty), onceRenewed},
	{"age-in-warranty", lacksWarranty, deadline(decider.bestInWarranty), onceRenewed},
	{"age-after-warranty", lacksWarranty, periodic(decider.bestAfterWarranty), onceRenewed},
	{spareOrdering, lacksSpares, solution{bySpares, (*solver).orderSpare}, onceRenewed},

	{"continuous-age", lacksTriggers(0), timed((*continuousBasis).age, setsAge), onceRenewed},
	{"random", lacksJobs, timed((*continuousBasis).afterOneJob, 0), onceRenewed},
	{"jobs", lacksJobs, timed((*continuousBasis).afterJobs, setsJobs), onceRenewed},
	{"first", lacksJobs, counted((*continuous.Jobs).First), onceRenewed},
	{"last", lacksJobs, counted((*continuous.Jobs).Last), onceRenewed},
	{"overtime", lacksOvertime, timed((*continuousBasis).overtime, setsAge), onceRenewed},
	{"overtime-first", lacksJobs, counted((*continuous.Jobs).OvertimeFirst), onceRenewed},
	{"overtime-last", lacksJobs, counted((*continuous.Jobs).OvertimeLast), onceRenewed},
	{triggersFirst, lacksTriggers(1), triggered((*continuous.Triggers).First), onceRenewed},
	{"triggers-modified-first", lacksTriggers(1), triggered((*continuous.Triggers).ModifiedFirst), onceRenewed},
	{triggersLast, lacksTriggers(1), triggered((*continuous.Triggers).Last), onceRenewed},
	{"triggers-modified-last", lacksTriggers(1), triggered((*continuous.Triggers).ModifiedLast), onceRenewed},
	{triggersMiddle, lacksTriggers(2), timed((*continuousBasis).middle, setsAge), onceRenewed},
}

func (b *continuousBasis) age() continuous.Optimum         { return b.model.Age() }
func (b *continuousBasis) afterOneJob() continuous.Optimum { return b.jobs().Count(1) }
func (b *continuousBasis) afterJobs() continuous.Optimum   { return b.jobs().Count(continuous.Free) }
func (b *continuousBasis) overtime() continuous.Optimum    { return b.jobs().Overtime() }
func (b *continuousBasis) middle() continuous.Optimum      { return b.triggers(2).Middle() }

// Policy is one model's optimum.
type Policy struct {
	ID                    ID
	Priority              string
	Basis                 Basis
	From, Age, Jobs, Cost *float64

	engine engine
}

// lack is the missing settings, or else another reason, that stop a policy.
type lack struct {
	Needs  []string
	Reason string
}

func (l lack) isNone() bool { return l.Needs == nil && l.Reason == "" }

func lacksNothing(*solver) lack { return lack{} }

// NotSolved is a policy with what it lacks.
type NotSolved struct {
	ID ID
	lack
}

// Solutions is every policy's outcome.
type Solutions struct {
	Policies       []Policy
	NotSolved      []NotSolved
	SpareOrder     *SpareOrder
	TriggerRanking []Policy
	Optimality     []Optimality
}

// solver holds what the policies of one class share.
type solver struct {
	decider
	Solutions
	longRun decider
	// continuous holds a model for each basis, once one is needed.
	continuous     map[Basis]*continuousBasis
	continuousLife *continuous.Life
}

// solveAll solves each policy on the rate basis and, under discounting, on npv too.
func (d decider) solveAll() Solutions {
	s := &solver{
		decider: d, longRun: d.undiscounted(),
		continuous: map[Basis]*continuousBasis{}, continuousLife: continuousLife(d.life),
	}
	for _, p := range policies {
		var stop lack
		switch repaired := d.settings.IsRepaired(); {
		case p.after == onceRepaired && !repaired:
			continue // nothing is to be said of it to someone who replaces
		case p.after == onceRenewed && repaired:
			stop.Reason = finding.NotForRepairs
		default:
			stop = p.lacks(s)
			if stop.isNone() {
				stop = s.solve(p)
			}
		}
		if !stop.isNone() {
			s.NotSolved = append(s.NotSolved, NotSolved{p.id, stop})
		}
	}
	// "rate" is to come before "npv".
	slices.SortStableFunc(s.Policies, func(a, b Policy) int {
		return cmp.Or(cmp.Compare(a.engine, b.engine), cmp.Compare(b.Basis, a.Basis))
	})
	s.rankTriggers()
	return s.Solutions
}

// solve keeps a policy's optima only if every cost is a number.
func (s *solver) solve(p policy) lack {
	var optima []Policy
	for _, basis := range slices.Compact([]Basis{Rate, s.basis()}) {
		for _, optimum := range p.solve.on(s, basis) {
			if !allFinite(maybe.Or(optimum.Cost, 0)) {
				return outOfRange
			}
			optimum.ID, optimum.Basis, optimum.engine = p.id, basis, p.solve.engine
			optima = append(optima, optimum)
		}
	}
	s.Policies = append(s.Policies, optima...)
	return lack{}
}
