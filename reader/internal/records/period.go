package records

import (
	"wearout/models"
	"wearout/reader/internal/vocab"
)

// shortPeriod returns months for a dated class whose lives are too short for an answer in whole
// years, and otherwise nothing. The best age is near half the mean life.
func (c *class) shortPeriod() models.Period {
	const fewest, shortLife = 10, 4
	if c.frame.Period != "" || c.Settings.OnFailure == repair {
		return ""
	}
	// A unit in service counts up to the last time in the class's records.
	var last int32
	var failures, days, serving float64
	for _, p := range c.parts {
		if len(p.units) == 0 {
			return ""
		}
		for _, u := range p.units {
			if !u.installed.isSet() || u.isOut() {
				continue
			}
			if u.installed.isYear() || u.end.isSet() && u.end.isYear() {
				return ""
			}
			own := 0.0
			if u.fate == failed {
				own = 1
			}
			last = max(last, u.installed.day, u.end.day)
			if c.Settings.OnFailure == renew {
				for _, e := range u.events() {
					last = max(last, e.at.day)
				}
				different, _ := u.failures()
				own = float64(len(different))
			}
			failures, days = failures+own*u.count, days-float64(u.installed.day)*u.count
			if u.end.isSet() && (c.Settings.OnFailure != renew || u.fate != failed) {
				days += float64(u.end.day) * u.count
			} else {
				serving += u.count
			}
		}
	}
	if years := (days + serving*float64(last)) / vocab.DaysPerYear; failures < fewest || years >= shortLife*failures {
		return ""
	}
	if c.frame.CountsPeriods {
		c.warn("lives-short", `Lives are short for an answer in whole years. Set "period" to "month", and type a unit after each age and duration.`)
		return ""
	}
	c.note("Lives are short, so ages are counted in months.")
	return models.Month
}
