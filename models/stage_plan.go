package models

import (
	"context"
	"math"
	"slices"
	"strings"

	"wearout/models/internal/business"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/group"
	"wearout/models/internal/plan"
)

const (
	// spareCover is the chance with which the stock of spares must be enough.
	spareCover = 0.95
	// Ages in hours or operations that are taken for years would give a plan of
	// great size and no meaning. It takes absurdAges ages past absurdYears to say so.
	absurdYears, absurdAges = 1000, 1000
)

// addPlans fills each class's Plan, their sum and its business case. All run to the same
// number of years, so that each year's total has every class.
func (r *Results) addPlans(ctx context.Context, works []*work, years int, study *Study) error {
	var planned []*work
	for _, w := range works {
		if w.division != nil {
			planned = append(planned, w)
		} else if study.Budget != nil {
			w.result.PlanMissing += finding.OutsideBudget
		}
	}
	if planned == nil {
		return nil
	}
	if err := inParallel(ctx, planned, func(w *work) { w.planner = newPlanner(w, years, study.Previous) }); err != nil {
		return err
	}
	j := newJointPlan(planned, study)
	if err := j.applyLimits(ctx); err != nil {
		return err
	}
	if err := inParallel(ctx, planned, func(w *work) { w.planner.finish() }); err != nil {
		return err
	}
	r.Plan = j.total
	r.Plan.sum(j.planners)
	var warnings finding.List
	if !planned[0].unscheduled {
		var err error
		if r.BusinessCase, err = j.businessCase(ctx); err != nil {
			return err
		}
		r.Plan.ComingMonth, warnings = comingMonth(r), j.crewWarnings()
	}
	warnings.Add(planWarnings(r.Plan, works)...)
	r.Plan.Warnings, r.Plan.Findings = warnings.Texts(finding.Warning), findingsOf(warnings)
	return nil
}

// missingForPlan says what stops a class from having a plan, if anything.
func (w *work) missingForPlan() string {
	c, fleet := w.result, w.class.Fleet
	switch {
	case c.Period == Cycle:
		return finding.NoPlanInCycles
	case len(fleet) == 0:
		return finding.NoPlanWithoutAges
	case len(fleet) >= absurdAges && fleet[len(fleet)-absurdAges].Age > absurdYears*c.Period.PerYear():
		return finding.NoPlanAtSuchAges
	case c.Recommendation == nil && (w.decidedOnly || w.lacksCostsOfPractice() || w.estimate.Units == 0):
		return finding.NoPlanUndecided
	}
	return ""
}

// lacksCostsOfPractice is false for a class that runs to failure and lacks only the planned cost.
func (w *work) lacksCostsOfPractice() bool {
	return w.fleet.lacks != nil && (w.class.Settings.CurrentAge != nil || slices.Contains(w.fleet.lacks, "failure cost") || w.estimate.Removals != nil)
}

// planner makes one class's Plan.
type planner struct {
	*work
	// rule is the class's rule in force, and current today's.
	rule, current decide.Rule
	calendar      plan.Calendar
	segments      []group.Segment
	// These have a forecast for each of segments: with all work done as it falls due,
	// scheduled with no budget, and within the budget too.
	onTime, unbudgeted, advised []*plan.Forecast
	// asNow follows current practice, which is the plan's own rule if keepsPractice is set.
	asNow         []*plan.Forecast
	keepsPractice bool
	// earlier is the class in the previous run, or nil.
	earlier *ClassSnapshot
	// due is the work before it is scheduled, and list and months what comes of it.
	due     []dueWork
	list    []WorkItem
	months  [12]plan.Year
	reasons map[grounds]wordedReason
	// business is nil until the plan is finished.
	business *classCase
	// doubt and currentDoubt are those about the life, as plan.Doubts gives them.
	doubt, currentDoubt []float64
}

func newPlanner(w *work, years int, previous *Snapshot) *planner {
	c := w.result
	p := &planner{work: w, reasons: map[grounds]wordedReason{}, calendar: calendarAfter(c.AsOf), current: w.settings.AgeRule(valueOr(c.Settings.CurrentAge, discrete.Never))}
	p.rule, p.earlier = p.current, previous.class(c.Name)
	advice := c.Advice()
	if advice.InForce != nil {
		p.rule = advice.InForce.forDecision()
	}
	reach := max(years, p.leadYears(), business.DelayYears)
	forecast := func(segments []group.Segment) []*plan.Forecast {
		return mapped(segments, func(s group.Segment) *plan.Forecast {
			s.Undated = w.class.Undated.Count / (c.Observed.InService - w.class.Undated.Count)
			return plan.NewFleet(s.Class, reach).Forecast(years)
		})
	}
	asNow := func(*group.Cell) discrete.Rule { return p.current.Engine() }
	ruleOf := func(*group.Cell) discrete.Rule { return p.rule.Engine() }
	if advice.ByGroup {
		ruleOf = (*group.Cell).Rule
	}
	adapts := !w.plain && c.Recommendation != nil && !c.Recommendation.PoorFit && !c.Recommendation.TooUncertain
	p.segments = w.division.Segments(ruleOf, adapts)
	p.onTime = forecast(p.segments)
	p.advised, p.asNow = p.onTime, p.onTime
	p.keepsPractice = !slices.ContainsFunc(p.segments, func(s group.Segment) bool {
		return s.Class.Rule != p.current.Engine() || s.Deadline() != s.Class.Rule.Age
	})
	rules := []discrete.Rule{p.rule.Engine()}
	if !p.keepsPractice {
		p.asNow, rules = forecast(w.division.Segments(asNow, false)), append(rules, p.current.Engine())
	}
	doubts := p.doubtsUnder(rules, years)
	p.doubt, p.currentDoubt = doubts[0], doubts[len(doubts)-1]
	if !w.unscheduled {
		p.due = p.hold(p.dueWork())
	}
	return p
}

// doubtsUnder measures the doubt about the life on a fleet of standard units.
func (p *planner) doubtsUnder(rules []discrete.Rule, years int) [][]float64 {
	const versions = 16
	if p.result.Recommendation == nil {
		// A rate that rests on n failures is known to 1/√n.
		return [][]float64{slices.Repeat([]float64{1 / max(p.result.Observed.Failures, 1)}, years)}
	}
	class := plan.Class{PerYear: int(p.settings.PerYear)}
	for _, g := range p.class.Fleet {
		if age := math.Round(g.Age); len(class.Groups) == 0 || class.Groups[len(class.Groups)-1].Age != age {
			class.Groups = append(class.Groups, plan.Group{Age: age})
		}
		class.Groups[len(class.Groups)-1].Count += g.Count
	}
	return plan.Doubts(class, rules, func(yield func(*discrete.Model) bool) {
		var model *discrete.Model
		for draws, i := p.estimate.Life.Draws, 0; i < min(versions, len(draws)); i++ {
			if model = p.settings.RoughModel(draws[(2*i+1)*len(draws)/(2*versions)], model); !yield(model) {
				return
			}
		}
	}, years)
}

// leadTime is in periods.
func (p *planner) leadTime() float64 {
	year := p.result.Period.PerYear()
	return min(valueOr(p.result.Settings.LeadTime, year), plan.LongestLeadYears*year)
}

func (p *planner) leadYears() int { return int(math.Ceil(p.leadTime() / p.result.Period.PerYear())) }

// outlook is the work and its spread, year by year.
type outlook struct {
	years   []plan.Year
	spreads []plan.Spread
}

func (p *planner) outlooks() (advised, asNow outlook) {
	storms := p.estimate.Storms
	return outlook{plan.Sum(p.advised), plan.Spreads(p.advised, p.doubt, storms)}, outlook{plan.Sum(p.asNow), plan.Spreads(p.asNow, p.currentDoubt, storms)}
}

// finish gives the class its Plan.
func (p *planner) finish() {
	c := p.result
	result := &Plan{Start: dayOf(p.calendar.Start), Units: c.Observed.InService, Rule: ruleOf(p.rule), AtObservedRate: c.Recommendation == nil}
	if p.unscheduled {
		p.listUnscheduled()
	}
	result.WorkList = p.list
	for i := range p.list {
		if p.list[i].DueNow {
			result.DueNow += p.list[i].Count
		}
	}
	advised, asNow := p.outlooks()
	years := int(p.settings.Horizon)
	advised.years, asNow.years = advised.years[:years], asNow.years[:years]
	result.Forecast = forecastOf(p.calendar, advised, asNow, p.months, p.unscheduled)
	result.MonthsMethod = monthsMethod(p)

	spares := plan.SparesFor(p.advised, p.leadTime(), spareCover)
	current := spares
	if p.asNow[0] != p.advised[0] {
		current = plan.SparesFor(p.asNow, p.leadTime(), spareCover)
	}
	result.Spares = Spares{LeadTime: p.leadTime(), ExpectedFailures: spares.ExpectedFailures, Stock: spares.Stock, Cover: spares.Cover, CurrentStock: current.Stock}

	notes := p.notes()
	result.Notes, result.Findings = notes.Texts(finding.Note), findingsOf(notes)
	c.Plan = result
	c.report(p.assumptions())
	c.units.segments, c.units.plan = p.segments, result
}

func (p *planner) hasDeadlines() bool {
	return slices.ContainsFunc(p.segments, func(s group.Segment) bool { return s.Deadline() != discrete.Never })
}

func (p *planner) notes() (notes finding.List) {
	c, rec, rule, current := p.result, p.result.Recommendation, p.rule.Engine(), p.current.Engine()
	notes.AddIf(rec == nil, finding.AtObservedRate())
	if rec != nil && !c.Advice().Changes && rule != rec.forDecision().Engine() {
		notes.Add(finding.PlanKeepsPractice(rec.Remote, rec.TooUncertain || rec.PoorFit))
	}
	notes.AddIf(rec != nil && !p.hasDeadlines(), finding.NoWorkList(p.rule.From != nil, c.IsRepaired()))
	notes.AddIf(p.hidesFailures(), finding.ForecastHidesFailures())
	notes.AddIf(current != rule && p.class.Fleet[len(p.class.Fleet)-1].Age >= current.Age, finding.CurrentPracticeOverdue())
	notes.AddIf(valueOr(c.Settings.LeadTime, 0) > p.leadTime(), finding.LongLeadTime(plan.LongestLeadYears))
	notes.AddIf(p.class.Undated.Count > 0, finding.UndatedForecast(p.class.Undated.Count))
	notes.AddIf(!p.unscheduled && p.recurs(), finding.WorkRecurs())
	return notes
}

func (p *planner) recurs() bool {
	return slices.ContainsFunc(p.segments, func(s group.Segment) bool { return s.Recurs() })
}

// hidesFailures reports whether the priority puts any of the rule's work before
// a failure.
func (p *planner) hidesFailures() bool {
	return slices.ContainsFunc(p.result.Priority, func(share PriorityShare) bool {
		ahead, _, _ := strings.Cut(share.Order, "F")
		return share.Share > 0 &&
			(p.rule.Age != nil && strings.Contains(ahead, "P") || p.rule.From != nil && strings.Contains(ahead, "O"))
	})
}

func (p *planner) assumptions() (taken finding.List) {
	taken.AddIf(p.result.Settings.Horizon == nil, finding.NoHorizon(defaultHorizon))
	taken.AddIf(p.result.Settings.LeadTime == nil && !p.result.IsRepaired(), finding.NoLeadTime())
	return taken
}
