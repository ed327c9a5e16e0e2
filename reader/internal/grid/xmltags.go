package grid

import (
	"bytes"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"
)

func (x *xmlScanner) scanText(rest []byte) int {
	end := bytes.IndexByte(rest, '<')
	if end < 0 {
		return 0
	}
	if x.keepText {
		var ok bool
		x.text, ok = appendUnescaped(x.text, rest[:end])
		if !ok {
			x.malformed()
		}
	} else if x.depth() <= sheetDataDepth+1 && x.insideCells() && skipSpaces(rest, 0) < end {
		// Stray text among rows or cells is what is left of one that lost its "<".
		x.malformed()
	}
	return end
}

// insideCells reports whether the innermost open element is sheetData or a row.
func (x *xmlScanner) insideCells() bool {
	return bytes.HasSuffix(x.open, []byte("sheetData")) || bytes.HasSuffix(x.open, []byte("row"))
}

func (x *xmlScanner) scanEndTag(rest []byte) int {
	end := bytes.IndexByte(rest, '>')
	if end < 0 {
		return 0
	}
	nameEnd := skipName(rest, 2)
	if len(x.starts) == 0 || skipSpaces(rest, nameEnd) != end ||
		!bytes.Equal(rest[2:nameEnd], x.open[x.starts[len(x.starts)-1]:]) {
		x.malformed()
		return 0
	}
	x.pop()
	return end + 1
}

// scanSpecial takes a comment, a declaration or a CDATA section. A document type
// is an error: workbooks may not have one.
func (x *xmlScanner) scanSpecial(rest []byte) int {
	for _, kind := range [...]struct{ start, end string }{{"<?", "?>"}, {"<!--", "-->"}, {"<![CDATA[", "]]>"}} {
		if body, found := bytes.CutPrefix(rest, []byte(kind.start)); found {
			end := bytes.Index(body, []byte(kind.end))
			if end < 0 {
				return 0
			}
			if x.keepText && kind.end == "]]>" {
				x.text = append(x.text, body[:end]...)
			}
			return len(kind.start) + end + len(kind.end)
		}
	}
	if len(rest) >= len("<![CDATA[") {
		x.malformed()
	}
	return 0
}

func (x *xmlScanner) scanStartTag(rest []byte) int {
	nameEnd := skipName(rest, 1)
	x.attributes = x.attributes[:0]
	i := skipSpaces(rest, nameEnd)
	for i < len(rest) && isNameByte[rest[i]] {
		i = skipSpaces(rest, x.scanAttribute(rest, i))
	}
	selfClosed := i < len(rest) && rest[i] == '/'
	if selfClosed {
		i++
	}
	if i >= len(rest) {
		return 0
	}
	if rest[i] != '>' || nameEnd == 1 || nameEnd > 256 || len(x.starts) == maxDepth {
		x.malformed()
		return 0
	}
	x.push(rest[1:nameEnd])
	x.name, x.selfClosed = localName(rest[1:nameEnd]), selfClosed
	return i + 1
}

// scanAttribute returns the index after the attribute at start, or the length of
// rest if it is incomplete or wrong.
func (x *xmlScanner) scanAttribute(rest []byte, start int) int {
	nameEnd := skipName(rest, start)
	equals := skipSpaces(rest, nameEnd)
	quote := skipSpaces(rest, equals+1)
	if quote >= len(rest) {
		return len(rest)
	}
	mark, end := rest[quote], quote+1
	for end < len(rest) && rest[end] != mark && rest[end] != '<' {
		end++
	}
	if rest[equals] != '=' || mark != '"' && mark != '\'' || end < len(rest) && rest[end] == '<' {
		x.malformed()
		return len(rest)
	}
	// A prefix's declaration, xmlns:r, must not pass for the attribute r.
	if name := rest[start:nameEnd]; len(name) < 6 || string(name[:6]) != "xmlns:" {
		x.attributes = append(x.attributes, attribute{localName(name), rest[quote+1 : end]})
	}
	return end + 1
}

var isNameByte = func() (table [256]bool) {
	for b := range table {
		table[b] = b >= 0x80 || b|0x20 >= 'a' && b|0x20 <= 'z' || b >= '0' && b <= ':' || b == '_' || b == '-' ||
			b == '.'
	}
	return table
}()

func skipName(text []byte, i int) int {
	for i < len(text) && isNameByte[text[i]] {
		i++
	}
	return i
}

func skipSpaces(text []byte, i int) int {
	for i < len(text) && (text[i] == ' ' || text[i] == '\n' || text[i] == '\r' || text[i] == '\t') {
		i++
	}
	return i
}

func localName(name []byte) []byte {
	for i, b := range name {
		if b == ':' {
			return name[i+1:]
		}
	}
	return name
}

// appendUnescaped resolves XML's entities and line endings.
func appendUnescaped(to, text []byte) (_ []byte, ok bool) {
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case b == '&':
			entity, _, found := bytes.Cut(text[i+1:], []byte(";"))
			r, known := entityRune(entity)
			if !found || !known {
				return to, false
			}
			to = utf8.AppendRune(to, r)
			i += len(entity) + 1
		case b != '\r':
			to = append(to, b)
		case i+1 == len(text) || text[i+1] != '\n':
			to = append(to, '\n')
		}
	}
	return to, true
}

func entityRune(entity []byte) (rune, bool) {
	switch string(entity) {
	case "amp":
		return '&', true
	case "lt":
		return '<', true
	case "gt":
		return '>', true
	case "quot":
		return '"', true
	case "apos":
		return '\'', true
	}
	digits, numeric := bytes.CutPrefix(entity, []byte("#"))
	base := 10
	if hex, found := bytes.CutPrefix(digits, []byte("x")); found {
		digits, base = hex, 16
	}
	code, err := strconv.ParseUint(string(digits), base, 21)
	return rune(code), numeric && err == nil
}

// decodeEscapes resolves, in place, the _x000D_ with which workbooks write
// characters that XML forbids.
func decodeEscapes(text []byte) []byte {
	if !bytes.Contains(text, []byte("_x")) {
		return text
	}
	const width = len("_x000D_")
	decoded := text[:0]
	for len(text) > 0 {
		r, ok := escapeAt(text)
		if !ok {
			decoded, text = append(decoded, text[0]), text[1:]
			continue
		}
		text = text[width:]
		if low, ok := escapeAt(text); ok && utf16.IsSurrogate(r) {
			r, text = utf16.DecodeRune(r, low), text[width:]
		}
		decoded = utf8.AppendRune(decoded, r)
	}
	return decoded
}

func escapeAt(text []byte) (rune, bool) {
	if len(text) < 7 || text[0] != '_' || text[1] != 'x' || text[6] != '_' {
		return 0, false
	}
	code, err := strconv.ParseUint(string(text[2:6]), 16, 16)
	return rune(code), err == nil
}
