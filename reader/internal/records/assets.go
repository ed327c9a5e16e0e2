package records

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/reader/internal/findings"
	"wearout/reader/internal/table"
)

// origin is a row of a register.
type origin struct {
	part *part
	row  int32
}

// listing is units one by one, in the order of their rows. A repair's Asset counts in it.
type listing struct {
	assets  []models.Asset
	origins []origin
	repairs []models.Repair
}

// enlist adds a life to the listing, if the class is to have one.
func (t *tally) enlist(asset models.Asset, row int32) {
	if !t.class.listed || asset.Count <= 0 {
		return
	}
	if t.assets == nil {
		t.assets, t.origins = make([]models.Asset, 0, len(t.rows)), make([]origin, 0, len(t.rows))
	}
	t.assets, t.origins = append(t.assets, asset), append(t.origins, origin{t.part, row})
}

// addLife adds a life with its Count to the records, to the fleet if it goes on, and to the listing.
func (t *tally) addLife(asset models.Asset, row int32) {
	t.addFailure(asset.ID, asset.Record)
	t.addAsset(asset, asset.Record, row)
}

// addAsset adds a unit of which the records take one life.
func (t *tally) addAsset(asset models.Asset, life models.Record, row int32) {
	t.add(life, asset.Count)
	if asset.InService {
		t.serve(asset.Age, asset.Count, asset.ID)
	}
	t.enlist(asset, row)
}

// needsListing reports whether anything but their ages may tell a class's units apart.
func (c *class) needsListing() bool {
	return c.Settings.OnFailure == repair || c.side.tellsOfUnits() || c.hasFurther()
}

func (c *class) hasFurther() bool { return c.hasPart(func(p *part) bool { return len(p.further) > 0 }) }

func (l *listing) take(other *listing) {
	for i := range other.repairs {
		other.repairs[i].Asset += int32(len(l.assets))
	}
	if l.assets == nil {
		*l = *other
	} else {
		l.assets = append(l.assets, other.assets...)
		l.origins = append(l.origins, other.origins...)
		l.repairs = append(l.repairs, other.repairs...)
	}
	*other = listing{}
}

// keepUndated leaves only the units that are in the fleet even where their table is not used.
func (l *listing) keepUndated() {
	var kept listing
	for i, asset := range l.assets {
		if asset.Undated {
			kept.assets, kept.origins = append(kept.assets, asset), append(kept.origins, l.origins[i])
		}
	}
	*l = kept
}

// buildRegister gives a class its units one by one: those of the tallies in use, and the
// undated ones of the others. causes is as nameCauses returned it.
func (s *Set) buildRegister(c *class, used, gapped []*tally, causes []int32) {
	if !c.listed {
		return
	}
	if i := slices.IndexFunc(used, func(t *tally) bool { return !t.listsLives() }); i >= 0 {
		c.warnOfCounts(used[i])
		return
	}
	var all listing
	for _, t := range used {
		all.take(&t.listing)
	}
	for _, t := range gapped {
		t.keepUndated()
		all.take(&t.listing)
	}
	if len(all.assets) == 0 {
		return
	}
	for i := range all.assets {
		all.assets[i].Cause = causes[all.assets[i].Cause]
	}
	attributes := s.attributesOf(c, &all)
	if attributes == nil && c.Settings.OnFailure != repair && !c.side.tellsOfUnits() {
		return
	}
	c.Register = all.inOrder(attributes)
	if c.side.tellsOfUnits() {
		c.side.assets = all.byOrigin()
	}
}

// listsLives reports whether the listing has all that the tally adds to its class.
func (t *tally) listsLives() bool {
	return t.ListsEachUnit() && !t.onlyFleet && (t.Kind != table.Inspections || t.class.Settings.OnFailure != repair)
}

// warnOfCounts says what is lost where a life comes from a table that does not follow each unit.
func (c *class) warnOfCounts(counts *tally) {
	if c.Settings.OnFailure == repair && len(c.Totals) == 0 {
		c.warn("repairs-from-counts", "The units are repaired, but %s gives only first failures, "+
			"so units that have failed are missing from the plan. "+
			"Give a register of all the units, with a log of their failures.", counts.where())
	}
	for _, p := range c.parts {
		for _, f := range p.further {
			if f.Use != models.Descriptive && f.Use != models.FixedAtInstall && c.uses(f) {
				c.warn("column-not-used", "The column %s was not used, "+
					"because the failures are not given unit by unit.", findings.Quote(f.Header))
			}
		}
	}
}

// compareRest settles a tie by all else that is known.
func (l *listing) compareRest(attributes []models.Attribute, i, j int32) int {
	a, b := &l.assets[i], &l.assets[j]
	rest := cmp.Or(cmp.Compare(a.Count, b.Count), compareFlags(a.InService, b.InService),
		compareFlags(a.Undated, b.Undated), cmp.Compare(a.Age, b.Age))
	for n := 0; n < len(attributes) && rest == 0; n++ {
		rest = cmp.Compare(attributes[n].Codes[i], attributes[n].Codes[j])
	}
	if rest != 0 {
		return rest
	}
	return slices.CompareFunc(l.repairsOf(i), l.repairsOf(j), func(a, b models.Repair) int {
		return cmp.Or(compareRepairAges(a, b), cmp.Compare(a.Count, b.Count))
	})
}

func (l *listing) repairsOf(asset int32) []models.Repair {
	from := func(asset int32) int {
		return sort.Search(len(l.repairs), func(i int) bool { return l.repairs[i].Asset >= asset })
	}
	return l.repairs[from(asset):from(asset+1)]
}

func compareRepairAges(a, b models.Repair) int {
	return cmp.Or(cmp.Compare(a.From, b.From), cmp.Compare(a.To, b.To))
}

// inOrder returns the register, in an order that owes nothing to that of the rows.
func (l *listing) inOrder(attributes []models.Attribute) *models.Register {
	ageOf := func(i int32) float64 { return l.assets[i].From }
	places := lists.Order(len(l.assets), ageOf, func(i, j int32) int {
		a, b := &l.assets[i], &l.assets[j]
		if order := compareRecords(&a.Record, &b.Record); order != 0 {
			return order
		}
		if order := strings.Compare(a.ID, b.ID); order != 0 {
			return order
		}
		return l.compareRest(attributes, i, j)
	})
	for n := range attributes {
		attributes[n].Codes = arranged(attributes[n].Codes, places)
	}
	l.assets, l.origins = arranged(l.assets, places), arranged(l.origins, places)
	moved := make([]int32, len(places))
	for i, was := range places {
		moved[was] = int32(i)
	}
	for i := range l.repairs {
		l.repairs[i].Asset = moved[l.repairs[i].Asset]
	}
	byAsset := func(a, b models.Repair) int { return cmp.Or(cmp.Compare(a.Asset, b.Asset), compareRepairAges(a, b)) }
	repairs := fold(l.repairs, byAsset, func(sum *models.Repair, r models.Repair) { sum.Count += r.Count })
	return &models.Register{Assets: l.assets, Repairs: repairs, Attributes: attributes}
}

func arranged[T any](items []T, places []int32) []T {
	moved := make([]T, len(items))
	for i, was := range places {
		moved[i] = items[was]
	}
	return moved
}

// byOrigin returns the lives of each row, oldest first.
func (l *listing) byOrigin() map[origin][]int32 {
	lives := make(map[origin][]int32, len(l.origins))
	for i, row := range l.origins {
		lives[row] = append(lives[row], int32(i))
	}
	for _, own := range lives {
		slices.SortFunc(own, func(i, j int32) int { return cmp.Compare(l.assets[i].Installed, l.assets[j].Installed) })
	}
	return lives
}
