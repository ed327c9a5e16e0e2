package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"
)

// street returns a name that no map is meant to have.
func street(random *rand.Rand) string {
	return fmt.Sprintf("%s %d", pick(random, "Street", "Avenue", "Lane"), between(random, 1, 90))
}

// times returns the life whose failure rate is a multiple of l's.
func (l Life) times(multiplier float64) Life {
	l.Scale /= math.Pow(multiplier, 1/l.Shape)
	return l
}

// transformers is a register whose units differ. They wear out three times as fast on the
// coast, twice as fast from maker B, and four times as fast if installed from 1998 to 2002;
// the region changes nothing. Storms and vehicles take some at any age.
func transformers() Sample {
	const sites, years, outsideRate = 1500, 50, 0.001
	life, random := Life{"Distribution transformer", 3.5, 58}, seeded(31)
	register := table{
		name: "Register", title: "Distribution transformers",
		header: []string{
			"Asset ID", "Class", "Install year", "Failure year", "Cause",
			"Environment", "Maker", "Region", "Customers", "Condition", "Location",
		},
	}
	for range sites {
		environment := pick(random, "Inland", "Inland", "Inland", "Coastal")
		region := pick(random, "North", "South", "West")
		customers, location := pick(random, 4, 8, 12, 12, 20, 20, 35, 60, 150), street(random)
		for installed := lastYear - random.IntN(years); ; {
			maker, multiplier := pick(random, "Maker A", "Maker A", "Maker B"), 1.0
			for _, effect := range []struct {
				applies bool
				times   float64
			}{{environment == "Coastal", 3}, {maker == "Maker B", 2}, {installed >= 1998 && installed <= 2002, 4}} {
				if effect.applies {
					multiplier *= effect.times
				}
			}
			worn, struck, cause := life.times(multiplier).draw(random), random.ExpFloat64()/outsideRate, "Insulation"
			if struck < worn {
				cause = pick(random, "Storm", "Storm", "Vehicle")
			}
			id, failed := assetID("DT", len(register.rows)), installed+int(min(worn, struck))
			if failed > lastYear {
				grade := pick(random, "Good", "Good", "Fair", "Fair", "Fair", "Poor")
				register.add(id, life.Class, installed, nil, "", environment, maker, region, customers, grade, location)
				break
			}
			register.add(id, life.Class, installed, failed, cause, environment, maker, region, customers, "", location)
			installed = failed
		}
	}
	grades := table{
		name: "Conditions", title: "Risk by condition at the last inspection",
		header: []string{"Condition", "Risk multiplier"},
		rows:   [][]any{row("Good", 0.6), row("Fair", 1), row("Poor", 2)},
	}
	settings := costs("Costs", "Distribution transformers: costs and settings",
		row("Failure cost", money(19000)),
		row("Planned cost", money(8000)),
		row("Cost per customer", money(250)),
		row("As of", lastYear),
	)
	return Sample{"transformers.xlsx", []Life{life}, []table{register, grades, settings}}
}

// mains is a register of pipes and the log of their breaks. Each Life gives the mean count
// of breaks in a kilometre of 150 mm pipe. Wider pipes break less, and some are just bad.
func mains() Sample {
	const firstRecorded, spreadShape = 2005, 2
	recordsFrom := time.Date(firstRecorded, time.January, 1, 0, 0, 0, 0, time.UTC)
	materials := []struct {
		Life
		prefix             string
		pipes, first, last int
	}{
		{Life{"Cast iron", 2.8, 26}, "CI", 500, 1925, 1969},
		{Life{"Ductile iron", 2.4, 30}, "DI", 450, 1965, 1994},
		{Life{"PVC", 1.8, 45}, "PV", 650, 1980, lastYear - 1},
	}
	register := table{name: "Mains", title: "Water mains",
		header: []string{"Pipe ID", "Material", "Install date", "Length (m)", "Diameter (mm)", "Street"}}
	log := table{name: "Breaks", title: "Main breaks", header: []string{"Pipe ID", "Break date"}}
	var lives []Life
	for i, material := range materials {
		random := seeded(uint64(40 + i))
		for j := range material.pipes {
			year, dayOfYear := between(random, material.first, material.last), between(random, 2, 365)
			id, laid := assetID(material.prefix, j), time.Date(year, time.January, dayOfYear, 0, 0, 0, 0, time.UTC)
			metres, diameter := between(random, 4, 40)*10, pick(random, 100, 150, 150, 200, 300)
			own := (random.ExpFloat64() + random.ExpFloat64()) / spreadShape
			life := material.times(float64(metres) / 1000 * own * math.Exp(-0.005*float64(diameter-150)))
			for _, day := range life.breaks(random, laid) {
				if !day.Before(recordsFrom) {
					log.add(id, day)
				}
			}
			register.add(id, material.Class, laid, metres, diameter, street(random))
		}
		lives = append(lives, material.Life)
	}
	slices.SortStableFunc(log.rows, func(a, b []any) int { return a[1].(time.Time).Compare(b[1].(time.Time)) })
	return Sample{"mains.xlsx", lives, []table{register, log, costs("Costs", "Water mains: costs and settings",
		row("On failure", "repair"),
		row("Failure cost", money(14000)),
		row("Planned cost", money(5000)),
		row("Planned cost per metre", money(420)),
		row("Replaced with", "PVC"),
		row("Discount rate", percent(0.03)),
		row("Budget", money(3_000_000)),
		row("Records from", recordsFrom),
		row("As of", asOf),
	)}}
}

// breaks returns the days on which a unit fails, if each repair leaves it as old as before.
func (l Life) breaks(random *rand.Rand, installed time.Time) (days []time.Time) {
	for expected := random.ExpFloat64(); ; expected += random.ExpFloat64() {
		age := l.Scale * math.Pow(expected, 1/l.Shape) * daysPerYear
		if age > asOf.Sub(installed).Hours()/24 {
			return days
		}
		days = append(days, installed.AddDate(0, 0, int(age)))
	}
}
