// Package audit checks an answer without repeating the search that found it.
//
// It takes the choices that results state (a life's family and factors, the rules, the
// schedule) and confirms what must then be true: the parameters maximise the likelihood
// of the records, the rules cost what is stated, and the plan keeps its limits and adds
// up. It never asks which method made the results, so one path serves every release.
package audit

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"slices"

	"wearout/internal/maybe"
	"wearout/models"
)

// Check returns a sentence for each figure of the results that the study contradicts.
func Check(ctx context.Context, study *models.Study, results *models.Results) ([]string, error) {
	var found []string
	whole := subject{found: &found}
	if len(study.Classes) != len(results.Classes) {
		whole.equal("classes", float64(len(results.Classes)), float64(len(study.Classes)), exact)
		return found, nil
	}
	classes := make([]*class, len(study.Classes))
	for i := range classes {
		classes[i] = newClass(&study.Classes[i], &results.Classes[i], &found)
		classes[i].sharedCrews, classes[i].isSteered = study.CrewCapacity, isSteered(study, i)
		classes[i].isOverruled = study.Decisions != nil
		classes[i].checkInputs()
		classes[i].checkLives()
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	// Every life comes first, since one class may be replaced with another.
	for _, c := range classes {
		c.listUnits(classes)
		c.checkCondition()
		if c.isByAgeAlone() {
			c.checkRules()
		}
		c.checkPlan(results.Plan)
		c.checkVerdict()
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	whole.checkTotals(results)
	whole.checkFleetPlan(study, results)
	whole.checkBusinessCase(results)
	whole.checkMonthly(results)
	return found, nil
}

// tolerance is a share of the larger of two numbers, and a floor for those near zero.
type tolerance struct{ share, floor float64 }

var (
	// exact is for sums and formulas, which only rounding can move.
	exact = tolerance{share: 1e-6, floor: 1e-7}
	// binned is for a fleet whose units were priced in narrow cells.
	binned = tolerance{share: 0.02, floor: 1e-7}
)

func (t tolerance) allows(a, b float64) bool {
	return math.Abs(a-b) <= t.share*max(math.Abs(a), math.Abs(b))+t.floor
}

// of returns the tolerance for a difference between amounts of some size.
func (t tolerance) of(size float64) tolerance {
	return tolerance{floor: t.share*math.Abs(size) + t.floor}
}

// subject is a part of the results, named as in their JSON.
type subject struct {
	prefix string
	found  *[]string
}

func (s subject) in(format string, args ...any) subject {
	return subject{s.prefix + fmt.Sprintf(format, args...) + ".", s.found}
}

func (s subject) fault(key, format string, args ...any) {
	*s.found = append(*s.found, s.prefix+key+": "+fmt.Sprintf(format, args...)+".")
}

func (s subject) equal(key string, stated, worked float64, within tolerance) {
	if !within.allows(stated, worked) {
		s.fault(key, "the memo has %.8g; the records give %.8g", stated, worked)
	}
}

func (s subject) between(key string, stated, least, most float64, within tolerance) {
	switch {
	case !(stated >= least || within.allows(stated, least)):
		s.fault(key, "the memo has %.8g; the records give at least %.8g", stated, least)
	case !(stated <= most || within.allows(stated, most)):
		s.fault(key, "the memo has %.8g; the records give at most %.8g", stated, most)
	}
}

// class is one class under audit.
type class struct {
	subject
	study *models.Class
	*models.ClassResult

	// sharedCrews is the capacity of all classes together, or nil.
	sharedCrews *models.Capacity
	// isSteered is set where a limit, a target or a person moves its plan.
	isSteered bool
	// isOverruled is set where people have decided on some units, which are then not due by their ages.
	isOverruled bool
	// fit is nil where the results state no life.
	fit *fit
	fleet
	// firstYear is the share of a year that the plan's first covers.
	firstYear float64
}

func newClass(study *models.Class, result *models.ClassResult, found *[]string) *class {
	return &class{subject: subject{result.Name + ", ", found}, study: study, ClassResult: result}
}

// isByAgeAlone reports whether the class's rule is one of replacement at an age.
func (c *class) isByAgeAlone() bool { return !c.Condition.Decides() && c.Refurbishing == nil }

func isSteered(study *models.Study, class int) bool {
	own := &study.Classes[class].Settings
	hasTargets := study.Targets != models.Targets{} || own.Targets != models.Targets{}
	hasCrews := study.CrewCapacity != nil || own.CrewCapacity != nil
	return hasTargets || hasCrews || study.Budget != nil || study.Decisions != nil
}

// checkInputs checks what the results only repeat from the study.
func (c *class) checkInputs() {
	study, settings := c.study, c.Settings
	if c.CurrentAgeInferred {
		c.checkInferredAge()
		settings.CurrentAge = nil
	}
	for _, repeated := range []struct {
		key             string
		stated, inStudy any
	}{
		{"name", c.Name, study.Name},
		{"period", c.Period.PerYear(), study.Period.PerYear()},
		{"as_of", c.AsOf, study.AsOf},
		{"settings", settings, study.Settings},
		{"inputs", c.Inputs, study.Inputs},
		{"on_failure", c.IsRepaired(), study.Settings.OnFailure == "repair"},
		{"records_from", c.StartInferred || c.RecordsFrom == study.RecordsFrom, true},
	} {
		if !reflect.DeepEqual(repeated.stated, repeated.inStudy) {
			c.fault(repeated.key, "the results differ from the records and settings beside them")
		}
	}
	costs := map[string]*float64{"failure cost": c.Settings.FailureCost, "planned cost": c.Settings.PlannedCost}
	for _, input := range c.Inputs {
		if used := costs[input.Field]; used != nil && input.Number != nil && !exact.allows(*used, *input.Number) {
			c.fault(input.Field, "the memo lists %.8g, from %s, but uses %.8g", *input.Number, input.Place, *used)
		}
	}
	for _, warning := range study.Warnings {
		if !slices.Contains(c.Warnings, warning) {
			c.fault("warnings", "the memo leaves out %q", warning)
		}
	}
	if !c.hasTotals() || study.Fleet != nil {
		inService := study.Undated.Count
		for _, group := range study.Fleet {
			inService += group.Count
		}
		c.equal("observed.in_service", c.Observed.InService, inService, exact)
	}
}

// checkTotals checks the long-run totals against the classes.
func (s subject) checkTotals(results *models.Results) {
	var sum models.Totals
	for i := range results.Classes {
		c := &results.Classes[i]
		advice := c.Advice()
		if advice.InForce == nil {
			sum.Undecided++
			continue
		}
		sum.Decided++
		if costs := c.Summary().Costs; advice.Counted {
			sum.Units += c.Observed.InService
			sum.CostPerYear += costs.Cost
			sum.CurrentCostPerYear += costs.CurrentCost
		}
	}
	s, stated := s.in("totals"), results.Totals
	s.equal("decided", float64(stated.Decided), float64(sum.Decided), exact)
	s.equal("undecided", float64(stated.Undecided), float64(sum.Undecided), exact)
	s.equal("units_in_service", stated.Units, sum.Units, exact)
	s.equal("cost_per_year", stated.CostPerYear, sum.CostPerYear, exact)
	s.equal("current_cost_per_year", stated.CurrentCostPerYear, sum.CurrentCostPerYear, exact)
	saving := sum.CurrentCostPerYear - sum.CostPerYear
	s.equal("saving_per_year", stated.SavingPerYear, saving, exact.of(sum.CurrentCostPerYear))
}

// checkInferredAge holds it among the ages at which units were taken out.
func (c *class) checkInferredAge() {
	youngest, oldest := math.Inf(1), 0.0
	for _, r := range c.study.Records {
		if r.Removed {
			youngest, oldest = min(youngest, r.From), max(oldest, r.From)
		}
	}
	age := maybe.Or(c.Settings.CurrentAge, 0)
	c.between("settings.current_replacement_age", age, youngest, oldest, tolerance{floor: 1})
}
