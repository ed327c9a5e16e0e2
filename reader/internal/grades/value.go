// Package grades works out what the values in a column of grades are, and which of them is best.
package grades

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wearout/reader/internal/vocab"
)

// Value is what one cell says.
type Value struct {
	// Text is as it was typed.
	Text string
	// Number is that of "3", "G3" or "3 - Fair", and NaN for a word.
	Number float64
}

var numbered = regexp.MustCompile(`^(?:\pL{1,10}[ _-]?(\d{1,2})|(\d{1,2})\s*[-–:=.()\s]\s*\(?\pL.*)$`)

// Parse reads text that is not known to be a plain number.
func Parse(text string) Value {
	text = vocab.Tidy(text)
	digits := text
	if found := numbered.FindStringSubmatch(text); found != nil {
		digits = found[1] + found[2]
	}
	if number, err := strconv.ParseFloat(digits, 64); err == nil && strings.Trim(digits, "0123456789.-") == "" {
		return Value{text, number}
	}
	return Value{text, math.NaN()}
}

// Of returns the value of a plain number.
func Of(number float64) Value { return Value{format(number), number} }

func format(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func (v Value) isWord() bool { return math.IsNaN(v.Number) }

// key is equal for the ways of writing one grade.
func (v Value) key() string {
	if !v.isWord() {
		return format(v.Number)
	}
	// Among letters, a sign makes another grade.
	sign := ""
	if strings.HasSuffix(v.Text, "+") || strings.HasSuffix(v.Text, "-") {
		sign = v.Text[len(v.Text)-1:]
	}
	return vocab.Squash(v.Text) + sign
}

// noGrades are the words by which an inspector gives none.
var noGrades = strings.Fields(`n na nr ni none null unknown unk tbc tbd notinspected notrated notassessed notapplicable
	notsurveyed unrated ungraded noaccess notfound pending removed replaced abandoned retired decommissioned`)

func (v Value) saysNothing() bool { return v.key() == "" || slices.Contains(noGrades, v.key()) }

// wordRanks puts the known words in order, best first. Words of one rank have no known order.
var wordRanks = func() map[string]int {
	ranks := map[string]int{}
	for rank, words := range []string{
		"new asnew likenew neu neuf nuevo novo",
		"excellent excelente ausgezeichnet",
		"verygood sehrgut tresbon muybueno muitobom",
		"good sound pass passed ok normal green healthy gut bon bueno bom",
		"satisfactory acceptable adequate serviceable befriedigend satisfaisant",
		"fair average moderate amber yellow caution monitor mittel moyen regular",
		"marginal questionable suspect orange ausreichend mediocre",
		"poor bad red reject rejected unsatisfactory deficient defective schlecht mangelhaft mauvais malo mau ruim",
		"verypoor verybad serious severe sehrschlecht ungenugend tresmauvais muymalo muitomau",
		"critical urgent condemned danger unserviceable endoflife kritisch critique critico",
		"fail failed",
	} {
		for word := range strings.FieldsSeq(words) {
			ranks[word] = rank + 1
		}
	}
	return ranks
}()

var initials = map[string]string{
	"e": "excellent", "vg": "verygood", "g": "good", "f": "fair", "p": "poor", "vp": "verypoor",
}

// IsKnownWord reports text such as "Fair", which is a grade wherever it stands.
func IsKnownWord(text string) bool { return wordRanks[vocab.Squash(text)] != 0 }
