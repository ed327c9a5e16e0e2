// Package grid turns a workbook, a CSV file or a web page into sheets of cells. It
// knows nothing of tables or headers.
//
// Every format is read into one compact form, twelve bytes a cell. A damaged file
// is an error, never a shorter sheet.
package grid

import (
	"bytes"
	"context"
	"fmt"
	"slices"
)

// Book is the content of one file.
type Book struct {
	// Sheets holds the worksheets in the workbook's order.
	Sheets []*Sheet
	// Flat is set for a file that is one sheet, named after the file, as CSV is.
	Flat bool
	// Workbook is the xlsx file, decrypted, or nil for any other format.
	Workbook  []byte
	Macros    bool
	Encrypted bool
	// Notes are sentences for the user on how the file was read.
	Notes []string
	// CodePages starts with the one in which a text file was read, unless the file is
	// Unicode or names its own. If there are more, it may as well be in any of them.
	CodePages []CodePage
	// Doubts are signs that rows were lost before the file was saved.
	Doubts []Error
}

// Open reads a file, whose kind it tells from the content. The name is used only
// to name a flat file's sheet. The error is an *Error, or the context's.
func Open(ctx context.Context, name string, data []byte, password string) (*Book, error) {
	switch {
	case len(data) > MaxFileBytes:
		return nil, tooLarge(fmt.Sprintf("The file is larger than %d MB.", MaxFileBytes>>20))
	case bytes.HasPrefix(data, []byte(compoundSignature)):
		return finished(openCompound(ctx, data, password))
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("PK\x05\x06")):
		return finished(openZip(ctx, data))
	}
	return OpenText(ctx, name, data, "")
}

// finished does what every format needs once it is read.
func finished(book *Book, err error) (*Book, error) {
	if err != nil {
		return nil, err
	}
	for _, sheet := range book.Sheets {
		sheet.dropBlanks()
		// A CSV file's own quotation marks have been checked.
		if !book.Flat {
			book.Doubts = append(book.Doubts, sheet.foldedCells()...)
		}
	}
	return book, nil
}

// HasResults reports whether a file is an xlsx workbook that can be opened and has
// result sheets. It reads no cell.
func HasResults(ctx context.Context, data []byte, password string) bool {
	w, _, err := listWorkbook(ctx, data, password)
	return err == nil && slices.ContainsFunc(w.tabs, func(t tab) bool { return t.sheet.Result })
}

// OpenResults is Open for a caller that wants only the result sheets. Of an xlsx
// workbook it reads no others.
func OpenResults(ctx context.Context, name string, data []byte, password string) (*Book, error) {
	w, book, err := listWorkbook(ctx, data, password)
	if err != nil {
		return Open(ctx, name, data, password)
	}
	w.tabs = slices.DeleteFunc(w.tabs, func(t tab) bool { return !t.sheet.Result })
	if len(w.tabs) == 0 {
		return book, nil
	}
	return finished(book, locate(w.read(ctx, book), "", 0, 0))
}

// listWorkbook opens an xlsx workbook, which may be encrypted, and gives it a Book with no sheets.
func listWorkbook(ctx context.Context, data []byte, password string) (*workbook, *Book, error) {
	book := &Book{Workbook: data}
	if bytes.HasPrefix(data, []byte(compoundSignature)) {
		c, err := listStreams(data)
		if err == nil {
			book.Workbook, book.Encrypted, err = c.unlock(password)
		}
		if err != nil {
			return nil, nil, err
		}
	}
	archive, err := openArchive(book.Workbook)
	if err != nil {
		return nil, nil, err
	}
	w, err := listSheets(ctx, archive)
	return w, book, err
}
