package words

import (
	"slices"
	"strings"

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
	if advice.Provisional {
		hedge = "provisionally, "
	}
	switch rec := c.Recommendation; {
	case HasOwnDeadlines(c) && c.WantsDiscountRate():
		return "set a discount rate before renewing the " + Counted(c.Plan.DueNow, "unit") + " due on paper"
	case HasOwnDeadlines(c) && !rec.TooUncertain:
		return hedge + Verb(c) + " the " + strings.TrimPrefix(Counted(c.Plan.DueNow, "worst unit"), "1 ") + " now; otherwise " + keep(c, rec.Current)
	case advice.Distant && c.Plan != nil && c.Plan.Total.Planned < 1:
		return keep(c, rec.Current) + " for now"
	case advice.ByGroup && len(c.Groups) > 1:
		return hedge + Verb(c) + " each unit at its own age, " + ageSpread(c)
	case advice.Changes:
		return hedge + Do(c, advice.InForce.Rule)
	case rec.TooUncertain:
		hedge = "no change is advised yet; "
	case !advice.Provisional && !SameRule(rec.Rule, rec.Current):
		hedge = "no change is needed; "
	}
	return hedge + keep(c, advice.InForce.Rule)
}

// HasOwnDeadlines reports whether some units are due for their own risk, in a class whose
// rule sets no age, or one that is still far off.
func HasOwnDeadlines(c *models.ClassResult) bool {
	advice := c.Advice()
	return advice.InForce != nil && c.Plan != nil && c.Plan.DueNow > 0 && (advice.Distant || !advice.Changes && c.Plan.Rule.Age == nil)
}

func ageSpread(c *models.ClassResult) string {
	ages := BestAges(c.Groups)
	switch {
	case ages[0] == nil:
		return "as opportunities come"
	case ages[1] == nil:
		return "from " + Span(*ages[0], c.Period) + " up"
	}
	return "from " + AgeRange(ages, c.Period)
}

// Verb is what planned work does to the class's units.
func Verb(c *models.ClassResult) string {
	if c.IsRepaired() {
		return "renew"
	}
	return "replace"
}

// Do is a rule as an instruction: "replace after 9 years of service".
func Do(c *models.ClassResult, rule models.Rule) string {
	if c.IsRepaired() && rule.Age == nil {
		return "repair on failure, and not renew"
	}
	return Verb(c) + " " + When(rule, c.Period)
}

func keep(c *models.ClassResult, rule models.Rule) string {
	switch {
	case !c.IsRepaired():
		return "keep replacing " + When(rule, c.Period)
	case rule.Age == nil:
		return "keep repairing"
	}
	return "keep renewing " + When(rule, c.Period)
}

// ShortRuleFor is ShortRule, for units that may be repaired.
func ShortRuleFor(c *models.ClassResult, rule models.Rule) string {
	if c.IsRepaired() && rule.Age == nil {
		return "Never: repair"
	}
	return ShortRule(rule, c.Period)
}

// PolicyNameFor is PolicyName, for units that may be repaired.
func PolicyNameFor(c *models.ClassResult, id models.PolicyID) string {
	if c.IsRepaired() && id == models.RunToFailure {
		return "Keep repairing"
	}
	return PolicyName(id)
}

// ShortDecision is Decision for a table's cell.
func ShortDecision(c *models.ClassResult) string {
	switch advice := c.Advice(); {
	case advice.InForce == nil:
		return "No decision"
	case advice.InForce.PoorFit:
		return ShortRuleFor(c, advice.InForce.Rule) + ", in doubt"
	case HasOwnDeadlines(c) && c.WantsDiscountRate():
		return Count(c.Plan.DueNow) + " due, on paper"
	case HasOwnDeadlines(c):
		return "The " + strings.TrimPrefix(Count(c.Plan.DueNow)+" worst now", "1 ")
	case advice.ByGroup && len(c.Groups) > 1:
		return "By unit, " + ageSpread(c)
	case !advice.Changes:
		return ShortRuleFor(c, advice.InForce.Rule) + ", as now"
	default:
		return ShortRuleFor(c, advice.InForce.Rule)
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

// Cautions returns what could change a class's answer: its warnings, and what was inferred.
func Cautions(c *models.ClassResult) []string { return append(c.Cautions(), c.Inferences()...) }

// FirstSentence is the gist of a warning, which is written to come first.
func FirstSentence(text string) string {
	for at := range len(text) - 2 {
		if text[at] == '.' && text[at+1] == ' ' && text[at+2] >= 'A' && text[at+2] <= 'Z' {
			return text[:at+1]
		}
	}
	return text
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

// Brief is String with only the first sentence.
func (w Warning) Brief() string {
	const shown = 3
	text := Some(w.Classes, shown) + ": " + FirstSentence(w.Text)
	if len(w.Alike) > 0 {
		text += " Similarly for " + Some(w.Alike, shown) + "."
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
			for _, text := range slices.Concat(c.Warnings, c.Inferences()) {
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
