package records

import (
	"slices"

	"wearout/reader/internal/cell"
	"wearout/reader/internal/vocab"
)

// checkEpochs doubts the installations at a time that systems write for none: 1900, the start of
// 1970, or any New Year that comes long before all else.
func (t *tally) checkEpochs() {
	var earliest, unix moment
	for _, u := range t.units {
		at := u.installed
		if !at.isSet() || u.isOut() {
			continue
		}
		if !earliest.isSet() || at.day < earliest.day {
			earliest = at
		}
		if at.isNewYear() && (at.day == newYears[1970] || at.day+1 == newYears[1970]) {
			unix = at
		}
	}
	t.checkPile(yearMoment(1900), true)
	if unix.isSet() {
		t.checkPile(unix, true)
	}
	if earliest.isNewYear() && earliest != unix && earliest.year != 1900 {
		t.checkPile(earliest, false)
	}
}

// isNewYear allows for a time zone, which may make it the day before.
func (m moment) isNewYear() bool {
	return m.precision == cell.ToDay && (m.startsYear() || m.day+1 == newYears[m.year+1])
}

// checkPile takes the units of one time for undated where the others make that plain, and
// warns where they leave doubt. A fleet may truly have started on a day that is no epoch.
func (t *tally) checkPile(at moment, isEpoch bool) {
	const fewest, many, near, far = 3, 30, 15, 50
	isOf := func(u *unit) bool { return u.installed == at || at.isYear() && u.installed.year == at.year }
	first := slices.IndexFunc(t.units, func(u *unit) bool { return isOf(u) && !u.isOut() })
	if first < 0 {
		return
	}
	// gap is the number of years to the nearest other unit.
	pile, others, onNewYear, gap := 0, 0, 0, int16(lastYear)
	for _, u := range t.units {
		if isOf(u) {
			pile++
		} else if u.installed.isSet() {
			others++
			onNewYear += oneIf(u.installed.isNewYear())
			gap = min(gap, max(u.installed.year-at.year, at.year-u.installed.year))
		}
	}
	// Where other units have any day of the year, a pile on this one is no chance.
	isPile := !at.isYear() && pile >= fewest && !nearlyAll(onNewYear, others) && 100*pile > others
	place, code := t.PlaceOf(t.Column(vocab.InstallDate, vocab.InstallYear), int(t.units[first].row)), "install-epoch"
	if at.isYear() {
		code = "install-1900"
	}
	switch {
	case others >= many && (gap >= far && (isEpoch || isPile) || gap >= near && isEpoch && isPile):
		t.class.warn(code+"-unknown", "%s: %s was taken to stand for an unknown year, "+
			"since no other unit was installed within %d years of it. "+
			"For a unit that is truly so old, type another time close to it.", place, at, gap-1)
		for _, u := range t.units {
			if isOf(u) {
				u.installed = moment{}
			}
		}
	case others > 0 && gap >= near && (isEpoch || isPile), isEpoch && isPile && onNewYear < pile:
		t.class.warn(code+"-doubted", "%s: some units are dated %s, which a system may have written for no date. "+
			"If it stands for an unknown time, empty those cells: they distort the life.", place, at)
	}
}
