package grid

import (
	"bytes"
	"regexp"
	"slices"
	"unicode/utf8"
)

// frame is the layout of a list that is drawn with bars and dashes, as SAP saves its reports.
// Such a list has no quoting, so only its place tells a bar in a value from one between values.
// The methods do nothing on a nil frame.
type frame struct {
	// bars holds the places of the usual row's bars, in characters.
	bars []int
	// afterUsual is set if the last line had as many.
	afterUsual bool
	// lengths holds those of the present row's remaining fields, in bytes, if it has bars to spare.
	lengths []int
}

var frameRule = regexp.MustCompile(`(?m)^ *\|?-[-|+]{4,}\r?\n *\|`)

// findFrame returns nil for text that is no such list.
func findFrame(text []byte) *frame {
	sample := text[:min(len(text), 64<<10)]
	if !bytes.Contains(sample, []byte("---")) {
		return nil
	}
	// After an odd number of quotation marks, it is a table drawn inside a note in a CSV file.
	rule := frameRule.FindIndex(sample)
	if rule == nil || bytes.Count(sample[:rule[0]], []byte(`"`))%2 == 1 {
		return nil
	}
	var commonest []int
	most, rowsLike := 0, map[string]int{}
	for line := range bytes.Lines(sample) {
		places, _ := barsOf(line)
		if len(places) < 3 {
			continue
		}
		key := make([]rune, len(places))
		for i, place := range places {
			key[i] = rune(place)
		}
		rowsLike[string(key)]++
		if rowsLike[string(key)] > most {
			commonest, most = places, rowsLike[string(key)]
		}
	}
	if commonest == nil {
		return nil
	}
	return &frame{bars: commonest}
}

// barsOf finds a line's bars, counting in characters and in bytes.
func barsOf(line []byte) (places, offsets []int) {
	for place, offset := 0, 0; offset < len(line); place++ {
		if line[offset] == '|' {
			places, offsets = append(places, place), append(offsets, offset)
		}
		_, width := utf8.DecodeRune(line[offset:])
		offset += width
	}
	return places, offsets
}

// startRow lines up the row with which some text starts.
func (f *frame) startRow(text []byte) error {
	if f == nil {
		return nil
	}
	if end := bytes.IndexAny(text, "\r\n"); end >= 0 {
		text = text[:end]
	}
	count, afterUsual := bytes.Count(text, []byte("|")), f.afterUsual
	f.lengths = nil
	// The rule under a header does not part it from its rows.
	isRule := bytes.HasPrefix(bytes.TrimSpace(text), []byte("|---"))
	f.afterUsual = count == len(f.bars) || isRule && afterUsual
	if count <= len(f.bars) {
		return nil
	}
	places, offsets := barsOf(text)
	start := 0
	for _, place := range f.bars {
		if i, found := slices.BinarySearch(places, place); found {
			f.lengths, start = append(f.lengths, offsets[i]-start), offsets[i]+1
		}
	}
	f.afterUsual = len(f.lengths) == len(f.bars)
	if f.afterUsual {
		return nil
	}
	f.lengths = nil
	if !afterUsual {
		return nil // another list starts
	}
	return &Error{
		Found:  "This row has more bars (|) than those above it, and does not line up with them.",
		Remedy: "Remove the bar from inside the value, or export the list as a spreadsheet.",
	}
}

// nextField returns the length of the row's next field, or 0 if it ends at the next bar.
func (f *frame) nextField() (length int) {
	if f == nil || len(f.lengths) == 0 {
		return 0
	}
	length, f.lengths = f.lengths[0], f.lengths[1:]
	return length
}

// quotesAreText reports whether a file of tabs or bars was written with no quoting, as
// SAP and SQL Server write them: every line with a quotation mark is as wide as most.
func quotesAreText(text []byte, delimiter byte) bool {
	if delimiter != '\t' && delimiter != '|' {
		return false
	}
	lines, alike, quotedWidth := 0, map[int]int{}, 0
	for line := range bytes.Lines(text) {
		width := bytes.Count(line, []byte{delimiter})
		if bytes.IndexByte(line, '"') >= 0 {
			if width == 0 || quotedWidth != 0 && width != quotedWidth || hasDitto(line, delimiter) {
				return false
			}
			quotedWidth = width
		}
		if width > 0 {
			lines++
			alike[width]++
		}
	}
	return 2*alike[quotedWidth] > lines
}

// hasDitto reports a field that is a lone quotation mark, which stands for a value and is none.
func hasDitto(line []byte, delimiter byte) bool {
	return slices.ContainsFunc(bytes.Split(line, []byte{delimiter}), func(field []byte) bool {
		return string(bytes.TrimSpace(field)) == `"`
	})
}
