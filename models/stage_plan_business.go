package models

import (
	"context"
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/allocate"
	"wearout/models/internal/asset"
	"wearout/models/internal/business"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/forecast"
	"wearout/models/internal/schedule"
)

// appraisal is the working of one class's business case, or of their sum.
type appraisal struct {
	advised, current asset.Costs
	levelling        float64
	payback          business.Payback
	timing           business.Timing
	// otherRates is the net benefit at each of business.OtherRates.
	otherRates [len(business.OtherRates)]float64
}

// classCase is a class's appraisal, and what it was made from.
type classCase struct {
	appraisal
	valuer                       *business.Valuer
	advisedStream, currentStream business.Stream
	// onTime is the present cost of doing all work as it falls due.
	onTime float64
}

func (p *planner) appraise() *classCase {
	v := business.NewValuer(p.caseRate)
	c := &classCase{valuer: v, advisedStream: v.StreamOf(p.advised, p.years),
		currentStream: v.StreamOf(p.baseline(), p.years)}
	c.advised, c.current = c.advisedStream.Present(), c.currentStream.Present()
	c.payback, c.timing = business.NewPayback(&c.advisedStream, &c.currentStream), v.TimingOf(p.chains, p.years)
	c.onTime = c.current.Total()
	if !p.keepsPractice {
		c.onTime = v.Present(p.onTime).Total()
		c.levelling = business.Gain(c.onTime, v.Present(p.unbudgeted).Total())
	}
	for i, rate := range business.OtherRates {
		if p.differsFromNow() {
			other := business.NewValuer(rate)
			c.otherRates[i] = business.Gain(other.Present(p.advised).Total(), other.Present(p.baseline()).Total())
		}
	}
	p.forget()
	return c
}

// baseline is what the plan is set against. Upkeep is a standard to be kept, with no benefit to
// weigh, so it is on both sides.
func (p *planner) baseline() []*forecast.Forecast {
	if p.isUpkeep() {
		return p.advised
	}
	return p.asNow
}

func (p *planner) differsFromNow() bool { return p.advised[0] != p.baseline()[0] }

// yearlyCosts returns the class's from today's ages with no limits, and those of current
// practice over its horizon.
func (p *planner) yearlyCosts() (level, mean *YearlyCosts) {
	years := int(p.settings.Horizon)
	var onTime, asNow asset.Work
	onTime.Add(1/float64(years), forecast.Total(forecast.Sum(p.onTime, years)).Work)
	asNow.Add(1/float64(years), forecast.Total(forecast.Sum(p.asNow, years)).Work)
	current, cost := p.caseRate*p.business.current.Total(), asNow.Spend+asNow.Consequence
	saving := p.caseRate * business.Gain(p.business.onTime, p.business.current.Total())
	level = &YearlyCosts{current - saving, current, saving, onTime.Failures, asNow.Failures}
	return level, &YearlyCosts{cost, cost, 0, asNow.Failures, asNow.Failures}
}

func (a *appraisal) add(other *appraisal) {
	a.advised.Add(1, other.advised)
	a.current.Add(1, other.current)
	a.levelling += other.levelling
	a.payback.Add(other.payback)
	a.timing.Add(other.timing)
	for i, benefit := range other.otherRates {
		a.otherRates[i] += benefit
	}
}

func (a *appraisal) netBenefit() float64 { return business.Gain(a.advised.Total(), a.current.Total()) }

// paysBackLater reports whether the years past the horizon are needed.
func (a *appraisal) paysBackLater() bool {
	_, found := a.payback.Year()
	return !found && a.netBenefit() > 0
}

func (a *appraisal) result(rate *float64, calendar schedule.Calendar) Appraisal {
	r := Appraisal{
		DiscountRate: rate, PresentCost: a.advised.Total(), CurrentPresentCost: a.current.Total(),
		NetBenefit: a.netBenefit(), LevellingCost: a.levelling,
		CashBenefit: business.Gain(a.advised.Work+a.advised.Failures, a.current.Work+a.current.Failures),
	}
	if ratio, ok := business.Ratio(a.advised, a.current); ok {
		r.BenefitCostRatio = &ratio
	}
	if year, ok := a.payback.Year(); ok && r.NetBenefit > 0 {
		r.PaybackYear = new(calendar.Year(year))
	}
	if t := &a.timing; t.Units > 0 {
		r.Timing = &Timing{Units: t.Units, IsListed: t.IsListed, YearlyCost: t.Cost,
			RiskAvoided: t.Avoided[len(t.Avoided)-1]}
		if year := t.Year(); year >= 0 {
			r.Timing.Year, r.Timing.RiskAvoided = new(calendar.Year(year)), t.Avoided[year]
		}
	}
	return r
}

func (j *jointPlan) totalAppraisal() (total appraisal) {
	for _, p := range j.planners {
		total.add(&p.business.appraisal)
	}
	return total
}

// businessCase also gives each class its own.
func (j *jointPlan) businessCase(ctx context.Context, classes []*classPlan) (*BusinessCase, error) {
	cases, err := forEachPlanner(ctx, j, (*planner).appraise)
	if err != nil {
		return nil, err
	}
	for i, p := range j.planners {
		p.business = cases[i]
	}
	total := j.totalAppraisal()
	appraisals, err := forEachPlanner(ctx, j, func(p *planner) Appraisal {
		if p.differsFromNow() && (total.paysBackLater() || p.business.paysBackLater()) {
			p.business.payback.Extend(p.caseRate, p.advised, p.asNow)
		}
		return p.business.result(new(p.caseRate), p.calendar)
	})
	if err != nil {
		return nil, err
	}
	for i, p := range j.planners {
		classes[i].appraisal = &appraisals[i]
		classes[i].level, classes[i].mean = p.yearlyCosts()
	}
	total, calendar := j.totalAppraisal(), j.calendar
	b := &BusinessCase{Appraisal: total.result(nil, calendar), Volumes: j.volumes()}
	b.addFlows(j.planners, calendar)
	for i, benefit := range total.otherRates {
		if other := business.OtherRates[i]; other != maybe.Or(b.DiscountRate, 0) {
			b.OtherRates = append(b.OtherRates, RateCase{other, benefit})
		}
	}
	b.Options = j.options(ctx, b.CurrentPresentCost)
	b.Budgets = j.budgetCases(ctx, b.Options[1].Prospect, b.CurrentPresentCost)

	var notes finding.List
	rates := lists.Map(j.planners, func(p *planner) float64 { return maybe.Or(p.result.Settings.DiscountRate, 0) })
	if slices.ContainsFunc(j.planners, func(p *planner) bool { return p.result.Settings.DiscountRate == nil }) {
		notes.Add(finding.DefaultRate(j.study.defaultRate(), slices.Max(rates) == 0))
	} else if slices.Min(rates) == 0 {
		notes.Add(finding.UndiscountedCase(j.study.defaultRate()))
	}
	b.Notes, b.Findings = notes.Texts(finding.Warning, finding.Assumption), findingsOf(notes)
	return b, ctx.Err()
}

func (b *BusinessCase) addFlows(planners []*planner, calendar schedule.Calendar) {
	rates := lists.Map(planners, func(p *planner) float64 { return p.caseRate })
	flowOf := func(s business.Stream) Flow {
		costs := func(c asset.Costs) Costs { return Costs(c) }
		return Flow{lists.Map(s.Years, costs), lists.Map(s.Early, costs), costs(s.Beyond)}
	}
	b.Risk = make([]RiskYear, planners[0].years)
	for _, rate := range slices.Compact(slices.Sorted(slices.Values(rates))) {
		var advised, current business.Stream
		for i, p := range planners {
			if rates[i] == rate {
				advised.Add(p.business.advisedStream)
				current.Add(p.business.currentStream)
			}
		}
		b.Flows = append(b.Flows, Flows{rate, flowOf(advised), flowOf(current)})
		for y, risk := range b.Risk {
			b.Risk[y] = RiskYear{calendar.Year(y), risk.Plan + advised.Years[y].Risk(),
				risk.Current + current.Years[y].Risk()}
		}
	}
	if len(b.Flows) == 1 {
		b.DiscountRate = &rates[0]
	}
}

// prospect values a plan, each class at its own rate. It leaves NetBenefit 0.
func (j *jointPlan) prospect(of *allocate.Plan) (p Prospect) {
	var total asset.Work
	for i, f := range of.Forecasts {
		valuer, weight := j.planners[j.programme.ClassOf[of.Fleets[i]]].business.valuer, of.Weights[i]
		sum := forecast.Total(f.Years[:j.years])
		total.Add(weight, sum.Work)
		p.Risk += weight * f.CostsOf(sum.Work).Risk()
		p.PresentCost += weight * valuer.Present(of.Forecasts[i:i+1]).Total()
		p.Backlog += weight * f.Years[j.years-1].Backlog
	}
	p.Total = workOf(total)
	return p
}

func (j *jointPlan) options(ctx context.Context, currentCost float64) []Option {
	asNow := &allocate.Plan{Fleets: j.plan.Fleets, Weights: j.plan.Weights}
	var waited []*forecast.Forecast
	for _, p := range j.planners {
		asNow.Forecasts = append(asNow.Forecasts, p.baseline()...)
		// Classes that keep their practice go on as planned while the others wait.
		first := p.asNow
		if p.keepsPractice || p.isUpkeep() {
			first = p.advised
		}
		for i, f := range first {
			later := f.Follow(business.DelayYears).Until(business.DelayYears)
			later.Chain = p.chains[i]
			waited = append(waited, later)
		}
	}
	options := []Option{
		{KeepPractice, j.prospect(asNow)}, {FollowAdvice, j.prospect(j.plan)},
		{PutOffAdvice, j.inFull(ctx, j.programme.Resume(ctx, j.limits, waited))},
	}
	for i := range options {
		options[i].NetBenefit = business.Gain(options[i].PresentCost, currentCost)
	}
	return options
}

// budgetCases plans under each of business.BudgetShares of the budget or, without one, of
// the dearest year. It returns nil where there is no work to put off or to add.
func (j *jointPlan) budgetCases(ctx context.Context, base Prospect, currentCost float64) (cases []BudgetCase) {
	peak := j.peak(j.unbudgeted, j.years)
	given, sketch := j.accounts.given, j.programme.Sketch
	if j.study.Budget == nil {
		given, sketch = level(peak), j.programme.Glance
	}
	unbudgeted := forecast.Total(forecast.Sum(j.unbudgeted.Forecasts, j.years))
	if given(0) <= 0 || j.isAllUpkeep() || unbudgeted.Capital == 0 && base.Total.Capital == 0 {
		return nil
	}
	for _, share := range business.BudgetShares {
		c := BudgetCase{Share: share, Amount: share * given(0), Prospect: base}
		if share == 1 || share > 1 && j.study.Budget == nil {
			c.Overspent = j.isOverspent(j.plan)
		} else {
			limits := j.limits
			limits.Budget = j.accounts.budget(func(year int) float64 { return share * given(year) })
			other := sketch(ctx, limits)
			c.Prospect, c.Overspent = j.inFull(ctx, other), j.isOverspent(other)
			c.NetBenefit = business.Gain(c.PresentCost, currentCost)
		}
		c.ExtraFailures = business.Gain(base.Total.Failures, c.Total.Failures)
		c.ExtraRisk, c.ExtraCost = business.Gain(base.Risk, c.Risk), business.Gain(base.PresentCost, c.PresentCost)
		cases = append(cases, c)
	}
	return cases
}

// inFull is prospect for a plan that may be of a sample, which then says only how much it
// differs from the study's own.
func (j *jointPlan) inFull(ctx context.Context, of *allocate.Plan) Prospect {
	p := j.prospect(of)
	if len(of.Fleets) == len(j.plan.Fleets) {
		return p
	}
	if j.unsampled == nil {
		j.unsampled = new(j.prospect(j.plan))
		j.unsampled.add(-1, j.prospect(j.programme.Sketch(ctx, j.limits)))
	}
	p.add(1, *j.unsampled)
	for _, count := range []*float64{&p.Backlog, &p.Total.Planned, &p.Total.Opportunistic, &p.Total.Capital} {
		*count = max(0, *count)
	}
	return p
}

func (p *Prospect) add(times float64, other Prospect) {
	(*asset.Work)(&p.Total).Add(times, asset.Work(other.Total))
	p.PresentCost += times * other.PresentCost
	p.Risk += times * other.Risk
	p.Backlog += times * other.Backlog
}

func (j *jointPlan) volumes() *Volumes {
	var v Volumes
	add := func(to *Volume, w asset.Work, years float64) {
		to.Failures += w.Failures / years
		to.Unfailed += (w.Planned + w.Opportunistic + w.Removals) / years
	}
	for _, p := range j.planners {
		recent, ok := p.recent()
		if v.IsPartial = v.IsPartial || !ok; !ok {
			continue
		}
		years := forecast.Sum(p.advised, j.years)
		v.Years = max(v.Years, recent.Years)
		add(&v.Recent, asset.Work{Failures: recent.Failures, Removals: recent.Removed}, 1)
		add(&v.FirstYear, years[0].Work, 1)
		for _, year := range years {
			add(&v.Horizon, year.Work, float64(len(years)))
		}
	}
	if v.Years == 0 {
		return nil
	}
	return &v
}

func (p *planner) recent() (business.Recent, bool) {
	c := p.class
	if c.Totals != nil {
		return business.RecentOfTotals(lists.Map(c.Totals, func(y YearTotal) fit.Year { return fit.Year(y) }))
	}
	if c.AsOf.IsZero() {
		return business.Recent{}, false
	}
	records := lists.Map(c.Records, func(r Record) fit.Record { return fit.Record(r) })
	if register := c.Register; p.result.IsRepaired() && register != nil {
		records = slices.Concat(lists.Map(register.Assets, func(a Asset) fit.Record { return fit.Record(a.Record) }),
			lists.Map(register.Repairs, func(r Repair) fit.Record {
				return fit.Record{Count: r.Count, From: r.From, To: r.To, Failed: true,
					Installed: register.Assets[r.Asset].Installed}
			}))
	}
	start := 0.0
	if from := p.result.RecordsFrom; !from.IsZero() {
		start = from.Years()
	}
	return business.RecentOf(records, c.Period.PerYear(), start, c.AsOf.AddDays(1).Years())
}
