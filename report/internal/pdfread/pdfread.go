// Package pdfread reads what a PDF shows and carries, in a form that does not
// depend on how the file was saved: compression, the numbering of objects and the
// names of fonts make no difference.
package pdfread

import (
	"bytes"
	"context"
	"errors"
	"io"

	"github.com/ledongthuc/pdf"
)

// The reasons why a file cannot be read.
var (
	ErrNotPDF  = errors.New("the file is not a PDF")
	ErrLocked  = errors.New("the PDF is encrypted")
	ErrDamaged = errors.New("the PDF is damaged")
)

// Limits that no memo comes near. They end the reading of a file whose parts
// refer to one another in a ring.
const (
	maxDepth       = 16
	maxSteps       = 20_000_000
	maxStreamBytes = 1 << 30
)

// File is an open PDF. It is not safe for concurrent use.
type File struct {
	ctx   context.Context
	data  *bytes.Reader
	root  pdf.Value
	steps int
	// fonts is keyed by the text of a font's dictionary.
	fonts map[string]*font
}

// Open reads a file's table of contents. The context governs all later reading.
func Open(ctx context.Context, data []byte) (*File, error) {
	if !bytes.HasPrefix(data, []byte("%PDF-")) {
		return nil, ErrNotPDF
	}
	f := &File{ctx: ctx, data: bytes.NewReader(data), fonts: map[string]*font{}}
	err := f.guard(func() {
		reader, err := pdf.NewReader((*source)(f), f.data.Size())
		// The library opens some files that need no password, but garbles their text.
		if err != nil || !reader.Trailer().Key("Encrypt").IsNull() {
			panic(ErrDamaged)
		}
		f.root = reader.Trailer().Key("Root")
	})
	switch {
	case ctx.Err() == nil && err != nil && bytes.Contains(data, []byte("/Encrypt")):
		return nil, ErrLocked
	case err != nil:
		return nil, err
	}
	return f, nil
}

// source is a File as the library reads it, so that its loops are limited too.
type source File

func (s *source) ReadAt(to []byte, offset int64) (int, error) {
	(*File)(s).step(0)
	return s.data.ReadAt(to, offset)
}

// guard runs work that, like the library, reports damage by a panic.
func (f *File) guard(work func()) (err error) {
	defer func() {
		if recover() != nil {
			err = ErrDamaged
		}
		if f.ctx.Err() != nil {
			err = f.ctx.Err()
		}
	}()
	work()
	return nil
}

func (f *File) step(depth int) {
	f.steps++
	if f.steps > maxSteps || depth > maxDepth || f.ctx.Err() != nil {
		panic(ErrDamaged)
	}
}

// Attachments returns the attached files that have that name.
func (f *File) Attachments(name string) (found [][]byte, err error) {
	err = f.visitAttachments(name, func(stream pdf.Value) { found = append(found, contentOf(stream)) })
	return found, err
}

// HasAttachment reports whether a file of that name is attached, without unpacking it.
func (f *File) HasAttachment(name string) (found bool) {
	err := f.visitAttachments(name, func(pdf.Value) { found = true })
	return found && err == nil
}

func (f *File) visitAttachments(name string, visit func(stream pdf.Value)) error {
	var search func(node pdf.Value, depth int)
	search = func(node pdf.Value, depth int) {
		f.step(depth)
		for _, item := range elements(node.Key("Names")) {
			if item.Key("UF").Text() == name || item.Key("F").Text() == name {
				visit(item.Key("EF").Key("F"))
			}
		}
		for _, kid := range elements(node.Key("Kids")) {
			search(kid, depth+1)
		}
	}
	return f.guard(func() { search(f.root.Key("Names").Key("EmbeddedFiles"), 0) })
}

func elements(array pdf.Value) []pdf.Value {
	values := make([]pdf.Value, array.Len())
	for i := range values {
		values[i] = array.Index(i)
	}
	return values
}

func contentOf(stream pdf.Value) []byte {
	content, err := io.ReadAll(io.LimitReader(stream.Reader(), maxStreamBytes+1))
	if err != nil || len(content) > maxStreamBytes {
		panic(ErrDamaged)
	}
	return content
}
