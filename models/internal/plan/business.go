package plan

import (
	"context"

	"wearout/models/internal/asset"
	"wearout/models/internal/business"
	"wearout/models/internal/decide"
	"wearout/models/internal/forecast"
)

// ClassCase is a class's business case.
type ClassCase struct {
	business.Appraisal
	AdvisedStream, CurrentStream business.Stream
	// Years is the plan's own, which are not financial ones.
	Years []forecast.Year
	// Levelled is the yearly costs from today's ages with no limits, and OverHorizon the mean of
	// current practice's years.
	Levelled, OverHorizon decide.YearlyCosts
}

func (p *planner) appraise() {
	v := p.valuer
	c := &ClassCase{
		AdvisedStream: v.StreamOf(p.advised, p.years), CurrentStream: v.StreamOf(p.baseline(), p.years),
		Years: forecast.Sum(p.advised, p.years),
	}
	c.Advised, c.Current = c.AdvisedStream.Present(), c.CurrentStream.Present()
	c.Payback, c.Timing = business.NewPayback(&c.AdvisedStream, &c.CurrentStream), v.TimingOf(p.chains, p.years)
	onTime := c.Current.Total()
	if !p.keepsPractice {
		onTime = v.Present(p.onTime).Total()
		c.Levelling = business.Gain(onTime, v.Present(p.unbudgeted).Total())
	}
	for i, rate := range business.OtherRates {
		if p.differsFromNow() {
			other := business.NewValuer(rate)
			c.AtOtherRates[i] = business.Gain(other.Present(p.advised).Total(), other.Present(p.baseline()).Total())
		}
	}
	c.Levelled, c.OverHorizon = p.yearlyCosts(onTime, c.Current.Total())
	p.result.Case = c
	p.forget()
}

// baseline is what the plan is set against. Upkeep is a standard to be kept, with no benefit to
// weigh, so it is on both sides.
func (p *planner) baseline() []*forecast.Forecast {
	if p.IsUpkeep {
		return p.advised
	}
	return p.asNow
}

func (p *planner) differsFromNow() bool { return p.advised[0] != p.baseline()[0] }

// yearlyCosts takes the present costs of doing all work as it falls due, and of current practice.
func (p *planner) yearlyCosts(onTime, current float64) (levelled, overHorizon decide.YearlyCosts) {
	mean := func(forecasts []*forecast.Forecast) (year asset.Work) {
		years := int(p.Settings.Horizon)
		year.Add(1/float64(years), forecast.Total(forecast.Sum(forecasts, years)).Work)
		return year
	}
	asNow, saving := mean(p.asNow), p.Rate*business.Gain(onTime, current)
	levelled = decide.YearlyCosts{
		Cost: p.Rate*current - saving, CurrentCost: p.Rate * current, Saving: saving,
		Failures: mean(p.onTime).Failures, CurrentFailures: asNow.Failures,
	}
	cost := asNow.Spend + asNow.Consequence
	return levelled, decide.YearlyCosts{
		Cost: cost, CurrentCost: cost, Failures: asNow.Failures, CurrentFailures: asNow.Failures,
	}
}

// Case is the business case of all the classes.
type Case struct {
	business.Appraisal
	// These are current practice, the advice, and the advice after business.DelayYears.
	Keep, Follow, PutOff Prospect
	Budgets              []BudgetCase
}

// businessCase also gives each class its own.
func (j *joint) businessCase(ctx context.Context) (*Case, error) {
	sum := func() (total business.Appraisal) {
		for _, class := range j.result.Classes {
			total.Add(&class.Case.Appraisal)
		}
		return total
	}
	if err := j.each(ctx, (*planner).appraise); err != nil {
		return nil, err
	}
	total := sum()
	if err := j.each(ctx, func(p *planner) {
		if own := p.result.Case; p.differsFromNow() && (total.PaysBackLater() || own.PaysBackLater()) {
			own.Payback.Extend(p.Rate, p.advised, p.asNow)
		}
	}); err != nil {
		return nil, err
	}
	c := &Case{Appraisal: sum()}
	j.addOptions(ctx, c)
	c.Budgets = j.budgetCases(ctx, c.Follow)
	return c, ctx.Err()
}
