package models

import (
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/business"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/finding"
	"wearout/models/internal/forecast"
	"wearout/models/internal/group"
	"wearout/models/internal/policy"
	"wearout/models/internal/schedule"
)

// spareCover is the chance with which the stock of spares must be enough.
const spareCover = 0.95

// planner makes one class's Plan.
type planner struct {
	*work
	// rule is the class's rule in force, and current today's.
	rule, current decide.Rule
	calendar      schedule.Calendar
	// years is the longest horizon of any class, so that each year's total has them all.
	years int
	// chains has the class's fleets under the advice, and places each unit's cohort in them.
	chains []*policy.Chain
	places []cohortPlace
	// first is where they begin among all classes' chains, and number is its own place.
	first, number int
	// These have a forecast for each of chains: with all work done as it falls due,
	// scheduled with no budget, and within the budget too.
	onTime, unbudgeted, advised []*forecast.Forecast
	// asNow follows current practice, which is the plan's own rule if keepsPractice is set.
	asNow         []*forecast.Forecast
	keepsPractice bool
	// spread and currentSpread are the doubts about the life, as forecast.Doubt gives them.
	spread, currentSpread []float64

	// isSteered is set where a budget is to be spent, or a target met.
	isSteered bool
	// groupOf is each unit's place in the class's Groups, if it has any.
	groupOf []int8
	lister
	overruled map[int32]*overruled
	// takenFrom is the chain of origin of each of the last chains, which hold an overruled unit.
	takenFrom []int32
	// business is nil until the plan is appraised.
	business *classCase
}

// cohortPlace indexes a planner's chains, and that one's cohorts. Its fleet is -1 for none.
type cohortPlace struct{ fleet, cohort int32 }

func newPlanner(w *work, years int, previous *Snapshot) *planner {
	c := w.result
	p := &planner{work: w, years: years, calendar: calendarAfter(c.AsOf), current: w.currentRule()}
	p.rule = p.current
	if advice := c.Advice(); advice.InForce != nil {
		p.rule = advice.InForce.forDecision()
	}
	p.lister = newLister(previous.class(c.Name), p.calendar)
	if c.Groups != nil {
		p.groupOf = make([]int8, len(w.fleet.Units))
		for _, cell := range w.division.Cells {
			for _, unit := range cell.Members {
				p.groupOf[unit] = int8(cell.Group)
			}
		}
	}
	p.takeFleets(p.fleets(nil))
	if p.fleet.sites != nil || p.fleet.rulings != nil {
		p.overrule()
	}
	p.keepsPractice = !slices.ContainsFunc(p.chains, func(c *policy.Chain) bool { return c.Advised != c.Current })
	for _, chain := range p.chains {
		onTime := forecast.Start(chain, p.keptYears()).Follow(years)
		asNow := onTime
		if chain.Current != chain.Advised {
			asNow = forecast.Start(policy.NewChain(chain.Fleet, chain.Current), p.keptYears()).Follow(years)
			asNow.Forget()
		}
		p.onTime, p.asNow = append(p.onTime, onTime), append(p.asNow, asNow)
	}
	p.spread, p.currentSpread = p.doubtsAboutLife()
	return p
}

// fleets returns the units in service as assets, some with deadlines that are given.
func (p *planner) fleets(deadlines map[int32]group.Deadline) []asset.Fleet {
	reach := max(allocate.LookAhead, p.years+business.LaterYears)
	if p.goesByGrade() {
		return p.graded.fleets(p.work, reach)
	} else if p.refurbisher != nil {
		return p.refurbisher.fleets(p.work)
	}
	terms := &group.Terms{
		RuleOf: func(*group.Cell) discrete.Rule { return p.rule.Engine() }, Current: p.current.Engine(),
		Adapt: !p.plain && p.result.Recommendation != nil, Doubt: p.doubt, RuleOnly: p.result.Recommendation == nil,
		Deadlines: deadlines, Years: reach,
	}
	if p.result.Advice().ByGroup {
		terms.RuleOf = (*group.Cell).Rule
	}
	fleets, undated := p.division.Fleets(terms), p.class.Undated.Count
	for i := range fleets {
		fleets[i].Undated = undated / (p.result.Observed.InService - undated)
	}
	return fleets
}

func (p *planner) takeFleets(fleets []asset.Fleet) {
	p.chains, p.places = nil, slices.Repeat([]cohortPlace{{fleet: -1}}, len(p.fleet.Units))
	for i := range fleets {
		f := &fleets[i]
		p.chains = append(p.chains, policy.NewChain(f, f.Advised))
		for c := range f.Cohorts {
			cohort := &f.Cohorts[c]
			for _, unit := range cohort.Members {
				p.places[unit] = cohortPlace{int32(i), int32(c)}
			}
			if cohort.Risk == 0 && len(cohort.Members) > 0 {
				mean, _ := group.Mean(p.fleet.Units, cohort.Members)
				cohort.Risk = mean.Risk
			}
		}
	}
}

func (p *planner) cohortOf(unit int32) (*policy.Chain, *asset.Cohort) {
	chain := p.chains[p.places[unit].fleet]
	return chain, &chain.Cohorts[p.places[unit].cohort]
}

// doubtsAboutLife measures those on a fleet of standard units, under both rules.
func (p *planner) doubtsAboutLife() (advised, current []float64) {
	const versions = 16
	if p.result.Recommendation == nil || !p.isByAgeAlone() {
		// A rate that rests on n failures is known to 1/√n.
		advised = slices.Repeat([]float64{1 / max(p.result.Observed.Failures, 1)}, p.years)
		return advised, advised
	}
	standard := group.Class{Settings: p.settings, Repaired: p.fleet.Repaired}
	costs := p.result.Costs()
	traits := group.Traits{Place: 1, Risk: 1, Cash: costs.FailureCost, Planned: costs.PlannedCost}
	for _, g := range p.class.Fleet {
		if age := math.Round(g.Age); standard.Units == nil || standard.Units[len(standard.Units)-1].Age != age {
			standard.Units = append(standard.Units, group.Unit{Age: age, Traits: traits})
		}
		standard.Units[len(standard.Units)-1].Count += g.Count
	}
	terms := &group.Terms{RuleOf: func(*group.Cell) discrete.Rule { return p.rule.Engine() },
		Current: p.current.Engine(), Years: p.years}
	var underAdvice, underCurrent [][]forecast.Year
	for _, standard.New = range p.someDraws(versions) {
		f := &group.Divide(&standard).Fleets(terms)[0]
		years := forecast.Start(policy.NewChain(f, f.Advised), 0).Follow(p.years).Years
		underAdvice = append(underAdvice, years)
		if f.Current != f.Advised {
			years = forecast.Start(policy.NewChain(f, f.Current), 0).Follow(p.years).Years
		}
		underCurrent = append(underCurrent, years)
	}
	return forecast.Doubt(underAdvice, p.years), forecast.Doubt(underCurrent, p.years)
}

// leadTime is in periods.
func (p *planner) leadTime() float64 {
	year := p.result.Period.PerYear()
	return min(maybe.Or(p.result.Settings.LeadTime, year), forecast.LongestLeadYears*year)
}

func (p *planner) leadYears() float64 { return p.leadTime() / p.result.Period.PerYear() }

// keptYears is for how many a forecast's lots are needed.
func (p *planner) keptYears() int {
	kept := max(int(math.Ceil(p.leadYears())), business.DelayYears+1)
	if p.goesByGrade() {
		return max(kept, p.years+1)
	}
	return kept
}

// isUpkeep reports whether the work keeps units in condition, and saves no failures.
func (p *planner) isUpkeep() bool { return p.graded != nil && p.graded.Use == ForUpkeep }

// states returns the units of each of the graded fleets in each state, year by year.
func (p *planner) states(forecasts []*forecast.Forecast) [][][]float64 {
	states := make([][][]float64, len(forecasts)-len(p.takenFrom))
	for i, f := range forecasts {
		for year := range int(p.settings.Horizon) + 1 {
			if i < len(states) {
				states[i] = append(states[i], f.Counts(year))
			} else {
				floats.Add(states[p.takenFrom[i-len(states)]][year], f.Counts(year))
			}
		}
	}
	return states
}

func (p *planner) spares(forecasts []*forecast.Forecast) forecast.Spares {
	if _, isSteady := p.chains[0].Advised.(*asset.Steady); isSteady && !p.fleet.Repaired {
		return forecast.SteadySpares(p.leadYears()*forecast.Sum(forecasts, 1)[0].Failures, spareCover)
	}
	long := lists.Map(forecasts, func(f *forecast.Forecast) *forecast.Forecast {
		return f.Follow(int(math.Ceil(p.leadYears())))
	})
	return forecast.SparesFor(long, p.leadYears(), spareCover)
}

// classPlan is what the third stage gives for one class.
type classPlan struct {
	plan      *Plan
	appraisal *Appraisal
	findings  finding.List
	units     []unitAdvice
	// planned is the replacements of its horizon, limits aside.
	planned float64
	// level and mean are the class's yearly costs, as Levelled and OverHorizon have them.
	level, mean *YearlyCosts
}

// finish takes the class's years as they are to be shown.
func (p *planner) finish(o outlook, of *allocate.Plan) *classPlan {
	c := p.result
	result := &Plan{
		Start: dayOf(p.calendar.Start), Units: c.Observed.InService, Rule: ruleOf(p.rule),
		AtObservedRate: c.Recommendation == nil,
		Forecast:       o.forecast(p.calendar, int(p.settings.Horizon)), WorkList: p.list,
	}
	for i := range p.list {
		if p.list[i].DueNow && p.list[i].Action != ActionInspect {
			result.DueNow += p.list[i].Count
		}
	}
	result.MonthsMethod = monthsMethod(p)
	spares, current := p.spares(p.advised), p.spares(p.asNow)
	result.Spares = Spares{p.leadTime(), spares.ExpectedFailures, spares.Stock, spares.Cover, current.Stock}
	if p.goesByGrade() {
		p.graded.takeStates(c, p.states(p.advised), p.states(p.asNow))
	}
	notes := p.notes()
	result.Notes, result.Findings = notes.Texts(finding.Note), findingsOf(notes)
	planned := forecast.Total(forecast.Sum(p.onTime, len(result.Years))).Planned
	defer p.forget()
	return &classPlan{plan: result, findings: p.assumptions(result), units: p.unitAdvice(of), planned: planned}
}

// forget frees what the chains have worked out, which in a study of many classes is most of its memory.
func (p *planner) forget() {
	for i, chain := range p.chains {
		chain.Forget()
		p.asNow[i].Forget()
	}
}

func (p *planner) hasDeadlines() bool {
	return slices.ContainsFunc(p.chains, func(c *policy.Chain) bool {
		return slices.ContainsFunc(c.Cohorts, func(cohort asset.Cohort) bool { return cohort.DueIn != discrete.Never })
	})
}

func (p *planner) notes() (notes finding.List) {
	c, rec, rule, current := p.result, p.result.Recommendation, p.rule.Engine(), p.current.Engine()
	notes.AddIf(maybe.Or(c.Settings.LeadTime, 0) > p.leadTime(), finding.LongLeadTime(forecast.LongestLeadYears))
	if p.goesByGrade() {
		return notes
	}
	notes.AddIf(rec == nil, finding.AtObservedRate())
	if rec != nil && !c.Advice().Changes && rule != rec.forDecision().Engine() {
		notes.Add(finding.PlanKeepsPractice(rec.Remote, rec.TooUncertain || rec.PoorFit))
	}
	if _, isSteady := p.chains[0].Advised.(*asset.Steady); isSteady && rec != nil {
		notes.Add(finding.AtLongRunRates())
	} else {
		notes.AddIf(rec != nil && !p.hasDeadlines() && len(p.list) == 0,
			finding.NoWorkList(p.rule.From != nil, c.IsRepaired()))
	}
	notes.AddIf(p.hidesFailures(), finding.ForecastHidesFailures())
	notes.AddIf(current != rule && p.class.Fleet[len(p.class.Fleet)-1].Age >= current.Age,
		finding.CurrentPracticeOverdue())
	notes.AddIf(p.class.Undated.Count > 0, finding.UndatedForecast(p.class.Undated.Count))
	notes.AddIf(!p.unscheduled && slices.ContainsFunc(p.chains, recurs), finding.WorkRecurs())
	return notes
}

// recurs reports whether a replacement is itself due within a year.
func recurs(chain *policy.Chain) bool {
	aged, isAged := chain.Advised.(*asset.Aged)
	return isAged && aged.New.Rule.Age <= float64(chain.PerYear)
}

// hidesFailures reports whether the priority puts any of the rule's work before a failure.
func (p *planner) hidesFailures() bool {
	return slices.ContainsFunc(p.result.Priority, func(share PriorityShare) bool {
		ahead, _, _ := strings.Cut(share.Order, "F")
		return share.Share > 0 &&
			(p.rule.Age != nil && strings.Contains(ahead, "P") || p.rule.From != nil && strings.Contains(ahead, "O"))
	})
}

func (p *planner) assumptions(result *Plan) (taken finding.List) {
	c := p.result
	taken.AddIf(c.Settings.Horizon == nil, finding.NoHorizon(defaultHorizon))
	taken.AddIf(c.Settings.LeadTime == nil && !c.IsRepaired(), finding.NoLeadTime())
	if !c.IsRepaired() || c.Recommendation == nil || len(result.WorkList) == 0 && !p.isSteered {
		return taken
	}
	if shortest := p.class.shortestJob(); shortest > 0 && c.Settings.ShortestJob == nil {
		taken.Add(finding.NoShortestJob(shortest))
	}
	const recentYears, hardlyAny = 20, 0.02
	recent := 0.0
	for _, g := range p.class.Fleet {
		if g.Age <= recentYears*c.Period.PerYear() {
			recent += g.Count
		}
	}
	taken.AddIf(c.Settings.ReplacedWith == "" && recent < hardlyAny*c.Observed.InService,
		finding.NoLongerInstalled(recentYears, p.isSteered))
	return taken
}
