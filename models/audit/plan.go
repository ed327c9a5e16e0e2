package audit

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"wearout/models"
)

// checkPlan checks that a class's plan adds up, keeps its limits, and follows from its life and costs.
func (c *class) checkPlan(all *models.FleetPlan) {
	plan := c.Plan
	if plan == nil {
		return
	}
	s := c.in("plan")
	s.equal("units", plan.Units, c.Observed.InService, exact)
	c.firstYear = float64(cmp.Or(all.FirstYearMonths, 12)) / 12
	s.checkForecast(&plan.Forecast, all.FirstYearMonths)
	if !hasRepeatWork(*c.ClassResult) {
		s.checkMonths(plan.Months, c.Settings.CrewCapacity)
		for i, month := range plan.Months {
			if slices.Contains(c.Settings.NoWorkIn, month.Start.Month) {
				s.in("months[%d]", i).equal("planned", month.Planned, 0, exact)
			}
		}
	}
	// Units that are judged by their grades, or made younger, follow no one curve of age.
	register := c.study.Register
	isRefurbished := register != nil && register.Refurbishments != nil && c.Settings.RefurbishGains != nil
	if c.units == nil || !c.isByAgeAlone() || isRefurbished {
		return
	}
	c.checkDueNow()
	c.checkSpending(s.in("years"), plan.Years)
	c.checkSpending(s.in("current_practice"), plan.Current)
	c.checkFailures()
	c.checkSpares()
}

// hasRepeatWork reports whether a unit can fall due twice in a year. The second time escapes the crews' limits.
func hasRepeatWork(c models.ClassResult) bool {
	isShort := func(age *float64) bool { return age != nil && *age <= c.Period.PerYear() }
	return c.Plan != nil && isShort(c.Plan.Rule.Age) ||
		slices.ContainsFunc(c.Groups, func(g models.Group) bool { return isShort(g.BestAges[0]) })
}

func addWork(sum *models.Work, w models.Work) {
	sum.Failures += w.Failures
	sum.Planned += w.Planned
	sum.Opportunistic += w.Opportunistic
	sum.Removals += w.Removals
	sum.Spend += w.Spend
	sum.Capital += w.Capital
	sum.Inspections += w.Inspections
	sum.Refurbishments += w.Refurbishments
	sum.Consequence += w.Consequence
}

func totalOf(years []models.PlanYear) (sum models.Work) {
	for _, year := range years {
		addWork(&sum, year.Work)
	}
	return sum
}

func (s subject) checkWork(stated, sum models.Work) {
	s.equal("failures", stated.Failures, sum.Failures, exact)
	s.equal("planned", stated.Planned, sum.Planned, exact)
	s.equal("opportunistic", stated.Opportunistic, sum.Opportunistic, exact)
	s.equal("removals", stated.Removals, sum.Removals, exact)
	s.equal("spend", stated.Spend, sum.Spend, exact)
	s.equal("capital", stated.Capital, sum.Capital, exact)
	s.equal("consequence", stated.Consequence, sum.Consequence, exact)
}

// checkForecast checks that the months make the first year, and the years the totals.
func (s subject) checkForecast(f *models.Forecast, firstMonths int) {
	s.in("total").checkWork(f.Total, totalOf(f.Years))
	s.in("current_practice_total").checkWork(f.CurrentTotal, totalOf(f.Current))
	var months models.Work
	for _, month := range f.Months[:cmp.Or(firstMonths, len(f.Months))] {
		addWork(&months, month.Work)
	}
	s.in("years[0]").checkWork(f.Years[0].Work, months)
}

// checkMonths checks each month's work against the crews' capacity, if there is one.
func (s subject) checkMonths(months []models.PlanMonth, crews *models.Capacity) {
	for i := 0; crews != nil && i < len(months); i++ {
		key, work := "planned", months[i].Planned
		if crews.InMetres {
			key, work = "metres", months[i].Metres
		}
		if work > crews.Amount && !exact.allows(work, crews.Amount) {
			s.in("months[%d]", i).fault(key, "the memo has %.8g, but the crews can do %.8g", work, crews.Amount)
		}
	}
}

// checkDueNow checks the count of units due against the work list, of which a memo keeps only the
// head, and against their ages where one rule serves all.
func (c *class) checkDueNow() {
	plan, listed := c.Plan, 0.0
	for _, item := range plan.WorkList {
		if item.DueNow {
			listed += item.Count
		}
	}
	least, most := listed, merged(c.units).count
	if last := len(plan.WorkList) - 1; last < 0 || !plan.WorkList[last].DueNow {
		most = listed
	}
	if c.areAlike() && plan.Rule.Age != nil && !c.isOverruled {
		least, most = c.unitsFrom(*plan.Rule.Age+1), c.unitsFrom(*plan.Rule.Age-1)
		if !slices.ContainsFunc(c.units, func(u unit) bool { return u.age != math.Floor(u.age) }) {
			least = c.unitsFrom(*plan.Rule.Age)
			most = least
		}
		// Where a younger age is withheld, the units that are due under every life are still due.
		if rec := c.Recommendation; rec != nil && rec.NoChange && rec.Age != nil {
			most = max(most, c.unitsFrom(*rec.Age-1))
		}
	}
	within := exact
	if c.Observed.AgesInferred {
		within.floor = 2 // they are rounded to whole units
	}
	c.between("plan.due_now", plan.DueNow, least, most, within)
}

func (c *class) unitsFrom(age float64) (count float64) {
	for _, u := range c.units {
		if u.age >= age {
			count += u.count
		}
	}
	return count
}

// areAlike reports whether the units differ only in their ages.
func (c *class) areAlike() bool {
	differs := func(u unit) bool {
		return u.own != nil || u.ownMultiplier != 1 || u.multiplier != 1 || u.costs() != c.units[0].costs()
	}
	return !c.isSucceeded && c.attribute(models.OwnRisk) == nil && !slices.ContainsFunc(c.units, differs)
}

// checkSpending checks that each year's work, at the cheapest and dearest units' prices, brackets its spending.
func (c *class) checkSpending(s subject, years []models.PlanYear) {
	cheapest, dearest := c.units[0], c.units[0]
	for _, u := range c.units {
		cheapest.cash, cheapest.planned = min(cheapest.cash, u.cash), min(cheapest.planned, u.planned)
		dearest.cash, dearest.planned = max(dearest.cash, u.cash), max(dearest.planned, u.planned)
	}
	terms, within := c.terms(models.UnitCosts{}), priced
	if !c.areAlike() {
		within = tolerance{share: 0.05} // they are planned in cells, at a cell's price
	}
	for i, year := range years {
		at := func(u unit) float64 {
			unfailed := year.Planned - year.Lapsed + year.Removals
			return year.Failures*u.cash + unfailed*u.planned + year.Opportunistic*terms.Opportunistic
		}
		least := at(cheapest) - year.Failures*terms.Price
		if terms.Salvage > 0 {
			least = math.Inf(-1)
		}
		s.between(yearKey(i, year, "spend"), year.Spend, least, at(dearest), within)
	}
}

// checkSpares checks the stock against a Poisson count, which varies more than a fleet's failures do.
func (c *class) checkSpares() {
	spares, s := c.Plan.Spares, c.in("plan.spares")
	if spares.LeadTime == c.Period.PerYear() && c.firstYear == 1 && !c.IsRepaired() && c.Settings.Priority == nil {
		failures := c.Plan.Years[0].Failures
		s.equal("expected_failures", spares.ExpectedFailures, failures, forecastTolerance(0.25, failures))
	}
	demand := distuv.Poisson{Lambda: max(spares.ExpectedFailures, 1e-9)}
	s.between("stock", float64(spares.Stock), math.Floor(demand.Mean()), demand.Mean()+2*demand.StdDev()+2, exact)
}
