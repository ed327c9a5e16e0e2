package xlsx

import "strings"

// mostFormats is how many number formats of its own a workbook can be sure of.
// Excel allows 200 to 250, by language.
const mostFormats = 200

// nearestBuiltIn returns the id of a built-in format that shows a number with no less
// precision than a code does, though without its currency or unit.
func nearestBuiltIn(code string) string {
	const general, shortDate = "0", "14"
	var symbols string
	for i, text := range strings.Split(code, `"`) {
		symbols += only(i%2 == 0, text)
	}
	symbols, _, _ = strings.Cut(symbols, "_")
	_, fraction, _ := strings.Cut(symbols, ".")
	decimals := len(fraction) - len(strings.TrimLeft(fraction, "0"))
	rounded := "0" + only(decimals > 0, ".00")
	switch {
	case strings.Contains(symbols, "yy"):
		return shortDate
	case strings.HasPrefix(symbols, "@"):
		return builtInFormats["@"]
	case strings.Contains(symbols, "E+"):
		return builtInFormats["0.00E+00"]
	case strings.Contains(symbols, "%") && strings.Contains(symbols, "["):
		return builtInFormats["0.00%"] // a chance must not be rounded to certainty
	case strings.Contains(symbols, "%"):
		return builtInFormats[rounded+"%"]
	case decimals > 2 || !strings.Contains(symbols, "0") || strings.Contains(symbols, "["):
		return general
	}
	return builtInFormats[only(strings.Contains(symbols, ","), "#,##")+rounded]
}
