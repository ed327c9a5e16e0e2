package xlsx

import (
	"bytes"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// checkPackage holds a file to the rules that every part has a content type, and
// that every type and link is of a part that is there.
func checkPackage(t *testing.T, parts map[string]string) {
	t.Helper()
	types := parts["[Content_Types].xml"]
	for name, text := range parts {
		if name != "[Content_Types].xml" && !strings.Contains(types, `PartName="/`+name+`"`) && !strings.Contains(types, `Extension="`+path.Ext(name)[1:]+`"`) {
			t.Errorf("%s has no content type", name)
		}
		for _, found := range regexp.MustCompile(`(?:Target|PartName)="(.*?)"`).FindAllStringSubmatch(text, -1) {
			target := found[1]
			if !path.IsAbs(target) {
				target = path.Join("/", path.Dir(name), "..", target)
			}
			if _, there := parts[target[1:]]; !there {
				t.Errorf("%s names %s, which is not there", name, target)
			}
		}
	}
}

func withTypes(parts map[string]string, entries string) {
	parts["[Content_Types].xml"] = strings.Replace(parts["[Content_Types].xml"], "</Types>", entries+"</Types>", 1)
}

func TestEveryPartHasAContentType(t *testing.T) {
	parts := bareWorkbook("", "")
	parts["[Content_Types].xml"] = regexp.MustCompile(`<Default Extension="rels".*?>`).ReplaceAllString(parts["[Content_Types].xml"], "")
	withTypes(parts, `<Override PartName="/_rels/.rels" ContentType="links"/><Override PartName="/xl/_rels/book.xml.rels" ContentType="links"/>`)
	checkPackage(t, unzip(addTo(zipAt(1, parts), half)))
}

func TestSignaturesAreDropped(t *testing.T) {
	const kind = linksNamespace + "/digital-signature/"
	parts := bareWorkbook("", "")
	parts["_rels/.rels"] = strings.Replace(parts["_rels/.rels"], "</Rel", `<Relationship Id="R2" Type="`+kind+`origin" Target="_xmlsignatures/origin.sigs"/></Rel`, 1)
	parts["_xmlsignatures/origin.sigs"], parts["_xmlsignatures/sig1.xml"] = "", "<Signature/>"
	parts["_xmlsignatures/_rels/origin.sigs.rels"] = `<Relationships><Relationship Id="R1" Type="` + kind + `signature" Target="sig1.xml"/></Relationships>`
	withTypes(parts, `<Default Extension="sigs" ContentType="application/vnd.openxmlformats-package.digital-signature-origin"/>`+
		`<Override PartName="/_xmlsignatures/sig1.xml" ContentType="application/vnd.openxmlformats-package.digital-signature-xmlsignature+xml"/>`)
	after := unzip(addTo(zipAt(1, parts), half))
	checkPackage(t, after)
	for name, text := range after {
		if strings.Contains(name+text, "signature") {
			t.Errorf("%s is, or names, a signature", name)
		}
	}
	if !must(Open(zipAt(1, parts), "")).WasSigned || must(Open(usersWorkbook(), "")).WasSigned {
		t.Error("WasSigned is wrong")
	}
}

func TestATemplateBecomesAWorkbook(t *testing.T) {
	for was, want := range map[string]string{
		"openxmlformats-officedocument.spreadsheetml.template": "openxmlformats-officedocument.spreadsheetml.sheet",
		"ms-excel.template.macroEnabled":                       "ms-excel.sheet.macroEnabled",
		"ms-excel.addin.macroEnabled":                          "ms-excel.sheet.macroEnabled",
	} {
		template := rewritten(usersWorkbook(), strings.NewReplacer(workbookType, "application/vnd."+was+".main+xml").Replace)
		if types := unzip(addTo(template, half))["[Content_Types].xml"]; !strings.Contains(types, want+".main+xml") || strings.Contains(types, was) {
			t.Errorf("%s gives %s", was, types)
		}
	}
}

func withStyles(styles string) []byte {
	parts := unzip(usersWorkbook())
	parts["xl/styles.xml"] = `<styleSheet xmlns="` + transitional.sheets + `" xmlns:mc="mc">` + styles + `</styleSheet>`
	return zipAt(1, parts)
}

func TestStylesAreCountedAsExcelCountsAlternatives(t *testing.T) {
	offer := func(branches string) string { return "<mc:AlternateContent>" + branches + "</mc:AlternateContent>" }
	const theirs = `<mc:Choice Requires="hs"><xf/><xf/><xf/></mc:Choice>`
	for styles, want := range map[string]StyleID{
		"<cellXfs><xf/>" + offer(theirs+"<mc:Fallback><xf/><xf/></mc:Fallback>") + "</cellXfs>":                          3,
		"<cellXfs><xf/>" + offer(theirs) + "</cellXfs>":                                                                  1,
		"<cellXfs><xf/>" + offer(strings.Replace(theirs, "hs", "x14", 1)+"<mc:Fallback/>") + "</cellXfs>":                4,
		offer(`<mc:Choice Requires="hs"><cellXfs/></mc:Choice><mc:Fallback><cellXfs><xf/><xf/></cellXfs></mc:Fallback>`): 2,
	} {
		if got := must(Open(withStyles(styles), "")).Style(Style{Bold: true}); got != want {
			t.Errorf("%s: the next style is %d, want %d", styles, got, want)
		}
	}
}

func TestPastExcelsLimitFormatsAreBuiltIn(t *testing.T) {
	var formats string
	for i := range 199 {
		formats += fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="0&quot;%[1]d&quot;"/>`, 164+i)
	}
	book := must(Open(withStyles("<numFmts>"+formats+"</numFmts>"), ""))
	for _, c := range []struct {
		style Style
		id    string
	}{
		{Style{Format: "0.0"}, "363"}, {Style{Format: `"$"#,##0_)`}, "3"}, {Style{Format: `#,##0.0" years"`}, "4"}, {Style{Format: "0.00000"}, "0"},
		{Style{Format: `d\ mmm\ yyyy`}, "14"}, {Style{Format: "#,##0%"}, "9"}, {Style{Format: `[>0.99]"over 99%";0%`}, "10"},
		{Style{Format: "0.0"}, "363"}, {Style{Format: `0" months"`, KeepFormat: true}, "364"},
	} {
		if id := book.Style(c.style); book.styles.cells.children[id].get("numFmtId") != c.id {
			t.Errorf("%s has the format %s, want %s", c.style.Format, book.styles.cells.children[id].get("numFmtId"), c.id)
		}
	}
}

func TestWhatIsHiddenOrTooWide(t *testing.T) {
	book := must(Open(nil, "tester"))
	book.Active = book.AddSheet("Shown", "")
	sheet := book.AddSheet("Private", "")
	sheet.VeryHidden, sheet.Columns = true, []Column{{Width: 364}, {Width: 9, Hidden: true}}
	sheet.Rows = slices.Values([]Row{{Number: 1, Hidden: true, Cells: []Cell{half}}})
	var out bytes.Buffer
	must(0, book.Write(t.Context(), &out))
	file := read(t, out.Bytes())
	if !strings.Contains(unzip(out.Bytes())["xl/workbook.xml"], `state="veryHidden"`) || must(file.GetRowVisible("Private", 1)) || must(file.GetColVisible("Private", "B")) {
		t.Error("the sheet, the row or the column is in sight")
	}
	if got := must(file.GetColWidth("Private", "A")); got != 255 {
		t.Errorf("the column is %v wide", got)
	}
}
