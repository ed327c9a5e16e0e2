package main

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// csvRows returns a file's rows by header.
func csvRows(t *testing.T, path string) (rows []map[string]string) {
	t.Helper()
	lines, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(contentOf(t, path), "\uFEFF"))).ReadAll()
	must(t, err)
	for _, line := range lines[1:] {
		row := map[string]string{}
		for i, header := range lines[0] {
			row[header] = line[i]
		}
		rows = append(rows, row)
	}
	return rows
}

func figureIn(t *testing.T, text string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(text, 64)
	must(t, err)
	return x
}

func TestTheListOfUnitsAgreesWithThePlan(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "units.csv")
	class := resultsOf(t, sample("transformers.xlsx"), "--units", path).Classes[0]
	var failures, due float64
	inGroup := map[string]float64{}
	for _, row := range csvRows(t, path) {
		failures, inGroup[row["group"]] = failures+figureIn(t, row["expected failures"]), inGroup[row["group"]]+1
		if figureIn(t, row["best age"]) <= figureIn(t, row["age"]) {
			if due++; row["delay cost"] == "" || row["reason"] == "" || len(row["scheduled"]) != len("2026-01") {
				t.Errorf("a unit that is due has %q", row)
			}
		}
	}
	if math.Abs(failures/class.Plan.Current[0].Failures-1) > 0.01 || due != class.Plan.DueNow {
		t.Errorf("the list has %v failures and %v due, and the plan %v and %v", failures, due, class.Plan.Current[0].Failures, class.Plan.DueNow)
	}
	for _, g := range class.Groups {
		if inGroup[g.Name] != g.Units {
			t.Errorf("%s has %v rows, and %v units", g.Name, inGroup[g.Name], g.Units)
		}
	}
}

func TestTheListOfUnitsHoldsNoFormulaAndReplacesOnlyItsLike(t *testing.T) {
	folder := t.TempDir()
	register := save(t, folder, "assets.csv", strings.NewReplacer("U1,", "=1+1,", "U2,", "-0072,", "Հայկ", "@Pump", "fitted", "install year").Replace(auditedRegister()))
	path := filepath.Join(folder, "units.csv")
	for range 2 {
		wearout(t, withCosts("report", register, "--units", path)...).expect(t, 0)
	}
	if rows := csvRows(t, path); !slices.ContainsFunc(rows, func(r map[string]string) bool { return r["asset id"] == "'=1+1" && r["class"] == "'@Pump" }) ||
		!slices.ContainsFunc(rows, func(r map[string]string) bool { return r["asset id"] == "-0072" }) {
		t.Errorf("got %q", rows)
	}
	notes := save(t, folder, "notes.csv", "my own notes")
	before := listFiles(t, folder)
	for _, taken := range []string{register, notes} {
		wearout(t, withCosts("report", register, "--units", taken)...).expect(t, 2, "--units cannot write")
	}
	before.expectIn(t, folder)
}

func TestPreviousFollowsTheGroups(t *testing.T) {
	t.Parallel()
	text := "asset id,install year,failure year,failure cost\n"
	for i, line := range strings.Split(strings.TrimSpace(auditedRegister()), "\n")[1:] {
		text += strings.Replace(line, "Հայկ,", "", 1) + fmt.Sprintf(",%d\n", 8000+40000*(i%2))
	}
	folder := t.TempDir()
	register := save(t, folder, "assets.csv", text)
	wearout(t, "report", register, "--set", "planned cost=1000").expect(t, 0)
	changes := resultsOf(t, register, "--set", "planned cost=2500", "--previous", filepath.Join(folder, "assets-results.xlsx")).Changes
	groups := changes.Classes[0].Groups
	if len(groups) != 2 {
		t.Fatalf("got %+v", changes.Classes[0])
	}
	for _, g := range groups {
		if g.After.Age != nil && *g.After.Age <= *g.Before.Age {
			t.Errorf("dearer work moves %s from %v to %v", g.Name, *g.Before.Age, *g.After.Age)
		}
	}
}

// The breaks are counted here from the city's own files. Its description of them gives 377.
func TestACitysWorstPipesHaveTheLaterBreaks(t *testing.T) {
	t.Parallel()
	register, log, path := publicData(t, "kitchener/Water_Mains.csv"), publicData(t, "kitchener/Water_Main_Breaks.csv"), filepath.Join(t.TempDir(), "units.csv")
	results := resultsOf(t, register, log, "--set", "failure cost=12000", "--set", "planned cost per metre=900", "--as-of", "2017", "--skip-bad-rows", "--units", path)
	metres, breaks := map[string]float64{}, map[string]float64{}
	for _, row := range csvRows(t, register) {
		metres[row["WATMAINID"]] = figureIn(t, row["Shape__Length"])
	}
	for _, row := range csvRows(t, log) {
		if date := row["INCIDENT_DATE"]; date > "2018" && date < "2023" && row["BREAK_TYPE"] == "MAIN" && row["STATUS"] != "CANCELLED" {
			breaks[row["ASSETID"]]++
		}
	}
	type pipe struct{ metres, risk, breaks float64 }
	var (
		pipes      []pipe
		all, worst pipe
		forecast   float64
	)
	for _, row := range csvRows(t, path) {
		p := pipe{metres[row["asset id"]], figureIn(t, row["expected failures"]) / metres[row["asset id"]], breaks[row["asset id"]]}
		if row["age"] != "" {
			pipes, all.metres, all.breaks = append(pipes, p), all.metres+p.metres, all.breaks+p.breaks
		}
	}
	slices.SortFunc(pipes, func(a, b pipe) int { return cmp.Compare(b.risk, a.risk) })
	for i := 0; worst.metres < all.metres/20; i++ {
		worst.metres, worst.breaks = worst.metres+pipes[i].metres, worst.breaks+pipes[i].breaks
	}
	for _, year := range results.Plan.Current[:5] {
		forecast += year.Failures
	}
	t.Logf("the worst 5%% hold %v of %v breaks; %.0f were forecast", worst.breaks, all.breaks, forecast)
	if all.breaks != 377 || worst.breaks < 0.28*all.breaks || math.Abs(forecast/all.breaks-1) > 0.2 {
		t.Fail()
	}
}
