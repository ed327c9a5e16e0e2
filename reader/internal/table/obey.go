package table

import (
	"slices"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	"wearout/reader/internal/vocab"
)

// Apply puts each filter on the tables that it is for, and speaks up about any rule
// that names nothing in the records, since that is likely to be a slip.
func Apply(log *findings.Log, set rules.Set, tables []*Table) {
	tables = slices.DeleteFunc(slices.Clone(tables), func(t *Table) bool { return !t.Kind.HoldsRecords() && t.Kind != Readings })
	for _, rule := range set {
		var headed, holding []*Table
		var example []string
		for _, t := range tables {
			for _, c := range t.Columns {
				if !rule.Concerns(c.Header) || rule.Kind == rules.Value && t.dutyOf(c) != state && !t.dutyOf(c).tellsFailures() {
					continue
				}
				if headed = append(headed, t); t.holdsAny(c, rules.Set{rule}) {
					holding = append(holding, t)
				}
				example = append(example, t.distinct(c)...)
			}
		}
		// A register and its log may each have a "Status", and the rule is for the one
		// with its values. Logs of several years all follow it.
		for _, t := range headed {
			if slices.ContainsFunc(holding, func(other *Table) bool { return other.Kind == t.Kind }) {
				t.filters = append(t.filters, rule)
			}
		}
		if len(holding) > 0 && rule.Depth > 0 {
			findings.Add(&log.Taken, "%s", rule.Describe())
		}
		if len(holding) == 0 && len(tables) > 0 {
			reportUnmet(log, rule, len(headed) > 0, example)
		}
	}
}

func reportUnmet(log *findings.Log, rule *rules.Rule, headed bool, values []string) {
	const remedy = "Correct it, or leave it out."
	typed := rule.Place.File != ""
	switch {
	case typed && rule.Kind == rules.Value:
		// A workbook's list of codes may well have some that are not in use.
	case rule.Depth > 0:
		if headed && rule.Kind == rules.Only {
			log.Warn("%s: no row has %s under %s, so the rows were not chosen by it.", rule.Place, findings.Quote(rule.Values), findings.Quote(rule.Header))
		}
	case !headed && rule.Kind == rules.Value:
		log.Unmet(rule.Place, "No table of records has a status or a work type for "+rule.String()+".",
			"If "+findings.Quote(rule.Values)+" stands in another column, name that, as in "+findings.ColumnOption("YOUR HEADER", vocab.Status)+".")
	case !headed:
		log.Unmet(rule.Place, "No table of records has the header "+findings.Quote(rule.Header)+", which "+rule.String()+" names.", remedy)
	case typed && rule.Kind == rules.Except:
		log.Warn("%s: no row has %s under %s, so none was left out for it.", rule.Place, findings.Quote(rule.Values), findings.Quote(rule.Header))
	default:
		log.Unmet(rule.Place, "No row has a value that "+rule.String()+" names. There are "+findings.List(slices.Compact(slices.Sorted(slices.Values(values))), "and")+".", remedy)
	}
}

// distinct returns the different values in a sample of a column.
func (t *Table) distinct(c *Column) []string {
	var values []string
	for _, value := range t.sample(c) {
		values = append(values, value.String())
	}
	return slices.Compact(slices.Sorted(slices.Values(values)))
}

// Headed returns the columns with a header.
func (t *Table) Headed(header string) []*Column {
	return slices.DeleteFunc(slices.Clone(t.Columns), func(c *Column) bool { return !vocab.SameHeader(c.Header, header) })
}

// IsRead reports whether a column has a part in what was read from its table.
func (c *Column) IsRead() bool { return c.Field != nil || c.Role != "" || c.style.spare }

// HasLabel reports whether a list of settings has a label.
func (t *Table) HasLabel(label string) bool {
	return t.Kind == CostLabels && t.Any(&Column{Index: t.Label}, func(c cell.Cell) bool { return vocab.SameHeader(c.Text, label) })
}
