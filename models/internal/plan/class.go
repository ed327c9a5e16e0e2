package plan

import (
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/business"
	"wearout/models/internal/discrete"
	"wearout/models/internal/forecast"
	"wearout/models/internal/group"
	"wearout/models/internal/policy"
)

// spareCover is the chance with which the stock of spares must be enough.
const spareCover = 0.95

// planner makes one class's plan.
type planner struct {
	*Class
	result *ClassPlan
	// byAge is the Advice where that goes by age alone, and so takes any deadline.
	byAge *group.Advice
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
	// doubt and currentDoubt are those about the life, as forecast.Doubt gives them.
	doubt, currentDoubt []float64

	// contractOf is each unit's place in Contracts, from 1.
	contractOf map[int32]int
	overruled  map[int32]*overruled
	valuer     *business.Valuer
}

// cohortPlace indexes a planner's chains, and that one's cohorts.
type cohortPlace struct{ fleet, cohort int32 }

// start forecasts the class for some years, with no limits.
func (p *planner) start(years int) {
	p.years, p.valuer = years, business.NewValuer(p.Rate)
	p.byAge, _ = p.Advice.(*group.Advice)
	p.takeFleets(p.Advice.Fleets(p.reach()))
	if p.Contracts != nil || p.Decisions != nil {
		p.overrule()
	}
	p.keepsPractice = true
	_, p.result.IsSteady = p.chains[0].Advised.(*asset.Steady)
	for _, chain := range p.chains {
		onTime := forecast.Start(chain, p.keptYears()).Follow(years)
		asNow := onTime
		if chain.Current != chain.Advised {
			p.keepsPractice = false
			asNow = forecast.Start(policy.NewChain(chain.Fleet, chain.Current), p.keptYears()).Follow(years)
			asNow.Forget()
		}
		p.onTime, p.asNow = append(p.onTime, onTime), append(p.asNow, asNow)
		p.result.Recurs = p.result.Recurs || recurs(chain)
		p.result.HasDeadlines = p.result.HasDeadlines || slices.ContainsFunc(chain.Cohorts, fallsDue)
	}
	p.doubt, p.currentDoubt = p.doubtsAboutLife()
}

// reach is the most years for which a fleet is ever forecast.
func (p *planner) reach() int { return max(allocate.LookAhead, p.years+business.LaterYears) }

func fallsDue(cohort asset.Cohort) bool { return cohort.DueIn != discrete.Never }

// recurs reports whether a replacement is itself due within a year.
func recurs(chain *policy.Chain) bool {
	aged, isAged := chain.Advised.(*asset.Aged)
	return isAged && aged.New.Rule.Age <= float64(chain.PerYear)
}

func (p *planner) isGraded() bool {
	_, isGraded := p.chains[0].Advised.(asset.Grader)
	return isGraded
}

func (p *planner) takeFleets(fleets []asset.Fleet) {
	p.chains, p.places = nil, make([]cohortPlace, len(p.Units))
	for i := range fleets {
		f := &fleets[i]
		p.chains = append(p.chains, policy.NewChain(f, f.Advised))
		for c := range f.Cohorts {
			cohort := &f.Cohorts[c]
			for _, unit := range cohort.Members {
				p.places[unit] = cohortPlace{int32(i), int32(c)}
			}
			if cohort.Multiplier == 0 && len(cohort.Members) > 0 {
				mean, _ := group.Mean(p.Units, cohort.Members)
				cohort.Multiplier = mean.OwnMultiplier
			}
		}
	}
}

func (p *planner) cohortOf(unit int32) (*policy.Chain, *asset.Cohort) {
	chain := p.chains[p.places[unit].fleet]
	return chain, &chain.Cohorts[p.places[unit].cohort]
}

// own returns the class's forecasts in a plan of all the fleets.
func (p *planner) own(all *allocate.Plan) []*forecast.Forecast {
	return all.Forecasts[p.first:][:len(p.chains)]
}

// doubtsAboutLife measures those under both rules.
func (p *planner) doubtsAboutLife() (advised, current []float64) {
	if p.byAge == nil || p.byAge.RuleOnly {
		// A rate that rests on n failures is known to 1/√n.
		advised = slices.Repeat([]float64{1 / max(p.Failures, 1)}, p.years)
		return advised, advised
	}
	var underAdvice, underCurrent [][]forecast.Year
	for _, f := range p.byAge.Versions(p.years) {
		years := forecast.Start(policy.NewChain(&f, f.Advised), 0).Follow(p.years).Years
		underAdvice = append(underAdvice, years)
		if f.Current != f.Advised {
			years = forecast.Start(policy.NewChain(&f, f.Current), 0).Follow(p.years).Years
		}
		underCurrent = append(underCurrent, years)
	}
	return forecast.Doubt(underAdvice, p.years), forecast.Doubt(underCurrent, p.years)
}

// keptYears is for how many a forecast's lots are needed.
func (p *planner) keptYears() int {
	kept := max(int(math.Ceil(p.LeadYears)), business.DelayYears+1)
	if p.isGraded() {
		return max(kept, p.years+1)
	}
	return kept
}

func (p *planner) spares(forecasts []*forecast.Forecast) forecast.Spares {
	if p.result.IsSteady && !p.Settings.IsRepaired() {
		return forecast.SteadySpares(p.LeadYears*forecast.Sum(forecasts, 1)[0].Failures, spareCover)
	}
	long := lists.Map(forecasts, func(f *forecast.Forecast) *forecast.Forecast {
		return f.Follow(int(math.Ceil(p.LeadYears)))
	})
	return forecast.SparesFor(long, p.LeadYears, spareCover)
}

func (p *planner) finish(of *allocate.Plan) {
	r, horizon := p.result, int(p.Settings.Horizon)
	r.Spares, r.CurrentSpares = p.spares(p.advised), p.spares(p.asNow)
	if p.isGraded() {
		r.Grades, r.CurrentGrades = forecast.GradesOf(p.advised, horizon), forecast.GradesOf(p.asNow, horizon)
	}
	r.Due = forecast.Total(forecast.Sum(p.onTime, horizon)).Planned
	r.Outcomes = p.outcomes(of)
	p.forget()
}

// forget frees what the chains have worked out, which in a study of many classes is most of its memory.
func (p *planner) forget() {
	for i, chain := range p.chains {
		chain.Forget()
		p.asNow[i].Forget()
	}
}
