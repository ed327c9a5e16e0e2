package main

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/language"
	"golang.org/x/text/message"
)

const lineWidth = 79

// wrap breaks text into lines, for a start that is as wide as indent.
func wrap(text, indent string) string {
	var wrapped strings.Builder
	column := len(indent)
	for i, word := range strings.Fields(text) {
		width := utf8.RuneCountInString(word)
		if i > 0 && column+1+width > lineWidth {
			wrapped.WriteString("\n" + indent)
			column = len(indent)
		} else if i > 0 {
			wrapped.WriteString(" ")
			column++
		}
		wrapped.WriteString(word)
		column += width
	}
	return wrapped.String()
}

// printable drops the characters by which a cell's text could steer a terminal.
func printable(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' {
			return ' '
		}
		return r
	}, text)
}

// count gives "1 row" or "1,200 rows".
func count[N int | float64](n N, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return grouped(n) + " " + noun
}

func grouped[N int | float64](n N) string {
	return message.NewPrinter(language.BritishEnglish).Sprintf("%.0f", float64(n))
}

// quoted returns a path as it must be typed in a command.
func quoted(path string) string {
	if strings.ContainsAny(path, " &()';") {
		return `"` + path + `"`
	}
	return path
}
