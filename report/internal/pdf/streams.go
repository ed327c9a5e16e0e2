package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strconv"

	"github.com/klauspost/compress/zlib"
)

var plainStream = regexp.MustCompile(`^\d+ 0 obj\n<</Length (\d+)>>\nstream\n`)

// fillStreams compresses the pages, and the attachment in place of an empty one. fpdf would
// set up a slower compressor anew for each, and hold the attachment three times over.
func (o *objects) fillStreams(attachment func(io.Writer) error) error {
	const embedded = 3
	if !bytes.HasPrefix(o.list[embedded], []byte("3 0 obj\n<< /Type /EmbeddedFile ")) {
		return errLayout
	}
	d := &deflater{}
	var err error
	if d.zlib, err = zlib.NewWriterLevel(&d.packed, zlib.BestSpeed); err != nil {
		return err
	}
	for number, object := range o.list {
		found := plainStream.FindSubmatch(object)
		if found == nil {
			continue
		}
		length, _ := strconv.Atoi(string(found[1]))
		_, err := d.Write(object[len(found[0]):][:length])
		stream, failed := d.finish(number, "")
		if o.list[number] = stream; err != nil || failed != nil {
			return errors.Join(err, failed)
		}
	}
	if err := attachment(d); err != nil {
		return err
	}
	o.list[embedded], err = d.finish(embedded, fmt.Sprintf("/Type /EmbeddedFile /Params << /Size %d >> ", d.size))
	return err
}

// deflater makes one stream object after another.
type deflater struct {
	zlib   *zlib.Writer
	packed bytes.Buffer
	// size is that of the present stream, unpacked.
	size int
}

func (d *deflater) Write(content []byte) (int, error) {
	d.size += len(content)
	return d.zlib.Write(content)
}

// finish returns what has been written as an object, with some more entries in its dictionary.
func (d *deflater) finish(number int, entries string) ([]byte, error) {
	err := d.zlib.Close()
	head := fmt.Appendf(nil, "%d 0 obj\n<<%s/Filter /FlateDecode /Length %d>>\nstream\n", number, entries, d.packed.Len())
	object := slices.Concat(head, d.packed.Bytes(), []byte("\nendstream\nendobj\n"))
	d.size = 0
	d.packed.Reset()
	d.zlib.Reset(&d.packed)
	return object, err
}
