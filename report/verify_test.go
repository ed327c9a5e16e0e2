package report_test

import (
	"bytes"
	"compress/zlib"
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/text/encoding/unicode"

	"wearout/models"
	"wearout/report"
	"wearout/report/internal/evidence"
	"wearout/report/internal/memo"
)

// differencesIn verifies a memo alone, and returns a line for each difference.
func differencesIn(t *testing.T, file []byte) string {
	t.Helper()
	verdict, err := report.Verify(t.Context(), file, report.VerifyOptions{})
	if err != nil {
		t.Fatal(err)
	}
	var lines []string
	for _, check := range verdict.Checks {
		lines = append(lines, check.Differences...)
	}
	if verdict.Holds() != (len(lines) == 0) {
		t.Errorf("Holds is %v with the differences %q", verdict.Holds(), lines)
	}
	return strings.Join(lines, "\n")
}

// expectDifferences matches the whole list against a pattern. An empty one means none.
func expectDifferences(t *testing.T, file []byte, pattern string) {
	t.Helper()
	if got := differencesIn(t, file); !regexp.MustCompile("^(?:" + pattern + ")$").MatchString(got) {
		t.Errorf("got differences:\n%s\nwant: %s", got, pattern)
	}
}

var plain struct {
	sync.Once
	file []byte
}

// plainMemo returns a memo of one class, which the tests share and do not change.
func plainMemo(t *testing.T) []byte {
	plain.Do(func() {
		study := studyOf(wearingClass())
		plain.file = memoOf(t, study, solved(t, study), nil)
	})
	return plain.file
}

// A memo that claims the layout before this one is checked as the next release will check it.
func TestEveryKindOfMemoVerifiesNowAndInALaterRelease(t *testing.T) {
	for name, study := range memoStudies(t) {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			var font []byte
			if name == "odd-text" {
				font, study.PreparedBy = dejavusans.TTF, "Հայկ ☂ \xc3\x28"
			}
			file := memoOf(t, study, solved(t, study), font)
			expectDifferences(t, file, "")
			record := attachedRecord(t, file)
			record.Layout--
			record.Results.Method--
			expectDifferences(t, rendered(t, record), "")
		})
	}
}

func TestResultsMustFollowFromTheRecords(t *testing.T) {
	for pattern, alter := range map[string]func(*models.Study, *models.ClassResult){
		"": func(_ *models.Study, c *models.ClassResult) { // as on another processor
			c.Life.Shape *= 1 + 1e-7
			c.Recommendation.Fleet.Saving *= 1 - 1e-7
		},
		`(?s)Pole switch, recommendation.fleet.saving_per_year: the memo has \S+; the records give .*`: func(_ *models.Study, c *models.ClassResult) {
			c.Recommendation.Fleet.Saving *= 1.001
		},
		`(?s)Pole switch, recommendation.cost: the memo has .*`: func(_ *models.Study, c *models.ClassResult) {
			c.Recommendation.Age = new(12.0)
		},
		`Pole switch, warnings: the memo leaves out "Half the records are missing.".`: func(s *models.Study, _ *models.ClassResult) {
			s.Classes[0].Warnings = []string{"Half the records are missing."}
		},
		`(?s)Pole switch, settings: the results differ .*`: func(s *models.Study, _ *models.ClassResult) {
			s.Classes[0].Settings.FailureCost = new(99000.0)
		},
	} {
		study := studyOf(wearingClass())
		results := solved(t, study)
		alter(study, &results.Classes[0])
		expectDifferences(t, memoOf(t, study, results, nil), pattern)
	}
}

// redrawn returns a memo whose attached record has been changed.
func redrawn(t *testing.T, alter func(*evidence.Record)) []byte {
	t.Helper()
	record := attachedRecord(t, plainMemo(t))
	alter(record)
	return rendered(t, record)
}

func rendered(t *testing.T, record *evidence.Record) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := memo.Render(t.Context(), &file, record); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// editPage replaces text in the drawing instructions of the first page that has
// it. The stream is padded to its old length, so the file stays sound.
func editPage(t *testing.T, file []byte, old, replacement string) []byte {
	t.Helper()
	file = bytes.Clone(file)
	for _, at := range regexp.MustCompile(`(?s)>>\nstream\n(.*?)\nendstream`).FindAllSubmatchIndex(file, -1) {
		stream := file[at[2]:at[3]]
		inflater, err := zlib.NewReader(bytes.NewReader(stream))
		if err != nil {
			continue
		}
		content, _ := io.ReadAll(inflater)
		if !bytes.Contains(content, []byte(old)) {
			continue
		}
		var packed bytes.Buffer
		deflater, _ := zlib.NewWriterLevel(&packed, zlib.BestCompression)
		_, _ = deflater.Write(bytes.Replace(content, []byte(old), []byte(replacement), 1))
		if deflater.Close() != nil || packed.Len() > len(stream) {
			t.Fatal("the edited page does not fit")
		}
		clear(stream[copy(stream, packed.Bytes()):])
		return file
	}
	t.Fatalf("no page has %q", old)
	return nil
}

// drawn returns text as a page's instructions hold it.
func drawn(text string) string {
	codes, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewEncoder().String(text)
	return codes
}

func TestAChangedPageIsNamed(t *testing.T) {
	file := plainMemo(t)
	const redrawing = `Page 1 has the right words, but a chart, shape.*`
	for _, c := range [][3]string{
		{drawn("after 7 years"), drawn("after 9 years"), `Page 1 shows ".*after 9 years.*" where it should show ".*after 7 years.*".`},
		{drawn("Page 3 of"), drawn("Page 8 of"), `Page 3 shows "Page 8 of \d+" where it should show "Page 3 of \d+".`},
		{"(" + drawn("Sign-off") + ") Tj", "", `Page 1 has lost text: "Sign-off".`},
		{"(" + drawn("Sign-off") + ") Tj", "(" + drawn("Sign-off") + ") Tj (" + drawn("Approved") + ") Tj", `Page 1 has added text: "Approved".`},
		{"(" + drawn("Sign-off") + ") Tj ET", "(" + drawn("Sign-off") + ") Tj ET 1 g 50 400 500 90 re f", redrawing},
		{"(" + drawn("Sign-off"), "3 Tr (" + drawn("Sign-off"), redrawing},
		{"(" + drawn("Sign-off"), "0 -900 Td (" + drawn("Sign-off"), redrawing},
	} {
		expectDifferences(t, editPage(t, file, c[0], c[1]), c[2])
	}
}

// otherPDF returns a one-page PDF with that text and those attachments.
func otherPDF(t *testing.T, text string, attachments ...fpdf.Attachment) []byte {
	t.Helper()
	doc := fpdf.New("P", "pt", "A4", "")
	doc.AddPage()
	doc.SetFont("Helvetica", "", 20)
	doc.Text(60, 200, text)
	doc.SetAttachments(attachments)
	var file bytes.Buffer
	if err := doc.Output(&file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func TestAMemoSavedAgainByQpdf(t *testing.T) {
	if _, err := exec.LookPath("qpdf"); err != nil {
		t.Skip("notice: qpdf is not installed")
	}
	folder := t.TempDir()
	for name, content := range map[string][]byte{"memo.pdf": plainMemo(t), "other.pdf": otherPDF(t, "Saves $1,000,000")} {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o666); err != nil {
			t.Fatal(err)
		}
	}
	for arguments, pattern := range map[string]string{
		"":                          "",
		"--qdf":                     "",
		"--linearize":               "",
		"--stream-data=uncompress":  "",
		"--object-streams=generate": "",
		"--linearize --object-streams=generate --recompress-flate": "",
		"--remove-unreferenced-resources=yes --pages . 1-z --":     "",
		"--add-attachment other.pdf --":                            "",
		"--pages . 1-2 other.pdf 1 memo.pdf 3-z --":                `Page 3 has been added or moved: "Saves \$1,000,000".`,
		"--pages . 1-z other.pdf 1 --":                             `Page \d+ has been added or moved: "Saves \$1,000,000".`,
		"--pages . 1,3-z --":                                       `The memo's page 2 is missing or out of place.`,
		"--overlay other.pdf --to=2 --":                            `Page 2 has added text: "Saves \$1,000,000".`,
		"--rotate=180:4":                                           `Page 4 has the right words, but .*`,
	} {
		qpdf := exec.CommandContext(t.Context(), "qpdf", append(strings.Fields("memo.pdf "+arguments), "-")...)
		qpdf.Dir = folder
		saved, err := qpdf.Output()
		if err != nil {
			t.Fatalf("qpdf %s: %v", arguments, err)
		}
		t.Run(arguments, func(t *testing.T) {
			t.Parallel()
			expectDifferences(t, saved, pattern)
		})
	}
}

func TestACommentOverAPageIsNamed(t *testing.T) {
	file := plainMemo(t)
	link := regexp.MustCompile(`/Subtype /Link (/Rect \[.*?\]) /Border \[0 0 0\]`).FindSubmatch(file)
	comment := "/Subtype/FreeText" + string(link[1]) + "/Contents(9)"
	comment += strings.Repeat(" ", len(link[0])-len(comment))
	expectDifferences(t, bytes.Replace(file, link[0], []byte(comment), 1), `Page 1 has a comment laid over it: "9".`)
}

func TestWhatCannotBeVerifiedSaysWhy(t *testing.T) {
	file := plainMemo(t)
	flipped := bytes.Clone(file)
	flipped[bytes.Index(file, []byte("stream\n"))+500] ^= 1
	locked := func(password string) []byte {
		doc := fpdf.New("P", "pt", "A4", "")
		doc.SetProtection(0, password, "owner")
		var file bytes.Buffer
		if err := doc.Output(&file); err != nil {
			t.Fatal(err)
		}
		return file.Bytes()
	}
	for _, c := range []struct {
		file  []byte
		words string
	}{
		{nil, "not a PDF"},
		{[]byte("PK\x03\x04"), "Name the memo first"},
		{[]byte("%PDF-1.4\n"), "damaged or incomplete"},
		{file[:len(file)/2], "damaged or incomplete"},
		{flipped, "damaged or incomplete"},
		{bytes.Replace(file, []byte("/Kids [5 0 R"), []byte("/Kids [1 0 R"), 1), "damaged or incomplete"},
		{locked("user"), "locked"},
		{locked(""), "locked"},
		{otherPDF(t, "Minutes"), "not a wearout memo"},
		{otherPDF(t, "", fpdf.Attachment{Filename: evidence.FileName, Content: []byte("{}")}), "damaged or have been altered"},
		{redrawn(t, func(r *evidence.Record) { r.Layout++ }), "a later release"},
		{redrawn(t, func(r *evidence.Record) { r.Results.Method++ }), "a later release"},
	} {
		_, err := report.Verify(t.Context(), c.file, report.VerifyOptions{})
		if why, ok := errors.AsType[report.Unverifiable](err); !ok || !strings.Contains(string(why), c.words) {
			t.Errorf("got %v, want %q", err, c.words)
		}
	}
}

func TestVerifyingCanBeCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := report.Verify(ctx, plainMemo(t), report.VerifyOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}
