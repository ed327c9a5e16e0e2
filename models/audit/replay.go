package audit

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"wearout/models"
	"wearout/models/internal/life"
)

func yearKey(index int, year models.PlanYear, key string) string {
	return fmt.Sprintf("%d (%d).%s", index, year.Year, key)
}

// forecastTolerance allows for conventions, such as when in its year a unit is replaced.
func forecastTolerance(share, failures float64) tolerance {
	return tolerance{floor: share*failures + 0.5}
}

// checkFailures plays the stated amounts of work forward. Whichever units the work was given to,
// the failures cannot be much fewer than if it went where it helps most, or more than if where it harms.
func (c *class) checkFailures() {
	if c.Plan.AtObservedRate || c.fit == nil {
		return
	}
	c.checkCourse("years", c.Plan.Years)
	c.checkCourse("current_practice", c.Plan.Current)
}

func (c *class) checkCourse(key string, years []models.PlanYear) {
	// Stated multipliers agree with the life only over the first year, and if no work is done.
	isGraded := c.attribute(models.OwnRisk) != nil
	if isGraded {
		years = years[:1]
	}
	// The plan spreads a year's failures over its months, so a few of those are too short to judge.
	shortest := 1
	if c.firstYear < 1 && len(years) > 1 {
		shortest = 2
	}
	for _, span := range slices.Compact([]int{shortest, len(years)}) {
		course := years[:span]
		stated := totalOf(course).Failures
		least, most := math.Inf(1), 0.0
		// Work can help in its own year and harm later, or the reverse.
		period := 1 / c.Period.PerYear()
		for _, way := range []aim{{ahead: 1}, {ahead: 8}, {ahead: 8, isLate: true}, {ahead: period, isLevel: true}} {
			way.sign = helping
			least = min(least, c.replay(course, way))
			way.sign = harming
			most = max(most, c.replay(course, way))
		}
		// A priority can count a failure as planned work.
		if c.Settings.Priority != nil || isGraded && course[0].Planned > 0 {
			least = 0
		}
		key := fmt.Sprintf("plan.%s, failures to the end of %d", key, course[span-1].Year)
		c.between(key, stated, least, most, forecastTolerance(0.15, stated))
	}
}

// cohort is units of one age and risk, in a replay.
type cohort struct {
	unit
	life life.Life
}

// aim says which units a replay gives its work to.
type aim struct {
	// sign is that of the change in failures that is sought, over so many years ahead.
	sign, ahead float64
	// isLevel spreads a year's work over it, and isLate leaves it to the end. Otherwise it is done first.
	isLevel, isLate bool
}

const helping, harming = -1, 1

// replay returns the failures of some years.
func (c *class) replay(years []models.PlanYear, towards aim) (failures float64) {
	// A step is a period, unless the life is long beside it.
	const fewestSteps, stepsInLife = 12, 50
	perYear := c.Period.PerYear()
	steps := math.Round(min(perYear, max(fewestSteps, stepsInLife*perYear/c.InUse().Median)))
	width, all := perYear/steps, c.Observed.InService/merged(c.units).count
	var cohorts []cohort
	for _, cell := range cells(c.units, func(u unit) [3]int {
		return [3]int{int(math.Round(2 * u.age / width)), bin(u.ownMultiplier, 0.3), bin(u.multiplier, 0.6)}
	}) {
		cell.count *= all
		cohorts = append(cohorts, cohort{cell, cell.lifeOf(c.present)})
	}
	for y, year := range years {
		work, left := year.Planned+year.Opportunistic+year.Removals, 0.0
		width = perYear / steps
		if y == 0 {
			// A year that is cut short has a share of twelve months whose work may all come first.
			width, work = width*c.firstYear, work/c.firstYear
		}
		for step := range int(steps) {
			if towards.isLevel {
				left += work / steps
			} else if step == 0 && !towards.isLate {
				left = work
			}
			cohorts, left = c.replace(cohorts, left, towards)
			var gone []unit
			for i := range cohorts {
				k := &cohorts[i]
				failed := k.unit
				failed.count *= c.failuresOf(*k, width)
				failures += failed.count
				k.age += width
				if !c.IsRepaired() {
					k.count -= failed.count
					gone = append(gone, failed)
				}
			}
			cohorts = slices.DeleteFunc(c.withNew(cohorts, gone), func(k cohort) bool { return k.count < 1e-9 })
		}
		if towards.isLate {
			cohorts, _ = c.replace(cohorts, work, towards)
		}
	}
	return failures
}

// failuresOf returns one unit's over the next step.
func (c *class) failuresOf(k cohort, width float64) float64 {
	hazard := k.ownMultiplier * (min(k.life.CumHazard(k.age+width), 1e100) - min(k.life.CumHazard(k.age), 1e99))
	if c.IsRepaired() {
		return hazard
	}
	return -math.Expm1(-hazard)
}

// replace renews up to so many units, where that moves their failures most in one direction.
// It returns how many it had no use for.
func (c *class) replace(cohorts []cohort, count float64, towards aim) (_ []cohort, unused float64) {
	if count == 0 {
		return cohorts, 0
	}
	moves, order := make([]float64, len(cohorts)), make([]int, len(cohorts))
	width := towards.ahead * c.Period.PerYear()
	for i, k := range cohorts {
		moves[i], order[i] = towards.sign*(c.failuresOf(c.renewed(k.unit), width)-c.failuresOf(k, width)), i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(moves[b], moves[a]) })
	var gone []unit
	for _, i := range order {
		if taken := cohorts[i].unit; moves[i] > 0 {
			taken.count = min(taken.count, count)
			cohorts[i].count -= taken.count
			count -= taken.count
			gone = append(gone, taken)
		}
	}
	return c.withNew(cohorts, gone), count
}

func (c *class) renewed(u unit) cohort {
	u.age, u.ownMultiplier = 0, u.multiplier
	return cohort{u, u.lifeOf(c.successor)}
}

// withNew adds a new unit in the place of each that has gone.
func (c *class) withNew(cohorts []cohort, gone []unit) []cohort {
	gone = slices.DeleteFunc(gone, func(u unit) bool { return !(u.count > 0) })
	for _, u := range cells(gone, func(u unit) int { return bin(u.multiplier, 0.6) }) {
		cohorts = append(cohorts, c.renewed(u))
	}
	return cohorts
}
