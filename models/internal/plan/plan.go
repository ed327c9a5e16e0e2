package plan

import (
	"context"

	"wearout/models/internal/finding"
	"wearout/models/internal/forecast"
)

// Plan is that of a whole study.
type Plan struct {
	// Classes is aligned with the study's.
	Classes []*ClassPlan
	Outlook
	// FirstYearMonths is 0 unless a financial year cuts the first short.
	FirstYearMonths int
	// BestBuys holds the first units by rank, and then a few whose own records stand out.
	BestBuys []UnitOf
	// These are nil where there is no budget, no target, and no schedule.
	Budget *BudgetEffect
	Target *TargetResult
	Case   *Case
	// IsAsked is set where the work is to keep a standard or to spend money, and not only to save it.
	IsAsked  bool
	Warnings finding.List
}

// ClassPlan is one class's part of a Plan.
type ClassPlan struct {
	// Outlook has as many years as the longest horizon of any class.
	Outlook
	List []Item
	// Outcomes is by unit.
	Outcomes []Outcome
	// Decisions is aligned with the class's.
	Decisions             []PricedDecision
	Spares, CurrentSpares forecast.Spares
	// Due is the replacements of its horizon, limits aside.
	Due float64
	// IsSteady is set where it is forecast at long-run rates, HasDeadlines where any unit ever
	// falls due, and Recurs where a replacement is itself due within a year.
	IsSteady, HasDeadlines, Recurs bool
	// Grades and CurrentGrades begin with today, and are nil unless the advice goes by grade.
	Grades, CurrentGrades []forecast.Grades
	HoldingBudget         *float64
	Case                  *ClassCase
}

// Make plans a study of at least one class, which it does not change.
func Make(ctx context.Context, study *Study) (*Plan, error) {
	j, err := newJoint(ctx, study)
	if err != nil {
		return nil, err
	}
	j.allocate(ctx)
	if err := j.report(ctx); err != nil {
		return nil, err
	}
	// The rest sets the plan against others.
	if !study.Unscheduled {
		if j.result.Case, err = j.businessCase(ctx); err != nil {
			return nil, err
		}
	}
	j.weighBudget(ctx)
	j.result.Target = j.targetResult(ctx)
	j.holdCondition(ctx)
	return j.result, ctx.Err()
}
