// Package samples holds synthetic workbooks, one for each form of input.
package samples

import _ "embed" // for Example

//go:generate go run ./internal/generate

// Example is pole-switches.xlsx, a workbook on which every model runs.
//
//go:embed pole-switches.xlsx
var Example string
