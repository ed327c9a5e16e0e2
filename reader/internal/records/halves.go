package records

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// pairHalves makes one class of a sheet of working units and a sheet of retired ones,
// where their names and their columns both say that this is what they are.
func (s *Set) pairHalves() {
	var working, retired []*table.Table
	for _, t := range s.tables {
		if t.Kind != table.Register || usedColumn(t, vocab.Class) != nil ||
			s.costedTitle(t) != "" && s.costed.Len() > 1 {
			continue
		}
		switch works, left, _ := vocab.Half(t.Sheet.Subject()); {
		case works && usedColumn(t, endTimes...) == nil:
			working = append(working, t)
		case left && usedColumn(t, endTimes...) != nil:
			retired = append(retired, t)
		}
	}
	s.halves = map[*table.Sheet]string{}
	for _, w := range working {
		for _, r := range retired {
			name, other := w.Sheet.Subject(), r.Sheet.Subject()
			_, _, words := vocab.Half(name)
			_, _, otherWords := vocab.Half(other)
			alike := slices.EqualFunc(words, otherWords, sameButPlural)
			isNamed := !vocab.Nameless(name) && !vocab.Nameless(other)
			// Two names that each have their own plural, as "boilers" and "fans" do, name two types.
			onlyPair := len(s.tables) == 2 && (!namesType(words) || !namesType(otherWords))
			if vocab.Stem(name) == vocab.Stem(other) || !isNamed || !alike && !onlyPair {
				continue // their names make them one anyway, or two
			}
			s.halves[w.Sheet] = cmp.Or(s.costedTitle(w), s.costedTitle(r), vocab.Tidy(name))
			s.halves[r.Sheet] = s.halves[w.Sheet]
			if !alike {
				s.log.Warn("%s and %s were read as the working and the retired units of one class. "+
					"If they are different asset types, add a class column.", w.Sheet.Place(""), r.Sheet.Place(""))
			}
		}
	}
}

func sameButPlural(a, b string) bool { return strings.TrimSuffix(a, "s") == strings.TrimSuffix(b, "s") }

func namesType(words []string) bool {
	return slices.ContainsFunc(words, func(w string) bool { return strings.HasSuffix(w, "s") || vocab.NamesAsset(w) })
}

// checkHalves doubts sheets that make one class of the failed units and another of
// those in service.
func (s *Set) checkHalves(classes []*class) {
	only := func(failed bool) int {
		differs := func(r models.Record) bool { return r.Failed != failed }
		return slices.IndexFunc(classes, func(c *class) bool {
			return c.ofSheet && !c.doubted && len(c.Records) > 0 && !slices.ContainsFunc(c.Records, differs)
		})
	}
	i, j := only(true), only(false)
	if i < 0 || j < 0 || classes[i].ofCosts && classes[j].ofCosts {
		return
	}
	found := fmt.Sprintf("Every unit here has failed and none in %s has, "+
		"but their names make them two classes, %s and %s.",
		classes[j].parts[0].where(), findings.Quote(classes[i].Name), findings.Quote(classes[j].Name))
	s.log.Stop(classes[i].parts[0].Place(), found, namesRemedy)
}
