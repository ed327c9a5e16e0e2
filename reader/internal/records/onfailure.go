package records

import (
	"maps"
	"slices"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// The choices of `on failure`, besides "replace".
const (
	renew  = "renew"
	repair = "repair"
)

// outlivesFailure reports whether the class's ids stay in service after a failure.
func (c *class) outlivesFailure() bool {
	return c.Settings.OnFailure == renew || c.Settings.OnFailure == repair
}

// kin is the classes that share a register or a log, and so are judged together.
type kin struct {
	classes []*class
	tables  map[*table.Table]bool
}

// settleOnFailure gives each class its `on failure`: as it is stated, or else "repair" where
// over a tenth of the failures are repeats. One that comes soon may be only a second order.
func (s *Set) settleOnFailure() {
	const telling = 0.1
	s.confineRemembered()
	for _, c := range s.classes {
		c.Settings.OnFailure = c.frame.OnFailure
	}
	if !slices.ContainsFunc(s.classes, (*class).mayRepeat) {
		return
	}
	for _, k := range s.kindred() {
		var open []*class
		var failures, repeats, late, all int
		for _, c := range k.classes {
			own, again, apart := c.countFailures()
			all += own
			if c.frame.OnFailure == "" {
				open, failures, repeats, late = append(open, c), failures+own, repeats+again, late+apart
			}
		}
		switch log := s.logOf(k); {
		case all == 0 && log.Kind != table.Log:
			for _, c := range k.classes {
				c.takeCounts()
			}
		case len(open) > 0 && slices.ContainsFunc(k.classes, func(c *class) bool { return c.changesParts }):
			for _, c := range open {
				c.Settings.OnFailure = renew
			}
			s.log.Warn(`%s: ids go on after a planned change, so a failure too is taken to put a new unit under `+
				`the id. If failed units are repaired, set "on failure" to "repair".`, log.Sheet.Place(""))
			s.log.Doubt(whatFollows(log, repeats, failures, renew))
		case float64(late) > telling*float64(failures):
			for _, c := range open {
				c.Settings.OnFailure = repair
			}
			// Pipes and cables are always repaired.
			say := s.log.Warn
			if !slices.ContainsFunc(open, func(c *class) bool { return !c.hasLengths() }) {
				say = s.log.Note
			}
			say(`%s: %s of %s (%s) are repeats, so failed units are taken to be repaired, at the failure cost, `+
				`and to stay in service. If a new unit takes over the id, set "on failure" to "renew"; `+
				`to count only first failures, to "replace".`, log.Sheet.Place(""),
				findings.Number(float64(repeats)), findings.Count(failures, "failure"),
				findings.Share(repeats, failures))
			if !slices.ContainsFunc(open, func(c *class) bool { return c.frame.OnFailureLeftOpen }) {
				s.log.Doubt(whatFollows(log, repeats, failures, repair))
			}
		}
	}
}

func (c *class) hasLengths() bool {
	return slices.ContainsFunc(c.parts[0].further, func(f table.Further) bool { return f.Use == models.OwnLength })
}

// whatFollows has no place, since its answer is for every log.
func whatFollows(log *table.Table, repeats, failures int, inferred string) findings.Question {
	some := findings.SomeWere(repeats, failures, "failure")
	return findings.Question{
		Topic: findings.AboutRepairs, Text: "Is a unit that fails repaired or replaced?",
		Default: 1 + slices.Index([]string{repair, renew}, inferred),
		Details: []string{log.Sheet.Place("").String() + ": " + some + " on an id that had failed before."},
		Choices: []findings.Choice{
			findings.Sets("Repaired: it stays in service, and is as old as before", vocab.OnFailure, repair),
			findings.Sets("Replaced: a new unit takes over the same id", vocab.OnFailure, renew),
			findings.Sets("Replaced: the id is gone, so count only its first failure", vocab.OnFailure, "replace"),
		},
	}
}

// confineRemembered keeps a folder's `on failure` to the records in which some unit fails again.
// What is true of its mains need not be of its transformers.
func (s *Set) confineRemembered() {
	if !slices.ContainsFunc(s.classes, func(c *class) bool { return c.frame.OnFailureOfFolder }) {
		return
	}
	for _, k := range s.kindred() {
		if slices.ContainsFunc(k.classes, (*class).failsAgain) {
			continue
		}
		for _, c := range k.classes {
			if !c.frame.OnFailureOfFolder {
				continue
			}
			if log := s.logOf(k); log.Kind == table.Log && c.frame.OnFailure != "replace" {
				s.log.Note(`%s: no unit fails twice, so the folder's "on failure" was not used. `+
					`To use it, give it in the study's own files.`, log.Sheet.Place(""))
			}
			c.frame.OnFailure = ""
		}
	}
}

func (c *class) failsAgain() bool {
	_, repeats, _ := c.countFailures()
	return repeats > 0 || c.hasPart((*part).countsRepeats)
}

// countsRepeats reports whether a column gives some unit more than one failure.
func (p *part) countsRepeats() bool {
	column := p.FailureCounts()
	return column != nil && p.Any(column, func(value cell.Cell) bool {
		count, err := value.Count(0)
		return err == nil && count > 1
	})
}

func (c *class) mayRepeat() bool {
	return len(c.histories)+len(c.runs) > 0 || c.hasPart(func(p *part) bool { return p.FailureCounts() != nil })
}

func (s *Set) kindred() []*kin {
	var all []*kin
	for _, c := range s.classes {
		own := &kin{[]*class{c}, map[*table.Table]bool{}}
		for _, p := range c.parts {
			own.tables[p.Table] = true
		}
		for _, h := range c.histories {
			for _, e := range h.events {
				own.tables[e.log.Table] = true
			}
		}
		all = append(slices.DeleteFunc(all, own.merge), own)
	}
	return all
}

// merge takes in another if they share a table, and reports whether they do.
func (k *kin) merge(other *kin) bool {
	for t := range k.tables {
		if other.tables[t] {
			k.classes = append(other.classes, k.classes...)
			maps.Copy(k.tables, other.tables)
			return true
		}
	}
	return false
}

// logOf returns the first log of some classes, or else their last table.
func (s *Set) logOf(k *kin) (found *table.Table) {
	for _, t := range s.tables {
		if k.tables[t] && (found == nil || found.Kind != table.Log) {
			found = t
		}
	}
	return found
}

// countFailures returns how many failures a class's units have had, one to a day; how many were
// not a unit's first; and how many of those did not come soon after the one before.
func (c *class) countFailures() (failures, repeats, late int) {
	for _, p := range c.parts {
		for _, u := range p.units {
			if u.fate != failed || u.isOut() {
				continue
			}
			failures++
			if len(u.events()) > 0 {
				different, _ := u.failures()
				days := slices.CompactFunc(different, (*event).onDayOf)
				repeats += max(0, len(days)-1)
				late += max(0, len(slices.CompactFunc(days, (*event).isSoonBeside))-1)
			}
		}
		for _, u := range p.aged {
			if u.fate == failed && !p.out[u.row] {
				failures++
			}
		}
	}
	for _, run := range c.runs {
		own := len(run) - oneIf(run[len(run)-1].fate != failed)
		again := max(0, own-1)
		failures, repeats, late = failures-again, repeats+again, late+again
	}
	return failures + repeats, repeats, late
}

// takeCounts has a class's failures read from a column that counts them, if its units are
// said to be repaired or the counts show it.
func (c *class) takeCounts() {
	for _, p := range c.parts {
		column := p.FailureCounts()
		if column == nil {
			continue
		}
		if c.frame.OnFailure == repair || c.frame.OnFailure == "" && p.countsRepeats() {
			c.Settings.OnFailure, c.counted, column.Role = repair, true, vocab.Failures
		}
	}
}
