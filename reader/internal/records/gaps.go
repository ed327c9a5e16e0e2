package records

import (
	"math"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
)

// gaps counts the units that cannot enter the fit for want of a time. Every real
// register has some, so they are listed and the run goes on.
type gaps struct {
	// working holds the undated units in service; failed and removed count the other undated ones.
	working         models.UndatedUnits
	failed, removed float64
	// untimed counts those that left service unfailed, nobody knows when.
	untimed float64
}

// isUnit tells an undated unit from a line such as "Checked by" and a name.
func isUnit(row *table.Row, ids *table.Column) bool {
	id := row.Value(ids).String()
	return strings.ContainsAny(id, "0123456789") || !strings.ContainsAny(id, " :")
}

// addIncomplete takes a unit that lacks a time, and reports whether it did.
func (t *tally) addIncomplete(u *unit) bool {
	const undated = "It is not known when the unit was installed"
	switch {
	case u.fate == removed && !u.end.isSet():
		t.gaps.untimed += u.count
		u.leaveOut("The unit has left service, but it is not known when.")
	case u.installed.isSet():
		return false
	case u.fate == inService:
		t.gaps.working.Count += u.count
		if u.id != "" {
			t.gaps.working.Units = append(t.gaps.working.Units, models.Unit{ID: u.id, Count: u.count})
		}
		t.enlist(models.Asset{ID: u.id, Record: models.Record{Count: u.count}, InService: true, Undated: true}, u.row)
		u.leaveOut(undated + ". It counts in the fleet, and not in the fit.")
	case u.fate == failed:
		t.gaps.failed += u.count
		u.leaveOut(undated + ", and so at what age it failed.")
	default:
		t.gaps.removed += u.count
		u.leaveOut(undated + ", and so at what age it was removed.")
	}
	return true
}

// gatherGaps gives the class its undated units in service, and says what is missing.
func (c *class) gatherGaps(tallies []*tally) {
	const notable, harmless = 0.01, 0.1
	var all gaps
	for _, t := range tallies {
		c.Undated.Count += t.gaps.working.Count
		c.Undated.Units = append(c.Undated.Units, t.gaps.working.Units...)
		all.failed += t.gaps.failed
		all.removed += t.gaps.removed
		all.untimed += t.gaps.untimed
	}
	slices.SortFunc(c.Undated.Units, byID)
	fitted, failures := c.Counts()
	undated := c.Undated.Count + all.failed + all.removed
	units := fitted + undated + all.untimed
	if undated > 0 {
		matters := undated >= notable*units && all.failed > 0 || undated >= harmless*units
		some := findings.SomeWere(undated, math.Round(units), "unit")
		c.say(matters, "undated-units",
			"%s left out of the fit for having no install date: %s in service and %s failed.",
			some, findings.Number(c.Undated.Count), findings.Number(all.failed))
	}
	if all.untimed > 0 {
		c.say(all.untimed >= notable*units, "untimed-removals",
			"%s left out for having left service at an unknown time. If they failed, lives look too long.",
			findings.SomeWere(all.untimed, math.Round(units), "unit"))
	}
	failedUnits, working := failures+all.failed, c.Undated.Count
	for _, group := range c.Fleet {
		working += group.Count
	}
	if exceeds(all.failed, failedUnits, c.Undated.Count, working) {
		effect := "so lives look longer than they are"
		if failures > 0 && c.Settings.OnFailure != repair {
			c.Undated.Failed, effect = all.failed, "and are taken to have failed at the same ages as the others"
		}
		c.warn("failed-more-often-undated", "Failed units lack an install date more often than working ones "+
			"(%s against %s), %s. Find or estimate those dates.",
			findings.Share(all.failed, failedUnits), findings.Share(c.Undated.Count, working), effect)
	}
}

// exceeds reports whether a of m is a greater share than b of n, beyond what chance gives
// one time in forty: the two-proportion z test, with Yates's correction.
func exceeds(a, m, b, n float64) bool {
	const critical = 1.96
	if a == 0 || n == 0 {
		return false
	}
	pooled, spread := (a+b)/(m+n), 1/m+1/n
	return a/m-b/n-spread/2 > critical*math.Sqrt(pooled*(1-pooled)*spread)
}

func (g gaps) isEmpty() bool { return g.working.Count+g.failed+g.removed+g.untimed == 0 }
