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
	// records holds each record's count, with none in its key.
	records map[models.Record]float64
	fleet   map[float64]*models.AgeGroup
	yearly  []models.YearTotal
	// failed holds the failures of units that have ids.
	failed []models.Unit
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

func (t *tally) add(record models.Record, count float64) {
	if count <= 0 {
		return
	}
	t.records[record] += count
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

func (p *part) causeAt(row int32) int32 { return p.class.causes.code(p.causes.Of(row)) }

// serve adds units in service.
func (t *tally) serve(age, count float64, id string) {
	if count > 0 {
		enrol(t.group(age), count, id)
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

func enrol(group *models.AgeGroup, count float64, id string) {
	if group.Count += count; id != "" {
		group.Units = append(group.Units, models.Unit{ID: id, Count: count})
	}
}

// merge gives the class the sum of some tallies, in an order that owes nothing to
// that of the rows. It returns what nameCauses does.
func (c *class) merge(tallies []*tally) (causes []int32) {
	size := 0
	for _, t := range tallies {
		size += len(t.records)
	}
	c.Records = slices.Grow(c.Records, size)
	for _, t := range tallies {
		for record, count := range t.records {
			record.Count = count
			c.Records = append(c.Records, record)
		}
		for _, group := range t.fleet {
			c.Fleet = append(c.Fleet, *group)
		}
		c.Totals, c.FailedUnits = append(c.Totals, t.yearly...), append(c.FailedUnits, t.failed...)
		t.records, t.fleet = nil, nil
	}
	causes = c.nameCauses()
	c.Records = fold(c.Records, compareRecords, func(sum *models.Record, r models.Record) { sum.Count += r.Count })
	c.Fleet = fold(c.Fleet, func(a, b models.AgeGroup) int { return cmp.Compare(a.Age, b.Age) }, func(sum *models.AgeGroup, g models.AgeGroup) {
		sum.Count, sum.Units = sum.Count+g.Count, append(sum.Units, g.Units...)
	})
	for _, group := range c.Fleet {
		slices.SortFunc(group.Units, func(a, b models.Unit) int { return strings.Compare(a.ID, b.ID) })
	}
	c.FailedUnits = fold(c.FailedUnits, func(a, b models.Unit) int { return strings.Compare(a.ID, b.ID) }, func(sum *models.Unit, u models.Unit) { sum.Count += u.Count })
	c.Totals = fold(c.Totals, func(a, b models.YearTotal) int { return a.Year - b.Year }, func(sum *models.YearTotal, y models.YearTotal) {
		if sum.Installed += y.Installed; sum.Failures != nil && y.Failures != nil {
			sum.Failures = new(*sum.Failures + *y.Failures)
		} else {
			sum.Failures = nil
		}
	})
	return causes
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

// fold sorts a list and adds up its equal items.
func fold[T any](list []T, compare func(a, b T) int, add func(sum *T, item T)) []T {
	slices.SortFunc(list, compare)
	folded := list[:0]
	for _, item := range list {
		if last := len(folded) - 1; last >= 0 && compare(folded[last], item) == 0 {
			add(&folded[last], item)
		} else {
			folded = append(folded, item)
		}
	}
	return folded
}

// compareRecords puts failures before the survivors of the same age.
func compareRecords(a, b models.Record) int {
	switch {
	case a.From != b.From:
		return cmp.Compare(a.From, b.From)
	case a.Failed && !b.Failed:
		return -1
	case b.Failed && !a.Failed:
		return 1
	}
	return cmp.Or(cmp.Compare(a.To, b.To), cmp.Compare(a.Entry, b.Entry), cmp.Compare(a.Installed, b.Installed),
		compareFlags(a.Removed, b.Removed), cmp.Compare(a.Cause, b.Cause))
}

// compareFlags puts false first.
func compareFlags(a, b bool) int {
	switch {
	case a == b:
		return 0
	case a:
		return 1
	}
	return -1
}
