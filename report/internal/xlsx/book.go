// Package xlsx adds sheets to an Excel workbook, or to an empty one.
//
// The workbook's own sheets are copied as they are packed, so the cost does not
// grow with them and nothing in them can be lost. Only the small parts that list
// sheets, names and styles are edited. Both dialects of ECMA-376, Transitional
// and Strict, are written, and equal inputs give equal bytes.
package xlsx

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"
)

// Book is a workbook being added to.
type Book struct {
	// Active is the added sheet that the workbook opens on.
	Active *Sheet
	// RecalculationMark is defined as a name if the workbook is made to recalculate.
	RecalculationMark string
	// WasSigned is set if the workbook lost a digital signature by being changed.
	WasSigned bool
	// RoundsToShown is set where the workbook rounds each number to its format.
	RoundsToShown bool

	archive *archive
	dialect dialect
	// main is the part that lists the sheets, and links is its relationships.
	main   *element
	links  links
	styles *styles
	// epoch is the workbook's day 0, in days since 30 December 1899.
	epoch   float64
	sheets  []*Sheet
	removed removal
}

// dialect holds what differs between Transitional and Strict files.
type dialect struct {
	sheets, links, drawings string
}

var (
	transitional = dialect{
		sheets:   "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
		links:    "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
		drawings: "http://schemas.openxmlformats.org/drawingml/2006",
	}
	strict = dialect{
		sheets:   "http://purl.oclc.org/ooxml/spreadsheetml/main",
		links:    "http://purl.oclc.org/ooxml/officeDocument/relationships",
		drawings: "http://purl.oclc.org/ooxml/drawingml",
	}
)

const (
	workbookType = typePrefix + "spreadsheetml.sheet.main+xml"
	macrosType   = "application/vnd.ms-excel.sheet.macroEnabled.main+xml"
	epoch1904    = 1462
)

// plainTypes is for the kinds that Excel will not open under the ending .xlsx or .xlsm.
var plainTypes = map[string]string{
	typePrefix + "spreadsheetml.template.main+xml":            workbookType,
	"application/vnd.ms-excel.template.macroEnabled.main+xml": macrosType,
	"application/vnd.ms-excel.addin.macroEnabled.main+xml":    macrosType,
}

// Open starts from an xlsx file or, if that is nil, from nothing. The author is
// recorded only in a new workbook.
func Open(original []byte, author string) (*Book, error) {
	a, err := openArchive(original)
	if err != nil {
		return nil, err
	}
	root, err := a.editLinks("/")
	if err != nil {
		return nil, err
	}
	if original == nil {
		startWorkbook(a, root, author)
	}
	mainPart := root.find(ofKind("officeDocument"))
	if original != nil && a.stored[partKey(mainPart)] == nil {
		return nil, errors.New("the file holds no workbook")
	}
	b := &Book{archive: a, dialect: transitional}
	if b.WasSigned, err = a.dropSignatures(root); err != nil {
		return nil, err
	}
	if b.main, err = a.edit(mainPart, `<workbook xmlns="`+transitional.sheets+`" `+
		`xmlns:r="`+transitional.links+`"><workbookPr/><sheets/></workbook>`); err != nil {
		return nil, err
	}
	if b.links, err = a.editLinks(mainPart); err != nil {
		return nil, err
	}
	if b.main.namespace(b.main.prefix) == strict.sheets {
		b.dialect = strict
	}
	for _, e := range b.main.children {
		switch {
		case e.name == "workbookPr" && e.flag("date1904"):
			b.epoch = epoch1904
		case e.name == "calcPr":
			b.RoundsToShown = e.get("fullPrecision") != "" && !e.flag("fullPrecision")
		}
	}
	for _, e := range a.types.children {
		if plain, found := plainTypes[e.get("ContentType")]; found {
			e.set("ContentType", plain)
		}
	}
	return b, b.openStyles()
}

func startWorkbook(a *archive, root links, author string) {
	const mainPart, propertiesPart = "/xl/workbook.xml", "/docProps/core.xml"
	root.link(transitional.links+"/officeDocument", mainPart)
	a.declare(mainPart, workbookType)
	root.link(linksNamespace+"/metadata/core-properties", propertiesPart)
	a.declare(propertiesPart, "application/vnd.openxmlformats-package.core-properties+xml")
	properties := &element{name: "cp:coreProperties", content: "<dc:creator>" + markup(author) + "</dc:creator>"}
	a.added[partKey(propertiesPart)] = true
	a.edited[propertiesPart] = properties.set(
		"xmlns:cp", "http://schemas.openxmlformats.org/package/2006/metadata/core-properties",
		"xmlns:dc", "http://purl.org/dc/elements/1.1/")
}

func (b *Book) tabs() *element { return b.main.section("sheets") }

func (b *Book) names() *element {
	return b.main.section("definedNames", "sheets", "functionGroups", "externalReferences")
}

func (b *Book) views() *element {
	tabs := slices.Index(b.main.children, b.tabs())
	if tabs > 0 && b.main.children[tabs-1].name == "bookViews" {
		return b.main.children[tabs-1]
	}
	b.main.children = slices.Insert(b.main.children, tabs, b.main.kin("bookViews", ""))
	return b.main.children[tabs]
}

// RemoveSheets takes out every sheet that has a defined name of its own called
// mark, together with its charts and whatever else only it uses.
func (b *Book) RemoveSheets(mark string) error {
	tabs, names := b.tabs(), b.names()
	marked := map[int]bool{}
	for _, name := range names.children {
		if strings.EqualFold(name.get("name"), mark) {
			marked[name.number("localSheetId")] = true
		}
	}
	var kept []*element
	places, unwanted := map[int]int{}, map[string]bool{}
	for i, tab := range tabs.children {
		if marked[i] {
			unwanted[tab.get("id")] = true
			if err := b.noteRemoval(tab); err != nil {
				return err
			}
		} else {
			places[i], kept = len(kept), append(kept, tab)
		}
	}
	if len(unwanted) == 0 {
		return nil
	}
	tabs.children = kept
	names.remove(func(name *element) bool {
		scope := name.number("localSheetId")
		place, stays := places[scope]
		if stays {
			name.set("localSheetId", strconv.Itoa(place))
		}
		return scope >= 0 && !stays
	})
	// The calculation chain lists the removed formulas. Excel builds it again.
	err := b.archive.unlink(b.links,
		func(link *element) bool { return unwanted[link.get("Id")] || ofKind("calcChain")(link) })
	b.archive.forgetAbsent()
	return err
}

// Hide hides one of the workbook's own sheets, if it has that name.
func (b *Book) Hide(name string) {
	for _, tab := range b.tabs().children {
		if tab.get("name") == name && tab.get("state") != "veryHidden" {
			tab.set("state", "hidden")
		}
	}
}

// AddSheet adds an empty sheet after the others, under a name as near to the
// wanted one as Excel allows. If that is taken, the qualifier follows it in
// brackets, or else a number.
func (b *Book) AddSheet(wanted, qualifier string) *Sheet {
	// Excel reads _x0041_ in a name as a letter, and other programs do not.
	stem := strings.ReplaceAll(legible(wanted, `:\/?*[]`), "_x0", " x0")
	withEnding := func(ending string) string {
		start := truncate(strings.TrimLeft(stem, "' "), longestSheetName-len(ending))
		return cmp.Or(strings.Trim(start, "' "), "Sheet") + ending
	}
	name := withEnding("")
	if b.hasSheet(name) && qualifier != "" {
		name = withEnding(" (" + qualifier + ")")
	}
	for n := 2; b.hasSheet(name); n++ {
		name = withEnding(fmt.Sprintf(" (%d)", n))
	}
	sheet := &Sheet{name: name}
	b.sheets = append(b.sheets, sheet)
	return sheet
}

func (b *Book) hasSheet(name string) bool {
	isNamed := func(tab *element) bool { return strings.EqualFold(tab.get("name"), name) }
	return strings.EqualFold(name, "History") || b.adds(name) || slices.ContainsFunc(b.tabs().children, isNamed)
}

// partOf returns the name of a tab's sheet in the archive.
func (b *Book) partOf(tab *element) string { return b.links.find(withID(tab.get("id"))) }

func (b *Book) adds(name string) bool {
	return slices.ContainsFunc(b.sheets, func(s *Sheet) bool { return strings.EqualFold(s.name, name) })
}

// folder returns where new parts of a kind go.
func (b *Book) folder(kind string) string {
	return strings.TrimSuffix(path.Join(path.Dir(b.links.owner), kind), "/") + "/"
}

// list enters the added sheets in the main part.
func (b *Book) list() {
	tabs, names := b.tabs(), b.names()
	if len(b.removed.parts) > 0 {
		b.askToRecalculate()
	}
	id := 0
	for _, tab := range tabs.children {
		id = max(id, tab.number("sheetId"))
	}
	for _, sheet := range b.sheets {
		place := len(tabs.children)
		id++
		sheet.part = b.archive.newPart(b.folder("worksheets")+"sheet", "spreadsheetml.worksheet+xml")
		tab := tabs.add("sheet", "").set("name", sheet.name, "sheetId", strconv.Itoa(id))
		if sheet.VeryHidden {
			tab.set("state", "veryHidden")
		} else if sheet.Hidden {
			tab.set("state", "hidden")
		}
		if b.main.namespace("r") != b.dialect.links {
			tab.set("xmlns:r", b.dialect.links)
		}
		tab.set("r:id", b.links.link(b.dialect.links+"/worksheet", sheet.part))
		for _, name := range sheet.allNames() {
			entry := names.add("definedName", markup(name.Formula))
			entry.set("name", name.Name, "localSheetId", strconv.Itoa(place))
			if name.Name == filterName {
				entry.set("hidden", "1")
			}
		}
		if sheet == b.Active {
			b.activate(place)
		}
		b.listCharts(sheet)
	}
	b.main.remove(func(e *element) bool { return e == names && len(names.children) == 0 })
}

func (b *Book) activate(place int) {
	// tabsBefore keeps the active tab in sight, and shows that others precede it.
	const tabsBefore = 3
	views := b.views()
	if len(views.children) == 0 {
		view := views.add("workbookView", "").set("xWindow", "0", "yWindow", "0")
		view.set("windowWidth", "24000", "windowHeight", "13500", "tabRatio", "850")
	}
	for _, view := range views.children {
		view.set("firstSheet", strconv.Itoa(max(0, place-tabsBefore)), "activeTab", strconv.Itoa(place))
	}
}
