package xlsx

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"maps"
	"slices"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zip"
)

// packer writes the new zip file, one part after another.
type packer struct{ *zip.Writer }

func newPacker(w io.Writer) *packer {
	p, deflate := &packer{zip.NewWriter(w)}, newDeflater(nil)
	p.RegisterCompressor(zip.Deflate, func(part io.Writer) (io.WriteCloser, error) {
		deflate.Reset(part)
		return deflate, nil
	})
	return p
}

func newDeflater(w io.Writer) *flate.Writer {
	deflate, _ := flate.NewWriter(w, flate.BestSpeed) // only an unknown level fails
	return deflate
}

func (p *packer) put(name string, content []byte) error {
	part, err := p.Create(name[1:])
	if err == nil {
		_, err = part.Write(content)
	}
	return err
}

// putPacked writes a part that is packed already. Its header is made afresh, as
// the old one may describe the old file's layout.
func (p *packer) putPacked(like zip.FileHeader, content io.Reader) error {
	const zipVersion, utf8Name = 20, 0x800
	part, err := p.CreateRaw(&zip.FileHeader{
		Name: rooted(like.Name)[1:], Method: like.Method, Flags: like.Flags & utf8Name,
		CreatorVersion: zipVersion, ReaderVersion: zipVersion,
		CRC32: like.CRC32, CompressedSize64: like.CompressedSize64, UncompressedSize64: like.UncompressedSize64,
	})
	if err == nil {
		_, err = io.Copy(part, content)
	}
	return err
}

func (p *packer) copy(file *zip.File) error {
	packed, err := file.OpenRaw()
	if err != nil {
		return err
	}
	return p.putPacked(file.FileHeader, packed)
}

// Write writes the workbook. It can be called once.
func (b *Book) Write(ctx context.Context, w io.Writer) error {
	p := newPacker(w)
	if _, err := b.Broken(); err != nil {
		return err
	}
	ownSheets := map[string]bool{}
	for _, tab := range b.tabs().children {
		ownSheets[partKey(b.partOf(tab))] = true
	}
	b.list()

	// Sorted, the content types come first, where some programs look for them.
	var stylesPart string
	for _, name := range slices.Sorted(maps.Keys(b.archive.edited)) {
		if root := b.archive.edited[name]; root == b.styles.root {
			stylesPart = name
		} else if err := p.put(name, root.document()); err != nil {
			return err
		}
	}
	for _, file := range b.archive.files {
		var err error
		switch key := partKey(file.Name); {
		case b.archive.stored[key] != file:
		case b.removed.parts[key] != "":
			err = b.copyMended(p, file, b.removed.parts[key])
		case ownSheets[key] && b.Active != nil:
			err = p.copyDeselected(file)
		default:
			err = p.copy(file)
		}
		if err != nil {
			return err
		}
	}
	if err := b.writeSheets(ctx, p); err != nil {
		return err
	}
	// The styles come last, since writing the rows adds to them.
	if err := b.styles.finish(); err != nil {
		return err
	}
	if err := p.put(stylesPart, b.styles.root.document()); err != nil {
		return err
	}
	return p.Close()
}

func (b *Book) writeSheets(ctx context.Context, p *packer) error {
	buffer := bufio.NewWriterSize(nil, 256<<10)
	for _, sheet := range b.sheets {
		if err := ctx.Err(); err != nil {
			return err
		}
		part, err := p.Create(sheet.part[1:])
		if err != nil {
			return err
		}
		buffer.Reset(part)
		if err := cmp.Or(b.writeSheet(ctx, buffer, sheet), buffer.Flush()); err != nil {
			return err
		}
		if err := b.writeCharts(p, sheet); err != nil {
			return err
		}
	}
	return nil
}
