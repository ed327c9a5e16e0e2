package memo

import (
	"slices"

	"wearout/models"
	"wearout/report/internal/words"
)

// addDifferences shows what tells a class's units apart, and what that is worth.
func (m *memo) addDifferences(c *class) {
	if len(m.lines("differences", c)) == 0 {
		return
	}
	if c.Factors != nil || len(c.Groups) > 1 {
		m.addSection("differences title", nil)
	}
	m.addIntroduction("differences", c)
	m.addTable(m.newTable("factors table", c))
	if len(c.Groups) > 1 && (m.Full || c.Advice().ByGroup) {
		m.addIntroduction("groups", c)
		if m.Full || !m.firstPageHasGroups() {
			m.add(m.table("groups table", c, width))
		}
	}
	switch e := c.Evidence; {
	case e == nil || e.Backtest == nil || e.Backtest.Ranking == nil:
	case m.Full:
		m.add(beside(half, m.text(prose, "ranking test", c, half), m.table("ranking test table", c, half)).Spaced(6))
	default:
		m.addText("brief ranking test", c)
	}
}

// standard returns the view of the standard unit of a class with groups, and of any other
// class the class itself.
func (c *class) standard() *class {
	i := slices.IndexFunc(c.Ranking, func(r models.Candidate) bool { return r.Verdict == models.Chosen })
	if c.Groups == nil && c.Advice().Distant {
		unit := *c
		unit.Rec = c.Recommendation
		return &unit
	}
	if c.Groups == nil || i < 0 {
		return c
	}
	unit, rec := *c, *c.Recommendation
	rec.Rule, rec.Cost = c.Ranking[i].Rule, c.Ranking[i].Cost
	// The class's current cost is the mean of its units', and has no place on this one's curve.
	rec.CurrentCost, rec.Current = c.CostCurve.RunToFailureCost, models.Rule{ID: models.RunToFailure}
	rec.NoChange = rec.ID == models.RunToFailure
	unit.Rec, unit.IsStandard = &rec, true
	return &unit
}

// MiddleRanking is one row of the ranking's test, with enough failures to go by.
func (c *class) MiddleRanking() models.Capture {
	ranking := c.Evidence.Backtest.Ranking
	return ranking[(len(ranking)-1)/2]
}

// GroupAges writes the range of the groups' replacement ages.
func (c *class) GroupAges() string { return c.Ages(words.BestAges(c.Groups)) }

// GroupRule writes a group's rule in force, for a table.
func (c *class) GroupRule(g models.Group) string {
	ages := g.BestAges
	isBand := ages[0] != nil && (ages[1] == nil || *ages[0] != *ages[1])
	if isBand && !g.Recommendation.NoChange && g.Recommendation.From == nil {
		return words.Capital(c.Ages(ages))
	}
	return c.Short(g.Recommendation.InForce().Rule)
}

// OverOneRule is what the groups' own rules save in a year, against the best single one.
func (c *class) OverOneRule() float64 {
	return c.Recommendation.InForce().Fleet.Cost - c.Rec.Fleet.Cost
}

// PerHundredKm turns a class's yearly failures into the trade's measure.
func (c *class) PerHundredKm(failures float64) float64 {
	return failures / c.Lengths.MetresInService * 1e5
}
