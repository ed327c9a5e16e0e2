package reader_test

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"wearout/models"
)

// attributes writes a class's further columns in the order of its ids, as in
// "Soil fixed-at-install: clay, -".
func attributes(class models.Class) string {
	if class.Register == nil {
		return "no register"
	}
	assets := class.Register.Assets
	order := make([]int, len(assets))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(assets[a].ID, assets[b].ID) })
	var columns []string
	for _, a := range class.Register.Attributes {
		var values []string
		for _, i := range order {
			switch code := a.Codes[i]; {
			case code == 0:
				values = append(values, "-")
			case a.Numbers != nil:
				values = append(values, fmt.Sprintf("#%.6g", a.Numbers[code]))
			default:
				values = append(values, a.Levels[code])
			}
		}
		columns = append(columns, a.Header+" "+string(a.Role)+": "+strings.Join(values, ", "))
	}
	return strings.Join(columns, "; ")
}

// threeUnits sketches a register with a further column, and then more.
func threeUnits(header, a, b, c, more string) string {
	return "== Pole\nasset id | install year | failure year | " + header + "\nA | 2000 | 2004 | " + a + "\nB | 2000 | | " + b + "\nC | 2001 | | " + c + "\n" + more
}

func TestFurtherColumnsTakeTheirRoles(t *testing.T) {
	const grades = "== Grades\ncondition | risk multiplier\nGood | 0.5\nPoor | 4\n3 | 2\n"
	for _, c := range []struct{ sketch, option, want, says string }{
		{sketch: threeUnits("Soil", "heavy  clay", "Heavy clay", "Heavy clay", ""), want: "no register"},
		{sketch: threeUnits("Soil", "CLAY", "", "sand", ""), want: "Soil fixed-at-install: CLAY, -, sand"},
		{sketch: threeUnits("Soil", "clay", "", "sand", ""), option: "Soil=ignore", want: "no register"},
		{sketch: threeUnits("Voltage", "11", "unknown", "33", ""), want: "Voltage fixed-at-install: #11, -, #33"},
		{sketch: threeUnits("Street | OBJECTID | Empty", "=1+1 | 7", "High St | 9", "| 8", ""), want: "Street descriptive: =1+1, High St, -"},
		{sketch: threeUnits("Load | Crew", "1.5 | x", "2 | x", "n/a | x", "== Headers\ntheir header | means\nLoad | factor\nCrew | factor"), want: "Load factor: #1.5, #2, -; Crew factor: x, x, x"},
		{sketch: threeUnits("Failure cost ($000)", "5", "", "7.5", ""), want: "Failure cost ($000) failure-cost: #5000, -, #7500"},
		{sketch: threeUnits("Planned cost", "'$1,200", "0", "TBC", ""), want: "Planned cost planned-cost: #1200, -, -", says: "1 cell was taken for empty"},
		{sketch: threeUnits("PM cost", "1", "2", "3", ""), want: "PM cost descriptive: #1, #2, #3", says: "was not read"},
		{sketch: threeUnits("Consequence cost", "High", "Low", "", ""), want: "Consequence cost descriptive: High, Low, -"},
		{sketch: threeUnits("Consequence cost", "0", "9", "", ""), want: "Consequence cost consequence-cost: #0, #9, -"},
		{sketch: threeUnits("Customers", "0", "12", "40", "== More\ncost per customer | 5"), want: "Customers customers: #0, #12, #40"},
		{sketch: threeUnits("Customers", "lots", "12", "40", ""), want: "Customers descriptive: lots, 12, 40", says: "counts for nothing"},
		{sketch: threeUnits("Length (ft)", "100", "1.5 km", "20 m", ""), want: "Length (ft) length: #30.48, #1500, #20"},
		{sketch: threeUnits("Length | Length UOM", "100 | ft", "2 | km", "5 Ft |", ""), want: "Length length: #30.48, #2000, #1.524; Length UOM descriptive: ft, km, -"},
		{sketch: threeUnits("Shape__Length", "100", "-1", "see map", ""), want: "Shape__Length length: #100, -, -", says: "taken to be in metres."},
		{sketch: threeUnits("Length", "100", "10", "1", "== More\nplanned cost per foot | 5"), want: "Length length: #30.48, #3.048, #0.3048", says: "in feet, like the planned cost"},
		{sketch: threeUnits("Length", "100", "120", "90", "== More\nplanned cost per km | 5"), want: "Length length: #100000, #120000, #90000", says: "a usual unit 100,000 m long"},
		{sketch: threeUnits("Shape_Leng | LENGTH_KM", "1 | 2", "3 | 4", "5 | 6", ""), want: "Shape_Leng descriptive: #1, #3, #5; LENGTH_KM length: #2000, #4000, #6000"},
		{sketch: threeUnits("L", "1", "2", "3", ""), option: "L=length (miles)", want: "L length: #1609.34, #3218.69, #4828.03"},
		{sketch: threeUnits("Risk multiplier", "", "2", "0.5", ""), want: "Risk multiplier risk-multiplier: -, #2, #0.5"},
		{sketch: threeUnits("Condition", "Failed", "poor", "3", grades), want: "Condition risk-multiplier: -, #4, #2; Condition descriptive: Failed, poor, 3"},
		{sketch: threeUnits("Condition | Risk multiplier", "|", "poor | 9", "good |", grades), want: "Condition risk-multiplier: -, #9, #0.5; Condition descriptive: -, poor, good"},
		{sketch: threeUnits("Condition", "poor", "poor", "good", ""), want: "Condition descriptive: poor, poor, good"},
		{sketch: threeUnits("Look", "poor", "poor", "good", ""), option: "Look=condition", want: "Look descriptive: poor, poor, good", says: "counts for nothing"},
		{sketch: threeUnits("Look", "poor", "poor", "good", grades), want: "Look descriptive: poor, poor, good", says: "multipliers were not used"},
		{sketch: "== Pole\nasset id | age | failed | Maker\nA | 3 | yes | X\nB | 4 | no | Y", want: "Maker fixed-at-install: X, Y"},
		{sketch: "== Pole\nage from | age to | Maker\n0 | 3 | X\n4 | | Y", want: "Maker fixed-at-install: X, Y"},
		{sketch: "== Poles\nasset id | install year | Maker\nA | 2000 | X\nB | 2000 | Y\n== Pole failures\nasset id | install year | failure year\nA | 2000 | 2003", want: "Maker fixed-at-install: X, Y"},
		{sketch: "== Poles\nasset id | install year | length\nA | 2000 | 5\n== Pole totals\nyear | installed | failures\n2000 | 9 | 1\n2001 | 9 | 2", want: "no register", says: `"length" was not used`},
	} {
		options := models.Options{}
		if c.option != "" {
			options.Columns = []string{c.option}
		}
		study := read(t, options, workbook(t, c.sketch+costs))
		if got := attributes(study.Classes[0]); got != c.want || !strings.Contains(remarks(study), c.says) {
			t.Errorf("%s\n got %s\nwant %s and %q in\n%s", c.sketch, got, c.want, c.says, remarks(study))
		}
		checkRegister(t, study.Classes[0])
	}
}

func TestOnlyWhatIsFixedAtInstallationMayBeTested(t *testing.T) {
	for role, headers := range map[models.Role]string{
		models.FixedAtInstall: "Manufacturer|MODEL_NO|Breaker make|PIPE_SIZE|Diameter (mm)|kVA rating|Voltage|SOILTYPE|Environment|PRESSURE_ZONE|Coastal|" +
			"Hersteller|Nennspannung|Diamètre|Type de sol|Fabricante|Tensão|Number of phases",
		models.Descriptive: "LINED_MATERIAL|Lining|CONDITION_SCORE|Condition rating|Inspector rating|Zone status|Repair type|Failure type|Number of zones|" +
			"Date of make|Replacement model|Length of service|Outage length|Criticality|Ownership|Location|Zustandsnote",
	} {
		for header := range strings.SplitSeq(headers, "|") {
			class := read(t, costOptions, textFile(t, "a.csv", "class,asset id,install year,failure year,"+header+"\nP,A,2000,2004,7\nP,B,2000,,9\n")).Classes[0]
			if class.Register == nil || class.Register.Attributes[0].Role != role {
				t.Errorf("%q is not %s: %s", header, role, attributes(class))
			}
		}
	}
}

func TestColumnsInUseAreNotListedAsIgnored(t *testing.T) {
	options := models.Options{Columns: []string{"Load=factor"}}
	study := read(t, options, workbook(t, threeUnits("Soil | Load | Length (m) | Cause | Street", "a | 1 | 5 | rot | x", "b | 2 | 6 | | y", "a | 3 | 7 | | z", costs)))
	want := "[{Soil possible factor} {Load factor} {Length (m) length} {Cause cause}] [Street]"
	if got := fmt.Sprint(study.Tables[0].Columns[3:], study.Tables[0].IgnoredColumns); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCostsMayBeGivenOnlyInTheRegister(t *testing.T) {
	study := read(t, models.Options{}, workbook(t, threeUnits("failure cost | planned cost", "€9 | 1", "€8 | 1", "| 1", "")))
	if class := study.Classes[0]; study.Currency != "€" || len(class.Findings) != 1 || class.Findings[0].Code != "no-own-failure-cost" {
		t.Errorf("the currency is %q, and the findings are %+v", study.Currency, class.Findings)
	}
}

func TestCellsThatDecideMoneyMustBeSound(t *testing.T) {
	const grades = "== Grades\ncondition | risk multiplier\nGood | 0.5\n"
	for sketch, want := range map[string]string{
		threeUnits("failure cost", "5", "a lot", "7", ""):                          `cell D3: "a lot" under "failure cost" is not a number`,
		threeUnits("planned cost", "5", "-6", "7", ""):                             "cell D3: \"-6\" under \"planned cost\" is negative",
		threeUnits("failure cost", "$5", "€6", "7", ""):                            "cell D3: The failure cost is in €",
		threeUnits("length", "5", "6 poles", "7", "== M\nplanned cost per m | 5"):  `cell D3: "6 poles"`,
		threeUnits("customers", "5", "many", "7", "== M\ncost per customer | 5"):   `cell D3: "many"`,
		threeUnits("condition", "good", "fair", "good", grades):                    `cell D3: The condition "fair" has no risk multiplier`,
		threeUnits("condition", "good", "good", "good", grades+"good | 2"):         "cell B3: The condition \"good\" has another",
		threeUnits("condition", "good", "good", "good", grades+"poor | very high"): `cell B3: "very high" is no risk multiplier`,
	} {
		if found := problems(t, models.Options{}, workbook(t, sketch+costs)); len(found) != 1 || !strings.Contains(found.Error(), want) {
			t.Errorf("want %s, got %v", want, found)
		}
	}
	skipped := read(t, models.Options{SkipBadRows: true}, workbook(t, threeUnits("failure cost", "5", "a lot", "7", costs)))
	if got := attributes(skipped.Classes[0]); got != "failure cost failure-cost: #5, #7" || len(skipped.LeftOut) != 1 {
		t.Errorf("skipping the row gives %s", got)
	}
}

// checkRegister holds a class's register against its records and its fleet.
func checkRegister(t *testing.T, class models.Class) {
	t.Helper()
	register, repaired := class.Register, class.Settings.OnFailure == "repair"
	if register == nil {
		return
	}
	records, ages, undated := map[models.Record]float64{}, map[float64]float64{}, class.Undated.Count
	add := func(record models.Record, sign float64) {
		count := record.Count
		record.Count, record.Cause = 0, either(repaired, 0, record.Cause)
		records[record] += sign * count
	}
	for i, asset := range register.Assets {
		own := slices.DeleteFunc(slices.Clone(register.Repairs), func(r models.Repair) bool { return int(r.Asset) != i })
		if repaired && asset.Failed || slices.ContainsFunc(own, func(r models.Repair) bool { return r.From < asset.Entry || r.To < r.From || r.To > asset.From }) {
			t.Errorf("%+v has the repairs %+v", asset, own)
		}
		switch {
		case asset.Undated:
			undated -= asset.Count
			continue
		case len(own) > 0:
			add(models.Record{Count: asset.Count, Entry: asset.Entry, From: own[0].From, To: own[0].To, Failed: true, Installed: asset.Installed}, 1)
		default:
			add(asset.Record, 1)
		}
		if asset.InService {
			ages[asset.Age] += asset.Count
		}
	}
	for _, record := range class.Records {
		add(record, -1)
	}
	for _, group := range class.Fleet {
		ages[group.Age] -= group.Count
	}
	maps.DeleteFunc(records, func(_ models.Record, count float64) bool { return count == 0 })
	maps.DeleteFunc(ages, func(_, count float64) bool { return count == 0 })
	if len(records)+len(ages) > 0 || undated != 0 {
		t.Errorf("the register of %s differs by the records %+v, the ages %v and %v undated units", class.Name, records, ages, undated)
	}
	for _, a := range register.Attributes {
		isOwn := !slices.Contains([]models.Role{models.NamedFactor, models.FixedAtInstall, models.Descriptive}, a.Role)
		if len(a.Codes) != len(register.Assets) || isOwn != (a.Levels == nil) || isOwn && a.Numbers == nil || !isOwn && a.Levels[0] != "" {
			t.Errorf("the attribute %+v is unsound", a)
		}
	}
}

func either[T any](condition bool, ifSo, ifNot T) T {
	if condition {
		return ifSo
	}
	return ifNot
}
