package grid

import (
	"bufio"
	"bytes"
	"context"
	"fmt"
	"io"
	"net/url"
	"path"
	"strings"

	"github.com/klauspost/compress/zip"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// archive is a workbook's zip file.
type archive struct {
	// parts is keyed by partKey.
	parts    map[string]*zip.File
	unpacked uint64
	// window and block are lent to one scan at a time.
	window []byte
	block  *bufio.Writer
}

func openArchive(data []byte) (*archive, error) {
	if bytes.Count(data, []byte("PK\x01\x02")) > maxListed {
		return nil, tooManyListed()
	}
	// Names such as /xl/workbook.xml draw an error beside a good reader. They do
	// no harm here, as nothing is written to disk.
	reader, _ := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if reader == nil {
		return nil, incomplete()
	}
	a := &archive{
		parts:  make(map[string]*zip.File, len(reader.File)),
		window: make([]byte, 0, windowBytes),
		block:  bufio.NewWriterSize(nil, 128<<10),
	}
	for _, file := range reader.File {
		key := partKey(file.Name)
		if a.parts[key] != nil && !file.FileInfo().IsDir() {
			return nil, damaged("it holds two versions of " + file.Name)
		}
		a.parts[key] = file
	}
	return a, nil
}

// partKey evens out the ways in which programs spell a part's name.
func partKey(name string) string {
	if unescaped, err := url.PathUnescape(name); err == nil {
		name = unescaped
	}
	return strings.ToLower(path.Clean("/" + strings.ReplaceAll(name, `\`, "/")))
}

func (a *archive) has(name string) bool { return a.parts[partKey(name)] != nil }

func tooManyListed() error {
	return tooLarge("The workbook has more than 200,000 sheets, pictures, styles or names.")
}

// reserve counts a part against the limit before it is unpacked. The zip reader
// holds each part to the size it declares.
func (a *archive) reserve(name string) error {
	part := a.parts[partKey(name)]
	if part == nil {
		return damaged("its part " + strings.TrimPrefix(name, "/") + " is missing")
	}
	a.unpacked += min(part.UncompressedSize64, maxUnpackedBytes+1)
	if a.unpacked > maxUnpackedBytes {
		return tooLarge(fmt.Sprintf("The workbook unpacks to more than %d GB.", maxUnpackedBytes>>30))
	}
	return nil
}

// scan calls read at the root element of a part, which is unpacked meanwhile on
// another core, and then checks the rest of the part.
func (a *archive) scan(ctx context.Context, name string, read func(*xmlScanner)) error {
	if err := a.reserve(name); err != nil {
		return err
	}
	return a.scanReserved(ctx, name, read)
}

func (a *archive) scanReserved(ctx context.Context, name string, read func(*xmlScanner)) error {
	part, err := a.parts[partKey(name)].Open()
	if err != nil {
		return &Error{Found: "The workbook is packed in a way that cannot be read.", Remedy: saveAsWorkbook}
	}
	defer part.Close()
	source, sink := io.Pipe()
	done := make(chan struct{})
	go func() {
		defer close(done)
		sink.CloseWithError(a.unpack(sink, part))
	}()
	stop := context.AfterFunc(ctx, func() { sink.CloseWithError(ctx.Err()) })
	x := &xmlScanner{source: source, window: a.window}
	if x.child(0) {
		read(x)
	}
	err = x.finish()
	stop()
	source.Close()
	<-done
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}

// unpack copies a part in large blocks, as UTF-8.
func (a *archive) unpack(to io.Writer, part io.Reader) error {
	buffered := bufio.NewReaderSize(part, 16)
	var text io.Reader = buffered
	start, err := buffered.Peek(2)
	if err != nil {
		return err
	}
	if hasUTF16Mark(start) {
		text = transform.NewReader(buffered, unicode.BOMOverride(transform.Nop))
	}
	a.block.Reset(to)
	if _, err := a.block.ReadFrom(text); err != nil {
		return err
	}
	return a.block.Flush()
}

// relationship links one part to another. Its kind is the last word of its type,
// which Strict and ordinary workbooks share.
type relationship struct{ id, kind, target string }

func (a *archive) relationships(ctx context.Context, owner string) ([]relationship, error) {
	folder, file := path.Split(owner)
	var found []relationship
	err := a.scan(ctx, folder+"_rels/"+file+".rels", func(x *xmlScanner) {
		for x.child(1) {
			target := strings.ReplaceAll(x.attribute("Target"), `\`, "/")
			if !path.IsAbs(target) {
				target = path.Join(folder, target)
			}
			found = appendListed(x, found, relationship{x.attribute("Id"), path.Base(x.attribute("Type")), target})
		}
	})
	return found, err
}

// appendListed is append within maxListed.
func appendListed[T any](x *xmlScanner, list []T, item T) []T {
	if len(list) == maxListed {
		x.fail(tooManyListed())
	}
	return append(list, item)
}

// targetOf returns the first part linked by that kind, or nothing.
func targetOf(links []relationship, kind string) string {
	for _, link := range links {
		if link.kind == kind {
			return link.target
		}
	}
	return ""
}
