package models

import (
	"slices"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/asset"
	"wearout/models/internal/business"
	"wearout/models/internal/finding"
	"wearout/models/internal/fit"
	"wearout/models/internal/plan"
	"wearout/models/internal/schedule"
)

func appraisalOf(a *business.Appraisal, rate *float64, calendar schedule.Calendar) Appraisal {
	r := Appraisal{
		DiscountRate: rate, PresentCost: a.Advised.Total(), CurrentPresentCost: a.Current.Total(),
		NetBenefit: a.NetBenefit(), LevellingCost: a.Levelling,
		CashBenefit: business.Gain(a.Advised.Work+a.Advised.Failures, a.Current.Work+a.Current.Failures),
	}
	if ratio, ok := business.Ratio(a.Advised, a.Current); ok {
		r.BenefitCostRatio = &ratio
	}
	if year, ok := a.Payback.Year(); ok && r.NetBenefit > 0 {
		r.PaybackYear = new(calendar.Year(year))
	}
	if t := &a.Timing; t.Units > 0 {
		r.Timing = &Timing{Units: t.Units, IsListed: t.IsListed, YearlyCost: t.Cost,
			RiskAvoided: t.Avoided[len(t.Avoided)-1]}
		if year := t.Year(); year >= 0 {
			r.Timing.Year, r.Timing.RiskAvoided = new(calendar.Year(year)), t.Avoided[year]
		}
	}
	return r
}

func (p *planning) businessCase() *BusinessCase {
	made := p.made.Case
	b := &BusinessCase{Appraisal: appraisalOf(&made.Appraisal, nil, p.made.Calendar), Volumes: p.volumes()}
	p.addFlows(b)
	for i, benefit := range made.AtOtherRates {
		if other := business.OtherRates[i]; other != maybe.Or(b.DiscountRate, 0) {
			b.OtherRates = append(b.OtherRates, RateCase{other, benefit})
		}
	}
	prospectOf := func(of plan.Prospect) Prospect {
		benefit := business.Gain(of.PresentCost, b.CurrentPresentCost)
		return Prospect{of.PresentCost, benefit, Work(of.Total), of.Risk, of.Backlog}
	}
	b.Options = []Option{
		{KeepPractice, prospectOf(made.Keep)},
		{FollowAdvice, prospectOf(made.Follow)},
		{PutOffAdvice, prospectOf(made.PutOff)},
	}
	b.Budgets = lists.Map(made.Budgets, func(c plan.BudgetCase) BudgetCase {
		return BudgetCase{
			Share: c.Share, Amount: c.Amount, Prospect: prospectOf(c.Prospect), Overspent: c.Overspent,
			ExtraFailures: business.Gain(made.Follow.Total.Failures, c.Total.Failures),
			ExtraRisk:     business.Gain(made.Follow.Risk, c.Risk),
			ExtraCost:     business.Gain(made.Follow.PresentCost, c.PresentCost),
		}
	})
	var notes finding.List
	rates := lists.Map(p.classes, func(d *decided) float64 { return maybe.Or(d.class.Settings.DiscountRate, 0) })
	if slices.ContainsFunc(p.classes, func(d *decided) bool { return d.class.Settings.DiscountRate == nil }) {
		notes.Add(finding.DefaultRate(p.study.defaultRate(), slices.Max(rates) == 0))
	} else if slices.Min(rates) == 0 {
		notes.Add(finding.UndiscountedCase(p.study.defaultRate()))
	}
	b.Notes, b.Findings = notes.Texts(finding.Warning, finding.Assumption), findingsOf(notes)
	return b
}

func (p *planning) addFlows(b *BusinessCase) {
	rates := lists.Map(p.classes, func(d *decided) float64 { return d.fleet.Rate })
	flowOf := func(s business.Stream) Flow {
		costs := func(c asset.Costs) Costs { return Costs(c) }
		return Flow{lists.Map(s.Years, costs), lists.Map(s.Early, costs), costs(s.Beyond)}
	}
	b.Risk = make([]RiskYear, len(p.made.Advised))
	for _, rate := range slices.Compact(slices.Sorted(slices.Values(rates))) {
		var advised, current business.Stream
		for i, own := range p.made.Classes {
			if rates[i] == rate {
				advised.Add(own.Case.AdvisedStream)
				current.Add(own.Case.CurrentStream)
			}
		}
		b.Flows = append(b.Flows, Flows{rate, flowOf(advised), flowOf(current)})
		for y, risk := range b.Risk {
			b.Risk[y] = RiskYear{p.made.Calendar.Year(y), risk.Plan + advised.Years[y].Risk(),
				risk.Current + current.Years[y].Risk()}
		}
	}
	if len(b.Flows) == 1 {
		b.DiscountRate = &rates[0]
	}
}

func (p *planning) volumes() *Volumes {
	var v Volumes
	add := func(to *Volume, w asset.Work, years float64) {
		to.Failures += w.Failures / years
		to.Unfailed += (w.Planned + w.Opportunistic + w.Removals) / years
	}
	for i, d := range p.classes {
		recent, ok := d.recent()
		v.IsPartial = v.IsPartial || !ok
		if !ok {
			continue
		}
		years := p.made.Classes[i].Case.Years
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

func (d *decided) recent() (business.Recent, bool) {
	c := d.class
	if c.Totals != nil {
		return business.RecentOfTotals(lists.Map(c.Totals, func(y YearTotal) fit.Year { return fit.Year(y) }))
	}
	if c.AsOf.IsZero() {
		return business.Recent{}, false
	}
	records := lists.Map(c.Records, func(r Record) fit.Record { return fit.Record(r) })
	if register := c.Register; d.result.IsRepaired() && register != nil {
		records = slices.Concat(lists.Map(register.Assets, func(a Asset) fit.Record { return fit.Record(a.Record) }),
			lists.Map(register.Repairs, func(r Repair) fit.Record {
				return fit.Record{Count: r.Count, From: r.From, To: r.To, Failed: true,
					Installed: register.Assets[r.Asset].Installed}
			}))
	}
	start := 0.0
	if from := d.result.RecordsFrom; !from.IsZero() {
		start = from.Years()
	}
	return business.RecentOf(records, c.Period.PerYear(), start, c.AsOf.AddDays(1).Years())
}
