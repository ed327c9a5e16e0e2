package words

import (
	"slices"
	"testing"

	"wearout/models"
)

// warned is a class that spends so much a year, with warnings that have these regrets.
func warned(name string, spend float64, regrets map[string]float64) models.ClassResult {
	c := models.ClassResult{Name: name, Plan: &models.Plan{}}
	c.Plan.Years, c.Plan.Total.Spend = make([]models.PlanYear, 1), spend
	for text, regret := range regrets {
		c.Warnings = append(c.Warnings, text)
		c.Findings = append(c.Findings, models.Finding{Code: text, Text: text, Figures: map[string]float64{"regret": regret}})
	}
	return c
}

func TestTheGravestCautionsAreThoseThatCouldMoveMostMoney(t *testing.T) {
	results := &models.Results{ByStake: []int{0, 1}, Classes: []models.ClassResult{
		warned("Big", 900, map[string]float64{"Slight.": 0.02, "Shared.": 0.1}), // 18 and 90
		warned("Small", 100, map[string]float64{"Grave.": 1, "Shared.": 0.2}),   // 100 and 20
	}}
	results.Warnings = []string{"1 of 200 rows (0.5%) is lost.", "80 of 200 rows (40%) are lost."} // 5 and 400
	gravest := func() (texts []string) {
		for _, caution := range Gravest(results, Cautions(results)) {
			texts = append(texts, caution.String())
		}
		return texts
	}
	if got, want := gravest(), []string{results.Warnings[1], "Big and Small: Shared.", "Small: Grave."}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
	results.Warnings, results.Classes[1] = results.Warnings[:1], warned("Small", 100, nil)
	if got, want := gravest(), []string{"Big: Shared.", "Big: Slight."}; !slices.Equal(got, want) {
		t.Errorf("with a caution of under 1%%, got %q, want %q", got, want)
	}
}

func TestSentencesThatRepeatAreSaidOnce(t *testing.T) {
	remark := func(texts ...string) Remark {
		results := &models.Results{}
		for i, text := range texts {
			results.Classes = append(results.Classes, models.ClassResult{Name: string(rune('A' + i)), Notes: []string{text}})
			results.ByStake = append(results.ByStake, i)
		}
		remarks := Group(results, func(c *models.ClassResult) []string { return c.Notes })
		if len(remarks) != 1 {
			t.Fatalf("%q make %d remarks", texts, len(remarks))
		}
		return remarks[0]
	}
	one := remark("Only 4 failures, of the 5 needed.", "Only 1 failure, of the 5 needed.").Figures()
	if len(one) != 1 || one[0].Text != "1" || one[0].Classes[0] != "B" {
		t.Errorf("the figures are %v", one)
	}
	two := remark("It is 2 (95% range 1 to 3). Do this. Then that.", "It is 5 (95% range 4 to 6). Do this. Then that.")
	if own, ending := two.Apart(); two.Figures() != nil || own[1].Text != "It is 5 (95% range 4 to 6)." || ending != " Do this. Then that." {
		t.Errorf("the variants are %v, and end %q", own, ending)
	}
	if got := two.Gist(); got != "A: It is 2. Similarly for B." {
		t.Errorf("the gist is %q", got)
	}
}
