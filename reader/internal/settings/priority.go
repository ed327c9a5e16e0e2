package settings

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"wearout/models"
)

var eventLetters = map[string]string{
	"failure": "F", "failures": "F", "failed": "F", "corrective": "F",
	"planned": "P", "preventive": "P", "preventative": "P", "scheduled": "P",
	"opportunistic": "O", "opportunity": "O", "opportunities": "O",
}

var eventNames = map[rune]string{'F': "failure", 'P': "planned", 'O': "opportunistic"}

var (
	sharePattern = regexp.MustCompile(`([0-9]*[.,]?[0-9]+)\s*(%?)`)
	// nextShare finds a comma that starts the next part of a mix.
	nextShare = regexp.MustCompile(`([[:alpha:]])\s*,\s*([0-9])`)
)

// parsePriority reads "failure > planned", "FOP", or a mix of such orders, each
// with its share.
func (e *entry) parsePriority() *refusal {
	const remedy = `Type an order such as "failure > planned", ` +
		`or a mix such as "60% planned > failure; 40% failure > planned".`
	text := nextShare.ReplaceAllString(e.typed.String(), "$1;$2")
	parts := strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '\n' || r == '+' })
	parts = slices.DeleteFunc(parts, func(part string) bool { return strings.TrimSpace(part) == "" })
	var mix []models.PriorityShare
	total := 0.0
	for _, part := range parts {
		share := 1.0
		if found := sharePattern.FindStringSubmatch(part); found != nil {
			share, _ = strconv.ParseFloat(strings.Replace(found[1], ",", ".", 1), 64)
			if found[2] == "%" || share > 1 {
				share /= 100
			}
			part = strings.Replace(part, found[0], " ", 1)
		}
		order, ok := parseOrder(part)
		if !ok {
			return &refusal{"is not an order of failure, planned and opportunistic", remedy}
		}
		total += share
		if share > 0 {
			mix = append(mix, models.PriorityShare{Order: order, Share: share})
		}
	}
	// Thirds typed as 33.3% fall a little short.
	if math.Abs(total-1) > 0.0015 {
		return &refusal{"has shares that do not add up to 100%", remedy}
	}
	if math.Abs(total-1) > 1e-12 {
		for i := range mix {
			mix[i].Share /= total
		}
	}
	e.priority, e.text = mix, priorityText(mix)
	return nil
}

func parseOrder(text string) (string, bool) {
	if strings.ContainsAny(text, "<=") {
		return "", false
	}
	order := ""
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }
	for _, word := range strings.FieldsFunc(strings.ToLower(text), isSeparator) {
		switch {
		case eventLetters[word] != "":
			order += eventLetters[word]
		case strings.Trim(word, "fpo") == "":
			order += strings.ToUpper(word)
		case !isOneOf(word, "first", "then", "before", "over", "replacement"):
			return "", false
		}
	}
	for letter := range eventNames {
		if strings.Count(order, string(letter)) > 1 {
			return "", false
		}
	}
	return order, order != ""
}

// priorityText writes a priority as the manual does.
func priorityText(mix []models.PriorityShare) string {
	var parts []string
	for _, part := range mix {
		var names []string
		for _, letter := range part.Order {
			names = append(names, eventNames[letter])
		}
		text := strings.Join(names, " > ")
		if len(mix) > 1 {
			text = percentText(part.Share) + " " + text
		}
		parts = append(parts, text)
	}
	return strings.Join(parts, "; ")
}
