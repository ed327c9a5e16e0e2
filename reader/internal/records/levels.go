package records

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/vocab"
)

// levels numbers the different values of a column as they are met, from 1, and then in
// an order that owes nothing to that of the rows.
type levels struct {
	byText    map[string]int32
	byNumber  map[float64]int32
	spellings []spelling
}

// spelling is one way of writing a value, and how many units have it.
type spelling struct {
	text string
	// number is NaN for a word.
	number, units float64
}

// code returns 0 for no text.
func (l *levels) code(text string) int32 {
	if text == "" {
		return 0
	}
	return l.codeOf(cell.Cell{Kind: cell.Text, Text: text}, func(cell.Cell) float64 { return math.NaN() })
}

// codeOf returns 0 for a cell that is empty or shows an error. It reads each new value's number.
func (l *levels) codeOf(value cell.Cell, numberOf func(cell.Cell) float64) int32 {
	if l.byText == nil {
		l.byText, l.byNumber = map[string]int32{}, map[float64]int32{}
	}
	if value.Kind == cell.Number && value.Text == "" {
		return met(l, l.byNumber, value.Number, value, numberOf)
	}
	return met(l, l.byText, value.String(), value, numberOf)
}

func met[K comparable](l *levels, codes map[K]int32, key K, value cell.Cell, numberOf func(cell.Cell) float64) int32 {
	code, known := codes[key]
	if !known {
		if !value.IsNone() && value.Kind != cell.Error && value.Kind != cell.Uncalculated {
			l.spellings = append(l.spellings, spelling{text: value.String(), number: numberOf(value)})
			code = int32(len(l.spellings))
		}
		codes[key] = code
	}
	return code
}

func (l *levels) use(code int32, units float64) {
	if code != 0 {
		l.spellings[code-1].units += units
	}
}

// levelKey is equal for values that differ only in case, spacing, width or a closing full stop.
func levelKey(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) {
			return -1
		}
		return unicode.ToLower(r)
	}, strings.TrimSuffix(norm.NFKC.String(text), "."))
}

// words returns the values in use that are no numbers, and how many units have a number.
// Among numbers, "unknown" is only an empty cell.
func (l *levels) words() (words []spelling, numbered float64) {
	for _, s := range l.spellings {
		switch {
		case !math.IsNaN(s.number):
			numbered += s.units
		case s.units > 0 && !(cell.Cell{Kind: cell.Text, Text: s.text}).SaysUnknown():
			words = append(words, s)
		}
	}
	return words, numbered
}

// settle returns the values in use in order, each in its commonest spelling and the first
// empty; their numbers, if they all are; and the new code for each old one.
func (l *levels) settle() (names []string, numbers []float64, recode []int32) {
	type keyed struct {
		key string
		*spelling
		code int32
	}
	l.byText, l.byNumber = nil, nil
	words, numbered := l.words()
	numeric := len(words) == 0 && numbered > 0
	used := make([]keyed, 0, len(l.spellings))
	for i := range l.spellings {
		if s := &l.spellings[i]; s.units > 0 && (!numeric || !math.IsNaN(s.number)) {
			used = append(used, keyed{levelKey(s.text), s, int32(i + 1)})
		}
	}
	slices.SortFunc(used, func(a, b keyed) int {
		if numeric && a.number != b.number {
			return cmp.Compare(a.number, b.number)
		}
		if order := strings.Compare(a.key, b.key); order != 0 {
			return order
		}
		return cmp.Or(cmp.Compare(b.units, a.units), strings.Compare(a.text, b.text))
	})
	names, recode = make([]string, 1, len(used)+1), make([]int32, len(l.spellings)+1)
	if numeric {
		numbers = make([]float64, 1, len(used)+1)
	}
	for i, k := range used {
		if i == 0 || k.key != used[i-1].key {
			names = append(names, tidy(k.text))
			if numeric {
				numbers = append(numbers, k.number)
			}
		}
		recode[k.code] = int32(len(names) - 1)
	}
	return names, numbers, recode
}

// tidy is vocab.Tidy, without a copy of text that needs none: there may be a million.
func tidy(text string) string {
	isOddSpace := func(r rune) bool { return r != ' ' && (unicode.IsSpace(r) || unicode.IsControl(r)) }
	if strings.Contains(text, "  ") || strings.ContainsFunc(text, isOddSpace) {
		return vocab.Tidy(text)
	}
	return text
}
