package records

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"wearout/models"
	"wearout/reader/internal/cell"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// A survey is inspections without a register, as roads and sewers often have. Its units are the ids in it.

// surveyed is one of those units.
type surveyed struct {
	id string
	// first is the row by which its readings name it, and latest the reading whose row describes it.
	first     origin
	latest    reading
	installed moment
}

func (c *class) isSurvey() bool { return c.parts[0].Kind == table.Readings }

func (s *Set) readSurvey(t *table.Table) {
	g, sorter, ids := s.newGrader(t, t.ReadingsGrading()), s.newSorter(t), s.idsOf(t)
	installs := s.timesOf(t, table.Precision(!t.Has(vocab.InstallDate)), vocab.InstallDate, vocab.InstallYear)
	refurbishments, measures := s.refurbishmentsOf(t), s.meterOf(t)
	sorter.further = withoutColumns(sorter.further, g.Yearly)
	for row := range s.reader.Rows(t) {
		if !measures(row) {
			continue
		}
		r, id := g.readingIn(row), ids.read(row)
		installed, _ := installs.read(row, true)
		if id == "" && row.OK() {
			row.LeaveOut("The row names no unit.")
			continue
		}
		p := sorter.file(row)
		if p == nil {
			continue
		}
		r.unit = origin{p, r.row}
		u := p.class.side.unit(table.IDKey(id)+"\n"+row.Value(t.Column(vocab.SiteID)).String(), id, r)
		if !installed.isSet() && r.at.isSet() && !math.IsNaN(r.age) {
			installed = momentAt(r.at.middle() - r.age/periodsInYear(t.Column(vocab.Age)))
		}
		if u.installed.order() < installed.order() {
			u.installed = installed
		}
		r.unit = u.first
		g.addRow(p, r, installed)
		refurbishments.add(u.first, r.row)
	}
}

func periodsInYear(ages *table.Column) float64 {
	if years, known := vocab.Periods(ages.Unit.Time, models.Year); known {
		return 1 / years
	}
	return 1
}

// unit returns the surveyed unit with a key, which a reading has just been given for.
func (d *sideRecords) unit(key, id string, r reading) *surveyed {
	u := d.surveyed[key]
	switch {
	case u == nil:
		u = &surveyed{id: id, first: r.unit, latest: r}
		d.surveyed[key] = u
	case cmp.Or(cmp.Compare(r.at.order(), u.latest.at.order()), cmp.Compare(r.age, u.latest.age)) >= 0:
		u.id, u.latest = id, r
	}
	return u
}

// buildSurvey fills in such a class.
func (s *Set) buildSurvey(c *class, k clock) {
	if !k.stated.isSet() && s.calendar.latest.isSet() {
		k.latest = s.calendar.asOf(s.log)
		k.asOf = k.latest.lastDay()
		c.note(noAsOf, k.latest)
	}
	c.listed = true
	units := c.checkSurveyed(s)
	var all []*tally
	for _, p := range c.parts {
		all = append(all, newTally(p))
	}
	for _, u := range units {
		all[slices.Index(c.parts, u.latest.unit.part)].addSurveyed(u, k)
	}
	causes := c.gather(all)
	c.merge()
	slices.SortFunc(c.Undated.Units, byID)
	s.buildRegister(c, all, nil, causes)
	for _, u := range units {
		if c.side.assets != nil && u.first != u.latest.unit {
			c.side.assets[u.first] = c.side.assets[u.latest.unit]
		}
	}
	s.buildSide(c, k)
}

// checkSurveyed returns the units in order, less those whose latest row has a faulty length or cost.
func (c *class) checkSurveyed(s *Set) (units []*surveyed) {
	faulty := map[*part]map[int32]bool{}
	for _, p := range c.parts {
		describing := &part{Table: p.Table, class: c, log: p.log, further: p.further}
		for _, u := range c.side.surveyed {
			if u.latest.unit.part == p && !p.out[u.latest.row] {
				describing.rows = append(describing.rows, u.latest.row)
			}
		}
		slices.Sort(describing.rows)
		s.checkOwn(describing)
		for row := range describing.out {
			p.drop(row)
		}
		faulty[p] = describing.out
	}
	for _, key := range slices.Sorted(maps.Keys(c.side.surveyed)) {
		if u := c.side.surveyed[key]; !faulty[u.latest.unit.part][u.latest.row] {
			units = append(units, u)
		}
	}
	return units
}

func (t *tally) addSurveyed(u *surveyed, k clock) {
	if k.isLate(u.installed) {
		return
	}
	state := t.CellAt(t.Column(vocab.Status), u.latest.row)
	asset := models.Asset{ID: u.id, InService: state.State() != cell.Removed}
	switch {
	case u.installed.isSet() && k.asOf.isSet():
		asset.Record, _ = k.record(u.installed, moment{}, false)
	case !math.IsNaN(u.latest.age):
		asset.From = k.periods(u.latest.age, t.Column(vocab.Age))
	default:
		asset.Undated = true
	}
	asset.Count = 1
	if asset.InService {
		asset.Age = asset.From
	}
	if !asset.Undated {
		t.addLife(asset, u.latest.row)
		return
	}
	t.enlist(asset, u.latest.row)
	if asset.InService {
		t.class.Undated.Count++
		t.class.Undated.Units = append(t.class.Undated.Units, models.Unit{ID: u.id, Count: 1})
	}
}
