package records

import (
	"wearout/reader/internal/cell"
	"wearout/reader/internal/table"
	"wearout/reader/internal/vocab"
)

// checkEpochs doubts the installations at a time that systems write for none, and takes them
// for unknown where the other units make that plain.
func (t *tally) checkEpochs() {
	piles := map[int16][]*unit{}
	var years []int16
	for _, u := range t.units {
		at := u.installed
		if !at.isSet() || u.isOut() || at.year != 1900 && !at.isEpoch() {
			continue
		}
		if piles[at.year] == nil {
			years = append(years, at.year)
		}
		piles[at.year] = append(piles[at.year], u)
	}
	for _, year := range years {
		t.checkEpoch(piles[year])
	}
}

// isEpoch leaves out those after 1970, since so many fleets truly start then, and bare years, which no clock writes.
func (m moment) isEpoch() bool {
	onTurn := m.day == newYears[m.year] || m.day+1 == newYears[m.year+1]
	return onTurn && m.precision == cell.ToDay && m.year <= 1970 && table.IsEpoch(m.when())
}

func (t *tally) checkEpoch(pile []*unit) {
	const fewest, many, near, far = 3, 30, 15, 50
	at := pile[0].installed
	// gap is the number of years to the nearest other unit.
	others, onNewYear, gap := 0, 0, int16(lastYear)
	for _, u := range t.units {
		if other := u.installed; other.isSet() && other != at && (other.year != 1900 || at.year != 1900) {
			others, gap = others+1, min(gap, max(other.year-at.year, at.year-other.year))
			if other.day == newYears[other.year] {
				onNewYear++
			}
		}
	}
	// Where other units have any day of the year, a pile on this one is no chance.
	isPile := at.year != 1900 && len(pile) >= fewest && !nearlyAll(onNewYear, others) && 100*len(pile) > others
	place, code := t.PlaceOf(t.Column(vocab.InstallDate, vocab.InstallYear), int(pile[0].row)), "install-1900"
	if at.year != 1900 {
		code = "install-epoch"
	}
	switch {
	case others >= many && (gap >= far || isPile && gap >= near):
		t.class.warn(code+"-unknown", "%s: %s was taken to stand for an unknown year, since no other unit was installed within %d years of it. For a unit that is truly so old, type another time close to it.",
			place, at, gap-1)
		for _, u := range pile {
			u.installed = moment{}
		}
	case others > 0 && (gap >= near || isPile && onNewYear < len(pile)):
		t.class.warn(code+"-doubted", "%s: some units are dated %s, which many systems write for no date. If it stands for an unknown time, empty those cells: they distort the life.", place, at)
	}
}
