package report

import (
	"encoding/json"
	"fmt"
	"strings"

	"wearout/models"
	"wearout/report/internal/evidence"
	"wearout/report/internal/pdfread"
	"wearout/report/internal/words"
)

// release is what a program must know of itself to check the memos of earlier ones.
type release struct {
	layout, method int
	revisions      []figure
}

// figure is a part of the results that some method works out in a new way.
type figure struct {
	// method is the first with the new way.
	method int
	// path is JSON keys, joined by stops.
	path, name string
}

// No life, policy cost, recommendation or saving may be listed here: a change to one
// of those needs a choice in models.SolveAgain that restores the old way.
var thisRelease = release{layout: evidence.Layout, method: models.Method, revisions: []figure{
	{2, "classes.evidence.rivals", "the comparison with other life curves"},
	{2, "classes.simulation", "the check by simulation"},
	{2, "classes.sensitivity.tornado", "the effect of each input"},
}}

func (r release) revisedSince(method int) []figure {
	var revised []figure
	for _, f := range r.revisions {
		if f.method > method {
			revised = append(revised, f)
		}
	}
	return revised
}

var (
	// sentenceKeys hold wording, which any release may change.
	sentenceKeys = []string{"warnings", "findings", "notes", "assumptions", "reason", "remedy", "plan_missing", "months_method", "not_solved"}
	// decisiveKeys have been written by every release wherever they had a value, so
	// their absence is compared too.
	decisiveKeys = []string{
		"classes", "totals", "life", "policies", "recommendation", "per_unit", "fleet", "age", "cost", "current_cost", "saving",
		"cost_per_year", "current_cost_per_year", "saving_per_year", "from",
	}
	// listIDs names the fields that identify an item, in the lists that may grow.
	listIDs = map[string][]string{
		"policies": {"ID", "Priority", "Basis"}, "optimality": {"ID", "Priority", "Basis"}, "ranking": {"ID"},
		"rivals": {"Family"}, "groups": {"Name"}, "causes": {"Name"}, "factors": {"Column", "Level"}, "tornado": {"Field"}, "break_evens": {"Field"}, "inputs": {"Field"},
	}
)

// storedJSON is a value as an older memo wrote it. Its parts are nil if it is.
type storedJSON []byte

// UnmarshalJSON keeps the text as it is.
func (s *storedJSON) UnmarshalJSON(text []byte) error {
	*s = append(storedJSON{}, text...)
	return nil
}

func (s storedJSON) fields() (fields map[string]storedJSON) {
	_ = json.Unmarshal(s, &fields) // what is no object has no fields
	return fields
}

func (s storedJSON) items() (items []storedJSON) {
	_ = json.Unmarshal(s, &items) // what is no list has no items
	return items
}

// missingHeadlines names the headline figures that page one of an older memo should
// show and does not. Its attached text could have been edited along with the page.
// The phrases are those of every layout so far.
func missingHeadlines(record *evidence.Record, pages []pdfread.Page) []string {
	if len(pages) == 0 {
		return []string{"The memo has no pages."}
	}
	// Lines break and styles change anywhere, so spaces are left out.
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	page := squeeze(strings.Join(pages[0].Text, ""))
	var differences []string
	for _, phrase := range headlines(record.Results, func(text string) bool { return strings.Contains(page, squeeze(text)) }) {
		// A character that the fonts lack is shown as a box.
		if !strings.Contains(page, squeeze(phrase)) && !strings.Contains(page, squeeze(boxed(phrase, record.Results.Currency))) {
			differences = append(differences, fmt.Sprintf("Page 1 should show %s, as the results have it, and does not.", quote(phrase)))
		}
	}
	return differences
}

func boxed(phrase, currency string) string {
	return strings.Map(func(r rune) rune {
		if r > 0x7f && strings.ContainsRune(currency, r) {
			return '□'
		}
		return r
	}, phrase)
}

// headlines lists the phrases. A crowded page has no tiles, and shows tells if it has.
func headlines(results *models.Results, shows func(string) bool) (phrases []string) {
	money := words.NewCurrency(results.Currency).Amount
	if len(results.Classes) != 1 {
		t := results.Totals
		if t.SavingPerYear <= 0 {
			return nil
		}
		phrases = append(phrases, "to save about "+money(t.SavingPerYear)+" a year",
			"would cost "+money(t.CostPerYear)+" a year, against "+money(t.CurrentCostPerYear)+" under")
		if shows("Classes decided") {
			phrases = append(phrases, "Saving a year "+money(t.SavingPerYear)+" in the long run")
		}
		return phrases
	}
	c := &results.Classes[0]
	rec := c.Advice().InForce
	if !c.Advice().Changes || c.Advice().Distant {
		return nil
	}
	yearly, per := rec.PerUnit, words.CostUnit(c.Period)
	if rec.Fleet != nil {
		yearly = *rec.Fleet
	}
	phrases = append(phrases, words.Decision(c), money(yearly.CurrentCost)+" "+money(yearly.Cost)+" "+money(yearly.Saving))
	if yearly.Saving > 0 {
		phrases = append(phrases, "saves about "+money(yearly.Saving)+" a "+per)
	}
	if yearly.Saving > 0 && shows("Failures a "+per) {
		phrases = append(phrases, "Saving a "+per+" "+money(yearly.Saving)+" for")
	}
	return phrases
}
