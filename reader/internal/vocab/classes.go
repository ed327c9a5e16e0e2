package vocab

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"wearout/internal/fields"
)

// Tidy trims a name and reduces each run of spaces or control characters to one.
func Tidy(name string) string {
	isGap := func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }
	return strings.Join(strings.FieldsFunc(name, isGap), " ")
}

var materials = strings.Fields(`ci di ac pvc pe hdpe mdpe gi cpp pccp grp xlpe pilc
	castiron ductileiron asbestoscement steel copper concrete clay wood`)

// IsMaterial reports whether a name is that of a common material of mains, cables or poles.
func IsMaterial(name string) bool { return slices.Contains(materials, Squash(name)) }

// Classes is a set of class names.
type Classes struct {
	byKey map[string]string
	// bySquashed ignores punctuation, and byCodes groups the names that have the
	// same numbers and short codes.
	bySquashed map[string][]string
	byCodes    map[string][]squashedName
}

type squashedName struct{ name, squashed string }

// NewClasses returns the set of some names.
func NewClasses(names ...string) *Classes {
	c := &Classes{byKey: map[string]string{}, bySquashed: map[string][]string{}, byCodes: map[string][]squashedName{}}
	for _, name := range names {
		c.Add(name)
	}
	return c
}

// Add puts a name in the set.
func (c *Classes) Add(name string) {
	squashed, codes := Squash(name), codesOf(name)
	c.byKey[fields.ClassKey(name)] = name
	c.bySquashed[squashed] = append(c.bySquashed[squashed], name)
	if len(name) <= longestLabel {
		c.byCodes[codes] = append(c.byCodes[codes], squashedName{name, squashed})
	}
}

// Len returns the number of names.
func (c *Classes) Len() int { return len(c.byKey) }

// Spelling returns the set's own spelling of a name, or nothing.
func (c *Classes) Spelling(name string) string { return c.byKey[fields.ClassKey(name)] }

// Alike returns the names that differ from one at most in punctuation and in
// being its plural or its singular.
func (c *Classes) Alike(name string) []string {
	squashed := Squash(name)
	if squashed == "" {
		return nil
	}
	forms := []string{squashed, squashed + "s", squashed + "es"}
	for _, ending := range [][2]string{{"y", "ies"}, {"ies", "y"}, {"es", ""}, {"s", ""}} {
		if root, found := strings.CutSuffix(squashed, ending[0]); found && root != "" {
			forms = append(forms, root+ending[1])
		}
	}
	var alike []string
	for _, form := range forms {
		alike = append(alike, c.bySquashed[form]...)
	}
	// "1.1 kV" is not "11 kV", nor "C+" "C".
	return slices.DeleteFunc(alike, func(other string) bool {
		return !slices.Equal(numbersOf(name), numbersOf(other)) || strings.Count(name, "+") != strings.Count(other, "+")
	})
}

// Named returns the class that a sheet's name or a heading stands for, or nothing.
func (c *Classes) Named(text string) string {
	if name := c.Spelling(text); name != "" || text == "" || c.Len() == 0 {
		return name
	}
	before, after, _ := strings.Cut(text, ":")
	for _, name := range []string{text, Stem(text), before, after} {
		if alike := c.Alike(name); len(alike) == 1 {
			return alike[0]
		}
	}
	return ""
}

// Near returns another name that looks like this one mistyped, or nothing. Names
// that differ in a number or a short code, as "Type A" and "Type B" do, do not.
func (c *Classes) Near(name string) string {
	if c.Len() == 0 {
		return ""
	}
	for _, other := range c.Alike(name) {
		if other != name {
			return other
		}
	}
	squashed := Squash(name)
	for _, other := range c.byCodes[codesOf(name)] {
		_, near := mistyped(squashed, other.squashed)
		if near && other.name != name && !areOpposites(name, other.name) {
			return other.name
		}
	}
	return ""
}

// opposites holds the starts of words that differ by a letter or two and mean the
// reverse of one another.
var opposites = [][2]string{
	{"", "un"}, {"", "non"}, {"", "in"}, {"", "im"}, {"", "de"}, {"", "fe"}, {"", "a"},
	{"in", "ex"}, {"in", "out"}, {"im", "ex"}, {"north", "south"}, {"east", "west"},
	{"min", "max"}, {"mic", "mac"}, {"hypo", "hyper"}, {"inter", "intra"},
}

// areOpposites reports names such as "Treated main" and "Untreated main".
func areOpposites(a, b string) bool {
	turns := func(from, to string) bool {
		words, wanted := split(from), Squash(to)
		for i, word := range words {
			before, after := strings.Join(words[:i], ""), strings.Join(words[i+1:], "")
			for _, pair := range opposites {
				if rest, found := strings.CutPrefix(word, pair[0]); found && before+pair[1]+rest+after == wanted {
					return true
				}
			}
		}
		return false
	}
	return turns(a, b) || turns(b, a)
}

func startsWithDigit(word string) bool {
	first, _ := utf8.DecodeRuneInString(word)
	return unicode.IsDigit(first)
}

func numbersOf(name string) []string {
	return slices.DeleteFunc(split(name), func(word string) bool { return !startsWithDigit(word) })
}

func codesOf(name string) string {
	return strings.Join(slices.DeleteFunc(split(name), func(word string) bool {
		return !startsWithDigit(word) && utf8.RuneCountInString(word) > 3
	}), " ") + strings.Repeat("+", strings.Count(name, "+"))
}
