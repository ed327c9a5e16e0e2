package synthetic

import (
	"math/rand/v2"
	"slices"
	"time"
)

// A pole stays in each grade but the last for so many years on average, and fails at its grade's yearly rate.
var (
	poleStays = []float64{18, 14, 10, 6}
	poleRates = []float64{0.0003, 0.0006, 0.003, 0.03, 0.2}
)

// wear returns the ages at which a pole enters each grade after the first, and at which it fails.
func wear(random *rand.Rand) (entered []float64, failed float64) {
	for grade, age := 0, 0.0; ; grade++ {
		wearing := 0.0
		if grade < len(poleStays) {
			wearing = 1 / poleStays[grade]
		}
		age += random.ExpFloat64() / (wearing + poleRates[grade])
		if random.Float64()*(wearing+poleRates[grade]) < poleRates[grade] {
			return entered, age
		}
		entered = append(entered, age)
	}
}

// inspectedPoles is a register and its inspections, which have come round every eight years since 2002.
func inspectedPoles() Sample {
	const poles, years, cycle, firstYear = 1500, 60, 8, 2002
	random := seeded(61)
	register := table{name: "Poles", title: "Wood poles",
		header: []string{"Pole ID", "Class", "Install date", "Failure date", "Location"}}
	readings := table{name: "Inspections", title: "Pole inspections, graded from 1 (sound) to 5",
		header: []string{"Pole ID", "Inspection date", "Condition"}}
	for i := range poles {
		id, installed := assetID("WP", i), asOf.AddDate(0, 0, -between(random, 30, years*365))
		entered, life := wear(random)
		ends := installed.AddDate(0, 0, int(life*daysPerYear))
		var failed any
		if !ends.After(asOf) {
			failed = ends
		}
		register.add(id, "Wood pole", installed, failed, street(random))
		for year := firstYear + random.IntN(cycle); year <= lastYear; year += cycle {
			day := time.Date(year, time.April, between(random, 1, 180), 0, 0, 0, 0, time.UTC)
			if day.After(installed) && day.Before(ends) {
				worn, _ := slices.BinarySearch(entered, day.Sub(installed).Hours()/24/daysPerYear)
				readings.add(id, day, worn+1)
			}
		}
	}
	return Sample{"inspected-poles.xlsx", nil,
		[]table{register, readings, costs("Costs", "Wood poles: costs and settings",
			row("Failure cost", money(24000)),
			row("Planned cost", money(4000)),
			row("Inspection cost", money(90)),
			row("Refurbish cost", money(1200)),
			row("Refurbished to", 2),
			row("Discount rate", percent(0.04)),
			row("As of", asOf),
		)}}
}
