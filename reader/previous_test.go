package reader_test

import (
	"bytes"
	"compress/gzip"
	"encoding/base64"
	"errors"
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/reader"
)

// withResults returns a workbook whose last two sheets are marked as results: a
// table that could be taken for records, and the snapshot.
func withResults(t *testing.T, format int, snapshot string) string {
	t.Helper()
	var packed bytes.Buffer
	zip := gzip.NewWriter(&packed)
	_, err := zip.Write([]byte(snapshot))
	must(t, errors.Join(err, zip.Close()))
	text := base64.StdEncoding.EncodeToString(packed.Bytes())
	path := workbook(t, twoClasses+costs+fmt.Sprintf("== Work list\nasset id | age | failed\nA | 9 | yes\n== Memory\n%s | %d\n'%s\n'%s", models.SnapshotMark, format, text[:30], text[30:]))
	f, err := excelize.OpenFile(path)
	must(t, err)
	for _, sheet := range []string{"Work list", "Memory"} {
		must(t, f.SetDefinedName(&excelize.DefinedName{Name: models.ResultSheetMark, RefersTo: "TRUE", Scope: sheet}))
	}
	must(t, errors.Join(f.SetSheetVisible("Memory", false), f.Save()))
	return path
}

const snapshot = `{"format": 1, "classes": [{"name": "Pole", "observed": {"failures": 12}}]}`

func TestResultSheetsAreNotInput(t *testing.T) {
	if study := read(t, models.Options{}, withResults(t, 1, snapshot)); lives(study) != "Pole: 1 F3-3; Switch: 1 S4" || len(study.Ignored) > 0 {
		t.Errorf("got %s, ignoring %v", lives(study), study.Ignored)
	}
}

func TestReadPrevious(t *testing.T) {
	got, err := reader.ReadPrevious(t.Context(), withResults(t, 1, snapshot), "")
	must(t, err)
	if got.File.Name != "book.xlsx" || len(got.Classes) != 1 || got.Classes[0].Observed.Failures != 12 {
		t.Errorf("got %+v", got)
	}
	for want, path := range map[string]string{
		"newer wearout":          withResults(t, 2, snapshot),
		"altered":                withResults(t, 1, snapshot[:40]),
		"not a results workbook": workbook(t, costs),
		"no such file":           "missing.xlsx",
	} {
		_, err := reader.ReadPrevious(t.Context(), path, "")
		if _, ok := errors.AsType[reader.Problems](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestOriginals(t *testing.T) {
	csv := textFile(t, "cables.csv", "id,class,age,failed,price\n\n1.10,Cable,2.5,,\"1,250\"\n")
	input, err := reader.Read(t.Context(), []string{csv, withResults(t, 1, snapshot), workbook(t, "== More\nchecked | <\n| 2020-01-01")}, models.Options{}, "")
	must(t, err)
	originals := input.Originals
	if !bytes.HasPrefix(originals.Workbook, []byte("PK")) || len(originals.Sheets) != 2 || !slices.Equal(originals.Sheets[1].Merges, []string{"A1:B1"}) {
		t.Fatalf("got %+v", originals.Sheets)
	}
	for i, want := range [][]models.OriginalCell{
		{{Kind: models.TextCell, Text: "1.10"}, {Kind: models.TextCell, Text: "Cable"}, {Kind: models.NumberCell, Number: 2.5}, {}, {Kind: models.NumberCell, Number: 1250}},
		{{}, {Kind: models.DateCell, Number: 43831}},
	} {
		var last []models.OriginalCell
		for _, cells := range originals.Sheets[i].Rows {
			last = slices.Clone(cells)
		}
		if !reflect.DeepEqual(last, want) {
			t.Errorf("%s ends with %+v", originals.Sheets[i].Name, last)
		}
	}
}
