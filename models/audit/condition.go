package audit

import (
	"slices"

	"wearout/internal/maybe"
	"wearout/models"
)

// checkCondition checks that the grades' parameters are the likeliest, and that any rule by
// grade, or to refurbish by age, costs what is stated.
func (c *class) checkCondition() {
	if c.Refurbishing != nil {
		c.checkRefurbishing()
	}
	k := c.Condition
	if k == nil {
		return
	}
	s := c.in("condition")
	if !c.gradesAreWhole() {
		s.fault("grades", "they are not those of the records")
		return
	}
	c.checkGradeLikelihood(s)
	c.checkProfile(s, "profile", k.Profile)
	c.checkProfile(s, "current_practice", k.Current)
	if !k.Decides() {
		return
	}
	rec, worked, units := c.Recommendation, c.PriceByGrade(), 0.0
	if rec.ID != worked.ID || rec.Current.ID != worked.Current.ID || rec.Basis != worked.Basis {
		c.fault("recommendation", "it is not the rule by grade")
	}
	priceOf := func(cost, yearly, failures float64) price {
		return price{deciding: cost, yearly: yearly, failures: failures}
	}
	each := worked.PerUnit
	c.in("recommendation").checkAdvice(rec, priceOf(worked.Cost, each.Cost, each.Failures),
		priceOf(worked.CurrentCost, each.CurrentCost, each.CurrentFailures), priced)
	c.in("recommendation").checkSavings(rec, c.Observed.InService)
	planned := 0.0
	for _, g := range k.Groups {
		units, planned = units+g.Units, planned+g.Units*g.PlannedCost
	}
	s.equal("groups.units", units, c.Observed.InService, exact)
	prices, inStudy := c.unitPrices(), 0.0
	for row, asset := range c.study.Register.Assets {
		if asset.InService {
			inStudy += asset.Count * prices(row).planned
		}
	}
	s.equal("groups.planned_cost", planned, inStudy, priced)
	if len(k.Groups) == 1 && !slices.EqualFunc(k.Groups[0].Steps, k.Grades, isStepOf) && k.Groups[0].Pace == 1 {
		s.fault("grades", "their steps are not those that were priced")
	}
}

func isStepOf(step models.GradeStep, g models.Grade) bool {
	return step.Then == g.Then && maybe.Or(step.After, -1) == maybe.Or(g.After, -1)
}

// gradesAreWhole reports whether the Condition has all that working with it takes.
func (c *class) gradesAreWhole() bool {
	k, register := c.Condition, c.study.Register
	if register == nil || len(k.Grades) != len(register.Grades) || k.Stages < 1 || k.Stages > 9 ||
		slices.Index(register.Grades, k.PoorFrom) < 1 {
		return false
	}
	for i, g := range k.Grades {
		isWorst := i == len(k.Grades)-1
		if g.Name != register.Grades[i] || isWorst != (g.Years == nil) || maybe.Or(g.Years, 1) <= 0 || k.Decides() &&
			g.Current == nil {
			return false
		}
	}
	isBroken := func(g models.GradeGroup) bool {
		return g.Pace <= 0 || len(g.Steps) != len(k.Grades) || g.Refurbished != nil &&
			len(g.Refurbished) != len(k.Grades)
	}
	return !k.Decides() || c.Recommendation != nil && len(k.Groups) > 0 && !slices.ContainsFunc(k.Groups, isBroken)
}

// checkGradeLikelihood nudges each stay, and each step up in the failure rate.
func (c *class) checkGradeLikelihood(s subject) {
	// The fit's prior may hold a parameter back from a gain of up to about this.
	const nudge, allowed = 0.03, 0.1
	k, likelihood := c.Condition, c.ConditionLikelihood(c.study)
	logLikelihood := likelihood(k)
	s.equal("log_likelihood", k.LogLikelihood, logLikelihood, exact)
	try := func(key string, grade int, change func(grades []models.Grade)) {
		near := *k
		near.Grades = slices.Clone(k.Grades)
		change(near.Grades)
		if likelihood(&near) > logLikelihood+allowed {
			s.in("grades[%d]", grade).fault(key, "another value fits the records better")
		}
	}
	below := 0.0
	for i, g := range k.Grades {
		for _, by := range []float64{-nudge, nudge} {
			if g.Years != nil {
				try("years", i, func(grades []models.Grade) { grades[i].Years = new(*g.Years * (1 + by)) })
			}
			if step := g.FailureRate - below; step > 0 {
				try("failure_rate", i, func(grades []models.Grade) {
					for j := i; j < len(grades); j++ {
						grades[j].FailureRate += by * step
					}
				})
			}
		}
		below = g.FailureRate
	}
}

// checkProfile checks that each year holds every unit, and the share of them that it says is poor.
func (c *class) checkProfile(s subject, name string, years []models.GradeYear) {
	poorFrom := slices.Index(c.study.Register.Grades, c.Condition.PoorFrom)
	for i, year := range years {
		var all, poor float64
		for grade, units := range year.Units {
			all += units
			if grade >= poorFrom {
				poor += units
			}
		}
		s := s.in("%s[%d]", name, i)
		s.equal("units", all, c.Observed.InService, priced)
		if !c.Condition.ByLength && all > 0 {
			s.equal("poor", year.Poor, poor/all, exact)
		}
	}
}
