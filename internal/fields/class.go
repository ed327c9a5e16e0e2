package fields

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

var hyphenated = regexp.MustCompile(`(\pL\pL)-(\pL\pL)`)

// ClassKey is equal for class names that differ only in case, spacing, width,
// hyphens between words or a closing full stop.
func ClassKey(name string) string {
	if strings.Contains(name, "-") {
		name = hyphenated.ReplaceAllString(name, "$1$2")
	}
	return strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || r == '_' || unicode.Is(unicode.Cf, r) {
			return -1
		}
		return unicode.ToLower(r)
	}, strings.TrimSuffix(norm.NFKC.String(strings.TrimSpace(name)), "."))
}
