// Package report presents results: as a workbook, a PDF memo, JSON or a few
// lines for a terminal. It formats and never computes, and the same results
// always give the same bytes.
package report
