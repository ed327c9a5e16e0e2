package pdf

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/klauspost/compress/zlib"
)

var plainStream = regexp.MustCompile(`^\d+ 0 obj\n<</Length (\d+)>>\nstream\n`)

// plainContent returns what an object holds, if it is a stream that is not compressed.
func plainContent(object []byte) (content []byte, is bool) {
	found := plainStream.FindSubmatch(object)
	if found == nil {
		return nil, false
	}
	length, _ := strconv.Atoi(string(found[1]))
	return object[len(found[0]):][:length], true
}

// streamObject makes a stream, with some more entries in its dictionary.
func streamObject(number int, entries string, content []byte) []byte {
	head := fmt.Appendf(nil, "%d 0 obj\n<<%s/Length %d>>\nstream\n", number, entries, len(content))
	return slices.Concat(head, content, []byte("\nendstream\nendobj\n"))
}

// fillStreams compresses the pages, and the attachment in place of an empty one. fpdf would
// set up a slower compressor anew for each, and hold the attachment three times over.
func (o *objects) fillStreams(doc Document, pages []string) error {
	if !bytes.HasPrefix(o.list[attachmentStream], []byte("3 0 obj\n<< /Type /EmbeddedFile ")) {
		return errLayout
	}
	d := &deflater{}
	d.zlib, _ = zlib.NewWriterLevel(&d.packed, zlib.BestSpeed) // only an unknown level fails
	for number, object := range o.list {
		content, isPlain := plainContent(object)
		if !isPlain {
			continue
		}
		_, err := d.Write(content)
		stream, failed := d.finish(number, "")
		if err := errors.Join(err, failed); err != nil {
			return err
		}
		o.list[number] = stream
	}
	if err := doc.Attachment.Write(d, pages); err != nil {
		return err
	}
	entries := fmt.Sprintf("/Type /EmbeddedFile /Subtype /application#2Fjson /Params << /Size %d /ModDate (D:%s) >> ",
		d.size, doc.Date.Format("20060102150405"))
	stream, err := d.finish(attachmentStream, entries)
	o.list[attachmentStream] = stream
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

// finish returns what has been written as an object.
func (d *deflater) finish(number int, entries string) ([]byte, error) {
	err := d.zlib.Close()
	object := streamObject(number, entries+"/Filter /FlateDecode ", d.packed.Bytes())
	d.size = 0
	d.packed.Reset()
	d.zlib.Reset(&d.packed)
	return object, err
}
