package report_test

import (
	"strings"
	"testing"
)

func TestTheTimingSectionNeedsAClassWithATimingTest(t *testing.T) {
	t.Parallel()
	study := studyOf(wearingClass())
	results := solved(t, study)
	results.Detail = "full"
	hasSection := func() bool {
		pages := attachedRecord(t, memoOf(t, study, results, nil)).Pages
		return mentions(strings.Join(pages, "\n"), "When the work pays")
	}
	if !hasSection() {
		t.Error("the section is missing")
	}
	results.Classes[0].BusinessCase.Timing = nil
	if hasSection() {
		t.Error("the section stands with no table")
	}
}
