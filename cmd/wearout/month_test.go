package main

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
)

func TestEachJobHasItsAddressGradeAndPlace(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	text := "asset id,install date,failure date,Feeder,Street " +
		"address,Condition,Latitude,Longitude\nS99,1990-01-01,2005-01-01,F0,,,,\n"
	for i := range 48 {
		place := fmt.Sprintf("51.%02d5,-1.%02d5", i, i)
		if i%8 == 7 {
			place = "0,0"
		}
		text += fmt.Sprintf("S%02d,19%d-03-01,,F%d,%d Mill Road,G%d,%s\n", i, 50+i, i%2, i, i%3, place)
	}
	monthly := resultsOf(t, save(t, d.folder, "switches.csv", text), filepath.Join(d.folder, "costs.csv"), "--set",
		"group work by=Feeder").Monthly
	if len(monthly.Work.Jobs) < 2 || monthly.Work.SiteHeader != "Feeder" || !monthly.Map.InDegrees ||
		len(monthly.Map.Points) != 42 || monthly.Map.Unplaced != 6 {
		t.Fatalf("got %+v and %+v", monthly.Work, monthly.Map)
	}
	numbers := make([]int, len(monthly.Work.Jobs))
	for n, job := range monthly.Work.Jobs {
		_, err := fmt.Sscanf(job.ID, "S%d", &numbers[n])
		must(t, err)
		i := numbers[n]
		if got, want := job.Address+job.Grade+job.Site+job.Action,
			fmt.Sprintf("%d Mill RoadG%dF%dreplace", i, i%3, i%2); got != want {
			t.Errorf("%s has %q, want %q", job.ID, got, want)
		}
	}
	for _, point := range monthly.Map.Points {
		if (point.Job > 0) != (point.Month == monthly.Work.Month) ||
			point.Job > 0 && fmt.Sprint(point.Y, point.X) != fmt.Sprintf("51.%02d5 -1.%02[1]d5", numbers[point.Job-1]) {
			t.Errorf("got %+v", point)
		}
	}
}

func TestAMonthlyReportDoesNotOutliveItsWorkList(t *testing.T) {
	t.Parallel()
	d := newDesk(t)
	d.report().expect(t, 0, "switches-month.pdf")
	d.report("--set", "planned cost=9000").expect(t, 0)
	if _, err := os.Stat(filepath.Join(d.folder, "switches-month.pdf")); err == nil {
		t.Error("the crews' sheets are still there, with nothing to do")
	}
}
