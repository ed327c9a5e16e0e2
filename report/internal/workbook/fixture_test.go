package workbook

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"wearout/models"
)

var asOf = models.Date{Year: 2025, Month: time.December, Day: 31}

// register draws a class's records, in whole years, from a Weibull life.
func register(name string, units int, shape, scale float64) models.Class {
	const oldest = 30
	random := rand.New(rand.NewPCG(uint64(units), math.Float64bits(shape*scale)))
	var failed [oldest + 1][oldest + 1]float64
	fleet := make([]models.AgeGroup, oldest+1)
	for i := range units {
		age := 1 + random.IntN(oldest)
		if life := math.Ceil(scale * math.Pow(random.ExpFloat64(), 1/shape)); life <= float64(age) {
			failed[age][int(life)]++
		} else {
			fleet[age].Units = append(fleet[age].Units, models.Unit{ID: fmt.Sprintf("%06d", i), Count: 1})
		}
	}
	class := models.Class{Name: name, AsOf: asOf, Settings: models.Settings{FailureCost: new(12500.0), PlannedCost: new(2500.0)}}
	for age, group := range fleet {
		installed := float64(asOf.Year + 1 - age)
		for life, n := range failed[age] {
			if n > 0 {
				class.Records = append(class.Records, models.Record{Count: n, From: float64(life - 1), To: float64(life), Failed: true, Installed: installed})
			}
		}
		if group.Age, group.Count = float64(age), float64(len(group.Units)); group.Count > 0 {
			class.Records = append(class.Records, models.Record{Count: group.Count, From: group.Age, Installed: installed})
			class.Fleet = append(class.Fleet, group)
		}
	}
	class.Inputs = []models.Input{{Field: "failure cost", Text: "12,500", Number: new(12500.0), Place: models.Place{File: "log.xlsx", Sheet: "Costs", Cell: "B2"}}}
	return class
}

// everyModel gives a class the settings for every policy.
func everyModel(class models.Class) models.Class {
	s := &class.Settings
	s.OpportunisticCost, s.OpportunityChance, s.DiscountRate = new(1800.0), new(0.1), new(0.06)
	s.Priority = []models.PriorityShare{{Order: "FP", Share: 0.8}, {Order: "PF", Share: 0.2}}
	s.WarrantyYears, s.PurchasePrice, s.SalvagePerYear = new(5.0), new(1500.0), new(20.0)
	s.LeadTime, s.RushOrderCost, s.RegularOrderCost = new(1.0), new(4000.0), new(1500.0)
	s.RepairCost, s.HoldingCost, s.DisposalCost = new(900.0), new(100.0), new(50.0)
	s.JobLength, s.JobEndCost = new(2.0), new(2000.0)
	s.Triggers = []models.Trigger{{Interval: 8, Cost: 2000}, {Interval: 12, Cost: 2200}}
	return class
}

func stated(name string, period models.Period, life models.Settings) models.Class {
	life.FailureCost, life.PlannedCost = new(900.0), new(150.0)
	return models.Class{Name: name, Period: period, Settings: life}
}

// mixedFleet has a class of each kind, a budget that binds and a faulty row.
func mixedFleet() *models.Study {
	return &models.Study{
		Provenance: models.Provenance{
			Organisation: "Example Power & Light", Currency: "$", Files: []models.File{{Name: "log.xlsx", SHA256: fmt.Sprintf("%064d", 7)}},
			RowsRead: 1502, RowsUsed: 1500, Options: models.Options{SkipBadRows: true},
			LeftOut: []models.LeftOutRow{
				{Place: models.Place{File: "log.xlsx", Sheet: "Log", Cell: "C17"}, Reason: "The failure comes before the installation.", Bad: true},
				{Place: models.Place{File: "log.xlsx", Sheet: "Log", Cell: "A1503"}, Reason: "A total."},
			},
		},
		Budget: new(500000.0),
		Classes: []models.Class{
			everyModel(register("Pole switch", 900, 2.85, 14.3)),
			register("Transformer", 400, 4, 32),
			register("Fuse", 170, 0.8, 25),
			register("Recloser", 30, 3, 60),
			stated("Pump seal", models.Month, models.Settings{Shape: new(2.2), Scale: new(60.0), DiscountRate: new(0.05)}),
			stated("Contactor", models.Cycle, models.Settings{NegativeBinomialP: new(0.1)}),
		},
	}
}

func manyClasses(n int) *models.Study {
	study := &models.Study{}
	for i := range n {
		study.Classes = append(study.Classes, register("Class "+strconv.Itoa(i+1), 100, 2+float64(i%20)/10, 15+float64(i%13)))
	}
	return study
}

func solve(t testing.TB, study *models.Study) *models.Results {
	t.Helper()
	results, err := models.Solve(t.Context(), study, nil)
	succeed(t, err)
	return results
}

func write(t testing.TB, results *models.Results, originals models.Originals) []byte {
	t.Helper()
	var out bytes.Buffer
	_, err := Write(t.Context(), &out, results, originals)
	succeed(t, err)
	return out.Bytes()
}

// open reads a workbook with another library than wrote it.
func open(t testing.TB, data []byte) *excelize.File {
	t.Helper()
	file, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	succeed(t, err)
	t.Cleanup(func() { file.Close() })
	return file
}

func rowsOf(t testing.TB, file *excelize.File, sheet string) [][]string {
	t.Helper()
	rows, err := file.GetRows(sheet, excelize.Options{RawCellValue: true})
	succeed(t, err)
	return rows
}

// tableOf returns the rows under a sheet's frozen header, keyed by heading.
func tableOf(t testing.TB, file *excelize.File, sheet string) []map[string]string {
	t.Helper()
	panes, err := file.GetPanes(sheet)
	if err != nil || panes.YSplit == 0 {
		t.Fatalf("%s has no frozen header: %v", sheet, err)
	}
	return underHeader(rowsOf(t, file, sheet)[panes.YSplit-1:])
}

func underHeader(rows [][]string) (table []map[string]string) {
	header := rows[0]
	for _, row := range rows[1:] {
		if !slices.ContainsFunc(row, func(s string) bool { return s != "" }) {
			break
		}
		named := map[string]string{}
		for i, cell := range row {
			if cell != "" {
				named[header[i]] = cell
			}
		}
		table = append(table, named)
	}
	return table
}

func numberIn(t testing.TB, cell string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(cell, 64)
	if err != nil {
		t.Fatalf("%q is not a number", cell)
	}
	return x
}

func succeed(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// everyLife has a class for each family, and classes with causes, removals and repairs.
func everyLife() (classes []models.Class) {
	for _, family := range []models.Family{models.Lognormal, models.LogLogistic, models.Gamma, models.Gompertz, models.WeibullPlusRandom, models.Bathtub, models.Mixture} {
		class := register(string(family), 600, 4, 24)
		class.Records = append(class.Records, register("", 90, 0.8, 4).Records...)
		class.Settings.Life, class.Settings.NoFactors, class.Settings.DiscountRate = family, true, new(0.03)
		classes = append(classes, class)
	}
	causes, condemned := register("causes", 700, 5, 25), register("removals", 600, 3, 24)
	causes.Causes = []string{"storm", "wear"}
	for i, r := range causes.Records {
		if r.Failed {
			causes.Records[i].Cause = 2
		}
		for year := 1.0; year <= r.From && !r.Failed; year++ {
			causes.Records = append(causes.Records, models.Record{Count: 0.3, From: year - 1, To: year, Failed: true, Cause: 1, Installed: r.Installed})
		}
	}
	for _, r := range condemned.Records {
		if r.Failed {
			condemned.Records = append(condemned.Records, models.Record{Count: r.Count, From: r.To, Removed: true, Installed: r.Installed})
		}
	}
	return append(classes, causes, condemned, stated("repairs", models.Year, models.Settings{Shape: new(2.5), Scale: new(40.0), OnFailure: "repair"}))
}
