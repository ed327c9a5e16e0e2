package models

// ruleOf returns nil where there is no decision.
func ruleOf(rec *Recommendation) *Rule {
	if rec == nil {
		return nil
	}
	return &rec.Rule
}

// sameAdvice compares two rules, each with its period, by their ages in years.
func sameAdvice(a *Rule, aPeriod Period, b *Rule, bPeriod Period) bool {
	if a == nil || b == nil {
		return a == b
	}
	x, y := a.engineRule(), b.engineRule()
	return x.From/aPeriod.PerYear() == y.From/bPeriod.PerYear() && x.Age/aPeriod.PerYear() == y.Age/bPeriod.PerYear()
}

// ruleUnder decides the class again with other settings.
func (c *ClassSnapshot) ruleUnder(s Settings) *Rule {
	if c.Life == nil || s.missingBasics() != nil || c.Life.restsOnTooFew(c.Observed.Failures) {
		return nil
	}
	d := newDecider(c.Life.distribution(), s, c.Period)
	if d.salvagePaysForNew() {
		return nil
	}
	chosen, _ := d.decide()
	return new(chosen.rule())
}

// findCause blames the data or the costs only where that change alone gives the
// new advice and the other alone leaves the old.
func (c *ClassChange) findCause(before, after *ClassSnapshot) {
	was, now := ruleOf(before.Recommendation), ruleOf(after.Recommendation)
	if sameAdvice(was, before.Period, now, after.Period) {
		return
	}
	c.MovedBy = MovedByBoth
	if before.Period != after.Period {
		return // neither run's settings fit the other's life
	}
	c.ByDataAlone, c.ByCostsAlone = after.ruleUnder(before.Settings), before.ruleUnder(after.Settings)
	same := func(a, b *Rule) bool { return sameAdvice(a, after.Period, b, after.Period) }
	switch {
	case same(c.ByDataAlone, now) && same(c.ByCostsAlone, was):
		c.MovedBy = MovedByData
	case same(c.ByCostsAlone, now) && same(c.ByDataAlone, was):
		c.MovedBy = MovedByCosts
	}
}
