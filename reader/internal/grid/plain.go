package grid

import "wearout/reader/internal/cell"

// Nearly all of a large workbook is cells written in one plain way. The functions here take
// those straight from the scanner's window, and leave anything else, untouched, to the general scanner.

// scanPlainCell takes <c r="A1" s="1" t="s"><v>1</v></c>, where any attribute may be
// absent and the value may be absent or an inline string.
func (s *sheetScanner) scanPlainCell(x *xmlScanner) bool {
	if x.selfClosed || x.depth() != sheetDataDepth+1 {
		return false
	}
	rest := x.window[x.pos:]
	if len(rest) < 2 || string(rest[:2]) != "<c" {
		return false
	}
	rest = rest[2:]
	var address, style, kind, value []byte
	if len(rest) > 4 && string(rest[:4]) == ` r="` {
		address, rest = cutQuoted(rest[4:])
	}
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
	s.moveToCell(x, address)
	if value != nil {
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
