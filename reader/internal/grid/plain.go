package grid

import (
	"bytes"

	"wearout/reader/internal/cell"
)

// Nearly all of a large workbook is cells and strings written in one plain way.
// The functions here take those straight from the scanner's window, and leave
// anything else, untouched, to the general scanner.

// rowTag is what the last row's start tag said. Most differ from it only in their number.
type rowTag struct {
	hidden bool
	// tail follows the number, and is empty unless that came first and the row had content.
	tail []byte
}

// learn is for a tag that the general scanner has just taken.
func (t *rowTag) learn(x *xmlScanner) {
	tag := x.window[max(0, bytes.LastIndexByte(x.window[:x.pos], '<')):x.pos]
	t.hidden, t.tail = x.flag("hidden"), t.tail[:0]
	if _, tail := cutRowNumber(tag); !x.selfClosed {
		t.tail = append(t.tail, tail...)
	}
}

// scanAlike takes the next row's tag if only its number is new.
func (t *rowTag) scanAlike(x *xmlScanner) (number []byte, ok bool) {
	if len(t.tail) == 0 || x.err != nil || x.selfClosed || len(x.starts) != sheetDataDepth {
		return nil, false
	}
	number, rest := cutRowNumber(x.window[x.pos:])
	if rest, ok = bytes.CutPrefix(rest, t.tail); ok {
		x.pos = len(x.window) - len(rest)
		x.push([]byte("row"))
	}
	return number, ok
}

func cutRowNumber(text []byte) (number, rest []byte) {
	if rest, found := bytes.CutPrefix(text, []byte(`<row r="`)); found {
		return cutQuoted(rest)
	}
	return nil, nil
}

// scanPlainCell takes <c r="A1" s="1" t="s"><v>1</v></c>, where s and t may be
// absent and the value may be absent or an inline string.
func (s *sheetScanner) scanPlainCell(x *xmlScanner) bool {
	if x.selfClosed || x.depth() != sheetDataDepth+1 {
		return false
	}
	rest := x.window[x.pos:]
	if len(rest) < 6 || string(rest[:6]) != `<c r="` {
		return false
	}
	address, rest := cutQuoted(rest[6:])
	var style, kind, value []byte
	if len(rest) > 4 && string(rest[:4]) == ` s="` {
		style, rest = cutQuoted(rest[4:])
	}
	if len(rest) > 4 && string(rest[:4]) == ` t="` {
		kind, rest = cutQuoted(rest[4:])
	}
	valueKind := parseValueType(kind)
	switch {
	case len(rest) < 8:
		return false
	case string(rest[:2]) == "/>":
		rest = rest[2:]
	case string(rest[:4]) == "><v>":
		value, rest = cutPlainText(rest[4:], "</v></c>")
	case string(rest[:8]) == "><is><t>" && valueKind == textType:
		value, rest = cutPlainText(rest[8:], "</t></is></c>")
	default:
		return false
	}
	if rest == nil {
		return false
	}
	x.pos = len(x.window) - len(rest)
	if s.moveToCell(x, address); value != nil {
		index := max(parseIndex(style), 0)
		converted, err := s.convert(valueKind, index, value)
		x.fail(err)
		x.fail(s.sheet.add(s.column, converted))
		if converted.kind != cell.Empty && s.isStruck(valueKind, index, value) {
			x.fail(s.sheet.strike(s.column, s.row))
		}
	}
	return true
}

// plainSharedString takes <si><t>text</t></si>.
func (x *xmlScanner) plainSharedString() (text []byte, ok bool) {
	if x.selfClosed || x.depth() != 1 {
		return nil, false
	}
	rest, found := bytes.CutPrefix(x.window[x.pos:], []byte("<si><t>"))
	if !found {
		return nil, false
	}
	if text, rest = cutPlainText(rest, "</t></si>"); rest == nil {
		return nil, false
	}
	x.pos = len(x.window) - len(rest)
	return text, true
}

// cutQuoted splits text at the quote that ends a word. Without one, rest is nil.
func cutQuoted(text []byte) (word, rest []byte) {
	if end := skipName(text, 0); end < len(text) && text[end] == '"' {
		return text[:end], text[end+1:]
	}
	return nil, nil
}

// cutPlainText splits text at the closing tags. If anything before them needs
// decoding, rest is nil.
func cutPlainText(text []byte, closing string) (plain, rest []byte) {
	end := 0
	for end < len(text) && text[end] != '<' && text[end] != '&' && text[end] != '\r' {
		end++
	}
	if after := end + len(closing); after <= len(text) && string(text[end:after]) == closing {
		return text[:end], text[after:]
	}
	return nil, nil
}
