package pdf

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"unicode"

	"codeberg.org/go-fonts/liberation/liberationsansbold"
	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-fonts/liberation/liberationserifbold"
	"golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"golang.org/x/text/unicode/norm"
)

// Face is one of the embedded fonts.
type Face uint8

// The faces.
const (
	Regular Face = iota
	Bold
	Serif
	// extra is the user's font, for characters that the others lack.
	extra
)

// Emphasis turns bold type on or off, in any text.
const Emphasis = '\x01'

// standIn is shown for a character that no font has.
const standIn = '□'

// Typesetter sets text, and remembers what it could not show.
type Typesetter struct {
	faces   []*face
	buffer  sfnt.Buffer
	missing map[rune]bool
}

type face struct {
	data []byte
	font *sfnt.Font
	// widths are in ems, and negative for a character that the font lacks.
	widths map[rune]float64
}

// glyph is a character that its face is known to have.
type glyph struct {
	char  rune
	face  Face
	width float64
}

// NewTypesetter returns a typesetter of the built-in faces. The TrueType font
// given, which may be nil, supplies characters that they lack.
func NewTypesetter(extraFont []byte) (*Typesetter, error) {
	t := &Typesetter{missing: map[rune]bool{}}
	builtIn := [][]byte{liberationsansregular.TTF, liberationsansbold.TTF, liberationserifbold.TTF}
	for _, data := range append(builtIn, extraFont) {
		if len(data) == 0 {
			continue
		}
		parsed, err := sfnt.Parse(data)
		if err != nil {
			return nil, fmt.Errorf("reading the font: %w", err)
		}
		t.faces = append(t.faces, &face{data: data, font: parsed, widths: map[rune]float64{}})
	}
	return t, nil
}

// Missing returns, in order, the characters set so far that no font has.
func (t *Typesetter) Missing() []rune { return slices.Sorted(maps.Keys(t.missing)) }

// shape is the one way from text to a page. It matters because fpdf panics on
// broken UTF-8 and past U+FFFF, and says nothing of a missing glyph.
func (t *Typesetter) shape(style Style, text string) []glyph {
	glyphs := make([]glyph, 0, len(text))
	current, other := style.Face, Bold
	for _, char := range norm.NFC.String(text) {
		switch {
		case char == Emphasis:
			current, other = other, current
			continue
		case unicode.IsSpace(char) || unicode.IsControl(char):
			char = ' '
		case char > unicode.MaxASCII && unicode.In(char, unicode.Cf, unicode.Variation_Selector):
			continue
		}
		g := t.find(char, current)
		g.width *= style.Size
		glyphs = append(glyphs, g)
	}
	if len(t.faces) > int(extra) {
		t.joinArabic(glyphs, style.Size)
	}
	return glyphs
}

func (t *Typesetter) find(char rune, wanted Face) glyph {
	for _, f := range [...]Face{wanted, Regular, extra} {
		if int(f) >= len(t.faces) {
			break
		}
		if width := t.width(t.faces[f], char); width >= 0 {
			return glyph{char, f, width}
		}
	}
	t.missing[char] = true
	return glyph{standIn, Regular, t.width(t.faces[Regular], standIn)}
}

func (t *Typesetter) width(f *face, char rune) float64 {
	width, known := f.widths[char]
	if known {
		return width
	}
	const em = 1000 // PDF holds widths in whole thousandths of an em
	width = -1
	if index, err := f.font.GlyphIndex(&t.buffer, char); err == nil && index != 0 && char < math.MaxUint16 {
		if advance, err := f.font.GlyphAdvance(&t.buffer, index, fixed.I(em), font.HintingNone); err == nil {
			width = float64(advance.Round()) / em
		}
	}
	f.widths[char] = width
	return width
}
