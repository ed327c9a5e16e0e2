package schedule

import (
	"cmp"
	"math"
	"slices"
)

// board is a schedule in the making.
type board struct {
	*Year
	slots []Slot
	// room is what each class's crews have left in each month, and shared what all have.
	room   [][months]Capacity
	shared [months]Capacity
	// load is each class's work in each month, as sizes, and total that of all.
	load  [][months]float64
	total [months]float64
	// placed counts each job's pieces on the board.
	placed []float64
	// cash is what is left of each part of the purse, once the board is paid for.
	cash [2]float64
}

func (y *Year) newBoard() *board {
	b := &board{
		Year: y, room: make([][months]Capacity, len(y.classes)), shared: y.shared,
		load: make([][months]float64, len(y.classes)), placed: make([]float64, len(y.jobs)),
	}
	for m := range months {
		for i := range y.classes {
			b.room[i][m] = y.classes[i].Capacity.Times(y.classes[i].open[m])
			b.room[i][m].Units = math.Floor(b.room[i][m].Units)
		}
		b.shared[m].Units = math.Floor(b.shared[m].Units)
	}
	return b
}

// fit returns how many pieces of a job, up to some count, a month has room for.
func (b *board) fit(j *Job, month int8, count float64) float64 {
	if b.classes[j.Class].open[month] == 0 || month < j.NotBefore {
		return 0
	}
	return whole(count, min(b.room[j.Class][month].room(j.Need), b.shared[month].room(j.Need)))
}

// put books pieces that fit.
func (b *board) put(job int32, month int8, count float64) {
	if count > 0 {
		b.slots = append(b.slots, Slot{job, month, count})
		b.account(job, month, count)
	}
}

func (b *board) account(job int32, month int8, count float64) {
	j := &b.jobs[job]
	b.room[j.Class][month].take(count, j.Need)
	b.shared[month].take(count, j.Need)
	b.load[j.Class][month] += count * b.size(j)
	b.total[month] += count * b.size(j)
	b.placed[job] += count
}

func (b *board) pay() {
	b.cash = b.purse.Cash
	for _, s := range b.slots {
		b.cash[b.purse.part(s.Month)] -= s.Count * b.moneyIn(s.Job, s.Month)
	}
}

// trim takes pieces off, from the end of an order, and reports whether that has left no
// cash below zero.
func (b *board) trim(order []int32) bool {
	if min(b.cash[0], b.cash[1]) >= 0 {
		return true
	}
	ranks := make([]int32, len(b.jobs))
	for rank, job := range order {
		ranks[job] = int32(rank)
	}
	slices.SortFunc(b.slots, func(x, y Slot) int {
		return cmp.Or(int(ranks[y.Job]-ranks[x.Job]), int(y.Month-x.Month))
	})
	for i := range b.slots {
		s := &b.slots[i]
		left := &b.cash[b.purse.part(s.Month)]
		if *left >= 0 {
			continue
		}
		if each := b.moneyIn(s.Job, s.Month); each > 0 {
			count := min(s.Count, math.Ceil(-*left/each))
			b.account(s.Job, s.Month, -count)
			s.Count -= count
			*left += count * each
		}
	}
	// What is added and taken off again can leave a trace.
	return min(b.cash[0], b.cash[1]) >= -1e-12*math.Abs(b.purse.Cash[0]+b.purse.Cash[1])
}

// topUp books whatever else the cash and the crews have room for, one month's share at a
// time, and each in the month with least work.
func (b *board) topUp(order []int32) {
	for _, i := range order {
		j := &b.jobs[i]
		share := math.Ceil((j.Count - b.placed[i]) / months)
		var full [months]bool
		for b.placed[i] < j.Count && b.mayAfford(i) {
			most := min(share, j.Count-b.placed[i])
			month := b.leastBusy(j, most, &full)
			if month < 0 {
				break
			}
			count := b.fit(j, month, most)
			if b.purse != nil {
				each, left := b.moneyIn(i, month), &b.cash[b.purse.part(month)]
				if each > 0 {
					count = whole(count, *left/each)
				}
				*left -= count * each
			}
			b.put(i, month, count)
			full[month] = count < most
		}
	}
}

// mayAfford allows for a month in which the job takes less than in its middle one.
func (b *board) mayAfford(job int32) bool {
	const cheapest = 0.8
	return b.purse == nil || cheapest*b.money[job]*min(1, b.jobs[job].Count-b.placed[job]) <= max(b.cash[0], b.cash[1])
}

// leastBusy returns -1 where no month has room.
func (b *board) leastBusy(j *Job, count float64, full *[months]bool) int8 {
	month := int8(-1)
	for m := j.earliest; m < months; m++ {
		if !full[m] && b.fit(j, m, count) > 0 && (month < 0 || b.total[m]/b.open[m] < b.total[month]/b.open[month]) {
			month = m
		}
	}
	return month
}

func (b *board) merged() []Slot {
	slices.SortFunc(b.slots, func(x, y Slot) int { return cmp.Or(int(x.Job-y.Job), int(x.Month-y.Month)) })
	merged := b.slots[:0]
	for _, s := range b.slots {
		switch last := len(merged) - 1; {
		case s.Count == 0:
		case last >= 0 && merged[last].Job == s.Job && merged[last].Month == s.Month:
			merged[last].Count += s.Count
		default:
			merged = append(merged, s)
		}
	}
	return merged
}
