package fields

import (
	"slices"
	"testing"
)

func TestFormsNameRealColumns(t *testing.T) {
	for _, form := range Forms() {
		for _, name := range append(slices.Concat(form.Required...), form.Optional...) {
			if field, ok := Find(name); !ok || field.Group != "" {
				t.Errorf("form %q names %q, which is no column", form.Name, name)
			}
		}
	}
}

func TestEveryFieldIsExplained(t *testing.T) {
	for _, field := range slices.Concat(Columns(), Settings()) {
		if field.Help == "" || field.Example == "" {
			t.Errorf("%q lacks its help or its example", field.Name)
		}
	}
}

func TestOpenEndsAreExcluded(t *testing.T) {
	r := Range{Min: 0, OpenMin: true, Max: 1}
	for x, want := range map[float64]bool{-1: false, 0: false, 0.5: true, 1: true, 2: false} {
		if got := r.Contains(x); got != want {
			t.Errorf("Contains(%v) = %v, want %v", x, got, want)
		}
	}
}

func TestEveryColumnOfRecordsIsTranslated(t *testing.T) {
	// These are our own, or an asset system's.
	untranslated := []string{"their header", "their value", "means", "time watched", "is task", "status date"}
	for _, field := range Columns() {
		if names := translations[field.Name]; slices.Contains(names[:], "") && !slices.Contains(untranslated, field.Name) {
			t.Errorf("%q lacks a language", field.Name)
		}
	}
}
