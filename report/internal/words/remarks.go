package words

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
)

// Remark is one kind of finding, in each of the forms that the classes have it.
type Remark struct {
	Variants []Variant
	// Stake is the money a year that it could move, where that has been judged.
	Stake float64
}

// Variant is one text, and the classes that have it. It names none in a run of one class, or
// where it concerns the whole run.
type Variant struct {
	Text    string
	Classes []string
}

// Group gathers like sentences, taking the classes with most at stake first.
func Group(results *models.Results, of func(*models.ClassResult) []string) []Remark {
	var remarks []Remark
	places := map[string]int{}
	for _, i := range results.ByStake {
		c, met := &results.Classes[i], map[string]int{}
		for _, text := range of(c) {
			finding := findingOf(c, text)
			kind := finding.Code
			if kind == "" || kind == readerCode {
				kind = Pattern(text)
			}
			// A class's second finding of a kind is another matter than its first.
			met[kind]++
			kind += strconv.Itoa(met[kind])
			if _, seen := places[kind]; !seen {
				places[kind], remarks = len(remarks), append(remarks, Remark{})
			}
			remark := &remarks[places[kind]]
			remark.Stake += yearlyMoney(c) * shareAtStake(finding)
			variant := remark.variant(Clip(text, MessageLength))
			if len(results.Classes) > 1 {
				variant.Classes = append(variant.Classes, Name(c.Name))
			}
		}
	}
	return remarks
}

// readerCode is shared by everything that the reader says, and so tells nothing apart.
const readerCode = "records"

func findingOf(c *models.ClassResult, text string) models.Finding {
	if c.Plan != nil {
		return findingIn(slices.Concat(c.Findings, c.Plan.Findings), text)
	}
	return findingIn(c.Findings, text)
}

func findingIn(findings []models.Finding, text string) models.Finding {
	if i := slices.IndexFunc(findings, func(f models.Finding) bool { return f.Text == text }); i >= 0 {
		return findings[i]
	}
	return models.Finding{Text: text}
}

var particulars = regexp.MustCompile(`"[^"]*"|(under )?\d([\d,.]*\d)?|s\b|\b(was|were)\b`)

// Pattern is what is left of a sentence without its numbers, quotations and plurals.
func Pattern(text string) string { return particulars.ReplaceAllString(text, "") }

func (r *Remark) variant(text string) *Variant {
	i := slices.IndexFunc(r.Variants, func(v Variant) bool { return v.Text == text })
	if i < 0 {
		i, r.Variants = len(r.Variants), append(r.Variants, Variant{Text: text})
	}
	return &r.Variants[i]
}

// Others names the classes that have only another variant than the first.
func (r Remark) Others() (names []string) {
	for _, v := range r.Variants[1:] {
		for _, name := range v.Classes {
			if !slices.Contains(names, name) && !slices.Contains(r.Variants[0].Classes, name) {
				names = append(names, name)
			}
		}
	}
	return names
}

// String gives the first variant, and names a few of the classes.
func (r Remark) String() string { return r.introduce(r.Variants[0].Text) }

// Gist is String with only the first sentence, and without its statistics or setting.
func (r Remark) Gist() string {
	return r.introduce(statistics.ReplaceAllString(sentencesOf(r.Variants[0].Text)[0], ""))
}

var statistics = regexp.MustCompile(` \([^()]*(AIC|95% range)[^()]*\)|, as "[a-z ]+" asks`)

func (r Remark) introduce(text string) string {
	const shown = 3
	if classes := r.Variants[0].Classes; classes != nil {
		text = Some(classes, shown) + ": " + text
	}
	if others := r.Others(); others != nil {
		text += " Similarly for " + Some(others, shown) + "."
	}
	return text
}

var number = regexp.MustCompile(`\d([\d,.]*\d)?%?`)

// Figures returns each variant after the first with only its own number for a text, where that
// is all that tells them apart. Otherwise it returns nil.
func (r Remark) Figures() (own []Variant) {
	first, place := r.Variants[0].Text, -1
	base := number.FindAllString(first, -1)
	for _, v := range r.Variants[1:] {
		numbers := number.FindAllString(v.Text, -1)
		if Pattern(v.Text) != Pattern(first) || len(numbers) != len(base) || v.Classes == nil {
			return nil
		}
		for i := range numbers {
			if numbers[i] != base[i] && place < 0 {
				place = i
			}
			if numbers[i] != base[i] && place != i {
				return nil
			}
		}
		if place < 0 || !slices.Equal(quotation.FindAllString(v.Text, -1), quotation.FindAllString(first, -1)) {
			return nil
		}
		own = append(own, Variant{numbers[place], v.Classes})
	}
	return own
}

var quotation = regexp.MustCompile(`"[^"]*"`)

// Apart returns each variant with only its own sentences, and the ending that they share.
func (r Remark) Apart() (own []Variant, ending string) {
	if len(r.Variants) == 1 {
		return r.Variants, ""
	}
	for _, sentence := range slices.Backward(sentencesOf(r.Variants[0].Text)[1:]) {
		longer := " " + sentence + ending
		if slices.ContainsFunc(r.Variants, func(v Variant) bool { return !strings.HasSuffix(v.Text, longer) }) {
			break
		}
		ending = longer
	}
	for _, v := range r.Variants {
		own = append(own, Variant{strings.TrimSuffix(v.Text, ending), v.Classes})
	}
	return own, ending
}

// sentencesOf splits a text, and returns at least one.
func sentencesOf(text string) (sentences []string) {
	start := 0
	for at := range len(text) - 2 {
		if text[at] == '.' && text[at+1] == ' ' && text[at+2] >= 'A' && text[at+2] <= 'Z' {
			sentences, start = append(sentences, text[start:at+1]), at+2
		}
	}
	return append(sentences, text[start:])
}
