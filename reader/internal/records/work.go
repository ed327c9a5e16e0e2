package records

import (
	"cmp"
	"math"
	"slices"
	"sync"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// refurbishments is the columns in which a table dates such work.
type refurbishments struct {
	table   *table.Table
	columns []*table.Column
	times   []func(cell.Cell) (cell.When, bool)
}

func (s *Set) refurbishmentsOf(t *table.Table) refurbishments {
	found := refurbishments{table: t, columns: t.Refurbishments()}
	for _, column := range found.columns {
		column.Role, found.times = vocab.Refurbished, append(found.times, s.reader.Times(t, column))
	}
	return found
}

func (r refurbishments) add(unit origin, row int32) {
	for i, column := range r.columns {
		if when, ok := r.times[i](r.table.CellAt(column, row)); ok {
			side := &unit.part.class.side
			side.refurbished = append(side.refurbished, dated{unit, momentOf(when)})
		}
	}
}

// addRefurbishments takes those of one unit within a year for one, which several tables tell of.
func (c *class) addRefurbishments(k clock) {
	var all []models.Refurbishment
	for _, d := range c.side.refurbished {
		if at, why := c.place(d, math.NaN(), k); why == "" {
			all = append(all, models.Refurbishment{Asset: at.asset, Age: at.age, When: at.when})
		}
	}
	slices.SortFunc(all, func(a, b models.Refurbishment) int {
		return cmp.Or(cmp.Compare(a.Asset, b.Asset), cmp.Compare(a.When, b.When))
	})
	for _, r := range all {
		kept := c.Register.Refurbishments
		if last := len(kept) - 1; last < 0 || kept[last].Asset != r.Asset || r.When-kept[last].When >= 1 {
			c.Register.Refurbishments = append(kept, r)
		}
	}
}

// payment is the actual cost of some capital work.
type payment struct {
	dated
	id     string
	amount float64
}

// readWork takes the refurbishments and the actual costs from a log's capital work.
func (s *Set) readWork(t *table.Table) {
	ids, sites, classes := t.Column(vocab.AssetID), t.Column(vocab.SiteID), t.Column(vocab.Class)
	finishes := t.FinishTimes()
	times := sync.OnceValue(func() func(cell.Cell) (cell.When, bool) { return s.reader.Times(t, finishes) })
	for row := range s.reader.CapitalWork(t) {
		if finishes == nil {
			return
		}
		at, done := times()(row.Value(finishes))
		id := row.Value(ids).String()
		unit, _, found := s.unitAt(id, row.Value(classes).String(), row.Value(sites).String(), momentOf(at))
		if !done || !found {
			continue
		}
		work, side := dated{unit, momentOf(at)}, &unit.part.class.side
		if row.TellsOfRefurbishing() {
			side.refurbished = append(side.refurbished, work)
		}
		if amount, paid := s.reader.ActualCost(t, int32(row.Number)); paid {
			side.paid = append(side.paid, payment{work, table.IDKey(id), amount})
		}
	}
}

// addYearToDate sums up what the records show of the financial year that the plan starts in.
func (s *Set) addYearToDate(c *class) {
	if c.frame.YearStarts == 0 || c.AsOf.IsZero() {
		return
	}
	start, next := models.YearStart(c.frame.YearStarts, c.AsOf), c.AsOf.AddDays(1)
	isWithin := func(when float64) bool { return start.Years() <= when && when < next.Years() }
	sum := models.YearToDate{Failures: c.failuresWhen(isWithin)}
	for u := range c.units() {
		for _, e := range u.events() {
			if e.log == nil || e.log.out[e.row] || e.fate != failed || !isWithin(e.at.middle()) {
				continue
			}
			if amount, paid := s.reader.ActualCost(e.log.Table, e.row); paid {
				sum.Failures, sum.FailureSpending = max(0, sum.Failures-1), sum.FailureSpending+amount
			}
		}
	}
	costed := map[string]bool{}
	for _, work := range c.side.paid {
		if isWithin(work.at.middle()) {
			sum.PlannedSpending, costed[work.id] = sum.PlannedSpending+work.amount, true
		}
	}
	for _, u := range c.RemovedUnits {
		if !u.On.IsZero() && isWithin(u.On.Years()) && !costed[table.IDKey(u.ID)] {
			sum.Planned += u.Count
		}
	}
	c.YearToDate = sum
}

// failuresWhen counts the failures whose times, in years, pass a test.
func (c *class) failuresWhen(test func(when float64) bool) (failures float64) {
	perYear := c.Period.PerYear()
	count := func(installed, from, to, units float64) {
		if installed != 0 && test(installed+(from+to)/2/perYear) {
			failures += units
		}
	}
	for _, year := range c.Totals {
		if year.Failures != nil && test(min(float64(year.Year)+0.5, c.AsOf.Years())) {
			failures += *year.Failures
		}
	}
	if c.Register != nil && c.Settings.OnFailure == repair {
		for _, r := range c.Register.Repairs {
			count(c.Register.Assets[r.Asset].Installed, r.From, r.To, r.Count)
		}
		return failures
	}
	for _, r := range c.Records {
		if r.Failed {
			count(r.Installed, r.From, r.To, r.Count)
		}
	}
	return failures
}
