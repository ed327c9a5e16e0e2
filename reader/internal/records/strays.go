package records

import (
	"cmp"
	"fmt"

	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// strays counts the events of a log, and those of them that fit no unit's life.
type strays struct {
	events int
	// unknown holds the ids that no register has. nameless counts the rows without an id,
	// screened those on a unit marked as deleted, and early those before its installation.
	unknown                   []string
	nameless, screened, early int
	// elsewhere counts the rows of sites that the registers do not cover. They are not among the events.
	elsewhere int
}

// stray counts an event that has no unit, and says why.
func (j join) stray(id string, found *strays) string {
	switch byUser, screened := j.screened[table.IDKey(id)]; {
	case id == "":
		found.nameless++
		return "The row names no unit."
	case screened:
		if !byUser {
			found.screened++
		}
		return "The row of the unit " + findings.Quote(id) + " in the register does not count."
	}
	found.unknown = append(found.unknown, id)
	return "The asset id " + findings.Quote(id) + " is not among the units of the register."
}

// reportStrays says how many of a log's events fit no unit. If that is all of them, the
// tables do not belong together as they were read.
func (j join) reportStrays(t *table.Table, found strays) {
	const convincing = 5
	sheet, ids, unknown := t.Sheet.Place(""), t.Column(vocab.AssetID), len(found.unknown)
	noneFits := unknown > 0 && unknown+found.nameless == found.events
	switch sites := t.Column(vocab.SiteID); {
	case found.elsewhere > 0 && found.events == 0:
		j.log.Stop(t.HeaderPlace(sites),
			"No failure in the log is at a site of the register, which has "+findings.List(j.sites.names, "and")+".",
			"Export both for the same sites. If the sites are only spelt differently, run with "+
				ignoreOption(sites.Header)+".")
	case noneFits && (t.Any(ids, isRounded) || scientific.MatchString(j.ids.first[0].id)):
		j.log.Stop(t.HeaderPlace(ids), "No asset id in the log is in the register, "+
			"because a spreadsheet has rounded those of one of them.", roundedRemedy)
	case noneFits:
		text := fmt.Sprintf("No asset id in the log, such as %s, is in the register, whose ids look like %s.",
			found.examples(), findings.Quote(j.ids.first[0].id))
		option := cmp.Or(t.JoinAdvice(), findings.ColumnOption("YOUR HEADER", vocab.AssetID))
		j.log.Stop(t.HeaderPlace(ids), text, "Use the same ids in both, and keep failed units in the register. "+
			"If another column holds the ids, name it, as in "+option+".")
		j.log.Ask(t.WhichIDs())
	case found.early >= convincing && found.early+unknown+found.nameless == found.events:
		j.log.Stop(t.Place(), "Every failure in the log comes before its unit was installed.",
			"If the register has only the units that replaced the failed ones, add those too, "+
				"with their own install dates. Otherwise check both columns of dates.")
	case unknown+found.early > 0:
		j.reportLost(t, found)
	}
	if found.elsewhere > 0 {
		some := findings.SomeWere(found.elsewhere, found.elsewhere+found.events, "failure")
		j.log.Warn("%s: %s left out for being at sites where the register has no unit. "+
			"If their units are in the register all the same, run with %s.",
			sheet, some, ignoreOption(t.Column(vocab.SiteID).Header))
	}
	if found.nameless > 0 {
		j.log.Warn("%s: %s left out for having nothing under %s. Missing failures make lives look longer.",
			sheet, found.ofAll(found.nameless), findings.Quote(ids.Header))
	}
	if found.screened > 0 {
		j.log.Warn("%s: %s left out with their units, which do not count. "+
			"If those were scrapped for failing, lives look longer than they are.",
			sheet, found.ofAll(found.screened))
	}
}

func (s strays) ofAll(count int) string { return findings.SomeWere(count, s.events, "row") }

func (s strays) examples() string {
	const shown = 3
	return findings.List(s.unknown[:min(len(s.unknown), shown)], "and")
}

// reportLost speaks of the failures of units that the register no longer has. Those that
// failed most are the likeliest to have been renewed.
func (j join) reportLost(t *table.Table, found strays) {
	const notable, telling = 0.05, 5
	unknown := len(found.unknown)
	var why string
	switch {
	case found.early == 0:
		why = "because the register lacks the asset id, such as " + found.examples()
	case unknown == 0:
		why = "for being dated before the unit was installed: they are taken to be failures of the one that it replaced"
	default:
		why = fmt.Sprintf("because the register lacks the asset id (%s, such as %s) "+
			"or for being dated before the unit was installed (%s)",
			findings.Number(float64(unknown)), findings.Quote(found.unknown[0]), findings.Number(float64(found.early)))
	}
	text := fmt.Sprintf("%s: %s left out %s.", t.Sheet.Place(""), found.ofAll(unknown+found.early), why)
	switch many := float64(unknown+found.early) >= notable*float64(found.events); {
	case many && unknown+found.early >= telling:
		j.log.Warn("%s The register seems to have lost its worst units to renewal, which hides wear-out and makes "+
			"lives look longer. Add the old units, with their install and removal dates.", text)
	case unknown > 0:
		j.log.Warn("%s Missing failures make lives look longer: add those units to the register.", text)
	case many:
		j.log.Warn("%s Without those, lives look longer.", text)
	default:
		j.log.Note("%s Without those, lives look longer.", text)
	}
}
