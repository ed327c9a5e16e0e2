// Package finding holds everything that the models have to say in words. A finding is
// a code, a gravity and its figures; its sentence is made from those here, and nowhere
// else. Codes and the names of figures reach the JSON, so they must not change.
package finding

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

// Gravity says how a finding bears on the decision.
type Gravity string

// The gravities, gravest first.
const (
	// NoDecision is why a class has no recommendation.
	NoDecision Gravity = "no-decision"
	// Warning could change the decision.
	Warning Gravity = "warning"
	// Inference is something read from the records that could change it too.
	Inference Gravity = "inference"
	// Assumption stands in for a setting that was not given.
	Assumption Gravity = "assumption"
	Note       Gravity = "note"
)

// Finding is one thing found. The zero value is none.
type Finding struct {
	Code    string
	Gravity Gravity
	Figures map[string]float64
	Text    string
	// Remedy says what would settle a NoDecision.
	Remedy string
}

// figure is a named number, and how its sentence shows it.
type figure struct {
	name  string
	value float64
	shown string
}

func (f figure) String() string { return f.shown }

// say fills in a sentence, and keeps those of its parts that are figures.
func say(gravity Gravity, code, format string, parts ...any) Finding {
	f := Finding{Code: code, Gravity: gravity, Text: fmt.Sprintf(format, parts...)}
	for _, part := range parts {
		if number, ok := part.(figure); ok {
			f.keep(number)
		}
	}
	return f
}

func (f *Finding) keep(number figure) {
	if math.IsNaN(number.value) || math.IsInf(number.value, 0) {
		return
	}
	if f.Figures == nil {
		f.Figures = map[string]float64{}
	}
	f.Figures[number.name] = number.value
}

func (f Finding) settledBy(remedy string) Finding {
	f.Remedy = remedy
	return f
}

// counted shows "1 year" or "9 years".
func counted(name string, n float64, noun string) figure {
	text := strconv.FormatFloat(math.Round(n*10)/10, 'f', -1, 64)
	if n >= 1000 {
		text = whole(name, n).shown
	}
	if text != "1" {
		noun += "s"
	}
	return figure{name, n, text + " " + noun}
}

func whole(name string, count float64) figure {
	return figure{name, count, message.NewPrinter(language.BritishEnglish).Sprintf("%.0f", math.Round(count))}
}

func year(name string, n int) figure { return figure{name, float64(n), strconv.Itoa(n)} }

func rough(name string, x float64) figure { return figure{name, x, fmt.Sprintf("%.3g", x)} }

func percent(name string, share float64) figure {
	return figure{name, share, fmt.Sprintf("%.0f%%", 100*share)}
}

func aboutFailures(name string, expected float64) figure {
	f := figure{name, expected, "about " + whole(name, expected).shown + " failures"}
	switch {
	case expected < 0.5:
		f.shown = "almost no failures"
	case expected < 1.5:
		f.shown = "about one failure"
	case expected > 1e9:
		f.shown = "vastly more failures"
	}
	return f
}

// Advice is a rule in some period. A nil age is "never".
type Advice struct {
	From, Age *float64
	Period    string
}

// figure words the rule to follow "the advice is to".
func (a Advice) figure() figure {
	f := figure{"best_age", math.Inf(1), "replace on failure only"}
	var parts []string
	if a.From != nil {
		parts = append(parts, "at the first opportunity after "+counted("", *a.From, a.Period).shown)
	}
	if a.Age != nil {
		f.value, parts = *a.Age, append(parts, "after "+counted("", *a.Age, a.Period).shown)
	}
	if parts != nil {
		f.shown = "replace " + strings.Join(parts, ", or at the latest ")
	}
	return f
}

// someOf joins a few names with "and", and counts any more.
func someOf(names []string) string {
	const shown = 5
	switch last := len(names) - 1; {
	case last == 0:
		return names[0]
	case last > shown:
		return fmt.Sprintf("%s and %d others", strings.Join(names[:shown], ", "), len(names)-shown)
	default:
		return strings.Join(names[:last], ", ") + " and " + names[last]
	}
}

func either(condition bool, ifSo, ifNot string) string {
	if condition {
		return ifSo
	}
	return ifNot
}

// List is findings in the order in which they are shown.
type List []Finding

// Add appends findings.
func (l *List) Add(findings ...Finding) { *l = append(*l, findings...) }

// AddIf appends a finding where it applies.
func (l *List) AddIf(applies bool, f Finding) {
	if applies {
		l.Add(f)
	}
}

// Texts returns the sentences of those with one of the gravities.
func (l List) Texts(gravities ...Gravity) []string {
	var texts []string
	for _, f := range l {
		if slices.Contains(gravities, f.Gravity) {
			texts = append(texts, f.Text)
		}
	}
	return texts
}

// AddNamed adds a finding about some classes, if there are any.
func (l *List) AddNamed(classes []string, about func([]string) Finding) {
	if classes != nil {
		l.Add(about(classes))
	}
}
