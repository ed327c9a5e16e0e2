package reader_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/internal/fields"
	"wearout/models"
)

// sheet is a sample's table as text, and header the index of its row of headers.
type sheet struct {
	name   string
	rows   [][]string
	header int
}

// sheetsOf loads a sample workbook, or a folder of CSV files.
func sheetsOf(t *testing.T, path string) []sheet {
	t.Helper()
	var sheets []sheet
	if filepath.Ext(path) == ".xlsx" {
		book, err := excelize.OpenFile(path)
		must(t, err)
		defer book.Close()
		for _, name := range book.GetSheetList() {
			rows, err := book.GetRows(name)
			must(t, err)
			// The start of a long register will do, unless another table refers to its units.
			if base := filepath.Base(path); base == "fleet.xlsx" || base == "transformers.xlsx" {
				rows = rows[:min(len(rows), 300)]
			}
			sheets = append(sheets, sheet{name, rows, 3})
		}
		return sheets
	}
	files, err := filepath.Glob(filepath.Join(path, "*.csv"))
	must(t, err)
	return csvSheets(t, files, 1)
}

func csvSheets(t *testing.T, files []string, header int) (sheets []sheet) {
	t.Helper()
	for _, file := range files {
		content, err := os.ReadFile(file)
		must(t, err)
		parser := csv.NewReader(bytes.NewReader(content))
		parser.FieldsPerRecord = -1
		rows, err := parser.ReadAll()
		must(t, err)
		sheets = append(sheets, sheet{strings.TrimSuffix(filepath.Base(file), ".csv"), rows, header})
	}
	return sheets
}

// saveAs writes each sheet as a CSV file, with some cells changed.
func saveAs(t *testing.T, sheets []sheet, change func(s sheet, row, column int) string) []string {
	t.Helper()
	var paths []string
	for _, s := range sheets {
		var content strings.Builder
		out := csv.NewWriter(&content)
		for i, row := range s.rows {
			row = slices.Clone(row)
			for j := range row {
				row[j] = change(s, i, j)
			}
			must(t, out.Write(row))
		}
		out.Flush()
		paths = append(paths, textFile(t, s.name+".csv", content.String()))
	}
	return paths
}

// substance is all of a study that bears on its results.
func substance(t *testing.T, study *models.Study) string {
	t.Helper()
	var classes []any
	for _, class := range study.Classes {
		inService := class.Undated.Count
		for _, group := range class.Fleet {
			inService += group.Count
		}
		classes = append(classes, []any{class.Period, class.AsOf, class.Records, class.Totals, class.Settings, inService})
	}
	text, err := json.Marshal(classes)
	must(t, err)
	return string(text)
}

// codes holds what the samples' codes mean.
var codes = map[string]string{
	"yes": "failed", "no": "in service", "CM": "failed", "EM": "failed", "PM": "ignore", "CAN": "ignore", "CLOSE": "failed",
	"M1": "ignore", "M2": "failed", "X": "failed", "NOCO DLFL": "ignore", "NOCO ORAS": "failed",
	"OPERATING": "in service", "DECOMMISSIONED": "removed", "INST": "in service", "Active": "in service",
}

// otherForms holds the forms of records that no sample has.
var otherForms = map[string]string{
	"start and stop": "start-and-stop/*", "repairs by age": "start-stop-repairs/*", "counts of repairs": "counts-per-unit/*",
	"replacements":   "replacements/*",
	"inspected once": "inspected-once/*",
	"ends":           "end-and-status/*",
}

func TestOurAdviceRestoresAnObscuredSample(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob("../samples/*.xlsx")
	must(t, err)
	for i, path := range append(paths, "../samples/csv", "../samples/sap", "../samples/maximo", "../samples/esri") {
		t.Run(filepath.Base(path), func(t *testing.T) { obscureEachWord(t, sheetsOf(t, path), models.Options{}, i) })
	}
	for name, pattern := range otherForms {
		t.Run(name, func(t *testing.T) {
			obscureEachWord(t, csvSheets(t, caseFiles(t, pattern, "Calendar Days", "age"), 0), costOptions, len(name))
		})
	}
}

// obscureEachWord puts nonsense for one header or code at a time. Both the options that are
// advised and the questions must lead back to the same study.
func obscureEachWord(t *testing.T, sheets []sheet, options models.Options, seed int) {
	random := rand.New(rand.NewPCG(12, uint64(seed)))
	original := read(t, options, saveAs(t, sheets, func(s sheet, row, column int) string { return s.rows[row][column] })...)
	want, knows := substance(t, original), user{}
	for _, table := range original.Tables {
		for _, column := range table.Columns {
			knows[column.Header] = column.Field
		}
	}
	try := func(name, meaning string, obscures func(s sheet, row, column int) bool) {
		word := strings.Map(func(rune) rune { return rune("BDGJKQVWZ"[random.IntN(9)]) }, "......")
		paths := saveAs(t, sheets, func(s sheet, row, column int) string {
			if obscures(s, row, column) {
				return word
			}
			return s.rows[row][column]
		})
		u := maps.Clone(knows)
		u[word] = meaning
		for by, route := range routes {
			t.Run(name+"/"+by, func(t *testing.T) {
				if got := route(u, t, options, paths); substance(t, got) != want {
					t.Errorf("the study differs, with %q and\n%s", slices.Concat(got.Options.Columns, got.Options.Values), warnings(got))
				}
			})
		}
	}
	for _, table := range original.Tables {
		for _, column := range table.Columns {
			// No form needs a further column, so nothing is asked about one.
			if field, isField := fields.Find(column.Field); isField && !field.Further {
				try(table.Place.File+"/"+column.Header, column.Field, func(s sheet, row, i int) bool {
					return s.name+".csv" == table.Place.File && row == s.header && s.rows[row][i] == column.Header
				})
			}
		}
	}
	for _, code := range slices.Sorted(maps.Keys(codes)) {
		if slices.ContainsFunc(sheets, func(s sheet) bool { return slices.Contains(slices.Concat(s.rows...), code) }) {
			try(code, codes[code], func(s sheet, row, i int) bool { return s.rows[row][i] == code })
		}
	}
}
