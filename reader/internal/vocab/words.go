package vocab

import (
	"slices"
	"strings"
	"unicode"
)

// spellings folds abbreviations and variants into one word. An empty value
// drops the word.
var spellings = map[string]string{
	"of": "", "the": "", "a": "", "an": "",
	"yr": "year", "yrs": "years", "dt": "date", "qty": "quantity", "hr": "hours", "hrs": "hours",
	"no": "number", "num": "number", "nbr": "number", "nr": "number",
	"installation": "install", "inst": "install", "commission": "commissioning",
	"fail": "failure", "fails": "failures", "equip": "equipment", "identifier": "id", "reference": "ref",
	"preventative": "preventive", "organization": "organisation", "energized": "energised", "kilometers": "kilometres",
	"costs": "cost", "prob": "probability", "pct": "%", "percent": "%", "percentage": "%",
}

// split cuts text into lower-case words at punctuation, at changes of case as
// in InstallDate, and between letters and digits. Symbols are words too.
func split(text string) []string {
	var words []string
	var word []rune
	flush := func() {
		if len(word) > 0 {
			words = append(words, string(word))
			word = word[:0]
		}
	}
	var last rune
	for _, r := range text {
		switch {
		case r == '#':
			flush()
			words = append(words, "number")
		case r == '%' || unicode.Is(unicode.Sc, r):
			flush()
			words = append(words, string(r))
		case unicode.IsLetter(r) || unicode.IsDigit(r):
			if unicode.IsUpper(r) && unicode.IsLower(last) || unicode.IsDigit(r) != unicode.IsDigit(last) {
				flush()
			}
			word = append(word, unicode.ToLower(r))
		default:
			flush()
		}
		last = r
	}
	flush()
	return words
}

// Words returns the words of a label in their standard spelling.
func Words(text string) []string {
	words := split(text)
	for i, word := range words {
		if standard, ok := spellings[word]; ok {
			words[i] = standard
		}
	}
	return slices.DeleteFunc(words, func(word string) bool { return word == "" })
}

// HasWord reports whether text has any of the words, in their standard spelling.
func HasWord(text string, wanted ...string) bool {
	return slices.ContainsFunc(Words(text), func(word string) bool { return slices.Contains(wanted, word) })
}

// Squash reduces a label to its letters and digits in lower case.
func Squash(text string) string { return strings.Join(split(text), "") }

// anyOrder is the key under which "date of failure" equals "failure date".
func anyOrder(words []string) string {
	return strings.Join(slices.Sorted(slices.Values(words)), " ")
}

// cutRemark separates a label from what it has in brackets.
func cutRemark(text string) (label, remark string) {
	var outside, inside strings.Builder
	depth := 0
	for _, r := range text {
		switch {
		case r == '(' || r == '[':
			depth++
			outside.WriteByte(' ')
			inside.WriteByte(' ')
		case (r == ')' || r == ']') && depth > 0:
			depth--
		case depth > 0:
			inside.WriteRune(r)
		default:
			outside.WriteRune(r)
		}
	}
	return outside.String(), inside.String()
}
