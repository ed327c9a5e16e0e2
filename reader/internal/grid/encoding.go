package grid

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
)

func hasUTF16Mark(data []byte) bool {
	return bytes.HasPrefix(data, []byte("\xff\xfe")) || bytes.HasPrefix(data, []byte("\xfe\xff"))
}

// decodeText returns a text file as UTF-8. For one that is not Unicode it also returns
// the code page that it took, which is the one named if any, and then any rivals.
func decodeText(data []byte, named string) (text []byte, pages []CodePage, err error) {
	order, wide := utf16Order(data)
	if !wide && isPaddedWithZeros(data) {
		data = bytes.ReplaceAll(data, []byte{0}, nil)
	}
	switch {
	case wide && len(data)%2 == 1:
		return nil, nil, &Error{
			Found:  "The file stops in the middle of a character.",
			Remedy: "Copy or export it again.",
		}
	case wide:
	case utf8.Valid(data):
		return bytes.TrimPrefix(data, []byte("\ufeff")), nil, nil
	case bytes.IndexByte(data, 0) >= 0:
		return data, nil, nil // not text at all, as the caller will find
	case bytes.HasPrefix(data, []byte("\ufeff")):
		return nil, nil, &Error{
			Found:  "The file says that it is UTF-8, but some of its text is not.",
			Remedy: "Export it again, or open it in Excel and save it as a workbook (.xlsx).",
		}
	}
	// The copy must fit in memory beside the file.
	if len(data) > MaxFileBytes/2 {
		return nil, nil, &Error{
			Found:  fmt.Sprintf("The file is larger than %d MB and is not in UTF-8.", MaxFileBytes/2>>20),
			Remedy: `Save it as "CSV UTF-8", or split the records over several files.`,
		}
	}
	switch {
	case wide:
		text, err = unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
		return text, nil, err
	case isCodePage(named):
		pages = []CodePage{codePageNamed(named)}
	default:
		if mended, ok := mendUTF8(data); ok {
			return mended, []CodePage{western}, nil
		}
		pages = guessCodePages(data)
	}
	text, err = encodingNamed(pages[0].Name).NewDecoder().Bytes(data)
	return text, pages, err
}

// isPaddedWithZeros reports text whose values hold zero bytes, as databases leave for empty or
// fixed-width ones. A long run of them, or one at the end, is where a failed copy lost its rows.
func isPaddedWithZeros(data []byte) bool {
	const longestPadding = 255
	first := bytes.IndexByte(data, 0)
	if first < 0 || data[len(data)-1] == 0 || bytes.IndexByte(data[:first], '\n') < 0 {
		return false
	}
	isControl := func(b byte) bool { return b > 0 && b < '\t' || b > '\r' && b < ' ' }
	isBinary := slices.ContainsFunc(data[:min(len(data)-1, 4096)], isControl)
	return !isBinary && !bytes.Contains(data, make([]byte, longestPadding+1))
}

// isCodePage is false for the names of Unicode, which is known by its content.
func isCodePage(name string) bool {
	known := encodingNamed(name)
	return known != nil && !strings.HasPrefix(fmt.Sprint(known), "UTF")
}

// mendUTF8 reads as Windows-1252 only the bytes that are not UTF-8, as where rows
// from an older system were appended. It reports false if they outnumber the
// accented letters that are, since those may then be so by chance.
func mendUTF8(data []byte) (text []byte, ok bool) {
	text = make([]byte, 0, len(data))
	lead := 0
	for len(data) > 0 {
		r, width := utf8.DecodeRune(data)
		if width > 1 {
			lead++
		} else if r == utf8.RuneError {
			r = charmap.Windows1252.DecodeByte(data[0])
			lead--
		}
		text, data = utf8.AppendRune(text, r), data[width:]
	}
	return text, lead >= 0
}

// utf16Order recognises UTF-16 by its mark, or by the zero in every other byte.
func utf16Order(data []byte) (order unicode.Endianness, wide bool) {
	if hasUTF16Mark(data) {
		return unicode.LittleEndian, true // the decoder follows the mark
	}
	start := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range start {
		if b == 0 {
			zeros[i%2]++
		}
	}
	if zeros[0] > zeros[1] {
		return unicode.BigEndian, zeros[0] > len(start)/4 && zeros[1] <= len(start)/32
	}
	return unicode.LittleEndian, zeros[1] > len(start)/4 && zeros[0] <= len(start)/32
}
