package grid

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/xuri/excelize/v2"

	"wearout/reader/internal/cell"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func open(t testing.TB, data []byte) *Book {
	t.Helper()
	book, err := Open(t.Context(), "log.csv", data, "")
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// at returns the cell at an address such as B5.
func at(sheet *Sheet, address string) cell.Cell {
	column, row, _ := cell.ParseName(address)
	if i, found := sheet.Find(row); found {
		return sheet.Row(i).Cell(column)
	}
	return cell.Cell{}
}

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
