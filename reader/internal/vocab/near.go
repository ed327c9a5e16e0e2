package vocab

import (
	"slices"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"

	"wearout/internal/fields"
)

// slips is how many mistyped letters a word of that length may hide.
func slips(length int) int {
	switch {
	case length < 5:
		return 0
	case length < 9:
		return 1
	}
	return 2
}

// mistyped returns the distance between two squashed labels, and whether it is
// small enough for a slip of the hand.
func mistyped(a, b string) (int, bool) {
	lengthA, lengthB := utf8.RuneCountInString(a), utf8.RuneCountInString(b)
	limit := slips(max(lengthA, lengthB))
	if max(lengthA-lengthB, lengthB-lengthA) > limit {
		return 0, false
	}
	distance := levenshtein.ComputeDistance(a, b)
	letters := func(word string) []rune { return slices.Sorted(slices.Values([]rune(word))) }
	if distance == 2 && limit == 1 && slices.Equal(letters(a), letters(b)) {
		distance = 1 // two letters swapped
	}
	return distance, distance <= limit
}

// Misspelt returns the candidate that label is a misspelling of, if any.
func Misspelt(label string, candidates []fields.Field) string {
	name, _ := cutRemark(label)
	typed := Squash(name)
	best, least := "", longestLabel
	for _, field := range candidates {
		for _, known := range append([]string{field.Name}, field.Synonyms...) {
			if distance, ok := mistyped(typed, Squash(known)); ok && distance < least {
				best, least = field.Name, distance
			}
		}
	}
	return best
}

// Resembles returns the candidate that label is a misspelling of, or whose name
// it holds with a few words added or with its last word missing.
func Resembles(label string, candidates []fields.Field) string {
	if name := Misspelt(label, candidates); name != "" {
		return name
	}
	typed := Words(label)
	best, most := "", 0
	for _, field := range candidates {
		for i, known := range append([]string{field.Name}, field.Synonyms...) {
			words := Words(known)
			isDistinct := len(words) > 1 || i == 0 && len(known) > 5
			longer := isDistinct && len(typed) <= len(words)+4 && isAmong(words, typed)
			isStart := len(typed) < len(words) && slices.Equal(typed, words[:len(typed)])
			shorter := i == 0 && isStart && !isAmong(typed, commonplace)
			if shared := min(len(typed), len(words)); (longer || shorter) && shared > most {
				best, most = field.Name, shared
			}
		}
	}
	return best
}

// commonplace words begin some names, and point to none of them.
var commonplace = []string{"cost", "unit", "replaced", "on"}
