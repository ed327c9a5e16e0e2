package reader_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"wearout/models"
)

// readings writes each class's grades, then its readings as "id grade@age" and its refurbishments as "id+age".
// An undated unit has the year in place of the age.
func readings(study *models.Study) string {
	var classes []string
	for _, class := range study.Classes {
		r := class.Register
		if r == nil {
			classes = append(classes, "none")
			continue
		}
		at := func(asset int32, age, when float64) string {
			if r.Assets[asset].Undated {
				return fmt.Sprintf("%.1f", when)
			}
			return fmt.Sprintf("%.1f", age)
		}
		var all []string
		for _, x := range r.Readings {
			all = append(all, r.Assets[x.Asset].ID+" "+r.Grades[x.Grade]+"@"+at(x.Asset, x.Age, x.When))
		}
		for _, x := range r.Refurbishments {
			all = append(all, r.Assets[x.Asset].ID+"+"+at(x.Asset, x.Age, x.When))
		}
		classes = append(classes, strings.Join(r.Grades, ">")+": "+strings.Join(all, ", "))
	}
	return strings.Join(classes, "; ")
}

const inspectedPoles = `== Poles
	asset id | install date | failure date
	P1 | 1990-01-01 | 2020-06-01
	P2 | 2000-01-01
`

func TestTheFormsOfInspectionRecords(t *testing.T) {
	const both = "Good>Poor: P2 Good@10.0, P1 Good@10.0, P1 Poor@25.0"
	for _, e := range []struct{ name, sketch, set, want, says string }{
		{name: "plain", want: both, sketch: inspectedPoles + `== Inspections
			asset id | inspection date | condition
			p1 | 2015-01-01 | Poor
			P2 | 2010-01-01 | Good
			P1 | 2000-01-01 | Good`},
		{name: "Maximo's meter readings", want: both, says: `measures "HEIGHT"`, sketch: inspectedPoles + `== Readings
			ASSETNUM | METERNAME | MEASUREDATE | OBSERVATION
			P1 | CONDITION | 2015-01-01 | Poor
			P1 | HEIGHT | 2015-01-01 | 12
			P2 | CONDITION | 2010-01-01 | Good
			P1 | CONDITION | 2000-01-01 | Good`},
		{name: "SAP's measurement documents", want: both, sketch: inspectedPoles + `== Measurements
			Equipment | Characteristic | Date | Valuation code
			P1 | POLE_COND | 01.01.2015 | Poor
			P2 | POLE_COND | 13.01.2010 | Good
			P1 | POLE_COND | 01.01.2000 | Good`},
		{name: "Esri's latest", want: "Good>Poor: P2 Good@10.0, P1 Poor@25.0", sketch: `== Poles
			FACILITYID | INSTALLDATE | failure date | CONDITION | CONDITIONDATE
			P1 | 1990-01-01 | 2020-06-01 | Poor | 2015-01-01
			P2 | 2000-01-01 | | Good | 2010-01-01`},
		{name: "a column for each year", want: "Good>Fair>Poor: B2 Good@5.5, B2 Fair@15.5, B1 Fair@15.5, B1 Poor@25.5, B1+20.5", sketch: `== Bridges
			asset id | year built | Last rehab | 2015 | 2005
			B1 | 1990 | 2010 | Poor | Fair
			B2 | 2000 | | Fair | Good`},
		{name: "yearly counts are no grades", want: "none", sketch: `== Poles
			asset id | install year | failure year | 2014 | 2015
			P1 | 1990 | 2015 | 3 | 3
			P2 | 2000 | | 3 | 3`},
		{name: "no register", set: "grades=10 to 8", want: "10>9>8: R1 10@1999.0, R1 8@2005.2, R2 9@2005.2, R1+1996.5", sketch: `== Roads
			streetID | PCI | dateRated | dateLastOverlay
			R1 | 10 | '12/98 | 1996
			R1 | 8 | '3/05 | 1996
			R2 | 9 | '3/05`},
		{name: "ages alone", want: "Good>Poor: S2 Good@5.0, S1 Good@30.0, S1 Poor@41.0", sketch: `== Sewers
			pipe id | age (years) | condition
			S1 | 30 | Good
			S1 | 41 | Poor
			S2 | 5 | Good`},
		{name: "an undated grade beside failures", want: ": ", sketch: `== Poles
			asset id | install year | failure year | condition
			P1 | 1990 | 2015 | Poor
			P2 | 2000 | | Good`},
		{name: "an undated grade without failures", set: "as of=2020-12-31", want: "Good>Poor: P2 Good@21.0, P1 Poor@31.0", says: "have no dates", sketch: `== Poles
			asset id | install year | condition
			P1 | 1990 | Poor
			P2 | 2000 | Good`},
		{name: "the register repeats the latest under another name", set: "grades=1, 2, 3", want: "1>2>3: P2 1@10.0, P2 2@18.0, P1 3@25.0", sketch: `== Poles
			asset id | install date | failure date | CONDITION | LASTINSP
			P1 | 1990-01-01 | 2020-06-01 | G3 | 2015-01-01
			P2 | 2000-01-01 | | G2 | 2018-01-01
			== Inspections
			asset id | inspection date | grade
			P1 | 2015-01-01 | 3
			P2 | 2010-01-01 | 1`},
		{name: "an id that is used again", set: "on failure=renew", want: "Good>Poor: P1 Good@5.0, P1 Poor@15.0", sketch: `== Poles
			asset id | install date
			P1 | 1990-01-01
			== Failures
			asset id | failure date
			P1 | 2010-01-01
			== Inspections
			asset id | inspection date | condition
			P1 | 2005-01-01 | Poor
			P1 | 2015-01-01 | Good
			== Settings
			as of | 2020`},
		{name: "units joined to their inspections", want: both, set: "on failure=replace", sketch: `== Poles
			asset id | install date | failure date | inspection date | condition
			P1 | 1990-01-01 | 2020-06-01 | 2000-01-01 | Good
			P1 | 1990-01-01 | 2020-06-01 | 2015-01-01 | Poor
			` + strings.Repeat("P2 | 2000-01-01 | | 2010-01-01 | Good\n", 30)},
		{name: "a lining that has no date", want: ": ", sketch: `== Mains
			asset id | install year | failure year | lined | lined material
			M1 | 1990 | 2015 | YES | Cement
			M2 | 2000 | | NO`},
		{name: "a sheet for each year", want: "Good>Poor: P2 Good@10.5, P1 Good@20.5, P1 Poor@25.5", sketch: inspectedPoles + `== 2010
			asset id | condition
			P1 | Good
			P2 | Good
			== Survey 2015
			asset id | condition
			P1 | Poor`},
		{name: "grades under a status, in German", want: "gut>schlecht: P2 gut@10.0, P1 schlecht@25.0", sketch: inspectedPoles + `== Prüfungen
			Anlagennummer | Inspektionsdatum | Zustand | failed
			P1 | 13.01.2015 | schlecht | yes
			P2 | 01.01.2010 | gut | no`},
		{name: "inspections as work orders", want: "Good>Poor: P2 Good@10.0, P1 Poor@25.0", sketch: inspectedPoles + `== Inspections
			WONUM | ASSETNUM | WORKTYPE | ACTFINISH | CONDITIONCODE
			1 | P1 | INSP | 2015-01-01 | Poor
			2 | P2 | INSP | 2010-01-01 | Good`},
		{name: "a grade that was typed over", want: "Good>Poor: P3 Poor@10.0, P2 Good@15.0", sketch: `== Poles
			asset id | install date | failure date | condition | inspection date
			P1 | 1990-01-01 | 2020-06-01 | Failed | 2015-01-01
			P2 | 1995-01-01 | | Good | 2010-01-01
			P3 | 2000-01-01 | | Poor | 2010-01-01`},
		{name: "grades under an unknown header", want: "none", says: "no column is known to hold their condition", sketch: inspectedPoles + `== Visits
			asset id | inspection date | verdict
			P1 | 2015-01-01 | 4
			P2 | 2010-01-01 | 2`},
		{name: "gaps", set: "as of=2020", want: both, says: "No one unit of the register has the asset id", sketch: inspectedPoles + `== Inspections
			asset id | inspection date | condition
			P1 | 2015-01-01 | Poor
			P1 | 2015-01-01 | Poor
			P2 | 2010-01-01 | Good
			P1 | 2000-01-01 | Good
			P2 | 1995-01-01 | Poor
			P2 | 2012-01-01 | N
			P2 | soon | Poor
			P2 | 2021-01-01 | Poor
			P9 | 2012-01-01 | Poor`},
		{name: "a refurbishment in the log", want: ": P2+12.0", sketch: `== Poles
			asset id | install date
			P1 | 1990-01-01
			P2 | 2000-01-01
			== Work
			WONUM | ASSETNUM | WORKTYPE | REPORTDATE | ACTFINISH | DESCRIPTION
			1 | P1 | EM | 2020-06-01 | 2020-06-02 | Snapped
			2 | P2 | CAP | 2011-06-01 | 2012-01-01 | Reinforce pole
			3 | P2 | CAP | 2019-06-01 | | Reinforce pole again`},
	} {
		t.Run(e.name, func(t *testing.T) {
			options := set()
			if e.set != "" {
				options = set(e.set)
			}
			study := read(t, options, workbook(t, e.sketch+costs))
			if got := readings(study); got != e.want || !strings.Contains(remarks(study), e.says) {
				t.Errorf("\n got %s\nwant %s, and %q in\n%s", got, e.want, e.says, remarks(study))
			}
		})
	}
}

// survey returns the rows of 200 units that go down through some grades, a step every ten years or so.
func survey(seed uint64, grade func(steps int) string) []string {
	random := rand.New(rand.NewPCG(seed, 0))
	var rows []string
	for unit := range 200 {
		steps := random.IntN(3)
		for year := 2000; year <= 2020; year += 5 {
			rows = append(rows, fmt.Sprintf("U%d,%d-06-15,%s", unit, year, grade(steps)))
			steps = min(4, steps+random.IntN(2))
		}
	}
	return rows
}

func surveyFile(t *testing.T, rows []string) string {
	t.Helper()
	return textFile(t, "roads.csv", "asset id,inspection date,condition\n"+strings.Join(rows, "\n"))
}

func TestTheOrderOfGradesFollowsTheirDrift(t *testing.T) {
	for seed, names := range []string{"1 2 3 4 5", "5 4 3 2 1", "A B C D E", "E D C B A", "9 8 7 6 5", "C1 C2 C3 C4 C5", "E VG G F P"} {
		rows := survey(uint64(seed), func(steps int) string { return strings.Fields(names)[steps] })
		study := read(t, set("planned cost=10"), surveyFile(t, rows))
		if got := strings.Join(study.Classes[0].Register.Grades, " "); got != names {
			t.Errorf("got %s, want %s", got, names)
		}
		rand.New(rand.NewPCG(1, 2)).Shuffle(len(rows), reflect.Swapper(rows))
		if again := read(t, set("planned cost=10"), surveyFile(t, rows)); asJSON(t, again.Classes) != asJSON(t, study.Classes) {
			t.Errorf("%s: the order of the rows matters", names)
		}
	}
}

func TestAScoreIsCutIntoBands(t *testing.T) {
	noise := rand.New(rand.NewPCG(5, 0))
	path := surveyFile(t, survey(3, func(steps int) string { return fmt.Sprint(95 - 10*steps - noise.IntN(10)) }))
	class := read(t, set("planned cost=10", "grades=80, 60", "poor from=70"), path).Classes[0]
	if got := strings.Join(class.Register.Grades, "; "); got != "80 or more; 70 to 80; 60 to 70; under 60" || class.Settings.PoorFrom != "60 to 70" {
		t.Fatalf("got %s, poor from %s", got, class.Settings.PoorFrom)
	}
	for _, r := range class.Register.Readings {
		if isPoor := r.Grade >= 2; isPoor != (r.Score < 70) {
			t.Fatalf("the score %v has the grade %d", r.Score, r.Grade)
		}
	}
	if first := read(t, set("planned cost=10"), path).Classes[0].Register.Grades[0]; !strings.HasSuffix(first, "or more") {
		t.Errorf("the best band is %s", first)
	}
}

func TestGradesThatCannotBeToldAreAskedAbout(t *testing.T) {
	const roads = `== Roads
		asset id | inspection date | overall
		R1 | 2010-05-01 | 4
		R1 | 2015-05-01 | 3
		R2 | 2010-05-01 | 2
		R2 | 2015-05-01 | 1`
	study := settle(t, roads,
		exchange{"inspections' condition", "1"}, exchange{"In what order", "2"}, exchange{"poor condition", "2"}, exchange{"planned replacement", "900"})
	if class := study.Classes[0]; strings.Join(class.Register.Grades, " ") != "4 3 2 1" || class.Settings.PoorFrom != "2" || warnings(study) != "" {
		t.Errorf("got %v, poor from %s\n%s", class.Register.Grades, class.Settings.PoorFrom, warnings(study))
	}
}

func TestSettingsThatSuitNoGradeStop(t *testing.T) {
	path := surveyFile(t, survey(1, func(steps int) string { return fmt.Sprint(steps + 1) }))
	for pair, want := range map[string]string{
		"grades=Good, Poor": "The readings have", "grades=1": "two or more", "grades=1, 2, 1": "twice",
		"poor from=7": "Its grades are", "refurbished to=Fair": "Its grades are",
	} {
		if got := problems(t, set("planned cost=1", pair), path).Error(); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", pair, got)
		}
	}
}

func TestPublicConditionDataIsRead(t *testing.T) {
	folder := filepath.Join("..", "..", "shared", "data", "condition")
	if _, err := os.Stat(folder); err != nil {
		t.Skipf("the public data is absent: %v", err)
	}
	for file, want := range map[string]string{
		"syracuse-roads.csv":  "4853 units: 10 9 8 7 6 5 4 3 2 1",
		"ontario-bridges.csv": "2780 units: 80 or more 70 to 80 60 to 70 under 60",
		"nbi-dc-2019.csv":     "244 units: G F P",
		"german-sewers.csv":   "4817 units: 6 5 4 3 2 1",
	} {
		options := models.Options{Set: []string{"planned cost=1"}, SkipBadRows: true, Shared: true}
		options.Columns = []string{"overall=condition", "YEAR_OF_IMP_097=ignore"}
		study, units := read(t, options, filepath.Join(folder, file)), 0
		for _, class := range study.Classes {
			units += len(class.Register.Assets)
		}
		if got := fmt.Sprintf("%d units: %s", units, strings.Join(study.Classes[0].Register.Grades, " ")); got != want {
			t.Errorf("%s: got %s, want %s", file, got, want)
		}
	}
}

func TestGradesDoNotHideFailuresThatWereNotRead(t *testing.T) {
	const poles = "== Poles\nasset id | install year | condition | ARIZA\nA | 1990 | Poor | 2015\nB | 1992 | Poor | 2020\nC | 1995 | Good\n"
	if study := settle(t, poles+costs, exchange{`under "ARIZA"`, "1"}); !strings.Contains(lives(study), "F25-26") {
		t.Errorf("got %s", lives(study))
	}
	study := read(t, set(), workbook(t, `== Assets
		ASSETNUM | INSTALLDATE
		A | 1990-01-01
		B | 1995-01-01
		== Inspections and repairs
		ASSETNUM | WORKTYPE | REPORTDATE | CONDITION | LASTINSP
		A | EM | 2020-01-01 | Poor | 2018-03-04`+costs))
	if _, failures := study.Classes[0].Counts(); failures != 1 {
		t.Errorf("the log was not read: %s", lives(study))
	}
}

func TestStatedMultipliersGoByTheLatestReading(t *testing.T) {
	const inspections = inspectedPoles + `== Inspections
		asset id | inspection date | condition
		P2 | 2015-01-01 | Poor
		P2 | 2005-01-01 | Good
		P1 | 2005-01-01 | Good
		== Risks
		condition | risk multiplier
		Poor | 6
	`
	register := read(t, set(), workbook(t, inspections+"Good | 0.5"+costs)).Classes[0].Register
	got := map[string]float64{}
	for i, asset := range register.Assets {
		got[asset.ID] = register.Attributes[0].Numbers[register.Attributes[0].Codes[i]]
	}
	if got["P1"] != 0.5 || got["P2"] != 6 || register.Attributes[0].Role != models.OwnRisk {
		t.Errorf("got %v", got)
	}
	if got := warnings(read(t, set(), workbook(t, inspections+costs))); !strings.Contains(got, `none for the grade "Good"`) {
		t.Errorf("warned %q", got)
	}
}

func TestInspectionsOfOneGradeAloneAreRefused(t *testing.T) {
	found := problems(t, models.Options{}, workbook(t, `== Inspections
		asset id | inspection date | condition
		P1 | 2020-01-01 | Good
		P2 | 2020-01-01 | Good
		`+costs))
	if !strings.Contains(found.Error(), "no two grades") {
		t.Errorf("got %v", found)
	}
}
