package records

import (
	"hash/maphash"
	"math/bits"
	"strings"

	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// idKey is equal for ids that differ only in case or in leading zeros, which a
// spreadsheet drops from one table and keeps in another.
func idKey(id string) string {
	for len(id) > 1 && id[0] == '0' {
		id = id[1:]
	}
	return strings.ToUpper(id)
}

// roster finds units by id. It is a hash table of its own because a map of a
// million ids was the slowest and largest part of reading them.
type roster struct {
	seed  maphash.Seed
	slots []slot
	// first holds the first unit with each id, and all every unit of an id that
	// several have.
	first    []*unit
	all      map[string][]*unit
	repeated []string
}

// slot holds part of an id's hash, and its place in first counted from 1.
type slot struct{ hash, place uint32 }

// newRoster returns a roster with room for every row of some tables.
func newRoster(tables []*table.Table) roster {
	size := 0
	for _, t := range tables {
		if t.Kind == table.Register && t.Has(vocab.AssetID) {
			size += t.Len()
		}
	}
	return roster{
		seed: maphash.MakeSeed(), slots: make([]slot, 1<<bits.Len(uint(size+size/2))),
		first: make([]*unit, 0, size), all: map[string][]*unit{},
	}
}

// slotOf returns the slot that holds a key, or the free one where it belongs.
func (r *roster) slotOf(key string) (found *slot, hash uint32) {
	full := maphash.String(r.seed, key)
	hash = uint32(full >> 32)
	for i := full; ; i++ {
		found = &r.slots[i&uint64(len(r.slots)-1)]
		if found.place == 0 || found.hash == hash && idKey(r.first[found.place-1].id) == key {
			return found, hash
		}
	}
}

func (r *roster) add(u *unit) {
	key := idKey(u.id)
	switch found, hash := r.slotOf(key); {
	case found.place == 0:
		r.first = append(r.first, u)
		*found = slot{hash, uint32(len(r.first))}
	case r.all[key] == nil:
		r.all[key], r.repeated = []*unit{r.first[found.place-1], u}, append(r.repeated, key)
	default:
		r.all[key] = append(r.all[key], u)
	}
}

// find returns the units with an id.
func (r *roster) find(id string) []*unit {
	key := idKey(id)
	found, _ := r.slotOf(key)
	if units, several := r.all[key]; several || found.place == 0 {
		return units
	}
	return r.first[found.place-1 : found.place]
}
