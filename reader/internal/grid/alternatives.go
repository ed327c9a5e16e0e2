package grid

import "regexp"

// Any part of a workbook may offer content in several forms, for programs that
// know different extensions (ECMA-376, part 3). The scanner shows the one form
// that Excel would take, as if it stood there alone.

// wrapper is an open AlternateContent element, or the branch of it that is read.
type wrapper struct {
	// level counts the open elements, itself included.
	level int
	// offering is set for an AlternateContent until one of its branches is taken.
	offering bool
}

// excelExtensions matches the prefixes that Excel gives to its own extensions.
var excelExtensions = regexp.MustCompile(`^((x1\d|xr)\w* ?)+$`)

// unwrap reports whether the element just started is a wrapper or a branch that is
// not taken, and passes over all of the latter.
func (x *xmlScanner) unwrap() bool {
	level, last := len(x.starts), len(x.wrappers)-1
	switch {
	case x.is("AlternateContent") && level > 1:
		x.wrappers = append(x.wrappers, wrapper{level, true})
	case last < 0 || x.wrappers[last].level != level-1 || !x.is("Choice") && !x.is("Fallback"):
		return false
	case x.wrappers[last].offering && (x.is("Fallback") || excelExtensions.Match(x.raw("Requires"))):
		x.wrappers[last].offering = false
		x.wrappers = append(x.wrappers, wrapper{level: level})
	default:
		keepText := x.keepText
		for x.keepText = false; len(x.starts) >= level && x.err == nil; {
			x.token()
		}
		x.keepText = keepText
	}
	return true
}
