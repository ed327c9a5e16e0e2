package workbook

import (
	"archive/zip"
	"bytes"
	"io"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"wearout/models"
)

var (
	cachedValue = regexp.MustCompile(`</f><v>[^<]*</v>`)
	choiceCell  = regexp.MustCompile(`(?s)(>Choose a class</t>.*?<t>)[^<]*`)
)

// choosing returns the workbook with a class chosen and no cached values, so that
// whatever opens it has to calculate.
func choosing(t *testing.T, data []byte, class string) []byte {
	t.Helper()
	in, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	succeed(t, err)
	var buffer bytes.Buffer
	out := zip.NewWriter(&buffer)
	for _, file := range in.File {
		content, err := file.Open()
		succeed(t, err)
		text, err := io.ReadAll(content)
		succeed(t, err)
		part, err := out.Create(file.Name)
		succeed(t, err)
		_, err = part.Write(choiceCell.ReplaceAll(cachedValue.ReplaceAll(text, []byte("</f>")), []byte("${1}"+class)))
		succeed(t, err)
	}
	succeed(t, out.Close())
	return buffer.Bytes()
}

// resaved opens workbooks in LibreOffice and saves them again.
func resaved(t *testing.T, workbooks ...[]byte) [][]byte {
	t.Helper()
	office, err := exec.LookPath("soffice")
	if err != nil {
		t.Skip("notice: LibreOffice is not installed, so the check sheet is not recalculated")
	}
	folder := t.TempDir()
	arguments := []string{"-env:UserInstallation=file:///" + filepath.ToSlash(filepath.Join(folder, "profile")),
		"--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(folder, "out")}
	for i, data := range workbooks {
		arguments = append(arguments, filepath.Join(folder, strconv.Itoa(i)+".xlsx"))
		succeed(t, os.WriteFile(arguments[len(arguments)-1], data, 0o600))
	}
	if output, err := exec.CommandContext(t.Context(), office, arguments...).CombinedOutput(); err != nil {
		t.Fatalf("LibreOffice: %v\n%s", err, output)
	}
	saved := make([][]byte, len(workbooks))
	for i := range saved {
		saved[i], err = os.ReadFile(filepath.Join(folder, "out", strconv.Itoa(i)+".xlsx"))
		succeed(t, err)
	}
	return saved
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-9*math.Abs(b) }

// matchProgram holds a check sheet's costs to the solver's.
func matchProgram(t *testing.T, data []byte, c *models.ClassResult) {
	t.Helper()
	findings, ages := map[string]string{}, 0
	for _, row := range underHeader(rowsOf(t, open(t, data), "Check")[checkHeaderRow-1:]) {
		findings[row["Inputs and findings"]] = row[""]
		if age := row["Replace after age"]; age == "" || age == "0" {
			continue
		}
		want := c.AgeCheck.Rows[ages]
		ages++
		if got := numberIn(t, row["Cost for each period"]); !near(got, want.Rate.Cost) {
			t.Errorf("%s at age %d: cost %v, want %v", c.Name, ages, got, want.Rate.Cost)
		}
		if got := row["Present cost of all cycles"]; isDiscounted(c) && !near(numberIn(t, got), want.NPV.Cost) || !isDiscounted(c) && got != "" {
			t.Errorf("%s at age %d: present cost %q, want %v", c.Name, ages, got, want.NPV.Cost)
		}
	}
	if ages != len(c.AgeCheck.Rows) || findings["The formulas agree with the program"] != "Yes" {
		t.Errorf("%s: %d ages, want %d; findings %q", c.Name, ages, len(c.AgeCheck.Rows), findings)
	}
	if best := bestFixedAge(c); best != nil && numberIn(t, findings["Cheapest age shown"]) != *best {
		t.Errorf("%s: the cheapest age is %s, want %v", c.Name, findings["Cheapest age shown"], *best)
	}
}

func TestTheCheckSheetsCachedValuesMatchTheProgram(t *testing.T) {
	for _, class := range append(mixedFleet().Classes, everyLife()...) {
		results := solve(t, &models.Study{Classes: []models.Class{class}})
		if c := &results.Classes[0]; c.AgeCheck != nil {
			matchProgram(t, write(t, results, models.Originals{}), c)
		}
	}
}

// withoutCharts is for speed: they take LibreOffice ten times as long as the formulas.
func withoutCharts(results models.Results) *models.Results {
	results.Classes, results.Plan = slices.Clone(results.Classes), nil
	for i := range results.Classes {
		c := &results.Classes[i]
		c.Evidence, c.CostCurve, c.Sensitivity, c.Plan = nil, nil, nil, nil
	}
	return &results
}

func TestTheCheckSheetRecalculates(t *testing.T) {
	t.Parallel()
	all := mixedFleet().Classes
	// A lookup could take this name for a pattern, and the life's powers overflow.
	awkward := stated("P*", models.Year, models.Settings{Shape: new(400.0), Scale: new(9.5)})
	results := solve(t, &models.Study{Classes: []models.Class{all[0], all[4], all[5], awkward}})
	data := write(t, results, models.Originals{})
	// The first workbook is whole, and the others are spared their charts.
	classes, workbooks, source := []*models.ClassResult{}, [][]byte{}, data
	for _, i := range results.ByStake {
		if c := &results.Classes[i]; c.AgeCheck != nil {
			classes, workbooks = append(classes, c), append(workbooks, choosing(t, source, c.Name))
			source = write(t, withoutCharts(*results), models.Originals{})
		}
	}
	saved := resaved(t, workbooks...)
	for i, c := range classes {
		matchProgram(t, saved[i], c)
	}

	// Every cached value is what its formula gives.
	cached, calculated := open(t, data), open(t, saved[0])
	for _, sheet := range []string{"Check", "Check data"} {
		fresh := rowsOf(t, calculated, sheet)
		for i, row := range rowsOf(t, cached, sheet) {
			for j, want := range row {
				x, err := strconv.ParseFloat(want, 64)
				if want != "" && (err != nil && fresh[i][j] != want || err == nil && math.Abs(numberIn(t, fresh[i][j])-x) > 1e-9*max(1, math.Abs(x))) {
					t.Errorf("%s, row %d, column %d: cached %s, calculated %s", sheet, i+1, j+1, want, fresh[i][j])
				}
			}
		}
	}

	// Saved by another program, the result sheets are still known and replaced.
	again := open(t, write(t, results, models.Originals{Workbook: saved[0]}))
	if got, want := strings.Join(again.GetSheetList(), ", "), strings.Join(cached.GetSheetList(), ", "); got != want {
		t.Errorf("fed back, the sheets are %s, want %s", got, want)
	}
}

func TestTheCheckSheetRecalculatesEveryLife(t *testing.T) {
	t.Parallel()
	results := withoutCharts(*solve(t, &models.Study{Classes: everyLife()}))
	data, workbooks := write(t, results, models.Originals{}), [][]byte{}
	for _, c := range results.Classes {
		if family := string(c.LifeInUse.Family); family != c.Name && c.Removals == nil && !c.IsRepaired() {
			t.Fatalf("%s has the life %s", c.Name, family)
		}
		workbooks = append(workbooks, choosing(t, data, c.Name))
	}
	for i, saved := range resaved(t, workbooks...) {
		matchProgram(t, saved, &results.Classes[i])
	}
}
