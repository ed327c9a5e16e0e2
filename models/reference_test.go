package models

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wearout/internal/maybe"

	"gonum.org/v1/gonum/floats/scalar"
)

func solveOne(t testing.TB, class Class) *ClassResult {
	t.Helper()
	results, err := Solve(t.Context(), &Study{Classes: []Class{class}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	if _, err := json.Marshal(results); err != nil {
		t.Fatalf("the results hold a number that is not finite: %v", err)
	}
	return &results.Classes[0]
}

func findPolicy(t testing.TB, c *ClassResult, id PolicyID, priority string, basis Basis) Policy {
	t.Helper()
	i := slices.IndexFunc(c.Policies, func(p Policy) bool { return p.ID == id && p.Priority == priority && p.Basis == basis })
	if i < 0 {
		t.Fatalf("no policy %s %s %s", id, priority, basis)
	}
	return c.Policies[i]
}

// tableRow is a row of a reference table, by header.
type tableRow map[string]string

func readTable(t *testing.T, path string) []tableRow {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	lines, err := csv.NewReader(file).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	rows := make([]tableRow, len(lines)-1)
	for i, line := range lines[1:] {
		rows[i] = tableRow{}
		for column, header := range lines[0] {
			rows[i][header] = line[column]
		}
	}
	return rows
}

// numberIn returns nil for text that is no number.
func numberIn(text string) *float64 {
	if x, err := strconv.ParseFloat(text, 64); err == nil {
		return &x
	}
	return nil
}

func TestWuTables(t *testing.T) {
	rows := readTable(t, "testdata/wu-tables.csv")
	if len(rows) != 270 {
		t.Fatalf("%d rows, want 270", len(rows))
	}
	for _, row := range rows {
		s := Settings{
			Shape: new(2.8547), Q: new(0.9995), FailureCost: numberIn(row["failure cost"]), PlannedCost: new(1.0),
			OpportunisticCost: numberIn(row["opportunistic cost"]), OpportunityChance: new(0.05),
			DiscountRate: new(1 / *numberIn(row["discount factor"]) - 1),
		}
		for part := range strings.FieldsSeq(row["priority"]) {
			order, share, _ := strings.Cut(part, ":")
			s.Priority = append(s.Priority, PriorityShare{order, *numberIn(share)})
		}
		basis := Rate
		if *s.DiscountRate > 0 {
			basis = NPV
		}
		got := findPolicy(t, solveOne(t, Class{Settings: s}), PolicyID(row["policy"]), Stated, basis)
		// The table has nine decimals.
		if want := *numberIn(row["right cost"]); math.Abs(*got.Cost-want) > 1e-9 {
			t.Errorf("%v: cost %.9f", row, *got.Cost)
		}
		age := maybe.Or(got.Age, maybe.Or(got.From, math.Inf(1)))
		// On a flat curve the listed age costs the same as never, to all nine decimals.
		flatToNever := row["verdict"] == "flat" && math.IsInf(age, 1)
		if want := maybe.Or(numberIn(row["right age"]), math.Inf(1)); age != want && !flatToNever {
			t.Errorf("%v: age %v", row, age)
		}
	}
}

func TestChiangTable(t *testing.T) {
	rows := readTable(t, "testdata/chiang-table.csv")
	if len(rows) != 80 {
		t.Fatalf("%d rows, want 80", len(rows))
	}
	for _, row := range rows {
		c := solveOne(t, Class{Settings: Settings{
			NegativeBinomialP: new(1 / *numberIn(strings.TrimPrefix(row["p"], "1/"))),
			FailureCost:       new(200 + *numberIn(row["downtime cost"])), PlannedCost: new(200.0),
			WarrantyYears: new(20.0), PurchasePrice: new(200.0), SalvagePerYear: numberIn(row["salvage per year"]),
		}})
		for column, id := range map[string]PolicyID{"no warranty": AgeNoWarranty, "after warranty": AgeAfterWarranty, "in warranty": AgeInWarranty} {
			got, wantCost := findPolicy(t, c, id, Stated, Rate), numberIn(row["cost "+column])
			// The table has six decimals.
			if (got.Cost == nil) != (wantCost == nil) || math.Abs(maybe.Or(got.Cost, 0)-maybe.Or(wantCost, 0)) > 1e-6 {
				t.Errorf("%v %s: cost %v", row, id, maybe.Or(got.Cost, math.NaN()))
			}
			if want := numberIn(row["age "+column]); want != nil && maybe.Or(got.Age, math.Inf(1)) != *want {
				t.Errorf("%v %s: age %v", row, id, maybe.Or(got.Age, math.Inf(1)))
			}
		}
		checkWarrantyValue(t, row, c)
	}
}

func checkWarrantyValue(t *testing.T, row tableRow, c *ClassResult) {
	t.Helper()
	without := numberIn(row["cost no warranty"])
	if without == nil {
		if c.Status != StatusNoDecision || c.Recommendation != nil || c.Warranty != nil {
			t.Errorf("%v: salvage pays for a new unit, yet the status is %s", row, c.Status)
		}
		return
	}
	want := 1 - min(*numberIn(row["cost after warranty"]), *numberIn(row["cost in warranty"])) / *without
	if math.Abs(c.Warranty.SavingShare-want) > 1e-6 {
		t.Errorf("%v: the warranty saves %v, want %v", row, c.Warranty.SavingShare, want)
	}
}

// referenceCase is a cost row of testdata/policies.json, with what it must give.
type referenceCase struct {
	class    Class
	policies []Policy
}

func readReferenceCases(t testing.TB) []referenceCase {
	t.Helper()
	text, err := os.ReadFile("testdata/policies.json")
	if err != nil {
		t.Fatal(err)
	}
	var stored []struct {
		Costs    map[string]json.RawMessage
		Policies []Policy
	}
	if err := json.Unmarshal(text, &stored); err != nil {
		t.Fatal(err)
	}
	cases := make([]referenceCase, len(stored))
	for i, row := range stored {
		// A field's JSON key is its name with underscores.
		keyed := map[string]json.RawMessage{}
		for name, value := range row.Costs {
			keyed[strings.ReplaceAll(name, " ", "_")] = value
		}
		class := Class{Name: string(row.Costs["class"])}
		text, _ := json.Marshal(keyed)
		if err := json.Unmarshal(text, &class.Settings); err != nil {
			t.Fatal(err)
		}
		for _, trigger := range []string{"trigger 1 ", "trigger 2 "} {
			class.Settings.Triggers = append(class.Settings.Triggers,
				Trigger{*numberIn(string(row.Costs[trigger+"interval"])), *numberIn(string(row.Costs[trigger+"cost"]))})
		}
		cases[i] = referenceCase{class, row.Policies}
	}
	return cases
}

func TestSolveGivesTheReferencePolicies(t *testing.T) {
	for _, reference := range readReferenceCases(t) {
		c := solveOne(t, reference.class)
		for _, want := range reference.policies {
			got := findPolicy(t, c, want.ID, want.Priority, want.Basis)
			// The reference's continuous ages are only a guide, and its costs good to 1e-4.
			agrees := scalar.EqualWithinRel(*got.Cost, *want.Cost, 1e-4)
			if want.Priority != "" || want.ID == SpareOrdering {
				agrees = scalar.EqualWithinRel(*got.Cost, *want.Cost, 1e-8) &&
					maybe.Or(got.From, -1) == maybe.Or(want.From, -1) && maybe.Or(got.Age, -1) == maybe.Or(want.Age, -1)
			}
			if !agrees {
				gotText, _ := json.Marshal(got)
				wantText, _ := json.Marshal(want)
				t.Errorf("%s: got %s, want %s", c.Name, gotText, wantText)
			}
		}
	}
}

func BenchmarkEveryModelOfOneClass(b *testing.B) {
	class := readReferenceCases(b)[1].class
	class.Settings.JobCount, class.Settings.OpportunityFrom = nil, nil
	for b.Loop() {
		solveOne(b, class)
	}
}
