package words

import (
	"slices"

	"wearout/models"
)

// The longest that users' text is shown, in characters.
const (
	NameLength    = 60
	MessageLength = 700
)

// Name is a class's name, cut to NameLength.
func Name(name string) string { return Clip(name, NameLength) }

// Decision is a class's verdict, to follow its name and a colon. Weak evidence
// weakens the wording.
func Decision(c *models.ClassResult) string {
	advice, hedge := c.Advice(), ""
	if advice.InForce == nil {
		return "no decision yet"
	}
	when := When(advice.InForce.Rule, c.Period)
	if advice.Provisional {
		hedge = "provisionally, "
	}
	switch {
	case advice.Changes:
		return hedge + "replace " + when
	case !advice.Provisional && !SameRule(c.Recommendation.Rule, c.Recommendation.Current):
		hedge = "no change is needed; "
	}
	return hedge + "keep replacing " + when
}

// ShortDecision is Decision for a table's cell.
func ShortDecision(c *models.ClassResult) string {
	switch advice := c.Advice(); {
	case advice.InForce == nil:
		return "No decision"
	case advice.InForce.PoorFit:
		return ShortRule(advice.InForce.Rule, c.Period) + ", in doubt"
	case !advice.Changes:
		return ShortRule(advice.InForce.Rule, c.Period) + ", as now"
	default:
		return ShortRule(advice.InForce.Rule, c.Period)
	}
}

// SameRule reports whether two rules act alike.
func SameRule(a, b models.Rule) bool {
	same := func(x, y *float64) bool { return x == y || x != nil && y != nil && *x == *y }
	return same(a.From, b.From) && same(a.Age, b.Age)
}

// Moved names the classes whose recommendation has moved since an earlier run.
func Moved(changes *models.Changes) []string {
	var names []string
	for _, change := range changes.Classes {
		if change.MovedBy != "" {
			names = append(names, Name(change.Name))
		}
	}
	return names
}

// Warning is one warning, and the classes that have it or its like.
type Warning struct {
	Text string
	// IsReason is set where Text says why there is no decision.
	IsReason bool
	// Classes have Text itself; Alike have it with other particulars.
	Classes, Alike []string
}

// String names a few of the classes, and counts the rest.
func (w Warning) String() string {
	const shown = 3
	text := Some(w.Classes, shown) + ": " + w.Text
	if len(w.Alike) > 0 {
		text += " A similar warning applies to " + Some(w.Alike, shown) + "."
	}
	return text
}

// ClassWarnings groups the warnings of all classes: those of decided classes
// first, and then by the money at stake.
func ClassWarnings(results *models.Results) []Warning {
	var groups []Warning
	places := map[string]int{}
	for _, status := range []models.Status{models.StatusOK, models.StatusNoDecision} {
		for _, i := range results.ByStake {
			c := &results.Classes[i]
			if c.Status != status {
				continue
			}
			for _, text := range c.Warnings {
				kind, isReason := c.KindOf(text), text == c.Reason
				text = Clip(text, MessageLength)
				if _, seen := places[kind]; !seen {
					places[kind], groups = len(groups), append(groups, Warning{Text: text, IsReason: isReason})
				}
				groups[places[kind]].add(Name(c.Name), text)
			}
		}
	}
	return groups
}

func (w *Warning) add(class, text string) {
	switch {
	case text == w.Text:
		w.Classes = append(w.Classes, class)
	case !slices.Contains(w.Classes, class):
		w.Alike = append(w.Alike, class)
	}
}

// RunWarnings returns the warnings that concern no one class, gravest first.
func RunWarnings(results *models.Results) []string {
	var warnings []string
	if bad := results.Totals.BadRows; bad > 0 {
		warnings = append(warnings, "The figures leave out "+Counted(float64(bad), "faulty row")+
			" of the "+Count(float64(results.RowsRead))+" read. The results workbook lists the rows left out.")
	}
	warnings = append(warnings, results.Warnings...)
	if results.Plan != nil {
		warnings = append(warnings, results.Plan.Warnings...)
	}
	for i, text := range warnings {
		warnings[i] = Clip(text, MessageLength)
	}
	return warnings
}
