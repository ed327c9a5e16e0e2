package schedule

import (
	"math"
	"testing"
	"time"
)

func day(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

func TestMonthsFromTheEndOfOneDoNotOverlap(t *testing.T) {
	c := Calendar{day(2026, time.January, 31)}
	for months, want := range map[int]time.Time{1: day(2026, time.March, 1), 2: day(2026, time.March, 31)} {
		if got := c.MonthStart(months); !got.Equal(want) {
			t.Errorf("after %d months: got %v", months, got)
		}
	}
}

func TestWorkBeginsInTheMonthOfWhichHalfIsLeft(t *testing.T) {
	early, late := Calendar{day(2026, time.April, 11)}, Calendar{day(2026, time.April, 16)}
	if share, _ := early.WorkSpan(0); !early.WorkMonth(0).Equal(early.Start) || math.Abs(share-20.0/30) > 1e-12 {
		t.Errorf("from the 11th: %v, with %v of it left", early.WorkMonth(0), share)
	}
	if !late.WorkMonth(0).Equal(day(2026, time.May, 1)) || late.WorkMonthOf(day(2027, time.April, 30)) != 11 {
		t.Errorf("from the 16th: %v", late.WorkMonth(0))
	}
}

func TestAYearIsNamedAfterItsMiddle(t *testing.T) {
	for start, want := range map[time.Time]int{day(2026, time.July, 1): 2026, day(2026, time.August, 1): 2027, {}: 1} {
		if got := (Calendar{start}).Year(0); got != want {
			t.Errorf("from %v: got %d", start, got)
		}
	}
}
