package report_test

import (
	"bytes"
	"compress/zlib"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"

	"wearout/models"
	"wearout/report"
	"wearout/report/internal/evidence"
	"wearout/report/internal/memo"
	"wearout/report/internal/words"
)

func memoOf(t testing.TB, study *models.Study, results *models.Results, font []byte) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := report.Memo(t.Context(), &file, study, results, report.MemoOptions{Font: font}); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// attachedRecord reads the attachment, which is the file's first stream.
func attachedRecord(t *testing.T, file []byte) *evidence.Record {
	t.Helper()
	_, stream, _ := bytes.Cut(file, []byte("stream\n"))
	inflater, err := zlib.NewReader(bytes.NewReader(stream))
	if err != nil {
		t.Fatal(err)
	}
	data, err := io.ReadAll(inflater)
	if err != nil {
		t.Fatal(err)
	}
	record, err := evidence.Unpack(data)
	if err != nil {
		t.Fatal(err)
	}
	return record
}

// mentions ignores spaces, since lines and type faces break anywhere.
func mentions(text, phrase string) bool {
	squeeze := func(text string) string { return strings.Join(strings.Fields(text), "") }
	return strings.Contains(squeeze(text), squeeze(phrase))
}

var memoSays = map[string]struct{ firstPage, later, never []string }{
	"plain": {
		firstPage: []string{"Pole switch: replace after 7 years of service", "560 units in service", "beats current practice", "Sign-off", "already due"},
		later: []string{
			"340 failures among 900 units", "One year earlier", "One year later", "Back-test", "stays best while a failure costs between",
			"Costs, B3", "version 1.2.3", "0123456789abcdef", "no signature", "The next twelve months", "U-00", "Models not solved",
			"a net benefit of", "this business case takes 6%", "The plan, put off three years", "Justified from", "In the last 5 years",
		},
		never: []string{"provisional", "What could change this", "--font"},
	},
	"every-model": {
		firstPage: []string{"at the first opportunity after", "Current practice is to replace after 15 years"},
		later:     []string{"When to order a spare", "What the warranty is worth", "First, middle or last", "Window, OFP", "Triggers, modified last", "q(N)"},
		never:     []string{"Models not solved", "No discount rate"},
	},
	"doubtful":       {firstPage: []string{"provisionally", "Wear-out is not established", "a loss of"}},
	"no-wear":        {firstPage: []string{"keep replacing on failure only", "does not rise with age"}, never: []string{"Saving a year"}},
	"few-failures":   {firstPage: []string{"no decision yet", "What would settle it"}, later: []string{"none of these is advice"}, never: []string{"Recommended"}},
	"no-failures":    {firstPage: []string{"No failure has been recorded"}, never: []string{"Saving a year", "Average life"}},
	"no-change":      {firstPage: []string{"keep replacing after 7 years"}, never: []string{"Saving a year"}},
	"close-enough":   {firstPage: []string{"no change is needed; keep replacing after 28 years", "not save more than 0.5%"}, never: []string{"Recommended", "our advice"}},
	"remote":         {firstPage: []string{"no change is needed; keep replacing on failure only", "no unit will be that old"}, never: []string{"Recommended", "0.5% against", "our advice", "Why this age"}},
	"poor-fit":       {firstPage: []string{"provisionally, keep replacing on failure only", "no saving is counted", "Do not rely on this advice"}, never: []string{"Saving a year"}},
	"too-uncertain":  {firstPage: []string{"no change is advised yet; keep replacing on failure only", "could well lose money"}, never: []string{"Saving a year"}},
	"one-poor-fit":   {firstPage: []string{"Do not rely on the advice for Surge arrester", "in doubt", "Curve does not fit"}},
	"two-part":       {firstPage: []string{"of units fail young", "One Weibull curve would say"}, later: []string{"share × the early Weibull's"}},
	"repaired":       {firstPage: []string{"renew after 20 years of service", "is repaired", "Renew the"}, later: []string{"Keep repairing", "Barlow and Hunter"}, never: []string{"also replaces a unit that fails"}},
	"repaired-young": {firstPage: []string{"keep repairing for now", "no saving is counted"}, never: []string{"Saving a year"}},
	"months":         {firstPage: []string{"replace after 7 months of service", "Saving a year"}, later: []string{"One month earlier"}},
	"cycles":         {firstPage: []string{"replace after 7 cycles of service", "Saving a cycle"}, never: []string{"Saving a year", "Cost a year"}},
	"stated":         {firstPage: []string{"The life was stated"}, never: []string{"Fitted life"}},
	"warnings":       {firstPage: []string{"Doubt number 0.", "27 smaller cautions", "for the next twelve months, against"}, later: []string{"Doubt number 29."}},
	"mixed":          {firstPage: []string{"3 of 6 asset classes", "provisional for Transformer and Cable joint", "No decision", "No discount rate is given for Transformer. At 6%"}},
	"many":           {firstPage: []string{"more classes"}, later: []string{"Other classes"}},
	"changed": {
		firstPage: []string{"the advice has moved for Pole switch", "The budget of $260,000"},
		later:     []string{"leave out 1 faulty row", "The costs and settings moved it", "Register, C17", "clear the backlog within 10 years"},
	},
	"scheduled": {
		firstPage: []string{"The crews cannot keep up"},
		later: []string{
			"Done so far: 2 units",
			"each class's own rate", "Tender 12 (2025-06)",
		},
	},
	"no-money": {firstPage: []string{"Find money for the", "for failures alone", "is too small"}, never: []string{"as fast as the budget allows"}},
	"odd-text": {firstPage: []string{"--font", "**a** || ¶ {{.}}"}},
}

var slip = regexp.MustCompile(`NaN|\bInf\b|<nil>|<no value>|%!|0x[0-9a-f]{6}|\de[+-]\d| [,.;](\s|$)|\s1 (years|failures|units|classes)\b`)

// The first page is that of the brief memo, and the later ones are those of the full.
func TestMemo(t *testing.T) {
	for name, study := range memoStudies(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			results, says := solved(t, study), memoSays[name]
			if strings.HasSuffix(name, "poor-fit") {
				withholdForPoorFit(&results.Classes[len(results.Classes)-1])
			}
			file := memoOf(t, study, results, nil)
			brief := attachedRecord(t, file)
			results.Detail = "full"
			fullFile := memoOf(t, study, results, nil)
			full := attachedRecord(t, fullFile).Pages
			expectPhrases(t, brief.Pages[0], says.firstPage...)
			expectPhrases(t, strings.Join(full[1:], "\n"), says.later...)
			all := strings.Join(slices.Concat(brief.Pages, full), "\n")
			for _, phrase := range append(says.never, "The business case, continued") {
				if mentions(strings.Join(full, "\n"), phrase) {
					t.Errorf("the memo says %q", phrase)
				}
			}
			checkForSlips(t, all)
			checkBrief(t, brief)
			// These have the most crowded pages.
			switch name {
			case "every-model", "scheduled":
				checkRedrawn(t, brief, file)
				checkWithOtherPrograms(t, fullFile)
				fallthrough
			case "odd-text", "warnings", "many", "changed", "doubtful", "two-part":
				checkWithOtherPrograms(t, file)
			}
		})
	}
}

// withholdForPoorFit stands in for records whose misfit leaves the lives at odds, which are rare.
func withholdForPoorFit(c *models.ClassResult) {
	c.Verdict, c.Plan.DueNow, c.Recommendation.PoorFit, c.Recommendation.NoChange = nil, 0, true, true
}

func expectPhrases(t *testing.T, text string, phrases ...string) {
	t.Helper()
	for _, phrase := range phrases {
		if !mentions(text, phrase) {
			t.Errorf("%q is not in:\n%.2500s", phrase, text)
		}
	}
}

// checkBrief checks that a memo is short, and holds what an auditor needs.
func checkBrief(t *testing.T, record *evidence.Record) {
	t.Helper()
	mostPages, classes := 10, record.Results.Classes
	if len(classes) == 1 && len(classes[0].Warnings) < 10 {
		mostPages = 5
	}
	if len(record.Pages) > mostPages {
		t.Errorf("the brief memo has %d pages", len(record.Pages))
	}
	if mentions(record.Pages[0], "AIC") {
		t.Error("the first page speaks of AIC")
	}
	later := strings.Join(record.Pages[1:], "\n")
	expectPhrases(t, later, "Assumptions and defaults", "Formulas and sources", "wearout verify", "0123456789abcdef")
	for _, input := range classes[0].Inputs {
		expectPhrases(t, later, input.Text, input.Place.Cell)
	}
	for _, policy := range classes[0].Policies {
		expectPhrases(t, later, words.PolicyNameFor(&classes[0], policy.ID))
	}
}

func checkForSlips(t *testing.T, text string) {
	t.Helper()
	if at := slip.FindStringIndex(text); at != nil {
		t.Errorf("a slip in %q", text[max(0, at[0]-40):at[1]])
	}
}

func checkRedrawn(t *testing.T, record *evidence.Record, file []byte) {
	t.Helper()
	var again bytes.Buffer
	if err := memo.Render(t.Context(), &again, record); err != nil {
		t.Fatal(err)
	}
	if !bytes.Equal(again.Bytes(), file) {
		t.Error("the memo drawn from its own attachment has other bytes")
	}
}

func TestMemoShowsTheResultsFigures(t *testing.T) {
	study := studyOf(wearingClass())
	results := solved(t, study)
	results.Detail, results.Classes[0].Verdict = "full", nil
	rec := results.Classes[0].Recommendation
	rec.PerUnit = models.YearlyCosts{Cost: 111.1, CurrentCost: 333.3, Saving: 222.2}
	rec.Fleet = &models.YearlyCosts{Cost: 44_444, CurrentCost: 99_949, Saving: 55_505}
	first := attachedRecord(t, memoOf(t, study, results, nil)).Pages[0]
	for _, phrase := range []string{
		"Current practice Recommended Saving Cost a year, one unit $333 $111 $222 Cost a year, 560 units $99,900 $44,400 $55,500",
		"saves about $55,500 a year",
	} {
		if !mentions(first, phrase) {
			t.Errorf("the first page does not say %q:\n%s", phrase, first)
		}
	}
}

func TestMemoTakesMissingCharactersFromTheUsersFont(t *testing.T) {
	const armenian = "Անջատիչ"
	class := wearingClass()
	class.Name = armenian
	study := studyOf(class)
	results := solved(t, study)
	if first := attachedRecord(t, memoOf(t, study, results, nil)).Pages[0]; mentions(first, armenian) || !mentions(first, "--font") {
		t.Errorf("without a font, the first page is:\n%s", first)
	}
	file := memoOf(t, study, results, dejavusans.TTF)
	record := attachedRecord(t, file)
	if first := record.Pages[0]; !mentions(first, armenian) || mentions(first, "--font") {
		t.Errorf("with a font, the first page is:\n%s", first)
	}
	checkRedrawn(t, record, file)
	checkWithOtherPrograms(t, file)
}

func TestMemoRefusesAFontThatItCannotUse(t *testing.T) {
	study := studyOf(wearingClass())
	results := solved(t, study)
	for _, font := range [][]byte{[]byte("ttcf\x00\x01"), []byte("OTTO"), dejavusans.TTF[:5000]} {
		if err := report.Memo(t.Context(), io.Discard, study, results, report.MemoOptions{Font: font}); !errors.Is(err, report.ErrFont) {
			t.Errorf("a font starting %q gave %v", font[:4], err)
		}
	}
}

func TestMemoStopsWhenCancelled(t *testing.T) {
	study := studyOf(wearingClass())
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	var file bytes.Buffer
	if err := report.Memo(ctx, &file, study, solved(t, study), report.MemoOptions{}); !errors.Is(err, context.Canceled) || file.Len() > 0 {
		t.Errorf("got %v after %d bytes", err, file.Len())
	}
}

func BenchmarkMemo(b *testing.B) {
	for name, study := range map[string]*models.Study{"one class": studyOf(everyModelClass()), "200 classes": studyOf(manyClasses(200)...)} {
		b.Run(name, func(b *testing.B) {
			results := solved(b, study)
			b.ReportAllocs()
			for b.Loop() {
				memoOf(b, study, results, nil)
			}
		})
	}
}

func TestAMemoKeepsOnlyTheIDsAndSitesThatItShows(t *testing.T) {
	study := scheduledStudy(t)
	file := memoOf(t, study, solved(t, study), nil)
	record := attachedRecord(t, file)
	distinct := func(pattern string) int {
		return len(slices.Compact(slices.Sorted(slices.Values(regexp.MustCompile(pattern).FindAllString(string(record.Stored), -1)))))
	}
	if ids, sites := distinct(`U-\d{5}`), distinct(`Feeder \d+`); ids < 30 || ids > 200 || sites == 0 || sites > 60 {
		t.Errorf("the attachment has %d ids and %d sites", ids, sites)
	}
	if !bytes.Contains(file, []byte("/MediaBox [0 0 612.00 792.00]")) {
		t.Error("the memo is not on US Letter")
	}
}
