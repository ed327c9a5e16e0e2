package records

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// settleIDs deals with each id that comes twice.
func (s *Set) settleIDs() {
	var across []*unit
	renewed, merged := map[*class]int{}, map[*class]int{}
	twins := map[[2]*class]int{}
	verdicts := s.weighRepeats()
	for _, key := range s.ids.repeated {
		run := s.ids.all[key]
		held := run[0]
		for _, u := range run[1:] {
			switch c := u.part.class; {
			case s.log.Full():
				return
			case u.site != held.site && u.site != 0 && held.site != 0:
				held, s.sites.shareIDs = u, true
			case c != held.part.class:
				if u.part.Table == held.part.Table {
					across = append(across, u)
				} else if u.installed == held.installed && (u.end == held.end || !u.end.isSet() || !held.end.isSet()) {
					twins[[2]*class{held.part.class, c}]++
				}
				held = u
			case isSameUnit(held, u),
				verdicts[u.part.Table] == sameUnits && held.installed == u.installed && !succeeds(held, u):
				var addsFailure bool
				held, addsFailure = keepFuller(held, u)
				if !addsFailure {
					merged[c]++
				}
			case succeeds(held, u):
				held.after, held = vacated, u
				renewed[c]++
			case verdicts[u.part.Table] != unsettled:
				held = s.rejectDuplicate(held, u)
			}
		}
		s.ids.all[key] = slices.DeleteFunc(run, (*unit).isOut)
	}
	s.checkTwins(twins)
	for c, n := range renewed {
		c.warn("id-reused", "%s used again after the earlier unit had left service, "+
			"and read as that of its replacement.", findings.Were(n, "asset id"))
	}
	for c, n := range merged {
		c.note("%s left out for naming a unit that another row has already.", findings.Were(n, "row"))
	}
	// Where it is common, each class simply has its own numbering.
	if len(across) > 0 && 10*len(across) <= len(s.ids.first) {
		s.log.Warn("%s: the asset id %s is also that of a unit of another class (%s in all). "+
			"They were read as different units.",
			across[0].idPlace(), findings.Quote(across[0].id), findings.Count(len(across), "such id"))
	}
}

// checkTwins doubts two classes, told apart only by the names of their sheets, that
// have the same units. twins counts those alike in id and times.
func (s *Set) checkTwins(twins map[[2]*class]int) {
	const most, convincing = 0.9, 5
	size := func(c *class) (units int) {
		for _, p := range c.parts {
			units += len(p.units)
		}
		return units
	}
	byNames := func(a, b [2]*class) int {
		return cmp.Or(cmp.Compare(a[0].Name, b[0].Name), cmp.Compare(a[1].Name, b[1].Name))
	}
	for _, pair := range slices.SortedFunc(maps.Keys(twins), byNames) {
		a, b, shared := pair[0], pair[1], twins[pair]
		shareMost := shared >= convincing && float64(shared) >= most*float64(min(size(a), size(b)))
		if !shareMost || !a.ofSheet && !b.ofSheet || a.ofCosts && b.ofCosts {
			continue
		}
		a.doubted, b.doubted = true, true
		found := fmt.Sprintf("%s here have the ids and times of those in %s, "+
			"but the names make two classes of them, %s and %s.",
			findings.Count(shared, "unit"), a.parts[0].where(), findings.Quote(b.Name), findings.Quote(a.Name))
		s.log.Stop(b.parts[0].Place(), found, namesRemedy)
	}
}

const namesRemedy = `If they are of one asset type, name the sheets or files alike, ` +
	`as in "Poles register" and "Poles failed". If not, add a class column.`

func (s *Set) inOrderOfLife(a, b *unit) int {
	if a.part.class != b.part.class {
		return cmp.Compare(a.part.class.Name, b.part.class.Name)
	}
	if a.site != 0 && b.site != 0 && a.site != b.site {
		return cmp.Compare(a.site, b.site)
	}
	return cmp.Or(cmp.Compare(a.installed.order(), b.installed.order()), s.inOrderOfRows(a, b))
}

func (s *Set) inOrderOfRows(a, b *unit) int {
	return cmp.Or(s.inOrderOfTables(a.part, b.part), cmp.Compare(a.row, b.row))
}

// isSameUnit reports whether two rows with one id are one unit seen twice for a
// good reason: in two tables, or failing twice in a list of failures.
func isSameUnit(a, b *unit) bool {
	installedApart := a.installed.before(b.installed) || b.installed.before(a.installed)
	if installedApart || a.count != b.count || !a.installed.isSet() && b.installed.isSet() && succeeds(a, b) {
		return false
	}
	return a.part.Table != b.part.Table || failTwice(a, b) && len(a.part.class.parts) > 1
}

func failTwice(a, b *unit) bool { return a.fate == failed && b.fate == failed && a.end != b.end }

// succeeds reports whether next took the place, and the id, of a unit that had gone.
func succeeds(gone, next *unit) bool {
	return gone.fate != inService && gone.end.isSet() && !next.installed.before(gone.end) &&
		(gone.installed != next.installed || next.fate == inService && gone.end == gone.installed)
}

// keepFuller returns the one of two rows that says more. It leaves out the other, unless
// that adds a later failure.
func keepFuller(a, b *unit) (kept *unit, addsFailure bool) {
	if b.fate > a.fate || b.fate == a.fate && b.end.isSet() && (!a.end.isSet() || b.end.before(a.end)) {
		a, b = b, a
	}
	a.installed = cmp.Or(a.installed, b.installed)
	if a.absorb(b) {
		return a, true
	}
	b.leaveOut(fmt.Sprintf("The unit %s is counted already, at %s.", findings.Quote(b.id), a.idPlace()))
	return a, false
}

// rejectDuplicate faults the later of two rows, and returns the other. Of two
// failures of one unit it keeps the first.
func (s *Set) rejectDuplicate(a, b *unit) *unit {
	later := s.inOrderOfRows(a, b) > 0
	if failTwice(a, b) && a.installed == b.installed {
		later = b.end.before(a.end)
	}
	if later {
		a, b = b, a
	}
	b.bad(b.part.Column(vocab.AssetID), duplicateID(b.id, a.part, a.row, b.part), duplicateRemedy)
	return a
}

const duplicateRemedy = "Keep one row for each unit, with its first failure. " +
	"Repeated failures belong in a separate log."

func duplicateID(id string, first *part, row int32, second *part) string {
	place := first.PlaceOf(first.Column(vocab.AssetID), int(row))
	where := place.String()
	if first.Sheet == second.Sheet {
		where = "cell " + place.Cell
	}
	return fmt.Sprintf("The asset id %s is a duplicate of %s.", findings.Quote(id), where)
}

func (u *unit) idPlace() string {
	return u.part.PlaceOf(u.part.Column(vocab.AssetID), int(u.row)).String()
}

// servesAsLog reports whether a table of failed units, which repeats their install
// times but not their classes, is the log of a register with several classes.
func (s *Set) servesAsLog(t *table.Table) bool {
	failures := t.Column(vocab.FailureDate, vocab.FailureYear)
	if t.Kind != table.Register || failures == nil || !t.Has(vocab.AssetID) || usedColumn(t, vocab.Class) != nil ||
		len(s.classes) < 2 || len(s.ids.first) == 0 || !vocab.Nameless(t.Sheet.Subject()) ||
		10*t.Filled(failures) < 9*t.Filled(t.Column(vocab.InstallDate, vocab.InstallYear)) {
		return false
	}
	t.ReadAsLog()
	return true
}
