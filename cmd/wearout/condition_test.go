package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"wearout/models"
)

func unitRows(t *testing.T, path string) map[string]map[string]string {
	t.Helper()
	rows := map[string]map[string]string{}
	for _, row := range csvRows(t, path) {
		rows[row["asset id"]] = row
	}
	return rows
}

// gradedFleet writes a synthetic register, and readings every four years. Its units stay 12 and 8
// years in their first two grades. If they can fail, they do so at 0.1%, 1% and 15% a year.
func gradedFleet(t *testing.T, canFail bool) (folder string, files []string) {
	random, folder := rand.New(rand.NewPCG(1, 2)), t.TempDir()
	register, readings := "asset id,install year,failure year,refurbished\n", "asset id,inspection date,condition\n"
	for i := range 600 {
		laid := 1985 + random.IntN(40)
		fair := float64(laid) + 12*random.ExpFloat64()
		poor := fair + 8*random.ExpFloat64()
		fails, failed := math.Inf(1), ""
		for _, stay := range [][3]float64{{poor, math.Inf(1), 0.15}, {fair, poor, 0.01}, {float64(laid), fair, 0.001}} {
			if at := stay[0] + random.ExpFloat64()/stay[2]; canFail && at < min(stay[1], 2026) {
				fails, failed = at, strconv.Itoa(int(at))
			}
		}
		register += fmt.Sprintf("U%d,%d,%s,\n", i, laid, failed)
		for year := 2010 + i%4; year <= 2025; year += 4 {
			if at := float64(year) + 0.5; year > laid && at < math.Floor(fails) {
				grade, _ := slices.BinarySearch([]float64{fair, poor}, at)
				readings += fmt.Sprintf("U%d,%d-07-01,%s\n", i, year, []string{"Good", "Fair", "Poor"}[grade])
			}
		}
	}
	register += "sound,1985,,\nrotten,2015,,\nreinforced,2015,,2025\n"
	readings += "sound,2025-07-01,Good\nrotten,2024-07-01,Poor\nreinforced,2024-07-01,Poor\n"
	return folder, []string{
		save(t, folder, "register.csv", register), save(t, folder, "readings.csv", readings),
		"--out", folder, "--units", filepath.Join(folder, "units.csv"), "--as-of", "2025-12-31", "--set",
		"planned cost=4000",
	}
}

func TestInspectedUnitsAreListedByGrade(t *testing.T) {
	folder, args := gradedFleet(t, true)
	args = append(args, "--set", "failure cost=16000", "--set", "inspection cost=50", "--set", "discount rate=5%")
	c := resultsOf(t, append(args, "--set", "budget=300000")...).Classes[0]
	k := c.Condition
	if c.Verdict.Course != models.ByGrade || k.Grades[0].Then != models.ActionInspect ||
		k.Grades[2].Then != models.ActionReplace {
		t.Fatalf("%+v for %+v", c.Verdict, k)
	}
	if o := k.Options; o.Advised >= *o.AtInterval || o.Advised >= o.ByAge || !c.Simulation.Agrees || k.Interval != 4 {
		t.Errorf("%+v, at an interval of %d; simulated %+v", o, k.Interval, c.Simulation)
	}
	if year := c.Plan.Years[0]; year.Inspections == 0 || year.Spend > 300000.01 {
		t.Errorf("the first year is %+v", year)
	}
	units := unitRows(t, filepath.Join(folder, "units.csv"))
	sound, rotten, reinforced := units["sound"], units["rotten"], units["reinforced"]
	if sound["action"] != "inspect" || sound["next inspection"] == "" || sound["condition"] != "Good" ||
		rotten["action"] != "replace" || rotten["scheduled"] == "" || reinforced["action"] != "inspect" {
		t.Errorf("%v\n%v\n%v", sound, rotten, reinforced)
	}
	if risk := figureIn(t, rotten["expected failures"]); math.Abs(risk+math.Expm1(-0.15)) > 0.03 {
		t.Errorf("a poor unit's chance of failing is %v", risk)
	}
	wearout(t, "verify", filepath.Join(folder, "register-memo.pdf")).expect(t, 0, "holds")

	c = resultsOf(t, append(args, "--set", "refurbish cost=600", "--set", "refurbished to=Good")...).Classes[0]
	if c.Condition.Grades[2].Then != models.ActionRefurbish || c.Plan.Years[0].Refurbishments == 0 {
		t.Errorf("cheap refurbishment is not taken: %+v", c.Condition.Grades)
	}
}

func TestUnitsThatDoNotFailAreKeptInCondition(t *testing.T) {
	folder, args := gradedFleet(t, false)
	k := resultsOf(t, args...).Classes[0].Condition
	today, end := k.Profile[0].Poor, len(k.Profile)-1
	if k.Use != models.ForUpkeep || k.Profile[end].Poor > today/3 || k.Current[end].Poor < today+0.1 {
		t.Fatalf("%+v", k)
	}
	// From Good, two exponential stays end within 5.5 years with this chance.
	want := 1 - (12*math.Exp(-5.5/12)-8*math.Exp(-5.5/8))/4
	got := figureIn(t, unitRows(t, filepath.Join(folder, "units.csv"))["sound"]["poor in five years"])
	if math.Abs(got-want) > 0.03 {
		t.Errorf("a good unit is poor in five years with a chance of %v, want %v", got, want)
	}
	budget := fmt.Sprintf("budget=%.0f", math.Ceil(*k.HoldingBudget))
	held := resultsOf(t, append(args, "--set", budget)...).Classes[0].Condition
	if poor := held.Profile[end].Poor; poor > today+0.01 || poor < today-0.05 {
		t.Errorf("the holding budget takes the poor from %v to %v", today, poor)
	}
	wearout(t, "verify", filepath.Join(folder, "register-memo.pdf")).expect(t, 0, "holds")
}

func TestUnitsKnownByAgeAreRefurbished(t *testing.T) {
	folder := t.TempDir()
	register := "asset id,install date,refurbished\n" +
		"worn,1997-03-01,\nrestored,1997-03-01,2022-03-01\nripe,2009-03-01,\n"
	args := []string{save(t, folder, "register.csv", register), "--out", folder, "--units",
		filepath.Join(folder, "units.csv")}
	for _, setting := range []string{
		"shape=3.5", "scale=40", "failure cost=60000", "planned cost=20000", "as of=2025-12-31", "discount rate=0",
		"refurbish gains=15",
	} {
		args = append(args, "--set", setting)
	}
	for cost, action := range map[string]string{"4000": "refurbish", "19000": "replace"} {
		c := resultsOf(t, append(args, "--set", "refurbish cost="+cost)...).Classes[0]
		units := unitRows(t, filepath.Join(folder, "units.csv"))
		worn, restored, ripe := units["worn"], units["restored"], units["ripe"]
		if (c.Refurbishing != nil) != (action == "refurbish") || ripe["action"] != action || worn["scheduled"] == "" ||
			restored["action"] != "replace" || restored["scheduled"] != "" || restored["age"] != worn["age"] {
			t.Errorf("at %s: %+v\n%v\n%v\n%v", cost, c.Refurbishing, worn, restored, ripe)
		}
		wearout(t, "verify", filepath.Join(folder, "register-memo.pdf")).expect(t, 0, "holds")
	}
}

func TestSettingsThatChangeWhatTheGradesDecide(t *testing.T) {
	folder, args := gradedFleet(t, true)
	with := func(settings ...string) *models.ClassResult {
		all := append(slices.Clone(args), "--set", "failure cost=16000")
		for _, setting := range settings {
			all = append(all, "--set", setting)
		}
		c := &resultsOf(t, all...).Classes[0]
		wearout(t, "verify", filepath.Join(folder, "register-memo.pdf")).expect(t, 0, "holds")
		return c
	}
	if c := with("shape=3", "scale=30"); c.Condition.Decides() || c.Recommendation.ID != models.Age {
		t.Errorf("a stated life gives %+v", c.Recommendation)
	}
	if c := with("current replacement age=25"); c.Condition.CurrentAge != 25 || *c.Recommendation.Current.Age != 25 {
		t.Errorf("a stated age gives %+v", c.Recommendation)
	}
	args = append(args, save(t, folder, "decisions.csv", "asset id,decision\nrotten,done\n"))
	with()
	if rotten := unitRows(t, filepath.Join(folder, "units.csv"))["rotten"]; rotten["action"] == "replace" ||
		rotten["condition"] != "" || rotten["reason"] != "marked as done, so taken as new" {
		t.Errorf("a unit that has been replaced is %v", rotten)
	}
}

func TestUpkeepSpendsNoMoreThanItsTargetNeeds(t *testing.T) {
	_, args := gradedFleet(t, false)
	free, held := resultsOf(t, args...).Plan, resultsOf(t, append(args, "--set", "condition target=40%")...).Plan
	if poor := held.Target.Goals[0].Years[4]; !held.Target.Met || poor < 0.3 || held.Total.Spend >= free.Total.Spend {
		t.Errorf("%v are poor for %v, against %v with no target", poor, held.Total.Spend, free.Total.Spend)
	}
}
