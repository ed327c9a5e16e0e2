package records

import (
	"hash/maphash"
	"math/bits"

	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// named is a row of a register of either kind.
type named interface{ assetID() string }

// roster finds units by id. It is a hash table of its own because a map of a
// million ids was the slowest and largest part of reading them.
type roster[U named] struct {
	seed  maphash.Seed
	slots []slot
	// first holds the first unit with each id, and all every unit of an id that
	// several have.
	first    []U
	all      map[string][]U
	repeated []string
}

// slot holds part of an id's hash, and its place in first counted from 1.
type slot struct{ hash, place uint32 }

// newRoster returns a roster with room for every row of the tables of a kind.
func newRoster[U named](tables []*table.Table, kind table.Kind) roster[U] {
	size := 0
	for _, t := range tables {
		if t.Kind == kind && t.Has(vocab.AssetID) {
			size += t.Len()
		}
	}
	return roster[U]{
		seed: maphash.MakeSeed(), slots: make([]slot, 1<<bits.Len(uint(size+size/2))),
		first: make([]U, 0, size), all: map[string][]U{},
	}
}

// slotOf returns the slot that holds a key, or the free one where it belongs.
func (r *roster[U]) slotOf(key string) (found *slot, hash uint32) {
	full := maphash.String(r.seed, key)
	hash = uint32(full >> 32)
	for i := full; ; i++ {
		found = &r.slots[i&uint64(len(r.slots)-1)]
		if found.place == 0 || found.hash == hash && table.IDKey(r.first[found.place-1].assetID()) == key {
			return found, hash
		}
	}
}

func (r *roster[U]) add(u U) {
	key := table.IDKey(u.assetID())
	switch found, hash := r.slotOf(key); {
	case found.place == 0:
		r.first = append(r.first, u)
		*found = slot{hash, uint32(len(r.first))}
	case r.all[key] == nil:
		r.all[key], r.repeated = []U{r.first[found.place-1], u}, append(r.repeated, key)
	default:
		r.all[key] = append(r.all[key], u)
	}
}

// find returns the units with an id.
func (r *roster[U]) find(id string) []U {
	key := table.IDKey(id)
	found, _ := r.slotOf(key)
	if units, several := r.all[key]; several || found.place == 0 {
		return units
	}
	return r.first[found.place-1 : found.place]
}
