package grid

import (
	"context"
	"errors"
	"fmt"

	"wearout/reader/internal/cell"
)

// Limits on one file. A full sheet of 1,048,576 rows by 16 columns is within
// them, and a file at all of them at once takes under 500 MB.
const (
	MaxFileBytes = 150 << 20
	// maxUnpackedBytes bounds the parts of a workbook that are read.
	maxUnpackedBytes = 1 << 30
	// maxCells bounds the filled cells. Each row and each shared string counts as
	// one more, since it takes about as much room.
	maxCells     = 19_000_000
	maxTextBytes = 80 << 20
	// longText is the length past which a text counts against that limit each time that it is used.
	longText = 500
	// maxCellLength is Excel's own limit, in characters.
	maxCellLength = 32_767
	// maxListed bounds the sheets, styles and names of a workbook.
	maxListed = 200_000
)

// Limits on calculating the formulas whose results a file lacks. Formulas past
// them stay Uncalculated.
const (
	maxFormulas      = 2_200_000
	maxFormulaLength = 1024
	// maxFormulaChain bounds how deeply formulas may wait for later ones.
	maxFormulaChain = 1000
	// maxFormulaWork bounds the cells looked at, and so the time, to a few seconds.
	maxFormulaWork = 25_000_000
)

// Error says why a file cannot be read. Found and Remedy are whole sentences;
// Sheet and Cell may be empty.
type Error struct {
	Sheet, Cell   string
	Found, Remedy string
}

func (e *Error) Error() string {
	place := ""
	if e.Sheet != "" {
		place = fmt.Sprintf("sheet %q: ", e.Sheet)
	}
	if e.Cell != "" {
		place += "cell " + e.Cell + ": "
	}
	return place + e.Found + " " + e.Remedy
}

const saveAsWorkbook = "Open it in Excel or LibreOffice and save it as an Excel workbook (.xlsx)."

func damaged(cause string) *Error {
	return &Error{
		Found:  "The workbook is damaged: " + cause + ".",
		Remedy: "Copy or export it again, or let Excel repair it and check that no rows were lost.",
	}
}

func incomplete() *Error {
	return damaged("it is incomplete, as a file is while it is being copied")
}

func garbled() *Error { return damaged("its contents are garbled") }

func tooManyColumns() *Error {
	return tooLarge("There are more than the 16,384 columns that a sheet can hold.")
}

func tooLarge(found string) *Error {
	return &Error{
		Found:  found,
		Remedy: "Delete the sheets and columns that are not needed, or split the records over several files.",
	}
}

func cellTooLong() *Error {
	return &Error{Found: "A cell holds more than 32,767 characters.", Remedy: "Shorten it or delete it."}
}

// locate gives an error its place. A row of 0 names the sheet alone.
func locate(err error, sheet string, column, row int) error {
	if err == nil || errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded) {
		return err
	}
	problem, ok := errors.AsType[*Error](err)
	if !ok {
		problem = damaged("its packed data is cut short or altered")
	}
	if problem.Sheet == "" {
		problem.Sheet = sheet
	}
	if problem.Cell == "" && row > 0 {
		problem.Cell = cell.Name(column, row)
	}
	return problem
}
