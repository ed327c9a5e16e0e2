package table

import (
	"strings"

	"wearout/reader/internal/cell"
	v "wearout/reader/internal/vocab"
)

// states is how to read a register's column that says where each unit stands today, as
// asset systems do. Unlike a column of fates, it never says that a unit failed.
type states struct {
	// coded is set where its numbers are codes, which differ from one system to the next.
	coded bool
	// active is set where yes means that a unit is in use, and no that it has left service.
	active bool
}

// activeHeaders head a yes for the units in use.
var activeHeaders = strings.Fields("active activeflag isactive inuse isinuse isinservice aktiv actif activo ativo")

// resolveState reads a register's flag for the units in use, and SAP's for those that are to be archived.
func (t *Table) resolveState(c *Column) {
	switch {
	case !t.Has(installTimes...) && !t.Has(v.Installed):
	case c.is(v.Cancelled) && c.Rank != v.Mapped && v.IsSAPHeader(c.Header):
		c.become(v.Removed)
	case c.Unknown() && c.isHeaded(activeHeaders...) && !t.Has(statuses...) && t.profile(c).isFlag():
		c.readAs(v.Status, v.Foreign)
		c.Inverted = true
	}
}

// settleStates tells a register's states from its fates, once its logs are known.
func (t *Table) settleStates() {
	if t.Kind != Register || !t.Has(installTimes...) || t.Has(endTimes...) {
		return
	}
	for _, c := range t.Columns {
		if t.dutyOf(c) != state || c.is(v.Failed) || t.givesFates(c) {
			continue
		}
		c.style.states = &states{
			coded:  !c.Inverted && !t.flagsFailures(c),
			active: c.Inverted && (t.logged || c.isHeaded(activeHeaders...)),
		}
		c.forget()
	}
	// The day of a unit's last change of status matters only for those that have left service.
	status := t.Column(v.Status)
	if t.Says(status, cell.Removed, cell.Failed) || status != nil && t.logged && t.Any(status, cell.Cell.SaysEnded) {
		isStatusDate := func(c *Column) bool { return c.Field == nil && c.further().Name() == v.StatusDate }
		if c := t.firstColumn(isStatusDate); c != nil {
			c.Match = c.further()
		}
	}
}

// givesFates reports a column that calls some units failed. In Maximo, "broken" is only
// another word for decommissioned.
func (t *Table) givesFates(c *Column) bool {
	isMaximos := t.logged && t.holds(c, cell.Cell.IsMaximoState)
	return t.holds(c, func(value cell.Cell) bool {
		status := value.Status()
		return status == cell.LetterF || status == cell.Failed && (!isMaximos || value.State() != cell.Removed)
	})
}

// flagsFailures reports a column of 1 and 0 whose 1 is, nearly always, on a unit with a time of failure.
func (t *Table) flagsFailures(c *Column) bool {
	if t.holds(c, func(value cell.Cell) bool { return IsFigure(value) && value.Status() == cell.Unknown }) {
		return false
	}
	if !t.Says(c, cell.Yes) {
		return true
	}
	logged, ids, failures := t.loggedIDs(), t.Column(v.AssetID), t.Column(failureTimes...)
	flagged, dated := 0, 0
	for row := range t.rows() {
		if row.Cell(c.Index).Status() != cell.Yes {
			continue
		}
		flagged++
		hasTime := failures != nil && !row.Cell(failures.Index).IsNone()
		if hasTime || ids != nil && logged[IDKey(row.Cell(ids.Index).String())] {
			dated++
		}
	}
	return nearlyAll(dated, flagged)
}

func (t *Table) loggedIDs() map[string]bool {
	logged := map[string]bool{}
	for _, log := range t.others {
		if ids := log.Column(v.AssetID); log.Kind == Log && ids != nil {
			for row := range log.rows() {
				logged[IDKey(row.Cell(ids.Index).String())] = true
			}
		}
	}
	return logged
}

// of returns what a value says of its unit.
func (s *states) of(value cell.Cell) cell.Status {
	status := value.State()
	switch {
	case s.coded && IsFigure(value):
		return cell.Unknown
	case s.active && status == cell.No:
		return cell.Removed
	}
	return status
}

// isCode reports a bare number for a unit's state.
func (c *Column) isCode(value cell.Cell) bool {
	return c.style.states != nil && c.style.states.coded && IsFigure(value)
}
