package schedule

import (
	"slices"
	"testing"
)

func book(capacity Capacity, purse *Purse, jobs ...Job) []Slot {
	if purse != nil {
		purse.Money = func(job int32, _ float64) float64 { return jobs[job].Price }
	}
	return New(&Crews{Classes: []Class{{Capacity: capacity}}, Shared: Unlimited}, jobs).Book(purse)
}

func job(count, worth, price, metres float64) Job {
	return Job{Count: count, Worth: worth, DelayCost: worth, Price: price, Need: Capacity{1, metres}}
}

func counts(slots []Slot, jobs int) []float64 {
	counts := make([]float64, jobs)
	for _, s := range slots {
		counts[s.Job] += s.Count
	}
	return counts
}

func TestMoneyGoesByWorthForItsPrice(t *testing.T) {
	// The first job is worth most, but returns 0.3 of its price; the others return 0.5 and -0.1.
	slots := book(Unlimited, &Purse{Cash: [2]float64{0, 205}}, job(5, 30, 100, 0), job(8, 5, 10, 0), job(9, -1, 10, 0))
	if got := counts(slots, 3); !slices.Equal(got, []float64{1, 8, 2}) {
		t.Errorf("got %v", got)
	}
}

func TestUrgencyIsByLength(t *testing.T) {
	// The long pipe's delay costs most, but only 0.3 a metre, against the short ones' 0.5 and 1.
	slots := book(Unlimited, nil, job(1, 30, 1, 100), job(1, 8, 1, 16), job(1, 16, 1, 16))
	if len(slots) != 3 || slots[2].Month != 0 || slots[1].Month != 1 || slots[0].Month != 2 {
		t.Errorf("got %+v", slots)
	}
}

func TestCrewsGoByWorthForTheirTime(t *testing.T) {
	// Twelve months of 100 m hold the 24 pipes of 50 m, which return more for a metre.
	slots := book(Capacity{Unlimited.Units, 100}, nil, job(12, 15, 1, 100), job(24, 10, 1, 50))
	if got := counts(slots, 2); !slices.Equal(got, []float64{0, 24}) {
		t.Errorf("got %v", got)
	}
}

func TestEachSideOfASplitKeepsToItsOwnCash(t *testing.T) {
	var sides [2]float64
	for _, s := range book(Unlimited, &Purse{Cash: [2]float64{25, 905}, Split: 4}, job(200, 1, 10, 0)) {
		sides[min(1, s.Month/4)] += s.Count
	}
	if sides != [2]float64{2, 90} {
		t.Errorf("got %v", sides)
	}
}

func TestOrdersComeFirstAndDeferralsWait(t *testing.T) {
	ordered, deferred := job(1, -50, 60, 0), job(3, 9, 10, 0)
	ordered.Ordered, ordered.Held, deferred.NotBefore = true, 8, 10
	slots := book(Unlimited, &Purse{Cash: [2]float64{0, 100}}, ordered, deferred, job(5, 1, 10, 0))
	early := slices.ContainsFunc(slots, func(s Slot) bool { return s.Job == 1 && s.Month < 10 })
	if got := counts(slots, 3); !slices.Equal(got, []float64{1, 3, 1}) || slots[0].Month != 7 || early {
		t.Errorf("got %+v", slots)
	}
}
