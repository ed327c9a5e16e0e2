package models

import (
	"cmp"
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/business"
	"wearout/models/internal/continuous"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/estimate"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/group"
	"wearout/models/internal/life"
)

const defaultHorizon = 10

// work is a class as the second stage leaves it, ready for the third.
type work struct {
	// index is its place in the study.
	index  int
	class  *Class
	result *ClassResult
	choices

	estimate *estimate.Estimate
	fleet    *fleet
	settings decide.Settings
	// caseRate is the discount rate of its business case.
	caseRate float64
	// division is that of a plan by age. Doubt is nil unless it holds back the class's rule.
	division *group.Division
	doubt    *group.Doubt
	// graded is nil where nothing was learned from readings.
	graded *graded
	// refurbisher is nil unless units known by their age are best refurbished.
	refurbisher *refurbisher
}

func (w *work) goesByGrade() bool { return w.graded != nil && w.graded.Decides() }

// isByAgeAlone reports whether the fleets are made from the division, and take any deadline.
func (w *work) isByAgeAlone() bool { return !w.goesByGrade() && w.refurbisher == nil }

func (w *work) hasPlan() bool { return w.result.PlanMissing == "" }

// decideClass is the second stage, for one of all the classes.
func decideClass(index int, all []estimated, study *Study, choices choices) *work {
	own := all[index]
	w := &work{index: index, class: own.class, result: &own.result, choices: choices, estimate: own.estimate}
	c, e := w.result, w.estimate
	w.settings = c.Settings.forDecision(c.Period, e.OldestAge)
	w.caseRate = cmp.Or(maybe.Or(c.Settings.DiscountRate, 0), study.defaultRate())
	w.settings.WholeDraws = w.plain
	if c.Settings.DiscountRate == nil && !w.incautious && c.Period != Cycle {
		w.settings.CaseRate = w.caseRate
	}
	if e.Removals != nil {
		w.settings.Removal = e.Removals.Life
	}
	w.fleet = newFleet(w.class, e, study)
	w.fleet.Settings, w.fleet.Repaired = w.settings, c.IsRepaired()
	d, inUse, found := &decide.Decision{}, e.Life, finding.List{}
	if inUse != nil {
		w.fleet.New = inUse.Curve
		w.fleet.weighStatedRisks()
		inUse = w.successor(all, &found)
	}
	w.fleet.obey(study.Decisions)
	w.takeStandardCosts()
	if inUse != nil && w.fleet.lacks != nil {
		d.Gravest.Add(finding.MissingCosts(w.fleet.lacks))
	} else if inUse != nil {
		d = w.decideOn(inUse)
	}
	e.Differences.Release()
	c.report(slices.Concat(d.Gravest, readerFindings(w.class), e.Findings, found, d.Findings))
	if w.graded = w.learnCondition(); w.goesByGrade() {
		// Its units have been listed afresh.
		w.fleet.sites, w.fleet.siteOf, w.fleet.rulings, w.division = nil, nil, nil, nil
		w.fleet.obey(study.Decisions)
	} else {
		w.refurbisher = w.weighRefurbishment()
	}

	switch c.PlanMissing = w.missingForPlan(); {
	case c.PlanMissing != "":
		if study.Budget != nil {
			c.PlanMissing += finding.OutsideBudget
		}
	case c.Recommendation == nil:
		w.fleet.ignoreAge(e.RecentRate, e.AgesUnknown)
		w.division = group.Divide(&w.fleet.Class)
	}
	return w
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
func (w *work) missingForPlan() string {
	// Ages in hours or operations that are taken for years would give a plan of great size and
	// no meaning. It takes absurdAges ages past absurdYears to say so.
	const absurdYears, absurdAges = 1000, 1000
	c, fleet := w.result, w.class.Fleet
	switch {
	case w.goesByGrade() && len(w.fleet.Units) > 0:
		return ""
	case c.Period == Cycle:
		return finding.NoPlanInCycles
	case len(fleet) == 0:
		return finding.NoPlanWithoutAges
	case len(fleet) >= absurdAges && fleet[len(fleet)-absurdAges].Age > absurdYears*c.Period.PerYear():
		return finding.NoPlanAtSuchAges
	case c.Recommendation == nil && (w.decidedOnly || w.lacksCostsOfPractice() ||
		w.estimate.Units == 0 && w.estimate.RecentRate == 0):
		return finding.NoPlanUndecided
	}
	return ""
}

// lacksCostsOfPractice is false for a class that runs to failure and lacks only the planned cost.
func (w *work) lacksCostsOfPractice() bool {
	needsPlanned := w.class.Settings.CurrentAge != nil || w.estimate.Removals != nil
	return w.fleet.lacks != nil && (needsPlanned || slices.Contains(w.fleet.lacks, "failure cost"))
}

// successor returns the life of a replacement.
func (w *work) successor(all []estimated, found *finding.List) *life.Fitted {
	name := w.class.Settings.ReplacedWith
	i := slices.IndexFunc(all, func(other estimated) bool { return other.class.Name == name })
	switch {
	case i < 0 || i == w.index:
		return w.estimate.Life
	case all[i].estimate.Life == nil || all[i].estimate.RestsOnTooFew() || all[i].result.Period != w.result.Period:
		found.Add(finding.SuccessorWithoutLife(name))
		return w.estimate.Life
	}
	found.Add(finding.Successor(name))
	successor := w.fleet.renewAs(all[i].estimate)
	w.fleet.Present, w.fleet.New = w.fleet.New, successor.Curve
	return successor
}

func (w *work) takeStandardCosts() {
	c, standard := w.result, w.fleet.standard()
	if w.class.attribute(OwnLength) != nil {
		lengths := *cmp.Or(c.Lengths, &Lengths{})
		lengths.MetresInService, lengths.ShortestJob = standard.Metres*c.Observed.InService, w.class.shortestJob()
		c.Lengths = &lengths
	}
	if costs := (UnitCosts{standard.FailureCost(), standard.Planned}); w.fleet.lacks == nil && costs != c.Costs() {
		c.StandardCosts, w.settings.FailureCost, w.settings.PlannedCost = &costs, &costs.FailureCost, &costs.PlannedCost
	}
}

// decideOn solves the standard unit, and the groups if there are any.
func (w *work) decideOn(inUse *life.Fitted) *decide.Decision {
	c, class := w.result, w.forDecision(inUse)
	var groups []group.Group
	if len(w.fleet.Units) > 0 && class.Withheld == nil {
		w.division = group.Divide(&w.fleet.Class)
		w.division.Advise(class)
		groups = w.division.Groups
		class.Groups = w.groupsForDecision()
	}
	d := decide.On(class)
	c.takeDecision(d)
	if d.Recommendation == nil {
		return d
	}
	withheld := d.Recommendation.TooUncertain || d.Recommendation.PoorFit
	if withheld {
		w.doubt = w.doubtOn(class)
	}
	if groups == nil {
		return d
	}
	d.Findings.Add(finding.StandardUnit())
	// The division knows only the dated units.
	all := c.Observed.InService / (c.Observed.InService - w.class.Undated.Count)
	flagged := func(r *decide.Recommendation, units float64) *Recommendation {
		rec, standard := recommendationOf(*r.For(units)), d.Recommendation
		rec.WearOutUncertain = standard.WearOutUncertain
		rec.PoorFit = standard.PoorFit
		rec.TooUncertain = standard.TooUncertain
		rec.Extrapolated, rec.NoChange = maybe.Or(rec.Age, 0) > class.OldestAge, rec.NoChange || withheld
		return &rec
	}
	c.Recommendation = flagged(w.division.OneRule(d.Recommendation, class.IsRemote), c.Observed.InService)
	for i := range groups {
		g := &groups[i]
		c.Groups = append(c.Groups, Group{
			Name: w.fleet.groupName(g, groups), Units: all * g.Count, Risk: g.Place,
			UnitCosts:      UnitCosts{g.FailureCost(), g.Planned},
			BestAges:       Interval{maybe.Finite(g.Youngest), maybe.Finite(g.Oldest)},
			Recommendation: flagged(g.Advice, all*g.Count),
		})
	}
	return d
}

// someDraws returns up to so many of the equally likely lives of the units in service.
func (w *work) someDraws(most int) (lives []life.Life) {
	draws := w.estimate.Life.Draws
	count := min(most, len(draws))
	for i := range count {
		lives = append(lives, draws[(2*i+1)*len(draws)/(2*count)])
	}
	return lives
}

// doubtOn returns the lives under all of which a unit must be due, where the rule is in doubt.
func (w *work) doubtOn(class *decide.Class) *group.Doubt {
	const versions = 40
	doubt := &group.Doubt{Lives: append(w.someDraws(versions), w.estimate.Life.Curve)}
	if class.Observed != nil {
		doubt.Lives = append(doubt.Lives, class.Observed)
	}
	current := w.currentRule().Engine()
	inUse := w.settings.Model(class.Life.Curve).Charge(current)
	for _, l := range doubt.Lives {
		ratio := 1.0
		if w.fleet.Present == nil {
			ratio = w.settings.Model(l).Charge(current) / inUse
		}
		doubt.Charges = append(doubt.Charges, ratio)
	}
	return doubt
}

func (w *work) currentRule() decide.Rule {
	return w.settings.AgeRule(maybe.Or(w.result.Settings.CurrentAge, discrete.Never))
}

func (w *work) groupsForDecision() (groups []decide.Group) {
	division, units := w.division, w.result.Observed.InService-w.class.Undated.Count
	var moves [][]float64
	if d := w.fleet.differences; d != nil && division.Groups != nil && w.fleet.Present == nil {
		groupOf := slices.Repeat([]int{-1}, len(d.Place))
		for _, cell := range division.Cells {
			for _, unit := range cell.Members {
				groupOf[w.fleet.rows[unit]] = cell.Group
			}
		}
		moves = d.PlaceDraws(func(row int) int { return groupOf[row] }, len(division.Groups))
	}
	for i, g := range division.Groups {
		groups = append(groups, decide.Group{
			Share: g.Count / units, Risk: g.Place, Power: g.Power, FailureCost: g.FailureCost(),
			PlannedCost: g.Planned, Advice: g.Advice,
		})
		if moves != nil {
			groups[i].Moves = moves[i]
		}
	}
	return groups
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
	return settings.ForRepairs(math.Ceil(max(longest, 200)), oldest)
}

// forDecision returns the class as the second stage takes it.
func (w *work) forDecision(inUse *life.Fitted) *decide.Class {
	c, e := w.result, w.estimate
	class := &decide.Class{Name: c.Name, Life: inUse, Settings: w.settings, InService: c.Observed.InService,
		OldestAge: e.OldestAge, Incautious: w.incautious}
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
