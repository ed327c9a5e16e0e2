// Package words puts results into the plain English that the memo, the workbook
// and the terminal share. Estimates keep at most three significant figures.
package words

import (
	"math"
	"strconv"
	"strings"
)

// estimateFigures is as many digits as failure records can support.
const estimateFigures = 3

// Beyond these sizes a number is written with an exponent.
const (
	largestPlain  = 1e15
	smallestPlain = 1e-7
)

// Figures rounds to n significant figures, and drops trailing zeros: "12,300".
func Figures(x float64, n int) string {
	rounded := roundTo(x, n)
	if size := math.Abs(rounded); size >= largestPlain || size != 0 && size < smallestPlain {
		return strconv.FormatFloat(rounded, 'g', -1, 64)
	}
	return grouped(strconv.FormatFloat(rounded, 'f', -1, 64))
}

// Number writes an estimate, such as a shape.
func Number(x float64) string { return Figures(x, estimateFigures) }

// Exact writes a number that the user gave.
func Exact(x float64) string { return Figures(x, 12) }

// Count writes a number of things that were counted, as a whole number.
func Count(x float64) string { return Figures(math.Round(x), 15) }

// Decimals writes a fixed number of decimal places.
func Decimals(x float64, places int) string {
	if math.Abs(x) >= largestPlain {
		return Number(x)
	}
	return grouped(strconv.FormatFloat(x, 'f', places, 64))
}

// Expected writes a forecast number of events: "0", "under 0.1", "2.4", "1,230".
func Expected(x float64) string {
	switch size := math.Abs(x); {
	case size < 1e-9:
		return "0"
	case x > 0 && x < 0.05:
		return "under 0.1"
	case size < 9.95:
		return Figures(math.Round(10*x)/10, 2)
	}
	return Figures(math.Round(x), estimateFigures)
}

// Percent writes an estimated share: "under 0.1%", "2.4%", "37%".
func Percent(share float64) string {
	return Expected(100*share) + "%"
}

// Rate writes a share that the user gave, such as a discount rate: "6.25%".
func Rate(share float64) string { return Figures(100*share, 4) + "%" }

// Chance writes a probability, and never claims certainty.
func Chance(p float64) string {
	switch {
	case p > 0.99:
		return "over 99%"
	case p < 0.01:
		return "under 1%"
	}
	return Count(100*p) + "%"
}

func roundTo(x float64, figures int) float64 {
	rounded, err := strconv.ParseFloat(strconv.FormatFloat(x, 'e', figures-1, 64), 64)
	if err != nil {
		return x
	}
	return rounded
}

// grouped puts commas into a plain decimal, and takes the sign off a zero.
func grouped(decimal string) string {
	digits, negative := strings.CutPrefix(decimal, "-")
	whole := len(digits)
	if point := strings.IndexByte(digits, '.'); point >= 0 {
		whole = point
	}
	var text strings.Builder
	if negative && strings.Trim(digits, "0.") != "" {
		text.WriteByte('-')
	}
	for i := range len(digits) {
		if i > 0 && i < whole && (whole-i)%3 == 0 {
			text.WriteByte(',')
		}
		text.WriteByte(digits[i])
	}
	return text.String()
}

// Roughly keeps two significant figures.
func Roughly(x float64) float64 { return roundTo(x, 2) }
