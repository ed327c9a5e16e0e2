package pdf

import (
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
)

func TestRightToLeftNamesAreTurned(t *testing.T) {
	// Capitals stand for Hebrew letters, so that the table reads alike in any editor.
	hebrew := func(text string) string {
		chars := []rune(text)
		for i, char := range chars {
			if char >= 'A' && char <= 'Z' {
				chars[i] += '\u05d0' - 'A'
			}
		}
		return string(chars)
	}
	set := newTypesetter(t)
	for text, want := range map[string]string{
		"plain (text) 12":             "plain (text) 12",
		"ABC DE":                      "ED CBA",
		"ABC12":                       "12CBA",
		"ABC 1,250.5, DE (FG)":        "(GF) ED ,1,250.5 CBA",
		"ABC: 12 failures":            "CBA: 12 failures",
		"replace ABC 22 DE now":       "replace ED 22 CBA now",
		"both ABC, DE and (FG).":      "both CBA, ED and (GF).",
		"the ABC (DE) class":          "the (ED) CBA class",
		"the ABC (12 units) are worn": "the CBA (12 units) are worn",
	} {
		if got := textOf(visualOrder(set.shape(Style{Size: 10}, hebrew(text)))); got != hebrew(want) {
			t.Errorf("%s: got %+q, want %s", text, got, want)
		}
	}
}

// The shapes are those of Unicode's chart of Arabic presentation forms.
func TestArabicIsJoinedOrMissed(t *testing.T) {
	const transformer = "\u0645\u062d\u0648\u0644"
	set, err := NewTypesetter(dejavusans.TTF)
	if err != nil {
		t.Fatal(err)
	}
	if got := textOf(visualOrder(set.shape(Style{Size: 10}, transformer))); got != "\u0644\ufeee\ufea4\ufee3" {
		t.Errorf("got %+q", got)
	}
	plain := newTypesetter(t)
	if plain.shape(Style{Size: 10}, transformer); len(plain.Missing()) != 4 {
		t.Errorf("without a font, %+q are missed", plain.Missing())
	}
}
