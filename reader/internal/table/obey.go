package table

import (
	"slices"

	"wearout/internal/lists"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// Apply puts each filter on the tables that it is for, and speaks up about any rule
// that names nothing in the records, since that is likely to be a slip.
func Apply(log *findings.Log, set rules.Set, tables []*Table) {
	tables = lists.Filter(tables, func(t *Table) bool { return t.Kind.HoldsRecords() || t.Kind == Readings })
	for _, rule := range set {
		var headed, holding []*Table
		var example []string
		for _, t := range tables {
			for _, c := range t.Columns {
				if !rule.Concerns(c.Header) || rule.Kind == rules.Value && !t.dutyOf(c).readsCodes() {
					continue
				}
				headed = append(headed, t)
				if t.holdsAny(c, rules.Set{rule}) {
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
	named, header := findings.Quote(rule.Values), findings.Quote(rule.Header)
	switch {
	case typed && rule.Kind == rules.Value:
		// A workbook's list of codes may well have some that are not in use.
	case rule.Depth > 0:
		if headed && rule.Kind == rules.Only {
			log.Warn("%s: no row has %s under %s, so the rows were not chosen by it.", rule.Place, named, header)
		}
	case !headed && rule.Kind == rules.Value:
		log.Unmet(rule.Place, "No table of records has a status or a work type for "+rule.String()+".",
			"If "+named+" stands in another column, name that, as in "+findings.ColumnOption(anyHeader, v.Status)+".")
	case !headed:
		log.Unmet(rule.Place, "No table of records has the header "+header+", which "+rule.String()+" names.", remedy)
	case typed && rule.Kind == rules.Except:
		log.Warn("%s: no row has %s under %s, so none was left out for it.", rule.Place, named, header)
	default:
		met := findings.List(sortedSet(values), "and")
		log.Unmet(rule.Place, "No row has a value that "+rule.String()+" names. There are "+met+".", remedy)
	}
}
