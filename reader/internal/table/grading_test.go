package table_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"wearout/models"
	"wearout/reader"
)

// "Condition" looks like the header of an inspection's date, and scores near 2000 like years.
func TestAColumnOfGradesDoesNotDateItself(t *testing.T) {
	register, scores := "asset id,install year,failure year\n", "asset id,date,condition\n"
	for i := range 20 {
		register += fmt.Sprintf("P%d,1990,%d\n", i, 2000+i)
		scores += fmt.Sprintf("P%d,1995-06-01,%d\n", i, 1900+5*i)
	}
	dir := t.TempDir()
	paths := []string{filepath.Join(dir, "poles.csv"), filepath.Join(dir, "inspections.csv")}
	for i, text := range []string{register, scores} {
		if err := os.WriteFile(paths[i], []byte(text), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	options := models.Options{Set: []string{"failure cost=900", "planned cost=90", "grades=1975, 1950, 1925"}}
	input, err := reader.Read(t.Context(), paths, options, "")
	if err != nil {
		t.Fatal(err)
	}
	want := []models.Column{
		{Header: "asset id", Field: "asset id"}, {Header: "date", Field: "inspection date"},
		{Header: "condition", Field: "condition"},
	}
	if got := input.Study.Tables[1].Columns; !slices.Equal(got, want) {
		t.Errorf("the columns are %v, want %v", got, want)
	}
}
