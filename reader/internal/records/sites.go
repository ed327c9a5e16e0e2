package records

import (
	"math"
	"strings"
)

// sites numbers the sites of a study from 1. In Maximo an id is unique only within one.
type sites struct {
	numbers map[string]uint16
	names   []string
	// shareIDs is set where two sites have a unit with the same id.
	shareIDs bool
	// unplaced is set where some unit has no site.
	unplaced bool
}

// add returns a site's number, or 0 for none.
func (s *sites) add(name string) uint16 {
	if name == "" {
		s.unplaced = true
		return 0
	}
	if s.find(name) == 0 && len(s.names) < math.MaxUint16 {
		s.names = append(s.names, name)
		s.numbers[strings.ToUpper(name)] = uint16(len(s.names))
	}
	return s.find(name)
}

func (s *sites) find(name string) uint16 { return s.numbers[strings.ToUpper(name)] }

// lack reports whether no unit can be at a site.
func (s *sites) lack(name string) bool { return !s.unplaced && s.find(name) == 0 }

// nameBySite puts each unit's site before its id, where the id alone would not find it.
func (s *Set) nameBySite() {
	if !s.sites.shareIDs {
		return
	}
	s.log.Note("Some asset ids are in use at several sites, so each unit is named by its site and its id.")
	for _, c := range s.classes {
		for u := range c.units() {
			if u.site != 0 && u.id != "" {
				u.id = s.sites.names[u.site-1] + "/" + u.id
			}
		}
	}
}
