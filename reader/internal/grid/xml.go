package grid

import (
	"bytes"
	"errors"
	"io"
)

const (
	// windowBytes holds the longest cell even if every character is escaped.
	windowBytes = 1 << 20
	maxDepth    = 256
)

// xmlScanner walks an XML document without allocating. It checks that tags are
// well formed and balanced, and ignores namespaces, which is all that tells
// Strict workbooks from ordinary ones. After the first error nothing more is
// found, and err says why.
type xmlScanner struct {
	source io.Reader
	// window[pos:] is what has been read and not yet scanned.
	window []byte
	pos    int
	err    error

	// open holds the names of the open elements, end to end, from starts.
	open   []byte
	starts []int
	// name and attributes describe the last start tag, until the next call.
	name       []byte
	attributes []attribute
	// selfClosed is set while the end of a tag such as <v/> is still to report.
	selfClosed bool
	// text gathers character data while keepText is set.
	text     []byte
	keepText bool
	// wrappers holds the open elements that only offer alternatives.
	wrappers []wrapper
}

type attribute struct{ name, value []byte }

func (x *xmlScanner) fail(err error) {
	if x.err == nil {
		x.err = err
	}
}

func (x *xmlScanner) malformed() { x.fail(garbled()) }

// depth is the number of open elements, wrappers aside.
func (x *xmlScanner) depth() int { return len(x.starts) - len(x.wrappers) }

// child moves to the next child of the element at the given depth, passing over
// anything deeper. It reports false at that element's end.
func (x *xmlScanner) child(depth int) bool {
	for x.depth() >= depth && x.err == nil {
		if x.step() && x.depth() == depth+1 {
			return true
		}
	}
	return false
}

// is reports whether the current element has that name, whatever its prefix.
func (x *xmlScanner) is(name string) bool { return string(x.name) == name }

// raw returns an attribute of the current element, still escaped, or nil.
func (x *xmlScanner) raw(name string) []byte {
	for i := range x.attributes {
		if string(x.attributes[i].name) == name {
			return x.attributes[i].value
		}
	}
	return nil
}

func (x *xmlScanner) attribute(name string) string {
	value, ok := appendUnescaped(nil, x.raw(name))
	if !ok {
		x.malformed()
	}
	return string(value)
}

func (x *xmlScanner) flag(name string) bool {
	value := x.raw(name)
	return string(value) == "1" || string(value) == "true"
}

// appendContent reads to the end of the current element and appends its text.
func (x *xmlScanner) appendContent(to []byte) []byte {
	x.text, x.keepText = to, true
	for depth := x.depth(); x.depth() >= depth && x.err == nil; {
		x.step()
		if len(x.text) > windowBytes {
			x.fail(cellTooLong())
		}
	}
	x.keepText = false
	return x.text
}

// finish reads to the end of the source, which is when its checksum is tested.
func (x *xmlScanner) finish() error {
	for x.depth() > 0 && x.err == nil {
		x.step()
	}
	for x.err == nil {
		rest := bytes.TrimLeft(x.window[x.pos:], " \t\r\n")
		x.pos = len(x.window) - len(rest)
		switch {
		case len(rest) >= len("<!--") && (rest[0] != '<' || rest[1] != '!' && rest[1] != '?'):
			x.malformed()
		case len(rest) >= len("<!--"):
			x.step()
		case !x.fill():
			if len(rest) > 0 {
				x.malformed()
			}
			return x.err
		}
	}
	return x.err
}

// fill reads more of the source, and reports whether there was any.
func (x *xmlScanner) fill() bool {
	kept := copy(x.window[:cap(x.window)], x.window[x.pos:])
	x.window, x.pos = x.window[:kept], 0
	if kept == cap(x.window) {
		x.fail(cellTooLong())
		return false
	}
	n, err := io.ReadAtLeast(x.source, x.window[kept:cap(x.window)], 1)
	x.window = x.window[:kept+n]
	if err != nil && !errors.Is(err, io.EOF) {
		x.fail(err)
	}
	return n > 0
}

// step scans one tag or run of text, and reports whether an element started.
func (x *xmlScanner) step() bool { return x.token() && (len(x.name) < len("Choice") || !x.unwrap()) }

func (x *xmlScanner) token() (started bool) {
	if x.selfClosed {
		x.selfClosed = false
		x.pop()
		return false
	}
	for x.err == nil {
		// Each scan returns the length it took, or 0 if it needs more input.
		length := 0
		switch rest := x.window[x.pos:]; {
		case len(rest) < 2:
		case rest[0] != '<':
			length = x.scanText(rest)
		case rest[1] == '/':
			length = x.scanEndTag(rest)
		case rest[1] == '!' || rest[1] == '?':
			length = x.scanSpecial(rest)
		default:
			length = x.scanStartTag(rest)
			started = length > 0
		}
		x.pos += length
		if length > 0 {
			break
		}
		if x.err == nil && !x.fill() {
			x.fail(damaged("it stops part of the way through"))
		}
	}
	return started
}

func (x *xmlScanner) push(name []byte) {
	x.starts, x.open = append(x.starts, len(x.open)), append(x.open, name...)
}

func (x *xmlScanner) pop() {
	last := len(x.starts) - 1
	x.open, x.starts = x.open[:x.starts[last]], x.starts[:last]
	if n := len(x.wrappers); n > 0 && x.wrappers[n-1].level > last {
		x.wrappers = x.wrappers[:n-1]
	}
}
