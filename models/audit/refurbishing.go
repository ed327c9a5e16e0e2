package audit

import (
	"reflect"

	"wearout/internal/maybe"
	"wearout/models"
	"wearout/models/internal/discrete"
	"wearout/models/internal/life"
	"wearout/models/internal/refurbish"
)

// checkRefurbishing prices each group's ages, and current practice.
func (c *class) checkRefurbishing() {
	rec, stated := c.Recommendation, c.Refurbishing
	if rec == nil || c.fit == nil || c.IsRepaired() || c.Settings.RefurbishCost == nil ||
		c.Settings.RefurbishGains == nil {
		c.fault("refurbishing", "it lacks a life that failure ends, a cost or a gain")
		return
	}
	option := refurbish.NewOption(*c.Settings.RefurbishCost, *c.Settings.RefurbishGains)
	units, isOfAGroup := 0.0, false
	for _, g := range stated.Groups {
		units, isOfAGroup = units+g.Units, isOfAGroup || reflect.DeepEqual(g.RefurbishAges, stated.RefurbishAges)
	}
	if !isOfAGroup || stated.RefurbishAt == nil ||
		!reflect.DeepEqual(rec.Rule, models.Rule{ID: models.RefurbishRule, Age: stated.ReplaceAt}) {
		c.fault("refurbishing", "its ages are not those that were priced")
		return
	}
	var advised, current price
	for _, g := range stated.Groups {
		model := c.pricing(life.Vary(c.successor, g.Risk, g.Power), g.UnitCosts).deciding
		l := refurbish.NewLife(model.(*discrete.Model), 0)
		priceOf := func(at, age *float64) price {
			rule := refurbish.Rule{At: maybe.Or(at, discrete.Never), Age: maybe.Or(age, discrete.Never)}
			rates, perYear := l.Price(option, rule, 1), c.Period.PerYear()
			return price{deciding: l.Cost(option, rule), yearly: perYear * rates.Cost,
				failures: perYear * rates.Failures}
		}
		advised.add(g.Units/units, priceOf(g.RefurbishAt, g.ReplaceAt))
		current.add(g.Units/units, priceOf(nil, c.Settings.CurrentAge))
	}
	c.in("recommendation").checkAdvice(rec, advised, current, priced)
	c.in("recommendation").checkSavings(rec, c.Observed.InService)
}
