package audit

import (
	"math"
	"slices"

	"wearout/internal/lists"
	"wearout/models"
	"wearout/models/internal/life"
)

// fleet is a class's dated units in service, as the stated life and the costs describe them.
type fleet struct {
	units []unit
	// present is the life of those units, and successor that of their replacements.
	present, successor life.Curve
	// isSucceeded is set where the successor is another class's.
	isSucceeded bool
}

// unit is some units that are alike.
type unit struct {
	age, count float64
	// These multiply the successor's failure rate, and the present one.
	multiplier, ownMultiplier float64
	// own stands for both those lives, where the unit's level has one of its own.
	own life.Curve
	// A failure costs cash and consequence together.
	cash, consequence, planned, metres float64
}

func (u unit) costs() models.UnitCosts {
	return models.UnitCosts{FailureCost: u.cash + u.consequence, PlannedCost: u.planned}
}

// lifeOf returns the unit's own life if it has one, and else the class's.
func (u unit) lifeOf(class life.Curve) life.Curve {
	if u.own != nil {
		return u.own
	}
	return class
}

func (c *class) listUnits(all []*class) {
	priced := c.unitPrices()
	if register := c.study.Register; register == nil {
		groups := c.study.Fleet
		if groups == nil && c.hasTotals() {
			groups = c.inferredFleet()
		}
		for _, group := range groups {
			u := priced(noRow)
			u.age, u.count, u.ownMultiplier = group.Age, group.Count, c.vintageRisk(group.Age)
			c.units = append(c.units, u)
		}
	} else {
		earned := c.earnedRisks()
		for row, asset := range register.Assets {
			if !asset.InService || asset.Undated {
				continue
			}
			u := priced(row)
			u.age, u.count = asset.Age, asset.Count
			if c.fit != nil && c.isByAsset() {
				u.multiplier, u.ownMultiplier = c.fit.multiplier[row], c.fit.ownMultiplier[row]*earned[row]
				if c.fit.levels != nil {
					u.own = c.fit.levels[c.fit.levelOf[row]]
				}
			}
			c.units = append(c.units, u)
		}
	}
	if c.fit != nil {
		c.present = c.guarded(c.fit.curve)
		c.successor = c.present
		c.takeSuccessor(all)
	}
}

func (c *class) vintageRisk(age float64) float64 {
	installed, risk := c.AsOf.AddDays(1).Years()-age/c.Period.PerYear(), 1.0
	for _, f := range c.Factors {
		if f.Vintage && vintage(f.Level)(installed) {
			risk *= f.Multiplier
		}
	}
	return risk
}

// earnedRisks returns what each row's own record multiplies its failure rate by.
func (c *class) earnedRisks() []float64 {
	earned := slices.Repeat([]float64{1}, len(c.study.Register.Assets))
	if f := c.fit; f != nil && c.UnitSpread != nil {
		survived := f.hazards(f.curve).survived
		for row, failures := range f.failures() {
			earned[row] = (f.frailty + failures) / (f.frailty + f.rows[row].Count*f.ownMultiplier[row]*survived[row])
		}
	}
	return earned
}

// takeSuccessor gives replacements the life of another class, where the results say that they
// have it. Their places keep their factors, and their lengths count as they do in that class.
func (c *class) takeSuccessor(all []*class) {
	i := slices.IndexFunc(all, func(other *class) bool { return other.Name == c.Settings.ReplacedWith })
	isUsed := slices.ContainsFunc(c.Findings, func(f models.Finding) bool { return f.Code == "successor" })
	if i < 0 || all[i].fit == nil || !isUsed {
		return
	}
	other := all[i]
	c.successor, c.isSucceeded = other.guarded(other.fit.curve), true
	theirs, ours := other.lengthRisk(), c.lengthRisk()
	for i := range c.units {
		c.units[i].multiplier *= theirs(c.units[i].metres) / ours(c.units[i].metres)
	}
}

// lengthRisk returns what a length alone multiplies the standard unit's failure rate by.
func (c *class) lengthRisk() func(metres float64) float64 {
	if c.Lengths == nil {
		return func(float64) float64 { return 1 }
	}
	raised := func(metres float64) float64 { return math.Exp(c.Lengths.Power * logLength(metres)) }
	var sum, units float64
	priced := c.unitPrices()
	for row, weight := range c.weights(c.fit.sample) {
		sum, units = sum+weight*raised(priced(row).metres), units+weight
	}
	return func(metres float64) float64 { return raised(metres) * units / sum }
}

// merged returns one unit that stands for some. Failure costs are weighted by the risk of incurring them.
func merged(units []unit) (mean unit) {
	for _, u := range units {
		mean.count += u.count
		mean.age += u.count * u.age
		mean.multiplier += u.count * u.multiplier
		mean.ownMultiplier += u.count * u.ownMultiplier
		mean.planned += u.count * u.planned
		mean.metres += u.count * u.metres
		mean.cash += u.count * u.multiplier * u.cash
		mean.consequence += u.count * u.multiplier * u.consequence
	}
	mean.own = units[0].own
	mean.cash, mean.consequence = mean.cash/mean.multiplier, mean.consequence/mean.multiplier
	for _, sum := range []*float64{&mean.age, &mean.multiplier, &mean.ownMultiplier, &mean.planned, &mean.metres} {
		*sum /= mean.count
	}
	return mean
}

// cells merges the units that share a key and a life, in the order in which the keys first come.
func cells[K comparable](units []unit, keyOf func(unit) K) []unit {
	type kind struct {
		key K
		own life.Curve
	}
	return lists.Map(lists.Group(units, func(u unit) kind { return kind{keyOf(u), u.own} }), merged)
}

// bin numbers the logarithm of a positive number, in steps of some width.
func bin(x, width float64) int { return int(math.Round(math.Log(max(x, 1e-100)) / width)) }
