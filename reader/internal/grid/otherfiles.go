package grid

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"
)

// compoundSignature starts both .xls files and encrypted workbooks.
const compoundSignature = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

// Excel locks a workbook with this password when only its structure is protected.
const builtInPassword = "VelvetSweatshop"

func otherFormat(format string) *Error {
	return &Error{Found: "This is " + format + ", which cannot be read.", Remedy: saveAsWorkbook}
}

func notSpreadsheet(kind string) *Error {
	return &Error{
		Found:  "This is " + kind + ", not a spreadsheet.",
		Remedy: "Give the Excel workbook (.xlsx) or CSV file that holds the records.",
	}
}

// hasStream reports whether a compound file lists a stream of that name.
func hasStream(data []byte, name string) bool {
	var entry []byte
	for _, unit := range utf16.Encode([]rune(name + "\x00")) {
		entry = binary.LittleEndian.AppendUint16(entry, unit)
	}
	return bytes.Contains(data, entry)
}

func openEncrypted(ctx context.Context, data []byte, password string) (*Book, error) {
	switch {
	case hasStream(data, "EncryptionInfo"):
		// Decrypting takes several copies of the file.
		if len(data) > MaxFileBytes/2 {
			return nil, &Error{
				Found:  fmt.Sprintf("The workbook is protected by a password and is larger than %d MB.", MaxFileBytes/2>>20),
				Remedy: "Save a copy without a password, or split the records over several files.",
			}
		}
	case hasStream(data, "EncryptedPackage"):
		return nil, &Error{
			Found:  "The workbook is locked by a sensitivity label or by rights management.",
			Remedy: "Open it in Excel and save a copy without that protection.",
		}
	case hasStream(data, "WordDocument"):
		return nil, notSpreadsheet("a Word document")
	default:
		return nil, otherFormat("a workbook in the old Excel format (.xls)")
	}
	plain, needsPassword := unlock(data, password)
	if plain == nil {
		return nil, locked(password)
	}
	book, err := openWorkbook(ctx, plain)
	if err != nil {
		return nil, err
	}
	book.Encrypted = needsPassword
	return book, nil
}

// unlock returns the workbook, or nil, and whether it took the user's password.
func unlock(data []byte, password string) (plain []byte, needsPassword bool) {
	if password != "" {
		if plain = decrypt(data, password); plain != nil {
			return plain, true
		}
	}
	return decrypt(data, builtInPassword), false
}

func locked(password string) *Error {
	if password == "" {
		return &Error{
			Found:  "The workbook is protected by a password.",
			Remedy: "Put the password in the environment variable WEAROUT_PASSWORD, or save a copy without one.",
		}
	}
	return &Error{
		Found:  "The password in WEAROUT_PASSWORD does not open the workbook.",
		Remedy: "Check the password, capitals included, or save a copy without one.",
	}
}

// decrypt returns the workbook, or nil if the password does not give one.
func decrypt(data []byte, password string) (plain []byte) {
	// The library can panic on a damaged header.
	defer func() {
		if recover() != nil {
			plain = nil
		}
	}()
	// Excel hashes a password 100,000 times. A damaged count could take hours.
	if count := regexp.MustCompile(`spinCount="(\d+)"`).FindSubmatch(data); count != nil {
		if spins, err := strconv.Atoi(string(count[1])); err != nil || spins > 10_000_000 {
			return nil
		}
	}
	plain, err := excelize.Decrypt(data, &excelize.Options{Password: password})
	if err != nil || !bytes.HasPrefix(plain, []byte("PK\x03\x04")) {
		return nil
	}
	return plain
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
	case a.has("mimetype") && a.has("content.xml"), a.has("mimetype") && a.has("encrypted-package"):
		return otherFormat("an OpenDocument file (.ods)")
	case a.has("Index/Document.iwa"):
		return &Error{Found: "This is an Apple Numbers file, which cannot be read.", Remedy: "Export it from Numbers to Excel (.xlsx)."}
	case a.has("xl/workbook.xml"):
		return damaged("its list of parts is missing")
	}
	return &Error{Found: "This is a zip archive, not a workbook.", Remedy: "Unpack it and give the workbook or CSV file inside."}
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
	case has("<?xml"), has("<html"), has("<!doctype"), has("<table"), has("mime-version:"):
		return otherFormat("a web page or an XML file")
	case bytes.IndexByte(text, 0) >= 0, has("\x1f"):
		return &Error{Found: "This is neither an Excel workbook nor a CSV file, or it is damaged.", Remedy: saveAsWorkbook}
	}
	return nil
}
