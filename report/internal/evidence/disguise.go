package evidence

import (
	"slices"
	"strconv"
	"strings"

	"wearout/internal/fields"
	"wearout/models"
)

// mask starts every code, as many times over as keeps codes apart from the names shown.
const mask = "~"

// disguise stands codes in for the ids, or sites, that a memo does not show. The results rest
// only on which are the same, and on the order of a group's units.
type disguise struct {
	prefix string
	// codes holds the names shown as themselves.
	codes map[string]string
	// isFollowed is set where there is an earlier work list. Each id on it then has a code, and
	// all other ids share the bare prefix.
	isFollowed bool
}

func newDisguise(shown []string) *disguise {
	d := &disguise{prefix: mask, codes: map[string]string{"": ""}}
	for _, name := range shown {
		for d.codes[name] = name; strings.HasPrefix(name, d.prefix); {
			d.prefix += mask
		}
	}
	return d
}

// code gives a name a code of its own.
func (d *disguise) code(name string) string {
	if _, found := d.codes[name]; !found {
		d.codes[name] = d.prefix + strconv.FormatInt(int64(len(d.codes)), 36)
	}
	return d.codes[name]
}

// follow returns an earlier work list in code.
func (d *disguise) follow(listed []models.ListedUnit) []models.ListedUnit {
	d.isFollowed, listed = true, slices.Clone(listed)
	for i := range listed {
		listed[i].ID = d.code(listed[i].ID)
	}
	return listed
}

// ofAsset returns what is kept of an asset's id. A nil disguise keeps it whole.
func (d *disguise) ofAsset(asset *models.Asset) string {
	switch {
	case d == nil:
		return asset.ID
	case !asset.InService || asset.Undated:
		return ""
	}
	if code, found := d.codes[asset.ID]; found || !d.isFollowed {
		return code
	}
	return d.prefix
}

// followed keeps only the units that an earlier list could have.
func (d *disguise) followed(units []models.Unit) (kept []models.Unit) {
	for i := 0; d.isFollowed && i < len(units); i++ {
		if code := d.codes[units[i].ID]; code != "" {
			kept = append(kept, models.Unit{ID: code, Count: units[i].Count})
		}
	}
	return kept
}

// inOrder keeps each unit that has a code in its place, by merging the others between.
func (d *disguise) inOrder(units []models.Unit) (kept []models.Unit) {
	for _, unit := range units {
		if unit.ID = d.codes[unit.ID]; unit.ID == "" {
			unit.ID = d.prefix
		}
		if last := len(kept) - 1; last >= 0 && unit.ID == d.prefix && kept[last].ID == d.prefix {
			kept[last].Count += unit.Count
		} else {
			kept = append(kept, unit)
		}
	}
	if last := len(kept) - 1; last >= 0 && kept[last].ID == d.prefix && !d.isFollowed {
		kept = kept[:last]
	}
	if len(kept) == 0 {
		return nil
	}
	return kept
}

// namedIDs lists those of a class that trimmed results hold.
func namedIDs(results *models.Results, class int) (ids []string) {
	if class >= len(results.Classes) {
		return nil
	}
	c := &results.Classes[class]
	for i := 0; c.Plan != nil && i < len(c.Plan.WorkList); i++ {
		for _, unit := range c.Plan.WorkList[i].Units {
			ids = append(ids, unit.ID)
		}
	}
	for _, job := range crewJobs(results) {
		if job.Class == class {
			ids = append(ids, job.ID)
		}
	}
	for i := 0; results.Changes != nil && i < len(results.Changes.Classes); i++ {
		if change := &results.Changes.Classes[i]; change.Progress != nil && fields.ClassKey(change.Name) == fields.ClassKey(c.Name) {
			for _, unit := range change.Progress.Units {
				ids = append(ids, unit.ID)
			}
		}
	}
	return ids
}

func crewJobs(results *models.Results) []models.CrewJob {
	if results.Plan == nil || results.Plan.ComingMonth == nil {
		return nil
	}
	return results.Plan.ComingMonth.Jobs
}

// namedSites lists those on the crew's page, and those of a column that is kept as it is,
// since classes share their sites.
func namedSites(study *models.Study, results *models.Results) (sites []string) {
	for _, job := range crewJobs(results) {
		sites = append(sites, job.Site)
	}
	for _, class := range study.Classes {
		for i := 0; class.Register != nil && i < len(class.Register.Attributes); i++ {
			if a := &class.Register.Attributes[i]; a.Header == class.Settings.GroupWorkBy && !a.IsFreeText() {
				sites = append(sites, a.Levels...)
			}
		}
	}
	return sites
}
