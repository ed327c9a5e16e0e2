package records

import (
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// named is a row of a register of either kind.
type named interface{ assetID() string }

// roster finds units by id.
type roster[U named] struct {
	// first holds the first unit with each id, and places where.
	first  []U
	places map[string]int32
	// all holds every unit of each id that several have, and repeated those ids in order.
	all      map[string][]U
	repeated []string
}

// newRoster returns a roster with room for every row of the tables of a kind.
func newRoster[U named](tables []*table.Table, kind table.Kind) roster[U] {
	size := 0
	for _, t := range tables {
		if t.Kind == kind && t.Has(vocab.AssetID) {
			size += t.Len()
		}
	}
	return roster[U]{first: make([]U, 0, size), places: make(map[string]int32, size), all: map[string][]U{}}
}

func (r *roster[U]) add(u U) {
	key := table.IDKey(u.assetID())
	switch place, taken := r.places[key]; {
	case !taken:
		r.places[key], r.first = int32(len(r.first)), append(r.first, u)
	case r.all[key] == nil:
		r.all[key], r.repeated = []U{r.first[place], u}, append(r.repeated, key)
	default:
		r.all[key] = append(r.all[key], u)
	}
}

// find returns the units with an id.
func (r *roster[U]) find(id string) []U {
	key := table.IDKey(id)
	place, found := r.places[key]
	if units, several := r.all[key]; several || !found {
		return units
	}
	return r.first[place : place+1]
}
