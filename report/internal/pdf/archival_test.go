package pdf

import (
	"bytes"
	"io"
	"strings"
	"testing"
	"time"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	reading "github.com/ledongthuc/pdf"
)

func documentOf(t *testing.T, text string) []byte {
	t.Helper()
	set, err := NewTypesetter(dejavusans.TTF)
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	err = set.Write(t.Context(), &file, Document{
		Title: text, Date: time.Date(2025, 12, 31, 0, 0, 0, 0, time.UTC), Paper: A4,
		Pages:      []Page{{Box: set.Paragraph(Style{Size: 10}, text, 500)}},
		Attachment: Attachment{Name: "a.json", Write: func(io.Writer, []string) error { return nil }},
	})
	if err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// veraPDF judges whole documents, in the tests of the command. It does not look at these things.
func TestTextMapsBackAndTheIdentifierFollowsTheContent(t *testing.T) {
	const text = "Câble <&> Жук € ☂"
	file := documentOf(t, text)
	if !bytes.Equal(file, documentOf(t, text)) {
		t.Error("equal documents differ")
	}
	open := func(file []byte) *reading.Reader {
		read, err := reading.NewReader(bytes.NewReader(file), int64(len(file)))
		if err != nil {
			t.Fatal(err)
		}
		return read
	}
	if got, err := open(file).Page(1).GetPlainText(nil); err != nil || strings.ReplaceAll(got, "\n", "") != text {
		t.Errorf("the page reads %q: %v", got, err)
	}
	id := func(file []byte) string { return open(file).Trailer().Key("ID").Index(0).RawString() }
	if first, other := id(file), id(documentOf(t, "other")); len(first) != 16 || first == other {
		t.Errorf("the identifiers are %x and %x", first, other)
	}
}
