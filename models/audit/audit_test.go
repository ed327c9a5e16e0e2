package audit_test

import (
	"encoding/json"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"wearout/models"
	"wearout/models/audit"
)

// fleetOf returns a synthetic register of 40 years, in which coastal units fail three times as often.
func fleetOf(seed uint64, units int, coastal bool) *models.Study {
	const end = 2025
	random := rand.New(rand.NewPCG(seed, 1))
	class := models.Class{
		Name: "Switch", AsOf: models.Date{Year: end, Month: time.December, Day: 31}, Register: &models.Register{},
		Settings: models.Settings{FailureCost: new(9000.0), PlannedCost: new(1500.0), DiscountRate: new(0.04), RecordsComplete: true},
	}
	place := models.Attribute{Header: "Place", Role: models.FixedAtInstall, Levels: []string{"", "Inland", "Coast"}}
	inService := make([]float64, 41)
	for i := range units {
		age, code, rate := float64(1+i%40), int32(1), 1.0
		if coastal && random.IntN(3) == 0 {
			code, rate = 2, 3
		}
		asset := models.Asset{Record: models.Record{Count: 1, From: age, Installed: end + 1 - age}, InService: true, Age: age}
		if life := math.Ceil(30 * math.Cbrt(random.ExpFloat64()/rate)); life <= age {
			asset = models.Asset{Record: models.Record{Count: 1, From: life - 1, To: life, Failed: true, Installed: asset.Installed}}
		} else {
			inService[int(age)]++
		}
		class.Records, class.Register.Assets = append(class.Records, asset.Record), append(class.Register.Assets, asset)
		place.Codes = append(place.Codes, code)
	}
	for age, count := range inService {
		if count > 0 {
			class.Fleet = append(class.Fleet, models.AgeGroup{Age: float64(age), Count: count})
		}
	}
	if class.Register.Attributes = []models.Attribute{place}; !coastal {
		class.Register = nil
	}
	return &models.Study{Classes: []models.Class{class}}
}

func solved(t *testing.T, study *models.Study) *models.Results {
	t.Helper()
	results, err := models.Solve(t.Context(), study, nil)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

// copyOf returns results as a memo would give them back.
func copyOf(t *testing.T, results *models.Results) (copied *models.Results) {
	t.Helper()
	text, err := json.Marshal(results)
	if err != nil || json.Unmarshal(text, &copied) != nil {
		t.Fatal("the results do not survive JSON", err)
	}
	return copied
}

func faultsOf(t *testing.T, study *models.Study, results *models.Results) string {
	t.Helper()
	faults, err := audit.Check(t.Context(), study, results)
	if err != nil {
		t.Fatal(err)
	}
	return strings.Join(faults, "\n")
}

func TestTrueResultsPassOnRandomFleets(t *testing.T) {
	t.Parallel()
	for seed := range uint64(32) {
		random := rand.New(rand.NewPCG(seed, 2))
		study := fleetOf(seed, 80+random.IntN(600), seed%2 == 0)
		s := &study.Classes[0].Settings
		for _, set := range []func(){
			func() { s.DiscountRate = nil },
			func() { s.CurrentAge = new(float64(15 + random.IntN(20))) },
			func() { s.OpportunisticCost, s.OpportunityChance = new(1000.0), new(0.1) },
			func() { s.CrewCapacity, s.NoWorkIn = &models.Capacity{Amount: 4}, []time.Month{time.March} },
			func() { study.Budget = new(2e4 + 2e5*random.Float64()) },
			func() { study.SpendBudget, study.PlannedWorkOnly = study.Budget != nil, study.Budget != nil },
			func() { study.YearStarts = time.April },
			func() { study.FailureTarget = &models.FailureTarget{Failures: 3} },
			func() { s.Horizon = new(3.0) },
		} {
			if random.IntN(3) == 0 {
				set()
			}
		}
		if faults := faultsOf(t, study, copyOf(t, solved(t, study))); faults != "" {
			t.Errorf("seed %d: %s", seed, faults)
		}
	}
}

func TestEachAlteredFigureIsNamed(t *testing.T) {
	t.Parallel()
	study := fleetOf(1, 900, false)
	study.Budget, study.CrewCapacity = new(300_000.0), &models.Capacity{Amount: 20}
	results := solved(t, study)
	for says, alter := range map[string]func(*models.Results, *models.ClassResult){
		"observed.failures":   func(_ *models.Results, c *models.ClassResult) { c.Observed.Failures += 10 },
		"observed.in_service": func(_ *models.Results, c *models.ClassResult) { c.Observed.InService *= 2 },
		"life_in_use: this is not the best fit": func(_ *models.Results, c *models.ClassResult) {
			c.LifeInUse.Parameters["scale"] *= 0.98
		},
		"life: this is not the best fit": func(_ *models.Results, c *models.ClassResult) { c.Life.Shape *= 1.05 },
		"recommendation.current_cost":    func(_ *models.Results, c *models.ClassResult) { c.Recommendation.CurrentCost *= 1.01 },
		"per_unit.failures_per_year":     func(_ *models.Results, c *models.ClassResult) { c.Recommendation.PerUnit.Failures /= 2 },
		"recommendation.current:":        func(_ *models.Results, c *models.ClassResult) { c.Recommendation.Current.Age = new(3.0) },
		"uncertainty.saving_per_year": func(_ *models.Results, c *models.ClassResult) {
			c.Uncertainty.SavingPerYear = [2]float64{c.Uncertainty.SavingPerYear[1], 1.01 * c.Uncertainty.SavingPerYear[1]}
		},
		"near_optimal":         func(_ *models.Results, c *models.ClassResult) { *c.CostCurve.NearOptimal[1] += 5 },
		"plan.due_now":         func(_ *models.Results, c *models.ClassResult) { c.Plan.DueNow++ },
		"plan.total.spend":     func(_ *models.Results, c *models.ClassResult) { c.Plan.Total.Spend /= 2 },
		"plan.spares.stock":    func(_ *models.Results, c *models.ClassResult) { c.Plan.Spares.Stock *= 5 },
		"but the crews can do": func(r *models.Results, _ *models.ClassResult) { r.Plan.Months[3].Planned = 21 },
		"but the budget is":    func(r *models.Results, _ *models.ClassResult) { r.Plan.Years[1].Spend = 310_000 },
		"(2028).spend":         func(_ *models.Results, c *models.ClassResult) { c.Plan.Years[2].Spend *= 0.9 },
		"current_practice, failures to the end of 2035": func(_ *models.Results, c *models.ClassResult) {
			for i := range c.Plan.Current {
				c.Plan.Current[i].Failures *= 1.5
			}
		},
		"totals.saving_per_year":    func(r *models.Results, _ *models.ClassResult) { r.Totals.SavingPerYear *= 1.001 },
		"business_case.net_benefit": func(r *models.Results, _ *models.ClassResult) { r.BusinessCase.NetBenefit *= 1.01 },
	} {
		altered := copyOf(t, results)
		alter(altered, &altered.Classes[0])
		if faults := faultsOf(t, study, altered); !strings.Contains(faults, says) {
			t.Errorf("want %q, got %q", says, faults)
		}
	}
}

// The results of other records are consistent in every way but one.
func TestALifeFromOtherRecordsIsFound(t *testing.T) {
	t.Parallel()
	study, other := fleetOf(3, 900, true), fleetOf(3, 900, true)
	codes := other.Classes[0].Register.Attributes[0].Codes
	for i, asset := range other.Classes[0].Register.Assets {
		if asset.Failed && i%7 == 0 {
			codes[i] = 2
		}
	}
	results := solved(t, other)
	if !slices.ContainsFunc(results.Classes[0].Factors, func(f models.Factor) bool { return f.Column == "Place" }) {
		t.Fatal("the place was not found to matter")
	}
	if faults := faultsOf(t, study, results); !strings.Contains(faults, "moving Place Coast raises the log-likelihood") {
		t.Errorf("got %q", faults)
	}
}

func TestAGroupsSavingMustBeThatOfItsUnits(t *testing.T) {
	t.Parallel()
	study := fleetOf(3, 900, true)
	results := solved(t, study)
	rec := results.Classes[0].Groups[0].Recommendation
	rec.Cost *= 0.8
	rec.Saving = rec.CurrentCost - rec.Cost
	rec.SavingShare = rec.Saving / rec.CurrentCost
	if faults := faultsOf(t, study, results); !strings.Contains(faults, "groups.cost") {
		t.Errorf("got %q", faults)
	}
}
