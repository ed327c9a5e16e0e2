package xlsx

import (
	"cmp"
	"html"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/klauspost/compress/zip"
)

// The user's formulas may refer to sheets that RemoveSheets took out. Where a new
// sheet has the same name their saved results are out of date, and otherwise they
// become #REF!, as when Excel deletes a sheet.

// removal is what went with the removed sheets, in lower case.
type removal struct {
	sheets, tables []string
	// names lists the user's defined names that lead to any of it.
	names []string

	checked bool
	// parts holds the partKey of each of the user's parts that refers to any of it.
	parts  map[string]bool
	broken []Reference
}

// Reference is where a formula is. A defined name has only a Name, and a chart, a
// table or a rule only a Sheet.
type Reference struct{ Sheet, Cell, Name string }

const brokenReference = "#REF!"

func (b *Book) noteRemoval(tab *element) error {
	b.removed.sheets = append(b.removed.sheets, strings.ToLower(tab.get("name")))
	parts, err := b.archive.linked(b.links.find(withID(tab.get("id"))), "table")
	for i := 1; i < len(parts) && err == nil; i++ {
		var table *element
		if table, err = b.archive.read(parts[i], ""); err == nil && table.get("displayName") != "" {
			b.removed.tables = append(b.removed.tables, strings.ToLower(table.get("displayName")))
		}
	}
	return err
}

// formulaWord matches a text; a sheet and its cells; a name, with any columns of a
// table or a function's bracket; or the columns of the formula's own table.
var formulaWord = regexp.MustCompile(`"(?:[^"]|"")*"` +
	`|(\[\d+\])?('(?:[^']|'')+'|[\pL\pN_.]+(?::[\pL\pN_.]+)?)!(#REF!|[$\pL\pN_.\\]+(?::[$\w]+)?#?)` +
	`|([\pL\pN_\\][\pL\pN_.\\]*)(\[(?:'.|[^\[\]']|\[(?:'.|[^\]'])*\])*\]|\()?` +
	`|\[[^\]]*\]`)

// mend returns a formula with #REF! for what is gone, and whether it refers to
// anything that was removed.
func (b *Book) mend(formula string) (mended string, stale bool) {
	r, lower := &b.removed, strings.ToLower(strings.ReplaceAll(formula, "''", "'"))
	within := func(word string) bool { return strings.Contains(lower, word) }
	if !slices.ContainsFunc(r.sheets, within) && !slices.ContainsFunc(r.tables, within) && !slices.ContainsFunc(r.names, within) {
		return formula, false
	}
	mended = formulaWord.ReplaceAllStringFunc(formula, func(word string) string {
		parts := formulaWord.FindStringSubmatch(strings.ToLower(word))
		if parts == nil || parts[1] != "" || parts[5] == "(" {
			return word // another workbook's, or a function
		}
		name, gone := cmp.Or(parts[4], parts[3]), slices.Contains(r.tables, parts[4])
		for sheet := range strings.SplitSeq(unquoteSheet(parts[2]), ":") {
			if slices.Contains(r.sheets, sheet) {
				stale, gone = true, gone || !b.adds(sheet)
			}
		}
		// INDIRECT takes its reference as text.
		stale = stale || gone || slices.Contains(r.names, name) || word[0] == '"' && within("indirect(")
		if gone {
			return brokenReference
		}
		return word
	})
	return mended, stale
}

func unquoteSheet(name string) string {
	if strings.HasPrefix(name, "'") {
		return strings.ReplaceAll(name[1:len(name)-1], "''", "'")
	}
	return name
}

// Broken returns the user's formulas that lose what they refer to. It is asked once
// every sheet has been added.
func (b *Book) Broken() ([]Reference, error) {
	r := &b.removed
	if r.checked || len(r.sheets) == 0 {
		return r.broken, nil
	}
	r.checked, r.parts = true, map[string]bool{}
	b.mendNames()
	for _, tab := range b.tabs().children {
		parts, err := b.archive.linked(b.links.find(withID(tab.get("id"))), "drawing", "chart", "chartEx", "table")
		for i := 0; i < len(parts) && err == nil; i++ {
			err = b.checkPart(parts[i], tab.get("name"))
		}
		if err != nil {
			return nil, err
		}
	}
	return r.broken, nil
}

// mendNames goes round again while names prove to depend on others.
func (b *Book) mendNames() {
	r := &b.removed
	for again := true; again; {
		again = false
		for _, entry := range b.names().children {
			name, formula := entry.get("name"), html.UnescapeString(entry.content)
			mended, stale := b.mend(formula)
			if mended != formula {
				entry.content, r.broken = escape(mended), append(r.broken, Reference{Name: name})
			}
			if name = strings.ToLower(name); stale && !slices.Contains(r.names, name) {
				r.names, again = append(r.names, name), true
			}
		}
	}
}

func (b *Book) checkPart(part, sheet string) error {
	r, file := &b.removed, b.archive.stored[partKey(part)]
	editor := formulaEditor{edit: func(formula string, in cellTag) (string, bool) {
		mended, stale := b.mend(formula)
		if stale {
			r.parts[partKey(part)] = true
		}
		if mended != formula {
			if at := (Reference{Sheet: sheet, Cell: in.address()}); len(r.broken) == 0 || r.broken[len(r.broken)-1] != at {
				r.broken = append(r.broken, at)
			}
		}
		return formula, false
	}}
	return editor.copy(io.Discard, file, func(head []byte) []byte { return head })
}

// copyMended copies one of the parts that Broken found.
func (b *Book) copyMended(p *packer, file *zip.File) error {
	part, err := p.Create(rooted(file.Name)[1:])
	if err != nil {
		return err
	}
	editor := formulaEditor{edit: func(formula string, _ cellTag) (string, bool) { return b.mend(formula) }}
	return editor.copy(part, file, deselect)
}

// askToRecalculate covers the formulas that depend on those whose results were
// dropped.
func (b *Book) askToRecalculate() {
	names, mark := b.names(), b.RecalculationMark
	settings := b.main.section("calcPr", "definedNames")
	if settings.flag("fullCalcOnLoad") {
		return
	}
	settings.set("fullCalcOnLoad", "1")
	names.remove(func(name *element) bool { return name.get("name") == mark })
	if mark != "" {
		names.add("definedName", "TRUE").set("name", mark, "hidden", "1")
	}
}
