package models

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"wearout/internal/lists"
	"wearout/models/internal/parallel"
)

// Solve fits a life to each class of the study, solves every model that its
// settings allow, recommends a policy and plans the fleet. A class that cannot
// be decided is an ordinary result. The study is not changed, though the results
// share slices with it; its values must lie in the ranges of package fields.
//
// Classes are solved in parallel, and the results do not depend on how many
// cores there are. If progress is not nil it is called after each class, never
// concurrently.
func Solve(ctx context.Context, study *Study, progress func(done, total int)) (*Results, error) {
	return solveBy(ctx, Method, study, progress)
}

// SolveAgain solves a stored study under the choices that its method made, so that its lives,
// policies, recommendations and savings come out as they did then, but for any fault corrected
// since. Its plan is today's. To check stored results, use package audit.
func SolveAgain(ctx context.Context, study *Study, method int) (*Results, error) {
	return solveBy(ctx, method, study, nil)
}

// solveBy runs the stages. Each takes the values that the one before returns.
func solveBy(ctx context.Context, method int, study *Study, progress func(done, total int)) (*Results, error) {
	by, names := choicesOf(method), lists.Map(study.Classes, func(c Class) string { return c.Name })
	// Every life comes first, since one class may be replaced with another.
	estimates, err := parallel.Map(ctx, names, func(i int) estimated {
		return estimateClass(&study.Classes[i], by.plain)
	})
	if err != nil {
		return nil, err
	}
	var (
		counting sync.Mutex
		done     int
	)
	decisions, err := parallel.Map(ctx, names, func(i int) decided {
		d := decideClass(i, estimates, study, by)
		counting.Lock()
		defer counting.Unlock()
		done++
		if progress != nil {
			progress(done, len(names))
		}
		return d
	})
	if err != nil {
		return nil, err
	}
	results, err := planClasses(ctx, study, decisions, by)
	if err != nil {
		return nil, err
	}
	results.Method = method
	results.addTotals()
	results.rankByStake()
	if results.Changes, err = compareRuns(study.Previous, results); err != nil {
		return nil, err
	}
	scheduled := results.scheduledWork()
	if results.Plan != nil {
		results.Plan.ComingMonth = comingMonth(scheduled)
	}
	results.Monthly = monthlyOf(study, results, scheduled)
	return results, nil
}

func (r *Results) addTotals() {
	for _, row := range r.LeftOut {
		if row.Bad {
			r.Totals.BadRows++
		}
	}
	for i := range r.Classes {
		c := &r.Classes[i]
		if !c.AsOf.IsZero() && (r.AsOf.IsZero() || c.AsOf.Time().After(r.AsOf.Time())) {
			r.AsOf = c.AsOf
		}
		if c.Recommendation == nil {
			r.Totals.Undecided++
			continue
		}
		r.Totals.Decided++
		if advice := c.Advice(); advice.Counted {
			advised := advice.InForce.Fleet
			r.Totals.Units += c.Observed.InService
			r.Totals.CostPerYear += advised.Cost
			r.Totals.CurrentCostPerYear += advised.CurrentCost
			r.Totals.SavingPerYear += advised.Saving
		}
	}
}

// rankByStake puts the largest savings first, then the largest spending, then
// the undecided classes by what their failures have cost.
func (r *Results) rankByStake() {
	stakes := make([][3]float64, len(r.Classes))
	r.ByStake = make([]int, len(r.Classes))
	for i := range r.Classes {
		c := &r.Classes[i]
		r.ByStake[i] = i
		stakes[i][2] = c.Observed.Failures * c.Costs().FailureCost
		if advised := c.Advice().InForce; advised != nil {
			units := cmp.Or(c.Observed.InService, c.Observed.Units, 1)
			stakes[i][0], stakes[i][1] = units*max(0, advised.PerUnit.Saving), units*max(0, advised.PerUnit.CurrentCost)
		}
	}
	slices.SortStableFunc(r.ByStake, func(a, b int) int { return slices.Compare(stakes[b][:], stakes[a][:]) })
}
