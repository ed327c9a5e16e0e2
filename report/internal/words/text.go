package words

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Counted writes a count with its noun: "1 failure", "1,200 units", "3 classes".
func Counted(n float64, noun string) string { return named(Count(n), noun) }

// ExpectedFailures writes a forecast with its noun: "1 failure", "2.4 failures".
func ExpectedFailures(n float64) string { return named(Expected(n), "failure") }

func named(number, noun string) string {
	switch {
	case number == "1":
		return number + " " + noun
	case strings.HasSuffix(noun, "s"):
		return number + " " + noun + "es"
	}
	return number + " " + noun + "s"
}

// List joins items as "a, b and c".
func List(items []string) string {
	last := len(items) - 1
	if last < 1 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:last], ", ") + " and " + items[last]
}

// Some is List for at most shown items, and counts any more: "a, b and 7 more".
func Some(items []string, shown int) string {
	if len(items) <= shown {
		return List(items)
	}
	return strings.Join(items[:shown], ", ") + " and " + Count(float64(len(items)-shown)) + " more"
}

// Capital starts text with a capital letter.
func Capital(text string) string {
	first, size := utf8.DecodeRuneInString(text)
	if !unicode.IsLower(first) {
		return text
	}
	return string(unicode.ToUpper(first)) + text[size:]
}

// Clip puts a user's text on one line of at most limit characters. It drops
// what a terminal would take for a command.
func Clip(text string, limit int) string {
	text = strings.Join(strings.FieldsFunc(strings.ToValidUTF8(text, "\uFFFD"), func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
	}), " ")
	if utf8.RuneCountInString(text) <= limit {
		return text
	}
	// Long names often differ only in how they end.
	letters, tail := []rune(text), limit/4
	return string(letters[:limit-tail-1]) + "…" + string(letters[len(letters)-tail:])
}
