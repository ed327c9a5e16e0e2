// Package order sorts long lists by numbers. For 100,000 items its radix sort is several
// times as fast as package slices, which calls a comparison some thirty times for each.
package order

import (
	"cmp"
	"iter"
	"math"
	"slices"
)

// Key is a number to sort the item at an index by, smallest first.
type Key func(i int32) float64

// By returns the indices of count items, in the order of each key in turn. Where all are
// equal the tie decides, if it is not nil, and failing that the index.
func By(count int, tie func(a, b int32) int, keys ...Key) []int32 {
	indices := make([]int32, count)
	for i := range indices {
		indices[i] = int32(i)
	}
	s := sorter{tie: tie}
	s.sort(indices, make([]uint64, count), keys)
	return indices
}

// Arrange moves a list's items into an order that By gave, which it uses up.
func Arrange[T any](list []T, indices []int32) {
	const done = -1
	for start := range list {
		if indices[start] == done {
			continue
		}
		first, to := list[start], start
		for from := int(indices[to]); from != start; to, from = from, int(indices[from]) {
			list[to], indices[to] = list[from], done
		}
		list[to], indices[to] = first, done
	}
}

type sorter struct {
	tie          func(a, b int32) int
	spareIndices []int32
	spareBits    []uint64
}

// sort takes rising indices, and room for their keys.
func (s *sorter) sort(indices []int32, bits []uint64, keys []Key) {
	if len(keys) == 0 {
		if s.tie != nil {
			slices.SortFunc(indices, func(a, b int32) int { return cmp.Or(s.tie(a, b), int(a-b)) })
		}
		return
	}
	for i, index := range indices {
		bits[i] = risingBits(keys[0](index))
	}
	s.sortBits(indices, bits, highHalf)
	for start, end := range ties(bits, math.MaxUint64) {
		s.sort(indices[start:end], bits[start:end], keys[1:])
	}
}

// ties yields each run of two or more that agree in the bits of a mask.
func ties(bits []uint64, mask uint64) iter.Seq2[int, int] {
	return func(yield func(start, end int) bool) {
		for start, end := 0, 0; start < len(bits); start = end {
			for end < len(bits) && (bits[end]^bits[start])&mask == 0 {
				end++
			}
			if end-start > 1 && !yield(start, end) {
				return
			}
		}
	}
}

// Floats that differ at all mostly do so in the high half of their bits.
const highHalf, lowHalf = math.MaxUint32 << 32, math.MaxUint32

// sortBits deals a long list out by one half of the bits, and then any ties by the low half.
func (s *sorter) sortBits(indices []int32, bits []uint64, half uint64) {
	const few = 48
	switch {
	case slices.IsSorted(bits):
	case len(indices) <= few:
		insertionSort(indices, bits)
	default:
		s.radixSort(indices, bits, half)
		for start, end := range ties(bits, highHalf|half) {
			s.sortBits(indices[start:end], bits[start:end], lowHalf)
		}
	}
}

// risingBits maps floats to whole numbers in the order of cmp.Compare.
func risingBits(x float64) uint64 {
	switch {
	case x >= 0:
		return math.Float64bits(x) | 1<<63
	case x < 0:
		return ^math.Float64bits(x)
	}
	return 0
}

func insertionSort(indices []int32, bits []uint64) {
	for i := range indices {
		for ; i > 0 && bits[i] < bits[i-1]; i-- {
			indices[i], indices[i-1], bits[i], bits[i-1] = indices[i-1], indices[i], bits[i-1], bits[i]
		}
	}
}

// radixSort deals the items out by each byte of a mask from the lowest, but for those in which all agree.
func (s *sorter) radixSort(indices []int32, bits []uint64, mask uint64) {
	if len(s.spareBits) < len(bits) {
		s.spareIndices, s.spareBits = make([]int32, len(bits)), make([]uint64, len(bits))
	}
	var differing uint64
	for _, b := range bits {
		differing |= (b ^ bits[0]) & mask
	}
	fromIndices, fromBits, toIndices, toBits := indices, bits, s.spareIndices[:len(bits)], s.spareBits[:len(bits)]
	for shift := uint(0); shift < 64; shift += 8 {
		if byte(differing>>shift) == 0 {
			continue
		}
		var next [256]int32
		for _, b := range fromBits {
			next[byte(b>>shift)]++
		}
		start := int32(0)
		for digit, count := range next {
			next[digit], start = start, start+count
		}
		for i, b := range fromBits {
			place := &next[byte(b>>shift)]
			toIndices[*place], toBits[*place] = fromIndices[i], b
			*place++
		}
		fromIndices, fromBits, toIndices, toBits = toIndices, toBits, fromIndices, fromBits
	}
	copy(indices, fromIndices)
	copy(bits, fromBits)
}
