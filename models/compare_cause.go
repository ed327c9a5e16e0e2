package models

import "wearout/models/internal/discrete"

// advice is a rule with its ages in years, so that it can be compared. The zero
// value is no decision.
type advice discrete.Rule

func adviceOf(rule discrete.Rule, period Period) advice {
	return advice{From: rule.From / period.PerYear(), Age: rule.Age / period.PerYear()}
}

func (c *ClassSnapshot) advice() advice {
	if c.Recommendation == nil {
		return advice{}
	}
	return adviceOf(c.Recommendation.engineRule(), c.Period)
}

// adviceUnder decides the class again with other settings.
func (c *ClassSnapshot) adviceUnder(s Settings) advice {
	if c.Life == nil || s.missingBasics() != nil || c.Life.Source == Fitted && c.Observed.Failures < fewestFailures {
		return advice{}
	}
	d := newDecider(c.Life.distribution(), s, c.Period)
	if d.salvagePaysForNew() {
		return advice{}
	}
	chosen, _ := d.decide()
	return adviceOf(chosen.Rule, c.Period)
}

// whatMoved blames the data or the costs only where that change alone gives the
// new advice and the other alone leaves the old.
func whatMoved(before, after *ClassSnapshot) Cause {
	was, now := before.advice(), after.advice()
	switch {
	case was == now:
		return ""
	case before.Period != after.Period:
		return MovedByBoth // neither run's settings fit the other's life
	}
	byData, byCosts := after.adviceUnder(before.Settings), before.adviceUnder(after.Settings)
	switch {
	case byData == now && byCosts == was:
		return MovedByData
	case byCosts == now && byData == was:
		return MovedByCosts
	}
	return MovedByBoth
}
