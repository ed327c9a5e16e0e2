package models

import (
	"cmp"
	"context"
	"slices"

	"wearout/models/internal/business"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/plan"
)

// appraisal is the working of one class's business case, or of their sum.
type appraisal struct {
	advised, current plan.Costs
	levelling        float64
	payback          business.Payback
	timing           business.Timing
	// otherRates is the net benefit at each of business.OtherRates.
	otherRates [len(business.OtherRates)]float64
}

// classCase is a class's appraisal, and what it was made from.
type classCase struct {
	appraisal
	valuer                       *plan.Valuer
	advisedStream, currentStream business.Stream
}

// ownRate is 0 where the class's decision is not discounted.
func (p *planner) ownRate() float64 { return valueOr(p.result.Settings.DiscountRate, 0) }

// defaultRate is that of the other classes, if they agree.
func (j *jointPlan) defaultRate() float64 {
	rates := slices.DeleteFunc(mapped(j.planners, (*planner).ownRate), func(rate float64) bool { return rate == 0 })
	if len(rates) > 0 && slices.Min(rates) == slices.Max(rates) {
		return rates[0]
	}
	return business.DefaultRate
}

func present(v *plan.Valuer, forecasts []*plan.Forecast) plan.Costs {
	stream := business.StreamOf(v, forecasts)
	return stream.Present()
}

func (p *planner) appraise(defaultRate float64) {
	valuerAt := func(rate float64) *plan.Valuer {
		v := plan.NewValuer(rate)
		v.Learn(slices.Concat(p.advised, p.asNow)...)
		return v
	}
	c := &classCase{valuer: valuerAt(cmp.Or(p.ownRate(), defaultRate))}
	c.advisedStream, c.currentStream = business.StreamOf(c.valuer, p.advised), business.StreamOf(c.valuer, p.asNow)
	c.advised, c.current = c.advisedStream.Present(), c.currentStream.Present()
	c.payback, c.timing = business.NewPayback(&c.advisedStream, &c.currentStream), business.TimingOf(c.valuer, p.onTime)
	if !p.keepsPractice {
		c.levelling = business.Gain(present(c.valuer, p.onTime).Total(), present(c.valuer, p.unbudgeted).Total())
	}
	for i, rate := range business.OtherRates {
		if p.differsFromNow() {
			v := valuerAt(rate)
			c.otherRates[i] = business.Gain(present(v, p.advised).Total(), present(v, p.asNow).Total())
		}
	}
	p.business = c
}

func (p *planner) differsFromNow() bool { return p.advised[0] != p.asNow[0] }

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

func (a *appraisal) result(rate *float64, calendar plan.Calendar) Appraisal {
	r := Appraisal{
		DiscountRate: rate, PresentCost: a.advised.Total(), CurrentPresentCost: a.current.Total(), NetBenefit: a.netBenefit(), LevellingCost: a.levelling,
		CashBenefit: business.Gain(a.advised.Work+a.advised.Failures, a.current.Work+a.current.Failures),
	}
	if ratio, ok := business.Ratio(a.advised, a.current); ok {
		r.BenefitCostRatio = &ratio
	}
	if year, ok := a.payback.Year(); ok && r.NetBenefit > 0 {
		r.PaybackYear = new(calendar.Year(year))
	}
	if t := &a.timing; t.Units > 0 {
		r.Timing = &Timing{Units: t.Units, IsListed: t.IsListed, YearlyCost: t.Cost, RiskAvoided: t.Avoided[len(t.Avoided)-1]}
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
func (j *jointPlan) businessCase(ctx context.Context) (*BusinessCase, error) {
	rate := j.defaultRate()
	if err := inParallel(ctx, j.works, func(w *work) { w.planner.appraise(rate) }); err != nil {
		return nil, err
	}
	total := j.totalAppraisal()
	if err := inParallel(ctx, j.works, func(w *work) {
		p, c := w.planner, w.planner.business
		if p.differsFromNow() && (total.paysBackLater() || c.paysBackLater()) {
			c.payback.Extend(c.valuer.Rate, p.advised, p.asNow)
		}
		w.result.BusinessCase = new(c.result(new(c.valuer.Rate), p.calendar))
	}); err != nil {
		return nil, err
	}
	total = j.totalAppraisal()
	calendar := calendarFrom(j.total.Start)
	b := &BusinessCase{Appraisal: total.result(nil, calendar), Volumes: j.volumes()}
	b.addFlows(j.planners, calendar)
	for i, benefit := range total.otherRates {
		if other := business.OtherRates[i]; other != valueOr(b.DiscountRate, 0) {
			b.OtherRates = append(b.OtherRates, RateCase{other, benefit})
		}
	}
	b.Budgets = j.budgetCases(b.CurrentPresentCost)
	b.Options = j.options(b.CurrentPresentCost)

	var notes finding.List
	rates, backlog := mapped(j.planners, (*planner).ownRate), j.total.Years[len(j.total.Years)-1].Backlog
	notes.AddIf(backlog >= 0.5, finding.BacklogIsValuedAsCleared(backlog))
	notes.AddIf(slices.Min(rates) == 0, finding.DefaultRate(rate, slices.Max(rates) == 0))
	b.Notes, b.Findings = notes.Texts(finding.Warning, finding.Assumption), findingsOf(notes)
	return b, ctx.Err()
}

func (b *BusinessCase) addFlows(planners []*planner, calendar plan.Calendar) {
	rates := mapped(planners, func(p *planner) float64 { return p.business.valuer.Rate })
	flowOf := func(s business.Stream) Flow {
		costs := func(c plan.Costs) Costs { return Costs(c) }
		return Flow{mapped(s.Years, costs), mapped(s.Early, costs), costs(s.Beyond)}
	}
	b.Risk = make([]RiskYear, len(planners[0].advised[0].Years))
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
			b.Risk[y] = RiskYear{calendar.Year(y), risk.Plan + advised.Years[y].Risk(), risk.Current + current.Years[y].Risk()}
		}
	}
	if len(b.Flows) == 1 {
		b.DiscountRate = &rates[0]
	}
}

// prospect values each class's forecasts.
func (j *jointPlan) prospect(forecasts [][]*plan.Forecast, currentCost float64) (p Prospect) {
	var total plan.Work
	years := len(j.total.Years)
	for i, own := range forecasts {
		stream, sum := business.StreamOf(j.planners[i].business.valuer, own), plan.Sum(own)
		for y := range years {
			total.Add(1, sum[y].Work)
			p.Risk += stream.Years[y].Risk()
		}
		p.PresentCost, p.Backlog = p.PresentCost+stream.Present().Total(), p.Backlog+sum[years-1].Backlog
	}
	p.Total, p.NetBenefit = workOf(total), business.Gain(p.PresentCost, currentCost)
	return p
}

func (j *jointPlan) options(currentCost float64) []Option {
	options := []Option{
		{KeepPractice, j.prospect(mapped(j.planners, func(p *planner) []*plan.Forecast { return p.asNow }), currentCost)},
		{FollowAdvice, j.prospect(byClass(j.planners, j.run.Forecasts), currentCost)},
	}
	// Classes that keep their practice go on as planned while the others wait.
	budget := valueOr(j.study.Budget, plan.NoBudget)
	waited := j.programme.Under(budget, business.DelayYears).Forecasts
	for i, own := range byClass(j.planners, waited) {
		for s := 0; s < len(own) && !j.planners[i].keepsPractice; s++ {
			own[s] = own[s].Instead(j.planners[i].current.Engine(), business.DelayYears)
		}
	}
	return append(options, Option{PutOffAdvice, j.prospect(byClass(j.planners, j.programme.Resume(waited, budget).Forecasts), currentCost)})
}

// middleBudget is the one given, or else the least that limits nothing.
func (j *jointPlan) middleBudget() float64 { return valueOr(j.study.Budget, j.programme.Peak()) }

// runBudgets runs the programme under each of business.BudgetShares of the middle budget. It
// returns nil where there is no work to put off, or once the context is done.
func (j *jointPlan) runBudgets(ctx context.Context) (runs []*plan.Run) {
	middle, unbudgeted := j.middleBudget(), totalWork(plan.Sum(j.programme.Unbudgeted.Forecasts))
	if middle <= 0 || unbudgeted.Planned+unbudgeted.Opportunistic == 0 {
		return nil
	}
	peak := j.programme.Peak()
	for _, share := range business.BudgetShares {
		if ctx.Err() != nil {
			return nil
		}
		run := j.programme.Unbudgeted
		if share == 1 && j.study.Budget != nil {
			run = j.run
		} else if share*middle < peak {
			run = j.programme.Under(share*middle, len(run.Forecasts[0].Years))
		}
		runs = append(runs, run)
	}
	return runs
}

func (j *jointPlan) budgetCases(currentCost float64) (cases []BudgetCase) {
	middle := j.middleBudget()
	for i, run := range j.budgetRuns() {
		share := business.BudgetShares[i]
		cases = append(cases, BudgetCase{Share: share, Amount: share * middle, Prospect: j.prospect(byClass(j.planners, run.Forecasts), currentCost), Overspent: run.Overspent != nil})
	}
	if cases == nil {
		return nil
	}
	base := cases[slices.Index(business.BudgetShares[:], 1)]
	for i := range cases {
		c := &cases[i]
		c.ExtraFailures, c.ExtraRisk, c.ExtraCost = business.Gain(base.Total.Failures, c.Total.Failures), business.Gain(base.Risk, c.Risk), business.Gain(base.PresentCost, c.PresentCost)
	}
	return cases
}

func (j *jointPlan) volumes() *Volumes {
	var v Volumes
	add := func(to *Volume, w plan.Work, years float64) {
		to.Failures, to.Unfailed = to.Failures+w.Failures/years, to.Unfailed+(w.Planned+w.Opportunistic+w.Removals)/years
	}
	for _, p := range j.planners {
		recent, ok := p.recent()
		if v.IsPartial = v.IsPartial || !ok; !ok {
			continue
		}
		years := plan.Sum(p.advised)
		v.Years = max(v.Years, recent.Years)
		add(&v.Recent, plan.Work{Failures: recent.Failures, Removals: recent.Removed}, 1)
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
		return business.RecentOfTotals(mapped(c.Totals, func(y YearTotal) fit.Year { return fit.Year(y) }))
	}
	if c.AsOf.IsZero() {
		return business.Recent{}, false
	}
	records := mapped(c.Records, func(r Record) fit.Record { return fit.Record(r) })
	if register := c.Register; p.result.IsRepaired() && register != nil {
		records = slices.Concat(mapped(register.Assets, func(a Asset) fit.Record { return fit.Record(a.Record) }), mapped(register.Repairs, func(r Repair) fit.Record {
			return fit.Record{Count: r.Count, From: r.From, To: r.To, Failed: true, Installed: register.Assets[r.Asset].Installed}
		}))
	}
	start := 0.0
	if from := p.result.RecordsFrom; !from.IsZero() {
		start = from.Years()
	}
	return business.RecentOf(records, c.Period.PerYear(), start, c.AsOf.AddDays(1).Years())
}
