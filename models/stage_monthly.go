package models

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"wearout/models/internal/finding"
)

// longestTrend is five years of monthly runs.
const longestTrend = 60

// monthlyOf returns nil where there is neither a work list nor an earlier run.
func monthlyOf(study *Study, r *Results) *Monthly {
	hasList := slices.ContainsFunc(r.Classes, func(c ClassResult) bool { return c.Plan != nil && len(c.Plan.WorkList) > 0 })
	if !hasList && r.Changes == nil {
		return nil
	}
	m := &Monthly{Outlook: r.outlook()}
	m.Work, m.Map = r.comingWork()
	if r.Changes != nil && len(r.Changes.Classes) > 0 {
		m.Before, m.Trend = study.Previous.Outlook, study.Previous.Trend
		if m.Latest = r.accountSince(study, m.Outlook); m.Latest != nil {
			m.Trend = append(slices.Clone(m.Trend[max(0, len(m.Trend)+1-longestTrend):]), *m.Latest)
			m.YearToDate = yearToDate(m.Trend, study.YearStarts)
		}
		m.News = findingsOf(r.news(study.Previous, m.Outlook))
	}
	m.ToDecide = findingsOf(r.toDecide())
	return m
}

// listedWork is an item of one class's work list.
type listedWork struct {
	class int
	*WorkItem
}

// allWork yields the items of every class.
func (r *Results) allWork(yield func(listedWork) bool) {
	for c := range r.Classes {
		for i := 0; r.Classes[c].Plan != nil && i < len(r.Classes[c].Plan.WorkList); i++ {
			if !yield(listedWork{c, &r.Classes[c].Plan.WorkList[i]}) {
				return
			}
		}
	}
}

func (r *Results) outlook() *Outlook {
	if r.Plan == nil {
		return nil
	}
	o := &Outlook{}
	if r.Plan.Budget != nil {
		o.Budget = &r.Plan.Budget.Amount
	}
	for _, month := range r.Plan.Months {
		o.Failures += month.Failures
		o.Spend += month.Spend
	}
	for item := range r.allWork {
		switch {
		case item.Month > 0:
			o.Scheduled += item.Count
			o.ScheduledCost += item.Count * item.PlannedCost
		case item.WaitsFor != DecisionLimit:
			o.Waiting += item.Count
			o.WaitingCost += item.Count * item.PlannedCost
		}
	}
	return o
}

// accountSince returns nil where no time has passed, or the records are in doubt.
func (r *Results) accountSince(study *Study, outlook *Outlook) *Account {
	previous := study.Previous
	if !previous.AsOf().isBefore(r.AsOf) || len(r.Changes.Warnings) > 0 {
		return nil
	}
	a := &Account{From: previous.AsOf().AddDays(1), To: r.AsOf}
	if t := r.Changes.Progress; t != nil {
		a.Planned, a.Done, a.OffList = t.Scheduled, t.Done, t.OffList
		a.PlannedCost, a.DoneCost, a.OffListCost = t.ScheduledCost, t.DoneCost, t.OffListCost
	}
	if outlook != nil {
		a.Waiting = outlook.Waiting
	}
	classes := make(map[string]*ClassResult, len(r.Classes))
	for i := range r.Classes {
		classes[r.Classes[i].Name] = &r.Classes[i]
	}
	var forecast, forecastCost float64
	anyForecast, allForecast := false, true
	for _, change := range r.Changes.Classes {
		a.countAgain(previous.class(change.Name), change.After.AsOf, study.YearStarts)
		failures, cash := max(0, change.NewFailures), classes[change.Name].units.standard().Cash
		a.Failures += failures
		a.FailureCost += failures * cash
		if change.ForecastFailures == nil {
			allForecast = allForecast && failures == 0
			continue
		}
		anyForecast = true
		forecast += *change.ForecastFailures
		forecastCost += *change.ForecastFailures * cash
	}
	if anyForecast && allForecast {
		a.ForecastFailures, a.ForecastFailureCost = &forecast, &forecastCost
	}
	return a
}

func (a *Account) countAgain(before *ClassSnapshot, asOf Date, yearStarts time.Month) {
	then, coming := calendarAfter(before.AsOf), workMonth(calendarAfter(asOf), 1)
	for i := 0; before.WorkList != nil && i < len(before.WorkList.Units); i++ {
		u := &before.WorkList.Units[i]
		if u.Missed.financialYear(yearStarts) == a.To.financialYear(yearStarts) && workMonth(then, u.Month).isBeforeMonthOf(coming) {
			a.Again += u.Count
			a.AgainCost += u.Count * u.Cost
		}
	}
}

func (d Date) isBeforeMonthOf(other Date) bool { return d.isBefore(Date{other.Year, other.Month, 1}) }

// financialYear is the calendar year in which the day's began.
func (d Date) financialYear(starts time.Month) int {
	if d.Month < starts {
		return d.Year - 1
	}
	return d.Year
}

// yearToDate sums the last accounts that end in one financial year and leave no gap.
func yearToDate(trend []Account, yearStarts time.Month) *Account {
	plus := func(a, b *float64) *float64 {
		if a == nil || b == nil {
			return nil
		}
		return new(*a + *b)
	}
	sum := trend[len(trend)-1]
	for _, a := range slices.Backward(trend[:len(trend)-1]) {
		if a.To.financialYear(yearStarts) != sum.To.financialYear(yearStarts) || a.To.AddDays(1) != sum.From {
			break
		}
		sum.From = a.From
		sum.Planned += a.Planned
		sum.PlannedCost += a.PlannedCost
		sum.Again += a.Again
		sum.AgainCost += a.AgainCost
		sum.Done += a.Done
		sum.DoneCost += a.DoneCost
		sum.OffList += a.OffList
		sum.OffListCost += a.OffListCost
		sum.Failures += a.Failures
		sum.FailureCost += a.FailureCost
		sum.ForecastFailures = plus(sum.ForecastFailures, a.ForecastFailures)
		sum.ForecastFailureCost = plus(sum.ForecastFailureCost, a.ForecastFailureCost)
	}
	if sum.From == trend[len(trend)-1].From {
		return nil
	}
	sum.Planned, sum.PlannedCost = sum.Planned-sum.Again, sum.PlannedCost-sum.AgainCost
	sum.Again, sum.AgainCost = 0, 0
	return &sum
}

// news puts what people changed before what followed from it.
func (r *Results) news(previous *Snapshot, now *Outlook) (list finding.List) {
	prospect := func(o *Outlook) finding.Prospect {
		return finding.Prospect{Budget: o.Budget, Scheduled: o.Scheduled, Waiting: o.Waiting, Failures: o.Failures}
	}
	before := previous.Outlook
	budgetChanged := before != nil && now != nil && valueOr(before.Budget, -1) != valueOr(now.Budget, -1)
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
	return ifSet(s.ruleInForce(), func(rule Rule) finding.Course {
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
		if counts[unit.Reason] += unit.Count; counts[unit.Reason] > counts[commonest] {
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
				at, changes = len(changes), append(changes, settingChange{field: field, before: before.Stated[field], now: now[field]})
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
	var refused []string
	for _, d := range r.Plan.Decisions {
		if d.Problem != "" {
			refused = append(refused, d.AssetID)
		}
	}
	if refused != nil {
		list.Add(finding.DecisionsNotObeyed(refused))
	}
	list.AddIf(r.Plan.Target != nil && !r.Plan.Target.Met, finding.TargetMissed())
	var unpaid, unpaidCost, unstaffed float64
	for item := range r.allWork {
		if item.WaitsFor == BudgetLimit {
			unpaid, unpaidCost = unpaid+item.Count, unpaidCost+item.Count*item.PlannedCost
		} else if item.WaitsFor == CrewLimit {
			unstaffed += item.Count
		}
	}
	if budget := r.Plan.Budget; budget != nil && unpaid > 0 {
		list.Add(finding.Currency(r.Currency).WaitsForMoney(unpaid, unpaidCost, budget.Amount, budget.ClearingBudget))
	}
	list.AddIf(unstaffed > 0, finding.WaitsForCrews(unstaffed))
	return list
}
