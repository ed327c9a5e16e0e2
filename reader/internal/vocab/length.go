package vocab

import (
	"regexp"
	"slices"
	"strings"
)

// Measure is a unit of length. The zero value is none.
type Measure struct {
	// One and Many are its name in the singular and the plural.
	One, Many string
	Metres    float64
}

// Metre is the measure in which lengths are kept.
var Metre = Measure{"metre", "metres", 1}

var measures = func() map[string]Measure {
	byWord := map[string]Measure{}
	for measure, words := range map[Measure]string{
		Metre:                             "m lm ml metre metres meter meters metern metro metros",
		{"kilometre", "kilometres", 1000}: "km kms kilometre kilometres kilometer kilometern kilometro kilometros quilometro quilometros",
		{"foot", "feet", 0.3048}:          "ft lf foot feet pied pieds pie pies",
		{"yard", "yards", 0.9144}:         "yd yds yard yards",
		{"mile", "miles", 1609.344}:       "mi mile miles",
	} {
		for word := range strings.FieldsSeq(words) {
			byWord[word] = measure
		}
	}
	return byWord
}()

// MeasureOf returns the unit of length that text names, if that is all that it does.
func MeasureOf(text string) Measure {
	words := slices.DeleteFunc(Words(text), func(word string) bool {
		return slices.Contains([]string{"in", "en", "em", "linear", "lineal", "lineaire", "us"}, word)
	})
	if len(words) != 1 {
		return Measure{}
	}
	return measures[words[0]]
}

var perSomething = regexp.MustCompile(`(?i)(?:/|(?:^|[\s_(\[])(?:per|pro|je|par|por)[\s_])\s*((?:line[ae][rl][\s_])?\pL+)\.?`)

// CutPerLength takes "per km" or "/m" out of text, and returns that measure if it did.
func CutPerLength(text string) (rest string, per Measure) {
	found := perSomething.FindStringSubmatchIndex(text)
	if found == nil {
		return text, Measure{}
	}
	if per = MeasureOf(text[found[2]:found[3]]); per.Metres == 0 {
		return text, per
	}
	return text[:found[0]] + " " + text[found[1]:], per
}

// costByLength matches a label such as "Planned cost ($/ft)". By length, the cost of
// a renewal can only be the planned one.
func costByLength(label string) Match {
	if len(label) < len("pm cost/m") {
		return Match{}
	}
	rest, per := CutPerLength(label)
	if per.Metres == 0 {
		return Match{}
	}
	name, remark := cutRemark(rest)
	if slices.Contains([]string{"renewalcost", "replacementcost", "relayingcost"}, strings.Join(Words(name), "")) {
		rest = PlannedCost + " (" + remark + ")"
	}
	match := builtIn(rest)
	switch match.Unit.Length = per; match.Name() {
	case PlannedCost:
		match.Field = Field(CostPerMetre)
	case FailureCost, ConsequenceCost: // to be refused, and not read as that of one failure
	default:
		return Match{}
	}
	return match
}
