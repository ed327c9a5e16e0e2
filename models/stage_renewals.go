package models

import (
	"slices"

	"wearout/models/internal/finding"
)

// weighRenewals says where the renewals now due rest on a default that seldom holds.
func (w *work) weighRenewals() {
	c := w.result
	if !c.IsRepaired() || c.Recommendation == nil || c.Plan == nil || c.Plan.DueNow == 0 {
		return
	}
	// A renewal cannot pay yet unless it saves more in a year than the interest on it.
	const lowRate = 0.03
	paying := 0.0
	for i := range c.Plan.WorkList {
		if item := &c.Plan.WorkList[i]; item.DueNow && item.MoneyAtRisk > lowRate*w.fleet.Units[item.unit].Planned {
			paying += item.Count
		}
	}
	if c.Recommendation.Basis == Rate && paying < c.Plan.DueNow/2 {
		c.report(finding.List{finding.RenewalsUndiscounted(c.Plan.DueNow, paying, lowRate)})
		last := len(c.Warnings) - 1
		c.Warnings = slices.Insert(c.Warnings[:last], 0, c.Warnings[last])
	}

	const recentYears, hardlyAny = 20, 0.02
	recent := 0.0
	for _, g := range w.class.Fleet {
		if g.Age <= recentYears*c.Period.PerYear() {
			recent += g.Count
		}
	}
	if c.Settings.ReplacedWith == "" && recent < hardlyAny*c.Observed.InService {
		c.report(finding.List{finding.NoLongerInstalled(recentYears)})
	}
}

// delayCost is what leaving the units now due for a year is expected to lose.
func (p *Plan) delayCost() (cost float64) {
	for i := range p.WorkList {
		if item := &p.WorkList[i]; item.DueNow {
			cost += item.Count * item.DelayCost
		}
	}
	return cost
}
