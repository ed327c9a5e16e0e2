package models

import (
	"slices"
	"strings"

	"wearout/internal/maybe"
	"wearout/models/internal/asset"
	"wearout/models/internal/decide"
	"wearout/models/internal/finding"
	"wearout/models/internal/forecast"
	"wearout/models/internal/plan"
)

// classResult returns a class's result with its plan, which may be nil, and its verdict.
func (p *planning) classResult(d *decided, own *plan.ClassPlan) ClassResult {
	c := d.result
	c.units = &unitList{fleet: d.fleet}
	if own == nil {
		c.Verdict = new(c.summary(0))
		return c
	}
	c.Plan = &Plan{
		Start: dayOf(own.Calendar.Start), Units: c.Observed.InService, Rule: ruleOf(d.ruleInForce()),
		AtObservedRate: c.Recommendation == nil, Forecast: forecastOf(&own.Outlook, int(d.fleet.Settings.Horizon)),
		WorkList: d.workList(own),
		Spares: Spares{
			c.leadTime(), own.Spares.ExpectedFailures, own.Spares.Stock, own.Spares.Cover, own.CurrentSpares.Stock,
		},
	}
	for _, item := range own.List {
		if item.DueIn == 0 && item.Action != asset.Inspect {
			c.Plan.DueNow += item.Count
		}
	}
	notes := d.planNotes(own)
	c.Plan.Notes, c.Plan.Findings = notes.Texts(finding.Note), findingsOf(notes)
	c.report(d.planAssumptions(own, p.study.SpendBudget || p.made.Target != nil))
	c.units.outcomes, c.units.plan = own.Outcomes, c.Plan
	if own.Grades != nil {
		c.takeProfiles(own)
	}
	verdict := c.summary(own.Due)
	if own.Case != nil {
		c.BusinessCase = new(appraisalOf(&own.Case.Appraisal, new(d.fleet.Rate), own.Calendar))
		verdict.takeCosts(&c, own.Case)
	}
	c.Verdict = &verdict
	return c
}

// takeCosts replaces the long-run costs of a new unit where those do not describe the class:
// where only its worst units are worked on, and where its units are never renewed, so that
// their long run ends in a renewal that is centuries away.
func (v *ClassVerdict) takeCosts(c *ClassResult, own *plan.ClassCase) {
	if v.Costs == nil {
		return
	}
	neverRenewed := c.IsRepaired() && c.Recommendation.Current.Age == nil
	changes := (v.Course == OneRule || v.Course == EachUnit) && !c.Advice().Distant
	switch {
	case own.Levelled.Saving > 0 && (v.Course == WorstUnits || neverRenewed && changes):
		v.Costs, v.Basis = new(YearlyCosts(own.Levelled)), Levelled
	case changes:
		// One that pays only at a stated rate of 0 was chosen on its long run.
	case neverRenewed:
		v.Costs, v.Basis = new(YearlyCosts(own.OverHorizon)), OverHorizon
	}
}

// forecastOf returns an outlook's first years.
func forecastOf(o *plan.Outlook, years int) Forecast {
	advised, current := o.Advised[:years], o.Current[:years]
	f := Forecast{
		Years: yearsOf(advised, o.FirstYear, o.Variance), Current: yearsOf(current, o.FirstYear, o.CurrentVariance),
		Total: Work(forecast.Total(advised).Shown()), CurrentTotal: Work(forecast.Total(current).Shown()),
		MonthsMethod: o.Method.String(),
	}
	for i, month := range o.Months {
		start := dayOf(o.Calendar.WorkMonth(i))
		f.Months = append(f.Months, PlanMonth{i + 1, start, Work(month.Shown()), month.Lapsed, month.Metres})
	}
	return f
}

// yearsOf gives them ranges if they have variances.
func yearsOf(years []forecast.Year, first int, variances []forecast.Variance) []PlanYear {
	named := make([]PlanYear, len(years))
	for i, year := range years {
		named[i] = PlanYear{
			Year: first + i, Work: Work(year.Shown()), Lapsed: year.Lapsed, Backlog: year.Backlog, Metres: year.Metres,
		}
		if variances != nil {
			failures, spend := variances[i].Ranges(year.Shown())
			named[i].FailuresRange, named[i].SpendRange = &failures, &spend
		}
	}
	return named
}

func (d *decided) planNotes(own *plan.ClassPlan) (notes finding.List) {
	c, rec, rule, ages := &d.result, d.result.Recommendation, d.ruleInForce(), d.class.Fleet
	notes.AddIf(maybe.Or(c.Settings.LeadTime, 0) > c.leadTime(), finding.LongLeadTime(forecast.LongestLeadYears))
	if d.fleet.goesByGrade() {
		return notes
	}
	switch {
	case rec == nil:
		notes.Add(finding.AtObservedRate())
	case !c.Advice().Changes && rule.Engine() != rec.forDecision().Engine():
		notes.Add(finding.PlanKeepsPractice(rec.Remote, rec.TooUncertain || rec.PoorFit))
	}
	if rec != nil && own.IsSteady {
		notes.Add(finding.AtLongRunRates())
	} else if rec != nil && !own.HasDeadlines && len(own.List) == 0 {
		notes.Add(finding.NoWorkList(rule.From != nil, c.IsRepaired()))
	}
	notes.AddIf(c.hidesFailures(rule), finding.ForecastHidesFailures())
	current := d.fleet.Current()
	notes.AddIf(current != rule.Engine() && ages[len(ages)-1].Age >= current.Age, finding.CurrentPracticeOverdue())
	notes.AddIf(d.class.Undated.Count > 0, finding.UndatedForecast(d.class.Undated.Count))
	notes.AddIf(own.Case != nil && own.Recurs, finding.WorkRecurs())
	return notes
}

// hidesFailures reports whether the priority puts any of the rule's work before a failure.
func (c *ClassResult) hidesFailures(rule decide.Rule) bool {
	return slices.ContainsFunc(c.Priority, func(share PriorityShare) bool {
		ahead, _, _ := strings.Cut(share.Order, "F")
		return share.Share > 0 &&
			(rule.Age != nil && strings.Contains(ahead, "P") || rule.From != nil && strings.Contains(ahead, "O"))
	})
}

// planAssumptions is told whether a budget is to be spent, or a target met.
func (d *decided) planAssumptions(own *plan.ClassPlan, isSteered bool) (taken finding.List) {
	c := &d.result
	taken.AddIf(c.Settings.Horizon == nil, finding.NoHorizon(defaultHorizon))
	taken.AddIf(c.Settings.LeadTime == nil && !c.IsRepaired(), finding.NoLeadTime())
	if !c.IsRepaired() || c.Recommendation == nil || len(own.List) == 0 && !isSteered {
		return taken
	}
	if shortest := d.class.shortestJob(); shortest > 0 && c.Settings.ShortestJob == nil {
		taken.Add(finding.NoShortestJob(shortest))
	}
	const recentYears, hardlyAny = 20, 0.02
	recent := 0.0
	for _, g := range d.class.Fleet {
		if g.Age <= recentYears*c.Period.PerYear() {
			recent += g.Count
		}
	}
	taken.AddIf(c.Settings.ReplacedWith == "" && recent < hardlyAny*c.Observed.InService,
		finding.NoLongerInstalled(recentYears, isSteered))
	return taken
}
