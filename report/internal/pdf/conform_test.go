package pdf

import (
	"bytes"
	"io"
	"strings"
	"testing"

	reading "github.com/ledongthuc/pdf"
)

// The expected entries are those that ISO 32000-1 asks for in 7.7.3.3, 7.11.3 and 12.3.3.
func TestADocumentConforms(t *testing.T) {
	const name, content = "evidence (1).json", "/Filespec /F () /Count 0"
	var file bytes.Buffer
	page := Page{Anchors: []*Anchor{{Title: "One", Page: 1}, {Title: "A", Level: 1, Page: 1}, {Title: "B", Level: 1, Page: 1}, {Title: "Two", Page: 1}}}
	page.Link(Rect{Width: 9, Height: 9}, page.Anchors[0])
	err := newTypesetter(t).Write(t.Context(), &file, Document{
		Pages: []Page{page},
		Attachment: Attachment{Name: name, Write: func(to io.Writer, _ []string) error {
			_, err := io.WriteString(to, content)
			return err
		}},
	})
	if err != nil || !bytes.HasPrefix(file.Bytes(), []byte("%PDF-1.7\n")) {
		t.Fatalf("the file starts with %.9q: %v", file.Bytes(), err)
	}
	read, err := reading.NewReader(bytes.NewReader(file.Bytes()), int64(file.Len()))
	if err != nil {
		t.Fatal(err)
	}
	root := read.Trailer().Key("Root")
	listed := root.Key("Names").Key("EmbeddedFiles").Key("Names")
	attached, err := io.ReadAll(listed.Index(1).Key("EF").Key("F").Reader())
	if err != nil || string(attached) != content || listed.Index(0).Text() != name || listed.Index(1).Key("F").Text() != name || listed.Index(1).Key("UF").Text() != name {
		t.Errorf("%v holds %q: %v", listed.Index(1), attached, err)
	}
	if links := read.Page(1).V.Key("Annots"); !strings.HasSuffix(links.String(), " 0 R]") || links.Index(0).Key("Subtype").Name() != "Link" {
		t.Errorf("the page's links are %v", links)
	}
	if first, last := root.Key("Outlines").Key("First"), root.Key("Outlines").Key("Last"); first.Key("Count").Int64() != -2 || !last.Key("Count").IsNull() {
		t.Errorf("the bookmarks are %v and %v", first, last)
	}
}
