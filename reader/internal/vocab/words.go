package vocab

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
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

// unaccented takes the accents off Latin letters, since exports often lose them.
func unaccented(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r >= utf8.RuneSelf }) {
		return text
	}
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case '\u0300' <= r && r <= '\u036f':
			return -1
		case r == 'º':
			return ' '
		}
		return r
	}, norm.NFD.String(strings.ReplaceAll(text, "ß", "ss"))))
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
	for _, r := range unaccented(text) {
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
func HasWord(text string, wanted ...string) bool { return hasAny(Words(text), wanted) }

func hasAny(words, wanted []string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(wanted, word) })
}

// isAmong reports whether every word is in one of some lists.
func isAmong(words []string, lists ...[]string) bool {
	return !slices.ContainsFunc(words, func(word string) bool {
		return !slices.ContainsFunc(lists, func(list []string) bool { return slices.Contains(list, word) })
	})
}

// Squash reduces a label to its letters and digits in lower case.
func Squash(text string) string { return strings.Join(split(text), "") }

// anyOrder is the key under which "date of failure" equals "failure date".
func anyOrder(words []string) string {
	return strings.Join(slices.Sorted(slices.Values(words)), " ")
}

// particles are the articles and the "of" of the other languages.
var particles = strings.Fields("de d du des del da do dos das der la le l el")

func withoutParticles(words []string) []string {
	return slices.DeleteFunc(slices.Clone(words), func(word string) bool { return slices.Contains(particles, word) })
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
