package grid

import (
	"encoding/binary"
	"math"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding"
)

// recordType names a record of an .xls file, as [MS-XLS] numbers them.
type recordType uint16

const (
	recordFormula     recordType = 0x0006
	recordEnd         recordType = 0x000a
	recordName        recordType = 0x0018
	recordDate1904    recordType = 0x0022
	recordPassword    recordType = 0x002f
	recordFont        recordType = 0x0031
	recordContinue    recordType = 0x003c
	recordCodePage    recordType = 0x0042
	recordAuthor      recordType = 0x005c
	recordUncalced    recordType = 0x005e
	recordColumns     recordType = 0x007d
	recordSheet       recordType = 0x0085
	recordShortRun    recordType = 0x00bd
	recordRichText    recordType = 0x00d6
	recordStyle       recordType = 0x00e0
	recordMerges      recordType = 0x00e5
	recordStrings     recordType = 0x00fc
	recordSharedText  recordType = 0x00fd
	recordEngine      recordType = 0x01c1
	recordNumber      recordType = 0x0203
	recordText        recordType = 0x0204
	recordBoolOrError recordType = 0x0205
	recordFormulaText recordType = 0x0207
	recordRow         recordType = 0x0208
	recordShort       recordType = 0x027e
	recordOldFormula  recordType = 0x0406
	recordFormat      recordType = 0x041e
	recordBegin       recordType = 0x0809
)

// recordScanner walks the records of an .xls file. After the first error it finds
// no more and reads zeros, and err says why.
type recordScanner struct {
	// rest follows the current record, of which data is still to read.
	rest, data []byte
	kind       recordType
	// budget is the bytes that may yet be scanned, so that sheets cannot overlap.
	budget int
	// codePage decodes the text of Excel 95. It is nil for later files.
	codePage *encoding.Decoder
	err      error
	units    []uint16
	buffer   []byte
}

func (r *recordScanner) fail(err error) {
	if r.err == nil {
		r.err = err
	}
}

// next moves to the next record. Every list of records closes with an end.
func (r *recordScanner) next() bool {
	const headerSize = 4
	if len(r.rest) < headerSize {
		r.fail(damaged("it stops part of the way through"))
	}
	if r.err != nil {
		return false
	}
	r.kind = recordType(binary.LittleEndian.Uint16(r.rest))
	end := headerSize + int(binary.LittleEndian.Uint16(r.rest[2:]))
	// Zeros are what a failed copy leaves.
	r.budget -= end
	if end > len(r.rest) || r.budget < 0 || r.kind == 0 && end == headerSize {
		r.fail(garbled())
		return false
	}
	r.data, r.rest = r.rest[headerSize:end], r.rest[end:]
	return true
}

// more reports whether the record has more data, perhaps in a continuation.
func (r *recordScanner) more() bool {
	for len(r.data) == 0 {
		if len(r.rest) < 2 || recordType(binary.LittleEndian.Uint16(r.rest)) != recordContinue || !r.next() {
			return false
		}
	}
	return r.err == nil
}

// some takes up to n bytes, as many as lie together.
func (r *recordScanner) some(n int) []byte {
	if !r.more() {
		r.fail(garbled())
		return nil
	}
	taken := r.data[:min(n, len(r.data))]
	r.data = r.data[len(taken):]
	return taken
}

func (r *recordScanner) skip(n int) {
	for n > 0 && r.err == nil {
		n -= len(r.some(n))
	}
}

// bits reads a number of up to eight bytes.
func (r *recordScanner) bits(size int) uint64 {
	var whole [8]byte
	for n := 0; n < size && r.err == nil; {
		n += copy(whole[n:], r.some(size-n))
	}
	return binary.LittleEndian.Uint64(whole[:])
}

func (r *recordScanner) byte() int { return int(r.bits(1)) }

func (r *recordScanner) word() int { return int(r.bits(2)) }

func (r *recordScanner) long() int { return int(min(r.bits(4), math.MaxInt32)) }

// text reads a string of so many characters as UTF-8, valid until the next call.
func (r *recordScanner) text(length int) []byte {
	if r.codePage != nil {
		return r.oldText(length)
	}
	if length == 0 && len(r.data) == 0 {
		return nil // some programs leave out the flags of an empty string
	}
	const hasPhonetics, hasRuns = 4, 8
	flags, trailer := r.byte(), 0
	if flags&hasRuns != 0 {
		trailer += 4 * r.word()
	}
	if flags&hasPhonetics != 0 {
		trailer += r.long()
	}
	r.units = r.units[:0]
	for len(r.units) < length && r.err == nil {
		// Each continuation says again how wide its characters are.
		if len(r.data) == 0 {
			flags = r.byte()
			continue
		}
		r.takeUnits(length-len(r.units), flags&1 != 0)
	}
	r.skip(trailer)
	r.buffer = r.buffer[:0]
	for _, char := range utf16.Decode(r.units) {
		r.buffer = utf8.AppendRune(r.buffer, char)
	}
	return r.buffer
}

func (r *recordScanner) takeUnits(most int, wide bool) {
	if !wide {
		for _, b := range r.some(most) {
			r.units = append(r.units, uint16(b))
		}
		return
	}
	taken := r.some(2 * most)
	if len(taken)%2 == 1 {
		r.fail(garbled())
	}
	for ; len(taken) >= 2; taken = taken[2:] {
		r.units = append(r.units, binary.LittleEndian.Uint16(taken))
	}
}

func (r *recordScanner) oldText(length int) []byte {
	for r.buffer = r.buffer[:0]; len(r.buffer) < length && r.err == nil; {
		r.buffer = append(r.buffer, r.some(length-len(r.buffer))...)
	}
	text, err := r.codePage.Bytes(r.buffer)
	if err != nil {
		r.fail(garbled())
	}
	return text
}

// shortNumber unpacks the four bytes in which most numbers are kept.
func shortNumber(bits uint64) float64 {
	const hundredths, whole = 1, 2
	number := math.Float64frombits(bits &^ 3 << 32)
	if bits&whole != 0 {
		number = float64(int32(uint32(bits)) >> 2)
	}
	if bits&hundredths != 0 {
		number /= 100
	}
	return number
}
