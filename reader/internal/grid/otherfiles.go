package grid

import (
	"bytes"
	"strings"
)

func otherFormat(format string) *Error {
	return &Error{Found: "This is " + format + ", which cannot be read.", Remedy: saveAsWorkbook}
}

func notSpreadsheet(kind string) *Error {
	return &Error{
		Found:  "This is " + kind + ", not a spreadsheet.",
		Remedy: "Give the workbook or CSV file that holds the records.",
	}
}

// lockedFormat is for the formats whose encryption is not undone here.
func lockedFormat(ending string) *Error {
	return &Error{
		Found: "The workbook is protected, and a protected " + ending + " file cannot be read.",
		Remedy: saveAsWorkbook + " It can keep its password, " +
			"which then goes in the environment variable WEAROUT_PASSWORD.",
	}
}

// otherArchive names a zip file that is not an xlsx workbook, from its main part.
func (a *archive) otherArchive(main string) error {
	switch {
	case strings.HasSuffix(main, ".bin"):
		return otherFormat("an Excel binary workbook (.xlsb)")
	case strings.HasPrefix(main, "/word/"):
		return notSpreadsheet("a Word document")
	case main != "":
		return nil
	case a.has("Index/Document.iwa"):
		return &Error{
			Found:  "This is an Apple Numbers file, which cannot be read.",
			Remedy: "Export it from Numbers to Excel (.xlsx).",
		}
	case a.has("xl/workbook.xml"):
		return damaged("its list of parts is missing")
	}
	return &Error{
		Found:  "This is a zip archive, not a workbook.",
		Remedy: "Unpack it and give the workbook or CSV file inside.",
	}
}

// otherText names a file that would otherwise be taken for CSV.
func otherText(text []byte) error {
	start := bytes.ToLower(bytes.TrimSpace(text[:min(len(text), 1024)]))
	has := func(prefix string) bool { return bytes.HasPrefix(start, []byte(prefix)) }
	switch {
	case len(bytes.TrimSpace(text)) == 0:
		return &Error{Found: "The file is empty.", Remedy: "Copy or export it again."}
	case has("%pdf-"):
		return notSpreadsheet("a PDF document")
	case has("<?xml"), has("<!doctype"):
		return otherFormat("an XML file")
	case isBareRecords(text):
		return tooOld()
	case bytes.IndexByte(text, 0) >= 0, has("\x1f"):
		return &Error{
			Found:  "This is neither an Excel workbook nor a CSV file, or it is damaged.",
			Remedy: saveAsWorkbook,
		}
	}
	return nil
}
