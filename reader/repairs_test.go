package reader_test

import (
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"wearout/models"
)

// histories writes each asset, as in "A 0-9 on: 1 at 2-3" for one in service that was watched
// from 0 to 9 and failed once between 2 and 3.
func histories(class models.Class) string {
	if class.Register == nil {
		return "no register"
	}
	var assets []string
	for i, a := range class.Register.Assets {
		text := fmt.Sprintf("%s %.3g-%.3g", a.ID, a.Entry, a.From) + either(a.InService, " on", either(a.Removed, " removed", " gone"))
		for _, r := range class.Register.Repairs {
			if int(r.Asset) == i {
				text += fmt.Sprintf(": %g at %.3g-%.3g", r.Count, r.From, r.To)
			}
		}
		assets = append(assets, text)
	}
	slices.Sort(assets)
	return strings.Join(assets, ", ")
}

const mains = `== Mains
	asset id | install year | removal year
	A | 2000 |
	B | 2000 | 2006
	C | 2005 |
	`

const breaks = "== Breaks\nasset id | failure year\n"

const ageLog = `== Engines
	asset id | age | status
	A | 9 | in service
	A | 2 | failed
	A | 5 | failed
	A | 5 | failed
	B | 7 | in service
	`

func TestRepairedUnitsKeepEveryFailure(t *testing.T) {
	for _, c := range []struct {
		name, sketch, settings, histories, lives, warns string
		leftOut                                         int
	}{
		{
			name: "a log in years", sketch: mains + breaks + "A | 2002\nA | 2009\nA | 2002\nB | 2004\nB | 2008", leftOut: 1, warns: "3 of 5 failures (60%) are repeats",
			histories: "A 0-10 on: 2 at 2-3: 1 at 9-10, B 0-7 removed: 1 at 4-5, C 0-5 on", lives: "1 F2-3, 1 F4-5, 1 S5",
		},
		{
			name: "from a later year", sketch: mains + breaks + "A | 2002\nA | 2009", settings: "records from | 2004", leftOut: 1, warns: "1 event was left out",
			histories: "A 4-10 on: 1 at 9-10, B 4-7 removed, C 0-5 on", lives: "1 S5, 1 S7 from 4, 1 F9-10 from 4",
		},
		{
			name: "two logs that overlap", sketch: mains + breaks + "A | 2002\nA | 2009\n== Later breaks\nasset id | failure year\nA | 2009\nA | 2009", leftOut: 1,
			histories: "A 0-10 on: 1 at 2-3: 2 at 9-10, B 0-7 removed, C 0-5 on",
		},
		{
			name: "a log in dates", leftOut: 1, settings: "as of | 2009-12-31",
			sketch:    "== Mains\nasset id | install date\nA | 2000-01-02\nB1 |\n== Breaks\nasset id | failure date\nA | 2002-01-02\nA | 2005-07-03\nA | 2005-07-03\n",
			histories: "A 0-10 on: 1 at 2-2: 1 at 5.5-5.5, B1 0-0 on",
		},
		{
			name: "the register has the first failure too", sketch: "== Mains\nasset id | install year | failure year\nA | 2000 | 2002\nB | 2000 | 2003\n" + breaks + "A | 2002\nA | 2009",
			histories: "A 0-10 on: 1 at 2-3: 1 at 9-10, B 0-10 on: 1 at 3-4",
		},
		{
			name: "gone at an unknown time", sketch: "== Mains\nasset id | install year | status\nA | 2000 | abandoned\nB | 2009 | active\n" + breaks + "A | 2002\nA | 2004",
			histories: "A 0-5 gone: 1 at 2-3: 1 at 4-5, B 0-1 on",
		},
		{
			name: "failures that repeat the install year", leftOut: 1,
			sketch:    "== Pump register\nasset id | install year\nA | 2000\nB | 2000\n== Pump failures\nasset id | install year | failure year\nA | 2000 | 2008\nA | 2000 | 2003\nC | 1999 | 2001",
			histories: "A 0-9 on: 1 at 3-4: 1 at 8-9, B 0-9 on, C 0-3 gone: 1 at 2-3",
		},
		{
			name: "counts", sketch: "== Mains\nasset id | install year | Breaks\nA | 2000 | 3\nB | 2006 | 0\nC | 2009 |", settings: "records from | 2004", warns: `"Breaks" was read as each unit's failures since 2004`,
			histories: "A 4-10 on: 3 at 4-10, B 0-4 on, C 0-1 on", lives: "1 S1, 1 F4-10 from 4, 1 S4",
		},
		{
			name: "counts of one, on request", sketch: "== Mains\nasset id | age | failures\nA | 8 | 1\nB | 6 | 0", settings: "on failure | repair", warns: "since it was installed",
			histories: "A 0-8 on: 1 at 0-8, B 0-6 on",
		},
		{
			name: "counts give way to a log", sketch: "== Mains\nasset id | install year | Breaks\nA | 2000 | 3\nB | 2000 | 0\n" + breaks + "A | 2004", settings: "on failure | repair",
			histories: "A 0-5 on: 1 at 4-5, B 0-5 on",
		},
		{name: "a log of ages", sketch: ageLog, warns: "2 of 3 failures", histories: "A 0-9 on: 1 at 2-2: 2 at 5-5, B 0-7 on", lives: "1 F2-2, 1 S7"},
		{
			name: "ages without an end row", sketch: ageLog + "C | 1 | failed\nC | 3 | failed", settings: "on failure | repair", warns: "no row after their last failure",
			histories: "A 0-9 on: 1 at 2-2: 2 at 5-5, B 0-7 on, C 0-3 gone: 1 at 1-1: 1 at 3-3",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			study := read(t, models.Options{}, workbook(t, c.sketch+costs+c.settings))
			class := study.Classes[0]
			got := histories(class)
			if got != c.histories || class.Settings.OnFailure != "repair" || !strings.HasSuffix(lives(study), c.lives) {
				t.Errorf("under %q\n got %s\nwant %s\nwith %s", class.Settings.OnFailure, got, c.histories, lives(study))
			}
			if left := len(study.LeftOut) - int(class.Undated.Count); left != c.leftOut || !strings.Contains(warnings(study), c.warns) {
				t.Errorf("want %q and %d rows left out, got\n%s", c.warns, c.leftOut, remarks(study))
			}
			checkRegister(t, class)
		})
	}
}

func TestRenewalStartsANewLife(t *testing.T) {
	renew := set("on failure=renew")
	checkExamples(t, []example{
		{name: "a log", options: renew, sketch: mains + breaks + "A | 2002\nA | 2009\nB | 2004", lives: "Mains: 1 S1, 1 F2-3, 1 S3, 1 F4-5, 1 S5, 1 F7-8", fleet: "1 at 1 A, 1 at 5 C"},
		{name: "removed as it failed", options: renew, sketch: mains + breaks + "B | 2006", lives: "Mains: 1 S2, 1 F6-7, 1 S7", fleet: "1 at 2 C, 1 at 7 A"},
		{
			name: "a successor with its own row", options: renew, sketch: "== Mains\nasset id | install year | failure year\nA | 2000 | 2003\nA | 2003 |\nB | 2000 | 2005",
			lives: "Mains: 1 S1, 1 F3-4, 1 S3, 1 F5-6", fleet: "1 at 1 B, 1 at 3 A", warns: "used again",
		},
		{
			name: "an undated first life", options: renew, sketch: mains + "D1 | |\n" + breaks + "D1 | 2002\nD1 | 2006", leftOut: 1, warns: "no install date",
			lives: "Mains: 1 S1, 1 S2, 1 F4-5, 2 S7", fleet: "1 at 1 D1, 1 at 2 C, 1 at 7 A",
		},
		{name: "ages", options: renew, sketch: ageLog, lives: "Engines: 1 F2-2, 1 F3-3, 1 S4, 1 S7", fleet: "1 at 4 A, 1 at 7 B", leftOut: 1},
		{name: "ages, to the first failure", options: firstFailures, sketch: ageLog, lives: "Engines: 1 F2-2, 1 S7", fleet: "1 at 7 B", leftOut: 3},
	})
}

func TestRepairIsInferredOverTheWholeLog(t *testing.T) {
	register, firsts := "== Data\nclass | asset id | install date\nPVC | P | 2000-02-03\n", "== Log\nasset id | failure date | crew\n"
	for i := range 9 {
		register, firsts = register+fmt.Sprintf("Iron | %d | 2000-02-03\n", i+10), firsts+fmt.Sprintf("%d | 2004-05-06 | x\n", i+10)
	}
	other := "== Poles\nasset id | install date | failure date\nZ | 2000-02-03 | 2004-05-06\nY | 2000-02-03 |\n"
	for more, want := range map[string]string{
		"10 | 2005-05-06\n":                          ",,",
		"10 | 2005-05-06\n11 | 2005-05-06\n":         "repair,repair,",
		"10 | 2004-05-06 | y\n11 | 2004-05-06 | y\n": ",,",
		"10 | 2005-05-06\n11 | 2005-05-06\n== Own\nclass | on failure\nIron | renew\n": ",renew,",
	} {
		var got []string
		for _, class := range read(t, costOptions, workbook(t, register+firsts+more+other)).Classes {
			got = append(got, class.Settings.OnFailure)
		}
		if strings.Join(got, ",") != want {
			t.Errorf("with %q the classes are %q, want %s", more, got, want)
		}
	}
}

func TestAStrayDuplicateIsNoLogOfAges(t *testing.T) {
	found := problems(t, costOptions, workbook(t, "== Pole\nasset id | age | failed\nA | 3 | yes\nA | 5 | no\nB | 2 | yes\nB | 6 | no\nC | 4 | yes\nD | 4 | yes"))
	if len(found) != 2 || !strings.Contains(found[0].Found, "duplicate") {
		t.Error(found)
	}
}

func TestLostUnitsGetOneWarning(t *testing.T) {
	study := read(t, costOptions, workbook(t, mains+breaks+"A | 2005\nB | 2005\nC | 2001\nC | 2002\nC | 2003\nX | 2004\nX | 2005"))
	if got := warnings(study); strings.Contains(got, "\n") || !strings.Contains(got, "5 of 7 rows") || !strings.Contains(got, "hides wear-out") || len(study.LeftOut) != 5 {
		t.Error(got)
	}
}

// randomMains returns the rows of a register with further columns, and those of its log.
func randomMains(random *rand.Rand, dated bool) (register, log []string) {
	when := func(year int) string {
		return fmt.Sprint(year) + either(dated, fmt.Sprintf("-0%d-15", 1+random.IntN(2)), "")
	}
	pick := func(values ...string) string { return values[random.IntN(len(values))] }
	for i := range 60 {
		id, year := either(i%10 == 0, "", fmt.Sprint("U", i)), 1995+random.IntN(6)
		removal := either(random.IntN(5) == 0, when(2010), "")
		register = append(register, strings.Join([]string{
			pick("Iron", "PVC"), id, either(i%13 == 1, "", when(year)), removal, pick("clay", "Clay", "sand", ""), pick("5", "70.5", ""), pick("High St", "Low St"),
		}, ","))
		for n := random.IntN(4); n > 0 && id != ""; n-- {
			log = append(log, id+","+when(2001+random.IntN(9))+","+pick("rust", "Rust", "frost", ""))
		}
	}
	return register, log
}

func TestARegisterAgreesWithItsRecordsInAnyOrderOfRows(t *testing.T) {
	for seed := range uint64(24) {
		random, dated := rand.New(rand.NewPCG(seed, 15)), seed%2 == 0
		register, log := randomMains(random, dated)
		options := set("failure cost=5", "planned cost per metre=1", "as of=2012", "records from="+either(seed%4 < 2, "2003", "start"),
			"on failure="+[]string{"replace", "renew", "repair"}[seed%3])
		var first string
		for range 2 {
			kind := either(dated, "date", "year")
			study := read(t, options,
				textFile(t, "register.csv", fmt.Sprintf("class,asset id,install %s,removal %[1]s,soil,length (m),street\n%s\n", kind, strings.Join(register, "\n"))),
				textFile(t, "log.csv", fmt.Sprintf("asset id,failure %s,cause\n%s\n", kind, strings.Join(log, "\n"))))
			slices.SortFunc(study.Classes, func(a, b models.Class) int { return strings.Compare(a.Name, b.Name) })
			failures := 0.0
			for _, class := range study.Classes {
				checkRegister(t, class)
				_, firsts := class.Counts()
				for _, r := range class.Register.Repairs {
					failures, firsts = failures+r.Count, 0
				}
				failures += firsts
			}
			if unused := slices.DeleteFunc(slices.Clone(study.LeftOut), func(row models.LeftOutRow) bool { return row.Place.File != "log.csv" }); int(failures)+len(unused) != len(log) {
				t.Errorf("seed %d: of %d logged failures, %v count and %d are listed", seed, len(log), failures, len(unused))
			}
			text, err := json.Marshal(study.Classes)
			if must(t, err); first != "" && first != string(text) {
				t.Errorf("seed %d: the order of the rows changes the classes", seed)
			}
			first = string(text)
			for _, rows := range [][]string{register, log} {
				random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
			}
		}
	}
}

func TestSpansWithoutFailuresDoNotHideRepeats(t *testing.T) {
	study := read(t, models.Options{}, workbook(t, `== Lifts
		asset id | entry age | age | status
		A | 0 | 2 | failed
		A | 2 | 5 | failed
		A | 5 | 9 | in service
		B | 0 | 3 | in service
		B | 3 | 7 | in service
		`+costs))
	want := "A 0-9 on: 1 at 2-2: 1 at 5-5, B 0-7 on"
	if got := histories(study.Classes[0]); got != want || !strings.Contains(warnings(study), "1 of 2 failures") {
		t.Errorf("got %s\nwant %s\n%s", got, want, remarks(study))
	}
}

func TestAFollowUpOrderIsNoSignOfRepairs(t *testing.T) {
	for second, want := range map[string]string{"2020-03-09": "", "2020-05-09": "repair"} {
		study := read(t, models.Options{}, workbook(t, `== Assets
			asset id | install date
			A | 2001-02-03
			B | 2003-04-05
			C | 2005-06-07
			== Log
			asset id | failure date
			A | 2020-03-02
			A | `+second+`
			B | 2021-07-08
			`+costs))
		if got := study.Classes[0].Settings.OnFailure; got != want {
			t.Errorf("a second order on %s: got %q", second, got)
		}
	}
}

func TestARowOfNoUnitsHasNoRepairs(t *testing.T) {
	study := read(t, models.Options{}, workbook(t, `== Lifts
		age | status | count
		4 | failed | 2
		9 | in service | 3
		5 | failed | 0
		`+costs+`
		on failure | repair`))
	if repairs := study.Classes[0].Register.Repairs; len(repairs) != 1 || repairs[0].Count != 2 {
		t.Errorf("got %+v", repairs)
	}
}
