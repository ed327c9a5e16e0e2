package records

import (
	"cmp"
	"slices"
	"strings"

	"wearout/models"
	"wearout/reader/internal/table"
)

// tally is what one part adds to its class.
type tally struct {
	*part
	// records may hold the same one several times. places finds the first few thousand, which is
	// all that a register in years has; in dates few are the same.
	records []models.Record
	places  map[models.Record]int
	fleet   map[float64]*models.AgeGroup
	yearly  []models.YearTotal
	// failed holds the failures of units that have ids.
	failed []models.Unit
	// removed holds the units with ids that were taken out unfailed.
	removed []models.RemovedUnit
	// from is when its records begin, if that mattered.
	from                moment
	failures, survivors float64
	gaps                gaps
	listing
	// onlyFleet is set where the life comes from another table.
	onlyFleet bool
	// counts is the column of each unit's failures, once it has been needed.
	counts *table.Column
}

const mostPlaces = 3000

func newTally(p *part) *tally {
	return &tally{part: p, places: map[models.Record]int{}, fleet: map[float64]*models.AgeGroup{}}
}

// add takes a record so many times, whatever its own count.
func (t *tally) add(record models.Record, count float64) {
	if count <= 0 {
		return
	}
	record.Count = 0
	if place, found := t.places[record]; found {
		t.records[place].Count += count
	} else {
		switch {
		case len(t.records) >= len(t.rows)/8:
			t.places = nil // too few are the same to repay the search
		case len(t.records) < mostPlaces:
			t.places[record] = len(t.records)
		}
		if len(t.records) == mostPlaces {
			t.records = slices.Grow(t.records, len(t.rows)/2)
		}
		record.Count = count
		t.records = append(t.records, record)
	}
	if record.Failed {
		t.failures += count
	} else {
		t.survivors += count
	}
}

func (t *tally) addFailure(id string, failure models.Record) {
	if id != "" && failure.Failed {
		t.failed = append(t.failed, models.Unit{ID: id, Count: failure.Count})
	}
}

// addRemoval notes a unit that has been taken out, at a time that may not be known.
func (t *tally) addRemoval(id string, count float64, at moment) {
	if id == "" {
		return
	}
	removal := models.RemovedUnit{Unit: models.Unit{ID: id, Count: count}}
	if at.isSet() {
		removal.On = at.lastDay().date()
	}
	t.removed = append(t.removed, removal)
}

func (p *part) causeAt(row int32) int32 { return p.class.causes.code(p.causes.Of(row)) }

// serve adds units in service.
func (t *tally) serve(age, count float64, id string) {
	if count <= 0 {
		return
	}
	group := t.group(age)
	group.Count += count
	if id != "" {
		group.Units = append(group.Units, models.Unit{ID: id, Count: count})
	}
}

func (t *tally) group(age float64) *models.AgeGroup {
	group := t.fleet[age]
	if group == nil {
		group = &models.AgeGroup{Age: age}
		t.fleet[age] = group
	}
	return group
}

// gather gives the class all that some tallies hold. It returns what nameCauses does.
func (c *class) gather(tallies []*tally) []int32 {
	records, groups := 0, 0
	for _, t := range tallies {
		records, groups = records+len(t.records), groups+len(t.fleet)
	}
	c.Records, c.Fleet = slices.Grow(c.Records, records), slices.Grow(c.Fleet, groups)
	for _, t := range tallies {
		c.Records = append(c.Records, t.records...)
		for _, group := range t.fleet {
			c.Fleet = append(c.Fleet, *group)
		}
		c.Totals, c.FailedUnits = append(c.Totals, t.yearly...), append(c.FailedUnits, t.failed...)
		c.RemovedUnits = append(c.RemovedUnits, t.removed...)
		t.records, t.places, t.fleet = nil, nil, nil
	}
	return c.nameCauses()
}

// merge adds up what was gathered, in an order that owes nothing to that of the rows.
func (c *class) merge() {
	c.Records = fold(c.Records, func(a, b models.Record) int { return compareRecords(&a, &b) },
		func(sum *models.Record, r models.Record) { sum.Count += r.Count })
	c.Fleet = fold(c.Fleet, func(a, b models.AgeGroup) int { return cmp.Compare(a.Age, b.Age) },
		func(sum *models.AgeGroup, g models.AgeGroup) {
			sum.Count, sum.Units = sum.Count+g.Count, append(sum.Units, g.Units...)
		})
	for _, group := range c.Fleet {
		slices.SortFunc(group.Units, byID)
	}
	c.FailedUnits = fold(c.FailedUnits, byID, func(sum *models.Unit, u models.Unit) { sum.Count += u.Count })
	slices.SortFunc(c.RemovedUnits, func(a, b models.RemovedUnit) int {
		return cmp.Or(byID(a.Unit, b.Unit), a.On.Time().Compare(b.On.Time()), cmp.Compare(a.Count, b.Count))
	})
	inOrderOfYear := func(a, b models.YearTotal) int { return a.Year - b.Year }
	c.Totals = fold(c.Totals, inOrderOfYear, func(sum *models.YearTotal, y models.YearTotal) {
		sum.Installed += y.Installed
		if sum.Failures != nil && y.Failures != nil {
			sum.Failures = new(*sum.Failures + *y.Failures)
		} else {
			sum.Failures = nil
		}
	})
}

// nameCauses lists the causes that the records have, and numbers them by that list. It
// returns the new number for each old one.
func (c *class) nameCauses() []int32 {
	for _, record := range c.Records {
		c.causes.use(record.Cause, record.Count)
	}
	names, _, recode := c.causes.settle()
	for i := range c.Records {
		c.Records[i].Cause = recode[c.Records[i].Cause]
	}
	if len(names) > 1 {
		c.Causes = names[1:]
	}
	return recode
}

func byID(a, b models.Unit) int { return strings.Compare(a.ID, b.ID) }

// compareRecords ignores their counts, and puts failures before the survivors of the same age.
func compareRecords(a, b *models.Record) int {
	switch {
	case a.From != b.From:
		return cmp.Compare(a.From, b.From)
	case a.Failed != b.Failed:
		return compareFlags(b.Failed, a.Failed)
	case *a == *b:
		return 0
	}
	return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Entry, b.Entry),
		cmp.Compare(a.Installed, b.Installed), compareFlags(a.Removed, b.Removed), cmp.Compare(a.Cause, b.Cause))
}
