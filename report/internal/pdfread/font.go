package pdfread

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io"

	"github.com/ledongthuc/pdf"
	"golang.org/x/text/encoding/unicode"
)

// font turns the codes in a page's strings into text.
type font struct {
	decode func(codes string) string
	// fingerprint covers the shapes of the letters, since a 3 can be drawn as an 8.
	fingerprint string
}

func (f *File) fontOf(dictionary pdf.Value) *font {
	key := dictionary.String()
	if known := f.fonts[key]; known != nil {
		return known
	}
	hash := sha256.New()
	f.describe(hash, dictionary, 0)
	found := &font{decode: fromUTF16, fingerprint: fmt.Sprintf("%x", hash.Sum(nil)[:8])}
	// fpdf maps all codes to themselves in one range, which the library misreads.
	table := dictionary.Key("ToUnicode")
	if table.Kind() != pdf.Stream || !bytes.Contains(contentOf(table), []byte("<0000> <FFFF> <0000>")) {
		found.decode = (&pdf.Font{V: dictionary}).Encoder().Decode
	}
	f.fonts[key] = found
	return found
}

func fromUTF16(codes string) string {
	text, _ := unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder().String(codes) // faults become U+FFFD
	return text
}

// describe writes out a value and all that it refers to, without its packing.
func (f *File) describe(to io.Writer, value pdf.Value, depth int) {
	f.step(depth)
	switch value.Kind() {
	case pdf.Stream:
		_, _ = to.Write(contentOf(value))
	case pdf.Dict:
		for _, key := range value.Keys() {
			fmt.Fprint(to, key, " ")
			f.describe(to, value.Key(key), depth+1)
		}
	case pdf.Array:
		for _, element := range elements(value) {
			f.describe(to, element, depth+1)
		}
	default:
		fmt.Fprint(to, value, " ")
	}
}
