package records

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// form is a class's tallies of one kind of table.
type form []*tally

func (f form) failures() (sum float64) {
	for _, t := range f {
		sum += t.failures
	}
	return sum
}

// isWhole reports whether the form has both the failures and the other units.
func (f form) isWhole() bool {
	return f.failures() > 0 &&
		slices.ContainsFunc(f, func(t *tally) bool { return t.survivors > 0 || t.Kind == table.Totals })
}

// rank puts whole forms first, then those with failures alone, then those with none.
func (f form) rank() int {
	switch {
	case f.isWhole():
		return 0
	case f.failures() > 0:
		return 1
	}
	return 2
}

func (f form) hasFleet() bool {
	return slices.ContainsFunc(f, func(t *tally) bool { return len(t.fleet) > 0 })
}

// withoutOverlaps returns the tallies to use, so that no failure counts twice.
// Of several forms it takes the most detailed that is whole; one that only lists
// units in service supplies what that lacks.
func (c *class) withoutOverlaps(tallies []*tally) []*tally {
	tallies = c.withoutProfiles(tallies)
	var forms []form
	for kind := table.Register; kind < table.Log; kind++ {
		if f := lists.Filter(tallies, func(t *tally) bool { return t.Kind == kind }); len(f) > 0 {
			forms = append(forms, f)
		}
	}
	slices.SortStableFunc(forms, func(a, b form) int { return a.rank() - b.rank() })
	lead := forms[0]
	kept := slices.Clone(lead)
	c.checkApart(lead)
	for _, f := range forms[1:] {
		switch listsUnits := f.failures() == 0 && f.hasFleet(); {
		case listsUnits && lead.failures() > 0 && !kept.isWhole():
			c.note("The failures come from %s and the units in service from %s.", lead[0].where(), f[0].where())
			c.warnOfLists(lead[0], f[0])
		case listsUnits && !kept.hasFleet():
			c.note("The life comes from %s; %s gives only the ages of the units in service.",
				lead[0].where(), f[0].where())
			for _, t := range f {
				t.records, t.from, t.onlyFleet = nil, moment{}, true
			}
		default:
			c.passOver(f, lead)
			continue
		}
		c.checkApart(f)
		kept = append(kept, f...)
	}
	if t := lead[0]; lead.failures() == 0 && t.ListsUnits() && len(c.side.main().readings) == 0 {
		c.note(`%s has no column of failures, such as "failure date" or "status", `+
			`and no log gives any, so its units are taken not to have failed.`, t.where())
	}
	return kept
}

// withoutProfiles leaves out a table that only counts a register's units by their
// year of installation.
func (c *class) withoutProfiles(tallies []*tally) []*tally {
	return slices.DeleteFunc(slices.Clone(tallies), func(t *tally) bool {
		if !t.ListsUnits() || t.failures > 0 || !t.Has(vocab.Count) || t.Has(vocab.AssetID) {
			return false
		}
		i := slices.IndexFunc(tallies, func(other *tally) bool {
			countsAlike := t.survivors == other.survivors || t.survivors == other.survivors+other.failures
			return other.Kind == t.Kind && (form{other}).isWhole() && countsAlike
		})
		if i >= 0 {
			t.leaveAllOut(fmt.Sprintf("The units are those of %s, and are not counted twice.", tallies[i].where()))
			c.note("The table at %s was not used: it counts the same %s as %s.",
				t.Place(), findings.Count(t.survivors, "unit"), tallies[i].where())
		}
		return i >= 0
	})
}

// passOver leaves out a form that describes the same units as the one in use.
func (c *class) passOver(f, lead form) {
	reason := fmt.Sprintf("The class's failures are taken from %s, and are not counted twice.", lead[0].where())
	for _, t := range f {
		t.leaveAllOut(reason)
	}
	used, other := math.Round(lead.failures()), math.Round(f.failures())
	switch place, failures := f[0].Place(), findings.Count(other, "failure"); {
	case used == other:
		c.note("The table at %s was not used: it has the same %s as %s.", place, failures, lead[0].where())
	case 2*used < other:
		found := fmt.Sprintf("This table has %s of the class %s, and the more detailed one at %s has only %s. "+
			"They may describe the same units, so they cannot be added.",
			failures, findings.Quote(c.Name), lead[0].Place(), findings.Number(used))
		f[0].log.Stop(place, found, "Only the more detailed one would be used. "+
			"Delete the one that is incomplete or, if they are different units, give them different classes.")
	default:
		c.warn("table-not-used", "The table at %s (%s) was not used, because %s (%s) may describe the same units. "+
			"If they are different units, give them different classes.",
			place, failures, lead[0].where(), findings.Count(used, "failure"))
	}
}

func (p *part) leaveAllOut(reason string) {
	for _, u := range p.units {
		u.leaveOut(reason)
	}
	for _, row := range p.rows {
		p.leaveOut(row, reason)
	}
}

// checkApart stops where two tables of one form may hold the same units.
func (c *class) checkApart(f form) {
	for i, t := range f {
		c.warnOfNames(f[0], t)
		for _, earlier := range f[:i] {
			if t.Has(vocab.AssetID) && earlier.Has(vocab.AssetID) && !t.sharesMost(earlier, true) {
				continue // their ids have settled it
			}
			if t.mayRepeat(earlier) {
				found := fmt.Sprintf("This table and the one at %s may describe the same units of the class %s.",
					earlier.Place(), findings.Quote(c.Name))
				t.log.Stop(t.Place(), found, "Delete the one that is out of date. "+
					"If they are different units, put them in one table or give them different classes.")
				return
			}
			c.warnOfLists(t, earlier)
			c.warnOfLists(earlier, t)
		}
	}
	if len(f) > 1 {
		c.note("The records of %s were added together.", findings.Count(len(f), "table"))
	}
}

// warnOfNames says that two sheets, each of which could be a class, were taken for
// one on the strength of their names, as "Logger" and "Data logger" would be.
func (c *class) warnOfNames(a, b *tally) {
	isNumber := func(word string) bool { return unicode.IsDigit(rune(word[0])) }
	words := func(t *tally) string {
		return strings.Join(slices.DeleteFunc(vocab.Words(t.Sheet.Subject()), isNumber), "")
	}
	couldBeClass := func(t *tally) bool { return !t.Has(vocab.Class) && (form{t}).isWhole() }
	if a == b || !couldBeClass(a) || !couldBeClass(b) || words(a) == words(b) && !a.misnamed() && !b.misnamed() {
		return
	}
	c.warn("tables-added", "The records of %s and of %s were added together as one class. "+
		"If they are different asset types, add a class column.", a.where(), b.where())
}

// misnamed reports whether a register's sheet is named for a year that is not the first
// or last of its installations, nor the last of all its times: "Model 2000" is a type.
func (t *tally) misnamed() bool {
	named := int16(vocab.YearNamed(t.Sheet.Subject()))
	if named == 0 || len(t.units) == 0 {
		return false
	}
	first, last, latest := int16(lastYear), int16(0), int16(0)
	for _, u := range t.units {
		first = min(first, cmp.Or(u.installed.year, first))
		last = max(last, u.installed.year)
		latest = max(latest, u.installed.year, u.end.year)
	}
	// A financial year, or an export made in January, is one out.
	isNear := func(year int16) bool { return named-1 <= year && year <= named+1 }
	return !isNear(first) && !isNear(last) && !isNear(latest)
}

// warnOfLists says that a list of failures and a list of units could not be joined.
func (c *class) warnOfLists(failures, units *tally) {
	if failures.failures > 0 && failures.survivors == 0 && units.ListsUnits() && !units.TitledInService() {
		c.warn("lists-not-joined", "Without asset ids in both, the units of %s were taken to be in service and to "+
			"leave out the failed ones of %s. If they include them, lives look too long: add ids.",
			units.where(), failures.where())
	}
}

// areYearly reports whether two tables hold only failures by age, on sheets named
// for different years.
func areYearly(a, b *table.Table) bool {
	failuresOnly := func(t *table.Table) bool {
		return t.Kind == table.LifeTable && !t.Has(vocab.AtRisk, vocab.Survivors) ||
			t.Kind == table.AgeRegister && !t.Has(vocab.Age)
	}
	first, second := vocab.YearNamed(a.Sheet.Subject()), vocab.YearNamed(b.Sheet.Subject())
	return failuresOnly(a) && failuresOnly(b) && first != second && first != 0 && second != 0
}

// mayRepeat reports whether two tables of one form could hold the same units.
func (t *tally) mayRepeat(other *tally) bool {
	if areYearly(t.Table, other.Table) {
		return false
	}
	switch t.Kind {
	case table.Totals:
		return slices.ContainsFunc(t.yearly, func(a models.YearTotal) bool {
			return slices.ContainsFunc(other.yearly, func(b models.YearTotal) bool { return a.Year == b.Year })
		})
	case table.Register, table.AgeRegister:
		return t.sharesMost(other, false)
	}
	// Tables of counts are apart only if they count different things.
	type counted struct {
		when   float64
		failed bool
	}
	what := func(r models.Record) counted {
		if t.Kind == table.Cohorts {
			return counted{when: r.Installed}
		}
		return counted{r.From, r.Failed}
	}
	seen := map[counted]bool{}
	for _, record := range t.records {
		seen[what(record)] = true
	}
	return slices.ContainsFunc(other.records, func(r models.Record) bool { return seen[what(r)] })
}

// sharesMost reports whether most failures of the smaller of two registers are in
// the other too; or most survivors, if one has no failures. Where ids tell the
// units apart, only so many exact dates as rule out chance are believed.
func (t *tally) sharesMost(other *tally, haveIDs bool) bool {
	const most, convincing = 0.8, 5
	failed := t.failures > 0 && other.failures > 0
	smaller := min(t.survivors, other.survivors)
	if failed {
		smaller = min(t.failures, other.failures)
	}
	if haveIDs && (!failed || smaller < convincing || !t.Has(vocab.InstallDate)) {
		return false
	}
	// A large register has, by chance, most of the years that a small one has. It
	// has them as often for units that were installed a year earlier.
	shared, byChance := 0.0, 0.0
	others := other.lives(failed)
	for record, count := range t.lives(failed) {
		if !haveIDs || record.To-record.From < 0.04 {
			shared += min(count, others[record])
			record.Installed--
			byChance += min(count, others[record])
		}
	}
	return smaller > 0 && shared-byChance >= most*(smaller-byChance)
}

// lives counts the failures, or else the survivors, by their ages alone: two lists of the
// same units need not both say why they left service.
func (t *tally) lives(failed bool) map[models.Record]float64 {
	lives := map[models.Record]float64{}
	for _, record := range t.records {
		if record.Failed == failed {
			count := record.Count
			record.Count, record.Removed, record.Cause = 0, false, 0
			lives[record] += count
		}
	}
	return lives
}

// withoutSummaries leaves out a class that is only a sheet summing up the others.
func (s *Set) withoutSummaries(classes []*class) []*class {
	const telling = 5
	failures, total := map[*class]float64{}, 0.0
	for _, c := range classes {
		_, failures[c] = c.Counts()
		total += failures[c]
	}
	return slices.DeleteFunc(slices.Clone(classes), func(c *class) bool {
		p, own := c.parts[0], failures[c]
		if !c.ofSheet || c.ofCosts || len(classes) == 1 {
			return false
		}
		outranks := func(other *class) bool { return other != c && (other.parts[0].Kind < p.Kind || !other.ofSheet) }
		sums := own >= telling && slices.ContainsFunc(classes, func(other *class) bool {
			return outranks(other) && (math.Abs(failures[other]-own) < 0.5 || math.Abs(total-2*own) < 0.5)
		})
		nameless := vocab.Stem(p.Sheet.Subject()) == "" && vocab.Nameless(c.Name) &&
			slices.ContainsFunc(classes, outranks)
		switch {
		case sums, nameless && p.Kind > table.AgeRegister:
			s.log.Warn("%s: the table has no class column and seems to sum up the other records, so it was not used. "+
				"If it is a class of its own, add a class column.", p.Place())
			for _, p := range c.parts {
				p.leaveAllOut("The table seems to sum up the other records, which are not counted twice.")
			}
			return true
		case nameless:
			s.log.Stop(p.Place(), "The table has no class column, "+
				"so it is not known to which of the other tables' classes its units belong.",
				"Add a class column, or name the sheet after its class.")
		}
		return false
	})
}
