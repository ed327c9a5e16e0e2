package verify

import (
	"bytes"
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/aymanbagabas/go-udiff/lcs"

	"wearout/internal/lists"
	"wearout/report/internal/evidence"
	"wearout/report/internal/memo"
	"wearout/report/internal/pdfread"
	"wearout/report/internal/words"
)

// checkPages checks page one's figures against the results, and all the pages against a copy.
// That is drawn again if this release has the memo's layout, and is otherwise the text attached.
func (v *verifier) checkPages(ctx context.Context, pages []pdfread.Page) error {
	// Results that are in doubt may not even be drawn.
	isRedrawn := v.Layout == evidence.Layout && v.Checks[0].Differences == nil
	expected := attachedPages(v.Record)
	claim := "Page 1 shows those results, and the pages' text is that attached to the memo."
	if isRedrawn {
		var err error
		if expected, err = redraw(ctx, v.Record); err != nil {
			return err
		}
		claim = fmt.Sprintf("All %d pages show those results, and nothing else.", len(expected))
	} else if v.Layout != evidence.Layout {
		v.note("The memo has an earlier layout, so its charts, and the words after page 1, were not drawn again. "+
			"For that, use the release that wrote it (wearout %s).", words.Name(v.Version))
	}
	differences := comparePages(expected, pages, isRedrawn)
	if len(pages) == 0 {
		differences = []string{"The memo has no pages."}
	} else if differences == nil {
		page := newFirstPage(pages, v.Results)
		differences = page.checkClaims()
		if !isRedrawn {
			differences = append(differences, page.traceNumbers(v.Record)...)
		}
	}
	v.add("Pages", claim, differences)
	return nil
}

func redraw(ctx context.Context, record *evidence.Record) ([]pdfread.Page, error) {
	var again bytes.Buffer
	if err := memo.Render(ctx, &again, record); err != nil {
		return nil, err
	}
	file, err := pdfread.Open(ctx, again.Bytes())
	if err != nil {
		return nil, err
	}
	return file.Pages()
}

// attachedPages returns the pages' text as the memo recorded it.
func attachedPages(record *evidence.Record) []pdfread.Page {
	page := func(text string) pdfread.Page { return pdfread.Page{Text: strings.Split(text, "\n")} }
	return lists.Map(record.Pages, page)
}

// comparePages says how the file's pages differ from those expected: in their
// text and, if drawing is set, in their lines, shapes and type.
func comparePages(expected, found []pdfread.Page, drawing bool) []string {
	var differences []string
	for _, pair := range pairPages(expected, found) {
		if pair.found < 0 {
			const missing = "The memo's page %d is missing or out of place."
			differences = append(differences, fmt.Sprintf(missing, pair.expected+1))
			continue
		}
		page := found[pair.found]
		var faults []string
		if pair.expected < 0 {
			faults = []string{"has been added or moved" + saying(page.Text)}
		} else {
			faults = compareText(expected[pair.expected].Text, page.Text)
		}
		if faults == nil && drawing && !page.DrawnLike(expected[pair.expected]) {
			faults = []string{"has the right words, " +
				"but a chart, shape, picture or typeface on it has been changed or added"}
		}
		for _, addition := range page.Additions {
			faults = append(faults, "has "+additionName(addition.Kind)+" laid over it"+saying([]string{addition.Text}))
		}
		for _, fault := range faults {
			differences = append(differences, fmt.Sprintf("Page %d %s.", pair.found+1, fault))
		}
	}
	return differences
}

// pagePair holds the indexes of a page and its counterpart, or -1 for none.
type pagePair struct{ expected, found int }

// pairPages lines up the pages, so that one added page does not put out the rest.
func pairPages(expected, found []pdfread.Page) []pagePair {
	var pairs []pagePair
	i, j := 0, 0
	end := lcs.Diff{Start: len(expected), End: len(expected), ReplStart: len(found), ReplEnd: len(found)}
	for _, change := range append(lcs.DiffLines(pageTexts(expected), pageTexts(found)), end) {
		for ; i < change.Start; i, j = i+1, j+1 {
			pairs = append(pairs, pagePair{i, j})
		}
		for i < change.End || j < change.ReplEnd {
			switch lost, gained := change.End-i, change.ReplEnd-j; {
			case lost > 0 && gained > 0 && (lost == gained || alike(expected[i], found[j])):
				pairs, i, j = append(pairs, pagePair{i, j}), i+1, j+1
			case lost > gained:
				pairs, i = append(pairs, pagePair{i, -1}), i+1
			default:
				pairs, j = append(pairs, pagePair{-1, j}), j+1
			}
		}
	}
	return pairs
}

func pageTexts(pages []pdfread.Page) []string {
	return lists.Map(pages, func(page pdfread.Page) string { return strings.Join(page.Text, "\n") })
}

// alike reports whether most of a page's text is on another.
func alike(expected, found pdfread.Page) bool {
	kept := len(expected.Text)
	for _, change := range lcs.DiffLines(expected.Text, found.Text) {
		kept -= change.End - change.Start
	}
	return 2*kept > len(expected.Text)
}

// compareText returns predicates such as `shows "9" where it should show "8"`.
func compareText(expected, found []string) []string {
	var faults []string
	for _, change := range lcs.DiffLines(expected, found) {
		was, is := wordsOf(expected[change.Start:change.End]), wordsOf(found[change.ReplStart:change.ReplEnd])
		switch {
		case len(was) == 0:
			faults = append(faults, "has added text"+saying(is))
		case len(is) == 0:
			faults = append(faults, "has lost text"+saying(was))
		default:
			was, is = narrow(was, is)
			fault := "shows " + quote(strings.Join(is, " ")) + " where it should show " + quote(strings.Join(was, " "))
			// A figure alone, as in a table, is found by what comes before it.
			if before := wordsOf(found[:change.ReplStart]); len(was) <= 2 && len(before) > 0 {
				fault += ", after " + quote(strings.Join(before[max(0, len(before)-2*nearWords):], " "))
			}
			faults = append(faults, fault)
		}
	}
	return faults
}

func wordsOf(runs []string) []string { return strings.Fields(strings.Join(runs, " ")) }

// nearWords is how many words are quoted on each side of a change.
const nearWords = 4

// narrow drops the words that two passages share, but for those near the change.
func narrow(a, b []string) (_, _ []string) {
	for min(len(a), len(b)) > nearWords+1 && slices.Equal(a[:nearWords+1], b[:nearWords+1]) {
		a, b = a[1:], b[1:]
	}
	for min(len(a), len(b)) > nearWords+1 && slices.Equal(a[len(a)-nearWords-1:], b[len(b)-nearWords-1:]) {
		a, b = a[:len(a)-1], b[:len(b)-1]
	}
	return a, b
}

func saying(runs []string) string {
	if text := strings.Join(wordsOf(runs), " "); text != "" {
		return ": " + quote(text)
	}
	return ""
}

func additionName(kind string) string {
	switch kind {
	case "Text", "FreeText":
		return "a comment"
	case "Stamp", "Watermark":
		return "a stamp"
	case "Widget":
		return "a signature or form field"
	}
	return "a marking"
}
