package condition

import (
	"wearout/models/internal/asset"
	"wearout/models/internal/simulate"
)

// Words names the actions, as results and the simulator do.
var Words = [...]string{asset.Leave: "leave", asset.Inspect: "inspect", asset.Refurbish: "refurbish",
	asset.Replace: "replace"}

// Played returns a rule as the independent simulator takes it.
func (p *Pricer) Played(rule Rule, prices Prices) simulate.Graded {
	played := func(steps []Step) (list []simulate.GradedStep) {
		for _, step := range steps {
			if step.Action == asset.Refurbish && p.restoring == nil {
				step.Action = asset.Replace
			}
			list = append(list, simulate.GradedStep{Then: Words[step.Action], After: float64(step.After)})
		}
		return list
	}
	g := simulate.Graded{
		Years: p.Years, Stages: p.Stages, FailureRates: p.FailureRates, ReadsBetter: p.ReadsBetter,
		ReadsWorse: p.ReadsWorse,
		Failure:    prices.Failure, Planned: prices.Planned, Inspection: prices.Inspection,
		Refurbishment: prices.Refurbishment,
		Steps:         played(rule.Steps), RefurbishedSteps: played(rule.stepsOf(true)), Resumes: p.restoredTo,
	}
	if p.Refurbishment != nil {
		g.RestoresTo, g.Gains = p.Refurbishment.To, p.Refurbishment.Gains
	}
	return g
}
