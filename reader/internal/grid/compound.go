package grid

import (
	"bytes"
	"context"
	"encoding/binary"
	"fmt"
	"io"
	"regexp"
	"strconv"
	"strings"

	"github.com/richardlehane/mscfb"
	"github.com/xuri/excelize/v2"
)

// compoundSignature starts both .xls files and encrypted workbooks.
const compoundSignature = "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"

// Excel locks a workbook with this password when only its structure is protected.
const builtInPassword = "VelvetSweatshop"

// compoundFile is a small file system, of which only the top level matters here.
type compoundFile struct {
	data []byte
	// streams is keyed in lower case.
	streams map[string]*mscfb.File
}

func listStreams(data []byte) (*compoundFile, error) {
	// The library follows the header's list of sectors for as long as the header says.
	const headerSize, listSizeAt = 512, 72
	if len(data) < headerSize ||
		int64(binary.LittleEndian.Uint32(data[listSizeAt:])) > int64(len(data)/headerSize/128) {
		return nil, incomplete()
	}
	reader, err := mscfb.New(bytes.NewReader(data))
	if err != nil {
		return nil, incomplete()
	}
	c := &compoundFile{data, map[string]*mscfb.File{}}
	for _, file := range reader.File {
		if len(file.Path) == 0 {
			c.streams[strings.ToLower(file.Name)] = file
		}
	}
	return c, nil
}

func (c *compoundFile) has(name string) bool { return c.streams[name] != nil }

func (c *compoundFile) read(name string) ([]byte, error) {
	stream := c.streams[name]
	if stream.Size > int64(len(c.data)) {
		return nil, incomplete()
	}
	content := make([]byte, stream.Size)
	if _, err := io.ReadFull(stream, content); err != nil {
		return nil, incomplete()
	}
	return content, nil
}

func openCompound(ctx context.Context, data []byte, password string) (*Book, error) {
	c, err := listStreams(data)
	if err != nil {
		return nil, err
	}
	// A file for both Excel 97 and Excel 95 has both.
	for _, name := range []string{"workbook", "book"} {
		if c.has(name) {
			records, err := c.read(name)
			if err != nil {
				return nil, err
			}
			return openXLS(ctx, records)
		}
	}
	plain, needsPassword, err := c.unlock(password)
	if err != nil {
		return nil, err
	}
	book, err := openZip(ctx, plain)
	if err != nil {
		return nil, err
	}
	book.Encrypted = needsPassword
	return book, nil
}

// unlock returns the workbook that the file encrypts, and whether that took the
// user's password.
func (c *compoundFile) unlock(password string) (plain []byte, needsPassword bool, err error) {
	switch {
	case c.has("encryptioninfo"):
	case c.has("encryptedpackage"):
		return nil, false, &Error{
			Found:  "The workbook is locked by a sensitivity label or by rights management.",
			Remedy: "Open it in Excel and save a copy without that protection.",
		}
	case c.has("worddocument"):
		return nil, false, notSpreadsheet("a Word document")
	default:
		return nil, false, notSpreadsheet("an Office document of another kind")
	}
	// Decrypting takes several copies of the file.
	if len(c.data) > MaxFileBytes/2 {
		return nil, false, &Error{
			Found: fmt.Sprintf(
				"The workbook is protected by a password and is larger than %d MB.",
				MaxFileBytes/2>>20,
			),
			Remedy: "Save a copy without a password, or split the records over several files.",
		}
	}
	if password != "" {
		plain = decrypt(c.data, password)
		if plain != nil {
			return plain, true, nil
		}
	}
	plain = decrypt(c.data, builtInPassword)
	if plain == nil {
		return nil, false, locked(password)
	}
	return plain, false, nil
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
