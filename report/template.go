package report

import (
	"io"

	"wearout/report/internal/workbook"
)

// Template writes a blank workbook, with guidance and cell validation, that has
// a sheet for the costs and one for each form of failure records.
func Template(w io.Writer) error { return workbook.WriteBlank(w) }
