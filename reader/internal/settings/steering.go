package settings

import (
	"slices"
	"time"

	"wearout/models"
	"wearout/reader/internal/vocab"
)

// yearStarts returns the first month of the financial year. Figures for a year imply that there is one.
func (b *Book) yearStarts() time.Month {
	held := b.applying("")
	switch {
	case held[vocab.YearStarts].given():
		return held[vocab.YearStarts].months[0]
	case held[vocab.SpentSoFar].given(), b.yearlyBudgets() != nil:
		return time.January
	}
	return 0
}

// applyMoney gives the study its budget, and says how that is to be used.
func (b *Book) applyMoney(study *models.Study) {
	held := b.applying("")
	if e := held[vocab.Budget]; e.given() {
		if budget, refused := e.in(models.Year); refused == nil {
			study.Budget, study.PlannedWorkOnly = &budget, e.Name() == vocab.PlannedWorkBudget
		}
	}
	study.YearStarts = b.yearStarts()
	if study.YearStarts != 0 && !held[vocab.YearStarts].given() {
		b.log.Note(`The financial year was taken to start in January. If it does not, set "year starts".`)
	}
	b.applyYearlyBudgets(study)
	use, spent := held[vocab.BudgetUse], held[vocab.SpentSoFar]
	if study.Budget == nil {
		for _, e := range []*entry{use, spent} {
			if e.given() && e.text != "limit" && !e.remembered() && held[vocab.Budget] == nil {
				b.reject(e, &refusal{"comes without a budget", `Add a "budget" or a "planned work budget".`})
			}
		}
		return
	}
	study.SpendBudget = use.said() == "spend"
	if spent.given() {
		study.SpentSoFar = new(spent.number)
	}
	if spent.given() && spent.remembered() {
		b.log.Warn(`%s: "spent so far" serves every run in this folder. Bring it up to date each month, or delete it.`,
			spent.place)
	}
}

// targetsIn returns the targets of the entries that pass a test.
func targetsIn(held map[string]*entry, test func(*entry) bool) (targets models.Targets) {
	if e := held[vocab.FailureTarget]; e.given() && test(e) {
		targets.FailureTarget = new(e.target)
	}
	if e := held[vocab.ConditionTarget]; e.given() && test(e) {
		targets.ConditionTarget = new(e.number)
	}
	if e := held[vocab.TargetYear]; e.given() && targets != (models.Targets{}) {
		targets.TargetYear = e.when.Year
	}
	return targets
}

// applyTargets gives the study the targets that name no class, and checks that the records can measure each one.
func (b *Book) applyTargets(study *models.Study) {
	shared := b.applying("")
	study.Targets = targetsIn(shared, func(e *entry) bool { return b.canMeasure(e, study.Classes) })
	hasTarget := shared[vocab.FailureTarget] != nil || shared[vocab.ConditionTarget] != nil
	for i := range study.Classes {
		class := &study.Classes[i]
		held := b.applying(class.Name)
		class.Settings.Targets = targetsIn(held, func(e *entry) bool {
			return e.class != "" && b.canMeasure(e, study.Classes[i:i+1])
		})
		hasTarget = hasTarget || held[vocab.FailureTarget] != nil || held[vocab.ConditionTarget] != nil
		for n, input := range class.Inputs {
			isTarget := input.Field == vocab.FailureTarget || input.Field == vocab.ConditionTarget
			if isTarget && len(study.Classes) > 1 && held[input.Field].given() && held[input.Field].class == "" {
				class.Inputs[n].Text += ", for all classes together"
			}
		}
	}
	if e := shared[vocab.TargetYear]; e.given() && !hasTarget && !e.remembered() {
		b.reject(e, &refusal{"comes without a target", `Add a "failure target" or a "condition target".`})
	}
}

// canMeasure reports whether some class has the lengths or the grades that a target needs. If none
// has, the target is refused, unless it serves a whole folder.
func (b *Book) canMeasure(e *entry, classes []models.Class) bool {
	hasLengths := func(c models.Class) bool { return Own(&c, models.OwnLength) != nil }
	var refused *refusal
	switch {
	case e.target.PerMetres != 0 && !slices.ContainsFunc(classes, hasLengths):
		refused = &refusal{"goes by length, but no unit has one",
			`Give the register a "length" column, or type the failures a year.`}
	case e.Name() == vocab.ConditionTarget && !slices.ContainsFunc(classes, IsGraded):
		refused = &refusal{"needs inspections, and none were found",
			`Add a table with "asset id", "inspection date" and "condition".`}
	}
	if refused != nil && !e.ofFolder() {
		b.reject(e, refused)
	}
	return refused == nil
}
