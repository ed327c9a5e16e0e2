package business

import "wearout/models/internal/fit"

// recentYears is the most that the work proposed is set against.
const recentYears = 5

// Recent is a class's failures, and units taken out unfailed, a year.
type Recent struct{ Years, Failures, Removed float64 }

// RecentOf looks back from the records' end, but not before their start. Both are calendar
// times. It reports false where any event is undated, or the records are too short to say.
func RecentOf(records []fit.Record, perYear, start, end float64) (Recent, bool) {
	first := end
	for _, r := range records {
		if r.Installed == 0 && (r.Failed || r.Removed) {
			return Recent{}, false
		} else if r.Installed != 0 {
			first = min(first, r.Installed+r.Entry/perYear)
		}
	}
	recent := Recent{Years: min(recentYears, end-max(start, first))}
	if recent.Years < 0.5 {
		return Recent{}, false
	}
	for _, r := range records {
		from, to := r.Installed+r.From/perYear, r.Installed+max(r.From, r.To)/perYear
		share := 0.0
		if opens := end - recent.Years; from > opens {
			share = 1
		} else if to > opens {
			share = (to - opens) / (to - from)
		}
		if r.Failed {
			recent.Failures += share * r.Count / recent.Years
		} else if r.Removed {
			recent.Removed += share * r.Count / recent.Years
		}
	}
	return recent, true
}

// RecentOfTotals is RecentOf for yearly totals, which are in order of year.
func RecentOfTotals(years []fit.Year) (recent Recent, ok bool) {
	for i := len(years) - 1; i >= 0 && recent.Years < recentYears; i-- {
		if failures := years[i].Failures; failures != nil {
			recent.Years, recent.Failures = recent.Years+1, recent.Failures+*failures
		}
	}
	recent.Failures /= max(recent.Years, 1)
	return recent, recent.Years > 0
}
