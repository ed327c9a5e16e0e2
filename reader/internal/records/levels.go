package records

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"wearout/reader/internal/vocab"
)

// levels numbers the different values of a column as they are met, from 1, and then in
// an order that owes nothing to that of the rows.
type levels struct {
	codes     map[string]int32
	spellings []spelling
}

// spelling is one way of writing a value, and how many units have it.
type spelling struct {
	text  string
	units float64
}

// code returns 0 for no text.
func (l *levels) code(text string) int32 {
	code, met := l.codes[text]
	if !met && text != "" {
		if l.codes == nil {
			l.codes = map[string]int32{}
		}
		l.spellings = append(l.spellings, spelling{text: text})
		code = int32(len(l.spellings))
		l.codes[text] = code
	}
	return code
}

func (l *levels) use(code int32, units float64) {
	if code != 0 {
		l.spellings[code-1].units += units
	}
}

// levelKey is equal for values that differ only in case or spacing.
func levelKey(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, text)
}

// settle returns the values in use in alphabetical order, each in its commonest spelling
// and the first empty, and the new code for each old one.
func (l *levels) settle() (names []string, recode []int32) {
	type keyed struct {
		key  string
		code int32
	}
	l.codes = nil
	used := make([]keyed, 0, len(l.spellings))
	for i, s := range l.spellings {
		if s.units > 0 {
			used = append(used, keyed{levelKey(s.text), int32(i + 1)})
		}
	}
	slices.SortFunc(used, func(a, b keyed) int {
		if order := strings.Compare(a.key, b.key); order != 0 {
			return order
		}
		first, second := l.spellings[a.code-1], l.spellings[b.code-1]
		return cmp.Or(cmp.Compare(second.units, first.units), strings.Compare(first.text, second.text))
	})
	names, recode = make([]string, 1, len(used)+1), make([]int32, len(l.spellings)+1)
	for i, k := range used {
		if i == 0 || k.key != used[i-1].key {
			names = append(names, vocab.Tidy(l.spellings[k.code-1].text))
		}
		recode[k.code] = int32(len(names) - 1)
	}
	return names, recode
}
