package xlsx

import (
	"bytes"
	"errors"
	"hash/crc32"
	"io"
	"regexp"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/zip"
)

const (
	// headSize takes in a sheet's views, which come before its cells.
	headSize = 8 << 10
	// deflateWindow is how far back packed data can refer.
	deflateWindow = 32 << 10
)

var selected = regexp.MustCompile(`(<(?:\w+:)?sheetView\s[^>]*?tabSelected\s*=\s*["'])(1|true)(["'])`)

// deselect changes the start of a sheet in place.
func deselect(start []byte) []byte {
	for _, at := range selected.FindAllSubmatchIndex(start[:min(len(start), headSize)], -1) {
		value, quote, end := at[4], start[at[6]], at[7]
		copy(start[value:end], []byte{'0', quote, ' ', ' ', ' '})
	}
	return start
}

// copyDeselected copies a sheet with its tab no longer selected. Left selected,
// it would be grouped with the active sheet, and whatever the user then typed
// into the one would overwrite the other.
func (p *packer) copyDeselected(file *zip.File) error {
	content, err := file.Open()
	if err != nil {
		return err
	}
	defer content.Close()
	head, err := io.ReadAll(io.LimitReader(content, headSize))
	if err != nil {
		return err
	}
	patched := deselect(bytes.Clone(head))
	if bytes.Equal(patched, head) {
		return p.copy(file)
	}
	seam, err := findSeam(file)
	if err != nil {
		return err
	}
	if seam != nil {
		return p.splice(file, head, patched, content, seam)
	}
	part, err := p.Create(rooted(file.Name)[1:])
	if err == nil {
		_, err = io.Copy(part, io.MultiReader(bytes.NewReader(patched), content))
	}
	return err
}

// findSeam returns the first place from which the packed data can be kept as it
// is: a block that starts on a whole byte, too far on to refer to the head. About
// one block in eight will do. It returns nil if none does.
func findSeam(file *zip.File) (*flate.InflateCheckpoint, error) {
	packed, err := file.OpenRaw()
	if err != nil || file.Method != zip.Deflate {
		return nil, err
	}
	var seam *flate.InflateCheckpoint
	content := flate.NewReaderOpts(packed, flate.WithEobCallback(func(at flate.InflateCheckpoint) {
		if seam == nil && at.BitOffset == 0 && !at.Final && at.UncompressedOffset >= headSize+deflateWindow {
			seam = &at
		}
	}))
	for seam == nil && err == nil {
		_, err = io.CopyN(io.Discard, content, deflateWindow)
	}
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return seam, err
}

// splice packs the part afresh up to the seam, and copies the rest.
func (p *packer) splice(file *zip.File, head, patched []byte, afterHead io.Reader,
	seam *flate.InflateCheckpoint) error {
	var start bytes.Buffer
	deflate, content := newDeflater(&start), io.MultiReader(bytes.NewReader(patched), afterHead)
	if _, err := io.CopyN(deflate, content, seam.UncompressedOffset); err != nil {
		return err
	}
	// Flush ends on a whole byte, and leaves the stream open.
	if err := deflate.Flush(); err != nil {
		return err
	}
	rest, err := file.OpenRaw()
	if err != nil {
		return err
	}
	if _, err := io.CopyN(io.Discard, rest, seam.CompressedOffset); err != nil {
		return err
	}
	header := file.FileHeader
	header.CompressedSize64 += uint64(start.Len()) - uint64(seam.CompressedOffset)
	header.CRC32 ^= checksumChange(head, patched, header.UncompressedSize64-uint64(len(head)))
	return p.putPacked(header, io.MultiReader(&start, rest))
}

// checksumChange returns the bits of a CRC that flip when its data starts with
// patched in place of head. A CRC is linear, so they do not depend on what the
// following bytes are, only on how many.
func checksumChange(head, patched []byte, following uint64) uint32 {
	change, zeros := crc32.ChecksumIEEE(head)^crc32.ChecksumIEEE(patched), make([]byte, deflateWindow)
	for following > 0 {
		n := min(following, uint64(len(zeros)))
		change, following = ^crc32.Update(^change, crc32.IEEETable, zeros[:n]), following-n
	}
	return change
}
