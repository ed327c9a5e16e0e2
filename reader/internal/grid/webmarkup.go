package grid

import (
	"bytes"
	"context"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/net/html"
	"golang.org/x/net/html/atom"

	"wearout/reader/internal/cell"
)

// webBook is the sheets of one or more web pages.
type webBook struct {
	typist
	sheets []*Sheet
	// classes holds what style sheets say of each class.
	classes map[string]webLook
	// formats holds the number formats met, by code.
	formats map[string]*style
}

// webScanner turns a page's tags into tables. It works from tokens, as a browser's
// tree of a large export would not fit in memory, and would hide a page cut short.
type webScanner struct {
	*webBook
	*webLayout
	tokens *html.Tokenizer
	// unseen names the open element whose text is not shown, if any.
	unseen string
	// inline lists the open elements that style the text being gathered.
	inline []webInline
	// naming is set while the heading that LibreOffice gives a sheet is read.
	naming bool
	err    error
}

type webInline struct {
	tag            atom.Atom
	struck, hidden bool
}

// webTag is what matters of a start tag's attributes.
type webTag struct {
	webLook
	across, down int
	// number is the value that a spreadsheet put beside the text it showed.
	number string
	name   string
}

func (w *webBook) readPage(ctx context.Context, text []byte) error {
	s := &webScanner{webBook: w, webLayout: newWebLayout(w), tokens: html.NewTokenizer(bytes.NewReader(text))}
	s.tokens.SetMaxBuf(16 * windowBytes)
	for n := 0; s.err == nil && s.fault == nil; n++ {
		if n%4096 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		switch s.tokens.Next() {
		case html.TextToken:
			s.readText()
		case html.StartTagToken, html.SelfClosingTagToken:
			s.readStart()
		case html.EndTagToken:
			s.readEnd()
		case html.ErrorToken:
			if len(s.tables) > 0 || s.unseen != "" || !errors.Is(s.tokens.Err(), io.EOF) {
				s.fail(damaged("it stops part of the way through"))
			}
			return s.finishSheet()
		}
	}
	s.fail(s.err)
	return s.fault
}

func (s *webScanner) readText() {
	switch s.unseen {
	case "":
		if look := s.innermost(); !look.hidden {
			s.addText(s.tokens.Text(), look.struck)
		}
	case "style":
		s.addRules(s.tokens.Text())
	}
}

func (s *webScanner) innermost() webInline {
	if len(s.inline) == 0 {
		return webInline{}
	}
	return s.inline[len(s.inline)-1]
}

// openInline starts an element that may strike its text through or hide it, as pages do a key to sort by.
func (s *webScanner) openInline(tag atom.Atom) {
	look, outer := s.attributes(), s.innermost()
	struck := tag == atom.S || tag == atom.Strike || tag == atom.Del
	if len(s.inline) < maxDepth {
		s.inline = append(s.inline, webInline{tag, struck || look.struck || outer.struck, look.hidden || outer.hidden})
	}
}

var (
	swallowedTag = regexp.MustCompile(`(?i)</t[dhr]>\s*(</tr>\s*)?<t[dhr][\s>]`)
	sheetAnchor  = regexp.MustCompile(`^table\d+$`)
)

func (s *webScanner) readStart() {
	raw := s.tokens.Raw()
	if bytes.IndexByte(raw[1:], '<') >= 0 && swallowedTag.Match(raw) {
		s.fail(strayQuote())
	}
	selfClosed := bytes.HasSuffix(raw, []byte("/>"))
	name, _ := s.tokens.TagName()
	tag := atom.Lookup(name)
	if selfClosed || tag != atom.Script && tag != atom.Style && tag != atom.Title {
		s.tokens.NextIsNotRawText()
	}
	switch tag {
	case atom.Table, atom.Tr, atom.Td, atom.Th:
		if s.unseen != "" {
			s.fail(garbled())
		}
		s.inline = s.inline[:0]
		s.open(tag, s.attributes())
	case atom.Br:
		s.breakLine()
	case atom.A:
		if len(s.tables) == 0 && sheetAnchor.MatchString(s.attributes().name) {
			s.err = s.finishSheet()
			s.webLayout, s.naming = newWebLayout(s.webBook), true
		}
	case atom.Thead, atom.Tbody, atom.Tfoot:
		s.closeSection()
	case atom.S, atom.Strike, atom.Del, atom.Span, atom.Font, atom.Div:
		if tag == atom.Div {
			s.breakLine()
		}
		if !selfClosed {
			s.openInline(tag)
		}
	case atom.Em:
		if s.naming {
			s.text = s.text[:0]
		}
	default:
		if isBlock(tag) {
			s.breakLine()
		} else if !selfClosed && s.unseen == "" && slices.Contains(unseenElements, string(name)) {
			s.unseen = string(name)
		}
	}
}

var unseenElements = []string{"script", "style", "title", "xml", "comment", "select"}

func isBlock(tag atom.Atom) bool {
	switch tag {
	case atom.P, atom.Div, atom.Li, atom.Caption, atom.Hr, atom.H1, atom.H2, atom.H3, atom.H4, atom.H5, atom.H6:
		return true
	}
	return false
}

func (s *webScanner) readEnd() {
	name, _ := s.tokens.TagName()
	switch tag := atom.Lookup(name); {
	case s.unseen != "":
		if string(name) == s.unseen {
			s.unseen = ""
		}
	case tag == atom.Td, tag == atom.Th:
		s.inline = s.inline[:0]
		s.closeCell()
	case tag == atom.Tr:
		s.closeRow()
	case tag == atom.Thead, tag == atom.Tbody, tag == atom.Tfoot:
		s.closeSection()
	case tag == atom.Table:
		s.closeTable()
	case tag == atom.Body, tag == atom.Html:
		for len(s.tables) > 0 {
			s.closeTable()
		}
	case tag == atom.Em && s.naming:
		s.sheet.Name, s.text, s.naming = strings.TrimSpace(string(s.text)), s.text[:0], false
	default:
		if isBlock(tag) {
			s.breakLine()
		}
		s.closeInline(tag)
	}
}

// closeInline ends an element, and any that were left open inside it.
func (s *webScanner) closeInline(tag atom.Atom) {
	for i, open := range slices.Backward(s.inline) {
		if open.tag == tag {
			s.inline = s.inline[:i]
			return
		}
	}
}

func (s *webScanner) attributes() webTag {
	var (
		tag          = webTag{across: 1, down: 1}
		own, ofClass webLook
	)
	for more := true; more; {
		var key, value []byte
		key, value, more = s.tokens.TagAttr()
		switch string(key) {
		case "colspan":
			tag.across = max(1, parseIndex(bytes.TrimSpace(value)))
		case "rowspan":
			tag.down = max(1, parseIndex(bytes.TrimSpace(value)))
			if string(bytes.TrimSpace(value)) == "0" {
				tag.down = cell.MaxRows // to the end of the section
			}
		case "name":
			tag.name = string(value)
		case "x:num", "sdval":
			tag.number = string(value)
		case "sdnum": // two languages, and then the format
			if parts := strings.SplitN(string(value), ";", 3); len(parts) == 3 {
				own.format = parts[2]
			}
		case "hidden":
			own.hidden = true
		case "style":
			own = parseLook(value).over(own)
		case "class":
			for class := range bytes.FieldsSeq(value) {
				ofClass = s.classes[string(class)].over(ofClass)
			}
		}
	}
	tag.webLook = own.over(ofClass)
	return tag
}
