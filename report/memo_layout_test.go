package report_test

import (
	"encoding/json"
	"encoding/xml"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

type printedWord struct {
	Left   float64 `xml:"xMin,attr"`
	Top    float64 `xml:"yMin,attr"`
	Right  float64 `xml:"xMax,attr"`
	Bottom float64 `xml:"yMax,attr"`
	Text   string  `xml:",chardata"`
}

type printedPage struct {
	Width  float64       `xml:"width,attr"`
	Height float64       `xml:"height,attr"`
	Words  []printedWord `xml:"word"`
}

type bookmark struct {
	Title string     `json:"title"`
	Page  int        `json:"destpageposfrom1"`
	Kids  []bookmark `json:"kids"`
}

// checkWithOtherPrograms has qpdf and poppler read a memo, and checks that no
// word leaves the margins or covers another, and that each bookmark's title is
// on the page that it leads to.
func checkWithOtherPrograms(t *testing.T, file []byte) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "memo.pdf")
	if err := os.WriteFile(path, file, 0o600); err != nil {
		t.Fatal(err)
	}
	run := func(program string, args ...string) []byte {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not installed", program)
		}
		output, err := exec.CommandContext(t.Context(), program, args...).Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", program, err, output)
		}
		return output
	}
	run("qpdf", "--check", path)
	var printed struct {
		Pages []printedPage `xml:"body>doc>page"`
	}
	if err := xml.Unmarshal(run("pdftotext", "-bbox", path, "-"), &printed); err != nil {
		t.Fatal(err)
	}
	for i, page := range printed.Pages {
		page.checkWords(t, i+1)
	}
	var outline struct{ Outlines []bookmark }
	if err := json.Unmarshal(run("qpdf", "--json", "--json-key=outlines", path), &outline); err != nil {
		t.Fatal(err)
	}
	if len(outline.Outlines) < 3 || outline.Outlines[0].Page != 1 {
		t.Fatalf("the bookmarks are %+v", outline.Outlines)
	}
	checkBookmarks(t, outline.Outlines[1:], printed.Pages)
}

func (p printedPage) checkWords(t *testing.T, number int) {
	left, right, top, bottom := p.Width/2-247.7, p.Width/2+248.4, 18.0, p.Height-26.9
	const (
		// The running head and the foot have under 40 words.
		fewestWords = 45
		// Words' boxes are a little larger than their ink.
		slack = 1.5
	)
	if len(p.Words) < fewestWords {
		t.Errorf("page %d has only %d words", number, len(p.Words))
	}
	for i, a := range p.Words {
		if a.Left < left || a.Right > right || a.Top < top || a.Bottom > bottom {
			t.Errorf("page %d: %+v is outside the margins", number, a)
		}
		for _, b := range p.Words[:i] {
			if min(a.Right, b.Right)-max(a.Left, b.Left) > slack && min(a.Bottom, b.Bottom)-max(a.Top, b.Top) > slack {
				t.Errorf("page %d: %+v covers %+v", number, a, b)
			}
		}
	}
}

func checkBookmarks(t *testing.T, bookmarks []bookmark, pages []printedPage) {
	for _, b := range bookmarks {
		if b.Page < 1 || b.Page > len(pages) {
			t.Fatalf("the bookmark %q leads to page %d of %d", b.Title, b.Page, len(pages))
		}
		var text strings.Builder
		for _, word := range pages[b.Page-1].Words {
			text.WriteString(word.Text)
		}
		if !strings.Contains(text.String(), "□") && !mentions(text.String(), b.Title) {
			t.Errorf("the bookmark %q leads to page %d, which does not have it", b.Title, b.Page)
		}
		checkBookmarks(t, b.Kids, pages)
	}
}
