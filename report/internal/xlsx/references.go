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
	// names lists the user's defined names and tables that lead to any of it.
	names []string
	cells staleCells
	// parts holds the user's parts that lead to any of it, by partKey, with their sheets.
	parts  map[string]string
	broken []Reference
}

// Reference is where a formula is. A defined name has only a Name, and a chart, a
// table or a rule only a Sheet.
type Reference struct{ Sheet, Cell, Name string }

const brokenReference = "#REF!"

func (b *Book) noteRemoval(tab *element) error {
	tables, err := b.tablesOn(tab)
	b.removed.sheets = append(b.removed.sheets, strings.ToLower(tab.get("name")))
	b.removed.tables = append(b.removed.tables, tables...)
	return err
}

// Tables returns the names of the workbook's own tables, in lower case, as far as they can be read.
func (b *Book) Tables() (names []string) {
	for _, tab := range b.tabs().children {
		tables, _ := b.tablesOn(tab)
		names = append(names, tables...)
	}
	return names
}

// tablesOn returns the names of a sheet's tables, in lower case.
func (b *Book) tablesOn(tab *element) (names []string, err error) {
	parts, err := b.archive.linked(b.partOf(tab), "table")
	for i := 1; i < len(parts) && err == nil; i++ {
		var table *element
		if table, err = b.archive.read(parts[i], ""); err == nil && table.get("displayName") != "" {
			names = append(names, strings.ToLower(table.get("displayName")))
		}
	}
	return names, err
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
	if !slices.ContainsFunc(r.sheets, within) && !slices.ContainsFunc(r.tables, within) &&
		!slices.ContainsFunc(r.names, within) {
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

// review is mend for a formula that may also depend on others that are out of date.
func (b *Book) review(formula, sheet string, at formulaPlace) (mended string, stale bool) {
	mended, stale = b.mend(formula)
	if stale || at.cell == nil || len(b.removed.cells) == 0 {
		return mended, stale
	}
	return mended, b.removed.cells.feed(formula, strings.ToLower(sheet), at.fills())
}

// Broken returns the user's formulas that lose what they refer to. It is asked once
// every sheet has been added.
func (b *Book) Broken() ([]Reference, error) {
	// Each round follows dependence back up the workbook once. Excel needs none.
	const mostRounds = 12
	r := &b.removed
	if r.parts != nil || len(r.sheets) == 0 {
		return r.broken, nil
	}
	r.parts, r.cells = map[string]string{}, staleCells{}
	for round, again := 0, true; again && round < mostRounds; round++ {
		again = b.reviewNames()
		for _, tab := range b.tabs().children {
			grew, err := b.reviewSheet(tab, round == 0)
			if err != nil {
				return nil, err
			}
			again = again || grew
		}
	}
	return r.broken, nil
}

// taint reports whether the name is new among those that are out of date.
func (r *removal) taint(name string) bool {
	if slices.Contains(r.names, name) {
		return false
	}
	r.names = append(r.names, name)
	return true
}

func (b *Book) reviewNames() (grew bool) {
	r := &b.removed
	for _, entry := range b.names().children {
		name, formula := entry.get("name"), html.UnescapeString(entry.content)
		mended, stale := b.mend(formula)
		if mended != formula {
			entry.content, r.broken = escape(mended), append(r.broken, Reference{Name: name})
		}
		if stale || r.cells.feed(formula, "", Range{}) {
			grew = r.taint(strings.ToLower(name)) || grew
		}
	}
	return grew
}

// reviewSheet reports whether it found more that is out of date.
func (b *Book) reviewSheet(tab *element, listBroken bool) (grew bool, err error) {
	r, sheet := &b.removed, tab.get("name")
	parts, err := b.archive.linked(b.partOf(tab), "drawing", "chart", "chartEx", "table")
	for i := 0; i < len(parts) && err == nil; i++ {
		editor := formulaEditor{edit: func(formula string, at formulaPlace) (string, bool) {
			mended, stale := b.review(formula, sheet, at)
			if stale {
				r.parts[partKey(parts[i])] = sheet
				grew = at.cell != nil && r.cells.add(strings.ToLower(sheet), at.fills()) || grew
			}
			if mended != formula && listBroken {
				r.broken = append(r.broken, Reference{Sheet: sheet, Cell: at.address()})
			}
			return formula, false
		}}
		err = editor.copy(io.Discard, b.archive.stored[partKey(parts[i])])
	}
	if err != nil || !grew {
		return false, err
	}
	tables, err := b.tablesOn(tab)
	for _, name := range tables {
		r.taint(name)
	}
	return true, err
}

// copyMended copies one of the parts that Broken found.
func (b *Book) copyMended(p *packer, file *zip.File, sheet string) error {
	part, err := p.Create(rooted(file.Name)[1:])
	if err != nil {
		return err
	}
	review := func(formula string, at formulaPlace) (string, bool) { return b.review(formula, sheet, at) }
	editor := formulaEditor{edit: review}
	return editor.copy(part, file)
}

// askToRecalculate has Excel calculate the whole workbook when it opens it.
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
