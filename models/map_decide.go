package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/business"
	"wearout/models/internal/compare"
	"wearout/models/internal/continuous"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/estimate"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/group"
	"wearout/models/internal/life"
	"wearout/models/internal/plan"
)

const defaultHorizon = 10

// decided is what the second stage gives. It begins as a copy of what the first did.
type decided struct {
	estimated
	fleet *fleet
	// advice is nil where there can be no plan.
	advice plan.Advice
	// earlier is the class's last work list, and is nil without that or without advice.
	earlier *compare.List
}

// decideClass is the second stage, for one of all the classes.
func decideClass(index int, all []estimated, study *Study, by choices) decided {
	d := decided{estimated: all[index]}
	c := &d.result
	d.fleet = newFleet(d.class, d.estimate.Differences, d.common(study, by), study.CrewCapacity)
	byAge := d.decideByAge(all, study.Decisions, by)
	d.decideByGrade()
	if c.Condition.Decides() {
		d.fleet.obey(study.Decisions)
		d.advice = d.fleet.graded
	} else if advice := d.weighRefurbishment(); advice != nil {
		d.advice = advice
	}
	c.PlanMissing = d.missingForPlan(by)
	if c.PlanMissing != "" {
		d.advice = nil
		if study.Budget != nil {
			c.PlanMissing += finding.OutsideBudget
		}
		return d
	}
	if d.advice == nil {
		d.advice = d.adviceByAge(byAge, by)
	}
	d.earlier = study.Previous.listFor(c)
	return d
}

// decideByAge is done for every class, and stands unless grades or refurbishment do better.
func (d *decided) decideByAge(all []estimated, decisions []UnitDecision, by choices) group.Decision {
	c, e := &d.result, d.estimate
	inUse, found := e.Life, finding.List{}
	if inUse != nil {
		d.fleet.New, d.fleet.Draws = inUse.Curve, inUse.Draws
		d.fleet.applyStatedRisks()
		inUse, found = d.successor(all)
	}
	d.fleet.obey(decisions)
	c.takeStandardCosts(d.fleet)
	byAge := group.Decision{Decision: &decide.Decision{}}
	if inUse != nil && d.fleet.lacks != nil {
		byAge.Gravest.Add(finding.MissingCosts(d.fleet.lacks))
	} else if inUse != nil {
		byAge = group.Decide(d.fleet.Class, d.standardUnit(inUse, by), d.fleet.multiplierDraws())
		c.takeDecision(byAge.Decision)
	}
	if c.Recommendation != nil && byAge.Division != nil {
		c.Groups = d.fleet.takeGroups(byAge.Division)
	}
	e.Differences.Release()
	c.report(slices.Concat(byAge.Gravest, readerFindings(d.class), e.Findings, found, byAge.Findings))
	return byAge
}

// common returns what a class's units have in common.
func (d *decided) common(study *Study, by choices) group.Class {
	c, e := &d.result, d.estimate
	class := group.Class{
		InService: c.Observed.InService, Undated: d.class.Undated.Count,
		Settings: c.Settings.forDecision(c.Period, e.OldestAge),
		Rate:     cmp.Or(maybe.Or(c.Settings.DiscountRate, 0), study.defaultRate()),
	}
	class.Settings.WholeDraws = by.plain
	if c.Settings.DiscountRate == nil && !by.incautious && c.Period != Cycle {
		class.Settings.CaseRate = class.Rate
	}
	if e.Removals != nil {
		class.Settings.Removal = e.Removals.Life
	}
	return class
}

// defaultRate is the discount rate of the classes that have one, if they agree.
func (s *Study) defaultRate() float64 {
	rates := lists.Map(s.Classes, func(c Class) float64 { return maybe.Or(c.Settings.DiscountRate, 0) })
	rates = slices.DeleteFunc(rates, func(rate float64) bool { return rate == 0 })
	if len(rates) > 0 && slices.Min(rates) == slices.Max(rates) {
		return rates[0]
	}
	return business.DefaultRate
}

// missingForPlan says what stops a class from having a plan, if anything.
func (d *decided) missingForPlan(by choices) string {
	// Ages in hours or operations that are taken for years would give a plan of great size and
	// no meaning. It takes absurdAges ages past absurdYears to say so.
	const absurdYears, absurdAges = 1000, 1000
	c, e, fleet, lacks := &d.result, d.estimate, d.class.Fleet, d.fleet.lacks
	// Running to failure can be priced without a planned cost.
	needsPlanned := c.Settings.CurrentAge != nil || e.Removals != nil
	isUnpriced := lacks != nil && (needsPlanned || slices.Contains(lacks, "failure cost"))
	switch {
	case c.Condition.Decides() && len(d.fleet.Units) > 0:
		return ""
	case c.Period == Cycle:
		return finding.NoPlanInCycles
	case len(fleet) == 0:
		return finding.NoPlanWithoutAges
	case len(fleet) >= absurdAges && fleet[len(fleet)-absurdAges].Age > absurdYears*c.Period.PerYear():
		return finding.NoPlanAtSuchAges
	case c.Recommendation == nil && (by.decidedOnly || isUnpriced || e.Units == 0 && e.RecentRate == 0):
		return finding.NoPlanUndecided
	}
	return ""
}

// successor returns the life of a replacement, and gives it to the fleet.
func (d *decided) successor(all []estimated) (*life.Fitted, finding.List) {
	name := d.class.Settings.ReplacedWith
	i := slices.IndexFunc(all, func(other estimated) bool { return other.class.Name == name })
	if i < 0 || all[i].class == d.class {
		return d.estimate.Life, nil
	}
	other := all[i].estimate
	if other.Life == nil || other.RestsOnTooFew() || all[i].result.Period != d.result.Period {
		return d.estimate.Life, finding.List{finding.SuccessorWithoutLife(name)}
	}
	return d.fleet.RenewAs(other.Life, func(metres float64) float64 {
		return other.Differences.OfLength(metres) / d.estimate.Differences.OfLength(metres)
	}), finding.List{finding.Successor(name)}
}

func (c *ClassResult) takeStandardCosts(f *fleet) {
	standard := f.Standard()
	if f.class.attribute(OwnLength) != nil {
		lengths := maybe.Or(c.Lengths, Lengths{})
		lengths.MetresInService, lengths.ShortestJob = standard.Metres*c.Observed.InService, f.class.shortestJob()
		c.Lengths = &lengths
	}
	if costs := costsOf(standard); f.lacks == nil && costs != c.Costs() {
		c.StandardCosts = &costs
	}
}

func costsOf(t group.Traits) UnitCosts { return UnitCosts{t.FailureCost(), t.Planned} }

// ruleInForce is current practice where there is no decision.
func (d *decided) ruleInForce() decide.Rule {
	if advised := d.result.Advice().InForce; advised != nil {
		return advised.forDecision()
	}
	return d.fleet.Settings.AgeRule(d.fleet.Current().Age)
}

// adviceByAge has a class without a decision go on as now, at the rate observed.
func (d *decided) adviceByAge(byAge group.Decision, by choices) *group.Advice {
	c := &d.result
	advice := &group.Advice{Division: byAge.Division, Rule: d.ruleInForce().Engine(), Doubt: byAge.Doubt}
	if c.Recommendation == nil {
		d.fleet.IgnoreAge(d.estimate.RecentRate, d.estimate.AgesUnknown)
		d.fleet.differences, d.fleet.stated = nil, 0
		advice.Division, advice.RuleOnly = group.Divide(d.fleet.Class), true
		return advice
	}
	advice.Adapt, advice.ByCell = !by.plain, c.Advice().ByGroup
	traits := group.Traits{Multiplier: 1, OwnMultiplier: 1, Cash: c.Costs().FailureCost, Planned: c.Costs().PlannedCost}
	for _, g := range d.class.Fleet {
		last := len(advice.Standards) - 1
		if age := math.Round(g.Age); last < 0 || advice.Standards[last].Age != age {
			advice.Standards, last = append(advice.Standards, group.Unit{Age: age, Traits: traits}), last+1
		}
		advice.Standards[last].Count += g.Count
	}
	return advice
}

// forDecision returns the settings as the second stage takes them.
func (s Settings) forDecision(period Period, oldest float64) decide.Settings {
	settings := decide.Settings{
		Period: string(cmp.Or(period, Year)), PerYear: period.PerYear(), HasCalendar: period != Cycle,
		Horizon:     maybe.Or(s.Horizon, defaultHorizon),
		FailureCost: s.FailureCost, PlannedCost: s.PlannedCost, DiscountRate: s.DiscountRate, CurrentAge: s.CurrentAge,
		OpportunisticCost: s.OpportunisticCost, OpportunityChance: s.OpportunityChance,
		OpportunityFrom: s.OpportunityFrom,
		WarrantyYears:   s.WarrantyYears, PurchasePrice: s.PurchasePrice, SalvagePerYear: s.SalvagePerYear,
		LeadTime: s.LeadTime, RushOrderCost: s.RushOrderCost, RegularOrderCost: s.RegularOrderCost,
		RepairCost: s.RepairCost, HoldingCost: s.HoldingCost, DisposalCost: s.DisposalCost,
		JobLength: s.JobLength, JobShape: s.JobShape, JobEndCost: s.JobEndCost, OvertimeCost: s.OvertimeCost,
		JobCount: s.JobCount,
		Priority: lists.Map(s.Priority, func(p PriorityShare) discrete.Share {
			return discrete.Share{Order: p.Order, Weight: p.Share}
		}),
		Triggers: lists.Map(s.Triggers, func(t Trigger) continuous.Trigger { return continuous.Trigger(t) }),
	}
	if s.OnFailure != onFailureRepair {
		return settings
	}
	// Never is far beyond anything observed or stated.
	longest := max(4*oldest, 10*maybe.Or(s.Scale, 0))
	if period != Cycle {
		longest = max(200*period.PerYear(), longest/2)
	}
	return settings.ForRepairs(decide.Repairs{Longest: math.Ceil(max(longest, 200)), Oldest: oldest})
}

// standardUnit returns that as the second stage takes it.
func (d *decided) standardUnit(inUse *life.Fitted, by choices) decide.Class {
	c, e := &d.result, d.estimate
	class := decide.Class{
		Name: c.Name, Life: inUse, Settings: d.fleet.Settings, InService: c.Observed.InService,
		OldestAge: e.OldestAge, Incautious: by.incautious,
	}
	if c.StandardCosts != nil {
		class.Settings.FailureCost, class.Settings.PlannedCost = new(c.Costs().FailureCost), new(c.Costs().PlannedCost)
	}
	if c.Settings.statedLife() != nil {
		class.OldestAge = math.Inf(1)
	}
	if e.Removals != nil {
		class.RemovalDraws = e.Removals.Draws
	}
	if e.RestsOnTooFew() {
		class.Withheld = new(finding.TooFewFailures(e.Failures, fit.FewestFailures))
	}
	if v := e.Evidence; v != nil && inUse == e.Life {
		class.Observed = v.Observed
		class.Rivals = lists.Map(v.Rivals, func(r estimate.Rival) decide.Rival {
			return decide.Rival{Curve: r.Life, Plausible: r.Plausible}
		})
	}
	return class
}
