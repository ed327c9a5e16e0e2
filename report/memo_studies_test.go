package report_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"wearout/models"
)

// drawnClass watches units of a Weibull life, installed evenly over the years
// up to the end of 2025, and gives them costs of 5,000 and 1,000.
func drawnClass(name string, shape, scale float64, units, years int, seed uint64) models.Class {
	random := rand.New(rand.NewPCG(seed, 1))
	class := models.Class{
		Name: name, AsOf: models.Date{Year: 2025, Month: time.December, Day: 31},
		Settings: models.Settings{FailureCost: new(5000.0), PlannedCost: new(1000.0)},
		Inputs: []models.Input{
			{Field: "failure cost", Text: "5,000", Place: models.Place{File: "log.xlsx", Sheet: "Costs", Cell: fmt.Sprint("B", seed+2)}},
			{Field: "planned cost", Text: "1,000", Place: models.Place{File: "log.xlsx", Sheet: "Costs", Cell: "C1"}},
		},
	}
	for age := 1; age <= years; age++ {
		installed, failures := float64(2026-age), make([]float64, age+1)
		group := models.AgeGroup{Age: float64(age)}
		for unit := age - 1; unit < units; unit += years {
			if life := math.Ceil(scale * math.Pow(random.ExpFloat64(), 1/shape)); life <= group.Age {
				failures[int(life)]++
			} else {
				group.Count++
				group.Units = append(group.Units, models.Unit{ID: fmt.Sprintf("U-%05d", unit), Count: 1})
			}
		}
		for year, count := range failures {
			if count > 0 {
				class.Records = append(class.Records, models.Record{Count: count, From: float64(year - 1), To: float64(year), Failed: true, Installed: installed})
			}
		}
		if group.Count > 0 {
			class.Records = append(class.Records, models.Record{Count: group.Count, From: group.Age, Installed: installed})
			class.Fleet = append(class.Fleet, group)
		}
	}
	return class
}

func studyOf(classes ...models.Class) *models.Study {
	return &models.Study{Classes: classes, Provenance: models.Provenance{
		Organisation: "Example Power (synthetic)", PreparedBy: "Asset planning", Currency: "$", RowsRead: 900, RowsUsed: 900,
		Files: []models.File{{Name: "log.xlsx", SHA256: strings.Repeat("0123456789abcdef", 4)}},
	}}
}

func solved(t testing.TB, study *models.Study) *models.Results {
	t.Helper()
	results, err := models.Solve(t.Context(), study, nil)
	if err != nil {
		t.Fatal(err)
	}
	results.Version = "1.2.3"
	return results
}

func wearingClass() models.Class { return drawnClass("Pole switch", 2.85, 14.3, 900, 20, 1) }

func everyModelClass() models.Class {
	class := wearingClass()
	s := &class.Settings
	s.OpportunisticCost, s.OpportunityChance, s.DiscountRate, s.CurrentAge = new(600.0), new(0.2), new(0.06), new(15.0)
	s.WarrantyYears, s.PurchasePrice, s.SalvagePerYear = new(5.0), new(700.0), new(5.0)
	s.LeadTime, s.RushOrderCost, s.RegularOrderCost = new(1.0), new(2500.0), new(900.0)
	s.RepairCost, s.HoldingCost, s.DisposalCost = new(800.0), new(90.0), new(50.0)
	s.JobLength, s.JobEndCost = new(1.5), new(850.0)
	s.Triggers = []models.Trigger{{Interval: 8, Cost: 700}, {Interval: 12, Cost: 800}}
	return class
}

// faintClass has so little wear-out that its best age lies far off.
func faintClass() models.Class { return drawnClass("Cable joint", 1.5, 60, 70, 20, 4) }

// bathtubClass adds to a wearing class some units that fail in their first year, and
// holds it to one Weibull.
func bathtubClass(early float64) models.Class {
	class := drawnClass("Surge arrester", 5, 28, 2500, 35, 7)
	class.Records = append(class.Records, models.Record{Count: early, To: 1, Failed: true, Installed: 2000})
	class.Settings.Life, class.Settings.NoFactors = models.Weibull, true
	return class
}

// youngRepairedClass wears out plainly, but is best renewed at twice its oldest age.
func youngRepairedClass() models.Class {
	const pumps, age = 200, 20
	class := models.Class{
		Name: "Pump", Register: &models.Register{}, Records: []models.Record{{Count: pumps, From: age}}, Fleet: []models.AgeGroup{{Age: age, Count: pumps}},
		Settings: models.Settings{OnFailure: "repair", FailureCost: new(1000.0), PlannedCost: new(8000.0)},
	}
	for pump := range pumps {
		class.Register.Assets = append(class.Register.Assets, models.Asset{Record: models.Record{Count: 1, From: age}, InService: true, Age: age})
		year := math.Ceil(age * math.Cbrt((float64(pump)+0.5)/pumps))
		if pump%2 == 0 {
			class.Register.Repairs = append(class.Register.Repairs, models.Repair{Asset: int32(pump), Count: 1, From: year - 1, To: year})
		}
	}
	return class
}

func mixedClasses() []models.Class {
	doubtful := faintClass()
	doubtful.Settings.FailureCost = new(60000.0)
	return []models.Class{
		drawnClass("Fuse", 0.8, 40, 600, 20, 2), wearingClass(), drawnClass("Recloser", 3, 90, 60, 30, 3),
		doubtful, drawnClass("Transformer", 4, 45, 2000, 25, 5), drawnClass("Relay", 3, 900, 50, 10, 6),
	}
}

func manyClasses(count int) []models.Class {
	classes := make([]models.Class, count)
	for i := range classes {
		classes[i] = drawnClass(fmt.Sprint("Class ", i+1), 0.8+float64(i%7)/2, 12+float64(i%11)*6, 100, 25, uint64(i))
	}
	return classes
}

// scheduledStudy is a run on US Letter, two months after another, with every limit on its work.
// Only its first class has a register.
func scheduledStudy(t testing.TB) *models.Study {
	build := func(asOf models.Date, gone ...string) *models.Study {
		study := studyOf(append(manyClasses(8)[4:], drawnClass("Pole switch", 2.85, 14.3, 1500, 20, 1), drawnClass("Fuse", 3, 12, 900, 20, 2))...)
		slices.Reverse(study.Classes)
		feeders, class := models.Attribute{Header: "Feeder", Role: models.Descriptive, Levels: []string{""}}, &study.Classes[0]
		for i := range 150 {
			feeders.Levels = append(feeders.Levels, fmt.Sprint("Feeder ", i))
		}
		class.Register = &models.Register{}
		for i := range study.Classes {
			study.Classes[i].AsOf, study.Classes[i].Settings.NoFactors = asOf, true
		}
		for i := range class.Fleet {
			g := &class.Fleet[i]
			for _, unit := range g.Units {
				number, _ := strconv.Atoi(unit.ID[2:])
				asset := models.Asset{ID: unit.ID, Record: models.Record{Count: 1, From: g.Age}, Age: g.Age}
				asset.InService = !slices.Contains(gone, unit.ID)
				class.Register.Assets, feeders.Codes = append(class.Register.Assets, asset), append(feeders.Codes, int32(1+number/6))
			}
			g.Units = slices.DeleteFunc(g.Units, func(u models.Unit) bool { return slices.Contains(gone, u.ID) })
			g.Count = float64(len(g.Units))
		}
		for _, record := range class.Records {
			if record.Failed {
				class.Register.Assets, feeders.Codes = append(class.Register.Assets, models.Asset{Record: record}), append(feeders.Codes, 0)
			}
		}
		class.Register.Attributes, class.Settings.GroupWorkBy, class.Settings.DiscountRate = []models.Attribute{feeders}, "Feeder", new(0.04)
		class.Inputs[0].Source, class.Inputs[0].Dated, study.Classes[1].Settings.DiscountRate = "Tender 12", "2025-06", new(0.05)
		study.Paper, study.CrewCapacity, study.Classes[1].Settings.CrewCapacity = "letter", &models.Capacity{Amount: 60}, &models.Capacity{Amount: 8}
		return study
	}
	first := solved(t, build(models.Date{Year: 2025, Month: time.December, Day: 31}))
	list := first.Classes[0].Plan.WorkList
	study := build(models.Date{Year: 2026, Month: time.February, Day: 28}, list[0].Units[0].ID, list[1].Units[0].ID, list[40].Units[0].ID)
	study.Classes[0].FailedUnits, study.Previous = list[40].Units, new(first.Snapshot())
	study.Classes[0].RemovedUnits = []models.RemovedUnit{{Unit: list[0].Units[0]}, {Unit: list[1].Units[0]}}
	study.Previous.File.Name = "last-results.xlsx"
	for i := range study.Classes {
		study.Classes[i].Settings.NoWorkIn = []time.Month{time.March}
	}
	return study
}

// memoStudies covers each way that a memo can be worded or laid out.
func memoStudies(t testing.TB) map[string]*models.Study {
	with := func(change func(*models.Class)) *models.Study {
		class := wearingClass()
		change(&class)
		return studyOf(class)
	}
	mixed := mixedClasses()
	closeEnough := mixed[4]
	closeEnough.Settings.CurrentAge = new(28.0)
	uncertain := faintClass()
	uncertain.Settings.FailureCost = new(12000.0)
	studies := map[string]*models.Study{
		"plain": studyOf(wearingClass()), "every-model": studyOf(everyModelClass()),
		"no-wear": studyOf(mixed[0]), "few-failures": studyOf(mixed[2]), "doubtful": studyOf(mixed[3]), "no-failures": studyOf(mixed[5]),
		"mixed": studyOf(mixed...), "many": studyOf(manyClasses(15)...), "none-decided": studyOf(mixed[2], mixed[5]),
		"months": with(func(c *models.Class) {
			c.Period = models.Month
			for i := range c.Records {
				c.Records[i].Installed = 2026 - (2026-c.Records[i].Installed)/12
			}
		}),
		"cycles":        with(func(c *models.Class) { c.Period, c.AsOf = models.Cycle, models.Date{} }),
		"no-costs":      with(func(c *models.Class) { c.Settings, c.Inputs = models.Settings{}, nil }),
		"no-change":     with(func(c *models.Class) { c.Settings.CurrentAge = new(7.0) }),
		"close-enough":  studyOf(closeEnough),
		"too-uncertain": studyOf(uncertain),
		"remote":        studyOf(faintClass()),
		"poor-fit":      studyOf(bathtubClass(200)),
		"one-poor-fit":  studyOf(wearingClass(), bathtubClass(200)),
		"lognormal":     studyOf(expectedClass("Bushing", lognormalSurvival)),
		"two-part":      studyOf(expectedClass("Bushing", weakBatchSurvival)),
		"repaired": with(func(c *models.Class) {
			c.Records, c.Settings.OnFailure, c.Settings.Shape, c.Settings.Scale, c.Settings.FailureCost = nil, "repair", new(2.0), new(10.0), new(250.0)
		}),
		"repaired-young": studyOf(youngRepairedClass()),
		"salvage":        with(func(c *models.Class) { c.Settings.SalvagePerYear = new(500.0) }),
		"opportunity": with(func(c *models.Class) {
			c.Settings.OpportunisticCost, c.Settings.OpportunityChance = new(100.0), new(0.9)
		}),
		"stated": with(func(c *models.Class) {
			c.Records, c.Fleet, c.Settings.Shape, c.Settings.Scale = nil, nil, new(3.0), new(2e5)
		}),
		"negative-binomial": with(func(c *models.Class) { c.Settings.NegativeBinomialP = new(0.1) }),
		"warnings": with(func(c *models.Class) {
			for i := range 30 {
				c.Warnings = append(c.Warnings, fmt.Sprint("Doubt number ", i, ".", strings.Repeat(" It goes on.", 20)))
			}
		}),
	}

	studies["scheduled"] = scheduledStudy(t)
	studies["no-money"] = studyOf(wearingClass())
	studies["no-money"].Budget = new(1000.0)

	changed := studyOf(mixedClasses()...)
	changed.Previous = new(solved(t, studies["mixed"]).Snapshot())
	changed.Previous.File.Name = "last-results.xlsx"
	changed.Classes[1].Settings.FailureCost, changed.Budget = new(12000.0), new(260000.0)
	changed.RowsRead, changed.LeftOut = 902, []models.LeftOutRow{
		{Place: models.Place{File: "log.xlsx", Sheet: "Register", Cell: "C17"}, Reason: "The failure comes before the installation.", Bad: true},
		{Place: models.Place{File: "log.xlsx", Sheet: "Register", Cell: "A903"}, Reason: "A total."},
	}
	studies["changed"] = changed

	odd := studyOf(mixedClasses()[:3]...)
	odd.Classes[0].Name, odd.Classes[1].Name, odd.Classes[2].Name = "=開閉器 🔌 **a** || ¶ {{.}}", strings.Repeat("W", 500), "bad\xff\x00\x01(\\"
	odd.Classes[1].Warnings = []string{strings.Repeat("é😀", 4000)}
	odd.Organisation, odd.PreparedBy, odd.Currency = strings.Repeat("Ü😀", 250), "\xc3\x28", "円"
	studies["odd-text"] = odd
	return studies
}
