package cell

import (
	"math"
	"slices"
	"strings"
	"unicode"
)

// typedAmount is an Amount whose decimal mark may still be open.
type typedAmount struct {
	Amount
	numeral
	negative bool
	// power is the power of ten that a "k" or a "%" applies.
	power int
}

// parseAmount reads a numeral and the signs, currency and words around it.
func parseAmount(text string) (n typedAmount, ok bool) {
	text = strings.TrimPrefix(Trim(text), "'")
	if len(text) > 2 && text[0] == '(' && text[len(text)-1] == ')' {
		text, n.negative = text[1:len(text)-1], true
	}
	start := strings.IndexAny(text, "0123456789")
	if start < 0 {
		return n, false
	}
	if start > 0 && (text[start-1] == '.' || text[start-1] == ',') && !isCurrency(Trim(text[:start])) {
		start--
	}
	var rest string
	n.numeral, rest, ok = parseNumeral(text[start:])
	if !ok {
		return n, false
	}
	if !n.readPrefix(Trim(text[:start])) || !n.readSuffix(Trim(rest)) || n.Percent && n.Currency != "" {
		return n, false
	}
	// Nobody writes 6,125% for sixty-one times, or $1.250m for a billion.
	if n.open != 0 && n.power != 0 {
		n.shows, n.open = n.open, 0
	}
	return n, true
}

func (n *typedAmount) readPrefix(text string) bool {
	if text == "" {
		return true
	}
	if rest, found := cutPrefix(text, ">=", "≥"); found {
		text, n.OrMore = rest, true
	}
	for _, minus := range [...]string{"-", "−", "–"} {
		rest, found := strings.CutPrefix(text, minus)
		if !found {
			rest, found = strings.CutSuffix(text, minus)
		}
		if found {
			text, n.negative = Trim(rest), true
			break
		}
	}
	n.Currency = Trim(strings.TrimPrefix(text, "+"))
	return n.Currency == "" || isCurrency(n.Currency)
}

var orMoreWords = []string{
	"+", "or more", "or older", "or over", "and over", "and older", "and above", "and up", "& over",
}

func (n *typedAmount) readSuffix(text string) bool {
	if text == "" {
		return true
	}
	text, _ = cutPrefix(text, ",-", ".-", ",–", ".–") // "and no cents"
	if rest, found := cutPrefix(text, "%", "percent", "per cent"); found {
		text, n.Percent, n.power = rest, true, -2
	}
	text = n.readCurrency(n.readMultiple(text))
	if rest, found := cutPrefix(text, "+"); found {
		text, n.OrMore = rest, true
	}
	for _, words := range orMoreWords {
		if cut := len(text) - len(words); cut >= 0 && strings.EqualFold(text[cut:], words) {
			text, n.OrMore = Trim(text[:cut]), true
		}
	}
	n.Unit = text
	inUnit := func(r rune) bool { return unicode.IsLetter(r) || r == ' ' || r == '/' || r == '.' }
	return strings.TrimFunc(text, inUnit) == ""
}

// readMultiple takes the "k" of 12k. A lone "m" is millions only beside a
// currency, since it is also metres and months.
func (n *typedAmount) readMultiple(text string) string {
	end := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) })
	if end < 0 {
		end = len(text)
	}
	word, rest := text[:end], Trim(text[end:])
	switch {
	case n.Percent:
		return text
	case isOneOf(word, "k", "thousand", "tsd"):
		n.power = 3
	case isOneOf(word, "million", "mio"), isOneOf(word, "m", "mm", "mn") && (n.Currency != "" || isCurrency(rest)):
		n.power = 6
	case isOneOf(word, "bn", "mrd"):
		n.power = 9
	default:
		return text
	}
	return Trim(strings.TrimPrefix(rest, "."))
}

func isOneOf(word string, words ...string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return strings.EqualFold(word, w) })
}

func (n *typedAmount) readCurrency(text string) string {
	end := strings.IndexFunc(text, func(r rune) bool { return isSpace(r) || r == '/' })
	if end < 0 {
		end = len(text)
	}
	if !isCurrency(text[:end]) {
		return text
	}
	// In "$500 CAD" the code says more than the sign.
	n.Currency = text[:end]
	return Trim(text[end:])
}

func cutPrefix(text string, prefixes ...string) (string, bool) {
	for _, prefix := range prefixes {
		if rest, found := strings.CutPrefix(text, prefix); found {
			return Trim(rest), true
		}
	}
	return text, false
}

// settle gives the amount its value, under mark if its own digits leave that open.
func (n *typedAmount) settle(mark Mark) (Amount, error) {
	grouped := false
	if n.open != 0 {
		// Money has no third decimal, so its separator is for thousands, unless
		// the column says otherwise.
		money := n.Currency != "" && groupsWith(n.Currency, n.open)
		if money && mark == n.open || !money && mark == 0 {
			return Amount{}, ErrAmbiguousMark
		}
		grouped = mark != n.open
	}
	amount := n.Amount
	amount.Value = n.value(grouped, n.power)
	if math.IsInf(amount.Value, 0) {
		return Amount{}, ErrNotNumber
	}
	if n.negative && amount.Value != 0 {
		amount.Value = -amount.Value
	}
	return amount, nil
}
