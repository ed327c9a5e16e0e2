package cell

import (
	"strconv"
	"strings"
)

// numeral is a run of digits and separators, such as 1.250,50.
type numeral struct {
	// digits holds the separators too.
	digits string
	// decimals counts the digits after the decimal mark, or after open.
	decimals int
	exponent int
	// shows is the decimal mark that the numeral proves to be in use.
	shows Mark
	// open is a lone separator that could mark either thousands or decimals.
	open Mark
}

// parseNumeral reads the numeral at the start of text.
func parseNumeral(text string) (n numeral, rest string, ok bool) {
	var (
		// sizes[i] counts the digits before separators[i].
		sizes      [12]int
		separators [12]byte
		count, end int
	)
	for {
		for ; end < len(text) && isDigit(text[end]); end++ {
			sizes[count]++
		}
		separator, width := separatorAt(text[end:])
		if width == 0 || end+width == len(text) || !isDigit(text[end+width]) || count == len(sizes)-1 {
			break
		}
		separators[count] = separator
		count++
		end += width
	}
	n.digits = text[:end]
	n.exponent, rest = parseExponent(text[end:])
	if count == 0 {
		return n, rest, end > 0
	}
	last := Mark(separators[count-1])
	grouped := text[0] != '0' && isGrouping(sizes[:count+1], separators[:count])
	switch {
	case last == ' ':
		return n, rest, grouped
	case grouped && count > 1:
		n.shows = last.other()
		return n, rest, true
	case grouped && len(rest) == len(text)-end:
		n.open = last
	default:
		n.shows = last
	}
	n.decimals = sizes[count]
	return n, rest, count == 1 || Mark(separators[0]) != last && isGrouping(sizes[:count], separators[:count-1])
}

// separatorAt returns a point, a comma, or a space for those separators that can
// only mark thousands.
func separatorAt(text string) (separator byte, width int) {
	if text != "" && (text[0] == '.' || text[0] == ',') {
		return text[0], 1
	}
	for _, space := range [...]string{" ", "'", "\u00a0", "\u202f", "\u2009", "’"} {
		if strings.HasPrefix(text, space) {
			return ' ', len(space)
		}
	}
	return 0, 0
}

// isGrouping accepts thousands, and the Indian 12,50,000.
func isGrouping(sizes []int, separators []byte) bool {
	last := len(sizes) - 1
	for i := 1; i < last; i++ {
		lakhs := sizes[i] == 2 && sizes[0] <= 2 && separators[0] == ','
		if separators[i] != separators[0] || sizes[i] != sizes[1] || sizes[i] != 3 && !lakhs {
			return false
		}
	}
	return sizes[0] >= 1 && sizes[0] <= 3 && sizes[last] == 3
}

func parseExponent(text string) (exponent int, rest string) {
	if len(text) < 2 || text[0]|0x20 != 'e' {
		return 0, text
	}
	start := 1
	if text[1] == '+' || text[1] == '-' {
		start++
	}
	end := start + min(countDigits(text[start:]), 3)
	if end == start {
		return 0, text
	}
	exponent, _ = strconv.Atoi(text[1:end]) // a sign and at most three digits
	return exponent, text[end:]
}

// value returns the numeral times ten to the power, correctly rounded, so that
// 6.1% is the very number that 0.061 is.
func (n *numeral) value(grouped bool, power int) float64 {
	power += n.exponent
	if !grouped {
		power -= n.decimals
	}
	plain := make([]byte, 0, 32)
	for i := range len(n.digits) {
		if isDigit(n.digits[i]) {
			plain = append(plain, n.digits[i])
		}
	}
	plain = strconv.AppendInt(append(plain, 'e'), int64(power), 10)
	value, _ := strconv.ParseFloat(string(plain), 64) // too large gives infinity
	return value
}
