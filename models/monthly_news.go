package models

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"wearout/internal/maybe"
	"wearout/models/internal/finding"
)

// news puts what people changed before what followed from it.
func (r *Results) news(previous *Snapshot, now *Outlook) (list finding.List) {
	prospect := func(o *Outlook) finding.Prospect {
		return finding.Prospect{Budget: o.Budget, Scheduled: o.Scheduled, Waiting: o.Waiting, Failures: o.Failures}
	}
	before := previous.Outlook
	budgetChanged := before != nil && now != nil && maybe.Or(before.Budget, -1) != maybe.Or(now.Budget, -1)
	if budgetChanged {
		list.Add(finding.Currency(r.Currency).BudgetChanged(prospect(before), prospect(now)))
	}
	for _, change := range r.changedSettings(previous) {
		if !budgetChanged || !strings.HasSuffix(change.field, "budget") {
			list.Add(finding.SettingChanged(change.field, change.before, change.now, change.classes))
		}
	}
	changes := r.Changes
	if len(changes.Warnings) > 0 {
		return list // all the rest may only follow from the wrong files
	}
	for _, c := range changes.Classes {
		if c.Surprising {
			list.Add(finding.FailuresSurprise(c.Name, c.NewFailures, *c.ForecastFailures))
		}
		if c.MovedBy != "" {
			list.Add(finding.AdviceMoved(c.Name, c.Before.advice(), c.After.advice(), string(c.MovedBy)))
		}
	}
	if changes.Added != nil {
		list.Add(finding.ClassesChanged(changes.Added, true))
	}
	if changes.Removed != nil {
		list.Add(finding.ClassesChanged(changes.Removed, false))
	}
	if t := changes.Progress; t != nil {
		if t.Moved > 0 {
			reason, isOnly := changes.whyMoved()
			list.Add(finding.WorkMoved(t.Moved, reason, isOnly))
		}
		changes.sayOf(&list, FailedWhileWaiting, finding.FailedWhileWaiting)
		changes.sayOf(&list, DoneOffList, finding.DoneOffList)
		changes.sayOf(&list, Refurbished, finding.Refurbished)
		changes.sayOf(&list, NoLongerDue, finding.NoLongerDue)
		list.AddIf(t.NewlyDue > 0, finding.NewlyDue(t.NewlyDue))
	}
	return list
}

func (s *Standing) advice() *finding.Course {
	return maybe.Map(s.ruleInForce(), func(rule Rule) finding.Course {
		return finding.Course{
			Advice: finding.Advice{From: rule.From, Age: rule.Age, Period: string(s.Period)},
			ByUnit: s.Verdict.Course == EachUnit, ByGrade: s.Verdict.Course == ByGrade,
		}
	})
}

// unitsThat returns those of every class that met a fate.
func (c *Changes) unitsThat(fate Fate) (units []UnitProgress) {
	for _, class := range c.Classes {
		for i := 0; class.Progress != nil && i < len(class.Progress.Units); i++ {
			if unit := class.Progress.Units[i]; unit.Fate == fate {
				units = append(units, unit)
			}
		}
	}
	return units
}

// sayOf adds a finding on the units that met a fate, if any did.
func (c *Changes) sayOf(list *finding.List, fate Fate, say func(units float64, ids []string) finding.Finding) {
	var count float64
	var ids []string
	for _, unit := range c.unitsThat(fate) {
		count, ids = count+unit.Count, append(ids, unit.ID)
	}
	if count > 0 {
		list.Add(say(count, slices.Compact(ids)))
	}
}

func (c *Changes) whyMoved() (commonest string, isOnly bool) {
	counts := map[string]float64{}
	for _, unit := range c.unitsThat(Moved) {
		counts[unit.Reason] += unit.Count
		if counts[unit.Reason] > counts[commonest] {
			commonest = unit.Reason
		}
	}
	return commonest, len(counts) == 1
}

// settingChange is one setting's texts in the two runs. Its classes are nil for all of them.
type settingChange struct {
	field, before, now string
	classes            []string
}

// routineSettings change every month, or decide nothing.
var routineSettings = []string{"as of", "spent so far", "prepared by", "organisation", "paper", "detail"}

func (r *Results) changedSettings(previous *Snapshot) (changes []settingChange) {
	compared := 0
	for i := range r.Classes {
		before := previous.class(r.Classes[i].Name)
		if before == nil || before.Stated == nil {
			continue
		}
		compared++
		now := r.Classes[i].snapshot().Stated
		either := maps.Clone(before.Stated)
		maps.Copy(either, now)
		for _, field := range slices.Sorted(maps.Keys(either)) {
			if before.Stated[field] == now[field] || slices.Contains(routineSettings, field) {
				continue
			}
			at := slices.IndexFunc(changes, func(c settingChange) bool {
				return c.field == field && c.before == before.Stated[field] && c.now == now[field]
			})
			if at < 0 {
				at = len(changes)
				changes = append(changes, settingChange{field: field, before: before.Stated[field], now: now[field]})
			}
			changes[at].classes = append(changes[at].classes, r.Classes[i].Name)
		}
	}
	for i := range changes {
		if len(changes[i].classes) == compared {
			changes[i].classes = nil
		}
	}
	slices.SortStableFunc(changes, func(a, b settingChange) int { return cmp.Compare(len(a.classes), len(b.classes)) })
	return changes
}

func (r *Results) toDecide() (list finding.List) {
	if r.Plan != nil {
		list = r.limitsToDecide()
	}
	if r.Changes != nil {
		r.Changes.sayOf(&list, Slipped, finding.Slipped)
		r.Changes.sayOf(&list, Vanished, finding.Vanished)
	}
	var undecided []string
	for _, i := range r.ByStake {
		if r.Classes[i].Status == StatusNoDecision {
			undecided = append(undecided, r.Classes[i].Name)
		}
	}
	if undecided != nil {
		list.Add(finding.ClassesUndecided(undecided))
	}
	return list
}

// limitsToDecide says where the plan's limits conflict with what is wanted.
func (r *Results) limitsToDecide() (list finding.List) {
	for _, f := range r.Plan.Findings {
		if f.Code == "decision-not-obeyed" || f.Code == "target-missed" {
			list.Add(finding.Finding{Code: f.Code, Gravity: finding.Warning, Figures: f.Figures, Text: f.Text})
		}
	}
	var unpaid, unpaidCost, unstaffed float64
	for item := range r.allWork {
		switch item.WaitsFor {
		case BudgetLimit:
			unpaid, unpaidCost = unpaid+item.Count, unpaidCost+item.Count*item.PlannedCost
		case CrewLimit:
			unstaffed += item.Count
		}
	}
	if budget := r.Plan.Budget; budget != nil && unpaid > 0 {
		list.Add(finding.Currency(r.Currency).WaitsForMoney(unpaid, unpaidCost, budget.Amount, budget.ClearingBudget))
	}
	list.AddIf(unstaffed > 0, finding.WaitsForCrews(unstaffed))
	return list
}
