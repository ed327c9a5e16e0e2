package synthetic

import (
	"fmt"
	"math/rand/v2"
	"time"
)

// during returns a day on which a unit was in service.
func (u unit) during(random *rand.Rand) time.Time {
	end := u.failed
	if end.IsZero() {
		end = asOf
	}
	return u.installed.AddDate(0, 0, random.IntN(int(end.Sub(u.installed).Hours()/24)+1))
}

func exportCosts(failure, planned money) table {
	return costs("costs", "", row("Failure cost", failure), row("Planned cost", planned), row("As of", asOf))
}

// sap is a list of equipment and one of notification items. Among the items are requests,
// deleted notifications, and second rows for some breakdowns.
func sap() Sample {
	life, random := Life{"PUMP", 3.3, 22}, seeded(20)
	equipment := table{name: "equipment", header: []string{
		"Equipment", "Description", "Object type", "Functional Loc.", "Description", "Start-up date", "ConstructYear",
		"Material", "Asset", "System status",
	}}
	items := table{name: "notifications", header: []string{
		"Notification", "Notifictn type", "Equipment", "Description", "Notif.date", "Malfunct. start",
		"Breakdown", "Cause code text", "System status",
	}}
	day := func(t time.Time) string { return t.Format("02.01.2006") }
	causes := []string{"Wear", "Corrosion", "Planned work overdue"}
	for i, u := range history(random, life, 170, 36) {
		id, station, number := 10_000_000+i, 1+random.IntN(12), 300_000_000+10*i
		place, placeName := fmt.Sprintf("WS-%02d", station), fmt.Sprint("Station ", station)
		equipment.add(id, fmt.Sprint("Pump ", i+1), life.Class, place, placeName,
			day(u.installed), u.installed.Year(), 400_100+random.IntN(3), 7_000_000+i, "INST")
		if reported := day(u.during(random)); random.IntN(4) == 0 {
			items.add(number+1, "M1", id, "Repaint casing", reported, reported, nil, nil, "NOCO")
		} else if random.IntN(20) == 0 {
			items.add(number+2, "M2", id, "Raised in error", reported, reported, "X", nil, "NOCO DLFL")
		}
		for n := range 1 + random.IntN(2) {
			if !u.failed.IsZero() {
				failed, cause := day(u.failed), causes[(i+n)%len(causes)]
				items.add(number, "M2", id, "Pump stopped", failed, failed, "X", cause, "NOCO ORAS")
			}
		}
	}
	return Sample{"sap", []Life{life}, []table{equipment, items, exportCosts(41000, 11000)}}
}

// maximo is assets at two sites that number them alike, and their work orders. Some are
// preventive or cancelled, and some failures have only the day of their report.
func maximo() Sample {
	life, random := Life{"BREAKER", 3.6, 27}, seeded(21)
	assets := table{name: "assets",
		header: []string{"ASSETNUM", "SITEID", "DESCRIPTION", "ASSETTYPE", "INSTALLDATE", "STATUS"}}
	orders := table{name: "workorders",
		header: []string{"WONUM", "SITEID", "ASSETNUM", "WORKTYPE", "STATUS", "REPORTDATE", "FAILDATE"}}
	for i, u := range history(random, life, 180, 42) {
		id, site, status := 11_000+i/2, []string{"NORTH", "SOUTH"}[i%2], "OPERATING"
		order := func(workType, status string, reported time.Time, failed any) {
			orders.add(fmt.Sprint("WO", 5000+len(orders.rows)), site, id, workType, status, reported, failed)
		}
		if reported := u.during(random); random.IntN(3) == 0 {
			order("PM", "CLOSE", reported, nil)
		} else if random.IntN(15) == 0 {
			order("CM", "CAN", reported, reported)
		}
		if !u.failed.IsZero() {
			status = "DECOMMISSIONED"
			order(pick(random, "CM", "EM"), "CLOSE", u.failed, pick[any](random, u.failed, u.failed, nil))
		}
		assets.add(id, site, "Feeder breaker", life.Class, u.installed, status)
	}
	return Sample{"maximo", []Life{life}, []table{assets, orders, exportCosts(64000, 19000)}}
}

// esri is a layer of mains and one of breaks, dated in milliseconds. Some mains are undated,
// and some breaks are on mains that have gone.
func esri() Sample {
	lives, random := []Life{{"CI", 3.4, 62}, {"AC", 3.8, 51}}, seeded(22)
	mains := table{name: "mains", header: []string{
		"OBJECTID", "FACILITYID", "INSTALLDATE", "MATERIAL", "DIAMETER", "LIFECYCLESTATUS", "Shape__Length",
	}}
	breaks := table{name: "breaks", header: []string{"OBJECTID", "FACILITYID", "BREAKDATE", "CAUSE"}}
	for _, life := range lives {
		for _, u := range history(random, life, 150, 80) {
			id := assetID("WM", len(mains.rows))
			var installed any = u.installed.UnixMilli()
			if random.IntN(25) == 0 {
				installed = nil
			}
			diameter, metres := 50*between(random, 2, 6), float64(between(random, 2000, 20000))/100
			mains.add(len(mains.rows)+1, id, installed, life.Class, diameter, "Active", metres)
			if !u.failed.IsZero() {
				cause := pick(random, "Corrosion", "Ground movement", "Unknown")
				breaks.add(len(breaks.rows)+1, id, u.failed.UnixMilli(), cause)
			}
		}
	}
	for i := range 3 {
		breaks.add(len(breaks.rows)+1, assetID("WM", 9000+i), asOf.AddDate(-5*i-2, 0, 0).UnixMilli(), "Unknown")
	}
	return Sample{"esri", lives, []table{mains, breaks, exportCosts(52000, 14000)}}
}
