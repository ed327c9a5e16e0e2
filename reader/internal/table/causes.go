package table

import (
	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	v "wearout/reader/internal/vocab"
)

// resolveCauses reads as the status a column of causes in which the units that have not
// failed are marked "suspended" or the like.
func (t *Table) resolveCauses(c *Column) {
	if t.Has(v.Age) && !t.Has(v.Failed, v.Status, v.FailureAge) && !t.Has(logTimes...) && !t.Has(installTimes...) &&
		c.further().Name() == v.Cause && t.Says(c, cell.InService) {
		c.readAs(v.Status, v.Vague)
		c.style.causes = true
	}
}

// checkCauses says what resolveCauses did, where the header left room for doubt.
func (t *Table) checkCauses(log *findings.Log) {
	c := t.Column(v.Status)
	if c == nil || !c.style.causes || c.further().Rank != v.Vague {
		return
	}
	guessed := lists.Filter(t.distinct(c), func(text string) bool {
		return textCell(text).Status() == cell.Unknown && t.Declared(c, textCell(text)) == cell.Unknown
	})
	if len(guessed) > 0 {
		log.Warn("%s: units with %s under %s were taken to have failed, of that cause. To confirm this, run with %s.",
			t.HeaderPlace(c), findings.List(guessed, "or"), c.quoted(), c.option(v.Cause))
	}
}

// Causes is where a table says why its units failed.
type Causes struct {
	table *Table
	// own is a column of causes, and status one that may have a cause after "failed".
	own, status *Column
}

// Causes finds the table's causes of failure. Of several columns it takes the one that is
// most surely named.
func (t *Table) Causes(log *findings.Log) *Causes {
	found := &Causes{table: t, status: t.Column(v.Status)}
	found.own = t.best(func(c *Column) (v.Rank, bool) {
		match := c.further()
		if match.Name() != v.Cause || c.Field != nil && c != found.status || t.Filled(c) == 0 {
			return 0, false
		}
		// A "Mode" that every unit has is one of operation.
		mayBeMode := match.Rank == v.Vague && t.Kind != Log && c != found.status
		return match.Rank, !mayBeMode || t.Says(c, cell.InService) || 10*t.Filled(c) <= 9*t.Len()
	})
	switch c := found.own; {
	case c == nil:
	case t.isFreeText(c):
		log.Note("%s: the column %s has too many different values to be read as causes of failure.",
			t.HeaderPlace(c), c.quoted())
		found.own = nil
	case c.Field == nil:
		c.Role = v.Cause
	}
	return found
}

func (t *Table) isFreeText(c *Column) bool {
	const most = 200
	seen := map[string]bool{}
	return t.Any(c, func(value cell.Cell) bool {
		seen[value.String()] = true
		return len(seen) > most
	})
}

// Of returns the cause of the failure in a row, or nothing.
func (c *Causes) Of(row int32) string {
	if c.own == nil && c.status == nil {
		return ""
	}
	cause := ""
	if value := c.table.CellAt(c.own, row); value.Kind == cell.Text || value.Kind == cell.Number {
		cause = value.String()
	}
	stated := c.table.CellAt(c.status, row)
	if stated.Kind == cell.Text && (cause == "" || c.own == c.status) && stated.Status() == cell.Failed {
		cause = stated.Cause()
	}
	if value := textCell(cause); value.IsNone() || value.SaysUnknown() || cause == "#N/A" {
		return ""
	}
	return cause
}
