package models

import (
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/asset"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/forecast"
	"wearout/models/internal/graded"
	"wearout/models/internal/group"
	"wearout/models/internal/plan"
)

// decideByGrade follows the decision by age, and takes its place where the grades know better.
func (d *decided) decideByGrade() {
	c, register := &d.result, d.class.Register
	if register == nil || len(register.Readings) == 0 {
		return
	}
	if isRepaired := len(register.Repairs) > 0; isRepaired || c.Period == Cycle {
		c.report(finding.List{finding.GradesNeedReplacement(isRepaired)})
		return
	}
	g := graded.Decide(d.forGrades())
	if g.Fit == nil {
		c.report(g.Findings)
		return
	}
	c.Condition, d.fleet.graded = conditionOf(g, d.class), g
	found := g.Findings
	if g.Rules != nil || g.IsUpkeep {
		c.forgetFindings()
		found = slices.Concat(found, readerFindings(d.class), g.Later)
	}
	if g.Use == graded.ForCost {
		found.Add(lists.Filter(d.estimate.Findings, finding.IsOfRecords)...)
	}
	c.report(found)
	if g.Rules != nil {
		c.takeRules(g.Rules)
		d.fleet = &fleet{Class: g.Rules.Fleet, class: d.class, rows: g.Rows, lacks: g.Lacks, graded: g}
	}
}

func (f *fleet) goesByGrade() bool { return f.graded != nil && f.graded.Rules != nil }

// isUpkeep reports whether too few units have failed to learn a life from, and none is stated.
func (c *ClassResult) isUpkeep() bool {
	return c.Observed.Failures < fit.FewestFailures && c.Settings.statedLife() == nil && c.Settings.Shape == nil
}

// forGrades returns the class as package graded takes it. Its fleet has the undated units too.
func (d *decided) forGrades() *graded.Class {
	c, s, register, units := &d.result, &d.result.Settings, d.class.Register, *d.fleet.Class
	class := &graded.Class{
		Name: c.Name, Grades: register.Grades, Columns: register.paceColumns(), Now: d.class.now(), Fleet: &units,
		Terms: c.gradeTerms(register.Grades), Failures: c.Observed.Failures, IsUpkeep: c.isUpkeep(),
		HasMultipliers: d.class.attribute(OwnRisk) != nil, HasStatedLife: s.statedLife() != nil, Lacks: d.fleet.lacks,
	}
	class.Records, class.Screening = c.gradedRecords(d.class)
	traitsOf, _ := d.class.costsBy()
	units.Units = nil
	for row := range register.Assets {
		if a := &register.Assets[row]; a.InService {
			units.Units = append(units.Units, group.Unit{Age: a.Age, Count: a.Count, Traits: traitsOf(row)})
			class.Rows = append(class.Rows, int32(row))
		}
	}
	ignore := func(setting string, isGiven bool) {
		if isGiven {
			class.Ignored = append(class.Ignored, setting)
		}
	}
	ignore(`"replaced with"`, s.ReplacedWith != "")
	ignore("opportunities", s.OpportunisticCost != nil)
	ignore("salvage", s.SalvagePerYear != nil)
	ignore("the warranty", s.WarrantyYears != nil)
	return class
}

func conditionOf(g *graded.Decision, class *Class) *Condition {
	f := g.Fit
	c := &Condition{
		Use: ConditionUse(g.Use), Grades: gradesOf(g, class), PoorFrom: g.Grades[g.PoorFrom],
		Misgrading: f.ReadsBetter + f.ReadsWorse, ReadsWorse: f.ReadsWorse, Stages: f.Stages, FromNew: f.UsesAges,
		Readings: g.Screening.Readings, LogLikelihood: f.LogLikelihood, GainOverAge: g.GainOverAge,
		Paces: lists.Map(g.Paces, func(p graded.Pace) Pace { return Pace(p) }), Interval: g.Interval,
		ByLength: g.IsUpkeep && class.attribute(OwnLength) != nil,
	}
	c.Current = c.profileOf(g.LeftAlone, class.AsOf)
	if b := g.Backtest; b != nil {
		c.Backtest = &GradeTrial{
			From: dateAt(b.Cut), To: dateAt(b.End), OfFailures: c.Use == ForCost, Units: b.Units,
			Actual: b.Actual, Forecast: b.Model, ByAge: b.ByAge,
			AUC: b.ModelAUC, ReadingAUC: b.ReadingAUC, AgeAUC: b.AgeAUC,
		}
	}
	return c
}

func gradesOf(g *graded.Decision, class *Class) []Grade {
	f, stated := g.Fit, class.attribute(OwnRisk)
	at := func(values []float64, grade int) *float64 {
		if grade >= len(values) {
			return nil
		}
		return &values[grade]
	}
	interval := func(ranges [][2]float64, grade int) *Interval {
		if grade >= len(ranges) {
			return nil
		}
		return &Interval{&ranges[grade][0], &ranges[grade][1]}
	}
	grades := make([]Grade, len(g.Grades))
	for i, name := range g.Grades {
		grades[i] = Grade{
			Name: name, Years: at(f.Years, i), YearsInterval: interval(f.YearRanges, i), FirstSeen: f.Start[i],
			FailureRate: f.FailureRates[i], RateInterval: interval(f.RateRanges, i), Multiplier: at(g.Multipliers, i),
		}
	}
	for _, row := range g.Rows {
		if i := g.Units[row].Grade; i >= 0 {
			grades[i].Units += class.Register.Assets[row].Count
			grades[i].StatedMultiplier = stated.numberOr(int(row), grades[i].StatedMultiplier)
		}
	}
	return grades
}

// takeRules puts a rule by grade in the place of the decision by age.
func (c *ClassResult) takeRules(r *graded.Rules) {
	stored := c.Condition
	stored.CurrentAge, stored.Options = r.Current.Age, (*GradeOptions)(r.Options)
	steps, refurbished := stepsOf(r.Standard.Steps), stepsOf(r.Standard.Refurbished)
	for i, now := range stepsOf(r.Current.Steps) {
		stored.Grades[i].GradeStep, stored.Grades[i].Current = steps[i], &now
		if r.Standard.Has(asset.Refurbish) {
			stored.Grades[i].Refurbished = &refurbished[i]
		}
	}
	stored.Groups = lists.Map(r.Cells, func(g graded.Cell) GradeGroup {
		return GradeGroup{g.Count, g.Multiplier, costsOf(g.Traits), stepsOf(g.Steps), stepsOf(g.Refurbished)}
	})
	c.dropWorkingByAge()
	s := r.Simulation
	c.Simulation = &Simulation{s.Cycles, c.onBasis(s.Cost), c.onBasis(s.StandardError), s.Agrees}
	c.Recommendation = c.PriceByGrade()
}

// takeProfiles fills in those of a plan by grade.
func (c *ClassResult) takeProfiles(p *plan.ClassPlan) {
	stored := c.Condition
	stored.ByLength, stored.HoldingBudget = p.Grades[0].Metres != nil, p.HoldingBudget
	stored.Profile = stored.profileOf(p.Grades, c.AsOf)
	if stored.Use == ForCost {
		stored.Current = stored.profileOf(p.CurrentGrades, c.AsOf)
	}
	// The two forecasts read a little differently into the same records, but there is one today.
	stored.Current[0] = stored.Profile[0]
}

func (c *Condition) profileOf(years []forecast.Grades, asOf Date) (profile []GradeYear) {
	for i, year := range years {
		units := make([]float64, len(c.Grades))
		copy(units, year.Units)
		profile = append(profile, GradeYear{asOf.Year + i, year.ShareFrom(c.index(c.PoorFrom)), units})
	}
	return profile
}

// forgetFindings clears what was said of the decision by age.
func (c *ClassResult) forgetFindings() {
	c.Status, c.Reason, c.Remedy = StatusOK, "", ""
	c.Warnings, c.Notes, c.Assumptions, c.Findings = []string{}, nil, nil, nil
}
