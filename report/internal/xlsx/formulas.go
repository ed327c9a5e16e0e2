package xlsx

import (
	"bufio"
	"bytes"
	"html"
	"io"
	"math"
	"regexp"
	"slices"

	"github.com/klauspost/compress/zip"
)

// formulaEditor passes over the formulas of one part: those of cells, conditional
// formats, validation, tables and charts.
type formulaEditor struct {
	// edit returns a formula's new text, and whether its saved result is out of date.

	edit func(formula string, in formulaPlace) (edited string, stale bool)
	// cell is the start tag of the open cell, if any.
	cell []byte
	// staleGroups marks the shared formulas that are out of date.
	staleGroups map[string]bool
}

var (
	formulaElements  = []string{"f", "formula", "formula1", "formula2", "calculatedColumnFormula", "totalsRowFormula"}
	addressAttribute = regexp.MustCompile(`\sr\s*=\s*["'](\w+)`)
	rangeAttribute   = regexp.MustCompile(`\sref\s*=\s*["']([\w:]+)`)
	groupAttribute   = regexp.MustCompile(`\ssi\s*=\s*["'](\d+)`)
	savedResult      = regexp.MustCompile(`^\s*<(\w+:)?v(\s[^>]*)?(/>|>[^<]*</[\w:]+>)`)
)

// copy writes a part with its formulas edited and any tab deselected, some whole rows
// at a time.
func (e *formulaEditor) copy(to io.Writer, file *zip.File) error {
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	e.staleGroups = map[string]bool{}
	pieces := bufio.NewScanner(content)
	pieces.Buffer(make([]byte, 256<<10), math.MaxInt32)
	pieces.Split(wholeRows)
	var edited []byte
	for n := 0; pieces.Scan(); n++ {
		edited = e.appendEdited(edited[:0], pieces.Bytes())
		if n == 0 {
			deselect(edited)
		}
		if _, err := to.Write(edited); err != nil {
			return err
		}
	}
	return pieces.Err()
}

func wholeRows(data []byte, atEnd bool) (advance int, piece []byte, err error) {
	end := len(data)
	if !atEnd {
		end = bytes.LastIndex(data, []byte("</row>"))
		if end < 0 {
			end = bytes.LastIndex(data, []byte(":row>"))
		}
		if end >= 0 {
			end += bytes.IndexByte(data[end:], '>') + 1
		}
	}
	if end <= 0 {
		return 0, nil, nil
	}
	return end, data[:end], nil
}

func (e *formulaEditor) appendEdited(to, markup []byte) []byte {
	if !slices.ContainsFunc([]string{"<f", ":f", "Formula"},
		func(sign string) bool { return bytes.Contains(markup, []byte(sign)) }) {
		return append(to, markup...)
	}
	for {
		start := bytes.IndexByte(markup, '<')
		length := bytes.IndexByte(markup[max(start, 0):], '>') + 1
		if start < 0 || length == 0 {
			return append(to, markup...)
		}
		tag := markup[start : start+length]
		to, markup = append(to, markup[:start+length]...), markup[start+length:]
		switch name := tagName(tag); {
		case tag[1] == '/':
			if string(name) == "c" || string(name) == "sheetData" {
				e.cell = nil
			}
		case string(name) == "c":
			e.cell = tag
		case slices.Contains(formulaElements, string(name)):
			to, markup = e.appendFormula(to, tag, markup)
		}
	}
}

// tagName returns a tag's name without its prefix.
func tagName(tag []byte) []byte {
	start := 1
	for i := 1; ; i++ {
		switch b := tag[i]; {
		case b == ':', b == '/' && i == 1:
			start = i + 1
		case b == '>' || b == '/' || b <= ' ':
			return tag[start:i]
		}
	}
}

// appendFormula takes what follows a formula's start tag, as far as its result.
func (e *formulaEditor) appendFormula(to, tag, markup []byte) (_, rest []byte) {
	stale := false
	if !bytes.HasSuffix(tag, []byte("/>")) {
		text, after, _ := bytes.Cut(markup, []byte("<"))
		if !bytes.HasPrefix(after, []byte("/")) {
			return to, markup // it wraps another element
		}
		formula := html.UnescapeString(string(text))
		var edited string
		edited, stale = e.edit(formula, formulaPlace{e.cell, tag})
		if edited != formula {
			text = []byte(escape(edited))
		}
		end := bytes.IndexByte(after, '>') + 1
		to, markup = append(append(append(to, text...), '<'), after[:end]...), after[end:]
	}
	if stale || len(e.staleGroups) > 0 {
		if group := groupAttribute.FindSubmatch(tag); group != nil {
			stale = stale || e.staleGroups[string(group[1])]
			if stale {
				e.staleGroups[string(group[1])] = true
			}
		}
	}
	if stale {
		markup = markup[len(savedResult.Find(markup)):]
	}
	return to, markup
}

// formulaPlace is the start tags of a formula and of its cell, if it is in one.
type formulaPlace struct{ cell, formula []byte }

func (p formulaPlace) address() string {
	if found := addressAttribute.FindSubmatch(p.cell); found != nil {
		return string(found[1])
	}
	return ""
}

// fills returns the cells of a shared or an array formula, or else its own.
func (p formulaPlace) fills() Range {
	if found := rangeAttribute.FindSubmatch(p.formula); found != nil {
		return parseRange(string(found[1]))
	}
	return parseRange(p.address())
}
