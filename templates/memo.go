// Package templates holds the text of what the program writes: the memo's
// sentences, and the blank workbook.
package templates

import "embed"

// Memo holds the memo's sentences, in memo/*.tmpl, as named blocks of
// text/template. Line breaks count as spaces. "¶" starts a paragraph or a table's
// row, "||" starts a cell, "►" highlights a row, and "**" turns bold type on or
// off. A header cell that starts with ">" heads a column of figures.
//
//go:embed memo/*.tmpl
var Memo embed.FS
