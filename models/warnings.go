package models

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"wearout/models/internal/discrete"
)

// counted returns "1 year" or "9 years".
func counted(n float64, noun string) string {
	text := strconv.FormatFloat(math.Round(n*10)/10, 'f', -1, 64)
	if n >= 1000 {
		text = wholeCount(n)
	}
	if text != "1" {
		noun += "s"
	}
	return text + " " + noun
}

// settingsWarnings points out settings that are legal but probably not meant.
func settingsWarnings(d decider) []string {
	s, costs := d.settings, d.model.Costs()
	var warnings []string
	if costs.Failure <= costs.Planned {
		warnings = append(warnings, "A failure costs no more than a planned replacement, so replacing at a set age cannot pay. "+
			"Check that the failure cost is the whole cost of a failure, the new unit included.")
	}
	if needs := s.missingForOpportunities(); len(needs) == 1 {
		warnings = append(warnings, fmt.Sprintf("Replacing at opportunities was not considered, because no %s is given.", needs[0]))
	}
	if valueOr(s.WarrantyYears, 0) > 0 && s.PurchasePrice == nil {
		warnings = append(warnings, "The warranty was not counted, because no purchase price is given.")
	}
	if costs.Price > costs.Failure {
		warnings = append(warnings, "The purchase price is above the failure cost, so an early failure would earn money under the warranty. "+
			"Check that the failure cost includes the new unit.")
	}
	if costs.Chance > 0 && costs.Salvage > 0 && costs.Salvage*d.meanLife >= costs.Opportunistic && !d.salvagePaysForNew() {
		warnings = append(warnings, "The salvage value of a new unit is at least the opportunistic cost, so replacing a new unit would earn money. Check both figures.")
	}
	return warnings
}

// hiddenFailureWarnings says when the stated priority, and not the costs, makes
// the choice: a failure that is counted as planned work seems to cost no more.
func hiddenFailureWarnings(d decider, chosen contender) []string {
	if !slices.ContainsFunc(d.model.Costs().Orders(), func(s discrete.Share) bool { return s.Weight > 0 && s.Order[0] != discrete.Failure }) {
		return nil
	}
	counting := d.withPriority(string(discrete.Failure))
	honest, _ := counting.decide()
	instead := "Unless such failures really cost no more, put failure first in the priority: the advice is then to " + honest.rule().advice(d.period) + "."
	switch {
	case d.best(Age).Age == 1 && counting.best(Age).Age != 1:
		return []string{fmt.Sprintf("The stated priority makes replacing every %s look best by hiding failures: "+
			"it counts a failure in the %[1]s of a replacement as planned work. %s", d.period, instead)}
	case shareOf(counting.model.Cost(chosen.Rule)-honest.Cost, honest.Cost) > nearOptimal:
		return []string{"The stated priority counts some failures as other replacements, and that changes the advice. " + instead}
	}
	return nil
}

// advice words a rule to follow "the advice is to".
func (r Rule) advice(period Period) string {
	var parts []string
	if r.From != nil {
		parts = append(parts, "at the first opportunity after "+counted(*r.From, string(period)))
	}
	if r.Age != nil {
		parts = append(parts, "after "+counted(*r.Age, string(period)))
	}
	if parts == nil {
		return "replace on failure only"
	}
	return "replace " + strings.Join(parts, ", or at the latest ")
}

func (r *Recommendation) nameInForce() string {
	if r.NoChange {
		return "current practice"
	}
	return "the recommendation"
}

// evidenceWarnings says where the recommendation outruns the records.
func (c *ClassResult) evidenceWarnings() []string {
	rec := c.Recommendation
	var warnings []string
	switch {
	case rec.WearOutUncertain && rec.ID == RunToFailure:
		warnings = append(warnings, "Wear-out is not established, nor is it ruled out: the records fit both a steady failure rate "+
			"and one that rises with age. Look again as failures are recorded.")
	case rec.WearOutUncertain:
		warnings = append(warnings, "Wear-out is not established: the records also fit a failure rate that does not rise with age, "+
			"and replacing early would then save nothing.")
	}
	switch oldest := counted(c.Observed.OldestAge, string(c.Period)); {
	case rec.Remote:
		warnings = append(warnings, fmt.Sprintf("The calculated age is extrapolation, far beyond the oldest unit observed, at %s. "+
			"No unit will reach it within the plan's horizon, so there is nothing to change yet.", oldest))
	case rec.Extrapolated:
		warnings = append(warnings, fmt.Sprintf("This is extrapolation: the recommended age lies beyond the oldest unit observed, at %s.", oldest))
	}
	if c.Simulation != nil && !c.Simulation.Agrees {
		warnings = append(warnings, "The simulation does not confirm the calculated cost. Have the figures checked before acting on them.")
	}
	if c.Evidence == nil {
		return warnings
	}
	// Rivals come best fit first, and one is enough to raise the doubt.
	for _, rival := range c.Evidence.Rivals {
		alreadySaid := rival.Family == Geometric && rec.WearOutUncertain
		if rival.Plausible && rival.ChangesDecision && !alreadySaid {
			return append(warnings, fmt.Sprintf("Another life curve, the %s, fits the records at least about as well. If it is the true one, "+
				"it is better to %s, and %s costs %.0f%% more than that.",
				strings.ReplaceAll(string(rival.Family), "-", " "), rival.Best.advice(c.Period), rec.nameInForce(), 100*rival.Regret))
		}
	}
	return warnings
}
