package models

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"wearout/models/internal/decide"
	"wearout/models/internal/estimate"
	"wearout/models/internal/life"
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

func solveBy(ctx context.Context, method int, study *Study, progress func(done, total int)) (*Results, error) {
	results := &Results{Format: Format, Method: method, Provenance: study.Provenance, Classes: make([]ClassResult, len(study.Classes))}
	lives := make([]*life.Fitted, len(study.Classes))
	var (
		group    errgroup.Group
		counting sync.Mutex
		done     int
	)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := range study.Classes {
		group.Go(func() (err error) {
			// The caller cannot recover from a panic on another goroutine.
			defer func() {
				if fault := recover(); fault != nil {
					err = fmt.Errorf("solving %q: %v\n%s", study.Classes[i].Name, fault, debug.Stack())
				}
			}()
			if err := ctx.Err(); err != nil {
				return err
			}
			results.Classes[i], lives[i] = solveClass(&study.Classes[i])
			if progress != nil {
				counting.Lock()
				defer counting.Unlock()
				done++
				progress(done, len(study.Classes))
			}
			return nil
		})
	}
	if err := group.Wait(); err != nil {
		return nil, err
	}
	results.addTotals()
	results.rankByStake()
	if err := addPlans(ctx, study, results, lives); err != nil {
		return nil, err
	}
	var err error
	if results.Changes, err = compareRuns(study.Previous, results); err != nil {
		return nil, err
	}
	return results, nil
}

// solveClass takes a class through the first two stages, and returns its life for the third.
func solveClass(class *Class) (ClassResult, *life.Fitted) {
	c := ClassResult{
		Name: class.Name, Status: StatusOK, Period: cmp.Or(class.Period, Year), Warnings: []string{}, Policies: []Policy{},
		AsOf: class.AsOf, RecordsFrom: class.RecordsFrom, Settings: class.Settings, Inputs: class.Inputs,
	}
	for _, group := range class.Fleet {
		c.Observed.InService += group.Count
	}
	e, d := estimate.Of(class.forEstimate()), &decide.Decision{}
	c.takeEstimate(e)
	if e.Life != nil {
		d = decide.On(c.forDecision(e))
		c.takeDecision(d)
	}
	c.report(slices.Concat(d.Gravest, readerFindings(class), e.Findings, d.Findings))
	return c, e.Life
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
		stakes[i][2] = c.Observed.Failures * valueOr(c.Settings.FailureCost, 0)
		if rec := c.Recommendation; rec != nil {
			units := cmp.Or(c.Observed.InService, c.Observed.Units, 1)
			stakes[i][0], stakes[i][1] = units*max(0, rec.InForce().PerUnit.Saving), units*max(0, rec.PerUnit.CurrentCost)
		}
	}
	slices.SortStableFunc(r.ByStake, func(a, b int) int { return slices.Compare(stakes[b][:], stakes[a][:]) })
}
