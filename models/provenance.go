package models

import (
	"iter"
	"strings"
)

// Provenance says who the study is for and how its files were read.
type Provenance struct {
	Organisation string `json:"organisation,omitempty"`
	PreparedBy   string `json:"prepared_by,omitempty"`
	// Currency is a symbol or code as the user wrote it, or empty.
	Currency string `json:"currency,omitempty"`
	// Paper is the memo's: "letter", or empty for A4.
	Paper string `json:"paper,omitempty"`
	// Detail is "full", or empty for brief outputs.
	Detail  string  `json:"detail,omitempty"`
	Files   []File  `json:"files"`
	Options Options `json:"options"`
	Tables  []Table `json:"tables,omitempty"`
	// Ignored lists the sheets that held no table we know.
	Ignored []Place `json:"ignored_sheets,omitempty"`
	// Counted holds each column whose values decided which rows count.
	Counted []CountedColumn `json:"counted,omitempty"`
	// RowsRead always equals RowsUsed plus len(LeftOut).
	RowsRead int          `json:"rows_read"`
	RowsUsed int          `json:"rows_used"`
	LeftOut  []LeftOutRow `json:"rows_left_out,omitempty"`
	// Warnings could change any class's decision; Notes only inform.
	Warnings []string `json:"warnings,omitempty"`
	Notes    []string `json:"notes,omitempty"`
}

// Options are the choices made outside the files, kept so that an auditor can
// read the same files the same way.
type Options struct {
	// Set holds "field=value" pairs that beat the cost sheet.
	Set []string `json:"set,omitempty"`
	// Columns holds "their header=our name" pairs.
	Columns []string `json:"columns,omitempty"`
	// Only and Except hold "their header=value,value" pairs that choose rows.
	Only   []string `json:"only,omitempty"`
	Except []string `json:"except,omitempty"`
	// Values holds "their code=its meaning" pairs.
	Values      []string `json:"values,omitempty"`
	AsOf        string   `json:"as_of,omitempty"`
	SkipBadRows bool     `json:"skip_bad_rows,omitempty"`
	// Shared is set where the options serve many workbooks, so that one which names
	// nothing in these files is warned of and does not stop the run.
	Shared bool `json:"shared,omitempty"`
	// SettingsFiles counts the last of the files that hold a folder's settings. Each gives way
	// to the files before it, and what the study has no use for is passed over.
	SettingsFiles int `json:"settings_files,omitempty"`
}

// SettingsFileName is the name of a folder's settings file.
const SettingsFileName = "wearout-settings.xlsx"

// Answers is what a person has settled, as rows for a settings file.
type Answers struct {
	Meanings []Meaning
	Settings []SettingValue
}

// Meaning says what a header means or, with a Code, what that means under the header.
type Meaning struct{ Header, Code, Means string }

// SettingValue is a setting for one class, or for all if Class is empty.
type SettingValue struct {
	Name, Class string
	Value       OriginalCell
}

// File identifies an input by its base name and content.
type File struct {
	Name   string `json:"name"`
	SHA256 string `json:"sha256"`
}

// Place is a cell or range in an input. Trailing parts may be empty, and all
// are for a value from the command line.
type Place struct {
	File  string `json:"file,omitempty"`
	Sheet string `json:"sheet,omitempty"`
	Cell  string `json:"cell,omitempty"`
}

// String gives the place as users read it: `log.xlsx, sheet "Costs", cell B2`.
func (p Place) String() string {
	if p.File == "" {
		return "command line"
	}
	text := p.File
	if p.Sheet != "" {
		text += `, sheet "` + p.Sheet + `"`
	}
	switch {
	case strings.Contains(p.Cell, ":"):
		text += ", cells " + p.Cell
	case p.Cell != "":
		text += ", cell " + p.Cell
	}
	return text
}

// Table says how one table was understood.
type Table struct {
	// Place holds the table's range in Cell.
	Place Place `json:"place"`
	// Form is the table's kind in words, such as "life table" or "costs".
	Form           string   `json:"form"`
	Columns        []Column `json:"columns,omitempty"`
	IgnoredColumns []string `json:"ignored_columns,omitempty"`
	Rows           int      `json:"rows"`
}

// Column pairs a user's header with the field it was read as.
type Column struct {
	Header string `json:"header"`
	Field  string `json:"field"`
}

// CountedColumn says which of a table's rows count, by their value in one column. A
// row that counts may still be left out for another reason, such as being a repeat.
type CountedColumn struct {
	// Place is that of the header.
	Place  Place  `json:"place"`
	Header string `json:"header"`
	// Values holds the commonest first. The rarest of many share an entry.
	Values []CountedValue `json:"values"`
}

// CountedValue is the rows that have one value.
type CountedValue struct {
	Value      string `json:"value"`
	Counted    int    `json:"counted"`
	NotCounted int    `json:"not_counted"`
}

// Input is one setting as it was understood.
type Input struct {
	Field string `json:"field"`
	// Text is the value as understood, such as "12,500" or "6%".
	Text string `json:"text"`
	// Number is the value of a numeric field.
	Number *float64 `json:"number,omitempty"`
	Place  Place    `json:"place"`
	// Source and Dated say, in the user's words, where the value came from and when.
	Source string `json:"source,omitempty"`
	Dated  string `json:"dated,omitempty"`
}

// LeftOutRow is a row that was read and not used.
type LeftOutRow struct {
	Place  Place  `json:"place"`
	Reason string `json:"reason"`
	// Bad marks a faulty row passed over on request, as against one that is
	// not data, such as a total or a repeated header.
	Bad bool `json:"bad,omitempty"`
}

// Originals is the user's own material, which the results workbook carries
// along so that it can be fed back in.
type Originals struct {
	// Workbook is the first xlsx input, decrypted, or nil if there is none.
	Workbook []byte
	// Macros is set where Workbook must keep the .xlsm ending.
	Macros bool
	// Encrypted is set where any input needed a password.
	Encrypted bool
	// Sheets holds the sheets of every other input, result sheets excepted.
	Sheets []OriginalSheet
	// Carried is what the results keep for later runs.
	Carried Carried
}

// OriginalSheet is a sheet's values without its formatting.
type OriginalSheet struct {
	// Name is the sheet's name, or a CSV file's name without its ending.
	Name string
	// Rows yields row numbers, from 1 and rising, with the cells from column A
	// on. The slice is valid until the next row.
	Rows iter.Seq2[int, []OriginalCell]
	// Merges holds ranges such as "A1:C1".
	Merges []string
	// VeryHidden marks a Hidden sheet that Excel's menus cannot show again.
	Hidden, VeryHidden bool
	// HiddenRows holds row numbers, rising. HiddenColumns runs from column A.
	HiddenRows    []int
	HiddenColumns []bool
}

// OriginalCell is one value of an OriginalSheet.
type OriginalCell struct {
	Kind CellKind
	Text string
	// Number holds a number, a percentage as a fraction, or a date as days
	// since 30 December 1899.
	Number float64
	// Currency is the symbol or code that a NumberCell was shown with, if any.
	Currency string
	// Format is a NumberCell's number format, if that gives it a unit or a multiple.
	Format string
	// Struck marks a cell that is struck through.
	Struck bool
}

// CellKind says which part of an OriginalCell holds its value.
type CellKind uint8

// The kinds of cell.
const (
	EmptyCell CellKind = iota
	TextCell
	NumberCell
	PercentCell
	DateCell
)

// A results workbook marks its own sheets, so that they are replaced and never
// read as input, and stores a Snapshot.
const (
	// ResultSheetMark is a defined name, scoped to each result sheet. Unlike
	// a sheet's name it survives renaming and cannot clash with the user's.
	ResultSheetMark = "wearout_result"
	// SnapshotMark is the text of A1 on the hidden result sheet that holds the
	// Snapshot. B1 holds Format; A2 downward, joined, is the Snapshot's JSON,
	// gzipped and in base64.
	SnapshotMark = "wearout snapshot"
	// SheetNameMark is a defined name, scoped to a sheet brought in from another
	// input whose own name its tab cannot carry. It holds that name as a text
	// constant, since a class may be named after it.
	SheetNameMark = "wearout_name"
	// RecalculationMark is a defined name. It says that the workbook asks to be
	// recalculated only because its result sheets were replaced.
	RecalculationMark = "wearout_recalculate"
)
