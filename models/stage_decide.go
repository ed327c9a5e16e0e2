package models

import (
	"cmp"
	"math"
	"slices"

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

// decide is the second stage. It leaves the class's units divided, ready for the third.
func (w *work) decide(all []*work) {
	c, e := w.result, w.estimate
	w.fleet = newFleet(w.class, e)
	c.units = &unitList{fleet: w.fleet}
	w.settings = c.Settings.forDecision(c.Period, e.OldestAge)
	if w.settings.WholeDraws = w.plain; e.Removals != nil {
		w.settings.Removal = e.Removals.Life
	}
	w.fleet.Settings = w.settings
	d, inUse, own := &decide.Decision{}, e.Life, finding.List{}
	if inUse != nil {
		w.fleet.New = inUse.Curve
		w.fleet.weighStatedRisks()
		inUse = w.successor(all, &own)
	}
	w.takeStandardCosts()
	if inUse != nil && w.fleet.lacks != nil {
		d.Gravest.Add(finding.MissingCosts(w.fleet.lacks))
	} else if inUse != nil {
		d = w.decideOn(inUse)
	}
	e.Differences.Release()
	c.report(slices.Concat(d.Gravest, readerFindings(w.class), e.Findings, own, d.Findings))

	switch c.PlanMissing = w.missingForPlan(); {
	case c.PlanMissing != "":
		w.division = nil
	case c.Recommendation == nil:
		w.fleet.ignoreAge(e.RecentRate)
		w.division = group.Divide(&w.fleet.Class)
	}
}

// successor returns the life of a replacement.
func (w *work) successor(all []*work, found *finding.List) *life.Fitted {
	name := w.class.Settings.ReplacedWith
	i := slices.IndexFunc(all, func(other *work) bool { return other.class.Name == name })
	switch {
	case i < 0 || all[i] == w:
		return w.estimate.Life
	case all[i].estimate.Life == nil || all[i].estimate.RestsOnTooFew() || all[i].result.Period != w.result.Period:
		found.Add(finding.SuccessorWithoutLife(name))
		return w.estimate.Life
	}
	found.Add(finding.Successor(name))
	successor := w.fleet.renewAs(all[i])
	w.fleet.Present, w.fleet.New = w.fleet.New, successor.Curve
	return successor
}

func (w *work) takeStandardCosts() {
	c, standard := w.result, w.fleet.standard()
	if w.class.attribute(OwnLength) != nil {
		c.Lengths = cmp.Or(c.Lengths, &Lengths{})
		c.Lengths.MetresInService = standard.Metres * c.Observed.InService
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
		w.division.Advise(func(rule decide.Rule) bool { return class.IsRemote(rule) || class.IsFarOff(rule) })
		groups = w.division.Groups
		class.Groups = w.groupsForDecision()
	}
	d := decide.On(class)
	c.takeDecision(d)
	if d.Recommendation == nil || groups == nil {
		return d
	}
	d.Findings.Add(finding.StandardUnit())
	// The division knows only the dated units.
	all := c.Observed.InService / (c.Observed.InService - w.class.Undated.Count)
	withheld := d.Recommendation.TooUncertain || d.Recommendation.PoorFit
	flagged := func(r *decide.Recommendation, units float64) *Recommendation {
		rec, standard := recommendationOf(*r.For(units)), d.Recommendation
		rec.WearOutUncertain, rec.PoorFit, rec.TooUncertain = standard.WearOutUncertain, standard.PoorFit, standard.TooUncertain
		rec.Extrapolated, rec.NoChange = valueOr(rec.Age, 0) > class.OldestAge, rec.NoChange || withheld
		return &rec
	}
	c.Recommendation = flagged(w.division.OneRule(d.Recommendation, class.IsRemote), c.Observed.InService)
	for i := range groups {
		g := &groups[i]
		c.Groups = append(c.Groups, Group{
			Name: w.fleet.groupName(g, groups), Units: all * g.Count, Risk: g.Place, UnitCosts: UnitCosts{g.FailureCost(), g.Planned},
			BestAges: Interval{unlessNever(g.Youngest), unlessNever(g.Oldest)}, Recommendation: flagged(g.Advice, all*g.Count),
		})
	}
	return d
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
		groups = append(groups, decide.Group{Share: g.Count / units, Risk: g.Place, FailureCost: g.FailureCost(), PlannedCost: g.Planned, Advice: g.Advice})
		if moves != nil {
			groups[i].Moves = moves[i]
		}
	}
	return groups
}

// forDecision returns the settings as the second stage takes them.
func (s Settings) forDecision(period Period, oldest float64) decide.Settings {
	settings := decide.Settings{
		Period: string(cmp.Or(period, Year)), PerYear: period.PerYear(), HasCalendar: period != Cycle, Horizon: valueOr(s.Horizon, defaultHorizon),
		FailureCost: s.FailureCost, PlannedCost: s.PlannedCost, DiscountRate: s.DiscountRate, CurrentAge: s.CurrentAge,
		OpportunisticCost: s.OpportunisticCost, OpportunityChance: s.OpportunityChance, OpportunityFrom: s.OpportunityFrom,
		WarrantyYears: s.WarrantyYears, PurchasePrice: s.PurchasePrice, SalvagePerYear: s.SalvagePerYear,
		LeadTime: s.LeadTime, RushOrderCost: s.RushOrderCost, RegularOrderCost: s.RegularOrderCost,
		RepairCost: s.RepairCost, HoldingCost: s.HoldingCost, DisposalCost: s.DisposalCost,
		JobLength: s.JobLength, JobShape: s.JobShape, JobEndCost: s.JobEndCost, OvertimeCost: s.OvertimeCost, JobCount: s.JobCount,
		Priority: mapped(s.Priority, func(p PriorityShare) discrete.Share { return discrete.Share{Order: p.Order, Weight: p.Share} }),
		Triggers: mapped(s.Triggers, func(t Trigger) continuous.Trigger { return continuous.Trigger(t) }),
	}
	if s.OnFailure != onFailureRepair {
		return settings
	}
	// Never is far beyond anything observed or stated.
	longest := max(4*oldest, 10*valueOr(s.Scale, 0))
	if period != Cycle {
		longest = max(200*period.PerYear(), longest/2)
	}
	return settings.ForRepairs(math.Ceil(max(longest, 200)), oldest)
}

// forDecision returns the class as the second stage takes it.
func (w *work) forDecision(inUse *life.Fitted) *decide.Class {
	c, e := w.result, w.estimate
	class := &decide.Class{Name: c.Name, Life: inUse, Settings: w.settings, InService: c.Observed.InService, OldestAge: e.OldestAge, Incautious: w.incautious}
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
		class.Rivals = mapped(v.Rivals, func(r estimate.Rival) decide.Rival { return decide.Rival{Curve: r.Life, Plausible: r.Plausible} })
	}
	return class
}
