package evidence

import (
	"bytes"
	"errors"
	"fmt"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"codeberg.org/go-fonts/dejavu/dejavusans"
	"codeberg.org/go-pdf/fpdf"

	"wearout/models"
)

// datedRun is a register of dated units, each with an id, and a work list of all.
func datedRun(rows int) (*models.Study, *models.Results) {
	random := rand.New(rand.NewPCG(1, 2))
	class := models.Class{Name: "Трансформатор"}
	for range rows {
		day := float64(random.IntN(12000))
		class.Records = append(class.Records, models.Record{
			Count: 1, From: day / 365.25, To: (day + 1) / 365.25, Failed: random.IntN(2) == 0,
			Installed: 1980 + float64(random.IntN(12000))/365,
		})
	}
	plan := &models.Plan{}
	for age := range 30 {
		group := models.AgeGroup{Age: float64(age), Count: 15}
		for i := range 15 {
			group.Units = append(group.Units, models.Unit{ID: fmt.Sprintf("U%d-%02d", age, i), Count: 1})
		}
		class.Fleet = append(class.Fleet, group)
		plan.WorkList = slices.Insert(plan.WorkList, 0, models.WorkItem{AgeGroup: group})
	}
	study := &models.Study{Classes: []models.Class{class}}
	for i := range 200 {
		study.LeftOut = append(study.LeftOut, models.LeftOutRow{Reason: fmt.Sprint(i), Bad: i >= 120})
	}
	return study, &models.Results{Provenance: study.Provenance, Classes: []models.ClassResult{{Name: class.Name, Plan: plan}}}
}

func pack(t testing.TB, rows int, font []byte) (*Record, []byte) {
	t.Helper()
	study, results := datedRun(rows)
	record, err := New(study, results, font)
	if err != nil {
		t.Fatal(err)
	}
	pages := []string{"Replace after\n9 years", "Appendix"}
	var data bytes.Buffer
	if err := record.Pack(&data, pages); err != nil {
		t.Fatal(err)
	}
	record.Pages = pages
	if freshStudy, freshResults := datedRun(rows); !reflect.DeepEqual(study, freshStudy) || !reflect.DeepEqual(results, freshResults) {
		t.Fatal("Pack changed what it was given")
	}
	return record, data.Bytes()
}

func TestUnpackGivesWhatWasPacked(t *testing.T) {
	for _, rows := range []int{1, plainRecords, plainRecords + 1} {
		record, data := pack(t, rows, nil)
		record.Stored, record.shared = data, nil
		if got, err := Unpack(data); err != nil || !reflect.DeepEqual(got, record) {
			t.Errorf("%d rows: the record changed (error %v)", rows, err)
		}
		if _, again := pack(t, rows, nil); !bytes.Equal(data, again) {
			t.Errorf("%d rows: the bytes vary", rows)
		}
	}
}

func TestOnlyTheHeadOfTheWorkListKeepsIDs(t *testing.T) {
	_, data := pack(t, 10, nil)
	for id, want := range map[string]int{"U29-00": 1, "U20-09": 1, "U20-10": 0, "U19-00": 0} {
		if got := bytes.Count(data, []byte(id)); got != want {
			t.Errorf("%s appears %d times, want %d", id, got, want)
		}
	}
}

func TestRowsLeftOutAreCutAndStillCounted(t *testing.T) {
	record, _ := pack(t, 10, nil)
	if got := countRows(record.Results.LeftOut); got != (RowCounts{50, 50}) {
		t.Errorf("listed %v, want 50 faulty rows", got)
	}
	if record.LeftOut != (RowCounts{200, 80}) {
		t.Errorf("counted %v, want 200 rows with 80 faulty", record.LeftOut)
	}
}

func TestDamagedEvidenceIsRefused(t *testing.T) {
	_, data := pack(t, plainRecords+1, nil)
	for _, c := range []struct {
		old, new string
		want     error
	}{
		{`{"format":1`, `{"format":2`, ErrNewer},
		{fmt.Sprint(`"layout":`, Layout), fmt.Sprint(`"layout":`, Layout+1), ErrNewer},
		{`"layout"`, `"other"`, ErrDamaged},
		{`"study"`, `"other"`, ErrDamaged},
		{`"settings":{}}`, `"settings":{"horizon":1e12}}`, ErrDamaged},
		{`"class":0`, `"class":1`, ErrDamaged},
		{`"rows":[0]`, `"rows":[7]`, ErrDamaged},
		{`"runs":[`, `"runs":[1,`, ErrDamaged},
		{`"runs":[`, `"runs":[400000`, ErrDamaged},
		{`"rows":[0,`, `"rows":[`, ErrDamaged},
		{`"all":200`, `"all":20`, ErrDamaged},
		{"}\n", "", ErrDamaged},
	} {
		if _, err := Unpack(bytes.Replace(data, []byte(c.old), []byte(c.new), 1)); !errors.Is(err, c.want) {
			t.Errorf("%s as %s: got %v, want %v", c.old, c.new, err, c.want)
		}
	}
}

func TestTheCutFontMeasuresLikeTheWhole(t *testing.T) {
	record, _ := pack(t, 10, dejavusans.TTF)
	width := func(font []byte) float64 {
		doc := fpdf.New("P", "pt", "A4", "")
		doc.AddUTF8FontFromBytes("user", "", bytes.Clone(font))
		doc.SetFont("user", "", 10)
		return doc.GetStringWidth("трансформатор – £12,500 ≥ 9")
	}
	if got, want := width(record.Font), width(dejavusans.TTF); got != want || want == 0 || len(record.Font) > len(dejavusans.TTF)/4 {
		t.Errorf("width %v in %d bytes, want %v in a fraction of the font", got, len(record.Font), want)
	}
	study, results := datedRun(1)
	for _, font := range [][]byte{[]byte("ttcf...."), dejavusans.TTF[:5000]} {
		if _, err := New(study, results, font); !errors.Is(err, ErrFont) {
			t.Errorf("got %v, want ErrFont", err)
		}
	}
}

func BenchmarkPack100000DatedRows(b *testing.B) {
	study, results := datedRun(100_000)
	for b.Loop() {
		var data bytes.Buffer
		if err := newRecord(study, results).Pack(&data, nil); err != nil {
			b.Fatal(err)
		}
		b.ReportMetric(float64(data.Len()), "bytes")
	}
}

func TestRecordsThatARegisterGivesAreStoredOnce(t *testing.T) {
	for _, isWhole := range []bool{true, false} {
		study, results := datedRun(plainRecords + 1)
		class := &study.Classes[0]
		class.Register = &models.Register{Assets: []models.Asset{{Record: models.Record{Count: 1}, Undated: true}}}
		for i, record := range class.Records {
			class.Register.Assets = append(class.Register.Assets, models.Asset{Record: record}, models.Asset{Record: record})
			class.Records[i].Count = 2
		}
		if !isWhole {
			class.Records[7].Count++
		}
		var data bytes.Buffer
		if err := newRecord(study, results).Pack(&data, nil); err != nil {
			t.Fatal(err)
		}
		got, err := Unpack(data.Bytes())
		if err != nil || !slices.Equal(got.Study.Classes[0].Records, class.Records) || bytes.Contains(data.Bytes(), []byte("record_tables")) == isWhole {
			t.Errorf("where the register is whole (%v), the records changed or were stored in the wrong way: %v", isWhole, err)
		}
	}
}
