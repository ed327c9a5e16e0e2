package models

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"wearout/models/internal/decide"
	"wearout/models/internal/estimate"
	"wearout/models/internal/group"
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

// SolveAgain solves a stored study under the choices that its method made, so that
// its lives, policies, recommendations and savings come out as they did then.
func SolveAgain(ctx context.Context, study *Study, method int) (*Results, error) {
	return solveBy(ctx, method, study, nil)
}

// work is one class on its way through the stages.
type work struct {
	class  *Class
	result *ClassResult
	choices

	estimate *estimate.Estimate
	fleet    *fleet
	settings decide.Settings
	// division is nil where the class has no plan, and planner until it is made.
	division *group.Division
	planner  *planner
}

func solveBy(ctx context.Context, method int, study *Study, progress func(done, total int)) (*Results, error) {
	results := &Results{Format: Format, Method: method, Provenance: study.Provenance, Classes: make([]ClassResult, len(study.Classes))}
	works, years := make([]*work, len(study.Classes)), 0
	for i := range works {
		works[i] = &work{class: &study.Classes[i], result: &results.Classes[i], choices: choicesOf(method)}
	}
	// Every life comes first, since one class may be replaced with another.
	if err := inParallel(ctx, works, (*work).estimateLife); err != nil {
		return nil, err
	}
	var (
		counting sync.Mutex
		done     int
	)
	if err := inParallel(ctx, works, func(w *work) {
		w.decide(works)
		counting.Lock()
		defer counting.Unlock()
		if w.division != nil {
			years = max(years, int(w.settings.Horizon))
		}
		if done++; progress != nil {
			progress(done, len(works))
		}
	}); err != nil {
		return nil, err
	}
	results.addTotals()
	err := results.addPlans(ctx, works, years, study)
	if err != nil {
		return nil, err
	}
	for _, w := range works {
		w.weighRenewals()
	}
	results.rankByStake()
	if err := results.addProgress(study); err != nil {
		return nil, err
	}
	return results, nil
}

// inParallel has each core take one class after another, until a step panics or the context is done.
func inParallel(ctx context.Context, works []*work, step func(*work)) error {
	var taken atomic.Int64
	running, stopped := errgroup.WithContext(ctx)
	for range min(runtime.GOMAXPROCS(0), len(works)) {
		running.Go(func() (err error) {
			var w *work
			// The caller cannot recover from a panic on another goroutine.
			defer func() {
				if fault := recover(); fault != nil {
					err = fmt.Errorf("solving %q: %v\n%s", w.class.Name, fault, debug.Stack())
				}
			}()
			for next := taken.Add(1); next <= int64(len(works)); next = taken.Add(1) {
				if stopped.Err() != nil {
					return ctx.Err()
				}
				w = works[next-1]
				step(w)
			}
			return nil
		})
	}
	return running.Wait()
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
		if c.IsRepaired() && c.Plan != nil {
			stakes[i][0] = max(stakes[i][0], c.Plan.delayCost())
		}
	}
	slices.SortStableFunc(r.ByStake, func(a, b int) int { return slices.Compare(stakes[b][:], stakes[a][:]) })
}
