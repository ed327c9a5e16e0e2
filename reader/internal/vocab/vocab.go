// Package vocab matches the words that users type to the fields they mean.
package vocab

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"sync"

	"wearout/internal/fields"
)

// Ignore is the name to which a header is mapped to have its column passed over.
const Ignore = "ignore"

// Rank says how surely a label means its field; lower is surer.
type Rank uint8

// The ranks.
const (
	Mapped Rank = iota
	Canonical
	Synonym
	// Foreign is a name in another language, or in an asset system's exports.
	Foreign
	// Vague is a synonym of one word, such as "type" or "time".
	Vague
)

// Match is the field that a label means.
type Match struct {
	Field *fields.Field
	Rank  Rank
	Unit  Unit
}

// Name returns the field's canonical name, or nothing if there is no match.
func (m Match) Name() string {
	if m.Field == nil {
		return ""
	}
	return m.Field.Name
}

// IsSetting reports whether the label names a cost or setting.
func (m Match) IsSetting() bool { return m.Field != nil && m.Field.Group != "" }

// IsColumn reports whether the label names a column of records.
func (m Match) IsColumn() bool { return m.Field != nil && m.Field.Group == "" }

// index holds the names by which tables and settings are found. reserve holds those that
// mean their fields only in the right company, and so are looked up only there.
var (
	index   = sync.OnceValue(func() names { return namesOf(false) })
	reserve = sync.OnceValue(func() names { return namesOf(true) })
)

// names holds names and synonyms, both squashed and with their words sorted.
type names map[string]Match

// add gives a label a meaning, unless it has one.
func (n names) add(label string, match Match) {
	words := Words(label)
	for _, key := range []string{anyOrder(words), strings.Join(words, ""), Squash(label)} {
		if _, taken := n[key]; !taken {
			n[key] = match
		}
	}
}

func namesOf(reserved bool) names {
	index := names{}
	all := slices.DeleteFunc(slices.Concat(fields.Columns(), fields.Settings()), func(f fields.Field) bool {
		return reserved != (f.Further || f.Everyday && f.Kind == fields.Choice)
	})
	for i := range all {
		rank := Canonical
		if all[i].Everyday && !reserved {
			rank = Vague
		}
		index.add(all[i].Name, Match{Field: &all[i], Rank: rank})
	}
	for i := range all {
		for _, synonym := range all[i].Synonyms {
			rank := Synonym
			if !strings.Contains(synonym, " ") {
				rank = Vague
			}
			index.add(synonym, Match{Field: &all[i], Rank: rank})
		}
	}
	if !reserved {
		index.addAssetNouns()
	}
	for i := range all {
		index.addForeign(&all[i])
	}
	return index
}

func (n names) addAssetNouns() {
	for _, noun := range assetNouns {
		for _, word := range []string{"id", "number", "num", "ref", "tag"} {
			n.add(noun+" "+word, Match{Field: n["assetid"].Field, Rank: Synonym})
		}
		for _, word := range []string{"type", "class", "material"} {
			n.add(noun+" "+word, Match{Field: n[Class].Field, Rank: Vague})
		}
	}
}

func (n names) addForeign(field *fields.Field) {
	sure, loose := fields.Translations(field.Name)
	for i, name := range slices.Concat(loose, sure, fields.SystemHeaders(field.Name)) {
		match := Match{Field: field, Rank: Foreign}
		if i < len(loose) || field.Everyday {
			match.Rank = Vague
		}
		for _, spelling := range spellingsOf(name) {
			n.add(spelling, match)
		}
	}
}

var umlauts = strings.NewReplacer("ä", "ae", "ö", "oe", "ü", "ue", "Ü", "Ue")

// spellingsOf returns the ways in which a foreign name is written.
func spellingsOf(name string) []string {
	return []string{name, umlauts.Replace(name), strings.Join(withoutParticles(split(name)), " ")}
}

// assetNouns stand for "asset" in headers such as "Pole ID" and "Pipe material".
var assetNouns = strings.Fields(`asset pole main pipe cable transformer switch breaker meter valve pump hydrant battery
	motor device segment structure`)

// assetNoun returns the one of those that a word is, in the singular or the plural, or nothing.
func assetNoun(word string) string {
	for _, noun := range assetNouns {
		if word == noun || word == noun+"s" || word == noun+"es" {
			return noun
		}
	}
	return ""
}

// NamesAsset reports whether text has a word such as "asset", "pipe" or "poles".
func NamesAsset(text string) bool {
	return slices.ContainsFunc(Words(text), func(word string) bool { return assetNoun(word) != "" })
}

// Counted reports whether a header such as "No. of poles" or "How many" counts
// assets, and returns their kind if it names one.
func Counted(header string) (noun string, counts bool) {
	for _, word := range Words(header) {
		switch named := assetNoun(word); {
		case named != "":
			noun, counts = named, counts || word != named
		case slices.Contains([]string{"many", "count", "quantity", "units", "items"}, word):
			counts = true
		case !slices.Contains([]string{"how", "number", "total"}, word):
			return "", false
		}
	}
	return strings.TrimPrefix(noun, "asset"), counts
}

// Field returns the field with a canonical name, which must exist.
func Field(name string) *fields.Field {
	return cmp.Or(reserve().find(Words(name)).Field, lookUp(Words(name)).Field)
}

var triggerLabel = regexp.MustCompile(`^([1-9][0-9]?) (cost|interval) trigger$`)

func lookUp(words []string) Match {
	if slices.Contains(words, "trigger") {
		if parts := triggerLabel.FindStringSubmatch(anyOrder(words)); parts != nil && parts[1] != "1" {
			field := *Field("trigger 1 " + parts[2])
			field.Name = fmt.Sprintf("trigger %s %s", parts[1], parts[2])
			return Match{Field: &field, Rank: Canonical}
		}
	}
	return index().find(words)
}

func (n names) find(words []string) Match {
	// "Age unit" is not "unit age".
	if match, ok := n[strings.Join(words, "")]; ok {
		return match
	}
	if match, ok := n[anyOrder(words)]; ok || len(words) < 3 {
		return match
	}
	return n[anyOrder(withoutParticles(words))]
}

// Vocabulary is the built-in names together with the user's own mappings.
type Vocabulary struct {
	mapped map[string]Match
	met    map[string]bool
	cache  map[string]Match
}

// New returns a Vocabulary without mappings.
func New() *Vocabulary {
	return &Vocabulary{mapped: map[string]Match{}, met: map[string]bool{}, cache: map[string]Match{}}
}

// Map makes the user's header mean our field, or Ignore. It reports whether
// ours is the name of anything.
func (v *Vocabulary) Map(theirs, ours string) bool {
	match := builtIn(ours)
	if match.Field == nil {
		match = Reserved(ours)
	}
	if match.Field == nil && Squash(ours) != Ignore {
		return false
	}
	_, remark := cutRemark(theirs)
	unit, _ := UnitOf(remark)
	if match.Name() == Length {
		unit = Unit{Length: measureIn(theirs)}
	}
	match.Rank, match.Unit = Mapped, match.Unit.Or(unit)
	if match.IsColumn() && match.Field.Kind == fields.Number {
		match = withNamedUnit(match, Words(theirs))
	}
	v.mapped[mappingKey(theirs)] = match
	clear(v.cache)
	return true
}

func mappingKey(header string) string { return cmp.Or(Squash(header), strings.TrimSpace(header)) }

// SameHeader reports whether two headers differ only in case and punctuation.
func SameHeader(a, b string) bool { return mappingKey(a) == mappingKey(b) }

// Meaning returns what a header has been mapped to.
func (v *Vocabulary) Meaning(theirs string) Match { return v.mapped[mappingKey(theirs)] }

// Met reports whether a mapped header has been seen.
func (v *Vocabulary) Met(theirs string) bool { return v.met[mappingKey(theirs)] }

// Ignores reports whether the user has asked for a header to be passed over.
func (v *Vocabulary) Ignores(header string) bool {
	match, ok := v.mapped[mappingKey(header)]
	return ok && match.Field == nil
}

const (
	longestLabel = 120
	cacheSize    = 4096
)

// Match returns what a label means; its Field is nil if it means nothing.
func (v *Vocabulary) Match(label string) Match {
	if len(label) > longestLabel && len(v.mapped) == 0 {
		return Match{}
	}
	if match, ok := v.cache[label]; ok {
		return match
	}
	var match Match
	mapped := false
	if len(v.mapped) > 0 {
		key := mappingKey(label)
		match, mapped = v.mapped[key]
		if mapped {
			v.met[key] = true
		}
	}
	if !mapped && len(label) <= longestLabel {
		match = builtIn(label)
	}
	if len(v.cache) < cacheSize {
		v.cache[label] = match
	}
	return match
}

var otherMeanings = strings.Fields(`cumulative cum running forecast predicted projected expected planned target due
	rate per %`)

// HasOtherMeaning reports whether text has a word by which a column no longer holds
// what its name says, as in "Failures (cumulative)".
func HasOtherMeaning(text string) bool { return HasWord(text, otherMeanings...) }

var perYear = strings.NewReplacer("p.a.", "per year", "per annum", "per year")

var itemNumber = regexp.MustCompile(`^([A-Z]+(?:_[A-Z]+)+)_\d{3}[A-Z]?$`)

// withoutItemNumber drops the number that an inventory's standard gives a header, as in YEAR_BUILT_027.
func withoutItemNumber(label string) string {
	if !strings.Contains(label, "_") {
		return label
	}
	return itemNumber.ReplaceAllString(label, "$1")
}

func builtIn(label string) Match {
	if match := costByLength(label); match.Field != nil {
		return match
	}
	label = perYear.Replace(withoutItemNumber(label))
	name, remark := cutRemark(label)
	// Most text is data, and this spares ids and dates the search.
	if strings.ContainsAny(name, "23456789") && !strings.Contains(strings.ToLower(name), "trigger") {
		return Match{}
	}
	if match := lookUp(Words(label)); match.Field != nil {
		return withNamedUnit(match, Words(label))
	}
	unit, _ := UnitOf(remark)
	words := Words(name)
	for ; len(words) > 0; words = words[:len(words)-1] {
		if match := lookUp(words); match.Field != nil {
			match.Unit = unit
			if match.IsColumn() && HasOtherMeaning(remark) || !suits(match, len(words) < len(Words(name))) {
				return Match{}
			}
			return withNamedUnit(match, words)
		}
		if !unit.add(words[len(words)-1]) {
			break
		}
	}
	return Match{}
}

// suits reports whether a unit can belong to its field. Without brackets only
// some can: "age months" is an age, but "failure month" is not "failure".
func suits(match Match, unbracketed bool) bool {
	field, unit := match.Field, match.Unit
	if match.IsSetting() {
		return true
	}
	if unbracketed {
		return field.Kind == fields.Number && unit == Unit{Time: unit.Time}
	}
	return unit.Currency == ""
}

// withNamedUnit takes the unit from a synonym such as "months in service".
// Canonical names say "year" whatever the period.
func withNamedUnit(match Match, words []string) Match {
	if match.Rank == Canonical || match.Unit.Time != "" {
		return match
	}
	for _, word := range words {
		if time := timeWords[word]; time != "" {
			match.Unit.Time = time
		}
	}
	return match
}
