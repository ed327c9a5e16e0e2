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
	var total service
	for _, p := range c.parts {
		if len(p.units) == 0 {
			return ""
		}
		for _, u := range p.units {
			switch {
			case !u.installed.isSet() || u.isOut():
			case u.installed.isYear() || u.end.isSet() && u.end.isYear():
				return ""
			default:
				total.add(u, c.Settings.OnFailure == renew)
			}
		}
	}
	if total.failures < fewest || total.years() >= shortLife*total.failures {
		return ""
	}
	if c.frame.CountsPeriods {
		c.warn("lives-short", `Lives are short for an answer in whole years. Set "period" to "month", `+
			"and type a unit after each age and duration.")
		return ""
	}
	c.note("Lives are short, so ages are counted in months.")
	return models.Month
}

// service is how long some units have served, and how often they have failed in that time.
type service struct {
	// days holds the ends less the starts, but for the ends of those still serving, which are all the last day.
	days, serving, failures float64
	last                    int32
}

func (s *service) add(u *unit, isRenewed bool) {
	s.days, s.last = s.days-float64(u.installed.day)*u.count, max(s.last, u.installed.day, u.end.day)
	switch {
	case u.fate == failed && isRenewed:
		different, _ := u.failures()
		for _, e := range different {
			s.failures, s.last = s.failures+u.count, max(s.last, e.at.day)
		}
		s.serving += u.count
		return
	case u.fate == failed:
		s.failures += u.count
	}
	if u.end.isSet() {
		s.days += float64(u.end.day) * u.count
	} else {
		s.serving += u.count
	}
}

func (s *service) years() float64 { return (s.days + s.serving*float64(s.last)) / vocab.DaysPerYear }
