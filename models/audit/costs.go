package audit

import (
	"wearout/internal/maybe"
	"wearout/models"
)

// noRow stands for a unit that has only the class's costs.
const noRow = -1

// unitPrices returns a way to find any row's costs and length. One that neither the row nor
// the class has is the mean of the other rows'.
func (c *class) unitPrices() func(row int) unit {
	s := c.Settings
	column := func(role models.Role, stated *float64, orMean bool) func(row int) float64 {
		a, usual := c.attribute(role), maybe.Or(stated, 0)
		if stated == nil && orMean && a != nil {
			usual = meanOf(a)
		}
		return func(row int) float64 {
			if a == nil || row == noRow || a.Codes[row] == 0 {
				return usual
			}
			return a.Numbers[a.Codes[row]]
		}
	}
	cash := column(models.OwnFailureCost, s.FailureCost, true)
	planned := column(models.OwnPlannedCost, s.PlannedCost, true)
	metres := column(models.OwnLength, nil, true)
	consequence := column(models.OwnConsequenceCost, s.ConsequenceCost, false)
	customers := column(models.OwnCustomers, s.Customers, false)
	billed := c.billedLengths(metres)
	return func(row int) unit {
		return unit{
			multiplier: 1, ownMultiplier: 1, count: 1, cash: cash(row), metres: metres(row),
			consequence: consequence(row) + customers(row)*maybe.Or(s.CostPerCustomer, 0),
			planned:     max(planned(row)+billed(row)*maybe.Or(s.PlannedCostPerMetre, 0), 1e-9),
		}
	}
}

// billedLengths returns the length for which each row's renewal is charged: no job is shorter than
// the shortest, and the units of a site that can be built in one go share theirs.
func (c *class) billedLengths(metres func(row int) float64) func(row int) float64 {
	const longestSite = 2000
	if c.Lengths == nil || c.Lengths.ShortestJob == 0 {
		return metres
	}
	type site struct{ units, metres float64 }
	column, sites := c.column(c.Settings.GroupWorkBy), map[int32]site{}
	isSited := func(row int) bool {
		if column == nil || row == noRow {
			return false
		}
		asset := &c.study.Register.Assets[row]
		return column.Codes[row] != 0 && asset.InService && !asset.Undated && asset.Count == 1
	}
	for row := range c.study.Register.Assets {
		if isSited(row) {
			sum := sites[column.Codes[row]]
			sites[column.Codes[row]] = site{sum.units + 1, sum.metres + metres(row)}
		}
	}
	exceeds := func(s site, crews *models.Capacity) bool {
		return crews != nil && (crews.InMetres && s.metres > crews.Amount || !crews.InMetres && s.units > crews.Amount)
	}
	return func(row int) float64 {
		if isSited(row) {
			s := sites[column.Codes[row]]
			if s.metres <= longestSite && !exceeds(s, c.sharedCrews) && !exceeds(s, c.Settings.CrewCapacity) {
				return metres(row) * max(1, c.Lengths.ShortestJob/max(s.metres, 1e-9))
			}
		}
		return max(metres(row), c.Lengths.ShortestJob)
	}
}

func meanOf(a *models.Attribute) float64 {
	var sum, count float64
	for _, code := range a.Codes {
		if code != 0 {
			sum, count = sum+a.Numbers[code], count+1
		}
	}
	return sum / max(count, 1)
}
