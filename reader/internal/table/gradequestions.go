package table

import (
	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/rules"
	v "wearout/reader/internal/vocab"
)

// ConditionMeter returns the one of several meters that grades units, or nothing if every row counts.
func (t *Table) ConditionMeter(log *findings.Log) string {
	meters := t.Meters()
	names := t.distinct(meters)
	meters.Role = "meter"
	if len(names) < 2 || len(t.Sheet.Rules.Of(rules.Only, meters.Header)) > 0 {
		return ""
	}
	grading := lists.Filter(names, func(name string) bool { return v.Reserved(name).Name() == v.Condition })
	if len(grading) == 1 {
		return grading[0]
	}
	q := findings.Question{Place: t.HeaderPlace(meters), Text: "Which of these measures the units' condition?",
		Decline: findings.NoneOfThese}
	for _, name := range names[:min(len(names), mostChoices)] {
		meaning := models.Meaning{Header: meters.Header, Code: name, Means: string(rules.Only)}
		q.Choices = append(q.Choices,
			findings.Choice{Text: name, Answers: models.Answers{Meanings: []models.Meaning{meaning}}})
	}
	log.Stop(q.Place,
		"The table measures "+findings.List(names, "and")+", and it is not known which is the units' condition.",
		"Run with "+rules.Option(rules.Only, meters.Header, names[0])+", or the like.")
	log.Ask(q)
	return ""
}

// LacksGrades describes a table that dates inspections, but whose ids or grades were not found.
func (t *Table) LacksGrades() (Nearest, bool) {
	when := t.inspectionTime()
	if when == nil || t.Has(failureTimes...) {
		return Nearest{}, false
	}
	name, suits := v.Condition, t.holdsGrades
	if t.gradeColumn(true) != nil {
		if t.unitIDs() != nil || t.Kind != Unknown {
			return Nearest{}, false
		}
		name, suits = v.AssetID, func(c *Column) bool { return v.SuggestsID(c.Header) }
	}
	q := findings.Question{Place: t.Place(), Text: "Which column holds the inspections' " + name + "?",
		Decline: findings.NoneOfThese}
	for _, c := range t.Columns {
		if c.Unknown() && c != when && c.further().Field == nil && suits(c) && len(t.sample(c)) > 0 &&
			len(q.Choices) < mostChoices {
			q.Choices = append(q.Choices, findings.Means(c.quoted()+": "+t.Examples(c), c.Header, name))
		}
	}
	return Nearest{
		Found: "The table dates inspections under " + when.quoted() +
			", but no column is known to hold their " + name + ".",
		Remedy:    "Say which does, as in " + findings.ColumnOption(anyHeader, name) + ".",
		Questions: []findings.Question{q},
	}, true
}

// MayHideFailures describes a graded register with a column of times that nothing explains. Were
// those failures, a plan that goes by the grades alone would be wrong.
func (t *Table) MayHideFailures() (Nearest, bool) {
	if t.eventTimes() != nil {
		return t.Nearest(), true
	}
	for _, c := range t.Columns {
		if !c.Unknown() || c.Role != "" || c.Year != 0 || v.IsOtherTime(c.Header) || v.IsMeasure(c.Header) ||
			v.HasWord(c.Header, "future") {
			continue
		}
		p, installs := t.profile(c), t.Column(installTimes...)
		if installs == nil || p.years+p.dates < p.filled || p.serials > 0 || p.filled == 0 ||
			10*t.Filled(c) > 9*t.Len() || !t.precedes(installs, c) {
			continue
		}
		name := p.yearOrDate(v.FailureYear, v.FailureDate)
		q := t.about(c, "What happened at the times under "+c.quoted()+"?",
			findings.Means("The unit failed", c.Header, name),
			findings.Means("It was refurbished", c.Header, v.Refurbished),
			findings.Means("Something else", c.Header, v.Ignore))
		return Nearest{
			Found: "The units have grades and no failures, unless those are the times under " + c.quoted() + ".",
			Remedy: "Run with " + c.option(name) + " if they are, or else with " + c.option(v.Refurbished) +
				" or " + c.option(v.Ignore) + ".",
			Questions: []findings.Question{q},
		}, true
	}
	return Nearest{}, false
}
