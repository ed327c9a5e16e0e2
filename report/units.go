package report

import (
	"bufio"
	"encoding/csv"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"wearout/models"
)

// Without the byte-order mark, Excel takes the text for the local code page.
const unitsHeader = "\uFEFFasset id,class,group,age,best age,due,scheduled,expected failures,delay cost,reason,units"

// laterColumns are apart so that IsUnits still knows the lists of earlier releases.
const laterColumns = ",action,length,rank"

// IsUnits reports whether a file begins as Units writes it.
func IsUnits(file io.Reader) bool {
	start := make([]byte, len(unitsHeader))
	_, err := io.ReadFull(file, start)
	return err == nil && string(start) == unitsHeader
}

// Units writes a CSV file with a row for each unit in service, to load into a GIS or an
// asset system. Ages are in each class's period, and lengths in metres. The results must come from Solve itself.
func Units(w io.Writer, results *models.Results) error {
	buffered := bufio.NewWriterSize(w, 1<<16)
	// A writer keeps its first error until it is flushed.
	_, _ = buffered.WriteString(unitsHeader + laterColumns)
	graded := slices.ContainsFunc(results.Classes, func(c models.ClassResult) bool { return c.Condition != nil })
	if graded {
		_, _ = buffered.WriteString(",condition,next inspection,poor in five years")
	}
	_ = buffered.WriteByte('\n')
	out := csv.NewWriter(buffered)
	for i := range results.Classes {
		c := &results.Classes[i]
		for u := range c.Units() {
			month := u.Scheduled.String()
			row := []string{
				inert(u.ID), inert(c.Name), inert(u.Group), figureOf(u.Age), figureOf(u.BestAge), u.Due.String(),
				month[:min(len(month), len("2006-01"))],
				figureOf(&u.ExpectedFailures), figureOf(u.DelayCost), inert(u.Reason), figureOf(&u.Count),
				string(u.Action), unlessZero(u.Metres), rankOf(u.Rank),
			}
			if graded {
				row = append(row, inert(u.Condition), u.NextInspection.String(), figureOf(u.PoorInFiveYears))
			}
			_ = out.Write(row)
		}
	}
	out.Flush()
	if out.Error() != nil {
		return fmt.Errorf("writing the list of units: %w", out.Error())
	}
	return buffered.Flush()
}

func unlessZero(x float64) string {
	if x == 0 {
		return ""
	}
	return figureOf(&x)
}

func rankOf(rank int) string {
	if rank == 0 {
		return ""
	}
	return strconv.Itoa(rank)
}

// figureOf keeps six significant figures, with no exponent.
func figureOf(x *float64) string {
	if x == nil {
		return ""
	}
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(*x, 'e', 5, 64), 64)
	return strconv.FormatFloat(rounded, 'f', -1, 64)
}

// inert keeps a spreadsheet from running users' text as a formula. A plain number is left
// alone, since an id must still match when it is loaded back.
func inert(text string) string {
	trimmed := strings.TrimLeft(text, " ")
	if trimmed == "" || !strings.ContainsRune("=+-@\t\r", rune(trimmed[0])) ||
		strings.Trim(trimmed[1:], "0123456789.") == "" && trimmed[0] == '-' {
		return text
	}
	return "'" + text
}
