//go:build unix

package main

import (
	"archive/zip"
	"bufio"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"os"
	"slices"
)

// Every register covers 1966 to 2025. Days are Excel's serial numbers.
const (
	firstYear, lastYear      = 1966, 2025
	firstDay, lastDay        = 24108, 46022
	failureCost, plannedCost = 9000, 2000
)

// register is a synthetic workbook of asset id, class, installation and failure,
// with a cost sheet.
type register struct {
	classes, rowsPerClass int
	features              feature
}

type feature uint8

const (
	// dated records days, so that few rows are alike, in place of years.
	dated feature = 1 << iota
	// factored adds three columns that move the failure rate.
	factored
	// ownCosts adds a failure cost that differs from row to row.
	ownCosts
)

func (r register) has(f feature) bool { return r.features&f != 0 }

// factor is a column whose levels multiply the failure rate by 1, by step, by its square...
type factor struct {
	header string
	levels []string
	step   float64
}

var factors = []factor{
	{"Environment", []string{"Inland", "Coastal"}, 3},
	{"Manufacturer", []string{"Maker A", "Maker B", "Maker C", "Maker D"}, 1.3},
	{"Soil", []string{"Sand", "Loam", "Clay"}, 1.4},
}

func (r register) fileName() string {
	name := fmt.Sprintf("%dx%d-%ss", r.classes, r.rowsPerClass, r.unit())
	if r.has(factored) {
		name += "-factors"
	}
	if r.has(ownCosts) {
		name += "-costs"
	}
	return name + ".xlsx"
}

func (r register) unit() string {
	if r.has(dated) {
		return "date"
	}
	return "year"
}

// The shared strings are the labels, then the classes, then the asset ids.
func (r register) labels() []string {
	labels := []string{"Failure cost", "Planned cost", "As of"}
	for _, f := range factors {
		labels = append(labels, f.levels...)
	}
	return append(labels, r.headers()...)
}

func (r register) headers() []string {
	headers := []string{"Asset ID", "Class", "Install " + r.unit(), "Failure " + r.unit()}
	for i := 0; r.has(factored) && i < len(factors); i++ {
		headers = append(headers, factors[i].header)
	}
	if r.has(ownCosts) {
		headers = append(headers, "Failure cost")
	}
	return headers
}

// write lays the workbook out as Excel does, with shared strings. A library
// would hold every cell in memory, and Linux counts a parent's peak memory
// towards that of the programs it starts.
func (r register) write(path string) error {
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	archive := zip.NewWriter(file)
	fixed := func(xml string) func(io.Writer) { return func(w io.Writer) { fmt.Fprint(w, xml) } }
	for _, part := range []struct {
		name  string
		write func(io.Writer)
	}{
		{"[Content_Types].xml", fixed(contentTypes)},
		{"_rels/.rels", fixed(packageLinks)},
		{"xl/workbook.xml", fixed(workbook)},
		{"xl/_rels/workbook.xml.rels", fixed(workbookLinks)},
		{"xl/styles.xml", fixed(styles)},
		{"xl/worksheets/sheet1.xml", r.writeRecords},
		{"xl/worksheets/sheet2.xml", writeCosts},
		{"xl/sharedStrings.xml", r.writeStrings},
	} {
		w, err := archive.Create(part.name)
		if err != nil {
			return errors.Join(err, file.Close())
		}
		buffer := bufio.NewWriter(w)
		fmt.Fprintln(buffer, `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>`)
		part.write(buffer)
		if err := buffer.Flush(); err != nil {
			return errors.Join(err, file.Close())
		}
	}
	return errors.Join(archive.Close(), file.Close())
}

func (r register) writeRecords(w io.Writer) {
	const text = `<c r="%c%d" t="s"><v>%d</v></c>`
	first, last, perYear, when := firstYear, lastYear, 1.0, `<c r="%c%d"><v>%d</v></c>`
	if r.has(dated) {
		first, last, perYear, when = firstDay, lastDay, 365.25, `<c r="%c%d" s="1"><v>%d</v></c>`
	}
	labels, headers := r.labels(), r.headers()
	lastColumn, lastRow := 'A'+len(headers)-1, r.classes*r.rowsPerClass+1
	fmt.Fprintf(w, `<worksheet xmlns=%q><dimension ref="A1:%c%d"/>`, mainSpace, lastColumn, lastRow)
	fmt.Fprint(w, `<sheetData><row r="1">`)
	for i, header := range headers {
		fmt.Fprintf(w, text, 'A'+i, 1, slices.Index(labels, header))
	}
	fmt.Fprint(w, `</row>`)
	random := rand.New(rand.NewPCG(1, 0))
	for class := range r.classes {
		shape, scale := 2+2*random.Float64(), 30+20*random.Float64()
		for i := range r.rowsPerClass {
			unit := class*r.rowsPerClass + i
			row, installed, risk, further := unit+2, first+random.IntN(last-first+1), 1.0, []byte(nil)
			for f := 0; r.has(factored) && f < len(factors); f++ {
				level := random.IntN(len(factors[f].levels))
				risk *= math.Pow(factors[f].step, float64(level)) / 2
				further = fmt.Appendf(further, text, 'E'+f, row, slices.Index(labels, factors[f].levels[level]))
			}
			if r.has(ownCosts) {
				cost := failureCost * math.Exp(0.6*random.NormFloat64())
				further = fmt.Appendf(further, `<c r="%c%d"><v>%.2f</v></c>`, lastColumn, row, cost)
			}
			failed := installed + int(perYear*scale*math.Pow(random.ExpFloat64()/risk, 1/shape))
			fmt.Fprintf(w, `<row r="%d" spans="1:%d">`, row, len(headers))
			fmt.Fprintf(w, text, 'A', row, len(labels)+r.classes+unit)
			fmt.Fprintf(w, text, 'B', row, len(labels)+class)
			fmt.Fprintf(w, when, 'C', row, installed)
			if failed <= last {
				fmt.Fprintf(w, when, 'D', row, failed)
			}
			fmt.Fprintf(w, `%s</row>`, further)
		}
	}
	fmt.Fprint(w, `</sheetData></worksheet>`)
}

func writeCosts(w io.Writer) {
	fmt.Fprintf(w, `<worksheet xmlns=%q><sheetData>`, mainSpace)
	for i, value := range []int{failureCost, plannedCost, lastYear} {
		const row = `<row r="%d"><c r="A%[1]d" t="s"><v>%d</v></c><c r="B%[1]d"><v>%[3]d</v></c></row>`
		fmt.Fprintf(w, row, i+1, i, value)
	}
	fmt.Fprint(w, `</sheetData></worksheet>`)
}

func (r register) writeStrings(w io.Writer) {
	fmt.Fprintf(w, `<sst xmlns=%q>`, mainSpace)
	for _, label := range r.labels() {
		fmt.Fprintf(w, `<si><t>%s</t></si>`, label)
	}
	for class := range r.classes {
		fmt.Fprintf(w, `<si><t>Synthetic class %03d</t></si>`, class+1)
	}
	for unit := range r.classes * r.rowsPerClass {
		fmt.Fprintf(w, `<si><t>A-%07d</t></si>`, unit+1)
	}
	fmt.Fprint(w, `</sst>`)
}

const (
	mainSpace = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	linkSpace = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	linksOpen = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">`
	partType  = "application/vnd.openxmlformats-officedocument.spreadsheetml."

	contentTypes = `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">` +
		`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
		`<Default Extension="xml" ContentType="application/xml"/>` +
		`<Override PartName="/xl/workbook.xml" ContentType="` + partType + `sheet.main+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + partType + `worksheet+xml"/>` +
		`<Override PartName="/xl/worksheets/sheet2.xml" ContentType="` + partType + `worksheet+xml"/>` +
		`<Override PartName="/xl/styles.xml" ContentType="` + partType + `styles+xml"/>` +
		`<Override PartName="/xl/sharedStrings.xml" ContentType="` + partType + `sharedStrings+xml"/></Types>`
	packageLinks = linksOpen +
		`<Relationship Id="rId1" Type="` + linkSpace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`
	workbook = `<workbook xmlns="` + mainSpace + `" xmlns:r="` + linkSpace + `"><sheets>` +
		`<sheet name="Register" sheetId="1" r:id="rId1"/><sheet name="Costs" sheetId="2" r:id="rId2"/>` +
		`</sheets></workbook>`
	workbookLinks = linksOpen +
		`<Relationship Id="rId1" Type="` + linkSpace + `/worksheet" Target="worksheets/sheet1.xml"/>` +
		`<Relationship Id="rId2" Type="` + linkSpace + `/worksheet" Target="worksheets/sheet2.xml"/>` +
		`<Relationship Id="rId3" Type="` + linkSpace + `/styles" Target="styles.xml"/>` +
		`<Relationship Id="rId4" Type="` + linkSpace + `/sharedStrings" Target="sharedStrings.xml"/></Relationships>`
	styles = `<styleSheet xmlns="` + mainSpace + `">` +
		`<fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
		`<fills count="2"><fill><patternFill patternType="none"/></fill>` +
		`<fill><patternFill patternType="gray125"/></fill></fills>` +
		`<borders count="1"><border/></borders><cellStyleXfs count="1"><xf/></cellStyleXfs>` +
		`<cellXfs count="2"><xf xfId="0"/><xf numFmtId="14" xfId="0" applyNumberFormat="1"/></cellXfs></styleSheet>`
)
