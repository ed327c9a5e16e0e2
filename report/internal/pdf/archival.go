package pdf

import (
	"bytes"
	"crypto/sha256"
	"encoding/xml"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// makeArchival adds what PDF/A-3b (ISO 19005-3) asks of a file that is otherwise finished.
func (o *objects) makeArchival(doc Document) error {
	metadata := o.addStream("/Type /Metadata /Subtype /XML ", metadataOf(doc))
	profile := o.addStream("/N 3 ", colourProfile())
	entries := fmt.Sprintf("/Type /Catalog\n/Metadata %s\n/AF [%d 0 R]\n"+
		"/OutputIntents [<</Type /OutputIntent /S /GTS_PDFA1 /OutputConditionIdentifier (%s) /DestOutputProfile %s>>]",
		metadata, attachmentEntry, colourSpace, profile)
	err := errors.Join(
		o.replace(o.catalogue, "/Type /Catalog", entries),
		o.replace(attachmentEntry, "/Type /Filespec", "/Type /Filespec /AFRelationship /Data"),
	)
	// The identifier follows from the content, so that equal documents are equal files.
	hash := sha256.New()
	for _, object := range o.list {
		hash.Write(object)
	}
	o.trailer = fmt.Appendf(slices.Clip(o.trailer), "/ID [<%x> <%[1]x>]\n", hash.Sum(nil)[:16])
	return err
}

// metadataOf says in XMP what the information dictionary says.
func metadataOf(doc Document) []byte {
	var properties bytes.Buffer
	add := func(name, opening, closing, text string) {
		if text != "" {
			fmt.Fprintf(&properties, "<%s>%s", name, opening)
			_ = xml.EscapeText(&properties, []byte(label(text))) // a buffer cannot fail
			fmt.Fprintf(&properties, "%s</%s>\n", closing, name)
		}
	}
	date := doc.Date.Format("2006-01-02T15:04:05")
	add("pdfaid:part", "", "", "3")
	add("pdfaid:conformance", "", "", "B")
	add("dc:title", `<rdf:Alt><rdf:li xml:lang="x-default">`, "</rdf:li></rdf:Alt>", doc.Title)
	add("dc:creator", "<rdf:Seq><rdf:li>", "</rdf:li></rdf:Seq>", doc.Author)
	add("xmp:CreatorTool", "", "", doc.Creator)
	add("xmp:CreateDate", "", "", date)
	add("xmp:ModifyDate", "", "", date)
	add("pdf:Producer", "", "", producer)
	return fmt.Appendf(nil, metadataPacket, "\ufeff", &properties)
}

const metadataPacket = `<?xpacket begin="%s" id="W5M0MpCehiHzreSzNTczkc9d"?>
<x:xmpmeta xmlns:x="adobe:ns:meta/">
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">
<rdf:Description rdf:about="" xmlns:pdfaid="http://www.aiim.org/pdfa/ns/id/" xmlns:dc="http://purl.org/dc/elements/1.1/"
 xmlns:xmp="http://ns.adobe.com/xap/1.0/" xmlns:pdf="http://ns.adobe.com/pdf/1.3/">
%s</rdf:Description>
</rdf:RDF>
</x:xmpmeta>
<?xpacket end="r"?>`

var (
	characterMap = regexp.MustCompile(`(?s)^\d+ 0 obj\n<</Type /Font\n.*/ToUnicode (\d+) 0 R`)
	// wholeRange is fpdf's. A range may differ only in its last byte.
	wholeRange = "1 beginbfrange\n<0000> <FFFF> <0000>\nendbfrange\n"
)

// mapCharacters gives each font a valid map from its codes, which are UTF-16, to text. The
// blocks are the high bytes in use.
func (o *objects) mapCharacters(blocks []byte) error {
	const mostRanges = 100 // in one list
	var ranges strings.Builder
	for list := range slices.Chunk(blocks, mostRanges) {
		fmt.Fprintf(&ranges, "%d beginbfrange\n", len(list))
		for _, block := range list {
			fmt.Fprintf(&ranges, "<%02X00> <%02[1]XFF> <%02[1]X00>\n", block)
		}
		ranges.WriteString("endbfrange\n")
	}
	for _, object := range o.list {
		found := characterMap.FindSubmatch(object[:min(len(object), 256)])
		if found == nil {
			continue
		}
		number, _ := strconv.Atoi(string(found[1]))
		content, isPlain := plainContent(o.list[number])
		before, after, hasRange := strings.Cut(string(content), wholeRange)
		if !isPlain || !hasRange {
			return errLayout
		}
		o.list[number] = streamObject(number, "", []byte(before+ranges.String()+after))
	}
	return nil
}
