package synthetic

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"time"
)

const daysPerYear = 365.25

// unit is one asset. Its failed is zero while it is in service.
type unit struct{ installed, failed time.Time }

// history fills sites at random over the given years, renews each unit on the
// day after it fails, and returns the units in order of installation.
func history(random *rand.Rand, life Life, sites int, years float64) []unit {
	var units []unit
	for range sites {
		for day := asOf.AddDate(0, 0, -random.IntN(int(years*daysPerYear))); !day.After(asOf); {
			u := unit{installed: day}
			end := day.AddDate(0, 0, int(life.draw(random)*daysPerYear))
			if !end.After(asOf) {
				u.failed = end
			}
			units = append(units, u)
			day = end.AddDate(0, 0, 1)
		}
	}
	slices.SortStableFunc(units, func(a, b unit) int { return a.installed.Compare(b.installed) })
	return units
}

func assetID(prefix string, index int) string { return fmt.Sprintf("%s-%04d", prefix, index+1) }

// fleet is a register in dates, with a row of costs for each class. The surge
// arresters do not wear out, and the voltage regulators have too few failures.
func fleet() Sample {
	classes := []struct {
		Life
		prefix           string
		sites            int
		years            float64
		failure, planned money
	}{
		{Life{"Distribution transformer", 3.4, 44}, "DT", 700, 48, 24000, 7800},
		{Life{"Wood pole", 4.2, 56}, "WP", 1100, 60, 11500, 3900},
		{Life{"Recloser", 2.8, 27}, "RC", 220, 30, 52000, 16000},
		{Life{"Station battery", 3.6, 13}, "SB", 60, 28, 34000, 9500},
		{Life{"Surge arrester", 0.85, 110}, "SA", 450, 30, 2100, 650},
		{Life{"Voltage regulator", 3, 38}, "VR", 30, 30, 61000, 27000},
	}
	register := table{
		name: "Register", title: "Asset register",
		header: []string{"Asset ID", "Class", "Install date", "Failure date"},
	}
	prices := table{
		name: "Costs", title: "Whole cost of one replacement",
		header: []string{"Class", "Failure cost", "Planned cost"},
	}
	var lives []Life
	for i, class := range classes {
		for j, u := range history(seeded(uint64(10+i)), class.Life, class.sites, class.years) {
			var failed any
			if !u.failed.IsZero() {
				failed = u.failed
			}
			register.add(assetID(class.prefix, j), class.Class, u.installed, failed)
		}
		prices.add(class.Class, class.failure, class.planned)
		lives = append(lives, class.Life)
	}
	return Sample{"fleet.xlsx", lives, []table{register, prices, costs("Settings", "Settings for all classes",
		row("Budget", money(2_000_000)),
		row("Horizon", 10),
		row("As of", asOf),
	)}}
}

// registerInYears has removals, and costs with the classes across.
func registerInYears() Sample {
	const unitsPerClass, years, longestUse = 300, 36, 200
	lives := []Life{{"Gate valve", 2.7, 34}, {"Hydrant", 3.3, 41}}
	random := seeded(5)
	register := table{
		name: "Register", title: "Valves and hydrants",
		header: []string{"Asset ID", "Class", "Install year", "Failure year", "Removal year"},
	}
	for _, life := range lives {
		for i := range unitsPerClass {
			installed := lastYear - years + 1 + i*years/unitsPerClass
			failure, removal := installed+life.drawPeriod(random)-1, installed+random.IntN(longestUse)
			var failed, removed any
			if failure <= min(removal, lastYear) {
				failed = failure
			} else if removal <= lastYear {
				removed = removal
			}
			register.add(assetID(life.Class[:1], i), life.Class, installed, failed, removed)
		}
	}
	prices := table{
		name: "Costs", title: "Costs by class",
		header: []string{"Setting", lives[0].Class, lives[1].Class},
		rows: [][]any{
			row("Failure cost", money(14000), money(12500)),
			row("Planned cost", money(3600), money(4800)),
		},
	}
	return Sample{"register-years.xlsx", lives, []table{register, prices, costs("Settings", "Settings for all classes",
		row("Discount rate", percent(0.04)),
		row("As of", lastYear),
	)}}
}

// registerAndLog begins its log late, and knows nothing of the units that had
// failed by then.
func registerAndLog() Sample {
	life := Life{"Booster pump", 3.2, 21}
	recordsFrom := time.Date(2012, time.January, 1, 0, 0, 0, 0, time.UTC)
	register := table{name: "Register", title: "Booster pumps", header: []string{"Asset ID", "Class", "Install date"}}
	log := table{name: "Failure log", title: "Booster pump failures", header: []string{"Asset ID", "Failure date"}}
	for _, u := range history(seeded(6), life, 260, 40) {
		if !u.failed.IsZero() && u.failed.Before(recordsFrom) {
			continue
		}
		id := assetID("BP", len(register.rows))
		register.add(id, life.Class, u.installed)
		if !u.failed.IsZero() {
			log.add(id, u.failed)
		}
	}
	slices.SortStableFunc(log.rows, func(a, b []any) int { return a[1].(time.Time).Compare(b[1].(time.Time)) })
	settings := costs("Costs", "Booster pumps: costs and settings",
		row("Failure cost", money(38000)),
		row("Planned cost", money(12000)),
		row("Records from", recordsFrom),
		row("As of", asOf),
	)
	return Sample{"register-and-log.xlsx", []Life{life}, []table{register, log, settings}}
}

// registerOfAges comes as CSV files.
func registerOfAges() Sample {
	const units, oldest = 240, 22
	life := Life{"Water meter", 3.1, 17}
	random := seeded(7)
	register := table{name: "lifetimes", header: []string{"Asset ID", "Class", "Age (years)", "Failed"}}
	for i := range units {
		age, failed := oldest*random.Float64(), "no"
		if failure := life.draw(random); failure <= age {
			age, failed = failure, "yes"
		}
		register.add(assetID("WM", i), life.Class, math.Round(age*100)/100, failed)
	}
	return Sample{"csv", []Life{life}, []table{register, costs("costs", "",
		row("Failure cost", money(780)),
		row("Planned cost", money(210)),
	)}}
}
