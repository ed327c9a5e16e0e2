package pdf

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func newTypesetter(t *testing.T) *Typesetter {
	t.Helper()
	set, err := NewTypesetter(nil)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func textOf(glyphs []glyph) string {
	var text strings.Builder
	for _, g := range glyphs {
		text.WriteRune(g.char)
	}
	return text.String()
}

func TestOnlyCharactersOfAFontReachThePage(t *testing.T) {
	set := newTypesetter(t)
	if got, want := textOf(set.shape(Style{Size: 10}, "e\u0301 Ж\u200d\ufe0f😀開\x00\xff")), "é Ж□□ □"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got, want := set.Missing(), []rune{'開', '\ufffd', '😀'}; !slices.Equal(got, want) {
		t.Errorf("missing %q, want %q", got, want)
	}
}

// Liberation Sans has Helvetica's widths: H 722, i 222, and in bold 722 and 278.
func TestWidthsAreTheFonts(t *testing.T) {
	if got := newTypesetter(t).Width(Style{Size: 10}, "Hi\x01Hi\x01"); math.Abs(got-19.44) > 1e-9 {
		t.Errorf("got %v", got)
	}
}

func TestLinesFitAndAdvance(t *testing.T) {
	set, random := newTypesetter(t), rand.New(rand.NewPCG(1, 2))
	for range 500 {
		letters := make([]byte, 1+random.IntN(200))
		for i := range letters {
			letters[i] = "Wim19.  "[random.IntN(8)]
		}
		glyphs, width := set.shape(Style{Size: 9}, "W"+string(letters)), 10+200*random.Float64()
		if end := lineEnd(glyphs, width); end < 1 || widthOf(glyphs[:end]) > width+0.01 {
			t.Fatalf("%q breaks at %d in a width of %v", letters, end, width)
		}
	}
}

func TestColumnsFillTheWidthAndSpareTheNarrow(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		least, natural := make([]float64, 1+random.IntN(8)), []float64{}
		for i := range least {
			least[i] = 10 + 300*math.Pow(random.Float64(), 3)
			natural = append(natural, least[i]+50*random.Float64())
		}
		widths := columnWidths(least, natural, 400)
		if math.Abs(sum(widths)-400) > 1e-9 {
			t.Fatalf("%v gives %v", least, widths)
		}
		for i := range widths {
			if widths[i] < min(least[i], 400/float64(len(least)))-1e-9 {
				t.Fatalf("%v gives %v", least, widths)
			}
		}
	}
}

func TestPagesHoldTheirBoxesAndKeepHeadingsWithText(t *testing.T) {
	random, area := rand.New(rand.NewPCG(5, 6)), Rect{Y: 50, Height: 700}
	boxes := make([]Box, 1000)
	for i := range boxes {
		boxes[i] = Box{Height: 200 * random.Float64(), Above: 10, KeepWithNext: i%3 == 0, Anchor: &Anchor{}}
	}
	pages := Paginate(boxes, area, 2)
	for i, box := range boxes {
		at := box.Anchor
		if at.Y < area.Y || at.Y+box.Height > area.Y+area.Height || !slices.Contains(pages[at.Page-2].Anchors, at) {
			t.Fatalf("box %d, %v high, is at %+v", i, box.Height, *at)
		}
		if i == 0 {
			continue
		}
		before := boxes[i-1]
		if samePage := before.Anchor.Page == at.Page; samePage && at.Y < before.Anchor.Y+before.Height || !samePage && before.KeepWithNext {
			t.Fatalf("box %d is at %+v after %+v", i, *at, *before.Anchor)
		}
	}
}
