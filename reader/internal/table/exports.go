package table

import (
	"slices"
	"strings"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// sapResolver returns the step that gives words such as "Equipment" and "Material"
// their meanings in SAP. One of its headers may be chance, and then the values must agree.
func (t *Table) sapResolver() func(*Column) {
	marks := 0
	for _, c := range t.Columns {
		if v.IsSAPHeader(c.Header) {
			marks++
		}
	}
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
			c.Match = v.Match{Field: v.Field(name), Rank: v.Canonical}
		default:
			c.Match = v.Match{Field: v.Field(name), Rank: v.Foreign}
		}
	}
}

// holdsNumbered reports whether most of a column's first values have a digit.
func (t *Table) holdsNumbered(c *Column) bool {
	values := t.sample(c)
	numbered := 0
	for _, value := range values {
		if strings.ContainsAny(value.String(), "0123456789") {
			numbered++
		}
	}
	return 2*numbered > len(values)
}

// sample returns some of a column's values, from all parts of the table.
func (t *Table) sample(c *Column) []cell.Cell {
	const size = 200
	var values []cell.Cell
	for i := t.first; i < t.end; i += max(1, t.Len()/size) {
		if value := t.Sheet.Row(i).Cell(c.Index); !value.IsNone() && value.Text != c.Header {
			values = append(values, value)
		}
	}
	return values
}

// fewCodes is how many different values a column of types or statuses is likely to have.
const fewCodes = 25

// mixesWork reports whether a column has both corrective and routine work. The two are
// often sorted apart, so all of it is searched.
func (t *Table) mixesWork(c *Column) bool {
	has := func(work cell.Work) bool {
		return t.holds(c, func(value cell.Cell) bool { return value.Work() == work })
	}
	p := t.profile(c)
	return p.distinct <= fewCodes && p.mostly(p.work) && has(cell.Routine) && has(cell.Corrective)
}

// resolveWorkType finds, by its values, a log's column that mixes failures with other work.
func (t *Table) resolveWorkType(c *Column) {
	isStatus := slices.Contains(statuses, c.Name()) && c.Rank != v.Mapped
	if !c.Unknown() && !isStatus && (c.Name() != v.Class || c.Rank != v.Vague) ||
		!t.Has(logTimes...) || t.Has(installTimes...) || t.Has(v.WorkType) || v.TellsOfFailure(c.Header) || !t.mixesWork(c) {
		return
	}
	// A status may go from "Scheduled" to "Repair done", or tell failed from removed.
	if isStatus && (t.Says(c, cell.Failed) && t.Says(c, cell.Removed) || t.holds(c, func(value cell.Cell) bool { return value.Progress() == cell.Standing })) {
		return
	}
	if v.SuggestsKind(c.Header) && c.Name() != v.Status || t.holds(c, func(value cell.Cell) bool { return v.HasWord(value.Text, "pm", "preventive") }) {
		c.Match = v.Match{Field: v.Field(v.WorkType), Rank: v.Vague}
	}
}

// resolveCodes reads as the status a column with codes that the user has explained or,
// beside ages, one that has nothing but words for failed and for working.
func (t *Table) resolveCodes(c *Column) {
	if t.Has(statuses...) || t.Has(logTimes...) {
		return
	}
	aged := t.Has(v.Age, v.FailureAge)
	if (aged || t.Has(installTimes...) || t.Has(v.ReplacementDate)) && t.hasCodes(c) ||
		aged && c.isFree() && nearlyAll(t.profile(c).words, t.profile(c).filled) && t.Says(c, cell.InService) && t.Says(c, cell.Failed, cell.LetterF, cell.FailedBefore) {
		c.Match = v.Match{Field: v.Field(v.Status), Rank: v.Vague}
	}
}

// hasCodes reports whether an unread column holds codes that the user has explained,
// and that no status has. A number or an empty cell needs its header named.
func (t *Table) hasCodes(c *Column) bool {
	if len(t.Sheet.Rules) == 0 || c.Field != nil && (c.Name() != v.Class || c.Rank != v.Vague) || c.Field == nil && c.named.Name() == v.Status {
		return false
	}
	return slices.ContainsFunc(t.Sheet.Rules.Of(rules.Value, c.Header), func(rule *rules.Rule) bool {
		if rule.Header != "" {
			return t.holdsAny(c, rules.Set{rule})
		}
		return t.holds(c, func(value cell.Cell) bool { return rule.Names(value) && !value.IsNone() && !IsFigure(value) }) &&
			!slices.ContainsFunc(t.Columns, func(other *Column) bool { return other.takesCodes() && t.holdsAny(other, rules.Set{rule}) })
	})
}

func (c *Column) takesCodes() bool {
	return slices.Contains([]string{v.Status, v.Failed, v.WorkType}, c.Name()) || c.named.Name() == v.Status && !c.style.ignored
}

// holdsAny reports whether a column has a value that some rule names.
func (t *Table) holdsAny(c *Column, set rules.Set) bool {
	return len(set) > 0 && t.holds(c, func(value cell.Cell) bool { return set.Naming(value) != nil })
}

// holds is Any for a slow test, which is put to empty cells too and seldom twice to one value.
func (t *Table) holds(c *Column, test func(cell.Cell) bool) bool {
	tried := map[cell.Cell]bool{}
	for i := t.first; i < t.end; i++ {
		value := t.Sheet.Spread(t.Sheet.Row(i), c.Index)
		if tried[value] {
			continue
		}
		if test(value) {
			return true
		}
		if len(tried) < mostCodes {
			tried[value] = true
		}
	}
	return false
}
