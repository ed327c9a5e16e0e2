package audit

import (
	"slices"

	"wearout/models"
)

// checkSteering checks what the plan says of its money, its targets and people's decisions.
func (s subject) checkSteering(study *models.Study, plan *models.FleetPlan) {
	if plan.Budget != nil && plan.Budget.Buys != nil {
		s.in("budget.buys").checkPurchase(plan.Budget.Buys, plan)
	}
	if target := plan.Target; target != nil && target.Met && study.FailureTarget != nil {
		s.in("target").checkFailureTarget(study, plan)
	}
	for _, decision := range study.Decisions {
		isShown := func(d models.PricedDecision) bool {
			return d.AssetID == decision.AssetID && d.Decision == string(decision.Ruling)
		}
		if !slices.ContainsFunc(plan.Decisions, isShown) {
			s.fault("decisions", "the plan leaves out the decision to %s %s", decision.Ruling, decision.AssetID)
		}
	}
}

func (s subject) checkPurchase(buys *models.Purchase, plan *models.FleetPlan) {
	first := plan.Years[0]
	s.equal("units", buys.Units, first.Planned+first.Refurbishments, exact)
	s.equal("metres", buys.Metres, first.Metres, priced)
	s.between("cost", buys.Cost, 0, first.Capital, priced)
	s.equal("failures", buys.Failures, plan.Total.Failures, exact)
}

// checkFailureTarget checks a target that is a plain count against the plan's last year, if it holds by then.
func (s subject) checkFailureTarget(study *models.Study, plan *models.FleetPlan) {
	target, last := study.FailureTarget, plan.Years[len(plan.Years)-1]
	goals := plan.Target.Goals
	isCount := target.PerMetres == 0 && target.PerUnits == 0
	if !isCount || slices.ContainsFunc(goals, func(goal models.Goal) bool { return goal.From > last.Year }) {
		return
	}
	if last.Failures > target.Failures && !binned.allows(last.Failures, target.Failures) {
		s.fault("met", "the plan expects %.8g failures in %d, against a target of %.8g", last.Failures, last.Year,
			target.Failures)
	}
}

// checkMonthly checks the monthly report's outlook against the plan's months.
func (s subject) checkMonthly(results *models.Results) {
	if results.Monthly == nil || results.Monthly.Outlook == nil {
		return
	}
	var year models.Work
	for _, month := range results.Plan.Months {
		addWork(&year, month.Work)
	}
	s, outlook := s.in("monthly.outlook"), results.Monthly.Outlook
	s.equal("failures", outlook.Failures, year.Failures, exact)
	s.equal("spend", outlook.Spend, year.Spend, exact)
	s.between("scheduled", outlook.Scheduled, 0, year.Planned+year.Refurbishments+year.Inspections, exact)
}
