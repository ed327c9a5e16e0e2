package table

import (
	"slices"

	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// sideForm is a form of table that is known by a few headers of its own.
type sideForm struct {
	kind Kind
	// name is the form's name for users.
	name string
	// fits reports whether a table has the form. If it has, fits may also give columns their fields.
	fits func(*Table) bool
	// reads lists the columns that are read, besides the class. Every row has a figure in the first that the table has.
	reads []string
}

// sideForm returns the first such form that the table has, or nil. They are tried before
// those of failure records and costs.
func (t *Table) sideForm() *sideForm {
	for _, form := range []sideForm{
		{Decisions, "decisions", (*Table).fitsDecisions, decisionColumns},
		{Budgets, "budgets by year", (*Table).fitsBudgets, []string{v.Year, v.Budget, v.PlannedWorkBudget}},
		{Totals, "yearly totals", (*Table).fitsFleetSizes, []string{v.Year, v.Survivors, v.Failures}},
		{Readings, "inspection grades", (*Table).fitsReadings, readingColumns},
	} {
		if form.fits(t) {
			return &form
		}
	}
	return nil
}

var (
	decisionColumns = []string{v.AssetID, v.Decision, v.DecisionMonth, v.DecisionReason, v.DecidedBy}
	readingColumns  = []string{
		v.InspectionDate, v.Age, v.AssetID, v.Condition, v.SiteID, v.Status, v.InstallDate, v.InstallYear,
	}
)

// headed returns the first column whose header is one of some words, unless the user has said otherwise.
func (t *Table) headed(name string, squashed ...string) *Column {
	return t.best(func(c *Column) (v.Rank, bool) {
		if meaning := c.further(); meaning.Name() == name || meaning.Field != nil && meaning.Rank == v.Mapped {
			return meaning.Rank, meaning.Name() == name
		}
		i := slices.Index(squashed, v.Squash(c.Header))
		return v.Vague + v.Rank(i), i >= 0
	})
}

func (t *Table) fitsDecisions() bool {
	decisions := t.headed(v.Decision)
	ofRecords := t.hasInstallTime() || t.Has(logTimes...) || t.Has(v.Failed, v.FailureAge)
	if decisions == nil || t.unitIDs() == nil || ofRecords {
		return false
	}
	isRuling := func(value cell.Cell) bool { return v.RulingOf(value.Text) != "" }
	if decisions.further().Rank != v.Mapped && len(t.Columns) > len(decisionColumns)+1 && !t.Any(decisions, isRuling) {
		return false
	}
	t.unitIDs().become(v.AssetID)
	decisions.become(v.Decision)
	for name, headers := range map[string][]string{
		v.DecisionMonth: {"month", "until", "when"}, v.DecisionReason: {"reason", "why", "comment", "note"},
		v.DecidedBy: {"by", "who", "approvedby"},
	} {
		if c := t.headed(name, headers...); c != nil {
			c.become(name)
		}
	}
	return true
}

func (t *Table) fitsBudgets() bool {
	return t.Has(v.Year) && t.Has(v.Budget, v.PlannedWorkBudget) && every(t.Columns, func(c *Column) bool {
		return c.Field == nil || c.is(v.Year, v.Budget, v.PlannedWorkBudget, v.SpentSoFar, v.Class)
	})
}

// fitsFleetSizes reports yearly failures beside the units in service. "Still in service" is what is left of a cohort.
func (t *Table) fitsFleetSizes() bool {
	years, failures := t.Column(v.Year), t.Column(v.Failures, v.Failed)
	if years == nil || failures == nil ||
		t.Has(v.Installed, v.InstallYear, v.InstallDate, v.Age, v.YearOfService, v.AssetID) {
		return false
	}
	sizes := t.best(func(c *Column) (v.Rank, bool) {
		isSize := c.is(v.Survivors) &&
			(c.Rank == v.Mapped || v.HasWord(c.Header, "service") && !v.HasWord(c.Header, "still"))
		_, counts := v.Counted(c.Header)
		return c.Rank, isSize || counts || c.isHeaded("fleet", "fleetsize", "population", "installedbase", "bestand")
	})
	if sizes == nil || !t.IsEmpty() && !t.profile(years).isTime() {
		return false
	}
	sizes.become(v.Survivors)
	failures.become(v.Failures)
	return true
}
