package reader_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"wearout/models"
	"wearout/reader"
)

const lastYear = 2024

// asset is a unit of a random fleet. Its failure year is 0 while it is in service.
type asset struct {
	id, class         string
	installed, failed int
}

func randomFleet(random *rand.Rand, size int) []asset {
	assets := make([]asset, size)
	for i := range assets {
		a := asset{id: fmt.Sprintf("U-%d", i), class: []string{"Pole", "Switch"}[i%2], installed: lastYear - random.IntN(15)}
		if year := a.installed + random.IntN(20); year <= lastYear {
			a.failed = year
		}
		assets[i] = a
	}
	return assets
}

func (a asset) row() string {
	return strings.TrimSuffix(fmt.Sprintf("%s,%s,%d,%d", a.id, a.class, a.installed, a.failed), ",0")
}

func csvFile(t testing.TB, name, header string, rows []string) string {
	t.Helper()
	return textFile(t, name, header+"\n"+strings.Join(rows, "\n"))
}

const registerHeader = "asset id,class,install year,failure year"

func byName(study *models.Study) *models.Study {
	slices.SortFunc(study.Classes, func(a, b models.Class) int { return strings.Compare(a.Name, b.Name) })
	return study
}

func TestEveryFormOfOneFleetAgrees(t *testing.T) {
	options := costOptions
	options.AsOf = fmt.Sprint(lastYear)
	for seed := range uint64(20) {
		random := rand.New(rand.NewPCG(seed, 1))
		var register, units, log, table, cohorts []string
		for _, a := range randomFleet(random, 200) {
			register, units = append(register, a.row()), append(units, fmt.Sprintf("%s,%s,%d", a.id, a.class, a.installed))
			if a.failed == 0 {
				table = append(table, fmt.Sprintf("%s,%s,%d,0,1", a.id, a.class, lastYear-a.installed))
				cohorts = append(cohorts, fmt.Sprintf("%s,%s,%d,1", a.id, a.class, a.installed))
				continue
			}
			log = append(log, fmt.Sprintf("%s,%d", a.id, a.failed), fmt.Sprintf("%s,%d", a.id, a.failed+random.IntN(lastYear-a.failed+1)))
			table = append(table, fmt.Sprintf("%s,%s,%d,1,0", a.id, a.class, a.failed-a.installed))
			cohorts = append(cohorts, fmt.Sprintf("%s,%s,%d,1%s1", a.id, a.class, a.installed, strings.Repeat(",", a.failed-2009)))
		}
		want := byName(read(t, options, csvFile(t, "register.csv", registerHeader, register)))
		for _, rows := range [][]string{register, log} {
			random.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
		}
		years := ""
		for year := 2010; year <= lastYear; year++ {
			years += fmt.Sprint(",", year)
		}
		if shuffled := byName(read(t, options, csvFile(t, "register.csv", registerHeader, register))); !reflect.DeepEqual(shuffled.Classes, want.Classes) {
			t.Errorf("seed %d: the order of the rows matters", seed)
		}
		for form, paths := range map[string][]string{
			"log":        {csvFile(t, "register.csv", "asset id,class,install year", units), csvFile(t, "log.csv", "asset id,failure year", log)},
			"life table": {csvFile(t, "table.csv", "site,class,age,failures,survivors", table)},
			"cohorts":    {csvFile(t, "cohorts.csv", "site,class,install year,installed"+years, cohorts)},
		} {
			if got := byName(read(t, options, paths...)); lives(got) != lives(want) {
				t.Errorf("seed %d: the %s gives\n%s\nand the register\n%s", seed, form, lives(got), lives(want))
			}
		}
	}
}

// Each row of a register is one unit, and each row of a log one failure, so the
// rows used can be counted again from the records.
func TestEveryRowIsUsedOrListed(t *testing.T) {
	for seed := range uint64(60) {
		random := rand.New(rand.NewPCG(seed, 2))
		var register, log []string
		for _, a := range randomFleet(random, 80) {
			if a.failed != 0 {
				log = append(log, fmt.Sprintf("%s,%d", a.id, a.failed))
			}
			register = append(register, fmt.Sprintf("%s,%s,%d", a.id, a.class, a.installed))
			switch random.IntN(12) {
			case 0:
				register = append(register, []string{"Total,,", "asset id,class,install year", "Checked by the depot in March", "-,-,-", "X,Pole,soon", "Y,Pole,2030"}[random.IntN(6)])
			case 1:
				register = append(register, fmt.Sprintf("%s,%s,%d", a.id, a.class, a.installed-random.IntN(2)))
			case 2:
				log = append(log, fmt.Sprintf("%s,%d", []string{a.id, "stranger", ""}[random.IntN(3)], 2005+random.IntN(25)))
			}
		}
		options := set("failure cost=5", "planned cost=1", "as of=2024", "records from=2014")
		options.SkipBadRows = true
		study := read(t, options, csvFile(t, "register.csv", "asset id,class,install year", register), csvFile(t, "log.csv", "asset id,failure year", log))
		if !slices.IsSortedFunc(study.LeftOut, func(a, b models.LeftOutRow) int {
			return cmp.Or(strings.Compare(b.Place.File, a.Place.File), len(a.Place.Cell)-len(b.Place.Cell), strings.Compare(a.Place.Cell[1:], b.Place.Cell[1:]))
		}) {
			t.Errorf("seed %d: the rows left out are not in order", seed)
		}
		used := 0.0
		for _, class := range study.Classes {
			for _, record := range class.Records {
				if used += record.Count; record.Failed {
					used += record.Count
				}
			}
		}
		if rows := len(register) + len(log); study.RowsRead != rows || study.RowsUsed != int(used) || int(used)+len(study.LeftOut) != rows {
			t.Errorf("seed %d: of %d rows, %v are in the records; the study read %d, used %d and lists %d", seed, rows, used, study.RowsRead, study.RowsUsed, len(study.LeftOut))
		}
	}
}

var sheets = []string{
	"id,class,install date,failure date,status\nA,Pole,2000-01-05,2020-08-04,failed\nB,Pole,1999,,ok\nC,Switch,2020-02,2020,failed",
	"id,install year,end year,status,count\nA,2000,2020,removed,1\nB,2020,2020,failed,1\nD,2019,,ok,5",
	"asset id,failure date\nB,2021-01-01\nA,2020\nB,2020-09",
	"age,at risk,failures,survivors,removed\n0,10,1,2,0\n1,7,1,0,1\n30+,5,5,0,0\nTotal,,7",
	"year of service,failures,survivors\n1,1,2\n2,0,7\n9,3,3",
	"install year,installed,2020,2021\n2019,9,1,1\n2020,5,1,0",
	"year,installed,failures\n2020,9,5\n2021,5,",
	"lower,upper,event,count,entry\n1,1,Left,3,0\n1,2,3,4,1\n2,,0,9,0",
	"id,age (months),failed,entry age\nA,0,yes,0\nB,5,no,5",
	"id,install date,SITEID,System status\nA,951955200000,N,INST\nB,,N,INAK\nC,unknown,S,DLFL",
	"WONUM,id,SITEID,WORKTYPE,STATUS,FAILDATE,REPORTDATE,Breakdown\n1,A,N,CM,COMP,,2020-01-01,X\n2,B,N,PM,CAN,2021,2021,",
	"id,replacement date,reason\nA,2018-01-15,planned\nA,2020,failure\nB,2020-02,failure",
	"hours,inspected,failed\n5,43,1\n9,26,12",
	"their header,their value,means\nstatus,ok,only\n,A,failed\n,2,ignore",
	",Pole,Switch\nlead time,6 months,2\nshape,2,3\nscale,9,9",
	"class,shape,scale\nA,2,3\n\ntheir header,means\nhours,age",
}

// FuzzRead checks that any sheet gives problems or sound records.
func FuzzRead(f *testing.F) {
	for _, seed := range sheets {
		f.Add(seed, true)
	}
	f.Fuzz(checkSound)
}

func checkSound(t *testing.T, text string, skip bool) {
	options := costOptions
	options.SkipBadRows = skip
	input, err := reader.Read(t.Context(), []string{textFile(t, "a.csv", text)}, options, "")
	if err != nil {
		return
	}
	for _, class := range input.Study.Classes {
		for _, r := range class.Records {
			if !(r.Count > 0 && r.Entry >= 0 && r.From >= r.Entry) || r.Failed && !(r.To >= r.From && r.To > 0) {
				t.Errorf("unsound record %+v from\n%s", r, text)
			}
		}
	}
	if _, err := json.Marshal(input.Study); err != nil || input.Study.RowsUsed < 0 {
		t.Errorf("%v, with %d rows used, from\n%s", err, input.Study.RowsUsed, text)
	}
}

// jumble returns tables of every form with some cells changed at random.
func jumble(random *rand.Rand) string {
	pick := func(list []string) string { return list[random.IntN(len(list))] }
	odd := strings.Split("|||-|0|1|30+|2020|1900|9999|2021-06-30|2021-06|03/04/2020|failed|removed|no|Total|Pole|A|age|class|count|status|failures|2.5|-1|1e12|n/a|period|month|6%|a note in words", "|")
	var text strings.Builder
	for range 1 + random.IntN(3) {
		for line := range strings.SplitSeq(pick(sheets), "\n") {
			for range []int{1, 1, 1, 1, 1, 1, 0, 2}[random.IntN(8)] {
				for value := range strings.SplitSeq(line, ",") {
					if random.IntN(12) == 0 {
						value = pick(odd)
					}
					text.WriteString(value + ";")
				}
				text.WriteString("\n")
			}
		}
		text.WriteString(pick([]string{"\n", "\n", "Switch\n", "\nrecords from;2020-07-01\n", "\nas of;2021-03-01\n", "\nperiod;month\n"}))
	}
	return text.String()
}

func TestJumbledSheetsGiveProblemsOrSoundRecords(t *testing.T) {
	for seed := range uint64(300) {
		checkSound(t, jumble(rand.New(rand.NewPCG(seed, 3))), seed%4 > 0)
	}
}
