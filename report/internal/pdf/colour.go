package pdf

import (
	"encoding/binary"
	"math"
	"slices"
)

const colourSpace = "sRGB IEC61966-2.1"

// colourProfile returns an ICC profile, of version 2, which says that colours are sRGB.
func colourProfile() []byte {
	const headerSize, entrySize = 128, 12
	// The primaries are adapted to D50, the white in which profiles meet.
	white, curve := xyz(0.9642, 1, 0.8249), toneCurve()
	tags := []struct {
		name    string
		content []byte
	}{
		{"desc", description(colourSpace)},
		{"cprt", typed("text", []byte("No copyright\x00"))},
		{"wtpt", typed("XYZ ", white)},
		{"rXYZ", typed("XYZ ", xyz(0.43607, 0.22249, 0.01392))},
		{"gXYZ", typed("XYZ ", xyz(0.38515, 0.71687, 0.09708))},
		{"bXYZ", typed("XYZ ", xyz(0.14307, 0.06061, 0.71410))},
		{"rTRC", curve}, {"gTRC", curve}, {"bTRC", curve},
	}
	table, start := longs(len(tags)), headerSize+4+entrySize*len(tags)
	var contents []byte
	for _, tag := range tags {
		table = slices.Concat(table, []byte(tag.name), longs(start+len(contents), len(tag.content)))
		contents = append(contents, tag.content...)
		contents = append(contents, make([]byte, -len(contents)&3)...)
	}
	header := make([]byte, headerSize)
	copy(header, longs(start+len(contents), 0, 0x02100000))
	copy(header[12:], "mntrRGB XYZ ")
	copy(header[24:], longs(2025<<16|1, 1<<16)) // its date, 1 January
	copy(header[36:], "acsp")
	copy(header[68:], white)
	return slices.Concat(header, table, contents)
}

// toneCurve gives the light of each of the 256 levels.
func toneCurve() []byte {
	const levels = 256
	curve := longs(levels)
	for i := range levels {
		level := float64(i) / (levels - 1)
		light := level / 12.92
		if level > 0.04045 {
			light = math.Pow((level+0.055)/1.055, 2.4)
		}
		curve = binary.BigEndian.AppendUint16(curve, uint16(math.Round(light*math.MaxUint16)))
	}
	return typed("curv", curve)
}

func description(text string) []byte {
	const otherScripts = 78 // the room for a Unicode and a Macintosh name, left empty
	return typed("desc", slices.Concat(longs(len(text)+1), []byte(text), make([]byte, 1+otherScripts)))
}

func typed(kind string, content []byte) []byte { return slices.Concat([]byte(kind), longs(0), content) }

func xyz(x, y, z float64) []byte {
	fixed := func(value float64) int { return int(math.Round(value * (1 << 16))) }
	return longs(fixed(x), fixed(y), fixed(z))
}

func longs(values ...int) (encoded []byte) {
	for _, value := range values {
		encoded = binary.BigEndian.AppendUint32(encoded, uint32(value))
	}
	return encoded
}
