package models

import (
	"math"

	"wearout/internal/lists"
	"wearout/internal/maybe"
	"wearout/models/internal/decide"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
)

// takeDecision fills in what the second stage found.
func (c *ClassResult) takeDecision(d *decide.Decision) {
	c.Priority = lists.Map(d.Priority, func(s discrete.Share) PriorityShare { return PriorityShare{s.Order, s.Weight} })
	c.Policies, c.TriggerRanking = append(c.Policies, lists.Map(d.Policies, policyOf)...),
		lists.Map(d.TriggerRanking, policyOf)
	c.NotSolved = lists.Map(d.NotSolved, func(n decide.NotSolved) NotSolved {
		return NotSolved{PolicyID(n.ID), n.Needs, n.Reason}
	})
	c.Warranty = maybe.Map(d.Warranty, func(w decide.WarrantyValue) WarrantyValue {
		return WarrantyValue{Basis(w.Basis), w.CostWith, w.CostWithout, w.SavingShare}
	})
	c.SpareOrder, c.Simulation = (*SpareOrder)(d.SpareOrder), (*Simulation)(d.Simulation)
	c.Optimality = lists.Map(d.Optimality, func(o decide.Optimality) Optimality {
		return Optimality{
			PolicyID(o.ID), o.Priority, Basis(o.Basis), o.At, o.QBefore, o.QAt, o.Lower, o.Cost, o.Upper, o.Holds,
		}
	})
	c.Ranking = lists.Map(d.Ranking, func(c decide.Candidate) Candidate {
		return Candidate{ruleOf(c.Rule), c.Cost, c.CostPerYear, c.Excess, Verdict(c.Verdict)}
	})
	c.Recommendation, c.CostCurve, c.AgeCheck = maybe.Map(d.Recommendation, recommendationOf),
		maybe.Map(d.CostCurve, costCurveOf), maybe.Map(d.AgeCheck, ageCheckOf)
	c.Uncertainty, c.Sensitivity = maybe.Map(d.Uncertainty, uncertaintyOf), maybe.Map(d.Sensitivity, sensitivityOf)
	for i, j := range d.Judgements {
		rival := &c.Evidence.Rivals[i]
		rival.Best, rival.Regret, rival.ChangesDecision, rival.Forgone = maybe.Map(j.Best, ruleOf), j.Regret, j.Matters,
			j.Forgone
	}
}

func ruleOf(r decide.Rule) Rule { return Rule{PolicyID(r.ID), r.From, r.Age} }

func (r Rule) forDecision() decide.Rule {
	return decide.Rule{ID: decide.ID(r.ID), From: r.From, Age: r.Age}
}

func policyOf(p decide.Policy) Policy {
	return Policy{PolicyID(p.ID), p.Priority, Basis(p.Basis), p.From, p.Age, p.Jobs, p.Cost}
}

func recommendationOf(r decide.Recommendation) Recommendation {
	return Recommendation{
		Rule: ruleOf(r.Rule), Basis: Basis(r.Basis), Current: ruleOf(r.Current),
		Cost: r.Cost, CurrentCost: r.CurrentCost, Saving: r.Saving, SavingShare: r.SavingShare,
		PerUnit: YearlyCosts(r.PerUnit), Fleet: (*YearlyCosts)(r.Fleet),
		NoChange: r.NoChange, WearOutUncertain: r.WearOutUncertain, Extrapolated: r.Extrapolated, PoorFit: r.PoorFit,
		Remote: r.Remote, TooUncertain: r.TooUncertain,
	}
}

func costCurveOf(c decide.CostCurve) CostCurve {
	return CostCurve{
		ID: PolicyID(c.ID), Basis: Basis(c.Basis), VariesFrom: c.VariesFrom,
		Points: lists.Map(c.Points, func(p decide.CostPoint) CostPoint { return CostPoint(p) }),
		Best:   (*CostPoint)(c.Best), Earlier: (*CostPoint)(c.Earlier), Later: (*CostPoint)(c.Later),
		NearOptimal: c.NearOptimal, Tolerance: c.Tolerance, RunToFailureCost: c.RunToFailureCost,
	}
}

func ageCheckOf(k decide.AgeCheck) AgeCheck {
	check := AgeCheck{
		Life: formulaOf(k.Life), Repaired: k.Repaired,
		DiscountFactor: k.DiscountFactor, FailureFirst: k.FailureFirst, Warranty: k.Warranty, Price: k.Price,
		Salvage: k.Salvage, Complete: k.Complete,
		Rows: lists.Map(k.Rows, func(r decide.AgeCheckRow) AgeCheckRow {
			return AgeCheckRow{
				Survival: r.Survival, Failing: r.Failing, Removing: r.Removing, FailureCost: r.FailureCost,
				LifeLeft: r.LifeLeft, Rate: AgeCheckSums(r.Rate), NPV: AgeCheckSums(r.NPV),
			}
		}),
	}
	if removal, ok := k.Removal.(life.Curve); ok {
		check.Removal = new(formulaOf(removal))
	}
	return check
}

func uncertaintyOf(u decide.Uncertainty) Uncertainty {
	return Uncertainty{
		Draws: u.Draws, Age: u.Age, Saving: u.Saving, SavingPerYear: u.SavingPerYear,
		FleetSavingPerYear: u.FleetSavingPerYear,
		ChanceBetter:       u.ChanceBetter, Early: extremeOf(u.Early), Late: extremeOf(u.Late),
	}
}

func extremeOf(e decide.Extreme) Extreme {
	weibull, _ := e.Life.(life.Weibull)
	return Extreme{
		Family: Family(life.FamilyOf(e.Life).Name), Median: life.AgeAt(e.Life, math.Ln2), Shape: weibull.Shape,
		Scale: weibull.Scale, BestAge: e.BestAge, Cost: e.Cost, BestCost: e.BestCost, Regret: e.Regret,
	}
}

func sensitivityOf(s decide.Sensitivity) Sensitivity {
	return Sensitivity{
		ID: PolicyID(s.ID), VariesFrom: s.VariesFrom, DiscountRates: s.DiscountRates,
		Rows: lists.Map(s.Rows, func(r decide.SensitivityRow) SensitivityRow {
			return SensitivityRow{r.FailureCost, lists.Map(r.Cells, func(c decide.SensitivityCell) SensitivityCell {
				return SensitivityCell(c)
			})}
		}),
		Tornado: lists.Map(s.Tornado, func(s decide.Swing) Swing {
			return Swing{s.Field, SwingEnd(s.Low), SwingEnd(s.High)}
		}),
		BreakEvens: lists.Map(s.BreakEvens, func(b decide.BreakEven) BreakEven {
			return BreakEven{b.Field, b.Value, b.Range}
		}),
	}
}

// dropWorkingByAge clears what explained a rule by age that another has displaced.
func (c *ClassResult) dropWorkingByAge() {
	c.Groups, c.Ranking, c.CostCurve, c.Uncertainty, c.Sensitivity, c.AgeCheck = nil, nil, nil, nil, nil, nil
}
