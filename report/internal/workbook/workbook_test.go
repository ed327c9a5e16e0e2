package workbook

import (
	"bytes"
	"compress/gzip"
	"context"
	"encoding/base64"
	"encoding/json"
	"errors"
	"io"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/models"
	"wearout/report/internal/xlsx"
)

func named(t *testing.T, results *models.Results, name string) *models.ClassResult {
	t.Helper()
	i := slices.IndexFunc(results.Classes, func(c models.ClassResult) bool { return c.Name == name })
	if i < 0 {
		t.Fatalf("there is no class %q", name)
	}
	return &results.Classes[i]
}

func TestTheSummaryGivesEachDecisionAsNumbers(t *testing.T) {
	results := solve(t, mixedFleet())
	file := open(t, write(t, results, models.Originals{}))
	if file.GetSheetName(0) != "Summary" || file.GetActiveSheetIndex() != 0 {
		t.Errorf("the workbook opens on sheet %d of %q", file.GetActiveSheetIndex(), file.GetSheetList())
	}
	rows := tableOf(t, file, "Summary")
	if len(rows) != len(results.Classes) {
		t.Fatalf("%d rows for %d classes", len(rows), len(results.Classes))
	}
	for i, row := range rows {
		c := &results.Classes[results.ByStake[i]]
		switch rec := c.Recommendation; {
		case row["Class"] != c.Name:
			t.Errorf("row %d is %q, want %q", i, row["Class"], c.Name)
		case rec == nil:
			if !strings.HasPrefix(row["Before you act"], c.Reason) || row["Replace by age"] != "" {
				t.Errorf("an undecided class shows %q", row)
			}
		case rec.Age != nil && numberIn(t, row["Replace by age"]) != *rec.Age,
			rec.Fleet != nil && numberIn(t, row["Saving a year"]) != rec.Fleet.Saving:
			t.Errorf("%q does not match %+v", row, rec)
		}
	}
	if head := rowsOf(t, file, "Summary")[2][0]; !strings.Contains(head, "1 faulty row") {
		t.Errorf("the rows left out are not mentioned at the head: %q", head)
	}
	if got := tableOf(t, file, "Rows left out"); len(got) != 2 || got[0]["Cell"] != "C17" || got[0]["Kind"] != "Faulty" {
		t.Errorf("rows left out: %q", got)
	}
}

func TestTheSummarysRowsAddUpToItsTotal(t *testing.T) {
	study := &models.Study{Classes: mixedFleet().Classes[:3]}
	best := solve(t, study).Classes[1].Recommendation.Age
	study.Classes[1].Settings.CurrentAge = new(*best - 1)
	results := solve(t, study)
	if rec := results.Classes[1].Recommendation; !rec.NoChange || rec.Saving <= 0 {
		t.Fatalf("the class should have a saving too small to act on: %+v", rec)
	}
	cost, saving := 0.0, 0.0
	for _, row := range tableOf(t, open(t, write(t, results, models.Originals{})), "Summary") {
		cost, saving = cost+numberIn(t, row["Cost a year"]), saving+numberIn(t, row["Saving a year"])
	}
	if !near(cost, results.Totals.CostPerYear) || !near(saving, results.Totals.SavingPerYear) {
		t.Errorf("the rows cost %v and save %v; the totals are %+v", cost, saving, results.Totals)
	}
}

func TestEveryPolicyIsListed(t *testing.T) {
	results := solve(t, &models.Study{Classes: mixedFleet().Classes[:1]})
	rows, ids := tableOf(t, open(t, write(t, results, models.Originals{})), "All policies"), map[string]bool{}
	for i, policy := range results.Classes[0].Policies {
		ids[rows[i]["Id"]] = true
		if rows[i]["Id"] != string(policy.ID) || numberIn(t, rows[i]["Cost"]) != *policy.Cost {
			t.Errorf("%q does not match %+v", rows[i], policy)
		}
	}
	if len(ids) != 21 {
		t.Errorf("%d policies are listed, want all 21", len(ids))
	}
}

func TestTheWorkListHoldsEveryUnitDue(t *testing.T) {
	study := mixedFleet()
	// Some units of the oldest group have no id.
	oldest := &study.Classes[1].Fleet[len(study.Classes[1].Fleet)-1]
	oldest.Units = oldest.Units[:1]
	results := solve(t, study)
	want := map[string]float64{}
	for i, class := range study.Classes {
		for _, group := range class.Fleet {
			if plan := results.Classes[i].Plan; plan != nil && plan.Rule.Age != nil && group.Age >= *plan.Rule.Age-1 {
				want[class.Name] += group.Count
			}
		}
	}
	got, later, last, deferred := map[string]float64{}, false, 1e300, 0
	for _, row := range tableOf(t, open(t, write(t, results, models.Originals{})), "Work list") {
		got[row["Class"]] += numberIn(t, row["Units"])
		cost := numberIn(t, row["Cost of putting it off a year"])
		if dueLater := row["Due in"] != "now"; later && !dueLater || later == dueLater && cost > last {
			t.Fatalf("%q is out of order", row)
		}
		later, last = row["Due in"] != "now", cost
		if row["Scheduled"] == "Waits for money" {
			deferred++
		}
	}
	if len(want) != 2 || !reflect.DeepEqual(got, want) || deferred == 0 {
		t.Errorf("the list has %v units, %d of them deferred; want %v, and some deferred", got, deferred, want)
	}
}

func TestThePlanAndTheChangesAreShown(t *testing.T) {
	study := mixedFleet()
	study.Previous = new(solve(t, study).Snapshot())
	study.Classes[1].Settings.FailureCost = new(40000.0)
	results := solve(t, study)
	file := open(t, write(t, results, models.Originals{}))
	years := tableOf(t, file, "Plan")
	for i, want := range results.Plan.Years {
		if numberIn(t, years[i]["Spending"]) != want.Spend || numberIn(t, years[i]["Backlog at year end"]) != want.Backlog {
			t.Errorf("%q does not match %+v", years[i], want)
		}
	}
	if months := tableOf(t, file, "Next 12 months"); len(months) != 12 {
		t.Errorf("%d months", len(months))
	}
	if row := tableOf(t, file, "Spares")[0]; numberIn(t, row["Spares to hold"]) != float64(named(t, results, row["Class"]).Plan.Spares.Stock) {
		t.Errorf("spares: %q", row)
	}
	if !slices.ContainsFunc(tableOf(t, file, "Changes"), func(row map[string]string) bool {
		return row["Class"] == "Transformer" && row["Before"] != row["Now"] && strings.HasPrefix(row["Comment"], "The costs moved it.")
	}) {
		t.Error("the changed cost is not named as the cause")
	}
}

func TestSheetsDoNotGrowWithTheClasses(t *testing.T) {
	few := open(t, write(t, solve(t, manyClasses(3)), models.Originals{})).GetSheetList()
	many := open(t, write(t, solve(t, manyClasses(30)), models.Originals{})).GetSheetList()
	if !slices.Equal(few, many) {
		t.Errorf("3 classes give %q, and 30 give %q", few, many)
	}
}

func TestWhatAllClassesShareIsListedOnce(t *testing.T) {
	study := manyClasses(3)
	study.Classes[1].Inputs = append(study.Classes[1].Inputs, models.Input{Field: "horizon", Text: "5", Number: new(5.0)})
	study.Classes[2].Settings.DiscountRate = new(0.05)
	file := open(t, write(t, solve(t, study), models.Originals{}))
	for _, c := range []struct {
		sheet, heading, start string
		want                  []string
	}{
		{"Inputs", "Setting", "failure cost", []string{allClasses}},
		{"Inputs", "Setting", "horizon", []string{"Class 2"}},
		{"Warnings", "Detail", "No current replacement age", []string{allClasses}},
		{"Warnings", "Detail", "No discounting", []string{"Class 1", "Class 2"}},
		{"All policies", "Id", "spare-order", []string{allClasses}},
	} {
		var got []string
		for _, row := range tableOf(t, file, c.sheet) {
			if strings.HasPrefix(row[c.heading], c.start) {
				got = append(got, row["Class"])
			}
		}
		if slices.Sort(got); !slices.Equal(got, c.want) {
			t.Errorf("%s lists %q for %q, want %q", c.sheet, c.start, got, c.want)
		}
	}
}

func TestARuleThatIsNotAdvisedIsNotOffered(t *testing.T) {
	results := solve(t, manyClasses(1))
	c := &results.Classes[0]
	c.Recommendation.NoChange, c.Recommendation.Remote, c.Observed.OldestAge = true, true, 0.1
	file := open(t, write(t, results, models.Originals{}))
	if row := tableOf(t, file, "Confidence")[0]; row["Chance it beats current practice"] != "" || row["Unit saving a year, to"] != "" {
		t.Errorf("a saving is offered: %q", row)
	}
	if row := tableOf(t, file, "Options")[1]; !strings.Contains(row["Verdict"], "too far off") {
		t.Errorf("the verdict is in %q", row)
	}
	if row := tableOf(t, file, "Life")[0]; row["Average life"] != "over 1 year" || !strings.HasPrefix(row["Caution"], "Projected") {
		t.Errorf("a life far beyond the records shows as %q", row)
	}
}

func TestResultsWithLittleInThem(t *testing.T) {
	for _, study := range []*models.Study{{}, {Classes: []models.Class{{Name: "Nothing"}}}} {
		file := open(t, write(t, solve(t, study), models.Originals{}))
		if sheets := file.GetSheetList(); sheets[0] != "Summary" || slices.Contains(sheets, "Charts") || slices.Contains(sheets, "Plan") {
			t.Errorf("sheets %q", sheets)
		}
	}
}

func TestAwkwardNamesStayText(t *testing.T) {
	names := []string{"=1+1", "⚡ 変圧器", strings.Repeat("long name ", 50), "bell\a", `"it's" <b>&`, "007"}
	study := &models.Study{Provenance: models.Provenance{Currency: `"€`, Organisation: "R&D\x00"}}
	for _, name := range names {
		class := register(name, 120, 3, 12)
		for _, group := range class.Fleet {
			group.Units[0].ID = name
		}
		study.Classes = append(study.Classes, class)
	}
	file := open(t, write(t, solve(t, study), models.Originals{}))
	for _, name := range names {
		for sheet, heading := range map[string]string{"Summary": "Class", "Work list": "Asset id"} {
			if !slices.ContainsFunc(tableOf(t, file, sheet), func(row map[string]string) bool { return row[heading] == name }) {
				t.Errorf("%s lacks %.30q", sheet, name)
			}
		}
	}
}

func TestTheSnapshotIsStoredAsPromised(t *testing.T) {
	results := solve(t, manyClasses(12))
	file := open(t, write(t, results, models.Originals{}))
	rows := rowsOf(t, file, "Snapshot")
	if visible, _ := file.GetSheetVisible("Snapshot"); visible || !slices.Equal(rows[0], []string{"wearout snapshot", "1"}) || len(rows) < 3 {
		t.Fatalf("visible %v, %d rows, the first %q", visible, len(rows), rows[0])
	}
	unpacked, err := gzip.NewReader(base64.NewDecoder(base64.StdEncoding, strings.NewReader(strings.Join(slices.Concat(rows[1:]...), ""))))
	succeed(t, err)
	var got models.Snapshot
	succeed(t, json.NewDecoder(unpacked).Decode(&got))
	if !reflect.DeepEqual(got, results.Snapshot()) {
		t.Error("the snapshot has changed on its way")
	}
}

func sheetOf(name string, rows int) models.OriginalSheet {
	return models.OriginalSheet{Name: name, Rows: func(yield func(int, []models.OriginalCell) bool) {
		cells := []models.OriginalCell{
			{Kind: models.TextCell, Text: "=A"}, {}, {Kind: models.NumberCell, Number: 1.5, Currency: "€"},
			{Kind: models.PercentCell, Number: 0.06}, {Kind: models.DateCell},
		}
		for i := range rows {
			if cells[4].Number = float64(36526 + i%9000); !yield(3+i, cells) {
				return
			}
		}
	}}
}

func TestOtherInputsAreCarriedAndSurviveFeedBack(t *testing.T) {
	const long = "Pole switches of the northern district"
	results := solve(t, manyClasses(1))
	first := write(t, results, models.Originals{Sheets: []models.OriginalSheet{sheetOf("Plan", 1), sheetOf(long, 1)}})
	second := write(t, results, models.Originals{Workbook: first})
	file := open(t, second)
	if sheets := file.GetSheetList(); !slices.Equal(sheets, open(t, first).GetSheetList()) ||
		!slices.Equal(sheets[:3], []string{"Plan", long[:31], "Summary"}) || !slices.Contains(sheets, "Plan (wearout)") {
		t.Errorf("sheets %q", sheets)
	}
	rows, err := file.GetRows("Plan", excelize.Options{})
	succeed(t, err)
	if want := []string{"=A", "", "€1.50", "6.00%", "2000-01-01"}; len(rows) != 3 || !slices.Equal(rows[2], want) {
		t.Errorf("rows %q, want the third to be %q", rows, want)
	}
	if !slices.Contains(file.GetDefinedName(), excelize.DefinedName{Name: models.SheetNameMark, Scope: long[:31], RefersTo: `"` + long + `"`}) {
		t.Error("the long name is lost")
	}
}

func TestEqualResultsGiveEqualBytes(t *testing.T) {
	if !bytes.Equal(write(t, solve(t, mixedFleet()), models.Originals{}), write(t, solve(t, mixedFleet()), models.Originals{})) {
		t.Error("two runs differ")
	}
}

func TestATableTooLongForASheetGoesOnToAnother(t *testing.T) {
	book, err := xlsx.Open(nil, program)
	succeed(t, err)
	w := &writer{Results: &models.Results{}, painter: newPainter(book, "")}
	const total = xlsx.MaxRows + 5
	w.addPages(navy, page{name: "List", rows: func(t *table) {
		for i := range total {
			t.put("N", value{kind: xlsx.Number, number: float64(i)})
			t.end()
		}
	}})
	next := 0.0
	for _, entry := range w.contents {
		for row := range entry.sheet.Rows {
			if cell := row.Cells[0]; cell.Kind == xlsx.Number && cell.Number == next && row.Number <= xlsx.MaxRows {
				next++
			}
		}
	}
	if len(w.contents) != 2 || next != total {
		t.Errorf("%d sheets hold %v rows in order, want 2 and %d", len(w.contents), next, total)
	}
}

type fullDisk struct{ room int }

var errFull = errors.New("full")

func (d *fullDisk) Write(p []byte) (int, error) {
	if d.room -= len(p); d.room < 0 {
		return 0, errFull
	}
	return len(p), nil
}

func TestFailuresAreReturned(t *testing.T) {
	results := solve(t, manyClasses(2))
	size := len(write(t, results, models.Originals{}))
	for _, room := range []int{0, size / 2, size - 1} {
		if _, err := Write(t.Context(), &fullDisk{room}, results, models.Originals{}); !errors.Is(err, errFull) {
			t.Errorf("with room for %d of %d bytes: %v", room, size, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Write(ctx, io.Discard, results, models.Originals{}); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestNumbersShowNoFalsePrecision(t *testing.T) {
	for want, v := range map[string]value{
		`"$"#,##0`: money(1234.5678), `"$"#,##0.00`: money(12.345), `"$"#,##0.0000`: money(0.012345), `#,##0.00`: estimate(2.85471),
		`#,##0" years"`: span(9, models.Year), `#,##0" month"`: span(1, models.Month), `#,##0.0" cycles"`: span(14.337, models.Cycle),
		"#,##0%": percent(0.226), "#,##0.0%": percent(0.026), `[<0.05]"under 0.1";#,##0.0`: expected(0.01),
		`#,##0.00%`: givenPercent(0.0625), `#,##0.0000`: given(0.9995), "0.00E+00": estimate(3e-12),
	} {
		if got := v.format.code(currencyPrefix("$")); got != want {
			t.Errorf("%v has the format %s, want %s", v.number, got, want)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	large := &models.Study{Classes: []models.Class{register("Pole switch", 100_000, 2.85, 24)}}
	carried := models.Originals{Sheets: []models.OriginalSheet{sheetOf("Register", 100_000)}}
	for _, c := range []struct {
		name      string
		study     *models.Study
		originals models.Originals
	}{
		{"one class", &models.Study{Classes: mixedFleet().Classes[:1]}, models.Originals{}},
		{"100,000 rows", large, models.Originals{Workbook: write(b, solve(b, &models.Study{}), carried)}},
		{"100,000 rows of CSV", large, carried},
		{"200 classes", manyClasses(200), models.Originals{}},
	} {
		results := solve(b, c.study)
		b.Run(c.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				_, err := Write(b.Context(), io.Discard, results, c.originals)
				succeed(b, err)
			}
		})
	}
}
