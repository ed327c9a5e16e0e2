package reader_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/internal/fields"
	"wearout/models"
	"wearout/reader"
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
			sheets = append(sheets, sheet{name, rows, 3})
		}
		return sheets
	}
	files, err := filepath.Glob(filepath.Join(path, "*.csv"))
	must(t, err)
	for _, file := range files {
		content, err := os.ReadFile(file)
		must(t, err)
		parser := csv.NewReader(bytes.NewReader(content))
		parser.FieldsPerRecord = -1
		rows, err := parser.ReadAll()
		must(t, err)
		sheets = append(sheets, sheet{strings.TrimSuffix(filepath.Base(file), ".csv"), rows, 1})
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

// firstOptions finds the first run of options in some advice.
var (
	firstOptions = regexp.MustCompile(`(--(column|value|only|except) "[^"]+" ?)+`)
	oneOption    = regexp.MustCompile(`--(\w+) "([^"]+)"`)
)

// user knows what one obscured word stands for, and otherwise does as told.
type user struct{ word, meaning string }

// follow adds the options that some advice gives, and reports whether there were any.
func (u user) follow(options *models.Options, advice string) bool {
	followed := false
	for _, found := range oneOption.FindAllStringSubmatch(firstOptions.FindString(advice), -1) {
		pair := strings.NewReplacer("YOUR HEADER", u.word, "MEANING", u.meaning).Replace(found[2])
		list := map[string]*[]string{"column": &options.Columns, "value": &options.Values, "only": &options.Only, "except": &options.Except}[found[1]]
		// The way to have a column passed over is no advice for one who wants it read.
		if !slices.Contains(*list, pair) && (found[1] != "column" || !strings.HasSuffix(pair, "=ignore")) {
			*list, followed = append(*list, pair), true
		}
	}
	return followed
}

// study reads some files, heeding each stop and each remark about the word.
func (u user) study(t *testing.T, paths []string) *models.Study {
	t.Helper()
	var options models.Options
	for range 4 {
		input, err := reader.Read(t.Context(), paths, options, "")
		found, stopped := errors.AsType[reader.Problems](err)
		if stopped {
			if !slices.ContainsFunc(found, func(p reader.Problem) bool { return u.follow(&options, p.Remedy) }) {
				t.Fatalf("with %+v there is no advice to follow: %v", options, found)
			}
			continue
		}
		must(t, err)
		if !slices.ContainsFunc(slices.Concat(input.Study.Warnings, input.Study.Notes), func(text string) bool { return strings.Contains(text, u.word) && u.follow(&options, text) }) {
			return input.Study
		}
	}
	t.Fatalf("the advice does not end: %+v", options)
	return nil
}

// codes holds what the samples' codes mean.
var codes = map[string]string{
	"yes": "failed", "no": "in service", "CM": "failed", "EM": "failed", "PM": "ignore", "CAN": "ignore", "CLOSE": "failed",
	"M1": "ignore", "M2": "failed", "X": "failed", "NOCO DLFL": "ignore", "NOCO ORAS": "failed",
	"OPERATING": "in service", "DECOMMISSIONED": "removed", "INST": "in service", "Active": "in service",
}

func TestOurAdviceRestoresAnObscuredSample(t *testing.T) {
	samples, err := filepath.Glob("../samples/*.xlsx")
	must(t, err)
	random := rand.New(rand.NewPCG(12, 0))
	nonsense := func() string {
		return strings.Map(func(rune) rune { return rune("BDGJKQVWZ"[random.IntN(9)]) }, "......")
	}
	for _, path := range append(samples, "../samples/csv", "../samples/sap", "../samples/maximo", "../samples/esri") {
		sheets := sheetsOf(t, path)
		original := read(t, models.Options{}, saveAs(t, sheets, func(s sheet, row, column int) string { return s.rows[row][column] })...)
		want := substance(t, original)
		try := func(name string, u user, obscures func(s sheet, row, column int) bool) {
			t.Run(filepath.Base(path)+"/"+name, func(t *testing.T) {
				got := u.study(t, saveAs(t, sheets, func(s sheet, row, column int) string {
					if obscures(s, row, column) {
						return u.word
					}
					return s.rows[row][column]
				}))
				if substance(t, got) != want {
					t.Errorf("the study differs, with %+v and\n%s", got.Options, warnings(got))
				}
			})
		}
		for _, table := range original.Tables {
			for _, column := range table.Columns {
				// No form needs a further column, so nothing is asked about one.
				if field, isField := fields.Find(column.Field); isField && !field.Further {
					try(fmt.Sprint(table.Place.File, "/", column.Header), user{nonsense(), column.Field}, func(s sheet, row, i int) bool {
						return s.name+".csv" == table.Place.File && row == s.header && s.rows[row][i] == column.Header
					})
				}
			}
		}
		for _, code := range slices.Sorted(maps.Keys(codes)) {
			if slices.ContainsFunc(sheets, func(s sheet) bool { return slices.Contains(slices.Concat(s.rows...), code) }) {
				try(code, user{nonsense(), codes[code]}, func(s sheet, row, i int) bool { return s.rows[row][i] == code })
			}
		}
	}
}
