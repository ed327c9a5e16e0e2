package report_test

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"wearout/models"
	"wearout/report"
)

func monthOf(t *testing.T, study *models.Study, results *models.Results) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := report.NewPapers(study, results, report.MemoOptions{}).Month(t.Context(), &file); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// busyMonth has so many items in each of its lists.
func busyMonth(items int) *models.Monthly {
	day := func(month time.Month) models.Date { return models.Date{Year: 2026, Month: month, Day: 1} }
	latest := models.Account{
		From: day(time.August), To: day(time.September), Planned: 25, PlannedCost: 50_000, Done: 13, DoneCost: 26_000,
		OffList: 2, OffListCost: 4000, Failures: 4, FailureCost: 20_000, ForecastFailures: new(2.6), ForecastFailureCost: new(13_000.0),
	}
	month := &models.Monthly{
		Latest: &latest, YearToDate: &models.Account{From: day(time.June), To: latest.To, Planned: 75, Done: 61, Failures: 9},
		Trend:   []models.Account{latest, latest},
		Outlook: &models.Outlook{Budget: new(1_500_000.0), Waiting: 77}, Before: &models.Outlook{Budget: new(2_400_000.0), Waiting: 3},
		Work: &models.MonthWork{Month: 1, Start: day(time.October), Units: float64(items), SiteHeader: "Feeder"},
		Map:  &models.WorkMap{InDegrees: true},
	}
	for i := range items {
		text := fmt.Sprint(" number ", i, ".", strings.Repeat(" It goes on.", items))
		month.News = append(month.News, models.Finding{Text: "News" + text})
		month.ToDecide = append(month.ToDecide, models.Finding{Text: "Question" + text})
		month.Work.Jobs = append(month.Work.Jobs, models.MonthJob{
			CrewJob: models.CrewJob{Unit: models.Unit{ID: fmt.Sprint("P-", i), Count: 1}, Age: 40.3, Site: fmt.Sprint("North ", i/2)},
			Action:  "refurbish", Reason: "age alone", Grade: "Poor", Address: fmt.Sprint(i, " Mill Lane"),
		})
		month.Map.Points = append(month.Map.Points, models.MapPoint{X: -80.5 + float64(i%7)/100, Y: 43.4 + float64(i)/500, Month: 1 + i%5, Job: i + 1})
	}
	return month
}

func TestTheMonthlyReportKeepsToTwoPagesBeforeTheCrewsSheets(t *testing.T) {
	t.Parallel()
	study := scheduledStudy(t)
	results := solved(t, study)
	for _, items := range []int{4, 60} {
		results.Monthly = busyMonth(items)
		file := monthOf(t, study, results)
		record := attachedRecord(t, file)
		sheets := slices.IndexFunc(record.Pages, func(page string) bool { return mentions(page, "Work for October 2026") })
		if sheets < 1 || sheets > 2 {
			t.Fatalf("with %d items, the crews' sheets start on page %d", items, sheets+1)
		}
		expectPhrases(t, strings.Join(record.Pages[:sheets], "\n"),
			"13 jobs done against 25 planned, and 4 failures against 2.6 forecast", "News number 0.", "Question number 0.",
			"Jobs done from the list 13 25 61 75", "Jobs done off the list 2", "Spent in all $50,000 $63,000",
			"Backlog 77 due, with no month; it was 3", "Now $1,500,000", "Last report $2,400,000", "The trend")
		expectPhrases(t, strings.Join(record.Pages[sheets:], "\n"),
			"North 1", "P-3 3 Mill Lane Refurbish Poor 40 years Age alone", fmt.Sprint("P-", items-1), "Where the work is")
		checkForSlips(t, strings.Join(record.Pages, "\n"))
		checkRedrawn(t, record, file)
		checkWithOtherPrograms(t, file)
	}
}

func TestAWarningOnTheComparisonLeadsBothReports(t *testing.T) {
	study := studyOf(wearingClass())
	results := solved(t, study)
	results.Warnings = []string{"One.", "Two.", "Three."}
	results.Changes, results.Monthly = &models.Changes{Warnings: []string{"281 units have vanished."}}, busyMonth(1)
	expectPhrases(t, attachedRecord(t, monthOf(t, study, results)).Pages[0],
		"Check the records before relying on this report Read this first 281 units have vanished.")
	first := attachedRecord(t, memoOf(t, study, results, nil)).Pages[0]
	if expectPhrases(t, first, "What could change this 281 units have vanished."); mentions(first, "has not moved") {
		t.Error("the memo compares the two runs all the same")
	}
}

func TestThereIsNoMonthlyReportWithoutMonthlyFigures(t *testing.T) {
	if report.NewPapers(studyOf(), &models.Results{}, report.MemoOptions{}).Month(t.Context(), io.Discard) == nil {
		t.Error("there was no error")
	}
}
