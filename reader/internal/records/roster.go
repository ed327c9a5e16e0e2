package records

import (
	"hash/maphash"
	"math/bits"
	"slices"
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

var noIDs = []string{"?", "??", "???", "unknown", "unk", "tbc", "tbd", "tba", "missing", "no tag", "no id"}

// idOf reads a unit's id. It is empty where the cell says that there is none.
func idOf(row *table.Row, column *table.Column) string {
	id := row.Text(column)
	if id != "" && id[len(id)-1] > '9' && slices.ContainsFunc(noIDs, func(word string) bool { return strings.EqualFold(word, id) }) {
		return ""
	}
	return id
}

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
		if found.place == 0 || found.hash == hash && idKey(r.first[found.place-1].assetID()) == key {
			return found, hash
		}
	}
}

func (r *roster[U]) add(u U) {
	key := idKey(u.assetID())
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
	key := idKey(id)
	found, _ := r.slotOf(key)
	if units, several := r.all[key]; several || found.place == 0 {
		return units
	}
	return r.first[found.place-1 : found.place]
}
