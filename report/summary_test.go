package report_test

import (
	"io"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"wearout/models"
	"wearout/report"
)

func TestSummary(t *testing.T) {
	studies := memoStudies(t)
	for name, phrases := range map[string][]string{
		"plain":       {"Pole switch: replace after 7 years of service.", "the fleet of 560 would cost $", "340 failures among 900 units", "due now"},
		"doubtful":    {"provisionally", "Wear-out is not established"},
		"no-failures": {"Relay: no decision yet.", "No failure has been recorded", "Wait until"},
		"cycles":      {"after 7 cycles", "a cycle"},
		"warnings":    {"Doubt number 5.", "and 24 more"},
		"many":        {"... and 3 more", "of 15 classes"},
		"changed":     {"1 faulty row", "has moved for Pole switch", "The budget of $260,000"},
		"odd-text":    {"開閉器"},
	} {
		var summary strings.Builder
		if err := report.Summary(&summary, solved(t, studies[name])); err != nil {
			t.Fatal(err)
		}
		text := summary.String()
		for _, phrase := range phrases {
			if !strings.Contains(text, phrase) {
				t.Errorf("%s: no %q in\n%s", name, phrase, text)
			}
		}
		if lines := strings.Count(text, "\n"); lines > 35 {
			t.Errorf("%s: %d lines", name, lines)
		}
		if !utf8.ValidString(text) || strings.ContainsFunc(text, func(r rune) bool { return unicode.IsControl(r) && r != '\n' }) {
			t.Errorf("%s: not safe for a terminal: %q", name, text)
		}
	}
}

func TestASeparateAccentTakesNoColumnInTheSummary(t *testing.T) {
	results := solved(t, memoStudies(t)["many"])
	var texts [2]strings.Builder
	for i, name := range []string{"R\u00e9seau", "Re\u0301seau"} {
		results.Classes[results.ByStake[0]].Name = name
		if err := report.Summary(&texts[i], results); err != nil {
			t.Fatal(err)
		}
	}
	composed, _, _ := strings.Cut(texts[0].String(), "Decided")
	if !strings.Contains(composed, "seau") || !strings.HasPrefix(texts[1].String(), composed) {
		t.Errorf("got\n%s\nwant\n%s", &texts[1], composed)
	}
}

func TestAnUnknownPolicyIsAnErrorInEveryOutput(t *testing.T) {
	study := studyOf(wearingClass())
	results := solved(t, study)
	results.Classes[0].Policies[1].ID = "guesswork"
	for name, err := range map[string]error{
		"summary":  report.Summary(io.Discard, results),
		"memo":     report.Memo(t.Context(), io.Discard, study, results, report.MemoOptions{}),
		"workbook": report.Workbook(t.Context(), io.Discard, results, models.Originals{}, ""),
	} {
		if err == nil || !strings.Contains(err.Error(), "guesswork") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}
