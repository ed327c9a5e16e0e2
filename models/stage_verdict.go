package models

// resultWith returns the class's result with its plan, which may be nil, and its verdict.
func (w *work) resultWith(p *classPlan) ClassResult {
	c := *w.result
	c.units = &unitList{fleet: w.fleet, graded: w.graded}
	planned := 0.0
	if p != nil {
		planned = p.planned
		c.Plan, c.BusinessCase = p.plan, p.appraisal
		c.units.advice, c.units.plan = p.units, p.plan
		c.report(p.findings)
	}
	verdict := c.summary(planned)
	if p != nil && p.level != nil && verdict.Costs != nil {
		verdict.takeCosts(&c, p)
	}
	c.Verdict = &verdict
	return c
}

// takeCosts replaces the long-run costs of a new unit where those do not describe the class:
// where only its worst units are worked on, and where its units are never renewed, so that
// their long run ends in a renewal that is centuries away.
func (v *ClassVerdict) takeCosts(c *ClassResult, p *classPlan) {
	neverRenewed := c.IsRepaired() && c.Recommendation.Current.Age == nil
	changes := (v.Course == OneRule || v.Course == EachUnit) && !c.Advice().Distant
	switch {
	case p.level.Saving > 0 && (v.Course == WorstUnits || neverRenewed && changes):
		v.Costs, v.Basis = p.level, Levelled
	case changes:
		// One that pays only at a stated rate of 0 was chosen on its long run.
	case neverRenewed:
		v.Costs, v.Basis = p.mean, OverHorizon
	}
}
