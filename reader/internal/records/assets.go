package records

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"wearout/internal/aside"
	"wearout/internal/order"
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
	record := asset.Record
	t.addFailure(asset.ID, record)
	record.Count = 0
	if t.add(record, asset.Count); asset.InService {
		t.serve(asset.Age, asset.Count, asset.ID)
	}
	t.enlist(asset, row)
}

// needsListing reports whether anything but their ages may tell a class's units apart.
func (c *class) needsListing() bool {
	return c.Settings.OnFailure == repair || slices.ContainsFunc(c.parts, func(p *part) bool { return len(p.further) > 0 })
}

func (l *listing) take(other *listing) {
	for i := range other.repairs {
		other.repairs[i].Asset += int32(len(l.assets))
	}
	if l.assets == nil {
		*l = *other
	} else {
		l.assets, l.origins, l.repairs = append(l.assets, other.assets...), append(l.origins, other.origins...), append(l.repairs, other.repairs...)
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
	roughly := aside.If(len(all.assets) > mostPlaces, all.orderByLives)
	if attributes, places := s.attributesOf(c, &all), roughly(); attributes != nil || c.Settings.OnFailure == repair {
		c.Register = all.inOrder(places, attributes)
	}
}

// listsLives reports whether the listing has all that the tally adds to its class.
func (t *tally) listsLives() bool {
	return t.ListsEachUnit() && !t.onlyFleet && (t.Kind != table.Inspections || t.class.Settings.OnFailure != repair)
}

// warnOfCounts says what is lost where a life comes from a table that does not follow each unit.
func (c *class) warnOfCounts(counts *tally) {
	if c.Settings.OnFailure == repair {
		c.warn("repairs-from-counts", "The units are repaired, but %s gives only first failures, so units that have failed are missing from the plan. "+
			"Give a register of all the units, with a log of their failures.", counts.where())
	}
	for _, p := range c.parts {
		for _, f := range p.further {
			if f.Use != models.Descriptive && f.Use != models.FixedAtInstall && c.uses(f) {
				c.warn("column-not-used", "The column %s was not used, because the failures are not given unit by unit.", findings.Quote(f.Header))
			}
		}
	}
}

// livesOrder is that of the assets by their records and ids, which may leave ties.
type livesOrder struct {
	places  []int32
	hasTies bool
}

func (l *listing) orderByLives() (o livesOrder) {
	o.places = order.By(len(l.assets), func(i, j int32) int {
		byID := strings.Compare(l.assets[i].ID, l.assets[j].ID)
		o.hasTies = o.hasTies || byID == 0
		return byID
	}, recordKeys(func(i int32) *models.Record { return &l.assets[i].Record })...)
	return o
}

// compareRest settles a tie by all else that is known.
func (l *listing) compareRest(attributes []models.Attribute, i, j int32) int {
	a, b := &l.assets[i], &l.assets[j]
	rest := cmp.Or(cmp.Compare(a.Count, b.Count), compareFlags(a.InService, b.InService), compareFlags(a.Undated, b.Undated), cmp.Compare(a.Age, b.Age))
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
func (l *listing) inOrder(lives livesOrder, attributes []models.Attribute) *models.Register {
	l.origins = nil
	places := lives.places
	for start, end := 0, 1; lives.hasTies && start < len(places); start, end = end, end+1 {
		for first := &l.assets[places[start]]; end < len(places) && first.ID == l.assets[places[end]].ID && areAlike(first.Record, l.assets[places[end]].Record); {
			end++
		}
		slices.SortFunc(places[start:end], func(i, j int32) int { return l.compareRest(attributes, i, j) })
	}
	spare := make([]int32, len(places))
	for n := range attributes {
		for i, was := range places {
			spare[i] = attributes[n].Codes[was]
		}
		attributes[n].Codes, spare = spare, attributes[n].Codes
	}
	for i, was := range places {
		spare[was] = int32(i)
	}
	order.Arrange(l.assets, places)
	for i := range l.repairs {
		l.repairs[i].Asset = spare[l.repairs[i].Asset]
	}
	repairs := fold(l.repairs, func(a, b models.Repair) int { return cmp.Or(cmp.Compare(a.Asset, b.Asset), compareRepairAges(a, b)) },
		func(sum *models.Repair, r models.Repair) { sum.Count += r.Count })
	return &models.Register{Assets: l.assets, Repairs: repairs, Attributes: attributes}
}
