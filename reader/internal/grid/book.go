// Package grid turns an xlsx or CSV file into sheets of cells. It knows nothing
// of tables or headers.
//
// Workbooks are read by a streaming scanner into a compact form, twelve bytes a
// cell. A damaged file is an error, never a shorter sheet.
package grid

import (
	"bytes"
	"context"
	"fmt"
	"slices"
)

// Book is the content of one file.
type Book struct {
	// Sheets holds the worksheets in the workbook's order. A CSV file has one.
	Sheets []*Sheet
	// Workbook is the xlsx file, decrypted, or nil for a CSV file.
	Workbook  []byte
	Macros    bool
	Encrypted bool
	// Notes are sentences for the user on how the file was read.
	Notes []string
}

// Open reads a file, whose kind it tells from the content. The name is used only
// to name a CSV file's sheet. The error is an *Error, or the context's.
func Open(ctx context.Context, name string, data []byte, password string) (*Book, error) {
	if len(data) > MaxFileBytes {
		return nil, tooLarge(fmt.Sprintf("The file is larger than %d MB.", MaxFileBytes>>20))
	}
	switch {
	case bytes.HasPrefix(data, []byte(compoundSignature)):
		return openEncrypted(ctx, data, password)
	case bytes.HasPrefix(data, []byte("PK\x03\x04")), bytes.HasPrefix(data, []byte("PK\x05\x06")):
		return openWorkbook(ctx, data)
	}
	return openCSV(ctx, name, data)
}

// HasResults reports whether a file is a workbook that can be opened and has result
// sheets. It reads no cell.
func HasResults(ctx context.Context, data []byte, password string) bool {
	if bytes.HasPrefix(data, []byte(compoundSignature)) {
		data, _ = unlock(data, password)
	}
	w, err := listSheets(ctx, data)
	return err == nil && slices.ContainsFunc(w.tabs, func(t tab) bool { return t.sheet.Result })
}
