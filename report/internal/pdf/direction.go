package pdf

import (
	"slices"
	"strings"
	"sync"
	"unicode"

	"golang.org/x/text/unicode/bidi"
	"golang.org/x/text/unicode/norm"
)

// Names in Hebrew or Arabic stand inside English sentences. Unicode's general algorithm would
// draw a sentence's own figures and punctuation into such a name, and turn "NAME: 12 failures"
// into "12 :EMAN failures". So only the name is turned.

func isRightToLeft(g glyph) bool {
	if g.char < '\u0590' {
		return false
	}
	properties, _ := bidi.LookupRune(g.char)
	return properties.Class() == bidi.R || properties.Class() == bidi.AL
}

func isLeftToRight(g glyph) bool { return unicode.IsLetter(g.char) && !isRightToLeft(g) }

// visualOrder returns a line's glyphs as they stand from the left.
func visualOrder(line []glyph) []glyph {
	if !slices.ContainsFunc(line, isRightToLeft) {
		return line
	}
	line = slices.Clone(line)
	if !slices.ContainsFunc(line, isLeftToRight) {
		turn(line)
		return line
	}
	for start := 0; start < len(line); start++ {
		if isRightToLeft(line[start]) {
			length := nameLength(line[start:])
			turn(line[start : start+length])
			start += length - 1
		}
	}
	return line
}

// nameLength finds the end of a name, which may hold figures and brackets but no end of a clause.
func nameLength(text []glyph) (length int) {
	open := 0
	for i, g := range text {
		endsClause := strings.ContainsRune(",.:;", g.char) && i+1 < len(text) && text[i+1].char == ' '
		switch {
		case isLeftToRight(g), endsClause, g.char == ')' && open == 0:
			return length
		case g.char == '(' && i+1 < len(text) && isRightToLeft(text[i+1]):
			open++
		case g.char == '(':
			return length
		case g.char == ')':
			open--
			length = i + 1
		case isRightToLeft(g), unicode.In(g.char, unicode.Digit, unicode.Mark):
			length = i + 1
		}
	}
	return length
}

// turn reverses text, but for its figures, and mirrors its brackets.
func turn(text []glyph) {
	slices.Reverse(text)
	isDigit := func(i int) bool { return i < len(text) && unicode.IsDigit(text[i].char) }
	for start := 0; start < len(text); start++ {
		const brackets = "()[]{}<>"
		if i := strings.IndexRune(brackets, text[start].char); i >= 0 {
			text[start].char = rune(brackets[i^1])
		}
		end := start
		for isDigit(end) || end > start && isDigit(end+1) && strings.ContainsRune(",.:/-", text[end].char) {
			end++
		}
		slices.Reverse(text[start:end])
		start = max(start, end-1)
	}
}

// arabicForms holds the shapes of each letter: alone, and then, if it has them, last, first and in the middle.
var arabicForms = sync.OnceValue(func() map[rune][]rune {
	forms := map[rune][]rune{}
	for _, block := range [][2]rune{{0xFE80, 0xFEF4}, {0xFB50, 0xFBB1}, {0xFBFC, 0xFBFF}} {
		for form := block[0]; form <= block[1]; form++ {
			letter := []rune(norm.NFKC.String(string(form)))[0]
			forms[letter] = append(forms[letter], form)
		}
	}
	return forms
})

// joinArabic gives each Arabic letter the shape that its neighbours ask for, where the user's font has it.
func (t *Typesetter) joinArabic(glyphs []glyph, size float64) {
	const last, first = 1, 2 // their sum is the middle
	shapes := make([]int, len(glyphs))
	previous := -1 // a letter that reaches for the next
	for i, g := range glyphs {
		if unicode.Is(unicode.Mn, g.char) {
			continue
		}
		forms := arabicForms()[g.char]
		if previous >= 0 && len(forms) > last {
			shapes[previous] += first
			shapes[i] += last
		}
		previous = -1
		if len(forms) > first {
			previous = i
		}
	}
	for i, shape := range shapes {
		if shape == 0 {
			continue
		}
		form := arabicForms()[glyphs[i].char][shape]
		if width := t.width(t.faces[extra], form); width >= 0 {
			glyphs[i] = glyph{form, extra, width * size}
		}
	}
}

// WithJoinedForms returns some characters, and the shapes that a font needs to join those that are Arabic.
func WithJoinedForms(chars string) string {
	var forms []rune
	for _, char := range chars {
		forms = append(forms, arabicForms()[char]...)
	}
	return chars + string(forms)
}
