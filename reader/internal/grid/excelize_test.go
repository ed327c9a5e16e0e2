package grid

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/reader/internal/cell"
)

func randomValue(random *rand.Rand) any {
	words := []string{"pole", "a<b & c>d", `6" main`, "變壓器", "⚡🔌", "two\nlines", " padded ", "=1+1", "'"}
	switch random.IntN(4) {
	case 0:
		return random.IntN(1e6) - 1000
	case 1:
		return float64(random.IntN(2e9)-1e9) / 1e4
	case 2:
		return random.IntN(2) == 0
	}
	return fmt.Sprint(words[random.IntN(len(words))], random.IntN(50))
}

func TestRandomWorkbooksReadAsExcelizeReadsThem(t *testing.T) {
	for seed := range uint64(5) {
		random := rand.New(rand.NewPCG(seed, 1))
		file := excelize.NewFile()
		for range 3000 {
			if err := file.SetCellValue("Sheet1", cell.Name(random.IntN(40), 1+random.IntN(1500)), randomValue(random)); err != nil {
				t.Fatal(err)
			}
		}
		sheet := open(t, must(file.WriteToBuffer()).Bytes()).Sheets[0]
		filled := 0
		for i, row := range must(file.GetRows("Sheet1", excelize.Options{RawCellValue: true})) {
			for column, want := range row {
				c := at(sheet, cell.Name(column, i+1))
				got := c.Text
				if c.Kind == cell.Number || c.Kind == cell.Bool {
					got = strconv.FormatFloat(c.Number, 'f', -1, 64)
				}
				if got != want {
					t.Fatalf("seed %d, %s: got %q, want %q", seed, cell.Name(column, i+1), got, want)
				}
				if want != "" {
					filled++
				}
			}
		}
		if sheet.cells.len != filled {
			t.Errorf("seed %d: %d cells, want %d", seed, sheet.cells.len, filled)
		}
	}
}

func TestEncryptedWorkbooksNeedTheirPassword(t *testing.T) {
	plain := saved("openpyxl.xlsx")
	locked := must(excelize.Encrypt(plain, &excelize.Options{Password: "Pässword"}))
	book, err := Open(t.Context(), "", locked, "Pässword")
	if err != nil || !book.Encrypted || listing(book.Sheets[0]) != listing(open(t, plain).Sheets[0]) {
		t.Fatalf("got %+v, %v", book, err)
	}
	if again := open(t, book.Workbook); again.Encrypted {
		t.Error("the workbook handed on is still encrypted")
	}
	wantRefusal(t, locked, "Put the password in the environment variable")
	wantRefusal(t, append(locked, make([]byte, MaxFileBytes/2)...), "larger than 75 MB")
	for _, data := range [][]byte{locked, locked[:len(locked)-600]} {
		if _, err := Open(t.Context(), "", data, "password"); err == nil || !strings.Contains(err.Error(), "does not open") {
			t.Errorf("wrong password: got %v", err)
		}
	}
}

// If this fails, excelize's calculator may be able to replace package formula.
func TestExcelizeMiscalculatesEverydayFormulas(t *testing.T) {
	for formula, want := range map[string]string{
		`IF(A1="","in service","failed")`: "in service",
		`IF(5,1,2)`:                       "1",
		`ROUNDUP(0.1+0.2,1)`:              "0.3",
		`SUM(B1:B2)`:                      uncalculated,
	} {
		file := excelize.NewFile()
		if err := errors.Join(
			file.SetCellValue("Sheet1", "B1", 5),
			file.SetCellFormula("Sheet1", "B2", "NOSUCH(1)"),
			file.SetCellFormula("Sheet1", "C1", formula),
		); err != nil {
			t.Fatal(err)
		}
		if got := at(open(t, must(file.WriteToBuffer()).Bytes()).Sheets[0], "C1").String(); got != want {
			t.Errorf("%s: got %s, want %s", formula, got, want)
		}
		if theirs, err := file.CalcCellValue("Sheet1", "C1"); err != nil || theirs == want {
			t.Errorf("%s: excelize no longer miscalculates it: %q, %v", formula, theirs, err)
		}
	}
}
