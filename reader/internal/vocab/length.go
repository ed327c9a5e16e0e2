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
		Metre: "m lm ml metre metres meter meters metern metro metros",
		{"kilometre", "kilometres", 1000}: "km kms kilometre kilometres kilometer kilometern kilometro kilometros " +
			"quilometro quilometros",
		{"centimetre", "centimetres", 0.01}:  "cm",
		{"millimetre", "millimetres", 0.001}: "mm",
		{"foot", "feet", 0.3048}:             "ft lf foot feet pied pieds pie pies",
		{"yard", "yards", 0.9144}:            "yd yds yard yards",
		{"mile", "miles", 1609.344}:          "mi mile miles",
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

// measureIn returns the unit of length in a header's brackets, or at its end.
func measureIn(header string) Measure {
	name, remark := cutRemark(header)
	if words := Words(name); remark == "" && len(words) > 1 {
		return measures[words[len(words)-1]]
	}
	return MeasureOf(remark)
}

// A header of lengths has one of lengthWords, and perhaps says of what or how measured. The
// length of a pole, an outage or a service life is none.
var (
	lengthWords = strings.Fields(`length len leng stlength lange laenge leitungslange leitungslaenge rohrlange
		rohrlaenge kabellange kabellaenge longueur lineaire longitud comprimento extensao`)
	lengthQualifiers = strings.Fields(`pipe main cable segment section line route circuit conductor feeder span sewer
		asset total measured actual recorded installed calculated in en em tuberia tramo conduite troncon rede trecho`)
	mapQualifiers = strings.Fields("shape st gis geom geometry")
)

// lengthIn matches a header of lengths. One with its unit is the surest, and a map's own the least.
func lengthIn(header string) Match {
	name, remark := cutRemark(header)
	words, unit := withoutParticles(Words(name)), measureIn(header)
	if unit.Metres != 0 && remark == "" {
		words = words[:len(words)-1]
	}
	isNamed := hasAny(words, lengthWords) || Squash(name) == "shapelength"
	remarkFits := unit.Metres != 0 || isAmong(Words(remark), mapQualifiers, lengthQualifiers)
	if !isNamed || !remarkFits ||
		!isAmong(words, lengthWords, lengthQualifiers, mapQualifiers, []string{"shapelength"}) {
		return Match{}
	}
	match := Match{Field: Field(Length), Rank: Synonym, Unit: Unit{Length: unit}}
	switch {
	case unit.Metres != 0:
		match.Rank = Canonical
	case hasAny(words, mapQualifiers):
		match.Rank = Foreign
	}
	return match
}

var perSomething = regexp.MustCompile(
	`(?i)(?:/|(?:^|[\s_(\[])(?:per|pro|je|par|por)[\s_])\s*((?:line[ae][rl][\s_])?\pL+)\.?`)

// CutPerLength takes "per km" or "/m" out of text, and returns that measure if it did.
func CutPerLength(text string) (rest string, per Measure) {
	found := perSomething.FindStringSubmatchIndex(text)
	if found == nil {
		return text, Measure{}
	}
	per = MeasureOf(text[found[2]:found[3]])
	if per.Metres == 0 {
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
	match.Unit.Length = per
	switch match.Name() {
	case PlannedCost:
		match.Field = Field(CostPerMetre)
	case FailureCost, ConsequenceCost: // to be refused, and not read as that of one failure
	default:
		return Match{}
	}
	return match
}
