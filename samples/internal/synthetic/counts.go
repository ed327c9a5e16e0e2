package synthetic

import (
	"math"
	"strconv"
)

// poleSwitches is a life table, with the inputs of every model.
func poleSwitches() Sample {
	const q, shape, years, unitsPerYear = 0.9995, 2.8547, 15, 60
	life := Life{"Pole switch", shape, math.Pow(-math.Log(q), -1/shape)}
	random := seeded(1)
	var failures, survivors [years + 1]int
	for watched := 1; watched <= years; watched++ {
		for range unitsPerYear {
			if year := life.drawPeriod(random); year <= watched {
				failures[year]++
			} else {
				survivors[watched]++
			}
		}
	}
	records := table{
		name: life.Class, title: "Pole switches: failures, and units still in service, by year of service",
		header: []string{"Year of service", "Failures", "Survivors"},
	}
	for year := 1; year <= years; year++ {
		records.add(year, failures[year], survivors[year])
	}
	settings := costs("Costs", "Pole switches: costs and settings",
		row("Failure cost", money(9800)),
		row("Planned cost", money(2400)),
		row("Opportunistic cost", money(1700)),
		row("Opportunity chance", percent(0.10)),
		row("Priority", "failure > opportunistic > planned"),
		row("Discount rate", percent(0.05)),
		row("Current replacement age", years),
		row("Horizon", 10),
		row("Warranty years", 3),
		row("Purchase price", money(1100)),
		row("Salvage per year", money(10)),
		row("Lead time", 1),
		row("Rush order cost", money(2900)),
		row("Regular order cost", money(1200)),
		row("Repair cost", money(2500)),
		row("Holding cost", money(120)),
		row("Disposal cost", money(60)),
		row("Job length", 2),
		row("Job shape", 2),
		row("Job end cost", money(2200)),
		row("Overtime cost", money(2250)),
		row("Trigger 1 interval", 6),
		row("Trigger 1 cost", money(2000)),
		row("Trigger 2 interval", 12),
		row("Trigger 2 cost", money(2100)),
		row("As of", asOf),
	)
	return Sample{"pole-switches.xlsx", []Life{life}, []table{records, settings}}
}

func cohortMatrix() Sample {
	const firstYear = lastYear - 13
	life := Life{"Battery bank", 3.4, 11}
	random := seeded(2)
	records := table{
		name: life.Class, title: "Battery banks: failures in each calendar year, by year installed",
		header: []string{"Install year", "Installed"},
	}
	for year := firstYear; year <= lastYear; year++ {
		records.header = append(records.header, strconv.Itoa(year))
		installed := between(random, 25, 55)
		failures := map[int]int{}
		for range installed {
			failures[year+life.drawPeriod(random)-1]++
		}
		cells := append(row(year, installed), make([]any, year-firstYear)...)
		for later := year; later <= lastYear; later++ {
			cells = append(cells, failures[later])
		}
		records.add(cells...)
	}
	return Sample{"cohort-matrix.xlsx", []Life{life}, []table{records, costs("Costs", "Battery banks: costs",
		row("Failure cost", money(21000)),
		row("Planned cost", money(7500)),
	)}}
}

// yearlyTotals replaces each failure in the next year. The fleet is built in two
// drives, since it is the echo of those in the failures that reveals the life.
func yearlyTotals() Sample {
	const firstYear, recordsFrom = 1996, 1999
	life := Life{"Street light", 3, 16}
	random := seeded(3)
	records := table{
		name: life.Class, title: "Street lights: units installed (with replacements) and failures in each year",
		header: []string{"Year", "Installed", "Failures"},
	}
	drives := map[int]int{1996: 900, 1997: 700, 1998: 300, 2011: 500, 2012: 400}
	failures := map[int]int{}
	for year := firstYear; year <= lastYear; year++ {
		installed := drives[year] + between(random, 10, 40) + failures[year-1]
		for range installed {
			failures[year+life.drawPeriod(random)-1]++
		}
		if year < recordsFrom {
			records.add(year, installed, nil)
		} else {
			records.add(year, installed, failures[year])
		}
	}
	return Sample{"yearly-totals.xlsx", []Life{life}, []table{records, costs("Costs", "Street lights: costs",
		row("Failure cost", money(950)),
		row("Planned cost", money(320)),
	)}}
}

// inspections counts in months.
func inspections() Sample {
	const units, monthsApart, visits = 400, 6, 8
	life := Life{"Pump seal", 2.6, 52}
	random := seeded(4)
	var found [visits + 1]int
	for range units {
		found[min(int(life.draw(random)/monthsApart), visits)]++
	}
	records := table{
		name:   life.Class,
		title:  "Pump seals: found failed at six-monthly inspections (the last row is those still sound)",
		header: []string{"Age from (months)", "Age to (months)", "Count"},
	}
	for visit := range visits {
		records.add(visit*monthsApart, (visit+1)*monthsApart, found[visit])
	}
	records.add(visits*monthsApart, nil, found[visits])
	return Sample{"inspections.xlsx", []Life{life}, []table{records, costs("Costs", "Pump seals: costs",
		row("Period", "month"),
		row("Failure cost", money(6400)),
		row("Planned cost", money(1100)),
	)}}
}
