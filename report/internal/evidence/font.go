package evidence

import (
	"bytes"
	"errors"
	"strings"
	"unicode"

	"codeberg.org/go-pdf/fpdf"

	"wearout/report/internal/pdf"
)

// ErrFont says that a font is not one that a memo can use.
var ErrFont = errors.New("the font cannot be used: " +
	"it must be a single TrueType font (.ttf), not a collection (.ttc) or an .otf file")

// ownCharacters covers what the memo's own sentences and formulas may use.
var ownCharacters = [][2]rune{
	{' ', '~'}, {0xa0, 0xff}, {'Α', 'ω'}, {0x2009, 0x203a}, {0x2070, 0x20bf},
	{'←', '↓'}, {'∂', '≥'}, {'■', '●'}, {0xfffd, 0xfffd},
}

// cutFont keeps the characters of text, and the memo's own. The memo is set in
// the cut font, so verify can set the same lines again without the whole one.
func cutFont(font, text []byte) (cut []byte, err error) {
	if !bytes.HasPrefix(font, []byte("\x00\x01\x00\x00")) && !bytes.HasPrefix(font, []byte("true")) {
		return nil, ErrFont
	}
	// fpdf writes to the font that it is given, and panics on a damaged one.
	defer func() {
		if recover() != nil || len(cut) == 0 {
			cut, err = nil, ErrFont
		}
	}()
	return fpdf.UTF8CutFont(bytes.Clone(font), pdf.WithJoinedForms(charactersOf(text))), nil
}

func charactersOf(text []byte) string {
	used := make([]bool, 1<<16) // fpdf knows no others
	for _, span := range ownCharacters {
		for r := span[0]; r <= span[1]; r++ {
			used[r] = true
		}
	}
	for _, r := range string(text) {
		if r <= unicode.MaxASCII {
			continue
		}
		for _, form := range [...]rune{r, unicode.ToLower(r), unicode.ToUpper(r)} {
			if int(form) < len(used) {
				used[form] = true
			}
		}
	}
	var characters strings.Builder
	for r, keep := range used {
		if keep {
			characters.WriteRune(rune(r))
		}
	}
	return characters.String()
}
