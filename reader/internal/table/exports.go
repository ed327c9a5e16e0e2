package table

import (
	"slices"

	"wearout/internal/lists"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// sapResolver returns the step that gives words such as "Equipment" and "Material"
// their meanings in SAP. One of its headers may be chance, and then the values must agree.
func (t *Table) sapResolver() func(*Column) {
	marks := len(lists.Filter(t.Columns, func(c *Column) bool { return v.IsSAPHeader(c.Header) }))
	return func(c *Column) {
		if marks == 0 || c.Rank != v.Vague && c.Field != nil {
			return
		}
		name, differs := v.InSAP(c.Header)
		switch {
		case !differs, marks == 1 && name != v.Failed && !t.holdsNumbered(c):
		case name == "":
			c.Match = v.Match{}
		case name == v.AssetID:
			// It beats a serial number, though not the user's own choice.
			c.readAs(name, v.Canonical)
		default:
			c.readAs(name, v.Foreign)
		}
	}
}

// fewCodes is how many different values a column of types or statuses is likely to have.
const fewCodes = 25

// mixesWork reports whether a column has both corrective and routine work. The two are
// often sorted apart, so all of it is searched.
func (t *Table) mixesWork(c *Column) bool {
	p := t.profile(c)
	return p.distinct <= fewCodes && p.mostly(p.work) && t.holdsWork(c, cell.Routine) && t.holdsWork(c, cell.Corrective)
}

func (t *Table) holdsWork(c *Column, work cell.Work) bool {
	return c != nil && t.holds(c, func(value cell.Cell) bool { return value.Work() == work })
}

// resolveWorkType finds, by its values, a log's column that mixes failures with other work.
func (t *Table) resolveWorkType(c *Column) {
	isStatus := c.is(statuses...) && !c.isMapped()
	mayBe := c.Unknown() || isStatus || c.isVaguely(v.Class)
	lacksIt := t.Has(logTimes...) && !t.Has(installTimes...) && !t.Has(v.WorkType)
	if !mayBe || !lacksIt || v.TellsOfFailure(c.Header) || !t.mixesWork(c) {
		return
	}
	// A status may go from "Scheduled" to "Repair done", or tell failed from removed.
	isStanding := func(value cell.Cell) bool { return value.Progress() == cell.Standing }
	if isStatus && (t.Says(c, cell.Failed) && t.Says(c, cell.Removed) || t.holds(c, isStanding)) {
		return
	}
	isPreventive := func(value cell.Cell) bool { return v.HasWord(value.Text, "pm", "preventive") }
	if v.SuggestsKind(c.Header) && !c.is(v.Status) || t.holds(c, isPreventive) {
		c.readAs(v.WorkType, v.Vague)
	}
}

// resolveCodes reads as the status a column with codes that the user has explained or,
// beside ages, one that has nothing but words for failed and for working.
func (t *Table) resolveCodes(c *Column) {
	if t.Has(statuses...) || t.Has(logTimes...) {
		return
	}
	aged := t.Has(v.Age, v.FailureAge)
	isExplained := (aged || t.Has(installTimes...) || t.Has(v.ReplacementDate)) && t.hasCodes(c)
	if isExplained || aged && c.isFree() && t.holdsFates(c) {
		c.readAs(v.Status, v.Vague)
	}
}

func (t *Table) holdsFates(c *Column) bool {
	p := t.profile(c)
	return nearlyAll(p.words, p.filled) &&
		t.Says(c, cell.InService) && t.Says(c, cell.Failed, cell.LetterF, cell.FailedBefore)
}

// hasCodes reports whether an unread column holds codes that the user has explained,
// and that no status has. A number or an empty cell needs its header named.
func (t *Table) hasCodes(c *Column) bool {
	if len(t.Sheet.Rules) == 0 || c.Field != nil && !c.isVaguely(v.Class) || c.isUnread(v.Status) {
		return false
	}
	return slices.ContainsFunc(t.Sheet.Rules.Of(rules.Value, c.Header), func(rule *rules.Rule) bool {
		if rule.Header != "" {
			return t.holdsAny(c, rules.Set{rule})
		}
		isWord := func(value cell.Cell) bool { return rule.Names(value) && !value.IsNone() && !IsFigure(value) }
		hasIt := func(other *Column) bool { return other.takesCodes() && t.holdsAny(other, rules.Set{rule}) }
		return t.holds(c, isWord) && !t.anyColumn(hasIt)
	})
}

func (c *Column) takesCodes() bool {
	return c.is(v.Status, v.Failed, v.WorkType) || c.named.Name() == v.Status && !c.style.ignored
}
