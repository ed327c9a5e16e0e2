package models

import (
	"context"
	"math"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/forecast"
	"wearout/models/internal/parallel"
	"wearout/models/internal/plan"
	"wearout/models/internal/schedule"
)

// planning is the third stage, with the classes that it was given.
type planning struct {
	study *Study
	// classes is those with a plan, and places has their indexes in the study.
	classes []*decided
	places  []int
	given   *plan.Study
	made    *plan.Plan
}

// planClasses is the third stage.
func planClasses(ctx context.Context, study *Study, all []decided, by choices) (results *Results, err error) {
	p, plans := &planning{study: study}, make([]*plan.ClassPlan, len(all))
	for i := range all {
		if all[i].advice != nil {
			p.classes, p.places = append(p.classes, &all[i]), append(p.places, i)
		}
	}
	if p.classes != nil {
		p.given = p.forPlan(all, by)
		if p.made, err = plan.Make(ctx, p.given); err != nil {
			return nil, err
		}
		for k, i := range p.places {
			plans[i] = p.made.Classes[k]
		}
	}
	results = &Results{Format: Format, Provenance: study.Provenance}
	names := lists.Map(all, func(d decided) string { return d.class.Name })
	results.Classes, err = parallel.Map(ctx, names, func(i int) ClassResult { return p.classResult(&all[i], plans[i]) })
	if err != nil || p.made == nil {
		return results, err
	}
	results.Plan = p.total(results)
	if p.made.Case != nil {
		results.BusinessCase = p.businessCase()
	}
	return results, nil
}

// forPlan returns the study as the third stage takes it.
func (p *planning) forPlan(all []decided, by choices) *plan.Study {
	s := p.study
	study := &plan.Study{Crews: s.CrewCapacity.forSchedule(), Targets: s.forPlan(), Unscheduled: by.unscheduled}
	study.Funding = plan.Funding{
		Budget: s.Budget, PlannedOnly: s.PlannedWorkOnly, Spend: s.SpendBudget,
		YearStarts: s.YearStarts, SpentSoFar: s.SpentSoFar,
		YearBudgets: lists.Map(s.YearBudgets, func(b YearBudget) plan.YearBudget {
			return plan.YearBudget{Year: b.Year, Amount: b.Amount}
		}),
	}
	for i := 0; s.YearStarts != 0 && i < len(all); i++ {
		done, usual := all[i].class.YearToDate, all[i].fleet.Standard()
		study.Recorded += done.PlannedSpending + done.Planned*usual.Planned
		if !s.PlannedWorkOnly {
			study.Recorded += done.FailureSpending + done.Failures*usual.Cash
		}
	}
	sites := map[string]int32{"": 0}
	for _, d := range p.classes {
		study.Classes = append(study.Classes, d.forPlan(sites))
	}
	return study
}

func (d *decided) forPlan(sites map[string]int32) *plan.Class {
	c, f := &d.result, d.fleet
	ages := lists.Map(d.class.Fleet, func(g AgeGroup) float64 { return g.Age / f.Settings.PerYear })
	class := &plan.Class{
		Name: c.Name, Class: f.Class, Advice: d.advice, Calendar: calendarAfter(c.AsOf),
		IsUpkeep: c.Condition != nil && c.Condition.Use == ForUpkeep, IsUnpriced: f.lacks != nil,
		ToTheYear: !f.goesByGrade() && schedule.KnownToTheYear(ages), LeadYears: c.leadTime() / c.Period.PerYear(),
		Failures: c.Observed.Failures, Storms: d.estimate.Storms, Repairs: f.repairs(),
		Metres: maybe.Map(c.Lengths, func(l Lengths) float64 { return l.MetresInService }),
		Crews:  c.Settings.CrewCapacity.forSchedule(), NoWorkIn: c.Settings.NoWorkIn,
		SiteCodes: f.siteCodes(sites), Contracts: f.contracts, Targets: c.Settings.forPlan(),
		Decisions: lists.Map(f.rulings, func(r ruling) plan.Decision {
			return plan.Decision{Ruling: plan.Ruling(r.Ruling), Unit: r.unit, Month: r.Month.timeOrZero()}
		}),
	}
	if d.earlier != nil {
		class.Held = func(unit int32) (held plan.Held) {
			for i, piece := range f.members(unit).pieces(d.earlier) {
				held[i] = piece.Count
			}
			return held
		}
	}
	return class
}

// repairs counts those of each unit, and is nil unless units are repaired and listed one by one.
func (f *fleet) repairs() []float64 {
	if !f.Settings.IsRepaired() || f.rows == nil {
		return nil
	}
	byRow := make([]float64, len(f.class.Register.Assets))
	for _, repair := range f.class.Register.Repairs {
		byRow[repair.Asset] += repair.Count
	}
	return lists.Map(f.rows, func(row int32) float64 { return byRow[row] })
}

// leadTime is that which the spares cover, in periods.
func (c *ClassResult) leadTime() float64 {
	year := c.Period.PerYear()
	return min(maybe.Or(c.Settings.LeadTime, year), forecast.LongestLeadYears*year)
}

func (t Targets) forPlan() plan.Targets {
	return plan.Targets{Failures: (*plan.FailureTarget)(t.FailureTarget), Poor: t.ConditionTarget, Year: t.TargetYear}
}

func (c *Capacity) forSchedule() schedule.Capacity {
	capacity := schedule.Unlimited
	switch {
	case c == nil:
	case c.InMetres:
		capacity.Metres = c.Amount
	default:
		capacity.Units = math.Floor(c.Amount)
	}
	return capacity
}
