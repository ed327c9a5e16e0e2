package xlsx

import (
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
)

const declaration = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>` + "\n"

// element is a node of one of a workbook's small parts. Only the top levels are
// taken apart; what lies below them is kept as it was written. (A round trip
// through encoding/xml would rename prefixes that mc:Ignorable relies on.)
type element struct {
	prefix, name string
	attributes   []xml.Attr
	children     []*element
	// content is the markup inside an element that is not taken apart.
	content string
}

// parsedLevels reaches the entries of a list under the root.
const parsedLevels = 3

func parseElement(text []byte) (*element, error) {
	decoder := xml.NewDecoder(bytes.NewReader(text))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var (
		open         = []*element{{}}
		depth        int
		contentStart int64
	)
	for {
		tokenStart := decoder.InputOffset()
		token, err := decoder.RawToken()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			if depth <= parsedLevels {
				e := &element{prefix: token.Name.Space, name: token.Name.Local, attributes: token.Attr}
				open[depth-1].children = append(open[depth-1].children, e)
				open, contentStart = append(open[:depth], e), decoder.InputOffset()
			}
		case xml.EndElement:
			switch depth {
			case 0:
				return nil, errors.New("an element ends before any has begun")
			case 1:
				return open[1], nil
			case parsedLevels:
				open[depth].content = string(text[contentStart:tokenStart])
			}
			depth--
		}
	}
}

// get returns an attribute's value, whatever its prefix.
func (e *element) get(name string) string {
	for _, a := range e.attributes {
		if a.Name.Local == name && a.Name.Space != "xmlns" {
			return a.Value
		}
	}
	return ""
}

// number returns an attribute's value, or -1 if it has none.
func (e *element) number(name string) int {
	n, err := strconv.Atoi(e.get(name))
	if err != nil {
		return -1
	}
	return n
}

func (e *element) flag(name string) bool { return e.get(name) == "1" || e.get(name) == "true" }

// namespace returns what a prefix stands for, if this element declares it.
func (e *element) namespace(prefix string) string {
	declares := xml.Name{Space: "xmlns", Local: prefix}
	if prefix == "" {
		declares = xml.Name{Local: "xmlns"}
	}
	for _, a := range e.attributes {
		if a.Name == declares {
			return a.Value
		}
	}
	return ""
}

// set takes attributes' names and values in turn.
func (e *element) set(pairs ...string) *element {
	for pair := range slices.Chunk(pairs, 2) {
		attribute := xml.Attr{Name: xml.Name{Local: pair[0]}, Value: pair[1]}
		if i := slices.IndexFunc(e.attributes, func(a xml.Attr) bool { return a.Name == attribute.Name }); i >= 0 {
			e.attributes[i] = attribute
		} else {
			e.attributes = append(e.attributes, attribute)
		}
	}
	return e
}

// kin returns a new element in e's namespace, which its content is put in too.
func (e *element) kin(name, content string) *element {
	if e.prefix != "" {
		content = strings.NewReplacer("</", "</"+e.prefix+":", "<", "<"+e.prefix+":").Replace(content)
	}
	return &element{prefix: e.prefix, name: name, content: content}
}

func (e *element) add(name, content string) *element {
	child := e.kin(name, content)
	e.children = append(e.children, child)
	return child
}

// section returns the child of that name. If there is none it adds one after the
// last of those that the schema puts before it.
func (e *element) section(name string, after ...string) *element {
	at := 0
	for i, child := range e.children {
		if child.name == name {
			return child
		}
		if slices.Contains(after, child.name) {
			at = i + 1
		}
	}
	e.children = slices.Insert(e.children, at, e.kin(name, ""))
	return e.children[at]
}

func (e *element) remove(unwanted func(*element) bool) {
	e.children = slices.DeleteFunc(e.children, unwanted)
}

func (e *element) appendTo(b []byte) []byte {
	name := qualified(e.prefix, e.name)
	b = append(append(b, '<'), name...)
	for _, a := range e.attributes {
		b = append(b, " "+qualified(a.Name.Space, a.Name.Local)+`="`+escape(a.Value)+`"`...)
	}
	if e.content == "" && len(e.children) == 0 {
		return append(b, "/>"...)
	}
	b = append(append(b, '>'), e.content...)
	for _, child := range e.children {
		b = child.appendTo(b)
	}
	return append(b, "</"+name+">"...)
}

func (e *element) document() []byte { return e.appendTo([]byte(declaration)) }

func qualified(prefix, name string) string {
	if prefix == "" {
		return name
	}
	return prefix + ":" + name
}
