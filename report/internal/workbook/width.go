package workbook

import (
	"cmp"
	"math"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/width"

	"wearout/report/internal/xlsx"
)

// width returns about how many characters the value takes to show.
func (v *value) width(currency string) float64 {
	f, size, extra := v.format, math.Abs(v.number), len(v.format.unit)+1
	switch {
	case v.kind == xlsx.Empty || v.kind == xlsx.Text:
		return min(textWidth(v.text), v.wrapWidth())
	case v.kind == xlsx.Date:
		return float64(len("30 May 2000"))
	case f.notation == asChance, f.notation == asSlight, f.notation == asExponent:
		return float64(len("1.00E+100") + extra)
	case f.notation == asPercent:
		size *= 100
	case f.notation == asMoney:
		extra += len(currency)
	}
	digits := 1
	for ; size >= 9.5; size /= 10 {
		digits++
	}
	return float64(digits+int(f.decimals)+extra) + 0.5*float64((digits-1)/3)
}

func (v *value) wrapWidth() float64 { return float64(cmp.Or(v.wrapAt, widestText)) }

// textWidth returns about how many digits would fill the same room.
func textWidth(s string) float64 {
	total := 0.0
	for _, r := range s {
		switch {
		case r < utf8.RuneSelf:
			total += asciiWidths[r]
		case width.LookupRune(r).Kind() == width.EastAsianWide:
			total += 2
		default:
			total += usualWidth
		}
	}
	return total
}

const usualWidth = 0.92

var asciiWidths = func() (widths [utf8.RuneSelf]float64) {
	for i := range widths {
		switch r := rune(i); {
		case strings.ContainsRune("mwMW%", r):
			widths[r] = 1.5
		case 'A' <= r && r <= 'Z':
			widths[r] = 1.15
		case strings.ContainsRune(" ilt.,", r):
			widths[r] = 0.5
		case '0' <= r && r <= '9':
			widths[r] = 1
		default:
			widths[r] = usualWidth
		}
	}
	return widths
}()

// lineCount returns how many lines text takes when it wraps at a width.
func lineCount(s string, width float64) int {
	lines, used := 1+strings.Count(s, "\n"), 0.0
	for word := range strings.FieldsSeq(s) {
		size := textWidth(word)
		if used > 0 && used+size > width+1e-9 {
			lines, used = lines+1, 0
		}
		for used += size; used > width+1e-9; used -= width {
			lines++
		}
		used += textWidth(" ")
	}
	return lines
}
